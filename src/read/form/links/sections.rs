//! The headings of a form, and the part of it that each one governs.

use super::link::Links;
use crate::model::Field;
use crate::read::form::bounds::Bounds;
use crate::read::form::bounds::{UNDER_ONE, UNDER_TWO};
use crate::read::form::label::{GroupKind, Label, Tags};
use crate::read::form::look::Look;
use crate::read::form::surface::{Piece, Surface};
use crate::read::ledger::Reason;
use crate::read::text::choice::is_among;

pub struct FormSection {
    pub heading: usize,
    /// What the heading says of everything under it.
    pub tags: Tags,
    /// Whether it stands over the form's first field, and so may be just the form's title.
    pub is_at_top: bool,
    area: Bounds,
}

pub struct Sections(Vec<FormSection>);

impl Sections {
    pub fn of(surface: &Surface, links: &Links) -> Self {
        let mut is_a_label = vec![false; surface.pieces.len()];
        for link in links.all() {
            for index in link.adjacent_label().into_iter().chain(link.head) {
                is_a_label[index] = true;
            }
        }
        for head in links.heads() {
            is_a_label[head] = true;
        }

        let mut headings = Vec::new();
        let mut first_field = None;
        for (index, piece) in surface.pieces.iter().enumerate() {
            // "Chart for 2.5 in, C = 0.9" has a value in it, and is a heading all the same.
            let heads_a_chart = matches!(
                piece.label.tags.aside,
                Some(Reason::Legend | Reason::CurveTable)
            );
            if piece.own_label.is_some() && heads_a_chart {
                headings.push(index);
                continue;
            }
            if is_a_label[index] || piece.own_label.is_some() {
                if piece.label.field().is_some() {
                    first_field.get_or_insert(index);
                }
                continue;
            }

            let is_in_a_table = links
                .tables
                .iter()
                .any(|table| table.head_over(piece, surface).is_some());
            if !is_in_a_table && looks_like_a_heading(surface, index) {
                headings.push(index);
            }
        }

        let mut sections = Vec::new();
        for &heading in &headings {
            sections.push(FormSection {
                heading,
                tags: inherited(surface[heading].label.tags),
                is_at_top: first_field.is_none_or(|first| heading < first),
                area: area_of(surface, heading, &headings),
            });
        }
        Self(sections)
    }

    pub fn is_heading(&self, index: usize) -> bool {
        self.0.iter().any(|section| section.heading == index)
    }

    /// The sections that something is in, innermost first.
    pub fn around(&self, bounds: Bounds) -> impl Iterator<Item = &FormSection> {
        self.0
            .iter()
            .rev()
            .filter(move |section| section.contains(bounds))
    }
}

impl FormSection {
    fn contains(&self, bounds: Bounds) -> bool {
        let area = self.area;
        (area.left - 0.1..area.right - 0.1).contains(&bounds.left)
            && (area.top - 0.1..area.bottom - 0.1).contains(&bounds.top)
    }
}

fn looks_like_a_heading(surface: &Surface, index: usize) -> bool {
    let piece = &surface[index];
    let label = &piece.label;
    if !piece.is_words() || is_a_blank_field(label) || piece.text().ends_with('?') {
        return false;
    }
    if label.is_sentence && !begins_an_example(surface, &piece.text()) {
        return false;
    }

    let is_an_option = piece.is_chosen && label.tags.group.is_none();
    if is_an_option || is_beside_a_field(surface, index) || is_a_blank_row(surface, index) {
        return false;
    }
    if inherited(label.tags) != Tags::default() {
        return true;
    }

    // Two plain texts side by side are more likely a label and its answer.
    let is_paired = |other: &Piece| {
        other.is_plain_words() && piece.bounds.columns_between(other.bounds) < UNDER_ONE
    };
    if surface.before(index).is_some_and(is_paired) || surface.after(index).is_some_and(is_paired) {
        return false;
    }

    let text = piece.text();
    let stands_out = surface.directly_over(index).is_none()
        || text == text.to_uppercase()
        || piece.bounds.width() > 2.5;
    stands_out && !label.ends_with_colon
}

/// A remark after a value, an answer after a colon and a step's number before a label head nothing.
fn is_beside_a_field(surface: &Surface, index: usize) -> bool {
    let piece = &surface[index];
    let first_word = piece.text().split(' ').next().map(str::to_lowercase);
    if first_word.as_deref() == Some("step") && surface.after(index).is_some_and(Piece::is_words) {
        return true;
    }

    let Some(left) = surface.before(index) else {
        return false;
    };
    let is_a_bullet =
        left.look == Look::Mark(true) || (left.text().len() == 1 && !left.has_figure());
    let is_in_a_field = left.label.ends_with_colon || (!left.is_words() && !is_a_bullet);
    is_in_a_field && left.bounds.touches_from_left(piece.bounds)
}

/// "Outlet 3" straight under "Outlet 2" names a row that was not used.
fn is_a_blank_row(surface: &Surface, index: usize) -> bool {
    let number = |index: usize| surface[index].label.tags.group.map(|group| group.number);
    let number_over = surface.directly_over(index).and_then(number);
    let is_in_line = surface
        .directly_over(index)
        .is_some_and(|over| surface[over].label.field() == surface[index].label.field());
    is_in_line && number_over.is_some_and(|over| number(index) == Some(over + 1))
}

/// A sentence may only mention an example that stands somewhere else.
fn begins_an_example(surface: &Surface, sentence: &str) -> bool {
    let heads_one = |piece: &Piece| {
        piece.label.tags.aside == Some(Reason::Example)
            && !piece.label.is_sentence
            && piece.is_words()
    };
    if sentence.starts_with("The ") && surface.pieces.iter().any(heads_one) {
        return false;
    }

    let is_telling = |word: &str| is_among(&["example", "sample"], word.trim_matches([':', ',']));
    let opening: Vec<&str> = sentence.split(' ').take(3).collect();
    opening.iter().copied().take(2).any(is_telling) && !opening.contains(&"column")
}

/// A field that was left blank has no value beside it, just as a heading has none.
fn is_a_blank_field(label: &Label) -> bool {
    if label.could_qualify() {
        return false;
    }

    let tags = label.tags;
    let heads_a_chart = matches!(tags.aside, Some(Reason::Legend | Reason::CurveTable));
    let has_own_unit = label.unit.is_some() && !tags.is_projected && !heads_a_chart;
    let asks_for_a_value = label.ends_with_colon || has_own_unit;
    let says_whose = tags.aside.is_some() || tags.is_projected || tags.role.is_some();
    asks_for_a_value || !says_whose
}

/// The tags that hold for what is under a heading. "Totals" does not make each figure a total.
fn inherited(tags: Tags) -> Tags {
    Tags {
        aside: tags.aside.filter(|reason| *reason != Reason::Working),
        role: tags.role,
        group: tags.group,
        is_projected: tags.is_projected,
        is_other_subject: tags.is_other_subject,
        is_of_sprinklers: tags.is_of_sprinklers,
        outlet_count: tags.outlet_count,
        ..Tags::default()
    }
}

/// From the heading to the next one beside it, and down to the next one or to an empty line.
fn area_of(surface: &Surface, heading: usize, headings: &[usize]) -> Bounds {
    let own = surface[heading].bounds;
    let mut area = Bounds {
        right: right_edge(surface, heading, headings),
        bottom: f32::MAX,
        ..own
    };

    for &other in headings {
        let other = surface[other].bounds;
        let is_lower = other.top >= own.bottom - 0.1;
        let is_in_line =
            other.starts_with(own) || (other.left < own.left && other.is_aligned_with(own));

        // One heading may stand straight over another, as a hydrant's does over its outlets'.
        if is_lower && is_in_line && !own.touches_from_above(other) {
            area.bottom = area.bottom.min(other.top);
        }
    }

    let mut filled = own;
    let mut has_residual = false;
    for piece in &surface.pieces[heading + 1..] {
        if !area.is_aligned_with(piece.bounds) {
            continue;
        }
        // One empty line may set the heading off, or keep an outlet's panel level with the next.
        let is_in_step = surface[heading].label.tags.group.is_some()
            && surface.empty_lines_between(filled, piece.bounds) < UNDER_ONE;
        // A run's table may be set off from its residual.
        let heads_a_run = surface[heading]
            .label
            .tags
            .group
            .is_some_and(|group| group.kind == GroupKind::Point);
        let is_its_residual =
            heads_a_run && !has_residual && piece.label.field() == Some(Field::Residual);
        has_residual |= piece.label.field() == Some(Field::Residual);

        let most_empty = if filled == own || is_in_step || is_its_residual {
            UNDER_TWO
        } else {
            UNDER_ONE
        };
        if filled.lines_to(piece.bounds) > most_empty {
            area.bottom = area.bottom.min(piece.bounds.top);
            break;
        }
        filled = filled.joined(piece.bounds);
    }
    area
}

fn right_edge(surface: &Surface, heading: usize, headings: &[usize]) -> f32 {
    let own = surface[heading].bounds;
    let Some(&next) = surface.rightward(heading).first() else {
        return if own.width() > 1.5 {
            own.right
        } else {
            f32::MAX
        };
    };

    // A heading in the margin governs its own lines. One with another beside it heads a panel.
    let piece = &surface[next];
    let is_before_a_field = !headings.contains(&next)
        && own.touches_from_left(piece.bounds)
        && piece.label.field().is_some();
    if piece.own_label.is_some() || is_before_a_field {
        f32::MAX
    } else {
        piece.bounds.left
    }
}
