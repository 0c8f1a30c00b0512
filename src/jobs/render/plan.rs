//! Which tests get a report, and under what name.

use super::RenderRequest;
use super::names::{self, Names};
use crate::record::DocumentKind;
use crate::rules::{Assessed, Rated, Status};
use crate::settings::Settings;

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
    reports
}
