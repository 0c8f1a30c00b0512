//! Making documents, on a thread of their own.

use std::sync::Arc;

use zeroize::Zeroizing;

use crate::disk::Parcel;
use crate::jobs::{self, Context, Inputs, Outcome, RenderRequest, Selection, Target};
use crate::pdf::signature::Signer;
use crate::support::failure::{Failure, Remedy};
use crate::web::app::{App, Times};
use crate::web::desk::{Desk, MadeDocuments, Materials, Task};
use crate::web::http::{Answer, Reply, WebRequest};

const BINDER: &str = "All reports.pdf";

/// Which documents are wanted, and who signs them.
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
pub fn make<Job>(app: &Arc<App>, desk: &Desk, zip_name: &'static str, job: Job) -> Answer
where
    Job: FnOnce(&Materials, &Parcel, Times, &Context) -> Result<Outcome, Failure> + Send + 'static,
{
    let parcel = Parcel::new()?;
    let materials = desk.materials();
    let settings = app.settings_for(&materials)?;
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
    Ok(Reply::follow(&(app.address_of(desk) + "/progress/making")))
}
