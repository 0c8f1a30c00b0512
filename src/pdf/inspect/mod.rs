//! Reads the attachments, signatures and text of a PDF that anyone may have made. Every step has
//! a limit, so that no file can take unbounded time or memory.

mod attachments;
mod error;
mod load;
mod lookup;
mod signatures;
mod text;

pub use error::PdfError;
pub(super) use error::{MOST_PAGES, MOST_UNPACKED, damaged, too_much_unpacked};
pub use load::{Inspected, inspect};
pub use signatures::RawSignature;
