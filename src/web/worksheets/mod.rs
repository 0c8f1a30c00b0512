//! Worksheets that were dropped: their tests, how they were read, and their documents.

mod cells;
mod choices;
mod findings;
mod kept;
mod list;
mod one_test;
mod sheet;
mod window;

use std::sync::Arc;

pub use choices::{choose, keep_choices, settings_file};
pub use list::tests;
pub use one_test::{preview, test};
pub use sheet::sheet;

use super::app::App;
use super::http::{Answer, WebRequest};
use super::work::{self, RenderWishes};
use crate::support::failure::Failure;

pub fn documents(app: &Arc<App>, mut request: WebRequest) -> Answer {
    let desk = work::current_desk(app, &request)?;
    let revision = request.form.parsed::<u64>("revision");
    if revision.is_some_and(|revision| revision != desk.revision()) {
        let message = "The files or the settings have changed since this test was shown.";
        return Err(Failure::new("", message, "Open it again from the list of tests.").into());
    }

    let wishes = RenderWishes::of(&mut request, app.times()?)?;
    work::make(
        app,
        &desk,
        "Reports.zip",
        move |materials, parcel, times, context| {
            wishes.render(&materials.uploads.as_worksheets(), parcel, times, context)
        },
    )
}
