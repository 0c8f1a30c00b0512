//! The fields that a test has once. A form may state one several times, or have a second "Date" by
//! its signature line.

use std::cmp::Reverse;

use super::books::Bookkeeper;
use crate::model::{Field, FieldKind, FlowTest};
use crate::read::form::label::{Certainty, HydrantRole};
use crate::read::form::statement::Statement;
use crate::read::ledger::Reason;

/// `rivals` is the statements of one field, and `all` is the whole test's.
pub fn take(
    mut rivals: Vec<&Statement>,
    all: &[Statement],
    test: &mut FlowTest,
    books: &mut Bookkeeper,
) {
    let Some(field) = rivals.first().map(|statement| statement.field()) else {
        return;
    };

    // Within one test, "Test no." numbers its points.
    let in_lanes = rivals.iter().filter(|rival| rival.whose.lane.is_some());
    if field == Field::TestId && in_lanes.count() > 1 {
        for number in rivals.extract_if(.., |rival| rival.whose.lane.is_some()) {
            books.pass_over(number, Reason::Numbering);
        }
        return take(rivals, all, test, books);
    }
    put_best_first(&mut rivals, field, all);

    let chosen = rivals[0];
    books.take(chosen, field, None, test);
    for &other in &rivals[1..] {
        if let Some(reason) = reason_to_pass_over(other, chosen, all) {
            books.pass_over(other, reason);
        } else if must_agree(other, chosen) {
            books.take(other, field, None, test);
        } else if other.figure().is_some() && field.kind() != FieldKind::MainSize {
            books.leave_unexplained(other);
        } else {
            books.pass_over(other, Reason::OtherSubject);
        }
    }
}

fn is_of_gauge(statement: &Statement) -> bool {
    statement.whose.role == Some(HydrantRole::Gauge)
}

/// What makes an id the gauged hydrant's, with the weightiest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct HydrantRank {
    has_value: bool,
    is_said_to_be: bool,
    is_mapped: bool,
    is_clear_of_outlets: bool,
    /// Of two labels that both say just "Hydrant", the one by the static is the gauged one's.
    is_plainly_by_the_static: bool,
    certainty: Certainty,
    is_by_the_static: bool,
}

impl HydrantRank {
    fn of(id: &Statement, all: &[Statement]) -> Self {
        let is_by_the_static = !is_by_a_flow_reading(id, all);
        Self {
            has_value: id.has_value(),
            is_said_to_be: is_of_gauge(id),
            is_mapped: id.certainty == Certainty::Mapped,
            is_clear_of_outlets: !is_in_an_outlets_lane(id, all),
            is_plainly_by_the_static: is_by_the_static && id.certainty >= Certainty::Loose,
            certainty: id.certainty,
            is_by_the_static,
        }
    }
}

fn put_best_first(rivals: &mut [&Statement], field: Field, all: &[Statement]) {
    rivals.sort_by_key(|statement| Reverse((statement.has_value(), statement.certainty)));

    match field {
        Field::Hydrant => rivals.sort_by_key(|statement| Reverse(HydrantRank::of(statement, all))),
        // A plain "Rated capacity" may be a pump's.
        Field::FlowAt20 => rivals.sort_by_key(|statement| {
            let is_sure = statement.certainty == Certainty::Mapped || statement.label.is_at_20;
            Reverse((statement.figure().is_some(), is_sure, statement.has_value()))
        }),
        // Beside each hydrant's subtotal, the test's total is the largest.
        Field::TotalFlow => {
            rivals.sort_by_key(|statement| {
                let gpm = statement.figure().map(|gpm| gpm.round() as i64);
                Reverse((gpm.is_some() && !statement.is_guessed(), gpm))
            });
        }
        _ => {}
    }
}

fn reason_to_pass_over(other: &Statement, chosen: &Statement, all: &[Statement]) -> Option<Reason> {
    if !other.has_value() || other.repeats(chosen) {
        return Some(Reason::Repeat);
    }
    match other.field() {
        Field::FlowAt20 | Field::TotalFlow if is_rounded(other, chosen) => Some(Reason::Repeat),
        Field::TotalFlow if other.whose.lane.is_some() => Some(Reason::Working),
        Field::Hydrant if is_by_a_flow_reading(other, all) => Some(Reason::OfFlowHydrant),
        _ => None,
    }
}

/// Whether a second value is taken too, to add to the first or to conflict with it.
fn must_agree(other: &Statement, chosen: &Statement) -> bool {
    let is_as_much_the_gauges = is_of_gauge(other) || !is_of_gauge(chosen);
    match other.field() {
        Field::Notes => true,
        Field::Static => {
            is_as_much_the_gauges && other.certainty >= chosen.certainty.min(Certainty::Loose)
        }
        Field::Hydrant => is_as_much_the_gauges && other.certainty == chosen.certainty,
        _ => false,
    }
}

/// A result may be given again to the nearest 50 or 100 gpm.
fn is_rounded(one: &Statement, other: &Statement) -> bool {
    let (Some(one), Some(other)) = (one.figure(), other.figure()) else {
        return false;
    };

    let difference = (one - other).abs();
    let has_round_figure = one % 50.0 == 0.0 || other % 50.0 == 0.0;
    difference <= 0.02 * one || (has_round_figure && difference <= 50.0)
}

/// Whether it shares a row or a column with a pitot reading, and with no static.
fn is_in_an_outlets_lane(id: &Statement, all: &[Statement]) -> bool {
    let is_with = |field| {
        all.iter()
            .any(|other| other.gives(field) && other.shares_lane_with(id) == Some(true))
    };
    is_with(Field::Pitot) && !is_with(Field::Static)
}

fn is_by_a_flow_reading(id: &Statement, all: &[Statement]) -> bool {
    let distance_to = |field| {
        let readings = all.iter().filter(|other| other.gives(field));
        readings
            .map(|reading| distance(id, reading))
            .fold(f32::MAX, f32::min)
    };
    distance_to(Field::Pitot).min(distance_to(Field::Flow)) < distance_to(Field::Static)
}

/// A reading usually follows its hydrant's id, so one that comes before it counts as further off.
fn distance(id: &Statement, reading: &Statement) -> f32 {
    let down = reading.bounds.top - id.bounds.top;
    let across = reading.bounds.left - id.bounds.left;
    let is_before = down < -0.5 || (down < 0.5 && across < 0.0);
    (down.abs() + across.abs()) * if is_before { 4.0 } else { 1.0 }
}
