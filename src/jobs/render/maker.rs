//! What all the documents of a run are made from.

use super::RenderRequest;
use super::plan::PlannedReport;
use crate::documents::{Press, ReportSubject};
use crate::jobs::maps::Maps;
use crate::model::Source;
use crate::pdf::signature::Signer;
use crate::program::history::History;
use crate::rules::Assessed;
use crate::settings::Settings;
use crate::support::digest::sha256;

pub struct Maker<'a> {
    pub tests: &'a [Assessed],
    pub press: &'a Press<'a>,
    pub request: &'a RenderRequest<'a>,
    pub settings: &'a Settings,
    maps: &'a Maps<'a>,
    history: History<'a>,
}

impl<'a> Maker<'a> {
    pub fn new(
        tests: &'a [Assessed],
        press: &'a Press<'a>,
        maps: &'a Maps<'a>,
        request: &'a RenderRequest<'a>,
        settings: &'a Settings,
    ) -> Self {
        Self {
            tests,
            press,
            request,
            settings,
            maps,
            history: History::of(tests),
        }
    }

    pub fn signer_of(&self, report: &PlannedReport) -> Option<&'a Signer> {
        if report.is_complete() {
            self.request.signer
        } else {
            None
        }
    }

    pub fn subject(&self, report: &PlannedReport<'a>, identifier: &str) -> ReportSubject<'a> {
        ReportSubject {
            test: report.test,
            earlier: self.history.before(report.index).collect(),
            map: self.maps.of(&report.test.assessed.test),
            identifier: identifier.to_owned(),
            will_be_signed: self.signer_of(report).is_some(),
        }
    }
}

/// Stands for a worksheet in a stamp, without giving its name away.
pub fn source_key(source: &Source) -> String {
    sha256([source.short_place().as_bytes()])[..12].to_owned()
}
