//! Sums up a test program in four files: a PDF, a workbook, a CSV file and a map layer.

use jiff::Timestamp;

use super::check::{Checked, check_by};
use super::publish::{self, Published};
use super::{Context, Destination, Inputs, Outcome, ProgramTally, Stage, Target};
use crate::documents::{self, Press};
use crate::model::Class;
use crate::program::{self, Program};
use crate::rules::{Mode, Tally};
use crate::support::failure::Failure;
use crate::support::names;

pub struct SummaryRequest<'a> {
    pub destination: &'a dyn Destination,
    pub created: Timestamp,
}

pub fn summary(
    inputs: &Inputs,
    request: &SummaryRequest,
    context: &Context,
) -> Result<Outcome, Failure> {
    let press = Press::new(context.settings)?;
    let criteria = context.criteria(Mode::Check);
    let Some(Checked { mut outcome, .. }) = check_by(&criteria, inputs, context) else {
        return Ok(Outcome::stopped(&inputs.description));
    };
    if outcome.tests.is_empty() {
        return Ok(outcome);
    }

    let program = Program::of(
        &outcome.tests,
        unread_files(&outcome),
        context.settings,
        context.today,
    );
    outcome.program = Some(tally(&program));
    if let Err(failure) = request.destination.open() {
        outcome.failures.push(failure);
        return Ok(outcome);
    }

    let results = write_files(&program, &press, request, context);
    request.destination.close();

    let is_whole = results.iter().all(Option::is_some);
    for result in results.into_iter().flatten() {
        publish::note(result, &mut outcome, &criteria);
    }
    if !is_whole {
        outcome.note_stopped(&request.destination.name());
    }
    Ok(outcome)
}

/// The hydrants that a summary of these checked tests is about.
pub fn program_of<'a>(checked: &'a Outcome, context: &Context<'a>) -> Program<'a> {
    Program::of(
        &checked.tests,
        unread_files(checked),
        context.settings,
        context.today,
    )
}

/// The files whose tests are missing from the summary, which its first page must own up to.
fn unread_files(outcome: &Outcome) -> Vec<String> {
    // With no readings at all, the failure says just that, and is about no one file.
    if Tally::of(&outcome.tests).with_readings() == 0 {
        return Vec::new();
    }
    outcome
        .failures
        .iter()
        .map(|failure| names::file_name(&failure.place).to_owned())
        .collect()
}

/// One file that cannot be written does not stop the others. None stands for one that was not
/// begun because the job was stopped.
fn write_files(
    program: &Program,
    press: &Press,
    request: &SummaryRequest,
    context: &Context,
) -> [Option<Result<Published, Failure>>; 4] {
    let SummaryRequest {
        destination,
        created,
    } = *request;
    let watcher = context.watcher;
    watcher.begin(Stage::Writing, 4);

    let step = |document: &str, write: &dyn Fn(Target) -> Result<Published, Failure>| {
        if watcher.should_stop() {
            return None;
        }
        let result = write(Target {
            destination,
            document,
        });
        watcher.advance(1);
        Some(result)
    };
    let pdf = |target: Target| {
        publish::pdf(
            target,
            "summary",
            documents::summary(press, program)?,
            press,
            created,
        )
    };
    let workbook = |target: Target| publish::bytes(target, program::workbook(program, created));
    let csv = |target: Target| publish::bytes(target, program::csv(program));
    let geojson = |target: Target| publish::bytes(target, program::geojson(program));

    // The workbook takes longer than the other three together.
    let (workbook, [pdf, csv, geojson]) = rayon::join(
        || step("results.xlsx", &workbook),
        || {
            [
                step("summary.pdf", &pdf),
                step("results.csv", &csv),
                step("hydrants.geojson", &geojson),
            ]
        },
    );
    [pdf, workbook, csv, geojson]
}

fn tally(program: &Program) -> ProgramTally {
    let count_of = |class| {
        program
            .hydrants
            .iter()
            .filter(|hydrant| hydrant.class() == class)
            .count()
    };

    let mut declines = Vec::new();
    for (hydrant, decline) in program.declines() {
        let id = hydrant.row.test.hydrant().unwrap_or_default();
        declines.push((id.to_owned(), decline.percent));
    }

    ProgramTally {
        hydrants: program.hydrants.len(),
        classes: Class::STRONGEST_FIRST.map(|class| (class, count_of(Some(class)))),
        unrated: count_of(None),
        declines,
        repaints: program.repaints().len(),
        retests: program.retests().len(),
    }
}
