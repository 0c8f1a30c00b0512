//! A column's head may take two lines, with a cell to each: "Discharge" over "coefficient".

use crate::read::ReadOptions;
use crate::read::form::label::{Certainty, Label};
use crate::read::form::look::Look;
use crate::read::form::surface::{Piece, Surface};
use crate::read::ledger::Reason;
use crate::read::text::unit::Dimension;

pub fn join_lines(surface: &mut Surface, options: &ReadOptions) {
    let mut is_joined = vec![false; surface.pieces.len()];

    for upper in surface.indexes() {
        if is_joined[upper] {
            continue;
        }
        let Some((lower, value)) = second_line(surface, upper) else {
            continue;
        };

        let text = format!("{} {}", surface[upper].text(), surface[lower].text());
        let label = Label::of(&text, options);
        let is_as_sure =
            label.certainty > Certainty::Guessed || surface[lower].label.field().is_none();
        let is_a_factor = label.tags.aside == Some(Reason::Working);
        if is_a_factor || (is_as_sure && label.heading_taking(surface[value].look).is_some()) {
            let bounds = surface[lower].bounds;
            surface.pieces[upper].continue_into(bounds, text, label);
            is_joined[lower] = true;
        }
    }
    surface.remove(&is_joined);
}

/// The words under a piece that may be the rest of it, and the value under those.
fn second_line(surface: &Surface, upper: usize) -> Option<(usize, usize)> {
    let is_a_head = |index: usize| {
        let piece = &surface[index];
        let is_by_a_value = surface.before(index).is_some_and(Piece::is_value)
            || surface.is_followed_by_a_value(index);
        piece.is_words() && !piece.label.ends_with_colon && !is_by_a_value
    };
    if !is_a_head(upper) {
        return None;
    }

    let lower = surface.directly_under(upper)?;
    let (one, other) = (surface[upper].bounds, surface[lower].bounds);
    let is_as_wide = one.starts_with(other) && (one.width() - other.width()).abs() < 0.5;

    // Under "Flow at", "20 psi" is no value.
    let text = surface[upper].text();
    let is_unfinished = text.ends_with(" at") || text.ends_with('@');
    let is_a_target = matches!(surface[lower].look, Look::Figure { unit: Some(_), .. });
    // Over "in", a plain "Outlet" is its size.
    let is_a_size = surface[upper].label.tags.names_outlet
        && matches!(surface[lower].look, Look::Unit(unit) if unit.dimension == Dimension::Length);
    let is_its_rest = is_a_head(lower) || (is_unfinished && is_a_target) || is_a_size;

    // With nothing beside it, the upper is more likely a heading.
    if !is_as_wide || !is_its_rest || surface.line_of(upper).len() < 3 {
        return None;
    }
    let value = surface.first_under(lower)?;
    surface[value].look.is_value().then_some((lower, value))
}
