//! Reads a table: each row is a test, or more of a test above.

mod audit;
pub mod axes;
mod clashes;
mod columns;
mod gather;
mod grouping;
pub mod header;
mod layout;
mod outline;
mod points;
mod rows;
mod units;

use std::sync::Arc;

use rayon::prelude::*;

use super::ReadOptions;
use super::account::{SheetAccount, SheetTests, SkippedRow};
use super::complete::{complete, take_claim_at_target};
use super::error::WorksheetError;
use super::ledger::{Fate, Ledger};
use super::sheet::Grid;
use super::values::{Habits, ValueReader};
use crate::model::address::Address;
use crate::model::{Doubt, FlowTest, Shape, Source};
use audit::TestRow;
use gather::PointLayout;
use grouping::Grouping;
use header::Header;
use outline::{Outline, Section};
use rows::{ReadRow, RowReader};

/// Rows are read in parallel this many at a time, which bounds what waits to be grouped.
const BATCH: usize = 4096;

pub fn read(
    grid: &Grid,
    header: Header,
    source: &Source,
    options: &ReadOptions,
) -> Result<SheetTests, WorksheetError> {
    let header_row = Some(header.row_number);
    let Outline { sections, skipped } = Outline::of(grid, header, options)?;
    let value_reader = ValueReader::new(habits(grid, &sections), options.conventions());
    let readers: Vec<RowReader> = sections
        .iter()
        .map(|section| RowReader::new(grid, section, &value_reader))
        .collect();

    let mut table = TableReading {
        skipped,
        ..TableReading::default()
    };
    let mut columns = Vec::new();
    for (index, reader) in readers.iter().enumerate() {
        table.add_section(index, reader, source)?;
        for column in &reader.section.columns.accounts {
            if !columns.contains(column) {
                columns.push(column.clone());
            }
        }
    }

    let ledger = table.finish_tests(&readers, options);
    for cell in sections.iter().flat_map(|section| &section.averaged) {
        doubt_averaged(grid, *cell, &mut table.grouping.tests);
    }
    let mut skipped_rows = table.skipped;
    skipped_rows.sort_by_key(|skipped| skipped.row);

    let account = SheetAccount {
        header_row,
        columns,
        skipped_rows,
        ledger,
        ..SheetAccount::of(grid)
    };
    Ok(SheetTests {
        account,
        tests: table.grouping.tests,
        fragment: None,
    })
}

/// Tells the test above a row that was skipped as an average that its reading may be missing.
fn doubt_averaged(grid: &Grid, address: Address, tests: &mut [FlowTest]) {
    let above = tests.iter().rposition(|test| test.row <= address.row);
    if let Some(test) = tests.get_mut(above.unwrap_or(0))
        && let Some(cell) = grid.cell(address)
    {
        test.doubts.push(Doubt::UnreadFigure {
            cell: address,
            text: cell.shown().into(),
        });
    }
}

fn habits(grid: &Grid, sections: &[Section]) -> Habits {
    let mut habits = Habits::of(grid);

    for section in sections {
        for (_, heading) in &section.columns.read {
            habits.observe_heading(heading);
        }
        let rows = section.rows.iter().map(|&index| grid.row(index));
        for cell in rows.flat_map(|row| row.cells()) {
            if let Some(heading) = section.columns.heading(cell.address.column) {
                habits.observe(heading.field, cell);
            }
        }
    }
    habits
}

/// Which test a row went to. All three are indexes, and rows sort by their test.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct PlacedRow {
    test: u32,
    section: u32,
    row: u32,
}

#[derive(Default)]
struct TableReading {
    grouping: Grouping,
    placed: Vec<PlacedRow>,
    skipped: Vec<SkippedRow>,
}

impl TableReading {
    fn add_section(
        &mut self,
        index: usize,
        reader: &RowReader,
        source: &Source,
    ) -> Result<(), WorksheetError> {
        let section = reader.section;
        let source = Arc::new(Source {
            shape: Shape::Table,
            slots: section.columns.slots(),
            ..source.clone()
        });

        for batch in section.rows.chunks(BATCH) {
            let indexes = batch.par_iter().with_min_len(256);
            let rows: Vec<ReadRow> = indexes
                .map(|&index| reader.read(reader.grid.row(index)))
                .collect();

            for (&row_index, row) in batch.iter().zip(rows) {
                if section.after_totals.binary_search(&row_index).is_ok() {
                    self.grouping.close_test();
                }
                if row.values.is_empty() {
                    self.skipped.push(SkippedRow {
                        row: row.number,
                        reason: "no values",
                    });
                    continue;
                }

                let test = self.grouping.add(row, &source, section.columns.points)?;
                self.placed.push(PlacedRow {
                    test: test as u32,
                    section: index as u32,
                    row: row_index as u32,
                });
            }
        }
        Ok(())
    }

    /// Completes each test, and accounts for the figures in its rows.
    fn finish_tests(&mut self, readers: &[RowReader], options: &ReadOptions) -> Ledger {
        self.placed.sort_unstable();
        let rows_by_test: Vec<&[PlacedRow]> = self
            .placed
            .chunk_by(|one, other| one.test == other.test)
            .collect();

        let finish = |(test, rows)| finish_test(test, rows, readers, options);
        let tests = self
            .grouping
            .tests
            .par_iter_mut()
            .zip(rows_by_test)
            .with_min_len(256);
        Ledger::new(tests.flat_map_iter(finish).collect())
    }
}

/// Returns the fates of the test's figures that its columns do not already tell.
fn finish_test(
    test: &mut FlowTest,
    rows: &[PlacedRow],
    readers: &[RowReader],
    options: &ReadOptions,
) -> Vec<(Address, Fate)> {
    let mut has_point_column = false;
    let mut has_claim_at_any_target = false;
    for placed in rows {
        let columns = &readers[placed.section as usize].section.columns;
        has_point_column |= columns.points == PointLayout::Rows;
        has_claim_at_any_target |= columns.has_claim_at_any_target();
    }

    if has_point_column {
        points::settle(test);
    }
    complete(test, options);
    if has_claim_at_any_target {
        take_claim_at_target(test);
    }

    let rows = rows.iter().map(|placed| {
        let reader = &readers[placed.section as usize];
        TestRow {
            row: reader.grid.row(placed.row as usize),
            reader,
        }
    });
    audit::audit(test, rows)
}
