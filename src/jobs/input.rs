//! The files that a job is given.

use std::io::{self, Cursor, Read, Seek};

use crate::read::sheet::SheetError;
use crate::read::sheet::limits::Limit;
use crate::support::failure::{Failure, Remedy};

/// Named bytes. They are opened only when needed, since a package can be larger than memory.
pub trait Input: Sync {
    /// What the user calls it, folders included. No two inputs of a job share a name.
    fn name(&self) -> &str;

    fn presence(&self) -> Presence;

    fn open(&self) -> Result<OpenFile<'_>, Failure>;

    /// Opens a file that this one names, in its own folder or below. The name may be a stranger's,
    /// and must lead nowhere else. The error completes "The map …".
    fn open_beside(&self, name: &str) -> Result<OpenFile<'_>, &'static str>;
}

/// How a file came to be among the inputs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    /// The user chose it, so it is expected to hold tests.
    Named,
    /// It turned up in a folder, so it may be anything.
    InFolder,
    /// It turned up in a folder, and is a link that could lead anywhere.
    Link,
}

pub struct Inputs<'a> {
    pub files: Vec<Box<dyn Input + 'a>>,
    /// A utility's list of its hydrants, for a summary.
    pub inventory: Option<Box<dyn Input + 'a>>,
    /// What was asked for and could not be found.
    pub failures: Vec<Failure>,
    /// All that was asked for, as the place of a failure that is about the whole of it.
    pub description: String,
}

/// The whole of a file. None where it is over the limit for one.
pub(super) fn bytes_within_limit(input: &dyn Input) -> Result<Option<Vec<u8>>, Failure> {
    let bytes = input.open()?.read_at_most(Limit::FileSize.most());
    bytes.map_err(|error| Failure::reading(input.name(), &error))
}

pub(super) fn bytes_of(input: &dyn Input) -> Result<Vec<u8>, Failure> {
    bytes_within_limit(input)?.ok_or_else(|| too_large(input))
}

pub(super) fn too_large(input: &dyn Input) -> Failure {
    SheetError::OverLimit(Limit::FileSize).at(input.name())
}

pub trait SeekableRead: Read + Seek {}

impl<T: Read + Seek> SeekableRead for T {}

pub struct OpenFile<'a> {
    pub content: Box<dyn SeekableRead + 'a>,
    /// Its length as far as that is known. A pipe says 0.
    pub length: u64,
}

impl<'a> OpenFile<'a> {
    pub fn of(bytes: &'a [u8]) -> Self {
        Self {
            content: Box::new(Cursor::new(bytes)),
            length: bytes.len() as u64,
        }
    }

    /// None where the file is longer than `limit`, which is found out without reading it all.
    pub(super) fn read_at_most(self, limit: usize) -> io::Result<Option<Vec<u8>>> {
        if self.length > limit as u64 {
            return Ok(None);
        }

        // The spare byte lets the read find the end without growing the buffer.
        let mut bytes = Vec::with_capacity(self.length as usize + 1);
        self.content
            .take(limit as u64 + 1)
            .read_to_end(&mut bytes)?;
        Ok((bytes.len() <= limit).then_some(bytes))
    }
}
