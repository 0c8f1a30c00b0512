//! `flowcert init`

use std::path::PathBuf;

use super::exit::Exit;
use super::text::Screen;
use crate::disk;
use crate::documents::starter;
use crate::jobs::Outcome;
use crate::model::units::System;
use crate::support::failure::Failure;

const NEXT_STEP: &str =
    "Fill in worksheet.xlsx. Then, in that folder: flowcert render worksheet.xlsx -o reports";
const REVIEWERS_NEXT_STEP: &str = "Put your own limits in flowcert.toml. Then: flowcert review \
    PACKAGE --config flowcert.toml --letter letter.pdf";

#[derive(clap::Args)]
pub struct InitArguments {
    /// The folder to write to [default: the current one]
    #[arg(value_name = "DIR")]
    folder: Option<PathBuf>,
    /// The units of the worksheet and the reports
    #[arg(
        long,
        value_enum,
        default_value = "us",
        hide_possible_values = true,
        value_name = "us|metric"
    )]
    units: System,
    /// Write a reviewer's policy, and no worksheet
    #[arg(long)]
    reviewer: bool,
}

pub fn run(arguments: &InitArguments, screen: &mut Screen) -> Result<Exit, Failure> {
    let folder = arguments.folder.clone().unwrap_or_default();
    let (files, next_step) = if arguments.reviewer {
        (vec![starter::policy(arguments.units)], REVIEWERS_NEXT_STEP)
    } else {
        let files = starter::files(arguments.units)
            .map_err(|error| Failure::writing(folder.display(), &error))?;
        (files.into(), NEXT_STEP)
    };

    let mut outcome = Outcome::default();
    for (name, bytes) in files {
        let path = folder.join(name);
        let place = path.display().to_string();
        match disk::create_new(&path, &bytes) {
            Ok(true) => outcome.written.push(place),
            Ok(false) => outcome
                .notes
                .push(format!("{place} is already there, and was left as it is.")),
            Err(failure) => outcome.failures.push(failure),
        }
    }
    Ok(screen.conclude(outcome, |outcome, screen| print(outcome, next_step, screen)))
}

fn print(outcome: &Outcome, next_step: &str, screen: &mut Screen) {
    for place in &outcome.written {
        screen.line(&format!("Wrote {place}"));
    }
    screen.notes(outcome);

    if outcome.failures.is_empty() {
        screen.gap();
        screen.line(next_step);
    }
}
