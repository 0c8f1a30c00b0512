//! A program summed up: its counts, charts and lists, and its exports.

use std::sync::Arc;

use serde::Serialize;
use serde_json::json;

use super::app::App;
use super::http::{Answer, Pairs, WebRequest, link};
use super::listing::{ListCell, ListColumn, ListView};
use super::notices::Notice;
use super::svg;
use super::work::{self, DeskView};
use crate::disk::Parcel;
use crate::documents::{self, drawings};
use crate::hydraulics::RATING_PRESSURE;
use crate::jobs::{self, SummaryRequest};
use crate::program::{Hydrant, Program, Retest};
use crate::support::words;

/// The name in addresses, the title, and what it means for the list to be empty.
const LISTS: [(&str, &str, &str); 4] = [
    ("", "All hydrants", "There are no hydrants."),
    (
        "declines",
        "Flow has fallen",
        "No hydrant's flow has fallen.",
    ),
    (
        "repaints",
        "Caps to repaint",
        "No cap is known to be the wrong color.",
    ),
    ("retests", "To test", "No hydrant is due for a test."),
];

#[derive(Serialize)]
struct ListTab {
    title: &'static str,
    count: String,
    link: String,
    is_current: bool,
    if_empty: &'static str,
}

pub fn summary(app: &Arc<App>, request: WebRequest) -> Answer {
    work::with_results(app, &request, |opened| {
        let outcome = &opened.examined.outcome;
        let program = jobs::program_of(outcome, &opened.context());
        let figure = |name, width, height, description| {
            svg::of(
                &drawings::program_figure(name, &program, width, height),
                description,
            )
        };

        let shown = request.query.text("show");
        let tabs = LISTS.map(|(name, title, if_empty)| ListTab {
            title,
            count: words::number(members(name, &program).len()),
            link: link(&[("show", name)]) + "#list",
            is_current: name == shown,
            if_empty,
        });

        let positions = figure(
            "positions",
            400.0,
            290.0,
            "Where the hydrants are, each in the color of its class",
        );
        let view = json!({
            "desk": DeskView::of(app, &opened.desk),
            "notices": Notice::all_of(outcome),
            "has_tests": !outcome.tests.is_empty(),
            "summary": documents::summary_view(&program),
            "spread": figure("spread", 400.0, 150.0, "How many hydrants have each flow"),
            "positions": positions,
            "tabs": tabs,
            "list": list(&program, &request.query),
        });
        app.show("summary.html", &view)
    })
}

fn members<'p, 'a>(list: &str, program: &'p Program<'a>) -> Vec<&'p Hydrant<'a>> {
    match list {
        "declines" => program
            .declines()
            .into_iter()
            .map(|(hydrant, _)| hydrant)
            .collect(),
        "repaints" => program.repaints(),
        "retests" => program
            .retests()
            .into_iter()
            .map(|(hydrant, _)| hydrant)
            .collect(),
        _ => {
            let mut all = Vec::from_iter(&program.hydrants);
            all.sort_by(|one, other| words::natural_order(id_of(one), id_of(other)));
            all
        }
    }
}

fn id_of<'a>(hydrant: &Hydrant<'a>) -> &'a str {
    hydrant.row.test.hydrant().unwrap_or_default()
}

fn list(program: &Program, query: &Pairs) -> ListView {
    let units = program.settings.units();
    let shown = query.text("show");

    let name = |hydrant: &&Hydrant| {
        let test = &hydrant.row.test;
        let name = test
            .hydrant()
            .map_or_else(|| format!("No id, {}", test.row_or_page()), Into::into);
        match program.tests.element_offset(hydrant.row) {
            Some(index) => ListCell::linked(&name, format!("test?n={index}")),
            None => ListCell::of(Some(&name)),
        }
    };
    let at_20 = format!("At {}", units.brief(RATING_PRESSURE));
    let mut columns = vec![
        ListColumn::searched("Hydrant", name),
        ListColumn::searched("Location", |hydrant: &&Hydrant| {
            ListCell::of(hydrant.location)
        }),
        ListColumn::searched("Zone", |hydrant: &&Hydrant| ListCell::of(hydrant.zone)),
        ListColumn::new("Tested", |hydrant: &&Hydrant| {
            ListCell::of_date(hydrant.row.test.date())
        }),
        ListColumn::of_quantity(&at_20, units, |hydrant: &&Hydrant| {
            Some(hydrant.latest()?.rating.flow_at_20)
        }),
        ListColumn::new("Class", |hydrant: &&Hydrant| {
            ListCell::of_class(hydrant.class())
        }),
    ];

    match shown {
        "declines" => columns.extend([
            ListColumn::of_quantity("Before", units, |hydrant: &&Hydrant| {
                Some(hydrant.decline?.from.rating.flow_at_20)
            }),
            ListColumn::numeric("Fall", |hydrant: &&Hydrant| {
                let percent = hydrant.decline.map_or(0.0, |decline| decline.percent);
                ListCell::ranked(words::figure(percent, 0) + "%", percent)
            }),
        ]),
        "repaints" => columns.push(ListColumn::new("Cap now", |hydrant: &&Hydrant| {
            ListCell::of_class(hydrant.outdated_class)
        })),
        "retests" => columns.extend([
            ListColumn::new("Why", |hydrant: &&Hydrant| {
                ListCell::of(
                    hydrant
                        .retest
                        .map(|retest| words::capitalized(retest.reason()))
                        .as_deref(),
                )
            }),
            ListColumn::new("Due", |hydrant: &&Hydrant| {
                ListCell::of_date(hydrant.retest.and_then(Retest::due))
            }),
        ]),
        _ => {}
    }
    ListView::of(members(shown, program), &columns, query)
}

/// The form's `only` names one of the summary's files. Without it, all of them come in a zip.
pub fn exports(app: &Arc<App>, request: WebRequest) -> Answer {
    let desk = work::desk_of(app, &request)?;
    let only = request
        .form
        .has("only")
        .then(|| request.form.text("only").to_owned());

    work::make(
        app,
        &desk,
        Parcel::new(only)?,
        "Summary.zip",
        |materials, parcel, times, context| {
            let request = SummaryRequest {
                destination: parcel,
                created: times.created,
            };
            jobs::summary(&materials.uploads.as_worksheets(), &request, context)
        },
    )
}
