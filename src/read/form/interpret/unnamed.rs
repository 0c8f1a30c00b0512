//! Values that are no field's: why each can be passed over, or else that it cannot.

use super::context::ValueContext;
use super::units;
use crate::model::Field;
use crate::read::form::label::Label;
use crate::read::form::look::Look;
use crate::read::ledger::Reason;
use crate::support::words;

/// A bare quantity that heads a column this long is one axis of a curve.
const FEWEST_ON_AN_AXIS: usize = 4;

pub enum Unnamed {
    PassedOver(Reason),
    /// It may be a reading, and nothing tells what of.
    Unexplained {
        /// The head of the column of flow readings that it stands in.
        among: Option<usize>,
    },
}

/// The 1, 2, 3 under "Outlet no." or beside "Run".
pub fn is_an_index(context: &ValueContext) -> bool {
    if context.form.surface.number_in_row(context.index).is_some() {
        return !context
            .row_label()
            .is_some_and(|row| row.names(Field::TestId));
    }

    if is_an_item_number(context) {
        return true;
    }

    let Some(head) = context.head() else {
        return false;
    };
    let is_counted = head.tags.counts.is_some() && !head.names(Field::TestId);

    // Under "Outlets", a plain "Number" is how many there were.
    let over_head = context
        .link
        .head
        .and_then(|head| context.form.surface.directly_over(head));
    let is_a_count = head.is_generic
        && over_head.is_some_and(|over| context.piece(over).label.names(Field::Outlets));

    is_counted
        && !is_a_count
        && context.is_in_a_table()
        && context.value().small_number().is_some()
        && !is_among_sizes(context)
}

/// A form may number its fields in the margin.
fn is_an_item_number(context: &ValueContext) -> bool {
    let surface = context.form.surface;
    let number_at = |index: usize| match surface[index].look {
        Look::Figure { size, unit: None } if size < 100.0 && surface.before(index).is_none() => {
            Some(size)
        }
        _ => None,
    };
    let Some(own) = number_at(context.index) else {
        return false;
    };

    let is_next_to_it =
        |other: usize| number_at(other).is_some_and(|size| (size - own).abs() == 1.0);
    let mut neighbors = surface
        .upward(context.index)
        .take(2)
        .chain(surface.downward(context.index).take(2));
    let has_no_field = !context.value().is_answer
        && context
            .head()
            .is_none_or(|head| head.field().is_none() || !context.is_in_a_table());
    has_no_field
        && surface
            .after(context.index)
            .is_some_and(|next| next.is_words())
        && neighbors.any(is_next_to_it)
}

/// Under a plain "Outlet", a 4 among sizes such as 2.5 is a size too.
fn is_among_sizes(context: &ValueContext) -> bool {
    let form = context.form;
    for (piece, link) in form.surface.pieces.iter().zip(&form.links.of_values) {
        let has_same_head = link.is_some_and(|link| link.head == context.link.head);
        if has_same_head && piece.look.is_bore() && piece.small_number().is_none() {
            return true;
        }
    }
    false
}

/// The first of a list of options with no mark at all would pass for its label's value.
pub fn is_unmarked_option(context: &ValueContext) -> bool {
    let value = context.value();
    if value.look != Look::Butt || value.is_chosen || context.is_in_a_table() {
        return false;
    }

    let surface = context.form.surface;
    let neighbors = [
        surface.directly_over(context.index),
        surface.directly_under(context.index),
    ];
    for other in neighbors.into_iter().flatten() {
        let others_label = context.form.links.of_values[other].and_then(|link| link.row_label);
        let have_own_labels = match (context.link.row_label, others_label) {
            (Some(own), Some(others)) => own != others,
            _ => false,
        };
        if surface[other].look == Look::Butt && !have_own_labels {
            return true;
        }
    }
    false
}

pub fn explain(context: &ValueContext) -> Unnamed {
    let value = context.value();
    let own_label = value.own_label.map(|_| &value.label);
    let labels: Vec<&Label> = [own_label, context.head(), context.row_label()]
        .into_iter()
        .flatten()
        .collect();

    if let Some(reason) = stated_reason(context, &labels) {
        return Unnamed::PassedOver(reason);
    }
    // A slip such as 2O may be one more outlet's reading, just as 20 may.
    if value.look == Look::Code
        && words::starts_with_digit(&value.text())
        && let Some(head) = head_of_flow_readings(context)
    {
        return Unnamed::Unexplained { among: Some(head) };
    }
    if !value.look.is_figure() && value.look != Look::Figures {
        let is_text = value.look == Look::Words || labels.is_empty();
        return Unnamed::PassedOver(if is_text {
            Reason::Instructions
        } else {
            Reason::OtherSubject
        });
    }
    if let Some(reason) = implied_reason(context, &labels) {
        return Unnamed::PassedOver(reason);
    }

    // A form's formulas show a 0 for what was not used.
    if matches!(value.look, Look::Figure { size: 0.0, .. }) {
        return Unnamed::PassedOver(Reason::Unflowed);
    }
    let among = head_of_flow_readings(context);
    if among.is_some() || may_be_a_reading(context, &labels) {
        return Unnamed::Unexplained { among };
    }
    Unnamed::PassedOver(Reason::OtherSubject)
}

/// What its labels or its headings say it is. A form's title may have any words in it.
fn stated_reason(context: &ValueContext, labels: &[&Label]) -> Option<Reason> {
    if let Some(reason) = labels.iter().find_map(|label| label.tags.aside) {
        return Some(reason);
    }
    let sections = context.form.sections.around(context.value().bounds);
    sections
        .filter(|section| !section.is_at_top)
        .find_map(|section| section.tags.aside)
}

fn implied_reason(context: &ValueContext, labels: &[&Label]) -> Option<Reason> {
    if labels.iter().any(|label| label.tags.is_other_subject) {
        return Some(Reason::OtherSubject);
    }
    if labels.iter().any(|label| label.is_sentence) {
        return Some(Reason::Instructions);
    }
    if labels.iter().any(|label| label.tags.is_projected) {
        return Some(Reason::Projection);
    }

    // A curve may run down a column or along a row.
    let link = context.link;
    let is_an_axis = |label: &Label| label.is_hydraulic && label.field().is_none();
    let links = || context.form.links.all();
    let mut count = 0;
    if context.head().is_some_and(is_an_axis) {
        count = links().filter(|other| other.head == link.head).count();
    } else if context.row_label().is_some_and(is_an_axis) {
        count = links()
            .filter(|other| other.row_label == link.row_label)
            .count();
    }
    (count >= FEWEST_ON_AN_AXIS).then_some(Reason::CurveTable)
}

/// A figure under or after an outlet's reading, with no label of its own, may be one more outlet's.
fn head_of_flow_readings(context: &ValueContext) -> Option<usize> {
    let surface = context.form.surface;
    if context.value().own_label.is_some() {
        return None;
    }

    // In "Pitot | shut | 22", the word is in a reading's place, and is no label.
    if let Some(words) = context.link.adjacent_label() {
        let label = *surface.leftward(words).first()?;
        let is_pitot =
            surface[label].is_words() && surface[label].label.field() == Some(Field::Pitot);
        let is_in_its_row = surface[label]
            .bounds
            .touches_from_left(surface[words].bounds);
        return (is_pitot && is_in_its_row && surface[words].is_plain_words()).then_some(label);
    }

    let follows_a_figure = surface.before(context.index).is_some_and(|before| {
        before.look.is_figure() && before.bounds.touches_from_left(context.value().bounds)
    });
    if follows_a_figure && context.row_label().and_then(Label::field) == Some(Field::Pitot) {
        return context.link.row_label;
    }

    let mut above = surface.directly_over(context.index)?;
    while surface[above].look.is_figure() {
        let link = context.form.links.of_values[above]?;

        // A row with a label of its own does not go on from the row over it.
        if link.adjacent_label().is_some() && context.link.row_label.is_some() {
            return None;
        }
        for label in link.head.into_iter().chain(link.adjacent_label()) {
            let label_of = &surface[label].label;
            if label_of.field() == Some(Field::Pitot) && label_of.tags.aside.is_none() {
                return Some(label);
            }
        }
        if link.adjacent_label().is_some() {
            return None;
        }
        above = surface.directly_over(above)?;
    }
    None
}

fn may_be_a_reading(context: &ValueContext, labels: &[&Label]) -> bool {
    let is_hydraulic = units::of_value(context).is_some_and(|unit| unit.dimension.is_hydraulic());
    if is_hydraulic || labels.first().is_some_and(|label| label.is_hydraulic) {
        return true;
    }
    if context.head().is_some() {
        return false;
    }

    let row_field = context.row_label().and_then(Label::field);
    let is_on_a_row = context.is_in_a_table() && context.link.values_before > 0;
    is_on_a_row || row_field.is_some_and(Field::is_reading)
}
