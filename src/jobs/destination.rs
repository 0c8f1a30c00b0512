//! Where a job's documents go.

use std::io::{self, Write};

use crate::pdf::Stamp;
use crate::support::failure::Failure;

/// Beside the documents that took their place.
pub const SUPERSEDED_FOLDER: &str = "superseded";

/// A place that holds documents by name. It alone decides what may be replaced.
pub trait Destination: Sync {
    /// What the user calls it.
    fn name(&self) -> String;

    /// What the user would call a document in it.
    fn place_of(&self, document: &str) -> String;

    /// Whether it is there already, and so may hold the documents of an earlier run.
    fn exists(&self) -> bool;

    /// Called before the first document is put.
    fn open(&self) -> Result<(), Failure>;

    /// Takes a document whole or not at all.
    fn put(&self, document: &str, bytes: &[u8]) -> Result<Placement, Unplaced>;

    /// Starts a document that may be too large for memory.
    fn draft(&self, document: &str) -> Result<Box<dyn Draft + '_>, Failure>;

    /// Called after the last document is put.
    fn close(&self) {}

    /// The names of all that it holds, whoever put it there.
    fn documents(&self) -> Vec<String>;

    /// None for anything but a PDF that flowcert wrote.
    fn stamp_of(&self, document: &str) -> Option<Stamp>;

    /// A document of flowcert's from an earlier run. Only a place that outlasts a run has any.
    fn read(&self, _document: &str) -> Option<Vec<u8>> {
        None
    }

    /// Keeps a document that [`Self::read`] gave in [`SUPERSEDED_FOLDER`], under a name that begins
    /// with `kept_as`. It is then replaced, or else removed.
    fn supersede(
        &self,
        document: &str,
        _kept_as: &str,
        _replacement: Option<&[u8]>,
    ) -> Result<(), Unplaced> {
        let message = "Earlier issues cannot be kept here.";
        Err(Unplaced::Any(Failure::new(
            self.place_of(document),
            message,
            "Write to a folder.",
        )))
    }
}

/// A document that is being written. If it is dropped unfinished, nothing is left of it.
pub trait Draft: Write {
    fn finish(self: Box<Self>) -> io::Result<()>;
}

/// One document's place, where the user has chosen its name.
#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub destination: &'a dyn Destination,
    pub document: &'a str,
}

impl Target<'_> {
    pub(super) fn place(&self) -> String {
        self.destination.place_of(self.document)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    Written,
    /// It took the place of a document that was made from another worksheet.
    Displacing,
    /// One with the same content was there, and was left alone.
    Kept,
    /// It took the place of an earlier issue, which was kept.
    Superseding {
        /// Whether that was done only because the file had been damaged or altered.
        was_damaged: bool,
        has_lost_its_signature: bool,
    },
}

#[derive(Debug)]
pub enum Unplaced {
    /// Other documents may still be put.
    ThisOne(Failure),
    /// Every further document would fail alike, as on a full disk.
    Any(Failure),
}

impl From<Unplaced> for Failure {
    fn from(unplaced: Unplaced) -> Self {
        match unplaced {
            Unplaced::ThisOne(failure) | Unplaced::Any(failure) => failure,
        }
    }
}
