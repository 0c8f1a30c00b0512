//! The order in which people list ids.

use std::cmp::Ordering;

/// Puts H-9 before H-10, with no regard for case or leading zeros unless nothing else differs.
pub fn natural(one: &str, other: &str) -> Ordering {
    let mut others = runs(other);
    for run in runs(one) {
        let Some(other_run) = others.next() else {
            return Ordering::Greater;
        };

        let order = compare_runs(run, other_run);
        if order.is_ne() {
            return order;
        }
    }

    match others.next() {
        Some(_) => Ordering::Less,
        None => one.cmp(other),
    }
}

/// The same, with whatever has no name after all the rest.
pub fn natural_or_last(one: Option<&str>, other: Option<&str>) -> Ordering {
    match (one, other) {
        (Some(one), Some(other)) => natural(one, other),
        _ => one.is_none().cmp(&other.is_none()),
    }
}

/// Each stretch of digits, and each stretch between them.
fn runs(text: &str) -> impl Iterator<Item = &[u8]> {
    let are_alike = |one: &u8, next: &u8| one.is_ascii_digit() == next.is_ascii_digit();
    text.as_bytes().chunk_by(are_alike)
}

fn compare_runs(one: &[u8], other: &[u8]) -> Ordering {
    match (one[0].is_ascii_digit(), other[0].is_ascii_digit()) {
        // A number may be too long for any integer, so it goes by its length and then its digits.
        (true, true) => {
            let (one, other) = (without_zeros(one), without_zeros(other));
            one.len().cmp(&other.len()).then(one.cmp(other))
        }
        (true, false) => Ordering::Less,
        (false, true) => Ordering::Greater,
        (false, false) => {
            let lowercase = other.iter().map(u8::to_ascii_lowercase);
            one.iter().map(u8::to_ascii_lowercase).cmp(lowercase)
        }
    }
}

fn without_zeros(digits: &[u8]) -> &[u8] {
    let zeros = digits.iter().take_while(|&&digit| digit == b'0').count();
    &digits[zeros..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_in_names_are_ordered_by_their_size() {
        let mut names = ["H-10", "h-9b", "H-100", "G-20", "H-9", "H-011", "7", "H-09"];
        names.sort_by(|one, other| natural(one, other));
        assert_eq!(
            names,
            ["7", "G-20", "H-09", "H-9", "h-9b", "H-10", "H-011", "H-100"]
        );
    }
}
