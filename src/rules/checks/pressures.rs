//! Pressures that can be computed from, but that make the result less sure.

use crate::hydraulics::{Basis, RATING_PRESSURE};
use crate::model::units::{Pressure, SLACK, percent_down};
use crate::model::{Butt, Field};
use crate::rules::reporter::{Check, Reporter};
use crate::rules::subject::Subject;
use crate::rules::{PolicyLimit, Rule};
use crate::support::words;

/// The pitot readings that are advised for one kind of outlet.
struct PitotRange {
    low: Pressure,
    high: Pressure,
    /// Completes "… the 10 psi advised".
    qualifier: &'static str,
}

const HOSE_OUTLET: PitotRange = PitotRange {
    low: Pressure(10.0),
    high: Pressure(30.0),
    qualifier: "",
};
const PUMPER_OUTLET: PitotRange = PitotRange {
    low: Pressure(5.0),
    high: Pressure(10.0),
    qualifier: " for a pumper outlet",
};

pub(super) static CHECKS: &[Check] = &[
    Check::Test(&LOW_PRESSURE_DROP, low_pressure_drop),
    Check::Test(&PITOT_OUT_OF_RANGE, pitot_out_of_range),
    Check::Test(&PITOT_ABOVE_RESIDUAL, pitot_above_residual),
    Check::Test(&RESIDUAL_BELOW_20, residual_below_20),
    Check::Test(&STATIC_BELOW_TARGET, static_below_target),
];

static LOW_PRESSURE_DROP: Rule = Rule {
    name: "low-pressure-drop",
    summary: "The pressure dropped too little",
    explanation: "A small drop magnifies gauge error in the projection. The limit is \
        minimum_drop_percent of the static: 10% by default, 25% in older editions. Exactly the \
        limit passes. A test of several points is judged at its highest flow. Unless the policy \
        sets its own drop, a test also passes where it flowed the whole needed fire flow and the \
        whole demand with its hose.",
    consequence: "A small drop makes the projected flow less certain.",
    limit: Some(PolicyLimit::Drop),
    ..Rule::WARNING
};

/// For example, a static of 80 psi and a residual of 76 psi.
fn low_pressure_drop(subject: &Subject, report: &mut Reporter) {
    let Some(rating) = subject.rating else { return };
    let limit = subject.criteria.policy.minimum_drop_percent;
    let drop_percent = rating.measured.drop_percent();
    if drop_percent >= limit - SLACK || flowed_the_whole_demand(subject) {
        return;
    }

    let message = format!(
        "The pressure dropped {}, or {} of the static; it should drop at least {}.",
        subject.units.show(rating.measured.drop()),
        percent_down(drop_percent, limit),
        words::percent(limit)
    );
    let hint = if rating.is_theoretical() {
        "The result rests on an artificial drop. Confirm the pumps' capacity with the utility."
    } else {
        "Retest with more outlets flowing."
    };
    report.add(message, hint).on(subject.field(Field::Residual));
}

/// Such a test needs no projection to show that the supply is enough.
fn flowed_the_whole_demand(subject: &Subject) -> bool {
    let (Some(rating), Some(design)) = (subject.rating, subject.design()) else {
        return false;
    };
    if subject.criteria.policy.written.contains(&PolicyLimit::Drop) {
        return false;
    }

    let fire_flow = design.fire_flow.map(|fire_flow| fire_flow.needed.0);
    let demand = design.demand.map(|demand| demand.total().0);
    let highest = fire_flow.into_iter().chain(demand).reduce(f64::max);
    highest.is_some_and(|gpm| rating.measured.flow.0.round() >= gpm.round())
}

static PITOT_OUT_OF_RANGE: Rule = Rule {
    name: "pitot-out-of-range",
    summary: "A pitot reading is outside its best range",
    explanation: "Pitot readings are best at 10 to 30 psi, and at 5 to 10 psi on a pumper outlet. \
        Devices with a K-factor are not checked.",
    consequence: "The flow from that outlet is less certain than usual.",
    ..Rule::WARNING
};

/// For example, 6 psi on a 2.5 in outlet.
fn pitot_out_of_range(subject: &Subject, report: &mut Reporter) {
    for flowed in subject.flowed() {
        let outlet = flowed.outlet;
        let Basis::Orifice {
            pitot,
            pumper_factor,
            bore,
            ..
        } = flowed.computed.basis
        else {
            continue;
        };

        // A large outlet whose coefficient includes the pumper factor is a pumper outlet still.
        let runs_full =
            outlet.pumper.get() == Some(false) || outlet.butt_type.get() == Some(Butt::FlowTube);
        let is_pumper = pumper_factor.is_some() || (bore.is_large() && !runs_full);
        let range = if is_pumper {
            PUMPER_OUTLET
        } else {
            HOSE_OUTLET
        };

        let mut report_beyond = |side: &str, limit: Pressure, hint: &'static str| {
            let message = format!(
                "The pitot reading, {}, is {side} the {} advised{}.",
                subject.units.show(pitot),
                subject.units.brief(limit),
                range.qualifier
            );
            report
                .add(message, hint)
                .on(subject.outlet_field(outlet, Field::Pitot));
        };
        if range.low.exceeds(pitot) {
            let hint = "The outlet may not have run full. Use a smaller outlet, or fewer.";
            report_beyond("under", range.low, hint);
        } else if pitot.exceeds(range.high) {
            let hint = "A fast stream is hard to read. Open another outlet to slow it.";
            report_beyond("over", range.high, hint);
        }
    }
}

static PITOT_ABOVE_RESIDUAL: Rule = Rule {
    name: "pitot-above-residual",
    summary: "A pitot reading is above the residual",
    explanation: "Water loses pressure on its way to the outlet, so this suggests swapped readings \
        or a faulty gauge, unless the flow hydrant stands well below the residual hydrant.",
    consequence: "That is unusual, and the flow may be overstated.",
    ..Rule::WARNING
};

/// For example, a pitot reading of 48 psi and a residual of 22 psi.
fn pitot_above_residual(subject: &Subject, report: &mut Reporter) {
    for flowed in subject.flowed() {
        let (outlet, basis) = (flowed.outlet, flowed.computed.basis);
        let (Some(pitot), Some(residual)) = (basis.pitot(), flowed.point.residual.get()) else {
            continue;
        };
        if !pitot.exceeds(residual) {
            continue;
        }

        let message = format!(
            "The pitot reading, {}, is above the residual, {}.",
            subject.units.show(pitot),
            subject.units.show(residual)
        );
        let hint = "Check both readings, unless the flow hydrant stands much lower.";
        report
            .add(message, hint)
            .on(subject.outlet_field(outlet, Field::Pitot));
    }
}

static RESIDUAL_BELOW_20: Rule = Rule {
    name: "residual-below-20",
    summary: "The residual fell below 20 psi",
    explanation: "Mains should not be drawn below 20 psi, which risks backflow. The flow at 20 psi \
        is then less than the test flow.",
    consequence: "The main could not keep its usual minimum pressure at the test flow.",
    ..Rule::WARNING
};

fn residual_below_20(subject: &Subject, report: &mut Reporter) {
    if subject.rating.is_none() {
        return;
    }

    for point in &subject.test.points {
        let Some(residual) = point.residual.get() else {
            continue;
        };
        if !RATING_PRESSURE.exceeds(residual) {
            continue;
        }

        let message = format!(
            "The residual, {}, is below {}.",
            subject.units.show(residual),
            subject.units.brief(RATING_PRESSURE)
        );
        let hint = "Check the reading, and tell the water utility if it is right.";
        report
            .add(message, hint)
            .on(subject.point_field(point, Field::Residual));
    }
}

static STATIC_BELOW_TARGET: Rule = Rule {
    name: "static-below-target",
    summary: "The static is not above the target",
    explanation: "A main that stands at or below the target pressure with nothing flowing can give \
        no flow at that pressure.",
    ..Rule::WARNING
};

/// For example, a static of 30 psi and a target of 35 psi.
fn static_below_target(subject: &Subject, report: &mut Reporter) {
    let Some(rating) = subject.rating else { return };
    let static_pressure = rating.measured.static_pressure;

    for target in [rating.target, RATING_PRESSURE] {
        if static_pressure.exceeds(target) {
            continue;
        }

        let message = format!(
            "The static, {}, is not above {}, so there is no flow at that pressure.",
            subject.units.show(static_pressure),
            subject.units.brief(target)
        );
        report
            .add(message, "Check the reading and its unit.")
            .on(subject.field(Field::Static));
        return;
    }
}
