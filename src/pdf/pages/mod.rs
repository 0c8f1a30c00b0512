//! What the pages of anyone's PDF show: their words, ruled lines and tick boxes, and their look.
//! This is the only module that uses hayro.

mod annotations;
mod cover;
mod guard;
mod ink;
mod photograph;
mod printed;
mod recognize;
mod recognized;
mod recorder;
mod scan;
mod sight;
mod survey;
mod ticks;
mod words;

pub use cover::has_signature_over_print;
pub use photograph::{Shot, photograph};
pub use printed::{PrintedPage, PrintedWord, Sight};
pub use recognize::{Recognizer, recognize};
pub use survey::read;
