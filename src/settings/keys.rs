//! The settings file's keys, as typed. A `Spanned` value remembers its place, so that a complaint
//! about it can name its line.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use toml::Spanned;

use crate::hydraulics::{DesignPolicy, FireFlowPolicy, Method};
use crate::model::units::{Pressure, System};
use crate::read::{DateOrder, DecimalMark};
use crate::rules::Level;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SettingsFile {
    pub input: InputTable,
    pub columns: BTreeMap<String, Spanned<String>>,
    pub cells: BTreeMap<String, Spanned<String>>,
    pub defaults: BTreeMap<String, Spanned<toml::Value>>,
    pub method: Method,
    pub policy: PolicyTable,
    pub rules: BTreeMap<String, Spanned<Level>>,
    pub design: DesignPolicy,
    pub fire_flow: FireFlowPolicy,
    pub devices: BTreeMap<String, Spanned<DeviceTable>>,
    pub report: ReportTable,
    pub summary: SummaryTable,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct InputTable {
    pub units: System,
    pub date_order: Option<DateOrder>,
    pub decimal: Option<DecimalMark>,
    pub encoding: Option<Spanned<String>>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PolicyTable {
    pub name: Option<String>,
    pub binding: bool,
    pub minimum_drop_percent: Option<f64>,
    pub minimum_margin_psi: Option<Pressure>,
    pub max_age_days: Option<u32>,
    pub retest_years: Option<u8>,
    pub require: Vec<Spanned<String>>,
}

/// Each is a number, or a text that names its unit too.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DeviceTable {
    pub k_factor: Option<toml::Value>,
    pub coefficient: Option<toml::Value>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ReportTable {
    pub units: Option<System>,
    pub paper: Paper,
    pub company: Option<String>,
    pub address: Option<Lines>,
    pub logo: Option<Spanned<String>>,
    pub seal: Option<Spanned<String>>,
    pub accent: Option<Spanned<String>>,
    pub fonts: Option<Spanned<Lines>>,
    pub templates: Option<Spanned<String>>,
    pub file_name: Option<Spanned<String>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Paper {
    #[default]
    Letter,
    A4,
}

/// A setting that takes one text or a list of them.
#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "expected text in quotes, or a list of such texts"
)]
pub enum Lines {
    One(String),
    Several(Vec<String>),
}

impl Lines {
    pub fn as_slice(&self) -> &[String] {
        match self {
            Self::One(line) => std::slice::from_ref(line),
            Self::Several(lines) => lines,
        }
    }
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SummaryTable {
    pub decline_percent: Option<f64>,
    pub inventory: Option<String>,
    pub match_ids: IdMatching,
}

/// Which ids are taken for one hydrant's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum IdMatching {
    /// Those that differ only in case
    #[default]
    Exact,
    /// Also those that differ in spaces, punctuation, leading zeros or a missing prefix
    Loose,
}

impl IdMatching {
    pub fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Loose => "loose",
        }
    }
}
