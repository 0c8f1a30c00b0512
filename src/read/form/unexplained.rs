//! The figures of a form that nothing accounts for. Each puts the nearest test in doubt.

use std::collections::HashSet;

use super::look::Look;
use super::statement::{Statement, UnexplainedFigure};
use super::surface::Surface;
use crate::model::address::Address;
use crate::model::{Doubt, Field, FlowTest};
use crate::read::ledger::Fate;
use crate::support::group;

const LEAST_OUTLET_GPM: f64 = 100.0;

/// The figures that were not taken for flows, though the form's own total has them in it. They may
/// be more of the test's outlets. A total never brings a figure back, but it shows that one is lost.
pub fn missing_from_totals(statements: &[Statement], surface: &Surface) -> Vec<UnexplainedFigure> {
    let mut figures = Vec::new();
    let flows = statements.iter().filter(|flow| flow.gives(Field::Flow));

    for of_one_label in group::by_key(flows, |flow| Some(flow.label.id)) {
        let first = of_one_label[0];
        let sum: f64 = of_one_label.iter().filter_map(|flow| flow.figure()).sum();
        let completes_a_total = |size: f64| {
            let totals = statements
                .iter()
                .filter(|total| total.gives(Field::TotalFlow));
            // Each flow may have been rounded by a gallon.
            let is_the_sum = |gpm: f64| (gpm - sum - size).abs() <= 2.0;
            size > LEAST_OUTLET_GPM && totals.filter_map(Statement::figure).any(is_the_sum)
        };

        for piece in &surface.pieces {
            let Look::Figure { size, .. } = piece.look else {
                continue;
            };
            let is_in_line =
                first.bounds.is_left_of(piece.bounds) || first.bounds.is_above(piece.bounds);
            let is_read = |other: &Statement| other.is_live() && other.address == piece.address();
            if is_in_line && completes_a_total(size) && !statements.iter().any(is_read) {
                figures.push(UnexplainedFigure {
                    cell: piece.address(),
                    text: piece.text().into(),
                    among: Some(first.label.text.as_ref().into()),
                });
            }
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
