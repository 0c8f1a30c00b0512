//! `flowcert summary`

use std::path::{Path, PathBuf};

use super::exit::Exit;
use super::options::{ReadingFlags, SettingsSearch, creation_time};
use super::text::Screen;
use crate::disk::{self, Folder};
use crate::jobs::{self, Outcome, ProgramTally, SummaryRequest};
use crate::model::Class;
use crate::model::units::System;
use crate::settings::IdMatching;
use crate::support::failure::Failure;
use crate::support::{names, words};

#[derive(clap::Args)]
pub struct SummaryArguments {
    /// Worksheets, of one year or several: files, folders or wildcards
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// The folder to write to
    #[arg(long, short, value_name = "DIR")]
    output: PathBuf,
    /// Your list of hydrants, such as an export from the GIS, for positions, cap colors and service
    #[arg(long, value_name = "FILE")]
    inventory: Option<PathBuf>,
    /// Which ids are one hydrant's [default: exact]
    #[arg(long, value_enum, value_name = "HOW")]
    match_ids: Option<IdMatching>,
    /// Replace files that flowcert did not write, or that were edited since
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    reading: ReadingFlags,
}

pub fn run(arguments: &SummaryArguments, screen: &mut Screen) -> Result<Exit, Failure> {
    let mut settings = arguments.reading.settings(SettingsSearch::CurrentFolder)?;
    settings.match_ids = arguments.match_ids.unwrap_or(settings.match_ids);
    let inventory = arguments
        .inventory
        .as_deref()
        .or(settings.inventory.as_ref().map(Path::new));

    let context = arguments
        .reading
        .setup
        .context(&settings, screen.printing)?;
    let request = SummaryRequest {
        destination: &Folder::new(&arguments.output, arguments.force),
        is_wanted: &|_| true,
        created: creation_time()?,
    };

    let outcome = jobs::summary(
        &disk::find_program(&arguments.inputs, inventory),
        &request,
        &context,
    )?;
    Ok(screen.conclude(outcome, |outcome, screen| {
        print(outcome, &arguments.output, screen)
    }))
}

fn print(outcome: &Outcome, folder: &Path, screen: &mut Screen) {
    screen.accounts_in_brief(outcome);
    screen.findings(outcome);
    screen.tally(outcome);

    if let Some(program) = &outcome.program {
        print_program(program, outcome.units, screen);
    }
    if !outcome.written.is_empty() {
        let files = file_names(&outcome.written);
        screen.line(&format!("Wrote {files} to {}.", folder.display()));
    }
    if !outcome.for_the_field.is_empty() {
        let files = file_names(&outcome.for_the_field);
        screen.paragraph("", &format!("For the field, it also wrote {files}."));
    }
}

fn file_names(places: &[String]) -> String {
    words::list(places.iter().map(|place| names::file_name(place)), 8)
}

fn print_program(program: &ProgramTally, units: System, screen: &mut Screen) {
    let mut counts = Vec::new();
    for class in Class::STRONGEST_FIRST {
        let count = program.count(|hydrant| hydrant.class == Some(class));
        counts.push(format!("{} class {}", words::number(count), class.name()));
    }
    let unrated = program.count(|hydrant| hydrant.class.is_none() && hydrant.in_service);
    counts.push(format!("{} with no usable test", words::number(unrated)));

    let out_of_service = program.count(|hydrant| !hydrant.in_service);
    if out_of_service > 0 {
        counts.push(format!("{} out of service", words::number(out_of_service)));
    }
    screen.line(&format!(
        "{}: {}.",
        words::count(program.hydrants.len(), "hydrant"),
        counts.join(", ")
    ));

    if !program.declines.is_empty() {
        let declines = program.declines.iter();
        let falls = declines
            .map(|(hydrant, percent)| format!("{hydrant} (by {}%)", words::figure(*percent, 0)));
        screen.line(&format!("Flow fell at {}.", words::list(falls, 8)));
    }

    screen.line(&format!(
        "{} to repaint, {} to test.",
        words::count(program.count(|hydrant| hydrant.needs_repaint), "cap"),
        words::count(program.count(|hydrant| hydrant.needs_test), "hydrant")
    ));

    let mut water = format!("The tests used {} of water", units.show(program.water_used));
    if program.water_left_out > 0 {
        water += &format!(
            ", besides {} with no result or no duration",
            words::count(program.water_left_out, "test")
        );
    }
    screen.line(&(water + "."));
}
