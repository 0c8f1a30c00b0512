//! Finds the ruled cell that each passage stands in, and makes one passage of a cell's lines.

use super::passage::Passage;
use super::ruling::Ruling;
use crate::model::Area;
use crate::read::form::Look;
use crate::support::group;

/// A box with more lines than this is a panel, and no cell.
const MOST_LINES: usize = 5;

/// What one ruled box holds, from the top down.
struct FramedText<'a> {
    frame: Area,
    lines: Vec<Passage<'a>>,
}

impl FramedText<'_> {
    fn is_one_stack(&self) -> bool {
        let is_beside = |pair: &[Passage]| pair[0].is_level_with(&pair[1]);
        let stays_inside =
            |line: &Passage| line.area.shared_width(self.frame) > 0.9 * line.area.width();
        !self.lines.windows(2).any(is_beside) && self.lines.iter().all(stays_inside)
    }

    /// The boxes of a form's fields may seem to frame the labels between them.
    fn labels_several(&self, values: &[Passage]) -> bool {
        let has_own_value = |line: &&Passage| {
            let is_just_after = |value: &Passage| {
                (0.0..2.0 * line.size).contains(&(value.area.left - self.frame.right))
            };
            line.text.starts_with(char::is_uppercase)
                && values
                    .iter()
                    .any(|value| is_just_after(value) && value.is_level_with(line))
        };
        self.lines.iter().filter(has_own_value).count() > 1
    }

    /// A table may have lines between its columns and none between its rows.
    fn has_rows(&self) -> bool {
        let figures = self.lines.iter().filter(|line| line.look.is_figure());
        let labeled = self.lines.iter().filter(|line| line.text.contains(':'));
        figures.count() > 1 || labeled.count() > 1 || self.lines.len() > MOST_LINES
    }
}

pub fn settle<'a>(passages: Vec<Passage<'a>>, ruling: &Ruling) -> Vec<Passage<'a>> {
    let mut settled = Vec::new();
    let mut framed = Vec::new();
    let mut values = passages.clone();
    values.retain(Passage::is_value);

    for passage in passages {
        match ruling.frame_around(passage.area) {
            Some(frame) => framed.push((frame, passage)),
            None => settled.push(passage),
        }
    }

    let corner = |(frame, _): &(Area, Passage)| Some((frame.left.to_bits(), frame.top.to_bits()));
    let mut boxes = Vec::new();
    for in_one in group::by_key(framed, corner) {
        boxes.push(FramedText {
            frame: in_one[0].0,
            lines: in_one.into_iter().map(|(_, passage)| passage).collect(),
        });
    }

    let with_rows: Vec<Area> = boxes
        .iter()
        .filter(|text| text.has_rows())
        .map(|text| text.frame)
        .collect();
    for text in boxes {
        let frame = text.frame;
        let is_beside = |other: &Area| (other.top, other.bottom) == (frame.top, frame.bottom);
        if !text.is_one_stack() || text.labels_several(&values) {
            settled.extend(text.lines);
        } else if text.lines.len() > 1 && with_rows.iter().any(is_beside) {
            settled.extend(text.lines.into_iter().map(|line| Passage {
                frame: Some(frame),
                ..line
            }));
        } else {
            settled.extend(joined(text.lines).map(|passage| Passage {
                frame: Some(frame),
                fills_frame: frame.height() < (MOST_LINES + 3) as f32 * passage.size,
                ..passage
            }));
        }
    }
    settled
}

/// A label keeps a line of its own over its value, as it would in a spreadsheet's cell.
fn joined(mut lines: Vec<Passage<'_>>) -> Option<Passage<'_>> {
    // A caption may stand under its value.
    if let [value, caption] = &lines[..]
        && value.is_value()
        && caption.look == Look::Words
        && caption.size < 0.9 * value.size
    {
        lines.swap(0, 1);
    }

    let mut lines = lines.into_iter();
    let mut whole = lines.next()?;
    for line in lines {
        let between = if is_value_of(&whole, &line) {
            "\n"
        } else {
            " "
        };
        whole.continue_with(line, between);
    }
    Some(whole)
}

/// The 1 under "Pitot" and the 20 psi under "Flow at" are more of a column's head.
fn is_value_of(label: &Passage, line: &Passage) -> bool {
    let is_unfinished = label.text.ends_with(" at") || label.text.ends_with('@');
    let is_more_head = match line.look {
        Look::Figure { size, unit: None } => size.fract() == 0.0 && size < 7.0,
        _ => line.text.starts_with("20 ") || line.text.starts_with('('),
    };
    let is_set_apart = !label.is_set_like(line);
    !is_unfinished && !label.is_value() && (is_set_apart || (line.is_value() && !is_more_head))
}
