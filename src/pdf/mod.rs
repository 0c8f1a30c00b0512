//! Writes and reads PDF files. This is the only module that uses printpdf, lopdf and hayro.
//!
//! printpdf draws the pages. Files are put together here from lopdf's objects, one object at a
//! time, so that a binder of any size streams to disk and a signature knows its offsets.

mod codes;
mod draw;
mod file;
mod inspect;
mod ownership;
pub mod pages;
mod revisions;
pub mod signature;
mod stamp;
mod subset;
mod writer;

pub use draw::{DamagedFont, Drawn, Printer};
pub use inspect::{Inspected, PdfError, RawSignature, inspect};
pub use ownership::Ownership;
pub use stamp::{STAMP_REACH, Stamp};
pub use writer::{Attachment, SignatureField, Writer};
