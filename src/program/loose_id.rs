//! Which ids are one id, typed in different ways: `H-012`, `h12` and `12`.

use std::collections::HashMap;

use crate::model::id_key;

/// Stands between two numbers of one id, so that `1-23` is not `12-3`.
const BETWEEN_NUMBERS: char = '.';

/// The key that an id shares with those that it loosely matches.
pub struct LooseId {
    pub key: String,
    /// Whether it could stand for any of several ids, and so joins none of them.
    pub is_ambiguous: bool,
}

/// One for each id, in the same order.
pub fn loose_ids(ids: &[&str]) -> Vec<LooseId> {
    let mut loose: Vec<LooseId> = ids
        .iter()
        .map(|id| LooseId {
            key: key_of(id),
            is_ambiguous: false,
        })
        .collect();

    join_shortened(&mut loose, |index, key| run_together(ids[index], key));
    join_shortened(&mut loose, |_, key| without_prefix(key));
    loose
}

/// The key of "10-45" as it would be if it were typed with no hyphen.
fn run_together(id: &str, key: &str) -> Option<String> {
    if !key.contains(BETWEEN_NUMBERS) {
        return None;
    }
    Some(key_of(
        &id.replace(|letter: char| !letter.is_alphanumeric(), ""),
    ))
}

/// The key of "H-12" as it would be if it were typed as "12".
fn without_prefix(key: &str) -> Option<String> {
    let number = key.trim_start_matches(char::is_alphabetic);
    (!number.is_empty() && number != key).then(|| number.to_owned())
}

/// An id joins a longer one that it is short for, where there is exactly one.
fn join_shortened(loose: &mut [LooseId], shortened: impl Fn(usize, &str) -> Option<String>) {
    // None where several have the same short form.
    let mut longer: HashMap<String, Option<String>> = HashMap::new();
    for (index, LooseId { key, .. }) in loose.iter().enumerate() {
        if let Some(short) = shortened(index, key) {
            let known = longer.entry(short).or_insert_with(|| Some(key.clone()));
            if known.as_ref() != Some(key) {
                *known = None;
            }
        }
    }

    for id in loose {
        match longer.get(&id.key) {
            Some(Some(key)) => id.key.clone_from(key),
            Some(None) => id.is_ambiguous = true,
            None => {}
        }
    }
}

/// Without case, spaces, punctuation or leading zeros.
fn key_of(id: &str) -> String {
    let mut key = String::with_capacity(id.len());
    let mut letters = id.chars().peekable();
    let mut is_in_a_number = false;

    while let Some(letter) = letters.next() {
        if !letter.is_ascii_digit() {
            let lowercase = letter.to_lowercase();
            key.extend(lowercase.filter(|letter| letter.is_alphanumeric()));
            is_in_a_number = false;
            continue;
        }

        if !is_in_a_number {
            if letter == '0' && letters.peek().is_some_and(char::is_ascii_digit) {
                continue;
            }
            if key.ends_with(|last: char| last.is_ascii_digit()) {
                key.push(BETWEEN_NUMBERS);
            }
        }
        key.push(letter);
        is_in_a_number = true;
    }

    if key.is_empty() { id_key(id) } else { key }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// For each id, the index of the first that it matches.
    fn firsts(ids: &[&str]) -> Vec<usize> {
        let loose = loose_ids(ids);
        loose
            .iter()
            .map(|one| loose.iter().position(|other| other.key == one.key).unwrap())
            .collect()
    }

    #[test]
    fn case_spaces_punctuation_and_leading_zeros_are_ignored() {
        assert_eq!(
            firsts(&["H-012", "h 12", "#0012", "H-120", "H-12A", "12 a"]),
            [0, 0, 0, 3, 4, 4]
        );
    }

    #[test]
    fn a_bare_number_joins_only_the_one_id_that_has_it() {
        assert_eq!(firsts(&["N-7", "S-007", "7", "07"]), [0, 1, 2, 2]);
        assert!(loose_ids(&["N-7", "S-7", "7"])[2].is_ambiguous);
    }

    #[test]
    fn two_numbers_are_not_run_together_unless_one_id_fits() {
        assert_eq!(firsts(&["1-23", "12-3", "123"]), [0, 1, 2]);
        assert_eq!(firsts(&["10-45", "1045", "10/045"]), [0, 0, 0]);
    }
}
