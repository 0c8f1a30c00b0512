//! How two copies of one test differ.

use super::copy::TestCopy;
use crate::model::units::System;
use crate::model::{Entry, Field, FlowTest, HasFields, Origin, TestPoint};
use crate::support::words;

/// Past this many, the rest are only counted.
const MOST_LISTED: usize = 8;

struct Difference {
    label: String,
    in_first: String,
    in_other: String,
}

/// A sentence for each difference.
pub fn disagreements(first: &TestCopy, other: &TestCopy, units: System) -> Vec<String> {
    let differences = differences(first, other, units);
    let first_name = first.test.short_place();
    let other_name = other.test.short_place();

    let has_other_identifier =
        other.identifier().is_some() && other.identifier() != first.identifier();
    if differences.is_empty() && has_other_identifier {
        return vec![format!(
            "{first_name} and {other_name} have different identifiers: they were not made from the \
             same readings and settings."
        )];
    }

    let mut sentences = Vec::new();
    for found in differences.iter().take(MOST_LISTED) {
        sentences.push(format!(
            "The {} is {} in {first_name} but {} in {other_name}.",
            found.label, found.in_first, found.in_other
        ));
    }
    if differences.len() > MOST_LISTED {
        let rest = words::count(differences.len() - MOST_LISTED, "value");
        sentences.push(format!(
            "{first_name} and {other_name} differ in {rest} besides."
        ));
    }
    sentences
}

/// What has changed from one issue of a document to another, in a sentence.
pub fn changes(earlier: &TestCopy, later: &TestCopy, units: System) -> String {
    let mut changes = Vec::new();
    for found in differences(earlier, later, units) {
        changes.push(format!(
            "the {} from {} to {}",
            found.label, found.in_first, found.in_other
        ));
    }

    if !changes.is_empty() {
        format!("It changes {}.", words::list(changes, MOST_LISTED))
    } else if earlier.identifier() != later.identifier() {
        "The readings are the same, but the submitter's settings are not.".into()
    } else {
        "The readings and the settings are the same, so only its wording or its pictures changed."
            .into()
    }
}

fn differences(first: &TestCopy, other: &TestCopy, units: System) -> Vec<Difference> {
    let fields = Field::of_a_test().filter(|&field| first.knows_of(field) && other.knows_of(field));
    let (first, other) = (&first.test, &other.test);
    let has_one_point = first.points.len() == 1 && other.points.len() == 1;
    let is_restated = is_restated_at_target(first, other);
    let mut differences = Vec::new();

    for field in fields {
        if is_restated && matches!(field, Field::FlowAt20 | Field::FlowAtTarget) {
            continue;
        }

        let entry_in = |test: &FlowTest| {
            if has_one_point {
                test.entry_at(test.first_point(), field)
            } else {
                test.entry(field)
            }
        };
        differences.extend(difference(field, entry_in(first), entry_in(other), units));
    }

    if has_one_point {
        differences.extend(outlet_differences(
            first.first_point(),
            other.first_point(),
            units,
        ));
    } else {
        differences.extend(point_differences(&first.points, &other.points, units));
    }
    differences
}

/// The first release took an "Available flow" for the flow at 20 psi, even beside a target. Its
/// report and the same worksheet, read today, hold one figure under two names.
fn is_restated_at_target(report: &FlowTest, row: &FlowTest) -> bool {
    let (Some(at_20), Some(at_target)) = (
        report.entry(Field::FlowAt20),
        row.entry(Field::FlowAtTarget),
    ) else {
        return false;
    };
    let has_no_other = !report.has(Field::FlowAtTarget) && !row.has(Field::FlowAt20);
    has_no_other && at_20.value.agrees_with(&at_target.value)
}

fn point_differences(first: &[TestPoint], other: &[TestPoint], units: System) -> Vec<Difference> {
    if first.len() != other.len() {
        return vec![Difference {
            label: "number of points".into(),
            in_first: first.len().to_string(),
            in_other: other.len().to_string(),
        }];
    }

    let mut differences = Vec::new();
    for (number, (first, other)) in (1..).zip(first.iter().zip(other)) {
        let mut at_point = Vec::new();
        for field in first.fields() {
            at_point.extend(difference(
                field,
                first.entry(field),
                other.entry(field),
                units,
            ));
        }
        at_point.extend(outlet_differences(first, other, units));

        for mut found in at_point {
            found.label += &format!(" at point {number}");
            differences.push(found);
        }
    }
    differences
}

fn outlet_differences(first: &TestPoint, other: &TestPoint, units: System) -> Vec<Difference> {
    if first.outlets.len() != other.outlets.len() {
        return vec![Difference {
            label: "number of outlet rows".into(),
            in_first: first.outlets.len().to_string(),
            in_other: other.outlets.len().to_string(),
        }];
    }

    let mut differences = Vec::new();
    for (index, (first, other)) in first.outlets.iter().zip(&other.outlets).enumerate() {
        for field in first.fields() {
            if let Some(mut found) =
                difference(field, first.entry(field), other.entry(field), units)
            {
                found.label += &format!(" of outlet {}", index + 1);
                differences.push(found);
            }
        }
    }
    differences
}

fn difference(
    field: Field,
    in_first: Option<Entry>,
    in_other: Option<Entry>,
    units: System,
) -> Option<Difference> {
    if agree(in_first.as_ref(), in_other.as_ref()) {
        return None;
    }

    let show = |entry: Option<Entry>| match entry {
        Some(entry) => entry.value.quote(units),
        None => "blank".into(),
    };
    Some(Difference {
        label: field.label().into(),
        in_first: show(in_first),
        in_other: show(in_other),
    })
}

fn agree(one: Option<&Entry>, other: Option<&Entry>) -> bool {
    // What settings filled is a blank in the worksheet.
    let is_blank =
        |entry: Option<&Entry>| entry.is_none_or(|entry| entry.origin == Origin::Settings);
    let (Some(one_entry), Some(other_entry)) = (one, other) else {
        return is_blank(one) && is_blank(other);
    };

    // A record keeps a picture's name without its folders.
    if let (Some(one), Some(other)) = (one_entry.picture_names(), other_entry.picture_names()) {
        return one == other;
    }

    one_entry.value.agrees_with(&other_entry.value) || (is_blank(one) && is_blank(other))
}
