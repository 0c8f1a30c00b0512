//! What the water supply graph shows, as flows and pressures and not yet as places on a page.

use std::borrow::Cow;

use super::legend::LegendKey;
use super::marker::{Marker, MarkerShape};
use crate::documents::palette::{INK, MUTED, RED};
use crate::hydraulics::{Design, RATING_PRESSURE, Rating, Supply};
use crate::model::units::{Flow, Pressure, System};
use crate::typeset::layout::{Color, Stroke};

const DESIGN: Color = Color(0xa8_4b00);
const EARLIER: Color = Color(0x9a_a1ab);

const RATING_LINE: Stroke = Stroke {
    color: RED,
    width: 0.7,
    dash: &[],
};
const TARGET_LINE: Stroke = Stroke {
    color: MUTED,
    width: 0.6,
    dash: &[1.0, 1.5],
};
const DESIGN_LINE: Stroke = Stroke {
    color: DESIGN,
    width: 1.2,
    dash: &[7.0, 2.0, 1.2, 2.0],
};
const DEMAND_LINE: Stroke = Stroke::solid(INK, 0.8);
const HOSE_LINE: Stroke = Stroke {
    color: INK,
    width: 1.2,
    dash: &[1.2, 1.4],
};

/// One pattern for each earlier test. Tests beyond these are not drawn.
const EARLIER_DASHES: [&[f32]; 4] = [&[], &[4.0, 1.5], &[1.0, 1.5], &[5.0, 1.5, 1.0, 1.5]];

/// With more points than this, the lesser ones are labeled by their numbers alone.
const MOST_POINTS_IN_FULL: usize = 4;
/// With more than this, even the numbers would hide one another.
const MOST_POINTS_NUMBERED: usize = 12;

/// One of a test's several points.
pub struct GaugedPoint {
    pub flow: Flow,
    pub residual: Pressure,
    pub is_rated: bool,
}

/// The supply that an earlier test of the same hydrant found.
pub struct EarlierCurve {
    pub label: String,
    pub supply: Supply,
}

/// A place on the graph.
#[derive(Clone, Copy)]
pub struct FlowAtPressure {
    pub flow: Flow,
    pub pressure: Pressure,
}

impl FlowAtPressure {
    pub fn new(flow: Flow, pressure: Pressure) -> Self {
        Self { flow, pressure }
    }
}

/// A line across the whole plot at one pressure.
pub struct PressureLevel {
    pub pressure: Pressure,
    pub stroke: Stroke,
}

/// A supply's line between two flows.
pub struct SupplyLine {
    pub supply: Supply,
    pub from: Flow,
    /// `None` for a line that runs on to the edge of the plot.
    pub to: Option<Flow>,
    pub stroke: Stroke,
}

/// A straight part of the line of a demand.
pub struct DemandLine {
    pub from: FlowAtPressure,
    pub to: FlowAtPressure,
    pub stroke: Stroke,
}

/// A point that gets a marker and a label.
pub struct NamedPoint {
    /// Empty for a point that gets only its marker.
    pub name: Cow<'static, str>,
    pub at: FlowAtPressure,
    pub marker: Marker,
    pub figures: PointFigures,
}

/// What a point's label says under its name.
#[derive(Clone, Copy)]
pub enum PointFigures {
    /// Its pressure, as it was read from the gauge.
    Static,
    /// Its flow, and its pressure as it was read from the gauge.
    Measured,
    /// Its flow, and its pressure with one place fewer.
    Derived,
    Nothing,
}

/// Everything on the graph. Each list is in the order of drawing.
#[derive(Default)]
pub struct SupplyScene {
    pub levels: Vec<PressureLevel>,
    pub supplies: Vec<SupplyLine>,
    pub demands: Vec<DemandLine>,
    pub points: Vec<NamedPoint>,
    pub keys: Vec<LegendKey>,
}

impl SupplyScene {
    pub fn new(
        rating: &Rating,
        points: &[GaugedPoint],
        design: Option<&Design>,
        earlier: &[EarlierCurve],
        units: System,
        accent: Color,
    ) -> Self {
        let mut scene = Self::default();
        scene.add_results(rating, points, accent);

        // Earlier tests are drawn first, to lie under this one, but come last in the legend.
        let earlier_keys = scene.add_earlier(earlier);

        let has_demand = design.is_some_and(|design| design.demand.is_some());
        scene.add_tested_supply(rating, has_demand, accent);
        scene.add_key(RATING_LINE, units.brief(RATING_PRESSURE));
        scene.add_lesser_points(points, design.is_some(), accent);

        if let Some(design) = design {
            scene.add_design(design, rating.target);
            scene.add_demand(design);
        }

        scene.keys.extend(earlier_keys);
        scene
    }

    /// Adds the points that were measured, and those that were projected from them.
    fn add_results(&mut self, rating: &Rating, points: &[GaugedPoint], accent: Color) {
        let measured = rating.measured;
        let square = Marker::solid(MarkerShape::Square, accent);
        let circle = Marker::solid(MarkerShape::Circle, accent);
        let triangle = Marker::solid(MarkerShape::Triangle, accent);
        let hollow = Marker::hollow(MarkerShape::Triangle, accent);

        let name = match points.iter().position(|point| point.is_rated) {
            Some(index) => format!("Point {}, rated", index + 1).into(),
            None => "Test".into(),
        };
        self.points.push(NamedPoint {
            name: "Static".into(),
            at: FlowAtPressure::new(Flow(0.0), measured.static_pressure),
            marker: square,
            figures: PointFigures::Static,
        });
        self.points.push(NamedPoint {
            name,
            at: FlowAtPressure::new(measured.flow, measured.residual),
            marker: circle,
            figures: PointFigures::Measured,
        });

        self.add_point("Projected", rating.flow_at_20, RATING_PRESSURE, triangle);
        self.add_level(RATING_PRESSURE, RATING_LINE);

        if rating.has_own_target() {
            self.add_point("Target", rating.flow_at_target, rating.target, hollow);
            self.add_level(rating.target, TARGET_LINE);
        }
        if rating.is_half_static() {
            self.add_point("Rated", rating.rated_flow, rating.rated_at, hollow);
        }
    }

    /// Adds the points that the test is not rated by. The supply's line need not pass through them.
    fn add_lesser_points(&mut self, points: &[GaugedPoint], has_design: bool, accent: Color) {
        let marker = Marker::hollow(MarkerShape::Square, accent);

        for (number, point) in (1..).zip(points) {
            if point.is_rated {
                continue;
            }

            // A design's own labels need the room, and the table of points has the figures.
            let (name, figures) = if points.len() <= MOST_POINTS_IN_FULL && has_design {
                (format!("Point {number}"), PointFigures::Nothing)
            } else if points.len() <= MOST_POINTS_IN_FULL {
                (format!("Point {number}"), PointFigures::Measured)
            } else if points.len() <= MOST_POINTS_NUMBERED {
                (format!("{number}"), PointFigures::Nothing)
            } else {
                (String::new(), PointFigures::Nothing)
            };
            self.points.push(NamedPoint {
                name: name.into(),
                at: FlowAtPressure::new(point.flow, point.residual),
                marker,
                figures,
            });
        }

        if points.len() > MOST_POINTS_IN_FULL {
            self.keys.push(LegendKey::marker(marker, "Other points"));
        }
    }

    /// Adds the lines of earlier tests, and returns their keys.
    fn add_earlier(&mut self, earlier: &[EarlierCurve]) -> Vec<LegendKey> {
        let mut keys = Vec::new();
        for (EarlierCurve { label, supply }, dash) in earlier.iter().zip(EARLIER_DASHES) {
            let stroke = Stroke {
                color: EARLIER,
                width: 0.7,
                dash,
            };
            let end = Flow(supply.flow_at(RATING_PRESSURE).0.max(supply.flow.0));

            self.add_supply(*supply, Flow(0.0), Some(end), stroke);
            keys.push(LegendKey::line(stroke, label));
        }
        keys
    }

    /// Adds this test's line, which is solid as far as it was measured and dashed elsewhere.
    fn add_tested_supply(&mut self, rating: &Rating, has_demand: bool, accent: Color) {
        let curve = rating.curve;
        let solid = Stroke::solid(accent, 1.6);
        let dashed = Stroke {
            dash: &[4.5, 2.5],
            ..solid
        };

        // With a demand on the graph the line runs on, so that the two can be compared anywhere.
        // Otherwise it ends at the last point so far.
        let flows = self.points.iter().map(|point| point.at.flow.0);
        let last = Flow(flows.fold(0.0, f64::max));
        let end = if has_demand { None } else { Some(last) };

        if rating.is_theoretical() {
            let marker = Marker::hollow(MarkerShape::Circle, accent);
            self.add_point("Artificial drop", curve.flow, curve.residual, marker);
            self.add_supply(curve, Flow(0.0), end, dashed);
            self.add_key(dashed, "Theoretical supply");
            return;
        }

        self.add_supply(curve, Flow(0.0), Some(curve.flow), solid);
        self.add_key(solid, "As tested");

        self.add_supply(curve, curve.flow, end, dashed);
        if last > curve.flow {
            self.add_key(dashed, "Projected");
        }
    }

    /// Adds the design supply, if any adjustment changed it, and the needed fire flow.
    fn add_design(&mut self, design: &Design, target: Pressure) {
        if design.steps.iter().any(|step| step.before != step.after) {
            let end = match design.demand {
                Some(_) => None,
                None => Some(design.flow_at_target),
            };
            let marker = Marker::hollow(MarkerShape::Triangle, DESIGN);

            self.add_supply(design.supply, Flow(0.0), end, DESIGN_LINE);
            self.add_point("Design supply", design.flow_at_target, target, marker);
            self.add_key(DESIGN_LINE, "Design supply");
        }

        if let Some(fire_flow) = design.fire_flow {
            let marker = Marker::solid(MarkerShape::Cross, INK);
            self.add_point("Needed fire flow", fire_flow.needed, target, marker);
        }
    }

    /// Adds the sprinklers' demand and the hose allowance, where the design has them.
    fn add_demand(&mut self, design: &Design) {
        let Some(demand) = design.demand else {
            return;
        };

        let sprinklers = FlowAtPressure::new(demand.flow, demand.pressure);
        self.demands.push(DemandLine {
            from: FlowAtPressure::new(Flow(0.0), Pressure(0.0)),
            to: sprinklers,
            stroke: DEMAND_LINE,
        });
        let marker = Marker::solid(MarkerShape::Diamond, INK);
        self.add_point("Demand", demand.flow, demand.pressure, marker);
        self.add_key(DEMAND_LINE, "Demand");

        if demand.hose.0 > 0.0 {
            let total = demand.total();
            self.demands.push(DemandLine {
                from: sprinklers,
                to: FlowAtPressure::new(total, demand.pressure),
                stroke: HOSE_LINE,
            });
            let marker = Marker::hollow(MarkerShape::Diamond, INK);
            self.add_point("With hose", total, demand.pressure, marker);
            self.add_key(HOSE_LINE, "Hose allowance");
        }
    }

    fn add_level(&mut self, pressure: Pressure, stroke: Stroke) {
        self.levels.push(PressureLevel { pressure, stroke });
    }

    fn add_supply(&mut self, supply: Supply, from: Flow, to: Option<Flow>, stroke: Stroke) {
        self.supplies.push(SupplyLine {
            supply,
            from,
            to,
            stroke,
        });
    }

    fn add_point(&mut self, name: &'static str, flow: Flow, pressure: Pressure, marker: Marker) {
        self.points.push(NamedPoint {
            name: name.into(),
            at: FlowAtPressure::new(flow, pressure),
            marker,
            figures: PointFigures::Derived,
        });
    }

    fn add_key(&mut self, stroke: Stroke, text: impl Into<String>) {
        self.keys.push(LegendKey::line(stroke, text));
    }
}
