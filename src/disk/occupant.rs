//! What already has the name that a document wants.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use crate::pdf::{Ownership, STAMP_REACH, Stamp, signature};
use crate::program;
use crate::support::failure::Failure;

pub enum Occupant {
    /// Nothing, or something that `--force` says not to look at.
    None,
    /// flowcert's own work, unsigned and untouched. An export has no stamp.
    Own(Option<Stamp>),
    Signed(Option<Stamp>),
    /// flowcert wrote it, and someone has since commented on it or changed it.
    Changed,
    Foreign,
    Folder,
}

impl Occupant {
    pub fn of(path: &Path, is_forced: bool) -> Self {
        let Ok(metadata) = fs::symlink_metadata(path) else {
            return Self::None;
        };
        if metadata.is_dir() {
            return Self::Folder;
        }
        if is_forced {
            return Self::None;
        }

        // flowcert writes no links, and reading a pipe could wait forever.
        if !metadata.is_file() {
            return Self::Foreign;
        }

        match File::open(path).and_then(|mut file| Ownership::of(&mut file)) {
            Ok((Ownership::Own, stamp)) => Self::Own(stamp),
            Ok((Ownership::Signed, stamp)) => Self::Signed(stamp),
            Ok((Ownership::Changed, _)) => Self::Changed,
            Ok((Ownership::Foreign, _)) if is_export(path) => Self::Own(None),
            Ok((Ownership::Foreign, _)) | Err(_) => Self::Foreign,
        }
    }

    /// Refuses where replacing it could lose someone's work.
    pub fn give_way(&self, path: &Path) -> Result<(), Failure> {
        let message = match self {
            Self::None | Self::Own(_) => return Ok(()),
            Self::Folder => {
                return Err(Failure::new(
                    path.display(),
                    "A folder has this name.",
                    "Move it away.",
                ));
            }
            Self::Signed(_) => "A signed file is already there, and was left as it is.",
            Self::Changed => {
                "The file there was changed after flowcert wrote it, and was left as it is."
            }
            Self::Foreign => {
                "A file that is not flowcert's own is already there, and was left as it is."
            }
        };

        let hint = match self {
            Self::Signed(Some(stamp)) if stamp.identifier != Stamp::NONE => {
                "Give --reissue to supersede it with a new revision, or --force to replace it \
                 without a trace."
            }
            _ => "Move it away, write somewhere else, or give --force to replace it.",
        };
        Err(Failure::new(path.display(), message, hint))
    }

    /// Whether it has the pages of this new, signed document, and is signed with the same key.
    /// A file that was cut short or altered still has its stamp, so the signature must hold too.
    pub fn is_signed_twin_of(&self, document: &[u8], path: &Path) -> bool {
        let Self::Signed(Some(stamp)) = self else {
            return false;
        };
        stamp.signer != Stamp::NONE
            && Stamp::read(document).as_ref() == Some(stamp)
            && fs::read(path).is_ok_and(|file| signature::is_as_signed(&file))
    }

    /// Whether it is another test's, from another worksheet, and only happens to share the name.
    pub fn is_stranger_to(&self, document: &[u8]) -> bool {
        let Self::Own(Some(old)) = self else {
            return false;
        };
        Stamp::read(document)
            .is_some_and(|new| new.source != old.source && new.identifier != old.identifier)
    }
}

fn is_export(path: &Path) -> bool {
    fs::read(path).is_ok_and(|bytes| program::is_export(&bytes))
}

/// None for anything but a PDF that flowcert wrote.
pub fn stamp_of(path: &Path) -> Option<Stamp> {
    if !path.is_file() {
        return None;
    }

    let mut head = Vec::with_capacity(STAMP_REACH);
    File::open(path)
        .ok()?
        .take(STAMP_REACH as u64)
        .read_to_end(&mut head)
        .ok()?;
    Stamp::read(&head)
}
