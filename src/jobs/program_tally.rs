//! What a summary adds to an outcome.

use serde::Serialize;

use crate::model::Class;
use crate::model::units::{Flow, Volume};
use crate::program::{Hydrant, Program};

pub struct ProgramTally {
    /// In natural order of id.
    pub hydrants: Vec<HydrantTally>,
    /// Each hydrant whose flow fell and the percentage, steepest first.
    pub declines: Vec<(String, f64)>,
    pub water_used: Volume,
    /// How many tests lack a flow or a duration.
    pub water_left_out: usize,
}

/// Its members' names are keys of the JSON.
#[derive(Serialize)]
pub struct HydrantTally {
    pub hydrant: Option<String>,
    /// The other ids that were matched to it.
    pub also_written: Vec<String>,
    pub class: Option<Class>,
    pub flow_at_20_gpm: Option<Flow>,
    pub latitude: Option<f64>,
    pub longitude: Option<f64>,
    pub in_service: bool,
    /// None where no inventory was given.
    pub in_inventory: Option<bool>,
    pub needs_repaint: bool,
    pub needs_test: bool,
    pub has_declined: bool,
    pub latest_visit_failed: bool,
}

impl ProgramTally {
    pub(super) fn of(program: &Program) -> Self {
        let mut declines = Vec::new();
        for (hydrant, decline) in program.declines() {
            declines.push((hydrant.name(), decline.percent));
        }

        let water = &program.water;
        let has_inventory = program.inventory.is_some();
        Self {
            hydrants: program
                .hydrants
                .iter()
                .map(|hydrant| HydrantTally::of(hydrant, has_inventory))
                .collect(),
            declines,
            water_used: water.total(),
            water_left_out: water.left_out.len(),
        }
    }

    pub fn count(&self, is_counted: impl Fn(&&HydrantTally) -> bool) -> usize {
        self.hydrants.iter().filter(is_counted).count()
    }
}

impl HydrantTally {
    fn of(hydrant: &Hydrant, has_inventory: bool) -> Self {
        Self {
            hydrant: hydrant.id().map(Into::into),
            also_written: hydrant.other_ids().iter().map(|&id| id.into()).collect(),
            class: hydrant.class(),
            flow_at_20_gpm: hydrant.latest().map(|test| test.rating.flow_at_20),
            latitude: hydrant.coordinates.map(|at| at.latitude),
            longitude: hydrant.coordinates.map(|at| at.longitude),
            in_service: hydrant.is_in_service(),
            in_inventory: has_inventory.then_some(hydrant.is_listed),
            needs_repaint: hydrant.outdated_class.is_some(),
            needs_test: hydrant.retest.is_some(),
            has_declined: hydrant.decline.is_some(),
            latest_visit_failed: hydrant.failed_visit.is_some(),
        }
    }
}
