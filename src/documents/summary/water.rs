//! The water that the tests used, as the summary gives it.

use serde::Serialize;

use super::excerpt::nonzero;
use crate::model::units::System;
use crate::program::WaterUsed;
use crate::support::words;

const MOST_NAMED: usize = 6;

#[derive(Serialize)]
pub struct WaterView {
    /// With its unit.
    total: String,
    /// "2026: 251,300 gal"
    years: Vec<String>,
    /// How many tests lack a flow or a duration, and the first few of them.
    left_out: Option<String>,
    left_out_names: String,
}

impl WaterView {
    pub fn of(water: &WaterUsed, units: System) -> Self {
        let mut years = Vec::new();
        for (year, used) in water.years.iter().filter(|(_, used)| used.counted > 0) {
            let year = year.map_or("No date".into(), |year| year.to_string());
            years.push(format!("{year}: {}", units.show(used.volume)));
        }

        Self {
            total: units.show(water.total()),
            years,
            left_out: nonzero(water.left_out.len()),
            left_out_names: words::list(
                water.left_out.iter().map(|row| row.test.short_place()),
                MOST_NAMED,
            ),
        }
    }
}
