//! A worksheet's header row, and the width and format of each column under it.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Worksheet, XlsxError};

use super::columns::WorksheetColumn;
use crate::model::FieldKind;
use crate::model::units::System;
use crate::support::workbooks::{self, DATE_FORMAT, TEXT_FORMAT};

/// The first two say which test a row is of, so they stay in view.
const FROZEN_COLUMNS: u16 = 2;
/// In points. It has room for a title and, under that, a unit.
const HEADER_HEIGHT: u16 = 32;
const PALE_BLUE: u32 = 0xdd_e3ea;

/// Writes the titles on a row, and gives each column its width and its format.
pub fn write_header(
    sheet: &mut Worksheet,
    row: u32,
    columns: &[WorksheetColumn],
    units: System,
) -> Result<(), XlsxError> {
    let required = workbooks::header_format()
        .set_text_wrap()
        .set_align(FormatAlign::Top)
        .set_border(FormatBorder::Thin)
        .set_border_color(Color::White);
    let optional = required
        .clone()
        .set_background_color(PALE_BLUE)
        .set_font_color(Color::Black);

    sheet.set_freeze_panes(row + 1, FROZEN_COLUMNS)?;
    sheet.set_row_height(row, HEADER_HEIGHT)?;
    sheet.set_landscape();

    for (index, column) in (0..).zip(columns) {
        let kind = column.field.kind();
        let title = column.title();
        let unit = match kind.unit(units) {
            Some(unit) => format!("\n({unit})"),
            None => String::new(),
        };

        let (mark, format) = if column.is_required {
            (" *", &required)
        } else {
            ("", &optional)
        };
        sheet.write_string_with_format(row, index, format!("{title}{mark}{unit}"), format)?;

        let title_width = title.len() as u16 + 2;
        let unit_width = unit.chars().count() as u16 + 1;
        sheet.set_column_width(index, least_width(kind).max(title_width).max(unit_width))?;
        sheet.set_column_format(index, &Format::new().set_num_format(number_format(kind)))?;
    }
    Ok(())
}

/// In characters.
fn least_width(kind: FieldKind) -> u16 {
    match kind {
        FieldKind::Text => 20,
        FieldKind::Id | FieldKind::Date => 12,
        FieldKind::Time => 8,
        _ => 11,
    }
}

fn number_format(kind: FieldKind) -> &'static str {
    match kind {
        FieldKind::Text | FieldKind::Id => TEXT_FORMAT,
        FieldKind::Date => DATE_FORMAT,
        FieldKind::Time => "hh:mm",
        _ => "General",
    }
}
