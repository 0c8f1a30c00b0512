//! The worksheet that a field crew fills in.

use rust_xlsxwriter::{
    DataValidation, DataValidationErrorStyle, DataValidationRule, Format, Workbook, Worksheet,
    XlsxError,
};

use super::columns::WorksheetColumn;
use super::header::write_header;
use crate::model::units::System;
use crate::model::{FieldKind, Value};
use crate::read::EXAMPLE_MARK;

/// The last row that has drop-down lists and help.
const LAST_ROW: u32 = 5000;

const ADVICE: &str = "Enter yours on the Tests sheet. Columns marked * are required. This made-up \
                      test flowed two outlets.";

/// A workbook with an empty sheet to fill in, and a second sheet with an example.
pub fn blank(units: System) -> Result<Vec<u8>, XlsxError> {
    let columns = WorksheetColumn::all();
    let mut workbook = Workbook::new();

    write_tests_sheet(workbook.add_worksheet(), &columns, units)?;
    write_example_sheet(workbook.add_worksheet(), &columns, units)?;
    workbook.save_to_buffer()
}

fn write_tests_sheet(
    sheet: &mut Worksheet,
    columns: &[WorksheetColumn],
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
    columns: &[WorksheetColumn],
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

/// The help that a column's cells show, and the values that they offer or accept.
fn validation(column: &WorksheetColumn, units: System) -> Result<DataValidation, XlsxError> {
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
