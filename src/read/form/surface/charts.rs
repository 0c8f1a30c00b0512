//! Blocks of figures that are printed to be looked up, such as the flow for each pitot reading.
//!
//! They are known by their shape, whatever their heads say. Taking them away first keeps the fields
//! beside them from claiming their figures.

use super::neighbors::Surface;
use super::piece::Piece;
use crate::read::form::look::Look;
use crate::read::ledger::Reason;

/// A test rarely has this many points, and never in such even steps.
const FEWEST_ROWS: usize = 7;

pub fn remove(surface: &mut Surface) {
    let mut is_removed = vec![false; surface.pieces.len()];
    for top in surface.indexes() {
        if is_removed[top] {
            continue;
        }
        let Some(columns) = chart_from(surface, top) else {
            continue;
        };

        let head = surface
            .directly_over(top)
            .map(|head| surface[head].text().to_lowercase());
        let is_of_pitots =
            head.is_some_and(|head| head.contains("pitot") || head.contains("velocity"));
        let reason = if is_of_pitots {
            Reason::Legend
        } else {
            Reason::CurveTable
        };

        for column in columns {
            for index in surface.directly_over(column[0]).into_iter().chain(column) {
                is_removed[index] = true;
                surface.pass_over(surface[index].cell, reason);
            }
        }
    }
    surface.remove(&is_removed);
}

/// The three butt types, one under another with their coefficients. Marked options are gone by now.
pub fn remove_coefficient_legends(surface: &mut Surface) {
    let mut is_removed = vec![false; surface.pieces.len()];
    for top in surface.indexes() {
        let column = column_from(surface, top);
        if sizes(surface, &column) != [0.9, 0.8, 0.7] {
            continue;
        }

        let names: Vec<usize> = column
            .iter()
            .filter_map(|&figure| name_in_legend(surface, figure))
            .collect();
        let types = names
            .iter()
            .filter(|&&name| surface[name].look == Look::Butt);
        if names.len() < column.len() || types.count() < 2 {
            continue;
        }

        let mut heads = Vec::from_iter(surface.directly_over(names[0]));
        heads.extend(surface.directly_over(top));
        heads.retain(|&head| surface[head].is_words() && !surface.is_followed_by_a_value(head));
        for index in column.into_iter().chain(names).chain(heads) {
            is_removed[index] = true;
            surface.pass_over(surface[index].cell, Reason::Legend);
        }
    }
    surface.remove(&is_removed);
}

/// The words before a figure, where the two stand apart from any outlet's name or readings.
fn name_in_legend(surface: &Surface, figure: usize) -> Option<usize> {
    let name = *surface.leftward(figure).first()?;
    let is_outlets = |other: &Piece| other.look.is_figure() || other.label.tags.group.is_some();
    let is_touched_before = surface.before(name).is_some_and(|other| {
        is_outlets(other) && other.bounds.touches_from_left(surface[name].bounds)
    });

    let is_alone = !is_touched_before && surface.next_value_after(figure).is_none();
    (is_alone && !surface[name].is_chosen && !is_outlets(&surface[name])).then_some(name)
}

/// The columns of the chart whose top left figure this is.
fn chart_from(surface: &Surface, top: usize) -> Option<Vec<Vec<usize>>> {
    size_of(surface, top)?;
    let is_touched_on_the_left = surface
        .before(top)
        .is_some_and(|left| left.bounds.touches_from_left(surface[top].bounds));
    let is_under_a_figure = surface
        .directly_over(top)
        .is_some_and(|over| surface[over].look.is_figure());
    if is_touched_on_the_left || is_under_a_figure {
        return None;
    }

    let first = column_from(surface, top);
    if first.len() < FEWEST_ROWS || !is_in_even_steps(&sizes(surface, &first)) {
        return None;
    }

    let mut columns = vec![first];
    let mut last = surface[top].bounds;
    for next in surface.rightward(top) {
        if !last.touches_from_left(surface[next].bounds) {
            break;
        }
        let column = column_from(surface, next);
        if column.len() != columns[0].len() || !is_steady(&sizes(surface, &column)) {
            return None;
        }
        last = surface[next].bounds;
        columns.push(column);
    }
    (columns.len() > 1).then_some(columns)
}

fn size_of(surface: &Surface, index: usize) -> Option<f64> {
    match surface[index].look {
        Look::Figure { size, .. } if surface[index].own_label.is_none() => Some(size),
        _ => None,
    }
}

fn sizes(surface: &Surface, column: &[usize]) -> Vec<f64> {
    column
        .iter()
        .filter_map(|&index| size_of(surface, index))
        .collect()
}

/// The unbroken run of figures from this one down.
fn column_from(surface: &Surface, top: usize) -> Vec<usize> {
    let mut column = Vec::new();
    let mut next = Some(top);
    while let Some(index) = next
        && size_of(surface, index).is_some()
    {
        column.push(index);
        next = surface.directly_under(index);
    }
    column
}

/// Whether it only rises, or only falls.
fn is_steady(sizes: &[f64]) -> bool {
    sizes.is_sorted_by(|one, next| one < next) || sizes.is_sorted_by(|one, next| one > next)
}

/// Steps of 1 would be the numbers of rows. A curve may begin at the static, which is any figure.
fn is_in_even_steps(sizes: &[f64]) -> bool {
    let are_multiples_of = |step: f64| sizes[1..].iter().all(|size| size % step == 0.0);
    is_steady(sizes) && (are_multiples_of(2.0) || are_multiples_of(5.0))
}
