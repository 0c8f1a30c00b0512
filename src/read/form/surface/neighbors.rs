//! A form's pieces, and how to get from one to its neighbors. A piece is known by its index.

use std::ops::{Index, Range};

use super::piece::Piece;
use crate::model::Field;
use crate::model::address::Address;
use crate::read::form::bounds::Bounds;
use crate::read::form::label::{Group, GroupKind};
use crate::read::form::look::{Look, holds_a_figure};
use crate::read::ledger::{Fate, Reason};
use crate::read::sheet::Cell;

#[derive(Default)]
pub struct Surface<'a> {
    /// In reading order.
    pub pieces: Vec<Piece<'a>>,
    /// The figures that have been set aside so far.
    pub fates: Vec<(Address, Fate)>,
    /// The height of the tallest piece, which bounds the search for a piece's neighbors.
    tallest: f32,
}

impl<'a> Index<usize> for Surface<'a> {
    type Output = Piece<'a>;

    fn index(&self, index: usize) -> &Piece<'a> {
        &self.pieces[index]
    }
}

impl<'a> Surface<'a> {
    pub(super) fn put_in_order(&mut self) {
        self.pieces
            .sort_by(|one, other| one.bounds.reading_order(&other.bounds));
        for piece in &self.pieces {
            self.tallest = self.tallest.max(piece.bounds.bottom - piece.bounds.top);
        }
    }

    /// `is_removed` has an entry for each piece.
    pub fn remove(&mut self, is_removed: &[bool]) {
        let mut is_removed = is_removed.iter();
        self.pieces.retain(|_| is_removed.next() == Some(&false));
        self.put_in_order();
    }

    pub(super) fn pass_over(&mut self, cell: Cell, reason: Reason) {
        if holds_a_figure(cell) {
            self.fates.push((cell.address, Fate::PassedOver(reason)));
        }
    }

    pub fn indexes(&self) -> Range<usize> {
        0..self.pieces.len()
    }

    /// The pieces on a piece's line, itself included, from left to right.
    pub fn line_of(&self, index: usize) -> Vec<usize> {
        let bounds = self[index].bounds;
        let highest = bounds.top - self.tallest;
        let first = self
            .pieces
            .partition_point(|piece| piece.bounds.top <= highest);
        let end = self
            .pieces
            .partition_point(|piece| piece.bounds.top < bounds.bottom);

        let mut line: Vec<usize> = (first..end).collect();
        line.retain(|&other| self[other].bounds.is_level_with(bounds));
        line.sort_by(|&one, &other| self[one].bounds.left.total_cmp(&self[other].bounds.left));
        line
    }

    /// The pieces to the left of one, nearest first.
    pub fn leftward(&self, index: usize) -> Vec<usize> {
        let mut line = self.line_of(index);
        line.retain(|&other| self[other].bounds.is_left_of(self[index].bounds));
        line.reverse();
        line
    }

    /// The pieces to the right of one, nearest first.
    pub fn rightward(&self, index: usize) -> Vec<usize> {
        let mut line = self.line_of(index);
        line.retain(|&other| self[index].bounds.is_left_of(self[other].bounds));
        line
    }

    /// The pieces over one, nearest first.
    pub fn upward(&self, index: usize) -> impl Iterator<Item = usize> {
        let bounds = self[index].bounds;
        (0..index)
            .rev()
            .filter(move |&other| self[other].bounds.is_above(bounds))
    }

    /// The pieces under one, nearest first.
    pub fn downward(&self, index: usize) -> impl Iterator<Item = usize> {
        let bounds = self[index].bounds;
        (index + 1..self.pieces.len()).filter(move |&other| bounds.is_above(self[other].bounds))
    }

    /// The nearest piece on the left, however far off.
    pub fn before(&self, index: usize) -> Option<&Piece<'a>> {
        Some(&self[*self.leftward(index).first()?])
    }

    /// The nearest piece on the right, however far off.
    pub fn after(&self, index: usize) -> Option<&Piece<'a>> {
        Some(&self[*self.rightward(index).first()?])
    }

    /// The piece on the very next line up.
    pub fn directly_over(&self, index: usize) -> Option<usize> {
        let above = self.upward(index).next()?;
        self[above]
            .bounds
            .touches_from_above(self[index].bounds)
            .then_some(above)
    }

    /// The piece on the very next line down.
    pub fn directly_under(&self, index: usize) -> Option<usize> {
        let below = self.downward(index).next()?;
        self[index]
            .bounds
            .touches_from_above(self[below].bounds)
            .then_some(below)
    }

    pub fn is_followed_by_a_value(&self, index: usize) -> bool {
        self.after(index).is_some_and(Piece::is_value)
    }

    fn next_past_units(&self, index: usize) -> Option<usize> {
        self.rightward(index)
            .into_iter()
            .find(|&next| !self[next].look.is_unit())
    }

    /// The value that is next after a label, past any unit, if it fits the label.
    pub fn value_beside(&self, label: usize) -> Option<usize> {
        let next = self.next_past_units(label)?;
        self[label].takes(&self[next]).then_some(next)
    }

    /// Whether a value has its label on its left.
    pub fn has_label_beside(&self, value: usize) -> bool {
        let Some(label) = self.before(value) else {
            return false;
        };
        let takes_anything = label.label.takes_words()
            && !label.label.could_qualify()
            && label.bounds.touches_from_left(self[value].bounds);
        label.is_words()
            && (label.label.ends_with_colon || takes_anything || label.takes(&self[value]))
    }

    /// The next value on a value's line, where it is near and no label comes first.
    pub fn next_value_after(&self, index: usize) -> Option<usize> {
        let next = self.next_past_units(index)?;
        let piece = &self[next];
        let is_near = self[index].bounds.columns_to(piece.bounds) < 2.9;
        (is_near && piece.is_value() && piece.own_label.is_none()).then_some(next)
    }

    /// What stands close under a label, past a line of units or the rest of the label's words.
    pub fn first_under(&self, label: usize) -> Option<usize> {
        let mut above = self[label].bounds;
        for index in self.downward(label).take(3) {
            let piece = &self[index];
            if above.lines_to(piece.bounds) > 1.9 {
                return None;
            }

            let is_as_wide =
                piece.bounds.starts_with(above) && piece.bounds.right >= above.right - 0.5;
            let is_more_label = piece.is_words()
                && piece.label.is_generic
                && is_as_wide
                && !self.is_followed_by_a_value(index);
            if !is_more_label && !matches!(piece.look, Look::Unit(_)) {
                return Some(index);
            }
            above = piece.bounds;
        }
        None
    }

    /// The outlet or point that a piece numbers, as one of 1, 2, 3 beside "Outlet" or "Run".
    pub fn number_in_row(&self, index: usize) -> Option<Group> {
        let number = self[index].small_number()?;
        let line = self.line_of(index);
        let place = line.iter().position(|&other| other == index)?;
        let first = place.checked_sub(usize::from(number) - 1)?;

        // A lone 1 is a value, so there must be a 2 as well.
        for offset in 0..number.max(2) {
            let other = *line.get(first + usize::from(offset))?;
            if self[other].small_number() != Some(offset + 1) {
                return None;
            }
        }

        // They may all stand under one head: "Pitot readings" over A, B and C.
        let head = self.directly_over(line[first]).map(|head| &self[head]);
        let is_under_one_head = head.is_some_and(|head| {
            head.label.field() == Some(Field::Pitot)
                && head.bounds.is_above(self[line[first + 1]].bounds)
        });
        // Beside "Outlets flowed", "No. 1" numbers one where a bare 1 would count it.
        let numbers_outlets = |label: usize| {
            self[line[label]].label.names(Field::Outlets) && !self[index].look.is_figure()
        };
        let kind = match first.checked_sub(1) {
            Some(label) if !is_under_one_head && !numbers_outlets(label) => {
                self[line[label]].label.tags.counts?
            }
            _ => GroupKind::Outlet,
        };
        Some(Group { kind, number })
    }

    /// The top one of the labels that stand one under another with this one, with no line between.
    pub fn first_of_block(&self, label: usize) -> usize {
        let mut first = label;
        for above in self.upward(label) {
            if !self[above].bounds.touches_from_above(self[first].bounds) {
                break;
            }
            first = above;
        }
        first
    }

    /// The most lines in a row that have nothing at all on them, between two pieces.
    pub fn empty_lines_between(&self, upper: Bounds, lower: Bounds) -> f32 {
        let first = self
            .pieces
            .partition_point(|piece| piece.bounds.top < upper.top);

        let mut most = 0.0_f32;
        let mut bottom = upper.bottom;
        for piece in &self.pieces[first..] {
            if piece.bounds.top > lower.top {
                break;
            }
            most = most.max(piece.bounds.top - bottom);
            bottom = bottom.max(piece.bounds.bottom);
        }
        most
    }
}
