//! Judges a submitted package, and writes the letter that goes back.

use jiff::Timestamp;

use super::load::read_each;
use super::publish::{self, Published};
use super::{Context, Input, Inputs, Judgment, Outcome, Presence, Stage, Target};
use crate::documents::{self, Press, Sender};
use crate::pdf::signature::Anchors;
use crate::review::snippets::SnippetAllowance;
use crate::review::{Examiner, MOST_FILES, Package, Review, ReviewersReading, examine};
use crate::rules::Mode;
use crate::settings::Settings;
use crate::support::failure::Failure;
use crate::support::words;

const IDENTITY_UNCHECKED: &str = "The signers' identity was not checked: anyone can make a key in \
    any name. Give --trust with their certificates.";
const NO_POLICY: &str = "No policy was given, so the usual limits were used, and they only warn. \
    A review reads only the policy that --config names, and `flowcert init --reviewer` starts one.";
const NOT_BINDING: &str = "They only warn. To make them count against a package, set \
    binding = true under [policy].";

pub struct ReviewRequest<'a> {
    /// The certificates that the reviewer trusts.
    pub anchors: &'a Anchors,
    pub now: Timestamp,
    /// What the reviewer has confirmed or typed from the pages of PDFs.
    pub readings: &'a [ReviewersReading],
    pub letter: Option<LetterRequest<'a>>,
}

#[derive(Clone, Copy)]
pub struct LetterRequest<'a> {
    pub target: Target<'a>,
    pub created: Timestamp,
    pub sender: &'a Sender,
}

pub fn review(
    inputs: &Inputs,
    request: &ReviewRequest,
    context: &Context,
) -> Result<Outcome, Failure> {
    // A fault in the letter's template should show before a long review, not after it.
    let letter = match request.letter {
        Some(letter) => Some((letter, Press::new(context.settings)?)),
        None => None,
    };

    let Some(package) = gather(inputs, request, context) else {
        return Ok(Outcome::stopped(&inputs.description));
    };
    let criteria = context.criteria(Mode::Review);
    let review = Review::of(
        package,
        &criteria,
        !request.anchors.is_empty(),
        context.is_strict,
    );

    let mut published = None;
    if let Some((letter, press)) = letter
        && !review.package.files.is_empty()
    {
        published = Some(write_letter(&review, letter, &press, context));
    }

    let mut outcome = outcome_of(review, inputs, context);
    if let Some(result) = published {
        let place = publish::note(result, &mut outcome, &criteria);
        outcome.written.extend(place);
    }
    Ok(outcome)
}

/// None where it was stopped.
fn gather(inputs: &Inputs, request: &ReviewRequest, context: &Context) -> Option<Package> {
    let mut package = Package {
        failures: inputs.failures.clone(),
        ..Package::default()
    };

    let (files, left_out) = inputs.files.split_at(inputs.files.len().min(MOST_FILES));
    if let Some(first) = left_out.first() {
        let limit = words::number(MOST_FILES);
        let message = format!("This file and those after it are over the limit of {limit} files.");
        package.failures.push(Failure::new(
            first.name(),
            message,
            "Review the package in parts.",
        ));
    }

    let snippet_allowance = SnippetAllowance::default();
    let examiner = Examiner {
        settings: context.settings,
        anchors: request.anchors,
        now: request.now,
        snippets: request.letter.is_some().then_some(&snippet_allowance),
        recognizer: context.recognizer,
        readings: request.readings,
        should_stop: &|| context.watcher.should_stop(),
    };
    for result in read_each(files, context, |input| examine_input(input, &examiner))? {
        match result {
            Ok(part) => package.absorb(part),
            Err(failure) => package.failures.push(failure),
        }
    }
    Some(package)
}

fn examine_input(input: &dyn Input, examiner: &Examiner) -> Result<Package, Failure> {
    let name = input.name();

    if input.presence() == Presence::Link {
        let mut package = Package::default();
        package.pass_over(
            name.into(),
            None,
            "a link or a special file, which is not followed",
        );
        return Ok(package);
    }

    let is_named = input.presence() == Presence::Named;
    examine(examiner, name, input.open()?.content, is_named)
        .map_err(|error| Failure::reading(name, &error))
}

fn write_letter(
    review: &Review,
    request: LetterRequest,
    press: &Press,
    context: &Context,
) -> Result<Published, Failure> {
    context.watcher.begin(Stage::Writing, 1);
    let letter = documents::letter(press, review, request.sender, context.today)?;

    request.target.destination.open()?;
    let result = publish::pdf(request.target, "letter", letter, press, request.created);
    request.target.destination.close();

    context.watcher.advance(1);
    result
}

/// A reviewer who wrote a limit down must not take a verdict to mean that it was met.
fn policy_notes(review: &Review, settings: &Settings) -> Vec<String> {
    let mut notes = Vec::new();
    let has_policy = settings.has_policy();

    let unmet = &review.unmet_limits;
    if !unmet.is_empty() {
        let limits = words::list(unmet.iter().map(|limit| limit.describe()), unmet.len());
        let mut note = format!("These limits are not met: {limits}.");
        if has_policy && unmet.iter().any(|limit| limit.could_bind) {
            note = format!("{note} {NOT_BINDING}");
        } else if settings.policy.is_binding {
            note += " A drop or an age binds only if the policy gives its limit, and \
                does not turn its rule down.";
        }
        notes.push(note);
    }
    if !has_policy && !review.tests.is_empty() {
        notes.push(NO_POLICY.into());
    }
    notes
}

fn outcome_of(review: Review, inputs: &Inputs, context: &Context) -> Outcome {
    let has_signatures = review
        .exhibits()
        .any(|exhibit| !exhibit.signatures.is_empty());
    let policy_notes = policy_notes(&review, context.settings);
    let package = review.package;

    let mut outcome = Outcome {
        accounts: package.accounts,
        passed_over: package.not_judged,
        tests: review.tests,
        findings: review.findings,
        failures: package.failures,
        ..Outcome::new(context)
    };

    // A PDF with no readings has a finding of its own, which says more.
    if package.strays.is_empty() {
        outcome.require_readings(&inputs.description);
    }
    outcome.note_unused_columns(&context.settings.read);
    outcome.notes.extend(policy_notes);
    if has_signatures && !review.has_trust {
        outcome.notes.push(IDENTITY_UNCHECKED.into());
    }

    outcome.judgment = Some(Judgment {
        verdict: review.verdict,
        files: package.files,
        strays: package.strays,
    });
    outcome
}
