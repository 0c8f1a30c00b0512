//! The first step: sees what each piece of text looks like, takes apart those that hold both a
//! label and its value, and settles the tick boxes.

mod charts;
mod choices;
mod furniture;
mod inline;
mod neighbors;
mod piece;
mod prose;
mod tick_boxes;

pub use neighbors::Surface;
pub use piece::Piece;

use super::label::Certainty;
use super::look::Look;
use super::outlet_wording;
use super::placed::PlacedText;
use crate::model::Field;
use crate::read::ReadOptions;
use crate::read::ledger::Reason;
use crate::read::sheet::{Cell, Content};
use crate::read::text::unit::Unit;

pub fn survey<'a>(texts: &[PlacedText<'a>], options: &ReadOptions) -> Surface<'a> {
    let mut surface = Surface::default();
    for text in texts {
        add(*text, &mut surface, options);
    }
    add_prose(texts, &mut surface, options);
    surface.put_in_order();

    charts::remove(&mut surface);
    furniture::remove_item_numbers(&mut surface);
    furniture::remove_symbols(&mut surface);
    furniture::remove_blank_units(&mut surface);
    choices::resolve(&mut surface);
    charts::remove_coefficient_legends(&mut surface);
    surface
}

/// Sentences are read for a static only where no label asks for one, and likewise for a hydrant.
fn add_prose<'a>(texts: &[PlacedText<'a>], surface: &mut Surface<'a>, options: &ReadOptions) {
    let asks_for = |field| {
        surface.pieces.iter().any(|piece| {
            let is_of_a_sentence = piece.own_label.is_some_and(|label| label.ends_with(" was"));
            piece.label.field() == Some(field) && !is_of_a_sentence
        })
    };
    let (asks_for_static, asks_for_hydrant) = (asks_for(Field::Static), asks_for(Field::Hydrant));
    if asks_for_static && asks_for_hydrant {
        return;
    }

    let mut pieces = Vec::new();
    for &placed in texts {
        for pair in prose::pairs(placed.cell.text().unwrap_or_default()) {
            let mut piece = Piece::part(placed, Some(pair.label), pair.value, options);
            piece.label.certainty = Certainty::Guessed;
            pieces.push(piece);
        }
    }

    if asks_for_static {
        pieces.retain(|piece| piece.label.field() == Some(Field::Hydrant));
    } else if pieces
        .iter()
        .any(|piece| piece.own_label == Some(prose::STATIC))
    {
        let is_unread = |old: &Piece| pieces.iter().all(|new| new.address() != old.address());
        surface.pieces.retain(is_unread);
    } else {
        return;
    }
    surface.pieces.extend(pieces);
}

/// Between two blanks of a sentence stand one's unit and the next label: "psi and a residual of".
fn unit_and_label<'a>(placed: PlacedText<'a>, text: &'a str) -> Option<[PlacedText<'a>; 2]> {
    let (first, rest) = text.split_once(' ')?;
    let unit = first.trim_end_matches([',', '.', ';']);
    let goes_on = unit != first
        || ["and ", "was ", "with ", "while "]
            .iter()
            .any(|word| rest.starts_with(word));
    let is_hydraulic = Unit::parse(unit)?.dimension.is_hydraulic();
    if !is_hydraulic || !goes_on || rest.split(' ').count() < 3 {
        return None;
    }

    let mut halves = [unit, rest].map(|words| PlacedText {
        cell: Cell::new(placed.cell.address, Content::Text(words)),
        ..placed
    });
    let middle = placed.bounds.left + placed.bounds.width() / 4.0;
    halves[0].bounds.right = middle;
    halves[1].bounds.left = middle;
    Some(halves)
}

fn add<'a>(placed: PlacedText<'a>, surface: &mut Surface<'a>, options: &ReadOptions) {
    if placed.cell.text().is_some_and(furniture::is_decoration) {
        return;
    }

    let look = Look::of(placed.cell);
    let (Some(text), Look::Words | Look::Code | Look::Butt) = (placed.cell.text(), look) else {
        surface.pieces.push(Piece::whole(placed, options));
        return;
    };

    if let Some(choice) = tick_boxes::choice_in(text) {
        for option in choice.options {
            if option.is_ticked {
                let mut piece = Piece::part(placed, choice.label, option.text, options);
                piece.is_chosen = true;
                surface.pieces.push(piece);
            } else {
                let cell = Cell::new(placed.cell.address, Content::Text(option.text));
                surface.pass_over(cell, Reason::UnmarkedChoice);
            }
        }
        return;
    }

    if outlet_wording::parts(text).is_some_and(|parts| parts.len() > 1) {
        let mut piece = Piece::whole(placed, options);
        piece.look = Look::Figures;
        surface.pieces.push(piece);
        return;
    }
    if let Some(halves) = unit_and_label(placed, text) {
        surface
            .pieces
            .extend(halves.map(|half| Piece::whole(half, options)));
        return;
    }

    let pairs = inline::pairs(text, options);
    if pairs.is_empty() || look == Look::Butt {
        surface.pieces.push(Piece::whole(placed, options));
        return;
    }
    for pair in pairs {
        surface
            .pieces
            .push(Piece::part(placed, Some(pair.label), pair.value, options));
    }
}
