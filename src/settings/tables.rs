//! The tables that say how to read worksheets and what to hold them to.

use encoding_rs::Encoding;

use super::keys::{DeviceTable, SettingsFile};
use super::text::SettingsText;
use crate::model::{Field, typed};
use crate::read::{self, CellRule, ColumnRule, NamedDevice, ReadOptions};
use crate::rules::{self, Level, Policy, PolicyLimit, Rule, Scope};
use crate::support::failure::{Complaint, Failure};
use crate::support::words;

/// From `[input]`, `[columns]`, `[cells]`, `[defaults]` and `[devices]`.
pub(super) fn read_options(
    file: &SettingsFile,
    source: &SettingsText,
) -> Result<ReadOptions, Failure> {
    let input = &file.input;
    let mut options = ReadOptions {
        units: input.units,
        date_order: input.date_order,
        decimal: input.decimal,
        ..ReadOptions::default()
    };

    if let Some(label) = &input.encoding {
        options.encoding = Some(source.parse(label, |label| parse_encoding(label))?);
    }
    for (header, target) in &file.columns {
        options
            .columns
            .push(source.parse(target, |target| ColumnRule::new(header, target))?);
    }
    for (cell, target) in &file.cells {
        options.set_cell(source.parse(target, |target| CellRule::new(cell, target))?);
    }
    for (name, value) in &file.defaults {
        // A project's number must stay as it is written.
        let is_of_words = Field::named(name).is_some_and(|field| field.kind().takes_words());
        let text = match value.get_ref() {
            toml::Value::Float(figure) if is_of_words => figure.to_string(),
            other => as_typed(other),
        };
        source.parse(value, |_| options.set_default(name, &text))?;
    }
    for (name, table) in &file.devices {
        let device = source.parse(table, |table| named_device(name, table, &options))?;
        options.devices.push(device);
    }

    Ok(options)
}

fn named_device(
    name: &str,
    table: &DeviceTable,
    options: &ReadOptions,
) -> Result<NamedDevice, Complaint> {
    if options.devices.iter().any(|known| known.is_named(name)) {
        let message = format!("The device {} is named twice.", words::quoted(name));
        return Err(Complaint::new(
            message,
            "Delete one. Names match whatever their case.",
        ));
    }

    match (&table.k_factor, &table.coefficient) {
        (Some(figure), None) => NamedDevice::new(name, Field::KFactor, &as_typed(figure), options),
        (None, Some(figure)) => {
            NamedDevice::new(name, Field::Coefficient, &as_typed(figure), options)
        }
        _ => {
            let message = format!(
                "The device {} needs either a k_factor or a coefficient.",
                words::quoted(name)
            );
            Err(Complaint::new(message, "Give one of the two."))
        }
    }
}

/// A default as it would be typed in a cell.
fn as_typed(value: &toml::Value) -> String {
    match value {
        toml::Value::String(text) => text.clone(),
        toml::Value::Datetime(date) => date.to_string(),
        toml::Value::Float(figure) => typed::unmistakable(*figure),
        other => other.to_string(),
    }
}

pub fn parse_encoding(label: &str) -> Result<&'static Encoding, Complaint> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        let message = format!("There is no encoding {}.", words::quoted(label));
        Complaint::new(
            message,
            "Use a name such as utf-8, windows-1252 or windows-1250.",
        )
    })
}

/// From `[policy]` and `[rules]`.
pub(super) fn policy(file: &SettingsFile, source: &SettingsText) -> Result<Policy, Failure> {
    let given = &file.policy;
    let usual = Policy::default();
    let mut policy = Policy {
        name: given.name.clone(),
        minimum_drop_percent: given
            .minimum_drop_percent
            .unwrap_or(usual.minimum_drop_percent),
        minimum_margin: given.minimum_margin_psi.unwrap_or(usual.minimum_margin),
        max_age_days: given.max_age_days.unwrap_or(usual.max_age_days),
        retest_years: given.retest_years.unwrap_or(usual.retest_years),
        is_binding: given.binding,
        ..usual
    };

    if given.minimum_drop_percent.is_some() {
        policy.written.push(PolicyLimit::Drop);
    }
    if given.max_age_days.is_some() {
        policy.written.push(PolicyLimit::Age);
    }
    for name in &given.require {
        policy
            .require
            .push(source.parse(name, |name| required_field(name))?);
    }
    for (name, level) in &file.rules {
        let rule = source.parse(level, |level| settable_rule(name, *level))?;
        policy.levels.insert(rule, *level.get_ref());
    }

    Ok(policy)
}

fn required_field(name: &str) -> Result<Field, Complaint> {
    let field = read::parse_field(name)?;
    if !field.is_stored() {
        let message = format!(
            "The {} only says where a row belongs, so it cannot be required.",
            field.label()
        );
        return Err(Complaint::new(message, "Take it out of the list."));
    }
    Ok(field)
}

fn settable_rule(name: &str, level: Level) -> Result<&'static Rule, Complaint> {
    let rule = parse_rule(name)?;
    if rule.scope == Scope::Fixed && level != Level::Error {
        let message = format!("The rule {name} is fixed, because such a test cannot be computed.");
        return Err(Complaint::new(message, "Delete this line."));
    }
    Ok(rule)
}

pub fn parse_rule(name: &str) -> Result<&'static Rule, Complaint> {
    rules::named(name).ok_or_else(|| {
        let hint = words::did_you_mean(name, rules::registry().map(|rule| rule.name));
        Complaint::new(format!("There is no rule {}.", words::quoted(name)), hint)
    })
}
