//! The form in which one test is typed. An entry and a reviewer's reading of a page share it.

mod convert;
mod sent;
mod view;

use std::sync::Arc;

use serde_json::json;

pub use sent::{box_name, typed_test};
pub use view::{FieldsView, TypingPurpose};

use super::app::App;
use super::http::{Answer, WebRequest};
use convert::{Conversion, convert};

/// The boxes again, with a point or an outlet more or less, or in other units.
pub fn fields(app: &Arc<App>, request: WebRequest) -> Answer {
    let purpose = match request.form.text("typed_for") {
        "review" => TypingPurpose::Review,
        _ => TypingPurpose::Entry,
    };
    let mut test = typed_test(&request.form);
    let order = request.form.text("change");
    let draft = app.settings_draft().unwrap_or_default();

    let mut conversion = Conversion::default();
    if order == "convert" {
        conversion = convert(&mut test, app.plain_settings(draft.clone())?.read.decimal);
    }
    let focus = sent::change(&mut test, order);

    let view = FieldsView::of(&test, purpose, &draft, focus);
    app.show(
        "fields.html",
        &json!({ "fields": view, "conversion": conversion }),
    )
}
