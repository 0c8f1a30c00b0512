//! `results.xlsx`: the results, the findings, and the lists that crews work from.

use std::{io, mem};

use jiff::Timestamp;
use rust_xlsxwriter::{Format, FormatAlign, Workbook, Worksheet, XlsxError};

use super::roster::Program;
use super::tables::{self, Datum, ExportColumn, FindingRow};
use crate::model::Class;
use crate::support::words;
use crate::support::workbooks::{self, DATE_FORMAT, LONGEST_TEXT, TEXT_FORMAT};
use crate::typeset::layout::Color;

/// Within Excel's limit for a sheet, with room for the header.
const MOST_ROWS: usize = 1_000_000;
/// In characters.
const FILTER_BUTTON_WIDTH: usize = 4;

/// Excel would turn text that begins with one of these into a formula or a number when someone
/// edits its cell, unless the cell has the text format.
const FRAGILE_STARTS: [char; 5] = ['=', '+', '-', '@', '0'];

pub fn workbook(program: &Program, created: Timestamp) -> io::Result<Vec<u8>> {
    write_tables(program, created).map_err(io::Error::other)
}

fn write_tables(program: &Program, created: Timestamp) -> Result<Vec<u8>, XlsxError> {
    let units = program.settings.units();
    let tests = program.tests;
    let mut book = ExportBook {
        workbook: workbooks::stamped(created)?,
        formats: CellFormats::new(),
    };

    book.add_table("Results", &tables::results(units), tests)?;
    book.add_table("Findings", &tables::findings(), FindingRow::all_of(tests))?;
    book.add_table("Repaint", &tables::repaints(units), program.repaints())?;
    book.add_table("Retest", &tables::retests(units), program.retests())?;
    book.add_table("Declines", &tables::declines(units), program.declines())?;

    let columns = tables::out_of_service(units);
    book.add_table("Out of service", &columns, program.out_of_service())?;
    book.add_table("To check", &tables::remarks(), &program.remarks)?;
    book.add_table("Matched ids", &tables::matches(units), program.matched())?;
    let columns = tables::unlisted(units);
    book.add_table("Not in inventory", &columns, program.unlisted())?;

    let water = &program.water;
    book.add_table("Water used", &tables::water::years(units), &water.years)?;
    let columns = tables::water::left_out();
    book.add_table("Water left out", &columns, water.left_out.iter().copied())?;

    book.workbook.save_to_buffer()
}

struct ExportBook {
    workbook: Workbook,
    formats: CellFormats,
}

impl ExportBook {
    /// A table too long for one sheet runs on into "Results 2" and so on. An empty one still gets
    /// a sheet with its header.
    fn add_table<Row: Copy>(
        &mut self,
        name: &str,
        columns: &[ExportColumn<Row>],
        rows: impl IntoIterator<Item = Row>,
    ) -> Result<(), XlsxError> {
        let rows = Vec::from_iter(rows);
        let mut parts = rows.chunks(MOST_ROWS);
        self.add_sheet(name, columns, parts.next().unwrap_or_default())?;

        for (number, part) in (2..).zip(parts) {
            self.add_sheet(&format!("{name} {number}"), columns, part)?;
        }
        Ok(())
    }

    fn add_sheet<Row: Copy>(
        &mut self,
        name: &str,
        columns: &[ExportColumn<Row>],
        rows: &[Row],
    ) -> Result<(), XlsxError> {
        let sheet = self.workbook.add_worksheet_with_constant_memory()?;
        sheet.set_name(name)?;
        sheet.set_landscape();

        // The header stays in view on screen, and is repeated on each printed page.
        sheet.set_freeze_panes(1, 0)?;
        sheet.set_repeat_rows(0, 0)?;

        for (index, column) in (0..).zip(columns) {
            let header_width = column.name.len() + FILTER_BUTTON_WIDTH;
            sheet.set_column_width(index, usize::from(column.width).max(header_width) as f64)?;
            sheet.write_string_with_format(0, index, &column.name, &self.formats.header)?;
        }

        let mut has_format = vec![false; columns.len()];
        for (row_index, &row) in (1..).zip(rows) {
            for (index, column) in (0..).zip(columns) {
                let datum = column.cell(row);
                if let Some(format) = self.formats.of_column(&datum)
                    && !mem::replace(&mut has_format[usize::from(index)], true)
                {
                    sheet.set_column_format(index, format)?;
                }
                self.formats.write(sheet, row_index, index, datum)?;
            }
        }

        sheet.autofilter(0, 0, rows.len() as u32, columns.len() as u16 - 1)?;
        Ok(())
    }
}

struct CellFormats {
    header: Format,
    text: Format,
    date: Format,
    /// By the number of decimals.
    figures: [Format; 2],
    /// By class, weakest first.
    classes: [Format; 4],
}

impl CellFormats {
    fn new() -> Self {
        Self {
            header: workbooks::header_format(),
            text: Format::new().set_num_format(TEXT_FORMAT),
            date: Format::new()
                .set_num_format(DATE_FORMAT)
                .set_align(FormatAlign::Left),
            figures: ["#,##0", "#,##0.0"].map(|code| Format::new().set_num_format(code)),
            classes: [Class::C, Class::B, Class::A, Class::AA].map(class_format),
        }
    }

    /// A column's results or dates are all alike. Their format is set once for the column, since
    /// looking it up for each cell is slow.
    fn of_column(&self, datum: &Datum) -> Option<&Format> {
        match datum {
            Datum::Computed { decimals, .. } => Some(&self.figures[usize::from(*decimals)]),
            Datum::Date(_) => Some(&self.date),
            _ => None,
        }
    }

    fn write(
        &self,
        sheet: &mut Worksheet,
        row: u32,
        column: u16,
        datum: Datum,
    ) -> Result<(), XlsxError> {
        match datum {
            Datum::Blank => {}
            Datum::Text(text) => {
                let text = words::shortened(&text, LONGEST_TEXT);
                if text.starts_with(FRAGILE_STARTS) {
                    sheet.write_string_with_format(row, column, text, &self.text)?;
                } else {
                    sheet.write_string(row, column, text)?;
                }
            }
            Datum::Number(figure) | Datum::Computed { figure, .. } => {
                sheet.write_number(row, column, figure)?;
            }
            Datum::Date(date) => {
                sheet.write_datetime(row, column, workbooks::date(date)?)?;
            }
            Datum::Class(class) => {
                let format = &self.classes[class as usize];
                sheet.write_string_with_format(row, column, class.name(), format)?;
            }
        }
        Ok(())
    }
}

/// Fills a cell with the color of the class's cap.
fn class_format(class: Class) -> Format {
    let ink = Color(class.rgb()).legible_ink();
    Format::new()
        .set_background_color(class.rgb())
        .set_font_color(ink.0)
        .set_bold()
        .set_align(FormatAlign::Center)
}
