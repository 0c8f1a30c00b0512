//! Reads, computes and checks. Rendering and summing up begin with this too.

use super::load::{Loaded, load};
use super::pictures::SitePictures;
use super::{Context, Inputs, Outcome, Stage};
use crate::model::FlowTest;
use crate::read::{self, Inventory};
use crate::rules::{self, Criteria, Mode};
use crate::support::words;

pub fn check(inputs: &Inputs, context: &Context) -> Outcome {
    match check_by(&context.criteria(Mode::Check), inputs, None, context) {
        Some(checked) => checked.outcome,
        None => Outcome::stopped(&inputs.description),
    }
}

/// Computes one test that was typed in, and so has no record to be complete.
pub fn calc(mut test: FlowTest, context: &Context) -> Outcome {
    read::complete(&mut test, &context.settings.read);

    let mut outcome = Outcome::new(context);
    outcome.tests = rules::assess_all(vec![test], &context.criteria(Mode::Calc));
    outcome.require_readings("calc");
    outcome
}

pub(super) struct Checked<'a> {
    pub outcome: Outcome,
    pub pictures: SitePictures<'a>,
}

/// None where it was stopped.
pub(super) fn check_by<'a>(
    criteria: &Criteria,
    inputs: &'a Inputs,
    inventory: Option<Inventory>,
    context: &Context,
) -> Option<Checked<'a>> {
    let Loaded {
        accounts,
        mut tests,
        passed_over,
        failures,
    } = load(inputs, context)?;
    let replaced = read::corrections::apply(&mut tests);
    let pictures = SitePictures::check(&mut tests, inputs);

    let watcher = context.watcher;
    watcher.begin(Stage::Checking, tests.len());
    let tests = rules::assess_unless(tests, criteria, |done| {
        watcher.advance(done);
        watcher.should_stop()
    })?;

    let findings = rules::shared_findings(&tests);
    let mut outcome = Outcome {
        accounts,
        passed_over,
        tests,
        inventory,
        findings,
        failures,
        ..Outcome::new(context)
    };
    if !replaced.is_empty() {
        outcome.notes.push(format!(
            "Corrections took the place of {}: {}.",
            words::count(replaced.len(), "test"),
            words::list(replaced, 6)
        ));
    }
    outcome.note_unused_columns(&context.settings.read);
    outcome.require_readings(&inputs.description);
    Some(Checked { outcome, pictures })
}
