//! Units of flow and pressure that flowcert does not read. A figure in one must never pass for gpm
//! or psi.

use super::unit::{Dimension, Unit};
use crate::model::FieldKind;

/// In lower case, with no full stops.
const OF_FLOW: &[&str] = &[
    "igpm",
    "imp gpm",
    "imperial gpm",
    "uk gpm",
    "ukgpm",
    "imp gal/min",
    "imperial gal/min",
    "imperial gallons per minute",
    "gph",
    "gal/h",
    "gal/hr",
    "gpd",
    "gal/d",
    "gal/day",
    "mgd",
    "cfs",
    "cfm",
    "lph",
    "l/h",
    "l/hr",
    "l/d",
    "l/day",
    "ml/d",
    "mld",
    "m3/d",
    "m3/day",
    "m3/min",
    "m3/s",
];
const OF_PRESSURE: &[&str] = &["atm", "kg/cm2", "kgf/cm2", "mh2o"];

/// Whether the text is such a unit, and nothing more.
pub fn is_one(text: &str) -> bool {
    // Most texts are far longer, and this is asked of each.
    if text.len() > 30 {
        return false;
    }

    let words = spaced_words(text);
    OF_FLOW.contains(&words.trim()) || OF_PRESSURE.contains(&words.trim())
}

/// Such a unit for a value of this kind, where the text names one among any other words.
pub fn for_kind(text: &str, kind: FieldKind) -> Option<Unit> {
    let dimension = Dimension::of(kind)?;
    let spellings = match dimension {
        Dimension::Flow => OF_FLOW,
        Dimension::Pressure => OF_PRESSURE,
        _ => return None,
    };

    // "1 cfs = 449 gpm" and "US gpm, not Igpm" only help whoever fills the form in.
    let words = spaced_words(text);
    if text.contains('=') || words.contains(" not ") {
        return None;
    }

    let is_named = |spelling| words.contains(&format!(" {spelling} "));
    spellings
        .iter()
        .any(is_named)
        .then_some(Unit::foreign(dimension))
}

/// Its words as the lists spell them, with one space before each and one after the last.
fn spaced_words(text: &str) -> String {
    let plain = text.to_lowercase().replace('³', "3").replace('²', "2");
    let is_a_gap = |letter: char| !letter.is_alphanumeric() && letter != '/';

    let mut words = String::from(" ");
    for word in plain.split(is_a_gap).filter(|word| !word.is_empty()) {
        words.extend([word, " "]);
    }
    words
}
