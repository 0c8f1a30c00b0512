//! Starting a piece of work with files, and changing which files it has.

use std::sync::Arc;

use serde::Serialize;
use serde_json::json;

use super::results::desk_of;
use crate::support::failure::Failure;
use crate::support::words;
use crate::web::app::App;
use crate::web::desk::{Desk, DeskJob, Materials, Uploads};
use crate::web::http::{
    self, Answer, MOST_FILES, MOST_SENT_BYTES, Rebuff, Reply, SentFile, WebRequest,
};

#[derive(Serialize)]
struct RecentWork {
    job: &'static str,
    files: String,
    link: String,
}

fn recent_work(app: &App, job: Option<DeskJob>) -> Vec<RecentWork> {
    let mut recent = Vec::new();
    for desk in app.desks.recent() {
        if job.is_none_or(|job| job == desk.job) {
            recent.push(RecentWork {
                job: desk.job.name(),
                files: desk.materials().uploads.describe(),
                link: first_view(app, &desk),
            });
        }
    }
    recent
}

fn first_view(app: &App, desk: &Desk) -> String {
    format!("{}/{}", app.address_of(desk), desk.job.first_view())
}

pub fn home(app: &Arc<App>, _: WebRequest) -> Answer {
    app.show("home.html", &json!({ "recent": recent_work(app, None) }))
}

fn job_of(request: &WebRequest) -> Result<DeskJob, Rebuff> {
    DeskJob::named(request.path.text("job")).ok_or_else(Rebuff::no_such_page)
}

pub fn drop_page(app: &Arc<App>, request: WebRequest) -> Answer {
    let job = job_of(&request)?;
    let view = json!({
        "job": job.name(),
        "recent": recent_work(app, Some(job)),
        "most_megabytes": MOST_SENT_BYTES / 1_000_000,
        "most_files": words::number(MOST_FILES),
    });
    app.show("drop.html", &view)
}

pub fn start(app: &Arc<App>, mut request: WebRequest) -> Answer {
    let job = job_of(&request)?;
    // A reviewer's own defaults must never fill a submitter's blanks.
    let mut materials = Materials {
        sets_defaults_aside: job == DeskJob::Review,
        ..Materials::default()
    };
    add(request.take_files("files"), &mut materials.uploads)?;

    let desk = app.desks.add(job, materials);
    Ok(Reply::go_to(&first_view(app, &desk)))
}

pub fn change_files(app: &Arc<App>, mut request: WebRequest) -> Answer {
    let desk = desk_of(app, &request)?;
    let files = request.take_files("files");

    desk.change(|materials| {
        // What was typed from a file's pages does not hold for another file of that name.
        let removed = request.form.text("remove");
        let replaced = files.iter().map(|file| file.name.as_str());
        for name in replaced.chain([removed]) {
            materials.readings.retain(|reading| !reading.is_from(name));
        }

        if request.form.has("remove") {
            materials.uploads.remove(removed);
            return Ok(());
        }
        add(files, &mut materials.uploads)
    })?;

    if desk.materials().uploads.names().len() == 0 {
        app.desks.remove(desk.number);
        return Ok(Reply::go_to(&format!(
            "{}/start/{}",
            app.root,
            desk.job.name()
        )));
    }
    Ok(Reply::go_to(&first_view(app, &desk)))
}

pub fn add(files: Vec<SentFile>, uploads: &mut Uploads) -> Result<(), Rebuff> {
    if files.is_empty() {
        return Err(Failure::new(
            "",
            "There were no files in that.",
            "Drop files, or a folder that has some.",
        )
        .into());
    }

    // Search results may hold two files of one name, and neither may be lost.
    let mut names: Vec<&str> = files.iter().map(|file| file.name.as_str()).collect();
    names.sort_unstable();
    if let Some(twins) = names.windows(2).find(|pair| pair[0] == pair[1]) {
        return Err(Failure::new(
            twins[0],
            "Two of the files have this name.",
            "Rename one, or drop their folders.",
        )
        .into());
    }

    for file in files {
        uploads.add(file.name, file.bytes);
    }
    if uploads.bytes() > MOST_SENT_BYTES || uploads.names().len() > MOST_FILES {
        return Err(http::over_the_limit());
    }
    Ok(())
}
