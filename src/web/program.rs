//! A program summed up: its counts, charts and lists, and its exports.

use std::sync::Arc;

use serde::Serialize;
use serde_json::json;

use super::app::App;
use super::http::{Answer, Pairs, Rebuff, Reply, WebRequest, link};
use super::listing::{ListCell, ListColumn, ListView};
use super::notices::Notice;
use super::svg;
use super::work::{self, DeskView};
use crate::disk::Parcel;
use crate::documents::{self, drawings};
use crate::hydraulics::RATING_PRESSURE;
use crate::jobs::{self, SummaryRequest};
use crate::program::{self, Hydrant, Program, Retest};
use crate::rules::Mode;
use crate::settings::IdMatching;
use crate::support::words;

/// The name in addresses, the title, and what it means for the list to be empty. One that has no
/// words for that is left out when it is empty.
const LISTS: [(&str, &str, &str); 8] = [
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
    ("out-of-service", "Out of service", ""),
    ("failed", "No result at the latest visit", ""),
    ("matched", "Matched ids", ""),
    ("unlisted", "Not in the inventory", ""),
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
        let mut tabs = Vec::new();
        for (name, title, if_empty) in LISTS {
            let count = members(name, &program).len();
            if count > 0 || !if_empty.is_empty() {
                tabs.push(ListTab {
                    title,
                    count: words::number(count),
                    link: link(&[("show", name)]) + "#list",
                    is_current: name == shown,
                    if_empty,
                });
            }
        }

        let mut notices = Notice::all_of(outcome);
        for of_file in program.findings(
            &outcome.accounts,
            "",
            &opened.context().criteria(Mode::Check),
        ) {
            notices.push(Notice {
                place: of_file.file,
                ..Notice::of_finding(&of_file.finding)
            });
        }
        notices.extend(program.notes().iter().map(|note| Notice::of_note(note)));

        let positions = figure(
            "positions",
            400.0,
            290.0,
            "Where the hydrants are, each in the color of its class",
        );
        let view = json!({
            "desk": DeskView::of(app, &opened.desk),
            "notices": notices,
            "inventory": opened.examined.materials.uploads.inventory(),
            "is_loose": program.settings.match_ids == IdMatching::Loose,
            "has_corrections": !program::crews(program.tests).is_empty(),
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
        "out-of-service" => program.out_of_service(),
        "failed" => program.hydrants_where(|hydrant| hydrant.failed_visit.is_some()),
        "matched" => program.matched(),
        "unlisted" => program.unlisted(),
        _ => Vec::from_iter(&program.hydrants),
    }
}

fn list(program: &Program, query: &Pairs) -> ListView {
    let units = program.settings.units();
    let shown = query.text("show");

    let name = |hydrant: &&Hydrant| {
        let name = hydrant.name();
        match hydrant
            .row
            .and_then(|row| program.tests.element_offset(row))
        {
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
            ListCell::of_date(hydrant.date())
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
        "out-of-service" => columns.push(ListColumn::new("Said so in", |hydrant: &&Hydrant| {
            ListCell::of(
                hydrant
                    .out_of_service
                    .map(|source| source.place())
                    .as_deref(),
            )
        })),
        "failed" => columns.push(ListColumn::new("Latest visit", |hydrant: &&Hydrant| {
            ListCell::of_date(hydrant.failed_visit.and_then(|visit| visit.test.date()))
        })),
        "matched" => columns.push(ListColumn::searched(
            "Also written",
            |hydrant: &&Hydrant| ListCell::of(Some(&hydrant.other_ids().join(", "))),
        )),
        _ => {}
    }
    ListView::of(members(shown, program), &columns, query)
}

/// Takes the choice of an inventory, which may come with the form, and of how ids are matched.
pub fn choose_hydrants(app: &Arc<App>, mut request: WebRequest) -> Answer {
    let desk = work::desk_of(app, &request)?;
    let files = request.take_files("files");

    desk.change(|materials| {
        let mut name = request.form.text("inventory").to_owned();
        if let Some(file) = files.first() {
            name.clone_from(&file.name);
            work::add_files(files, &mut materials.uploads)?;
        }
        materials.uploads.choose_inventory(&name);

        let is_loose = request.form.has("loose");
        materials.match_ids = Some(if is_loose {
            IdMatching::Loose
        } else {
            IdMatching::Exact
        });
        Ok::<(), Rebuff>(())
    })?;
    Ok(Reply::reload())
}

/// The form's `only` is what the names of the wanted files begin with. Several come in a zip.
pub fn exports(app: &Arc<App>, request: WebRequest) -> Answer {
    let desk = work::desk_of(app, &request)?;
    let only = request.form.text("only").to_owned();
    let zip_name = if only == jobs::CORRECTIONS {
        "Corrections.zip"
    } else {
        "Summary.zip"
    };

    work::make(
        app,
        &desk,
        Parcel::new()?,
        zip_name,
        move |materials, parcel, times, context| {
            let request = SummaryRequest {
                destination: parcel,
                is_wanted: &|name| name.starts_with(&only),
                created: times.created,
            };
            jobs::summary(&materials.program(context.settings), &request, context)
        },
    )
}
