//! Finds the graphs on a page by their axes. Nothing that is written on a graph is a reading.

use crate::model::Area;
use crate::pdf::pages::PrintedWord;
use crate::support::words;

const FEWEST_ON_AN_UPRIGHT_AXIS: usize = 4;
const FEWEST_ON_A_LEVEL_AXIS: usize = 3;
/// A page with more numbers than this is a printout of tables.
const MOST_NUMBERS: usize = 1500;

/// A number that may mark a place on an axis.
#[derive(Clone, Copy)]
struct AxisMark {
    value: f64,
    area: Area,
}

/// The area of each graph, with its axes' numbers and titles.
pub fn find(words: &[&PrintedWord]) -> Vec<Area> {
    let mut marks: Vec<AxisMark> = words.iter().filter_map(|word| mark(word)).collect();
    if marks.len() > MOST_NUMBERS {
        return Vec::new();
    }
    marks.sort_by(|one, other| one.area.top.total_cmp(&other.area.top));

    let mut graphs: Vec<Area> = Vec::new();
    for (index, &top) in marks.iter().enumerate() {
        if graphs.iter().any(|graph| graph.holds_middle_of(top.area)) {
            continue;
        }
        if let Some(upright) = upright_axis(top, &marks[index + 1..])
            && let Some(level) = level_axis(upright, &marks)
        {
            let size = top.area.height();
            let mut graph = upright.joined(level).grown(1.5 * size, 0.0);
            graph.top -= 0.5 * size;
            graph.bottom += 1.8 * size;
            graphs.push(graph);
        }
    }
    graphs
}

fn mark(word: &PrintedWord) -> Option<AxisMark> {
    if !words::starts_with_digit(&word.text) {
        return None;
    }
    Some(AxisMark {
        value: word.text.replace(',', "").parse().ok()?,
        area: word.area,
    })
}

/// Numbers that fall in equal steps, at equal distances, from `top` down.
fn upright_axis(top: AxisMark, lower: &[AxisMark]) -> Option<Area> {
    let mut in_line = lower
        .iter()
        .filter(|mark| mark.area.shared_width(top.area) > 0.0);
    let second = *in_line.next()?;
    let step = top.value - second.value;
    let distance = second.area.top - top.area.top;
    if step <= 0.0 {
        return None;
    }

    let mut axis = top.area.joined(second.area);
    let mut last = second;
    let mut count = 2;
    for &mark in in_line {
        let is_as_far = (mark.area.top - last.area.top - distance).abs() < 0.15 * distance;
        if last.value - mark.value != step || !is_as_far {
            break;
        }
        axis = axis.joined(mark.area);
        last = mark;
        count += 1;
    }
    (count >= FEWEST_ON_AN_UPRIGHT_AXIS).then_some(axis)
}

/// Rising numbers on one line, just under an upright axis and to its right. A table of pressures
/// has its flows on the same lines instead.
fn level_axis(upright: Area, marks: &[AxisMark]) -> Option<Area> {
    let is_under_it = |mark: &&AxisMark| {
        let below = (mark.area.middle_y() - upright.bottom) / mark.area.height();
        (-0.3..6.0).contains(&below) && mark.area.right > upright.right
    };
    let first = marks.iter().find(is_under_it)?;

    let mut line: Vec<&AxisMark> = marks.iter().filter(is_under_it).collect();
    line.retain(|mark| (mark.area.top - first.area.top).abs() < 1.0);
    line.sort_by(|one, other| one.area.left.total_cmp(&other.area.left));

    let rising = line.chunk_by(|one, next| one.value < next.value).next()?;
    let axis = rising[0].area.joined(rising[rising.len() - 1].area);
    (rising.len() >= FEWEST_ON_A_LEVEL_AXIS).then_some(axis)
}
