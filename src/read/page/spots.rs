//! Where on its page each figure of a test is printed.

use super::layout::PageLayout;
use super::passage::Passage;
use crate::model::units::System;
use crate::model::{Area, Entry, Field, FlowTest, Slot, Spot, Value};
use crate::read::form::Look;
use crate::read::text::numbers::{self, Figure};

/// "January 14, 2025" has the most.
const MOST_WORDS_IN_A_VALUE: usize = 3;

/// The hydrant and the date come first, then the readings, and last the stated results.
pub fn of(test: &FlowTest, pages: &[PageLayout]) -> Vec<Spot> {
    let mut spots: Vec<Spot> = Vec::new();
    for found in test.entries() {
        // Several outlets may share one bore.
        if let Some(spot) = spot_of(found.entry, test, pages)
            && !spots.contains(&spot)
        {
            spots.push(spot);
        }
    }

    spots.sort_by_key(|spot| match spot.field {
        Field::Hydrant | Field::Date => 0,
        Field::Static | Field::Residual => 1,
        field if field.is_outlet() => 2,
        _ => 3,
    });
    spots
}

fn spot_of(entry: Entry, test: &FlowTest, pages: &[PageLayout]) -> Option<Spot> {
    let cell = entry.origin.cell()?;
    let page = pages.iter().find(|page| Some(page.number) == cell.page())?;
    let passage = &page.cell_at(cell)?.passage;

    let is_its_slot = |slot: &&Slot| slot.row == Some(cell.row) && slot.column == cell.column;
    let label = test
        .source
        .slots
        .iter()
        .find(is_its_slot)
        .and_then(|slot| slot.label);
    let label = label
        .filter(|&label| label != cell)
        .and_then(|label| page.cell_at(label));

    Some(Spot {
        page: page.number,
        upright: page.page.upright,
        area: area_of(&entry, passage),
        passage: passage.area,
        label: label.map(|label| label.passage.area),
        field: entry.field,
        value: entry.value,
    })
}

/// A sentence holds several values, so the words are looked for that give this one.
fn area_of(entry: &Entry, passage: &Passage) -> Area {
    if passage.is_value() || entry.value.text() == Some(&passage.text) {
        return passage.area;
    }

    for length in 1..=MOST_WORDS_IN_A_VALUE {
        for words in passage.words.windows(length) {
            let found = Passage::of(words.to_vec());
            if gives(&found.text, &entry.value) {
                return found.area;
            }
        }
    }
    passage.area
}

fn gives(printed: &str, value: &Value) -> bool {
    match value {
        Value::Text(text) => printed.contains(text.as_str()),
        Value::Butt(butt) => printed.to_lowercase().contains(butt.name()),
        Value::Date(_) => {
            let bare = printed.trim_end_matches([',', '.', ';']);
            Look::of_text(bare) == Look::Moment && !bare.contains(':')
        }
        _ => sizes_in(printed).into_iter().any(|size| {
            let is_near = |figure: f64| (figure - size).abs() < 0.001 * size;
            [System::Us, System::Metric]
                .into_iter()
                .any(|units| value.figure(units).is_some_and(is_near))
        }),
    }
}

/// What the figure that a word begins with may be.
fn sizes_in(word: &str) -> Vec<f64> {
    match numbers::split(word.trim_start_matches(['(', '='])) {
        Some((Figure::Plain(size, _) | Figure::Fraction(size), _)) => vec![size],
        Some((Figure::Either(size, _), _)) => vec![size, 1000.0 * size],
        None => Vec::new(),
    }
}
