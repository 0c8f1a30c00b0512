//! Puts each corrected test in the place of the one that it names.

use std::collections::{BTreeMap, HashMap};

use crate::model::{Doubt, FlowTest, Replaced};

/// A test that a crew has changed. Corrections sort by their round.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Correction {
    round: u16,
    fingerprint: String,
    /// Among the tests.
    index: usize,
}

/// The test that a correction names.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct CorrectedTest {
    fingerprint: String,
    place: String,
}

/// The tests' indexes, sorted into those that are corrections and those that are not.
#[derive(Default)]
struct Versions {
    /// By their fingerprint.
    originals: HashMap<String, Vec<usize>>,
    corrections: BTreeMap<CorrectedTest, Vec<Correction>>,
}

impl Versions {
    /// A test that comes back as it was sent is left out, so that it neither settles the original's
    /// doubts nor undoes a later change to it.
    fn of(tests: &[FlowTest]) -> Self {
        let mut versions = Self::default();

        for (index, test) in tests.iter().enumerate() {
            let fingerprint = Replaced::fingerprint_of(test);
            let Some(replaced) = Replaced::by(test) else {
                let alike = versions.originals.entry(fingerprint).or_default();
                alike.push(index);
                continue;
            };
            if replaced.sent == fingerprint {
                continue;
            }

            let corrected = CorrectedTest {
                fingerprint: replaced.original,
                place: replaced.place,
            };
            let correction = Correction {
                round: replaced.round,
                fingerprint,
                index,
            };
            let others = versions.corrections.entry(corrected).or_default();
            others.push(correction);
        }
        versions
    }
}

/// Returns the places of the tests that were replaced.
pub fn apply(tests: &mut Vec<FlowTest>) -> Vec<String> {
    let is_original = |test: &FlowTest| Replaced::by(test).is_none();
    let mut is_kept: Vec<bool> = tests.iter().map(is_original).collect();
    // A workbook of corrections may be checked by itself.
    if !is_kept.contains(&false) || !is_kept.contains(&true) {
        return Vec::new();
    }

    let mut versions = Versions::of(tests);
    let mut replaced = Vec::new();
    for (corrected, corrections) in versions.corrections {
        let alike = versions.originals.get_mut(&corrected.fingerprint);
        let original = alike.and_then(|alike| take_original(alike, &corrected.place, tests));
        if let Some(index) = original {
            is_kept[index] = false;
            replaced.push(tests[index].short_place());
        }

        let standing = latest(corrections);
        for &index in &standing {
            is_kept[index] = original.is_none() || !is_withdrawn(&tests[index]);
            if original.is_none() {
                tests[index].doubts.push(Doubt::NothingToReplace);
            } else if standing.len() > 1 {
                tests[index].doubts.push(Doubt::RivalCorrection);
            }
        }
    }

    let mut is_kept = is_kept.into_iter();
    tests.retain(|_| is_kept.next() == Some(true));
    replaced
}

/// Tests with one fingerprint are copies, so any will do where none is still in its place.
fn take_original(alike: &mut Vec<usize>, place: &str, tests: &[FlowTest]) -> Option<usize> {
    let is_in_its_place = |&index: &usize| tests[index].short_place() == place;
    match alike.iter().position(is_in_its_place) {
        Some(position) => Some(alike.swap_remove(position)),
        None => alike.pop(),
    }
}

/// The indexes of the last round's versions. There are several only where they differ, since
/// nothing says which of those is right.
fn latest(mut versions: Vec<Correction>) -> Vec<usize> {
    versions.sort();
    let last_round = versions.last().map(|version| version.round);
    versions.retain(|version| Some(version.round) == last_round);
    versions.dedup_by(|one, other| one.fingerprint == other.fingerprint);
    versions.iter().map(|version| version.index).collect()
}

fn is_withdrawn(test: &FlowTest) -> bool {
    !test.has_readings() && test.particulars.in_service.get() != Some(false)
}
