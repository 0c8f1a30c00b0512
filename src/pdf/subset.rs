//! Cuts a font down to the characters that are used, and describes the result for embedding.

use std::fmt::Write;

use lopdf::{Dictionary, Object, Stream, dictionary};
use ring::digest::{SHA256, digest};
use ttf_parser::GlyphId;

use super::codes::Codes;
use super::file::serialized;
use crate::typeset::fonts::Face;
use crate::typeset::picture::deflate;

/// A subset with its bulky objects already serialized.
pub struct Subset {
    /// The face's name, after a tag that tells subsets of one face apart.
    pub name: String,
    /// Whether the outlines are CFF, as opposed to TrueType.
    pub is_cff: bool,
    /// The font descriptor, still without its reference to the program.
    pub descriptor: Dictionary,
    /// The stream that holds the font file itself.
    pub program: Vec<u8>,
    /// The array of the glyphs' widths.
    pub widths: Vec<u8>,
    /// The stream that maps codes back to characters.
    pub to_unicode: Vec<u8>,
}

impl Subset {
    /// Returns `None` if the font turns out to be damaged.
    pub fn new(face: &Face, codes: &Codes) -> Option<Self> {
        let parsed = face.parsed();
        let program = subsetter::subset(face.data(), 0, codes.remapper()).ok()?;
        let name = format!("{}+{}", tag(&program), face.name());

        let is_cff = parsed.tables().glyf.is_none();
        let program_kind = if is_cff {
            dictionary! { "Subtype" => "OpenType" }
        } else {
            dictionary! { "Length1" => program.len() as i64 }
        };

        Some(Self {
            descriptor: descriptor(&parsed, &name),
            name,
            is_cff,
            program: deflated(program_kind, &program),
            widths: serialized(&widths(&parsed, codes)),
            to_unicode: deflated(Dictionary::new(), to_unicode(codes.letters()).as_bytes()),
        })
    }
}

/// The six capital letters that begin a subset's name (ISO 32000, 9.6.4). They come from its
/// bytes, so that equal subsets have equal names.
fn tag(program: &[u8]) -> String {
    digest(&SHA256, program).as_ref()[..6]
        .iter()
        .map(|byte| char::from(b'A' + byte % 26))
        .collect()
}

/// Converts a font's own units to thousandths of an em, with two decimals.
fn thousandths_of_em(face: &ttf_parser::Face, units: f32) -> f32 {
    (units * 1000.0 / f32::from(face.units_per_em()) * 100.0).round() / 100.0
}

fn descriptor(face: &ttf_parser::Face, name: &str) -> Dictionary {
    const SYMBOLIC: i64 = 4;

    let metric =
        |units: i16| Object::Integer(thousandths_of_em(face, f32::from(units)).round() as i64);
    let bounds = face.global_bounding_box();
    let bounds = [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max];

    // A descriptor must give the thickness of upright strokes, so it is estimated.
    let stem_width = if face.is_bold() { 140 } else { 80 };

    dictionary! {
        "Type" => "FontDescriptor",
        "FontName" => name,
        "Flags" => SYMBOLIC,
        "FontBBox" => bounds.map(metric).to_vec(),
        "ItalicAngle" => face.italic_angle().round() as i64,
        "Ascent" => metric(face.ascender()),
        "Descent" => metric(face.descender()),
        "CapHeight" => metric(face.capital_height().unwrap_or(face.ascender())),
        "StemV" => stem_width,
    }
}

/// The first code, followed by a list of the widths from that code on.
fn widths(face: &ttf_parser::Face, codes: &Codes) -> Object {
    let mut widths = Vec::with_capacity(codes.letters().len());
    for glyph in codes.remapper().remapped_gids() {
        let advance = face.glyph_hor_advance(GlyphId(glyph)).unwrap_or(0);
        widths.push(Object::Real(thousandths_of_em(face, f32::from(advance))));
    }

    Object::Array(vec![0.into(), Object::Array(widths)])
}

fn deflated(mut dictionary: Dictionary, bytes: &[u8]) -> Vec<u8> {
    dictionary.set("Filter", "FlateDecode");
    serialized(&Stream::new(dictionary, deflate(bytes)).into())
}

/// The map that makes the text searchable (ISO 32000, 9.10.3).
fn to_unicode(letters: &[char]) -> String {
    /// The format allows no more entries than this in one section.
    const SECTION_LENGTH: usize = 100;

    let mut map = String::from(
        "/CIDInit /ProcSet findresource begin\n12 dict begin\nbegincmap\n\
         /CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def\n\
         /CMapName /Adobe-Identity-UCS def\n/CMapType 2 def\n\
         1 begincodespacerange\n<0000> <FFFF>\nendcodespacerange\n",
    );

    let mut code = 0;
    for section in letters.chunks(SECTION_LENGTH) {
        let _ = writeln!(map, "{} beginbfchar", section.len());
        for letter in section {
            let _ = write!(map, "<{code:04X}> <");
            for unit in letter.encode_utf16(&mut [0; 2]) {
                let _ = write!(map, "{unit:04X}");
            }
            map.push_str(">\n");
            code += 1;
        }
        map.push_str("endbfchar\n");
    }

    map + "endcmap\nCMapName currentdict /CMap defineresource pop\nend\nend\n"
}
