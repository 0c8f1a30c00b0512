//! An outlet described in one text: `two 2.5" rounded outlets`, or `(1) 2½", C = 0.90`.

use super::counts;
use super::look::Look;
use crate::model::{Butt, Field};
use crate::read::text::choice::{ButtWording, is_among};
use crate::read::text::numbers::{self, Figure};
use crate::support::words;

/// Its count, its bore, and its butt type or coefficient, as far as they are given and in that
/// order. None where there is no bore, or where any other figure is left over.
pub fn parts(text: &str) -> Option<Vec<(Field, &str)>> {
    let mut parts = Vec::new();
    let mut rest = text;
    if let Some((count, after)) = leading_count(text) {
        parts.push((Field::Outlets, count));
        rest = after.trim_start_matches([' ', '-', '@', 'x', 'X', '×']);
    }

    // The outlet's name may come first: "Pumper, 4 in".
    if let Some((name, after)) = rest.split_once(", ")
        && is_among(&["pumper", "steamer", "hose"], name)
    {
        rest = after;
    }

    let (bore, after) = leading_bore(rest)?;
    parts.push((Field::Diameter, bore));

    // The outlet's name may come between: `2.5" hose outlet, rounded`.
    let last_phrase = after.rsplit(", ").next().unwrap_or_default();
    for words in [after, last_phrase] {
        if let Some(edge) = edge(words)
            && !words::has_digit(&after[..after.len() - words.len()])
        {
            parts.push(edge);
            return Some(parts);
        }
    }
    (!words::has_digit(after) && after.split(' ').count() <= 3).then_some(parts)
}

fn leading_count(text: &str) -> Option<(&str, &str)> {
    if let Some((word, after)) = text.split_once(' ')
        && let Some(count) = counts::in_digits(word.trim_end_matches(','))
    {
        // "Four 1/2 in" is more likely one large outlet than four tiny ones.
        let is_a_fraction = matches!(numbers::split(after), Some((Figure::Fraction(_), _)));
        return (!is_a_fraction).then_some((count, after));
    }

    let (count, after) = text
        .split_once(" at ")
        .or(text.split_once(['x', 'X', '×', '@', ')']))?;
    let count = count.trim_matches([' ', '(']);
    count.parse::<u8>().is_ok().then_some((count, after))
}

/// The size that a text begins with, with its unit, and what follows.
fn leading_bore(text: &str) -> Option<(&str, &str)> {
    let ends = text
        .match_indices([' ', ',', ';'])
        .map(|(offset, _)| offset)
        .chain([text.len()]);

    let mut found = None;
    for end in ends.take(3) {
        let bore = &text[..end];
        let letter_count = bore.chars().filter(|letter| letter.is_alphabetic()).count();
        let is_size_alone = letter_count <= "mm".len() || bore.ends_with("inch");
        if is_size_alone && !bore.contains(", ") && Look::of_text(bore).is_bore() {
            found = Some((bore, text[end..].trim_matches([' ', ',', ';', '-', '/'])));
        }
    }
    found
}

fn edge(words: &str) -> Option<(Field, &str)> {
    let wording = ButtWording::of(words)?;
    match (wording.butt, wording.coefficient) {
        // "Pumper" after a size is the outlet's name, and says nothing of its edge.
        (Some(Butt::Pumper), None) | (None, None) => None,
        (Some(_), _) => Some((Field::ButtType, words)),
        (None, Some(_)) => {
            let figure = words.trim_end_matches(')').rsplit([' ', '=', '(']).next()?;
            Some((Field::Coefficient, figure))
        }
    }
}
