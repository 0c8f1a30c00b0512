//! The findings of many tests, grouped by rule, each leading to its cell.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::Serialize;

use crate::model::address::Address;
use crate::model::{Field, FlowTest, Shape};
use crate::rules::{Assessed, Finding, Rule, Severity};
use crate::settings::Settings;
use crate::support::words;
use crate::web::http::link;
use crate::web::notices::Notice;

const MOST_EXAMPLES: usize = 3;

#[derive(Serialize)]
pub struct FindingGroup {
    severity: Severity,
    summary: &'static str,
    /// "12 tests"
    tests: String,
    examples: Vec<Notice>,
    /// To the list of all its tests, where the examples leave some out.
    link: Option<String>,
    /// The fields that are blank, and that one value could fill.
    blanks: Vec<BlankField>,
}

#[derive(Serialize)]
struct BlankField {
    name: &'static str,
    label: &'static str,
    unit: Option<&'static str>,
    options: Vec<&'static str>,
}

#[derive(Default)]
struct RuleTally<'a> {
    tests: usize,
    examples: Vec<(&'a FlowTest, &'a Finding)>,
    is_cut_short: bool,
    blanks: Vec<Field>,
}

impl<'a> RuleTally<'a> {
    fn add(&mut self, test: &'a FlowTest, finding: &'a Finding) {
        if let Some(field) = finding.field
            && finding.is_absence
            && may_fill_all(field)
            && !self.blanks.contains(&field)
        {
            self.blanks.push(field);
        }

        // A fault of a whole sheet is said once.
        let is_its_twin = |(other, known): &(&FlowTest, &Finding)| {
            finding.is_shared
                && known.message == finding.message
                && other.source.place() == test.source.place()
        };
        if self.examples.iter().any(is_its_twin) {
            return;
        }
        if self.examples.len() < MOST_EXAMPLES {
            self.examples.push((test, finding));
        } else {
            self.is_cut_short = true;
        }
    }
}

/// One id for every hydrant would make them all one.
fn may_fill_all(field: Field) -> bool {
    field.may_have_default() && field != Field::Hydrant
}

/// Errors first, and then the commonest.
pub fn groups(tests: &[Assessed], settings: &Settings) -> Vec<FindingGroup> {
    let mut by_rule: BTreeMap<(Severity, &Rule), RuleTally> = BTreeMap::new();
    for assessed in tests {
        for (index, finding) in assessed.findings.iter().enumerate() {
            let tally = by_rule.entry((finding.severity, finding.rule)).or_default();
            let is_alike =
                |other: &Finding| (other.rule, other.severity) == (finding.rule, finding.severity);
            tally.tests += usize::from(!assessed.findings[..index].iter().any(is_alike));
            tally.add(&assessed.test, finding);
        }
    }

    let mut all = Vec::from_iter(by_rule);
    all.sort_by_key(|((severity, _), tally)| (*severity, Reverse(tally.tests)));

    let blank_field = |field: &Field| BlankField {
        name: field.name(),
        label: field.label(),
        unit: field.kind().unit(settings.read.units),
        options: field.kind().choices(),
    };
    let mut groups = Vec::new();
    for ((severity, rule), tally) in all {
        groups.push(FindingGroup {
            severity,
            summary: rule.summary,
            tests: words::count(tally.tests, "test"),
            examples: tally
                .examples
                .iter()
                .map(|(test, finding)| placed_notice(test, finding))
                .collect(),
            link: tally
                .is_cut_short
                .then(|| link(&[("show", rule.name)]) + "#list"),
            blanks: tally.blanks.iter().map(blank_field).collect(),
        });
    }
    groups
}

/// A finding whose place leads to its cell, or else to its test's row.
pub fn placed_notice(test: &FlowTest, finding: &Finding) -> Notice {
    let source = &test.source;
    let mut notice = Notice::of_finding(finding);
    if !matches!(source.shape, Shape::Table | Shape::Form) {
        notice.place = test.name();
        return notice;
    }

    notice.place = match finding.cell {
        Some(cell) if finding.is_shared => format!("{}, cell {cell}", source.short_place()),
        None if finding.is_shared => source.short_place(),
        Some(cell) => format!("{}, cell {cell}", test.name()),
        None => test.name(),
    };

    let own_row = (!finding.is_shared).then_some(Address {
        row: test.row,
        column: 0,
    });
    let cell = finding
        .cell
        .or(own_row)
        .map(|cell| cell.to_string())
        .unwrap_or_default();
    let sheet = source.sheet.as_deref().unwrap_or_default();
    notice.link = Some(format!(
        "sheet{}",
        link(&[("file", &source.file), ("sheet", sheet), ("cell", &cell)])
    ));
    notice
}
