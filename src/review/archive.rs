//! Zips, unpacked in memory a member at a time.

use std::io::{Cursor, Read, Seek};

use zip::ZipArchive;

use super::limits::{Budget, MOST_BYTES, too_large};
use crate::support::failure::{Failure, contained};
use crate::support::words;

pub struct Archive<R> {
    name: String,
    zip: ZipArchive<R>,
}

pub struct Member {
    /// "package.zip/reports/FT-1.pdf"
    pub name: String,
    pub bytes: Result<Vec<u8>, Failure>,
}

impl<R: Read + Seek> Archive<R> {
    pub fn open(name: &str, file: R) -> Result<Self, Failure> {
        match contained(|| ZipArchive::new(file)) {
            Some(Ok(zip)) => Ok(Self {
                name: name.to_owned(),
                zip,
            }),
            Some(Err(error)) => Err(damaged(name, error)),
            None => Err(damaged(name, "its structure is not a zip's")),
        }
    }

    pub fn member_count(&self) -> usize {
        self.zip.len()
    }

    /// With the zip's own name before it.
    fn name_of(&mut self, index: usize) -> String {
        let own_name = match self.zip.by_index_raw(index) {
            Ok(member) => String::from_utf8_lossy(member.name_raw()).into_owned(),
            Err(_) => format!("file {}", index + 1),
        };
        format!("{}/{}", self.name, words::shortened(&own_name, 300))
    }

    /// None for a folder.
    pub fn member(&mut self, index: usize, budget: &mut Budget) -> Option<Member> {
        let mut is_encrypted = false;
        if let Ok(member) = self.zip.by_index_raw(index) {
            if member.is_dir() {
                return None;
            }
            is_encrypted = member.encrypted();
        }
        let name = self.name_of(index);

        let bytes = if is_encrypted {
            let hint = "Ask for a zip without a password.";
            Err(Failure::new(
                &name,
                "It is encrypted with a password.",
                hint,
            ))
        } else {
            contained(|| self.unpack(index, &name, budget))
                .unwrap_or_else(|| Err(damaged(&name, "it cannot be unpacked")))
        };
        Some(Member { name, bytes })
    }

    fn unpack(
        &mut self,
        index: usize,
        name: &str,
        budget: &mut Budget,
    ) -> Result<Vec<u8>, Failure> {
        let member = self
            .zip
            .by_index(index)
            .map_err(|error| damaged(name, error))?;
        if member.size() > MOST_BYTES as u64 {
            return Err(too_large(name));
        }

        // The size that a zip declares can be false, so count what really comes out, even where
        // it ends in an error.
        let mut bytes = Vec::new();
        let result = member.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes);
        budget.unpacked_bytes += bytes.len();
        result.map_err(|error| damaged(name, error))?;

        if bytes.len() > MOST_BYTES {
            return Err(too_large(name));
        }
        Ok(bytes)
    }
}

/// The file that a review calls `wanted`, from the zip called `name` or from a zip inside that.
pub fn member_named(wanted: &str, name: &str, zip: impl Read + Seek) -> Option<Vec<u8>> {
    let mut archive = Archive::open(name, zip).ok()?;

    for index in 0..archive.member_count() {
        let own_name = archive.name_of(index);
        let is_on_the_way = wanted
            .strip_prefix(&own_name)
            .is_some_and(|rest| rest.starts_with('/'));
        if own_name != wanted && !is_on_the_way {
            continue;
        }

        let bytes = archive.member(index, &mut Budget::default())?.bytes.ok()?;
        if own_name == wanted {
            return Some(bytes);
        }
        return member_named(wanted, &own_name, Cursor::new(bytes));
    }
    None
}

fn damaged(name: &str, cause: impl ToString) -> Failure {
    let message = format!(
        "The zip is damaged, or packed in a way that is not read: {}.",
        words::cause(cause)
    );
    Failure::new(
        name,
        message,
        "Ask for it again, or unpack it and review the folder.",
    )
}
