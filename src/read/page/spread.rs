//! Reads pages that follow each other as one form, since a test may begin on one and end on the
//! next.

use super::layout::{PageCell, PageLayout};
use super::passage::Passage;
use crate::model::{Doubt, Field, FlowTest, HasFields, Source};
use crate::read::ReadOptions;
use crate::read::error::WorksheetError;
use crate::read::form::{self, Form};
use crate::read::values::Habits;

/// The share of a page's height, at its top and at its foot, that a running head may stand in.
const MARGIN: f32 = 0.13;
/// A line with more passages is a table's.
const MOST_IN_A_RUNNING_HEAD: usize = 3;

pub fn read(
    pages: &[&PageLayout],
    source: &Source,
    options: &ReadOptions,
) -> Result<Form, WorksheetError> {
    let mut texts = Vec::new();
    let mut next_row = 0.0;

    for (index, page) in pages.iter().enumerate() {
        // A table may go on where the page breaks, so nothing must come between its rows.
        let mut cells: Vec<&PageCell> = page.cells.iter().collect();
        if index > 0 {
            cells.retain(|cell| !is_running(cell, page, pages[index - 1], true));
        }
        if let Some(next) = pages.get(index + 1) {
            cells.retain(|cell| !is_running(cell, page, next, false));
        }

        let Some(first) = cells.first() else { continue };
        let has_a_heading = cells
            .get(1)
            .is_none_or(|second| second.bounds.top > first.bounds.top);
        let rows_before = next_row - first.bounds.top + f32::from(has_a_heading);
        for cell in cells {
            next_row = f32::max(next_row, cell.bounds.bottom + rows_before);
            texts.push(cell.placed(rows_before));
        }
    }

    let mut form = form::read(&texts, Habits::default(), source, options)?;
    form.tests
        .retain(|test| test.has_readings() || test.hydrant().is_some());
    Ok(form)
}

/// Whether a cell is in a running head, or in a running foot. All of such a line stands in the same
/// place on another page, and differs only in its numbers.
fn is_running(cell: &PageCell, own: &PageLayout, other: &PageLayout, is_at_the_top: bool) -> bool {
    let share_down = cell.passage.area.middle_y() / own.page.sheet.height();
    let is_in_margin = if is_at_the_top {
        share_down < MARGIN
    } else {
        share_down > 1.0 - MARGIN
    };
    if !is_in_margin {
        return false;
    }

    let mut line: Vec<&PageCell> = own.cells.iter().collect();
    line.retain(|beside| beside.bounds.top == cell.bounds.top);
    let repeats = |cell: &&PageCell| {
        let is_a_page_number = cell.passage.text.to_lowercase().starts_with("page ");
        is_a_page_number
            || other
                .cells
                .iter()
                .any(|twin| are_twins(&cell.passage, &twin.passage))
    };
    line.len() <= MOST_IN_A_RUNNING_HEAD && line.iter().all(repeats)
}

fn are_twins(one: &Passage, other: &Passage) -> bool {
    let letters = |passage: &Passage| {
        passage
            .text
            .replace(|letter: char| letter.is_ascii_digit(), "")
    };

    // Two outlets' readings differ only in their numbers too.
    let may_be_a_reading = one.is_value() || one.text.to_lowercase().contains("pitot");
    let is_in_its_place =
        (one.area.top - other.area.top).abs() < 2.0 && one.area.shared_width(other.area) > 0.0;
    is_in_its_place && letters(one) == letters(other) && !may_be_a_reading
}

/// How much of its tests a reading of some pages has found.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Yield {
    statics: usize,
    residuals: usize,
    pitots: usize,
    flowed_tests: usize,
    /// The hydrants' ids, the outlets' details and the stated results.
    details: usize,
    grave_doubts: usize,
}

impl Yield {
    pub fn of(form: &Form) -> Self {
        let mut found = Self::default();
        for test in form.tests.iter().filter(|test| test.has_pressures()) {
            found.add(test);
        }
        found
    }

    fn add(&mut self, test: &FlowTest) {
        self.statics += usize::from(test.static_pressure.is_given());
        self.residuals += test
            .points
            .iter()
            .filter(|point| point.residual.is_given())
            .count();
        self.flowed_tests += usize::from(test.has_outlets());

        for outlet in test.outlets() {
            self.pitots += usize::from(outlet.pitot.is_given());
            self.details += usize::from(outlet.diameter.is_given());
            self.details +=
                usize::from(outlet.coefficient.is_given() || outlet.butt_type.is_given());
        }
        for field in [
            Field::Hydrant,
            Field::FlowAt20,
            Field::Date,
            Field::Certifier,
        ] {
            self.details += usize::from(test.has(field));
        }

        let is_grave =
            |doubt: &&Doubt| matches!(doubt, Doubt::Conflict(_) | Doubt::UnplacedReading { .. });
        self.grave_doubts += test.doubts.iter().filter(is_grave).count();
    }

    /// Whether one more page belongs with those that gave `fewer`. One that has more readings does,
    /// whatever doubts it brings, since leaving them out would give a wrong number.
    pub fn is_better_than(self, fewer: Self) -> bool {
        let readings =
            |found: Self| found.statics + found.residuals + found.pitots + found.flowed_tests;
        let has_more_details =
            self.details > fewer.details && self.grave_doubts <= fewer.grave_doubts;
        readings(self) > readings(fewer) || (readings(self) == readings(fewer) && has_more_details)
    }

    pub fn has_static(self) -> bool {
        self.statics > 0
    }
}
