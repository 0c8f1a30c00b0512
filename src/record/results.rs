//! A test's results as the record holds them. A review takes them as claims, and recomputes them.

use serde::{Deserialize, Serialize};

use crate::hydraulics::Discharge;
use crate::model::Class;
use crate::model::units::{Flow, Pressure};
use crate::rules::{Rated, Status};

/// All but `design_flow_gpm` are always written. Any may be None in a later release's record, where
/// this one could not read it.
#[derive(Default, Serialize, Deserialize)]
pub struct Results {
    pub status: Option<Status>,
    pub outlet_flows_gpm: Vec<Flow>,
    pub total_flow_gpm: Option<Flow>,
    pub flow_at_20_gpm: Option<Flow>,
    target_psi: Option<Pressure>,
    pub flow_at_target_gpm: Option<Flow>,
    pub design_flow_gpm: Option<Flow>,
    pub class: Option<Class>,
    /// Empty for a test of one point. The results above are the rated point's.
    pub points: Vec<RecordedPoint>,
}

#[derive(Serialize, Deserialize)]
pub struct RecordedPoint {
    pub outlet_flows_gpm: Vec<Flow>,
    pub total_flow_gpm: Flow,
    /// None where the pressure did not drop.
    pub flow_at_20_gpm: Option<Flow>,
}

impl Results {
    pub(super) fn of(rated: Rated) -> Self {
        let (assessed, rating) = (rated.assessed, rated.rating);

        let mut points = Vec::new();
        for point in assessed.points() {
            if assessed.has_several_points()
                && let Some(discharge) = point.discharge
            {
                points.push(RecordedPoint {
                    outlet_flows_gpm: outlet_flows(discharge),
                    total_flow_gpm: discharge.total,
                    flow_at_20_gpm: point.projection.map(|projection| projection.flow_at_20),
                });
            }
        }

        Self {
            status: Some(assessed.status),
            outlet_flows_gpm: outlet_flows(rated.discharge),
            total_flow_gpm: Some(rated.discharge.total),
            flow_at_20_gpm: Some(rating.flow_at_20),
            target_psi: Some(rating.target),
            flow_at_target_gpm: Some(rating.flow_at_target),
            design_flow_gpm: rating.design.as_ref().map(|design| design.flow_at_target),
            class: Some(rating.class),
            points,
        }
    }

    /// Whether it has the two flows without which a page cannot be checked at all.
    pub fn has_flows(&self) -> bool {
        self.total_flow_gpm.is_some() && self.flow_at_20_gpm.is_some()
    }

    /// Whether it has all that every version so far has written.
    pub(super) fn is_whole(&self) -> bool {
        self.has_flows()
            && self.status.is_some()
            && self.flow_at_target_gpm.is_some()
            && self.class.is_some()
    }
}

fn outlet_flows(discharge: &Discharge) -> Vec<Flow> {
    discharge.outlets.iter().map(|outlet| outlet.flow).collect()
}
