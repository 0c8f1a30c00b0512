//! A test's result and its graph, as every page with one test shows them.

use serde::Serialize;

use super::svg;
use crate::documents::{self, DesignView, OutletView, PointView, ResultView, drawings};
use crate::hydraulics::RATING_PRESSURE;
use crate::model::units::{Flow, Pressure};
use crate::rules::Assessed;
use crate::settings::Settings;

/// In points. Its type is sized for paper, so a small graph shown large reads best.
const GRAPH_SIZE: (f32, f32) = (360.0, 235.0);

#[derive(Serialize)]
pub struct TestResultView {
    #[serde(flatten)]
    result: ResultView,
    /// "20 psi"
    rating_pressure: String,
    pressure_unit: &'static str,
    flow_unit: &'static str,
    /// Of the rated point.
    outlets: Vec<OutletView>,
    points: Vec<PointView>,
    design: Option<DesignView>,
    is_hydrant_test: bool,
    /// SVG, with all its text escaped.
    graph: String,
}

impl TestResultView {
    /// None for a test that cannot be computed.
    pub fn of(assessed: &Assessed, settings: &Settings) -> Option<Self> {
        let rated = assessed.rated()?;
        let units = settings.units();

        let (width, height) = GRAPH_SIZE;
        let graph = drawings::supply_graph(rated, settings, width, height);
        let description = format!("The supply curve: {}", documents::in_a_line(rated, units));

        Some(Self {
            result: ResultView::of(rated.rating, settings),
            rating_pressure: units.brief(RATING_PRESSURE),
            pressure_unit: units.unit::<Pressure>(),
            flow_unit: units.unit::<Flow>(),
            outlets: OutletView::all_of(assessed.rated_point(), rated.discharge, units),
            points: PointView::all_of(assessed, settings),
            design: DesignView::of(rated.rating, settings),
            is_hydrant_test: assessed.test.is_of_one_hydrant(),
            graph: svg::of(&graph, &description),
        })
    }
}
