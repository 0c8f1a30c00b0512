//! The worksheet that a field crew fills in.

use rust_xlsxwriter::{
    DataValidation, DataValidationErrorStyle, DataValidationRule, Format, FormatAlign,
    FormatBorder, Workbook, Worksheet, XlsxError,
};

use super::columns::StarterColumn;
use crate::model::units::System;
use crate::model::{FieldKind, Value};
use crate::read::EXAMPLE_MARK;

/// The last row that has drop-down lists and help.
const LAST_ROW: u32 = 5000;
/// The test id and the hydrant stay in view.
const FROZEN_COLUMNS: u16 = 2;
/// In points. It has room for a title and, under that, a unit.
const HEADER_HEIGHT: u16 = 32;

const WHITE: u32 = 0xff_ffff;
const NAVY: u32 = 0x1b_3a5c;
const PALE_BLUE: u32 = 0xdd_e3ea;

const ADVICE: &str = "Enter yours on the Tests sheet. Columns marked * are required. This made-up \
                      test flowed two outlets.";

/// A workbook with an empty sheet to fill in, and a second sheet with an example.
pub fn blank(units: System) -> Result<Vec<u8>, XlsxError> {
    let columns = StarterColumn::all();
    let mut workbook = Workbook::new();

    write_tests_sheet(workbook.add_worksheet(), &columns, units)?;
    write_example_sheet(workbook.add_worksheet(), &columns, units)?;
    workbook.save_to_buffer()
}

fn write_tests_sheet(
    sheet: &mut Worksheet,
    columns: &[StarterColumn],
    units: System,
) -> Result<(), XlsxError> {
    sheet.set_name("Tests")?;
    write_header(sheet, 0, columns, units)?;

    for (index, column) in (0..).zip(columns) {
        sheet.add_data_validation(1, index, LAST_ROW, index, &validation(column, units)?)?;
    }
    Ok(())
}

fn write_example_sheet(
    sheet: &mut Worksheet,
    columns: &[StarterColumn],
    units: System,
) -> Result<(), XlsxError> {
    sheet.set_name("Example")?;

    // The reader knows the sheet by this mark, and does not take the example for a real test.
    let notice = format!("{EXAMPLE_MARK}. {ADVICE}");
    sheet.write_string_with_format(0, 0, notice, &Format::new().set_bold())?;
    write_header(sheet, 1, columns, units)?;

    for (index, column) in (0..).zip(columns) {
        for (row, text) in (2..).zip(column.example) {
            if let Some(figure) = example_figure(text, column.field.kind(), units) {
                sheet.write_number(row, index, figure)?;
            } else if !text.is_empty() {
                sheet.write_string(row, index, text)?;
            }
        }
    }
    Ok(())
}

/// An example's figure in the sheet's units, to one decimal place. None where it is no number.
fn example_figure(text: &str, kind: FieldKind, units: System) -> Option<f64> {
    let in_us_units = text.parse().ok()?;
    let figure = Value::of_kind(kind, in_us_units).figure(units)?;
    Some((figure * 10.0).round() / 10.0)
}

/// Writes the titles on a row, and gives each column its width and its format.
pub(super) fn write_header(
    sheet: &mut Worksheet,
    row: u32,
    columns: &[StarterColumn],
    units: System,
) -> Result<(), XlsxError> {
    let plain = Format::new()
        .set_bold()
        .set_text_wrap()
        .set_align(FormatAlign::Top)
        .set_border(FormatBorder::Thin)
        .set_border_color(WHITE);
    let optional = plain.clone().set_background_color(PALE_BLUE);
    let required = plain.set_background_color(NAVY).set_font_color(WHITE);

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
        // "@" is text. As text, an id keeps its leading zeros and "2-1" does not become a date.
        FieldKind::Text | FieldKind::Id => "@",
        FieldKind::Date => "yyyy-mm-dd",
        FieldKind::Time => "hh:mm",
        _ => "General",
    }
}

/// The help that a column's cells show, and the values that they offer or accept.
fn validation(column: &StarterColumn, units: System) -> Result<DataValidation, XlsxError> {
    let with_help = DataValidation::new().set_input_message(column.help)?;

    let choices = column.field.kind().choices();

    match column.field.kind() {
        _ if !choices.is_empty() => with_help.allow_list_strings(&choices),
        FieldKind::Bore => {
            let usual_bores = match units {
                System::Us => ["2.5", "4", "4.5"],
                System::Metric => ["63.5", "100", "114"],
            };
            // With no error message, the list only suggests, and any other bore can be typed.
            let list = with_help.allow_list_strings(&usual_bores)?;
            Ok(list.show_error_message(false))
        }
        FieldKind::Pressure | FieldKind::Flow | FieldKind::Minutes => with_help
            .allow_decimal_number(DataValidationRule::GreaterThanOrEqualTo(0.0))
            .set_error_style(DataValidationErrorStyle::Warning)
            .set_error_message("Enter a number, in the unit that the header names."),
        _ => Ok(with_help.allow_any_value()),
    }
}
