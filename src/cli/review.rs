//! `flowcert review`

use std::fs;
use std::path::PathBuf;

use jiff::Timestamp;

use super::exit::Exit;
use super::options::{ReadingFlags, SettingsSearch, creation_time};
use super::text::Screen;
use crate::disk::{self, NamedFile};
use crate::documents::Sender;
use crate::jobs::{self, LetterRequest, ReviewRequest};
use crate::pdf::signature::Anchors;
use crate::support::failure::{Failure, Remedy};

#[derive(clap::Args)]
pub struct ReviewArguments {
    /// The package: PDFs, worksheets, folders, zips or wildcards
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// A signer's or an authority's certificate that you trust; may be repeated
    #[arg(long, value_name = "CERT.pem")]
    trust: Vec<PathBuf>,
    /// Write a review letter to send back
    #[arg(long, value_name = "FILE.pdf")]
    letter: Option<PathBuf>,
    /// Your own number for the review, for the letter
    #[arg(long, value_name = "TEXT", requires = "letter")]
    reference: Option<String>,
    /// Your name, for the letter
    #[arg(long, value_name = "NAME", requires = "letter")]
    reviewer: Option<String>,
    /// A paragraph of your own, for the letter; may be repeated
    #[arg(long, value_name = "TEXT", requires = "letter")]
    comment: Vec<String>,
    /// Replace a letter that was signed, or a file that flowcert did not write
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    reading: ReadingFlags,
}

pub fn run(arguments: &ReviewArguments, screen: &mut Screen) -> Result<Exit, Failure> {
    // A reviewer may well be inside the package's folder, whose settings are the submitter's.
    let settings = arguments.reading.settings(SettingsSearch::None)?;
    let context = arguments
        .reading
        .setup
        .context(&settings, screen.printing)?;

    let anchors = anchors(&arguments.trust)?;
    let letter_path = arguments.letter.as_deref();
    let letter_file = letter_path.map(|path| NamedFile::new(path, arguments.force));
    let sender = Sender {
        reference: arguments.reference.clone(),
        reviewer: arguments.reviewer.clone(),
        comments: arguments.comment.clone(),
    };
    let mut request = ReviewRequest {
        anchors: &anchors,
        now: Timestamp::now(),
        readings: &[],
        letter: None,
    };
    if let Some(file) = &letter_file {
        request.letter = Some(LetterRequest {
            target: file.target(),
            created: creation_time()?,
            sender: &sender,
        });
    }

    let outcome = jobs::review(
        &disk::find_package(&arguments.inputs, letter_path),
        &request,
        &context,
    )?;
    Ok(screen.conclude(outcome, |outcome, screen| screen.review(outcome)))
}

fn anchors(paths: &[PathBuf]) -> Result<Anchors, Failure> {
    let mut anchors = Anchors::default();

    for path in paths {
        let file = fs::read(path).map_err(|error| Failure::reading(path.display(), &error))?;
        anchors
            .add(&file)
            .map_err(|complaint| complaint.at(path.display()))?;
    }
    Ok(anchors)
}
