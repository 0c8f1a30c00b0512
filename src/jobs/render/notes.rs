//! Counts what a render did, and says what the user should know about it.

use std::collections::BTreeSet;

use super::RenderRequest;
use super::maker::Maker;
use super::place::PlacedTest;
use super::plan::PlannedReport;
use crate::jobs::{Outcome, Placement, RenderTally};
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

        let places = &mut self.documents[report.index];
        places.reserve_exact(placed.documents.len());
        for &(kind, placement) in &placed.documents {
            match kind {
                DocumentKind::Report => self.tally.reports += 1,
                DocumentKind::Certificate => self.tally.certificates += 1,
            }
            if maker.signer_of(report).is_some() {
                self.tally.signed += 1;
            }

            let place = maker.request.destination.place_of(&report.name_of(kind));
            match placement {
                Placement::Written => {}
                Placement::Kept => self.tally.kept += 1,
                Placement::Displacing => self.displaced.push(place.clone()),
            }
            places.push(place);
        }
    }

    pub fn add_to(self, outcome: &mut Outcome, request: &RenderRequest, criteria: &Criteria) {
        outcome.notes.extend(withheld(&outcome.tests, request));
        if !self.displaced.is_empty() {
            outcome.notes.push(format!(
                "Replaced what was made from another worksheet under the same name: {}.",
                words::list(&self.displaced, MOST_NAMED)
            ));
        }
        if !self.stale.is_empty() {
            outcome.notes.push(format!(
                "Now stale, as the worksheet no longer gives it: {}. Delete it or set it aside.",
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
    let chosen = request.only.and_then(|only| tests.get(only..=only));
    for Assessed {
        test,
        status,
        findings,
        ..
    } in chosen.unwrap_or(tests)
    {
        if let (Status::Incomplete, Some(first_error)) = (status, findings.first()) {
            reasons.push(format!("{} ({})", test.name(), first_error.rule));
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
