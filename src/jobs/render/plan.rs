//! Which tests get a report, and under what name.

use super::RenderRequest;
use super::names::{self, Names};
use crate::model::FlowTest;
use crate::record::DocumentKind;
use crate::rules::{Assessed, Rated, Status};
use crate::settings::Settings;
use crate::support::words;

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

    reports.retain(|report| {
        request
            .selection
            .includes(report.index, &report.test.assessed.test)
    });

    // It is the binder's order. Each name was settled above, in the worksheets' order.
    if request.binder.is_some() {
        let name = |test: &'a FlowTest| test.id().or(test.hydrant());
        reports.sort_by(|one, other| {
            let (one, other) = (&one.test.assessed.test, &other.test.assessed.test);
            let by_name = match (name(one), name(other)) {
                (Some(one), Some(other)) => words::natural_order(one, other),
                (one, other) => one.is_none().cmp(&other.is_none()),
            };
            by_name.then(one.date().cmp(&other.date()))
        });
    }
    reports
}
