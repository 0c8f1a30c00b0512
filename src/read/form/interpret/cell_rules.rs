//! What `--cell` or `[cells]` says of a cell takes the place of what its label said.

use crate::read::form::label::Certainty;
use crate::read::form::placed::PlacedText;
use crate::read::form::statement::{Statement, StatementLabel, Statements};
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
        if heading.unit.is_none() {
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

        // Of "Static: 70", the value is only the part after the label.
        statement.cell = match &earlier[..] {
            [only] => only.cell,
            _ => text.map(|text| text.cell),
        };
        statements.all.push(statement);
    }
}
