//! Reads every worksheet among the inputs. One bad file never stops the others.

use rayon::prelude::*;

use super::input::{bytes_within_limit, too_large};
use super::{Context, Input, Inputs, Presence, Stage};
use crate::model::FlowTest;
use crate::program;
use crate::read::{self, DATA_EXTENSIONS, FileAccount, LOOSE_EXTENSIONS, PassedOver, Worksheet};
use crate::review;
use crate::support::failure::Failure;
use crate::support::names::has_extension;

const UNOPENED: &str = "could not be opened as a worksheet; give it by name to see why";

#[derive(Default)]
pub struct Loaded {
    pub accounts: Vec<FileAccount>,
    pub tests: Vec<FlowTest>,
    pub passed_over: Vec<PassedOver>,
    pub failures: Vec<Failure>,
}

/// What became of one file.
enum FileResult {
    Read(Worksheet),
    /// Holds why.
    PassedOver(&'static str),
}

/// None where it was stopped.
pub fn load(inputs: &Inputs, context: &Context) -> Option<Loaded> {
    let is_alone = matches!(&inputs.files[..], [only] if only.presence() == Presence::Named);
    let results = read_each(&inputs.files, context, |input| {
        read_file(input, is_alone, context)
    })?;

    let mut loaded = Loaded {
        failures: inputs.failures.clone(),
        ..Loaded::default()
    };
    for (input, result) in inputs.files.iter().zip(results) {
        match result {
            Ok(FileResult::Read(Worksheet { account, tests })) => {
                loaded.accounts.push(account);
                read::append(&mut loaded.tests, tests);
            }
            Ok(FileResult::PassedOver(reason)) => {
                loaded.passed_over.push(PassedOver {
                    file: input.name().into(),
                    reason: reason.into(),
                });
            }
            Err(failure) => loaded.failures.push(failure),
        }
    }
    Some(loaded)
}

/// Calls `read` for each file, on all cores, and gives the results in order. None where it was
/// stopped.
pub fn read_each<T: Send>(
    files: &[Box<dyn Input + '_>],
    context: &Context,
    read: impl Fn(&dyn Input) -> T + Sync,
) -> Option<Vec<T>> {
    let watcher = context.watcher;
    watcher.begin(Stage::Reading, files.len());

    let read_unless_stopped = |input: &dyn Input| {
        if watcher.should_stop() {
            return None;
        }
        let result = read(input);
        watcher.advance(1);
        Some(result)
    };
    let inputs: Vec<&dyn Input> = files.iter().map(Box::as_ref).collect();
    let results: Option<Vec<T>> = inputs.into_par_iter().map(read_unless_stopped).collect();

    // A stop during the last file may have cut that file short.
    if watcher.should_stop() { None } else { results }
}

fn read_file(input: &dyn Input, is_alone: bool, context: &Context) -> Result<FileResult, Failure> {
    let name = input.name();
    let settings = context.settings;
    let is_stray = input.presence() != Presence::Named;
    let is_stray_data = is_stray && has_extension(name, DATA_EXTENSIONS);
    let bytes = match bytes_within_limit(input)? {
        Some(bytes) => bytes,
        None if is_stray_data => return Ok(FileResult::PassedOver(UNOPENED)),
        None => return Err(too_large(input)),
    };

    if !is_stray && review::is_pdf(&bytes) {
        return review::tests_in_pdf(name, &bytes, settings, context.recognizer)
            .map(FileResult::Read);
    }

    // Read back beside its own sources, a summary would count every test twice.
    if !is_alone && program::is_export(&bytes) {
        return Ok(FileResult::PassedOver("results that flowcert wrote"));
    }

    // A folder's text files and web pages are as likely to be notes as worksheets.
    let may_be_anything = is_stray_data || (is_stray && has_extension(name, LOOSE_EXTENSIONS));
    match read::read(bytes, name, &settings.read) {
        Ok(worksheet) => Ok(FileResult::Read(worksheet)),
        Err(refusal) if may_be_anything && refusal.is_other_kind_of_file() => {
            Ok(FileResult::PassedOver("no flow test columns"))
        }
        Err(refusal) if is_stray_data && refusal.is_unopened() => {
            Ok(FileResult::PassedOver(UNOPENED))
        }
        Err(refusal) => Err(refusal.failure(name)),
    }
}
