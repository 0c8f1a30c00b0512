//! Finds the tick boxes that a page draws with lines, and makes a word of each.

use hayro::kurbo::{ParamCurve, Point, Rect, Shape};

use super::ink::{self, Mark, MarkKind};
use super::printed::{PrintedWord, Sight};
use crate::model::Area;

/// In points. Anything smaller is a bullet.
const SMALLEST_BOX: f64 = 5.5;
const LARGEST_BOX: f64 = 20.0;
/// A page with more small shapes than this is a drawing.
const MOST_SHAPES: usize = 3000;
/// What may be typed in a box to tick it. A form field's tick is often a glyph with no meaning.
const TICKS: [&str; 12] = [
    "x", "X", "✓", "✔", "✗", "✘", "✕", "×", "●", "■", "•", "\u{fffd}",
];

/// Small shapes that touch each other: a box's sides, and the tick in it.
struct Cluster {
    area: Rect,
    /// A point on each piece of their outlines.
    points: Vec<Point>,
    /// The box of each shape that is filled solid with a strong color.
    solids: Vec<Rect>,
}

impl Cluster {
    fn is_a_box(&self) -> bool {
        let (width, height) = (self.area.width(), self.area.height());
        let sides = SMALLEST_BOX..=LARGEST_BOX;
        sides.contains(&width) && sides.contains(&height) && (0.7..1.43).contains(&(width / height))
    }

    fn has_ink_in_its_middle(&self) -> bool {
        let middle = self
            .area
            .inflate(-0.22 * self.area.width(), -0.22 * self.area.height());
        self.points.iter().any(|&point| middle.contains(point))
            || self.solids.iter().any(|solid| solid.contains_rect(middle))
    }
}

/// The boxes' own sides are taken out of `rules`.
pub fn add(marks: &[Mark], words: &mut Vec<PrintedWord>, rules: &mut Vec<Area>) {
    for cluster in clusters(marks).into_iter().filter(Cluster::is_a_box) {
        let area = ink::area(cluster.area);
        let is_in_it =
            |word: &PrintedWord| word.sight < Sight::Hidden && area.holds_middle_of(word.area);

        // A step's number or a digit of a comb field may be in a box too.
        let inside: Vec<&PrintedWord> = words.iter().filter(|word| is_in_it(word)).collect();
        let is_a_tick = |word: &&PrintedWord| TICKS.contains(&word.text.as_str());
        if !inside.iter().all(is_a_tick) {
            continue;
        }

        let is_ticked = !inside.is_empty() || cluster.has_ink_in_its_middle();
        words.retain(|word| !is_in_it(word));
        rules.retain(|rule| area.grown(1.0, 1.0).joined(*rule) != area.grown(1.0, 1.0));
        words.push(PrintedWord {
            text: if is_ticked { "☒" } else { "☐" }.into(),
            area,
            color: [0; 3],
            sight: Sight::Clear,
        });
    }
}

fn clusters(marks: &[Mark]) -> Vec<Cluster> {
    let shapes = small_shapes(marks);
    if shapes.len() > MOST_SHAPES {
        return Vec::new();
    }

    let mut clusters: Vec<Cluster> = Vec::new();
    for mut shape in shapes {
        let reach = shape.area.inflate(0.3, 0.3);
        for other in clusters.extract_if(.., |other| other.area.overlaps(reach)) {
            shape.area = shape.area.union(other.area);
            shape.points.extend(other.points);
            shape.solids.extend(other.solids);
        }
        clusters.push(shape);
    }
    clusters
}

fn small_shapes(marks: &[Mark]) -> Vec<Cluster> {
    let mut shapes = Vec::new();

    for mark in marks.iter().filter(|mark| mark.is_inked()) {
        let is_strong = mark
            .color
            .is_some_and(|color| color.iter().any(|&part| part < 100));
        for shape in mark.shapes() {
            let area = shape.bounding_box();
            if area.width() > LARGEST_BOX || area.height() > LARGEST_BOX || shape.len() < 2 {
                continue;
            }

            let is_solid = is_strong
                && matches!(mark.kind, MarkKind::Fill { .. })
                && mark.covers(area.center());
            let is_painted_over = |later: &Mark| {
                later.order > mark.order && !later.is_inked() && later.covers(area.center())
            };
            let is_solid = is_solid && !marks.iter().any(is_painted_over);
            shapes.push(Cluster {
                area,
                points: shape
                    .path_segments(0.1)
                    .map(|segment| segment.eval(0.5))
                    .collect(),
                solids: Vec::from_iter(is_solid.then_some(area)),
            });
            if shapes.len() > MOST_SHAPES {
                return shapes;
            }
        }
    }
    shapes
}
