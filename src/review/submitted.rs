//! One submitted PDF: its signatures, its record, and the results that it claims.

use std::io::Cursor;

use super::claims::{claims, note_lacking_allowance};
use super::copy::{Provenance, TestCopy};
use super::departures::departures;
use super::package::SentBinder;
use super::printed::{self, PrintedTests};
use super::{Examiner, page, typed};
use crate::model::Exhibit;
use crate::pdf::{self, Inspected, Ownership, PdfError, Stamp, signature};
use crate::read::{self, Worksheet};
use crate::record::{self, OpenedRecord};
use crate::rules::Status;
use crate::support::failure::{Failure, Remedy};

pub enum Submitted {
    Test(Box<TestCopy>),
    /// Another program's PDF, with the tests that its pages show.
    Printed(Worksheet),
    /// A binder just as flowcert wrote it.
    Binder(SentBinder),
    /// A PDF with no readings to recompute.
    Stray(Exhibit),
}

pub fn read(file: &str, bytes: &[u8], examiner: &Examiner) -> Result<Submitted, Failure> {
    let inspected = pdf::inspect(bytes).map_err(|error| error.at(file))?;
    let mut exhibit = Exhibit {
        file: file.into(),
        signatures: signature::facts(bytes, &inspected, examiner.anchors, examiner.now),
        ..Exhibit::default()
    };

    let record = match &inspected.attachments(record::FILE_NAME)[..] {
        [] => return without_record(exhibit, &inspected, bytes, examiner),
        [attachment] => OpenedRecord::read(attachment, file),
        _ => Err("holds the records of several documents".into()),
    };
    let record = match record {
        Ok(record) => record,
        Err(why) => {
            exhibit.no_record = Some(why);
            return Ok(Submitted::Stray(exhibit));
        }
    };

    exhibit.page_faults = match page_faults(&record, &inspected, bytes) {
        Ok(faults) => faults,
        Err(PdfError::Damaged(_)) => vec!["the pages cannot be read".into()],
        Err(error) => return Err(error.at(file)),
    };

    let results = &record.results;
    let mut test = record.test;
    exhibit.departures = departures(&record.settings, &test, examiner.settings);
    exhibit.claims = claims(results, &test);
    note_lacking_allowance(
        &mut exhibit.claims,
        &test,
        &record.settings,
        &examiner.settings.design,
    );
    exhibit.is_marked_incomplete = results
        .status
        .is_some_and(|status| status != Status::Complete);
    exhibit.later_record = record.later;
    if !results.has_flows() {
        exhibit.no_record = Some("has a record whose results take a newer flowcert".into());
    }
    test.exhibits.push(exhibit);

    // Only now, so that the reviewer's own defaults are not listed as the submitter's.
    read::complete(&mut test, &examiner.settings.read);

    let document = Provenance {
        version: record.version,
        kind: record.document,
        identifier: record.identifier,
        reissue: record.reissue,
        source: record.source,
    };
    Ok(Submitted::Test(Box::new(TestCopy {
        test,
        document: Some(document),
    })))
}

fn page_faults(
    record: &OpenedRecord,
    inspected: &Inspected,
    bytes: &[u8],
) -> Result<Vec<String>, PdfError> {
    let faults = page::faults(record, &inspected.text()?);

    // Nothing can have been laid over the pages of a file that is just as it was written.
    if !faults.is_empty() || is_untouched(bytes) {
        return Ok(faults);
    }
    Ok(Vec::from_iter(page::obscured(&pdf::pages::read(bytes)?)))
}

fn is_untouched(bytes: &[u8]) -> bool {
    matches!(
        Ownership::of(&mut Cursor::new(bytes)),
        Ok((Ownership::Own, _))
    )
}

fn without_record(
    mut exhibit: Exhibit,
    inspected: &Inspected,
    bytes: &[u8],
    examiner: &Examiner,
) -> Result<Submitted, Failure> {
    let mut readings = Vec::from_iter(examiner.readings);
    readings.retain(|reading| reading.file == exhibit.file);
    readings.sort_by_key(|reading| reading.ordinal);

    // flowcert's own pages are never read back. A summary's tables, for one, are no tests.
    if let Some(stamp) = Stamp::read(bytes)
        && readings.is_empty()
    {
        exhibit.no_record = Some(why_no_record(&stamp).into());
        if stamp.kind == "binder"
            && is_untouched(bytes)
            && let Ok(text) = inspected.text()
        {
            let identifiers = record::identifiers_in(&text);
            return Ok(Submitted::Binder(SentBinder {
                exhibit,
                identifiers,
            }));
        }
        return Ok(Submitted::Stray(exhibit));
    }

    let mut printed = printed::read(&exhibit.file, bytes, examiner.settings, examiner.recognizer)?;
    typed::apply(&readings, &mut printed, &examiner.settings.read)?;

    let PrintedTests {
        mut worksheet,
        unread,
    } = printed;
    if worksheet.tests.is_empty() {
        exhibit.no_record = Some(unread.why_nothing_was_read());
        return Ok(Submitted::Stray(exhibit));
    }

    exhibit.no_record = unread.why_not_all_was_read();
    exhibit.unrecognized_pages = unread.unrecognized;
    for test in &mut worksheet.tests {
        test.exhibits.push(exhibit.clone());
    }
    Ok(Submitted::Printed(worksheet))
}

/// Completes "The PDF …".
fn why_no_record(stamp: &Stamp) -> &'static str {
    match stamp.kind.as_str() {
        "binder" => "is a binder, a reading copy with no records",
        "report" | "certificate" => "has had its record removed",
        _ => "holds no flowcert record",
    }
}
