//! Saving the form of settings.

use std::sync::Arc;

use super::controls::{self, PICTURES, SettingControl};
use crate::settings::SettingsDraft;
use crate::support::digest::sha256;
use crate::support::failure::Failure;
use crate::typeset::picture::Picture;
use crate::web::app::App;
use crate::web::desk::ReadingChoice;
use crate::web::http::{Answer, Pairs, Reply, SentFile, WebRequest};

const SAFETY_FACTOR: [&str; 2] = ["design", "safety_factor"];
const NEW_DEVICE: &str = "The new device";

pub fn save(app: &Arc<App>, mut request: WebRequest) -> Answer {
    let controls = controls::all();

    let saved = app.change_settings(|draft| {
        for control in &controls {
            apply(control, &request.form, draft)?;
        }
        settle_safety_factor(draft)?;

        add_device(&request.form, draft)?;

        for path in request.form.all("forget") {
            forget(path, draft);
        }
        for key in PICTURES {
            if let Some(file) = request.take_files(key).pop() {
                draft.set(&["report", key], keep_picture(key, file, app)?);
            }
        }
        Ok(())
    });

    saved.map_err(|failure| in_the_pages_words(failure, &controls, app))?;
    Ok(Reply::go_to(&format!("{}/settings?saved=yes", app.root)))
}

/// Only what the user changed is written, so that a form that is out of date undoes nothing.
fn apply(control: &SettingControl, form: &Pairs, draft: &mut SettingsDraft) -> Result<(), Failure> {
    let text_of = |name: &str| {
        let lines: Vec<&str> = form
            .all(name)
            .flat_map(str::lines)
            .map(str::trim)
            .filter(|line| !line.is_empty())
            .collect();
        lines.join("\n")
    };
    let text = text_of(&control.path);
    if text == text_of(&format!("was.{}", control.path)) {
        return Ok(());
    }

    let mut value = None;
    if !text.is_empty() {
        value = Some(
            control
                .value_of(&text)
                .ok_or_else(|| not_a_number(&control.label, &text))?,
        );
    }
    draft.change(&control.keys(), value);
    Ok(())
}

fn not_a_number(label: &str, text: &str) -> Failure {
    Failure::new(
        label,
        format!("“{text}” is not a number."),
        "Write it like 12.5.",
    )
}

/// Its two controls are one setting.
fn settle_safety_factor(draft: &mut SettingsDraft) -> Result<(), Failure> {
    let [table, key] = SAFETY_FACTOR;
    let [method, size] = ["method", "value"].map(|part| draft.get(&[table, key, part]));

    match (method.is_empty(), size.is_empty()) {
        (true, true) => draft.remove(&SAFETY_FACTOR),
        (false, false) => {}
        _ => {
            return Err(Failure::new(
                "Safety factor",
                "It takes both a kind and a size.",
                "Give both, or neither.",
            ));
        }
    }
    Ok(())
}

/// It takes the place of a device of that name.
fn add_device(form: &Pairs, draft: &mut SettingsDraft) -> Result<(), Failure> {
    let [name, figure] = ["device-name", "device-figure"].map(|part| form.text(part).trim());
    if name.is_empty() && figure.is_empty() {
        return Ok(());
    }
    if name.is_empty() || figure.is_empty() {
        let message = "It takes both a name and a number.";
        return Err(Failure::new(NEW_DEVICE, message, "Give both, or neither."));
    }
    let figure: f64 = figure
        .parse()
        .map_err(|_| not_a_number(NEW_DEVICE, figure))?;

    let key = if form.text("device-kind") == "coefficient" {
        "coefficient"
    } else {
        "k_factor"
    };
    draft.remove(&["devices", name]);
    draft.set(&["devices", name, key], figure);
    Ok(())
}

fn forget(path: &str, draft: &mut SettingsDraft) {
    let Some((table, key)) = path.split_once('.') else {
        return;
    };
    let is_a_picture = table == "report" && PICTURES.contains(&key);
    if ReadingChoice::TABLES.contains(&table) || table == "devices" || is_a_picture {
        draft.remove(&[table, key]);
    }
}

/// Returns the name that it is kept under. That comes from its content, so no other file is
/// replaced.
fn keep_picture(key: &str, file: SentFile, app: &App) -> Result<String, Failure> {
    let picture = Picture::from_bytes(file.bytes.clone()).map_err(|problem| {
        Failure::new(
            &file.name,
            format!("The picture {problem}."),
            "Choose a PNG or a JPEG.",
        )
    })?;

    let extension = if picture.is_jpeg { "jpg" } else { "png" };
    let name = format!("{key}-{}.{extension}", &sha256([&file.bytes[..]])[..8]);
    app.stored.save_beside(&name, &file.bytes)?;
    Ok(name)
}

/// A complaint names a key and a line of a file that the user has never seen.
fn in_the_pages_words(mut failure: Failure, controls: &[SettingControl], app: &App) -> Failure {
    let in_the_file = format!("{}:", app.stored.name());
    if !failure.place.starts_with(&in_the_file) {
        return failure;
    }
    failure.place.clear();

    for control in controls {
        let subject = format!("{} is ", control.keys()[1]);
        if let Some(rest) = failure.message.strip_prefix(&subject) {
            failure.message = format!("It is {rest}");
            failure.place.clone_from(&control.label);
        }
    }
    if failure.hint.starts_with("Write name = value") {
        failure.hint = "Correct it, and save again.".into();
    }
    failure
}
