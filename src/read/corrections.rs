//! Puts each corrected test in the place of the one that it names.

use std::collections::{BTreeMap, HashMap};

use crate::model::{Doubt, FlowTest, Replaced};

/// A test that a crew has changed.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Correction {
    round: u16,
    fingerprint: String,
    /// Among the tests.
    index: usize,
}

/// Returns the places of the tests that were replaced. A test that comes back as it was sent is
/// left out, so that it neither settles the original's doubts nor undoes a later change to it.
pub fn apply(tests: &mut Vec<FlowTest>) -> Vec<String> {
    let mut is_kept: Vec<bool> = tests
        .iter()
        .map(|test| Replaced::by(test).is_none())
        .collect();
    // A workbook of corrections may be checked by itself.
    if !is_kept.contains(&false) || !is_kept.contains(&true) {
        return Vec::new();
    }

    let mut originals: HashMap<String, Vec<usize>> = HashMap::new();
    // By the fingerprint and the place of their original.
    let mut corrections: BTreeMap<(String, String), Vec<Correction>> = BTreeMap::new();
    for (index, test) in tests.iter().enumerate() {
        let fingerprint = Replaced::fingerprint_of(test);
        match Replaced::by(test) {
            None => originals.entry(fingerprint).or_default().push(index),
            Some(Replaced { sent, .. }) if sent == fingerprint => {}
            Some(Replaced {
                place,
                original,
                round,
                ..
            }) => corrections
                .entry((original, place))
                .or_default()
                .push(Correction {
                    round,
                    fingerprint,
                    index,
                }),
        }
    }

    let mut replaced = Vec::new();
    for ((fingerprint, place), versions) in corrections {
        let original = originals
            .get_mut(&fingerprint)
            .and_then(|alike| take_original(alike, &place, tests));
        if let Some(index) = original {
            is_kept[index] = false;
            replaced.push(tests[index].short_place());
        }

        let standing = latest(versions);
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
    match alike
        .iter()
        .position(|&index| tests[index].short_place() == place)
    {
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
