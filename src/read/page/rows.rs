//! Numbers a page's lines as a spreadsheet's rows are, with an empty row where the page has a gap.

use std::ops::Range;

use super::passage::Passage;
use crate::model::Area;

/// A line of the page.
pub struct PageRow {
    /// Counted from 0, with the empty rows.
    pub number: u32,
    /// The passages that begin on it, by their indexes, from left to right.
    pub members: Vec<usize>,
    /// Where its shortest passage stands.
    area: Area,
}

pub struct PageRows {
    /// From the top down.
    pub rows: Vec<PageRow>,
    /// For each passage, the numbers of the rows that it takes up.
    pub spans: Vec<Range<u32>>,
}

impl PageRows {
    pub fn of(passages: &[Passage]) -> Self {
        let mut rows = found_in(passages);

        let mut taken = Vec::new();
        for (index, passage) in passages.iter().enumerate() {
            let own = rows_taken_by(passage, &rows);
            rows[own.start].members.push(index);
            taken.push(own);
        }
        for row in &mut rows {
            let left = |&index: &usize| passages[index].area.left;
            row.members
                .sort_by(|one, other| left(one).total_cmp(&left(other)));
        }

        number(&mut rows, passages, &taken);
        let spans = taken
            .iter()
            .map(|own| rows[own.start].number..rows[own.end - 1].number + 1);
        Self {
            spans: spans.collect(),
            rows,
        }
    }
}

/// All the cells on a row of a ruled table are as tall, wherever their text stands in them.
fn height_of(passage: &Passage) -> Area {
    match passage.frame {
        Some(frame) if passage.fills_frame => frame,
        _ => passage.area,
    }
}

fn crosses(area: Area, row: &PageRow) -> bool {
    (area.top..area.bottom).contains(&row.area.middle_y())
}

/// The shortest passages make the rows, and taller ones may take up several.
fn found_in(passages: &[Passage]) -> Vec<PageRow> {
    let mut areas: Vec<Area> = passages.iter().map(height_of).collect();
    areas.sort_by(|one, other| one.height().total_cmp(&other.height()));

    let mut rows: Vec<PageRow> = Vec::new();
    for area in areas {
        if !rows.iter().any(|row| crosses(area, row)) {
            rows.push(PageRow {
                number: 0,
                members: Vec::new(),
                area,
            });
        }
    }
    rows.sort_by(|one, other| one.area.middle_y().total_cmp(&other.area.middle_y()));
    rows
}

/// By their indexes. There is always at least one.
fn rows_taken_by(passage: &Passage, rows: &[PageRow]) -> Range<usize> {
    let area = height_of(passage);
    let first = rows.iter().position(|row| crosses(area, row)).unwrap_or(0);
    let count = rows[first..]
        .iter()
        .take_while(|row| crosses(area, row))
        .count()
        .max(1);

    // One line of large type is still one line.
    if area.height() < 1.5 * passage.size {
        let distance = |&index: &usize| (rows[index].area.middle_y() - area.middle_y()).abs();
        let nearest =
            (first..first + count).min_by(|one, other| distance(one).total_cmp(&distance(other)));
        let nearest = nearest.unwrap_or(first);
        return nearest..nearest + 1;
    }
    first..first + count
}

/// A form may be widely spaced all over, so a gap counts only if it is wider than one next to it.
fn number(rows: &mut [PageRow], passages: &[Passage], taken: &[Range<usize>]) {
    let mut extents: Vec<Area> = rows.iter().map(|row| row.area).collect();
    let mut size = vec![f32::MAX; rows.len()];
    let mut is_bridged = vec![false; rows.len()];
    for (passage, own) in passages.iter().zip(taken) {
        size[own.start] = size[own.start].min(passage.size);
        if own.len() == 1 {
            extents[own.start] = extents[own.start].joined(height_of(passage));
        }
        is_bridged[own.start..own.end - 1].fill(true);
    }

    let gaps: Vec<f32> = extents
        .windows(2)
        .map(|pair| (pair[1].top - pair[0].bottom).max(0.0))
        .collect();
    for (index, &gap) in gaps.iter().enumerate() {
        let before = index.checked_sub(1).map(|before| gaps[before]);
        let least = before
            .into_iter()
            .chain(gaps.get(index + 1).copied())
            .fold(gap, f32::min);

        let size = size[index].min(size[index + 1]).clamp(6.0, 14.0);
        let empty_rows = if is_bridged[index] {
            0
        } else if gap > 5.0 * size {
            2
        } else {
            u32::from(gap > 0.8 * size && gap > least + 0.6 * size)
        };
        rows[index + 1].number = rows[index].number + 1 + empty_rows;
    }
}
