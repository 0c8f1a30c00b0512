//! Making documents while the page follows, and handing them over.

use std::convert::Infallible;
use std::sync::Arc;
use std::time::Duration;

use serde_json::json;
use zeroize::Zeroizing;

use super::results::desk_of;
use crate::disk::Parcel;
use crate::jobs::{self, Context, Inputs, Outcome, RenderRequest, Selection, Stage, Target};
use crate::pdf::signature::Signer;
use crate::support::failure::{Failure, Remedy};
use crate::support::words;
use crate::web::app::{App, Times};
use crate::web::desk::{Desk, MadeDocuments, Materials, Task, TaskProgress};
use crate::web::http::{Answer, Rebuff, Reply, WebRequest};
use crate::web::notices::Notice;

/// How long a question about progress waits for the end, so that the end is heard of at once.
const PATIENCE: Duration = Duration::from_millis(250);
const BINDER: &str = "All reports.pdf";
const MOST_FAILURES_SHOWN: usize = 20;

/// What is asked for besides reports.
pub struct RenderWishes {
    with_certificates: bool,
    with_binder: bool,
    is_binder_only: bool,
    signer: Option<Signer>,
    only: Option<usize>,
}

impl RenderWishes {
    /// The key and its password go no further than this, and the signer ends with the documents.
    pub fn of(request: &mut WebRequest, times: Times) -> Result<Self, Failure> {
        let password = Zeroizing::new(request.form.take("password"));

        let mut signer = None;
        if let Some(file) = request.take_files("key").pop() {
            let key = Zeroizing::new(file.bytes);
            let password = Some(password.as_str()).filter(|password| !password.is_empty());
            signer = Some(
                Signer::open(&key, password, times.now).map_err(|error| error.at(&file.name))?,
            );
        } else if !password.is_empty() {
            let hint = "Choose your key file too, or clear the password to go without a signature.";
            return Err(Failure::new("", "There is a password, but no key.", hint));
        }

        let is_binder_only = request.form.has("binder_only");
        if is_binder_only && (signer.is_some() || request.form.has("certificates")) {
            let message = "One PDF of all the reports has no certificates, and is not signed.";
            return Err(Failure::new(
                "",
                message,
                "Download the separate reports for those.",
            ));
        }

        Ok(Self {
            is_binder_only,
            with_certificates: request.form.has("certificates"),
            with_binder: request.form.has("binder") || is_binder_only,
            signer,
            only: request.form.parsed("only"),
        })
    }

    pub fn needs_a_complete_test(&self) -> bool {
        self.with_certificates || self.signer.is_some()
    }

    pub fn render(
        &self,
        inputs: &Inputs,
        parcel: &Parcel,
        times: Times,
        context: &Context,
    ) -> Result<Outcome, Failure> {
        let binder = Target {
            destination: parcel,
            document: BINDER,
        };
        let request = RenderRequest {
            destination: parcel,
            with_certificates: self.with_certificates,
            signer: self.signer.as_ref(),
            binder: self.with_binder.then_some(binder),
            is_binder_only: self.is_binder_only,
            selection: self.only.map_or(Selection::All, Selection::One),
            is_reissue: false,
            created: times.created,
        };
        jobs::render(inputs, &request, context)
    }
}

/// Starts a job that fills the parcel. `zip_name` is for a download of several documents.
pub fn make<Job>(
    app: &Arc<App>,
    desk: &Desk,
    parcel: Parcel,
    zip_name: &'static str,
    job: Job,
) -> Answer
where
    Job: FnOnce(&Materials, &Parcel, Times, &Context) -> Result<Outcome, Failure> + Send + 'static,
{
    let materials = desk.materials();
    let settings = app
        .stored
        .parse(&materials.settings_text(&app.settings_draft()?)?)?;
    let times = app.times()?;

    desk.set_making(Task::start(move |watcher| {
        let outcome = job(
            &materials,
            &parcel,
            times,
            &times.context(&settings, watcher),
        )?;

        // Part of a set could be taken for the whole.
        if watcher.should_stop() {
            let notes = vec!["You stopped it, so there is nothing to download.".into()];
            return Ok(MadeDocuments {
                download: None,
                notes,
                failures: Vec::new(),
            });
        }

        // A review's own notes, and a summary's, are on its page already.
        let notes = if outcome.judgment.is_some() || outcome.program.is_some() {
            Vec::new()
        } else {
            outcome.notes
        };
        Ok(MadeDocuments {
            download: parcel.finish(zip_name)?.map(Arc::new),
            notes,
            failures: outcome.failures,
        })
    })?);
    Ok(Reply::follow(&format!(
        "{}/work/{}/progress/making",
        app.root, desk.number
    )))
}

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
    let mut notices: Vec<Notice> = made
        .failures
        .iter()
        .take(MOST_FAILURES_SHOWN)
        .map(Notice::of_failure)
        .collect();
    notices.extend(made.notes.iter().map(|note| Notice::of_note(note)));
    if made.download.is_none() && notices.is_empty() {
        notices.push(Notice::of_note(
            "No test can be computed, so there is nothing to download.",
        ));
    }

    let link = format!("{}/work/{}/download", app.root, desk.number);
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
        desk.making().inspect(|task| task.stop());
    } else {
        desk.current_examining().inspect(|task| task.stop());
    }
    Ok(Reply::Json(json!({})))
}

/// Works the results out again, after they were stopped or could not be had.
pub fn again(app: &Arc<App>, request: WebRequest) -> Answer {
    let Ok(()) = desk_of(app, &request)?.change(|_| Ok::<(), Infallible>(()));
    Ok(Reply::reload())
}

pub fn download(app: &Arc<App>, request: WebRequest) -> Answer {
    let made = desk_of(app, &request)?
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
