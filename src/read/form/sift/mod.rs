//! The fourth step: reads each value, and sets aside the statements that only look like readings,
//! where it takes several together to tell.

mod tables;

use std::collections::HashSet;

use super::label::Certainty;
use super::statement::{Lane, Statement, is_given};
use crate::model::units::Pressure;
use crate::model::{Field, Value};
use crate::read::ledger::Reason;
use crate::read::text::choice::is_among;
use crate::read::values::ValueReader;
use crate::support::group;

/// On a form, a K-factor up to this is a sprinkler's. A test nozzle's is larger.
const LARGEST_SPRINKLER_K: f64 = 28.0;
/// A "C" of this or more is a pipe's roughness.
const LOWEST_PIPE_C: f64 = 40.0;
/// Beside a panel's heading, text that begins with one of these heads a column, and is no id.
const COLUMN_HEADS: [&str; 11] = [
    "entry", "entries", "value", "values", "reading", "readings", "input", "data", "port",
    "outlet", "nozzle",
];

pub fn sift(statements: &mut [Statement], reader: &ValueReader) {
    for statement in statements.iter_mut() {
        read_value(statement, reader);
    }
    overrule_with_mapped(statements);
    sift_whole_columns(statements);

    // A title's doubt is the slightest, so what it alone set aside comes back first.
    revive_unrivaled(statements, |reason| !is_by_place(reason));
    revive_unrivaled(statements, is_by_place);

    let mut in_lanes: Vec<usize> = (0..statements.len()).collect();
    in_lanes.retain(|&index| statements[index].is_live() && statements[index].whose.lane.is_some());
    for members in group::by_key(in_lanes, |&index| statements[index].whose.lane) {
        tables::sift(statements, &members);
    }

    sift_legend_lines(statements);
    sift_listed_classes(statements);
    sift_outlet_numbers(statements);
    sift_retold_hydrants(statements);
    forget_numbers_of_steps(statements);
    sift_unclear_building(statements);
    for index in 0..statements.len() {
        sift_projected_point(statements, index);
        sift_line_of_results(statements, index);
        sift_average(statements, index);
    }
}

fn read_value(statement: &mut Statement, reader: &ValueReader) {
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
    let is_an_id = matches!(statement.field(), Field::Hydrant | Field::FlowHydrant);
    let Some(cell) = statement.cell.filter(|_| is_an_id) else {
        return false;
    };
    let text = cell.shown();
    let (word, rest) = text.split_once(' ').unwrap_or((&text, ""));

    // "Port Road" may be where a hydrant is.
    statement.certainty != Certainty::Mapped && is_among(&COLUMN_HEADS, word) && rest.len() <= 1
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

fn is_by_place(reason: Reason) -> bool {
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

/// "C = 0.90 rounded; C = 0.80 square" in one piece of text is a legend too.
fn sift_legend_lines(statements: &mut [Statement]) {
    for in_one_cell in statements.chunk_by_mut(|one, other| one.address == other.address) {
        for field in [Field::Coefficient, Field::Class] {
            let mut listed: Vec<&mut Statement> = in_one_cell.iter_mut().collect();
            listed.retain(|statement| statement.field() == field && statement.cell.is_some());

            let is_by_outlet = listed
                .iter()
                .any(|statement| statement.whose.number().is_some());
            let has_several = listed.iter().skip(1).any(|other| !other.repeats(listed[0]));
            if has_several && !is_by_outlet {
                for statement in listed {
                    statement.set_aside(Reason::Legend);
                }
            }
        }
    }
}

/// "Hydrant H-2" beside "Water flowed from" is that label's value, and no sentence about the
/// test's.
fn sift_retold_hydrants(statements: &mut [Statement]) {
    let mut labeled = Vec::new();
    for statement in statements.iter() {
        if matches!(statement.field(), Field::Hydrant | Field::FlowHydrant)
            && !statement.label.is_told
        {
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

/// "Step 1" to "Step 6" may number a form's questions, and not a test's points. Then each asks for
/// one thing, and no two ask for the same.
fn forget_numbers_of_steps(statements: &mut [Statement]) {
    let (mut fields, mut numbers) = (HashSet::new(), HashSet::new());
    for statement in statements.iter() {
        if let Some(number) = statement.whose.point
            && !(fields.insert(statement.field()) && numbers.insert(number))
        {
            return;
        }
    }

    if numbers.len() > 2 {
        for statement in statements {
            statement.whose.point = None;
        }
    }
}

/// A form of one test has one class, so several under one label are a legend.
fn sift_listed_classes(statements: &mut [Statement]) {
    if statements
        .iter()
        .filter(|statement| statement.gives(Field::Static))
        .count()
        > 1
    {
        return;
    }

    let classes = statements
        .iter_mut()
        .filter(|statement| statement.field() == Field::Class && statement.cell.is_some());
    for listed in group::by_key(classes, |class| Some(class.label.id)) {
        if listed.len() > 2 {
            for class in listed {
                class.set_aside(Reason::Legend);
            }
        }
    }
}

/// Under "Nozzles", a "No." of 1, 2, 3 counts them where each row has a residual of its own, and
/// numbers them where it has not.
fn sift_outlet_numbers(statements: &mut [Statement]) {
    if statements
        .iter()
        .filter(|statement| statement.gives(Field::Residual))
        .count()
        > 1
    {
        return;
    }

    let is_plain_number = |statement: &&mut Statement| {
        statement.gives(Field::Outlets)
            && is_among(&["no.", "no", "number", "#"], &statement.label.text)
    };
    let numbers: Vec<&mut Statement> = statements.iter_mut().filter(is_plain_number).collect();
    let counts_up = (1..)
        .zip(&numbers)
        .all(|(place, number)| number.figure() == Some(f64::from(place)));
    if counts_up {
        for number in numbers {
            number.set_aside(Reason::Numbering);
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

fn is_at_20(statement: &Statement) -> bool {
    statement
        .figure()
        .is_some_and(|psi| Pressure(psi).is_about_20_psi())
}

/// Beside a measured residual, one of exactly 20 psi with no pitot reading is the projection's.
fn sift_projected_point(statements: &mut [Statement], index: usize) {
    let residual = &statements[index];
    if !residual.gives(Field::Residual) || !is_at_20(residual) || residual.whose.number().is_some()
    {
        return;
    }
    if !statements
        .iter()
        .any(|other| other.gives(Field::Residual) && !is_at_20(other))
    {
        return;
    }

    let section = residual.whose.section;
    for other in statements.iter() {
        let is_in_its_section = section.is_some() && other.whose.section == section;
        let is_with_it = other
            .shares_lane_with(residual)
            .unwrap_or(is_in_its_section);
        let is_measured = matches!(other.field(), Field::Pitot | Field::Static | Field::Hydrant);
        if is_with_it && is_measured && other.is_live() {
            return;
        }
    }

    let residual = residual.clone();
    statements[index].set_aside(Reason::Projection);
    for other in statements {
        if other.gives(Field::Flow) && other.shares_lane_with(&residual) == Some(true) {
            other.heading.field = Field::FlowAt20;
        }
    }
}

/// In "At 20 psi 1,376 gpm, or at 30 psi residual 1,220 gpm", the last figure is no residual.
fn sift_line_of_results(statements: &mut [Statement], index: usize) {
    let residual = &statements[index];
    let is_before_it = |result: &Statement| {
        result.field() == Field::FlowAt20 && result.bounds.is_left_of(residual.label.bounds)
    };
    let follows_a_pressure = residual.label.text.to_lowercase().starts_with("psi ");

    if residual.gives(Field::Residual) && follows_a_pressure && statements.iter().any(is_before_it)
    {
        statements[index].set_aside(Reason::Projection);
    }
}

/// Readings with an average among them are repeats, unless each is of an outlet of its own.
fn sift_average(statements: &mut [Statement], index: usize) {
    let average = &statements[index];
    if !average.whose.is_average || !average.is_live() || !average.field().is_reading() {
        return;
    }

    let mut averaged = Vec::new();
    let mut outlet_count = 0;
    for (place, other) in statements.iter().enumerate() {
        let is_of_its_set = match average.whose.lane {
            Some(_) => other.label.id == average.label.id,
            None => other.whose.section == average.whose.section,
        };
        if is_of_its_set && other.field() == average.field() && !other.whose.is_average {
            let is_its_bore = |bore: &Statement| {
                bore.gives(Field::Diameter) && bore.shares_lane_with(other) == Some(true)
            };
            outlet_count += usize::from(statements.iter().any(is_its_bore));
            averaged.push(place);
        }
    }
    if outlet_count > 1 {
        statements[index].set_aside(Reason::Working);
        return;
    }

    for place in averaged {
        statements[place].set_aside(Reason::Working);
    }
    // That the readings are repeats is a guess, which the form's own result may confirm.
    statements[index].certainty = Certainty::Guessed;
    statements[index].whose.lane = None;
}
