//! A test's result, in words and figures.

use serde::Serialize;

use super::class::ClassView;
use crate::hydraulics::{RATING_PRESSURE, Rating};
use crate::model::units::{System, percent_down};
use crate::rules::{Rated, wording};
use crate::settings::Settings;

/// The bare figures have no unit, so that a template can set the unit in another size.
#[derive(Serialize)]
pub struct ResultView {
    #[serde(rename = "static")]
    pub static_pressure: String,
    pub residual: String,
    pub drop: String,
    pub drop_percent: String,
    pub test_flow: String,
    pub flow_at_20: String,
    /// "1,240 to 1,439 gpm"
    pub range: String,
    /// "1 psi"
    pub gauge_error: String,
    pub class: ClassView,
    /// The target pressure with its unit. None where it is the usual 20 psi.
    pub target: Option<String>,
    pub flow_at_target: String,
    pub is_theoretical: bool,
    /// Whether the class follows the flow at half the static, and not that at 20 psi.
    is_half_static: bool,
    /// What a reader must know before relying on the figures above.
    pub cautions: Vec<String>,
}

impl ResultView {
    pub fn of(rating: &Rating, settings: &Settings) -> Self {
        let units = settings.units();
        let measured = rating.measured;
        let minimum_drop = settings.policy.minimum_drop_percent;
        let gauge_error = units.show(settings.method.gauge_error_psi);

        Self {
            static_pressure: units.number(measured.static_pressure),
            residual: units.number(measured.residual),
            drop: units.number(measured.drop()),
            drop_percent: percent_down(measured.drop_percent(), minimum_drop),
            test_flow: units.number(measured.flow),
            flow_at_20: units.number(rating.flow_at_20),
            range: wording::range(rating.range_at_20, units),
            class: ClassView::of(rating.class, units),
            target: rating.has_own_target().then(|| units.show(rating.target)),
            flow_at_target: units.number(rating.flow_at_target),
            is_theoretical: rating.is_theoretical(),
            is_half_static: rating.is_half_static(),
            cautions: cautions(rating, &gauge_error, units),
            gauge_error,
        }
    }
}

/// "65 psi static, 48 psi residual at 787 gpm: 1,332 gpm at 20 psi, class A"
pub fn in_a_line(test: Rated, units: System) -> String {
    let (assessed, rating) = (test.assessed, test.rating);
    let point = match assessed.rated_number() {
        Some(number) => format!(" (point {number} of {})", assessed.test.points.len()),
        None => String::new(),
    };

    format!(
        "{} static, {} residual at {}{point}: {} at {}, class {}",
        units.show(rating.measured.static_pressure),
        units.show(rating.measured.residual),
        units.show(rating.measured.flow),
        units.show(rating.flow_at_20),
        units.brief(RATING_PRESSURE),
        rating.class.name(),
    )
}

fn cautions(rating: &Rating, gauge_error: &str, units: System) -> Vec<String> {
    let mut cautions = Vec::new();

    if rating.is_theoretical() {
        cautions.push(format!(
            "The supply curve is theoretical. Pumps held the measured residual at {}, so it is \
             projected from an artificial residual of {}, which is 90% of the static. Its range \
             does not allow for that assumption.",
            units.show(rating.measured.residual),
            units.show(rating.curve.residual),
        ));
    }

    if rating.is_half_static() {
        cautions.push(format!(
            "The class follows the flow at half the static, {} at {}, as in older editions.",
            units.show(rating.rated_flow),
            units.show(rating.rated_at),
        ));
    }

    if rating.range_at_20.high.is_none() {
        cautions.push(format!(
            "A gauge error of {gauge_error} could hide the whole drop, so the range has no upper \
             bound."
        ));
    }

    if let Some((low, high)) = rating.straddled_classes() {
        let are_neighbors = high as u8 - low as u8 == 1;
        let joint = if are_neighbors { "or" } else { "to" };
        cautions.push(format!(
            "The range that a gauge error of {gauge_error} allows straddles a class limit: class \
             {} {joint} {}.",
            low.name(),
            high.name(),
        ));
    }

    if let Some(design) = &rating.design
        && let Some(fire) = design.fire_flow
        && design.range_at_target.straddles(fire.needed)
    {
        cautions.push(format!(
            "The range that a gauge error of {gauge_error} allows at {}, {}, straddles the needed \
             fire flow of {}.",
            units.brief(rating.target),
            wording::range(design.range_at_target, units),
            units.show(fire.needed),
        ));
    }

    cautions
}
