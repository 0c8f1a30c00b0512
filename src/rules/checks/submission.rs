//! Rules about the documents in a package under review.

use crate::model::{Doubt, Exhibit};
use crate::rules::reporter::{Check, Reporter};
use crate::rules::subject::Subject;
use crate::rules::{Level, Rule, Topic};
use crate::support::words;

pub(super) static CHECKS: &[Check] = &[
    Check::Exhibit(&PAGE_DISAGREES_WITH_DATA, page_disagrees_with_data),
    Check::Exhibit(&NO_EMBEDDED_DATA, no_embedded_data),
    Check::Exhibit(&SCAN_NOT_READ, scan_not_read),
    Check::Exhibit(&NEWER_RECORD, newer_record),
    Check::Exhibit(&SUBMITTER_SETTINGS, submitter_settings),
    Check::Exhibit(&REISSUED, reissued),
    Check::Test(&DOCUMENTS_DISAGREE, documents_disagree),
];

static PAGE_DISAGREES_WITH_DATA: Rule = Rule {
    name: "page-disagrees-with-data",
    summary: "A PDF's pages do not show its record",
    explanation: "The text of the pages must show the record's hydrant, pressures, flows and \
        class, and in a report each point's residual and flow. It must also be the text that was \
        printed with that record. No figure may be covered, written over or cut off, whether by a \
        comment, a form field, a white box or a crop.",
    topic: Topic::Documents,
    ..Rule::REVIEW_ERROR
};

/// For example, a better test's page put in place of a report's own.
fn page_disagrees_with_data(exhibit: &Exhibit, report: &mut Reporter) {
    for fault in &exhibit.page_faults {
        let message = format!("In {}, {fault}.", exhibit.name());
        let hint = "Make the document again from the worksheet, and send it unedited.";
        report.add(message, hint);
    }
}

static NO_EMBEDDED_DATA: Rule = Rule {
    name: "no-embedded-data",
    summary: "A PDF holds no readings to recompute",
    explanation: "It has no flowcert record, and no flow test could be read from its pages. Its \
        figures have not been checked. A scan is read only with Tesseract, and only where its own \
        results confirm what was read.",
    ..Rule::REVIEW_ERROR
};

fn no_embedded_data(exhibit: &Exhibit, report: &mut Reporter) {
    let Some(why) = &exhibit.no_record else {
        return;
    };

    let message = format!("{} {why}, so its figures were not checked.", exhibit.name());
    let hint = "Send the readings as a worksheet, or the original report. A reviewer can also type \
        them into `flowcert calc`, with --claimed-flow-at-20.";
    report.add(message, hint);
}

static SCAN_NOT_READ: Rule = Rule {
    name: "scan-not-read",
    summary: "A PDF has scanned pages that were not read",
    explanation: "Its other pages were read, but these are pictures, and may hold a test too. \
        Reading them takes Tesseract, which is given at most 20 pages of one file.",
    level_in_review: Level::Warning,
    topic: Topic::Documents,
    ..Rule::REVIEW_ERROR
};

fn scan_not_read(exhibit: &Exhibit, report: &mut Reporter) {
    if !exhibit.unrecognized_pages.is_empty() {
        let pages = words::pages(&exhibit.unrecognized_pages);
        let message = format!(
            "In {}, the picture on {pages} was not read.",
            exhibit.name()
        );
        report.add(message, "Look whether it holds another test.");
    }
}

static NEWER_RECORD: Rule = Rule {
    name: "newer-record",
    summary: "A PDF's record holds more than this release knows",
    explanation: "A later flowcert made it. It is read as far as it can be, and what is passed \
        over may be a reading, a setting or a doubt that would change the result.",
    level_in_review: Level::Warning,
    topic: Topic::Documents,
    ..Rule::REVIEW_ERROR
};

fn newer_record(exhibit: &Exhibit, report: &mut Reporter) {
    const MOST_NAMED: usize = 6;

    let Some(record) = &exhibit.later_record else {
        return;
    };

    let mut message = format!(
        "{} has a record of version {}, which holds more than this release of flowcert knows. It \
         was read as far as it could be",
        exhibit.name(),
        record.version
    );
    if !record.unknown.is_empty() {
        message += ", without ";
        message += &words::list(&record.unknown, MOST_NAMED);
    }
    message.push('.');
    report.add(message, "Review it again with a newer flowcert.");
}

static SUBMITTER_SETTINGS: Rule = Rule {
    name: "submitter-settings",
    summary: "The submitter's settings shaped a report",
    explanation: "The submitter turned a rule off or down, changed the method, or filled a value \
        from settings rather than from the worksheet. The review applies the reviewer's policy and \
        method regardless.",
    level_in_review: Level::Warning,
    topic: Topic::Record,
    ..Rule::REVIEW_ERROR
};

/// For example, a report made with `missing-duration` turned off.
fn submitter_settings(exhibit: &Exhibit, report: &mut Reporter) {
    if exhibit.is_marked_incomplete {
        let name = exhibit.name();
        let message =
            format!("{name} was marked INCOMPLETE when it was made, and is not certified.");
        let hint = "Correct the findings that it lists, and make it again.";
        report.add(message, hint);
    }

    for departure in &exhibit.departures {
        let message = format!("The submitter {departure}.");
        report.add(message, "Confirm that this is intended and allowed.");
    }
}

static REISSUED: Rule = Rule {
    name: "reissued",
    summary: "A document supersedes another in the package",
    explanation: "Only the latest revision is judged. The finding says what has changed since each \
        earlier one.",
    level_in_review: Level::Warning,
    topic: Topic::Documents,
    ..Rule::REVIEW_ERROR
};

fn reissued(exhibit: &Exhibit, report: &mut Reporter) {
    for account in &exhibit.revisions {
        report.add(account.clone(), "Use only the latest revision.");
    }
}

static DOCUMENTS_DISAGREE: Rule = Rule {
    name: "documents-disagree",
    summary: "Copies of one test disagree",
    explanation: "A test's report, certificate and worksheet row must hold the same readings. The \
        report's are the ones recomputed.",
    topic: Topic::Documents,
    ..Rule::REVIEW_ERROR
};

/// For example, a residual of 60 psi in the report and 59 psi in the worksheet.
fn documents_disagree(subject: &Subject, report: &mut Reporter) {
    for doubt in &subject.test.doubts {
        if let Doubt::Disagreement(difference) = doubt {
            let hint = "Find which is right, and make all the documents again from it.";
            report.add(difference.clone(), hint);
        }
    }
}
