//! Finds the inputs, runs the stages in parallel, and names and writes the outputs. Besides the
//! commands and the settings, only this module touches files.

mod binder;
mod inputs;
mod load;
mod maps;
mod names;
mod output;
mod package;
mod render;
mod stale;
mod summarize;

pub use load::{Loaded, load};
pub use maps::Maps;
pub use output::{Output, create_new};
pub use package::gather;
pub use render::{Job, Progress, Rendered};
pub use summarize::write_summary;

use crate::failure::Failure;
use crate::pdf::{Drawn, Stamp, Writer};

/// A PDF that holds these pages and nothing else.
pub fn plain_pdf(kind: &str, title: &str, drawn: &Drawn, created: jiff::Timestamp) -> Result<Vec<u8>, Failure> {
    let write = || {
        let mut writer = Writer::new(Vec::new(), &Stamp::of_kind(kind), title, created)?;
        writer.add(drawn, None, drawn.page_count())?;
        writer.finish()
    };
    write().map(|(bytes, _)| bytes).map_err(|error| Failure::writing(kind.as_ref(), &error))
}
