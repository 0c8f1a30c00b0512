//! Labels whose blanks were not filled in. They still count in telling outlets apart, and they are
//! where a finding points when a value is missing.

use super::context::FormLayout;
use super::{stating, whose};
use crate::read::form::label::Certainty;
use crate::read::form::statement::Statement;

/// `filled` is the statements of the form's values.
pub fn find<'a>(form: &FormLayout<'_, 'a>, filled: &[Statement]) -> Vec<Statement<'a>> {
    let mut is_in_use = vec![false; form.surface.pieces.len()];
    let labels = filled.iter().map(|statement| statement.label.id);
    for label in labels.chain(form.links.heads()) {
        is_in_use[label] = true;
    }
    for link in form.links.all() {
        let row_of_table = link.table.and(link.row_label);
        for qualifier in link.head.into_iter().chain(row_of_table) {
            is_in_use[qualifier] = true;
        }
    }

    let mut blanks = Vec::new();
    for (index, piece) in form.surface.pieces.iter().enumerate() {
        let label = &piece.label;
        let is_a_field = label.certainty >= Certainty::Loose && !label.tags.names_outlet;
        if is_a_field
            && piece.is_words()
            && !is_in_use[index]
            && !form.sections.is_heading(index)
            && let Some(&heading) = label.headings.first()
        {
            let own = stating::label_at(form.surface, index);
            let mut blank = Statement::blank(heading, label.certainty, own);
            whose::qualify(&mut blank, label, &[], form.sections);
            blanks.push(blank);
        }
    }
    blanks
}
