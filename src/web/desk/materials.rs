//! All that the user has given to one piece of work.

use super::uploads::Uploads;
use crate::disk;
use crate::documents::starter;
use crate::jobs::Inputs;
use crate::model::Field;
use crate::model::units::System;
use crate::pdf::signature::Anchors;
use crate::review::ReviewersReading;
use crate::settings::{IdMatching, Settings, SettingsDraft};
use crate::support::failure::Failure;
use crate::support::words;

#[derive(Clone, Default)]
pub struct Materials {
    pub uploads: Uploads,
    /// There is at most one choice for each setting.
    pub choices: Vec<ReadingChoice>,
    /// Whether the user's defaults, cells and devices are left out. They are about the user's own
    /// worksheets.
    pub sets_defaults_aside: bool,
    /// None where the user's settings decide.
    pub match_ids: Option<IdMatching>,
    pub policy: ChosenPolicy,
    pub anchors: Anchors,
    /// The names of the files that `anchors` came from.
    pub trusted_files: Vec<String>,
    pub readings: Vec<ReviewersReading>,
}

/// Something said about how to read these files, as the setting that would say it.
#[derive(Clone)]
pub struct ReadingChoice {
    pub table: &'static str,
    pub key: String,
    /// Empty to set aside what the settings say.
    pub value: String,
}

impl ReadingChoice {
    pub const TABLES: [&str; 4] = ["columns", "cells", "defaults", "input"];

    /// "The column “Before” holds the static pressure."
    pub fn in_words(&self) -> String {
        let Self { table, key, value } = self;
        let label = |name: &str| {
            Field::named(name).map_or(name.to_owned(), |field| field.label().to_owned())
        };

        let subject = match (*table, key.strip_prefix('@')) {
            ("defaults", _) => return format!("A blank {} is “{value}”.", label(key)),
            ("input", _) => {
                let value = if value.is_empty() {
                    "as the sheet shows"
                } else {
                    value
                };
                return format!("{}: {value}.", words::capitalized(&key.replace('_', " ")));
            }
            ("cells", _) => format!("Cell {key}"),
            (_, Some(letters)) => format!("Column {letters}"),
            (_, None) => format!("“{key}”"),
        };
        if value.eq_ignore_ascii_case("ignore") {
            return format!("{subject} is ignored.");
        }

        let (name, unit) = value.split_once(':').unwrap_or((value, ""));
        let mut meaning = match name.rsplit_once(' ') {
            Some((name, number)) if number.parse::<u16>().is_ok() => {
                format!("{} {number}", label(name))
            }
            _ => format!("the {}", label(name)),
        };
        if !unit.is_empty() {
            meaning += &format!(", in {unit}");
        }
        format!("{subject} is {meaning}.")
    }

    /// Whether it may be saved for later files. A default for a date, a place or a design input may
    /// not, since it is true only of these tests.
    pub fn may_be_kept(&self) -> bool {
        let is_standing = |field: Field| {
            let is_of_the_gear = field.is_outlet() && field != Field::FlowHydrant;
            is_of_the_gear || field.is_of_the_tester() || field == Field::Duration
        };
        self.table != "defaults" || Field::named(&self.key).is_some_and(is_standing)
    }

    pub fn write_into(&self, draft: &mut SettingsDraft) {
        let value = (!self.value.is_empty()).then(|| self.value.as_str().into());
        draft.change(&[self.table, &self.key], value);
    }
}

/// What a review holds a package to.
#[derive(Clone, Default)]
pub enum ChosenPolicy {
    #[default]
    Own,
    Usual,
    /// The one that `init --reviewer` writes.
    UsualAndBinding,
    File {
        name: String,
        draft: Box<SettingsDraft>,
    },
}

impl ChosenPolicy {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Own => "own",
            Self::Usual => "usual",
            Self::UsualAndBinding => "binding",
            Self::File { .. } => "file",
        }
    }
}

impl Materials {
    /// The worksheets, with the inventory that was chosen among them or else the settings' own.
    pub fn program(&self, settings: &Settings) -> Inputs<'_> {
        let mut inputs = self.uploads.as_program();
        if inputs.inventory.is_none() {
            inputs.inventory = settings.inventory.as_ref().map(disk::named_file);
        }
        inputs
    }

    /// The settings that this work is done under. `own` is the user's.
    pub fn settings(&self, own: &SettingsDraft) -> Result<SettingsDraft, Failure> {
        let mut draft = match &self.policy {
            ChosenPolicy::Own if self.sets_defaults_aside => {
                let mut draft = own.clone();
                draft.remove(&["defaults"]);
                draft.remove(&["cells"]);
                draft.remove(&["devices"]);
                draft
            }
            ChosenPolicy::Own => own.clone(),
            ChosenPolicy::Usual => SettingsDraft::default(),
            ChosenPolicy::UsualAndBinding => {
                let (name, text) = starter::policy(System::Us);
                SettingsDraft::of(&String::from_utf8_lossy(&text), name)?
            }
            ChosenPolicy::File { draft, .. } => SettingsDraft::clone(draft),
        };

        // These are always the user's own. They name files, which a policy that was sent must never
        // do.
        if !matches!(self.policy, ChosenPolicy::Own) {
            draft.take_table("report", own);
            draft.take_table("summary", own);
        }
        for choice in &self.choices {
            choice.write_into(&mut draft);
        }
        if let Some(matching) = self.match_ids {
            draft.set(&["summary", "match_ids"], matching.name());
        }
        Ok(draft)
    }
}
