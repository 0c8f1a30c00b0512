//! One field's value as the record holds it, and back.

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use crate::model::units::System;
use crate::model::{Entry, Field, Value};
use crate::read::{self, DecimalMark, ReadOptions};

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub(super) enum StoredValue {
    Flag(bool),
    Figure(f64),
    Text(String),
    Unreadable {
        unreadable: String,
    },
    /// No release so far writes anything else.
    Other(Json),
}

impl StoredValue {
    pub fn of(entry: &Entry) -> Self {
        if let Some(figure) = entry.value.figure(System::Us) {
            return Self::Figure(figure);
        }

        match &entry.value {
            Value::Flag(flag) => Self::Flag(*flag),
            Value::Date(date) => Self::Text(date.to_string()),
            Value::Unreadable(unreadable) => Self::Unreadable {
                unreadable: unreadable.text.clone(),
            },
            other => Self::Text(
                entry
                    .picture_names()
                    .unwrap_or_else(|| other.show(System::Us)),
            ),
        }
    }

    /// Reads it as a cell would be read, since a stranger may have written it. `is_later` says
    /// whether the record is of a later version than this release writes.
    pub fn value(&self, field: Field, is_later: bool) -> Option<Value> {
        let text = match self {
            Self::Flag(flag) => flag.to_string(),
            Self::Figure(figure) => figure.to_string(),
            Self::Text(text) => text.clone(),
            Self::Unreadable { unreadable: text } => return Some(unreadable(text)),
            Self::Other(json) => return Some(not_understood(&json.to_string(), is_later)),
        };

        let options = ReadOptions {
            decimal: Some(DecimalMark::Point),
            ..ReadOptions::default()
        };
        match read::parse_value(field, &text, &options) {
            Ok(value) => value,
            Err(_) => Some(not_understood(&text, is_later)),
        }
    }
}

fn unreadable(text: &str) -> Value {
    Value::unreadable(text, "cannot be read", "Correct it in the worksheet.")
}

/// A value that is not understood is never taken for a blank, since it may feed the flow.
fn not_understood(text: &str, is_later: bool) -> Value {
    if !is_later {
        return unreadable(text);
    }
    let hint = "Review it again with a newer flowcert.";
    Value::unreadable(text, "is not one that this release knows", hint)
}
