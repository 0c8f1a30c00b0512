//! Following long work from the page: how far it is, stopping it, and taking what it made.

use std::sync::Arc;
use std::time::Duration;

use serde_json::json;

use super::results::{current_desk, desk_of};
use crate::jobs::Stage;
use crate::support::failure::Failure;
use crate::support::words;
use crate::web::app::App;
use crate::web::desk::{Desk, MadeDocuments, TaskProgress};
use crate::web::http::{Answer, Rebuff, Reply, WebRequest};
use crate::web::notices::Notice;

/// How long a question about progress waits for the end, so that the end is heard of at once.
const PATIENCE: Duration = Duration::from_millis(250);
const MOST_FAILURES_SHOWN: usize = 20;

pub fn progress(app: &Arc<App>, request: WebRequest) -> Answer {
    let desk = desk_of(app, &request)?;

    if request.path.text("task") == "making"
        && let Some(task) = desk.making()
    {
        return match task.result(PATIENCE) {
            Some(made) => finished(app, &desk, made),
            None => Ok(under_way(task.progress())),
        };
    }
    match desk.current_examining() {
        Some(task) if task.result(PATIENCE).is_none() => Ok(under_way(task.progress())),
        _ => Ok(Reply::reload()),
    }
}

fn under_way(TaskProgress { stage, done, steps }: TaskProgress) -> Reply {
    let doing = match stage {
        Stage::Reading => "Reading the files",
        Stage::Checking => "Checking the tests",
        Stage::Writing => "Making the documents",
    };
    let words = match steps {
        0 | 1 => format!("{doing}…"),
        _ => format!(
            "{doing}: {} of {}",
            words::number(done),
            words::number(steps)
        ),
    };
    Reply::Json(json!({ "progress": { "words": words, "done": done, "steps": steps } }))
}

fn finished(app: &App, desk: &Desk, made: Result<Arc<MadeDocuments>, Failure>) -> Answer {
    let made = made?;
    let mut notices: Vec<Notice> = made.failures.iter().map(Notice::of_failure).collect();
    Notice::cut_short(&mut notices, MOST_FAILURES_SHOWN);
    notices.extend(made.notes.iter().map(|note| Notice::of_note(note)));
    if made.download.is_none() && notices.is_empty() {
        notices.push(Notice::of_note(
            "No test can be computed, so there is nothing to download.",
        ));
    }

    let link = app.address_of(desk) + "/download";
    let name = made.download.as_ref().map(|download| &download.name);
    let said = app.html(
        "said.html",
        &json!({ "notices": notices, "download": name, "link": link }),
    )?;
    Ok(Reply::Json(
        json!({ "said": said, "download": name.map(|_| link) }),
    ))
}

pub fn stop(app: &Arc<App>, request: WebRequest) -> Answer {
    let desk = desk_of(app, &request)?;
    if request.path.text("task") == "making" {
        if let Some(task) = desk.making() {
            task.stop();
        }
    } else if let Some(task) = desk.current_examining() {
        task.stop();
    }
    Ok(Reply::Json(json!({})))
}

/// Works the results out again, after they were stopped or could not be had.
pub fn again(app: &Arc<App>, request: WebRequest) -> Answer {
    desk_of(app, &request)?.start_over();
    Ok(Reply::reload())
}

pub fn download(app: &Arc<App>, request: WebRequest) -> Answer {
    let made = current_desk(app, &request)?
        .making()
        .and_then(|task| task.result(Duration::ZERO)?.ok());
    match made.and_then(|made| made.download.clone()) {
        Some(download) => Ok(Reply::Download(download)),
        None => Err(Rebuff::not_found(
            "That download is no longer kept.",
            "Go back, and make it again.",
        )),
    }
}
