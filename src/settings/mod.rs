//! `flowcert.toml`: parsed, checked, and turned into what each stage needs.

mod assets;
mod edit;
mod file_name;
mod keys;
mod ranges;
mod report;
mod tables;
mod text;

use jiff::civil::Date;

pub use assets::{Assets, NamedAsset, decode_text};
pub use edit::SettingsDraft;
pub use file_name::{FileNamePattern, Placeholder};
pub use keys::{IdMatching, Paper};
pub use ranges::OutOfRange;
pub use report::{ReportSettings, USUAL_ACCENT};
pub use tables::{parse_encoding, parse_rule};

use crate::hydraulics::{DesignPolicy, Method};
use crate::model::units::System;
use crate::read::ReadOptions;
use crate::rules::{Criteria, Mode, Policy};
use crate::support::failure::Failure;
use keys::SettingsFile;
use text::SettingsText;

pub const FILE_NAME: &str = "flowcert.toml";
const DEFAULT_DECLINE_PERCENT: f64 = 10.0;

pub struct Settings {
    pub read: ReadOptions,
    pub method: Method,
    pub design: DesignPolicy,
    pub policy: Policy,
    pub report: ReportSettings,
    /// A fall in flow of more than this share counts as a decline.
    pub decline_percent: f64,
    /// The path of the utility's list of hydrants. It is read only for a summary.
    pub inventory: Option<String>,
    pub match_ids: IdMatching,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            read: ReadOptions::default(),
            method: Method::default(),
            design: DesignPolicy::default(),
            policy: Policy::default(),
            report: ReportSettings::default(),
            decline_percent: DEFAULT_DECLINE_PERCENT,
            inventory: None,
            match_ids: IdMatching::default(),
        }
    }
}

impl Settings {
    /// `name` is the file's name in messages, and `assets` gives the files that it names.
    pub fn parse(text: &str, name: &str, assets: &dyn Assets) -> Result<Self, Failure> {
        let source = SettingsText { name, text };
        let file: SettingsFile = toml::from_str(text).map_err(|error| source.explain(&error))?;

        let settings = Self {
            read: tables::read_options(&file, &source)?,
            policy: tables::policy(&file, &source)?,
            method: file.method,
            design: DesignPolicy {
                fire_flow: file.fire_flow,
                ..file.design
            },
            decline_percent: file
                .summary
                .decline_percent
                .unwrap_or(DEFAULT_DECLINE_PERCENT),
            inventory: file
                .summary
                .inventory
                .as_ref()
                .map(|name| assets.path_of(name)),
            match_ids: file.summary.match_ids,
            report: ReportSettings::load(&file.report, &source, assets)?,
        };

        if let Some(OutOfRange { key, complaint }) = settings.out_of_range() {
            return Err(source.at_key(key, &complaint));
        }
        Ok(settings)
    }

    /// The first figure that makes no sense.
    pub fn out_of_range(&self) -> Option<OutOfRange> {
        ranges::check(
            &self.method,
            &self.policy,
            &self.design,
            self.decline_percent,
        )
        .err()
    }

    /// The units of documents and messages: the worksheets' own, unless the settings say otherwise.
    pub fn units(&self) -> System {
        self.report.units.unwrap_or(self.read.units)
    }

    /// Whether they hold a test to anything but the usual limits.
    pub fn has_policy(&self) -> bool {
        self.policy != Policy::default() || self.design != DesignPolicy::default()
    }

    pub fn criteria(&self, mode: Mode, today: Date) -> Criteria<'_> {
        Criteria {
            mode,
            method: &self.method,
            design: &self.design,
            policy: &self.policy,
            units: self.units(),
            input_units: self.read.units,
            today,
            fonts: &self.report.fonts,
            signer: None,
        }
    }
}
