//! What the workbooks that flowcert writes have in common.

use std::io::{Cursor, Read};

use jiff::Timestamp;
use jiff::civil::Date;
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, XlsxError};

use super::failure::contained;

/// Within Excel's limit for a cell, even if every character is one that Excel counts twice.
pub const LONGEST_TEXT: usize = 16_000;

pub const DATE_FORMAT: &str = "yyyy-mm-dd";
/// As text, an id keeps its leading zeros, and a retyped 3-12 does not become a date.
pub const TEXT_FORMAT: &str = "@";

/// Excel puts its user's name in place of this on saving, so an edited workbook is no longer
/// flowcert's.
const AUTHOR: &str = "flowcert summary";
/// How much of a workbook's properties is searched for the author.
const MOST_PROPERTY_BYTES: u64 = 10_000;

/// An empty workbook that [`is_stamped`] will know again, until someone edits it.
pub fn stamped(created: Timestamp) -> Result<Workbook, XlsxError> {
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

pub fn is_stamped(bytes: &[u8]) -> bool {
    // A workbook is a zip, and every zip begins with these letters.
    if !bytes.starts_with(b"PK") {
        return false;
    }

    let Some(properties) = contained(|| read_properties(bytes)).flatten() else {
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

/// White on navy.
pub fn header_format() -> Format {
    Format::new()
        .set_bold()
        .set_font_color(0xff_ffff)
        .set_background_color(0x1b_3a5c)
}

pub fn date(date: Date) -> Result<ExcelDateTime, XlsxError> {
    ExcelDateTime::from_ymd(date.year() as u16, date.month() as u8, date.day() as u8)
}
