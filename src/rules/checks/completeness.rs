//! What a report needs besides its readings.

use super::unusable::{MISSING_RESIDUAL, MISSING_STATIC};
use crate::model::{Field, HasFields, Outlet, Shape};
use crate::rules::reporter::{Check, Reporter};
use crate::rules::subject::Subject;
use crate::rules::{Level, Rule};

pub(super) static CHECKS: &[Check] = &[
    Check::Gate(&MISSING_BUTT_TYPE, missing_butt_type),
    Check::Test(&MISSING_ELEVATION, missing_elevation),
    Check::Test(&MISSING_DURATION, missing_duration),
    Check::Test(&MISSING_CERTIFIER, missing_certifier),
    Check::Test(&MISSING_DATE, missing_date),
    Check::Test(&MISSING_HYDRANT, missing_hydrant),
    Check::Test(&MISSING_FIELD, missing_field),
];

static MISSING_BUTT_TYPE: Rule = Rule {
    name: "missing-butt-type",
    summary: "An outlet names no butt type or device",
    explanation: "The butt type sets the coefficient, which moves the flow by more than 20%. With \
        a typed coefficient, a K-factor or a metered flow the test is computed but incomplete. \
        With none of them it is unusable, whatever this rule's setting, because 0.90 is never \
        assumed.",
    ..Rule::REQUIRED
};

/// For example, a bore and a pitot reading with nothing between them.
fn missing_butt_type(subject: &Subject, report: &mut Reporter) {
    for outlet in subject.test.outlets() {
        if outlet.butt_type.is_given() {
            continue;
        }

        // With no coefficient there is no flow, whatever this rule's level is.
        if outlet.is_orifice() && outlet.coefficient.is_blank() {
            let place = subject.outlet_field(outlet, Field::ButtType);
            report
                .missing(subject, place, orifice_hint(outlet))
                .blocking();
            continue;
        }

        // The flow is known, and only the record of how it was measured is lacking.
        if outlet.device.is_given() || report.is_off() {
            continue;
        }
        if outlet.is_orifice() {
            let place = subject.outlet_field(outlet, Field::ButtType);
            report.missing(subject, place, orifice_hint(outlet));
        } else {
            missing_device(subject, report, outlet);
        }
    }
}

fn orifice_hint(outlet: &Outlet) -> &'static str {
    if outlet.device.is_given() {
        "Enter the maker's coefficient or K-factor for this device."
    } else {
        "Enter rounded, square, projecting, flow-tube or pumper."
    }
}

/// For a metered flow or a K-factor, where naming either the device or the butt type will do.
fn missing_device(subject: &Subject, report: &mut Reporter, outlet: &Outlet) {
    let device = subject.outlet_field(outlet, Field::Device);
    let butt_type = subject.outlet_field(outlet, Field::ButtType);
    let place = if device.cell.is_none() && butt_type.cell.is_some() {
        butt_type
    } else {
        device
    };

    let hint = "Say how the flow was measured: name the device or the butt type.";
    let finding = report.missing(subject, place, hint);
    if finding.is_shared {
        finding.message =
            "The sheet names no butt type or device to say how the flow was measured.".into();
    } else if subject.test.source.shape == Shape::Page {
        finding.message =
            "No butt type or device was found on the page, to say how the flow was measured."
                .into();
    }
}

static MISSING_ELEVATION: Rule = Rule {
    name: "missing-elevation",
    summary: "No gauge elevation",
    explanation: "A pressure means little without the height at which it was read: every 10 ft is \
        4.3 psi. An elevation of 0 is sea level, not a blank.",
    ..Rule::REQUIRED
};

fn missing_elevation(subject: &Subject, report: &mut Reporter) {
    let hint = "Enter the elevation of the gauge.";
    require(subject, report, Field::Elevation, hint);
}

static MISSING_DURATION: Rule = Rule {
    name: "missing-duration",
    summary: "No duration",
    explanation: "The minutes that water ran show whether the readings had time to settle. They do \
        not prove how long the supply lasts.",
    ..Rule::REQUIRED
};

fn missing_duration(subject: &Subject, report: &mut Reporter) {
    let hint = "Enter the minutes that water ran.";
    require(subject, report, Field::Duration, hint);
}

static MISSING_CERTIFIER: Rule = Rule {
    name: "missing-certifier",
    summary: "No certifier",
    explanation: "Someone must stand behind the result. The certifier is a role of its own: a \
        tester or a witness does not fill it.",
    ..Rule::REQUIRED
};

fn missing_certifier(subject: &Subject, report: &mut Reporter) {
    let hint = "Enter who certifies the test.";
    require(subject, report, Field::Certifier, hint);
}

static MISSING_DATE: Rule = Rule {
    name: "missing-date",
    summary: "No test date",
    explanation: "Supplies change, so a result with no date cannot be relied on or scheduled for a \
        retest.",
    ..Rule::REQUIRED
};

fn missing_date(subject: &Subject, report: &mut Reporter) {
    require(subject, report, Field::Date, "Enter the date of the test.");
}

static MISSING_HYDRANT: Rule = Rule {
    name: "missing-hydrant",
    summary: "No hydrant id",
    explanation: "The result belongs to the residual hydrant, the one that carried the gauge, so \
        the test must name it.",
    ..Rule::REQUIRED
};

fn missing_hydrant(subject: &Subject, report: &mut Reporter) {
    let hint = "Enter the id of the hydrant that carried the gauge.";
    require(subject, report, Field::Hydrant, hint);
}

pub static MISSING_FIELD: Rule = Rule {
    name: "missing-field",
    summary: "A field that the policy requires is missing",
    explanation: "Any field named in `require` under [policy] must be filled in for every test, \
        and an outlet's field for every outlet.",
    ..Rule::REQUIRED
};

/// For example, no witness under a policy with `require = ["witness"]`.
fn missing_field(subject: &Subject, report: &mut Reporter) {
    const HINT: &str = "The policy requires it: fill it in.";

    for &field in &subject.criteria.policy.require {
        if field.is_outlet() {
            for outlet in subject.test.outlets() {
                if !outlet.has(field) {
                    report.missing(subject, subject.outlet_field(outlet, field), HINT);
                }
            }
            continue;
        }

        let own_level = own_rule(field).map(|rule| subject.criteria.level(rule));
        let is_reported_already = own_level == Some(Level::Error);
        if !is_reported_already {
            require(subject, report, field, HINT);
        }
    }
}

/// The rule that asks for this field of a test, whatever the policy requires.
fn own_rule(field: Field) -> Option<&'static Rule> {
    match field {
        Field::Static => Some(&MISSING_STATIC),
        Field::Residual => Some(&MISSING_RESIDUAL),
        Field::Elevation => Some(&MISSING_ELEVATION),
        Field::Duration => Some(&MISSING_DURATION),
        Field::Certifier => Some(&MISSING_CERTIFIER),
        Field::Date => Some(&MISSING_DATE),
        Field::Hydrant => Some(&MISSING_HYDRANT),
        _ => None,
    }
}

fn require(subject: &Subject, report: &mut Reporter, field: Field, hint: &'static str) {
    if !subject.test.has_anywhere(field) {
        report.missing(subject, subject.field(field), hint);
    }
}
