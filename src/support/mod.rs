//! Small tools that every stage may use. None of them knows about hydrants.

pub mod digest;
pub mod failure;
pub mod group;
pub mod names;
pub mod order;
pub mod words;
pub mod workbooks;
