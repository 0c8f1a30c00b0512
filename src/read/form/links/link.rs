//! Ties each value to the label beside it, the head over it, or the caption under it.

use super::captions::Captions;
use super::tables::FormTable;
use crate::read::form::bounds::UNDER_ONE;
use crate::read::form::label::Group;
use crate::read::form::look::Look;
use crate::read::form::surface::{Piece, Surface};

const MOST_WORDS_IN_A_FAR_HEAD: usize = 5;

/// The labels that bear on one value. Which of them names its field is decided later.
#[derive(Clone, Copy, Default)]
pub struct Link {
    /// The nearest label to its left.
    pub row_label: Option<usize>,
    /// How many other values stand between that label and it.
    pub values_before: usize,
    /// The head of its column, or its caption.
    pub head: Option<usize>,
    /// The table whose row it is in.
    pub table: Option<usize>,
    /// The outlet or point that a number at the top of its column names.
    pub column_group: Option<Group>,
}

impl Link {
    /// Its row's label, where no other value comes between them.
    pub fn adjacent_label(&self) -> Option<usize> {
        if self.values_before == 0 {
            self.row_label
        } else {
            None
        }
    }
}

pub struct Links {
    /// For each piece that is a value.
    pub of_values: Vec<Option<Link>>,
    pub tables: Vec<FormTable>,
}

impl Links {
    pub(super) fn new(surface: &Surface, tables: Vec<FormTable>, captions: &Captions) -> Self {
        let mut of_values = vec![None; surface.pieces.len()];
        let is_taken = captions.is_taken();
        for index in surface.indexes() {
            if let Some(caption) = captions.of(index) {
                of_values[index] = Some(Link {
                    head: Some(caption),
                    ..Link::default()
                });
            } else if surface[index].is_value() {
                let mut link = link_of(surface, index, &tables);
                link.head = link.head.filter(|&head| !is_taken[head]);
                of_values[index] = Some(link);
            }
        }
        Self { of_values, tables }
    }

    pub fn all(&self) -> impl Iterator<Item = &Link> {
        self.of_values.iter().flatten()
    }

    pub fn heads(&self) -> impl Iterator<Item = usize> {
        self.tables.iter().flat_map(|table| &table.heads).copied()
    }
}

fn link_of(surface: &Surface, index: usize, tables: &[FormTable]) -> Link {
    let piece = &surface[index];
    let mut link = Link::default();

    // Of two tables that reach this far, the lower is the nearer.
    let mut left_edge = f32::MIN;
    for (number, table) in tables.iter().enumerate() {
        if let Some(head) = table.head_over(piece, surface) {
            link.table = Some(number);
            link.head = Some(head);
            left_edge = if table.is_beside_a_panel {
                table.body.left
            } else {
                f32::MIN
            };
        }
    }

    look_along_the_row(surface, index, left_edge, &mut link);
    if let Some(head) = link.head {
        let under_head = surface
            .upward(index)
            .take_while(|&above| above > head)
            .last();
        link.column_group = under_head.and_then(|number| surface.number_in_row(number));
    } else {
        link.table = tables
            .iter()
            .rposition(|table| is_on_a_row_of(table, surface, index));
        if piece.own_label.is_none() {
            look_up_the_column(surface, index, &mut link);
        }
    }
    link
}

fn look_along_the_row(surface: &Surface, index: usize, left_edge: f32, link: &mut Link) {
    for left in surface.leftward(index) {
        let piece = &surface[left];
        if piece.own_label.is_some() || piece.bounds.right <= left_edge + 0.1 {
            return;
        }
        if piece.is_words() {
            link.row_label = Some(left);
            return;
        }
        if piece.is_value() && !matches!(piece.look, Look::Mark(_)) {
            link.values_before += 1;
        }
    }
}

/// Whether a value with no head is within a table, or in its margin.
fn is_on_a_row_of(table: &FormTable, surface: &Surface, index: usize) -> bool {
    let piece = &surface[index];
    if !table.has_line_of(piece) {
        return false;
    }
    if table.body.is_aligned_with(piece.bounds) {
        return true;
    }

    let is_of_the_panel = table.is_beside_a_panel && piece.bounds.left < table.body.left;
    let is_free = piece.is_chosen || !surface.has_label_beside(index);
    table.body.columns_between(piece.bounds) < 3.0 && is_free && !is_of_the_panel
}

/// Whether a value is one of several on its row.
fn has_neighbors(surface: &Surface, index: usize) -> bool {
    let mut leftward = surface
        .leftward(index)
        .into_iter()
        .map(|left| &surface[left]);
    let follows_a_value = leftward
        .find(|left| !left.look.is_unit())
        .is_some_and(Piece::is_value);
    follows_a_value || surface.next_value_after(index).is_some()
}

/// Whether words are a label with its value, whether or not they name a field that is known.
fn has_its_own_value(surface: &Surface, words: usize) -> bool {
    let piece = &surface[words];
    let is_its_value = |next: &Piece| {
        next.is_value() && next.own_label.is_none() && piece.bounds.touches_from_left(next.bounds)
    };

    // In a row of heads, "Outlet 1" may have "Pumper" or "#2" after it.
    let is_one_of_several = piece.label.tags.group.is_some() || piece.label.tags.role.is_some();
    let is_a_label = piece.label.has_meaning() && !is_one_of_several;
    surface.value_beside(words).is_some()
        || (is_a_label && surface.after(words).is_some_and(is_its_value))
}

/// Finds what heads a value's column, where its row has a label of its own.
fn look_up_the_column(surface: &Surface, index: usize, link: &mut Link) {
    let bounds = surface[index].bounds;
    let mut row_label = link.row_label.map(|label| surface[label].bounds);

    // A lone value after an empty line has left the columns over it.
    let most_empty = if has_neighbors(surface, index) {
        2.0
    } else {
        UNDER_ONE
    };

    let mut lower = bounds;
    for above in surface.upward(index) {
        let piece = &surface[above];
        let empty_lines = surface.empty_lines_between(piece.bounds, lower);
        if empty_lines > most_empty || piece.own_label.is_some() {
            return;
        }
        // Past an empty line, a value with none beside it is some other field's.
        if empty_lines > UNDER_ONE && piece.is_value() && !has_neighbors(surface, above) {
            return;
        }
        lower = piece.bounds;

        if let Some(group) = surface.number_in_row(above) {
            link.column_group = Some(group);
            return;
        }
        if !piece.is_words() {
            // A value with no label goes on from the one over it.
            let label = surface.before(above).filter(|label| label.is_words());
            row_label = row_label.or(label.map(|label| label.bounds));
            continue;
        }

        // In a row of streets, "Old Forge Lane" is one more, and does not head an old test.
        let is_next_answer = surface.before(above).is_some_and(|before| {
            before.is_answer && before.bounds.touches_from_left(piece.bounds)
        });
        if is_next_answer && piece.label.field().is_none() && piece.label.tags.aside.is_some() {
            continue;
        }

        // Past an empty line, many words are an answer or a remark.
        if empty_lines > UNDER_ONE && piece.text().split(' ').count() > MOST_WORDS_IN_A_FAR_HEAD {
            return;
        }

        let is_a_heading = row_label.is_some_and(|label| piece.bounds.is_aligned_with(label));
        if is_a_heading || piece.label.is_sentence || has_its_own_value(surface, above) {
            return;
        }
        let is_only_label = row_label.is_none() && piece.bounds.touches_from_above(bounds);
        if piece.label.has_meaning() || is_only_label {
            link.head = Some(above);
            return;
        }
    }
}
