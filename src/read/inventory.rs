//! Reads a utility's list of its hydrants, such as an export from its GIS.

use super::account::{FileAccount, SheetTests};
use super::error::{Refusal, WorksheetError};
use super::sheet::Grid;
use super::table::{self, header};
use super::{ReadOptions, sheet};
use crate::model::{Class, Coordinates, FlowTest, Source};

/// A title or an export's details may stand over the header.
const MOST_ROWS_ABOVE: usize = 20;

pub struct Inventory {
    pub account: FileAccount,
    pub hydrants: Vec<ListedHydrant>,
    /// The rows that have no id, and so can be joined to no test.
    pub unnamed_rows: Vec<u32>,
    /// How many rows have coordinates that are not degrees.
    pub not_in_degrees: usize,
    /// The cap colors and statuses that were not understood, each once.
    pub unknown_words: Vec<String>,
}

/// Far smaller than a [`FlowTest`], since a city has a great many.
pub struct ListedHydrant {
    pub id: String,
    pub row: u32,
    pub location: Option<String>,
    pub zone: Option<String>,
    pub coordinates: Option<Coordinates>,
    /// The class that its cap's color stands for.
    pub cap: Option<Class>,
    pub is_out_of_service: bool,
}

impl Inventory {
    pub fn read(bytes: Vec<u8>, file: &str, options: &ReadOptions) -> Result<Self, Refusal> {
        let options = &inventory_options(options);
        let workbook = sheet::open(&bytes, options.encoding).map_err(WorksheetError::from)?;
        drop(bytes);

        let mut inventory = Self {
            account: FileAccount {
                file: file.into(),
                container: workbook.container.clone(),
                sheets: Vec::new(),
                blind_spot: workbook.blind_spot.map(Into::into),
            },
            hydrants: Vec::new(),
            unnamed_rows: Vec::new(),
            not_in_degrees: 0,
            unknown_words: Vec::new(),
        };

        // An export may have its valves and mains on other sheets.
        let has_own_sheet = workbook.sheets.iter().any(is_named_for_hydrants);
        for grid in &workbook.sheets {
            let read = if has_own_sheet && !is_named_for_hydrants(grid) {
                SheetTests::skipped(grid, "not named for hydrants")
            } else {
                read_sheet(grid, file, options)?
            };

            inventory.account.sheets.push(read.account);
            for row in read.tests {
                inventory.add(&row);
            }
        }

        if inventory.hydrants.is_empty() {
            return Err(WorksheetError::NoHydrants.into());
        }
        inventory.unknown_words.sort();
        inventory.unknown_words.dedup();
        Ok(inventory)
    }

    fn add(&mut self, row: &FlowTest) {
        let Some(id) = row.hydrant() else {
            self.unnamed_rows.push(row.row);
            return;
        };
        let particulars = &row.particulars;

        self.not_in_degrees += usize::from(Coordinates::are_unreadable_in(row));
        let unknown = [
            particulars.class.unreadable_text(),
            particulars.in_service.unreadable_text(),
        ];
        for word in unknown.into_iter().flatten() {
            self.unknown_words.push(word.into());
        }

        self.hydrants.push(ListedHydrant {
            id: id.into(),
            row: row.row,
            location: particulars.location.text().map(Into::into),
            zone: particulars.zone.text().map(Into::into),
            coordinates: Coordinates::of(row),
            cap: particulars.class.get(),
            is_out_of_service: particulars.in_service.get() == Some(false),
        });
    }
}

/// Only what the settings say of columns, numbers and encoding applies to an inventory.
fn inventory_options(options: &ReadOptions) -> ReadOptions {
    // A letter names a column of the tests' worksheets.
    let mut columns = options.columns.clone();
    columns.retain(|rule| !rule.header.starts_with('@'));

    ReadOptions {
        is_inventory: true,
        decimal: options.decimal,
        encoding: options.encoding,
        columns,
        ..ReadOptions::default()
    }
}

fn is_named_for_hydrants(grid: &Grid) -> bool {
    let name = grid.name.as_deref().unwrap_or_default();
    name.to_lowercase().contains("hyd")
}

fn read_sheet(grid: &Grid, file: &str, options: &ReadOptions) -> Result<SheetTests, Refusal> {
    let mut rows = 0..grid.row_count().min(MOST_ROWS_ABOVE);
    let Some(header) = rows.find_map(|index| header::of_inventory(grid, index, options)) else {
        return Ok(SheetTests::skipped(grid, "no column of hydrant ids"));
    };

    let source = Source {
        file: file.into(),
        sheet: grid.name.clone(),
        ..Source::default()
    };
    table::read(grid, header, &source, options).map_err(|error| Refusal {
        sheet: grid.name.clone(),
        error,
    })
}
