//! The record as this release writes it.

use serde::Serialize;
use serde_json::Value as Json;

use super::format::{DocumentKind, FORMAT, VERSION, WorksheetPlace, identifier, page_digest};
use super::readings::Readings;
use super::{Results, UsedSettings};
use crate::model::Reissue;
use crate::model::units::System;
use crate::rules::{Finding, Rated, Severity};
use crate::settings::Settings;
use crate::support::words;

#[derive(Serialize)]
pub struct Record {
    format: String,
    version: u64,
    generator: String,
    document: DocumentKind,
    /// A digest of the readings and settings, so a report and its certificate share it.
    pub identifier: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    reissue: Option<Reissue>,
    /// The units of the page. The record's own figures are always in US units.
    printed_units: System,
    source: WorksheetPlace,
    readings: Readings,
    settings: UsedSettings,
    results: Results,
    findings: Vec<NotedFinding>,
    /// Ties the identifier to the text of the pages.
    page_digest: String,
}

/// A finding without its message, which may speak of other tests.
#[derive(Serialize)]
struct NotedFinding {
    rule: String,
    severity: Severity,
}

impl NotedFinding {
    fn of(finding: &Finding) -> Self {
        Self {
            rule: finding.rule.name.into(),
            severity: finding.severity,
        }
    }
}

impl Record {
    /// A report's record, not yet tied to any page.
    pub fn of(rated: Rated, settings: &Settings) -> Self {
        let test = &rated.assessed.test;
        let readings = Readings::of(test, settings.read.units);
        let used_settings = UsedSettings::of(settings);
        let identifier = identifier(&to_json(&readings), &to_json(&used_settings));

        Self {
            format: FORMAT.into(),
            version: VERSION,
            generator: words::GENERATOR.into(),
            document: DocumentKind::Report,
            identifier,
            reissue: None,
            printed_units: settings.units(),
            source: WorksheetPlace::of(test),
            readings,
            settings: used_settings,
            results: Results::of(rated),
            findings: rated
                .assessed
                .findings
                .iter()
                .map(NotedFinding::of)
                .collect(),
            page_digest: String::new(),
        }
    }

    /// The attachment for a document whose pages have this text, without its white space.
    pub fn attachment(
        &mut self,
        document: DocumentKind,
        reissue: Option<Reissue>,
        page_text: &str,
    ) -> Vec<u8> {
        self.document = document;
        self.reissue = reissue;
        self.page_digest = page_digest(&self.identifier, page_text);
        serde_json::to_vec(self).expect("a record has only text keys")
    }
}

fn to_json(part: &impl Serialize) -> Json {
    serde_json::to_value(part).expect("a record has only text keys")
}
