//! The variables of the letter.

use std::collections::BTreeSet;

use jiff::civil::Date;
use serde::Serialize;

use super::checklist::{self, ChecklistLine};
use super::files::FileView;
use super::items::{self, LetterItem};
use super::readings::{Album, PrintedReading};
use crate::documents::comparison::ComparisonView;
use crate::documents::design::{DemandVerdict, DesignView};
use crate::documents::disclosures;
use crate::documents::points::PointView;
use crate::documents::results::in_a_line;
use crate::model::{Exhibit, Particulars, Shape};
use crate::review::{Review, Verdict};
use crate::rules::{Assessed, Mode};
use crate::settings::Settings;
use crate::support::{order, words};

/// How many projects, or certifiers, the letter names.
const MOST_NAMES: usize = 3;
/// In characters.
const LONGEST_NAME: usize = 80;

/// What the reviewer adds to the letter.
#[derive(Default, Serialize)]
pub struct Sender {
    /// The authority's own number for the review.
    pub reference: Option<String>,
    pub reviewer: Option<String>,
    /// A paragraph each.
    pub comments: Vec<String>,
}

#[derive(Serialize)]
pub struct LetterView<'a> {
    #[serde(flatten)]
    sender: &'a Sender,
    date: String,
    verdict: Verdict,
    /// "2 of 3 tests acceptable"
    tally: String,
    projects: String,
    certifiers: String,
    has_trust: bool,
    /// Whether the reviewer gave a policy, and did not just take the usual limits.
    has_policy: bool,
    /// The limits that are not met and do not bind, each with the tests that miss it.
    unmet_limits: Vec<String>,
    corrections: Vec<LetterItem>,
    /// Warnings, which need no correction.
    remarks: Vec<LetterItem>,
    tests: Vec<TestView<'a>>,
    /// What is known of the signatures of PDFs that present no test.
    other_signatures: Vec<String>,
    files: Vec<FileView<'a>>,
    settings: Vec<String>,
}

impl<'a> LetterView<'a> {
    pub fn of(
        review: &'a Review,
        sender: &'a Sender,
        album: &mut Album,
        settings: &Settings,
        today: Date,
    ) -> Self {
        let mut in_order = Vec::from_iter(&review.tests);
        in_order.sort_by(|one, other| order::natural(&one.test.name(), &other.test.name()));

        let mut tests = Vec::new();
        for assessed in &in_order {
            tests.extend(TestView::of(assessed, review.is_strict, album, settings));
        }

        Self {
            sender,
            has_policy: settings.has_policy(),
            unmet_limits: review
                .unmet_limits
                .iter()
                .map(|limit| limit.describe())
                .collect(),
            date: words::long_date(today),
            verdict: review.verdict,
            tally: tally(&tests),
            projects: list_names(review, |given| given.project.text()),
            certifiers: list_names(review, |given| given.certifier.text()),
            has_trust: review.has_trust,
            corrections: items::corrections(review, &in_order),
            remarks: items::remarks(review, &in_order),
            tests,
            other_signatures: signatures(&review.package.strays),
            files: FileView::all_of(review),
            settings: disclosures::departures(settings, Mode::Review),
        }
    }
}

#[derive(Serialize)]
struct TestView<'a> {
    name: String,
    hydrant: Option<&'a str>,
    location: Option<&'a str>,
    date: Option<String>,
    verdict: Verdict,
    /// "65 psi static, 48 psi residual at 787 gpm: 1,332 gpm at 20 psi, class A"
    result: Option<String>,
    /// Empty for a test of one point.
    points: Vec<PointView>,
    checklist: Vec<ChecklistLine>,
    figures: Vec<ComparisonView>,
    /// Whether the supply meets the needed fire flow and the demand, where those are given.
    demands: Vec<DemandVerdict>,
    signatures: Vec<String>,
    /// The PDF that it was read from, where that is another program's.
    printed_in: Option<&'a str>,
    readings: Vec<PrintedReading>,
}

impl<'a> TestView<'a> {
    /// None for a row with no readings, which gets no verdict.
    fn of(
        assessed: &'a Assessed,
        is_strict: bool,
        album: &mut Album,
        settings: &Settings,
    ) -> Option<Self> {
        let verdict = Verdict::of_test(assessed, is_strict)?;
        let test = &assessed.test;

        let units = settings.units();
        let comparisons = assessed.comparisons.iter();
        let figures = comparisons.map(|comparison| ComparisonView::of(comparison, units));
        let design = assessed
            .rating
            .as_ref()
            .and_then(|rating| DesignView::of(rating, settings));

        Some(Self {
            name: test.name(),
            hydrant: test.hydrant(),
            location: test.particulars.location.text(),
            date: test.date().map(words::long_date),
            verdict,
            result: assessed.rated().map(|rated| in_a_line(rated, units)),
            points: PointView::all_of(assessed, settings),
            checklist: checklist::of_test(assessed, is_strict),
            figures: figures.collect(),
            demands: design.map(|design| design.verdicts).unwrap_or_default(),
            signatures: signatures(&test.exhibits),
            printed_in: (test.source.shape == Shape::Page).then(|| test.source.file_name()),
            readings: album.readings_of(test, units),
        })
    }
}

fn tally(tests: &[TestView]) -> String {
    if tests.is_empty() {
        return "It holds no test that could be recomputed".into();
    }

    let acceptable = tests
        .iter()
        .filter(|test| test.verdict == Verdict::Acceptable)
        .count();
    format!(
        "{} of {} acceptable",
        words::number(acceptable),
        words::count(tests.len(), "test")
    )
}

/// Lists the different names that the tests give in one field.
fn list_names(review: &Review, name_in: fn(&Particulars) -> Option<&str>) -> String {
    let mut names = BTreeSet::new();
    for assessed in &review.tests {
        if let Some(name) = name_in(&assessed.test.particulars) {
            names.insert(name);
        }
    }

    let shortened = names
        .iter()
        .map(|name| words::shortened(name, LONGEST_NAME));
    words::list(shortened, MOST_NAMES)
}

fn signatures(exhibits: &[Exhibit]) -> Vec<String> {
    exhibits
        .iter()
        .flat_map(Exhibit::describe_signatures)
        .collect()
}
