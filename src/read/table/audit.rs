//! Goes over a finished test's rows again, and accounts for each figure that it does not hold.
//!
//! It starts from the cells and not from what reading did with them, so that it also catches a
//! figure that was lost in a way that nobody has thought of.

use super::header::is_value;
use super::rows::{CellUse, RowReader};
use crate::model::address::Address;
use crate::model::{Doubt, Field, FlowTest, HasFields, LocatedEntry, Outlet};
use crate::read::ledger::{Fate, Reason};
use crate::read::sheet::{Cell, Content, Row};
use crate::read::text::heading::Heading;

/// Room for a test of a few outlets, so that the list seldom has to grow.
const USUAL_CELL_COUNT: usize = 48;

/// One row of a test, with the reader of the section that it is in.
pub struct TestRow<'a> {
    pub row: Row<'a>,
    pub reader: &'a RowReader<'a>,
}

/// The fates that the table's columns do not already tell. An unexplained figure is also left as a
/// doubt on the test.
pub fn audit<'a>(
    test: &mut FlowTest,
    rows: impl Iterator<Item = TestRow<'a>>,
) -> Vec<(Address, Fate)> {
    // An inventory's entry is not judged, and a test with one of these gets no result.
    let is_refused = |doubt: &Doubt| matches!(doubt, Doubt::Conflict(_) | Doubt::Overflow(_));
    if !test.has_readings() || test.has_doubt(is_refused) {
        return Vec::new();
    }

    let used = used_cells(test);
    let mut fates = Vec::new();
    for TestRow { row, reader } in rows {
        for cell in row.cells_where(|address| used.binary_search(&address).is_err()) {
            if !is_value(&cell) {
                continue;
            }
            let Some(fate) = fate_of(cell, row, reader, test) else {
                continue;
            };

            // A column that may hold readings has a finding of its own.
            let suspects = &reader.section.columns.suspects;
            let is_suspect = suspects
                .iter()
                .any(|(header, _)| header.column == cell.address.column);
            if fate == Fate::Unexplained && !is_suspect {
                test.doubts.push(Doubt::UnreadFigure {
                    cell: cell.address,
                    text: cell.shown().into(),
                });
            }
            fates.push((cell.address, fate));
        }
    }
    fates
}

/// Sorted.
fn used_cells(test: &FlowTest) -> Vec<Address> {
    let mut cells = Vec::with_capacity(USUAL_CELL_COUNT);
    add_cells(test, &mut cells);
    for point in &test.points {
        add_cells(point, &mut cells);
        for outlet in &point.outlets {
            add_cells(outlet, &mut cells);
        }
    }
    for doubt in &test.doubts {
        if let Doubt::StatedCount(count) = doubt {
            cells.extend(count.origin.cell());
        }
    }

    cells.sort_unstable();
    cells
}

fn add_cells(holder: &impl HasFields, cells: &mut Vec<Address>) {
    for field in holder.fields() {
        if let Some(recorded) = holder.recorded(field)
            && let Some(origin) = recorded.origin()
        {
            cells.extend(origin.cell());
        }
    }
}

/// None for a figure that needs no line in the ledger.
fn fate_of(cell: Cell, row: Row, reader: &RowReader, test: &FlowTest) -> Option<Fate> {
    let heading = match reader.use_of(cell, row, reader.place_of(row)) {
        CellUse::Read(heading) | CellUse::UnclearUnit(heading) => heading,
        CellUse::Layout => return None,
        CellUse::PassedOver(reason) => return Some(Fate::PassedOver(reason)),
        CellUse::Unread => return fate_outside_columns(cell, reader),
    };

    // A 0 or a dash says that there is no value.
    let value = reader.value_reader.read(&heading, cell)?.value;

    if heading.field.is_outlet() {
        let is_its_outlet = |outlet: &Outlet| is_of(outlet, &heading, cell);
        let is_unflowed = !heading.field.is_reading() && !test.outlets().any(is_its_outlet);
        if is_unflowed {
            return Some(Fate::PassedOver(Reason::Unflowed));
        }
        // A numbered outlet's own bore wins over the one that all share.
        if heading.number.is_none() && heading.field.is_shared_by_outlets() {
            return Some(Fate::PassedOver(Reason::Overridden));
        }
        return Some(Fate::Unexplained);
    }

    // A test's field may stand again on each of its rows, and its notes are joined.
    let is_repeat = |found: LocatedEntry| found.entry.value.agrees_with(&value);
    if heading.field == Field::Notes || test.entries().any(is_repeat) {
        return None;
    }
    Some(Fate::Unexplained)
}

fn is_of(outlet: &Outlet, heading: &Heading, cell: Cell) -> bool {
    outlet.row == cell.address.row && (heading.number.is_none() || heading.number == outlet.number)
}

fn fate_outside_columns(cell: Cell, reader: &RowReader) -> Option<Fate> {
    let column = cell.address.column;
    let columns = &reader.section.columns;
    if cell.content == Content::Number(0.0) {
        return None;
    }

    // `check` lists an ignored column.
    if columns.headed.binary_search(&column).is_ok() {
        return None;
    }

    // Exports and people number their rows in the margin.
    if columns.headed.first().is_some_and(|first| column < *first) {
        return Some(Fate::PassedOver(Reason::Numbering));
    }
    // Past an empty column, it is a table or a sum of its own that happens to share the rows.
    if columns.headed.last().is_some_and(|last| column > last + 1) {
        return Some(Fate::PassedOver(Reason::NoHeader));
    }
    Some(Fate::Unexplained)
}
