//! Which part of a large sheet is shown, and the ways to its other parts.

use std::ops::Range;

use crate::model::address::Address;
use crate::read::sheet::Grid;
use crate::support::words;
use crate::web::http::PageLink;

// A browser is slow with many more cells than these make.
const ROWS_SHOWN: usize = 100;
const COLUMNS_SHOWN: u16 = 60;
/// How many rows are shown above the cell that a finding leads to.
const ROWS_BEFORE: usize = 30;

pub struct SheetWindow {
    /// Indexes among the filled rows.
    pub rows: Range<usize>,
    pub columns: Range<u16>,
    has_more_columns: bool,
}

impl SheetWindow {
    /// It begins at `from`, or else holds `target`.
    pub fn of(grid: &Grid, target: Option<Address>, from: Option<Address>) -> Self {
        let index_of = |cell: Address| {
            grid.rows()
                .take_while(|row| row.number() < cell.row)
                .count()
        };
        let (first_row, first_column) = match (from, target) {
            (Some(from), _) => (index_of(from), from.column),
            (None, Some(target)) => {
                let index = index_of(target);
                let first = if index < ROWS_SHOWN {
                    0
                } else {
                    index - ROWS_BEFORE
                };
                (first, target.column - target.column % COLUMNS_SHOWN)
            }
            (None, None) => (0, 0),
        };
        let rows = first_row..grid.row_count().min(first_row + ROWS_SHOWN);

        let last_cells = rows
            .clone()
            .filter_map(|index| grid.row(index).cells().next_back());
        let last_cells = last_cells
            .map(|cell| grid.extent(cell.address))
            .chain(target);
        let width = last_cells.map(|cell| cell.column + 1).max().unwrap_or(0);
        let end = first_column.saturating_add(COLUMNS_SHOWN);
        Self {
            rows,
            columns: first_column..width.min(end),
            has_more_columns: width > end,
        }
    }

    /// `link_to` gives the address of the part that begins at a cell.
    pub fn moves(&self, grid: &Grid, link_to: impl Fn(Address) -> String) -> Vec<PageLink> {
        let Self { rows, columns, .. } = self;
        let link = |words, index: usize, column| {
            let row = grid.row(index).number();
            PageLink::new(words, link_to(Address { row, column }))
        };

        let mut moves = Vec::new();
        if rows.start > 0 {
            let earlier = rows.start.saturating_sub(ROWS_SHOWN);
            moves.push(link("Earlier rows", earlier, columns.start));
        }
        if rows.end < grid.row_count() {
            moves.push(link("Later rows", rows.end, columns.start));
        }
        if columns.start > 0 && !rows.is_empty() {
            let left = columns.start.saturating_sub(COLUMNS_SHOWN);
            moves.push(link("Columns to the left", rows.start, left));
        }
        if self.has_more_columns && !rows.is_empty() {
            moves.push(link("Columns to the right", rows.start, columns.end));
        }
        moves
    }

    /// "Rows 101 to 200 of 5,000". None where all are shown.
    pub fn range(&self, grid: &Grid) -> Option<String> {
        if self.rows.is_empty() || self.rows.len() == grid.row_count() {
            return None;
        }
        let [first, last, all] = [self.rows.start, self.rows.end - 1, grid.row_count() - 1]
            .map(|index| words::number(grid.row(index).number() as usize));
        Some(format!("Rows {first} to {last} of {all}"))
    }
}
