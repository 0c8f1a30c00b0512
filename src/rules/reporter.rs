//! How a rule's function is called, and how it reports what it finds.

use std::borrow::Cow;

use super::finding::FieldCell;
use super::subject::Subject;
use super::wording::SETTLE_BY_HAND;
use super::{Finding, Level, Mode, Rule, Severity};
use crate::model::{Exhibit, Field, Shape};

/// A rule with the function that applies it.
#[derive(Clone, Copy)]
pub(super) enum Check {
    /// Runs before any result is trusted, and may make the test unusable. It runs even where its
    /// rule is off, since no setting can make a test computable.
    Gate(&'static Rule, fn(&Subject, &mut Reporter)),
    /// Runs on every test that has readings, with its results if it has any.
    Test(&'static Rule, fn(&Subject, &mut Reporter)),
    /// Runs on every PDF in a package under review.
    Exhibit(&'static Rule, fn(&Exhibit, &mut Reporter)),
    /// A summary applies it to all of its hydrants together.
    Program(&'static Rule),
}

impl Check {
    pub fn rule(&self) -> &'static Rule {
        match self {
            Self::Gate(rule, _)
            | Self::Test(rule, _)
            | Self::Exhibit(rule, _)
            | Self::Program(rule) => rule,
        }
    }
}

/// Collects the findings of one rule.
pub(super) struct Reporter<'a> {
    rule: &'static Rule,
    level: Level,
    findings: &'a mut Vec<Finding>,
}

impl<'a> Reporter<'a> {
    pub fn new(rule: &'static Rule, level: Level, findings: &'a mut Vec<Finding>) -> Self {
        Self {
            rule,
            level,
            findings,
        }
    }

    pub fn is_off(&self) -> bool {
        self.level == Level::Off
    }

    /// The message says what is wrong, and the hint says what to do about it.
    pub fn add(
        &mut self,
        message: impl Into<String>,
        hint: impl Into<Cow<'static, str>>,
    ) -> &mut Finding {
        let severity = if self.level == Level::Error {
            Severity::Error
        } else {
            Severity::Warning
        };

        // Most tests have one finding or none, and a large program keeps them all.
        self.findings.reserve_exact(1);
        self.findings.push_mut(Finding {
            rule: self.rule,
            severity,
            message: message.into(),
            hint: hint.into(),
            cell: None,
            field: None,
            is_absence: false,
            blocks: false,
            is_shared: false,
        })
    }

    /// Says that a field is absent: at its blank cell, or once for a sheet with no place for it.
    pub fn missing(
        &mut self,
        subject: &Subject,
        place: FieldCell,
        hint: &'static str,
    ) -> &mut Finding {
        let label = place.field.label();

        let finding = match (subject.test.source.shape, place.cell) {
            (Shape::Table, None) => {
                let hint = how_to_add(place.field, Shape::Table, subject.criteria.mode);
                self.add(format!("The sheet has no {label} column."), hint)
                    .shared()
            }
            (Shape::Form, None) => {
                let hint = how_to_add(place.field, Shape::Form, subject.criteria.mode);
                self.add(format!("The sheet has no {label} label."), hint)
                    .shared()
            }
            (Shape::Page, _) => {
                let hint = how_to_supply(place.field, subject.criteria.mode);
                self.add(format!("No {label} was found on the page."), hint)
            }
            (Shape::Flags, _) => self.add(format!("No {label} was given."), hint),
            _ => self.add(format!("The {label} is missing."), hint),
        };

        finding.is_absence = true;
        finding.on(place)
    }
}

/// The hint for a field that was not found in a PDF, though it may be there in other words.
fn how_to_supply(field: Field, mode: Mode) -> String {
    if mode == Mode::Review {
        return format!("State the {}, if the report does not.", field.label());
    }
    if field.is_reading() || matches!(field, Field::Hydrant | Field::TestId) {
        return SETTLE_BY_HAND.into();
    }
    format!("Give it with --set {}=VALUE.", field.name())
}

/// The hint for a sheet that has no place for a field.
fn how_to_add(field: Field, shape: Shape, mode: Mode) -> String {
    // A review's hints go to the submitter, who has no use for the reviewer's flags.
    if mode == Mode::Review {
        return format!("Add the {} of every test.", field.label());
    }

    let name = field.name();
    let mapping = match shape {
        Shape::Form => format!("name the cell that holds it as in --cell B7={name}"),
        _ => format!("map yours with --column \"HEADER={name}\""),
    };

    let differs_by_test = field.is_reading() || matches!(field, Field::Hydrant | Field::TestId);
    if differs_by_test {
        return format!("Add one, or {mapping}.");
    }
    format!("Add one, {mapping}, or give one value for all with --set {name}=VALUE.")
}
