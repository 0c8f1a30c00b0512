//! Takes down what hayro finds on a page, in place of drawing it.

use std::iter;

use hayro::hayro_interpret::font::{Glyph, GlyphIdentifier, GlyphRun};
use hayro::hayro_interpret::hayro_cmap::BfString;
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Device, DrawMode, DrawProps, FillRule, Image, ImageDrawProps, Paint,
    SoftMask,
};
use hayro::kurbo::{BezPath, Line, Point, Rect, Shape};
use smol_str::{SmolStr, ToSmolStr};

use super::guard::{self, Watch};
use super::ink::{Letter, Mark, MarkKind, PageInk};
use crate::pdf::inspect::PdfError;
use crate::support::words;

/// A letter or a piece of a line counts as one. A page of fine print has some ten thousand.
const MOST_INK: usize = 2_000_000;
/// hayro measures a glyph in thousandths of its size.
const EM: f64 = 1000.0;
/// Paint that is fainter than this leaves what is under it legible.
const LEAST_OPAQUE: f32 = 0.75;
/// Letters that are fainter than this cannot be read.
const LEAST_LEGIBLE: f32 = 0.1;

pub struct Recorder<'w> {
    ink: PageInk,
    /// The box of each clip that is in force, within the ones before it. The first is the sheet.
    clips: Vec<Rect>,
    /// How much of what is under it each open group hides, with the groups around it.
    opacities: Vec<f32>,
    amount: usize,
    has_unfair_picture: bool,
    /// Looking a glyph up in its font takes longer than all else that is done with it. The last one
    /// with each low byte of a code is kept.
    known_glyphs: Vec<Option<KnownGlyph>>,
    watch: &'w Watch,
}

struct KnownGlyph {
    shape: GlyphIdentifier,
    code: u32,
    text: SmolStr,
    advance: f64,
}

impl<'w> Recorder<'w> {
    pub fn new(sheet: Rect, watch: &'w Watch) -> Self {
        Self {
            ink: PageInk::default(),
            clips: vec![sheet],
            opacities: vec![1.0],
            amount: 0,
            has_unfair_picture: false,
            known_glyphs: iter::repeat_with(|| None).take(256).collect(),
            watch,
        }
    }

    pub fn finish(self) -> Result<PageInk, PdfError> {
        if self.amount > MOST_INK {
            let most = words::number(MOST_INK);
            return Err(PdfError::OverLimit(format!(
                "{most} letters and lines on a page"
            )));
        }
        if self.has_unfair_picture {
            return Err(guard::unfair_picture());
        }
        Ok(self.ink)
    }

    /// Whether there is room to keep this much more.
    fn make_room(&mut self, amount: usize) -> bool {
        self.watch.stop_if_late();
        self.amount += amount;
        self.amount <= MOST_INK
    }

    fn clip(&self) -> Rect {
        self.clips[self.clips.len() - 1]
    }

    fn opacity(&self) -> f32 {
        self.opacities[self.opacities.len() - 1]
    }

    /// The color, or None for a pattern, and how opaque it is.
    fn paint(&self, paint: &Paint) -> (Option<[u8; 3]>, f32) {
        let Paint::Color(color) = paint else {
            return (None, self.opacity());
        };
        let [red, green, blue, alpha] = color.to_rgba().to_rgba8();
        (
            Some([red, green, blue]),
            self.opacity() * f32::from(alpha) / 255.0,
        )
    }

    fn text_and_advance(&mut self, glyph: &Glyph) -> (SmolStr, f64) {
        let Glyph::Outline(outline) = glyph else {
            return (text(glyph), advance(glyph));
        };
        let (shape, code) = (outline.identifier(), outline.char_code());

        let slot = &mut self.known_glyphs[usize::from(code as u8)];
        slot.take_if(|known| known.code != code || known.shape != shape);
        let known = slot.get_or_insert_with(|| KnownGlyph {
            shape,
            code,
            text: text(glyph),
            advance: advance(glyph),
        });
        (known.text.clone(), known.advance)
    }

    fn add_mark(&mut self, kind: MarkKind, path: BezPath, color: Option<[u8; 3]>) {
        let margin = match kind {
            MarkKind::Stroke { width } => width / 2.0,
            _ => 0.0,
        };
        let whole = path.control_box().inflate(margin, margin);

        if whole.overlaps(self.clip()) && self.make_room(path.elements().len()) {
            self.ink.marks.push(Mark {
                kind,
                path,
                reach: whole.intersect(self.clip()),
                color,
                order: self.ink.count(),
            });
        }
    }
}

impl<'a> Device<'a> for Recorder<'_> {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        if !self.make_room(run.glyphs().len()) {
            return;
        }
        let (color, opacity) = self.paint(&props.paint);

        for glyph in run.glyphs() {
            let (text, advance) = self.text_and_advance(glyph);
            let to_sheet = props.transform * glyph.transform();
            let start = to_sheet * Point::ORIGIN;
            let end = to_sheet * Point::new(advance, 0.0);
            let middle = to_sheet * Point::new(advance / 2.0, 0.35 * EM);

            self.ink.letters.push(Letter {
                text,
                baseline: Line::new(start, end),
                size: start.distance(to_sheet * Point::new(0.0, EM)),
                color: color.unwrap_or_default(),
                is_inkless: matches!(mode, DrawMode::Invisible) || opacity < LEAST_LEGIBLE,
                is_cut_off: !self.clip().contains(middle),
                order: self.ink.count(),
            });
        }
    }

    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        // A highlighter's yellow is multiplied with what is under it, and so hides nothing.
        let (color, opacity) = self.paint(&props.paint);
        let is_dark = color.is_some_and(|color| color.iter().all(|&part| part < 80));
        if opacity < LEAST_OPAQUE || (darkens(props.blend_mode) && !is_dark) {
            return self.watch.stop_if_late();
        }

        if let DrawMode::Fill(rule) | DrawMode::FillAndStroke(rule, _) = mode {
            let is_even_odd = *rule == FillRule::EvenOdd;
            self.add_mark(
                MarkKind::Fill { is_even_odd },
                props.transform * path,
                color,
            );
        }
        if let DrawMode::Stroke(stroke) | DrawMode::FillAndStroke(_, stroke) = mode {
            let width = f64::from(stroke.line_width) * props.transform.determinant().abs().sqrt();
            self.add_mark(MarkKind::Stroke { width }, props.transform * path, color);
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let stream = match &image {
            Image::Stencil(stencil) => stencil.stream(),
            Image::Raster(raster) => raster.stream(),
        };
        // A picture that is written among a page's drawing is no object, and so is checked here.
        if stream.dict().obj_id().is_none() {
            self.has_unfair_picture |= !guard::is_fair_picture(stream);
        }

        let has_mask = stream.dict().contains_key("SMask") || stream.dict().contains_key("Mask");
        let is_opaque = matches!(image, Image::Raster(_))
            && !has_mask
            && !darkens(props.blend_mode)
            && self.opacity() >= LEAST_OPAQUE;
        let pixels = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
        let edges = props.transform * pixels.to_path(0.1);
        self.add_mark(MarkKind::Picture { is_opaque }, edges, None);
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        self.watch.stop_if_late();
        self.clips
            .push(clip.path.control_box().intersect(self.clip()));
    }

    fn pop_clip(&mut self) {
        if self.clips.len() > 1 {
            self.clips.pop();
        }
    }

    fn push_transparency_group(&mut self, opacity: f32, _: Option<SoftMask<'a>>, blend: BlendMode) {
        let own = if darkens(blend) {
            opacity.min(0.5)
        } else {
            opacity
        };
        self.opacities.push(own * self.opacity());
    }

    fn pop_transparency_group(&mut self) {
        if self.opacities.len() > 1 {
            self.opacities.pop();
        }
    }
}

fn darkens(blend: BlendMode) -> bool {
    matches!(blend, BlendMode::Multiply | BlendMode::Darken)
}

/// An accent has no width, but must still have a direction.
fn advance(glyph: &Glyph) -> f64 {
    let width = match glyph {
        Glyph::Outline(outline) => outline.advance_width(),
        Glyph::Type3(drawn) => drawn.advance_width(),
    };
    width.map_or(EM / 2.0, f64::from).max(1.0)
}

fn text(glyph: &Glyph) -> SmolStr {
    match glyph.as_unicode() {
        Some(BfString::Char(letter)) => plain(letter).to_smolstr(),
        Some(BfString::String(letters)) => letters.into(),
        None => char::REPLACEMENT_CHARACTER.to_smolstr(),
    }
}

/// Word draws its tick boxes from Wingdings, whose characters have no meaning in Unicode.
fn plain(letter: char) -> char {
    match letter {
        '\u{f06f}'..='\u{f072}' | '\u{f0a1}' | '\u{f0a8}' => '☐',
        '\u{f078}' | '\u{f0fd}' | '\u{f0fe}' => '☒',
        '\u{f0fb}' | '\u{f0fc}' => '✓',
        '\u{f0a7}' | '\u{f0b7}' => '•',
        '\u{2010}' | '\u{2011}' | '\u{2212}' | '\u{ad}' => '-',
        _ => letter,
    }
}
