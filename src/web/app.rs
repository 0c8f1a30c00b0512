//! What all requests share.

use std::sync::Mutex;

use jiff::Timestamp;
use jiff::civil::Date;
use serde::Serialize;

use super::desk::{Desk, Desks, Materials};
use super::html::HtmlTemplates;
use super::http::{Answer, Reply};
use crate::disk::{StoredSettings, Tesseract};
use crate::jobs::{Context, Watcher};
use crate::settings::{Settings, SettingsDraft};
use crate::support::failure::{Failure, locked};

#[derive(Clone, Copy)]
pub struct Times {
    pub today: Date,
    pub now: Timestamp,
    /// The time that is written into files.
    pub created: Timestamp,
}

impl Times {
    pub fn context<'a>(&self, settings: &'a Settings, watcher: &'a dyn Watcher) -> Context<'a> {
        Context {
            settings,
            today: self.today,
            is_strict: false,
            watcher,
            recognizer: &Tesseract,
        }
    }
}

/// Gives the time. It is called for each request, since the page may stay open for days.
pub type Clock = Box<dyn Fn() -> Result<Times, Failure> + Send + Sync>;

pub struct App {
    /// What every address begins with.
    pub root: String,
    pub desks: Desks,
    pub stored: StoredSettings,
    clock: Clock,
    templates: HtmlTemplates,
    /// Held while the settings are changed, so that one tab's change cannot undo another's.
    saving: Mutex<()>,
}

impl App {
    pub fn new(root: String, stored: StoredSettings, clock: Clock) -> Result<Self, Failure> {
        Ok(Self {
            templates: HtmlTemplates::new(&root)?,
            root,
            desks: Desks::default(),
            stored,
            clock,
            saving: Mutex::default(),
        })
    }

    pub fn times(&self) -> Result<Times, Failure> {
        (self.clock)()
    }

    pub fn html(&self, template: &str, view: &impl Serialize) -> Result<String, Failure> {
        self.templates.fill(template, view)
    }

    pub fn show(&self, template: &str, view: &impl Serialize) -> Answer {
        Ok(Reply::Html(self.html(template, view)?))
    }

    /// The settings as they are on disk now.
    pub fn settings_draft(&self) -> Result<SettingsDraft, Failure> {
        SettingsDraft::of(&self.stored.text()?, &self.stored.name())
    }

    /// The settings that a piece of work is done under.
    pub fn settings_for(&self, materials: &Materials) -> Result<Settings, Failure> {
        let draft = materials.settings(&self.settings_draft()?)?;
        self.stored.parse(&draft.to_string())
    }

    /// Without the logo, seal and templates, which are too slow to load at every keystroke.
    pub fn plain_settings(&self, mut draft: SettingsDraft) -> Result<Settings, Failure> {
        for key in ["logo", "seal", "templates"] {
            draft.remove(&["report", key]);
        }
        self.stored.parse(&draft.to_string())
    }

    /// What the addresses of a desk's pages begin with.
    pub fn address_of(&self, desk: &Desk) -> String {
        format!("{}/work/{}", self.root, desk.number)
    }

    /// Nothing is saved unless the changed settings can be read.
    pub fn change_settings(
        &self,
        change: impl FnOnce(&mut SettingsDraft) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let _saving = locked(&self.saving);
        let mut draft = self.settings_draft()?;
        change(&mut draft)?;

        let text = draft.to_string();
        self.stored.parse(&text)?;
        self.stored.save(&text)
    }
}
