//! A run of words on a page that belong together, as those in a spreadsheet's cell do.

use crate::model::Area;
use crate::pdf::pages::PrintedWord;
use crate::read::form::Look;

#[derive(Clone)]
pub struct Passage<'a> {
    pub text: String,
    pub words: Vec<&'a PrintedWord>,
    pub area: Area,
    /// The size of its type.
    pub size: f32,
    pub look: Look,
    /// The ruled box that it stands in, where nothing stands beside it there.
    pub frame: Option<Area>,
    /// Whether it is all that its frame holds.
    pub fills_frame: bool,
}

impl<'a> Passage<'a> {
    /// `words` is on one line, from left to right, and is not empty.
    pub fn of(words: Vec<&'a PrintedWord>) -> Self {
        let mut text = String::new();
        let mut area = words[0].area;
        let mut size = 0.0_f32;
        for word in &words {
            // Letters in another font or on another baseline may still be of one word.
            if !text.is_empty() && word.area.left - area.right > 0.1 * word.size() {
                text.push(' ');
            }
            text.push_str(&word.text);
            area = area.joined(word.area);
            size = size.max(word.size());
        }

        let text = text
            .trim_start_matches(": ")
            .trim_end_matches("..")
            .trim_end_matches(['*', '†', '‡'])
            .trim_matches(['…', ' '])
            .to_owned();
        Self {
            look: Look::of_text(&text),
            text,
            words,
            area,
            size,
            frame: None,
            fills_frame: false,
        }
    }

    /// Takes in the line under it, with `between` where the line ended.
    pub fn continue_with(&mut self, lower: Self, between: &str) {
        self.text = format!("{}{between}{}", self.text, lower.text);
        self.look = Look::of_text(&self.text);
        self.words.extend(lower.words);
        self.area = self.area.joined(lower.area);
    }

    /// Whether it can only be a value, and never a label.
    pub fn is_value(&self) -> bool {
        self.look.is_value() && !matches!(self.look, Look::Butt | Look::Class)
    }

    /// Whether it is running text of three lines or more.
    pub fn is_a_paragraph(&self) -> bool {
        self.words.len() >= 20 && self.area.height() > 2.8 * self.size
    }

    pub fn is_level_with(&self, other: &Self) -> bool {
        self.area.shared_height(other.area) > 0.4 * self.size.min(other.size)
    }

    pub fn is_set_like(&self, other: &Self) -> bool {
        (self.size - other.size).abs() < 0.08 * self.size
            && self.words[0].color == other.words[0].color
    }

    /// Where it stands from side to side, which for a ruled cell is between its rules.
    pub fn breadth(&self) -> Area {
        self.frame.unwrap_or(self.area)
    }
}
