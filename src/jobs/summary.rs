//! Sums up a test program: a PDF, a workbook, a CSV file and a map layer for the office, and lists
//! and corrections for the field.

use jiff::Timestamp;
use rayon::prelude::*;

use super::check::check_by;
use super::input::bytes_of;
use super::publish::{self, BookmarkedPart, Published};
use super::render::Names;
use super::{Context, Destination, Input, Inputs, Outcome, ProgramTally, Stage, Target, file_stem};
use crate::documents::{self, FieldList, Press, worksheets};
use crate::program::{self, Crew, Program};
use crate::read::Inventory;
use crate::rules::{Mode, Tally};
use crate::support::failure::Failure;
use crate::support::names;

pub struct SummaryRequest<'a> {
    pub destination: &'a dyn Destination,
    /// Whether to make the file of this name.
    pub is_wanted: &'a (dyn Fn(&str) -> bool + Sync),
    pub created: Timestamp,
}

enum SummaryFile<'a> {
    Pdf,
    Workbook,
    Csv,
    MapLayer,
    List(FieldList),
    /// With the number of the round.
    Corrections(Crew<'a>, u16),
}

/// What the names of the crews' workbooks begin with.
pub const CORRECTIONS: &str = "corrections";

/// In place of the usual advice to use `--force`, which would erase a crew's work.
const IF_CORRECTED: &str = "If a crew has corrected it, move it to your worksheets, and give it \
    with them. If it is open in Excel, close it.";

/// As `check` does, and reads the inventory too.
pub fn survey(inputs: &Inputs, context: &Context) -> Result<Outcome, Failure> {
    // It goes first, since every count would be wrong without it.
    let inventory = match &inputs.inventory {
        Some(input) => Some(read_inventory(input.as_ref(), context)?),
        None => None,
    };

    match check_by(&context.criteria(Mode::Check), inputs, inventory, context) {
        Some(checked) => Ok(checked.outcome),
        None => Ok(Outcome::stopped(&inputs.description)),
    }
}

pub fn summary(
    inputs: &Inputs,
    request: &SummaryRequest,
    context: &Context,
) -> Result<Outcome, Failure> {
    let press = Press::new(context.settings)?;
    let criteria = context.criteria(Mode::Check);
    let mut outcome = survey(inputs, context)?;
    if outcome.tests.is_empty() {
        return Ok(outcome);
    }

    let program = program_of(&outcome, context);
    let findings = program.findings(&outcome.accounts, &inputs.description, &criteria);
    let (notes, tally) = (program.notes(), ProgramTally::of(&program));
    let results = request
        .destination
        .open()
        .map(|()| write_files(&program, &press, request, context));

    outcome.findings.extend(findings);
    outcome.notes.extend(notes);
    outcome.program = Some(tally);
    match results {
        Ok(results) => note_files(results, &mut outcome, request, context),
        Err(failure) => outcome.failures.push(failure),
    }
    Ok(outcome)
}

/// The hydrants that a summary of this survey is about.
pub fn program_of<'a>(surveyed: &'a Outcome, context: &Context<'a>) -> Program<'a> {
    Program::of(
        &surveyed.tests,
        surveyed.inventory.as_ref(),
        unread_files(surveyed),
        context.settings,
        context.today,
    )
}

fn read_inventory(input: &dyn Input, context: &Context) -> Result<Inventory, Failure> {
    let name = input.name();
    let inventory = Inventory::read(bytes_of(input)?, name, &context.settings.read);
    inventory.map_err(|refusal| refusal.failure(name))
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

/// Each file with its name.
fn files_of<'a>(program: &Program<'a>) -> Vec<(String, SummaryFile<'a>)> {
    let mut files = vec![
        ("summary.pdf".into(), SummaryFile::Pdf),
        ("results.xlsx".into(), SummaryFile::Workbook),
        ("results.csv".into(), SummaryFile::Csv),
        ("hydrants.geojson".into(), SummaryFile::MapLayer),
    ];
    for list in FieldList::ALL {
        files.push((list.file_name().into(), SummaryFile::List(list)));
    }

    // Each round has names of its own, so that none can replace what a crew has corrected.
    let round = program::next_round(program.tests);
    let mut names = Names::default();
    for crew in program::crews(program.tests) {
        let stem = names.unique(file_stem(crew.name).unwrap_or_else(|| "crew".into()));
        files.push((
            format!("{CORRECTIONS}-{round}-{stem}.xlsx"),
            SummaryFile::Corrections(crew, round),
        ));
    }
    files
}

/// What became of one file.
struct SummaryResult {
    is_for_the_field: bool,
    /// None where it was not begun, because the job was stopped.
    published: Option<Result<Published, Failure>>,
}

/// One file that cannot be written does not stop the others.
fn write_files(
    program: &Program,
    press: &Press,
    request: &SummaryRequest,
    context: &Context,
) -> Vec<SummaryResult> {
    let mut files = files_of(program);
    files.retain(|(name, _)| (request.is_wanted)(name));
    let watcher = context.watcher;
    watcher.begin(Stage::Writing, files.len());

    let write = |(name, file): &(String, SummaryFile)| {
        let target = Target {
            destination: request.destination,
            document: name,
        };
        let published = (!watcher.should_stop())
            .then(|| write_file(file, target, program, press, request.created));
        watcher.advance(1);

        SummaryResult {
            is_for_the_field: matches!(file, SummaryFile::List(_) | SummaryFile::Corrections(..)),
            published,
        }
    };

    // The workbook takes as long as all the others together, so it must not wait for any of them.
    let is_the_workbook = |(_, file): &(String, SummaryFile)| matches!(file, SummaryFile::Workbook);
    let place = files.iter().position(is_the_workbook);
    let workbook = place.map(|place| files.remove(place));
    let (of_workbook, mut results): (_, Vec<_>) = rayon::join(
        || workbook.as_ref().map(write),
        || files.par_iter().with_max_len(1).map(write).collect(),
    );
    if let Some((place, result)) = place.zip(of_workbook) {
        results.insert(place, result);
    }

    request.destination.close();
    results
}

fn write_file(
    file: &SummaryFile,
    target: Target,
    program: &Program,
    press: &Press,
    created: Timestamp,
) -> Result<Published, Failure> {
    match file {
        SummaryFile::Pdf => {
            let summary = documents::summary(press, program)?;
            publish::pdf(target, "summary", summary, press, created)
        }
        SummaryFile::Workbook => publish::bytes(target, program::workbook(program, created)),
        SummaryFile::Csv => publish::bytes(target, program::csv(program)),
        SummaryFile::MapLayer => publish::bytes(target, program::geojson(program)),
        SummaryFile::List(list) => {
            let parts = list.parts(program).into_iter().map(|part| {
                Ok(BookmarkedPart {
                    bookmark: part.bookmark(),
                    composed: part.compose(press, program)?,
                })
            });
            publish::pdf_in_parts(target, "list", list.title(), parts, press, created)
        }
        SummaryFile::Corrections(crew, round) => {
            let units = program.settings.read.units;
            let workbook = worksheets::corrections(crew, *round, units, created);
            publish::bytes(target, workbook).map_err(|mut failure| {
                let documents = target.destination.documents();
                if documents.iter().any(|name| name == target.document) {
                    failure.hint = IF_CORRECTED.into();
                }
                failure
            })
        }
    }
}

fn note_files(
    results: Vec<SummaryResult>,
    outcome: &mut Outcome,
    request: &SummaryRequest,
    context: &Context,
) {
    let criteria = context.criteria(Mode::Check);
    let mut is_whole = true;

    for result in results {
        let Some(published) = result.published else {
            is_whole = false;
            continue;
        };

        let place = publish::note(published, outcome, &criteria);
        if result.is_for_the_field {
            outcome.for_the_field.extend(place);
        } else {
            outcome.written.extend(place);
        }
    }

    if !is_whole {
        outcome.note_stopped(&request.destination.name());
    }
}
