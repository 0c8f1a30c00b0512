//! The small tables within a form: a line of heads, and the rows that belong to them.

use crate::model::Field;
use crate::read::form::bounds::Bounds;
use crate::read::form::bounds::{UNDER_ONE, UNDER_TWO};
use crate::read::form::label::Certainty;
use crate::read::form::look::Look;
use crate::read::form::surface::{Piece, Surface};

/// A form may leave this many rows of a table blank before its total.
const MOST_BLANK_ROWS: f32 = 6.0;
/// Heads further apart than this many columns are of different tables.
const WIDEST_GAP: f32 = 3.0;

pub struct FormTable {
    /// From left to right.
    pub heads: Vec<usize>,
    /// The rows under the heads. It has no height where there are none.
    pub body: Bounds,
    /// Whether the heads name what the values are. Otherwise they only say whose they are.
    pub has_field_heads: bool,
    /// Whether other fields stand on its left, so that their labels are not those of its rows.
    pub is_beside_a_panel: bool,
}

impl FormTable {
    pub fn has_line_of(&self, piece: &Piece) -> bool {
        piece.bounds.top >= self.body.top && piece.bounds.top < self.body.bottom
    }

    /// The head of the column that a piece is in. A merged piece goes by its left edge.
    pub fn head_over(&self, piece: &Piece, surface: &Surface) -> Option<usize> {
        if !self.has_line_of(piece) {
            return None;
        }

        // Of heads in two tiers, the lower is the column's own.
        let mut found: Option<usize> = None;
        for &head in &self.heads {
            let bounds = surface[head].bounds;
            let is_nearer = found.is_none_or(|found| surface[found].bounds.is_above(bounds));
            if bounds.is_aligned_with(piece.bounds) && is_nearer {
                found = Some(head);
            }
        }
        found
    }
}

/// `is_taken` marks the pieces that are known to be captions, and their values.
pub fn find(surface: &Surface, is_taken: &[bool]) -> Vec<FormTable> {
    let mut is_head = vec![false; surface.pieces.len()];
    let mut headers = Vec::new();
    for index in surface.indexes() {
        let is_free =
            !is_head[index] && !is_taken[index] && !is_a_remark_on_a_row(surface, index, &is_head);
        if is_free && heads_a_column(surface, index, is_taken) {
            let heads = heads_around(surface, index);
            for &head in &heads {
                is_head[head] = true;
            }
            add_header(&mut headers, heads, surface);
        }
    }

    headers
        .into_iter()
        .map(|heads| table_under(surface, heads, &is_head))
        .collect()
}

/// A tall head is level with both tiers beside it, which are then one header.
fn add_header(headers: &mut Vec<Vec<usize>>, heads: Vec<usize>, surface: &Surface) {
    let shares_a_head = |header: &&mut Vec<usize>| header.iter().any(|head| heads.contains(head));
    let Some(header) = headers.iter_mut().find(shares_a_head) else {
        headers.push(heads);
        return;
    };

    for head in heads {
        if !header.contains(&head) {
            header.push(head);
        }
    }
    header.sort_by(|&one, &other| {
        surface[one]
            .bounds
            .left
            .total_cmp(&surface[other].bounds.left)
    });
}

/// Words on a row of figures, in a column that has its head already.
fn is_a_remark_on_a_row(surface: &Surface, index: usize, is_head: &[bool]) -> bool {
    // An outlet's name comes before its figures.
    let mut beside = surface.leftward(index);
    if surface[index].label.tags.names_outlet {
        beside.extend(surface.rightward(index));
    }
    let figure_count = beside
        .iter()
        .filter(|&&other| surface[other].look.is_figure())
        .count();
    if !surface[index].is_words() || figure_count < 2 {
        return false;
    }

    let mut above = surface.directly_over(index);
    while let Some(piece) = above
        && !is_head[piece]
    {
        above = surface.directly_over(piece);
    }
    above.is_some()
}

/// Whether a label has no value beside it, and one of its own under it.
fn heads_a_column(surface: &Surface, index: usize, is_taken: &[bool]) -> bool {
    let piece = &surface[index];
    if !piece.is_words() || piece.label.is_sentence || surface.value_beside(index).is_some() {
        return false;
    }
    let Some(under) = surface.first_under(index) else {
        return false;
    };

    let value = &surface[under];
    let is_filled = !matches!(value.look, Look::Nothing | Look::Broken);
    if !is_filled || is_taken[under] || value.own_label.is_some() {
        return false;
    }

    // A title may have a field's words in it, as "Statement of available water" has.
    let is_a_title = piece.label.certainty == Certainty::Guessed
        && surface.line_of(index).len() == 1
        && surface.line_of(under).len() > 2;
    if is_a_title {
        return false;
    }

    // A blank field may have someone else's value under it.
    if surface.has_label_beside(under)
        && let Some(label) = surface.before(under)
        && (label.label.ends_with_colon || !label.label.could_qualify())
    {
        return false;
    }
    let fits = piece.takes(value) || (piece.label.is_hydraulic && value.look.is_figure());

    // In a row of streets, "Main" is one of them.
    let may_be_an_answer = piece.label.takes_words() && !piece.label.is_of_a_hydrant();
    fits && !(may_be_an_answer && is_in_a_labeled_row(surface, under))
}

/// Whether an unbroken row of values leads from a field's label to this one.
fn is_in_a_labeled_row(surface: &Surface, value: usize) -> bool {
    let mut last = surface[value].bounds;
    for left in surface.leftward(value) {
        let piece = &surface[left];
        if !piece.bounds.touches_from_left(last) {
            return false;
        }
        if piece.is_words() {
            return piece.takes(&surface[value]);
        }
        last = piece.bounds;
    }
    false
}

/// A head and the labels on either side of it, from left to right.
fn heads_around(surface: &Surface, index: usize) -> Vec<usize> {
    let mut heads = heads_among(surface, index, surface.leftward(index));
    heads.reverse();
    heads.push(index);
    heads.extend(heads_among(surface, index, surface.rightward(index)));
    heads
}

/// The pieces on one side of a head, as far as the next value or wide gap.
fn heads_among(surface: &Surface, head: usize, pieces: Vec<usize>) -> Vec<usize> {
    let mut heads = Vec::new();
    let mut last = surface[head].bounds;
    for index in pieces {
        let bounds = surface[index].bounds;
        // The letters under a wide head, and the unit under a short one, are level with the tall
        // heads beside it.
        let is_under_a_head =
            surface.number_in_row(index).is_some() || surface[index].look.is_unit();
        if bounds.top > surface[head].bounds.top + 0.5 && is_under_a_head {
            continue;
        }

        let is_in_margin = bounds.bottom > surface[head].bounds.bottom + 1.5;
        if is_in_margin
            || last.columns_between(bounds) > WIDEST_GAP
            || !is_like_a_head(surface, index)
        {
            break;
        }
        last = bounds;
        heads.push(index);
    }
    heads
}

/// A neighboring panel's labels and headings share the line, but have labels under them.
fn is_like_a_head(surface: &Surface, index: usize) -> bool {
    if !surface[index].is_words() || surface.value_beside(index).is_some() {
        return false;
    }
    let Some(under) = surface.first_under(index) else {
        return true;
    };

    // An answer such as a street has the next label's answer under it.
    let follows_a_label = surface
        .before(index)
        .is_some_and(|before| before.label.takes_words() && !before.label.could_qualify());
    if follows_a_label && surface[index].is_plain_words() && surface.has_label_beside(under) {
        return false;
    }

    // A column of row labels has its values under the next head.
    if surface[under].is_words()
        && let Some(value) = surface.value_beside(under)
    {
        let is_its_head = |&other: &usize| {
            other != index && surface[other].bounds.is_above(surface[value].bounds)
        };
        if !surface.line_of(index).iter().any(is_its_head) {
            return false;
        }
    }

    let under = &surface[under];
    let is_over_a_field =
        under.is_words() && (under.label.ends_with_colon || !under.label.could_qualify());
    !(is_over_a_field && surface[index].label.ends_with_colon)
}

fn table_under(surface: &Surface, heads: Vec<usize>, is_head: &[bool]) -> FormTable {
    let mut header = surface[heads[0]].bounds;
    for &head in &heads {
        header = header.joined(surface[head].bounds);
    }

    let edge = header.bottom - 0.1;
    let mut table = FormTable {
        has_field_heads: heads
            .iter()
            .any(|&head| !surface[head].label.could_qualify()),
        is_beside_a_panel: is_beside_a_panel(surface, heads[0]),
        body: Bounds {
            top: edge,
            bottom: edge,
            ..header
        },
        heads,
    };

    let mut below: Vec<usize> = (table.heads[0]..surface.pieces.len()).collect();
    below.retain(|&index| {
        surface[index].bounds.top >= edge && header.is_above(surface[index].bounds)
    });
    let is_same_line = |&one: &usize, &other: &usize| {
        (surface[one].bounds.top - surface[other].bounds.top).abs() < 0.5
    };

    let mut has_values = false;
    for pieces in below.chunk_by(is_same_line) {
        let line = TableLine::new(surface, pieces, &table);
        if pieces.iter().any(|&index| is_head[index]) || !line.is_a_row(has_values) {
            break;
        }

        has_values |= line.value_count > 0;
        let bottoms = pieces.iter().map(|&index| surface[index].bounds.bottom);
        table.body.bottom = bottoms.fold(f32::MAX, f32::min) - 0.1;
    }
    table
}

/// Whether the first column's top lines have a label and its value on their left, past a gap.
fn is_beside_a_panel(surface: &Surface, first_head: usize) -> bool {
    let edge = surface[first_head].bounds;

    let below = surface.downward(first_head).take(3);
    for index in [first_head].into_iter().chain(below) {
        let leftward = surface.leftward(index);
        let Some(&nearest) = leftward.first() else {
            continue;
        };

        let has_gap = !surface[nearest].bounds.touches_from_left(edge);
        let has_field = leftward
            .iter()
            .any(|&label| surface.value_beside(label).is_some());
        if has_gap && has_field && !surface[nearest].is_words() {
            return true;
        }
    }
    false
}

/// The pieces on one line under a table's heads.
struct TableLine<'s, 'a> {
    surface: &'s Surface<'a>,
    pieces: &'s [usize],
    /// Its words, with those in a margin that has no head.
    labels: Vec<usize>,
    value_count: usize,
    /// The empty lines between it and the table so far.
    gap: f32,
}

impl<'s, 'a> TableLine<'s, 'a> {
    fn new(surface: &'s Surface<'a>, pieces: &'s [usize], table: &FormTable) -> Self {
        let first = pieces[0];
        let mut labels = pieces.to_vec();
        if surface[first].look.is_value() && !table.is_beside_a_panel {
            labels.extend(surface.leftward(first).first());
        }
        labels.retain(|&index| surface[index].is_words());

        let is_value = |index: &&usize| {
            surface[**index].look.is_value() && surface[**index].own_label.is_none()
        };
        Self {
            surface,
            pieces,
            labels,
            value_count: pieces.iter().filter(is_value).count(),
            gap: surface[first].bounds.top - table.body.bottom,
        }
    }

    /// Whether it goes on with the table.
    fn is_a_row(&self, follows_values: bool) -> bool {
        if self.gap > MOST_BLANK_ROWS || self.has_field_of_its_own(follows_values) {
            return false;
        }
        if !follows_values {
            return self.gap < 2.0;
        }

        let tags = || {
            self.labels
                .iter()
                .map(|&index| self.surface[index].label.tags)
        };
        if self.gap > UNDER_ONE {
            let is_mostly_values = self.value_count >= 2 && self.labels.len() < self.value_count;
            return is_mostly_values || tags().any(|tags| tags.is_total);
        }

        // A row that was left blank may still have its outlet's name.
        self.value_count > 0 || tags().all(|tags| tags.group.is_some())
    }

    fn has_field_of_its_own(&self, follows_values: bool) -> bool {
        // Among several values, words that look like a label are one more of the row's cells.
        let is_full_row = self.value_count >= 2 && self.gap < UNDER_ONE;
        let has_several_labels = follows_values && self.labels.len() > 1;

        for &index in self.pieces {
            let piece = &self.surface[index];
            let label = &piece.label;
            if piece.own_label.is_some() && !is_full_row {
                return true;
            }
            if !piece.is_words() {
                continue;
            }

            let is_bare_total = label.tags.is_total && label.field().is_none();
            if label.ends_with_colon && !is_bare_total {
                return true;
            }
            // A table of runs may begin with the static, in the column of its pressures.
            let is_far = |next: &Piece| piece.bounds.columns_to(next.bounds) > UNDER_TWO;
            let is_first_run = !follows_values && label.field() == Some(Field::Static);
            if is_first_run && self.surface.after(index).is_some_and(is_far) {
                continue;
            }

            let has_its_value =
                !label.could_qualify() && self.surface.value_beside(index).is_some();
            let is_outnumbered = self.value_count > self.labels.len() + 1;
            if has_its_value && (!is_full_row || (has_several_labels && !is_outnumbered)) {
                return true;
            }
        }
        false
    }
}
