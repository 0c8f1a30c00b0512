use proptest::prelude::*;

use super::*;
use crate::documents::palette::GRID;
use crate::model::units::{Flow, Pressure, System};
use crate::testing::{assert_near, one_test, seeded};
use crate::typeset::fonts::Fonts;
use crate::typeset::layout::{AreaContent, Color, Item, Point, Rect};

const AREA: Rect = Rect::new(0.0, 0.0, 400.0, 210.0);
const ACCENT: Color = Color(0x12_3456);

/// The items of a supply graph.
struct Drawing(Vec<Item>);

/// A label of the flow axis.
#[derive(Clone, Copy, Debug)]
struct FlowTick {
    value: f64,
    /// The x of the label's middle.
    x: f64,
}

impl Drawing {
    fn of(changes: &str, units: System) -> Self {
        Self::with_points(changes, &[], units)
    }

    fn with_points(changes: &str, points: &[GaugedPoint], units: System) -> Self {
        let fonts = Fonts::default();
        let rating = one_test(changes, "").rating.unwrap();
        let graph = SupplyGraph {
            rating: &rating,
            points,
            earlier: &[],
            units,
            accent: ACCENT,
            is_plain: false,
        };

        let canvas = Canvas::new(AREA, &fonts);
        graph.draw(&canvas);
        Self(canvas.into_items())
    }

    /// Each upright text, with the box that its capitals fill.
    fn texts(&self) -> Vec<(&str, Rect)> {
        let fonts = Fonts::default();
        let mut texts = Vec::new();
        for item in &self.0 {
            if let Item::Text(run) = item
                && !run.is_turned
            {
                let width = fonts.width(run.face, run.size, &run.text);
                let cap_height = 0.72 * run.size;
                let rect = Rect::new(run.at.x, run.at.y - cap_height, width, cap_height);
                texts.push((run.text.as_str(), rect));
            }
        }
        texts
    }

    /// The flow axis's labels, which are the lowest numbers in the drawing.
    fn flow_ticks(&self) -> Vec<FlowTick> {
        let mut numbers = Vec::new();
        let mut lowest = 0.0_f32;
        for (text, rect) in self.texts() {
            if let Ok(value) = text.replace(',', "").parse() {
                numbers.push((value, rect));
                lowest = lowest.max(rect.y);
            }
        }

        let mut ticks = Vec::new();
        for (value, rect) in numbers {
            if rect.y == lowest {
                let x = f64::from(rect.center().x);
                ticks.push(FlowTick { value, x });
            }
        }
        ticks
    }

    /// Where a flow should lie, going by the first and last labels of the axis.
    fn x_of(&self, flow: f64) -> f64 {
        let ticks = self.flow_ticks();
        let first = ticks[0];
        let last = ticks[ticks.len() - 1];
        first.x + (last.x - first.x) * (flow / last.value).powf(1.85)
    }

    /// Where a pressure should lie, going by the labels of its axis, which are furthest left.
    fn y_of(&self, pressure: f64) -> f64 {
        let mut ticks = Vec::new();
        for (text, rect) in self.texts() {
            if let Ok(value) = text.replace(',', "").parse::<f64>() {
                ticks.push((rect.right(), value, f64::from(rect.center().y)));
            }
        }
        let edge = ticks.iter().map(|tick| tick.0).fold(f32::MAX, f32::min);
        ticks.retain(|tick| tick.0 < edge + 1.0);

        let ((_, low, low_y), (_, high, high_y)) = (ticks[0], ticks[ticks.len() - 1]);
        low_y + (high_y - low_y) * (pressure - low) / (high - low)
    }

    /// Each label's box, with the place that its figures stand for.
    fn labels(&self) -> Vec<(Rect, Point)> {
        let texts = self.texts();
        let mut labels = Vec::new();
        for (&(title, name), &(text, values)) in texts.iter().zip(&texts[1..]) {
            let figures = text
                .split(' ')
                .filter_map(|word| word.replace(',', "").parse().ok());
            let (flow, pressure) = match figures.collect::<Vec<f64>>()[..] {
                [flow, pressure] => (flow, pressure),
                [pressure] if title == "Static" => (0.0, pressure),
                _ => continue,
            };

            let rect = Rect::new(
                name.x.min(values.x),
                name.y,
                name.width.max(values.width),
                values.bottom() - name.y,
            );
            labels.push((
                rect,
                Point::new(self.x_of(flow) as f32, self.y_of(pressure) as f32),
            ));
        }
        labels
    }

    /// Every line but the grid's, each with whether it leads to a label.
    fn lines(&self) -> Vec<([Point; 2], bool)> {
        let mut lines = Vec::new();
        for item in &self.0 {
            if let Item::Line(points, stroke) = item
                && stroke.color != GRID
            {
                let is_leader = (stroke.width - labels::LEADER.width).abs() < 0.02;
                lines.push(([points[0], points[1]], is_leader));
            }
        }
        lines
    }

    /// The supply's lines, each with whether it is dashed.
    fn supply(&self) -> Vec<(&[Point], bool)> {
        let mut lines = Vec::new();
        for item in &self.0 {
            if let Item::Line(points, stroke) = item
                && stroke.color == ACCENT
            {
                lines.push((points.as_slice(), !stroke.dash.is_empty()));
            }
        }
        lines
    }

    fn has_circle_at(&self, x: f32) -> bool {
        self.0.iter().any(|item| match item {
            Item::Area(rect, AreaContent::Ellipse(_)) => (rect.center().x - x).abs() < 0.1,
            _ => false,
        })
    }
}

#[test]
fn labels_are_centered_on_round_ticks_at_any_scale() {
    for flow in [30, 55, 100, 333, 787, 1400, 2900, 8300, 15_000] {
        for units in [System::Us, System::Metric] {
            let drawing = Drawing::of(&format!("pitot=; flow={flow}"), units);
            let ticks = drawing.flow_ticks();
            assert!(
                ticks.len() >= 5 && ticks[0].value == 0.0,
                "{flow}: {ticks:?}"
            );

            for FlowTick { value, x } in ticks {
                let is_round = value % 5.0 == 0.0;
                let is_centered = (x - drawing.x_of(value)).abs() < 0.2;
                assert!(is_round && is_centered, "{flow}: {value} at {x}");
            }
        }
    }
}

#[test]
fn the_supply_is_straight_solid_to_the_test_and_dashed_beyond() {
    let drawing = Drawing::of("", System::Us);
    let [(&[start, test], false), (&[_, end], true), ..] = drawing.supply()[..] else {
        panic!("expected two lines")
    };

    for (point, flow) in [(start, 0.0), (test, 839.25), (end, 1518.93)] {
        assert_near(f64::from(point.x), drawing.x_of(flow), 0.003);
    }

    let slope = |to: Point| f64::from((to.y - start.y) / (to.x - start.x));
    assert_near(slope(test), slope(end), 0.002);

    // The pressure falls by 20 psi to the test, and by 60 psi to the end.
    let share_of_drop = f64::from((test.y - start.y) / (end.y - start.y));
    assert_near(share_of_drop, 20.0 / 60.0, 0.003);

    assert!(drawing.has_circle_at(test.x));
}

#[test]
fn no_label_covers_another_or_leaves_the_figure() {
    let every_demand = "demand_flow=300; demand_pressure=55; hose_allowance=100; \
                        needed_fire_flow=1500; site_elevation=420; target=25";

    for residual in [10, 19, 21, 40, 60, 79] {
        for demand in ["", every_demand] {
            let drawing = Drawing::of(&format!("residual={residual}; {demand}"), System::Us);
            let texts = drawing.texts();

            for (index, (text, rect)) in texts.iter().enumerate() {
                let is_inside = rect.x >= 0.0 && rect.right() <= AREA.width && rect.y >= 0.0;
                assert!(is_inside, "{text} is outside at {residual}");

                for (_, other) in &texts[..index] {
                    let overlap = rect.overlap(other);
                    assert!(overlap == 0.0, "{text} overlaps at {residual} {demand}");
                }
            }
        }
    }
}

fn gap(point: Point, rect: &Rect) -> f32 {
    let across = (rect.x - point.x).max(point.x - rect.right()).max(0.0);
    across.hypot((rect.y - point.y).max(point.y - rect.bottom()).max(0.0))
}

fn assert_labels_are_plain(drawing: &Drawing, case: &str) {
    let (labels, lines) = (drawing.labels(), drawing.lines());
    assert!(labels.len() >= 3, "{case}");

    for (index, (rect, own)) in labels.iter().enumerate() {
        let is_nearest = labels
            .iter()
            .all(|(_, other)| other == own || gap(*own, rect) < gap(*other, rect));
        let is_joined = lines.iter().any(|&([from, to], is_leader)| {
            is_leader && (from.x - own.x).hypot(from.y - own.y) < 2.0 && gap(to, rect) < 3.0
        });
        assert!(is_nearest || is_joined, "label {index} is astray in {case}");

        for ([from, to], _) in &lines {
            for share in (0..=400).map(|step| step as f32 / 400.0) {
                let point = from.offset((to.x - from.x) * share, (to.y - from.y) * share);
                assert!(
                    gap(point, rect) > 0.0,
                    "a line strikes label {index} in {case}"
                );
            }
        }
        for (other, _) in &labels[..index] {
            assert!(
                rect.overlap(other) == 0.0,
                "label {index} is covered in {case}"
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn each_label_is_nearest_its_marker_or_joined_to_it_and_no_line_strikes_it(
        static_psi in 30..150_u32,
        drop_percent in 3..85_u32,
        flow in 150..4000_u32,
        rise in proptest::option::of(1..20_u32),
        needed in proptest::option::of(500..5000_u32),
        demand in proptest::option::of((100..2500_u32, 20..120_u32, 0..3_u32)),
        target in proptest::option::of(21..29_u32),
        is_metric: bool,
    ) {
        let residual = static_psi - (static_psi * drop_percent).div_ceil(100);
        let mut case = format!("static={static_psi}; residual={residual}; pitot=; flow={flow}");
        if let Some(rise) = rise {
            case += &format!("; elevation=400; site_elevation={}", 400 + rise);
        }
        if let Some(needed) = needed {
            case += &format!("; needed_fire_flow={needed}");
        }
        if let Some((flow, psi, hoses)) = demand {
            case += &format!("; demand_flow={flow}; demand_pressure={psi}");
            case += &format!("; hose_allowance={}", 250 * hoses);
        }
        if let Some(target) = target {
            case += &format!("; target={target}");
        }

        let units = if is_metric { System::Metric } else { System::Us };
        assert_labels_are_plain(&Drawing::of(&case, units), &case);
    }
}

#[test]
fn a_long_name_in_the_sketch_is_shown_whole() {
    let fonts = Fonts::default();
    let name = "NORTH-CAMPUS-FH-2026-000417";
    let hydrant = || SketchedHydrant {
        name: name.into(),
        figures: vec!["1,034.2 / 1,020.4 kPa".into()],
        is_gauged: true,
        streams: 1,
    };
    let sketch = Sketch {
        hydrants: vec![hydrant(), hydrant()],
        summarize: &|_| hydrant(),
        main: "12 in ductile iron, looped at both ends".into(),
        point: None,
        accent: ACCENT,
    };

    let canvas = Canvas::new(Rect::new(0.0, 0.0, 120.0, 205.0), &fonts);
    sketch.draw(&canvas);
    let drawing = Drawing(canvas.into_items());
    let texts = drawing.texts();

    let all: String = texts.iter().map(|(text, _)| *text).collect();
    assert!(all.contains(name) && !all.contains('…'), "{all}");
    assert!(texts.iter().all(|(_, rect)| rect.right() <= 120.0));
}

#[test]
fn each_of_several_points_has_a_label_that_covers_no_other() {
    for count in [2, 4, 8] {
        // They lie on the curve of the rated point, which is 1,000 gpm at 80 and 40 psi.
        let mut points = Vec::new();
        for number in 1..=count {
            let share = f64::from(number) / f64::from(count);
            points.push(GaugedPoint {
                flow: Flow(1000.0 * share),
                residual: Pressure((80.0 - 40.0 * share.powf(1.85)).round()),
                is_rated: number == count,
            });
        }

        let drawing = Drawing::with_points("residual=40; pitot=; flow=1000", &points, System::Us);
        let texts = drawing.texts();
        let has = |wanted: &str| texts.iter().any(|(text, _)| *text == wanted);
        assert!(has(&format!("Point {count}, rated")));
        assert!(has(if count <= 4 { "Point 1" } else { "1" }));

        for (index, (text, rect)) in texts.iter().enumerate() {
            for (_, other) in &texts[..index] {
                assert!(rect.overlap(other) == 0.0, "{text} overlaps among {count}");
            }
        }
    }
}
