//! The results of a piece of work, which are worked out when a page first needs them.

use std::sync::Arc;
use std::time::Duration;

use serde::Serialize;
use serde_json::json;

use crate::jobs::{self, Context, ReviewRequest, Watcher};
use crate::rules::Assessed;
use crate::settings::Settings;
use crate::support::failure::Failure;
use crate::support::words;
use crate::web::app::{App, Times};
use crate::web::desk::{Desk, DeskJob, Examined, Materials, Task};
use crate::web::http::{Answer, Pairs, Rebuff, WebRequest};
use crate::web::notices::Notice;

/// Work that takes no longer than this shows no progress.
const PATIENCE: Duration = Duration::from_millis(700);
const MOST_FILES_LISTED: usize = 100;

/// A desk whose results are ready.
pub struct Opened {
    pub desk: Arc<Desk>,
    pub examined: Arc<Examined>,
    /// The desk's, when the results were asked for.
    pub revision: u64,
    pub times: Times,
}

impl Opened {
    pub fn context(&self) -> Context<'_> {
        self.times.context(&self.examined.settings, &())
    }

    /// The test that the query's `n` is the index of, with that index.
    pub fn test(&self, query: &Pairs) -> Result<(usize, &Assessed), Rebuff> {
        let found = query
            .parsed("n")
            .and_then(|index: usize| Some((index, self.examined.outcome.tests.get(index)?)));
        found.ok_or_else(|| {
            Rebuff::not_found(
                "There is no such test now.",
                "Go back to the list of tests.",
            )
        })
    }

    /// The addresses of the tests before and after one.
    pub fn neighbors(&self, index: usize) -> Neighbors {
        let has_next = index + 1 < self.examined.outcome.tests.len();
        Neighbors {
            previous: index.checked_sub(1).map(|index| format!("?n={index}")),
            next: has_next.then(|| format!("?n={}", index + 1)),
        }
    }
}

#[derive(Default, Serialize)]
pub struct Neighbors {
    previous: Option<String>,
    next: Option<String>,
}

/// What every page of a piece of work shows.
#[derive(Serialize)]
pub struct DeskView {
    job: &'static str,
    /// What the addresses of its pages begin with.
    base: String,
    title: String,
    /// "3 files"
    file_count: String,
    files: Vec<String>,
    /// How many are not among `files`.
    unlisted: Option<String>,
    /// Whether documents are being made, which a page that was closed or left goes on showing.
    is_making: bool,
    /// The name of the last documents that were made.
    download: Option<String>,
}

impl DeskView {
    pub fn of(app: &App, desk: &Desk) -> Self {
        let uploads = &desk.materials().uploads;
        let making = desk.making().map(|task| task.result(Duration::ZERO));
        let made = making.clone().flatten().and_then(Result::ok);

        let mut files = Vec::new();
        for name in uploads.names() {
            if files.len() < MOST_FILES_LISTED || Some(name) == uploads.inventory() {
                files.push(name.to_owned());
            }
        }
        let unlisted = uploads.names().len() - files.len();

        Self {
            job: desk.job.name(),
            base: app.address_of(desk),
            title: uploads.describe(),
            file_count: words::count(uploads.names().len(), "file"),
            unlisted: (unlisted > 0).then(|| words::number(unlisted)),
            files,
            is_making: matches!(making, Some(None)),
            download: made.and_then(|made| Some(made.download.as_ref()?.name.clone())),
        }
    }
}

pub fn desk_of(app: &App, request: &WebRequest) -> Result<Arc<Desk>, Rebuff> {
    let desk = request
        .path
        .parsed("desk")
        .and_then(|number| app.desks.find(number));
    desk.ok_or_else(|| {
        Rebuff::not_found(
            "This work was cleared away to make room for newer work.",
            "Drop its files again.",
        )
    })
}

/// The desk, with nothing on it that is from other settings or another day.
pub fn current_desk(app: &App, request: &WebRequest) -> Result<Arc<Desk>, Rebuff> {
    let desk = desk_of(app, request)?;
    let today = app.times()?.today;
    let own = app.settings_draft()?;

    desk.hold_to(|materials| Ok(format!("{today}\n{}", materials.settings(&own)?)))?;
    Ok(desk)
}

/// Shows a page of the results, or the progress toward them until they are ready.
pub fn with_results(
    app: &Arc<App>,
    request: &WebRequest,
    show: impl FnOnce(&Opened) -> Answer,
) -> Answer {
    let desk = current_desk(app, request)?;
    let revision = desk.revision();
    let times = app.times()?;

    let task = desk.examining(|materials| {
        let (app, job) = (app.clone(), desk.job);
        Task::start(move |watcher| {
            let settings = app.settings_for(&materials)?;
            examine(job, materials, settings, times, watcher)
        })
    })?;

    let (is_working, notices) = match task.result(PATIENCE) {
        Some(Ok(examined)) => {
            return show(&Opened {
                desk,
                examined,
                revision,
                times,
            });
        }
        Some(Err(failure)) => (false, vec![Notice::of_failure(&failure)]),
        None => (true, Vec::new()),
    };
    let view =
        json!({ "desk": DeskView::of(app, &desk), "is_working": is_working, "notices": notices });
    app.show("working.html", &view)
}

fn examine(
    job: DeskJob,
    materials: Arc<Materials>,
    settings: Settings,
    times: Times,
    watcher: &dyn Watcher,
) -> Result<Examined, Failure> {
    let context = times.context(&settings, watcher);
    let outcome = match job {
        DeskJob::Review => jobs::review(
            &materials.uploads.as_package(),
            &review_request(&materials, times),
            &context,
        )?,
        DeskJob::Worksheets | DeskJob::Program => {
            // With a bad inventory, the tests and the form to choose another must still be shown.
            jobs::survey(&materials.program(&settings), &context).unwrap_or_else(|failure| {
                let mut outcome = jobs::check(&materials.uploads.as_worksheets(), &context);
                outcome.failures.push(failure);
                outcome
            })
        }
    };

    if watcher.should_stop() {
        return Err(Failure::new(
            "",
            "You stopped this before it had finished.",
            "",
        ));
    }
    Ok(Examined {
        materials,
        settings,
        outcome,
    })
}

/// With no letter.
pub fn review_request(materials: &Materials, times: Times) -> ReviewRequest<'_> {
    ReviewRequest {
        anchors: &materials.anchors,
        now: times.now,
        readings: &materials.readings,
        letter: None,
    }
}
