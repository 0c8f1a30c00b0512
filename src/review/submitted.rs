//! One submitted PDF: its signatures, its record, and the results that it claims.

use super::claims::claims;
use super::copy::{Provenance, TestCopy};
use super::departures::departures;
use super::{Examiner, page};
use crate::model::Exhibit;
use crate::pdf::{self, Inspected, PdfError, Stamp, signature};
use crate::read;
use crate::record::{self, OpenedRecord};
use crate::rules::Status;

pub enum Submitted {
    Test(Box<TestCopy>),
    /// A PDF with no readings to recompute.
    Stray(Exhibit),
}

pub fn read(file: &str, bytes: &[u8], examiner: &Examiner) -> Result<Submitted, PdfError> {
    let inspected = pdf::inspect(bytes)?;
    let mut exhibit = Exhibit {
        file: file.into(),
        signatures: signature::facts(bytes, &inspected, examiner.anchors, examiner.now),
        ..Exhibit::default()
    };

    let record = match record_in(&inspected, file, bytes) {
        Ok(record) => record,
        Err(why) => {
            exhibit.no_record = Some(why);
            return Ok(Submitted::Stray(exhibit));
        }
    };

    exhibit.page_faults = match inspected.text() {
        Ok(text) => page::faults(&record, &text),
        Err(PdfError::Damaged(_)) => vec!["the pages cannot be read".into()],
        Err(error) => return Err(error),
    };

    let results = &record.results;
    let mut test = record.test;
    exhibit.departures = departures(&record.settings, &test, examiner.settings);
    exhibit.claims = claims(results, &test);
    exhibit.is_marked_incomplete = results
        .status
        .is_some_and(|status| status != Status::Complete);
    exhibit.later_record = record.later;
    if !results.has_flows() {
        exhibit.no_record = Some("has a record whose results take a newer flowcert".into());
    }
    test.exhibits.push(exhibit);

    // Only now, so that the reviewer's own defaults are not listed as the submitter's.
    read::complete(&mut test, &examiner.settings.read.defaults);

    let document = Provenance {
        kind: record.document,
        identifier: record.identifier,
        source: record.source,
    };
    Ok(Submitted::Test(Box::new(TestCopy {
        test,
        document: Some(document),
    })))
}

/// The error completes "The PDF …".
fn record_in(inspected: &Inspected, file: &str, bytes: &[u8]) -> Result<OpenedRecord, String> {
    match &inspected.attachments(record::FILE_NAME)[..] {
        [attachment] => OpenedRecord::read(attachment, file),
        [] => Err(why_no_record(bytes).into()),
        _ => Err("holds the records of several documents".into()),
    }
}

fn why_no_record(bytes: &[u8]) -> &'static str {
    let stamp = Stamp::read(bytes);
    match stamp.as_ref().map(|stamp| stamp.kind.as_str()) {
        Some("binder") => "is a binder, a reading copy with no records",
        Some("report" | "certificate") => "has had its record removed",
        _ => "holds no flowcert record",
    }
}
