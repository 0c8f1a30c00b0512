//! A sentence taken apart into words, and whether it tells what happened.

use crate::read::form::label::is_listed;
use crate::read::form::look::Look;
use crate::read::text::unit::Unit;

/// A sentence with one of these tells what might happen, or tells of some other test.
const SUPPOSING: &str = "if unless whenever wherever example instance e.g model modeled \
    modelled previous previously last earlier typical typically usually between";
/// "When" supposes too, unless one of these shows that it did happen.
const PAST_TENSE_VERBS: &str = "was were fell dropped settled stood showed held opened flowed";
const ORDERS: &str = "keep use enter multiply record stop close open shut do never always take \
    divide subtract allow feel measure attach install note try aim please";
const PUNCTUATION: [char; 9] = ['(', ')', ',', '.', ';', ':', '?', '!', '_'];

pub struct Sentence<'a> {
    text: &'a str,
    pub words: Vec<SentenceWord<'a>>,
}

/// Without the punctuation around it.
pub struct SentenceWord<'a> {
    pub text: &'a str,
    lowercase: String,
    /// In bytes, from the start of the sentence.
    start: usize,
    pub opens_bracket: bool,
    /// Whether a comma or the like follows it.
    pub ends_clause: bool,
}

/// A figure, with its unit if it has one.
#[derive(Clone, Copy)]
pub struct Amount<'a> {
    pub text: &'a str,
    pub size: f64,
    pub unit: Option<Unit>,
    /// The indexes of its first word and of the word after its last.
    pub first: usize,
    pub end: usize,
}

impl<'a> Sentence<'a> {
    /// A full stop ends a sentence only before a capital, unlike the one in "2.5 in. outlet".
    pub fn all_in(paragraph: &'a str) -> Vec<Self> {
        let mut sentences = Vec::new();
        let mut start = 0;
        for (offset, stop) in paragraph.match_indices(['.', '?', '!', '\n']) {
            let next = paragraph[offset + 1..]
                .strip_prefix(' ')
                .unwrap_or_default();
            let is_short_for_a_word = [" no", " No", " NO"]
                .iter()
                .any(|short| paragraph[..offset].ends_with(short));
            if stop == "\n" || (next.starts_with(char::is_uppercase) && !is_short_for_a_word) {
                sentences.push(Self::of(&paragraph[start..=offset]));
                start = offset + 1;
            }
        }
        sentences.push(Self::of(&paragraph[start..]));
        sentences
    }

    fn of(text: &'a str) -> Self {
        let mut words = Vec::new();
        let mut start = 0;
        for spaced in text.split([' ', '\n']) {
            // "2.5-inch" and "C=0.9" are two words each, where "W-236" is one.
            let parts = match (spaced.rsplit_once('-'), spaced.split_once('=')) {
                (Some((size, unit)), _) if unit.starts_with("in") || unit.starts_with("mm") => {
                    vec![size, unit]
                }
                (_, Some((name, value))) => vec![name, value],
                _ => vec![spaced],
            };

            for part in parts {
                let opened = part.trim_start_matches(['(', '#', '•', '~', '_']);
                let word = opened.trim_end_matches(PUNCTUATION);
                if !word.is_empty() {
                    words.push(SentenceWord {
                        text: word,
                        lowercase: word.to_lowercase(),
                        start: start + part.len() - opened.len(),
                        opens_bracket: part.starts_with('('),
                        ends_clause: opened.ends_with([',', ';']),
                    });
                }
                start += part.len() + 1;
            }
        }
        Self { text, words }
    }

    pub fn may_report(&self) -> bool {
        let is_a_question = self.text.ends_with('?');
        let is_an_order = self.is(0, ORDERS);
        let has = |listed| self.has(0..self.words.len(), listed);
        let supposes = has(SUPPOSING) || (has("when") && !has(PAST_TENSE_VERBS));
        !is_a_question && !is_an_order && !supposes
    }

    /// Whether the word with this index is one of these, which have spaces between them.
    pub fn is(&self, index: usize, listed: &str) -> bool {
        self.words
            .get(index)
            .is_some_and(|word| is_listed(listed, &word.lowercase))
    }

    pub fn has(&self, indexes: impl Iterator<Item = usize> + Clone, listed: &str) -> bool {
        // Taking the list apart is the slow step, so that is done once and not for each word.
        let words = indexes.filter_map(|index| self.words.get(index));
        listed
            .split_ascii_whitespace()
            .any(|known| words.clone().any(|word| word.lowercase == known))
    }

    /// `end` is the index of the word after the last.
    pub fn span(&self, first: usize, end: usize) -> &'a str {
        let last = &self.words[end - 1];
        &self.text[self.words[first].start..last.start + last.text.len()]
    }

    /// Its figures, in order. "2 1/2 inch" and "1,190 gallons per minute" are one each.
    pub fn amounts(&self) -> Vec<Amount<'a>> {
        let mut amounts: Vec<Amount> = Vec::new();
        for first in 0..self.words.len() {
            let is_taken = amounts.last().is_some_and(|last| first < last.end);
            let is_a_number = self.words[first]
                .text
                .starts_with(|start: char| start.is_ascii_digit() || start == '.');
            if is_a_number && !is_taken {
                amounts.extend(self.amount_from(first));
            }
        }
        amounts
    }

    fn amount_from(&self, first: usize) -> Option<Amount<'a>> {
        let mut found = None;
        for end in first + 1..=(first + 5).min(self.words.len()) {
            let text = self.span(first, end);
            let Look::Figure { size, unit } =
                Look::of_text(&text.replace("-in", " in").replace("-mm", " mm"))
            else {
                continue;
            };

            // The words after a size may pass for its outlet's name.
            let is_whole =
                found.is_some_and(|shorter: Amount| shorter.unit.is_some() && shorter.unit == unit);
            if !is_whole {
                found = Some(Amount {
                    text,
                    size,
                    unit,
                    first,
                    end,
                });
            }

            // Each longer span is slow to try, and only a "per" could make more of these units.
            let goes_on = self.is(end, "per /")
                || self
                    .words
                    .get(end)
                    .is_some_and(|next| next.text.starts_with('/'));
            if unit.is_some_and(|unit| unit.dimension.is_hydraulic()) && !goes_on {
                break;
            }
        }
        found
    }
}
