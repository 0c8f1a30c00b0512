//! Values that could be true, but are more often a wrong unit or a wrong column.

use crate::hydraulics::{Basis, PSI_PER_FOOT, RATING_PRESSURE, pumper_factor};
use crate::model::units::{Bore, Flow, Minutes, Pressure, SLACK};
use crate::model::{Butt, Field};
use crate::rules::Rule;
use crate::rules::reporter::{Check, Reporter};
use crate::rules::subject::{FlowedOutlet, Subject};
use crate::support::words;

const UNUSUAL_STATIC: Pressure = Pressure(250.0);
const LOWEST_USUAL_TARGET: Pressure = Pressure(10.0);
const UNUSUAL_GAIN: Pressure = Pressure(20.0);
const UNUSUAL_BORE: Bore = Bore(6.0);
const UNUSUAL_DURATION: Minutes = Minutes(120.0);
const TRICKLE: Flow = Flow(20.0);

pub(super) static CHECKS: &[Check] = &[Check::Test(&UNUSUAL_VALUE, unusual_value)];

pub(in crate::rules) static UNUSUAL_VALUE: Rule = Rule {
    name: "unusual-value",
    summary: "A value is possible but unlikely",
    explanation: "A static over 250 psi (unlabeled kPa?), a target under 10 psi, a site elevation \
        that adds over 20 psi, a large bore whose typed coefficient is too high to include the \
        pumper factor, a bore over 6 in (the main's?), an outlet that gives under 20 gpm, or a \
        duration over two hours.",
    ..Rule::WARNING
};

/// For example, a static of 450 on a sheet that names no unit.
fn unusual_value(subject: &Subject, report: &mut Reporter) {
    high_static(subject, report);
    low_target(subject, report);
    low_site(subject, report);
    long_duration(subject, report);

    for flowed in subject.flowed() {
        trickle(subject, report, &flowed);
        wide_bore(subject, report, &flowed);
        high_coefficient(subject, report, &flowed);
    }
}

fn high_static(subject: &Subject, report: &mut Reporter) {
    let Some(rating) = subject.rating else { return };
    let static_pressure = rating.measured.static_pressure;

    if static_pressure.exceeds(UNUSUAL_STATIC) {
        let message = format!(
            "The static, {}, is unusually high.",
            subject.units.show(static_pressure)
        );
        let hint = "If it is in kPa, say so in the header or with --units metric.";
        report.add(message, hint).on(subject.field(Field::Static));
    }
}

fn low_target(subject: &Subject, report: &mut Reporter) {
    let Some(rating) = subject.rating else { return };

    if LOWEST_USUAL_TARGET.exceeds(rating.target) {
        let message = format!(
            "The target, {}, is unusually low, which raises the flow at the target.",
            subject.units.show(rating.target)
        );
        let hint = format!(
            "Check the figure and its unit. Mains are seldom drawn below {}.",
            subject.units.brief(RATING_PRESSURE)
        );
        report.add(message, hint).on(subject.field(Field::Target));
    }
}

fn low_site(subject: &Subject, report: &mut Reporter) {
    let particulars = &subject.test.particulars;
    let (Some(site), Some(gauge)) = (
        particulars.site_elevation.get(),
        particulars.elevation.get(),
    ) else {
        return;
    };

    let gain = Pressure(PSI_PER_FOOT * (gauge - site).0);
    if gain.exceeds(UNUSUAL_GAIN) {
        let message = format!(
            "The site elevation, {}, is so far below the gauge that it adds {}.",
            subject.units.show(site),
            subject.units.brief(gain)
        );
        let hint = "Check that both elevations use the same datum and unit.";
        report
            .add(message, hint)
            .on(subject.field(Field::SiteElevation));
    }
}

fn long_duration(subject: &Subject, report: &mut Reporter) {
    let Some(duration) = subject.test.particulars.duration.get() else {
        return;
    };

    if duration > UNUSUAL_DURATION {
        let message = format!(
            "The duration, {}, is unusually long.",
            subject.units.show(duration)
        );
        let hint = "Excel takes 3:00 for three hours. Type the minutes as a plain number.";
        report.add(message, hint).on(subject.field(Field::Duration));
    }
}

fn trickle(subject: &Subject, report: &mut Reporter, flowed: &FlowedOutlet) {
    let flow = flowed.computed.flow;
    if flow >= TRICKLE {
        return;
    }

    let likeliest_fault = match flowed.computed.basis {
        Basis::Orifice { .. } => Field::Diameter,
        Basis::Device { .. } => Field::KFactor,
        Basis::Metered(_) => Field::Flow,
    };
    let message = format!("The outlet gives only {}.", subject.units.show(flow));
    let hint = "Check its figures and their units.";
    report
        .add(message, hint)
        .on(subject.outlet_field(flowed.outlet, likeliest_fault));
}

fn wide_bore(subject: &Subject, report: &mut Reporter, flowed: &FlowedOutlet) {
    let Basis::Orifice { bore, .. } = flowed.computed.basis else {
        return;
    };

    if bore.0 > UNUSUAL_BORE.0 + SLACK {
        let message = format!(
            "The outlet diameter, {}, is unusually large.",
            subject.units.show(bore)
        );
        let hint = "Check that it is the outlet's bore and not the main's.";
        report
            .add(message, hint)
            .on(subject.outlet_field(flowed.outlet, Field::Diameter));
    }
}

/// A large outlet's own coefficient is taken to include the pumper factor, so it must be low.
fn high_coefficient(subject: &Subject, report: &mut Reporter, flowed: &FlowedOutlet) {
    let outlet = flowed.outlet;
    let Basis::Orifice {
        bore,
        coefficient,
        pumper_factor: None,
        pitot,
    } = flowed.computed.basis
    else {
        return;
    };
    let is_settled = outlet.pumper.is_given() || outlet.butt_type.get() == Some(Butt::FlowTube);
    if is_settled || !bore.is_large() {
        return;
    }

    let highest = Butt::Rounded.coefficient() * pumper_factor(pitot);
    if coefficient > highest + SLACK {
        let message = format!(
            "The coefficient {} is too high to include the pumper factor for a {} outlet.",
            words::factor(coefficient),
            subject.units.show(bore)
        );
        let hint = "Set pumper to yes to apply the factor, or to no if it does not apply.";
        report
            .add(message, hint)
            .on(subject.outlet_field(outlet, Field::Coefficient));
    }
}
