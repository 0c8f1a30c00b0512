//! Whether a sheet is read as a table or as a form. Forms have tables in them, and tables have
//! labels over them, so the header alone does not tell.

use super::form::{Form, has_several_figures};
use super::ledger::Reason;
use super::sheet::Grid;
use super::table::header::Header;
use super::{CellRule, ReadOptions};
use crate::model::{Doubt, Field, FlowTest, Value};
use crate::support::words;

/// A sheet with more filled cells than these is no one's form, and would be slow to read as one.
const MOST_CELLS: usize = 5000;
const MOST_IN_A_ROW: usize = 1000;
/// A table with more rows than this is not a part of a form.
const MOST_ROWS: usize = 20;

const COEFFICIENTS: &[Field] = &[Field::Coefficient, Field::ButtType, Field::KFactor];

/// Whether the sheet is worth trying as a form.
pub fn may_be_form(grid: &Grid, header: Option<&Header>, options: &ReadOptions) -> bool {
    let widths = || grid.rows().map(|row| row.cells().len());
    if widths().sum::<usize>() > MOST_CELLS || widths().any(|width| width > MOST_IN_A_ROW) {
        return false;
    }
    let Some(header) = header else {
        return true;
    };
    // The findings in a workbook of corrections would read as a form's sentences.
    if has_any(header, &[Field::Replaces]) && is_whole(header) {
        return false;
    }
    let is_above_it = |rule: &CellRule| rule.cell.row < header.row_number;
    if options.cells.iter().any(is_above_it) {
        return true;
    }

    // Most sheets are a whole table from their first row, and have nothing but its rows under it.
    let is_long = grid.row_count() > header.rows.end + MOST_ROWS;
    let is_plain_table = is_whole(header) && header.rows.start == 0 && is_long;
    !is_plain_table && static_count(header, grid) <= MOST_ROWS
}

/// Whether reading the sheet as a form found something that its table alone would lack.
pub fn is_more_than_table(form: &Form, header: &Header, grid: &Grid) -> bool {
    let first_row = grid.row(header.rows.start).number();
    let last_row = grid.row(header.rows.end - 1).number();
    if !form.has_pressures() {
        return is_no_table(form, header, grid, first_row, last_row);
    }
    if !header.has_pressures() {
        return true;
    }

    // Under a table of several tests, a label is more likely a total's or a second table's.
    let is_a_list = is_whole(header) && (form.tests.len() > 1 || static_count(header, grid) > 1);
    let end_of_rows = end_of_rows(header, grid);

    for label in &form.labels {
        // The settings' cells are meant for a form, and may fall anywhere among a table's rows.
        if label.is_named_cell
            && is_whole(header)
            && (first_row..=end_of_rows).contains(&label.cell.row)
        {
            continue;
        }

        let is_outside = label.cell.row < first_row || (label.cell.row > last_row && !is_a_list);
        if is_outside && label.is_filled && is_lacking(header, label.field, is_a_list) {
            return true;
        }

        // A table would take the fields under one test's row for rows of its own.
        let is_further_down = label.cell.row > end_of_rows && !has_any(header, &[label.field]);
        let is_telling = label.field != Field::Notes && (label.is_filled || header.rows.start > 0);
        if is_further_down && is_telling && !is_a_list {
            return true;
        }
    }
    false
}

/// Whether a sheet with no pressures is a blank form or a graph's points, for all its header.
fn is_no_table(form: &Form, header: &Header, grid: &Grid, first_row: u32, last_row: u32) -> bool {
    // Past an empty line, a lone figure may be one that the blank form has printed on it.
    let is_set_off = header.rows.start > 0 && grid.rows().all(|row| row.number() != last_row + 1);
    if static_count(header, grid) > usize::from(is_set_off) {
        return false;
    }

    // A workbook may keep the points of its graph on a tab of their own.
    let is_a_curve = form.pressure_set_aside == Some(Reason::CurveTable)
        && grid.name.is_some()
        && !has_any(header, &[Field::Static]);
    is_a_curve || is_blank(form, first_row, last_row)
}

/// Whether the sheet made no sense as a table, and makes whole tests as a form. That is so where a
/// form has a table in it, with other fields under it.
pub fn is_sounder_than_table(form: &Form, table: Option<&[FlowTest]>) -> bool {
    // A label and its unit look like a header too, on a page that has no readings at all.
    if let Some(tests) = table
        && !form.has_pressures()
    {
        let is_no_test = |test: &FlowTest| {
            !test.has_pressures() && (!test.has_outlets() || has_unreadable_reading(test))
        };
        let has_no_ids = tests.iter().all(|test| test.hydrant().is_none());
        return has_no_ids
            && tests.iter().any(has_unreadable_reading)
            && tests.iter().all(is_no_test);
    }

    if !form.tests.iter().all(is_sound) {
        return false;
    }
    let Some(tests) = table else {
        return true;
    };

    let has_static = |test: &&FlowTest| test.static_pressure.get().is_some();
    let is_no_test = |test: &FlowTest| !has_static(&test) && has_unreadable_reading(test);
    let has_both_pressures = |test: &&FlowTest| {
        test.points
            .iter()
            .all(|point| point.residual.get().is_some())
    };
    let count = tests
        .iter()
        .filter(has_static)
        .filter(has_both_pressures)
        .count();
    let lacks_flows = !tests.iter().any(FlowTest::has_outlets);
    let is_unread = lacks_flows || tests.iter().any(is_no_test) || tests.iter().any(lists_readings);
    is_unread && form.tests.len() >= count
}

fn is_sound(test: &FlowTest) -> bool {
    let is_grave = |doubt: &Doubt| {
        matches!(
            doubt,
            Doubt::Conflict(_) | Doubt::UnplacedReading { .. } | Doubt::AssumedLabel { .. }
        )
    };
    test.static_pressure.is_given()
        && test.has_outlets()
        && !has_unreadable_reading(test)
        && !test.has_doubt(is_grave)
}

/// Whether a cell has several readings, as in "42, 40". Only a form can have those.
fn lists_readings(test: &FlowTest) -> bool {
    test.entries().any(|found| match &found.entry.value {
        Value::Unreadable(cell) => {
            found.entry.field == Field::Pitot && has_several_figures(&cell.text)
        }
        _ => false,
    })
}

fn has_unreadable_reading(test: &FlowTest) -> bool {
    test.entries()
        .any(|found| found.entry.field.is_reading() && found.entry.value.is_unreadable())
}

/// On a form with nothing filled in, a line of labels looks just like a header.
fn is_blank(form: &Form, first_row: u32, last_row: u32) -> bool {
    let mut labels_elsewhere = 0;
    let mut hydrant_count = 0;
    for label in &form.labels {
        let field = label.field;
        if field.is_reading() && label.is_filled {
            return false;
        }
        hydrant_count += usize::from(field == Field::Hydrant && label.is_filled);

        let is_essential = field.is_reading() || field.is_outlet() || field == Field::Hydrant;
        let is_elsewhere = !(first_row..=last_row).contains(&label.cell.row);
        labels_elsewhere += usize::from(is_essential && is_elsewhere);
    }
    labels_elsewhere > 1 && hydrant_count < 2 && form.asks_for_pressures()
}

/// Whether a test needs the field, and the table has no column that would do in its place.
fn is_lacking(header: &Header, field: Field, is_a_list: bool) -> bool {
    let columns = match field {
        Field::Static | Field::Residual | Field::Hydrant | Field::Pitot => &[field][..],
        Field::Diameter => &[Field::Diameter, Field::KFactor],
        Field::Coefficient | Field::ButtType | Field::KFactor => COEFFICIENTS,
        Field::Flow => &Field::FLOWS,
        Field::TotalFlow if !is_a_list => &[Field::TotalFlow, Field::Flow],
        Field::FlowAt20 if !is_a_list => &[Field::FlowAt20],
        _ => return false,
    };
    !has_any(header, columns)
}

fn has_any(header: &Header, fields: &[Field]) -> bool {
    header
        .titles
        .iter()
        .filter_map(|title| title.field())
        .any(|field| fields.contains(&field))
}

/// Whether its columns are enough to compute a test from.
fn is_whole(header: &Header) -> bool {
    has_any(header, &[Field::Static])
        && has_any(header, &[Field::Residual])
        && has_any(header, &Field::FLOWS)
}

/// The number of the last row in the unbroken run under the header.
fn end_of_rows(header: &Header, grid: &Grid) -> u32 {
    let mut last = None;
    for index in header.rows.end..grid.row_count() {
        let number = grid.row(index).number();
        if last.is_some_and(|last| number > last + 1) {
            break;
        }
        last = Some(number);
    }
    last.unwrap_or(header.row_number)
}

/// How many different statics stand in that run.
fn static_count(header: &Header, grid: &Grid) -> usize {
    let Some(title) = header
        .titles
        .iter()
        .find(|title| title.field() == Some(Field::Static))
    else {
        return 0;
    };

    let end = end_of_rows(header, grid);
    let mut statics = Vec::new();
    let below = grid.rows().skip(header.rows.end);
    for row in below.take_while(|row| row.number() <= end) {
        if let Some(cell) = row.cell(title.cell.column)
            && words::has_digit(&cell.shown())
            && !statics.contains(&cell.content)
        {
            statics.push(cell.content);
        }
    }
    statics.len()
}

/// Whether a form that was never filled in has no figures from this row down. Its labels and units
/// may pass for a header, and then make no sense as columns.
pub fn has_no_figures_from(index: usize, form: &Form, grid: &Grid) -> bool {
    let is_a_figure = words::starts_with_digit;
    let mut under = grid.rows().skip(index).flat_map(|row| row.cells());

    form.is_unfilled() && !under.any(|cell| is_a_figure(&cell.shown()))
}
