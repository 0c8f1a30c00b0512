//! A test as it stands in the boxes of a form on screen, before any of it is read.

use std::collections::BTreeMap;

use super::units::System;
use super::{Field, FlowTest, HasFields, Value};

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
    /// The boxes as they would be filled in for a test.
    pub fn of(test: &FlowTest, units: System) -> Self {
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
        return ((figure * 1e6).round() / 1e6).to_string();
    }
    match value {
        Value::Date(date) => date.to_string(),
        _ => value.show(units),
    }
}
