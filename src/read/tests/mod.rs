mod as_shown;
mod containers;
mod doubts;
mod forms;
mod headers;
mod layers;
mod ledger;
mod round_trip;
mod shapes;
mod tables;
mod traps;
mod values;
mod wording;

use super::*;
use crate::model::{self, Field, FlowTest, MOST_OUTLETS};
use crate::rules::Mode;
use crate::testing::{assess, settings};

/// Each test's pitot readings, to show how rows were grouped.
fn pitots(file: impl Into<Vec<u8>>) -> Vec<Vec<f64>> {
    let of_test = |test: FlowTest| {
        test.outlets()
            .filter_map(|outlet| Some(outlet.pitot.get()?.0))
            .collect()
    };
    crate::testing::read(file, &settings(""))
        .into_iter()
        .map(of_test)
        .collect()
}

/// The first test's flow at 20 psi.
fn rated(file: impl Into<Vec<u8>>) -> f64 {
    let test = assess(file, &settings(""), Mode::Check).remove(0);
    test.rating
        .unwrap_or_else(|| panic!("{:?}", test.findings))
        .flow_at_20
        .0
}

fn refusal(file: impl Into<Vec<u8>>) -> String {
    let failure = read(file.into(), "tests.csv", &ReadOptions::default())
        .unwrap_err()
        .failure("tests.csv");
    format!("{} {}", failure.message, failure.hint)
}

/// A workbook of rows written `a|b|c` from a row and a column on, with figures as numbers.
fn workbook(
    rows: &str,
    corner: (u32, u16),
    finish: impl FnOnce(&mut rust_xlsxwriter::Worksheet),
) -> Vec<u8> {
    let mut book = rust_xlsxwriter::Workbook::new();
    let sheet = book.add_worksheet();
    fill(sheet, rows, corner);
    finish(sheet);
    book.save_to_buffer().unwrap()
}

fn fill(sheet: &mut rust_xlsxwriter::Worksheet, rows: &str, (top, left): (u32, u16)) {
    for (row, line) in (top..).zip(rows.lines()) {
        for (column, text) in (left..).zip(line.split('|')) {
            match text.parse::<f64>() {
                Ok(number) => sheet.write_number(row, column, number).unwrap(),
                Err(_) => sheet.write_string(row, column, text).unwrap(),
            };
        }
    }
}

fn zipped(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        zip.start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        std::io::Write::write_all(&mut zip, bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Rows written `a|b|c` as the markup of a table, given the tags around a row and a cell.
fn tagged(rows: &str, row: (&str, &str), cell: (&str, &str)) -> String {
    let cells = |line: &str| {
        line.split('|')
            .map(|text| [cell.0, text, cell.1].concat())
            .collect::<String>()
    };
    rows.lines()
        .map(|line| [row.0, &cells(line), row.1].concat())
        .collect()
}

fn html(rows: &str) -> String {
    format!(
        "<html><body><table>{}</table>",
        tagged(rows, ("<tr>", "\n"), ("<td>", "</td>"))
    )
}

fn ods(rows: &str) -> Vec<u8> {
    let cell = (
        "<table:table-cell office:value-type=\"string\"><text:p>",
        "</text:p></table:table-cell>",
    );
    let rows = tagged(rows, ("<table:table-row>", "</table:table-row>"), cell);
    let content = format!(
        "<office:document-content><table:table \
         table:name=\"Tests\">{rows}</table:table></office:document-content>"
    );
    zipped(&[
        (
            "mimetype",
            b"application/vnd.oasis.opendocument.spreadsheet",
        ),
        ("content.xml", content.as_bytes()),
    ])
}

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}
