//! The exports' tables as typed cells, which the workbook and the CSV file both write.

mod column;
mod datum;
mod fields;
mod findings;
mod lists;
mod points;
mod results;
pub mod water;

pub use column::{ExportColumn, name_with_unit};
pub use datum::{Datum, to_hundredths};
pub use findings::{FindingRow, findings};
pub use lists::{declines, matches, out_of_service, remarks, repaints, retests, unlisted};
pub use results::{RESULTS_BEGIN, results};
