//! Labels that stand under their values, as they do under ruled lines.

use super::tables::FormTable;
use crate::model::Field;
use crate::read::form::label::Certainty;
use crate::read::form::surface::{Piece, Surface};

/// For each piece, the label under it that names it.
pub struct Captions(Vec<Option<usize>>);

impl Captions {
    pub fn none_in(surface: &Surface) -> Self {
        Self(vec![None; surface.pieces.len()])
    }

    pub fn of(&self, value: usize) -> Option<usize> {
        self.0[value]
    }

    pub fn labels(&self) -> impl Iterator<Item = usize> {
        self.0.iter().flatten().copied()
    }

    /// For each piece, whether it is a caption or has one.
    pub fn is_taken(&self) -> Vec<bool> {
        let mut is_taken: Vec<bool> = self.0.iter().map(Option::is_some).collect();
        for label in self.labels() {
            is_taken[label] = true;
        }
        is_taken
    }

    /// Gives each label that has no value yet the free one that stands directly over it.
    pub fn take_from(&mut self, surface: &mut Surface, tables: &[FormTable]) {
        for label in surface.indexes() {
            let is_head = tables.iter().any(|table| table.heads.contains(&label));
            if is_head || !could_be_caption(surface, label) {
                continue;
            }
            let Some(value) = surface.directly_over(label) else {
                continue;
            };

            let is_in_a_table = tables
                .iter()
                .any(|table| table.head_over(&surface[value], surface).is_some());
            let is_free =
                !is_in_a_table && !surface[value].is_answer && !surface.has_label_beside(value);
            let fits = surface[label].takes(&surface[value]) || is_a_name(surface, value, label);
            if is_free && fits && is_under_its_middle(surface, value, label) {
                self.0[value] = Some(label);
                surface.pieces[value].is_answer = true;
            }
        }
    }
}

fn could_be_caption(surface: &Surface, index: usize) -> bool {
    let piece = &surface[index];
    piece.is_words() && !piece.label.ends_with_colon && !surface.is_followed_by_a_value(index)
}

/// A heading across the page, or a label under the corner of some other value, is no caption.
fn is_under_its_middle(surface: &Surface, value: usize, label: usize) -> bool {
    let value = surface[value].bounds;
    let is_under_it_too = |next: &Piece| next.is_words() && value.is_above(next.bounds);
    if surface.after(label).is_some_and(is_under_it_too) {
        return false;
    }

    let label = surface[label].bounds;
    let offset = (value.left + value.right - label.left - label.right).abs() / 2.0;
    value.starts_with(label) || offset < 1.0
}

/// Words over a label are its value only where they keep to its width, unlike a title.
fn is_a_name(surface: &Surface, words: usize, label: usize) -> bool {
    let has_words_beside = surface
        .after(label)
        .is_some_and(|next| !next.label.has_meaning());
    let words = &surface[words];
    let label = &surface[label];

    words.is_plain_words()
        && label.label.takes_words()
        && label.label.field() != Some(Field::Hydrant)
        && words.bounds.starts_with(label.bounds)
        && words.bounds.right <= label.bounds.right + 0.5
        && !has_words_beside
}

/// Whether the form writes its values over their labels. Where labels and values alternate down a
/// page, each label has a value on both sides, and only the count shows which is meant.
pub fn are_the_habit(surface: &Surface) -> bool {
    let mut over = 0;
    let mut under = 0;

    for (index, piece) in surface.pieces.iter().enumerate() {
        let is_sure_label = piece.is_words() && piece.label.certainty > Certainty::Guessed;
        if !is_sure_label || surface.value_beside(index).is_some() {
            continue;
        }

        let fits = |value: usize| piece.takes(&surface[value]) && !surface.has_label_beside(value);
        over += usize::from(surface.directly_over(index).is_some_and(fits));
        under += usize::from(surface.directly_under(index).is_some_and(fits));
    }
    over > under
}
