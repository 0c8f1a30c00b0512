//! The range that each figure in the settings must be in.

use std::ops::RangeInclusive;

use crate::hydraulics::{DesignPolicy, Method, SafetyMethod};
use crate::rules::Policy;
use crate::support::failure::Complaint;

pub struct OutOfRange {
    pub key: &'static str,
    pub complaint: Complaint,
}

pub fn check(
    method: &Method,
    policy: &Policy,
    design: &DesignPolicy,
    decline_percent: f64,
) -> Result<(), OutOfRange> {
    within("discharge_constant", method.discharge_constant, 29.0..=30.0)?;
    within("gauge_error_psi", method.gauge_error_psi.0, 0.0..=20.0)?;

    within(
        "minimum_drop_percent",
        policy.minimum_drop_percent,
        0.0..=100.0,
    )?;
    within("minimum_margin_psi", policy.minimum_margin.0, 0.0..=500.0)?;
    within("retest_years", f64::from(policy.retest_years), 1.0..=50.0)?;

    if let Some(cap) = design.static_cap_psi {
        within("static_cap_psi", cap.0, 1.0..=500.0)?;
    }
    if let Some(factor) = design.safety_factor {
        let most = if factor.method == SafetyMethod::FixedPsi {
            500.0
        } else {
            99.0
        };
        within("safety_factor", factor.value, 0.0..=most)?;
    }

    let fire_flow = &design.fire_flow;
    within(
        "sprinkler_percent",
        fire_flow.sprinkler_percent,
        1.0..=100.0,
    )?;
    within(
        "sprinkler_minimum_gpm",
        fire_flow.sprinkler_minimum_gpm.0,
        0.0..=8000.0,
    )?;

    within("decline_percent", decline_percent, 0.0..=100.0)
}

fn within(key: &'static str, value: f64, range: RangeInclusive<f64>) -> Result<(), OutOfRange> {
    if range.contains(&value) {
        return Ok(());
    }

    let message = format!(
        "{key} is {value}, but must be from {} to {}.",
        range.start(),
        range.end()
    );
    Err(OutOfRange {
        key,
        complaint: Complaint::new(message, "Correct the value."),
    })
}
