//! What was noticed about a test on its way to the rules.

use std::sync::Arc;

use super::address::Address;
use super::units::System;
use super::{Entry, Field};

/// Something noticed while gathering a test. It is only a fact: the rules weigh and word it.
#[derive(Clone, Debug)]
pub enum Doubt {
    /// A later row or label gives this in place of the value that was kept.
    Conflict(Entry),
    /// The row has values past the last header, starting here.
    Overflow(Address),
    /// The row of this number has more separators than the header and the other rows.
    ExtraSeparator(u32),
    /// The `outlets` cell beside numbered columns, which should be their count.
    StatedCount(Entry),
    /// The reading in this cell may not be one more outlet's, or may be several outlets'.
    Tally { cell: Address, why: &'static str },
    /// The month was taken to come first. The text is the sheet's first such date.
    DateOrder { cell: Address, text: Arc<str> },
    /// The figure names no unit, where that leaves a real choice.
    BareUnit(Field),
    /// A column that was not read may hold readings.
    IgnoredColumn { cell: Address, header: Arc<str> },
    /// A figure among the test's readings was not used, and nothing explains why.
    UnreadFigure { cell: Address, text: Arc<str> },
    /// A form's reading could belong to the test, but not in any way that is sure. No result can
    /// be given with it or without it.
    UnplacedReading {
        cell: Address,
        text: Arc<str>,
        label: Arc<str>,
    },
    /// The row of this cell has a reading and no pressures, so it may be one more outlet of this
    /// test, which stands above it.
    StrayRow(Address),
    /// A form's label was only partly understood, and was taken for this field.
    AssumedLabel {
        cell: Address,
        label: Arc<str>,
        field: Field,
    },
    /// The reading in this cell was used, though its row or column is hidden.
    Hidden(Address),
    /// The reading in this cell was used, though it is struck through.
    StruckThrough(Address),
    /// Excel holds this id as a date, which is what it makes of entries such as 3-12.
    IdIsDate(Field),
    /// The test was read from a PDF's pages, and has its static on this one. The words of a scan
    /// were recognized in a picture.
    ReadFromPage { page: u32, is_scanned: bool },
    /// The pages do not give enough to compute the test flow, so it is taken as they state it.
    FlowAsStated,
    /// A reviewer has compared the test with its page, and took these values out as misread.
    Confirmed { taken_out: Vec<Entry> },
    /// A [`Self::StatedCount`] that was found wrong on its own sheet, as a record keeps it.
    Miscount { stated: Box<Entry>, counted: u32 },
    /// A [`Self::BareUnit`] with the units that it was read in, which a reviewer's may not be.
    AssumedUnit {
        field: Field,
        units: System,
        cell: Option<Address>,
    },
    /// A [`Self::Tally`] from a record, whose words may be a stranger's.
    RecordedTally { cell: Address, why: Arc<str> },
    /// Another test, whose place this is, looks the same.
    LookAlike(String),
    /// Why the `map` image cannot be shown.
    Map(&'static str),
    /// The same for one of its `photos`.
    Photo {
        name: Box<str>,
        problem: &'static str,
    },
    /// It is a correction, and the test that it names is not among those that were read.
    NothingToReplace,
    /// It is a correction, and another of the same test and round says something else.
    RivalCorrection,
    /// How two copies of the test in a package differ.
    Disagreement(String),
}
