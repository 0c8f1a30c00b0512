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
    /// The other ids that were matched to it. It may be empty.
    also_written: String,
    /// "39.71000, -105.01000"
    position: Option<String>,
    /// Where it is said to be out of service.
    out_of_service_by: Option<String>,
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
        let rating = hydrant.latest().map(|test| test.rating);
        let decline = hydrant.decline;

        let earlier_date = decline.and_then(|decline| decline.from.assessed.test.date());
        let class_view = |class| ClassView::of(class, units);

        Self {
            name: hydrant.name(),
            also_written: hydrant.other_ids().join(", "),
            position: hydrant
                .coordinates
                .map(|at| format!("{:.5}, {:.5}", at.latitude, at.longitude)),
            out_of_service_by: hydrant.out_of_service.map(|source| source.place()),
            location: hydrant.location,
            zone: hydrant.zone,
            date: hydrant.date().map(words::short_date),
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
