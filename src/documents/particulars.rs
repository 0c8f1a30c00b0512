//! The fields of a test as a page gives them.

use std::collections::BTreeMap;

use serde::Serialize;

use super::disclosures::SETTINGS_MARK;
use crate::model::units::System;
use crate::model::{Entry, Field, Origin};
use crate::rules::{Assessed, MISSING_FIELD};
use crate::support::words;

/// The order of the test record on the page. Any other field that has a caption follows these.
const FIRST_DETAILS: &[Field] = &[
    Field::Project,
    Field::Client,
    Field::Zone,
    Field::Hydrant,
    Field::MainSize,
    Field::Elevation,
    Field::Date,
    Field::Time,
    Field::Duration,
    Field::Certifier,
    Field::License,
    Field::Tester,
    Field::Witness,
    Field::GaugeId,
    Field::GaugeCalibrated,
    Field::Weather,
];

/// One line of the test record.
#[derive(Serialize)]
pub struct Detail {
    label: String,
    /// None for a required field that is absent.
    value: Option<String>,
    is_unreadable: bool,
}

/// Every field of the test by its name, with its unit. An absent one is None.
pub fn fields(assessed: &Assessed, units: System) -> BTreeMap<&'static str, Option<String>> {
    let mut fields = BTreeMap::new();
    for field in Field::of_a_test() {
        let text = assessed.entry(field).map(|entry| show(&entry, units));
        fields.insert(field.name(), text);
    }
    fields
}

fn show(entry: &Entry, units: System) -> String {
    entry
        .picture_names()
        .unwrap_or_else(|| entry.value.show(units))
}

/// The test record: each captioned field that is given, and each field that should have been.
pub fn details(assessed: &Assessed, units: System) -> Vec<Detail> {
    let mut details = Vec::new();
    let absences = assessed
        .findings
        .iter()
        .filter(|finding| finding.is_absence);

    let others = Field::of_a_test().filter(|field| !FIRST_DETAILS.contains(field));
    for field in FIRST_DETAILS.iter().copied().chain(others) {
        let Some(caption) = field.caption() else {
            continue;
        };

        if let Some(entry) = assessed.entry(field) {
            details.push(Detail::present(caption, &entry, units));
        } else if absences.clone().any(|finding| finding.field == Some(field)) {
            details.push(Detail::absent(caption.into()));
        }
    }

    // A policy may require a field that the page would show somewhere else, or not at all.
    for finding in absences {
        if finding.rule == &MISSING_FIELD
            && let Some(field) = finding.field
            && !field.is_outlet()
            && field.caption().is_none()
        {
            details.push(Detail::absent(words::capitalized(field.label())));
        }
    }
    details
}

impl Detail {
    fn present(caption: &str, entry: &Entry, units: System) -> Self {
        let mut value = entry.value.show(units);
        if entry.origin == Origin::Settings {
            value += SETTINGS_MARK;
        }

        Self {
            label: caption.into(),
            value: Some(value),
            is_unreadable: entry.value.is_unreadable(),
        }
    }

    fn absent(label: String) -> Self {
        Self {
            label,
            value: None,
            is_unreadable: false,
        }
    }
}
