//! Worksheets that were dropped: their tests, how they were read, and their documents.

mod cells;
mod choices;
mod findings;
mod kept;
mod list;
mod one_test;
mod sheet;

use std::sync::Arc;

pub use choices::{choose, keep_choices, settings_file};
pub use list::tests;
pub use one_test::{preview, test};
pub use sheet::sheet;

use super::app::App;
use super::http::{Answer, WebRequest};
use super::work::{self, RenderWishes};
use crate::disk::Parcel;

pub fn documents(app: &Arc<App>, mut request: WebRequest) -> Answer {
    let desk = work::desk_of(app, &request)?;
    let wishes = RenderWishes::of(&mut request, app.times()?)?;

    work::make(
        app,
        &desk,
        Parcel::new()?,
        "Reports.zip",
        move |materials, parcel, times, context| {
            wishes.render(&materials.uploads.as_worksheets(), parcel, times, context)
        },
    )
}
