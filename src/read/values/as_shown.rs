//! What a cell's number format adds to its value: the look of an id, or a unit.

use std::borrow::Cow;

use crate::model::FieldKind;
use crate::read::sheet::{Cell, Content};
use crate::read::text::numbers::is_digits;
use crate::read::text::unit::Unit;
use crate::read::text::{dates, foreign_unit};
use crate::support::words;

/// The text of an id or a name. It is as shown, unless the format only dresses a number up as a
/// quantity: 1259 is the same hydrant as `1,259.00`, and 12.1 and 12.2 are not both `12`.
pub fn words(cell: Cell<'_>) -> Cow<'_, str> {
    let shown = cell.shown();
    match cell.content {
        Content::Number(number) if cell.format.is_some() && is_only_dressed(number, &shown) => {
            number.to_string().into()
        }
        _ => shown,
    }
}

fn is_only_dressed(number: f64, shown: &str) -> bool {
    // A format that shows no digit would give every id the same name.
    if !words::has_digit(shown) {
        return true;
    }
    let Ok(shown_number) = shown.replace(',', "").parse::<f64>() else {
        return false;
    };
    let is_padded = shown.starts_with('0') && shown.get(1..2).is_some_and(is_digits);
    let difference = (shown_number - number).abs();
    let is_exact = difference <= 1e-12 * number.abs();

    if is_exact {
        return number.fract() == 0.0 && !is_padded;
    }
    difference <= 0.5 || shown.contains(['E', 'e'])
}

/// Exports turn the id 1259 into `1259.0`.
pub fn without_zero_decimals(id: &str) -> &str {
    match id.split_once(['.', ',']) {
        Some((digits, "0" | "00")) if is_digits(digits) => digits,
        _ => id,
    }
}

/// Whether Excel holds it as a date, or did when it saved the text.
pub fn is_date(cell: Cell) -> bool {
    match cell.content {
        Content::Moment(_) => true,
        Content::Text(text) => dates::is_excels_day_and_month(text),
        _ => false,
    }
}

/// The words beside a number on screen. A format shows none beside text.
pub fn label(cell: Cell<'_>) -> &str {
    match (cell.content, cell.format) {
        (Content::Number(_), Some(format)) => format.label(),
        _ => "",
    }
}

/// The unit that a number's format names, as in `0" kPa"` or `0" m AOD"`.
pub fn unit(cell: Cell, kind: FieldKind) -> Option<Unit> {
    let label = label(cell);
    if label.is_empty() {
        return None;
    }

    foreign_unit::for_kind(label, kind)
        .or_else(|| Unit::parse(label))
        .or_else(|| Unit::parse(label.split_once(' ')?.0))
}
