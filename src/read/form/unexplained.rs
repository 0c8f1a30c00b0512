//! The figures of a form that nothing accounts for. Each puts the nearest test in doubt.

use std::collections::HashSet;

use super::look::Look;
use super::statement::{Statement, UnexplainedFigure, of_field};
use super::surface::Surface;
use crate::model::address::Address;
use crate::model::{Doubt, Field, FlowTest};
use crate::read::ledger::Fate;

const LEAST_OUTLET_GPM: f64 = 100.0;

/// Unused figures that make up the difference between the outlets' stated flows and the stated
/// total. Each may be a lost outlet, so it is reported and never used.
pub fn missing_from_total(
    statements: &[Statement],
    surface: &Surface,
    fates: &[(Address, Fate)],
) -> Vec<UnexplainedFigure> {
    let is_used = |cell: Address| {
        fates
            .iter()
            .any(|&(other, fate)| other == cell && matches!(fate, Fate::Used(_)))
    };
    let mut flows = of_field(statements, Field::Flow);
    flows.retain(|flow| flow.figure().is_some() && is_used(flow.address));
    let Some(first) = flows.first() else {
        return Vec::new();
    };

    let sum: f64 = flows.iter().filter_map(|flow| flow.figure()).sum();
    let totals = of_field(statements, Field::TotalFlow);
    let completes_a_total = |size: f64| {
        // The flows and their total may each have been rounded.
        let is_the_sum = |gpm: f64| (gpm - sum - size).abs() <= 2.0;
        size > LEAST_OUTLET_GPM
            && totals
                .iter()
                .any(|total| total.figure().is_some_and(is_the_sum))
    };

    let mut figures = Vec::new();
    for piece in &surface.pieces {
        let is_in_line =
            first.bounds.is_left_of(piece.bounds) || first.bounds.is_above(piece.bounds);
        if let Look::Figure { size, .. } = piece.look
            && is_in_line
            && completes_a_total(size)
            && !is_used(piece.address())
        {
            figures.push(UnexplainedFigure {
                cell: piece.address(),
                text: piece.text().into(),
                among: Some(first.label.text.as_ref().into()),
            });
        }
    }
    figures
}

/// `figures` is those that made no statement.
pub fn report(
    mut figures: Vec<UnexplainedFigure>,
    statements: &[Statement],
    fates: &mut Vec<(Address, Fate)>,
    tests: &mut [FlowTest],
) {
    // The last check: a figure that was taken for a field, and that no later step dealt with.
    let accounted: HashSet<Address> = fates.iter().map(|&(cell, _)| cell).collect();
    for statement in statements {
        if let (Some(cell), Some(_)) = (statement.cell, statement.figure())
            && !accounted.contains(&cell.address)
        {
            let text = cell.shown().into();
            figures.push(UnexplainedFigure {
                cell: cell.address,
                text,
                among: None,
            });
        }
    }

    for UnexplainedFigure { cell, text, among } in figures {
        fates.push((cell, Fate::Unexplained));
        let doubt = match among {
            Some(label) => Doubt::UnplacedReading { cell, text, label },
            None => Doubt::UnreadFigure { cell, text },
        };
        if let Some(test) = tests.iter_mut().min_by_key(|test| distance(test, cell)) {
            test.doubts.push(doubt);
        }
    }
}

/// In cells, across and down, to the nearest of the test's values.
fn distance(test: &FlowTest, cell: Address) -> u32 {
    let mut least = u32::MAX;
    for own in test.entries().filter_map(|found| found.entry.origin.cell()) {
        let across = u32::from(own.column.abs_diff(cell.column));
        least = least.min(own.row.abs_diff(cell.row) + across);
    }
    least
}
