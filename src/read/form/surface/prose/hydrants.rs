//! The hydrants that a sentence names, and what was done at each.

use std::ops::Range;

use super::sentence::Sentence;
use crate::read::form::look::Look;
use crate::read::form::surface::inline::InlinePair;
use crate::read::text::unit::Unit;

const OF_THE_GAUGE: &str = "gauge gauges gauged test residual static pressure pressures monitored \
    monitoring observed read reading logger";
const OF_THE_FLOW: &str = "flow flowed flowing from opened opening outlet outlets port ports \
    discharged metered";
/// How many words before a hydrant may say which it is.
const REACH: usize = 7;

const GAUGED: &str = "Residual hydrant";
const FLOWED: &str = "Flow hydrant";

pub fn named_in<'a>(sentence: &Sentence<'a>) -> Vec<InlinePair<'a>> {
    let mentions = mentions(sentence);
    let mut pairs = Vec::new();
    let mut since = 0;
    for (place, &Mention { noun, id, value }) in mentions.iter().enumerate() {
        let until = mentions
            .get(place + 1)
            .map_or(sentence.words.len(), |next| next.noun);

        // In "the residual hydrant, and hydrant H-2", the first role is not the second one's.
        let mut start = since.max(noun.saturating_sub(REACH));
        if let Some(other) = (start..noun).rfind(|&index| sentence.is(index, "hydrant")) {
            start = other + 1;
        }

        let label =
            said_to_be(sentence, id + 1..until).or_else(|| label(sentence, start..noun, id));
        if let Some(label) = label {
            pairs.push(InlinePair { label, value });
        }
        since = id + 1;
    }
    pairs
}

/// A hydrant that a sentence names.
#[derive(Clone, Copy)]
struct Mention<'a> {
    /// The indexes of the word that leads to its id, and of the id's last word.
    noun: usize,
    id: usize,
    value: &'a str,
}

fn mentions<'a>(sentence: &Sentence<'a>) -> Vec<Mention<'a>> {
    let mut mentions: Vec<Mention> = Vec::new();

    for noun in 0..sentence.words.len() {
        // "Gauge on H-12" needs no noun, as "gauge on 12" would.
        let is_gauged_on = sentence.is(noun, "on")
            && sentence.has(noun.saturating_sub(2)..noun, "gauge")
            && sentence
                .words
                .get(noun + 1)
                .is_some_and(|id| id.text.starts_with(char::is_uppercase));
        let is_within_an_id = mentions.last().is_some_and(|last| noun < last.id);
        if is_within_an_id || !(is_gauged_on || sentence.is(noun, "hydrant hyd fh")) {
            continue;
        }

        let first = noun + 1 + usize::from(sentence.is(noun + 1, "no number id was"));
        let id = first + usize::from(sentence.is(first, "fh"));
        if is_an_id(sentence, id) {
            // "FH 812" is one id, where "FH H-12" is a noun and an id.
            let is_a_prefix = sentence.is(noun, "fh")
                && id == noun + 1
                && sentence.words[id].text.starts_with(char::is_numeric);
            let value = sentence.span(if is_a_prefix { noun } else { first }, id + 1);
            mentions.push(Mention { noun, id, value });
        }
    }
    mentions
}

/// "… served as the residual hydrant", in the words after its id.
fn said_to_be(sentence: &Sentence, mut after: Range<usize>) -> Option<&'static str> {
    let verb = after.find(|&index| {
        sentence.is(index, "as was is")
            && sentence.is(index + 1, "the our")
            && sentence.is(index + 3, "hydrant")
    })?;

    if sentence.is(verb + 2, OF_THE_GAUGE) {
        return Some(GAUGED);
    }
    sentence.is(verb + 2, OF_THE_FLOW).then_some(FLOWED)
}

/// "Hydrant 2" counts the hydrants, and "hydrant 400 feet away" has no id.
fn is_an_id(sentence: &Sentence, index: usize) -> bool {
    let Some(word) = sentence.words.get(index) else {
        return false;
    };
    let has_a_unit = sentence.words.get(index + 1).is_some_and(|next| {
        next.text.len() > 1
            && !sentence.is(index + 1, "in")
            && !word.ends_clause
            && Unit::parse(next.text).is_some()
    });

    match Look::of_text(word.text) {
        Look::Figure { size, unit: None } => size > 4.0 && size.fract() == 0.0 && !has_a_unit,
        look => look == Look::Code,
    }
}

/// `before` is the words that lead up to it.
fn label(sentence: &Sentence, before: Range<usize>, id: usize) -> Option<&'static str> {
    if sentence.has(before.clone(), "nearest closest") {
        return None;
    }
    let follows = |listed| {
        sentence.is(id + 1, listed) || (sentence.is(id + 1, "was") && sentence.is(id + 2, listed))
    };

    // In "hydrant 417, flowed 418", it is the next one that flowed.
    let is_of_the_next = sentence.words[id].ends_clause && is_an_id(sentence, id + 2);
    if follows("flowing flowed open opened ran discharged") && !is_of_the_next {
        return Some(FLOWED);
    }

    // In "the available flow at hydrant H-1", the flow is not that hydrant's own.
    for index in before.clone().rev() {
        if sentence.is(index, OF_THE_GAUGE) || sentence.has(before.clone(), "available") {
            return Some(GAUGED);
        }
        if sentence.is(index, OF_THE_FLOW) {
            return Some(FLOWED);
        }
    }

    let tells_its_pressure = sentence.has(id + 1..id + REACH, "static gauge gauged residual");
    let is_a_heading = sentence.words.len() <= 3;
    (tells_its_pressure || is_a_heading).then_some(GAUGED)
}
