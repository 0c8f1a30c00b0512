//! How many outlets flowed, where that is written in words.

use crate::read::text::choice::is_among;

/// Each count in digits, with its words.
pub const COUNTS: [(&str, &[&str]); 6] = [
    ("1", &["one", "single"]),
    ("2", &["two", "both"]),
    ("3", &["three"]),
    ("4", &["four"]),
    ("5", &["five"]),
    ("6", &["six"]),
];

/// The digits that a word stands for.
pub fn in_digits(word: &str) -> Option<&'static str> {
    let (digits, _) = COUNTS.iter().find(|(_, words)| is_among(words, word))?;
    Some(digits)
}
