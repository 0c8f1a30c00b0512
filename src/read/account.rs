//! How a file was read, so that a user can see it was read rightly.

use std::borrow::Cow;

use serde::Serialize;

use super::ledger::Ledger;
use super::sheet::Grid;
use super::text::heading::Heading;
use super::text::unit::Unit;
use crate::model::FlowTest;
use crate::model::units::System;

#[derive(Clone, Debug, Serialize)]
pub struct FileAccount {
    pub file: String,
    /// What the file turned out to be: "comma-separated text, UTF-8".
    pub container: String,
    pub sheets: Vec<SheetAccount>,
    /// A sentence on what the file's format cannot tell about what its sheets show.
    pub blind_spot: Option<Cow<'static, str>>,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct SheetAccount {
    pub sheet: Option<String>,
    /// Why it was not read.
    pub skipped: Option<&'static str>,
    pub hidden: bool,
    /// Whether it is pages of a PDF, which its name then gives.
    #[serde(skip)]
    pub is_printed: bool,
    /// None for a form.
    pub header_row: Option<u32>,
    pub columns: Vec<ColumnAccount>,
    pub skipped_rows: Vec<SkippedRow>,
    pub ledger: Ledger,
}

impl SheetAccount {
    pub(super) fn of(grid: &Grid) -> Self {
        Self {
            sheet: grid.name.clone(),
            hidden: grid.is_hidden,
            ..Self::default()
        }
    }
}

/// What one sheet gave.
pub(super) struct SheetTests {
    pub account: SheetAccount,
    pub tests: Vec<FlowTest>,
    /// What a sheet with no pressures says, which may be about a test on another sheet.
    pub fragment: Option<FlowTest>,
}

impl SheetTests {
    pub fn skipped(grid: &Grid, reason: &'static str) -> Self {
        let account = SheetAccount {
            sheet: grid.name.clone(),
            skipped: Some(reason),
            ..SheetAccount::default()
        };
        Self {
            account,
            tests: Vec::new(),
            fragment: None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct ColumnAccount {
    /// A column's letters, or the cell of a form's label.
    pub column: String,
    pub header: String,
    /// None where it was ignored.
    pub field: Option<&'static str>,
    pub outlet: Option<u16>,
    pub unit: Option<&'static str>,
    /// The `--column` or `[columns]` header that mapped it.
    pub mapped_by: Option<String>,
}

impl ColumnAccount {
    /// `heading` is what it was read as, and None where it was not read.
    pub(super) fn new(
        column: String,
        header: &str,
        heading: Option<Heading>,
        units: System,
    ) -> Self {
        let mut account = Self {
            column,
            header: header.to_owned(),
            field: None,
            outlet: None,
            unit: None,
            mapped_by: None,
        };

        if let Some(heading) = heading {
            let unit = heading.unit.or(Unit::bare(heading.field.kind(), units));
            account.field = Some(heading.field.name());
            account.outlet = heading.number;
            account.unit = unit.map(|unit| unit.name);
        }
        account
    }
}

/// The reason for skipping a title, which few users need to be told.
pub const ABOVE_THE_HEADER: &str = "above the header";

#[derive(Clone, Debug, Serialize)]
pub struct SkippedRow {
    pub row: u32,
    pub reason: &'static str,
}

/// A file among the inputs that gave no tests.
#[derive(Clone, Debug, Serialize)]
pub struct PassedOver {
    pub file: String,
    pub reason: String,
}
