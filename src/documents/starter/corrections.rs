//! A crew's workbook of the tests that it should correct. Read back in, it replaces them.

use std::collections::{BTreeMap, BTreeSet};
use std::io;

use jiff::Timestamp;
use rust_xlsxwriter::{Format, FormatAlign, Note, Worksheet, XlsxError};

use super::columns::StarterColumn;
use super::workbook::write_header;
use crate::documents::hint_for_reader;
use crate::model::units::System;
use crate::model::{Doubt, Entry, Field, FieldKind, FlowTest, HasFields, Origin, Replaced, Value};
use crate::program::{self, Crew, Datum, LONGEST_TEXT};
use crate::rules::{Assessed, Finding, Severity};
use crate::support::words;

/// These come first, so that they stay in view.
const LEADING: [Field; 2] = [Field::Hydrant, Field::Date];
/// Without these the sheet would not be known for a table of tests.
const ALWAYS: [Field; 3] = [Field::Static, Field::Residual, Field::Pitot];
const EXPLANATION_WIDTH: f64 = 70.0;
/// Excel is slow to open a sheet with very many. Later faults are still marked and explained.
const MOST_NOTES: usize = 2000;

const INSTRUCTIONS: [&str; 6] = [
    "How to correct these tests",
    "A red cell has an error, and a yellow one is worth a second look. The last column says why.",
    "Type the right value over a wrong one. Leave a test as it is if you cannot improve it.",
    "A test has a row for each outlet. To add one, copy a whole row. To take one out, clear its \
     pitot reading.",
    "Deleting a test here changes nothing. To withdraw it, clear its pressures, pitot readings and \
     flows.",
    "Do not change the Replaced test column. Save this workbook, and send it back to the office.",
];

/// One outlet of a test. A test's first row has its other values too.
#[derive(Default)]
struct CorrectionRow<'a> {
    values: BTreeMap<Field, Entry>,
    /// The row of the crew's own sheet that it came from.
    source_row: u32,
    findings: Vec<(Option<Field>, &'a Finding)>,
}

pub fn workbook(crew: &Crew, round: u16, units: System, created: Timestamp) -> io::Result<Vec<u8>> {
    let rows: Vec<CorrectionRow> = crew
        .tests
        .iter()
        .flat_map(|test| rows_of(test, round, units))
        .collect();
    write(&rows, units, created).map_err(io::Error::other)
}

fn rows_of(assessed: &Assessed, round: u16, units: System) -> Vec<CorrectionRow<'_>> {
    let test = &assessed.test;
    let replaced = Replaced::naming(test, round).to_string();

    let mut rows = Vec::new();
    for (number, point) in (1..).zip(&test.points) {
        let first = rows.len();
        for outlet in &point.outlets {
            rows.push_mut(CorrectionRow::on(outlet.row))
                .take(outlet.own_entries());
        }
        if point.outlets.is_empty() {
            rows.push(CorrectionRow::on(point.row));
        }

        rows[first].take(point.own_entries());
        for row in &mut rows[first..] {
            row.set_text(Field::Replaces, replaced.clone());
            if test.points.len() > 1 {
                row.set_text(Field::Point, format!("{number}"));
            }
        }
    }
    rows[0].take(
        test.own_entries()
            .filter(|entry| entry.field != Field::Replaces),
    );

    show_conflicts(test, &mut rows, units);
    for finding in assessed
        .findings
        .iter()
        .filter(|finding| program::is_for_the_crew(finding))
    {
        let (index, field) = place_of(finding, &rows);
        rows[index].findings.push((field, finding));
    }
    rows
}

/// Where a field was given twice, its cell has both values, so that someone has to choose.
fn show_conflicts(test: &FlowTest, rows: &mut [CorrectionRow], units: System) {
    for doubt in &test.doubts {
        let Doubt::Conflict(second) = doubt else {
            continue;
        };
        if let Some(kept) = rows
            .iter_mut()
            .find_map(|row| row.values.get_mut(&second.field))
        {
            let both = format!("{} or {}", kept.value.show(units), second.value.show(units));
            kept.value = Value::Text(both.into());
        }
    }
}

/// The index of the row that a finding is about, and the field of the cell to mark.
fn place_of(finding: &Finding, rows: &[CorrectionRow]) -> (usize, Option<Field>) {
    for (index, row) in rows.iter().enumerate() {
        let mut entries = row.values.values();
        if let Some(entry) =
            entries.find(|entry| finding.cell.is_some() && entry.origin.cell() == finding.cell)
        {
            return (index, Some(entry.field));
        }
    }

    let is_on = |row: &CorrectionRow| {
        finding.field.is_some_and(Field::is_outlet)
            && finding.cell.is_some_and(|cell| cell.row == row.source_row)
    };
    (rows.iter().position(is_on).unwrap_or(0), finding.field)
}

impl CorrectionRow<'_> {
    fn on(source_row: u32) -> Self {
        Self {
            source_row,
            ..Self::default()
        }
    }

    /// What the settings filled in is left blank, for them to fill again.
    fn take(&mut self, entries: impl Iterator<Item = Entry>) {
        for entry in entries.filter(|entry| entry.origin != Origin::Settings) {
            self.values.insert(entry.field, entry);
        }
    }

    fn set_text(&mut self, field: Field, text: String) {
        let value = Value::Text(text.into());
        self.values.insert(
            field,
            Entry {
                field,
                value,
                origin: Origin::Given,
            },
        );
    }

    fn findings_at(&self, field: Field) -> Vec<&Finding> {
        let at_field = self.findings.iter().filter(|(own, _)| *own == Some(field));
        at_field.map(|&(_, finding)| finding).collect()
    }
}

fn columns_for(rows: &[CorrectionRow]) -> Vec<StarterColumn> {
    let mut used = BTreeSet::from_iter(LEADING.into_iter().chain(ALWAYS));
    for row in rows {
        used.extend(row.values.keys());
        used.extend(row.findings.iter().filter_map(|(field, _)| *field));
    }

    // The starter workbook's order is the one that crews know.
    let usual = StarterColumn::all().into_iter().map(|column| column.field);
    let order = LEADING
        .into_iter()
        .chain(usual)
        .chain(Field::ALL.iter().copied());
    order
        .filter(|field| used.remove(field))
        .map(StarterColumn::of)
        .collect()
}

fn write(rows: &[CorrectionRow], units: System, created: Timestamp) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = program::own_workbook(created)?;
    let columns = columns_for(rows);
    let last = columns.len() as u16;

    let sheet = workbook.add_worksheet().set_name("Corrections")?;
    write_header(sheet, 0, &columns, units)?;
    sheet.write_string_with_format(0, last, "What to check", &Format::new().set_bold())?;
    sheet.set_column_width(last, EXPLANATION_WIDTH)?;

    let wrapped = Format::new().set_text_wrap().set_align(FormatAlign::Top);
    let mut notes = 0;
    for (line, row) in (1..).zip(rows) {
        for (place, column) in (0..).zip(&columns) {
            let findings = row.findings_at(column.field);
            let format = cell_format(
                column.field,
                findings.iter().map(|finding| finding.severity).min(),
            );
            match row.values.get(&column.field) {
                Some(entry) => write_value(sheet, (line, place), &entry.value, units, &format)?,
                None => _ = sheet.write_blank(line, place, &format)?,
            }

            if !findings.is_empty() && notes < MOST_NOTES {
                let note = Note::new(explanation(findings))
                    .add_author_prefix(false)
                    .set_width(320);
                sheet.insert_note(line, place, &note)?;
                notes += 1;
            }
        }
        let all = row.findings.iter().map(|&(_, finding)| finding);
        sheet.write_string_with_format(line, last, explanation(all), &wrapped)?;
    }

    let help = workbook.add_worksheet().set_name("How to")?;
    help.set_column_width(0, 100)?;
    help.write_column(0, 0, INSTRUCTIONS)?;
    help.set_row_format(0, &Format::new().set_bold())?;
    workbook.save_to_buffer()
}

fn explanation<'a>(findings: impl IntoIterator<Item = &'a Finding>) -> String {
    let said = |finding: &Finding| {
        let mut hint = hint_for_reader(&finding.hint);
        if hint.contains("delete") {
            hint += " To delete it here, keep the row and clear its pressures and pitot readings.";
        }
        format!("{} {hint}", finding.message)
    };
    let lines: Vec<String> = findings.into_iter().map(said).collect();
    words::shortened(&lines.join("\n"), LONGEST_TEXT).into_owned()
}

fn cell_format(field: Field, worst: Option<Severity>) -> Format {
    let format = Format::new().set_align(FormatAlign::Top);
    let format = match field.kind() {
        FieldKind::Date => format.set_num_format("yyyy-mm-dd"),
        // Excel would otherwise turn a retyped 3-12 into a date.
        FieldKind::Id | FieldKind::Text | FieldKind::Time => format.set_num_format("@"),
        _ => format,
    };

    match worst {
        Some(Severity::Error) => format.set_background_color(0xff_c7ce),
        Some(Severity::Warning) => format.set_background_color(0xff_eb9c),
        None => format,
    }
}

fn write_value(
    sheet: &mut Worksheet,
    (line, place): (u32, u16),
    value: &Value,
    units: System,
    format: &Format,
) -> Result<(), XlsxError> {
    let datum = Datum::recorded(value, units);
    if let Datum::Number(figure) = datum {
        sheet.write_number_with_format(line, place, figure, format)?;
    } else if let Datum::Date(date) = datum
        && let Ok(date) = program::excel_date(date)
    {
        sheet.write_datetime_with_format(line, place, date, format)?;
    } else {
        let text = value.show(units);
        sheet.write_string_with_format(
            line,
            place,
            words::shortened(&text, LONGEST_TEXT),
            format,
        )?;
    }
    Ok(())
}
