//! What `--cell` or `[cells]` says of a cell takes the place of what its label said.

use crate::model::Field;
use crate::model::address::Address;
use crate::read::form::bounds::Bounds;
use crate::read::form::label::Certainty;
use crate::read::form::look::Look;
use crate::read::form::placed::PlacedText;
use crate::read::form::statement::{Statement, StatementLabel, Statements, UnexplainedFigure};
use crate::read::ledger::{Fate, Reason};
use crate::read::options::CellRule;

/// The rules' labels get ids from `first_free_id` on.
pub fn apply<'a>(
    statements: &mut Statements<'a>,
    texts: &[PlacedText<'a>],
    rules: &[CellRule],
    first_free_id: usize,
) {
    for (id, rule) in (first_free_id..).zip(rules) {
        let text = texts.iter().find(|text| text.cell.address == rule.cell);
        let is_of_cell = |statement: &mut Statement| statement.address == rule.cell;
        let mut earlier: Vec<Statement> = statements.all.extract_if(.., is_of_cell).collect();
        earlier.retain(|statement| statement.cell.is_some());
        statements.fates.retain(|(cell, _)| *cell != rule.cell);
        statements
            .unexplained
            .retain(|figure| figure.cell != rule.cell);

        let Some(mut heading) = rule.heading else {
            if text.is_some() {
                statements
                    .fates
                    .push((rule.cell, Fate::PassedOver(Reason::Ignored)));
            }
            continue;
        };

        // The unit that the form gives still holds, unless the user names another.
        let earlier_unit = earlier.first().and_then(|earlier| earlier.heading.unit);
        let unit = earlier_unit.or(text.and_then(|text| text.unit_beside(texts)));
        let mut has_foreign_unit = false;
        if heading.unit.is_none() {
            has_foreign_unit = earlier.iter().any(|earlier| earlier.has_foreign_unit)
                || text.is_some_and(|text| is_before_foreign_unit(text, texts));
            heading.unit = unit.filter(|unit| unit.fits(heading.field.kind()));
        }

        let label = StatementLabel {
            id,
            text: "".into(),
            address: rule.cell,
            bounds: text.map_or(PlacedText::bounds_of(rule.cell, rule.cell), |text| {
                text.bounds
            }),
            mapped_by: Some(rule.cell.to_string()),
            is_at_20: false,
            is_told: false,
        };
        let mut statement = Statement::blank(heading, Certainty::Mapped, label);
        statement.address = rule.cell;
        statement.whose.own_number = heading.number;
        statement.has_foreign_unit = has_foreign_unit;

        // Of "Static: 70", the value is only the part after the label.
        statement.cell = match &earlier[..] {
            [only] => only.cell,
            _ => text.map(|text| text.cell),
        };
        statements.all.push(statement);
    }

    for rule in rules {
        if let Some(heading) = rule.heading
            && matches!(heading.field, Field::Pitot | Field::Flow)
        {
            doubt_the_next_reading(rule.cell, heading.field, texts, statements, rules);
        }
    }
}

fn is_before_foreign_unit(text: &PlacedText, texts: &[PlacedText]) -> bool {
    let next = texts
        .iter()
        .find(|other| text.bounds.is_left_of(other.bounds));
    next.is_some_and(|next| Look::of(next.cell) == Look::ForeignUnit)
}

/// A named reading may be the first of a column or a row of them. The figure that follows it is
/// then another outlet's, and leaving that out would understate the flow.
fn doubt_the_next_reading(
    named: Address,
    field: Field,
    texts: &[PlacedText],
    statements: &mut Statements,
    rules: &[CellRule],
) {
    let Some(own) = texts.iter().find(|text| text.cell.address == named) else {
        return;
    };
    let adjoins = |one: Bounds, next: Bounds| {
        (one.left == next.left && one.bottom == next.top)
            || (one.top == next.top && one.right == next.left)
    };

    for next in texts.iter().filter(|next| adjoins(own.bounds, next.bounds)) {
        let cell = next.cell.address;
        let is_in_line = |before: &&PlacedText| {
            adjoins(before.bounds, own.bounds)
                && (before.bounds.left == next.bounds.left || before.bounds.top == next.bounds.top)
        };
        // A list of other readings, one under another, has no head of its own.
        let follows_a_head = texts.iter().find(is_in_line).is_some_and(|before| {
            let is_a_like_reading = |rule: &CellRule| {
                rule.cell == before.cell.address
                    && rule.heading.is_some_and(|heading| heading.field == field)
            };
            !Look::of(before.cell).is_figure() || rules.iter().any(is_a_like_reading)
        });
        let is_something_else = rules.iter().any(|rule| rule.cell == cell)
            || statements
                .all
                .iter()
                .any(|other| other.address == cell && other.field() != field);
        let is_a_reading = Look::of(next.cell).size().is_some_and(|size| size > 0.0);
        if !is_a_reading || !follows_a_head || is_something_else {
            continue;
        }

        statements.all.retain(|other| other.address != cell);
        statements.fates.retain(|(other, _)| *other != cell);
        statements.unexplained.retain(|figure| figure.cell != cell);
        statements.unexplained.push(UnexplainedFigure {
            cell,
            text: next.cell.shown().into(),
            among: None,
        });
    }
}
