//! Joins the lines of a paragraph, and of a label or a column's head that takes more than one.

use super::passage::Passage;
use super::ruling::Ruling;
use crate::model::Area;
use crate::read::form::Look;

/// A line with this many words may be a paragraph's.
const FEWEST_IN_A_PARAGRAPH: usize = 7;
/// How many passages further down the next line is looked for.
const REACH: usize = 60;
/// No label ends with one of these.
const LINKING_WORDS: [&str; 9] = ["in", "of", "for", "the", "and", "with", "to", "from", "per"];

pub fn join<'a>(mut passages: Vec<Passage<'a>>, ruling: &Ruling, sheet: Area) -> Vec<Passage<'a>> {
    passages.sort_by(|one, other| one.area.top.total_cmp(&other.area.top));

    // Every pair is judged before any is joined, so that each line is seen as it was printed.
    let page = PageText {
        passages: &passages,
        ruling,
        sheet,
    };
    let mut next_lines: Vec<Option<usize>> = (0..passages.len())
        .map(|upper| page.next_line(upper))
        .collect();

    let mut waiting: Vec<Option<Passage>> = passages.into_iter().map(Some).collect();
    let mut joined = Vec::new();
    for first in 0..waiting.len() {
        let Some(mut whole) = waiting[first].take() else {
            continue;
        };

        let mut last = first;
        while let Some(next) = next_lines[last].take()
            && let Some(line) = waiting[next].take()
        {
            add_line(&mut whole, line);
            last = next;
        }
        joined.push(whole);
    }
    joined
}

fn add_line<'a>(whole: &mut Passage<'a>, line: Passage<'a>) {
    let Some(before_hyphen) = whole.text.strip_suffix('-') else {
        return whole.continue_with(line, " ");
    };

    // "pres-" and "sure" are one word, where "H-" and "12" keep their hyphen.
    if before_hyphen.ends_with(char::is_lowercase) && line.text.starts_with(char::is_lowercase) {
        whole.text.pop();
    }
    let between = if whole.text.ends_with(" -") { " " } else { "" };
    whole.continue_with(line, between);
}

struct PageText<'p, 'a> {
    /// From the top down.
    passages: &'p [Passage<'a>],
    ruling: &'p Ruling,
    sheet: Area,
}

impl<'a> PageText<'_, 'a> {
    /// The line that goes on from this one.
    fn next_line(&self, index: usize) -> Option<usize> {
        let upper = &self.passages[index];
        let next = self.under(index)?;
        let lower = &self.passages[next];

        let is_free = !upper.fills_frame && !lower.fills_frame;

        // In a scan, the size of a short line's type is only a guess.
        let leeway = if lower.text.starts_with(char::is_lowercase) {
            0.45
        } else {
            0.2
        };
        let is_as_large = (upper.size - lower.size).abs() < leeway * upper.size;
        if !is_free || !is_as_large || self.ruling.divides(upper.area, lower.area) {
            return None;
        }

        let goes_on = self.is_a_paragraph(index, next) || self.is_a_wrapped_label(index, next);
        goes_on.then_some(next)
    }

    fn under(&self, index: usize) -> Option<usize> {
        let upper = &self.passages[index];
        let is_under = |&other: &usize| {
            let lower = &self.passages[other];
            !lower.is_level_with(upper) && lower.area.shared_width(upper.area) > 0.0
        };
        (index + 1..self.passages.len()).take(REACH).find(is_under)
    }

    /// The others on a passage's line.
    fn beside(&self, index: usize) -> Vec<&Passage<'a>> {
        let own = &self.passages[index];
        let near = index.saturating_sub(REACH)..(index + REACH).min(self.passages.len());
        near.filter(|&other| other != index && self.passages[other].is_level_with(own))
            .map(|other| &self.passages[other])
            .collect()
    }

    fn is_a_paragraph(&self, index: usize, next: usize) -> bool {
        let (upper, lower) = (&self.passages[index], &self.passages[next]);
        let size = upper.size;
        let is_close = lower.area.top - upper.area.bottom < 1.05 * size;
        let is_in_line = (-4.0 * size..2.5 * size).contains(&(lower.area.left - upper.area.left));
        if upper.words.len() < FEWEST_IN_A_PARAGRAPH || !is_close || !is_in_line {
            return false;
        }

        // A line ends where its next word would not have fitted.
        let next_word = lower.words[0].area.width();
        let is_mid_sentence = lower.text.starts_with(char::is_lowercase)
            || (lower.words.len() > 4 && !lower.text.starts_with(char::is_uppercase));
        let margin = if is_mid_sentence {
            lower.area.right
        } else {
            self.right_margin(upper)
        };
        let is_full = upper.area.right + next_word + 2.0 * size > margin;

        // Long labels one under another each have a value after them.
        let has_a_value = |index: usize| {
            let own = self.passages[index].area;
            self.beside(index)
                .iter()
                .any(|other| other.is_value() && other.area.left > own.right)
        };
        let has_a_label = lower
            .text
            .split(' ')
            .take(4)
            .any(|word| word.ends_with(':'));
        let are_fields = (has_a_value(index) || has_a_value(next) || has_a_label)
            && !lower.text.starts_with(char::is_lowercase);
        is_full && !are_fields && !upper.text.ends_with(':')
    }

    /// The end of the longest line that begins where this one does. It is at least three quarters
    /// across the page, in case every line is short.
    fn right_margin(&self, line: &Passage) -> f32 {
        let is_in_line =
            |other: &&Passage| (other.area.left - line.area.left).abs() < 3.0 * line.size;
        let ends = self
            .passages
            .iter()
            .filter(is_in_line)
            .map(|other| other.area.right);
        ends.fold(0.75 * self.sheet.right, f32::max)
    }

    fn is_a_wrapped_label(&self, index: usize, next: usize) -> bool {
        let (upper, lower) = (&self.passages[index], &self.passages[next]);
        let size = upper.size;
        let offsets = [
            upper.area.left - lower.area.left,
            upper.area.middle_x() - lower.area.middle_x(),
            upper.area.right - lower.area.right,
        ];
        let is_in_line = offsets.iter().any(|offset| offset.abs() < 0.4 * size);
        let widest_gap = if lower.text.starts_with(char::is_lowercase) {
            0.8
        } else {
            0.55
        };
        let is_close = lower.area.top - upper.area.bottom < widest_gap * size;
        if !is_in_line || !is_close || upper.is_value() || upper.text.ends_with(':') {
            return false;
        }

        let (by_upper, by_lower) = (self.beside(index), self.beside(next));
        let has_value = |line: &[&Passage]| line.iter().any(|other| other.is_value());
        let is_unfinished = upper.text.ends_with(" at") || upper.text.ends_with('@');
        if lower.is_value() {
            return is_unfinished && !has_value(&by_upper) && lower.text.starts_with("20");
        }

        if self.reads_on(index, next) {
            return true;
        }

        // The heads of a table with no lines between its columns.
        let are_heads = by_upper.len().max(by_lower.len()) >= 2
            && !has_value(&by_upper)
            && !self.has_figures(&by_lower);
        are_heads && lower.look != Look::Butt && self.heads_figures(next)
    }

    /// Whether the wording shows two lines to be one label. Two labels would each have a value.
    fn reads_on(&self, index: usize, next: usize) -> bool {
        let (upper, lower) = (&self.passages[index], &self.passages[next]);
        let values = [index, next].map(|line| self.value_after(line));
        if matches!(values, [Some(one), Some(other)] if one != other) {
            return false;
        }

        // A row of units may stand under a table's heads, but it has no values on it.
        if lower.look.is_unit() {
            let is_among_values = self.beside(next).iter().any(|other| other.is_value());
            return values[0].is_none() && is_among_values && upper.is_set_like(lower);
        }

        let last_word = upper.text.rsplit(' ').next().unwrap_or_default();
        let is_open = upper.text.ends_with(',') || LINKING_WORDS.contains(&last_word);
        let is_its_rest = lower
            .text
            .starts_with(|first: char| first.is_lowercase() || first == '(');
        is_its_rest || (is_open && upper.is_set_like(lower))
    }

    /// Where the next passage on its line stands, if that is a value.
    fn value_after(&self, index: usize) -> Option<Area> {
        let own = self.passages[index].area;
        let mut after = self.beside(index);
        after.retain(|other| other.area.left > own.left);

        let next = after
            .into_iter()
            .min_by(|one, other| one.area.left.total_cmp(&other.area.left));
        next.filter(|next| next.is_value()).map(|value| value.area)
    }

    /// "20 psi" may be the end of a head.
    fn has_figures(&self, line: &[&Passage]) -> bool {
        line.iter()
            .any(|other| other.is_value() && !other.text.starts_with("20 "))
    }

    /// Whether a value stands under this line, with at most two more lines of head between.
    fn heads_figures(&self, mut index: usize) -> bool {
        for _ in 0..3 {
            let Some(next) = self.under(index) else {
                return false;
            };
            if self.passages[next].is_value() {
                return true;
            }
            if self.has_figures(&self.beside(next)) {
                return false;
            }
            index = next;
        }
        false
    }
}
