//! Worksheets that flowcert writes and reads back in: a blank one, a typed test, and a crew's
//! corrections. All have the same columns.

mod blank;
mod columns;
mod correction_rows;
mod corrections;
mod filled;
mod header;

pub use blank::blank;
pub use columns::WorksheetColumn;
pub use corrections::corrections;
pub use filled::FilledSheet;
