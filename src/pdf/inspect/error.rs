//! Why a PDF could not be read.

use crate::support::failure::Remedy;
use crate::support::words;

/// The most bytes that are unpacked from one stream, and from all of a file's pages together.
pub const MOST_UNPACKED: usize = 20_000_000;
pub const MOST_PAGES: usize = 500;

#[derive(Debug, thiserror::Error)]
pub enum PdfError {
    #[error("The PDF is encrypted.")]
    Encrypted,
    #[error("The PDF is damaged: {0}.")]
    Damaged(String),
    #[error("The PDF is over the limit of {0}.")]
    OverLimit(String),
}

impl Remedy for PdfError {
    fn remedy(&self) -> String {
        match self {
            Self::Encrypted => "Ask for a copy without a password.",
            Self::Damaged(_) => "Ask for the file again.",
            Self::OverLimit(_) => "Ask for the original report of each test, or for the worksheet.",
        }
        .into()
    }
}

pub fn damaged(cause: impl ToString) -> PdfError {
    PdfError::Damaged(words::cause(cause))
}

pub fn too_much_unpacked(limit: usize) -> PdfError {
    PdfError::OverLimit(format!("{} MB of unpacked content", limit / 1_000_000))
}
