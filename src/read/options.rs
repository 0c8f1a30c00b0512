//! What the user has said about how to read: units, column names and values for blanks.

use encoding_rs::Encoding;

use super::sheet::{Cell, Content, tidy};
use super::text::dates::DateOrder;
use super::text::foreign_unit;
use super::text::heading::Heading;
use super::text::numbers::DecimalMark;
use super::text::unit::{SPELLINGS, Unit};
use super::values::{Conventions, Habits, ValueReader};
use crate::model::address::{Address, column_letters};
use crate::model::units::System;
use crate::model::{Entry, Field, Origin, Value};
use crate::support::failure::Complaint;
use crate::support::words;

#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// For figures that name no unit.
    pub units: System,
    pub date_order: Option<DateOrder>,
    pub decimal: Option<DecimalMark>,
    pub encoding: Option<&'static Encoding>,
    /// The one sheet of a workbook to read.
    pub sheet: Option<String>,
    /// The last rule for a header wins.
    pub columns: Vec<ColumnRule>,
    /// What the cells of a form hold, one rule to a cell.
    pub cells: Vec<CellRule>,
    /// What fills blanks, one entry to a field.
    pub defaults: Vec<Entry>,
    pub devices: Vec<NamedDevice>,
    /// Whether the table lists hydrants, and not tests.
    pub is_inventory: bool,
}

/// What the user says that a column holds.
#[derive(Clone, Debug)]
pub struct ColumnRule {
    pub header: String,
    /// Whether it was given for this run, and so should match something in it. One in the settings
    /// may be meant for other files.
    pub is_for_this_run: bool,
    key: String,
    /// None to ignore the column.
    pub(super) heading: Option<Heading>,
}

impl ColumnRule {
    /// `target` is `ignore`, or a field with an optional outlet number and unit: `pitot 2:kPa`.
    pub fn new(header: &str, target: &str) -> Result<Self, Complaint> {
        let is_ignored = target.trim().eq_ignore_ascii_case("ignore");
        let heading = if is_ignored {
            None
        } else {
            Some(parse_target(header, target)?)
        };

        Ok(Self {
            header: header.trim().to_owned(),
            is_for_this_run: false,
            key: header_key(header),
            heading,
        })
    }
}

/// What the user says that a cell of a form holds.
#[derive(Clone, Debug)]
pub struct CellRule {
    pub cell: Address,
    /// Whether it was given for this run, and so should match something in it.
    pub is_for_this_run: bool,
    /// None to ignore the cell.
    pub(super) heading: Option<Heading>,
}

impl CellRule {
    pub fn is_to_ignore(&self) -> bool {
        self.heading.is_none()
    }

    /// `target` is written as for a [`ColumnRule`].
    pub fn new(cell: &str, target: &str) -> Result<Self, Complaint> {
        let Some(cell) = Address::parse(cell) else {
            let message = format!("{} is not a cell.", words::quoted(cell));
            return Err(Complaint::new(
                message,
                "Name it as Excel does, such as B7.",
            ));
        };

        let heading = ColumnRule::new("", target)?.heading;
        if let Some(Heading { field, .. }) = heading.filter(|heading| !heading.field.is_stored()) {
            let message = format!(
                "The {} is a column of a table, and no cell of a form.",
                field.label()
            );
            return Err(Complaint::new(
                message,
                "For several points, number the cells' fields: \"residual 2\" and \"pitot 2\".",
            ));
        }
        Ok(Self {
            cell,
            is_for_this_run: false,
            heading,
        })
    }
}

/// A device that the user has named, with its maker's figure.
#[derive(Clone, Debug)]
pub struct NamedDevice {
    pub name: String,
    /// Its K-factor or its coefficient.
    pub figure: Entry,
}

impl NamedDevice {
    /// `text` is read as a cell of the field would be.
    pub fn new(
        name: &str,
        field: Field,
        text: &str,
        options: &ReadOptions,
    ) -> Result<Self, Complaint> {
        let highest = if field == Field::Coefficient {
            1.0
        } else {
            f64::MAX
        };
        let value = parse_value(field, text, options)?;
        let value = value.filter(|value| {
            value
                .figure(options.units)
                .is_some_and(|figure| figure > 0.0 && figure <= highest)
        });

        let Some(value) = value else {
            let message = format!(
                "The {} of {} cannot be {text}.",
                field.label(),
                words::quoted(name)
            );
            return Err(Complaint::new(
                message,
                "Give the maker's figure. A coefficient is over 0 and at most 1.",
            ));
        };
        Ok(Self {
            name: name.trim().into(),
            figure: Entry {
                field,
                value,
                origin: Origin::Settings,
            },
        })
    }

    pub fn is_named(&self, name: &str) -> bool {
        self.name.to_lowercase() == name.trim().to_lowercase()
    }
}

fn parse_target(header: &str, target: &str) -> Result<Heading, Complaint> {
    let Some((name, unit)) = target.split_once(':') else {
        let heading = parse_numbered_field(target)?;
        let foreign = foreign_unit::for_kind(header, heading.field.kind());
        return Ok(Heading {
            unit: foreign.or(Unit::in_header(header, heading.field)),
            ..heading
        });
    };

    let heading = parse_numbered_field(name)?;
    let Some(unit) = Unit::in_header(unit, heading.field) else {
        let message = format!(
            "{} is not a unit of the {}.",
            words::quoted(unit),
            heading.field.label()
        );
        return Err(Complaint::new(
            message,
            "Write it like static:kPa, flow:L/s or diameter:mm.",
        ));
    };
    Ok(Heading {
        unit: Some(unit),
        ..heading
    })
}

/// "pitot 2" is the second outlet's, but "flow_at_20" is a field of its own.
fn parse_numbered_field(name: &str) -> Result<Heading, Complaint> {
    let trimmed = name.trim();
    let stem = trimmed.trim_end_matches(|letter: char| letter.is_ascii_digit());

    if let Some(field) = Field::named(stem.trim_end_matches([' ', '_', '-']))
        && field.may_be_numbered()
        && let Ok(number @ 1..) = trimmed[stem.len()..].parse::<u16>()
    {
        return Ok(Heading {
            number: Some(number),
            ..Heading::of(field)
        });
    }
    Ok(Heading::of(parse_field(name)?))
}

/// A header is the same whatever its case and spacing.
fn header_key(header: &str) -> String {
    let mut key = tidy(header).trim_end_matches(':').to_lowercase();
    key.retain(|letter| !letter.is_whitespace() && letter != '_');
    key
}

impl ReadOptions {
    pub(super) fn conventions(&self) -> Conventions {
        Conventions {
            units: self.units,
            date_order: self.date_order,
            decimal: self.decimal,
        }
    }

    /// The rule for a column written as `@C`, or else for its header's text.
    pub(super) fn rule_for(&self, header: &str, column: u16) -> Option<&ColumnRule> {
        // This is asked of many cells, and most runs have no rules.
        if self.columns.is_empty() {
            return None;
        }

        let by_letter = format!("@{}", column_letters(column));
        self.rule_for_header(&by_letter)
            .or_else(|| self.rule_for_header(header))
    }

    /// The rule for a form's label, which has no column to go by.
    pub(super) fn rule_for_header(&self, header: &str) -> Option<&ColumnRule> {
        if self.columns.is_empty() {
            return None;
        }
        let key = header_key(header);
        self.columns.iter().rev().find(|rule| rule.key == key)
    }

    /// Sets what a cell holds, replacing an earlier choice.
    pub fn set_cell(&mut self, rule: CellRule) {
        self.cells.retain(|known| known.cell != rule.cell);
        self.cells.push(rule);
    }

    /// Sets what fills a blank, replacing an earlier choice. An empty text leaves it unfilled.
    pub fn set_default(&mut self, name: &str, text: &str) -> Result<(), Complaint> {
        let field = parse_field(name)?;
        if !field.may_have_default() {
            let message = format!("The {} cannot come from a setting.", field.label());
            return Err(Complaint::new(
                message,
                "Readings and test ids belong in the worksheet.",
            ));
        }

        self.defaults.retain(|entry| entry.field != field);
        if let Some(value) = parse_value(field, text, self)? {
            self.defaults.push(Entry {
                field,
                value,
                origin: Origin::Settings,
            });
        }
        Ok(())
    }
}

/// The units that a column or a cell of this field can be said to be in.
pub fn units_of(field: Field) -> Vec<&'static str> {
    let fitting = SPELLINGS.iter().filter(|(unit, _)| unit.fits(field.kind()));
    fitting.map(|(unit, _)| unit.name).collect()
}

pub fn parse_field(name: &str) -> Result<Field, Complaint> {
    Field::named(name).ok_or_else(|| {
        let hint = words::did_you_mean(name, Field::ALL.iter().map(|field| field.name()));
        Complaint::new(format!("There is no field {}.", words::quoted(name)), hint)
    })
}

/// Reads a flag's or a setting's text as its cell would be read, but leaves nothing in doubt.
/// None where the text says that there is no value.
pub fn parse_value(
    field: Field,
    text: &str,
    options: &ReadOptions,
) -> Result<Option<Value>, Complaint> {
    let reader = ValueReader::new(Habits::default(), options.conventions());
    let tidied = tidy(text);
    let cell = Cell::new(Address { row: 1, column: 0 }, Content::Text(&tidied));
    let Some(read) = reader.read(&Heading::of(field), cell) else {
        return Ok(None);
    };

    let complaint = |problem: &str, hint: &str| {
        Complaint::new(
            format!("The {} {} {problem}.", field.label(), words::quoted(text)),
            hint,
        )
    };
    if read.assumed_month_first {
        return Err(complaint(
            "could be day first or month first",
            "Write it like 2026-05-14.",
        ));
    }
    if let Value::Unreadable(unreadable) = &read.value {
        return Err(complaint(unreadable.problem, unreadable.hint));
    }
    Ok(Some(read.value))
}
