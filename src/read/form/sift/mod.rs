//! The fourth step: reads each value, and sets aside the statements that only look like readings,
//! where it takes several together to tell.

mod listings;
mod results;
mod tables;
mod values;

use super::label::Certainty;
use super::statement::{Lane, Statement, is_given};
use crate::model::Field;
use crate::read::ledger::Reason;
use crate::read::values::ValueReader;
use crate::support::group;

pub fn sift(statements: &mut [Statement], reader: &ValueReader) {
    for statement in statements.iter_mut() {
        values::read(statement, reader);
    }
    overrule_with_mapped(statements);
    sift_whole_columns(statements);

    // A statement that only a heading set aside comes back before one of the flow hydrant, of after
    // the test, or of a projection.
    revive_unrivaled(statements, |reason| !is_of_another_place_or_time(reason));
    revive_unrivaled(statements, is_of_another_place_or_time);

    let mut in_lanes: Vec<usize> = (0..statements.len()).collect();
    in_lanes.retain(|&index| statements[index].is_live() && statements[index].whose.lane.is_some());
    for members in group::by_key(in_lanes, |&index| statements[index].whose.lane) {
        tables::sift(statements, &members);
    }

    listings::sift_legend_lines(statements);
    listings::sift_listed_classes(statements);
    listings::sift_outlet_numbers(statements);
    sift_retold_hydrants(statements);
    listings::forget_numbers_of_steps(statements);
    sift_unclear_building(statements);
    results::sift(statements);
}

/// Where the user has said which cell holds a field, no label is asked.
fn overrule_with_mapped(statements: &mut [Statement]) {
    let mut mapped = Vec::new();
    for statement in statements.iter() {
        // A second outlet's cell says nothing against the label of the first.
        if statement.is_named_cell() && statement.heading.number.is_none_or(|number| number == 1) {
            mapped.push(statement.field());
        }
    }

    for statement in statements {
        if statement.certainty != Certainty::Mapped && mapped.contains(&statement.field()) {
            statement.set_aside(Reason::Ignored);
        }
    }
}

/// A column that is an example's in one row is so in all, whatever stands between it and its head.
fn sift_whole_columns(statements: &mut [Statement]) {
    let mut others_columns = Vec::new();
    for statement in statements.iter() {
        let Some(aside) = statement.aside else {
            continue;
        };
        let is_anothers = matches!(
            aside.reason,
            Reason::Example | Reason::Model | Reason::OtherTest
        );
        let is_by_its_column = matches!(statement.whose.lane, Some(Lane::Column(_)))
            && statements
                .iter()
                .any(|other| other.is_live() && other.label.id == statement.label.id);
        if is_anothers && is_by_its_column && !aside.needs_a_rival {
            others_columns.push((statement.clone(), aside.reason));
        }
    }

    for (known, reason) in others_columns {
        for statement in statements.iter_mut() {
            let is_under_it = statement.bounds.starts_with(known.bounds)
                && known.bounds.is_above(statement.bounds);
            if is_under_it
                && statement.aside.is_none()
                && statement.shares_lane_with(&known) == Some(true)
            {
                statement.set_aside(reason);
            }
        }
    }
}

fn is_of_another_place_or_time(reason: Reason) -> bool {
    matches!(
        reason,
        Reason::OfFlowHydrant | Reason::AfterTheTest | Reason::Projection
    )
}

fn revive_unrivaled(statements: &mut [Statement], is_its_turn: fn(Reason) -> bool) {
    let mut given = Field::ALL.to_vec();
    given.retain(|&field| is_given(statements, field));

    for statement in statements {
        if let Some(aside) = statement.aside
            && aside.needs_a_rival
            && is_its_turn(aside.reason)
            && !given.contains(&statement.field())
        {
            statement.aside = None;
        }
    }
}

/// "Hydrant H-2" beside "Water flowed from" is that label's value, and no sentence about the
/// test's.
fn sift_retold_hydrants(statements: &mut [Statement]) {
    let mut labeled = Vec::new();
    for statement in statements.iter() {
        if statement.field().is_hydrant_id() && !statement.label.is_told {
            labeled.push(statement.address);
        }
    }

    for statement in statements {
        if statement.field() == Field::Hydrant
            && statement.label.is_told
            && labeled.contains(&statement.address)
        {
            statement.set_aside(Reason::Repeat);
        }
    }
}

/// With "Sprinklers: yes" set aside, the building would be taken to have none. So it goes as a
/// whole.
fn sift_unclear_building(statements: &mut [Statement]) {
    let is_unclear = |statement: &Statement| {
        matches!(statement.field(), Field::Sprinklers | Field::Dwelling)
            && statement.aside.is_some()
            && statement.has_value()
    };
    if !statements.iter().any(is_unclear) {
        return;
    }

    for statement in statements {
        let is_of_the_building =
            matches!(statement.field(), Field::Construction | Field::BuildingArea);
        if is_of_the_building && statement.certainty != Certainty::Mapped {
            statement.set_aside(Reason::OtherSubject);
        }
    }
}
