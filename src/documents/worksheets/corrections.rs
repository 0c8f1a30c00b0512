//! A crew's workbook of the tests that it should correct. Read back in, it replaces them.

use std::collections::BTreeSet;
use std::io;

use jiff::Timestamp;
use rust_xlsxwriter::{Format, FormatAlign, Note, Worksheet, XlsxError};

use super::columns::WorksheetColumn;
use super::correction_rows::CorrectionRow;
use super::header::write_header;
use crate::documents::findings::hint_for_reader;
use crate::model::units::System;
use crate::model::{Field, FieldKind, Value};
use crate::program::{Crew, Datum};
use crate::rules::{DUPLICATE_TEST, Finding, Severity};
use crate::support::words;
use crate::support::workbooks::{self, DATE_FORMAT, LONGEST_TEXT, TEXT_FORMAT};

/// These come first, so that they stay in view.
const LEADING: [Field; 2] = [Field::Hydrant, Field::Date];
/// Without these the sheet would not be known for a table of tests.
const ALWAYS: [Field; 3] = [Field::Static, Field::Residual, Field::Pitot];
/// In characters.
const EXPLANATION_WIDTH: f64 = 70.0;
/// In pixels.
const NOTE_WIDTH: u32 = 320;
/// Excel is slow to open a sheet with very many. Later faults are still marked and explained.
const MOST_NOTES: usize = 2000;

// The fills of Excel's own styles for bad and for neutral cells.
const RED: u32 = 0xff_c7ce;
const YELLOW: u32 = 0xff_eb9c;

const INSTRUCTIONS: [&str; 6] = [
    "How to correct these tests",
    "A red cell has an error, and a yellow one is worth a second look. The last column says why.",
    "Type the right value over a wrong one. Leave a test as it is if you cannot improve it.",
    "A test has a row for each outlet. To add one, copy a whole row. To take one out, keep its \
     row and clear its pitot reading.",
    "Deleting a test here changes nothing. To withdraw it, clear its pressures, pitot readings and \
     flows.",
    "Do not change the Replaced test column. Save this workbook, and send it back to the office.",
];
const HOW_TO_WITHDRAW: &str =
    " To delete it here, keep the row and clear its pressures and pitot readings.";

pub fn corrections(
    crew: &Crew,
    round: u16,
    units: System,
    created: Timestamp,
) -> io::Result<Vec<u8>> {
    let mut rows = Vec::new();
    for test in &crew.tests {
        rows.extend(CorrectionRow::all_of(test, round, units));
    }
    write(&rows, units, created).map_err(io::Error::other)
}

fn write(rows: &[CorrectionRow], units: System, created: Timestamp) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = workbooks::stamped(created)?;
    write_rows(
        workbook.add_worksheet().set_name("Corrections")?,
        rows,
        units,
    )?;

    let help = workbook.add_worksheet().set_name("How to")?;
    help.set_column_width(0, 100)?;
    help.write_column(0, 0, INSTRUCTIONS)?;
    help.set_row_format(0, &Format::new().set_bold())?;

    workbook.save_to_buffer()
}

fn write_rows(
    sheet: &mut Worksheet,
    rows: &[CorrectionRow],
    units: System,
) -> Result<(), XlsxError> {
    let columns = columns_for(rows);
    let last = columns.len() as u16;
    write_header(sheet, 0, &columns, units)?;
    sheet.write_string_with_format(0, last, "What to check", &Format::new().set_bold())?;
    sheet.set_column_width(last, EXPLANATION_WIDTH)?;

    let wrapped = Format::new().set_text_wrap().set_align(FormatAlign::Top);
    let mut notes = 0;
    for (line, row) in (1..).zip(rows) {
        for (place, column) in (0..).zip(&columns) {
            let findings = row.findings_at(column.field);
            let worst = findings.iter().map(|finding| finding.severity).min();
            let format = cell_format(column.field, worst);

            if let Some(entry) = row.values.get(&column.field) {
                write_value(sheet, line, place, &entry.value, units, &format)?;
            } else {
                sheet.write_blank(line, place, &format)?;
            }

            if !findings.is_empty() && notes < MOST_NOTES {
                let note = Note::new(explanation(findings)).add_author_prefix(false);
                sheet.insert_note(line, place, &note.set_width(NOTE_WIDTH))?;
                notes += 1;
            }
        }

        let all = row.findings.iter().map(|marked| marked.finding);
        sheet.write_string_with_format(line, last, explanation(all), &wrapped)?;
    }
    Ok(())
}

/// Those that the rows use, in the order of the blank worksheet, which is the one that crews know.
fn columns_for(rows: &[CorrectionRow]) -> Vec<WorksheetColumn> {
    let mut used = BTreeSet::from_iter(ALWAYS);
    used.extend(LEADING);
    for row in rows {
        used.extend(row.values.keys());
        used.extend(row.findings.iter().filter_map(|marked| marked.field));
    }

    let mut order = Vec::from(LEADING);
    order.extend(WorksheetColumn::all().iter().map(|column| column.field));
    order.extend(Field::ALL);

    let mut columns = Vec::new();
    for field in order {
        if used.remove(&field) {
            columns.push(WorksheetColumn::of(field));
        }
    }
    columns
}

fn explanation<'a>(findings: impl IntoIterator<Item = &'a Finding>) -> String {
    let mut lines = Vec::new();
    for finding in findings {
        let mut line = format!("{} {}", finding.message, hint_for_reader(&finding.hint));
        // Its hint says to delete a copy, which in this workbook would change nothing.
        if finding.rule == &DUPLICATE_TEST {
            line += HOW_TO_WITHDRAW;
        }
        lines.push(line);
    }
    words::shortened(&lines.join("\n"), LONGEST_TEXT).into_owned()
}

fn cell_format(field: Field, worst: Option<Severity>) -> Format {
    let format = Format::new().set_align(FormatAlign::Top);
    let format = match field.kind() {
        FieldKind::Date => format.set_num_format(DATE_FORMAT),
        FieldKind::Id | FieldKind::Text | FieldKind::Time => format.set_num_format(TEXT_FORMAT),
        _ => format,
    };

    match worst {
        Some(Severity::Error) => format.set_background_color(RED),
        Some(Severity::Warning) => format.set_background_color(YELLOW),
        None => format,
    }
}

fn write_value(
    sheet: &mut Worksheet,
    line: u32,
    place: u16,
    value: &Value,
    units: System,
    format: &Format,
) -> Result<(), XlsxError> {
    let datum = Datum::recorded(value, units);
    if let Datum::Number(figure) = datum {
        sheet.write_number_with_format(line, place, figure, format)?;
    } else if let Datum::Date(date) = datum
        && let Ok(date) = workbooks::date(date)
    {
        sheet.write_datetime_with_format(line, place, date, format)?;
    } else {
        let shown = value.show(units);
        let text = words::shortened(&shown, LONGEST_TEXT);
        sheet.write_string_with_format(line, place, text, format)?;
    }
    Ok(())
}
