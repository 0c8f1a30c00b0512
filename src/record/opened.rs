//! A record as it was found in a PDF. Any release may have written it, or a stranger.

use serde::Deserialize;
use serde_json::Value as Json;

use super::format::{DocumentKind, FORMAT, VERSION, WorksheetPlace, identifier, page_digest};
use super::readings::Readings;
use super::unknown::Unknowns;
use super::{Results, UsedSettings};
use crate::model::units::System;
use crate::model::{FlowTest, LaterRecord, Reissue};

const DAMAGED: &str = "has a damaged record";

const KEYS: &[&str] = &[
    "format",
    "version",
    "generator",
    "document",
    "identifier",
    "reissue",
    "printed_units",
    "source",
    "readings",
    "settings",
    "results",
    "findings",
    "page_digest",
];

pub struct OpenedRecord {
    pub test: FlowTest,
    pub document: DocumentKind,
    /// Worked out again rather than believed.
    pub identifier: String,
    pub version: u64,
    pub reissue: Option<Reissue>,
    /// The units of the page. None where they are not ones that this release has.
    pub printed_units: Option<System>,
    pub source: WorksheetPlace,
    pub settings: UsedSettings,
    pub results: Results,
    /// None where all of it was understood.
    pub later: Option<LaterRecord>,
    page_digest: String,
}

impl OpenedRecord {
    /// `file` is the PDF's name. The error completes "The PDF …".
    pub fn read(attachment: &[u8], file: &str) -> Result<Self, String> {
        let json: Json = serde_json::from_slice(attachment).map_err(|_| DAMAGED)?;
        let version = json["version"].as_u64().ok_or(DAMAGED)?;
        if json["format"] != FORMAT || version == 0 {
            return Err(DAMAGED.into());
        }

        let mut unknowns = Unknowns::default();
        let test = recorded_test(&json["readings"], version, file, &mut unknowns)?;
        let settings = UsedSettings::read(&json["settings"], &mut unknowns);
        let results = unknowns.overlay(Results::default(), &json["results"]);
        let document = unknowns.value(&json, "document");
        let reissue = unknowns.value(&json, "reissue");
        let printed_units = unknowns.value(&json, "printed_units");
        let source = unknowns.value(&json, "source");
        let page_digest = unknowns.value(&json, "page_digest");
        unknowns.other_keys(&json, KEYS);

        // What is lacking would go unchecked, and only a later version has an excuse for that.
        let is_later = version > VERSION;
        let is_whole = results.is_whole() && document.is_some() && printed_units.is_some();
        if !is_later && (unknowns.has_misfit || !is_whole) {
            return Err(DAMAGED.into());
        }

        let holds_more = is_later || !unknowns.noted.is_empty();
        Ok(Self {
            version,
            test,
            document: document.unwrap_or(DocumentKind::Report),
            identifier: identifier(&json["readings"], &json["settings"]),
            reissue,
            printed_units,
            source: source.unwrap_or_default(),
            settings,
            results,
            later: holds_more.then_some(LaterRecord {
                version,
                unknown: unknowns.noted,
            }),
            page_digest: page_digest.unwrap_or_default(),
        })
    }

    pub fn was_printed_with(&self, page_text: &str) -> bool {
        let without_spaces = page_text.replace(char::is_whitespace, "");
        self.page_digest == page_digest(&self.identifier, &without_spaces)
    }
}

fn recorded_test(
    json: &Json,
    version: u64,
    file: &str,
    unknowns: &mut Unknowns,
) -> Result<FlowTest, String> {
    let is_later = version > VERSION;
    let (test, fault) = match Readings::deserialize(json) {
        Ok(readings) => (
            readings.into_test(file, is_later, unknowns),
            "has a record with no usable readings",
        ),
        Err(_) => (None, DAMAGED),
    };

    match test {
        Some(test) => Ok(test),
        None if is_later => Err(format!(
            "has a record of version {version}, whose readings take a newer flowcert"
        )),
        None => Err(fault.into()),
    }
}
