//! The `replaces` field, by which a corrected test names the one whose place it takes.

use std::fmt;

use super::units::System;
use super::{Field, FlowTest, Origin};
use crate::support::digest::sha256;

const DIGITS: usize = 10;
/// What a fingerprint is made of. Workbooks in the field depend on this list, so it never changes.
const TELLING_FIELDS: [Field; 7] = [
    Field::TestId,
    Field::Hydrant,
    Field::Date,
    Field::Static,
    Field::Residual,
    Field::Pitot,
    Field::Flow,
];

/// "2026.csv row 14 (3f9a0c77e1-1)"
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Replaced {
    /// Where the first version of the test stood.
    pub place: String,
    /// Finds that version even after its sheet is sorted or renamed.
    pub fingerprint: String,
    /// Counted from 1. A later round's correction takes the place of an earlier one's.
    pub round: u16,
}

impl Replaced {
    pub fn parse(text: &str) -> Option<Self> {
        let (place, code) = text.strip_suffix(')')?.rsplit_once(" (")?;
        let (fingerprint, round) = code.split_once('-')?;
        let is_a_fingerprint =
            fingerprint.len() == DIGITS && fingerprint.bytes().all(|byte| byte.is_ascii_hexdigit());

        let round = round.parse().ok()?;
        is_a_fingerprint.then(|| Self {
            place: place.into(),
            fingerprint: fingerprint.into(),
            round,
        })
    }

    /// What this test replaces. None for one that is no correction.
    pub fn by(test: &FlowTest) -> Option<Self> {
        Self::parse(test.particulars.replaces.text()?)
    }

    /// What a correction of this test must say. It names the first version, since the rounds
    /// between may not be kept.
    pub fn naming(test: &FlowTest, round: u16) -> Self {
        match Self::by(test) {
            Some(first) => Self { round, ..first },
            None => Self {
                place: test.short_place(),
                fingerprint: Self::fingerprint_of(test),
                round,
            },
        }
    }

    pub fn fingerprint_of(test: &FlowTest) -> String {
        let mut text = String::new();
        for located in test.entries() {
            let entry = located.entry;
            if TELLING_FIELDS.contains(&entry.field) && entry.origin != Origin::Settings {
                text += &format!("{}={}\n", entry.field.name(), entry.value.show(System::Us));
            }
        }
        sha256([text.as_bytes()])[..DIGITS].into()
    }
}

impl fmt::Display for Replaced {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "{} ({}-{})",
            self.place, self.fingerprint, self.round
        )
    }
}
