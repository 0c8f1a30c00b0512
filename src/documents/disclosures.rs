//! What a document discloses about its settings: the blanks that they filled, and each way in
//! which they are not the usual ones.

use crate::hydraulics::Method;
use crate::model::units::System;
use crate::model::{Entry, FlowTest};
use crate::rules::{Mode, Policy, wording};
use crate::settings::Settings;
use crate::support::words;

/// Follows a value that came from settings.
pub(super) const SETTINGS_MARK: &str = "*";

const MOST_REQUIRED_NAMED: usize = 50;

/// "elevation 412 ft", for each value that filled a blank.
pub fn filled_values(test: &FlowTest, units: System) -> Vec<String> {
    let mut filled = Vec::new();
    for entry in test.filled_by_settings() {
        let value = match entry.picture_names() {
            Some(names) => words::quoted(&names),
            None => entry.value.quote(units),
        };
        filled.push(format!("{} {value}", entry.field.label()));
    }
    filled
}

/// Each way in which the method or the policy is not the usual one.
pub fn departures(settings: &Settings, mode: Mode) -> Vec<String> {
    let units = settings.units();

    let mut departures = method_departures(&settings.method, units);
    departures.extend(policy_departures(&settings.policy, units));
    departures.extend(wording::design_policy(&settings.design, units));

    if mode == Mode::Review && settings.policy.is_binding {
        departures.push("the limits are binding".into());
    }
    // A report marks each value that was filled, which a letter has no place for.
    if mode == Mode::Review {
        for Entry { field, value, .. } in &settings.read.defaults {
            departures.push(format!(
                "a blank {} is taken as {}",
                field.label(),
                value.quote(units)
            ));
        }
    }
    for (rule, level) in settings.policy.turned_down(mode) {
        departures.push(format!("rule {rule} {}", level.lowering()));
    }
    departures
}

fn method_departures(method: &Method, units: System) -> Vec<String> {
    let usual = Method::default();
    let mut departures = Vec::new();

    if method.discharge_constant != usual.discharge_constant {
        departures.push(format!("discharge constant {}", method.discharge_constant));
    }
    if method.half_static_rating {
        departures.push("half-static rating".into());
    }
    if method.gauge_error_psi != usual.gauge_error_psi {
        let error = units.show(method.gauge_error_psi);
        departures.push(format!("gauge error {error}"));
    }
    departures
}

fn policy_departures(policy: &Policy, units: System) -> Vec<String> {
    let usual = Policy::default();
    let mut departures = Vec::new();

    if policy.minimum_drop_percent != usual.minimum_drop_percent {
        let drop = words::percent(policy.minimum_drop_percent);
        departures.push(format!("minimum drop {drop}"));
    }
    if policy.minimum_margin != usual.minimum_margin {
        let margin = units.show(policy.minimum_margin);
        departures.push(format!("minimum margin {margin}"));
    }
    if policy.max_age_days != usual.max_age_days {
        let days = words::count(policy.max_age_days as usize, "day");
        departures.push(format!("age limit {days}"));
    }
    if policy.retest_years != usual.retest_years {
        let years = words::count(policy.retest_years.into(), "year");
        departures.push(format!("retest after {years}"));
    }
    if !policy.require.is_empty() {
        let labels = policy.require.iter().map(|field| field.label());
        let required = words::list(labels, MOST_REQUIRED_NAMED);
        departures.push(format!("{required} required"));
    }
    departures
}
