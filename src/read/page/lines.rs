//! Gathers a page's words into lines, and cuts each line where a spreadsheet would have a new cell.

use super::passage::Passage;
use super::ruling::{Ruling, is_typed_line};
use crate::pdf::pages::PrintedWord;
use crate::read::form::Look;

/// A gap of more than this many times the size of the type is more than a space. A typewriter's
/// space is 0.6.
const WIDEST_SPACE: f32 = 0.8;
/// A run of this many words is a sentence, and is not cut where its type changes.
const FEWEST_IN_A_SENTENCE: usize = 9;

/// From the top of the page down, and on each line from left to right.
pub fn passages<'a>(mut words: Vec<&'a PrintedWord>, ruling: &Ruling) -> Vec<Passage<'a>> {
    words.sort_by(|one, other| one.area.middle_y().total_cmp(&other.area.middle_y()));

    let mut passages = Vec::new();
    let mut rest = &mut words[..];
    while !rest.is_empty() {
        let (line, below) = rest.split_at_mut(line_length(rest));
        rest = below;

        line.sort_by(|one, other| one.area.left.total_cmp(&other.area.left));
        for run in runs(line, ruling) {
            let is_a_sentence = run.len() >= FEWEST_IN_A_SENTENCE;
            let stay_together =
                |one: &&PrintedWord, next: &&PrintedWord| is_a_sentence || are_set_alike(one, next);
            for mut words in run.chunk_by(stay_together) {
                if let Some(before) = passages.last()
                    && begins_with_unit_of(before, words)
                {
                    passages.push(Passage::of(words[..1].to_vec()));
                    words = &words[1..];
                }
                passages.push(Passage::of(words.to_vec()));
            }
        }
    }

    passages.retain(|passage| !passage.text.is_empty());
    passages
}

/// On a crowded form, the unit after one blank may stand close against the label of the next.
fn begins_with_unit_of(before: &Passage, words: &[&PrintedWord]) -> bool {
    let [first, second, ..] = words else {
        return false;
    };
    let follows_a_figure = matches!(before.look, Look::Figure { unit: None, .. })
        && before.area.shared_height(first.area) > 0.0;

    let is_a_unit = match first.text.to_lowercase().as_str() {
        "psi" | "gpm" | "lbs." | "lbs" | "kpa" | "in." | "ft" | "ft." => true,
        "in" => second.text.starts_with(char::is_uppercase),
        _ => false,
    };

    // "psi and a residual of" and "gpm at 20 psi" go on with a sentence.
    let goes_on = ["and", "at", "@", "was", "with", "while", "or"].contains(&second.text.as_str());
    follows_a_figure && is_a_unit && !goes_on
}

/// How many of these words, which are in order from the top, are on the first one's line. What is
/// typed into a form often sits a little above its label.
fn line_length(words: &[&PrintedWord]) -> usize {
    let first = words[0];
    let is_on_its_line = |word: &&&PrintedWord| {
        word.area.middle_y() - first.area.middle_y() < 0.5 * first.size().min(word.size())
    };
    words.iter().take_while(is_on_its_line).count().max(1)
}

/// The stretches of a line that no gap, rule or blank interrupts.
fn runs<'a>(line: &[&'a PrintedWord], ruling: &Ruling) -> Vec<Vec<&'a PrintedWord>> {
    let mut words = line.to_vec();
    words.retain(|word| !is_typed_line(word) || is_a_full_stop(word, line));
    let widest = widest_space(&words);

    let are_of_one_run = |one: &&PrintedWord, next: &&PrintedWord| {
        let gap = (next.area.left - one.area.right) / one.size().min(next.size());
        gap <= widest
            && !is_a_box(one)
            && !is_a_box(next)
            && !ruling.parts(one.area, next.area)
            && ruling.under(one.area) == ruling.under(next.area)
    };
    words.chunk_by(are_of_one_run).map(<[_]>::to_vec).collect()
}

/// A point in another font than its sentence is a word of its own.
fn is_a_full_stop(word: &PrintedWord, line: &[&PrintedWord]) -> bool {
    let is_against_it =
        |other: &&PrintedWord| (word.area.left - other.area.right).abs() < 0.1 * word.size();
    word.text == "."
        && line.iter().any(is_against_it)
        && line.iter().filter(|other| other.text == ".").count() < 3
}

/// A justified line has wider spaces, but they are all alike.
fn widest_space(words: &[&PrintedWord]) -> f32 {
    let mut gaps: Vec<f32> = words
        .windows(2)
        .map(|pair| (pair[1].area.left - pair[0].area.right) / pair[0].size())
        .collect();
    if gaps.len() < 6 {
        return WIDEST_SPACE;
    }

    gaps.sort_by(f32::total_cmp);
    let (usual, widest) = (gaps[gaps.len() / 2], gaps[gaps.len() - 1]);
    let has_few_figures = words.iter().filter(|word| word.has_digit()).count() * 2 < words.len();
    if widest < 1.05 * usual && widest < 1.6 && has_few_figures {
        WIDEST_SPACE.max(widest)
    } else {
        WIDEST_SPACE
    }
}

fn is_a_box(word: &PrintedWord) -> bool {
    !word.text.is_ascii() && matches!(Look::of_text(&word.text), Look::Mark(_))
}

/// An entry is often in another color or size than its label. A raised figure is in its word.
fn are_set_alike(one: &PrintedWord, next: &PrintedWord) -> bool {
    let is_one_word = next.area.left - one.area.right < 0.1 * one.size();
    let is_as_large = (one.size() - next.size()).abs() < 0.08 * one.size();
    one.color == next.color && (is_as_large || is_one_word)
}
