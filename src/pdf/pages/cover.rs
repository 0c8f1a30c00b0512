//! Whether a signature that was added to a file stands over anything that was printed before.

use hayro::hayro_interpret::{RectExt, TransformExt};
use hayro::hayro_syntax::object::{self, Array, Dict};
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::Rect;

use super::printed::{PrintedPage, Sight};
use super::{guard, ink, survey};
use crate::pdf::inspect::PdfError;

/// `current` is `signed` with signatures added, and with no other change.
pub fn has_signature_over_print(signed: &[u8], current: &[u8]) -> Result<bool, PdfError> {
    let before = drawn_annotations(signed)?;
    let mut added = drawn_annotations(current)?;
    for (new, old) in added.iter_mut().zip(&before) {
        new.retain(|place| !old.contains(place));
    }
    if added.iter().all(Vec::is_empty) {
        return Ok(false);
    }

    let pages = survey::read(signed)?;
    let is_covered = |(page, places): (&PrintedPage, &Vec<Rect>)| {
        places.iter().any(|&place| covers_print(place, page))
    };
    Ok(pages.iter().zip(&added).any(is_covered))
}

/// For each page, the place of each annotation that draws something.
fn drawn_annotations(file: &[u8]) -> Result<Vec<Vec<Rect>>, PdfError> {
    guard::within_limits(file, |pdf, _| {
        Ok(pdf.pages().iter().map(places_on).collect())
    })
}

fn places_on(page: &Page) -> Vec<Rect> {
    let to_sheet = page.initial_transform(true).to_kurbo();
    let annotations = page.raw().get::<Array>("Annots").unwrap_or_default();

    let mut places = Vec::new();
    for annotation in annotations.iter::<Dict>() {
        let is_signed_or_drawn = annotation.contains_key("AP") || annotation.contains_key("MK");
        if let Some(place) = annotation.get::<object::Rect>("Rect")
            && is_signed_or_drawn
            && place.to_kurbo().area().abs() > 0.0
        {
            places.push(to_sheet.transform_rect_bbox(place.to_kurbo()));
        }
    }
    places
}

fn covers_print(place: Rect, page: &PrintedPage) -> bool {
    // A scan's print is all in its picture, so no place on it is known to be empty.
    if page.is_a_picture && page.words.iter().all(|word| word.sight == Sight::Inkless) {
        return true;
    }

    let mut sheet = ink::rect(page.sheet);
    if page.upright.turns % 2 == 1 {
        sheet = Rect::new(0.0, 0.0, sheet.height(), sheet.width());
    }
    let place = ink::area(ink::upright(sheet, page.upright.turns).transform_rect_bbox(place));

    // A signature may well be written across the line that was left for it.
    page.words.iter().any(|word| {
        let is_print = word.sight != Sight::Hidden && word.text.contains(char::is_alphanumeric);
        is_print && place.meets(word.area.grown(-0.1 * word.size(), -0.25 * word.size()))
    })
}
