//! A worksheet that holds one test, as it was typed into a form on screen.

use std::io;

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, XlsxError};

use super::columns::WorksheetColumn;
use super::header::write_header;
use crate::model::address::Address;
use crate::model::typed::{TypedPoint, TypedTest, TypedValues};
use crate::model::units::System;
use crate::model::{Field, FieldKind};
use crate::support::workbooks::DATE_FORMAT;

/// The first row is the header.
const FIRST_ROW: u32 = 2;

pub struct FilledSheet {
    units: System,
    columns: Vec<WorksheetColumn>,
    rows: Vec<FilledRow>,
}

/// A row for each outlet. The first of a point has the point's values, and the very first has the
/// test's.
struct FilledRow {
    point: usize,
    outlet: usize,
    values: TypedValues,
}

impl FilledSheet {
    pub fn of(test: &TypedTest) -> Self {
        let mut rows = Vec::new();
        for (index, point) in test.points.iter().enumerate() {
            if !point.is_blank() {
                rows.extend(rows_of(index, point));
            }
        }
        if rows.is_empty() {
            rows = rows_of(0, &TypedPoint::default());
        }

        // The point's number, and the id if there is one, make the rows one test.
        let has_several_rows = rows.len() > 1;
        for row in &mut rows {
            if has_several_rows {
                row.values.insert(Field::Point, (row.point + 1).to_string());
            }
            if let Some(id) = test.values.get(&Field::TestId) {
                row.values.insert(Field::TestId, id.clone());
            }
        }
        rows[0].values.extend(test.values.clone());

        let is_used = |field| rows.iter().any(|row| row.values.contains_key(&field));
        let mut columns = WorksheetColumn::all();
        columns.retain(|column| column.is_required || is_used(column.field));
        Self {
            units: test.units,
            columns,
            rows,
        }
    }

    /// The field that a cell holds, and the indexes of its row's point and outlet.
    pub fn origin_of(&self, cell: Address) -> Option<(Field, usize, usize)> {
        let column = self.columns.get(usize::from(cell.column))?;
        let row = self.rows.get(cell.row.checked_sub(FIRST_ROW)? as usize)?;
        Some((column.field, row.point, row.outlet))
    }

    pub fn to_xlsx(&self) -> io::Result<Vec<u8>> {
        self.write().map_err(io::Error::other)
    }

    fn write(&self) -> Result<Vec<u8>, XlsxError> {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet().set_name("Test")?;
        write_header(sheet, 0, &self.columns, self.units)?;

        let as_a_date = Format::new().set_num_format(DATE_FORMAT);
        for (line, row) in (FIRST_ROW - 1..).zip(&self.rows) {
            for (place, column) in (0..).zip(&self.columns) {
                let Some(text) = row.values.get(&column.field) else {
                    continue;
                };
                if column.field.kind() == FieldKind::Date
                    && text.parse::<jiff::civil::Date>().is_ok()
                    && let Ok(date) = ExcelDateTime::parse_from_str(text)
                {
                    sheet.write_datetime_with_format(line, place, date, &as_a_date)?;
                    continue;
                }
                match plain_number(text, column.field.kind()) {
                    Some(number) => sheet.write_number(line, place, number)?,
                    None => sheet.write_string(line, place, text)?,
                };
            }
        }
        workbook.save_to_buffer()
    }
}

/// A point with no outlet yet still has a row, for its residual.
fn rows_of(index: usize, point: &TypedPoint) -> Vec<FilledRow> {
    let mut rows = Vec::new();
    for (outlet, values) in point.outlets.iter().enumerate() {
        if !values.is_empty() {
            rows.push(FilledRow {
                point: index,
                outlet,
                values: values.clone(),
            });
        }
    }
    if rows.is_empty() {
        rows.push(FilledRow {
            point: index,
            outlet: 0,
            values: TypedValues::new(),
        });
    }

    rows[0].values.extend(point.values.clone());
    rows
}

/// Anything else stays text, for the reader to make sense of or to fault. So does an id like 007.
fn plain_number(text: &str, kind: FieldKind) -> Option<f64> {
    let is_plain = text
        .chars()
        .all(|letter| letter.is_ascii_digit() || matches!(letter, '.' | '-'));
    let is_of_words = matches!(
        kind,
        FieldKind::Text | FieldKind::Id | FieldKind::Date | FieldKind::Time
    );
    if !is_plain || is_of_words {
        return None;
    }

    let number: f64 = text.parse().ok()?;
    number.is_finite().then_some(number)
}
