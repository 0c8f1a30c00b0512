//! `results.csv`: one row for each test, written so that Excel opens it properly.

use std::borrow::Cow;
use std::io;

use super::roster::Program;
use super::tables::{self, Datum, RESULTS_BEGIN};

/// Without it, Excel reads UTF-8 as the local code page.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Excel would run text that begins with one of these as a formula.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

pub(super) fn is_own(bytes: &[u8]) -> bool {
    let Some(text) = bytes.strip_prefix(BYTE_ORDER_MARK.as_bytes()) else {
        return false;
    };
    text.starts_with(RESULTS_BEGIN.as_bytes())
}

pub fn csv(program: &Program) -> io::Result<Vec<u8>> {
    let columns = tables::results(program.settings.units());
    let mut writer = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .from_writer(Vec::from(BYTE_ORDER_MARK));

    writer.write_record(columns.iter().map(|column| &column.name))?;
    for test in program.tests {
        for column in &columns {
            writer.write_field(text(column.cell(test)).as_bytes())?;
        }
        // An empty record ends the one whose fields were just written.
        writer.write_record(None::<&[u8]>)?;
    }

    writer.into_inner().map_err(csv::IntoInnerError::into_error)
}

fn text(datum: Datum) -> Cow<str> {
    match datum {
        Datum::Blank => "".into(),
        Datum::Text(text) if text.starts_with(FORMULA_STARTS) => format!("'{text}").into(),
        Datum::Text(text) => text,
        Datum::Number(figure) => figure.to_string().into(),
        Datum::Computed { figure, .. } => {
            // Adding zero turns a negative zero into a plain one.
            let rounded = tables::to_hundredths(figure) + 0.0;
            rounded.to_string().into()
        }
        Datum::Date(date) => date.to_string().into(),
        Datum::Class(class) => class.name().into(),
    }
}
