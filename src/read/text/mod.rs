//! What one piece of text says, taken alone: a figure, a date, a choice, a unit or a field's name.

pub mod choice;
pub mod dates;
pub mod declared;
pub mod foreign_unit;
pub mod heading;
pub mod numbers;
mod patterns;
mod tokens;
pub mod unit;
mod vocabulary;

pub use tokens::{Token, worded_tokens};
