//! The `replaces` field, by which a corrected test names the one whose place it takes.

use std::fmt;

use super::units::System;
use super::{Field, FlowTest, LocatedEntry, Origin, Value};
use crate::support::digest::sha256;

const DIGITS: usize = 10;

/// "2026.csv row 14 (3f9a0c77e1-2-08b1d4e6a2)"
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Replaced {
    /// Where the first version of the test stood.
    pub place: String,
    /// The fingerprint of that version, which finds it even after its sheet is sorted or renamed.
    pub original: String,
    /// Counted from 1. A later round's correction takes the place of an earlier one's.
    pub round: u16,
    /// The fingerprint of the version that the crew was sent, which shows whether they changed it.
    pub sent: String,
}

impl Replaced {
    pub fn parse(text: &str) -> Option<Self> {
        let (place, code) = text.strip_suffix(')')?.rsplit_once(" (")?;
        let [original, round, sent] = Vec::from_iter(code.split('-'))[..] else {
            return None;
        };

        let round = round.parse().ok()?;
        (original.len() == DIGITS && sent.len() == DIGITS).then(|| Self {
            place: place.into(),
            original: original.into(),
            round,
            sent: sent.into(),
        })
    }

    /// What this test replaces. None for one that is no correction.
    pub fn by(test: &FlowTest) -> Option<Self> {
        Self::parse(test.particulars.replaces.text()?)
    }

    /// What a correction of this test must say. It names the first version, since the rounds
    /// between may not be kept.
    pub fn naming(test: &FlowTest, round: u16) -> Self {
        let sent = Self::fingerprint_of(test);
        match Self::by(test) {
            Some(first) => Self {
                round,
                sent,
                ..first
            },
            None => Self {
                place: test.short_place(),
                original: sent.clone(),
                round,
                sent,
            },
        }
    }

    /// A digest of what was typed. Workbooks in the field depend on it, so it must never change.
    /// That is why it leaves out any field that is added after `replaces`.
    pub fn fingerprint_of(test: &FlowTest) -> String {
        let mut text = String::new();
        for LocatedEntry { entry, .. } in test.entries() {
            if entry.field < Field::Replaces && entry.origin != Origin::Settings {
                let value = match (&entry.value, entry.value.figure(System::Us)) {
                    (_, Some(figure)) => format!("{figure:.6}"),
                    (Value::Date(date), _) => date.to_string(),
                    (other, _) => other.show(System::Us),
                };
                text += &format!("{}={value}\n", entry.field.name());
            }
        }
        sha256([text.as_bytes()])[..DIGITS].into()
    }
}

impl fmt::Display for Replaced {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            place,
            original,
            round,
            sent,
        } = self;
        write!(formatter, "{place} ({original}-{round}-{sent})")
    }
}
