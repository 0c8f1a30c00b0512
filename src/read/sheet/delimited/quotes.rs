//! Deals with the quotation marks in text that people have typed by hand.

use std::borrow::Cow;

use crate::support::words;

/// A quoted cell with this many bare figures between separators is taken for swallowed rows.
const FIGURES_IN_SWALLOWED_ROWS: usize = 3;

#[derive(Clone, Copy)]
enum QuoteState {
    Outside,
    Inside,
    /// Just after a quote that closes the field, unless another follows to make a doubled quote.
    JustClosed,
}

/// Removes the spaces between a separator and an opening quote. People type `a, "b, c"`, which
/// CSV would otherwise split at the inner comma.
pub fn without_space_before(text: &str, separator: u8) -> Cow<'_, str> {
    let separator = char::from(separator);
    if !text.contains(&format!("{separator} \"")) {
        return Cow::Borrowed(text);
    }

    let mut tight = String::with_capacity(text.len());
    let mut state = QuoteState::Outside;
    for letter in text.chars() {
        match (state, letter) {
            (QuoteState::Outside, '"') => {
                // A quote in the middle of a field, such as an inch mark, opens nothing.
                let before = tight.trim_end_matches(' ');
                if before.is_empty() || before.ends_with([separator, '\n']) {
                    tight.truncate(before.len());
                    state = QuoteState::Inside;
                }
            }
            (QuoteState::Inside, '"') => state = QuoteState::JustClosed,
            (QuoteState::JustClosed, '"') => state = QuoteState::Inside,
            (QuoteState::JustClosed, _) => state = QuoteState::Outside,
            _ => {}
        }
        tight.push(letter);
    }
    Cow::Owned(tight)
}

/// Finds a quote that opens a field and takes in more than that field, and returns its offset in
/// the record's source text.
pub fn find_runaway(record: &str, separator: u8) -> Option<usize> {
    if !record.contains('"') {
        return None;
    }

    // Each turn of the loop begins at the start of a field.
    let bytes = record.as_bytes();
    let mut at = 0;
    while at < bytes.len() {
        if bytes[at] == b'"' {
            let Some(close) = closing_quote(bytes, at) else {
                return Some(at);
            };
            if swallows_lines(&record[at + 1..close], &bytes[close + 1..], separator) {
                return Some(at);
            }
            at = close;
        }

        at = find_byte(bytes, separator, at)? + 1;
    }
    None
}

/// Where the field that opens at `open` is closed. A doubled quote does not close it.
fn closing_quote(bytes: &[u8], open: usize) -> Option<usize> {
    let mut at = open + 1;
    loop {
        at = find_byte(bytes, b'"', at)?;
        if bytes.get(at + 1) != Some(&b'"') {
            return Some(at);
        }
        at += 2;
    }
}

fn find_byte(bytes: &[u8], wanted: u8, from: usize) -> Option<usize> {
    let distance = bytes[from..].iter().position(|byte| *byte == wanted)?;
    Some(from + distance)
}

/// Whether the text `inside` a pair of quotes runs over several lines by mistake. `after` is what
/// follows the closing quote.
fn swallows_lines(inside: &str, after: &[u8], separator: u8) -> bool {
    if !inside.contains('\n') {
        return false;
    }

    let ends_cleanly = match after.iter().find(|byte| **byte != b' ') {
        Some(&next) => next == separator || next == b'\n',
        None => true,
    };
    !ends_cleanly || holds_rows(inside, separator)
}

/// An inch mark on a later line can close a stray quote cleanly. Prose puts a space after its
/// commas, so several bare figures between separators show that rows were swallowed.
fn holds_rows(cell: &str, separator: u8) -> bool {
    let mut figures = 0;
    for line in cell.split('\n') {
        // The first piece of a line follows no separator.
        for piece in line.split(char::from(separator)).skip(1) {
            if is_bare_figure(piece) {
                figures += 1;
            }
        }
    }
    figures >= FIGURES_IN_SWALLOWED_ROWS
}

/// Whether this is a number or a date, with no space before it.
fn is_bare_figure(piece: &str) -> bool {
    words::starts_with_digit(piece)
        && piece
            .bytes()
            .all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b',' | b'/' | b'-'))
}
