//! The page of settings.

use std::sync::Arc;

use serde::Serialize;
use serde_json::json;

use super::controls::{self, ControlKind, PICTURES, SettingControl};
use crate::model::Field;
use crate::settings::{SettingsDraft, USUAL_ACCENT};
use crate::support::failure::Failure;
use crate::support::words;
use crate::typeset::layout::Color;
use crate::web::app::App;
use crate::web::desk::ReadingChoice;
use crate::web::http::{Answer, Rebuff, Reply, WebRequest};
use crate::web::notices::Notice;

#[derive(Serialize)]
pub struct ControlView {
    path: String,
    /// The last part of the path.
    key: String,
    label: String,
    help: String,
    kind: &'static str,
    value: String,
    placeholder: String,
    options: Vec<ControlOption>,
}

#[derive(Serialize)]
struct ControlOption {
    value: String,
    words: String,
    is_chosen: bool,
}

/// A setting that has no control, and can only be taken out.
#[derive(Serialize)]
struct Forgettable {
    path: String,
    words: String,
}

impl ControlView {
    fn all_of(controls: Vec<SettingControl>, draft: &SettingsDraft) -> Vec<Self> {
        controls
            .into_iter()
            .map(|control| Self::of(control, draft))
            .collect()
    }

    fn of(control: SettingControl, draft: &SettingsDraft) -> Self {
        let mut view = Self {
            value: draft.get(&control.keys()),
            key: control.keys().pop().unwrap_or_default().into(),
            path: control.path,
            label: control.label,
            help: control.help,
            kind: "text",
            placeholder: String::new(),
            options: Vec::new(),
        };

        match control.kind {
            ControlKind::Text => {}
            ControlKind::Lines => view.kind = "lines",
            ControlKind::Number(usual) => {
                view.kind = "number";
                view.placeholder = usual.map(|usual| usual.to_string()).unwrap_or_default();
            }
            ControlKind::Flag => {
                view.kind = "flag";
                view.value = view.value.replace("false", "");
            }
            ControlKind::Color => {
                view.kind = "color";
                view.value = Color::parse(&view.value).unwrap_or(USUAL_ACCENT).hex();
            }
            ControlKind::OneOf(options) => {
                if view.value.is_empty() {
                    view.value = options[0].0.into();
                }
                view.offer("one", options);
            }
            ControlKind::AnyOf(options) => view.offer("any", options),
        }
        view
    }

    /// The value becomes just what the control will send, so that leaving it alone changes nothing.
    fn offer(&mut self, kind: &'static str, options: Vec<(&'static str, String)>) {
        self.kind = kind;
        let stored: Vec<&str> = self.value.split('\n').collect();
        for (value, words) in options {
            self.options.push(ControlOption {
                value: value.into(),
                words,
                is_chosen: stored.contains(&value),
            });
        }

        // The file may spell a value in another way, which is in force all the same.
        for value in self.value.lines() {
            if self.options.iter().all(|option| option.value != value) {
                self.options.push(ControlOption {
                    value: value.into(),
                    words: words::capitalized(value),
                    is_chosen: true,
                });
            }
        }

        let chosen = self.options.iter().filter(|option| option.is_chosen);
        let chosen: Vec<&str> = chosen.map(|option| option.value.as_str()).collect();
        self.value = chosen.join("\n");
    }
}

pub fn reading_options(draft: &SettingsDraft) -> Vec<ControlView> {
    ControlView::all_of(controls::reading(), draft)
}

pub fn page(app: &Arc<App>, request: WebRequest) -> Answer {
    let draft = app.settings_draft()?;
    let views = |controls| ControlView::all_of(controls, &draft);

    // Settings that were broken by hand can often be mended here.
    let fault = app.stored.parse(&draft.to_string()).err();
    let view = json!({
        "file": app.stored.full_name(),
        "is_saved": request.query.has("saved"),
        "kept_from": request.query.parsed::<u64>("kept"),
        "notices": Vec::from_iter(fault.as_ref().map(Notice::of_failure)),
        "letterhead": views(controls::letterhead()),
        "pictures": PICTURES.map(|name| (name, !draft.get(&["report", name]).is_empty())),
        "policy": views(controls::policy()),
        "defaults": views(controls::defaults()),
        "devices": devices(&draft),
        "method": views(controls::method()),
        "levels": views(controls::levels()),
        "remembered": remembered(&draft),
    });
    app.show("settings.html", &view)
}

fn devices(draft: &SettingsDraft) -> Vec<Forgettable> {
    let mut devices = Vec::new();
    for name in draft.keys("devices") {
        for field in [Field::KFactor, Field::Coefficient] {
            let figure = draft.get(&["devices", &name, field.name()]);
            if !figure.is_empty() {
                devices.push(Forgettable {
                    path: format!("devices.{name}"),
                    words: format!("“{name}” has the {} {figure}.", field.label()),
                });
            }
        }
    }
    devices
}

/// The choices about reading that have no control of their own.
fn remembered(draft: &SettingsDraft) -> Vec<Forgettable> {
    let controlled = controls::all();

    let mut remembered = Vec::new();
    for table in ReadingChoice::TABLES {
        for key in draft.keys(table) {
            let path = format!("{table}.{key}");
            if controlled.iter().all(|control| control.path != path) {
                let value = draft.get(&[table, &key]);
                let words = ReadingChoice { table, key, value }.in_words();
                remembered.push(Forgettable { path, words });
            }
        }
    }
    remembered
}

/// The logo or the seal. Which file that is comes from the settings, and never from the request.
pub fn picture(app: &Arc<App>, request: WebRequest) -> Answer {
    let none = || Rebuff::not_found("There is no such picture.", "Choose one in Settings.");
    let key = PICTURES
        .into_iter()
        .find(|&key| key == request.path.text("name"))
        .ok_or_else(none)?;

    let name = app.settings_draft()?.get(&["report", key]);
    let bytes = app
        .stored
        .read_beside(&name)
        .map_err(|error| Failure::reading(&name, &error))?;
    match image::guess_format(&bytes) {
        Ok(format) => Ok(Reply::Shown(format.to_mime_type(), bytes)),
        Err(_) => Err(none()),
    }
}
