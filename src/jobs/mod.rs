//! What flowcert does, as plain functions: named bytes and settings go in, and an outcome and
//! documents come out.
//!
//! A job opens no path, prints nothing and reads no clock. A front end gives it [`Input`]s, a
//! [`Destination`] for its documents, and a [`Watcher`] to follow and stop it. Documents are handed
//! over one at a time, so that a large run never holds more than a few.
//!
//! A job returns an error only where it could not start. Whatever goes wrong later is in the
//! outcome's `failures`, beside all that went right.

mod check;
mod context;
mod destination;
mod input;
mod json;
mod load;
mod look;
#[cfg(test)]
pub mod memory;
mod outcome;
mod pictures;
mod program_tally;
mod publish;
mod render;
mod review;
mod shelf;
mod summary;
#[cfg(test)]
mod tests;

pub use check::{calc, check};
pub use context::{Context, Stage, Watcher};
pub use destination::{Destination, Draft, Placement, SUPERSEDED_FOLDER, Target, Unplaced};
pub use input::{Input, Inputs, OpenFile, Presence};
pub use json::{OutcomeJson, SCHEMA};
pub use look::{ViewedPdf, workbook};
pub use outcome::{Judgment, Outcome, RenderTally};
pub use program_tally::{HydrantTally, ProgramTally};
pub use render::{RenderRequest, Selection, file_stem, preview, render};
pub use review::{LetterRequest, ReviewRequest, review};
pub use summary::{CORRECTIONS, SummaryRequest, program_of, summary, survey};
