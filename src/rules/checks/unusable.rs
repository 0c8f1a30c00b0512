//! Readings that are missing, unreadable or at odds, so that the test cannot be computed.

use crate::hydraulics::Supply;
use crate::model::units::{Flow, SLACK};
use crate::model::{
    Doubt, Entry, Field, FlowTest, HasFields, LocatedEntry, Outlet, Part, Shape, TestPoint, Value,
};
use crate::rules::reporter::{Check, Reporter};
use crate::rules::subject::Subject;
use crate::rules::wording::SETTLE_BY_HAND;
use crate::rules::{Mode, Rule};

pub(super) static CHECKS: &[Check] = &[
    Check::Gate(&UNREADABLE_VALUE, unreadable_value),
    Check::Gate(&MISSING_STATIC, missing_static),
    Check::Gate(&MISSING_RESIDUAL, missing_residual),
    Check::Gate(&MISSING_FLOW, missing_flow),
    Check::Gate(&MISSING_DIAMETER, missing_diameter),
    Check::Gate(&RESIDUAL_ABOVE_STATIC, residual_above_static),
    Check::Gate(&NO_PRESSURE_DROP, no_pressure_drop),
    Check::Gate(&CONFLICTING_ROWS, conflicting_rows),
];

static UNREADABLE_VALUE: Rule = Rule {
    name: "unreadable-value",
    summary: "A cell cannot be read",
    explanation: "A typo, an Excel error or a formula with no saved value is never taken for a \
        blank or a zero. The test is unusable where the cell feeds the flow, and incomplete \
        otherwise.",
    ..Rule::FIXED
};

/// For example, a static typed `8O`, with the letter O.
fn unreadable_value(subject: &Subject, report: &mut Reporter) {
    let test = subject.test;
    if test.has_recorded(|recorded| recorded.is_unreadable()) {
        unreadable_entries(subject, report);
    }
    overflowing_rows(test, report);
}

fn unreadable_entries(subject: &Subject, report: &mut Reporter) {
    let test = subject.test;
    let entries = test.entries_where(|found| found.entry.value.is_unreadable());

    for LocatedEntry { entry, part } in entries {
        let Value::Unreadable(unreadable) = &entry.value else {
            continue;
        };
        let label = entry.field.label();
        let problem = unreadable.problem;
        let message = if unreadable.text == Value::UNCALCULATED {
            format!("The {label} {problem}.")
        } else {
            format!(
                "The {label} {} {problem}.",
                entry.value.quote(subject.units)
            )
        };

        let finding = report.add(message, unreadable.hint).about(&entry);
        if feeds_flow(test, entry.field, part) {
            finding.blocking();
        }
    }
}

fn overflowing_rows(test: &FlowTest, report: &mut Reporter) {
    for doubt in &test.doubts {
        if let Doubt::Overflow(cell) = doubt {
            let message =
                "The row has more values than the header has columns, so they may be out of place.";
            let hint = "Put quotes around any value with a comma in it, such as \"1,250\", or name \
                the extra column.";
            report.add(message, hint).at(Some(*cell)).blocking();
        }
    }
}

/// Whether the flow at 20 psi depends on this field.
fn feeds_flow(test: &FlowTest, field: Field, part: Part) -> bool {
    if let Part::Outlet(outlet) = part {
        return outlet.flow_depends_on(field);
    }

    match field {
        Field::Static | Field::Residual => true,
        Field::PumpReinforced => {
            let mut supplies = test
                .points
                .iter()
                .filter_map(|point| pressures(test, point));
            supplies.any(|supply| supply.needs_artificial_drop())
        }
        _ => false,
    }
}

/// A point's two pressures, where both are above 0. The flow is only a placeholder.
fn pressures(test: &FlowTest, point: &TestPoint) -> Option<Supply> {
    let static_pressure = test.static_pressure.get()?;
    let residual = point.residual.get()?;

    // A negative pressure has a finding of its own.
    let is_plausible = static_pressure.0 > 0.0 && residual.0 > 0.0;
    is_plausible.then_some(Supply {
        static_pressure,
        residual,
        flow: Flow(0.0),
    })
}

pub(super) static MISSING_STATIC: Rule = Rule {
    name: "missing-static",
    summary: "No static pressure",
    explanation: "The static pressure, read at the residual hydrant with nothing flowing, is where \
        the supply curve starts. A 0 counts as absent.",
    ..Rule::FIXED
};

fn missing_static(subject: &Subject, report: &mut Reporter) {
    if subject.test.static_pressure.is_blank() && !wants_discharge_alone(subject) {
        let hint = pressure_hint(
            subject.test,
            "Enter the pressure read with nothing flowing.",
        );
        report
            .missing(subject, subject.field(Field::Static), hint)
            .blocking();
    }
}

pub(super) static MISSING_RESIDUAL: Rule = Rule {
    name: "missing-residual",
    summary: "No residual pressure",
    explanation: "The residual pressure, read at the residual hydrant during the flow, fixes the \
        slope of the supply curve. A 0 counts as absent.",
    ..Rule::FIXED
};

fn missing_residual(subject: &Subject, report: &mut Reporter) {
    if wants_discharge_alone(subject) {
        return;
    }

    for point in &subject.test.points {
        if point.residual.is_blank() {
            let hint = pressure_hint(subject.test, "Enter the pressure read during the flow.");
            report
                .missing(subject, subject.point_field(point, Field::Residual), hint)
                .blocking();
        }
    }
}

/// `calc` with no pressures just turns pitot readings into a flow.
fn wants_discharge_alone(subject: &Subject) -> bool {
    subject.criteria.mode == Mode::Calc && !subject.test.has_pressures()
}

/// A row with a pitot reading and little else was most likely meant to go with the row above.
fn pressure_hint(test: &FlowTest, usual: &'static str) -> &'static str {
    let is_unnamed = test.hydrant().is_none() && test.id().is_none();
    let has_pitot = test.outlets().any(|outlet: &Outlet| !outlet.is_metered());

    if test.source.shape == Shape::Table && is_unnamed && !test.has_pressures() && has_pitot {
        return "If this outlet flowed at the same time as those of the test above, give both one \
            test id, or leave all but its outlet's cells blank.";
    }
    usual
}

static MISSING_FLOW: Rule = Rule {
    name: "missing-flow",
    summary: "No pitot reading or metered flow",
    explanation: "At least one outlet needs a pitot reading, or the test needs a metered flow. A 0 \
        counts as absent.",
    ..Rule::FIXED
};

fn missing_flow(subject: &Subject, report: &mut Reporter) {
    for point in &subject.test.points {
        if !point.outlets.is_empty() {
            continue;
        }

        // Point at whichever of these the sheet has a place for.
        let places = Field::FLOWS.map(|field| subject.point_field(point, field));
        let place = places.into_iter().find(|place| place.cell.is_some());

        if place.is_none() && subject.test.source.shape == Shape::Table {
            let hint =
                "Add one, or map yours with --column \"HEADER=pitot\" or --column \"HEADER=flow\".";
            report
                .add("The sheet has no pitot or flow column.", hint)
                .shared()
                .blocking();
        } else {
            let message = "There is no pitot reading and no metered flow.";
            let hint = if place.is_none() && subject.test.source.shape == Shape::Form {
                "Enter each flowing outlet's pitot reading, or the metered flow. If the form has \
                 one, name its cell as in --cell B7=pitot or --cell B7=flow."
            } else {
                "Enter each flowing outlet's pitot reading, or the metered flow."
            };
            report
                .add(message, hint)
                .on(place.unwrap_or(places[0]))
                .blocking();
        }
    }
}

static MISSING_DIAMETER: Rule = Rule {
    name: "missing-diameter",
    summary: "A pitot reading has no outlet diameter",
    explanation: "A pitot reading becomes a flow only with the outlet's inside diameter or a \
        device's K-factor. No size is assumed.",
    ..Rule::FIXED
};

fn missing_diameter(subject: &Subject, report: &mut Reporter) {
    for outlet in subject.test.outlets() {
        if outlet.is_orifice() && outlet.diameter.is_blank() {
            let place = subject.outlet_field(outlet, Field::Diameter);
            let hint = "Enter the outlet's inside diameter, or the device's K-factor.";
            report.missing(subject, place, hint).blocking();
        }
    }
}

static RESIDUAL_ABOVE_STATIC: Rule = Rule {
    name: "residual-above-static",
    summary: "The residual is above the static",
    explanation: "Pressure cannot rise when water is drawn. The two readings are swapped or \
        misread, or a pump started during the test.",
    ..Rule::FIXED
};

/// For example, a static of 48 psi and a residual of 65 psi.
fn residual_above_static(subject: &Subject, report: &mut Reporter) {
    for point in &subject.test.points {
        let Some(supply) = pressures(subject.test, point) else {
            continue;
        };
        if !supply.residual.exceeds(supply.static_pressure) {
            continue;
        }

        let message = format!(
            "The residual, {}, is above the static, {}.",
            subject.units.show(supply.residual),
            subject.units.show(supply.static_pressure)
        );
        let hint = "Check whether the two are swapped, or retest.";
        report
            .add(message, hint)
            .on(subject.point_field(point, Field::Residual))
            .blocking();
    }
}

static NO_PRESSURE_DROP: Rule = Rule {
    name: "no-pressure-drop",
    summary: "The pressure did not drop",
    explanation: "With no drop the projection would be infinite. Where automatic pumps hold the \
        pressure up, set pump_reinforced to yes to project from an artificial drop of 10%.",
    ..Rule::FIXED
};

/// For example, a static and a residual of 80 psi.
fn no_pressure_drop(subject: &Subject, report: &mut Reporter) {
    let is_pump_reinforced = subject.test.particulars.pump_reinforced.get() == Some(true);

    // Any other point may do without a drop, since the rating does not rest on it.
    let Some(supply) = pressures(subject.test, subject.rated_point) else {
        return;
    };
    let has_no_drop = if is_pump_reinforced {
        // The artificial drop stands in, but a tenth of a vanishing static is no drop either.
        supply.static_pressure.0 <= 100.0 * SLACK
    } else {
        !supply.has_drop() && !supply.residual.exceeds(supply.static_pressure)
    };
    if !has_no_drop {
        return;
    }

    let pressure = subject.units.show(supply.residual);
    let message = format!("The static and the residual are both {pressure}.");
    let hint = "Retest with more outlets flowing. If pumps held the pressure up, set \
        pump_reinforced to yes.";
    report
        .add(message, hint)
        .on(subject.field(Field::Residual))
        .blocking();
}

static CONFLICTING_ROWS: Rule = Rule {
    name: "conflicting-rows",
    summary: "One test's rows disagree",
    explanation: "Rows that share a test id are one test, so each test field must be blank or the \
        same on all of them. Neither value is preferred. Notes may differ, and are joined. \
        Residuals may differ only between the points that a point column numbers.",
    ..Rule::FIXED
};

/// For example, two rows of test FT-1 with statics of 80 and 81 psi.
fn conflicting_rows(subject: &Subject, report: &mut Reporter) {
    for doubt in &subject.test.doubts {
        let Doubt::Conflict(second) = doubt else {
            continue;
        };

        let message = format!(
            "The {} is {} here but {}.",
            second.field.label(),
            second.value.quote(subject.units),
            kept_value(subject, second)
        );
        let hint = conflict_hint(subject.test, second.field);
        report.add(message, hint).about(second).blocking();
    }
}

/// Rows with different residuals did not flow together. If they were made to agree, their flows
/// would be added up, so no hint may suggest that.
fn conflict_hint(test: &FlowTest, field: Field) -> &'static str {
    if test.source.shape == Shape::Page {
        return SETTLE_BY_HAND;
    }

    let is_of_residual =
        |doubt: &Doubt| matches!(doubt, Doubt::Conflict(entry) if entry.field == Field::Residual);
    let varies_by_point = matches!(field, Field::Residual | Field::TotalFlow | Field::FlowAt20);
    if !varies_by_point || !test.has_doubt(is_of_residual) {
        // Where findings are grouped, this hint may stand for those about residuals too.
        return "Make them agree, unless they are residuals, which need a point column. If these \
            are two tests, give each its own test id.";
    }

    if test.source.shape == Shape::Form {
        return "If these are the points of one test, each a flow with its own residual, number \
            their labels, as in Residual 1 and Pitot 1, or list them in a table with a point \
            column. Otherwise, clear the one that is wrong.";
    }
    "If these are the points of one test, each a flow with its own residual, give each its own \
     number in a point column. If they are two tests, give each its own test id. Rows share a \
     residual only where their outlets flowed at the same time."
}

/// The value that a second one is at odds with: that of the second's own point, if it has one.
fn kept_entry(test: &FlowTest, second: &Entry) -> Option<Entry> {
    let row = second.origin.cell().map(|cell| cell.row);
    for point in &test.points {
        if point.outlets.iter().any(|outlet| Some(outlet.row) == row)
            && let Some(entry) = point.entry(second.field)
        {
            return Some(entry);
        }
    }

    let mut entries = test.entries().map(|found| found.entry);
    entries.find(|entry| entry.field == second.field)
}

/// "80 psi in C2"
fn kept_value(subject: &Subject, second: &Entry) -> String {
    let Some(entry) = kept_entry(subject.test, second) else {
        return "another value elsewhere".to_owned();
    };

    let value = entry.value.quote(subject.units);
    match entry.origin.cell() {
        Some(cell) => format!("{value} {}", cell.with_preposition()),
        None => format!("{value} elsewhere"),
    }
}
