//! A program summed up: its counts, charts and lists, and its exports.

mod lists;

use std::sync::Arc;

use serde_json::json;

use super::app::App;
use super::http::{Answer, Rebuff, Reply, WebRequest};
use super::notices::Notice;
use super::svg;
use super::work::{self, DeskView};
use crate::documents::{self, drawings};
use crate::jobs::{self, SummaryRequest};
use crate::program;
use crate::rules::Mode;
use crate::settings::IdMatching;
use lists::HydrantList;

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

        let shown = HydrantList::named(request.query.text("show"));

        let mut notices = Notice::all_of(outcome);
        let context = opened.context();
        for of_file in program.findings(&outcome.accounts, "", &context.criteria(Mode::Check)) {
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
            "tabs": lists::tabs(&program, shown),
            "list": shown.view(&program, &request.query),
        });
        app.show("summary.html", &view)
    })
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
    let desk = work::current_desk(app, &request)?;
    let only = request.form.text("only").to_owned();
    let zip_name = if only == jobs::CORRECTIONS {
        "Corrections.zip"
    } else {
        "Summary.zip"
    };

    work::make(
        app,
        &desk,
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
