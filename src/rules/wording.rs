//! The words for what `hydraulics` works out, shared by findings, pages and the terminal.

use crate::hydraulics::{
    Agreement, Comparison, DesignPolicy, FireFlowPolicy, FlowRange, RATING_PRESSURE, SafetyFactor,
    SafetyMethod, Slip,
};
use crate::model::Allowance;
use crate::model::StatedFigure;
use crate::model::units::{Pressure, System};
use crate::support::words;

/// A stated figure's name in a sentence, with its point where it is about one of several.
pub fn stated_figure(comparison: &Comparison, units: System) -> String {
    let name = match comparison.figure {
        StatedFigure::OutletFlow(index) => format!("flow of outlet {}", index + 1),
        StatedFigure::TotalFlow => "test flow".into(),
        StatedFigure::FlowAt20 => format!("flow at {}", units.brief(RATING_PRESSURE)),
        StatedFigure::FlowAtTarget => "flow at the target".into(),
        StatedFigure::DesignFlow => "design flow".into(),
        StatedFigure::Class => "class".into(),
    };

    match (comparison.point, comparison.figure) {
        (None, _) => name,
        (Some(number), StatedFigure::FlowAt20) => format!("{name} from point {number}"),
        (Some(number), _) => format!("{name} at point {number}"),
    }
}

/// "1,240 to 1,439 gpm"
pub fn range(range: FlowRange, units: System) -> String {
    match range.high {
        Some(high) => format!("{} to {}", units.number(range.low), units.show(high)),
        None => format!("{} or more", units.show(range.low)),
    }
}

/// Completes "The claim …".
pub fn remark(comparison: &Comparison) -> &'static str {
    match comparison.agreement {
        Agreement::Agrees => "agrees",
        Agreement::MoreCautious => "is more cautious",
        Agreement::Differs if comparison.flatters => "flatters the supply",
        Agreement::Differs => "understates the supply",
    }
}

/// "+231 gpm (+20.5%)". None for a class.
pub fn difference(comparison: &Comparison, units: System) -> Option<String> {
    let (claimed, ours) = comparison.flows()?;
    let excess = claimed - ours;
    if units.value(excess).round() == 0.0 {
        return Some(units.show(excess));
    }

    let sign = if excess.0 > 0.0 { "+" } else { "" };
    let mut text = format!("{sign}{}", units.show(excess));
    if ours.0 > 0.0 {
        text += &format!(" ({sign}{})", words::percent(100.0 * (excess / ours)));
    }
    Some(text)
}

/// Completes "The claimed figure is what you get with …".
pub fn slip(slip: Slip) -> String {
    match slip {
        Slip::NoPumperFactor => "the pumper factor left out".into(),
        Slip::NoCoefficient => "the coefficient left out".into(),
        Slip::NeitherFactor => "the coefficient and the pumper factor left out".into(),
        Slip::OtherButt(butt) => format!(
            "the coefficient of another butt type ({}, {})",
            butt.name(),
            words::factor(butt.coefficient())
        ),
        Slip::OneOutlet => "only one outlet of several counted".into(),
        Slip::LinearProjection => "a linear projection, without the 0.54 power".into(),
        Slip::TestFlowAsRated => "the test flow given as the flow at 20 psi".into(),
        Slip::PointsAdded => "the flows of different points added up".into(),
        Slip::OtherPoint(number) => format!("point {number}, which is not the highest flow"),
        Slip::Lacking(lacking) => format!("the policy's {} left out", allowance(lacking)),
    }
}

pub fn allowance(allowance: Allowance) -> &'static str {
    match allowance {
        Allowance::SafetyFactor => "safety factor",
        Allowance::StaticCap => "static cap",
    }
}

/// "static cap 80 psi" and "safety factor 10% (percent-of-static)", for those that are set.
pub fn design_policy(policy: &DesignPolicy, units: System) -> Vec<String> {
    let mut parts = Vec::new();

    if let Some(cap) = policy.static_cap_psi {
        parts.push(format!("static cap {}", units.show(cap)));
    }
    if let Some(SafetyFactor { method, value }) = policy.safety_factor {
        let amount = match method {
            SafetyMethod::FixedPsi => units.show(Pressure(value)),
            SafetyMethod::PercentOfStatic | SafetyMethod::PercentOfEach => words::percent(value),
        };
        parts.push(format!("safety factor {amount} ({})", method.name()));
    }
    if policy.fire_flow != FireFlowPolicy::default() {
        parts.push(fire_flow_policy(&policy.fire_flow, units));
    }
    parts
}

/// "fire flow with sprinklers 50%, at least 1,500 gpm"
pub fn fire_flow_policy(policy: &FireFlowPolicy, units: System) -> String {
    let percent = words::percent(policy.sprinkler_percent);
    format!(
        "fire flow with sprinklers {percent}, at least {}",
        units.show(policy.sprinkler_minimum_gpm)
    )
}

/// The remedy for a PDF whose page leaves a reading in doubt, since nobody can relabel a PDF.
pub const SETTLE_BY_HAND: &str =
    "Look at the page. To settle it, type the readings into a worksheet or into `flowcert calc`.";
