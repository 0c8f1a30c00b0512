//! Everything that a page draws, in the order in which it draws it.

use hayro::kurbo::{
    Affine, BezPath, Line, ParamCurve, ParamCurveNearest, PathEl, Point, Rect, Shape,
};
use smol_str::SmolStr;

use crate::model::Area;

/// A filled box that is thinner than this, in points, is a line.
const THICKEST_RULE: f64 = 2.5;
/// How far a line may be off level or plumb, in points from end to end.
const MOST_SLANT: f64 = 0.6;

#[derive(Default)]
pub struct PageInk {
    pub letters: Vec<Letter>,
    pub marks: Vec<Mark>,
}

pub struct Letter {
    /// More than one character for a ligature.
    pub text: SmolStr,
    /// From where it begins to where the next would.
    pub baseline: Line,
    pub size: f64,
    pub color: [u8; 3],
    pub is_inkless: bool,
    pub is_cut_off: bool,
    /// Its place among all the page's letters and marks.
    pub order: usize,
}

/// Anything but a letter.
pub struct Mark {
    pub kind: MarkKind,
    /// For a picture, its edges.
    pub path: BezPath,
    /// The part of the page that it can have drawn on.
    pub reach: Rect,
    /// None for a picture or a pattern.
    pub color: Option<[u8; 3]>,
    /// Its place among all the page's letters and marks.
    pub order: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum MarkKind {
    Fill {
        is_even_odd: bool,
    },
    Stroke {
        width: f64,
    },
    /// One with a mask lets what is under it show through, as a scanned signature does.
    Picture {
        is_opaque: bool,
    },
}

impl Letter {
    /// Counted clockwise from level. None for a letter on a slant, as a watermark's is.
    fn quarter(&self) -> Option<usize> {
        let direction = self.baseline.p1 - self.baseline.p0;
        if direction.y == 0.0 && direction.x > 0.0 {
            return Some(0);
        }

        let quarters = direction.angle().to_degrees() / 90.0;
        let is_square = (quarters - quarters.round()).abs() < 0.05;
        is_square.then_some(quarters.round().rem_euclid(4.0) as usize)
    }

    /// The middle of its ink, once it is upright.
    pub fn middle(&self) -> Point {
        let foot = self.baseline.midpoint();
        Point::new(foot.x, foot.y - 0.35 * self.size)
    }
}

impl Mark {
    /// Whether it hides what was drawn at this point before it.
    pub fn covers(&self, point: Point) -> bool {
        if !self.reach.contains(point) {
            return false;
        }
        match self.kind {
            MarkKind::Fill { is_even_odd: true } => self.path.winding(point) % 2 != 0,
            MarkKind::Fill { is_even_odd: false } => self.path.winding(point) != 0,
            MarkKind::Picture { is_opaque } => is_opaque,
            MarkKind::Stroke { width } => {
                width > THICKEST_RULE && self.is_within(width / 2.0, point)
            }
        }
    }

    fn is_within(&self, distance: f64, point: Point) -> bool {
        self.path
            .segments()
            .any(|segment| segment.nearest(point, 0.1).distance_sq <= distance * distance)
    }

    /// Whether it would show on white paper.
    pub fn is_inked(&self) -> bool {
        self.color
            .is_some_and(|color| color.iter().any(|&part| part < 240))
    }

    /// One path may hold many shapes, such as all the boxes of a form.
    pub fn shapes(&self) -> impl Iterator<Item = &[PathEl]> {
        let elements = self.path.elements();
        elements.chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)))
    }

    /// The level and plumb lines that it draws.
    pub fn rules(&self) -> Vec<Rect> {
        let mut rules = Vec::new();
        if !self.is_inked() {
            return rules;
        }

        // A box inside another is a frame.
        let shapes: Vec<Rect> = self.shapes().map(|shape| shape.bounding_box()).collect();
        let is_a_frame = matches!(&shapes[..], [outer, inner] if outer.contains_rect(*inner));
        if is_a_frame || matches!(self.kind, MarkKind::Stroke { .. }) {
            for segment in self.path.segments() {
                let ends = Rect::from_points(segment.start(), segment.end());
                rules.extend(as_rule(ends, MOST_SLANT).filter(|_| segment.as_line().is_some()));
            }
        } else {
            rules.extend(
                shapes
                    .into_iter()
                    .filter_map(|shape| as_rule(shape, THICKEST_RULE)),
            );
        }
        rules
    }
}

/// The line down the middle of a box that is thin one way and not the other.
fn as_rule(shape: Rect, thickest: f64) -> Option<Rect> {
    let middle = shape.center();
    match (shape.width() <= thickest, shape.height() <= thickest) {
        (true, false) => Some(Rect::new(middle.x, shape.y0, middle.x, shape.y1)),
        (false, true) => Some(Rect::new(shape.x0, middle.y, shape.x1, middle.y)),
        _ => None,
    }
}

impl PageInk {
    /// The order of whatever is drawn next.
    pub fn count(&self) -> usize {
        self.letters.len() + self.marks.len()
    }

    /// Turns everything so that most letters are upright, and drops the others. Returns the turns.
    pub fn turn_upright(&mut self, sheet: Rect) -> u8 {
        let turns = self.usual_quarter();
        self.letters
            .retain(|letter| letter.quarter() == Some(turns.into()));
        if turns > 0 {
            self.apply(upright(sheet, turns));
        }
        turns
    }

    /// The direction that most letters run in.
    fn usual_quarter(&self) -> u8 {
        let mut counts = [0; 4];
        for quarter in self.letters.iter().filter_map(Letter::quarter) {
            counts[quarter] += 1;
        }
        // Of equal counts the last wins, and that should be the level one.
        (0..4)
            .rev()
            .max_by_key(|&quarter| counts[usize::from(quarter)])
            .unwrap_or(0)
    }

    fn apply(&mut self, transform: Affine) {
        for letter in &mut self.letters {
            letter.baseline = transform * letter.baseline;
        }
        for mark in &mut self.marks {
            mark.path.apply_affine(transform);
            mark.reach = transform.transform_rect_bbox(mark.reach);
        }
    }
}

/// Turns a sheet counterclockwise, and leaves its top left corner at the origin.
pub fn upright(sheet: Rect, turns: u8) -> Affine {
    let turn = Affine::rotate(-f64::from(turns) * std::f64::consts::FRAC_PI_2);
    turn.then_translate(-turn.transform_rect_bbox(sheet).origin().to_vec2())
}

pub fn area(rect: Rect) -> Area {
    Area {
        left: rect.x0 as f32,
        top: rect.y0 as f32,
        right: rect.x1 as f32,
        bottom: rect.y1 as f32,
    }
}

pub fn rect(area: Area) -> Rect {
    let Area {
        left,
        top,
        right,
        bottom,
    } = area;
    Rect::new(left.into(), top.into(), right.into(), bottom.into())
}
