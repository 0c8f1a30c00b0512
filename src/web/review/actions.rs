//! What a reviewer does to a package: chooses its policy, checks its figures, and writes back.

use std::sync::Arc;

use crate::documents::Sender;
use crate::jobs::{self, LetterRequest, ReviewRequest, Target};
use crate::model::Field;
use crate::pdf::signature::Anchors;
use crate::review::ReviewersReading;
use crate::settings::{self, SettingsDraft};
use crate::support::failure::{Failure, Remedy};
use crate::web::app::App;
use crate::web::desk::{ChosenPolicy, Materials};
use crate::web::http::{Answer, Reply, SentFile, WebRequest};
use crate::web::{typing, work};

const LETTER: &str = "Review letter.pdf";
/// For a policy or a certificate.
const LARGEST_FILE: usize = 1_000_000;
const MOST_TRUSTED_FILES: usize = 200;
const MOST_READINGS: usize = 2000;

pub fn choose_policy(app: &Arc<App>, mut request: WebRequest) -> Answer {
    let desk = work::desk_of(app, &request)?;
    let is_too_large = |file: &&SentFile| file.bytes.len() > LARGEST_FILE;
    if let Some(file) = request.files.iter().find(is_too_large) {
        let message = "It is too large to be a policy or a certificate.";
        return Err(Failure::new(&file.name, message, "Choose another file.").into());
    }

    let policy_file = request.take_files("policy-file").pop();
    desk.change(|materials| {
        match (policy_file, request.form.text("policy")) {
            (Some(file), _) => materials.policy = policy_in(file)?,
            (None, "own") => materials.policy = ChosenPolicy::Own,
            (None, "usual") => materials.policy = ChosenPolicy::Usual,
            (None, "binding") => materials.policy = ChosenPolicy::UsualAndBinding,
            (None, _) => {}
        }
        if let ChosenPolicy::File { name, .. } = &materials.policy {
            app.settings_for(materials).map_err(|failure| Failure {
                place: name.clone(),
                ..failure
            })?;
        }

        if request.form.has("trust-none") {
            materials.anchors = Anchors::default();
            materials.trusted_files.clear();
        }
        trust(request.take_files("trust"), materials)
    })?;
    Ok(Reply::reload())
}

fn policy_in(SentFile { name, bytes, .. }: SentFile) -> Result<ChosenPolicy, Failure> {
    let draft = SettingsDraft::of(&settings::decode_text(&bytes, &name)?, &name)?;
    Ok(ChosenPolicy::File {
        name,
        draft: Box::new(draft),
    })
}

fn trust(files: Vec<SentFile>, materials: &mut Materials) -> Result<(), Failure> {
    for file in files {
        if materials.trusted_files.len() == MOST_TRUSTED_FILES {
            return Err(Failure::new(
                file.name,
                "There are too many certificates.",
                "Trust their authority instead.",
            ));
        }
        materials
            .anchors
            .add(&file.bytes)
            .map_err(|complaint| complaint.at(&file.name))?;
        materials.trusted_files.push(file.name);
    }
    Ok(())
}

/// Takes the figures that the reviewer confirms or types. With `undo`, it forgets them again.
pub fn take_reading(app: &Arc<App>, request: WebRequest) -> Answer {
    let desk = work::desk_of(app, &request)?;
    let form = &request.form;
    let file = form.text("file");
    let is_new = !form.has("ordinal");

    desk.change(|materials| {
        let readings = &mut materials.readings;
        let ordinal = form
            .parsed("ordinal")
            .unwrap_or_else(|| ReviewersReading::next_new(readings));
        readings.retain(|known| (known.file.as_str(), known.ordinal) != (file, ordinal));
        if form.has("undo") {
            return Ok(());
        }

        let reading = ReviewersReading {
            file: file.into(),
            ordinal,
            page: form.parsed("page").unwrap_or(1),
            test: typing::typed_test(form),
        };
        add_reading(reading, materials, app)
    })?;

    // A test that has come or gone moves the others in the list.
    if is_new || form.has("undo") {
        return Ok(Reply::go_to("verdicts"));
    }
    Ok(Reply::reload())
}

fn add_reading(
    reading: ReviewersReading,
    materials: &mut Materials,
    app: &App,
) -> Result<(), Failure> {
    if materials.readings.len() == MOST_READINGS {
        let message = "Too many tests have been typed.";
        return Err(Failure::new("", message, "Review the package in parts."));
    }
    if !reading.test.values.contains_key(&Field::Static) {
        let hint = "Type at least the static, the residual and a flow.";
        return Err(Failure::new("", "There is no static pressure.", hint));
    }

    let settings = app.settings_for(materials)?;
    reading
        .check(&settings.read)
        .map_err(|complaint| complaint.at(""))?;
    materials.readings.push(reading);
    Ok(())
}

pub fn letter(app: &Arc<App>, request: WebRequest) -> Answer {
    let desk = work::current_desk(app, &request)?;
    let form = &request.form;
    let given = |text: &str| Some(text.trim().to_owned()).filter(|text| !text.is_empty());
    let sender = Sender {
        reference: given(form.text("reference")),
        reviewer: given(form.text("reviewer")),
        comments: form.text("comments").lines().filter_map(given).collect(),
    };

    work::make(
        app,
        &desk,
        "Letter.zip",
        move |materials, parcel, times, context| {
            let letter = LetterRequest {
                target: Target {
                    destination: parcel,
                    document: LETTER,
                },
                created: times.created,
                sender: &sender,
            };
            let request = ReviewRequest {
                letter: Some(letter),
                ..work::review_request(materials, times)
            };
            jobs::review(&materials.uploads.as_package(), &request, context)
        },
    )
}
