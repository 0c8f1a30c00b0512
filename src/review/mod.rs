//! Judges a submitted package. It is a stranger's input: nothing in it is taken as a setting, a
//! template or an image, and nothing from a zip is written to disk. It also reads a PDF that is
//! named to another job.

mod archive;
mod claims;
mod copy;
mod departures;
mod differences;
mod examine;
mod examiner;
mod limits;
mod merge;
mod named;
mod package;
mod page;
mod printed;
mod reissues;
pub mod snippets;
mod submitted;
mod typed;
mod unmet;
mod verdict;

pub use archive::member_named;
pub use examine::{examine, is_pdf};
pub use examiner::Examiner;
pub use limits::MOST_FILES;
pub use named::tests_in_pdf;
pub use package::{Package, PackageFile};
pub use typed::ReviewersReading;
pub use verdict::{Review, Verdict};
