//! A sheet's filled cells. Blank ones cost nothing, however far apart the others are.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::{Arc, LazyLock};

use jiff::civil::{DateTime, date};

use super::lines::LineSet;
use super::number_format::{CellLook, FormatCode, LOCAL_DATE, NumberFormat};
use crate::model::address::Address;

pub(super) const SECONDS_PER_DAY: f64 = 86_400.0;
pub(super) const STRUCK_BY_RULE: &str = "The workbook has a conditional format that strikes cells \
    through, and flowcert cannot tell which.";

pub struct Workbook {
    /// What the file turned out to be, such as "comma-separated text, UTF-8".
    pub container: String,
    pub sheets: Vec<Grid>,
    /// A sentence on what this file cannot tell about what its sheets show.
    pub blind_spot: Option<&'static str>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content<'a> {
    Text(&'a str),
    Number(f64),
    /// A number that the sheet shows as a date or a time: days since the workbook's epoch.
    Moment(f64),
    Bool(bool),
    /// Such as `#DIV/0!`.
    Error(&'a str),
    /// A formula whose value was never saved.
    Uncalculated,
}

/// A date in ISO 8601 as the days of a [`Content::Moment`], in a workbook that counts from 1900.
pub(super) fn serial_days(text: &str) -> Option<f64> {
    let moment: DateTime = text.trim_end_matches('Z').parse().ok()?;
    let epoch = DateTime::from(date(1899, 12, 30));
    Some(moment.duration_since(epoch).as_secs_f64() / SECONDS_PER_DAY)
}

#[derive(Clone, Copy, Debug)]
pub struct Cell<'a> {
    pub address: Address,
    pub content: Content<'a>,
    /// None where the value is shown as it is.
    pub format: Option<NumberFormat<'a>>,
}

impl<'a> Cell<'a> {
    pub fn new(address: Address, content: Content<'a>) -> Self {
        Self {
            address,
            content,
            format: None,
        }
    }

    /// The text on screen. A value that its format would hide is given plainly.
    pub fn shown(&self) -> Cow<'a, str> {
        let formatted = match (self.format, self.content) {
            (Some(format), Content::Text(text)) => format.show_text(text),
            (Some(format), Content::Number(number) | Content::Moment(number)) => {
                format.show_number(number)
            }
            _ => None,
        };
        if let Some(text) = formatted {
            return text.into();
        }

        match self.content {
            Content::Text(text) | Content::Error(text) => text.into(),
            Content::Number(number) => number.to_string().into(),
            Content::Moment(days) => plain_moment(days).unwrap_or(days.to_string()).into(),
            Content::Bool(flag) => flag.to_string().into(),
            Content::Uncalculated => "".into(),
        }
    }

    pub fn text(&self) -> Option<&'a str> {
        match self.content {
            Content::Text(text) => Some(text),
            _ => None,
        }
    }
}

fn plain_moment(days: f64) -> Option<String> {
    static DAY: LazyLock<Option<FormatCode>> =
        LazyLock::new(|| FormatCode::parse(LOCAL_DATE, false));
    static TIME: LazyLock<Option<FormatCode>> = LazyLock::new(|| FormatCode::parse("hh:mm", false));

    let code = if days < 1.0 { &TIME } else { &DAY };
    NumberFormat::Code(code.as_ref()?).show_number(days)
}

/// A [`Cell`] as the grid stores it. The look takes the two bytes that an [`Address`] would waste.
#[derive(Clone, Copy)]
pub(super) struct PackedCell {
    pub row: u32,
    pub column: u16,
    pub look: CellLook,
    pub content: PackedContent,
}

// Every cell of a large file is held at once.
const _: () = assert!(size_of::<PackedCell>() == 20);

impl PackedCell {
    pub fn address(&self) -> Address {
        Address {
            row: self.row,
            column: self.column,
        }
    }
}

/// [`Content`] packed small. Numbers are kept as bytes, so that they force no alignment.
#[derive(Clone, Copy)]
pub(super) enum PackedContent {
    Text(TextRange),
    Error(TextRange),
    Number([u8; 8]),
    Moment([u8; 8]),
    /// These two hold an index into the grid's shown values.
    ShownNumber(u32),
    ShownMoment(u32),
    Bool(bool),
    Uncalculated,
}

/// A value whose text was saved with it.
pub(super) struct ShownValue {
    pub value: f64,
    pub text: TextRange,
}

/// Where a cell's text lies in the text of its grid.
#[derive(Clone, Copy)]
pub(super) struct TextRange {
    pub start: u32,
    pub end: u32,
}

/// A rectangle of cells that are shown as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Merge {
    pub first: Address,
    pub last: Address,
}

/// How many fields a row of delimited text has, blank ones included. It holds for the rows below
/// as well, until another is given.
pub(super) struct RowWidth {
    /// The row's number, counted from 1.
    pub row: u32,
    pub fields: u16,
}

#[derive(Default)]
pub struct Grid {
    pub name: Option<String>,
    pub is_hidden: bool,
    /// Whether dates count from 1904, and not from 1900.
    pub has_1904_epoch: bool,
    /// What separates the fields, if the file is delimited text.
    pub separator: Option<u8>,
    /// Sorted by first cell.
    pub merges: Vec<Merge>,
    /// Sorted by row. Only delimited text has any.
    pub(super) widths: Vec<RowWidth>,
    /// The text of all the cells, one after another.
    pub(super) text: String,
    /// Sorted by address.
    pub(super) cells: Vec<PackedCell>,
    /// For each filled row, where its cells lie in `cells`.
    pub(super) rows: Vec<Range<u32>>,
    /// The formats of the whole workbook.
    pub(super) formats: Arc<[FormatCode]>,
    pub(super) shown_values: Vec<ShownValue>,
    pub(super) hidden_rows: LineSet,
    pub(super) hidden_columns: LineSet,
    pub(super) has_struck_cells: bool,
}

impl Grid {
    /// How many rows have a filled cell.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// The row with this index among the filled rows.
    pub fn row(&self, index: usize) -> Row<'_> {
        let Range { start, end } = self.rows[index];
        Row {
            grid: self,
            cells: &self.cells[start as usize..end as usize],
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        (0..self.rows.len()).map(|index| self.row(index))
    }

    pub fn cell(&self, address: Address) -> Option<Cell<'_>> {
        Some(self.unpack(&self.cells[self.index_of(address)?]))
    }

    pub fn hides_or_strikes(&self) -> bool {
        self.has_struck_cells || !self.hidden_rows.is_empty() || !self.hidden_columns.is_empty()
    }

    /// Whether the cell's row or column is hidden, by hand or by a filter. A merged cell is hidden
    /// only if its last row or column is too.
    pub fn is_hidden_at(&self, address: Address) -> bool {
        let is_row_hidden = |cell: Address| self.hidden_rows.contains(cell.row.wrapping_sub(1));
        let is_column_hidden = |cell: Address| self.hidden_columns.contains(cell.column.into());

        (is_row_hidden(address) && is_row_hidden(self.extent(address)))
            || (is_column_hidden(address) && is_column_hidden(self.extent(address)))
    }

    /// Whether the cell's text, or any part of it, is struck through.
    pub fn is_struck_at(&self, address: Address) -> bool {
        self.has_struck_cells
            && self
                .index_of(address)
                .is_some_and(|index| self.cells[index].look.is_struck())
    }

    pub(super) fn index_of(&self, address: Address) -> Option<usize> {
        self.cells
            .binary_search_by_key(&address, PackedCell::address)
            .ok()
    }

    /// Returns whether the cell was filled. One that is blank stays so.
    pub(super) fn mark_uncalculated(&mut self, address: Address) -> bool {
        let Some(index) = self.index_of(address) else {
            return false;
        };
        self.cells[index].content = PackedContent::Uncalculated;
        true
    }

    /// The last cell of the merge that starts here, or the cell itself.
    pub fn extent(&self, first: Address) -> Address {
        match self
            .merges
            .binary_search_by_key(&first, |merge| merge.first)
        {
            Ok(index) => self.merges[index].last,
            Err(_) => first,
        }
    }

    #[inline]
    fn unpack(&self, cell: &PackedCell) -> Cell<'_> {
        let mut format = None;
        if let Some(index) = cell.look.format_index() {
            format = Some(NumberFormat::Code(&self.formats[index]));
        }
        let mut shown_value = |index: u32| {
            let shown = &self.shown_values[index as usize];
            format = Some(NumberFormat::Shown(self.text_at(shown.text)));
            shown.value
        };

        let content = match cell.content {
            PackedContent::Text(range) => Content::Text(self.text_at(range)),
            PackedContent::Error(range) => Content::Error(self.text_at(range)),
            PackedContent::Number(bytes) => Content::Number(f64::from_ne_bytes(bytes)),
            PackedContent::Moment(bytes) => Content::Moment(f64::from_ne_bytes(bytes)),
            PackedContent::ShownNumber(index) => Content::Number(shown_value(index)),
            PackedContent::ShownMoment(index) => Content::Moment(shown_value(index)),
            PackedContent::Bool(flag) => Content::Bool(flag),
            PackedContent::Uncalculated => Content::Uncalculated,
        };

        Cell {
            address: cell.address(),
            content,
            format,
        }
    }

    fn text_at(&self, range: TextRange) -> &str {
        &self.text[range.start as usize..range.end as usize]
    }
}

/// A row with at least one filled cell.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    grid: &'a Grid,
    cells: &'a [PackedCell],
}

impl<'a> Row<'a> {
    /// The row's number as it is on screen.
    pub fn number(&self) -> u32 {
        self.cells[0].row
    }

    pub fn cells(&self) -> impl DoubleEndedIterator<Item = Cell<'a>> + ExactSizeIterator + use<'a> {
        let grid = self.grid;
        self.cells.iter().map(move |cell| grid.unpack(cell))
    }

    /// Quicker than filtering [`Self::cells`], since the others are never unpacked.
    pub fn cells_where(
        &self,
        is_wanted: impl Fn(Address) -> bool,
    ) -> impl Iterator<Item = Cell<'a>> {
        let wanted = self
            .cells
            .iter()
            .filter(move |cell| is_wanted(cell.address()));
        wanted.map(|cell| self.grid.unpack(cell))
    }

    pub fn cell(&self, column: u16) -> Option<Cell<'a>> {
        let found = self.cells.binary_search_by_key(&column, |cell| cell.column);
        Some(self.grid.unpack(&self.cells[found.ok()?]))
    }

    /// How many fields a row of delimited text has.
    pub fn width(&self) -> Option<u16> {
        let widths = &self.grid.widths;
        let begun = widths.partition_point(|width| width.row <= self.number());
        Some(widths[..begun].last()?.fields)
    }
}
