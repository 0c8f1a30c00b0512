//! The table of outlets.

use serde::Serialize;
use smol_str::SmolStr;

use super::disclosures::SETTINGS_MARK;
use crate::hydraulics::{Basis, Discharge, OutletFlow};
use crate::model::units::System;
use crate::model::{Origin, Outlet, Recorded, TestPoint};
use crate::support::words;

/// One row of the table. Each cell is None where it does not apply.
#[derive(Serialize)]
pub struct OutletView {
    hydrant: Option<String>,
    count: String,
    diameter: Option<String>,
    /// The butt type, the device, or both. None where the outlet names neither.
    kind: Option<String>,
    /// The discharge coefficient, or the K-factor after a "K".
    coefficient: Option<String>,
    pumper_factor: Option<String>,
    pitot: Option<String>,
    flow: String,
    is_metered: bool,
    comment: Option<String>,
}

impl OutletView {
    pub fn all_of(point: &TestPoint, discharge: &Discharge, units: System) -> Vec<Self> {
        point
            .outlets
            .iter()
            .zip(&discharge.outlets)
            .map(|(outlet, computed)| Self::of(outlet, computed, units))
            .collect()
    }

    fn of(outlet: &Outlet, computed: &OutletFlow, units: System) -> Self {
        let diameter = outlet.diameter.get().map(|bore| units.number(bore));
        let pumper_factor = computed.basis.pumper_factor().map(words::factor);

        Self {
            hydrant: as_recorded(&outlet.flow_hydrant, SmolStr::as_str),
            count: marked(computed.count.to_string(), &outlet.outlets),
            diameter: diameter.map(|text| marked(text, &outlet.diameter)),
            kind: kind(outlet),
            coefficient: coefficient(outlet, computed.basis, units),
            pumper_factor: pumper_factor.map(|text| marked(text, &outlet.pumper)),
            pitot: computed.basis.pitot().map(|pitot| units.number(pitot)),
            flow: units.number(computed.flow),
            is_metered: outlet.is_metered(),
            comment: as_recorded(&outlet.comment, SmolStr::as_str),
        }
    }
}

fn kind(outlet: &Outlet) -> Option<String> {
    let butt = as_recorded(&outlet.butt_type, |butt| butt.name());
    let device = as_recorded(&outlet.device, SmolStr::as_str);

    match (butt, device) {
        (Some(butt), Some(device)) => Some(format!("{butt}, {device}")),
        (butt, device) => butt.or(device),
    }
}

fn coefficient(outlet: &Outlet, basis: Basis, units: System) -> Option<String> {
    match basis {
        Basis::Orifice { coefficient, .. } => {
            Some(marked(words::factor(coefficient), &outlet.coefficient))
        }
        Basis::Device { k, .. } => Some(marked(format!("K {}", units.number(k)), &outlet.k_factor)),
        Basis::Metered(_) => None,
    }
}

/// A field in words, or as it was typed where it could not be read. None where it is blank.
fn as_recorded<T>(recorded: &Recorded<T>, in_words: fn(&T) -> &str) -> Option<String> {
    let text = recorded
        .as_ref()
        .map(in_words)
        .or(recorded.unreadable_text())?;
    Some(marked(text.to_owned(), recorded))
}

/// Adds the mark to a cell's text if settings supplied the field behind it.
fn marked<T>(mut text: String, recorded: &Recorded<T>) -> String {
    if recorded.origin() == Some(Origin::Settings) {
        text += SETTINGS_MARK;
    }
    text
}
