//! Reads each statement's value, which may show that its label meant something else.

use crate::model::{Field, Value};
use crate::read::form::label::Certainty;
use crate::read::form::statement::Statement;
use crate::read::ledger::Reason;
use crate::read::text::choice::is_among;
use crate::read::values::ValueReader;

/// On a form, a K-factor up to this is a sprinkler's. A test nozzle's is larger.
const LARGEST_SPRINKLER_K: f64 = 28.0;
/// A "C" of this or more is a pipe's roughness.
const LOWEST_PIPE_C: f64 = 40.0;
/// Beside a panel's heading, text that begins with one of these heads a column, and is no id.
const COLUMN_HEADS: [&str; 11] = [
    "entry", "entries", "value", "values", "reading", "readings", "input", "data", "port",
    "outlet", "nozzle",
];

pub fn read(statement: &mut Statement, reader: &ValueReader) {
    let Some(cell) = statement.cell else { return };
    statement.value = reader.read(&statement.heading, cell).map(|read| read.value);

    // Beside a label that is not sure, something that is no value of its field shows the label to
    // have meant something else. A reading is too important to be let go like that.
    let is_unreadable = statement.value.as_ref().is_some_and(Value::is_unreadable);
    let is_a_common_word =
        statement.field().is_common_word() && statement.certainty != Certainty::Mapped;
    let is_unsure = is_a_common_word
        || (statement.certainty < Certainty::Clear && !statement.field().is_reading());
    let is_a_sprinklers = statement.field() == Field::KFactor
        && statement.certainty != Certainty::Mapped
        && statement
            .figure()
            .is_some_and(|k_factor| k_factor <= LARGEST_SPRINKLER_K);
    let may_be_used = statement.aside.is_none_or(|aside| aside.needs_a_rival);
    if may_be_used && (is_a_sprinklers || (is_unreadable && is_unsure)) {
        statement.set_aside(Reason::OtherSubject);
    }

    if is_a_column_head(statement) {
        statement.set_aside(Reason::Numbering);
    }

    let is_a_pipes = statement.field() == Field::Coefficient
        && statement.figure().is_some_and(|c| c >= LOWEST_PIPE_C);
    if is_a_pipes && statement.aside.is_none() {
        statement.set_aside_if_rivaled(Reason::OtherSubject);
    }
}

/// In "Residual hydrant | Entry" and "Flow hydrant | Port A", the ids come further down.
fn is_a_column_head(statement: &Statement) -> bool {
    let is_an_id = statement.field().is_hydrant_id();
    let Some(cell) = statement.cell.filter(|_| is_an_id) else {
        return false;
    };
    let text = cell.shown();
    let (word, rest) = text.split_once(' ').unwrap_or((&text, ""));

    // "Port Road" may be where a hydrant is.
    statement.certainty != Certainty::Mapped && is_among(&COLUMN_HEADS, word) && rest.len() <= 1
}
