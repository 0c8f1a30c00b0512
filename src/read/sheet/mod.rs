//! Turns files into grids of cells that know their address. Nothing here knows about hydrants.

mod builder;
mod dbf;
mod decode;
mod delimited;
mod error;
mod excel;
mod foreign;
mod formulas;
mod geojson;
mod grid;
mod html;
pub mod limits;
mod lines;
mod number_format;
mod ods;
mod tidy;
mod unpack;
mod xml;
mod xml2003;

use encoding_rs::Encoding;

pub use error::SheetError;
pub use geojson::NOT_IN_DEGREES;
pub use grid::{Cell, Content, Grid, Merge, Row, Workbook};
pub use tidy::tidy;
pub use unpack::is_workbook;

use crate::support::failure::contained;
use decode::DecodedText;
use limits::Limit;
use unpack::ZippedFormat;

/// Reads a file of any supported format. The format is told from the content and not from the
/// name, since web systems save anything as `.xls`.
pub fn open(bytes: &[u8], encoding: Option<&'static Encoding>) -> Result<Workbook, SheetError> {
    Limit::FileSize.check(bytes.len())?;
    if let Some(format) = foreign::by_signature(bytes) {
        return Err(format.into());
    }

    match bytes {
        // A zip begins with its first entry or, if it has none, with its closing record.
        [b'P', b'K', 3 | 5, 4 | 6, ..] => read_contained(|| open_zipped(bytes)),
        // The compound file that Excel 97-2003 writes.
        [0xd0, 0xcf, 0x11, 0xe0, ..] => read_contained(|| excel::xls::read(bytes)),
        _ if dbf::is_table(bytes) => read_contained(|| dbf::read(bytes, encoding)),
        _ => open_text(bytes, encoding),
    }
}

/// Runs a reader that relies on another crate's parser, taking a panic there for a damaged file.
fn read_contained(
    read: impl FnOnce() -> Result<Workbook, SheetError>,
) -> Result<Workbook, SheetError> {
    match contained(read) {
        Some(result) => result,
        None => Err(error::damaged("its structure is not a workbook's")),
    }
}

fn open_zipped(bytes: &[u8]) -> Result<Workbook, SheetError> {
    match unpack::inspect(bytes)? {
        ZippedFormat::Xlsx => excel::xlsx::read(bytes),
        ZippedFormat::Xlsb => excel::xlsb::read(bytes),
        ZippedFormat::Ods => ods::read(bytes),
    }
}

fn open_text(bytes: &[u8], encoding: Option<&'static Encoding>) -> Result<Workbook, SheetError> {
    let encoding = encoding.or_else(|| xml::declared_code_page(bytes));
    let DecodedText { text, encoding } = decode::decode(bytes, encoding)?;

    if geojson::is_json(&text) {
        return geojson::read(&text, encoding);
    }

    let root = xml::root_name(&text);
    if root.as_deref() == Some("Workbook") {
        return read_contained(|| xml2003::read(&text, encoding));
    }
    if let Some(format) = foreign::by_text(&text, root.as_deref()) {
        return Err(format.into());
    }

    if html::is_markup(&text) {
        html::read(&text, encoding)
    } else {
        delimited::read(&text, encoding)
    }
}
