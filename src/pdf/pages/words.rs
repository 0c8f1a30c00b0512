//! Joins a page's letters into words.

use std::borrow::Cow;

use hayro::kurbo::Rect;
use unicode_normalization::UnicodeNormalization;

use super::guard::Watch;
use super::ink::{self, Letter, PageInk};
use super::printed::{PrintedWord, Sight};
use super::sight;

/// A gap of this many times the size of the type is a space. The narrowest in print is about 0.2.
const NARROWEST_SPACE: f64 = 0.17;
/// Type that is smaller than this, in points, is not there to be read.
const SMALLEST_TYPE: f64 = 1.5;

pub fn of(ink: &PageInk, watch: &Watch) -> Vec<PrintedWord> {
    let mut words: Vec<PrintedWord> = Vec::new();

    for letters in ink.letters.chunk_by(are_of_one_word) {
        watch.stop_if_late();
        let (first, last) = (&letters[0], &letters[letters.len() - 1]);
        if is_space(first) {
            continue;
        }

        let foot = first.baseline.p0;
        let area = Rect::new(
            foot.x,
            foot.y - 0.8 * first.size,
            last.baseline.p1.x,
            foot.y + 0.2 * first.size,
        );
        let mut word = PrintedWord {
            text: text_of(letters).into(),
            area: ink::area(area),
            color: first.color,
            sight: sight::of(letters, area, &ink.marks),
        };
        if first.size < SMALLEST_TYPE {
            word.sight = word.sight.max(Sight::Hidden);
        }
        words.push(word);
    }

    sight::settle_overprints(&mut words, watch);
    words
}

fn are_of_one_word(one: &Letter, next: &Letter) -> bool {
    if is_space(one) || is_space(next) || is_rule(one) != is_rule(next) {
        return false;
    }

    // Kerning draws a letter back, but never as far as the start of the one before.
    let step = next.baseline.p0 - one.baseline.p1;
    let is_close = step.x < NARROWEST_SPACE * one.size && step.x > -0.3 * one.size;
    is_close && step.y.abs() < 0.2 * one.size && one.is_inkless == next.is_inkless
}

fn is_space(letter: &Letter) -> bool {
    letter.text.chars().all(char::is_whitespace)
}

/// A typed blank to write on.
fn is_rule(letter: &Letter) -> bool {
    letter.text == "_"
}

fn text_of(letters: &[Letter]) -> String {
    let mut text = String::new();
    for letter in letters {
        // Only ligatures are taken apart, since "½" and "³" must stay as they are.
        let is_ligature = letter
            .text
            .starts_with(|first| ('\u{fb00}'..='\u{fb06}').contains(&first));
        let plain: Cow<str> = if is_ligature {
            letter.text.nfkc().collect()
        } else {
            letter.text.as_str().into()
        };
        text.push_str(&plain);
    }
    text
}
