//! The letter's lists of corrections and remarks.

use serde::Serialize;

use crate::documents::findings::hint_for_reader;
use crate::model::{FlowTest, Shape};
use crate::review::Review;
use crate::rules::{Assessed, Finding};
use crate::support::{group, names, words};

const MOST_SUBJECTS_NAMED: usize = 30;
const UNREAD_HINT: &str =
    "It could not be reviewed. Send it again, undamaged and without a password.";

#[derive(Serialize)]
pub struct LetterItem {
    /// The tests or the file that it is about, unless the message begins with that.
    subject: Option<String>,
    message: String,
    hint: String,
}

/// A finding, with the test or the file that it is about.
struct AttributedFinding<'a> {
    finding: &'a Finding,
    subject: String,
}

/// The findings that fail the package, and then the files that could not be read.
pub fn corrections(review: &Review, tests: &[&Assessed]) -> Vec<LetterItem> {
    let mut corrections = items(review, tests, |finding| finding.fails(review.is_strict));

    for failure in &review.package.failures {
        corrections.push(LetterItem {
            subject: Some(names::file_name(&failure.place).into()),
            message: failure.message.clone(),
            hint: UNREAD_HINT.into(),
        });
    }
    corrections
}

/// The findings that need no correction.
pub fn remarks(review: &Review, tests: &[&Assessed]) -> Vec<LetterItem> {
    items(review, tests, |finding| !finding.fails(review.is_strict))
}

/// Findings in the same words become one item, which names all their tests.
fn items(
    review: &Review,
    tests: &[&Assessed],
    is_wanted: impl Fn(&Finding) -> bool,
) -> Vec<LetterItem> {
    let mut wanted = Vec::new();

    for assessed in tests {
        for finding in &assessed.findings {
            // A finding that a whole sheet shares is among the review's own, below.
            if !finding.is_shared && is_wanted(finding) {
                let subject = name_with_cell(&assessed.test, finding);
                wanted.push(AttributedFinding { finding, subject });
            }
        }
    }

    for of_file in &review.findings {
        let finding = &of_file.finding;
        if is_wanted(finding) {
            let subject = names::place(names::file_name(&of_file.file), of_file.sheet.as_deref());
            wanted.push(AttributedFinding { finding, subject });
        }
    }

    let groups = group::by_key(wanted, |attributed| Some(&attributed.finding.message));
    groups.iter().map(|alike| merged(alike)).collect()
}

/// "FT-1 (cell F2 of tests.csv)"
fn name_with_cell(test: &FlowTest, finding: &Finding) -> String {
    match finding.cell {
        Some(page) if page.page().is_some() && test.source.shape == Shape::Page => {
            format!("{} ({page} of {})", test.name(), test.source.file_name())
        }
        Some(page) if page.page().is_some() => test.name(),
        // A record keeps the cells of its doubts, which are not cells of the PDF.
        Some(cell) if test.source.shape == Shape::Record => {
            format!("{} (cell {cell} of its worksheet)", test.name())
        }
        Some(cell) => format!(
            "{} (cell {cell} of {})",
            test.name(),
            test.source.file_name()
        ),
        None => test.name(),
    }
}

fn merged(alike: &[AttributedFinding]) -> LetterItem {
    let finding = alike[0].finding;
    let mut subjects: Vec<&String> = alike.iter().map(|attributed| &attributed.subject).collect();
    subjects.dedup();
    let subjects = words::list(subjects, MOST_SUBJECTS_NAMED);
    let is_in_message = finding.message.starts_with(&format!("{subjects} "));

    LetterItem {
        subject: if is_in_message { None } else { Some(subjects) },
        message: finding.message.clone(),
        hint: hint_for_reader(&finding.hint),
    }
}
