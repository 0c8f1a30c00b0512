//! A package under review: the verdicts, each PDF beside what was read from it, and the letter.

mod actions;
mod list;
mod one_test;
mod pages;

pub use actions::{choose_policy, letter, take_reading};
pub use list::verdicts;
pub use one_test::verdict;
pub use pages::picture;
