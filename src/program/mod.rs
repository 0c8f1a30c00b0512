//! A test program: each hydrant by its latest usable test, what has changed, and the exports.

mod attention;
mod crews;
mod csv;
mod geojson;
pub mod history;
mod hydrant;
mod identity;
mod loose_id;
mod notes;
mod remarks;
mod roster;
mod tables;
mod water;
mod workbook;

pub use attention::Retest;
pub use crews::{Crew, crews, is_for_the_crew, next_round};
pub use csv::csv;
pub use geojson::geojson;
pub use hydrant::Hydrant;
pub use roster::Program;
pub use tables::Datum;
pub use water::WaterUsed;
pub use workbook::workbook;

use crate::support::workbooks;

/// Whether these bytes are an export as flowcert wrote it.
pub fn is_export(bytes: &[u8]) -> bool {
    csv::is_own(bytes) || geojson::is_own(bytes) || workbooks::is_stamped(bytes)
}
