//! Reads one row of a table, with the cells that are merged down into it.

use super::gather::{Gathered, PointLayout};
use super::header;
use super::layout::{self, RowPlace};
use super::outline::Section;
use super::units::UnitOnRow;
use crate::model::{Doubt, Field};
use crate::read::ledger::Reason;
use crate::read::sheet::{Cell, Grid, Merge, Row};
use crate::read::text::choice;
use crate::read::text::heading::Heading;
use crate::read::text::unit::{Dimension, Unit};
use crate::read::values::ValueReader;

pub struct ReadRow {
    pub number: u32,
    pub values: Gathered,
    /// Whether a pressure of the row above is merged down into it.
    pub has_merged_pressure: bool,
}

/// What a cell is, given its column and the rest of its row.
pub enum CellUse {
    Read(Heading),
    /// Its column is not read.
    Unread,
    /// It says where its row belongs.
    Layout,
    PassedOver(Reason),
    /// The cell of units on its row names none that fits it.
    UnclearUnit(Heading),
}

/// A column that has cells merged downward.
struct MergedColumn {
    column: u16,
    /// From top to bottom.
    merges: Vec<Merge>,
}

impl MergedColumn {
    fn covering(&self, row: u32) -> Option<Merge> {
        let begun = self.merges.partition_point(|merge| merge.first.row <= row);
        let merge = *self.merges[..begun].last()?;
        (merge.last.row >= row).then_some(merge)
    }
}

pub struct RowReader<'a> {
    pub grid: &'a Grid,
    pub section: &'a Section,
    pub value_reader: &'a ValueReader,
    merged_columns: Vec<MergedColumn>,
    point_column: Option<u16>,
    role_column: Option<u16>,
    is_numbered: bool,
    /// Those that some row's unit puts in the system that bare figures are not in.
    mixed_dimensions: Vec<Dimension>,
    /// Whether most rows have as many separators as the header, so that one with more stands out.
    is_rectangular: bool,
}

impl<'a> RowReader<'a> {
    pub fn new(grid: &'a Grid, section: &'a Section, value_reader: &'a ValueReader) -> Self {
        let is_like_header = |index: &&usize| grid.row(**index).width() == section.width;
        let like_header = section.rows.iter().filter(is_like_header).count();

        Self {
            grid,
            section,
            value_reader,
            mixed_dimensions: mixed_dimensions(grid, section, value_reader),
            merged_columns: merged_columns(grid, section),
            point_column: section.columns.column_of(Field::Point),
            role_column: section.columns.column_of(Field::Role),
            is_numbered: section.columns.is_numbered(),
            is_rectangular: like_header * 2 >= section.rows.len(),
        }
    }

    pub fn read(&self, row: Row) -> ReadRow {
        let number = row.number();
        let place = self.place_of(row);
        let mut values = Gathered::new(number, place);

        for cell in row.cells() {
            match self.use_of(cell, row, place) {
                CellUse::Read(heading) => self.read_cell(&heading, cell, &mut values),
                CellUse::UnclearUnit(heading) => {
                    values.read_without_unit(self.value_reader, &heading, cell)
                }
                CellUse::Unread | CellUse::Layout | CellUse::PassedOver(_) => {}
            }
        }

        let mut read_row = ReadRow {
            number,
            values,
            has_merged_pressure: false,
        };
        if !read_row.values.is_empty() {
            self.read_merged_from_above(row, &mut read_row);
            self.note_doubts(row, &mut read_row.values);
        }
        read_row
    }

    fn read_cell(&self, heading: &Heading, cell: Cell, values: &mut Gathered) {
        values.read(self.value_reader, heading, cell);

        // A unit that came from a column of units is one that the headers did not show.
        if !self.section.columns.of_units.is_empty()
            && let Some(unit) = heading.unit
        {
            values.entries.names_other_system |= self.value_reader.is_of_other_system(unit);
        }

        // A blank among those units may as well mean "the same as above".
        let dimension = Dimension::of(heading.field.kind());
        if dimension.is_some_and(|own| self.mixed_dimensions.contains(&own))
            && let Some(read) = self.value_reader.read(heading, cell)
            && read.is_bare
        {
            values.entries.doubts.push(Doubt::BareUnit(heading.field));
        }
    }

    pub fn place_of(&self, row: Row) -> RowPlace {
        let shown = |column: Option<u16>| self.shown_in(row, column?);
        RowPlace {
            point: shown(self.point_column).and_then(layout::point),
            role: shown(self.role_column).and_then(layout::role),
        }
    }

    /// The cell that a row shows in a column: its own, or one that is merged down into it.
    fn shown_in(&self, row: Row<'a>, column: u16) -> Option<Cell<'a>> {
        match self.merge_over(row.number(), column) {
            Some(merge) => self.grid.cell(merge.first),
            None => row.cell(column),
        }
    }

    fn merge_over(&self, row: u32, column: u16) -> Option<Merge> {
        self.merged_columns
            .iter()
            .find(|merged| merged.column == column)?
            .covering(row)
    }

    pub fn use_of(&self, cell: Cell, row: Row, place: RowPlace) -> CellUse {
        let column = cell.address.column;
        let Some(mut heading) = self.section.columns.heading(column).copied() else {
            return CellUse::Unread;
        };
        if !heading.field.is_stored() {
            return CellUse::Layout;
        }

        match layout::field_on_row(heading.field, place.role) {
            Some(field) => heading.field = field,
            None => return CellUse::PassedOver(Reason::OfFlowHydrant),
        }

        // A flow is a total beside numbered outlets, and where it is merged over several rows.
        if heading.field == Field::Flow {
            let is_beside_numbered = self.is_numbered && heading.number.is_none();
            if is_beside_numbered || self.merge_over(row.number(), column).is_some() {
                heading.field = Field::TotalFlow;
            }
        }
        // A number on a field of the test counts only where the columns are numbered points.
        if !heading.field.is_outlet() && self.section.columns.points != PointLayout::Columns {
            heading.number = None;
        }

        for units in &self.section.columns.of_units {
            let Some(unit_cell) = self.shown_in(row, units.column) else {
                continue;
            };
            match units.unit_for(unit_cell, &heading, column) {
                UnitOnRow::Silent => {}
                UnitOnRow::Is(unit) => heading.unit = Some(unit),
                UnitOnRow::Unclear => return CellUse::UnclearUnit(heading),
            }
        }
        CellUse::Read(heading)
    }

    fn read_merged_from_above(&self, row: Row, read_row: &mut ReadRow) {
        for column in &self.merged_columns {
            let Some(merge) = column.covering(read_row.number) else {
                continue;
            };
            let Some(own) = self.section.columns.heading(column.column) else {
                continue;
            };
            if merge.first.row == read_row.number {
                continue;
            }

            read_row.has_merged_pressure |= matches!(own.field, Field::Static | Field::Residual);
            let Some(cell) = self.grid.cell(merge.first) else {
                continue;
            };
            let values = &mut read_row.values;

            // A reading that is merged over two rows was still taken only once.
            match own.field {
                Field::Pitot => values.entries.doubts.push(Doubt::Tally {
                    cell: merge.first,
                    why: "One pitot reading is merged over several outlets' rows, and was counted \
                        once.",
                }),
                Field::Flow | Field::Outlets => {}
                _ => {
                    if let CellUse::Read(heading) = self.use_of(cell, row, values.place) {
                        values.read(self.value_reader, &heading, cell);
                    }
                }
            }
        }
    }

    /// What the row's shape, and its cells that were not read, say about those that were.
    fn note_doubts(&self, row: Row, values: &mut Gathered) {
        let columns = &self.section.columns;
        values.entries.doubts.extend(self.misalignment(row));

        let flowed = values
            .outlets()
            .filter(|outlet| outlet.has_reading())
            .count();
        if columns.doubt.is_some() && flowed > 1 {
            values.entries.doubts.extend(columns.doubt.clone());
        }

        for (cell, header) in &columns.suspects {
            if row.cell(cell.column).is_some_and(could_be_reading) {
                values.entries.doubts.push(Doubt::IgnoredColumn {
                    cell: *cell,
                    header: header.clone(),
                });
            }
        }
    }

    /// An unquoted `1,250` splits in two and pushes every later value into the wrong column.
    fn misalignment(&self, row: Row) -> Option<Doubt> {
        let width = self.section.width?;

        if let Some(extra) = row.cells().find(|cell| cell.address.column >= width) {
            return Some(Doubt::Overflow(extra.address));
        }
        if self.is_rectangular && row.width()? > width {
            return Some(Doubt::ExtraSeparator(row.number()));
        }
        None
    }
}

fn merged_columns(grid: &Grid, section: &Section) -> Vec<MergedColumn> {
    let first_row = section
        .rows
        .first()
        .map_or(0, |&index| grid.row(index).number());
    let mut merged_columns = Vec::new();

    let read = section.columns.read.iter().map(|&(column, _)| column);
    let of_units = section.columns.of_units.iter().map(|units| units.column);
    for column in read.chain(of_units) {
        let is_downward = |merge: &&Merge| {
            merge.first.column == column
                && merge.first.row >= first_row
                && merge.last.row > merge.first.row
        };
        let merges: Vec<Merge> = grid.merges.iter().filter(is_downward).copied().collect();
        if !merges.is_empty() {
            merged_columns.push(MergedColumn { column, merges });
        }
    }
    merged_columns
}

fn mixed_dimensions(grid: &Grid, section: &Section, reader: &ValueReader) -> Vec<Dimension> {
    let mut dimensions = Vec::new();
    for units in &section.columns.of_units {
        for &index in &section.rows {
            let text = grid
                .row(index)
                .cell(units.column)
                .and_then(|cell| cell.text());
            if let Some(unit) = text.and_then(Unit::parse)
                && reader.is_of_other_system(unit)
                && !dimensions.contains(&unit.dimension)
            {
                dimensions.push(unit.dimension);
            }
        }
    }
    dimensions
}

fn could_be_reading(cell: Cell) -> bool {
    header::is_value(&cell) || cell.text().and_then(choice::butt).is_some()
}
