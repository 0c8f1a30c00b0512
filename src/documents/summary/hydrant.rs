//! A hydrant as the summary's lists give it.

use serde::Serialize;

use crate::documents::class::ClassView;
use crate::model::units::System;
use crate::program::{Hydrant, Retest};
use crate::support::words;

/// Every list has the same variables, and its table shows the ones that it needs.
#[derive(Serialize)]
pub struct HydrantView<'a> {
    name: String,
    location: Option<&'a str>,
    zone: Option<&'a str>,
    date: Option<String>,
    #[serde(rename = "static")]
    static_pressure: Option<String>,
    residual: Option<String>,
    flow_at_20: Option<String>,
    class: Option<ClassView>,
    old_class: Option<ClassView>,
    /// The date of the test that a decline is measured from.
    earlier_date: Option<String>,
    earlier_flow_at_20: Option<String>,
    /// "14%"
    fall: Option<String>,
    retest_reason: Option<&'static str>,
    retest_due: Option<String>,
}

impl<'a> HydrantView<'a> {
    pub fn of(hydrant: &Hydrant<'a>, units: System) -> Self {
        let test = &hydrant.row.test;
        let rating = hydrant.row.rating.as_ref();
        let decline = hydrant.decline;

        let name = match test.hydrant() {
            Some(id) => id.to_owned(),
            None => format!("No id, {}", test.row_or_page()),
        };
        let earlier_date = decline.and_then(|decline| decline.from.assessed.test.date());
        let class_view = |class| ClassView::of(class, units);

        Self {
            name,
            location: hydrant.location,
            zone: hydrant.zone,
            date: test.date().map(words::short_date),
            static_pressure: rating.map(|rating| units.number(rating.measured.static_pressure)),
            residual: rating.map(|rating| units.number(rating.measured.residual)),
            flow_at_20: rating.map(|rating| units.number(rating.flow_at_20)),
            class: hydrant.class().map(class_view),
            old_class: hydrant.outdated_class.map(class_view),
            earlier_date: earlier_date.map(words::short_date),
            earlier_flow_at_20: decline.map(|decline| units.number(decline.from.rating.flow_at_20)),
            fall: decline.map(|decline| words::figure(decline.percent, 0) + "%"),
            retest_reason: hydrant.retest.map(Retest::reason),
            retest_due: hydrant.retest.and_then(Retest::due).map(words::short_date),
        }
    }
}
