//! One cell to one value, in the light of how the rest of its sheet is written.

mod as_shown;
mod habits;
mod problems;
mod reader;
mod suffix;

pub use habits::Habits;
pub use problems::FOREIGN_UNIT;
pub use reader::{Conventions, ValueReader};
