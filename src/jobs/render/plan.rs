//! Which tests get a report, and under what name.

use std::cmp::Ordering;

use super::RenderRequest;
use super::names::{self, Names};
use crate::model::FlowTest;
use crate::record::DocumentKind;
use crate::rules::{Assessed, Rated, Status};
use crate::settings::Settings;
use crate::support::order;

pub struct PlannedReport<'a> {
    /// The test's place among all the tests.
    pub index: usize,
    pub test: Rated<'a>,
    /// What its documents' names begin with.
    stem: String,
}

impl PlannedReport<'_> {
    pub fn name_of(&self, kind: DocumentKind) -> String {
        names::file_name(&self.stem, kind)
    }

    /// Only a complete test is certified or signed.
    pub fn is_complete(&self) -> bool {
        self.test.assessed.status == Status::Complete
    }
}

/// Names are settled before any work is shared out, so that they do not depend on its order.
pub fn plan<'a>(
    tests: &'a [Assessed],
    request: &RenderRequest,
    settings: &Settings,
) -> Vec<PlannedReport<'a>> {
    let mut names = Names::default();
    if let Some(binder) = request.binder {
        names.reserve(binder.document);
    }

    let mut reports = Vec::new();
    for (index, assessed) in tests.iter().enumerate() {
        if let Some(test) = assessed.rated() {
            let stem = names.unique(names::wanted_stem(assessed, settings));
            reports.push(PlannedReport { index, test, stem });
        }
    }

    let selection = request.selection;
    reports.retain(|report| selection.includes(report.index, &report.test.assessed.test));

    // Each name was settled above, so the binder's order changes none.
    if request.binder.is_some() {
        reports
            .sort_by(|one, other| binder_order(&one.test.assessed.test, &other.test.assessed.test));
    }
    reports
}

/// By test id, or else by hydrant, and then by date.
fn binder_order(one: &FlowTest, other: &FlowTest) -> Ordering {
    let by_name =
        order::natural_or_last(one.id().or(one.hydrant()), other.id().or(other.hydrant()));
    by_name.then(one.date().cmp(&other.date()))
}
