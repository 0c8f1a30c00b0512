//! Inputs that never touch a disk.

use super::{Input, Inputs, OpenFile, Presence};
use crate::support::failure::Failure;

struct NamedBytes<'a> {
    name: &'a str,
    bytes: &'a [u8],
    /// The pictures that came with it.
    beside: &'a [(&'a str, &'a [u8])],
}

impl Input for NamedBytes<'_> {
    fn name(&self) -> &str {
        self.name
    }

    fn presence(&self) -> Presence {
        Presence::Named
    }

    fn open(&self) -> Result<OpenFile<'_>, Failure> {
        Ok(OpenFile::of(self.bytes))
    }

    fn open_beside(&self, name: &str) -> Result<OpenFile<'_>, &'static str> {
        let found = self.beside.iter().find(|(other, _)| *other == name);
        found
            .map(|(_, bytes)| OpenFile::of(bytes))
            .ok_or("was not given")
    }
}

pub fn inputs<'a>(files: &[(&'a str, &'a [u8])], beside: &'a [(&'a str, &'a [u8])]) -> Inputs<'a> {
    let mut inputs = Inputs {
        inventory: None,
        files: Vec::new(),
        failures: Vec::new(),
        description: "the files".into(),
    };
    for &(name, bytes) in files {
        inputs.files.push(Box::new(NamedBytes {
            name,
            bytes,
            beside,
        }));
    }
    inputs
}
