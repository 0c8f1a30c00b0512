//! Rules about the design supply and what is asked of it.

use crate::hydraulics::{BuildingNeed, INPUT_PAIRS};
use crate::model::units::System;
use crate::model::{Entry, Field, FieldKind, FlowTest, HasFields};
use crate::rules::reporter::{Check, Reporter};
use crate::rules::subject::Subject;
use crate::rules::{PolicyLimit, Rule, Topic};

pub(super) static CHECKS: &[Check] = &[
    Check::Test(&MISSING_DESIGN_INPUT, missing_design_input),
    Check::Test(&INCOMPLETE_BUILDING, incomplete_building),
    Check::Test(&NEEDED_FLOW_DIFFERS, needed_flow_differs),
    Check::Test(&FIRE_FLOW_SHORTFALL, fire_flow_shortfall),
    Check::Test(&DEMAND_NOT_MET, demand_not_met),
];

static MISSING_DESIGN_INPUT: Rule = Rule {
    name: "missing-design-input",
    summary: "An adjustment or a demand lacks one of its inputs",
    explanation: "The two tank levels, the site and gauge elevations, and the demand's flow and \
        pressure each go in pairs. A lead-in needs its length, diameter and C, and a hose \
        allowance needs a demand. Where an adjustment cannot be made, no design supply is given \
        at all, since it would be too high.",
    ..Rule::ERROR
};

/// For example, a tank level with no low level.
fn missing_design_input(subject: &Subject, report: &mut Reporter) {
    for (given, needed) in INPUT_PAIRS {
        let Some(entry) = design_input(subject.test, given) else {
            continue;
        };
        if design_input(subject.test, needed).is_some() {
            continue;
        }

        let consequence = match given {
            Field::DemandFlow | Field::DemandPressure | Field::HoseAllowance => {
                "the demand was not checked"
            }
            _ => "no design supply is given",
        };
        let message = format!(
            "There is a {} of {} but no {}, so {consequence}.",
            given.label(),
            entry.value.quote(subject.units),
            needed.label()
        );
        let hint = format!(
            "Enter the {}, or clear the {}.",
            needed.label(),
            given.label()
        );
        report.add(message, hint).about(&entry);
    }
}

/// Exports write 0 for a demand that nobody entered, but an elevation of 0 is sea level.
fn design_input(test: &FlowTest, field: Field) -> Option<Entry> {
    let entry = test.entry(field)?;
    let is_zero = entry.value.figure(System::Us) == Some(0.0);
    if is_zero && field.kind() != FieldKind::Length {
        return None;
    }
    Some(entry)
}

static INCOMPLETE_BUILDING: Rule = Rule {
    name: "incomplete-building",
    summary: "The building is only partly described",
    explanation: "The needed fire flow comes from the construction type and the building area \
        together. Only a small dwelling needs no type.",
    topic: Topic::FireFlow,
    ..Rule::WARNING
};

/// For example, a construction type with no area.
fn incomplete_building(subject: &Subject, report: &mut Reporter) {
    let given = &subject.test.particulars;
    let (present, absent) = match (
        given.construction.is_given(),
        given.building_area.is_given(),
    ) {
        (true, false) => (Field::Construction, Field::BuildingArea),
        (false, true) => (Field::BuildingArea, Field::Construction),
        _ => return,
    };
    if BuildingNeed::of(given, &subject.criteria.design.fire_flow).is_some() {
        return;
    }

    let message = format!(
        "There is a {} but no {}, so the building's fire flow was not worked out.",
        present.label(),
        absent.label()
    );
    let hint = format!(
        "Enter the {}, or clear the {}.",
        absent.label(),
        present.label()
    );
    report.add(message, hint).on(subject.field(present));
}

static NEEDED_FLOW_DIFFERS: Rule = Rule {
    name: "needed-flow-differs",
    summary: "The stated fire flow is below the building's",
    explanation: "A typed needed_fire_flow wins over the one that is worked out from the building, \
        since an authority may have set it. One that is lower makes the supply look better.",
    topic: Topic::FireFlow,
    ..Rule::WARNING
};

fn needed_flow_differs(subject: &Subject, report: &mut Reporter) {
    let Some(fire_flow) = subject.design().and_then(|design| design.fire_flow) else {
        return;
    };
    let Some(building) = fire_flow.building else {
        return;
    };
    if fire_flow.needed.0.round() >= building.needed.flow.0.round() {
        return;
    }

    let message = format!(
        "The needed fire flow is stated as {}, but the building's type and area give {}. The \
         stated flow was used.",
        subject.units.show(fire_flow.needed),
        subject.units.show(building.needed.flow)
    );
    let hint = "Confirm the lower flow with the authority.";
    report
        .add(message, hint)
        .on(subject.field(Field::NeededFireFlow));
}

static FIRE_FLOW_SHORTFALL: Rule = Rule {
    name: "fire-flow-shortfall",
    summary: "The supply is short of the needed fire flow",
    explanation: "The design supply's flow at the target pressure is less than needed_fire_flow, \
        or else than the flow that the building needs.",
    topic: Topic::FireFlow,
    limit: Some(PolicyLimit::FireFlow),
    ..Rule::WARNING
};

fn fire_flow_shortfall(subject: &Subject, report: &mut Reporter) {
    let Some(rating) = subject.rating else { return };
    let Some(design) = &rating.design else { return };
    let Some(fire_flow) = design.fire_flow else {
        return;
    };
    if fire_flow.is_met() {
        return;
    }

    let units = subject.units;
    let message = format!(
        "The supply gives {} at {}, which is {} short of the needed {}.",
        units.show(design.flow_at_target),
        units.brief(rating.target),
        units.show(fire_flow.surplus * -1.0),
        units.show(fire_flow.needed)
    );
    let hint = "Improve the supply, or change the building so that it needs less.";
    let source = if fire_flow.hours.is_some() {
        Field::BuildingArea
    } else {
        Field::NeededFireFlow
    };
    report.add(message, hint).on(subject.field(source));
}

static DEMAND_NOT_MET: Rule = Rule {
    name: "demand-not-met",
    summary: "The supply does not meet the sprinkler demand",
    explanation: "At the demand flow plus the hose allowance, the design supply must exceed the \
        demand pressure by minimum_margin_psi, 0 by default.",
    topic: Topic::Demand,
    limit: Some(PolicyLimit::Demand),
    ..Rule::WARNING
};

fn demand_not_met(subject: &Subject, report: &mut Reporter) {
    let Some(demand) = subject.design().and_then(|design| design.demand) else {
        return;
    };
    let minimum_margin = subject.criteria.policy.minimum_margin;
    if demand.is_met(minimum_margin) {
        return;
    }

    let units = subject.units;
    let held = if demand.available.0 > 0.0 {
        units.brief(demand.available)
    } else {
        "no pressure".into()
    };
    let mut needed = units.brief(demand.pressure);
    if minimum_margin.0 > 0.0 {
        needed += &format!(" plus a margin of {}", units.brief(minimum_margin));
    }

    let flow = units.show(demand.total());
    let message = format!("At {flow} the supply holds {held}, but the demand is {needed}.");
    let hint = "Lower the demand, or add a pump or a tank.";
    report
        .add(message, hint)
        .on(subject.field(Field::DemandPressure));
}
