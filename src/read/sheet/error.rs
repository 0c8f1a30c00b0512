//! Why a file could not be read as a workbook.

use super::foreign::ForeignFormat;
use super::limits::Limit;
use crate::support::failure::Remedy;
use crate::support::words;

#[derive(Debug, thiserror::Error)]
pub enum SheetError {
    #[error("The workbook is protected by a password.")]
    Password,
    #[error("The file is damaged: {0}.")]
    Damaged(String),
    #[error("This is {}, not a worksheet that flowcert reads.", .0.name)]
    Foreign(ForeignFormat),
    #[error("A quote opens on line {line} and is not closed there, so it swallows what follows.")]
    RunawayQuote { line: usize },
    #[error("The file is over the limit of {0}.")]
    OverLimit(Limit),
}

impl Remedy for SheetError {
    fn remedy(&self) -> String {
        match self {
            Self::Password => "Open it in Excel and save a copy without the password.",
            Self::Damaged(_) => "Open it in Excel and save it again, or ask for a new copy.",
            Self::Foreign(format) => format.remedy,
            Self::RunawayQuote { .. } => {
                "Close or remove that quotation mark. Inside quotes, write an inch mark twice."
            }
            Self::OverLimit(limit) => limit.remedy(),
        }
        .to_owned()
    }
}

impl From<Limit> for SheetError {
    fn from(exceeded: Limit) -> Self {
        Self::OverLimit(exceeded)
    }
}

impl From<ForeignFormat> for SheetError {
    fn from(format: ForeignFormat) -> Self {
        Self::Foreign(format)
    }
}

pub fn damaged(cause: impl ToString) -> SheetError {
    SheetError::Damaged(words::cause(cause))
}
