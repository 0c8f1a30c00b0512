//! The two marks by which flowcert knows its own PDFs again: a comment near the start, and a
//! checksum at the end that any later change breaks.

use flate2::Crc;

use crate::model::Reissue;
use crate::support::digest::sha256;

/// A stamp lies within this many bytes of the start.
pub const STAMP_REACH: usize = 256;
/// Of a file's identifier, in hexadecimal.
pub const ID_DIGITS: usize = 32;
const PREFIX: &str = "%flowcert ";

/// What the comment says of a file. Spaces separate the parts, so each must be a single word.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Stamp {
    /// "report", "certificate", "binder" and so on.
    pub kind: String,
    /// The identifier of the test's readings and settings.
    pub identifier: String,
    /// A digest of the worksheet's name.
    pub source: String,
    /// A digest of what the pages say and show.
    pub content: String,
    /// A digest of the certificate that flowcert signed it with.
    pub signer: String,
    pub reissue: Option<Reissue>,
}

impl Stamp {
    /// Stands for a part that does not apply.
    pub const NONE: &str = "-";

    pub fn of_kind(kind: &str) -> Self {
        Self {
            kind: kind.into(),
            identifier: Self::NONE.into(),
            source: Self::NONE.into(),
            content: Self::NONE.into(),
            signer: Self::NONE.into(),
            reissue: None,
        }
    }

    pub(super) fn comment(&self) -> String {
        let Self {
            kind,
            identifier,
            source,
            content,
            signer,
            reissue,
        } = self;
        let mut comment = format!("{PREFIX}{kind} {identifier} {source} {content} {signer}");
        if let Some(Reissue {
            revision,
            supersedes,
        }) = reissue
        {
            comment += &format!(" {revision} {supersedes}");
        }
        comment + "\n"
    }

    /// The file's identifier (ISO 32000, 14.4). `checksum` is of everything before the
    /// cross-references. It only has to show an edit, and is far quicker than a digest of all that.
    pub(super) fn file_id(&self, checksum: &Crc) -> String {
        let text = format!("{}{} {}", self.comment(), checksum.sum(), checksum.amount());
        sha256([text.as_bytes()])[..ID_DIGITS].into()
    }

    /// Finds the stamp in a file, of which only the first [`STAMP_REACH`] bytes are needed.
    pub fn read(file: &[u8]) -> Option<Self> {
        let head = String::from_utf8_lossy(&file[..file.len().min(STAMP_REACH)]);
        let line = head.lines().find_map(|line| line.strip_prefix(PREFIX))?;

        let mut parts = line.split(' ').map(str::to_owned);
        Some(Self {
            kind: parts.next()?,
            identifier: parts.next()?,
            source: parts.next()?,
            content: parts.next()?,
            // The first release wrote no more than those.
            signer: parts.next().unwrap_or_else(|| Self::NONE.into()),
            reissue: reissue_in(parts),
        })
    }
}

fn reissue_in(mut parts: impl Iterator<Item = String>) -> Option<Reissue> {
    let revision = parts.next()?.parse().ok()?;
    let supersedes = parts
        .next()
        .filter(|identifier| identifier.starts_with("FC-"))?;
    Some(Reissue {
        revision,
        supersedes,
    })
}
