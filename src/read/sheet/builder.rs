//! Collects the cells that a format's reader finds into grids.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::error::SheetError;
use super::formulas::FormulaTally;
use super::grid::{
    Content, Grid, Merge, PackedCell, PackedContent, ShownValue, TextRange, Workbook,
};
use super::limits::Limit;
use super::number_format::{CellLook, FormatCode, FormatTable};
use super::tidy::tidy;
use crate::model::address::Address;

/// A cell's place as the file formats give it, with both the row and the column counted from 0.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct CellIndex {
    pub row: u32,
    pub column: u32,
}

impl CellIndex {
    pub fn new(row: u32, column: u32) -> Self {
        Self { row, column }
    }

    /// A merge may reach past the last column that is allowed, and is cut short there.
    pub fn address(self) -> Address {
        let last_column = Limit::Columns.most() as u32 - 1;
        Address {
            row: self.row.saturating_add(1),
            column: self.column.min(last_column) as u16,
        }
    }
}

/// calamine gives a place as a row and a column.
impl From<(u32, u32)> for CellIndex {
    fn from((row, column): (u32, u32)) -> Self {
        Self { row, column }
    }
}

/// Collects a file's sheets. The limits apply to all of its sheets together.
#[derive(Default)]
pub struct WorkbookBuilder {
    /// The sheet that is being read.
    pub grid: Grid,
    pub formats: FormatTable,
    pub formulas: FormulaTally,
    pub blind_spot: Option<&'static str>,
    done: Vec<Grid>,
    row_count: usize,
    cell_count: usize,
    text_bytes: usize,
}

impl WorkbookBuilder {
    /// Adds a cell to the current sheet. Text is tidied, and left out if nothing remains of it.
    pub fn push(&mut self, at: CellIndex, content: Content) -> Result<(), SheetError> {
        self.push_with(at, content, CellLook::PLAIN)
    }

    pub fn push_with(
        &mut self,
        at: CellIndex,
        content: Content,
        look: CellLook,
    ) -> Result<(), SheetError> {
        let content = match content {
            Content::Text(text) => {
                let text = tidy(text);
                if text.is_empty() {
                    return Ok(());
                }
                PackedContent::Text(self.store(&text)?)
            }
            Content::Error(text) => PackedContent::Error(self.store(text)?),
            Content::Number(number) => PackedContent::Number(number.to_ne_bytes()),
            Content::Moment(days) => PackedContent::Moment(days.to_ne_bytes()),
            Content::Bool(flag) => PackedContent::Bool(flag),
            Content::Uncalculated => PackedContent::Uncalculated,
        };
        self.push_packed(at, content, look)
    }

    /// Adds a cell together with the text that it shows, which is kept only if it tells more.
    pub fn push_shown(
        &mut self,
        at: CellIndex,
        content: Content,
        shown: &str,
        look: CellLook,
    ) -> Result<(), SheetError> {
        let (Content::Number(value) | Content::Moment(value)) = content else {
            return self.push_with(at, content, look);
        };
        let shown = tidy(shown.trim());
        if shown.is_empty() || shown.replace(',', ".") == value.to_string() {
            return self.push_with(at, content, look);
        }

        let index = self.grid.shown_values.len() as u32;
        let text = self.store(&shown)?;
        self.grid.shown_values.push(ShownValue { value, text });

        let packed = match content {
            Content::Moment(_) => PackedContent::ShownMoment(index),
            _ => PackedContent::ShownNumber(index),
        };
        self.push_packed(at, packed, look)
    }

    fn push_packed(
        &mut self,
        at: CellIndex,
        content: PackedContent,
        look: CellLook,
    ) -> Result<(), SheetError> {
        Limit::Columns.check(at.column as usize + 1)?;
        let Address { row, column } = at.address();

        let previous = self.grid.cells.last();
        let starts_row = previous.is_none_or(|cell| cell.row != row);
        if starts_row {
            self.row_count += 1;
            Limit::Rows.check(self.row_count)?;
        }

        self.count_cell()?;
        self.grid.has_struck_cells |= look.is_struck();
        self.grid.cells.push(PackedCell {
            row,
            column,
            look,
            content,
        });
        Ok(())
    }

    /// Must come before [`Self::set_look`], unless the cells were added in order.
    pub fn sort_cells(&mut self) {
        sort_cells(&mut self.grid);
    }

    /// Gives its look to a cell that was added without one. A blank cell needs none.
    pub fn set_look(&mut self, at: CellIndex, look: CellLook) {
        if look != CellLook::PLAIN
            && let Some(index) = self.grid.index_of(at.address())
        {
            self.grid.cells[index].look = look;
            self.grid.has_struck_cells |= look.is_struck();
        }
    }

    /// The rows are counted from 0.
    pub fn hide_rows(&mut self, rows: Range<u32>) -> Result<(), SheetError> {
        if self.grid.hidden_rows.add(rows) {
            self.count_cell()?;
        }
        Ok(())
    }

    /// The columns are counted from 0.
    pub fn hide_columns(&mut self, columns: Range<u32>) -> Result<(), SheetError> {
        if self.grid.hidden_columns.add(columns) {
            self.count_cell()?;
        }
        Ok(())
    }

    /// Notes that a cell of the current sheet is a formula with this saved result.
    pub fn note_formula(&mut self, at: CellIndex, result: Content) -> Result<(), SheetError> {
        Ok(self.formulas.note(self.done.len(), at.address(), result)?)
    }

    /// If every formula's result is 0 or empty, takes them all for dummies. This is for a workbook
    /// whose writer is not known to calculate, once its last sheet has ended.
    pub fn distrust_dummies(&mut self) {
        let mut blanks = std::mem::take(&mut self.formulas.nils);
        blanks.retain(|&(sheet, address)| match self.done.get_mut(sheet) {
            Some(grid) => !grid.mark_uncalculated(address),
            None => false,
        });

        // These come last because they put the cells out of order.
        for (sheet, Address { row, column }) in blanks {
            self.done[sheet].cells.push(PackedCell {
                row,
                column,
                look: CellLook::PLAIN,
                content: PackedContent::Uncalculated,
            });
        }
    }

    /// Adds a merge to the current sheet, unless it is a single cell or runs backward.
    pub fn merge(&mut self, first: CellIndex, last: CellIndex) -> Result<(), SheetError> {
        let first = first.address();
        let last = last.address();
        if first == last || first.row > last.row || first.column > last.column {
            return Ok(());
        }

        self.count_cell()?;
        self.grid.merges.push(Merge { first, last });
        Ok(())
    }

    /// Makes room for a sheet of about this size, since growing a long list means copying it.
    pub fn reserve(&mut self, cell_count: usize, text_bytes: usize) {
        self.grid
            .cells
            .reserve_exact(cell_count.min(Limit::Cells.most()));
        self.grid
            .text
            .reserve_exact(text_bytes.min(Limit::TextSize.most()));
    }

    /// Sets the current sheet aside, and starts an empty one.
    pub fn end_sheet(&mut self) -> Result<(), SheetError> {
        self.sort_cells();
        self.done.push(std::mem::take(&mut self.grid));
        Limit::Sheets.check(self.done.len())?;
        Ok(())
    }

    pub fn finish(mut self, container: impl Into<String>) -> Workbook {
        let formats: Arc<[FormatCode]> = self.formats.codes.into();
        for grid in &mut self.done {
            grid.formats = formats.clone();
            grid.has_1904_epoch = self.formats.has_1904_epoch;
            grid.hidden_rows.sort();
            grid.hidden_columns.sort();
            grid.merges.sort_by_key(|merge| merge.first);

            sort_cells(grid);
            drop_covered_cells(grid);
            index_rows(grid);
        }

        Workbook {
            container: container.into(),
            sheets: self.done,
            blind_spot: self.blind_spot,
        }
    }

    fn count_cell(&mut self) -> Result<(), Limit> {
        self.cell_count += 1;
        Limit::Cells.check(self.cell_count)
    }

    fn store(&mut self, text: &str) -> Result<TextRange, Limit> {
        // Text has no more characters than bytes, so short text need not be counted.
        if text.len() > Limit::CellLength.most() {
            Limit::CellLength.check(text.chars().count())?;
        }
        self.text_bytes += text.len();
        Limit::TextSize.check(self.text_bytes)?;

        let start = self.grid.text.len() as u32;
        self.grid.text.push_str(text);
        let end = self.grid.text.len() as u32;
        Ok(TextRange { start, end })
    }
}

fn sort_cells(grid: &mut Grid) {
    if !grid.cells.is_sorted_by_key(PackedCell::address) {
        grid.cells.sort_by_key(PackedCell::address);
    }
}

/// A merge shows only its first cell, though the others may still hold values.
fn drop_covered_cells(grid: &mut Grid) {
    if grid.merges.is_empty() {
        return;
    }

    let mut waiting = grid.merges.iter().peekable();
    // The latest merge to begin in each column, unless a later one has spread over that column.
    let mut begun: BTreeMap<u16, Merge> = BTreeMap::new();

    grid.cells.retain(|cell| {
        while let Some(merge) = waiting.next_if(|merge| merge.first <= cell.address()) {
            let columns = merge.first.column..=merge.last.column;
            while let Some((&column, _)) = begun.range(columns.clone()).next() {
                begun.remove(&column);
            }
            begun.insert(merge.first.column, *merge);
        }

        let Some((_, merge)) = begun.range(..=cell.column).next_back() else {
            return true;
        };
        let is_inside = cell.row <= merge.last.row && cell.column <= merge.last.column;
        !is_inside || cell.address() == merge.first
    });
}

fn index_rows(grid: &mut Grid) {
    let mut start = 0;
    for row in grid.cells.chunk_by(|cell, next| cell.row == next.row) {
        let end = start + row.len() as u32;
        grid.rows.push(start..end);
        start = end;
    }
}
