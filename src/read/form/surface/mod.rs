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

use super::label::{Certainty, Label};
use super::look::Look;
use super::outlet_wording;
use super::placed::PlacedText;
use crate::model::Field;
use crate::read::ReadOptions;
use crate::read::ledger::Reason;
use crate::read::sheet::{Cell, Content};
use crate::read::text::unit::Unit;
use crate::support::words;

pub fn survey<'a>(texts: &[PlacedText<'a>], options: &ReadOptions) -> Surface<'a> {
    let mut surface = Surface::default();
    for text in texts {
        add(*text, &mut surface, options);
    }
    prose::add(texts, &mut surface, options);
    surface.put_in_order();

    charts::remove(&mut surface);
    furniture::remove_item_numbers(&mut surface);
    furniture::remove_symbols(&mut surface);
    furniture::remove_blank_units(&mut surface);
    choices::resolve(&mut surface);
    charts::remove_coefficient_legends(&mut surface);
    surface
}

/// "Coefficients: rounded 0.90; square 0.80; projecting 0.70" is a legend.
fn lists_butt_types(text: &str) -> bool {
    let text = text.to_lowercase();
    text.contains(';')
        && ["round", "square", "project"]
            .iter()
            .all(|name| text.contains(name))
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

    Some(in_two(placed, [unit, rest]))
}

/// "Outlet 1: Size" heads its line, and labels the value after it.
fn heading_and_label<'a>(
    placed: PlacedText<'a>,
    text: &'a str,
    options: &ReadOptions,
) -> Option<[PlacedText<'a>; 2]> {
    let (heading, label) = text.split_once(": ")?;
    let is_a_group =
        heading.split(' ').count() <= 3 && Label::of(heading, options).tags.group.is_some();
    if !is_a_group || Look::of_text(label) != Look::Words || words::has_digit(label) {
        return None;
    }

    let meaning = Label::of(label, options);
    let is_a_label =
        meaning.field().is_some_and(Field::is_outlet) && meaning.certainty > Certainty::Guessed;
    (is_a_label && meaning.tags.group.is_none() && !meaning.tags.names_outlet)
        .then(|| in_two(placed, [heading, label]))
}

fn in_two<'a>(placed: PlacedText<'a>, texts: [&'a str; 2]) -> [PlacedText<'a>; 2] {
    let mut halves = texts.map(|words| PlacedText {
        cell: Cell::new(placed.cell.address, Content::Text(words)),
        ..placed
    });
    let middle = placed.bounds.left + placed.bounds.width() / 4.0;
    halves[0].bounds.right = middle;
    halves[1].bounds.left = middle;
    halves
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

    // "Pumper, 4 in" has one part, but is no plain figure.
    let is_described = |parts: Vec<_>| parts.len() > 1 || text.starts_with(char::is_alphabetic);
    if outlet_wording::parts(text).is_some_and(is_described) {
        let mut piece = Piece::whole(placed, options);
        piece.look = Look::Figures;
        surface.pieces.push(piece);
        return;
    }
    if let Some(halves) =
        unit_and_label(placed, text).or_else(|| heading_and_label(placed, text, options))
    {
        surface
            .pieces
            .extend(halves.map(|half| Piece::whole(half, options)));
        return;
    }

    let pairs = inline::pairs(text, options);
    if pairs.is_empty() || (look == Look::Butt && !text.contains('\n')) || lists_butt_types(text) {
        surface.pieces.push(Piece::whole(placed, options));
        return;
    }
    for pair in pairs {
        surface
            .pieces
            .push(Piece::part(placed, Some(pair.label), pair.value, options));
    }
}
