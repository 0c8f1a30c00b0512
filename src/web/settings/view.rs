//! The page of settings.

use std::sync::Arc;

use serde::Serialize;
use serde_json::json;

use super::controls::{self, ControlKind, PICTURES, SettingControl};
use crate::model::Field;
use crate::settings::SettingsDraft;
use crate::support::failure::Failure;
use crate::web::app::App;
use crate::web::desk::ReadingChoice;
use crate::web::http::{Answer, Rebuff, Reply, WebRequest};
use crate::web::notices::Notice;

const USUAL_ACCENT: &str = "#1b3a5c";

#[derive(Serialize)]
struct ControlView {
    path: String,
    label: String,
    help: String,
    kind: &'static str,
    value: String,
    placeholder: &'static str,
    /// Each value with its words, and whether it is chosen.
    options: Vec<(&'static str, String, bool)>,
}

impl ControlView {
    fn of(control: SettingControl, draft: &SettingsDraft) -> Self {
        let mut view = Self {
            value: draft.get(&control.keys()),
            path: control.path,
            label: control.label,
            help: control.help,
            kind: "text",
            placeholder: "",
            options: Vec::new(),
        };

        match control.kind {
            ControlKind::Text => {}
            ControlKind::Lines => view.kind = "lines",
            ControlKind::Number(usual) => (view.kind, view.placeholder) = ("number", usual),
            ControlKind::Flag => {
                view.kind = "flag";
                view.value = view.value.replace("false", "");
            }
            ControlKind::Color => {
                view.kind = "color";
                view.value = Some(view.value.to_lowercase())
                    .filter(|color| color.len() == USUAL_ACCENT.len())
                    .unwrap_or(USUAL_ACCENT.into());
            }
            ControlKind::OneOf(options) => view.offer("one", options),
            ControlKind::AnyOf(options) => view.offer("any", options),
        }
        view
    }

    /// The value becomes just what the control will send, so that leaving it alone changes nothing.
    fn offer(&mut self, kind: &'static str, options: Vec<(&'static str, String)>) {
        self.kind = kind;
        for (value, words) in options {
            let is_chosen = self.value.lines().any(|own| own == value);
            self.options.push((value, words, is_chosen));
        }

        let chosen: Vec<&str> = self
            .options
            .iter()
            .filter(|option| option.2)
            .map(|option| option.0)
            .collect();
        self.value = chosen.join("\n");
    }
}

pub fn page(app: &Arc<App>, request: WebRequest) -> Answer {
    let draft = app.settings_draft()?;
    let views = |controls: Vec<SettingControl>| -> Vec<ControlView> {
        controls
            .into_iter()
            .map(|control| ControlView::of(control, &draft))
            .collect()
    };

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

/// Each as its path and its words.
fn devices(draft: &SettingsDraft) -> Vec<(String, String)> {
    let mut devices = Vec::new();
    for name in draft.keys("devices") {
        for field in [Field::KFactor, Field::Coefficient] {
            let figure = draft.get(&["devices", &name, field.name()]);
            if !figure.is_empty() {
                devices.push((
                    format!("devices.{name}"),
                    format!("“{name}” has the {} {figure}.", field.label()),
                ));
            }
        }
    }
    devices
}

/// The choices about reading that have no control of their own, each as its path and its words.
fn remembered(draft: &SettingsDraft) -> Vec<(String, String)> {
    let controlled = controls::all();

    let mut remembered = Vec::new();
    for table in ReadingChoice::TABLES {
        for key in draft.keys(table) {
            let path = format!("{table}.{key}");
            if controlled.iter().all(|control| control.path != path) {
                let value = draft.get(&[table, &key]);
                remembered.push((path, ReadingChoice { table, key, value }.in_words()));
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
