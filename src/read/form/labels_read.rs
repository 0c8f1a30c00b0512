//! Which of a form's labels were read as what, for `check` to show.

use super::assemble::LabelUse;
use super::label::Certainty;
use super::statement::Statement;
use super::surface::Surface;
use crate::model::Field;
use crate::model::address::Address;
use crate::model::units::System;
use crate::read::account::ColumnAccount;

pub struct FoundLabel {
    pub field: Field,
    pub cell: Address,
    pub is_filled: bool,
    /// Whether it is no label at all, but a cell that the user named.
    pub is_named_cell: bool,
}

/// Every label that names a field beyond doubt, and every other one that a value was found for.
pub fn found(surface: &Surface, statements: &[Statement]) -> Vec<FoundLabel> {
    let mut labels = Vec::new();
    let mut is_listed = vec![false; surface.pieces.len()];

    for statement in statements {
        let (field, label) = (statement.field(), &statement.label);
        labels.push(FoundLabel {
            field,
            cell: label.address,
            is_filled: statement.has_value(),
            is_named_cell: statement.is_named_cell(),
        });
        if let Some(is_listed) = is_listed.get_mut(label.id) {
            *is_listed = true;
        }
    }
    for (piece, is_listed) in surface.pieces.iter().zip(is_listed) {
        let is_sure = piece.is_words() && piece.label.certainty >= Certainty::Loose;
        if is_sure
            && !is_listed
            && let Some(field) = piece.label.field()
        {
            labels.push(FoundLabel {
                field,
                cell: piece.address(),
                is_filled: false,
                is_named_cell: false,
            });
        }
    }
    labels
}

/// Without the dots or the rule that lead to its value.
fn without_leader(label: &str) -> &str {
    let words = label.trim_end_matches(['.', ' ', '_', '…']);
    if label.len() - words.len() > 2 {
        words
    } else {
        label
    }
}

pub fn accounts(statements: &[Statement], uses: &[LabelUse], units: System) -> Vec<ColumnAccount> {
    let has_second_outlet = uses
        .iter()
        .any(|used| used.is_filled && used.heading.number > Some(1));
    let mut accounts = Vec::new();
    let mut seen = Vec::new();

    for statement in statements {
        let label = &statement.label;
        if seen.contains(&(label.id, statement.field())) {
            continue;
        }
        seen.push((label.id, statement.field()));

        // A flow may have been taken for the total.
        let is_its_field = |field: Field| {
            field == statement.field()
                || (field, statement.field()) == (Field::TotalFlow, Field::Flow)
        };
        let mut own = uses
            .iter()
            .filter(|used| used.label == label.id && is_its_field(used.stated));
        let Some(mut heading) = own.next().map(|used| used.heading) else {
            continue;
        };
        // One label may serve several outlets, and a lone outlet needs no number.
        if !has_second_outlet || own.any(|other| other.heading.number != heading.number) {
            heading.number = None;
        }

        let text = if label.is_told {
            "(in a sentence)".into()
        } else {
            without_leader(&label.text).replace('\n', " ")
        };
        let mut account =
            ColumnAccount::new(label.address.to_string(), &text, Some(heading), units);
        account.mapped_by.clone_from(&label.mapped_by);
        accounts.push(account);
    }
    accounts
}
