//! What the user says about how the files are to be read, and keeping that for next time.

use std::sync::Arc;

use serde::Serialize;

use crate::model::{Field, typed};
use crate::settings::{self, SettingsDraft};
use crate::support::failure::Failure;
use crate::web::app::App;
use crate::web::desk::{Materials, ReadingChoice};
use crate::web::http::{Answer, Pairs, Reply, WebRequest};
use crate::web::work;

const MOST_CHOICES: usize = 500;

#[derive(Serialize)]
pub struct ChoiceView {
    table: &'static str,
    key: String,
    words: String,
    may_be_kept: bool,
}

impl ChoiceView {
    pub fn all_of(materials: &Materials) -> Vec<Self> {
        let view = |choice: &ReadingChoice| Self {
            table: choice.table,
            key: choice.key.clone(),
            words: choice.in_words(),
            may_be_kept: choice.may_be_kept(),
        };
        materials.choices.iter().map(view).collect()
    }
}

/// A choice with no value takes back the one that was made.
pub fn choose(app: &Arc<App>, request: WebRequest) -> Answer {
    let desk = work::desk_of(app, &request)?;
    if request.form.has("kept") {
        desk.change(|materials| {
            materials.sets_defaults_aside = request.form.text("kept") == "set-aside";
            Ok::<(), Failure>(())
        })?;
        return Ok(Reply::reload());
    }

    let choice = choice_in(&request.form)?;
    // A blank reading option is a choice too, where a button that undoes one sends no value at all.
    let is_blank_option = choice.table == "input" && request.form.all("value").next().is_some();

    desk.change(|materials| {
        let choices = &mut materials.choices;
        choices.retain(|known| (known.table, &known.key) != (choice.table, &choice.key));
        if !choice.value.is_empty() || is_blank_option {
            add(choice, materials, app)?;
        }

        // The user has never seen the line that a fault would be placed at.
        let settings = app.settings_for(materials);
        settings.map(drop).map_err(|failure| Failure {
            place: String::new(),
            ..failure
        })
    })?;
    Ok(Reply::reload())
}

fn add(mut choice: ReadingChoice, materials: &mut Materials, app: &App) -> Result<(), Failure> {
    if materials.choices.len() == MOST_CHOICES {
        let hint = "Keep them in your settings first.";
        return Err(Failure::new("", "There are too many choices.", hint));
    }
    refuse_a_twin(&choice, &materials.choices)?;

    // Its box showed a unit, which holds whatever is chosen for the files later.
    let units = materials.settings(&app.settings_draft()?)?.input_units();
    if choice.table == "defaults"
        && let Some(field) = Field::named(&choice.key)
        && let Some(value) = typed::with_unit(field, &choice.value, units)
    {
        choice.value = value;
    }

    materials.choices.push(choice);
    Ok(())
}

fn choice_in(form: &Pairs) -> Result<ReadingChoice, Failure> {
    let is_named = |table: &&str| *table == form.text("table") && form.has("key");
    let Some(table) = ReadingChoice::TABLES.into_iter().find(is_named) else {
        let message = "The choice is not about anything.";
        return Err(Failure::new("", message, "Click a column or a cell."));
    };

    // "pitot 2:kPa"
    let mut value = form.text("value").trim().to_owned();
    let field = Field::named(&value).filter(|_| table != "defaults");
    if field.is_some_and(Field::may_be_numbered) && form.has("number") {
        value = format!("{value} {}", form.text("number"));
    }
    if field.is_some() && form.has("unit") {
        value = format!("{value}:{}", form.text("unit"));
    }

    // The cell holds words and the field cannot, so the user must have clicked the field's label.
    if table == "cells"
        && form.has("words")
        && field.is_some_and(|field| !field.kind().takes_words())
    {
        return Ok(ReadingChoice {
            table: "columns",
            key: form.text("words").into(),
            value,
        });
    }
    Ok(ReadingChoice {
        table,
        key: form.text("key").into(),
        value,
    })
}

/// Two cells cannot both be the one pitot reading.
fn refuse_a_twin(choice: &ReadingChoice, known: &[ReadingChoice]) -> Result<(), Failure> {
    let is_numbered = Field::named(&choice.value).is_some_and(Field::may_be_numbered);
    let is_its_twin =
        |other: &&ReadingChoice| other.table == "cells" && other.value == choice.value;

    match known.iter().find(is_its_twin) {
        Some(twin) if choice.table == "cells" && is_numbered => {
            let hint =
                "If this one is of another outlet or point, type its number above, such as 2.";
            Err(Failure::new("", twin.in_words(), hint))
        }
        _ => Ok(()),
    }
}

fn write_all(materials: &Materials, draft: &mut SettingsDraft) {
    for choice in &materials.choices {
        if choice.may_be_kept() {
            choice.write_into(draft);
        }
    }
}

/// Moves the choices into the user's settings.
pub fn keep_choices(app: &Arc<App>, request: WebRequest) -> Answer {
    work::desk_of(app, &request)?.change(|materials| {
        app.change_settings(|draft| {
            write_all(materials, draft);
            Ok(())
        })?;
        materials.choices.retain(|choice| !choice.may_be_kept());
        materials.sets_defaults_aside = false;
        Ok::<(), Failure>(())
    })?;
    Ok(Reply::go_to(&format!(
        "{}/settings?kept={}#remembered",
        app.root,
        request.path.text("desk")
    )))
}

/// The settings with the choices in them, to take to another computer or to the command line.
pub fn settings_file(app: &Arc<App>, request: WebRequest) -> Answer {
    let mut draft = app.settings_draft()?;
    write_all(&work::desk_of(app, &request)?.materials(), &mut draft);
    Ok(Reply::Saved(
        settings::FILE_NAME.into(),
        draft.to_string().into_bytes(),
    ))
}
