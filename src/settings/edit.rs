//! Changes single settings in a file's text, and leaves its comments and the rest as they are.

use std::fmt;

use toml_edit::{DocumentMut, Item, Table, TableLike, Value};

use crate::model::units::System;
use crate::model::{Field, typed};
use crate::support::failure::Failure;

const INPUT_UNITS: [&str; 2] = ["input", "units"];

#[derive(Clone, Default)]
pub struct SettingsDraft(DocumentMut);

impl SettingsDraft {
    /// `name` is the file's name in messages.
    pub fn of(text: &str, name: &str) -> Result<Self, Failure> {
        text.parse()
            .map(Self)
            .map_err(|error: toml_edit::TomlError| {
                let message = format!("It cannot be read as settings: {}.", error.message().trim());
                Failure::new(name, message, "Correct it in a text editor, or delete it.")
            })
    }

    fn item(&self, path: &[&str]) -> Option<&Item> {
        path.iter()
            .try_fold(self.0.as_item(), |item, key| item.get(key))
    }

    /// A setting as it would be typed into a box, with a line for each member of a list. It is
    /// empty where there is none.
    pub fn get(&self, path: &[&str]) -> String {
        self.item(path)
            .and_then(Item::as_value)
            .map(as_typed)
            .unwrap_or_default()
    }

    /// The keys in a table.
    pub fn keys(&self, table: &str) -> Vec<String> {
        let table = self.item(&[table]).and_then(Item::as_table_like);
        table
            .iter()
            .flat_map(|table| table.iter())
            .map(|(key, _)| key.to_owned())
            .collect()
    }

    /// `path` is a table and a key, or a table, an inline table and a key.
    pub fn set(&mut self, path: &[&str], value: impl Into<Value>) {
        let Some((key, tables)) = path.split_last() else {
            return;
        };

        let mut table: &mut dyn TableLike = self.0.as_table_mut();
        for (depth, name) in tables.iter().enumerate() {
            let empty = match depth {
                0 => Item::Table(Table::new()),
                _ => Item::Value(Value::InlineTable(Default::default())),
            };
            match table.entry(name).or_insert(empty).as_table_like_mut() {
                Some(inner) => table = inner,
                None => return,
            }
        }

        // The comments around an old value stay.
        let mut value = value.into();
        match table.get_mut(key).and_then(Item::as_value_mut) {
            Some(old) => {
                *value.decor_mut() = old.decor().clone();
                *old = value;
            }
            None => drop(table.insert(key, Item::Value(value))),
        }
    }

    pub fn remove(&mut self, path: &[&str]) {
        let Some((key, tables)) = path.split_last() else {
            return;
        };

        let mut table: &mut dyn TableLike = self.0.as_table_mut();
        for name in tables {
            match table.get_mut(name).and_then(Item::as_table_like_mut) {
                Some(inner) => table = inner,
                None => return,
            }
        }
        table.remove(key);
    }

    /// Sets a setting, or with None removes it. No figure in another setting changes its meaning.
    pub fn change(&mut self, path: &[&str], value: Option<Value>) {
        if path == INPUT_UNITS {
            self.name_units();
        }
        match value {
            Some(value) => self.set(path, value),
            None => self.remove(path),
        }
    }

    /// Writes its unit after each default and K-factor that has none.
    pub fn name_units(&mut self) {
        for name in self.keys("defaults") {
            if let Some(field) = Field::named(&name) {
                self.name_unit(field, &["defaults", &name]);
            }
        }
        for name in self.keys("devices") {
            self.name_unit(Field::KFactor, &["devices", &name, Field::KFactor.name()]);
        }
    }

    fn name_unit(&mut self, field: Field, path: &[&str]) {
        let text = match self.item(path).and_then(Item::as_float) {
            Some(figure) => typed::unmistakable(figure),
            None => self.get(path),
        };
        if let Some(text) = typed::with_unit(field, &text, self.input_units()) {
            self.set(path, text);
        }
    }

    /// Those of the figures that name none.
    pub fn input_units(&self) -> System {
        if self.get(&INPUT_UNITS) == "metric" {
            System::Metric
        } else {
            System::Us
        }
    }

    /// Puts another file's table in place of this one's.
    pub fn take_table(&mut self, name: &str, from: &Self) {
        self.0.remove(name);
        if let Some(table) = from.0.get(name) {
            self.0.insert(name, table.clone());
        }
    }
}

impl fmt::Display for SettingsDraft {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

fn as_typed(value: &Value) -> String {
    match value {
        Value::String(text) => text.value().clone(),
        Value::Array(members) => members.iter().map(as_typed).collect::<Vec<_>>().join("\n"),
        other => other.clone().decorated("", "").to_string(),
    }
}
