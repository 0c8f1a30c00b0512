//! The built-in faces and the user's together, and the choice among them for each character.

use super::face::Face;

/// Liberation Sans. In an index, the bits [`BOLD_BIT`] and [`ITALIC_BIT`] give the style.
const BUILT_IN: [&[u8]; 4] = [
    include_bytes!("../../../fonts/LiberationSans-Regular.ttf"),
    include_bytes!("../../../fonts/LiberationSans-Bold.ttf"),
    include_bytes!("../../../fonts/LiberationSans-Italic.ttf"),
    include_bytes!("../../../fonts/LiberationSans-BoldItalic.ttf"),
];
const BOLD_BIT: u8 = 1;
const ITALIC_BIT: u8 = 2;

/// Drawn in place of a character that no font has. Such a character is also reported as a finding.
pub const STAND_IN: char = '□';

/// The index of a face in [`Fonts`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FaceId(pub u8);

impl FaceId {
    pub const REGULAR: Self = Self(0);
    pub const BOLD: Self = Self(BOLD_BIT);
}

/// How one character will be drawn.
#[derive(Clone, Copy)]
pub struct Glyph {
    pub face: FaceId,
    /// The character itself, or [`STAND_IN`].
    pub letter: char,
    /// In ems.
    pub width: f32,
}

/// Every face that a document can use.
pub struct Fonts {
    /// The built-in faces, followed by the user's.
    faces: Vec<Face>,
}

impl Fonts {
    /// How many faces a user may add.
    pub const MOST_EXTRA: usize = 32;

    pub fn with_extra(extra: Vec<Face>) -> Self {
        let mut faces = Vec::with_capacity(BUILT_IN.len() + extra.len());
        for (style, data) in (0..).zip(BUILT_IN) {
            let is_bold = style & BOLD_BIT != 0;
            let is_italic = style & ITALIC_BIT != 0;
            faces.push(Face::built_in(data, is_bold, is_italic));
        }

        faces.extend(extra.into_iter().take(Self::MOST_EXTRA));
        Self { faces }
    }

    pub fn len(&self) -> usize {
        self.faces.len()
    }

    pub fn face(&self, id: FaceId) -> &Face {
        &self.faces[usize::from(id.0)]
    }

    fn ids(&self) -> impl Iterator<Item = FaceId> + use<> {
        (0..self.faces.len() as u8).map(FaceId)
    }

    /// The first face of the family with this name.
    pub fn family(&self, name: &str) -> Option<FaceId> {
        self.ids()
            .find(|id| self.face(*id).family.eq_ignore_ascii_case(name))
    }

    /// The face of the same family that comes nearest a style.
    pub fn styled(&self, of: FaceId, is_bold: bool, is_italic: bool) -> FaceId {
        if usize::from(of.0) < BUILT_IN.len() {
            return FaceId(u8::from(is_bold) * BOLD_BIT + u8::from(is_italic) * ITALIC_BIT);
        }

        // Pairs compare from the left, so the right weight counts for more than the right slant.
        let mismatch = |id: &FaceId| {
            let face = self.face(*id);
            (face.is_bold != is_bold, face.is_italic != is_italic)
        };
        let family = &self.face(of).family;
        let relatives = self.ids().filter(|id| self.face(*id).family == *family);
        relatives.min_by_key(mismatch).unwrap_or(of)
    }

    /// The character in this face, or else in the first face that has it, or else the stand-in.
    pub fn glyph(&self, face: FaceId, letter: char) -> Glyph {
        if let Some(glyph) = self.glyph_in(face, letter) {
            return glyph;
        }

        for other in self.ids() {
            if let Some(glyph) = self.glyph_in(other, letter) {
                return glyph;
            }
        }

        self.glyph_in(FaceId::REGULAR, STAND_IN)
            .expect("the built-in font has the stand-in")
    }

    fn glyph_in(&self, face: FaceId, letter: char) -> Option<Glyph> {
        let width = self.face(face).width(letter)?;
        Some(Glyph {
            face,
            letter,
            width,
        })
    }

    /// The width of a text on one line, in the same unit as `size`.
    pub fn width(&self, face: FaceId, size: f32, text: &str) -> f32 {
        let widths = text.chars().map(|letter| self.glyph(face, letter).width);
        size * widths.sum::<f32>()
    }

    /// The characters of a text that cannot be drawn, each once.
    pub fn missing(&self, text: &str) -> Vec<char> {
        let mut missing = Vec::new();
        for letter in text.chars() {
            // The built-in font has all of printable ASCII, and this is asked of every cell.
            let is_plain = matches!(letter, ' '..='~' | '\n');
            if !is_plain && self.glyph(FaceId::REGULAR, letter).letter != letter {
                missing.push(letter);
            }
        }

        missing.sort_unstable();
        missing.dedup();
        missing
    }
}

impl Default for Fonts {
    fn default() -> Self {
        Self::with_extra(Vec::new())
    }
}
