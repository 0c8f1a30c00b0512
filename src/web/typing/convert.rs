//! Rewriting the figures of a test whose units have just been changed.

use serde::Serialize;

use crate::model::typed::{self, TypedTest};
use crate::model::units::System;
use crate::read::{self, DecimalMark, ReadOptions};

#[derive(Default, Serialize)]
pub struct Conversion {
    has_changes: bool,
    /// The labels of the boxes that could not be read, and so are still in the other units.
    left: Vec<&'static str>,
}

/// `decimal` is the mark that the settings name.
pub fn convert(test: &mut TypedTest, decimal: Option<DecimalMark>) -> Conversion {
    let units = test.units;
    let before = match units {
        System::Us => System::Metric,
        System::Metric => System::Us,
    };

    let mut conversion = Conversion::default();
    for (&field, text) in test.all_values_mut().flatten() {
        if field.kind().unit(units) == field.kind().unit(before) {
            continue;
        }

        // In a box, a point is always a decimal mark.
        let options = ReadOptions {
            units: before,
            decimal: if text.contains(',') {
                decimal
            } else {
                Some(DecimalMark::Point)
            },
            ..ReadOptions::default()
        };
        match read::parse_value(field, text, &options) {
            Ok(Some(value)) if value.figure(units) != value.figure(before) => {
                *text = typed::as_typed(&value, units);
                conversion.has_changes = true;
            }
            Err(_) if !conversion.left.contains(&field.label()) => {
                conversion.left.push(field.label())
            }
            _ => {}
        }
    }
    conversion
}
