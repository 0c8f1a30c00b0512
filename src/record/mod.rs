//! The record inside a report or certificate: one test's readings, settings and results.
//!
//! Every later flowcert must read every version, so a change of meaning takes a new version and a
//! new fixture in `tests/fixtures`. `docs/record.md` describes the format.

mod doubts;
mod format;
mod opened;
mod readings;
mod results;
#[cfg(test)]
mod tests;
mod unknown;
mod used_settings;
mod value;
mod written;

pub use doubts::DoubtList;
pub use format::{DocumentKind, FILE_NAME, WorksheetPlace, identifiers_in};
pub use opened::OpenedRecord;
pub use results::Results;
pub use used_settings::UsedSettings;
pub use written::Record;
