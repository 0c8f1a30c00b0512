//! A hydrant's id within a title or a heading: "Flow test of hydrant H-12".

use super::context::ValueContext;
use super::stating;
use crate::model::Field;
use crate::read::form::label::{Certainty, Label};
use crate::read::form::look::Look;
use crate::read::form::statement::Statement;
use crate::read::sheet::{Cell, Content};
use crate::read::text::choice::is_among;
use crate::read::text::heading::Heading;

const HYDRANT_WORDS: [&str; 3] = ["hydrant", "hyd", "fh"];
/// What may stand between that word and the id.
const BEFORE_AN_ID: [&str; 5] = ["", "no", "number", "id", "at"];
const PUNCTUATION: [char; 9] = ['(', ')', ',', '.', ':', ';', '-', '–', '—'];

pub fn named_hydrant<'a>(context: &ValueContext<'_, 'a>) -> Option<Statement<'a>> {
    let piece = context.value();
    if piece.label.is_sentence {
        return None;
    }

    let text = piece.cell.text()?;
    let words: Vec<&str> = text
        .split([' ', '#'])
        .map(|word| word.trim_matches(PUNCTUATION))
        .collect();
    let place = words
        .iter()
        .position(|word| is_among(&HYDRANT_WORDS, word))?;
    let id = *words[place + 1..]
        .iter()
        .find(|word| !is_among(&BEFORE_AN_ID, word))?;

    // "Hydrant at 602 Linden Parkway" gives an address.
    let after_id = words.iter().skip_while(|word| **word != id).nth(1);
    if is_among(&["at"], words[place + 1]) && after_id.is_some_and(|word| !word.is_empty()) {
        return None;
    }

    // A small number counts the hydrants, and one with a point or a unit is something else.
    let is_an_id = match Look::of_text(id) {
        Look::Code => id.contains(char::is_alphabetic) || id.len() > 4,
        Look::Figure { size, unit: None } => size > 20.0 && size.fract() == 0.0,
        _ => false,
    };
    if !is_an_id {
        return None;
    }

    // The word before tells the flow hydrant from the gauged one.
    let name = words[place.saturating_sub(1)..=place].join(" ");
    let mut label = Label::of(&name, context.form.options);
    label.certainty = Certainty::Guessed;
    label.tags.aside = piece.label.tags.aside;

    let mut naming = context.named(context.index, label, Heading::of(Field::Hydrant));
    naming.cell = Cell::new(piece.address(), Content::Text(id));
    Some(stating::statement(context, &naming))
}
