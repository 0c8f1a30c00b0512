//! Catches a numbered pitot reading that was set aside only for a remark in its label.

use super::context::ValueContext;
use crate::model::Field;
use crate::read::form::label::Label;
use crate::read::form::statement::{Statements, UnexplainedFigure};
use crate::read::ledger::Reason;

/// In psi or in kPa. A higher figure is a serial number or the like.
const HIGHEST_PITOT: f64 = 1000.0;

/// "Pitot 2 (Tower Rd)" may be a tower's gauge, and "Pitot 2 (last opened)" an earlier test's. But
/// beside a "Pitot 1" that counts, either is as likely to be the second outlet's.
pub fn reclaim(context: &ValueContext, statements: &mut Statements) {
    let value = context.value();
    let label = match (value.own_label, context.link.adjacent_label()) {
        (Some(own), _) => own.into(),
        (None, Some(index)) => context.piece(index).text(),
        (None, None) => return,
    };
    let Some(number) = pitot_number(&label) else {
        return;
    };
    let tags = Label::of(&label, context.form.options).tags;
    let could_be_a_pitot = value
        .look
        .size()
        .is_some_and(|size| size > 0.0 && size <= HIGHEST_PITOT);
    if !could_be_a_pitot || (tags.aside.is_none() && !tags.is_other_subject) {
        return;
    }

    let mut has_other_outlet = false;
    for statement in &statements.all {
        match statement.aside {
            None if statement.address == value.address() => return,
            None if statement.field() == Field::Pitot => {
                if statement.whose.outlet_number() == Some(number) {
                    return;
                }
                has_other_outlet = true;
            }
            Some(aside) if statement.address == value.address() => {
                if matches!(aside.reason, Reason::Example | Reason::Model) {
                    return;
                }
            }
            _ => {}
        }
    }
    if !has_other_outlet {
        return;
    }

    let cell = value.address();
    statements.all.retain(|statement| statement.address != cell);
    statements.fates.retain(|(other, _)| *other != cell);
    statements.unexplained.retain(|figure| figure.cell != cell);
    statements.unexplained.push(UnexplainedFigure {
        cell,
        text: value.text().into(),
        among: Some(label.into()),
    });
}

/// The number in a label such as "Pitot #2 (north side)", which must have such a remark.
fn pitot_number(label: &str) -> Option<u16> {
    let (name, _remark) = label.split_once(['(', ',', '-', '–'])?;
    let name = name.to_lowercase();
    let number = name.strip_prefix("pitot")?.trim_matches([' ', '#']);
    number.parse().ok()
}
