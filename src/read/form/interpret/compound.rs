//! Values with several parts: "80 / 60" beside "Static / residual", or `2 x 2.5"` beside "Outlets".

use super::context::{Naming, ValueContext};
use crate::model::Field;
use crate::read::ReadOptions;
use crate::read::form::label::{Group, GroupKind, Label};
use crate::read::form::look::Look;
use crate::read::form::outlet_wording;
use crate::read::sheet::{Cell, Content};
use crate::read::text::heading::Heading;

struct NamedPart<'a> {
    label: Label,
    text: &'a str,
}

impl<'a> NamedPart<'a> {
    /// Parts whose fields are known, all under one label.
    fn all(parts: Vec<(Field, &'a str)>, label: &Label) -> Vec<Self> {
        let mut named = Vec::new();
        for (field, text) in parts {
            let label = Label {
                headings: vec![Heading::of(field)],
                ..label.clone()
            };
            named.push(Self { label, text });
        }
        named
    }
}

/// Each part with its field. Nothing for a value of one part, or where any part does not fit.
pub fn parts<'a>(context: &ValueContext<'_, 'a>) -> Vec<Naming<'a>> {
    let value = context.value();
    let label = match (value.own_label, context.link.row_label) {
        (Some(_), _) => Some(context.index),
        (None, Some(row)) if !context.is_in_a_table() => Some(row),
        _ => context.link.head,
    };
    let (Some(label), Some(text)) = (label, value.cell.text()) else {
        return Vec::new();
    };

    let piece = context.piece(label);
    let label_text = value.own_label.or(piece.cell.text()).unwrap_or_default();
    let parts = by_slashes(label_text, text, context.form.options)
        .or_else(|| outlet_description(&piece.label, text))
        .or_else(|| several_readings(&piece.label, text))
        .or_else(|| reading_with_outlet(&piece.label, text));

    let mut namings = Vec::new();
    for part in parts.unwrap_or_default() {
        let look = Look::of_text(part.text);
        let Some(&heading) = part
            .label
            .headings
            .iter()
            .find(|heading| look.fits(heading.field))
        else {
            return Vec::new();
        };
        let cell = Cell::new(value.address(), Content::Text(part.text));
        namings.push(Naming {
            cell,
            ..context.named(label, part.label, heading)
        });
    }
    namings
}

fn by_slashes<'a>(
    label: &str,
    value: &'a str,
    options: &ReadOptions,
) -> Option<Vec<NamedPart<'a>>> {
    // A unit at the end is for every part, and may have a slash of its own.
    let label = label.trim_end_matches(':');
    let (names, unit) = label.split_at(label.rfind('(').unwrap_or(label.len()));
    let names: Vec<&str> = names.split(['/', '&']).collect();
    if names.len() < 2 {
        return None;
    }

    // A bare slash may be a fraction's or a date's, so one with spaces around it is tried first.
    let separator = [" / ", " @ ", ", ", "/"]
        .into_iter()
        .find(|separator| value.split(separator).count() == names.len())?;

    let mut parts: Vec<NamedPart> = Vec::new();
    for (name, text) in names.iter().zip(value.split(separator)) {
        let label = Label::of(format!("{} {unit}", name.trim()).trim(), options);
        let field = label.field()?;
        if parts.iter().any(|other| other.label.field() == Some(field)) {
            return None;
        }
        parts.push(NamedPart {
            label,
            text: text.trim(),
        });
    }
    Some(parts)
}

/// "18 / 19" under "Pitot" is a reading for each of two outlets.
fn several_readings<'a>(label: &Label, value: &'a str) -> Option<Vec<NamedPart<'a>>> {
    let is_pitot =
        label.field() == Some(Field::Pitot) && !label.tags.group.is_some_and(Group::is_numbered);
    if !is_pitot || Look::of_text(value) != Look::Figures || value.contains(['@', 'x', 'X', '×']) {
        return None;
    }

    let texts: Vec<&str> = value
        .split(['/', ',', '&', '+'])
        .flat_map(|part| part.split(" and "))
        .collect();

    // A unit after the last is for them all.
    let mut label = label.clone();
    if let Look::Figure {
        unit: Some(unit), ..
    } = Look::of_text(texts.last()?.trim())
    {
        label.headings[0].unit = Some(unit);
    }

    let mut parts = Vec::new();
    for (number, text) in (1..).zip(texts) {
        let mut label = label.clone();
        label.tags.group = Some(Group {
            kind: GroupKind::Outlet,
            number,
        });
        parts.push(NamedPart {
            label,
            text: text.trim(),
        });
    }
    Some(parts)
}

/// `30 psi on one 2.5" outlet`.
fn reading_with_outlet<'a>(label: &Label, value: &'a str) -> Option<Vec<NamedPart<'a>>> {
    if label.field() != Some(Field::Pitot) {
        return None;
    }
    let joints = [" on ", " at ", " @ ", " from ", " through "];
    let (reading, outlet) = joints
        .into_iter()
        .find_map(|joint| value.split_once(joint))?;

    let outlet = outlet.trim_start_matches("a ").trim_start_matches("the ");
    let details = outlet_wording::parts(outlet)?;

    // "Outlets" with no count would leave open how many there were.
    if outlet.ends_with('s') && details[0].0 != Field::Outlets {
        return None;
    }
    let mut parts = vec![NamedPart {
        label: label.clone(),
        text: reading.trim(),
    }];
    parts.extend(NamedPart::all(details, label));
    Some(parts)
}

fn outlet_description<'a>(label: &Label, value: &'a str) -> Option<Vec<NamedPart<'a>>> {
    let fields = [Field::Diameter, Field::ButtType, Field::Outlets];
    if !fields.into_iter().any(|field| label.names(field)) {
        return None;
    }
    let parts = outlet_wording::parts(value)?;
    (parts.len() > 1 || value.ends_with(" each")).then(|| NamedPart::all(parts, label))
}
