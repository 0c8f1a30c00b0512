//! Labels and values that share one piece of text: "Static: 80 psi  Residual: 60 psi".

use crate::model::{Field, FieldKind};
use crate::read::ReadOptions;
use crate::read::form::label::{Certainty, GroupKind, Label};
use crate::read::form::look::Look;
use crate::read::text::unit::Unit;
use crate::read::text::{choice, heading};
use crate::support::words;

/// No label in running text is longer than this many words.
const LONGEST_LABEL: usize = 7;
/// A longer text is a paragraph, and is not searched.
const LONGEST_TEXT: usize = 2000;
/// What stands between one label's value and the next label.
const PARTINGS: [char; 8] = [' ', ',', ';', '|', '•', '·', '_', '\n'];
/// After one of these, a figure is part of the label, as in "Flow at 20 psi".
const PREPOSITIONS: [&str; 9] = [
    "at", "@", "to", "for", "above", "below", "over", "under", "least",
];

pub struct InlinePair<'a> {
    pub label: &'a str,
    /// Empty where the blank was not filled in.
    pub value: &'a str,
}

impl<'a> InlinePair<'a> {
    fn new(label: &'a str, value: &'a str) -> Self {
        Self {
            label: label.trim_matches(PARTINGS),
            value: trimmed(value),
        }
    }
}

/// Nothing for a text that is only a label, only a value, or a sentence.
pub fn pairs<'a>(text: &'a str, options: &ReadOptions) -> Vec<InlinePair<'a>> {
    let mut pairs = Vec::new();
    if text.len() > LONGEST_TEXT {
        return pairs;
    }

    for line in text.split(['\n', ';', '|']) {
        let found = with_separators(line.trim(), options);
        if found.is_empty() {
            pairs.extend(without_separators(line.trim(), options));
        } else {
            pairs.extend(found);
        }
    }

    // "1 L/s = 15.85 gpm" converts a unit.
    pairs.retain(|pair| {
        !matches!(
            Look::of_text(pair.label),
            Look::Figure {
                size: 1.0,
                unit: Some(_)
            }
        )
    });

    // "Static pressure: (psi)" and "Static: ____ psi" are labels still.
    for pair in &mut pairs {
        if Unit::parse(pair.value).is_some() {
            pair.value = "";
        }
    }
    // "Test 2: two ports" is a heading.
    if let [only] = &pairs[..]
        && !Look::of_text(only.value).is_figure()
    {
        let group = Label::of(only.label, options).tags.group;
        if group.is_some_and(|group| group.kind == GroupKind::Point)
            && only.label.split(' ').count() == 2
        {
            return Vec::new();
        }
    }
    // "Pressure: Static" is all one label.
    if let [only] = &pairs[..]
        && Label::of(only.label, options).is_generic
        && choice::is_among(&["static", "residual", "pitot"], only.value)
    {
        return Vec::new();
    }
    // "Projected results: at 20 psi" goes on after its colon.
    if let [only] = &pairs[..]
        && (only.value.starts_with('@') || only.value.starts_with("at "))
        && Label::of(only.value, options).is_at_20
        && !only.value.contains("gpm")
    {
        return Vec::new();
    }
    if pairs.len() > 2 || pairs.iter().any(|pair| !pair.value.is_empty()) {
        return pairs;
    }

    // A label may stand on a line of its own, over its value.
    if let Some((label, value)) = text.split_once('\n')
        && is_value_of(&Label::of(label, options), value)
    {
        return vec![InlinePair { label, value }];
    }
    Vec::new()
}

fn is_value_of(label: &Label, value: &str) -> bool {
    let look = Look::of_text(value);
    label
        .headings
        .iter()
        .any(|heading| look.fits(heading.field))
}

/// Without the spaces, rules and dashes around it.
pub fn trimmed(value: &str) -> &str {
    value
        .trim_matches(PARTINGS)
        .trim_end_matches([' ', '-', '–', '—', '/'])
}

/// Pairs that a colon or an equals sign joins.
fn with_separators<'a>(line: &'a str, options: &ReadOptions) -> Vec<InlinePair<'a>> {
    let separators = separators(line);
    let Some(&first) = separators.first() else {
        return Vec::new();
    };

    let mut pairs = Vec::new();
    let mut label = &line[..first];
    let mut start = first + 1;
    for &end in &separators[1..] {
        // Whatever follows "Notes:" is the note, colons and all.
        if Label::of(label, options).field() == Some(Field::Notes) {
            break;
        }
        let between = &line[start..end];
        let (value, next_label) = between.split_at(start_of_label(between, options));
        pairs.push(InlinePair::new(label, value));
        label = next_label;
        start = end + 1;
    }

    pairs.push(InlinePair::new(label, &line[start..]));
    pairs
}

/// The offset of each colon and equals sign, leaving out those in a time or inside brackets.
fn separators(line: &str) -> Vec<usize> {
    let bytes = line.as_bytes();
    let is_digit = |offset: usize| bytes.get(offset).is_some_and(u8::is_ascii_digit);

    let mut offsets = Vec::new();
    let mut depth = 0_usize;
    for (offset, byte) in bytes.iter().enumerate().skip(1) {
        match byte {
            b'(' => depth += 1,
            b')' => depth = depth.saturating_sub(1),
            b':' if is_digit(offset - 1) && is_digit(offset + 1) => {}
            b':' | b'=' if depth == 0 => offsets.push(offset),
            _ => {}
        }
    }
    offsets
}

/// Where the next label begins in "80 psi Residual pressure".
fn start_of_label(between: &str, options: &ReadOptions) -> usize {
    // A typist parts one pair from the next with several spaces.
    if let Some(gap) = between.trim_end().rfind("  ") {
        return gap;
    }

    if let Some((value, label)) = between.rsplit_once(", ")
        && words::has_digit(value)
        && heading::meaning(label).heading().is_some()
    {
        return value.len();
    }

    let starts = word_starts(between);
    let endings = &starts[starts.len().saturating_sub(LONGEST_LABEL)..];

    // After a figure and its unit, or a code, all the rest is the label.
    if let Some(start) = end_of_value(between, &starts, 6)
        && endings.contains(&start)
        && between[start..].starts_with(|first: char| first.is_alphabetic() || first == '#')
        && Label::of(&between[start..], options).certainty > Certainty::Guessed
    {
        return start;
    }

    // After words, the label is the longest ending that is understood in full.
    for &start in endings {
        if heading::meaning(&between[start..]).heading().is_some() {
            return start;
        }
    }
    end_of_value(between, &starts, 3)
        .or(starts.last().copied())
        .unwrap_or(0)
}

/// The start of the word after the longest beginning that is one value, of so many words at most.
fn end_of_value(text: &str, starts: &[usize], most_words: usize) -> Option<usize> {
    let mut end = None;
    for &start in starts.iter().skip(1).take(most_words) {
        if Look::of_text(trimmed(&text[..start])).is_value() {
            end = Some(start);
        }
    }
    end
}

fn word_starts(text: &str) -> Vec<usize> {
    let mut starts = Vec::new();
    let mut is_in_word = false;
    for (offset, letter) in text.char_indices() {
        let is_parting = letter == ' ' || letter == '_';
        if !is_parting && !is_in_word {
            starts.push(offset);
        }
        is_in_word = !is_parting;
    }
    starts
}

/// Pairs such as "Static 80 psi" and "Static ___80___". With neither a unit nor a ruled blank, a
/// number after a label is more likely to be part of it, as in "Pitot 2".
fn without_separators<'a>(line: &'a str, options: &ReadOptions) -> Vec<InlinePair<'a>> {
    let mut pairs = Vec::new();
    let mut rest = line;

    while !rest.is_empty() {
        let Some((pair, after)) = first_pair(rest, options) else {
            // Anything left over may change what the pairs mean, as in "Pitot 10 psi or more".
            return Vec::new();
        };
        pairs.push(pair);
        rest = after
            .trim_matches(PARTINGS)
            .trim_start_matches(['/', '-', '.', ' ']);
    }
    pairs
}

/// The pair that a text begins with, and what follows it.
fn first_pair<'a>(text: &'a str, options: &ReadOptions) -> Option<(InlinePair<'a>, &'a str)> {
    let starts = word_starts(text);

    for (index, &start) in starts.iter().enumerate().take(LONGEST_LABEL + 3).skip(1) {
        let before = &text[..start];
        let label = before
            .trim_matches(PARTINGS)
            .trim_end_matches(['.', '-', ' ']);
        let is_ruled = ends_in_a_rule(before);
        if !is_ruled && !words::has_digit(&text[start..]) {
            return None;
        }

        // The value is one word, or a figure and its unit.
        for word_count in [3, 2, 1] {
            let end = starts
                .get(index + word_count)
                .copied()
                .unwrap_or(text.len());
            let value = trimmed(&text[start..end]).trim_end_matches('.');
            let spaced = value.replace('_', " ");

            let is_marked_off = ends_in_a_unit(&spaced).unwrap_or(is_ruled);
            if is_marked_off && takes(label, &spaced, is_ruled, options) {
                return Some((InlinePair { label, value }, &text[end..]));
            }
        }
    }
    None
}

fn ends_in_a_rule(text: &str) -> bool {
    let is_underlined = text.contains("__") && text.trim_end().ends_with(['_', '.']);
    is_underlined || text.ends_with(".. ")
}

/// None for anything but a figure with a unit. False where a name follows the unit, since that name
/// may be the next label.
fn ends_in_a_unit(value: &str) -> Option<bool> {
    let Look::Figure { unit: Some(_), .. } = Look::of_text(value) else {
        return None;
    };
    Some(value.split_whitespace().last()?.len() <= "inches".len())
}

fn takes(label: &str, value: &str, is_ruled: bool, options: &ReadOptions) -> bool {
    let last_word = label.rsplit(' ').next().unwrap_or_default();
    let is_in_brackets = label.rfind('(') > label.rfind(')');
    if is_in_brackets || choice::is_among(&PREPOSITIONS, last_word) {
        return false;
    }

    // With nothing to part it from its figure, a label of unknown words is just a sentence.
    let label = Label::of(label, options);
    if label.certainty == Certainty::Guessed && !is_ruled {
        return false;
    }

    // "Outlet 2.5 in" names an outlet, and may head its column.
    let is_outlets_name =
        label.tags.names_outlet && label.field().map(Field::kind) == Some(FieldKind::Butt);
    !is_outlets_name && is_value_of(&label, value)
}
