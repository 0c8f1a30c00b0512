//! The water that the tests used, for a utility's audit of its losses.

use std::collections::BTreeMap;

use crate::model::units::Volume;
use crate::rules::{Assessed, Status};

#[derive(Default)]
pub struct WaterUsed<'a> {
    /// By the tests' year. None is for those with no date.
    pub years: BTreeMap<Option<i16>, WaterOfYear>,
    /// The tests that lack a flow or a duration, in order of their places.
    pub left_out: Vec<&'a Assessed>,
}

#[derive(Default)]
pub struct WaterOfYear {
    pub volume: Volume,
    pub counted: usize,
    pub left_out: usize,
}

/// A test of several points has one duration, which is taken at its highest flow.
pub fn used_by(row: &Assessed) -> Option<Volume> {
    let minutes = row.test.particulars.duration.get()?;
    Some(Volume(row.discharge.as_ref()?.total.0 * minutes.0))
}

impl<'a> WaterUsed<'a> {
    pub fn of(tests: &'a [Assessed]) -> Self {
        // In a fixed order, since even a sum depends on that in its last digits.
        let mut tests: Vec<&Assessed> = tests
            .iter()
            .filter(|row| row.status != Status::Untested)
            .collect();
        tests.sort_by_key(|row| &row.test.source.file);

        let mut water = Self::default();
        for row in tests {
            let year = water
                .years
                .entry(row.test.date().map(|date| date.year()))
                .or_default();
            if let Some(volume) = used_by(row) {
                year.volume = year.volume + volume;
                year.counted += 1;
            } else {
                year.left_out += 1;
                water.left_out.push(row);
            }
        }
        water
    }

    pub fn total(&self) -> Volume {
        self.years.values().map(|year| year.volume).sum()
    }
}
