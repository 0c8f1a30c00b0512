//! Hands over a document that covers several tests: a review letter, or a file of a summary.

use std::collections::BTreeSet;
use std::io;

use jiff::Timestamp;

use super::{Outcome, Target};
use crate::documents::{Composed, Press};
use crate::pdf::{Stamp, Writer};
use crate::rules::{self, Criteria};
use crate::support::failure::Failure;

pub struct Published {
    place: String,
    /// Characters that no font has.
    missing: Vec<char>,
}

pub struct BookmarkedPart {
    pub bookmark: Option<String>,
    pub composed: Composed,
}

/// Publishes a PDF that holds these pages and nothing else. `kind` is one word, for its stamp.
pub fn pdf(
    target: Target,
    kind: &str,
    composed: Composed,
    press: &Press,
    created: Timestamp,
) -> Result<Published, Failure> {
    let title = composed.title.clone();
    let whole = BookmarkedPart {
        bookmark: None,
        composed,
    };
    pdf_in_parts(target, kind, &title, [Ok(whole)], press, created)
}

/// The same for a long document, whose parts are laid out one at a time.
pub fn pdf_in_parts(
    target: Target,
    kind: &str,
    title: &str,
    parts: impl IntoIterator<Item = Result<BookmarkedPart, Failure>>,
    press: &Press,
    created: Timestamp,
) -> Result<Published, Failure> {
    let unwritable = |error| Failure::writing(target.place(), &error);
    let mut writer =
        Writer::new(Vec::new(), &Stamp::of_kind(kind), title, created).map_err(unwritable)?;

    let mut missing = BTreeSet::new();
    for part in parts {
        let BookmarkedPart { bookmark, composed } = part?;
        let drawn = press.print(composed.pages)?;
        if let Some(bookmark) = bookmark {
            writer.bookmark(bookmark);
        }
        writer
            .add(&drawn, None, drawn.page_count())
            .map_err(unwritable)?;
        missing.extend(drawn.missing);
    }

    let published = bytes(target, writer.finish().map(|(file, _)| file))?;
    Ok(Published {
        missing: missing.into_iter().collect(),
        ..published
    })
}

/// Publishes a file, or says why it could not be made.
pub fn bytes(target: Target, file: io::Result<Vec<u8>>) -> Result<Published, Failure> {
    let place = target.place();
    let file = file.map_err(|error| Failure::writing(&place, &error))?;

    target.destination.put(target.document, &file)?;
    Ok(Published {
        place,
        missing: Vec::new(),
    })
}

/// Puts what went wrong with such a document in the outcome. Returns its place if it was written.
pub fn note(
    result: Result<Published, Failure>,
    outcome: &mut Outcome,
    criteria: &Criteria,
) -> Option<String> {
    let Published { place, missing } = match result {
        Ok(published) => published,
        Err(failure) => {
            outcome.failures.push(failure);
            return None;
        }
    };

    // A box on such a page is no fault of the tests, so it is a note and not a finding.
    if let Some(finding) = rules::missing_glyphs(&place, &missing, criteria) {
        outcome
            .notes
            .push(format!("{} {}", finding.message, finding.hint));
    }
    Some(place)
}
