//! The unit that a title says a table's figures are in. A title may as well only mention one, as
//! "Class AA is 5680 L/min" and "Tests in Diamond Bar" do.

use super::foreign_unit;
use super::tokens::{Token, tokens};
use super::unit::{Dimension, Unit};
use crate::model::FieldKind;
use crate::support::words;

/// None unless it declares just one for pressures or flows of this kind. A title that `is_set_off`
/// from its table may be a note about something else, and so must be plainer.
pub fn unit(title: &str, kind: FieldKind, is_set_off: bool) -> Option<Unit> {
    let dimension = Dimension::of(kind).filter(|dimension| dimension.is_hydraulic())?;

    let mut units = Vec::new();
    for clause in title.split(['(', ')', ';', ':']) {
        let has_figure = clause.split(' ').any(words::starts_with_digit);
        match foreign_unit::for_kind(clause, kind) {
            Some(foreign) if !has_figure => units.push(foreign),
            Some(_) => {}
            None => units.extend(declared_in(clause, is_set_off)),
        }
    }
    units.retain(|unit| unit.dimension == dimension);
    units.dedup();

    match units[..] {
        [only] => Some(only),
        _ => None,
    }
}

fn declared_in(clause: &str, is_set_off: bool) -> Vec<Unit> {
    let tokens = tokens(clause);

    let mut units = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        let Token::Unit(unit) = token else {
            continue;
        };
        let is_of_something_else = match tokens[..index].last() {
            // "Spring 2026 in kPa" has a figure too, but that is no amount of the unit.
            Some(Token::Number(_)) => !ends_in_a_unit(clause),
            // A word that is not known may begin a place's name.
            Some(Token::Unknown) => unit.name == "bar" && !ends_in_a_unit(clause),
            _ => false,
        };
        let is_in_a_note = is_set_off && tokens.get(index + 1) == Some(&Token::Unknown);
        if !is_of_something_else && !is_in_a_note {
            units.push(*unit);
        }
    }
    units
}

/// Whether its last words are "in" or a dash, and then a unit.
fn ends_in_a_unit(clause: &str) -> bool {
    let is_last = |joint: &str| {
        let last = clause.rsplit_once(joint);
        last.is_some_and(|(_, rest)| Unit::parse(rest).is_some())
    };
    [" in ", " - ", " – ", ", "].into_iter().any(is_last)
}
