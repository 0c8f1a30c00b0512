//! The working from a building to the fire flow that it needs.

use serde::Serialize;

use crate::hydraulics::{
    BuildingNeed, FireFlow, FireFlowRow, Reduction, Requirement, SMALL_DWELLING,
};
use crate::model::Sprinklers;
use crate::model::units::System;
use crate::support::words;

pub const FIRE_FLOW_BASIS: &str = "The needed fire flow is in the style of the International Fire \
    Code's Appendix B, which binds only where it is adopted, and is often amended.";

/// A step, and the need that it leaves.
#[derive(Serialize)]
pub struct NeedStep {
    pub name: String,
    pub working: String,
    pub flow: String,
    /// Empty for a flow that was typed, since no duration comes with it.
    pub hours: String,
}

impl NeedStep {
    /// Empty where no building is described. The last step gives the flow that counts.
    pub fn all_of(fire_flow: &FireFlow, units: System) -> Vec<Self> {
        let Some(building) = &fire_flow.building else {
            return Vec::new();
        };
        let step = |name: String, working: String, leaves: Requirement| Self {
            name,
            working,
            flow: units.number(leaves.flow),
            hours: units.number(leaves.hours),
        };

        let (name, working) = describe_building(building, units);
        let mut steps = vec![step(name, working, building.unsprinklered)];
        let (name, working) = describe_sprinklers(building, units);
        steps.push(step(name, working, building.needed));

        if fire_flow.hours.is_none() {
            steps.push(Self {
                name: "As stated".into(),
                working: "A stated flow is used in place of the building's".into(),
                flow: units.number(fire_flow.needed),
                hours: String::new(),
            });
        }
        steps
    }
}

fn describe_building(building: &BuildingNeed, units: System) -> (String, String) {
    let area = units.show(building.area);
    let Some(FireFlowRow {
        construction,
        over,
        up_to,
    }) = building.row
    else {
        let working = format!(
            "A one- or two-family dwelling of up to {}",
            units.show(SMALL_DWELLING)
        );
        return (format!("Dwelling, {area}"), working);
    };

    let span = match (over, up_to) {
        (Some(over), Some(up_to)) => format!(
            "over {} and up to {}",
            units.number(over),
            units.show(up_to)
        ),
        (Some(over), None) => format!("over {}", units.show(over)),
        (None, up_to) => format!("up to {}", units.show(up_to.unwrap_or_default())),
    };
    let kind = if building.is_dwelling {
        " dwelling"
    } else {
        ""
    };
    (
        format!("Type {}{kind}, {area}", construction.name()),
        format!("The table's row for {span}"),
    )
}

fn describe_sprinklers(building: &BuildingNeed, units: System) -> (String, String) {
    if building.sprinklers == Sprinklers::Absent {
        return ("No sprinklers".into(), "No reduction".into());
    }

    let whole = units.number(building.unsprinklered.flow);
    let working = match building.reduction {
        None => "No reduction, since the building is no dwelling".into(),
        Some(Reduction::HalfForDwelling) => format!("Half of {whole}, for a dwelling"),
        Some(Reduction::Share { percent, least }) => {
            let share = units.number(building.unsprinklered.flow * (percent / 100.0));
            format!(
                "{} × {whole} = {share}, and at least {}",
                words::percent(percent),
                units.show(least)
            )
        }
    };
    (
        format!("Sprinklers to NFPA {}", building.sprinklers.name()),
        working,
    )
}
