//! What every version of the record has in common, so that any release can check any other's.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use crate::model::FlowTest;
use crate::support::digest::sha256;

/// The name of the attachment.
pub const FILE_NAME: &str = "flowcert-record.json";
pub(super) const FORMAT: &str = "flowcert-record";
/// The version that this release writes.
pub(super) const VERSION: u64 = 3;

/// The documents that are about one test, and so carry a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum DocumentKind {
    Report,
    Certificate,
}

impl DocumentKind {
    pub const ALL: [Self; 2] = [Self::Report, Self::Certificate];

    pub fn name(self) -> &'static str {
        match self {
            Self::Report => "report",
            Self::Certificate => "certificate",
        }
    }
}

/// Where the test stood in its worksheet.
#[derive(Clone, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct WorksheetPlace {
    /// Without its folders, which are no business of a document's reader.
    pub file: String,
    pub sheet: Option<String>,
    pub row: u32,
}

impl WorksheetPlace {
    pub fn of(test: &FlowTest) -> Self {
        Self {
            file: test.source.file_name().into(),
            sheet: test.source.sheet.clone(),
            row: test.row,
        }
    }
}

/// Taken from the JSON with its keys sorted, so that it outlives any change to the types here.
pub(super) fn identifier(readings: &Json, settings: &Json) -> String {
    let text = serde_json::to_vec(&(readings, settings)).expect("JSON serializes");
    let digits = sha256([&text[..]]).to_uppercase();
    format!("FC-{}-{}-{}", &digits[..4], &digits[4..8], &digits[8..12])
}

/// The identifiers of the documents whose pages have this text, and not of those that they replace.
pub fn identifiers_in(text: &str) -> BTreeSet<String> {
    const LENGTH: usize = "FC-0000-0000-0000".len();
    let text = text.replace(char::is_whitespace, "");

    let mut identifiers = BTreeSet::new();
    for (start, _) in text.match_indices("FC-") {
        let found = text.get(start..start + LENGTH).unwrap_or_default();
        let is_a_group = |group: &&str| group.len() == 4 && u16::from_str_radix(group, 16).is_ok();
        let is_whole = found.split('-').filter(is_a_group).count() == 3;
        if is_whole && !text[..start].ends_with("supersedes") {
            identifiers.insert(found.to_owned());
        }
    }
    identifiers
}

pub(super) fn page_digest(identifier: &str, text_without_spaces: &str) -> String {
    sha256([identifier.as_bytes(), text_without_spaces.as_bytes()])
}
