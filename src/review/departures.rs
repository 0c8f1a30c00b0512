//! How a submitter's settings shaped a report.

use crate::hydraulics::{DesignPolicy, Method};
use crate::model::FlowTest;
use crate::model::units::System;
use crate::record::UsedSettings;
use crate::rules::{Mode, Policy, wording};
use crate::settings::Settings;
use crate::support::words;

/// Each completes "The submitter …".
pub fn departures(theirs: &UsedSettings, test: &FlowTest, ours: &Settings) -> Vec<String> {
    let units = ours.units();
    let mut departures = Vec::new();

    let their_policy = Policy {
        levels: theirs.levels(),
        ..Policy::default()
    };
    for (rule, level) in their_policy.turned_down(Mode::Check) {
        departures.push(format!("had the rule {rule} {}", level.lowering()));
    }

    departures.extend(of_method(&theirs.method, &ours.method, units));

    // A submitter who kept the usual limit chose nothing, even where the reviewer's is higher.
    let their_drop = theirs.policy.minimum_drop_percent;
    let our_drop = ours.policy.minimum_drop_percent;
    if their_drop < our_drop.min(Policy::default().minimum_drop_percent) {
        let their_limit = format!("a minimum drop of {}", words::percent(their_drop));
        departures.push(used(&their_limit, &words::percent(our_drop)));
    }

    let [their_design, our_design] =
        [&theirs.design, &ours.design].map(|policy| adjustments(policy, units));
    if their_design != our_design {
        departures.push(used(&their_design, &our_design));
    }

    // Only sprinklers bring these settings into play.
    let [their_share, our_share] = [theirs.design.fire_flow, ours.design.fire_flow];
    if their_share != our_share && test.particulars.sprinklers.is_given() {
        let [theirs, ours] =
            [their_share, our_share].map(|policy| wording::fire_flow_policy(&policy, units));
        departures.push(used(&format!("a {theirs}"), &format!("a {ours}")));
    }

    for entry in test.filled_by_settings() {
        departures.push(format!(
            "filled the {}, {}, from settings and not from the worksheet",
            entry.field.label(),
            entry.value.quote(units)
        ));
    }
    departures
}

fn of_method(theirs: &Method, ours: &Method, units: System) -> Vec<String> {
    let mut departures = Vec::new();

    if theirs.discharge_constant != ours.discharge_constant {
        let constant = format!(
            "the discharge constant {}",
            words::figure(theirs.discharge_constant, 4)
        );
        departures.push(used(&constant, &ours.discharge_constant.to_string()));
    }
    if theirs.half_static_rating != ours.half_static_rating {
        departures.push(used(rating(theirs), rating(ours)));
    }
    if theirs.gauge_error_psi != ours.gauge_error_psi {
        let error = format!("a gauge error of {}", units.show(theirs.gauge_error_psi));
        departures.push(used(&error, &units.show(ours.gauge_error_psi)));
    }
    departures
}

fn used(theirs: &str, ours: &str) -> String {
    format!("used {theirs}, where this review uses {ours}")
}

fn rating(method: &Method) -> &'static str {
    if method.half_static_rating {
        "the half-static rating"
    } else {
        "the rating at 20 psi"
    }
}

fn adjustments(policy: &DesignPolicy, units: System) -> String {
    let of_the_supply = DesignPolicy {
        fire_flow: Default::default(),
        ..*policy
    };
    let parts = wording::design_policy(&of_the_supply, units);
    if parts.is_empty() {
        return "no safety factor or static cap".into();
    }
    words::list(parts, 2)
}
