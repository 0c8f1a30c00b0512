//! The words in Tesseract's tables, with their areas in pixels.

use super::printed::{PrintedWord, Sight};
use crate::model::Area;

/// Out of 100.
const SURE: f32 = 85.0;

/// A row of Tesseract's table that holds a word.
struct SeenWord<'a> {
    /// Its block, paragraph and line.
    line: [&'a str; 3],
    text: &'a str,
    ink: Area,
    confidence: f32,
}

impl<'a> SeenWord<'a> {
    fn all_in(table: &'a str) -> Vec<Self> {
        table.lines().filter_map(Self::of).collect()
    }

    fn of(row: &'a str) -> Option<Self> {
        let fields: Vec<&str> = row.split('\t').collect();
        let &[
            "5",
            _,
            block,
            paragraph,
            line,
            _,
            left,
            top,
            width,
            height,
            confidence,
            text,
        ] = &fields[..]
        else {
            return None;
        };

        let pixels = |field: &str| field.parse::<u16>().ok().map(f32::from);
        let (left, top) = (pixels(left)?, pixels(top)?);
        let text = text.trim_matches(['_', '|', '—', '‘', ' ']);
        let is_a_speck =
            !text.contains(char::is_alphanumeric) && !matches!(text, "@" | "#" | "=" | "/" | "-");
        (!is_a_speck).then_some(Self {
            line: [block, paragraph, line],
            text,
            ink: Area {
                left,
                top,
                right: left + pixels(width)?,
                bottom: top + pixels(height)?,
            },
            confidence: confidence.parse().ok()?,
        })
    }

    fn is_in_place_of(&self, other: &Self) -> bool {
        let widest = self.ink.width().max(other.ink.width());
        self.ink.shared_width(other.ink) > 0.7 * widest && self.ink.shared_height(other.ink) > 0.0
    }
}

/// The words of two readings of one picture. Where they differ the surer one is taken, and where
/// both are sure the word is left out.
pub fn words(first: &str, second: &str) -> Vec<PrintedWord> {
    let others = SeenWord::all_in(second);
    let mut seen = SeenWord::all_in(first);

    seen.retain_mut(|word| {
        let Some(other) = others.iter().find(|other| other.is_in_place_of(word)) else {
            return true;
        };
        let letters = |text: &str| text.replace(|letter: char| !letter.is_alphanumeric(), "");
        let are_at_odds = letters(word.text) != letters(other.text)
            && word.confidence.min(other.confidence) >= SURE;
        if other.confidence > word.confidence {
            word.text = other.text;
        }
        !are_at_odds
    });

    let mut words = Vec::new();
    for line in seen.chunk_by(|one, next| one.line == next.line) {
        words.extend(as_printed(line));
    }
    words
}

/// Each word is given the height of its line's type, since "on" has less ink than "psi".
fn as_printed(line: &[SeenWord]) -> impl Iterator<Item = PrintedWord> {
    let middle = median(line.iter().map(|word| word.ink.middle_y()));
    let size = 1.4 * median(line.iter().map(|word| word.ink.height()));

    line.iter().map(move |word| {
        // Tesseract makes one line of two that are nearly level, as in panels side by side.
        let own = word.ink.middle_y();
        let middle = if (own - middle).abs() < 0.6 * size {
            middle
        } else {
            own
        };

        // A letter is a little wider than its ink.
        let area = Area {
            top: middle,
            bottom: middle,
            ..word.ink
        };
        PrintedWord {
            text: word.text.into(),
            area: area.grown(0.05 * size, size / 2.0),
            color: [0; 3],
            sight: Sight::Clear,
        }
    })
}

fn median(values: impl Iterator<Item = f32>) -> f32 {
    let mut values: Vec<f32> = values.collect();
    values.sort_by(f32::total_cmp);
    values[values.len() / 2]
}
