//! Parts panels that stand side by side and whose lines are not level, as the two columns of a
//! printed web page are not. Each must have rows of its own, or their lines would be shuffled.

use super::passage::Passage;
use crate::support::words;

const FEWEST_IN_A_PANEL: usize = 5;

/// The parts of the page, in the order in which they are read.
pub fn part(mut passages: Vec<Passage<'_>>) -> Vec<Vec<Passage<'_>>> {
    let mut parts = Vec::new();
    passages.sort_by(|one, other| one.area.top.total_cmp(&other.area.top));

    while let Some(Gutter { at, first, end }) = topmost_gutter(&passages) {
        let below = passages.split_off(end);
        let (left, right) = passages
            .split_off(first)
            .into_iter()
            .partition(|passage| passage.area.left < at);
        parts.extend([passages, left, right]);
        passages = below;
    }
    parts.push(passages);
    parts.retain(|part| !part.is_empty());
    parts
}

/// An empty strip between two panels, and the indexes of the passages on its two sides.
struct Gutter {
    at: f32,
    first: usize,
    end: usize,
}

/// `passages` is in order from the top.
fn topmost_gutter(passages: &[Passage]) -> Option<Gutter> {
    let mut by_edge: Vec<&Passage> = passages.iter().collect();
    by_edge.sort_by(|one, other| one.area.left.total_cmp(&other.area.left));

    let mut gutters = Vec::new();
    for in_line in by_edge.chunk_by(|one, next| next.area.left - one.area.left < 1.0) {
        let has_paragraph = in_line.iter().any(|passage| passage.is_a_paragraph());
        if in_line.len() + 1 < FEWEST_IN_A_PANEL && !has_paragraph {
            continue;
        }

        let at = in_line[0].area.left - 2.0;
        let mut first = 0;
        for band in passages.split(|passage| passage.area.left < at && passage.area.right > at) {
            if are_columns_of_text(band, at) || are_out_of_step(band, at) {
                gutters.push(Gutter {
                    at,
                    first,
                    end: first + band.len(),
                });
            }
            first += band.len() + 1;
        }
    }
    gutters.into_iter().min_by_key(|gutter| gutter.first)
}

/// Whether a paragraph on the left has one beside it on the right, as in a newspaper.
fn are_columns_of_text(band: &[Passage], at: f32) -> bool {
    let paragraphs = || band.iter().filter(|passage| passage.is_a_paragraph());
    let has_one_beside = |left: &Passage| {
        paragraphs().any(|right| right.area.left >= at && right.is_level_with(left))
    };
    paragraphs().any(|left| left.area.left < at && has_one_beside(left))
}

/// Whether most lines on the right stand among those on the left, and yet level with none.
fn are_out_of_step(band: &[Passage], at: f32) -> bool {
    let (left, right): (Vec<&Passage>, Vec<&Passage>) =
        band.iter().partition(|passage| passage.area.left < at);
    let has_labels = |side: &[&Passage]| {
        side.iter().filter(|passage| !passage.is_value()).count() * 3 >= side.len()
    };
    let has_values = |side: &[&Passage]| side.iter().any(|passage| words::has_digit(&passage.text));
    let is_a_panel =
        |side: &[&Passage]| side.len() >= FEWEST_IN_A_PANEL && has_labels(side) && has_values(side);
    if !is_a_panel(&left) || !is_a_panel(&right) {
        return false;
    }

    let (top, bottom) = (left[0].area.top, left[left.len() - 1].area.bottom);
    let is_out_of_step = |own: &&&Passage| {
        let is_among_them = (top..bottom).contains(&own.area.middle_y());
        is_among_them && !left.iter().any(|other| is_in_step(own, other))
    };
    right.iter().filter(is_out_of_step).count() * 2 > right.len()
}

fn is_in_step(own: &Passage, other: &Passage) -> bool {
    let frames = own.frame.zip(other.frame);
    let is_on_one_row = frames.is_some_and(|(one, other)| one.top == other.top);
    let offsets = [
        own.area.bottom - other.area.bottom,
        own.area.middle_y() - other.area.middle_y(),
        own.area.top - other.area.top,
    ];
    is_on_one_row || offsets.iter().any(|offset| offset.abs() < 0.3 * own.size)
}
