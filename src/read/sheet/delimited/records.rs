//! Splits delimited text into rows and cells.

use std::borrow::Cow;

use csv::{ReaderBuilder, StringRecord};

use super::{quotes, separator};
use crate::read::sheet::builder::{CellIndex, WorkbookBuilder};
use crate::read::sheet::decode::END_PADDING;
use crate::read::sheet::error::{SheetError, damaged};
use crate::read::sheet::grid::{Content, RowWidth, Workbook};
use crate::read::sheet::limits::Limit;

/// No line of legal cells is longer, and a longer one is refused before its fields are indexed.
const LONGEST_LINE: usize = 16_000_000;

pub fn read(text: &str, encoding: &str) -> Result<Workbook, SheetError> {
    let text = with_plain_line_ends(without_closing_fence(text.trim_end_matches(END_PADDING)));

    // Excel does not count a line that declares the separator as a row, but messages that give a
    // line number do count it.
    let (first_line, rest) = text.split_once('\n').unwrap_or((&text, ""));
    let (separator, body, first_line_number) = match separator::declared(first_line) {
        Some(separator) => (separator, rest, 2),
        None => (separator::likeliest(&text), &*text, 1),
    };

    check_line_lengths(body, separator)?;
    let body = quotes::without_space_before(body, separator);

    let mut builder = WorkbookBuilder::default();
    builder.reserve(filled_field_count(&body, separator), body.len());
    push_records(&mut builder, &body, separator, first_line_number)?;
    builder.grid.separator = Some(separator);
    builder.end_sheet()?;

    let name = separator::name(separator);
    Ok(builder.finish(format!("{name}-separated text, {encoding}")))
}

/// A table that was copied from a chat may still have Markdown's fences. The opening one is passed
/// over as a title is, but the closing one would be taken for a row.
fn without_closing_fence(text: &str) -> &str {
    match text.trim_end().strip_suffix("```") {
        Some(fenced) if text.starts_with("```") => fenced,
        _ => text,
    }
}

/// Turns every line end into a line feed. Carriage returns before a line feed are part of that
/// line end, and any other is a line end of its own.
fn with_plain_line_ends(text: &str) -> Cow<'_, str> {
    if !text.contains('\r') {
        return Cow::Borrowed(text);
    }

    let mut plain = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        match line.strip_suffix('\n') {
            Some(line) => {
                push_replacing_returns(&mut plain, line.trim_end_matches('\r'));
                plain.push('\n');
            }
            None => push_replacing_returns(&mut plain, line),
        }
    }
    Cow::Owned(plain)
}

fn push_replacing_returns(plain: &mut String, line: &str) {
    for (index, part) in line.split('\r').enumerate() {
        if index > 0 {
            plain.push('\n');
        }
        plain.push_str(part);
    }
}

/// An overlong line is blamed on its columns if it has too many, and otherwise on a long cell.
fn check_line_lengths(body: &str, separator: u8) -> Result<(), Limit> {
    for line in body.split('\n') {
        if line.len() > LONGEST_LINE {
            Limit::Columns.check(line.matches(char::from(separator)).count())?;
            return Err(Limit::CellLength);
        }
    }
    Ok(())
}

/// Roughly, since a separator may be in quotes.
fn filled_field_count(body: &str, separator: u8) -> usize {
    let ends_a_field = |byte: u8| byte == separator || byte == b'\n';
    let pairs = body.bytes().zip(body.bytes().skip(1));
    1 + pairs
        .filter(|&(byte, next)| !ends_a_field(byte) && ends_a_field(next))
        .count()
}

fn push_records(
    builder: &mut WorkbookBuilder,
    body: &str,
    separator: u8,
    first_line_number: usize,
) -> Result<(), SheetError> {
    let mut reader = ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(body.as_bytes());

    let mut record = StringRecord::new();
    let mut row = 0;
    let mut previous_end = 0;
    while reader.read_record(&mut record).map_err(damaged)? {
        let end = reader.position().byte() as usize;
        let source = body[previous_end..end].trim_start_matches('\n');
        let start = end - source.len();

        // The csv crate passes over blank lines, but Excel counts them as rows.
        let blank_lines = start - previous_end;
        row += blank_lines as u32;

        if let Some(offset) = quotes::find_runaway(source, separator) {
            let line = first_line_number + body[..start + offset].matches('\n').count();
            return Err(SheetError::RunawayQuote { line });
        }

        push_record(builder, row, &record)?;
        row += 1;
        previous_end = end;
    }
    Ok(())
}

/// `row` is counted from 0.
fn push_record(
    builder: &mut WorkbookBuilder,
    row: u32,
    record: &StringRecord,
) -> Result<(), SheetError> {
    for (column, field) in record.iter().enumerate() {
        let at = CellIndex::new(row, column as u32);
        builder.push(at, Content::Text(without_formula(field)))?;
    }

    let widths = &mut builder.grid.widths;
    let fields = u16::try_from(record.len()).unwrap_or(u16::MAX);
    let is_as_above = widths.last().is_some_and(|above| above.fields == fields);
    if !is_as_above && record.iter().any(|field| !field.is_empty()) {
        widths.push(RowWidth {
            row: row + 1,
            fields,
        });
    }
    Ok(())
}

/// Exports write `="007"` to keep Excel from dropping the zeros. This takes the text out of it.
fn without_formula(field: &str) -> &str {
    if let Some(rest) = field.strip_prefix("=\"")
        && let Some(text) = rest.strip_suffix('"')
        && !text.contains('"')
    {
        return text;
    }
    field
}
