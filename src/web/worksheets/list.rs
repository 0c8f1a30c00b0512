//! The page that lists the tests, with what is wrong in them.

use std::sync::Arc;

use serde::Serialize;
use serde_json::json;

use super::choices::ChoiceView;
use super::findings;
use super::kept::KeptView;
use crate::hydraulics::RATING_PRESSURE;
use crate::jobs::Outcome;
use crate::model::units::System;
use crate::rules::{self, Assessed, Status, Tally};
use crate::support::words;
use crate::web::app::App;
use crate::web::http::{Answer, Pairs, WebRequest, link};
use crate::web::listing::{ListCell, ListColumn, ListView, ListedTest};
use crate::web::notices::Notice;
use crate::web::work::{self, DeskView};

#[derive(Serialize)]
struct StatusCount {
    status: &'static str,
    count: String,
    meaning: &'static str,
    link: String,
    is_current: bool,
}

pub fn tests(app: &Arc<App>, request: WebRequest) -> Answer {
    work::with_results(app, &request, |opened| {
        let examined = &opened.examined;
        let (outcome, settings) = (&examined.outcome, &examined.settings);
        let tally = Tally::of(&outcome.tests);
        let shown = request.query.text("show");

        let view = json!({
            "desk": DeskView::of(app, &opened.desk),
            "notices": Notice::all_of(outcome),
            "not_used": not_used(outcome, &opened.examined.materials.uploads.left_out()),
            "counts": counts(tally, shown),
            "groups": findings::groups(&outcome.tests, settings),
            "choices": ChoiceView::all_of(&examined.materials),
            "kept": KeptView::of(examined),
            "filter": filter_in_words(shown),
            "list": list(&outcome.tests, settings.units(), &request.query),
            "has_tests": !outcome.tests.is_empty(),
            "reports": (tally.computed() > 0).then(|| words::count(tally.computed(), "report")),
        });
        app.show("tests.html", &view)
    })
}

/// The files that gave no tests and no error, each with why.
fn not_used(outcome: &Outcome, left_out: &[&str]) -> Option<String> {
    let passed = outcome
        .passed_over
        .iter()
        .map(|passed| format!("{} ({})", passed.file, passed.reason));
    let all: Vec<String> = passed
        .chain(left_out.iter().map(|&name| name.into()))
        .collect();
    (!all.is_empty()).then(|| words::list(all, 8))
}

fn counts(tally: Tally, shown: &str) -> Vec<StatusCount> {
    let mut counts = Vec::new();
    for (status, count) in tally.by_status() {
        let meaning = match status {
            Status::Complete => "Ready to certify",
            Status::Incomplete => "Computed, with errors",
            Status::Unusable => "Cannot be computed",
            Status::Untested if count == 0 => continue,
            Status::Untested => "Rows with no readings",
        };
        counts.push(StatusCount {
            status: status.name(),
            count: words::number(count),
            meaning,
            link: link(&[("show", status.name())]) + "#list",
            is_current: shown == status.name(),
        });
    }
    counts
}

/// `shown` is a status, the name of a rule, or nothing.
fn filter_in_words(shown: &str) -> Option<String> {
    if shown.is_empty() {
        return None;
    }
    Some(rules::named(shown).map_or_else(|| words::capitalized(shown), |rule| rule.summary.into()))
}

fn list(tests: &[Assessed], units: System, query: &Pairs) -> ListView {
    let shown = query.text("show");
    let mut rows: Vec<ListedTest> = tests.iter().enumerate().collect();
    rows.retain(|(_, test)| {
        shown.is_empty()
            || test.status.name() == shown
            || test
                .findings
                .iter()
                .any(|finding| finding.rule.name == shown)
    });

    let at_20 = format!("At {}", units.brief(RATING_PRESSURE));
    let columns = [
        ListColumn::searched("Test", |(index, row): &ListedTest| {
            ListCell::linked(&row.test.name(), format!("test?n={index}"))
        }),
        ListColumn::searched("Hydrant", |(_, row): &ListedTest| {
            ListCell::of(row.test.hydrant())
        }),
        ListColumn::new("Date", |(_, row): &ListedTest| {
            ListCell::of_date(row.test.date())
        }),
        ListColumn::of_quantity("Static", units, |(_, row): &ListedTest| {
            row.test.static_pressure.get()
        }),
        ListColumn::of_quantity("Residual", units, |(_, row): &ListedTest| {
            row.rated_point().residual.get()
        }),
        ListColumn::of_quantity("Flow", units, |(_, row): &ListedTest| {
            Some(row.discharge.as_ref()?.total)
        }),
        ListColumn::of_quantity(&at_20, units, |(_, row): &ListedTest| {
            Some(row.rating.as_ref()?.flow_at_20)
        }),
        ListColumn::new("Class", |(_, row): &ListedTest| {
            ListCell::of_class(row.rating.as_ref().map(|rating| rating.class))
        }),
        ListColumn::new("Status", |(_, row): &ListedTest| {
            ListCell::of_status(row.status.name())
        }),
    ];
    ListView::of(rows, &columns, query)
}
