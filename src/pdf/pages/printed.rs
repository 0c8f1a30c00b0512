//! One page, as the rest of flowcert sees it.

use smol_str::SmolStr;

use crate::model::{Area, Upright};
use crate::support::words;

/// Its areas are those of the page turned so that most of its text is upright.
#[derive(Clone, Debug, Default)]
pub struct PrintedPage {
    /// The upright words, in the order in which they are drawn. A tick box is the word ☐ or ☒.
    pub words: Vec<PrintedWord>,
    /// The level and plumb lines. Each has no thickness.
    pub rules: Vec<Area>,
    pub sheet: Area,
    pub upright: Upright,
    /// Whether a picture takes up most of it, as on a scan.
    pub is_a_picture: bool,
}

#[derive(Clone, Debug)]
pub struct PrintedWord {
    pub text: SmolStr,
    /// As tall as its type is large, with the baseline a fifth of the way up.
    pub area: Area,
    /// Red, green and blue.
    pub color: [u8; 3],
    pub sight: Sight,
}

impl PrintedWord {
    /// The size of its type, in points.
    pub fn size(&self) -> f32 {
        self.area.height()
    }

    pub fn has_digit(&self) -> bool {
        words::has_digit(&self.text)
    }
}

/// How well a word can be seen. The worst comes last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sight {
    Clear,
    /// Other letters or small marks are drawn across it.
    Marked,
    StruckThrough,
    /// It is covered, cut off, or the color of what is behind it, at least in part.
    Hidden,
    /// It is drawn with no ink, as the text that a scanner recognizes is.
    Inkless,
}
