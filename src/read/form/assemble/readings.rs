//! Finds the statements that each stand for an outlet: its pitot reading, or else its metered flow.

use super::books::Bookkeeper;
use super::matching::tie;
use crate::model::{Doubt, Field, Value};
use crate::read::form::label::HydrantRole;
use crate::read::form::statement::{Statement, is_given, of_field};
use crate::read::ledger::Reason;
use crate::support::words;

/// The field that the test's flow is known from.
pub fn field_of(statements: &[Statement]) -> Field {
    let fields = Field::FLOWS;
    fields
        .into_iter()
        .find(|&field| is_given(statements, field))
        .unwrap_or(Field::Pitot)
}

/// One for each outlet, with blank ones included. A reading that stands twice must not be counted
/// twice, so each must be told from the others by something.
pub fn find<'s, 'a>(
    field: Field,
    statements: &'s [Statement<'a>],
    books: &mut Bookkeeper,
) -> Vec<&'s Statement<'a>> {
    let all = of_field(statements, field);
    let mut sure = all.clone();
    sure.retain(|statement| statement.has_value() && !statement.is_guessed());

    let mut readings: Vec<&Statement> = Vec::new();
    for statement in all {
        if !statement.has_value() {
            readings.push(statement);
            continue;
        }

        // The readings that this one may only be repeating.
        let mut rivals = readings.clone();
        rivals.retain(|known| known.has_value() && !are_distinct(known, statement, statements));
        if statement.is_guessed() && statement.whose.number().is_none() {
            rivals.extend(&sure);
        }

        // A flow may be given again, rounded.
        let is_flow = field != Field::Pitot;
        let is_repeat = |known: &&Statement| {
            // A sentence that gives the same pitot reading may as well be about a second outlet.
            let are_both_told = statement.label.is_told && known.label.is_told;
            (statement.repeats(known) && (is_flow || !are_both_told))
                || (is_flow && statement.is_near(known, 0.01))
        };
        let is_a_sum = is_flow && is_their_sum(statement, &readings);
        let is_just_above = |known: &&Statement| is_the_line_above(known, statement);

        if rivals.iter().any(is_just_above) {
            books.leave_unplaced(statement);
        } else if rivals.iter().any(is_repeat) {
            books.pass_over(statement, Reason::Repeat);
        } else if is_a_sum && !has_its_own_hydrant(statement, statements) {
            books.pass_over(statement, Reason::Working);
        } else if rivals.is_empty() {
            if is_a_sum {
                books.entries.doubts.push(Doubt::Tally {
                    cell: statement.address,
                    why: "A flow that equals the sum of the others was counted too, since it has \
                        a hydrant of its own.",
                });
            }
            readings.push(statement);
        } else {
            books.leave_unplaced(statement);
        }
    }
    readings
}

/// No form asks for one reading in one unit on two lines in a row, so those may be two like
/// outlets.
fn is_the_line_above(known: &Statement, statement: &Statement) -> bool {
    let letters = |statement: &Statement| {
        let shown = statement.cell.map(|cell| cell.shown()).unwrap_or_default();
        shown.replace(|letter: char| !letter.is_alphabetic(), "")
    };
    let is_in_one_unit =
        known.heading.unit == statement.heading.unit && letters(known) == letters(statement);

    known.label.id != statement.label.id
        && known.label.text == statement.label.text
        && known.bounds.is_above(statement.bounds)
        && known.bounds.bottom == statement.bounds.top
        && is_in_one_unit
}

/// "H-2 + H-3" and "All 2 hydrants" are no one hydrant's id.
fn has_its_own_hydrant(flow: &Statement, statements: &[Statement]) -> bool {
    let is_one_id = |id: &str| {
        words::has_digit(id) && !id.contains(['+', '&', ',', '/']) && id.split(' ').count() <= 2
    };
    statements.iter().any(|other| {
        let id = other.value.as_ref().and_then(Value::text);
        other.field().is_hydrant_id()
            && id.is_some_and(is_one_id)
            && other.shares_lane_with(flow) == Some(true)
    })
}

/// The "north" in "Flow at north hydrant".
fn side_of_hydrant(statement: &Statement) -> Option<&'static str> {
    let label = statement.label.text.to_lowercase();
    let sides = ["north", "south", "east", "west", "left", "right"];
    sides
        .into_iter()
        .find(|side| label.contains(&format!("{side} hydrant")))
}

/// A flow that names no outlet, after those of several that add up to it.
fn is_their_sum(statement: &Statement, readings: &[&Statement]) -> bool {
    let flows: Vec<f64> = readings
        .iter()
        .filter_map(|reading| reading.figure())
        .collect();
    let is_unnamed = statement.whose.outlet_number().is_none();
    if flows.len() < 2 || !is_unnamed || statement.whose.point != readings[0].whose.point {
        return false;
    }

    // Each flow may have been rounded by a gallon.
    let sum: f64 = flows.iter().sum();
    statement
        .figure()
        .is_some_and(|flow| (flow - sum).abs() <= flows.len() as f64)
}

fn are_distinct(one: &Statement, other: &Statement, statements: &[Statement]) -> bool {
    // "25 psi | 172 kPa" is one reading in two columns.
    let units = one.heading.unit.zip(other.heading.unit);
    if units.is_some_and(|(one, other)| one != other) && one.repeats(other) {
        return false;
    }
    let sides = side_of_hydrant(one).zip(side_of_hydrant(other));
    if tie(one, other).is_none() || sides.is_some_and(|(one, other)| one != other) {
        return true;
    }
    if !one.is_labeled_like(other) || one.label.is_told || other.label.is_told {
        return false;
    }

    let is_in_an_outlets_section = |statement: &Statement| {
        let whose = statement.whose;
        whose.section.is_some()
            && (whose.role == Some(HydrantRole::Flow) || whose.number().is_some())
    };
    let are_in_own_sections = one.whose.section != other.whose.section
        && is_in_an_outlets_section(one)
        && is_in_an_outlets_section(other);

    // A plain "Pitot" beside "Pitot 2" is the first outlet's.
    let is_numbered_later = one.whose.own_number.is_none() && other.whose.own_number > Some(1);

    // An office's copy and a customer's, one under the other, repeat the static as well.
    let is_a_copy = one.repeats(other) && has_twins(statements, |field| field == Field::Static);
    let is_a_detail =
        |field: Field| field != one.field() && (field.is_outlet() || field == Field::Residual);

    // With no number and no heading, a block of labels that repeats is still one more outlet's.
    let are_in_own_blocks =
        one.label.id != other.label.id && !is_a_copy && has_twins(statements, is_a_detail);
    are_in_own_sections || is_numbered_later || are_in_own_blocks
}

/// Whether one of these fields is filled in under two labels that are alike.
fn has_twins(statements: &[Statement], is_wanted: impl Fn(Field) -> bool) -> bool {
    let mut seen: Vec<&Statement> = Vec::new();
    for statement in statements {
        if !is_wanted(statement.field()) || !statement.has_value() {
            continue;
        }

        let is_twin = |twin: &&Statement| {
            twin.label.id != statement.label.id && twin.is_labeled_like(statement)
        };
        if seen.iter().any(is_twin) {
            return true;
        }
        seen.push(statement);
    }
    false
}
