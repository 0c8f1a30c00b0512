//! Worksheets to flow tests: opens the file, finds each sheet's shape, reads its values and groups
//! them into tests.

mod account;
mod choose;
mod complete;
pub mod corrections;
mod entries;
mod error;
mod form;
mod inventory;
mod ledger;
mod options;
mod page;
mod repeats;
pub mod sheet;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod values;
mod visibility;
mod worksheet;

pub use account::{ABOVE_THE_HEADER, ColumnAccount, FileAccount, PassedOver, SheetAccount};
pub use complete::complete;
pub use inventory::{Inventory, ListedHydrant};
pub use ledger::Fate;
pub use options::{
    CellRule, ColumnRule, NamedDevice, ReadOptions, parse_field, parse_value, units_of,
};
pub use page::{PageToRead, read as read_pages};
pub use table::axes::named_by as axis_named_by;
pub use text::dates::DateOrder;
pub use text::numbers::DecimalMark;
pub use worksheet::{
    DATA_EXTENSIONS, EXAMPLE_MARK, EXTENSIONS, LOOSE_EXTENSIONS, Worksheet, append,
    has_worksheet_extension, read,
};
