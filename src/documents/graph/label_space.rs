//! Finds a place for each point's label. A label covers nothing, and no line runs through it. It
//! is either plainly nearest to its own marker, or joined to it by a leader.

use super::marker::Marker;
use crate::typeset::layout::{Point, Rect};

/// The side of the square around a marker that labels and leaders keep out of.
const MARKER_CLEARANCE: f32 = Marker::RADIUS * 2.4;

/// The directions in which a label may lie from its point, best first. Above and to the right is
/// clear of a curve that falls to the right.
const DIRECTIONS: [(f32, f32); 8] = [
    (1.0, -1.0),
    (-1.0, 1.0),
    (0.0, -1.0),
    (0.0, 1.0),
    (1.0, 1.0),
    (-1.0, -1.0),
    (1.0, 0.0),
    (-1.0, 0.0),
];
/// The distances at which a label is tried first.
const DISTANCES: [f32; 4] = [4.5, 11.0, 20.0, 32.0];
/// Where none of those will do, the whole plot is searched in steps of this size.
const SEARCH_STEP: usize = 5;

/// A label that is further than this from its point needs a leader.
const FURTHEST_UNJOINED: f32 = 7.0;
/// So does one that is less than this much nearer to its own point than to another.
const PLAINLY_NEARER: f32 = 7.0;
/// A shorter leader would hardly show from under the marker.
const SHORTEST_LEADER: f32 = 9.0;

// The cost of a place is its distance from its point, plus these for each blemish and each fault.
const BLEMISH: f32 = 25.0;
const FAULT: f32 = 1000.0;

/// A label that wants a place.
#[derive(Clone, Copy)]
pub struct LabelSize {
    pub at: Point,
    pub width: f32,
    pub height: f32,
}

#[derive(Clone, Copy, Default)]
pub struct LabelPlace {
    pub rect: Rect,
    /// From the point to the label.
    pub leader: Option<[Point; 2]>,
    cost: f32,
}

/// The plot, and what is on it that a label should avoid.
pub struct LabelSpace<'a> {
    pub inside: Rect,
    pub markers: &'a [Point],
    /// The two ends of each straight line.
    pub lines: &'a [[Point; 2]],
}

impl LabelSpace<'_> {
    /// A place for each label, in the same order. Earlier ones have the first choice, except that
    /// one that is left with no sound place goes to the front, and all are placed again.
    pub fn places(&self, labels: &[LabelSize]) -> Vec<LabelPlace> {
        let mut order: Vec<usize> = (0..labels.len()).collect();
        let mut best = vec![LabelPlace::default(); labels.len()];
        let mut least_cost = f32::MAX;

        for _ in 0..=labels.len() {
            let mut placed = Vec::with_capacity(labels.len());
            for &index in &order {
                placed.push(self.best_place(labels[index], &placed));
            }

            let cost = placed.iter().map(|place| place.cost).sum();
            if cost < least_cost {
                least_cost = cost;
                for (&index, &place) in order.iter().zip(&placed) {
                    best[index] = place;
                }
            }

            match placed.iter().position(|place| place.cost >= FAULT) {
                Some(faulty) => order[..=faulty].rotate_right(1),
                None => break,
            }
        }
        best
    }

    fn best_place(&self, label: LabelSize, placed: &[LabelPlace]) -> LabelPlace {
        let LabelSize { at, width, height } = label;
        let mut best = LabelPlace {
            cost: f32::MAX,
            ..LabelPlace::default()
        };

        for distance in DISTANCES {
            for (rank, (dx, dy)) in DIRECTIONS.into_iter().enumerate() {
                let center = at.offset(
                    dx * (distance + width / 2.0),
                    dy * (distance + height / 2.0),
                );
                let rect = self.moved_inside(Rect::around(center, width, height));
                let mut place = self.judged(at, rect, placed);
                place.cost += rank as f32;
                if place.cost < best.cost {
                    best = place;
                }
            }
            if best.cost < distance + BLEMISH / 2.0 {
                return best;
            }
        }

        if best.cost >= FAULT {
            self.search(label, placed, &mut best);
        }
        best
    }

    /// Improves on `best`, if any place in the plot does.
    fn search(&self, label: LabelSize, placed: &[LabelPlace], best: &mut LabelPlace) {
        let steps = |length: f32| {
            (0..length as usize)
                .step_by(SEARCH_STEP)
                .map(|step| step as f32)
        };

        for down in steps(self.inside.height) {
            for across in steps(self.inside.width) {
                let rect = Rect::new(
                    self.inside.x + across,
                    self.inside.y + down,
                    label.width,
                    label.height,
                );
                let rect = self.moved_inside(rect);
                if distance(label.at, &rect) >= best.cost {
                    continue;
                }

                let place = self.judged(label.at, rect, placed);
                if place.cost < best.cost {
                    *best = place;
                }
            }
        }
    }

    /// Moves a label into the plot and off its axes. It may reach a little into the top margin.
    fn moved_inside(&self, rect: Rect) -> Rect {
        let inside = self.inside;
        let most_x = inside.right() - rect.width - 0.5;
        let most_y = inside.bottom() - rect.height - 1.0;
        Rect {
            x: rect.x.min(most_x).max(inside.x + 1.0),
            y: rect.y.min(most_y).max(inside.y - 3.0),
            ..rect
        }
    }

    fn judged(&self, at: Point, rect: Rect, placed: &[LabelPlace]) -> LabelPlace {
        let own_distance = distance(at, &rect);
        let others = self.markers.iter().filter(|&&marker| marker != at);
        let other_distance = others
            .map(|&marker| distance(marker, &rect))
            .fold(f32::MAX, f32::min);

        let is_plain =
            own_distance <= FURTHEST_UNJOINED && other_distance >= own_distance + PLAINLY_NEARER;
        let leader = (!is_plain).then(|| [at, nearest_in(&rect, at)]);

        let mut cost = own_distance + FAULT * self.covered_by(&rect, placed) as f32;
        if let Some(leader) = &leader {
            cost += self.cost_of_leader(leader, placed);
            if own_distance < SHORTEST_LEADER {
                cost += FAULT;
            }
            // Even with a leader, it could be taken at a glance for that marker's.
            if other_distance < SHORTEST_LEADER {
                cost += 2.0 * BLEMISH;
            }
        }
        LabelPlace { rect, leader, cost }
    }

    /// How many markers, lines, labels and leaders a label here would lie on.
    fn covered_by(&self, rect: &Rect, placed: &[LabelPlace]) -> usize {
        let leaders = placed.iter().filter_map(|place| place.leader.as_ref());
        let lines = self.lines.iter().chain(leaders);
        let crossing = lines.filter(|line| crosses(line, rect));

        let markers = self.markers.iter().map(|&marker| clearance(marker));
        let boxes = markers.chain(placed.iter().map(|place| widened(place.rect)));
        let overlapping = boxes.filter(|other| rect.overlap(other) > 0.0);

        crossing.count() + overlapping.count()
    }

    fn cost_of_leader(&self, leader: &[Point; 2], placed: &[LabelPlace]) -> f32 {
        let [at, _] = *leader;
        let mut cost = 0.0;

        for &marker in self.markers {
            // No leader can avoid what lies on its point, such as its own marker.
            let room = clearance(marker);
            if crosses(leader, &room) && !crosses(&[at, at], &room) {
                cost += 4.0 * BLEMISH;
            }
        }
        for place in placed {
            if crosses(leader, &place.rect) {
                cost += FAULT;
            }
            if place.leader.is_some_and(|other| intersect(leader, &other)) {
                cost += 2.0 * BLEMISH;
            }
        }
        cost
    }
}

fn clearance(marker: Point) -> Rect {
    Rect::around(marker, MARKER_CLEARANCE, MARKER_CLEARANCE)
}

/// With enough room around it that two labels are not read as one.
fn widened(label: Rect) -> Rect {
    Rect::around(label.center(), label.width + 4.0, label.height + 4.0)
}

fn nearest_in(rect: &Rect, to: Point) -> Point {
    Point::new(
        to.x.clamp(rect.x, rect.right()),
        to.y.clamp(rect.y, rect.bottom()),
    )
}

fn distance(from: Point, rect: &Rect) -> f32 {
    let nearest = nearest_in(rect, from);
    ((nearest.x - from.x).powi(2) + (nearest.y - from.y).powi(2)).sqrt()
}

/// Whether each line has its ends on opposite sides of the other.
fn intersect(one: &[Point; 2], other: &[Point; 2]) -> bool {
    let parts = |[from, to]: &[Point; 2], ends: &[Point; 2]| {
        let side =
            |end: Point| (to.x - from.x) * (end.y - from.y) - (to.y - from.y) * (end.x - from.x);
        side(ends[0]) * side(ends[1]) < 0.0
    };
    parts(one, other) && parts(other, one)
}

/// Whether a line passes through a rectangle, or within a small margin of it.
///
/// A position on the line is a share of its length, from 0 to 1. Each pair of opposite sides
/// narrows the range of positions that can be inside, and the line crosses if any are left.
fn crosses([from, to]: &[Point; 2], rect: &Rect) -> bool {
    const MARGIN: f32 = 1.0;
    /// A line that moves less than this toward a pair of sides is parallel to them.
    const LEAST_TRAVEL: f32 = 0.01;

    let horizontal = (from.x, to.x, rect.x - MARGIN, rect.right() + MARGIN);
    let vertical = (from.y, to.y, rect.y - MARGIN, rect.bottom() + MARGIN);

    let mut enters = 0.0_f32;
    let mut leaves = 1.0_f32;
    for (start, end, low, high) in [horizontal, vertical] {
        let travel = end - start;
        if travel.abs() < LEAST_TRAVEL {
            if !(low..=high).contains(&start) {
                return false;
            }
            continue;
        }

        let at_low = (low - start) / travel;
        let at_high = (high - start) / travel;
        enters = enters.max(at_low.min(at_high));
        leaves = leaves.min(at_low.max(at_high));
    }
    enters <= leaves
}
