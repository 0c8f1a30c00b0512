//! How flowcert knows its own PDFs again: a comment near the start, and a digest at the end that
//! any later change breaks.

use ring::digest::{SHA256, digest};

use crate::words;

/// A stamp lies within this many bytes of the start.
pub const STAMP_REACH: usize = 256;
const PREFIX: &str = "%flowcert ";

/// Each part is a single word.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Stamp {
    /// "report", "certificate", "binder" and so on.
    pub kind: String,
    /// Of the test's readings and settings.
    pub identifier: String,
    /// A digest of the worksheet's name.
    pub source: String,
    /// A digest of what the pages show and who signs them.
    pub content: String,
}

impl Stamp {
    pub fn of_kind(kind: &str) -> Self {
        Self { kind: kind.into(), identifier: "-".into(), source: "-".into(), content: "-".into() }
    }

    pub(super) fn comment(&self) -> String {
        format!("{PREFIX}{} {} {} {}\n", self.kind, self.identifier, self.source, self.content)
    }

    pub fn read(file: &[u8]) -> Option<Self> {
        let head = String::from_utf8_lossy(&file[..file.len().min(STAMP_REACH)]);
        let line = head.lines().find_map(|line| line.strip_prefix(PREFIX))?;
        let mut parts = line.split(' ').map(str::to_owned);
        Some(Self { kind: parts.next()?, identifier: parts.next()?, source: parts.next()?, content: parts.next()? })
    }
}

/// The file's identifier (ISO 32000, 14.4), from a digest of all that precedes its cross-references.
pub(super) fn file_id(digest: &[u8]) -> String {
    words::hex(&digest[..16])
}

#[derive(Debug, PartialEq, Eq)]
pub enum Ownership {
    /// Written by flowcert, unsigned, and untouched since.
    Own,
    Signed,
    /// Written by flowcert, then commented on or otherwise changed.
    Changed,
    Foreign,
}

impl Ownership {
    pub fn of(file: &[u8]) -> Self {
        if is_untouched(file).unwrap_or(false) {
            Self::Own
        } else if file.windows(10).any(|part| part == b"/ByteRange") {
            Self::Signed
        } else if Stamp::read(file).is_some() {
            Self::Changed
        } else {
            Self::Foreign
        }
    }
}

/// A signature is filled in after the digest is taken, so a signed file never passes.
fn is_untouched(file: &[u8]) -> Option<bool> {
    Stamp::read(file)?;
    let tail = String::from_utf8_lossy(&file[file.len().saturating_sub(200)..]);
    let (trailer, offset) = tail.strip_suffix("\n%%EOF\n")?.rsplit_once("\nstartxref\n")?;
    let body = file.get(..offset.parse().ok()?)?;
    Some(trailer.contains(&file_id(digest(&SHA256, body).as_ref())))
}
