//! The third step: makes a statement of each value, from the labels and headings that bear on it.

mod blanks;
mod cell_rules;
mod compound;
mod context;
mod lost_outlets;
mod naming;
mod runs;
mod stating;
mod titles;
mod units;
mod unnamed;
mod whose;

use super::links::{Link, Links, Sections};
use super::placed::PlacedText;
use super::statement::{Statement, Statements, UnexplainedFigure};
use super::surface::Surface;
use crate::model::Field;
use crate::read::ReadOptions;
use crate::read::ledger::{Fate, Reason};
use context::{FormLayout, ValueContext};
use unnamed::Unnamed;

/// `texts` is what the surface was made from.
pub fn statements<'a>(
    texts: &[PlacedText<'a>],
    surface: &Surface<'a>,
    links: &Links,
    options: &ReadOptions,
) -> Statements<'a> {
    let sections = Sections::of(surface, links);
    let form = FormLayout {
        surface,
        links,
        sections: &sections,
        options,
    };
    let mut statements = Statements {
        fates: surface.fates.clone(),
        ..Statements::default()
    };

    for (index, piece) in surface.pieces.iter().enumerate() {
        let context = form.around(index, links.of_values[index].unwrap_or_default());
        if links.of_values[index].is_some() {
            interpret(&context, &mut statements);
        }

        let is_a_place = context
            .row_label()
            .is_some_and(|row| row.field() == Some(Field::Location));
        let is_text =
            piece.is_words() || (piece.own_label.is_some() && piece.label.field().is_none());
        if is_text || is_a_place {
            let alone = Link {
                head: None,
                table: None,
                ..context.link
            };
            let title = form.around(index, alone);
            statements.all.extend(titles::named_hydrant(&title));
        }
        if piece.is_words() && piece.label.is_sentence {
            pass_over(&context, Reason::Instructions, &mut statements);
        }
    }

    for (index, link) in links.of_values.iter().enumerate() {
        if let Some(link) = *link {
            lost_outlets::reclaim(&form.around(index, link), &mut statements);
        }
    }

    let blanks = blanks::find(&form, &statements.all);
    statements.all.extend(blanks);
    cell_rules::apply(&mut statements, texts, &options.cells, surface.pieces.len());
    statements
        .all
        .sort_by(|one, other| one.bounds.reading_order(&other.bounds));
    statements
}

fn interpret<'a>(context: &ValueContext<'_, 'a>, statements: &mut Statements<'a>) {
    if unnamed::is_an_index(context) {
        return pass_over(context, Reason::Numbering, statements);
    }
    if unnamed::is_unmarked_option(context) {
        return pass_over(context, Reason::UnmarkedChoice, statements);
    }

    let named = named_statements(context);
    if !named.is_empty() {
        statements.all.extend(named);
        return;
    }

    let value = context.value();
    match unnamed::explain(context) {
        Unnamed::PassedOver(reason) => pass_over(context, reason, statements),
        Unnamed::Unexplained { among } => statements.unexplained.push(UnexplainedFigure {
            cell: value.address(),
            text: value.text().into(),
            among: among.map(|head| context.piece(head).text().into()),
        }),
    }
}

/// Usually one. "80 / 60" beside "Static / residual" makes two.
fn named_statements<'a>(context: &ValueContext<'_, 'a>) -> Vec<Statement<'a>> {
    let mut namings = compound::parts(context);
    if namings.is_empty() {
        namings.extend(naming::of(context));
    }
    namings
        .iter()
        .map(|naming| stating::statement(context, naming))
        .collect()
}

fn pass_over(context: &ValueContext, reason: Reason, statements: &mut Statements) {
    let piece = context.value();
    if piece.has_figure() {
        statements
            .fates
            .push((piece.address(), Fate::PassedOver(reason)));
    }
}
