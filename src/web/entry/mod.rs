//! One test, typed in. It is made into a worksheet, so that all that follows is as for any other.

mod remarks;
mod worksheet;

use std::sync::Arc;

use serde_json::json;

use super::app::App;
use super::http::{Answer, Reply, WebRequest};
use super::result::TestResultView;
use super::typing::{self, FieldsView, TypingPurpose};
use super::work::RenderWishes;
use crate::disk::Parcel;
use crate::model::typed::TypedTest;
use crate::rules::Status;
use crate::support::failure::Failure;
use remarks::EntryRemarks;
use worksheet::EntryWorksheet;

pub fn page(app: &Arc<App>, _: WebRequest) -> Answer {
    let draft = app.settings_draft()?;
    let test = TypedTest {
        units: app.plain_settings(draft.clone())?.units(),
        ..TypedTest::default()
    };
    let fields = FieldsView::of(&test, TypingPurpose::Entry, &draft, None);
    app.show("entry.html", &json!({ "fields": fields }))
}

pub fn result(app: &Arc<App>, request: WebRequest) -> Answer {
    let entry = EntryWorksheet::of(typing::typed_test(&request.form))?;
    let settings = app.plain_settings(entry.settings(app.settings_draft()?))?;

    let mut remarks = EntryRemarks::default();
    let mut result = None;
    if let Some(assessed) = entry.check(&app.times()?.context(&settings, &()))? {
        remarks = EntryRemarks::of(&assessed, &entry.test, &entry.sheet);
        result = TestResultView::of(&assessed, &settings);
    }
    app.show(
        "result.html",
        &json!({ "result": result, "remarks": remarks }),
    )
}

pub fn worksheet(app: &Arc<App>, request: WebRequest) -> Answer {
    let entry = EntryWorksheet::of(typing::typed_test(&request.form))?;
    let settings = app.plain_settings(entry.settings(app.settings_draft()?))?;

    // It may be unfinished, but must not read back as another test than the one that was typed.
    entry.check(&app.times()?.context(&settings, &()))?;
    Ok(Reply::Saved(entry.file_name(), entry.bytes))
}

pub fn documents(app: &Arc<App>, mut request: WebRequest) -> Answer {
    let entry = EntryWorksheet::of(typing::typed_test(&request.form))?;
    let settings = app
        .stored
        .parse(&entry.settings(app.settings_draft()?).to_string())?;
    let times = app.times()?;
    let context = times.context(&settings, &());
    let wishes = RenderWishes::of(&mut request, times)?;

    // A report must not be taken for signed or certified when it is not.
    let status = entry.check(&context)?.map(|assessed| assessed.status);
    if status == Some(Status::Incomplete) && wishes.needs_a_complete_test() {
        let message = "Only a complete test gets a certificate or a signature.";
        let hint = "Fill in what is still needed, or ask for the unsigned report alone.";
        return Err(Failure::new("", message, hint).into());
    }

    let parcel = Parcel::new()?;
    let outcome = wishes.render(&entry.as_upload().as_worksheets(), &parcel, times, &context)?;
    // With no readings at all, the worksheet's refusal would only puzzle.
    if status.is_some()
        && let Some(failure) = outcome.failures.into_iter().next()
    {
        return Err(failure.into());
    }

    let Some(download) = parcel.finish(&format!("{}.zip", entry.name))? else {
        let hint = "Fill in or correct the readings.";
        return Err(Failure::new("", "There is no result yet.", hint).into());
    };
    Ok(Reply::Download(Arc::new(download)))
}
