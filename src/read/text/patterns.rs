//! The header patterns that fields declare, made ready to match. `model/fields.rs` explains how
//! they are written.

use std::cmp::Reverse;
use std::sync::LazyLock;

use super::unit::{Dimension, Unit};
use crate::model::Field;

pub struct Pattern {
    pub field: Field,
    pub is_vague: bool,
    /// A header must have one word from each of these.
    needed: Vec<Vec<&'static str>>,
    /// It may have no word but these.
    allowed: Vec<&'static str>,
}

/// Those that need the most words come first, so that "Test ID" is not taken for a hydrant's "ID".
pub static PATTERNS: LazyLock<Vec<Pattern>> = LazyLock::new(|| {
    let mut patterns = Vec::new();
    for &field in Field::ALL {
        for text in field.headers() {
            patterns.push(Pattern::parse(field, text));
        }
    }

    patterns.sort_by_key(|pattern| Reverse(pattern.needed.len()));
    patterns
});

impl Pattern {
    fn parse(field: Field, text: &'static str) -> Self {
        let is_vague = text.starts_with('?');
        let text = text.trim_start_matches('?');
        let (needed, optional) = text.split_once('|').unwrap_or((text, ""));

        let needed: Vec<Vec<&str>> = needed
            .split_whitespace()
            .map(|choices| choices.split('/').collect())
            .collect();
        let mut allowed = vec!["test"];
        allowed.extend(optional.split_whitespace());
        allowed.extend(needed.iter().flatten());

        Self {
            field,
            is_vague,
            needed,
            allowed,
        }
    }

    /// Every word that it names, without its stand-ins for units.
    pub fn words(&self) -> impl Iterator<Item = &'static str> {
        self.allowed
            .iter()
            .copied()
            .filter(|word| !word.starts_with('$'))
    }

    pub fn matches(&self, words: &[&str], unit: Option<Unit>) -> bool {
        let unit_word = unit.map(|unit| stand_in(unit.dimension));
        let is_present = |word: &&str| words.contains(word) || unit_word == Some(word);

        self.needed
            .iter()
            .all(|choices| choices.iter().any(is_present))
            && words.iter().all(|word| self.allowed.contains(word))
    }
}

fn stand_in(dimension: Dimension) -> &'static str {
    match dimension {
        Dimension::Pressure => "$pressure",
        Dimension::Flow => "$flow",
        Dimension::Length => "$length",
        Dimension::Time => "$time",
        Dimension::KFactor => "$kfactor",
        Dimension::Area => "$area",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Otherwise a header's meaning would depend on the order in which fields are declared.
    #[test]
    fn no_header_fits_two_fields_equally_well() {
        let units = [
            None,
            Unit::parse("psi"),
            Unit::parse("gpm"),
            Unit::parse("ft"),
            Unit::parse("min"),
        ];

        for (index, one) in PATTERNS.iter().enumerate() {
            for other in &PATTERNS[index + 1..] {
                if one.field == other.field || one.needed.len() != other.needed.len() {
                    continue;
                }

                // If any header matches both, the one with all their common words does.
                let common: Vec<&str> = one
                    .words()
                    .filter(|word| other.allowed.contains(word))
                    .collect();
                for unit in units {
                    let fits = |pattern: &Pattern| {
                        pattern.matches(&common, unit)
                            && unit.is_none_or(|unit| unit.fits(pattern.field.kind()))
                    };
                    assert!(
                        !(fits(one) && fits(other)),
                        "{common:?} is {:?} or {:?}",
                        one.field,
                        other.field
                    );
                }
            }
        }
    }
}
