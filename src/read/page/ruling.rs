//! The lines that a page is ruled with: the sides of its cells, and its blanks to write on.

use crate::model::Area;
use crate::pdf::pages::{PrintedPage, PrintedWord};

/// In points. Lines that are this near each other, side by side or end to end, are one line.
const SLACK: f32 = 1.6;
/// A page with more lines than this is a drawing, and its lines frame no cells.
const MOST_RULES: usize = 4000;

/// A line. `at` is how far down a level one is, and how far across a plumb one.
#[derive(Clone, Copy, PartialEq)]
pub struct RuledLine {
    at: f32,
    start: f32,
    end: f32,
}

impl RuledLine {
    fn reaches(&self, place: f32) -> bool {
        (self.start..=self.end).contains(&place)
    }
}

/// Each list is in order of `at`.
pub struct Ruling {
    level: Vec<RuledLine>,
    plumb: Vec<RuledLine>,
}

impl Ruling {
    pub fn of(page: &PrintedPage) -> Self {
        let drawn = if page.rules.len() > MOST_RULES {
            &[]
        } else {
            &page.rules[..]
        };
        let typed = page.words.iter().filter_map(typed_rule);

        let (mut level, mut plumb) = (Vec::new(), Vec::new());
        for rule in drawn.iter().copied().chain(typed) {
            if rule.width() > rule.height() {
                level.push(RuledLine {
                    at: rule.top,
                    start: rule.left,
                    end: rule.right,
                });
            } else {
                plumb.push(RuledLine {
                    at: rule.left,
                    start: rule.top,
                    end: rule.bottom,
                });
            }
        }
        Self {
            level: joined(level),
            plumb: joined(plumb),
        }
    }

    /// Whether a plumb line runs between two words on one line.
    pub fn parts(&self, left: Area, right: Area) -> bool {
        let between = within(&self.plumb, left.right - 1.0, right.left + 1.0);
        between.iter().any(|line| line.reaches(left.middle_y()))
    }

    /// Whether a level line runs between two lines of text.
    pub fn divides(&self, upper: Area, lower: Area) -> bool {
        let between = within(&self.level, upper.middle_y(), lower.middle_y());
        between
            .iter()
            .any(|line| line.reaches(upper.middle_x()) && line.reaches(lower.middle_x()))
    }

    /// The line that a word is written on.
    pub fn under(&self, word: Area) -> Option<RuledLine> {
        let size = word.height();
        let near = within(
            &self.level,
            word.bottom - 0.35 * size,
            word.bottom + 0.45 * size,
        );
        near.iter()
            .copied()
            .find(|line| line.reaches(word.middle_x()))
    }

    /// The smallest ruled box around an area.
    pub fn frame_around(&self, area: Area) -> Option<Area> {
        let (x, y) = (area.middle_x(), area.middle_y());
        let (left, right) = on_either_side(&self.plumb, x, y)?;
        let (top, bottom) = on_either_side(&self.level, y, x)?;

        // A blank to write on may stand in a box, but does not reach its sides.
        let spans = |line: RuledLine| line.start <= left.at + 3.0 && line.end >= right.at - 3.0;
        (spans(top) && spans(bottom)).then_some(Area {
            left: left.at,
            top: top.at,
            right: right.at,
            bottom: bottom.at,
        })
    }
}

/// Whether a word only draws a line or leads the eye.
pub fn is_typed_line(word: &PrintedWord) -> bool {
    let is_of_a_line = |letter| matches!(letter, '_' | '.' | '…' | '·' | '|' | '│' | '─' | '═');
    let is_a_long_dash =
        word.text.len() > 3 && word.text.chars().all(|letter| "-=+*".contains(letter));
    word.text.chars().all(is_of_a_line) || is_a_long_dash
}

fn typed_rule(word: &PrintedWord) -> Option<Area> {
    let area = word.area;
    if word.text.starts_with("__") {
        return Some(Area {
            top: area.bottom,
            ..area
        });
    }
    let middle = area.middle_x();
    matches!(word.text.as_str(), "|" | "│").then_some(Area {
        left: middle,
        right: middle,
        ..area
    })
}

/// A table draws each cell's sides apart, and some draw a thick line as two thin ones.
fn joined(mut lines: Vec<RuledLine>) -> Vec<RuledLine> {
    lines.sort_by(|one, other| one.at.total_cmp(&other.at));

    let mut whole: Vec<RuledLine> = Vec::new();
    for in_line in lines.chunk_by_mut(|one, next| next.at - one.at < SLACK) {
        let at = in_line[0].at;
        in_line.sort_by(|one, other| one.start.total_cmp(&other.start));

        for line in in_line {
            match whole.last_mut() {
                Some(last) if last.at == at && line.start <= last.end + SLACK => {
                    last.end = last.end.max(line.end)
                }
                _ => whole.push(RuledLine { at, ..*line }),
            }
        }
    }
    whole
}

fn within(lines: &[RuledLine], least: f32, most: f32) -> &[RuledLine] {
    let first = lines.partition_point(|line| line.at < least);
    let end = lines.partition_point(|line| line.at <= most);
    &lines[first..end.max(first)]
}

/// The nearest line before `at` and the nearest after it, of those that reach `along`.
fn on_either_side(lines: &[RuledLine], at: f32, along: f32) -> Option<(RuledLine, RuledLine)> {
    let (before, after) = lines.split_at(lines.partition_point(|line| line.at < at));
    let before = before.iter().rfind(|line| line.reaches(along))?;
    let after = after.iter().find(|line| line.reaches(along))?;
    Some((*before, *after))
}
