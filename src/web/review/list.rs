//! The page with the package's verdict, and a line for each test.

use std::sync::Arc;

use serde::Serialize;
use serde_json::json;

use crate::hydraulics::{Comparison, RATING_PRESSURE};
use crate::jobs::Outcome;
use crate::model::units::System;
use crate::model::{Doubt, FlowTest, Shape};
use crate::review::Verdict;
use crate::rules::Status;
use crate::support::{names, words};
use crate::web::app::App;
use crate::web::desk::ChosenPolicy;
use crate::web::http::{Answer, Pairs, WebRequest, link};
use crate::web::listing::{ListCell, ListColumn, ListView, ListedTest};
use crate::web::notices::Notice;
use crate::web::work::{self, DeskView};

const MOST_NOTICES: usize = 100;

/// A PDF from which nothing was read.
#[derive(Serialize)]
struct UnreadPdf<'a> {
    name: &'a str,
    why: &'a str,
    link: String,
}

pub fn verdicts(app: &Arc<App>, request: WebRequest) -> Answer {
    work::with_results(app, &request, |opened| {
        let examined = &opened.examined;
        let (outcome, materials) = (&examined.outcome, &examined.materials);

        let mut rows: Vec<ListedTest> = outcome.tests.iter().enumerate().collect();
        rows.retain(|(_, test)| test.status != Status::Untested);
        let is_acceptable =
            |(_, test): &&ListedTest| Verdict::of_test(test, false) == Some(Verdict::Acceptable);
        let tally = format!(
            "{} of {} acceptable",
            words::number(rows.iter().filter(is_acceptable).count()),
            words::count(rows.len(), "test")
        );
        let unconfirmed = rows
            .iter()
            .filter(|(_, row)| awaits_a_look(&row.test))
            .count();

        let verdict = outcome.judgment.as_ref().map(|judgment| judgment.verdict);
        let policy_file = match &materials.policy {
            ChosenPolicy::File { name, .. } => Some(name),
            _ => None,
        };

        let view = json!({
            "desk": DeskView::of(app, &opened.desk),
            "verdict": verdict.unwrap_or(Verdict::Deficient),
            "tally": (!rows.is_empty()).then_some(tally),
            "unconfirmed": (unconfirmed > 0).then(|| words::count(unconfirmed, "test")),
            "notices": notices(outcome),
            "unread": unread_pdfs(outcome),
            "not_judged": outcome.passed_over,
            "list": list(rows, examined.settings.units(), &request.query),
            "policy": materials.policy.name(),
            "policy_file": policy_file,
            "trusted": words::list(&materials.trusted_files, 5),
        });
        app.show("verdicts.html", &view)
    })
}

/// Whether it was read from a page that the reviewer has yet to compare it with.
pub fn awaits_a_look(test: &FlowTest) -> bool {
    test.source.shape == Shape::Page
        && !test.has_doubt(|doubt| matches!(doubt, Doubt::Confirmed { .. }))
}

/// A PDF that holds no test has a place of its own on the page, with its findings.
fn notices(outcome: &Outcome) -> Vec<Notice> {
    let mut notices = Notice::all_of(outcome);
    for of_file in outcome.findings.iter().filter(|of_file| of_file.tests > 0) {
        let place = names::place(names::file_name(&of_file.file), of_file.sheet.as_deref());
        notices.push(Notice {
            place,
            ..Notice::of_finding(&of_file.finding)
        });
    }
    Notice::cut_short(&mut notices, MOST_NOTICES);
    notices
}

fn unread_pdfs(outcome: &Outcome) -> Vec<UnreadPdf<'_>> {
    let mut unread = Vec::new();
    let strays = outcome
        .judgment
        .iter()
        .flat_map(|judgment| &judgment.strays);
    for stray in strays {
        unread.push(UnreadPdf {
            name: stray.name(),
            why: stray.no_record.as_deref().unwrap_or_default(),
            link: format!("verdict{}", link(&[("file", &stray.file)])),
        });
    }
    unread
}

fn list(rows: Vec<ListedTest>, units: System, query: &Pairs) -> ListView {
    let figures = |(_, row): &ListedTest| {
        ListCell::of(Some(match row.test.source.shape {
            Shape::Page if awaits_a_look(&row.test) => "Read from the page",
            Shape::Page => "Checked by you",
            Shape::Record => "In the file",
            _ => "In the worksheet",
        }))
    };
    let stated = |(_, row): &ListedTest| match &row.comparisons[..] {
        [] => ListCell::of(Some("None")),
        all if all.iter().any(Comparison::differs) => ListCell::of_status("differ"),
        _ => ListCell::of(Some("Agree")),
    };
    let errors = |(_, row): &ListedTest| {
        let count = row
            .findings
            .iter()
            .filter(|finding| finding.is_error())
            .count();
        ListCell::ranked(words::number(count), count as f64)
    };

    let at_20 = format!("At {}", units.brief(RATING_PRESSURE));
    let columns = [
        ListColumn::searched("Test", |(index, row): &ListedTest| {
            ListCell::linked(&row.test.name(), format!("verdict?n={index}"))
        }),
        ListColumn::new("Verdict", |(_, row): &ListedTest| {
            ListCell::of_status(Verdict::of_test(row, false).map_or("", Verdict::name))
        }),
        ListColumn::searched("File", |(_, row): &ListedTest| {
            ListCell::of(Some(row.test.source.file_name()))
        }),
        ListColumn::new("Readings", figures),
        ListColumn::of_quantity(&at_20, units, |(_, row): &ListedTest| {
            Some(row.rating.as_ref()?.flow_at_20)
        }),
        ListColumn::new("Stated results", stated),
        ListColumn::numeric("Errors", errors),
    ];
    ListView::of(rows, &columns, query)
}
