//! What is worth knowing about how a program was counted, and is no fault.

use super::roster::Program;
use super::water;
use crate::model::{Coordinates, Field};
use crate::read::{Inventory, SheetAccount};
use crate::rules::Assessed;
use crate::support::{names, words};

const MOST_NAMED: usize = 6;

/// What an inventory is read for, with the words for each.
const INVENTORY_FIELDS: [(Field, &str); 4] = [
    (Field::Hydrant, "ids"),
    (Field::Latitude, "positions"),
    (Field::Class, "cap colors"),
    (Field::InService, "service"),
];

impl Program<'_> {
    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if let Some(inventory) = self.inventory {
            notes.push(how_it_was_read(inventory));
            notes.extend(what_was_not_used(inventory));
        }

        notes.extend(self.on_replaced_hydrants());
        notes.extend(self.on_matched_ids());
        notes.extend(self.on_water_of_copies());
        notes.extend(self.on_positions());
        notes
    }

    fn on_replaced_hydrants(&self) -> Option<String> {
        let replaced = self.hydrants_where(|hydrant| hydrant.is_listed_both_ways);
        if replaced.is_empty() {
            return None;
        }

        let names = words::list(replaced.iter().map(|hydrant| hydrant.name()), MOST_NAMED);
        Some(format!(
            "The inventory lists these both in and out of service, as it would a hydrant that was \
             replaced, and the row in service was used: {names}."
        ))
    }

    fn on_matched_ids(&self) -> Option<String> {
        let mut matches = Vec::new();
        for hydrant in self.matched() {
            let others = hydrant.other_ids().join(", ");
            matches.push(format!("{} ({others})", hydrant.name()));
        }
        if matches.is_empty() {
            return None;
        }

        Some(format!(
            "Matched ids that are written differently: {}. The workbook lists each match.",
            words::list(matches, MOST_NAMED)
        ))
    }

    fn on_water_of_copies(&self) -> Option<String> {
        let may_be_a_copy =
            |row: &&Assessed| water::used_by(row).is_some() && row.test.has_look_alike();
        let copies = self.tests.iter().filter(may_be_a_copy).count();
        if copies == 0 {
            return None;
        }

        Some(format!(
            "The water used includes {} that may have been entered twice, so it may be too high.",
            words::count(copies, "test")
        ))
    }

    fn on_positions(&self) -> Option<String> {
        let mut located = self.hydrants_where(|hydrant| hydrant.coordinates.is_some());
        if located.is_empty() {
            return Some(
                "No hydrant has a latitude and a longitude, so the map layer is empty.".into(),
            );
        }

        located.retain(|hydrant| hydrant.coordinates.is_some_and(Coordinates::seem_swapped));
        if located.is_empty() {
            return None;
        }
        Some(format!(
            "These are placed in Antarctica, so their latitude and longitude may be swapped: {}.",
            words::list(located.iter().map(|hydrant| hydrant.name()), MOST_NAMED)
        ))
    }
}

/// A column that was missed would otherwise leave no trace, and bagged hydrants would get a class.
fn how_it_was_read(inventory: &Inventory) -> String {
    let mut sheets = Vec::from_iter(&inventory.account.sheets);
    sheets.retain(|sheet| sheet.skipped.is_none());

    let mut found = Vec::new();
    let mut lacking = Vec::new();
    for (field, what) in INVENTORY_FIELDS {
        let headers = headers_of(field, &sheets);
        if headers.is_empty() {
            lacking.push(what);
        } else if field == Field::Latitude {
            found.push(what.into());
        } else {
            found.push(format!("{what} from {}", headers.join(" with ")));
        }
    }

    let sheet_names = sheets.iter().filter_map(|sheet| sheet.sheet.as_ref());
    let sheet_names = words::list(sheet_names, MOST_NAMED);
    let file = names::file_name(&inventory.account.file);
    let place = names::place(file, (!sheet_names.is_empty()).then_some(&sheet_names));

    let mut note = format!("The inventory, {place}, gave {}.", words::list(found, 4));
    if !lacking.is_empty() {
        note += &format!(
            " No column was found for {}. If it has one, name it with --column.",
            lacking.join(" or ")
        );
    }
    note
}

/// Each in quotes.
fn headers_of(field: Field, sheets: &[&SheetAccount]) -> Vec<String> {
    let mut headers = Vec::new();
    for column in sheets.iter().flat_map(|sheet| &sheet.columns) {
        if column.field == Some(field.name()) {
            headers.push(words::quoted(&column.header));
        }
    }
    headers.dedup();
    headers
}

fn what_was_not_used(inventory: &Inventory) -> Vec<String> {
    let mut notes = Vec::new();
    let rows = &inventory.unnamed_rows;
    if !rows.is_empty() {
        notes.push(format!(
            "The inventory has no id on {} {}, so no hydrant was counted there.",
            words::plural(rows.len(), "row"),
            words::list(rows, MOST_NAMED)
        ));
    }
    if !inventory.unknown_words.is_empty() {
        let unknown = inventory
            .unknown_words
            .iter()
            .map(|word| words::quoted(word));
        notes.push(format!(
            "These cap colors or statuses in the inventory are not known, and were not used: {}.",
            words::list(unknown, MOST_NAMED)
        ));
    }
    notes
}
