//! Makes the statement of a value whose field is known.

use super::context::{Naming, ValueContext};
use super::{units, whose};
use crate::model::Field;
use crate::read::form::label::{Group, Label, Tags};
use crate::read::form::look::Look;
use crate::read::form::statement::{Lane, Statement, StatementLabel};
use crate::read::form::surface::Surface;
use crate::read::ledger::Reason;
use crate::read::text::foreign_unit;
use crate::read::text::unit::Dimension;

pub fn statement<'a>(context: &ValueContext<'_, 'a>, naming: &Naming<'a>) -> Statement<'a> {
    let mut heading = naming.heading;
    if Dimension::of(heading.field.kind()).is_some() {
        let unit = units::beside(context).or(heading.unit);
        heading.unit = unit.or_else(|| units::from_afar(context, heading.field));
    }

    let label = label_at(context.form.surface, naming.piece);
    let names_foreign_unit = naming.label.mapped_by.is_none()
        && foreign_unit::for_kind(&label.text, heading.field.kind()).is_some();
    let mut statement = Statement::blank(heading, naming.label.certainty, label);
    statement.cell = Some(naming.cell);
    statement.address = context.value().address();
    statement.bounds = context.value().bounds;
    statement.has_foreign_unit = names_foreign_unit || units::is_foreign(context);
    statement.whose.lane = lane(context, naming);

    let nearby = nearby_tags(context, naming);
    whose::qualify(
        &mut statement,
        &naming.label,
        &nearby,
        context.form.sections,
    );
    statement
}

pub fn label_at<'a>(surface: &Surface<'a>, index: usize) -> StatementLabel<'a> {
    let piece = &surface[index];
    StatementLabel {
        id: index,
        text: piece.own_label.map_or(piece.text(), Into::into),
        address: piece.address(),
        bounds: piece.bounds,
        mapped_by: piece.label.mapped_by.clone(),
        is_at_20: piece.label.is_at_20,
        is_told: piece.is_told,
    }
}

fn lane(context: &ValueContext, naming: &Naming) -> Option<Lane> {
    let link = context.link;
    let surface = context.form.surface;
    if naming.is_by_head {
        return link.table.map(Lane::Row);
    }
    if surface[naming.piece].own_label.is_some() || surface[naming.piece].look.is_unit() {
        return None;
    }

    let has_numbered_head = context.head().is_some_and(|head| head.tags.group.is_some());
    let is_in_a_column = has_numbered_head
        || link.column_group.is_some()
        || link.values_before > 0
        || surface.next_value_after(context.index).is_some()
        || is_by_readings_across(surface, naming.piece);
    is_in_a_column.then(|| Lane::Column(surface.first_of_block(naming.piece)))
}

/// A bore or a reading that is alone on its row, next to a row of several pitot readings, is of the
/// outlet in its own column. Nothing says that it is the others' too.
fn is_by_readings_across(surface: &Surface, label: usize) -> bool {
    use Field::{ButtType, Coefficient, Diameter, Pitot};
    if !matches!(
        surface[label].label.field(),
        Some(Diameter | ButtType | Coefficient | Pitot)
    ) {
        return false;
    }

    let (above, below) = (surface.upward(label), surface.downward(label));
    for other in above.take(2).chain(below.take(2)) {
        if surface[other].label.field() == Some(Pitot)
            && surface.first_of_block(other) == surface.first_of_block(label)
            && let Some(first) = surface.value_beside(other)
            && surface.next_value_after(first).is_some()
        {
            return true;
        }
    }
    false
}

/// What a value's row and column say about it, besides the label that names it.
fn nearby_tags(context: &ValueContext, naming: &Naming) -> Vec<Tags> {
    let surface = context.form.surface;
    let mut tags = Vec::new();
    if let Some(qualifier) = naming.qualifier {
        tags.push(surface[qualifier].label.tags);
    }
    tags.push(Tags {
        group: context.link.column_group.or(context.value().run),
        ..Tags::default()
    });

    tags.extend(group_in_margin(context, naming));

    // A head over several columns says which hydrant they are of.
    if naming.is_by_head
        && let Some(over) = surface.directly_over(naming.piece)
        && surface[over].is_words()
    {
        tags.push(Tags {
            role: surface[over].label.tags.role,
            ..Tags::default()
        });
    }

    if naming.is_by_head
        && let Some(table) = context.link.table
    {
        for other in surface.line_of(context.index) {
            if let Some(head) = context.form.links.tables[table].head_over(&surface[other], surface)
            {
                tags.extend(tags_of_row(context, other, &surface[head].label));
            }
        }
    }
    tags
}

/// "Outlet 2" may begin a line of labels and values, which are then all that outlet's.
fn group_in_margin(context: &ValueContext, naming: &Naming) -> Option<Tags> {
    let surface = context.form.surface;
    if naming.is_by_head || !naming.heading.field.is_outlet() {
        return None;
    }

    let is_a_name = |&index: &usize| {
        let piece = &surface[index];
        let is_before_a_label = surface
            .after(index)
            .is_some_and(|next| !next.look.is_value() || next.own_label.is_some());
        piece.is_words()
            && piece.label.could_qualify()
            && piece.label.tags.group.is_some()
            && is_before_a_label
    };
    let name = surface.leftward(naming.piece).into_iter().find(is_a_name)?;
    Some(Tags {
        group: surface[name].label.tags.group,
        ..Tags::default()
    })
}

/// What another cell on a value's row, under this head, says about the whole row.
fn tags_of_row(context: &ValueContext, other: usize, head: &Label) -> Option<Tags> {
    let piece = context.piece(other);
    if let (Some(kind), Some(number)) = (head.tags.counts, piece.small_number()) {
        return Some(Tags {
            group: Some(Group { kind, number }),
            ..Tags::default()
        });
    }

    // Under "Model node", a row's name shows whose all its figures are.
    let is_first = context.form.surface.before(other).is_none();
    if is_first && piece.look == Look::Code && head.tags.aside == Some(Reason::Model) {
        return Some(Tags {
            aside: head.tags.aside,
            ..Tags::default()
        });
    }

    let is_free_text = [Field::Comment, Field::Notes, Field::Location]
        .into_iter()
        .any(|field| head.names(field));
    if piece.look != Look::Words || is_free_text {
        return None;
    }

    // A row's name comes before its values, but a hydrant's role may follow its id.
    if piece.bounds.is_left_of(context.value().bounds) {
        return Some(piece.label.tags);
    }
    Some(Tags {
        role: piece.label.tags.role,
        ..Tags::default()
    })
}
