//! What the three formats share in passing calamine's cells and sheets on.

use calamine::{DataRef, Dimensions, Sheet, SheetType, SheetVisible};

use crate::read::sheet::builder::{CellIndex, WorkbookBuilder};
use crate::read::sheet::error::SheetError;
use crate::read::sheet::grid::Content;

/// The ordinary sheets, without charts, macros and the like, each with its place among them all.
pub fn worksheets(sheets: &[Sheet]) -> Vec<(usize, Sheet)> {
    let mut worksheets = Vec::new();
    for (index, sheet) in sheets.iter().enumerate() {
        if sheet.typ == SheetType::WorkSheet {
            worksheets.push((index, sheet.clone()));
        }
    }
    worksheets
}

/// An error has no text here, since there is none to borrow. `push_value` adds it.
pub fn content<'a>(value: &'a DataRef) -> Content<'a> {
    match value {
        DataRef::Empty => Content::Text(""),
        DataRef::Error(_) => Content::Error(""),
        DataRef::Int(number) => Content::Number(*number as f64),
        DataRef::Float(number) => Content::Number(*number),
        DataRef::Bool(flag) => Content::Bool(*flag),
        DataRef::DateTime(moment) => Content::Moment(moment.as_f64()),
        DataRef::SharedString(text) => Content::Text(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            Content::Text(text)
        }
    }
}

pub fn push_value(
    builder: &mut WorkbookBuilder,
    at: CellIndex,
    value: &DataRef,
) -> Result<(), SheetError> {
    match value {
        DataRef::Error(error) => builder.push(at, Content::Error(&error.to_string())),
        _ => builder.push(at, content(value)),
    }
}

pub fn end_sheet(
    builder: &mut WorkbookBuilder,
    sheet: Sheet,
    merges: &[Dimensions],
) -> Result<(), SheetError> {
    for merge in merges {
        builder.merge(merge.start.into(), merge.end.into())?;
    }

    builder.grid.name = Some(sheet.name);
    builder.grid.is_hidden = sheet.visible != SheetVisible::Visible;
    builder.end_sheet()
}
