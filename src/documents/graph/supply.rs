//! The water supply graph (4.13.4). Flow is spaced by its 1.85th power, so a supply is a
//! straight line.

use super::axis::Axis;
use super::canvas::Canvas;
use super::labels::{self, LabeledPoint};
use super::legend::Legend;
use super::pen::Pen;
use super::plot::{Plot, PlotDesign};
use super::supply_scene::{
    EarlierCurve, FlowAtPressure, GaugedPoint, NamedPoint, PointFigures, SupplyLine, SupplyScene,
};
use crate::hydraulics::{CURVE_EXPONENT, Rating};
use crate::model::units::{Flow, Pressure, System};
use crate::typeset::layout::{Color, Point};

// Each axis reaches at least this many times the greatest value on it.
const FLOW_HEADROOM: f64 = 1.06;
const PRESSURE_HEADROOM: f64 = 1.13;

const MOST_FLOW_STEPS: usize = 13;
const MOST_PRESSURE_STEPS: usize = 11;

/// The flow axis is scaled for at least this flow, in the graph's units.
const LEAST_FLOW_RANGE: f64 = 10.0;

pub struct SupplyGraph<'a> {
    pub rating: &'a Rating,
    /// Empty for a test of one point.
    pub points: &'a [GaugedPoint],
    /// The hydrant's earlier tests, latest first.
    pub earlier: &'a [EarlierCurve],
    pub units: System,
    pub accent: Color,
    /// Whether to show the test alone, without its design supply and demands.
    pub is_plain: bool,
}

impl SupplyGraph<'_> {
    pub fn draw(&self, canvas: &Canvas) {
        let Some(pen) = Pen::new(canvas) else { return };
        let units = self.units;

        let design = if self.is_plain {
            None
        } else {
            self.rating.design.as_deref()
        };
        let mut scene = SupplyScene::new(
            self.rating,
            self.points,
            design,
            self.earlier,
            units,
            self.accent,
        );
        let legend = Legend::new(&pen, std::mem::take(&mut scene.keys));

        let (x, y) = self.axes(&scene);
        let plot_design = PlotDesign {
            x,
            y,
            x_title: &format!("Flow ({}), N^1.85 scale", units.unit::<Flow>()),
            y_title: &format!("Pressure ({})", units.unit::<Pressure>()),
            legend_height: legend.height(),
            is_x_numbered: true,
        };
        let Some(plot) = Plot::draw(&pen, &plot_design) else {
            return;
        };

        // The axis is in the graph's units, which need not be those of a `Flow`.
        let edge = Flow(x.end() / units.value(Flow(1.0)));
        let lines = self.draw_lines(&pen, &plot, &scene, edge);

        let points: Vec<_> = scene
            .points
            .iter()
            .map(|point| self.labeled(&plot, point))
            .collect();
        labels::draw(&pen, &points, &lines, plot.inside);
        legend.draw(&pen);
    }

    /// The axes of flow and of pressure, long enough for everything in the scene.
    fn axes(&self, scene: &SupplyScene) -> (Axis, Axis) {
        let units = self.units;
        let mut most_flow = LEAST_FLOW_RANGE;
        let mut most_pressure = 0.0_f64;

        // Demand lines need no look of their own, since each of them ends at a point.
        for point in &scene.points {
            most_flow = most_flow.max(units.value(point.at.flow));
            most_pressure = most_pressure.max(units.value(point.at.pressure));
        }
        for line in &scene.supplies {
            most_pressure = most_pressure.max(units.value(line.supply.static_pressure));
        }
        for level in &scene.levels {
            most_pressure = most_pressure.max(units.value(level.pressure));
        }

        (
            Axis::reaching(most_flow * FLOW_HEADROOM, MOST_FLOW_STEPS, CURVE_EXPONENT),
            Axis::linear(most_pressure * PRESSURE_HEADROOM, MOST_PRESSURE_STEPS),
        )
    }

    /// Draws every line, and returns their ends for the labels to avoid. `edge` is the flow at the
    /// plot's right edge.
    fn draw_lines(
        &self,
        pen: &Pen,
        plot: &Plot,
        scene: &SupplyScene,
        edge: Flow,
    ) -> Vec<[Point; 2]> {
        let mut drawn = Vec::new();
        let mut draw = |from, to, stroke| {
            let ends = [self.locate(plot, from), self.locate(plot, to)];
            pen.line(&ends, stroke);
            drawn.push(ends);
        };

        for level in &scene.levels {
            let from = FlowAtPressure::new(Flow(0.0), level.pressure);
            let to = FlowAtPressure::new(edge, level.pressure);
            draw(from, to, level.stroke);
        }
        for line in &scene.supplies {
            if let Some([from, to]) = visible_ends(line, edge) {
                draw(from, to, line.stroke);
            }
        }
        for line in &scene.demands {
            draw(line.from, line.to, line.stroke);
        }
        drawn
    }

    fn locate(&self, plot: &Plot, at: FlowAtPressure) -> Point {
        plot.at(self.units.value(at.flow), self.units.value(at.pressure))
    }

    fn labeled<'p>(&self, plot: &Plot, point: &'p NamedPoint) -> LabeledPoint<'p> {
        let units = self.units;
        let FlowAtPressure { flow, pressure } = point.at;

        let values = match point.figures {
            PointFigures::Static => units.show(pressure),
            PointFigures::Measured => format!("{} at {}", units.show(flow), units.show(pressure)),
            PointFigures::Derived => format!("{} at {}", units.show(flow), units.brief(pressure)),
            PointFigures::Nothing => String::new(),
        };

        LabeledPoint {
            at: self.locate(plot, point.at),
            marker: point.marker,
            name: &point.name,
            values,
        }
    }
}

/// The part of a supply's line that is on the plot, if any is. It stops at the flow `edge`, and
/// where its pressure falls to zero.
fn visible_ends(line: &SupplyLine, edge: Flow) -> Option<[FlowAtPressure; 2]> {
    let supply = line.supply;
    let has_pressure = supply.static_pressure.0 > 0.0;
    if !has_pressure {
        return None;
    }

    let flow_at_zero =
        supply.flow * (supply.static_pressure / supply.drop()).powf(1.0 / CURVE_EXPONENT);
    let to = Flow(line.to.unwrap_or(edge).0.min(edge.0).min(flow_at_zero.0));
    if to > line.from {
        Some([line.from, to].map(|flow| FlowAtPressure::new(flow, supply.pressure_at(flow))))
    } else {
        None
    }
}
