//! The flags that several commands share, and the settings that they add up to.

use std::env;
use std::path::{Path, PathBuf};

use clap::{Args, ColorChoice, ValueEnum};
use jiff::Timestamp;
use jiff::civil::Date;

use crate::disk;
use crate::jobs::Context;
use crate::model::units::System;
use crate::model::{Entry, Field, Origin, Value};
use crate::read::{self, CellRule, ColumnRule, DateOrder, DecimalMark};
use crate::settings::{self, Settings};
use crate::support::failure::{Failure, Remedy};
use crate::support::words;

pub const PASSWORD_VARIABLE: &str = "FLOWCERT_KEY_PASSWORD";

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
}

#[derive(Args, Clone, Copy)]
#[command(next_help_heading = "Output")]
pub struct Printing {
    /// Text for people, or JSON for scripts
    #[arg(long, global = true, value_enum, default_value = "text")]
    pub format: Format,
    /// List every test and finding, without grouping like ones
    #[arg(long, global = true)]
    pub all: bool,
    /// Print only what fails the run
    #[arg(long, short, global = true)]
    pub quiet: bool,
    /// Let warnings fail the run too
    #[arg(long, global = true)]
    pub strict: bool,
    /// When to use color
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
}

#[derive(Args)]
#[command(next_help_heading = "Settings")]
pub struct SetupFlags {
    /// The settings file [default, except in review: flowcert.toml in the current folder]
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    /// Fill a field's blanks, such as --set butt_type=rounded
    #[arg(long, value_name = "FIELD=VALUE")]
    set: Vec<String>,
    /// The units of figures that name none
    #[arg(
        long,
        value_enum,
        hide_possible_values = true,
        value_name = "us|metric"
    )]
    units: Option<System>,
    /// The units of documents and messages [default: those of --units]
    #[arg(
        long,
        value_enum,
        hide_possible_values = true,
        value_name = "us|metric"
    )]
    report_units: Option<System>,
    /// The date that stands for today
    #[arg(long, value_name = "DATE")]
    as_of: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Reading worksheets")]
pub struct ReadingFlags {
    /// Say what a column holds: "Before=static", "Q=flow:L/s", "Old=ignore", or by
    /// letter "@C=pitot"
    #[arg(long, value_name = "HEADER=FIELD")]
    column: Vec<String>,
    /// Say what a cell of a form holds: B7=static, "C9=pitot 2:kPa" or D4=ignore
    #[arg(long, value_name = "CELL=FIELD")]
    cell: Vec<String>,
    /// Read only this sheet of a workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Whether 03/04/2026 has its month or its day first, where the column does not show it
    #[arg(long, value_enum, hide_possible_values = true, value_name = "mdy|dmy")]
    date_order: Option<DateOrder>,
    /// The decimal mark, where the sheet does not show it
    #[arg(
        long,
        value_enum,
        hide_possible_values = true,
        value_name = "point|comma"
    )]
    decimal: Option<DecimalMark>,
    /// The encoding of text files, where it is guessed wrongly, such as windows-1250
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    #[command(flatten)]
    pub setup: SetupFlags,
}

/// Where settings are looked for when `--config` names no file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SettingsSearch {
    CurrentFolder,
    None,
}

impl SetupFlags {
    /// The settings, without `--set`.
    pub fn settings(&self, search: SettingsSearch) -> Result<Settings, Failure> {
        let here = Path::new(settings::FILE_NAME);
        let mut settings = if let Some(path) = &self.config {
            disk::load_settings(path)?
        } else if search == SettingsSearch::CurrentFolder && here.exists() {
            disk::load_settings(here)?
        } else {
            Settings::default()
        };

        settings.read.units = self.units.unwrap_or(settings.read.units);
        settings.report.units = self.report_units.or(settings.report.units);
        Ok(settings)
    }

    /// Applies `--set`. It goes last, so that a value is read with the other flags' units and date
    /// order.
    pub fn fill_blanks(&self, settings: &mut Settings) -> Result<(), Failure> {
        for text in &self.set {
            let Some((field, value)) = text.split_once('=') else {
                return Err(no_equals_sign("--set", text, "elevation=412"));
            };
            settings
                .read
                .set_default(field, value)
                .map_err(|complaint| complaint.at("--set"))?;
        }
        Ok(())
    }

    /// For a job that nobody watches.
    pub fn context<'a>(
        &self,
        settings: &'a Settings,
        printing: Printing,
    ) -> Result<Context<'a>, Failure> {
        Ok(Context {
            settings,
            today: today(self.as_of.as_deref(), settings)?,
            is_strict: printing.strict,
            watcher: &(),
            recognizer: &disk::Tesseract,
        })
    }
}

/// `as_of` is that flag's text.
pub fn today(as_of: Option<&str>, settings: &Settings) -> Result<Date, Failure> {
    let Some(text) = as_of else {
        return Ok(jiff::ZonedDateTime::now().date());
    };

    match flag_entry(Field::Date, text, "--as-of", settings)? {
        Some(Entry {
            value: Value::Date(date),
            ..
        }) => Ok(date),
        _ => Err(Failure::new(
            "--as-of",
            "No date was given.",
            "Write it like 2026-05-14.",
        )),
    }
}

impl ReadingFlags {
    pub fn settings(&self, search: SettingsSearch) -> Result<Settings, Failure> {
        let mut settings = self.setup.settings(search)?;

        let read = &mut settings.read;
        read.sheet.clone_from(&self.sheet);
        read.date_order = self.date_order.or(read.date_order);
        read.decimal = self.decimal.or(read.decimal);
        if let Some(label) = &self.encoding {
            let encoding =
                settings::parse_encoding(label).map_err(|complaint| complaint.at("--encoding"))?;
            read.encoding = Some(encoding);
        }
        for text in &self.column {
            read.columns.push(column_rule(text)?);
        }
        for text in &self.cell {
            read.set_cell(cell_rule(text)?);
        }

        self.setup.fill_blanks(&mut settings)?;
        Ok(settings)
    }
}

fn column_rule(text: &str) -> Result<ColumnRule, Failure> {
    // A header may have an equals sign of its own, and a field's name never does.
    let Some((header, target)) = text.rsplit_once('=') else {
        return Err(no_equals_sign("--column", text, "\"Before=static\""));
    };

    let mut rule = ColumnRule::new(header, target).map_err(|complaint| complaint.at("--column"))?;
    rule.is_for_this_run = true;
    Ok(rule)
}

fn cell_rule(text: &str) -> Result<CellRule, Failure> {
    let Some((cell, target)) = text.split_once('=') else {
        return Err(no_equals_sign("--cell", text, "B7=static"));
    };

    let mut rule = CellRule::new(cell, target).map_err(|complaint| complaint.at("--cell"))?;
    rule.is_for_this_run = true;
    Ok(rule)
}

fn no_equals_sign(flag: &str, text: &str, example: &str) -> Failure {
    let message = format!("{} has no = in it.", words::quoted(text));
    Failure::new(flag, message, format!("Write it like {flag} {example}."))
}

/// Reads a flag's value as a cell of this field would be read. None where it says "no value".
pub fn flag_entry(
    field: Field,
    text: &str,
    flag: &str,
    settings: &Settings,
) -> Result<Option<Entry>, Failure> {
    let value =
        read::parse_value(field, text, &settings.read).map_err(|complaint| complaint.at(flag))?;
    Ok(value.map(|value| Entry {
        field,
        value,
        origin: Origin::Given,
    }))
}

/// The time to write into files. It is `SOURCE_DATE_EPOCH` where that is set, so that runs can be
/// compared.
pub fn creation_time() -> Result<Timestamp, Failure> {
    const NAME: &str = "SOURCE_DATE_EPOCH";

    let text = env::var_os(NAME).unwrap_or_default();
    if text.is_empty() {
        return Ok(Timestamp::now());
    }

    if let Ok(seconds @ 0..) = text.to_string_lossy().trim().parse::<i64>()
        && let Ok(time) = Timestamp::from_second(seconds)
    {
        return Ok(time);
    }
    Err(Failure::new(
        NAME,
        "It is not a number of seconds since 1970.",
        "Correct it, or unset it.",
    ))
}
