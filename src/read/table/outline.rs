//! Sorts a table's rows into headers, data and the rest, before any value is read.

use std::mem;

use super::columns::Columns;
use super::header::{self, Header};
use crate::model::address::Address;
use crate::model::{Field, MOST_OUTLETS};
use crate::read::ReadOptions;
use crate::read::account::{ABOVE_THE_HEADER, SkippedRow};
use crate::read::error::WorksheetError;
use crate::read::ledger::Reason;
use crate::read::sheet::{Cell, Grid, Row};
use crate::read::text::choice::is_among;
use crate::support::words;

/// This many rows under a header show what its doubtful columns hold.
const SAMPLE: usize = 1000;
const TOTALS: &str = "a totals row";

/// The data rows under one header.
pub struct Section {
    pub columns: Columns,
    /// How many fields the header has, in delimited text.
    pub width: Option<u16>,
    /// Indexes among the grid's filled rows.
    pub rows: Vec<usize>,
    /// Those of them that follow a totals row, and so cannot be more of the test above it.
    pub after_totals: Vec<usize>,
    /// The readings of rows that were skipped as averages, though they name the test above.
    pub averaged: Vec<Address>,
}

impl Section {
    fn under(header: Header, grid: &Grid, options: &ReadOptions) -> Result<Self, WorksheetError> {
        let sample: Vec<Row> = (header.rows.end..grid.row_count())
            .take(SAMPLE)
            .map(|index| grid.row(index))
            .collect();
        let width = header
            .rows
            .filter_map(|index| grid.row(index).width())
            .max();
        let columns = Columns::settle(header.titles, &sample, options)?;
        Ok(Self {
            columns,
            width,
            rows: Vec::new(),
            after_totals: Vec::new(),
            averaged: Vec::new(),
        })
    }

    fn field_of(&self, cell: &Cell) -> Option<Field> {
        Some(self.columns.heading(cell.address.column)?.field)
    }

    fn has_two_readings(&self, row: Row) -> bool {
        let is_reading = |cell: &Cell| self.field_of(cell).is_some_and(Field::is_reading);
        row.cells()
            .filter(is_reading)
            .filter(header::is_value)
            .nth(1)
            .is_some()
    }
}

pub struct Outline {
    pub sections: Vec<Section>,
    pub skipped: Vec<SkippedRow>,
}

impl Outline {
    pub fn of(grid: &Grid, first: Header, options: &ReadOptions) -> Result<Self, WorksheetError> {
        let mut outline = Self {
            sections: Vec::new(),
            skipped: Vec::new(),
        };
        outline.skip(grid, 0..first.rows.start, ABOVE_THE_HEADER);

        let mut index = first.rows.end;
        let mut current = Section::under(first, grid, options)?;
        while index < grid.row_count() {
            let row = grid.row(index);

            // Looking words up is slow, and a row with two readings in it is no header.
            if !options.is_inventory
                && !current.has_two_readings(row)
                && let Some(header) = header::find(grid, index, options)
            {
                index = header.rows.end;
                outline.turn_to(header, &mut current, grid, options)?;
                continue;
            }

            match reason_to_skip(grid, row, &current) {
                Some(reason) => {
                    if reason == TOTALS {
                        current
                            .averaged
                            .extend(averaged_reading(grid, row, &current));
                    }
                    outline.skip(grid, [index], reason);
                }
                None => {
                    if outline.follows_totals(grid, index) {
                        current.after_totals.push(index);
                    }
                    current.rows.push(index);
                }
            }
            index += 1;
        }

        outline.sections.push(current);
        Ok(outline)
    }

    /// Starts a new section at this header, unless it only repeats the current one.
    fn turn_to(
        &mut self,
        header: Header,
        current: &mut Section,
        grid: &Grid,
        options: &ReadOptions,
    ) -> Result<(), WorksheetError> {
        // The upper row of a two-row header was taken for data before its lower row was seen.
        let header_rows = header.rows.clone();
        current.rows.retain(|&row| row < header_rows.start);

        let next = Section::under(header, grid, options)?;
        let (own, others) = (&current.columns, &next.columns);
        if own.read == others.read && own.of_units == others.of_units {
            self.skip(grid, header_rows, "a repeated header");
        } else {
            self.skip(grid, header_rows, "a new header");
            self.sections.push(mem::replace(current, next));
        }
        Ok(())
    }

    fn follows_totals(&self, grid: &Grid, index: usize) -> bool {
        let row_above = grid.row(index - 1).number();
        self.skipped
            .last()
            .is_some_and(|last| last.row == row_above && last.reason == TOTALS)
    }

    fn skip(
        &mut self,
        grid: &Grid,
        indexes: impl IntoIterator<Item = usize>,
        reason: &'static str,
    ) {
        for index in indexes {
            self.skipped.push(SkippedRow {
                row: grid.row(index).number(),
                reason,
            });
        }
    }
}

fn reason_to_skip(grid: &Grid, row: Row, section: &Section) -> Option<&'static str> {
    if !row.cells().any(|cell| section.field_of(&cell).is_some()) {
        return Some("nothing in the columns that are read");
    }
    if is_totals_row(row, section) {
        return Some(TOTALS);
    }
    if is_example(row, section) {
        return Some(Reason::Example.words());
    }
    if is_line_of_text(grid, row, section) {
        return Some("a line of text");
    }
    None
}

fn is_totals_row(row: Row, section: &Section) -> bool {
    let is_label = |(_, cell): &(usize, Cell)| cell.text().is_some_and(is_totals_label);
    let Some((position, label)) = row.cells().enumerate().find(is_label) else {
        return false;
    };

    // However it is named, a row with a date and both pressures is a test.
    let has_figure = |field| {
        row.cells()
            .any(|cell| section.field_of(&cell) == Some(field) && header::is_value(&cell))
    };
    if has_figure(Field::Date) && has_figure(Field::Static) && has_figure(Field::Residual) {
        return false;
    }

    let is_in_place_of_id = matches!(
        section.field_of(&label),
        Some(Field::TestId | Field::Hydrant)
    );
    if position == 0 || is_in_place_of_id {
        return true;
    }

    // A test's own total may repeat its id first, and would double its flow if read as an outlet.
    let filled: Vec<Field> = row
        .cells()
        .filter_map(|cell| section.field_of(&cell))
        .collect();
    let has_any = |fields: &[Field]| filled.iter().any(|field| fields.contains(field));
    has_any(&[Field::Flow, Field::TotalFlow])
        && !has_any(&[Field::Static, Field::Residual, Field::Pitot])
}

/// "Average" may as well be a hydrant's condition or a remark, and then the row is an outlet's.
fn averaged_reading(grid: &Grid, row: Row, section: &Section) -> Option<Address> {
    let mut says_average = false;
    let mut names_a_test = false;
    let mut reading = None;

    for cell in row.cells() {
        let text = cell.text().unwrap_or_default();
        match section.field_of(&cell) {
            Some(Field::TestId | Field::Hydrant) => {
                names_a_test |= repeats_the_id_above(grid, cell, section)
            }
            Some(Field::Pitot | Field::Flow) if header::is_value(&cell) => {
                reading = Some(cell.address)
            }
            _ => says_average |= is_among(&["average", "avg", "mean"], text),
        }
    }
    reading.filter(|_| says_average && names_a_test)
}

fn repeats_the_id_above(grid: &Grid, id: Cell, section: &Section) -> bool {
    let mut above = section.rows.iter().rev().take(MOST_OUTLETS);
    let nearest = above.find_map(|&index| grid.row(index).cell(id.address.column));
    nearest.is_some_and(|nearest| nearest.content == id.content)
}

/// A blank form's first row often shows how to fill it in.
fn is_example(row: Row, section: &Section) -> bool {
    const MARKS: [&str; 6] = [
        "example",
        "sample",
        "e.g",
        "ex",
        "example only",
        "example row",
    ];

    let Some(first) = row.cells().next() else {
        return false;
    };
    let Some(text) = first.text() else {
        return false;
    };
    let may_name_test = matches!(
        section.field_of(&first),
        None | Some(Field::TestId | Field::Hydrant)
    );
    may_name_test
        && is_among(
            &MARKS,
            text.trim_matches(['(', ')', ':', '.', '>', '-', ' ']),
        )
}

/// A footnote, or a banner that is merged across the table.
fn is_line_of_text(grid: &Grid, row: Row, section: &Section) -> bool {
    let (Some(cell), 1) = (row.cells().next(), row.cells().len()) else {
        return false;
    };
    if grid.extent(cell.address).column > cell.address.column.saturating_add(1) {
        return true;
    }

    // A row of an inventory may hold nothing but an address or a note.
    let Some(text) = cell.text() else {
        return false;
    };
    let word_count = text.split(' ').count();
    let figure_count = text
        .split(' ')
        .filter(|word| words::has_digit(word))
        .count();
    let may_be_entry = match section.field_of(&cell) {
        Some(Field::Location | Field::Notes) => true,
        // "approx 22 psi" is one more outlet's reading, which must be found unreadable.
        Some(Field::Pitot | Field::Flow) if word_count <= 4 && figure_count == 1 => true,
        _ => words::starts_with_digit(text),
    };
    word_count > 2 && !may_be_entry
}

/// "Total", "Grand total:", "Average of all tests", and Excel's own "H-1 Total".
fn is_totals_label(text: &str) -> bool {
    const KEYS: [&str; 8] = [
        "total", "totals", "subtotal", "sum", "average", "averages", "avg", "mean",
    ];
    const OTHERS: [&str; 12] = [
        "grand", "sub", "of", "all", "flow", "flows", "gpm", "test", "tests", "hydrants", "rows",
        "count",
    ];

    // This is asked of every cell, and most have no letter that a key begins with.
    let could_begin_key = |byte: u8| matches!(byte.to_ascii_lowercase(), b't' | b's' | b'a' | b'm');
    if text.len() >= 40 || !text.bytes().any(could_begin_key) {
        return false;
    }

    let parts = || {
        text.split(|letter: char| !letter.is_alphabetic())
            .filter(|word| !word.is_empty())
    };
    if !parts().any(|word| is_among(&KEYS, word)) {
        return false;
    }

    // "SUM-12" is a hydrant on Summit Street.
    if !text.contains(' ') && words::has_digit(text) {
        return false;
    }
    text.ends_with(" Total") || parts().all(|word| is_among(&KEYS, word) || is_among(&OTHERS, word))
}
