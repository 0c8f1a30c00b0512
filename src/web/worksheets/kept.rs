//! What the user's settings do to the reading of these files.

use serde::Serialize;

use crate::model::{Field, FlowTest, HasFields, Origin};
use crate::support::words;
use crate::web::desk::Examined;

#[derive(Serialize)]
pub struct KeptView {
    /// Completes "Your settings …". Empty where they do nothing.
    effects: String,
    is_set_aside: bool,
}

impl KeptView {
    pub fn of(examined: &Examined) -> Self {
        let Examined {
            materials,
            settings,
            outcome,
        } = examined;
        let is_chosen_here = |table: &str, key: &str| {
            materials
                .choices
                .iter()
                .any(|choice| choice.table == table && choice.key == key)
        };

        let mut effects = Vec::new();
        for field in settings.read.defaults.iter().map(|entry| entry.field) {
            let count = outcome
                .tests
                .iter()
                .filter(|assessed| is_filled(&assessed.test, field))
                .count();
            if count > 0 && !is_chosen_here("defaults", field.name()) {
                effects.push(format!(
                    "filled the {} of {}",
                    field.label(),
                    words::count(count, "test")
                ));
            }
        }

        let mut cells: Vec<String> = settings
            .read
            .cells
            .iter()
            .map(|rule| rule.cell.to_string())
            .collect();
        cells.retain(|cell| !is_chosen_here("cells", cell));
        let mut sheets = outcome.accounts.iter().flat_map(|account| &account.sheets);
        if !cells.is_empty() && sheets.any(|sheet| sheet.header_row.is_none()) {
            effects.push(format!(
                "say what every form holds in {}",
                words::list(cells, 4)
            ));
        }

        Self {
            effects: words::list(effects, 10),
            is_set_aside: materials.sets_defaults_aside,
        }
    }
}

fn is_filled(test: &FlowTest, field: Field) -> bool {
    let mut entries = test
        .outlets()
        .map(|outlet| outlet.entry(field))
        .chain([test.entry(field)]);
    entries.any(|entry| entry.is_some_and(|entry| entry.origin == Origin::Settings))
}
