//! Finds what an earlier run wrote from these worksheets and this one no longer would.

use std::collections::HashSet;
use std::sync::Arc;

use rayon::prelude::*;

use super::Selection;
use super::maker::{Maker, source_key};
use super::names;
use super::place::PlacedTest;
use super::plan::PlannedReport;
use crate::pdf::Stamp;
use crate::record::DocumentKind;
use crate::rules::{Assessed, Status};

/// Where each stale document is, in order of name.
pub fn find(reports: &[PlannedReport], placed: &[PlacedTest], maker: &Maker) -> Vec<String> {
    let destination = maker.request.destination;
    let mut others = other_pdfs(reports, placed, destination.documents());
    // Nothing is known of the documents of tests that were not asked for.
    if maker.request.selection != Selection::All {
        let own: HashSet<String> = reports
            .iter()
            .map(|report| report.name_of(DocumentKind::Certificate))
            .collect();
        others.retain(|name| own.contains(name));
    }
    if others.is_empty() {
        return Vec::new();
    }
    others.sort_unstable();

    let present = PresentRun::of(reports, placed, maker);
    let is_stale = |name: &String| {
        destination
            .stamp_of(name)
            .is_some_and(|stamp| present.outdates(name, &stamp))
    };
    others
        .into_par_iter()
        .filter(is_stale)
        .map(|name| destination.place_of(&name))
        .collect()
}

/// The PDFs in the destination that this run did not put there.
fn other_pdfs(reports: &[PlannedReport], placed: &[PlacedTest], names: Vec<String>) -> Vec<String> {
    let mut others: HashSet<String> = names
        .into_iter()
        .filter(|name| name.ends_with(".pdf"))
        .collect();

    for (report, placed) in reports.iter().zip(placed) {
        for &(kind, _) in &placed.documents {
            others.remove(&report.name_of(kind));
        }
    }
    others.into_iter().collect()
}

/// What is needed to tell whether an earlier document belongs to this run, and still holds.
#[derive(Default)]
struct PresentRun<'a> {
    /// The key of each sheet that was read.
    sources: HashSet<String>,
    /// The names that this run's tests would be given.
    names: HashSet<String>,
    /// The kind and identifier of each document that these tests could have, asked for or not.
    valid: HashSet<(&'a str, &'a str)>,
}

impl<'a> PresentRun<'a> {
    fn of(reports: &[PlannedReport], placed: &'a [PlacedTest], maker: &Maker) -> Self {
        let mut run = Self::default();

        let share_a_sheet =
            |one: &Assessed, other: &Assessed| Arc::ptr_eq(&one.test.source, &other.test.source);
        for sheet in maker.tests.chunk_by(share_a_sheet) {
            run.sources.insert(source_key(&sheet[0].test.source));
        }

        for test in maker.tests {
            if test.status != Status::Untested {
                let stem = names::wanted_stem(test, maker.settings);
                let names = DocumentKind::ALL.map(|kind| names::file_name(&stem, kind));
                run.names.extend(names);
            }
        }

        for (report, placed) in reports.iter().zip(placed) {
            run.valid
                .insert((DocumentKind::Report.name(), &placed.identifier));
            if report.is_complete() {
                run.valid
                    .insert((DocumentKind::Certificate.name(), &placed.identifier));
            }
        }
        run
    }

    fn outdates(&self, name: &str, stamp: &Stamp) -> bool {
        // A binder or a letter is about no one test.
        if stamp.identifier == Stamp::NONE {
            return false;
        }

        // A worksheet may have been renamed, so a document's name counts as much as its source.
        let is_ours = self.sources.contains(&stamp.source) || self.names.contains(name);
        let document = (stamp.kind.as_str(), stamp.identifier.as_str());
        is_ours && !self.valid.contains(&document)
    }
}
