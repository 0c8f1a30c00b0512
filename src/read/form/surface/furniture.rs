//! Print that is neither a label nor a value, and that would come between the two.

use super::neighbors::Surface;
use super::piece::Piece;
use crate::read::form::look::Look;
use crate::read::ledger::Reason;
use crate::read::text::unit::Dimension;

/// A colon, a bracket, a ruled blank or an item's letter, in a cell of its own.
pub fn is_decoration(text: &str) -> bool {
    let is_an_items_letter = matches!(
        text.trim_start_matches('(').as_bytes(),
        [b'a'..=b'w' | b'A'..=b'H', b'.' | b')']
    );
    is_an_items_letter
        || matches!(text, "(" | ")")
        || text
            .trim_matches([':', '=', '_', '.', ',', ' ', '*'])
            .is_empty()
}

/// "3." before a label would pass for one more value of the label before that.
pub fn remove_item_numbers(surface: &mut Surface) {
    let mut is_removed = vec![false; surface.pieces.len()];
    for index in surface.indexes() {
        let piece = &surface[index];
        let number = piece.text().strip_suffix(['.', ')']).map(str::parse::<u8>);
        let is_its_label =
            |next: &Piece| next.is_words() && piece.bounds.columns_to(next.bounds) < 1.9;

        // After a label that it fits, "25." is a reading.
        let is_a_value = surface
            .before(index)
            .is_some_and(|label| label.is_words() && label.takes(piece));
        if matches!(number, Some(Ok(_)))
            && surface.after(index).is_some_and(is_its_label)
            && !is_a_value
        {
            is_removed[index] = true;
            surface.pass_over(piece.cell, Reason::Numbering);
        }
    }
    surface.remove(&is_removed);
}

/// In a column of units, a dash says that the figure before it has none. It is no blank value.
pub fn remove_blank_units(surface: &mut Surface) {
    let follows_a_figure = |index: usize| {
        surface
            .before(index)
            .is_some_and(|left| left.look.is_figure())
    };
    let is_a_figures_unit = |index: usize| surface[index].look.is_unit() && follows_a_figure(index);
    let is_blank_unit = |index: usize| {
        surface[index].look == Look::Nothing
            && follows_a_figure(index)
            && surface.directly_over(index).is_some_and(is_a_figures_unit)
    };

    let is_removed: Vec<bool> = surface.indexes().map(is_blank_unit).collect();
    surface.remove(&is_removed);
}

/// A calculation sheet has each quantity's symbol between its label and its value.
pub fn remove_symbols(surface: &mut Surface) {
    let mut is_removed = vec![false; surface.pieces.len()];
    for index in surface.indexes() {
        let piece = &surface[index];
        let (Some(label), Some(value)) = (surface.before(index), surface.after(index)) else {
            continue;
        };

        let text = piece.text();
        let symbol = text.trim_end_matches([' ', '=']);
        let is_numbered = symbol == "Q20"
            || matches!(symbol.as_bytes(), [b'c' | b'd' | b'p' | b'Q', b'1'..=b'9']);
        let is_short =
            symbol.len() <= 3 && symbol.starts_with(char::is_alphabetic) && !piece.look.is_value();
        // "S" and "hr" look like units of time.
        let is_the_unit = match piece.look {
            Look::Unit(unit) => unit.dimension != Dimension::Time || label.label.takes_unit(unit),
            _ => false,
        };

        // After a blank "Outlet size", a "C" is the next label.
        let fields = label.label.field().zip(piece.label.field());
        let is_other_field = fields.is_some_and(|(own, other)| own.kind() != other.kind());
        let is_spelled_out =
            label.is_words() && (!label.label.could_qualify() || label.label.tags.aside.is_some());
        let is_a_symbol = (is_short && is_spelled_out && !is_the_unit && !is_other_field)
            || (is_numbered
                && label.is_words()
                && label.takes(value)
                && !label.label.takes_words());
        is_removed[index] = is_a_symbol && value.look.is_figure();
    }
    surface.remove(&is_removed);
}
