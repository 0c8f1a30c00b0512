//! Labels that look like something else. "GPM" is a unit after a flow, and "Pumper" is a butt type
//! after "Outlet". Anywhere else they are labels.

use crate::model::Butt;
use crate::read::form::bounds::UNDER_TWO;
use crate::read::form::look::Look;
use crate::read::form::surface::{Piece, Surface};
use crate::read::text::choice;
use crate::read::text::unit::{Dimension, Unit};

pub fn read_names_as_labels(surface: &mut Surface) {
    for index in surface.indexes() {
        let piece = &surface[index];
        let is_a_name = piece.look == Look::Butt
            && piece.own_label.is_none()
            && !piece.has_figure()
            && choice::butt(&piece.text()) == Some(Butt::Pumper);
        if is_a_name && is_among_heads(surface, index) {
            surface.pieces[index].look = Look::Words;
        }
        if is_third_letter(surface, index) {
            surface.pieces[index].look = Look::Class;
        }
    }
}

/// After an A and a B, a C is no coefficient.
fn is_third_letter(surface: &Surface, index: usize) -> bool {
    let over = surface.directly_over(index).map(|over| &surface[over]);
    let is_b = |piece: &Piece| piece.text() == "B";
    surface[index].text() == "C"
        && (over.is_some_and(is_b) || surface.before(index).is_some_and(is_b))
}

fn is_among_heads(surface: &Surface, index: usize) -> bool {
    let Some(&left) = surface.leftward(index).first() else {
        return false;
    };

    // A label with its answer has the next label under it, where a head has a figure or a unit.
    let under_left = surface
        .directly_under(left)
        .map(|under| surface[under].look);
    let has_column = under_left.is_some_and(|look| look.is_figure() || look.is_unit());
    let is_before_an_outlet = surface.after(index).is_some_and(|next| {
        next.is_words() && next.label.tags.group.is_some() && next.label.field().is_none()
    });
    let is_after_two_outlets = surface[left].label.tags.group.is_some()
        && surface
            .before(left)
            .is_some_and(|first| first.is_words() && first.label.tags.group.is_some());
    let is_over_a_factor = surface
        .directly_under(index)
        .is_some_and(|under| is_a_factor(&surface[under]));
    surface[left].is_words()
        && (has_column || is_over_a_factor || is_before_an_outlet || is_after_two_outlets)
}

/// The second line of "Pumper correction".
fn is_a_factor(piece: &Piece) -> bool {
    choice::is_among(&["correction", "factor"], &piece.text())
}

pub fn read_units_as_labels(surface: &mut Surface) {
    for index in surface.indexes() {
        if let Look::Unit(unit) = surface[index].look
            && (labels_a_row(surface, index, unit)
                || heads_a_column(surface, index)
                || is_a_caption(surface, index))
        {
            surface.pieces[index].look = Look::Words;
        }
    }
}

fn is_figure(piece: &Piece) -> bool {
    piece.look.is_figure()
}

fn labels_a_row(surface: &Surface, index: usize, unit: Unit) -> bool {
    let may_label = matches!(unit.dimension, Dimension::Flow | Dimension::Time);
    if !may_label || !surface.after(index).is_some_and(is_figure) {
        return false;
    }

    // It is the unit of the label on its left, unless that is of another quantity.
    let Some(left) = surface
        .leftward(index)
        .into_iter()
        .find(|&left| surface[left].is_words())
    else {
        return !surface.before(index).is_some_and(is_figure);
    };
    let label = &surface[left].label;
    let is_of_other_quantity = label.field().is_some() && !label.takes_unit(unit);

    // In a panel to the right of another, it has that panel's labels over it.
    let is_under_a_label = surface
        .directly_over(index)
        .is_some_and(|above| surface[above].is_words() && surface.value_beside(above).is_some());
    is_of_other_quantity || is_under_a_label || surface[left].text() == surface[index].text()
}

/// Under a figure, on a line of other captions.
fn is_a_caption(surface: &Surface, index: usize) -> bool {
    let is_under_a_figure = |index| {
        surface
            .directly_over(index)
            .is_some_and(|over| is_figure(&surface[over]))
    };
    let line = surface.line_of(index);
    let has_captions = line
        .iter()
        .any(|&other| surface[other].is_words() && is_under_a_figure(other));
    is_under_a_figure(index) && has_captions && !line.iter().any(|&other| surface[other].is_value())
}

fn heads_a_column(surface: &Surface, index: usize) -> bool {
    let is_near_figure = |piece: &Piece| {
        is_figure(piece) && piece.bounds.columns_between(surface[index].bounds) < UNDER_TWO
    };
    if surface.before(index).is_some_and(is_near_figure)
        || surface.after(index).is_some_and(is_near_figure)
    {
        return false;
    }

    // Under a head of its own width, it is that head's unit.
    if let Some(above) = surface.directly_over(index)
        && surface[above].is_words()
        && surface[above].bounds.width() < surface[index].bounds.width() + 0.5
    {
        return false;
    }
    surface
        .first_under(index)
        .is_some_and(|under| is_figure(&surface[under]))
}
