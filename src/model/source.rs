//! Where a test was read from.

use super::address::Address;
use super::{Area, Field, Upright, Value};
use crate::support::names;

/// The sheet, or the part of a sheet, that tests were read from. Its tests share one.
#[derive(Clone, Debug, Default)]
pub struct Source {
    /// The file as the user named it.
    pub file: String,
    pub sheet: Option<String>,
    pub shape: Shape,
    pub slots: Vec<Slot>,
    /// For a test that was read from a PDF's pages, where each of its values is printed.
    pub spots: Vec<Spot>,
    /// For such a test, the page with its static, and how many of the file's tests come before it.
    pub page: u32,
    pub ordinal: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shape {
    #[default]
    Table,
    Form,
    /// The printed pages of another program's PDF.
    Page,
    /// The record inside a PDF.
    Record,
    /// Values that were typed in one by one, as the flags of `calc` are.
    Flags,
}

/// Where a field belongs, so that a finding can name a blank cell.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub field: Field,
    /// The number of a numbered outlet column.
    pub outlet: Option<u16>,
    pub column: u16,
    /// A form's slot is one cell. A table's is a whole column, and has no row.
    pub row: Option<u32>,
    /// Where a form has the label for it.
    pub label: Option<Address>,
}

/// A value, and where it is printed.
#[derive(Clone, Debug, PartialEq)]
pub struct Spot {
    pub field: Field,
    pub value: Value,
    /// Counted from 1.
    pub page: u32,
    /// How the page was turned for these areas to be measured.
    pub upright: Upright,
    pub area: Area,
    /// The whole of the text that it is in, which may be a paragraph.
    pub passage: Area,
    /// None where its label is in that same text.
    pub label: Option<Area>,
}

impl Shape {
    /// Whether values stand by their labels, and not in rows under a header.
    pub fn is_labeled(self) -> bool {
        matches!(self, Self::Form | Self::Page)
    }
}

impl Source {
    pub fn file_name(&self) -> &str {
        names::file_name(&self.file)
    }

    /// "2026/tests.xlsx [May]"
    pub fn place(&self) -> String {
        names::place(&self.file, self.sheet.as_deref())
    }

    /// "tests.xlsx [May]", for documents, whose readers have no use for the folders.
    pub fn short_place(&self) -> String {
        names::place(self.file_name(), self.sheet.as_deref())
    }
}
