//! Readings that no real test could give.

use std::ops::RangeInclusive;

use crate::hydraulics::highest_metered_flow;
use crate::model::units::{Bore, Flow, Pressure, SLACK, System};
use crate::model::{Field, LocatedEntry};
use crate::rules::Rule;
use crate::rules::reporter::{Check, Reporter};
use crate::rules::subject::Subject;

const HIGHEST_STATIC: Pressure = Pressure(500.0);
/// A flow hydrant far below the gauge can show more than the static, but not by this much.
const PITOT_OVER_STATIC: Pressure = Pressure(50.0);
const HIGHEST_FLOW: Flow = Flow(20_000.0);
const WIDEST_BORE: Bore = Bore(12.0);
const WIDEST_LEAD_IN: Bore = Bore(48.0);
const PIPE_ROUGHNESSES: RangeInclusive<f64> = 40.0..=160.0;

pub(super) static CHECKS: &[Check] = &[Check::Gate(&IMPLAUSIBLE_READING, implausible_reading)];

pub(in crate::rules) static IMPLAUSIBLE_READING: Rule = Rule {
    name: "implausible-reading",
    summary: "A reading is outside what is possible",
    explanation: "A negative reading, a static over 500 psi, a pitot more than 50 psi above the \
        static, a flow over 20,000 gpm, a metered flow above what four 4.5 in outlets could pass \
        at the static, a bore over 12 in, a coefficient over 1, a bore, coefficient or count of 0, \
        a lead-in over 48 in wide or with a C outside 40 to 160, or a low tank level above the \
        tank level. Usually a wrong unit, a wrong column or a lost decimal point.",
    ..Rule::FIXED
};

/// For example, a bore of 63.5 on a sheet that is read in inches.
fn implausible_reading(subject: &Subject, report: &mut Reporter) {
    let implausible = subject
        .test
        .entries_where(|found| why_implausible(subject, found).is_some());
    // The total would only say again what one of these explains.
    if implausible.is_empty() {
        implausible_total(subject, report);
    }

    for found in &implausible {
        let Some(why) = why_implausible(subject, found) else {
            continue;
        };
        let entry = &found.entry;
        let value = entry.value.show(subject.units);
        let message = format!("The {}, {value}, is {why}.", entry.field.label());
        let hint = "Check the figure, its decimal point and its unit.";
        report.add(message, hint).about(entry).blocking();
    }
}

fn implausible_total(subject: &Subject, report: &mut Reporter) {
    for (point, discharge) in subject.test.points.iter().zip(subject.discharges) {
        if discharge.total.0 <= HIGHEST_FLOW.0 + SLACK {
            continue;
        }
        let Some(outlet) = point.outlets.first() else {
            continue;
        };

        let message = format!(
            "The outlets add up to {}, which is over {}.",
            subject.units.show(discharge.total),
            subject.units.show(HIGHEST_FLOW)
        );
        let hint = "Check each outlet's diameter, count and pitot reading, and their units.";
        let pitot = subject.outlet_field(outlet, Field::Pitot);
        let flow = subject.outlet_field(outlet, Field::Flow);
        report
            .add(message, hint)
            .at(pitot.cell.or(flow.cell))
            .blocking();
    }
}

/// Completes "The static, 600 psi, is …".
fn why_implausible(subject: &Subject, found: &LocatedEntry) -> Option<String> {
    let units = subject.units;
    let field = found.entry.field;
    let figure = found.entry.value.figure(System::Us)?;
    let is_over = |limit: f64| figure > limit + SLACK;

    match field {
        // These may be negative, or are only printed.
        Field::Elevation
        | Field::SiteElevation
        | Field::Latitude
        | Field::Longitude
        | Field::MainSize => None,
        _ if figure < 0.0 => Some("negative".into()),

        // Exports write 0 in the cells that an outlet does not use, and that does no harm.
        Field::Diameter | Field::Coefficient | Field::KFactor | Field::Outlets if figure == 0.0 => {
            let is_used = found.part.outlet()?.flow_depends_on(field);
            is_used.then(|| "zero, though the outlet has a reading".into())
        }

        Field::Static | Field::Residual if is_over(HIGHEST_STATIC.0) => {
            Some(format!("over {}", units.brief(HIGHEST_STATIC)))
        }
        Field::Pitot if is_over(highest_pitot(subject).0) => Some(format!(
            "more than {} above the static",
            units.brief(PITOT_OVER_STATIC)
        )),
        Field::Flow
        | Field::TotalFlow
        | Field::NeededFireFlow
        | Field::DemandFlow
        | Field::HoseAllowance
            if is_over(HIGHEST_FLOW.0) =>
        {
            Some(format!("over {}", units.show(HIGHEST_FLOW)))
        }
        Field::Flow if found.part.outlet()?.is_metered() => {
            beyond_the_static(subject, Flow(figure))
        }
        Field::Diameter if is_over(WIDEST_BORE.0) => {
            Some(format!("over {}", units.show(WIDEST_BORE)))
        }
        Field::Coefficient if is_over(1.0) => Some("over 1".into()),
        Field::LeadInC if !PIPE_ROUGHNESSES.contains(&figure) => Some(format!(
            "outside the {} to {} that pipes have",
            PIPE_ROUGHNESSES.start(),
            PIPE_ROUGHNESSES.end()
        )),
        Field::LeadInDiameter if is_over(WIDEST_LEAD_IN.0) => {
            Some(format!("over {}", units.show(WIDEST_LEAD_IN)))
        }
        Field::TankLowLevel => {
            let level = subject.test.particulars.tank_level.get()?;
            is_over(level.0).then(|| format!("over the tank level of {}", units.show(level)))
        }
        _ => None,
    }
}

/// For example, a metered 11,100 gpm at a static of 6 psi, which were liters a minute and bar.
fn beyond_the_static(subject: &Subject, metered: Flow) -> Option<String> {
    let static_pressure = subject.test.static_pressure.get()?;
    let highest = highest_metered_flow(static_pressure, subject.criteria.method.discharge_constant);

    // A negative static has a finding of its own.
    if static_pressure.0 <= 0.0 || metered.0 <= highest.0 + SLACK {
        return None;
    }
    Some(format!(
        "more than the {} that a static of {} could drive through four large outlets",
        subject.units.show(highest),
        subject.units.show(static_pressure)
    ))
}

fn highest_pitot(subject: &Subject) -> Pressure {
    match subject.test.static_pressure.get() {
        Some(static_pressure) if static_pressure.0 > 0.0 => static_pressure + PITOT_OVER_STATIC,
        _ => HIGHEST_STATIC + PITOT_OVER_STATIC,
    }
}
