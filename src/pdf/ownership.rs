//! Tells whether an existing file is still exactly as flowcert wrote it.

use std::io::{self, Read, Seek, SeekFrom};

use flate2::CrcReader;

use super::stamp::{ID_DIGITS, STAMP_REACH, Stamp};
use crate::support::digest::sha256_of;

/// The trailer that flowcert writes lies within this many bytes of the end.
const TRAILER_REACH: u64 = 200;
/// How far back from the end a signature is looked for. Only the wording of a refusal depends on
/// finding one, so a very large file is not searched whole.
const SIGNATURE_REACH: u64 = 30_000_000;

#[derive(Debug, PartialEq, Eq)]
pub enum Ownership {
    /// Written by flowcert, unsigned, and untouched since.
    Own,
    /// Signed, whichever program wrote it.
    Signed,
    /// Written by flowcert, then commented on or otherwise changed.
    Changed,
    /// Not written by flowcert.
    Foreign,
}

impl Ownership {
    /// Reads the file in pieces, since a binder can be larger than memory.
    pub fn of(file: &mut (impl Read + Seek)) -> io::Result<(Self, Option<Stamp>)> {
        let mut head = Vec::with_capacity(STAMP_REACH);
        file.by_ref()
            .take(STAMP_REACH as u64)
            .read_to_end(&mut head)?;
        let stamp = Stamp::read(&head);

        let ownership = if let Some(stamp) = &stamp
            && is_untouched(file, stamp)?
        {
            Self::Own
        } else if has_signature(file)? {
            Self::Signed
        } else if stamp.is_some() {
            Self::Changed
        } else {
            Self::Foreign
        };
        Ok((ownership, stamp))
    }
}

/// Whether the identifier in the trailer still matches the bytes that it was made from.
///
/// A signature is filled in after the checksum is taken, so a signed file never passes.
fn is_untouched(file: &mut (impl Read + Seek), stamp: &Stamp) -> io::Result<bool> {
    let tail = read_tail(file, TRAILER_REACH)?;
    let tail = String::from_utf8_lossy(&tail);
    let Some((trailer, cross_references_at)) = split_trailer(&tail) else {
        return Ok(false);
    };

    file.rewind()?;
    let mut checked = CrcReader::new(file.take(cross_references_at));
    io::copy(&mut checked, &mut io::sink())?;
    if trailer.contains(&stamp.file_id(checked.crc())) {
        return Ok(true);
    }

    // The first release took a digest of the same bytes.
    file.rewind()?;
    let hex_digest = sha256_of(file.take(cross_references_at))?;
    Ok(trailer.contains(&hex_digest[..ID_DIGITS]))
}

/// Splits the end of a file into the text before `startxref` and the offset after it.
fn split_trailer(tail: &str) -> Option<(&str, u64)> {
    let tail = tail.strip_suffix("\n%%EOF\n")?;
    let (trailer, offset) = tail.rsplit_once("\nstartxref\n")?;
    Some((trailer, offset.parse().ok()?))
}

fn has_signature(file: &mut (impl Read + Seek)) -> io::Result<bool> {
    const KEY: &[u8] = b"/ByteRange";

    let tail = read_tail(file, SIGNATURE_REACH)?;
    Ok(tail.windows(KEY.len()).any(|window| window == KEY))
}

fn read_tail(file: &mut (impl Read + Seek), length: u64) -> io::Result<Vec<u8>> {
    let end = file.seek(SeekFrom::End(0))?;
    file.seek(SeekFrom::Start(end.saturating_sub(length)))?;

    let mut tail = Vec::with_capacity(end.min(length) as usize + 1);
    file.read_to_end(&mut tail)?;
    Ok(tail)
}
