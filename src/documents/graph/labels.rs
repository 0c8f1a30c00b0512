//! Draws the points of a graph with their labels.

use plotters::style::text_anchor::HPos;

use super::label_space::{LabelSize, LabelSpace};
use super::marker::Marker;
use super::pen::Pen;
use super::style::{Lettering, filled};
use crate::documents::palette::MUTED;
use crate::typeset::layout::{Color, Point, Rect, Stroke};

const LINE_HEIGHT: f32 = 8.4;
/// The space to the left and to the right of a label's text.
const PADDING: f32 = 1.5;
pub const LEADER: Stroke = Stroke::solid(MUTED, 0.45);

pub struct LabeledPoint<'a> {
    pub at: Point,
    pub marker: Marker,
    /// The label's first line, which says what the point is. Empty where it gets no label.
    pub name: &'a str,
    /// The label's second line, which may be empty.
    pub values: String,
}

/// The labels keep clear of `lines`, and within `inside`. Earlier points have the first choice.
pub fn draw(pen: &Pen, points: &[LabeledPoint], lines: &[[Point; 2]], inside: Rect) {
    let markers: Vec<Point> = points.iter().map(|point| point.at).collect();
    let space = LabelSpace {
        inside,
        markers: &markers,
        lines,
    };

    let named: Vec<&LabeledPoint> = points
        .iter()
        .filter(|point| !point.name.is_empty())
        .collect();
    let sizes: Vec<LabelSize> = named.iter().map(|point| size(pen, point)).collect();
    let places = space.places(&sizes);

    for leader in places.iter().filter_map(|place| place.leader) {
        pen.line(&leader, LEADER);
    }
    for (point, place) in named.iter().zip(&places) {
        draw_label(pen, point, place.rect);
    }

    // Markers go over the labels, and in reverse, so that the earliest ends up on top.
    for point in points.iter().rev() {
        pen.marker(point.at, point.marker);
    }
}

/// Its lines keep to the side that its point is on.
fn draw_label(pen: &Pen, point: &LabeledPoint, rect: Rect) {
    let offset = (point.at.x - rect.center().x) / rect.width;
    let (x, anchor) = if offset > 0.2 {
        (rect.right() - PADDING, HPos::Right)
    } else if offset < -0.2 {
        (rect.x + PADDING, HPos::Left)
    } else {
        (rect.center().x, HPos::Center)
    };
    let first_line = Point::new(x, rect.y + LINE_HEIGHT / 2.0);
    let second_line = first_line.offset(0.0, LINE_HEIGHT);

    pen.rect(rect, filled(Color::WHITE));
    pen.text(point.name, first_line, Lettering::NOTE.anchored(anchor));
    pen.text(&point.values, second_line, Lettering::BOLD.anchored(anchor));
}

fn size(pen: &Pen, point: &LabeledPoint) -> LabelSize {
    let name_width = pen.measure(point.name, Lettering::LABEL);
    let values_width = pen.measure(&point.values, Lettering::BOLD);
    let lines = if point.values.is_empty() { 1.0 } else { 2.0 };
    LabelSize {
        at: point.at,
        width: name_width.max(values_width) + 2.0 * PADDING,
        height: lines * LINE_HEIGHT,
    }
}
