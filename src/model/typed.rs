//! A test as it stands in the boxes of a form on screen, before any of it is read.

use std::collections::BTreeMap;
use std::iter;

use super::units::{Pressure, System};
use super::{Field, FlowTest, HasFields, Value};
use crate::support::words;

/// What was typed for each field. A box that is empty has no entry.
pub type TypedValues = BTreeMap<Field, String>;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct TypedTest {
    /// Of the figures that name no unit.
    pub units: System,
    pub values: TypedValues,
    pub points: Vec<TypedPoint>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct TypedPoint {
    pub values: TypedValues,
    pub outlets: Vec<TypedValues>,
}

impl TypedTest {
    /// The boxes as they would be filled in for a test, in the units that it was written in.
    pub fn of(test: &FlowTest, usual_units: System) -> Self {
        // A gauge is read to a hundredth at best, so more places than that come from a conversion.
        let units = match test.static_pressure.get() {
            Some(Pressure(psi)) if (psi * 100.0 - (psi * 100.0).round()).abs() < 1e-6 => System::Us,
            Some(_) => System::Metric,
            None => usual_units,
        };

        let mut points = Vec::new();
        for point in &test.points {
            points.push(TypedPoint {
                values: values_of(point, units),
                outlets: point
                    .outlets
                    .iter()
                    .map(|outlet| values_of(outlet, units))
                    .collect(),
            });
        }
        Self {
            units,
            values: values_of(test, units),
            points,
        }
    }

    /// Those of the test itself, of each point and of each outlet.
    pub fn all_values_mut(&mut self) -> impl Iterator<Item = &mut TypedValues> {
        let of_points = self
            .points
            .iter_mut()
            .flat_map(|point| iter::once(&mut point.values).chain(&mut point.outlets));
        iter::once(&mut self.values).chain(of_points)
    }
}

impl TypedPoint {
    pub fn is_blank(&self) -> bool {
        self.values.is_empty() && self.outlets.iter().all(TypedValues::is_empty)
    }
}

pub fn values_of(holder: &impl HasFields, units: System) -> TypedValues {
    holder
        .own_entries()
        .map(|entry| (entry.field, as_typed(&entry.value, units)))
        .collect()
}

/// With no unit and no separators, and with more places than a page shows.
pub fn as_typed(value: &Value, units: System) -> String {
    if let Some(figure) = value.figure(units) {
        // The fewest places that lose nothing, so that 540 kPa comes back from psi as 540.
        let mut roundings = [1.0, 1e1, 1e2, 1e3]
            .into_iter()
            .map(|scale| (figure * scale).round() / scale);
        let short = roundings.find(|short| (short - figure).abs() <= 1e-7 * figure.abs());
        return unmistakable(short.unwrap_or((figure * 1e6).round() / 1e6));
    }
    match value {
        Value::Date(date) => date.to_string(),
        _ => value.show(units),
    }
}

/// A figure that reads the same under either decimal mark, as `1.125` would not.
pub fn unmistakable(figure: f64) -> String {
    let mut text = figure.to_string();
    let (_, places) = text.split_once('.').unwrap_or_default();
    if places.len() == 3 {
        text.push('0');
    }
    text
}

/// A bare figure with its unit after it. None for any other text, and where both systems agree.
pub fn with_unit(field: Field, text: &str, units: System) -> Option<String> {
    let kind = field.kind();
    let is_bare = words::has_digit(text)
        && !text.contains(|letter: char| letter.is_alphabetic() || "\"'″′".contains(letter));
    if !is_bare || kind.unit(System::Us) == kind.unit(System::Metric) {
        return None;
    }
    Some(format!("{text} {}", kind.unit(units)?))
}
