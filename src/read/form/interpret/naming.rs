//! Chooses the label that names a value's field: its own, its row's, its column's, or two together.

use super::context::{Naming, ValueContext};
use super::{runs, units};
use crate::model::{Field, FieldKind};
use crate::read::form::label::{Certainty, Label, Tags};
use crate::read::form::look::Look;
use crate::read::form::surface::Piece;
use crate::read::text::choice::is_among;
use crate::read::text::heading::Heading;
use crate::read::text::unit::Dimension;
use crate::support::words;

pub fn of<'a>(context: &ValueContext<'_, 'a>) -> Option<Naming<'a>> {
    if context.value().own_label.is_some() {
        return by_label(context, context.index).or_else(|| by_itself(context));
    }

    if let Some(naming) = runs::pressure(context).or_else(|| flow_after_pitot(context)) {
        return Some(naming);
    }

    let by_row = context
        .link
        .row_label
        .and_then(|row| by_label(context, row));
    let by_head = context.link.head.and_then(|head| by_label(context, head));
    let unit = units::of_value(context);
    let is_only_the_rows = |row: &Naming, head: &Naming| {
        unit.is_some_and(|unit| row.label.takes_unit(unit) && !head.label.takes_unit(unit))
    };

    match (by_row, by_head) {
        (Some(row), Some(head)) if is_only_the_rows(&row, &head) => Some(row),
        (Some(row), Some(head)) if head_wins(context, &row.label, &head.label) => Some(head),
        (Some(row), _) if row_reaches(context, &row) => Some(row),
        (_, Some(head)) if head_reaches(context, &head) => Some(head),
        _ => by_two_labels(context).or_else(|| by_itself(context)),
    }
}

/// In "Pitot | 29 | psi | 904 | gpm", the unit is all the label that the flow has.
fn flow_after_pitot<'a>(context: &ValueContext<'_, 'a>) -> Option<Naming<'a>> {
    let surface = context.form.surface;
    let is_after_pitot = context.row_label()?.field() == Some(Field::Pitot)
        && context.link.values_before == 1
        && !context.is_in_a_table();
    let next = *surface.rightward(context.index).first()?;
    let Look::Unit(unit) = surface[next].look else {
        return None;
    };
    if !is_after_pitot || unit.dimension != Dimension::Flow {
        return None;
    }

    let label = Label {
        certainty: Certainty::Loose,
        ..Label::default()
    };
    Some(context.named(next, label, Heading::of(Field::Flow)))
}

fn by_label<'a>(context: &ValueContext<'_, 'a>, piece: usize) -> Option<Naming<'a>> {
    let label = &context.piece(piece).label;
    let heading = heading_for(label, context.value())?;

    // "Booster discharge | 118 | psi" is no flow.
    let is_other_quantity =
        units::of_value(context).is_some_and(|unit| !unit.fits(heading.field.kind()));
    if label.certainty == Certainty::Guessed && heading.field.is_reading() && is_other_quantity {
        return None;
    }

    // "Hydrant was flowing | 769 | gpm" gives no hydrant's id.
    let is_hydraulic = units::of_value(context).is_some_and(|unit| unit.dimension.is_hydraulic());
    let is_a_name = heading.field.kind() == FieldKind::Id || heading.field == Field::Device;
    if is_a_name
        && is_hydraulic
        && context.value().look.is_figure()
        && label.certainty != Certainty::Mapped
    {
        return None;
    }
    Some(context.named(piece, label.clone(), heading))
}

/// The first of a label's fields that this value could be.
fn heading_for(label: &Label, value: &Piece) -> Option<Heading> {
    if let Some(heading) = label.heading_taking(value.look) {
        return Some(heading);
    }

    // Under "Hydrants", a column may be headed just "Residual" or "Flowed".
    let is_like_an_id = value.look == Look::Code && value.text().starts_with(char::is_alphabetic);
    if is_like_an_id && label.tags.role.is_some() && label.unit.is_none() {
        return Some(Heading::of(Field::Hydrant));
    }

    let heading = *label.headings.first()?;
    if matches!(value.look, Look::Mark(_)) {
        return None;
    }

    // Beside words that only mention a hydrant, it takes something like an id to be its id.
    let starts_like_an_id =
        value.look != Look::Moment && value.text().split(' ').take(2).any(words::has_digit);
    if heading.field == Field::Hydrant
        && label.certainty == Certainty::Guessed
        && !starts_like_an_id
    {
        return None;
    }
    (label.takes_words() || is_a_slip(value, label, heading.field)).then_some(heading)
}

/// Whether a value that does not fit its label was still meant for it, and so must be reported.
fn is_a_slip(value: &Piece, label: &Label, field: Field) -> bool {
    // "Below 500" is from a table of classes.
    let text = value.text();
    let is_a_range = text.split(' ').any(|word| {
        is_among(
            &["below", "under", "over", "above", "less", "more", "up"],
            word,
        )
    }) && !field.is_reading();
    if value.is_chosen || is_a_range || value.look == Look::Class {
        return false;
    }
    if field.is_reading() && value.look == Look::Code {
        return true;
    }

    // After a colon may come a definition or a formula.
    let is_prose = text.split(' ').count() > 4 || text.contains(['×', '*', '^', '√', '²']);
    let is_sure = label.certainty >= Certainty::Clear && !label.tags.names_outlet;
    is_sure && !(is_prose && value.own_label.is_some())
}

fn head_wins(context: &ValueContext, row: &Label, head: &Label) -> bool {
    let link = context.link;
    let is_adjacent = link.values_before == 0;
    if is_adjacent && row.ends_with_colon && !head.tags.is_projected {
        return false;
    }

    let look = context.value().look;
    if head.certainty == Certainty::Guessed
        && row.certainty >= Certainty::Clear
        && row.heading_taking(look).is_some()
    {
        return false;
    }
    if context.is_in_a_table() && row.heading_taking(look).is_none() && !row.takes_words() {
        return true;
    }

    // In a column of roles, "Residual" says whose the row is, and the static may come next.
    let names_a_role = row.tags.role.is_some() && row.unit.is_none() && !row.ends_with_colon;
    let is_a_reading =
        head.field().is_some_and(Field::is_reading) && head.certainty >= Certainty::Clear;
    if context.is_in_a_table() && names_a_role && is_a_reading && !head.could_qualify() {
        return true;
    }

    if head.could_qualify() {
        let tables = &context.form.links.tables;
        return link
            .table
            .is_some_and(|table| tables[table].has_field_heads);
    }
    if !is_adjacent {
        return context.is_in_a_table() || !is_of_other_quantity(row, head);
    }

    // Under a table of outlets, a row of its own may give the residual.
    if row.certainty >= Certainty::Clear && row.unit.is_some_and(|unit| !head.takes_unit(unit)) {
        return false;
    }

    let dimension = |label: &Label| Dimension::of(label.field()?.kind());
    let is_only_a_name = row.unit.is_none() && dimension(row) != dimension(head);
    context.is_in_a_table() && (row.could_qualify() || is_only_a_name)
}

/// Under "During flow", a row of tank levels still holds no residual.
fn is_of_other_quantity(row: &Label, head: &Label) -> bool {
    row.tags.is_other_subject || row.unit.is_some_and(|unit| !head.takes_unit(unit))
}

/// Whether a value is its row label's, though others may stand between them.
fn row_reaches(context: &ValueContext, row: &Naming) -> bool {
    let link = context.link;
    let value = context.value();
    let is_adjacent = link.values_before == 0;

    let before = context.form.surface.before(context.index);
    let is_close = before.is_some_and(|before| before.bounds.columns_to(value.bounds) < 1.9);

    // A slip stands where the value should. Anything else that does not fit is something else's.
    if row.label.heading_taking(value.look).is_none() && !row.label.takes_words() {
        if row.heading.field == Field::Hydrant {
            return is_adjacent;
        }
        let is_mistyped = value.look == Look::Code && !value.text().contains([' ', '-']);
        let is_in_its_place = is_adjacent && (is_close || value.look.is_figure());
        let is_among_figures = is_close && before.is_some_and(|before| before.look.is_figure());
        if !(is_in_its_place || (is_mistyped && (is_adjacent || is_among_figures))) {
            return false;
        }
    }

    let Some(head) = context.head() else {
        // Past a gap, words after an id are a remark on it.
        let is_touching =
            before.is_some_and(|before| before.bounds.touches_from_left(value.bounds));
        let is_a_remark = row.heading.field.kind() == FieldKind::Id
            && value.text().split(' ').any(is_a_lowercase_word);
        if is_a_remark && !is_adjacent && !is_touching {
            return false;
        }

        // A code after a reading is as likely to be the drawing's number as the hydrant's.
        let is_a_readings = row.label.field().is_some_and(Field::is_reading);
        if is_a_readings
            && row.heading.field == Field::Hydrant
            && !is_adjacent
            && value.address().page().is_some()
        {
            return false;
        }

        // With no head to tell, further values must keep close to the one before.
        return is_adjacent || is_close || link.column_group.is_some();
    };

    // The inches in "Left 2½ in" are part of the outlet's name.
    let names_an_outlet = context
        .link
        .head
        .is_some_and(|head| context.piece(head).has_figure())
        && !head.is_hydraulic
        && head.field().is_none();
    let is_other_quantity =
        !names_an_outlet && head.unit.is_some_and(|unit| !row.label.takes_unit(unit));
    if is_adjacent {
        let has_own_unit = row.label.unit.is_some() && row.heading.field.is_reading();
        return has_own_unit || !(is_other_quantity && context.is_in_a_table());
    }

    if context.is_in_a_table() && row.label.is_of_a_hydrant() && !head.has_meaning() {
        return false;
    }

    let label_bounds = context.piece(row.piece).bounds;
    let is_in_other_table = link.table.is_some_and(|table| {
        !context.form.links.tables[table]
            .body
            .is_aligned_with(label_bounds)
    });
    let is_an_axis = head.is_hydraulic && head.field().is_none() && head.tags == Tags::default();
    !is_other_quantity && !is_an_axis && (!is_in_other_table || head.could_qualify())
}

fn is_a_lowercase_word(word: &str) -> bool {
    word.len() > 3 && word.chars().all(char::is_lowercase)
}

/// Whether a value is its head's, and not some unknown label's that stands beside it.
fn head_reaches(context: &ValueContext, head: &Naming) -> bool {
    let value = context.value();
    let is_caption = value.bounds.is_above(context.piece(head.piece).bounds);
    if is_caption {
        return true;
    }

    let is_directly_under = context.form.surface.first_under(head.piece) == Some(context.index);
    let Some(row) = context.row_label() else {
        return context.is_in_a_table() || is_directly_under;
    };
    if context.link.values_before == 0 && row.ends_with_colon && !row.tags.is_total {
        return false;
    }

    let is_in_named_rows = row.has_meaning()
        && head.label.heading_taking(value.look).is_some()
        && !head.label.could_qualify()
        && !is_of_other_quantity(row, &head.label);
    context.is_in_a_table() || is_in_named_rows || (is_directly_under && value.is_answer)
}

/// "Pressure (psi)" names no field, but does with "Before flow" over it or beside it.
fn by_two_labels<'a>(context: &ValueContext<'_, 'a>) -> Option<Naming<'a>> {
    let link = context.link;
    let surface = context.form.surface;
    let section = context.form.sections.around(context.value().bounds).next();
    let section = section.map(|section| section.heading);

    let row = link.row_label;
    let margin = row.and_then(|row| surface.leftward(row).first().copied());
    let margin = margin.filter(|&margin| surface[margin].is_words());
    let lone_head = if row.is_none() { link.head } else { None };
    let over_head = link.head.and_then(|head| surface.directly_over(head));
    let over_head =
        over_head.filter(|&over| surface[over].is_words() || surface[over].look.is_unit());
    let head_before = link
        .head
        .and_then(|head| surface.leftward(head).first().copied());
    if let Some(naming) = id_under_plain_number(context, head_before, link.head) {
        return Some(naming);
    }

    for (outer, inner) in [
        (row, link.head),
        (over_head, link.head),
        (margin, row),
        (section, lone_head),
        (section, link.adjacent_label()),
        (None, row),
    ] {
        let Some(inner) = inner else { continue };
        let naming = id_under_plain_number(context, outer, Some(inner))
            .or_else(|| by_these_labels(context, outer, inner));
        if naming.is_some() {
            return naming;
        }
    }
    None
}

/// After "Residual hydrant", a plain "Number" is that hydrant's.
fn id_under_plain_number<'a>(
    context: &ValueContext<'_, 'a>,
    outer: Option<usize>,
    inner: Option<usize>,
) -> Option<Naming<'a>> {
    let (outer, inner) = (&context.piece(outer?).label, inner?);
    let number = &context.piece(inner).label;
    if !outer.is_of_a_hydrant()
        || !number.is_generic
        || number.unit.is_some()
        || number.is_hydraulic
    {
        return None;
    }

    let heading = outer.heading_taking(context.value().look)?;
    Some(context.named(inner, outer.clone(), heading))
}

/// A cell with the value's unit counts as part of its label: "Measured | 900 | gpm".
fn by_these_labels<'a>(
    context: &ValueContext<'_, 'a>,
    outer: Option<usize>,
    inner: usize,
) -> Option<Naming<'a>> {
    let mut text = String::new();
    let mut has_bare_quantity = false;
    for index in outer.into_iter().chain([inner]) {
        let piece = context.piece(index);
        if piece.label.is_sentence {
            return None;
        }
        has_bare_quantity |= piece.label.is_generic || piece.look.is_unit();
        text = format!("{text} {}", piece.text().trim_end_matches(':'));
    }

    let own_unit = units::of_value(context).filter(|unit| unit.dimension.is_hydraulic());
    let is_unit_telling = own_unit.is_some() && Some(inner) == context.link.row_label;

    // "Total" under "Flow, gpm" says nothing by itself either.
    let is_lower_tier = context.is_in_a_table()
        && outer.is_some_and(|outer| context.form.surface.directly_over(inner) == Some(outer))
        && context.piece(inner).label.field().is_none();
    if !has_bare_quantity && !is_unit_telling && !is_lower_tier {
        return None;
    }
    if let Some(unit) = own_unit {
        text = format!("{text} ({})", unit.name);
    }

    let mut label = Label::of(text.trim(), context.form.options);
    label.certainty = label.certainty.min(Certainty::Loose);
    let heading = label.heading_taking(context.value().look)?;

    // Any figure in gpm is some flow, so its words must be known to take it for the test's.
    let field = heading.field;
    let is_too_unsure =
        !has_bare_quantity && label.certainty == Certainty::Guessed && !label.tags.is_projected;
    let is_wanted = field.is_reading()
        || matches!(field, Field::FlowAt20 | Field::Outlets)
        || field.kind() == FieldKind::Id;
    (is_wanted && !is_too_unsure).then(|| context.named(inner, label, heading))
}

/// A marked option says for itself what it is, and so does a size on a row of readings.
fn by_itself<'a>(context: &ValueContext<'_, 'a>) -> Option<Naming<'a>> {
    let value = context.value();
    let own_label = value.own_label.map(|_| &value.label);
    let is_of_another_subject = |label: &Label| label.tags.is_other_subject;
    let nearest_label = own_label.or(context.row_label());
    if nearest_label.is_some_and(is_of_another_subject) {
        return None;
    }

    let is_on_a_row = context.is_in_a_table() && context.link.row_label.is_none();
    let has_no_field = context.head().is_none_or(|head| head.field().is_none());
    let is_free_size = is_on_a_row && context.head().is_none();
    let field = match value.look {
        Look::Butt if value.is_chosen || (is_on_a_row && has_no_field) => Field::ButtType,
        Look::Figure { unit: Some(_), .. }
            if value.look.is_bore() && (value.is_chosen || is_free_size) =>
        {
            Field::Diameter
        }
        Look::Figure { size, unit: None } if value.is_chosen && size < 1.0 => Field::Coefficient,
        _ => return None,
    };

    let label = Label {
        certainty: Certainty::Loose,
        ..Label::default()
    };
    let naming = context.named(context.index, label, Heading::of(field));
    Some(Naming {
        is_by_head: context.is_in_a_table(),
        ..naming
    })
}
