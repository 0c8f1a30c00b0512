//! `flowcert check`

use std::path::PathBuf;

use super::exit::Exit;
use super::options::{ReadingFlags, SettingsSearch};
use super::text::Screen;
use crate::disk;
use crate::jobs::{self, Outcome};
use crate::support::failure::Failure;

/// With more tests than this, the table of results is left out.
const MOST_RESULTS: usize = 50;

#[derive(clap::Args)]
pub struct CheckArguments {
    /// Worksheets: files, folders or wildcards. A PDF is read where it is named
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    reading: ReadingFlags,
}

pub fn run(arguments: &CheckArguments, screen: &mut Screen) -> Result<Exit, Failure> {
    let settings = arguments.reading.settings(SettingsSearch::CurrentFolder)?;
    let context = arguments
        .reading
        .setup
        .context(&settings, screen.printing)?;

    let outcome = jobs::check(&disk::find_worksheets(&arguments.inputs), &context);
    Ok(screen.conclude(outcome, print))
}

fn print(outcome: &Outcome, screen: &mut Screen) {
    screen.accounts_in_full(outcome);
    screen.results(outcome, MOST_RESULTS);
    screen.confirmations(outcome);
    screen.findings(outcome);
    screen.tally(outcome);
}
