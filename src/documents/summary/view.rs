//! The variables of the summary.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::excerpt::{Excerpt, nonzero};
use super::hydrant::HydrantView;
use super::ranking::Ranking;
use super::water::WaterView;
use super::zones::{ZoneView, zones};
use crate::documents::class::ClassView;
use crate::documents::disclosures;
use crate::model::Class;
use crate::model::units::System;
use crate::program::{Hydrant, Program, Retest};
use crate::rules::{Assessed, Mode, Rule, Severity, Status, Tally};
use crate::support::{group, names, words};

const MOST_WEAKEST: usize = 10;
const MOST_FILES_NAMED: usize = 5;

#[derive(Serialize)]
pub struct SummaryView<'a> {
    as_of: String,
    files: String,
    /// Files that could not be read.
    unread: String,
    /// "May 3, 2024 to October 9, 2026"
    period: Option<String>,
    rows: String,
    /// How many tests have each status, and how many were computed.
    counts: BTreeMap<&'static str, String>,
    hydrants: String,
    /// How many hydrants have a usable test.
    rated: Option<String>,
    /// How many of those are rated by a test that has errors.
    rated_incomplete: Option<String>,
    /// How many of those are rated by a test of several points.
    rated_of_several: Option<String>,
    without_id: Option<String>,
    /// How many hydrants have coordinates.
    located: Option<String>,
    has_history: bool,
    decline_percent: String,
    retest_years: u8,
    classes: Vec<ClassCount>,
    zones: Excerpt<ZoneView>,
    weakest: Vec<HydrantView<'a>>,
    declines: Excerpt<HydrantView<'a>>,
    repaints: Excerpt<HydrantView<'a>>,
    retests: Excerpt<HydrantView<'a>>,
    /// "never tested: 439"
    retest_reasons: Vec<String>,
    out_of_service: Excerpt<HydrantView<'a>>,
    /// The hydrants whose id is written in several ways.
    matched: Excerpt<HydrantView<'a>>,
    /// How many sets of ids look alike, and were counted apart.
    look_alikes: Option<String>,
    /// What someone should check about the hydrants.
    remarks: Excerpt<String>,
    inventory: Option<InventoryView<'a>>,
    water: WaterView,
    faults: Excerpt<FaultCount>,
    settings: Vec<String>,
}

impl<'a> SummaryView<'a> {
    pub fn of(program: &Program<'a>, ranking: &Ranking<'a>) -> Self {
        let Program {
            tests,
            hydrants,
            settings,
            ..
        } = program;
        let units = settings.units();

        let view = |hydrant| HydrantView::of(hydrant, units);
        let weakest = ranking.weakest_first.iter().take(MOST_WEAKEST);
        let retests = program.retests();

        Self {
            as_of: words::long_date(program.today),
            files: list_files(tests),
            unread: words::list(&program.unread, MOST_FILES_NAMED),
            period: period(tests),
            rows: words::number(tests.len()),
            counts: status_counts(tests),
            hydrants: words::number(hydrants.len()),
            rated: nonzero(ranking.count()),
            rated_incomplete: how_many(hydrants, |hydrant| {
                hydrant
                    .latest()
                    .is_some_and(|test| test.assessed.status == Status::Incomplete)
            }),
            rated_of_several: how_many(hydrants, |hydrant| {
                hydrant
                    .latest()
                    .is_some_and(|test| test.assessed.has_several_points())
            }),
            without_id: how_many(hydrants, |hydrant| hydrant.id().is_none()),
            located: how_many(hydrants, |hydrant| hydrant.coordinates.is_some()),
            has_history: hydrants.iter().any(|hydrant| hydrant.has_history),
            decline_percent: words::percent(settings.decline_percent),
            retest_years: settings.policy.retest_years,
            classes: class_counts(ranking, units),
            zones: zones(hydrants, units),
            weakest: weakest.map(|ranked| view(ranked.hydrant)).collect(),
            declines: Excerpt::of(program.declines(), |(hydrant, _)| view(hydrant)),
            repaints: Excerpt::of(program.repaints(), view),
            retest_reasons: retest_reasons(&retests),
            retests: Excerpt::of(retests, |(hydrant, _)| view(hydrant)),
            out_of_service: Excerpt::of(program.out_of_service(), view),
            matched: Excerpt::of(program.matched(), view),
            look_alikes: nonzero(program.look_alikes.len()),
            remarks: Excerpt::of(remarks_in_turn(program), String::from),
            inventory: InventoryView::of(program),
            water: WaterView::of(&program.water, units),
            faults: faults(tests),
            settings: disclosures::departures(settings, Mode::Check),
        }
    }
}

fn how_many(hydrants: &[Hydrant], is_counted: fn(&&Hydrant) -> bool) -> Option<String> {
    nonzero(hydrants.iter().filter(is_counted).count())
}

/// The first of each rule, then the second of each, and so on, so that an excerpt has every kind.
fn remarks_in_turn<'p>(program: &'p Program) -> Vec<&'p str> {
    let mut remarks = Vec::new();
    for alike in group::by_key(&program.remarks, |remark| Some(remark.rule)) {
        remarks.extend(alike.into_iter().enumerate());
    }
    remarks.sort_by_key(|(turn, _)| *turn);
    remarks
        .into_iter()
        .map(|(_, remark)| remark.sentence.as_str())
        .collect()
}

#[derive(Serialize)]
struct InventoryView<'a> {
    file: &'a str,
    listed: String,
    /// How many of those have no test.
    untested: String,
    /// How many hydrants the worksheets name that it lacks.
    unlisted: String,
}

impl<'a> InventoryView<'a> {
    fn of(program: &Program<'a>) -> Option<Self> {
        let listed = program.hydrants_where(|hydrant| hydrant.is_listed);
        let untested = listed
            .iter()
            .filter(|hydrant| hydrant.row.is_none_or(|row| row.status == Status::Untested));
        Some(Self {
            file: names::file_name(&program.inventory?.account.file),
            listed: words::number(listed.len()),
            untested: words::number(untested.count()),
            unlisted: words::number(program.unlisted().len()),
        })
    }
}

fn list_files(tests: &[Assessed]) -> String {
    let names = tests
        .iter()
        .map(|assessed| assessed.test.source.file_name());
    words::list(names.collect::<BTreeSet<_>>(), MOST_FILES_NAMED)
}

/// The days from the first usable test to the last. None where no usable test has a date.
fn period(tests: &[Assessed]) -> Option<String> {
    let usable = tests.iter().filter(|assessed| assessed.rating.is_some());
    let dates = usable.filter_map(|assessed| assessed.test.date());
    let first = dates.clone().min()?;
    let last = dates.max()?;

    if first == last {
        return Some(words::long_date(first));
    }
    Some(format!(
        "{} to {}",
        words::long_date(first),
        words::long_date(last)
    ))
}

fn status_counts(tests: &[Assessed]) -> BTreeMap<&'static str, String> {
    let tally = Tally::of(tests);

    let mut counts = BTreeMap::new();
    for (status, count) in tally.by_status() {
        counts.insert(status.name(), words::number(count));
    }
    counts.insert("computed", words::number(tally.computed()));
    counts
}

/// Counts the retests of each reason. They come sorted, so like reasons are together.
fn retest_reasons(retests: &[(&Hydrant, Retest)]) -> Vec<String> {
    let mut reasons = Vec::new();
    for alike in retests.chunk_by(|(_, one), (_, other)| one.reason() == other.reason()) {
        let (_, retest) = alike[0];
        reasons.push(format!(
            "{}: {}",
            retest.reason(),
            words::number(alike.len())
        ));
    }
    reasons
}

#[derive(Serialize)]
struct ClassCount {
    class: ClassView,
    count: String,
    /// Its share of the hydrants that have a usable test.
    share: String,
}

fn class_counts(ranking: &Ranking, units: System) -> Vec<ClassCount> {
    // Where no hydrant is rated, every share is 0%.
    let total = ranking.count().max(1) as f64;

    let mut counts = Vec::new();
    for class in Class::STRONGEST_FIRST {
        let count = ranking.count_of(class);
        counts.push(ClassCount {
            class: ClassView::of(class, units),
            count: words::number(count),
            share: words::figure(100.0 * count as f64 / total, 0) + "%",
        });
    }
    counts
}

/// How many tests broke one rule.
#[derive(Serialize)]
struct FaultCount {
    rule: &'static Rule,
    severity: Severity,
    summary: &'static str,
    tests: String,
}

/// The rules that were broken, commonest first.
fn faults(tests: &[Assessed]) -> Excerpt<FaultCount> {
    let mut counts: BTreeMap<(&Rule, Severity), usize> = BTreeMap::new();
    for assessed in tests {
        // A test counts once for a rule, however many times it broke it.
        let mut seen = BTreeSet::new();
        for finding in &assessed.findings {
            let fault = (finding.rule, finding.severity);
            if seen.insert(fault) {
                *counts.entry(fault).or_default() += 1;
            }
        }
    }

    let mut counts = Vec::from_iter(counts);
    counts.sort_by_key(|(_, count)| Reverse(*count));

    Excerpt::of(counts, |((rule, severity), count)| FaultCount {
        rule,
        severity,
        summary: rule.summary,
        tests: words::number(count),
    })
}
