//! What all the documents of a run are made from.

use super::RenderRequest;
use super::plan::PlannedReport;
use crate::documents::{Press, ReportSubject};
use crate::jobs::pictures::SitePictures;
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
    pictures: &'a SitePictures<'a>,
    history: History<'a>,
}

impl<'a> Maker<'a> {
    pub fn new(
        tests: &'a [Assessed],
        press: &'a Press<'a>,
        pictures: &'a SitePictures<'a>,
        request: &'a RenderRequest<'a>,
        settings: &'a Settings,
    ) -> Self {
        Self {
            tests,
            press,
            request,
            settings,
            pictures,
            history: History::of(tests, settings.match_ids),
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
            map: self.pictures.map_of(&report.test.assessed.test),
            photos: self.pictures.photos_of(&report.test.assessed.test),
            identifier: identifier.to_owned(),
            will_be_signed: self.signer_of(report).is_some(),
        }
    }
}

/// Stands for a worksheet in a stamp, without giving its name away.
pub fn source_key(source: &Source) -> String {
    sha256([source.short_place().as_bytes()])[..12].to_owned()
}
