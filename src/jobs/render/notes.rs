//! Counts what a render did, and says what the user should know about it.

use std::collections::BTreeSet;

use super::RenderRequest;
use super::maker::Maker;
use super::place::PlacedTest;
use super::plan::PlannedReport;
use crate::jobs::{Outcome, Placement, RenderTally, SUPERSEDED_FOLDER};
use crate::record::DocumentKind;
use crate::rules::{self, Assessed, Criteria, FileFinding, Status};
use crate::support::failure::Failure;
use crate::support::words;

/// The most that a note names.
const MOST_NAMED: usize = 10;

#[derive(Default)]
pub struct Aftermath {
    tally: RenderTally,
    /// For each test, where its documents are.
    documents: Vec<Vec<String>>,
    displaced: Vec<String>,
    reissued: Vec<String>,
    damaged: Vec<String>,
    unsigned: Vec<String>,
    /// The certificates that were set aside with no new one in their place.
    uncertified: Vec<String>,
    missing: BTreeSet<char>,
    pub binder: Option<String>,
    pub stale: Vec<String>,
    pub failures: Vec<Failure>,
}

impl Aftermath {
    pub fn of(reports: &[PlannedReport], placed: &[PlacedTest], maker: &Maker) -> Self {
        let mut aftermath = Self {
            documents: vec![Vec::new(); maker.tests.len()],
            ..Self::default()
        };
        for (report, placed) in reports.iter().zip(placed) {
            aftermath.count(report, placed, maker);
        }
        aftermath
    }

    fn count(&mut self, report: &PlannedReport, placed: &PlacedTest, maker: &Maker) {
        self.missing.extend(&placed.missing);
        self.failures.extend(placed.failure.as_deref().cloned());

        if placed.has_retired_certificate {
            self.uncertified
                .push(report.name_of(DocumentKind::Certificate));
        }

        let places = &mut self.documents[report.index];
        places.reserve_exact(placed.documents.len());
        for &(kind, placement) in &placed.documents {
            match kind {
                DocumentKind::Report => self.tally.reports += 1,
                DocumentKind::Certificate => self.tally.certificates += 1,
            }
            let is_left_as_it_was = maker.request.is_reissue && placement == Placement::Kept;
            if maker.signer_of(report).is_some() && !is_left_as_it_was {
                self.tally.signed += 1;
            }

            let place = maker.request.destination.place_of(&report.name_of(kind));
            match placement {
                Placement::Written => {}
                Placement::Kept => self.tally.kept += 1,
                Placement::Displacing => self.displaced.push(place.clone()),
                Placement::Superseding {
                    was_damaged,
                    has_lost_its_signature,
                } => {
                    self.tally.reissued += 1;
                    let list = if was_damaged {
                        &mut self.damaged
                    } else {
                        &mut self.reissued
                    };
                    list.push(report.name_of(kind));
                    if has_lost_its_signature {
                        self.unsigned.push(report.name_of(kind));
                    }
                }
            }
            places.push(place);
        }
    }

    fn notes_on_reissue(&self, request: &RenderRequest) -> Vec<String> {
        let mut notes = Vec::new();
        let mut note = |names: &[String], what: &str| {
            if !names.is_empty() {
                notes.push(format!("{what}: {}.", words::list(names, MOST_NAMED)));
            }
        };

        note(&self.reissued, "Reissued as a new revision");
        note(
            &self.damaged,
            "Made again, since the file there was damaged or altered",
        );
        note(
            &self.unsigned,
            "No longer signed, though the earlier issue was",
        );
        note(
            &self.uncertified,
            "Set aside, since its report has changed and it was not made again",
        );

        if !notes.is_empty() {
            notes.push(format!(
                "The earlier issues are in {}.",
                request.destination.place_of(SUPERSEDED_FOLDER)
            ));
        }
        notes
    }

    pub fn add_to(self, outcome: &mut Outcome, request: &RenderRequest, criteria: &Criteria) {
        outcome.notes.extend(withheld(&outcome.tests, request));
        if !self.displaced.is_empty() {
            outcome.notes.push(format!(
                "Replaced what was made from another worksheet under the same name: {}.",
                words::list(&self.displaced, MOST_NAMED)
            ));
        }
        outcome.notes.extend(self.notes_on_reissue(request));
        if !self.stale.is_empty() {
            outcome.notes.push(format!(
                "Now stale, as the worksheet no longer gives the same: {}. If its test was \
                 corrected after it went out, give --reissue. Otherwise delete it or set it aside.",
                words::list(&self.stale, MOST_NAMED)
            ));
        }

        let holder = "The text from settings, templates or file names";
        if let Some(finding) =
            rules::missing_glyphs(holder, &Vec::from_iter(self.missing), criteria)
        {
            outcome
                .findings
                .push(FileFinding::of_file(finding, &request.destination.name()));
        }

        outcome.written.extend(self.binder);
        outcome.failures.extend(self.failures);
        outcome.documents = self.documents;
        outcome.stale = self.stale;
        outcome.rendered = Some(self.tally);
    }
}

/// Says which tests did not get what was asked for, and why.
fn withheld(tests: &[Assessed], request: &RenderRequest) -> Option<String> {
    let asked_for = match (request.with_certificates, request.signer.is_some()) {
        (true, true) => "certificate or signature",
        (true, false) => "certificate",
        (false, true) => "signature",
        (false, false) => return None,
    };

    let mut reasons = Vec::new();
    for (index, assessed) in tests.iter().enumerate() {
        if assessed.status == Status::Incomplete
            && request.selection.includes(index, &assessed.test)
            && let Some(first_error) = assessed.findings.first()
        {
            reasons.push(format!("{} ({})", assessed.test.name(), first_error.rule));
        }
    }

    if reasons.is_empty() {
        return None;
    }
    Some(format!(
        "An incomplete test gets no {asked_for}: {}.",
        words::list(reasons, MOST_NAMED)
    ))
}
