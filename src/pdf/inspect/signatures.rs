//! Finds a file's signatures, without judging them.

use std::ops::Range;

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;
use lopdf::{Dictionary, Document, Object};

use super::error::PdfError;
use super::lookup;

const MOST_SIGNATURES: usize = 32;
/// A byte range has four numbers. One more is read, so that a longer one is seen to be wrong.
const MOST_RANGE_NUMBERS: usize = 5;

/// A signature as the file states it.
pub struct RawSignature {
    /// The start and length of each signed part. Anything that is not an integer is given as -1.
    pub byte_range: Vec<i64>,
    /// The CMS structure, with its padding.
    pub contents: Vec<u8>,
    /// The time of signing that the PDF gives, outside the CMS structure.
    pub time: Option<Timestamp>,
    /// Whether it is of one of the two kinds from before 2008, which use SHA-1 by definition.
    pub is_of_an_old_kind: bool,
}

/// Every signature value in the file counts, whether or not a field still refers to it.
pub fn find(document: &Document) -> Result<Vec<RawSignature>, PdfError> {
    let mut signatures = Vec::new();
    for object in document.objects.values() {
        let Some(signature) = read(document, object) else {
            continue;
        };
        if signatures.len() == MOST_SIGNATURES {
            return Err(PdfError::OverLimit(format!("{MOST_SIGNATURES} signatures")));
        }
        signatures.push(signature);
    }
    Ok(signatures)
}

fn read(document: &Document, object: &Object) -> Option<RawSignature> {
    // The value is either an object of its own or written inside its field.
    let dictionary = object.as_dict().ok()?;
    let value = match dictionary.get(b"V") {
        Ok(Object::Dictionary(value)) => value,
        _ => dictionary,
    };
    let range = lookup::entry(document, value, b"ByteRange")?;

    // A document time stamp has the same form, but no person has signed it.
    let kind = lookup::name(document, value, b"SubFilter").unwrap_or_default();
    if kind == b"ETSI.RFC3161" {
        return None;
    }

    let mut byte_range = Vec::new();
    if let Object::Array(numbers) = range {
        for number in numbers.iter().take(MOST_RANGE_NUMBERS) {
            byte_range.push(number.as_i64().unwrap_or(-1));
        }
    }

    let contents = lookup::bytes(document, value, b"Contents").unwrap_or_default();
    Some(RawSignature {
        byte_range,
        contents: contents.to_vec(),
        time: signing_time(document, value),
        is_of_an_old_kind: matches!(kind, b"adbe.pkcs7.sha1" | b"adbe.x509.rsa_sha1"),
    })
}

fn signing_time(document: &Document, value: &Dictionary) -> Option<Timestamp> {
    let bytes = lookup::bytes(document, value, b"M")?;
    parse_date(std::str::from_utf8(bytes).ok()?)
}

/// Parses a date such as `D:20260514093000-04'00'`.
fn parse_date(text: &str) -> Option<Timestamp> {
    let text = text.trim_start_matches("D:");
    let (local, zone) = text.split_at_checked("YYYYMMDDHHmmSS".len())?;

    let local = DateTime::strptime("%Y%m%d%H%M%S", local).ok()?;
    parse_zone(zone)?.to_timestamp(local).ok()
}

/// Parses a zone such as `-04'00'`. One without digits, such as `Z`, is UTC.
fn parse_zone(zone: &str) -> Option<Offset> {
    let digits: String = zone.chars().filter(char::is_ascii_digit).collect();
    let hours = number_at(&digits, 0..2).unwrap_or(0);
    let minutes = number_at(&digits, 2..4).unwrap_or(0);

    let sign = if zone.starts_with('-') { -1 } else { 1 };
    Offset::from_seconds(sign * (hours * 3600 + minutes * 60)).ok()
}

fn number_at(digits: &str, place: Range<usize>) -> Option<i32> {
    digits.get(place)?.parse().ok()
}
