//! Which bytes of a file a signature covers.

use crate::model::Coverage;
use crate::pdf::RawSignature;
use crate::support::words;

/// The two stretches of a file that a signature's byte range names.
pub struct SignedRange<'a> {
    file: &'a [u8],
    first_start: usize,
    first: &'a [u8],
    second_start: usize,
    second: &'a [u8],
}

impl<'a> SignedRange<'a> {
    /// Returns `None` unless the byte range is exactly two stretches that lie within the file.
    pub fn of(file: &'a [u8], signature: &RawSignature) -> Option<Self> {
        let [first_start, first_length, second_start, second_length] = signature.byte_range[..]
        else {
            return None;
        };

        let first_start = usize::try_from(first_start).ok()?;
        let second_start = usize::try_from(second_start).ok()?;
        Some(Self {
            file,
            first_start,
            first: stretch(file, first_start, first_length)?,
            second_start,
            second: stretch(file, second_start, second_length)?,
        })
    }

    pub fn parts(&self) -> [&'a [u8]; 2] {
        [self.first, self.second]
    }

    /// How long the file was when it was signed.
    pub fn end(&self) -> usize {
        self.second_start + self.second.len()
    }

    /// A whole signature covers from the first byte to an end-of-file mark, and leaves out nothing
    /// but its own value, which is `contents`.
    pub fn coverage(&self, contents: &[u8]) -> Coverage {
        if !self.leaves_out_only(contents) {
            return Coverage::Partial;
        }

        if self.end() == self.file.len() {
            Coverage::WholeFile
        } else if self.second.trim_ascii_end().ends_with(b"%%EOF") {
            Coverage::EarlierVersion
        } else {
            Coverage::Partial
        }
    }

    fn leaves_out_only(&self, contents: &[u8]) -> bool {
        if self.first_start != 0 {
            return false;
        }
        let Some(gap) = self.file.get(self.first.len()..self.second_start) else {
            return false;
        };

        let value = format!("<{}>", words::hex(contents));
        gap.eq_ignore_ascii_case(value.as_bytes())
    }
}

fn stretch(file: &[u8], start: usize, length: i64) -> Option<&[u8]> {
    let end = start.checked_add(usize::try_from(length).ok()?)?;
    file.get(start..end)
}
