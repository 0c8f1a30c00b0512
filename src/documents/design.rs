//! The design supply: each adjustment as a step with its numbers, and a verdict on each demand.

use serde::Serialize;

use super::building::{FIRE_FLOW_BASIS, NeedStep};
use super::working::operand;
use crate::hydraulics::{
    Adjustment, CURVE_EXPONENT, Demand, Design, LeadIn, PSI_PER_FOOT, Rating, SafetyFactor,
    SafetyMethod, Step, Supply,
};
use crate::model::units::{Bore, Flow, Length, Pressure, System};
use crate::settings::Settings;
use crate::support::words;

/// A margin within this many psi of the least allowed is shown with one more decimal place, so
/// that a reader can see which side of the limit it is on.
const NEAR_LIMIT_PSI: f64 = 0.5;

#[derive(Serialize)]
pub struct DesignView {
    /// The test itself, then each adjustment. Empty where nothing is adjusted.
    pub steps: Vec<StepView>,
    /// "1,675 gpm at 20 psi"
    pub supply: String,
    /// From the building to the fire flow that it needs. Empty where none is described.
    pub need: Vec<NeedStep>,
    need_basis: &'static str,
    pub verdicts: Vec<DemandVerdict>,
}

/// An adjustment, and the supply that it leaves.
#[derive(Serialize)]
pub struct StepView {
    pub name: String,
    pub working: String,
    #[serde(rename = "static")]
    pub static_pressure: String,
    pub residual: String,
    pub flow_at_target: String,
}

/// Whether the design supply meets the needed fire flow, or the sprinkler demand.
#[derive(Serialize)]
pub struct DemandVerdict {
    pub is_met: bool,
    pub headline: &'static str,
    pub detail: String,
}

impl DesignView {
    /// None for a test that has no design supply.
    pub fn of(rating: &Rating, settings: &Settings) -> Option<Self> {
        let design = rating.design.as_deref()?;
        let units = settings.units();

        let mut steps = Vec::new();
        if !design.steps.is_empty() {
            steps.push(StepWording::of_test(rating, units).leaving(rating.curve, rating, units));
        }
        for step in &design.steps {
            steps.push(StepWording::of(step, units).leaving(step.after, rating, units));
        }

        let supply = format!(
            "{} at {}",
            units.show(design.flow_at_target),
            units.brief(rating.target)
        );

        let mut verdicts = Vec::new();
        if let Some(verdict) = fire_flow_verdict(design, &supply, units) {
            verdicts.push(verdict);
        }
        if let Some(demand) = design.demand {
            verdicts.push(sprinkler_verdict(demand, settings));
        }

        Some(Self {
            steps,
            supply,
            need: design
                .fire_flow
                .map(|fire_flow| NeedStep::all_of(&fire_flow, units))
                .unwrap_or_default(),
            need_basis: FIRE_FLOW_BASIS,
            verdicts,
        })
    }
}

/// What a step is called, and its arithmetic.
struct StepWording {
    name: String,
    working: String,
}

impl StepWording {
    /// The first row, which is the supply before any adjustment.
    fn of_test(rating: &Rating, units: System) -> Self {
        let name = if rating.is_theoretical() {
            "Theoretical"
        } else {
            "As tested"
        };
        let flow = units.show(rating.curve.flow);

        Self {
            name: name.into(),
            working: format!("Flowing {flow}, which no step changes"),
        }
    }

    fn of(step: &Step, units: System) -> Self {
        match step.adjustment {
            Adjustment::LowTank { level, low_level } => Self {
                name: "Low tank level".into(),
                working: head_working(step, level, low_level, units),
            },
            Adjustment::Site { elevation, gauge } => Self {
                name: format!("Site elevation, {}", units.show(elevation)),
                working: head_working(step, elevation, gauge, units),
            },
            Adjustment::LowestStatic(lowest) => Self {
                name: format!("Lowest static, {}", units.show(lowest)),
                working: cap_working(step, lowest, "The static is no higher", units),
            },
            Adjustment::StaticCap(cap) => Self {
                name: format!("Static cap, {}", units.show(cap)),
                working: cap_working(step, cap, "The static is not over the cap", units),
            },
            Adjustment::LeadIn(pipe) => Self {
                name: format!(
                    "Lead-in, {} of {}",
                    units.show(pipe.length),
                    units.show(pipe.diameter)
                ),
                working: friction_working(pipe, step.before.flow, units),
            },
            Adjustment::Safety(factor) => Self {
                name: format!("Safety factor, {}", factor.method.name().replace('-', " ")),
                working: safety_working(step, factor, units),
            },
        }
    }

    /// Completes the row with the supply that the step leaves.
    fn leaving(self, supply: Supply, rating: &Rating, units: System) -> StepView {
        StepView {
            name: self.name,
            working: self.working,
            static_pressure: units.number(supply.static_pressure),
            residual: units.number(supply.residual),
            flow_at_target: units.number(supply.flow_at(rating.target)),
        }
    }
}

/// How far a step lowers the static. Negative where it raises it.
fn fall(step: &Step) -> Pressure {
    step.before.static_pressure - step.after.static_pressure
}

/// "4.33 psi off both", where both are the static and the residual.
fn effect(step: &Step, units: System) -> String {
    let fall = fall(step);
    if fall.0 < 0.0 {
        format!("{} added to both", units.show(fall * -1.0))
    } else {
        format!("{} off both", units.show(fall))
    }
}

/// The pressure of the water between two heights, which may be given in either order.
fn head_working(step: &Step, one: Length, other: Length, units: System) -> String {
    let gradient = units.value(Pressure(PSI_PER_FOOT)) / units.value(Length(1.0));
    let pressure_unit = units.unit::<Pressure>();
    let length_unit = units.unit::<Length>();
    let (upper, lower) = if one < other {
        (other, one)
    } else {
        (one, other)
    };

    format!(
        "{} {pressure_unit}/{length_unit} × ({} − {} {length_unit}) = {}",
        words::figure(gradient, 3),
        units.number(upper),
        operand(units.number(lower)),
        effect(step, units),
    )
}

fn cap_working(step: &Step, cap: Pressure, if_under: &str, units: System) -> String {
    if fall(step).0 > 0.0 {
        let before = units.number(step.before.static_pressure);
        format!("{before} − {} = {}", units.number(cap), effect(step, units))
    } else {
        if_under.into()
    }
}

/// The formula's constant is given for the units of the page.
fn friction_working(pipe: LeadIn, flow: Flow, units: System) -> String {
    let constant = LeadIn::CONSTANT
        * units.value(Pressure(1.0))
        * units.value(Bore(1.0)).powf(LeadIn::DIAMETER_EXPONENT)
        / (units.value(Length(1.0)) * units.value(Flow(1.0)).powf(CURVE_EXPONENT));

    format!(
        "{} × {} × ({} / {})^{CURVE_EXPONENT} / {}^{} = {} off the residual",
        words::figure(constant, if units == System::Us { 2 } else { 0 }),
        units.number(pipe.length),
        units.number(flow),
        words::figure(pipe.roughness, 1),
        units.number(pipe.diameter),
        LeadIn::DIAMETER_EXPONENT,
        units.show(pipe.loss(flow)),
    )
}

fn safety_working(step: &Step, factor: SafetyFactor, units: System) -> String {
    let percent = words::figure(factor.value, 2);

    match factor.method {
        SafetyMethod::PercentOfStatic => {
            let before = units.number(step.before.static_pressure);
            format!("{percent}% × {before} = {}", effect(step, units))
        }
        SafetyMethod::PercentOfEach => {
            let kept = words::factor(1.0 - factor.value / 100.0);
            format!("{percent}% off each: both × {kept}")
        }
        SafetyMethod::FixedPsi => effect(step, units),
    }
}

/// None where no needed fire flow was given.
fn fire_flow_verdict(design: &Design, supply: &str, units: System) -> Option<DemandVerdict> {
    let fire = design.fire_flow?;
    let is_met = fire.is_met();

    let headline = if is_met {
        "Needed fire flow is met."
    } else {
        "Needed fire flow is not met."
    };
    let balance = if is_met {
        format!("a surplus of {}", units.show(fire.surplus))
    } else {
        format!("a shortfall of {}", units.show(fire.surplus * -1.0))
    };
    let needed = units.show(fire.needed);
    let duration = match fire.hours {
        Some(hours) => format!(
            " It must last {}, which a flow test cannot show.",
            words::hours(hours.0)
        ),
        None => String::new(),
    };

    Some(DemandVerdict {
        is_met,
        headline,
        detail: format!(
            "The design supply gives {supply} against the {needed} needed: {balance}.{duration}"
        ),
    })
}

fn sprinkler_verdict(demand: Demand, settings: &Settings) -> DemandVerdict {
    let units = settings.units();
    let minimum_margin = settings.policy.minimum_margin;
    let is_met = demand.is_met(minimum_margin);

    let headline = if is_met {
        "Sprinkler demand is met."
    } else {
        "Sprinkler demand is not met."
    };
    let detail = if demand.available.0 > 0.0 {
        describe_margin(demand, minimum_margin, units)
    } else {
        let flow = describe_flow(demand, units);
        let needed = units.show(demand.pressure);
        format!("The design supply cannot give {flow} at any pressure; {needed} is needed.")
    };

    DemandVerdict {
        is_met,
        headline,
        detail,
    }
}

fn describe_margin(demand: Demand, minimum_margin: Pressure, units: System) -> String {
    let flow = describe_flow(demand, units);
    let needed = units.show(demand.pressure);

    let is_near_limit = (demand.margin() - minimum_margin).0.abs() < NEAR_LIMIT_PSI;
    let show = if is_near_limit {
        System::show
    } else {
        System::brief
    };
    let available = show(units, demand.available);
    let margin = show(units, demand.margin());

    let required = if minimum_margin.0 > 0.0 {
        format!(", where {} is required", units.show(minimum_margin))
    } else {
        String::new()
    };

    format!(
        "At {flow} the design supply holds {available} against the {needed} needed: a margin of \
         {margin}{required}."
    )
}

/// "750 gpm (500 + 250 hose)"
fn describe_flow(demand: Demand, units: System) -> String {
    if demand.hose.0 > 0.0 {
        format!(
            "{} ({} + {} hose)",
            units.show(demand.total()),
            units.number(demand.flow),
            units.number(demand.hose)
        )
    } else {
        units.show(demand.flow)
    }
}
