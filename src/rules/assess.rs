//! Computes each test, runs every rule over it, and gives it a status.

use rayon::prelude::*;

use super::reporter::{Check, Reporter};
use super::subject::Subject;
use super::{Assessed, Criteria, Finding, Level, Rule, Status, checks, look_alike, whole_sheet};
use crate::hydraulics::{self, PointResult};
use crate::model::{Exhibit, FlowTest};

/// Tests are assessed this many at a time, which is a few hundredths of a second.
const BATCH: usize = 4096;

pub fn assess_all(tests: Vec<FlowTest>, criteria: &Criteria) -> Vec<Assessed> {
    assess_unless(tests, criteria, |_| false).unwrap_or_default()
}

/// As [`assess_all`], for a long run. After each batch, `should_stop` is told how many tests
/// were in it. None where it said to stop, since some rules look across all the tests.
pub fn assess_unless(
    mut tests: Vec<FlowTest>,
    criteria: &Criteria,
    mut should_stop: impl FnMut(usize) -> bool,
) -> Option<Vec<Assessed>> {
    look_alike::mark(&mut tests);

    let mut assessed = Vec::with_capacity(tests.len());
    let mut waiting = tests.into_iter();
    while waiting.len() > 0 {
        let batch: Vec<FlowTest> = waiting.by_ref().take(BATCH).collect();
        let count = batch.len();
        let batch = batch.into_par_iter().with_min_len(64);
        assessed.par_extend(batch.map(|test| assess(test, criteria)));

        if should_stop(count) {
            return None;
        }
    }

    whole_sheet::blame_columns(&mut assessed);
    Some(assessed)
}

fn assess(test: FlowTest, criteria: &Criteria) -> Assessed {
    if !test.has_readings() {
        return untested(test);
    }

    // The gate sees the flows, so that it can refuse an impossible one.
    let mut discharges = hydraulics::discharges(&test, criteria.method);
    let rated_index = hydraulics::rated_index(&test, &discharges);
    let at_the_gate = Subject {
        test: &test,
        discharges: &discharges,
        rated_point: &test.points[rated_index],
        points: &[],
        rating: None,
        comparisons: &[],
        criteria,
        units: criteria.units,
    };
    let mut findings = findings_at_the_gate(&at_the_gate);
    let is_usable = !findings.iter().any(|finding| finding.blocks);

    // An unusable test gets no figures at all, since any of them could be plausible and wrong.
    let usable_discharges = if is_usable { &discharges[..] } else { &[] };
    let points = PointResult::all_of(&test, usable_discharges, criteria.method);
    let mut rating = None;
    let mut comparisons = Vec::new();
    if let Some(discharge) = usable_discharges.get(rated_index) {
        let point = at_the_gate.rated_point;
        rating = hydraulics::rate(&test, point, discharge, criteria.method, criteria.design);
        comparisons =
            hydraulics::compare(&test, &points, discharge, rating.as_ref(), criteria.method);
    }

    let subject = Subject {
        discharges: usable_discharges,
        points: &points,
        rating: rating.as_ref(),
        comparisons: &comparisons,
        ..at_the_gate
    };
    add_findings_past_the_gate(&subject, &mut findings);

    let status = status(&findings);
    let has_discharge = !usable_discharges.is_empty();
    let discharge = has_discharge.then(|| discharges.swap_remove(rated_index));
    Assessed {
        test,
        status,
        rated_index,
        discharge,
        rating,
        several: points,
        comparisons,
        findings,
    }
}

fn untested(test: FlowTest) -> Assessed {
    Assessed {
        test,
        status: Status::Untested,
        rated_index: 0,
        discharge: None,
        rating: None,
        several: Box::default(),
        comparisons: Vec::new(),
        findings: Vec::new(),
    }
}

fn findings_at_the_gate(subject: &Subject) -> Vec<Finding> {
    let mut findings = Vec::new();
    for check in checks::all() {
        if let Check::Gate(rule, apply) = check {
            let level = subject.criteria.level(rule);
            apply(subject, &mut Reporter::new(rule, level, &mut findings));
        }
    }
    findings
}

fn add_findings_past_the_gate(subject: &Subject, findings: &mut Vec<Finding>) {
    for check in checks::all() {
        let Check::Test(rule, apply) = check else {
            continue;
        };
        let level = subject.criteria.level(rule);
        if level != Level::Off {
            apply(subject, &mut Reporter::new(rule, level, findings));
        }
    }

    for exhibit in &subject.test.exhibits {
        findings.extend(findings_of_exhibit(exhibit, subject.criteria));
    }

    // Outlets that share a cell, or a missing column, would each report it.
    findings.dedup_by(|later, kept| {
        let is_same =
            later.rule == kept.rule && later.cell == kept.cell && later.message == kept.message;
        kept.blocks |= is_same && later.blocks;
        is_same
    });
    findings.sort_by_key(|finding| finding.severity);
}

pub fn findings_of_exhibit(exhibit: &Exhibit, criteria: &Criteria) -> Vec<Finding> {
    let mut findings = Vec::new();
    for check in checks::all() {
        let Check::Exhibit(rule, apply) = check else {
            continue;
        };
        let level = criteria.level(rule);
        if level != Level::Off {
            apply(exhibit, &mut Reporter::new(rule, level, &mut findings));
        }
    }
    findings
}

/// The finding for a fault that a summary has found. None where its rule is off.
pub fn of_program(
    rule: &'static Rule,
    message: String,
    hint: &'static str,
    criteria: &Criteria,
) -> Option<Finding> {
    let mut findings = Vec::new();
    let mut report = Reporter::new(rule, criteria.level(rule), &mut findings);
    if !report.is_off() {
        report.add(message, hint);
    }
    findings.pop()
}

fn status(findings: &[Finding]) -> Status {
    if findings.iter().any(|finding| finding.blocks) {
        Status::Unusable
    } else if findings.iter().any(Finding::is_error) {
        Status::Incomplete
    } else {
        Status::Complete
    }
}
