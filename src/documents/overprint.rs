//! Text that goes on a page after its template has been laid out.

use super::palette::{MUTED, RED};
use crate::support::words;
use crate::typeset::fonts::{FaceId, Fonts};
use crate::typeset::layout::{Item, Page, Point, Run};

/// Writes INCOMPLETE in the page's top margin, unless the page says so already. Thus no template,
/// however it was changed, can pass an incomplete test off as a complete one.
pub fn mark_incomplete(page: &mut Page) {
    const MARK: &str = "INCOMPLETE";

    if page.runs().any(|run| run.text == MARK) {
        return;
    }

    page.items.push(Item::Text(Run {
        at: Point::new(36.0, 22.0),
        text: MARK.into(),
        face: FaceId::BOLD,
        size: 12.0,
        color: RED,
        is_turned: false,
    }));
}

/// Writes the page's number within a binder, centered at its foot.
pub fn number_in_binder(page: &mut Page, number: usize, fonts: &Fonts) {
    const SIZE: f32 = 7.0;
    const ABOVE_EDGE: f32 = 16.0;

    let text = format!("Binder page {}", words::number(number));
    let width = fonts.width(FaceId::REGULAR, SIZE, &text);

    page.items.push(Item::Text(Run {
        at: Point::new((page.width - width) / 2.0, page.height - ABOVE_EDGE),
        text,
        face: FaceId::REGULAR,
        size: SIZE,
        color: MUTED,
        is_turned: false,
    }));
}
