//! A program's map: the positions of its hydrants to scale, each marked with its class.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::axis::Axis;
use super::canvas::Canvas;
use super::legend::{Legend, LegendKey};
use super::marker::{Marker, MarkerShape};
use super::pen::Pen;
use super::style::{Lettering, stroked};
use crate::documents::palette::{GRID, INK};
use crate::model::units::{Length, System};
use crate::model::{Class, Coordinates};
use crate::support::words;
use crate::typeset::layout::{Color, Point, Rect, Stroke};

/// The least space between the hydrants and the frame.
const PADDING: f32 = 25.0;

/// On a map of more hydrants than this, a spot is as wide as a marker.
const CROWDED_COUNT: usize = 5000;
/// The width of a spot on any other map.
const FINE_SPOT_WIDTH: f32 = 0.5;

/// Markers with a smaller radius than this are all drawn as squares.
const LEAST_SHAPED_RADIUS: f32 = 1.2;

const LEAST_SCALE_BAR_LENGTH: f64 = 50.0;

const UNRATED: Color = Color(0xb9_bec6);
/// The size of the marker of a hydrant with no class, as a share of the others' size.
const UNRATED_SHARE: f32 = 0.55;

/// Where a hydrant is, in degrees.
#[derive(Clone, Copy)]
pub struct Position {
    pub latitude: f64,
    pub longitude: f64,
    /// `None` for a hydrant with no usable test.
    pub class: Option<Class>,
}

/// Draws the map, with a scale bar, a north arrow and a legend.
pub fn positions(canvas: &Canvas, positions: &[Position], units: System) {
    let Some(pen) = Pen::new(canvas) else { return };
    if positions.is_empty() {
        return;
    }

    let legend = Legend::new(&pen, legend_keys());
    let height = pen.height - legend.height() - 4.0;
    let frame = Rect::new(0.5, 0.5, pen.width - 1.0, height);
    pen.rect(frame, stroked(GRID, 0.6));

    let projection = MapProjection::fitting(positions, frame);
    draw_hydrants(&pen, positions, &projection);
    draw_scale_bar(&pen, frame, projection.feet_per_point, units);
    draw_north_arrow(&pen, frame);

    let outside = positions
        .iter()
        .filter(|position| !projection.shows(position))
        .count();
    if outside > 0 {
        let hydrants = words::count(outside, "hydrant");
        let note = format!("Not shown: {hydrants} far from the rest. Check the coordinates.");
        let at = Point::new(frame.x + 8.0, frame.y + 10.0);
        pen.text(&note, at, Lettering::NOTE);
    }

    legend.draw(&pen);
}

/// Which part of the Earth the map shows, and how that is laid on the canvas.
struct MapProjection {
    latitudes: RangeInclusive<f64>,
    longitudes: RangeInclusive<f64>,
    /// Where the middle of both ranges lies on the canvas.
    center: Point,
    /// The length of a degree of longitude, which shortens away from the equator.
    feet_per_degree_east: f64,
    feet_per_point: f64,
}

impl MapProjection {
    /// Fits the positions into a frame. There must be at least one.
    fn fitting(positions: &[Position], frame: Rect) -> Self {
        let latitudes = usual_range(positions.iter().map(|at| at.latitude).collect());
        let longitudes = usual_range(positions.iter().map(|at| at.longitude).collect());
        let feet_per_degree_east =
            Coordinates::FEET_A_DEGREE * middle(&latitudes).to_radians().cos();

        let feet_wide = (longitudes.end() - longitudes.start()) * feet_per_degree_east;
        let feet_high = (latitudes.end() - latitudes.start()) * Coordinates::FEET_A_DEGREE;
        let to_fit_width = feet_wide / f64::from(frame.width - 2.0 * PADDING);
        let to_fit_height = feet_high / f64::from(frame.height - 2.0 * PADDING);

        Self {
            latitudes,
            longitudes,
            center: frame.center(),
            feet_per_degree_east,
            feet_per_point: to_fit_width.max(to_fit_height).max(1.0),
        }
    }

    fn shows(&self, position: &Position) -> bool {
        self.latitudes.contains(&position.latitude) && self.longitudes.contains(&position.longitude)
    }

    fn locate(&self, position: &Position) -> Point {
        let feet_east = (position.longitude - middle(&self.longitudes)) * self.feet_per_degree_east;
        let feet_south = (middle(&self.latitudes) - position.latitude) * Coordinates::FEET_A_DEGREE;

        let dx = feet_east / self.feet_per_point;
        let dy = feet_south / self.feet_per_point;
        self.center.offset(dx as f32, dy as f32)
    }
}

/// The range of some coordinates, without any so far from the rest that they must be mistakes.
/// One of those would shrink the whole town to a dot.
fn usual_range(mut degrees: Vec<f64>) -> RangeInclusive<f64> {
    degrees.sort_by(f64::total_cmp);
    let tenth = degrees.len() / 10;
    let low = degrees[tenth];
    let high = degrees[degrees.len() - 1 - tenth];

    // A value may lie beyond the middle eight tenths by three times their range, and a little
    // more in case that range is next to nothing.
    let reach = 3.0 * (high - low) + 0.05;
    degrees.retain(|value| (low - reach..=high + reach).contains(value));

    degrees[0]..=degrees[degrees.len() - 1]
}

fn middle(range: &RangeInclusive<f64>) -> f64 {
    (range.start() + range.end()) / 2.0
}

/// A hydrant at its place on the canvas.
#[derive(Clone, Copy)]
struct MapDot {
    at: Point,
    class: Option<Class>,
}

impl MapDot {
    /// A weaker class has a higher priority, and no class at all has the lowest.
    fn priority(&self) -> (bool, Reverse<Option<Class>>) {
        (self.class.is_some(), Reverse(self.class))
    }
}

fn draw_hydrants(pen: &Pen, positions: &[Position], projection: &MapProjection) {
    // The more hydrants there are, the smaller their markers.
    let radius = (70.0 / (positions.len() as f32).sqrt()).clamp(0.9, Marker::RADIUS);
    let spot_width = if positions.len() > CROWDED_COUNT {
        2.0 * radius
    } else {
        FINE_SPOT_WIDTH
    };

    for dot in visible_dots(positions, projection, spot_width) {
        let Marker {
            mut shape, color, ..
        } = marker(dot.class);
        if radius < LEAST_SHAPED_RADIUS {
            shape = MarkerShape::Square;
        }

        let share = if dot.class.is_some() {
            1.0
        } else {
            UNRATED_SHARE
        };
        pen.shape(dot.at, shape, radius * share, color);
    }
}

/// The dots to draw, with the weakest last so that they lie on top. Where hydrants fall on one
/// spot only the weakest is kept, which also bounds the file's size.
fn visible_dots(
    positions: &[Position],
    projection: &MapProjection,
    spot_width: f32,
) -> Vec<MapDot> {
    let mut spots = BTreeMap::new();
    for position in positions {
        if !projection.shows(position) {
            continue;
        }

        let at = projection.locate(position);
        let dot = MapDot {
            at,
            class: position.class,
        };
        let spot = ((at.x / spot_width) as i32, (at.y / spot_width) as i32);
        let kept = spots.entry(spot).or_insert(dot);
        if dot.priority() > kept.priority() {
            *kept = dot;
        }
    }

    let mut dots: Vec<MapDot> = spots.into_values().collect();
    dots.sort_by_key(MapDot::priority);
    dots
}

fn marker(class: Option<Class>) -> Marker {
    let Some(class) = class else {
        return Marker::solid(MarkerShape::Circle, UNRATED);
    };

    let shape = match class {
        Class::AA => MarkerShape::Circle,
        Class::A => MarkerShape::Square,
        Class::B => MarkerShape::Diamond,
        Class::C => MarkerShape::Triangle,
    };
    Marker::solid(shape, Color(class.rgb()))
}

fn legend_keys() -> Vec<LegendKey> {
    let mut keys = Vec::with_capacity(Class::STRONGEST_FIRST.len() + 1);
    for class in Class::STRONGEST_FIRST {
        let text = format!("Class {}", class.name());
        keys.push(LegendKey::marker(marker(Some(class)), text));
    }
    keys.push(LegendKey::marker(marker(None), "No class"));
    keys
}

/// Draws a bar of a round length in the frame's bottom left corner.
fn draw_scale_bar(pen: &Pen, frame: Rect, feet_per_point: f64, units: System) {
    let per_point = units.value(Length(feet_per_point));
    let length = Axis::linear(per_point * LEAST_SCALE_BAR_LENGTH, 1).step;

    let start = Point::new(frame.x + 8.0, frame.bottom() - 8.0);
    let end = start.offset((length / per_point) as f32, 0.0);
    let bracket = [start.offset(0.0, -3.0), start, end, end.offset(0.0, -3.0)];
    pen.line(&bracket, Stroke::solid(INK, 0.7));

    let label = format!("{} {}", words::figure(length, 0), units.unit::<Length>());
    pen.text(&label, end.offset(4.0, -1.5), Lettering::LABEL);
}

/// Draws the arrow in the frame's top right corner.
fn draw_north_arrow(pen: &Pen, frame: Rect) {
    let at = Point::new(frame.right() - 12.0, frame.y + 18.0);
    let corners = [(0.0, -4.0), (3.5, 7.0), (0.0, 4.5), (-3.5, 7.0)];
    pen.polygon(at, &corners, INK);
    pen.text("N", at.offset(0.0, -9.0), Lettering::BOLD.centered());
}
