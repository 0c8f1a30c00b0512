//! Java and Mozilla write key files in BER, whose values need not state their length and whose
//! strings may come in pieces. The crate that opens key files takes only the stricter DER.

use x509_cert::der::{Encode, Length};

const DEEPEST: usize = 32;
/// The bit of a tag that says its content is more values.
const CONSTRUCTED: u8 = 0x20;
const OCTET_STRING: u8 = 0x04;
const STRING_IN_PIECES: u8 = OCTET_STRING | CONSTRUCTED;
const UNSTATED_LENGTH: u8 = 0x80;
const END_OF_CONTENT: [u8; 2] = [0, 0];

/// The first value in the bytes, with every length stated and every string whole.
pub fn to_der(mut ber: &[u8]) -> Option<Vec<u8>> {
    let (tag, content) = take_value(&mut ber, 0)?;
    encoded(tag, &content)
}

/// The tag and the content of the next value.
fn take_value(ber: &mut &[u8], depth: usize) -> Option<(u8, Vec<u8>)> {
    let &[tag, length] = ber.split_off(..2)? else {
        return None;
    };
    if depth > DEEPEST {
        return None;
    }

    if length == UNSTATED_LENGTH {
        let value = take_members(tag, ber, depth)?;
        *ber = ber.strip_prefix(&END_OF_CONTENT)?;
        return Some(value);
    }

    let length = take_length(length, ber)?;
    let mut content = ber.split_off(..length)?;
    if tag & CONSTRUCTED == 0 {
        return Some((tag, content.to_vec()));
    }
    take_members(tag, &mut content, depth)
}

/// A first byte under 128 is the length. Any other says how many bytes the length takes.
fn take_length(first: u8, ber: &mut &[u8]) -> Option<usize> {
    if first < UNSTATED_LENGTH {
        return Some(first.into());
    }

    let mut length = 0_usize;
    for &byte in ber.split_off(..usize::from(first - UNSTATED_LENGTH))? {
        length = length.checked_mul(256)? + usize::from(byte);
    }
    Some(length)
}

fn take_members(tag: u8, ber: &mut &[u8], depth: usize) -> Option<(u8, Vec<u8>)> {
    let mut content = Vec::new();
    while !ber.is_empty() && !ber.starts_with(&END_OF_CONTENT) {
        let (member_tag, member) = take_value(ber, depth + 1)?;
        if tag == STRING_IN_PIECES {
            content.extend(member);
        } else {
            content.extend(encoded(member_tag, &member)?);
        }
    }

    let tag = if tag == STRING_IN_PIECES {
        OCTET_STRING
    } else {
        tag
    };
    Some((tag, content))
}

fn encoded(tag: u8, content: &[u8]) -> Option<Vec<u8>> {
    let length = Length::try_from(content.len()).ok()?.to_der().ok()?;
    Some([&[tag], &length[..], content].concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lengths_are_stated_and_strings_are_joined() {
        let ber = [
            0x30, 0x80, 0x02, 1, 7, 0x24, 0x80, 4, 1, b'a', 4, 0x81, 2, b'b', b'c', 0, 0, 0, 0,
        ];
        assert_eq!(
            to_der(&ber).unwrap(),
            [0x30, 8, 0x02, 1, 7, 4, 3, b'a', b'b', b'c']
        );

        assert_eq!(to_der(&ber[..ber.len() - 1]), None);
        assert_eq!(to_der(&[0x30, 0x80].repeat(10_000)), None);
    }
}
