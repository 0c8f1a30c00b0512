//! What is worth knowing about how a program was counted, and is no fault.

use super::roster::Program;
use super::water;
use crate::model::{Doubt, Field};
use crate::read::Inventory;
use crate::rules::Assessed;
use crate::support::{names, words};

const MOST_NAMED: usize = 6;

impl Program<'_> {
    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if let Some(inventory) = self.inventory {
            notes.push(how_it_was_read(inventory));
            notes.extend(what_was_not_used(inventory));
        }

        let disputed = self.hydrants_where(|hydrant| hydrant.is_listed_both_ways);
        if !disputed.is_empty() {
            let names = words::list(disputed.iter().map(|hydrant| hydrant.name()), MOST_NAMED);
            notes.push(format!(
                "The inventory lists these both in and out of service, as it would \
                a hydrant that was replaced, and the row in service was used: {names}."
            ));
        }

        let matched = self.matched();
        if !matched.is_empty() {
            let matches = matched
                .iter()
                .map(|hydrant| format!("{} ({})", hydrant.name(), hydrant.other_ids().join(", ")));
            notes.push(format!(
                "Matched ids that are written differently: {}. The workbook lists each match.",
                words::list(matches, MOST_NAMED)
            ));
        }

        let may_be_a_copy = |row: &&Assessed| {
            water::used_by(row).is_some()
                && row
                    .test
                    .doubts
                    .iter()
                    .any(|doubt| matches!(doubt, Doubt::LookAlike(_)))
        };
        let copies = self.tests.iter().filter(may_be_a_copy).count();
        if copies > 0 {
            notes.push(format!(
                "The water used includes {} that may have been entered twice, \
                so it may be too high.",
                words::count(copies, "test")
            ));
        }

        if self
            .hydrants
            .iter()
            .all(|hydrant| hydrant.coordinates.is_none())
        {
            notes.push(
                "No hydrant has a latitude and a longitude, so the map layer is empty.".into(),
            );
        }
        notes
    }
}

/// A column that was missed would otherwise leave no trace, and bagged hydrants would get a class.
fn how_it_was_read(inventory: &Inventory) -> String {
    let sheets = || {
        inventory
            .account
            .sheets
            .iter()
            .filter(|sheet| sheet.skipped.is_none())
    };
    let (mut found, mut lacking) = (Vec::new(), Vec::new());
    for (field, what) in [
        (Field::Hydrant, "ids"),
        (Field::Latitude, "positions"),
        (Field::Class, "cap colors"),
        (Field::InService, "service"),
    ] {
        let columns = sheets()
            .flat_map(|sheet| &sheet.columns)
            .filter(|column| column.field == Some(field.name()));
        let mut headers: Vec<String> = columns
            .map(|column| words::quoted(&column.header))
            .collect();
        headers.dedup();

        match field {
            _ if headers.is_empty() => lacking.push(what),
            Field::Latitude => found.push(what.into()),
            _ => found.push(format!("{what} from {}", headers.join(" with "))),
        }
    }

    let sheet_names = words::list(
        sheets().filter_map(|sheet| sheet.sheet.as_ref()),
        MOST_NAMED,
    );
    let place = names::place(
        names::file_name(&inventory.account.file),
        Some(sheet_names.as_str()).filter(|names| !names.is_empty()),
    );
    let mut note = format!("The inventory, {place}, gave {}.", words::list(found, 4));
    if !lacking.is_empty() {
        note += &format!(
            " No column was found for {}. If it has one, name it with --column.",
            lacking.join(" or ")
        );
    }
    note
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
