//! `results.xlsx`: the results, the findings, and the lists that crews work from.

use std::io::{self, Cursor, Read};
use std::mem;

use jiff::Timestamp;
use jiff::civil::Date;
use rust_xlsxwriter::{
    DocProperties, ExcelDateTime, Format, FormatAlign, Workbook, Worksheet, XlsxError,
};

use super::roster::Program;
use super::tables::{self, Datum, ExportColumn, FindingRow};
use crate::model::Class;
use crate::support::{failure, words};
use crate::typeset::layout::Color;

/// Excel puts its user's name in place of this on saving, so an edited workbook is no longer
/// flowcert's.
const AUTHOR: &str = "flowcert summary";
/// How much of a workbook's properties is searched for the author.
const MOST_PROPERTY_BYTES: u64 = 10_000;

/// Within Excel's limit for a sheet, with room for the header.
const MOST_ROWS: usize = 1_000_000;
/// Within Excel's limit for a cell, even if every character is one that Excel counts twice.
pub const LONGEST_TEXT: usize = 16_000;
/// In characters.
const FILTER_BUTTON_WIDTH: usize = 4;

/// Excel would turn text that begins with one of these into a formula or a number when someone
/// edits its cell, unless the cell has the text format.
const FRAGILE_STARTS: [char; 5] = ['=', '+', '-', '@', '0'];

const WHITE: u32 = 0xff_ffff;
const NAVY: u32 = 0x1b_3a5c;

pub(super) fn is_own(bytes: &[u8]) -> bool {
    // A workbook is a zip, and every zip begins with these letters.
    if !bytes.starts_with(b"PK") {
        return false;
    }

    let Some(properties) = failure::contained(|| read_properties(bytes)).flatten() else {
        return false;
    };
    properties.contains(&format!("lastModifiedBy>{AUTHOR}<"))
}

fn read_properties(bytes: &[u8]) -> Option<String> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).ok()?;
    let member = archive.by_name("docProps/core.xml").ok()?;

    // A script may keep the author's name, but not the zip format's first day, which ours all have.
    if member.last_modified() != Some(zip::DateTime::default()) {
        return None;
    }

    let mut text = String::new();
    member
        .take(MOST_PROPERTY_BYTES)
        .read_to_string(&mut text)
        .ok()?;
    Some(text)
}

pub fn workbook(program: &Program, created: Timestamp) -> io::Result<Vec<u8>> {
    write_tables(program, created).map_err(io::Error::other)
}

fn write_tables(program: &Program, created: Timestamp) -> Result<Vec<u8>, XlsxError> {
    let units = program.settings.units();
    let tests = program.tests;
    let Program { remarks, water, .. } = program;
    let mut book = ExportBook {
        workbook: own_workbook(created)?,
        formats: CellFormats::new(),
    };

    book.add_table("Results", &tables::results(units), &Vec::from_iter(tests))?;
    book.add_table("Findings", &tables::findings(), &FindingRow::all_of(tests))?;
    book.add_table("Repaint", &tables::repaints(units), &program.repaints())?;
    book.add_table("Retest", &tables::retests(units), &program.retests())?;
    book.add_table("Declines", &tables::declines(units), &program.declines())?;
    book.add_table(
        "Out of service",
        &tables::out_of_service(units),
        &program.out_of_service(),
    )?;
    book.add_table("To check", &tables::remarks(), &Vec::from_iter(remarks))?;
    book.add_table("Matched ids", &tables::matches(units), &program.matched())?;
    book.add_table(
        "Not in inventory",
        &tables::unlisted(units),
        &program.unlisted(),
    )?;
    book.add_table(
        "Water used",
        &tables::water::years(units),
        &Vec::from_iter(&water.years),
    )?;
    book.add_table(
        "Water left out",
        &tables::water::left_out(),
        &water.left_out,
    )?;

    book.workbook.save_to_buffer()
}

/// An empty workbook that flowcert will know again, until someone edits it.
pub fn own_workbook(created: Timestamp) -> Result<Workbook, XlsxError> {
    let created = ExcelDateTime::from_timestamp(created.as_second())?;
    let properties = DocProperties::new()
        .set_author(AUTHOR)
        .set_creation_datetime(&created);

    let mut workbook = Workbook::new();
    workbook.set_properties(&properties);
    // At the usual level, packing a large program's workbook is a quarter of the whole run.
    workbook.set_zip_compression_level(2);
    Ok(workbook)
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
        rows: &[Row],
    ) -> Result<(), XlsxError> {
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
            header: Format::new()
                .set_bold()
                .set_font_color(WHITE)
                .set_background_color(NAVY),
            text: Format::new().set_num_format("@"),
            date: Format::new()
                .set_num_format("yyyy-mm-dd")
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
                sheet.write_datetime(row, column, excel_date(date)?)?;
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

pub fn excel_date(date: Date) -> Result<ExcelDateTime, XlsxError> {
    ExcelDateTime::from_ymd(date.year() as u16, date.month() as u8, date.day() as u8)
}
