//! Puts each corrected test in the place of the one that it names.

use std::collections::{BTreeMap, HashMap};

use crate::model::{Doubt, Field, FlowTest, Origin, Replaced};

/// Returns the places of the tests that were replaced. A correction that changes nothing is left
/// out, so that the original keeps its doubts.
pub fn apply(tests: &mut Vec<FlowTest>) -> Vec<String> {
    // The corrections of each original, by its fingerprint and its place.
    let mut rounds: BTreeMap<(String, String), Vec<(u16, usize)>> = BTreeMap::new();
    let mut originals = Vec::new();
    for (index, test) in tests.iter().enumerate() {
        match Replaced::by(test) {
            Some(Replaced {
                place,
                fingerprint,
                round,
            }) => rounds
                .entry((fingerprint, place))
                .or_default()
                .push((round, index)),
            None => originals.push(index),
        }
    }
    // A workbook of corrections may be checked by itself.
    if rounds.is_empty() || originals.is_empty() {
        return Vec::new();
    }

    let mut by_fingerprint: HashMap<String, Vec<usize>> = HashMap::new();
    for index in originals {
        by_fingerprint
            .entry(Replaced::fingerprint_of(&tests[index]))
            .or_default()
            .push(index);
    }

    let mut is_dropped = vec![false; tests.len()];
    let mut replaced = Vec::new();
    for ((fingerprint, place), mut corrections) in rounds {
        corrections.sort_unstable();
        let original = by_fingerprint
            .get_mut(&fingerprint)
            .and_then(|alike| take_original(alike, &place, tests));

        let standing = settle(original, &corrections, tests);
        let all = original
            .into_iter()
            .chain(corrections.iter().map(|&(_, index)| index));
        for index in all {
            is_dropped[index] = !standing.contains(&index);
        }

        match original {
            Some(original) if is_dropped[original] => replaced.push(tests[original].short_place()),
            Some(_) => {}
            None => {
                for index in standing {
                    tests[index].doubts.push(Doubt::NothingToReplace);
                }
            }
        }
    }

    let mut is_dropped = is_dropped.into_iter();
    tests.retain(|_| is_dropped.next() != Some(true));
    replaced
}

/// Among tests with the same readings, only the place can tell which is meant.
fn take_original(alike: &mut Vec<usize>, place: &str, tests: &[FlowTest]) -> Option<usize> {
    let at_place = alike
        .iter()
        .position(|&index| tests[index].short_place() == place);
    let position = at_place.or((alike.len() == 1).then_some(0))?;
    Some(alike.swap_remove(position))
}

/// The versions of a test that stand. There are several only where one round has corrections that
/// differ, since nothing says which of those is right.
fn settle(original: Option<usize>, corrections: &[(u16, usize)], tests: &[FlowTest]) -> Vec<usize> {
    let mut standing = Vec::from_iter(original);
    for round in corrections.chunk_by(|one, other| one.0 == other.0) {
        let mut changed: Vec<usize> = Vec::new();
        for &(_, index) in round {
            let mut known = standing.iter().chain(&changed);
            if !known.any(|&known| says_the_same(&tests[known], &tests[index])) {
                changed.push(index);
            }
        }
        if !changed.is_empty() {
            standing = changed;
        }
    }
    standing
}

fn says_the_same(one: &FlowTest, other: &FlowTest) -> bool {
    let typed = |test: &FlowTest| {
        let entries = test.entries().map(|located| located.entry);
        Vec::from_iter(
            entries
                .filter(|entry| entry.field != Field::Replaces && entry.origin != Origin::Settings),
        )
    };

    let (one, other) = (typed(one), typed(other));
    one.len() == other.len()
        && one
            .iter()
            .zip(&other)
            .all(|(one, other)| one.field == other.field && one.value.agrees_with(&other.value))
}
