//! One test, typed in. It is made into a worksheet, so that all that follows is as for any other.

use std::sync::Arc;

use serde::Serialize;
use serde_json::json;

use super::app::App;
use super::desk::Uploads;
use super::http::{Answer, Reply, WebRequest};
use super::notices::Notice;
use super::result::TestResultView;
use super::typing::{self, FieldsView, TypingPurpose};
use super::work::RenderWishes;
use crate::disk::Parcel;
use crate::documents::hint_for_reader;
use crate::documents::starter::{FilledSheet, StarterColumn};
use crate::jobs;
use crate::model::Field;
use crate::model::typed::TypedTest;
use crate::model::units::System;
use crate::rules::{Assessed, Finding, Status};
use crate::settings::{Settings, SettingsDraft};
use crate::support::failure::Failure;

const LONGEST_NAME: usize = 40;

pub fn page(app: &Arc<App>, _: WebRequest) -> Answer {
    let draft = app.settings_draft()?;
    let test = TypedTest {
        units: plain_settings(app, draft.clone())?.units(),
        ..TypedTest::default()
    };
    let fields = FieldsView::of(&test, TypingPurpose::Entry, &draft, None);
    app.show("entry.html", &json!({ "fields": fields }))
}

/// Without the files that they name, which would be slow to load with every key that is pressed.
fn plain_settings(app: &App, mut draft: SettingsDraft) -> Result<Settings, Failure> {
    for key in ["logo", "seal", "templates"] {
        draft.remove(&["report", key]);
    }
    app.stored.parse(&draft.to_string())
}

/// The user's settings, for documents in the entry's units.
fn draft_for(app: &App, test: &TypedTest) -> Result<SettingsDraft, Failure> {
    let mut draft = app.settings_draft()?;
    draft.set(
        &["report", "units"],
        if test.units == System::Metric {
            "metric"
        } else {
            "us"
        },
    );

    // What was said of the office's own forms has no bearing on this worksheet.
    draft.remove(&["columns"]);
    draft.remove(&["cells"]);
    Ok(draft)
}

/// "Flow test H-101.xlsx"
fn worksheet_name(test: &TypedTest) -> String {
    let hydrant = test.values.get(&Field::Hydrant).map_or("", String::as_str);
    let safe = hydrant
        .chars()
        .filter(|&letter| letter.is_alphanumeric() || letter == '-');
    let name = format!("Flow test {}", safe.take(LONGEST_NAME).collect::<String>());
    format!("{}.xlsx", name.trim())
}

fn worksheet_bytes(test: &TypedTest, sheet: &FilledSheet) -> Result<Vec<u8>, Failure> {
    sheet
        .to_xlsx()
        .map_err(|error| Failure::writing(worksheet_name(test), &error))
}

fn as_upload(test: &TypedTest, sheet: &FilledSheet) -> Result<Uploads, Failure> {
    let mut uploads = Uploads::default();
    uploads.add(worksheet_name(test), worksheet_bytes(test, sheet)?);
    Ok(uploads)
}

pub fn worksheet(_: &Arc<App>, request: WebRequest) -> Answer {
    let test = typing::typed_test(&request.form);
    Ok(Reply::Saved(
        worksheet_name(&test),
        worksheet_bytes(&test, &FilledSheet::of(&test))?,
    ))
}

pub fn documents(app: &Arc<App>, mut request: WebRequest) -> Answer {
    let test = typing::typed_test(&request.form);
    let settings = app.stored.parse(&draft_for(app, &test)?.to_string())?;
    let times = app.times()?;
    let wishes = RenderWishes::of(&mut request, times)?;

    let uploads = as_upload(&test, &FilledSheet::of(&test))?;
    let parcel = Parcel::new(None)?;
    let outcome = wishes.render(
        &uploads.as_worksheets(),
        &parcel,
        times,
        &times.context(&settings, &()),
    )?;

    // A report must not be taken for signed or certified when it is not.
    let is_complete = outcome
        .tests
        .iter()
        .all(|test| test.status == Status::Complete);
    let zip_name = worksheet_name(&test).replace(".xlsx", ".zip");
    match (
        parcel.finish(&zip_name)?,
        outcome.failures.into_iter().next(),
    ) {
        (Some(_), None) if !is_complete && wishes.needs_a_complete_test() => {
            let hint = "Fill in what is still needed, or ask for the unsigned report alone.";
            Err(Failure::new(
                "",
                "Only a complete test gets a certificate or a signature.",
                hint,
            )
            .into())
        }
        (Some(download), None) => Ok(Reply::Download(Arc::new(download))),
        (_, Some(failure)) if outcome.tests.iter().any(|test| test.rating.is_some()) => {
            Err(failure.into())
        }
        _ => Err(Failure::new(
            "",
            "There is no result yet.",
            "Fill in the pressures and an outlet.",
        )
        .into()),
    }
}

pub fn result(app: &Arc<App>, request: WebRequest) -> Answer {
    let test = typing::typed_test(&request.form);
    let settings = plain_settings(app, draft_for(app, &test)?)?;

    let sheet = FilledSheet::of(&test);
    let uploads = as_upload(&test, &sheet)?;
    let outcome = jobs::check(
        &uploads.as_worksheets(),
        &app.times()?.context(&settings, &()),
    );

    let mut remarks = EntryRemarks::default();
    let mut result = None;
    match &outcome.tests[..] {
        [assessed] if assessed.status != Status::Untested => {
            remarks = EntryRemarks::of(assessed, &sheet);
            result = TestResultView::of(assessed, &settings);
        }
        [] | [_] => {}
        _ => {
            return Err(Failure::new(
                "",
                "The readings do not make one test.",
                "Give each point its residual.",
            )
            .into());
        }
    }

    remarks
        .notices
        .extend(unflowed_outlets(&test).filter(|_| result.is_some()));
    app.show(
        "result.html",
        &json!({ "result": result, "remarks": remarks }),
    )
}

/// A worksheet may list an outlet that was not opened, but here it is more likely an oversight.
fn unflowed_outlets(test: &TypedTest) -> impl Iterator<Item = Notice> {
    let mut notices = Vec::new();
    for (point, typed) in test.points.iter().enumerate() {
        for (outlet, values) in typed.outlets.iter().enumerate() {
            if !values.is_empty() && !values.keys().any(|field| field.is_reading()) {
                let link = format!("#{}", typing::box_name(Field::Pitot, point, outlet));
                let note = Notice::of_note("This outlet has no reading, so it is not counted.");
                notices.push(Notice {
                    place: format!("Outlet {}", outlet + 1),
                    link: Some(link),
                    ..note
                });
            }
        }
    }
    notices.into_iter()
}

/// A blank is no fault while the form is being filled in, so blanks are listed apart.
#[derive(Default, Serialize)]
struct EntryRemarks {
    needed: Vec<Notice>,
    notices: Vec<Notice>,
}

impl EntryRemarks {
    fn of(assessed: &Assessed, sheet: &FilledSheet) -> Self {
        let mut remarks = Self::default();
        for finding in &assessed.findings {
            let mut notice = Notice::of_finding(finding);
            if let Some((field, point, outlet)) = place_of(finding, sheet) {
                notice.place = StarterColumn::of(field).title();
                notice.link = Some(format!("#{}", typing::box_name(field, point, outlet)));
            }

            notice.hint = hint_for_a_typist(&finding.hint);
            if finding.is_absence && finding.is_error() && notice.link.is_some() {
                remarks.needed.push(notice);
            } else {
                remarks.notices.push(notice);
            }
        }
        remarks
    }
}

/// An entry has no flags and no columns, so what a hint says of those is left out.
fn hint_for_a_typist(hint: &str) -> String {
    let hint = hint_for_reader(hint);
    let sentences = hint.split_inclusive(". ");
    sentences
        .filter(|sentence| !sentence.contains("column"))
        .collect()
}

/// The field, point and outlet of the box that a finding is about.
fn place_of(finding: &Finding, sheet: &FilledSheet) -> Option<(Field, usize, usize)> {
    let by_cell = finding.cell.and_then(|cell| sheet.origin_of(cell));
    by_cell.or(finding.field.map(|field| (field, 0, 0)))
}
