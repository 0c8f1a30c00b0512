//! A destination in memory.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::Mutex;

use super::{Destination, Draft, Placement, Unplaced};
use crate::pdf::Stamp;
use crate::support::failure::{Failure, locked};

/// Keeps every document, and lets any be replaced.
#[derive(Default)]
pub struct Shelf(Mutex<BTreeMap<String, Vec<u8>>>);

impl Shelf {
    pub fn bytes(&self, document: &str) -> Vec<u8> {
        locked(&self.0)[document].clone()
    }
}

impl Destination for Shelf {
    fn name(&self) -> String {
        "memory".into()
    }

    fn place_of(&self, document: &str) -> String {
        document.into()
    }

    fn exists(&self) -> bool {
        true
    }

    fn open(&self) -> Result<(), Failure> {
        Ok(())
    }

    fn put(&self, document: &str, bytes: &[u8]) -> Result<Placement, Unplaced> {
        locked(&self.0).insert(document.into(), bytes.into());
        Ok(Placement::Written)
    }

    fn draft(&self, document: &str) -> Result<Box<dyn Draft + '_>, Failure> {
        Ok(Box::new(ShelfDraft {
            shelf: self,
            document: document.into(),
            bytes: Vec::new(),
        }))
    }

    fn documents(&self) -> Vec<String> {
        locked(&self.0).keys().cloned().collect()
    }

    fn stamp_of(&self, document: &str) -> Option<Stamp> {
        Stamp::read(locked(&self.0).get(document)?)
    }
}

struct ShelfDraft<'a> {
    shelf: &'a Shelf,
    document: String,
    bytes: Vec<u8>,
}

impl Write for ShelfDraft<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Draft for ShelfDraft<'_> {
    fn finish(self: Box<Self>) -> io::Result<()> {
        locked(&self.shelf.0).insert(self.document, self.bytes);
        Ok(())
    }
}
