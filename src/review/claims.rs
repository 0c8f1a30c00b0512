//! A record's results, as claims to be held against the recomputed ones.

use crate::hydraulics::{self, DesignPolicy};
use crate::model::units::Flow;
use crate::model::{Allowance, Claim, FlowTest, StatedFigure, TestPoint, Value};
use crate::record::{Results, UsedSettings};

/// Leaves out any that would only repeat another.
pub fn claims(results: &Results, test: &FlowTest) -> Vec<Claim> {
    let mut claims = ClaimList::default();

    if let [point] = &test.points[..] {
        claims.add_outlets(None, point, &results.outlet_flows_gpm);
    } else {
        claims.add_points(results, test);
    }

    claims.add(StatedFigure::TotalFlow, None, results.total_flow_gpm);
    claims.add(StatedFigure::FlowAt20, None, results.flow_at_20_gpm);
    if results.flow_at_target_gpm != results.flow_at_20_gpm {
        claims.add(StatedFigure::FlowAtTarget, None, results.flow_at_target_gpm);
    }
    claims.add(StatedFigure::DesignFlow, None, results.design_flow_gpm);

    if let Some(class) = results.class {
        claims.0.push(Claim {
            figure: StatedFigure::Class,
            point: None,
            value: Value::Class(class),
            lacks: None,
        });
    }
    claims.0
}

/// Marks a design flow that differs from the reviewer's only because the settings do.
pub fn note_lacking_allowance(
    claims: &mut [Claim],
    test: &FlowTest,
    theirs: &UsedSettings,
    ours: &DesignPolicy,
) {
    let design = &theirs.design;
    let lacks = if ours.safety_factor.is_some() && design.safety_factor != ours.safety_factor {
        Allowance::SafetyFactor
    } else if ours.static_cap_psi.is_some() && design.static_cap_psi != ours.static_cap_psi {
        Allowance::StaticCap
    } else {
        return;
    };

    let discharges = hydraulics::discharges(test, &theirs.method);
    let rated = hydraulics::rated_index(test, &discharges);
    let rating = discharges.get(rated).and_then(|discharge| {
        hydraulics::rate(test, &test.points[rated], discharge, &theirs.method, design)
    });
    let Some(by_their_settings) = rating.and_then(|rating| rating.design) else {
        return;
    };

    for claim in claims {
        if let (StatedFigure::DesignFlow, Value::Flow(claimed)) = (claim.figure, &claim.value)
            && (*claimed - by_their_settings.flow_at_target).0.abs() < 1.0
        {
            claim.lacks = Some(lacks);
        }
    }
}

#[derive(Default)]
struct ClaimList(Vec<Claim>);

impl ClaimList {
    fn add_points(&mut self, results: &Results, test: &FlowTest) {
        for (number, (point, recorded)) in (1..).zip(test.points.iter().zip(&results.points)) {
            let number = Some(number);
            self.add_outlets(number, point, &recorded.outlet_flows_gpm);

            let total = Some(recorded.total_flow_gpm);
            let repeats_the_test = total == results.total_flow_gpm
                && recorded.flow_at_20_gpm == results.flow_at_20_gpm;
            if !repeats_the_test {
                self.add(StatedFigure::TotalFlow, number, total);
                self.add(StatedFigure::FlowAt20, number, recorded.flow_at_20_gpm);
            }
        }
    }

    fn add_outlets(&mut self, number: Option<u16>, point: &TestPoint, flows: &[Flow]) {
        // A lone outlet's flow is its point's.
        if point.outlets.len() < 2 {
            return;
        }
        for (index, &flow) in flows.iter().take(point.outlets.len()).enumerate() {
            self.add(StatedFigure::OutletFlow(index), number, Some(flow));
        }
    }

    fn add(&mut self, figure: StatedFigure, point: Option<u16>, flow: Option<Flow>) {
        // A stranger may have written any number at all, and the arithmetic on it must stay finite.
        const LARGEST: f64 = 1e9;

        if let Some(Flow(flow)) = flow {
            self.0.push(Claim {
                figure,
                point,
                value: Value::Flow(Flow(flow.clamp(-LARGEST, LARGEST))),
                lacks: None,
            });
        }
    }
}
