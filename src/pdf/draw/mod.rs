//! Turns pages of placed items into printpdf's operations, and those into compressed content
//! streams.

mod drawn;
mod operations;
mod painter;
mod printer;
mod stream;
mod subsets;
mod text_section;

pub use drawn::{Drawn, DrawnPage, picture_name};
pub use printer::Printer;
pub use subsets::DamagedFont;
