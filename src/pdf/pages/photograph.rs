//! Draws parts of pages as pictures.

use hayro::hayro_interpret::{InterpreterSettings, TransformExt};
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::{Affine, Rect};
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::vello_cpu::{Pixmap, RasterizerSettings, RenderContext, Resources, TargetInit};
use hayro::{RenderCache, RenderSettings};
use image::RgbImage;

use super::{guard, ink};
use crate::model::{Area, Upright};
use crate::pdf::inspect::{PdfError, damaged};

/// A larger picture is drawn at a lower resolution.
const LONGEST_SIDE: f64 = 4200.0;

/// A part of a page to be drawn.
#[derive(Clone, Copy)]
pub struct Shot {
    /// Counted from 0.
    pub page: usize,
    pub upright: Upright,
    pub area: Area,
    pub dots_an_inch: f64,
}

/// The file's pages must have been read without a fault first, since that is what checks the
/// pictures that are written among their drawing.
pub fn photograph(file: &[u8], shot: Shot) -> Result<RgbImage, PdfError> {
    guard::within_limits(file, move |pdf, watch| {
        if !guard::has_only_fair_pictures(pdf, watch) {
            return Err(guard::unfair_picture());
        }

        match pdf.pages().get(shot.page) {
            Some(page) => Ok(draw(page, shot)),
            None => Err(damaged("a page is missing")),
        }
    })
}

fn draw<'a>(page: &'a Page<'a>, shot: Shot) -> RgbImage {
    let (width, height) = page.render_dimensions();
    let sheet = Rect::new(0.0, 0.0, width.into(), height.into());
    let wanted = ink::rect(shot.area);
    let scale = (shot.dots_an_inch / 72.0).min(LONGEST_SIDE / wanted.size().max_side());
    let turned = ink::upright(sheet, shot.upright.turns);
    let to_picture = Affine::scale(scale)
        * Affine::translate(-wanted.origin().to_vec2())
        * Affine::rotate_about(
            -f64::from(shot.upright.slope).atan(),
            turned.transform_rect_bbox(sheet).center(),
        )
        * turned
        * page.initial_transform(true).to_kurbo();

    let pixels = |points: f64| ((points * scale).round() as u16).max(1);
    let mut canvas = RenderContext::new(pixels(wanted.width()), pixels(wanted.height()));
    let smoothly = RenderSettings {
        force_image_interpolation: true,
        ..RenderSettings::default()
    };
    let (cache, reading) = (RenderCache::new(), InterpreterSettings::default());
    hayro::render_into(page, &cache, &reading, &smoothly, &mut canvas, to_picture);
    canvas.flush();

    let mut pixmap = Pixmap::new(canvas.width(), canvas.height());
    let on_white = RasterizerSettings {
        target_init: TargetInit::Clear(WHITE),
        ..RasterizerSettings::default()
    };
    canvas.render_with(&mut pixmap, &mut Resources::default(), on_white);

    let mut colors = Vec::with_capacity(3 * pixmap.data().len());
    for pixel in pixmap.data() {
        colors.extend([pixel.r, pixel.g, pixel.b]);
    }
    RgbImage::from_raw(pixmap.width().into(), pixmap.height().into(), colors).unwrap_or_default()
}
