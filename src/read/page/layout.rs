//! Sets one page's words out as a spreadsheet's cells, which is how the form reader knows forms.

use super::passage::Passage;
use super::rows::PageRows;
use super::ruling::Ruling;
use super::{columns, frames, graphs, lines, panels, subject, wraps};
use crate::model::address::Address;
use crate::pdf::pages::{PrintedPage, PrintedWord, Sight};
use crate::read::form::{Bounds, PlacedText};
use crate::read::sheet::{Cell, Content};

/// How wide the form reader's columns are on a page, in points.
const COLUMN_WIDTH: f32 = 54.0;
/// A page with more words than this is no one's form, and would be slow to read as one.
const MOST_WORDS: usize = 4000;

pub struct PageLayout<'a> {
    /// Counted from 1.
    pub number: u32,
    pub page: &'a PrintedPage,
    /// In reading order.
    pub cells: Vec<PageCell<'a>>,
    /// Whether a part of it was left out as another kind of test.
    pub has_other_test: bool,
}

pub struct PageCell<'a> {
    pub passage: Passage<'a>,
    pub address: Address,
    pub bounds: Bounds,
}

impl<'a> PageLayout<'a> {
    pub fn of(number: u32, page: &'a PrintedPage) -> Self {
        let mut words: Vec<&PrintedWord> = page.words.iter().collect();
        words.retain(|word| word.sight <= Sight::Marked);
        if words.len() > MOST_WORDS {
            words.clear();
        }
        for graph in graphs::find(&words) {
            words.retain(|word| !graph.holds_middle_of(word.area));
        }

        let ruling = Ruling::of(page);
        let passages = lines::passages(words, &ruling);
        let mut passages = wraps::join(frames::settle(passages, &ruling), &ruling, page.sheet);
        let has_other_test = subject::remove_other_tests(&mut passages);

        Self {
            number,
            page,
            cells: cells(number, passages),
            has_other_test,
        }
    }

    pub fn cell_at(&self, address: Address) -> Option<&PageCell<'a>> {
        self.cells.iter().find(|cell| cell.address == address)
    }
}

impl PageCell<'_> {
    /// `rows_before` is how many rows of other pages stand over its own.
    pub fn placed(&self, rows_before: f32) -> PlacedText<'_> {
        PlacedText {
            bounds: Bounds {
                top: self.bounds.top + rows_before,
                bottom: self.bounds.bottom + rows_before,
                ..self.bounds
            },
            cell: Cell::new(self.address, Content::Text(&self.passage.text)),
        }
    }
}

fn cells(page_number: u32, passages: Vec<Passage<'_>>) -> Vec<PageCell<'_>> {
    let mut cells = Vec::new();
    let mut first_row = 0;

    for passages in panels::part(passages) {
        let PageRows { rows, spans } = PageRows::of(&passages);
        let breadths = columns::widen(&passages, &rows);

        for row in &rows {
            for (column, &index) in (0..).zip(&row.members) {
                cells.push(PageCell {
                    passage: passages[index].clone(),
                    address: Address::on_page(page_number, first_row + row.number, column),
                    bounds: Bounds {
                        left: breadths[index].left / COLUMN_WIDTH,
                        top: (first_row + spans[index].start) as f32,
                        right: breadths[index].right / COLUMN_WIDTH,
                        bottom: (first_row + spans[index].end) as f32,
                    },
                });
            }
        }
        // An empty row parts one panel from the next.
        first_row += rows.last().map_or(0, |last| last.number + 2);
    }
    cells
}
