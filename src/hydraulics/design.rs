//! The design supply, and the demands that are held against it.

use super::range::Corners;
use super::{Adjustment, BuildingNeed, DesignPolicy, FlowRange, Supply};
use crate::model::units::{Flow, Hours, Pressure};
use crate::model::{Field, Particulars};

/// An input, and the one it is useless without.
pub const INPUT_PAIRS: [(Field, Field); 9] = [
    (Field::TankLevel, Field::TankLowLevel),
    (Field::TankLowLevel, Field::TankLevel),
    (Field::SiteElevation, Field::Elevation),
    (Field::DemandFlow, Field::DemandPressure),
    (Field::DemandPressure, Field::DemandFlow),
    (Field::HoseAllowance, Field::DemandFlow),
    (Field::LeadInLength, Field::LeadInDiameter),
    (Field::LeadInDiameter, Field::LeadInC),
    (Field::LeadInC, Field::LeadInLength),
];

/// One adjustment, with the supply on either side of it.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub adjustment: Adjustment,
    pub before: Supply,
    pub after: Supply,
}

#[derive(Clone, Copy, Debug)]
pub struct FireFlow {
    /// The flow that was typed, or else the building's.
    pub needed: Flow,
    /// None for a flow that was typed.
    pub hours: Option<Hours>,
    pub building: Option<BuildingNeed>,
    /// Negative where the supply falls short.
    pub surplus: Flow,
}

impl FireFlow {
    /// Judged on the whole gpm, like the class, so that no page shows a shortfall of 0.
    pub fn is_met(&self) -> bool {
        self.surplus.0.round() >= 0.0
    }
}

/// What the sprinklers need, and what the supply has left at that flow.
#[derive(Clone, Copy, Debug)]
pub struct Demand {
    pub flow: Flow,
    pub hose: Flow,
    pub pressure: Pressure,
    /// What the supply holds while giving the flow and the hose allowance.
    pub available: Pressure,
}

impl Demand {
    pub fn total(&self) -> Flow {
        self.flow + self.hose
    }

    pub fn margin(&self) -> Pressure {
        self.available - self.pressure
    }

    pub fn is_met(&self, minimum_margin: Pressure) -> bool {
        !minimum_margin.exceeds(self.margin())
    }
}

#[derive(Clone, Debug)]
pub struct Design {
    pub steps: Vec<Step>,
    /// The supply after the last step.
    pub supply: Supply,
    pub flow_at_target: Flow,
    pub range_at_target: FlowRange,
    pub fire_flow: Option<FireFlow>,
    pub demand: Option<Demand>,
}

/// None where nothing asks for a design supply, or where it could not be worked out in full.
pub(super) fn design(
    given: &Particulars,
    tested: Supply,
    target: Pressure,
    corners: &Corners,
    policy: &DesignPolicy,
) -> Option<Design> {
    // The usual target would stand in for the mistyped one, and might give a higher flow.
    if given.target.is_unreadable() {
        return None;
    }

    let adjustments = Adjustment::all_of(given, policy)?;
    let mut supply = tested;
    let mut steps = Vec::new();
    for &adjustment in &adjustments {
        let after = adjustment.apply(supply);
        steps.push(Step {
            adjustment,
            before: supply,
            after,
        });
        supply = after;
    }

    let flow_at_target = supply.flow_at(target);
    let fire_flow = fire_flow(given, flow_at_target, policy);
    let demand = demand(given, supply);
    if steps.is_empty() && fire_flow.is_none() && demand.is_none() {
        return None;
    }

    let range_at_target = corners.range(|mut corner| {
        for adjustment in &adjustments {
            corner = adjustment.apply(corner);
        }
        corner.flow_at(target)
    });
    Some(Design {
        steps,
        supply,
        flow_at_target,
        range_at_target,
        fire_flow,
        demand,
    })
}

fn fire_flow(given: &Particulars, available: Flow, policy: &DesignPolicy) -> Option<FireFlow> {
    // The building's flow must not stand in for a mistyped one, which may be higher.
    if given.needed_fire_flow.is_unreadable() {
        return None;
    }
    let building = BuildingNeed::of(given, &policy.fire_flow);

    let (needed, hours) = match given.needed_fire_flow.get() {
        // Exports write 0 for a flow that nobody entered.
        Some(typed) if typed.0 > 0.0 => (typed, None),
        _ => (building?.needed.flow, Some(building?.needed.hours)),
    };
    Some(FireFlow {
        needed,
        hours,
        building,
        surplus: available - needed,
    })
}

fn demand(given: &Particulars, supply: Supply) -> Option<Demand> {
    let flow = given.demand_flow.get()?;
    let pressure = given.demand_pressure.get()?;

    // A blank allowance is none. An unreadable one leaves the demand unchecked, since taking it
    // for none would flatter the supply.
    let hose = if given.hose_allowance.is_blank() {
        Flow(0.0)
    } else {
        given.hose_allowance.get()?
    };
    if flow.0 <= 0.0 || hose.0 < 0.0 {
        return None;
    }

    Some(Demand {
        flow,
        hose,
        pressure,
        available: supply.pressure_at(flow + hose),
    })
}
