//! Choices whose options stand in cells of their own, with a tick box or an X to pick one.
//!
//! Each choice is reduced to its marked option, which then reads like any value. An unmarked choice
//! is no choice, so all of its options go.

use super::neighbors::Surface;
use super::piece::Piece;
use crate::read::form::look::Look;
use crate::read::ledger::Reason;
use crate::read::text::choice;
use crate::read::text::unit::Dimension;

/// Marks further than this many lines under an option are not its own.
const MOST_ROWS: f32 = 8.0;

/// The kinds of thing that a choice is among.
#[derive(Clone, Copy, PartialEq)]
enum Family {
    Butt,
    Bore,
    Coefficient,
    YesNo,
    Unit(Dimension),
    /// Any other words, which are options only where each has a box.
    Other,
}

fn family(piece: &Piece) -> Option<Family> {
    if piece.own_label.is_some() {
        return None;
    }
    match piece.look {
        Look::Butt => Some(Family::Butt),
        _ if is_coefficient(piece) => Some(Family::Coefficient),
        look if look.is_bore() => Some(Family::Bore),
        Look::Unit(unit) => Some(Family::Unit(unit.dimension)),
        Look::Words if choice::yes_or_no(&piece.text()).is_some() => Some(Family::YesNo),
        Look::Words | Look::Code | Look::Figures => Some(Family::Other),
        _ => None,
    }
}

fn is_coefficient(piece: &Piece) -> bool {
    matches!(piece.look, Look::Figure { size, unit: None } if (0.5..1.0).contains(&size))
}

fn is_box(piece: &Piece) -> bool {
    matches!(piece.look, Look::Mark(_)) && piece.own_label.is_none()
}

/// What a choice comes to.
#[derive(Default)]
struct Resolution {
    /// The boxes and the options, which all go.
    removed: Vec<usize>,
    chosen: Vec<MarkedOption>,
    /// Whether the options stand one under another, so that their label may be beside any of them.
    is_list: bool,
}

struct MarkedOption {
    option: usize,
    /// The piece in whose place it comes back.
    place: usize,
}

impl Resolution {
    fn take(&mut self, surface: &Surface, option: usize, mark: Option<usize>, place: usize) {
        self.removed.push(option);
        self.removed.extend(mark);
        if mark.is_some_and(|mark| surface[mark].look == Look::Mark(true)) {
            self.chosen.push(MarkedOption { option, place });
        }
    }
}

pub fn resolve(surface: &mut Surface) {
    if !surface.pieces.iter().any(is_box) {
        return;
    }

    let mut finder = ChoiceFinder {
        surface,
        is_settled: vec![false; surface.pieces.len()],
    };
    let mut resolutions = Vec::new();
    for index in surface.indexes() {
        let Some(resolution) = finder.choice_from(index) else {
            continue;
        };
        for &settled in &resolution.removed {
            finder.is_settled[settled] = true;
        }
        resolutions.push(resolution);
    }

    let is_removed = finder.is_settled;
    let chosen = take_chosen(surface, &resolutions);
    surface.remove(&is_removed);
    surface.pieces.extend(chosen);
    surface.put_in_order();
}

/// Returns the marked options, and passes over the others.
fn take_chosen<'a>(surface: &mut Surface<'a>, resolutions: &[Resolution]) -> Vec<Piece<'a>> {
    let mut pieces = Vec::new();

    for resolution in resolutions {
        for &index in &resolution.removed {
            let is_chosen = resolution
                .chosen
                .iter()
                .any(|chosen| chosen.option == index);
            if !is_chosen {
                surface.pass_over(surface[index].cell, Reason::UnmarkedChoice);
            }
        }

        for chosen in &resolution.chosen {
            let mut piece = surface[chosen.option].clone();
            piece.is_chosen = true;
            piece.bounds = surface[chosen.place].bounds;
            if resolution.is_list {
                for &other in &resolution.removed {
                    piece.bounds = piece.bounds.joined(surface[other].bounds);
                }
            }
            pieces.push(piece);
        }
    }
    pieces
}

struct ChoiceFinder<'s, 'a> {
    surface: &'s Surface<'a>,
    /// For each piece, whether an earlier choice has taken it.
    is_settled: Vec<bool>,
}

impl ChoiceFinder<'_, '_> {
    /// The choice whose first option this is.
    fn choice_from(&self, first: usize) -> Option<Resolution> {
        if self.is_settled[first] || family(&self.surface[first]).is_none() {
            return None;
        }

        if family(&self.surface[first]) == Some(Family::Other) {
            return self.each_with_a_box(first);
        }

        let options = self.options_along(first);
        if options.len() > 1
            && let Some(resolution) = self.beside(&options).or_else(|| self.under(&options))
        {
            return Some(resolution);
        }
        self.in_a_list(first)
    }

    /// Options of any kind on one line, with a box before each and nothing else between.
    fn each_with_a_box(&self, first: usize) -> Option<Resolution> {
        let mut resolution = Resolution::default();
        resolution.take(self.surface, first, Some(self.box_before(first)?), first);

        for pair in self.surface.rightward(first).chunks_exact(2) {
            let (mark, option) = (pair[0], pair[1]);
            if !is_box(&self.surface[mark]) || family(&self.surface[option]).is_none() {
                break;
            }
            resolution.take(self.surface, option, Some(mark), option);
        }
        (resolution.removed.len() > 2).then_some(resolution)
    }

    /// This option and those that follow it on its line, with only boxes between them.
    fn options_along(&self, first: usize) -> Vec<usize> {
        let mut options = vec![first];
        for index in self.surface.rightward(first) {
            if is_box(&self.surface[index]) {
                continue;
            }
            if !self.is_another_option(&options, index) {
                break;
            }
            options.push(index);
        }
        options
    }

    /// Options are of one family, and no two are the same.
    fn is_another_option(&self, options: &[usize], index: usize) -> bool {
        let piece = &self.surface[index];
        family(piece) == family(&self.surface[options[0]])
            && options
                .iter()
                .all(|&other| self.surface[other].text() != piece.text())
    }

    /// The first of these pieces, if it is a box that no other choice has taken.
    fn free_box(&self, pieces: &[usize]) -> Option<usize> {
        let first = *pieces.first()?;
        (is_box(&self.surface[first]) && !self.is_settled[first]).then_some(first)
    }

    fn box_before(&self, option: usize) -> Option<usize> {
        self.free_box(&self.surface.leftward(option))
    }

    fn box_after(&self, option: usize) -> Option<usize> {
        self.free_box(&self.surface.rightward(option))
    }

    /// Options on one line, each with its box before it or each with its box after it.
    fn beside(&self, options: &[usize]) -> Option<Resolution> {
        let has_box =
            |&option: &usize| self.box_before(option).or(self.box_after(option)).is_some();
        if !options.iter().any(has_box) {
            return None;
        }

        let do_boxes_come_first = self.do_boxes_come_first(options);
        let mut resolution = Resolution::default();
        for &option in options {
            let mark = if do_boxes_come_first {
                self.box_before(option)
            } else {
                self.box_after(option)
            };
            resolution.take(self.surface, option, mark, option);
        }
        Some(resolution)
    }

    fn do_boxes_come_first(&self, options: &[usize]) -> bool {
        let first = options[0];
        if self.box_before(first).is_some() {
            return true;
        }
        if self.box_after(options[options.len() - 1]).is_some() {
            return false;
        }

        // A lone X between two options may touch just one of them.
        let touch = |left: usize, right: usize| {
            self.surface[left]
                .bounds
                .touches_from_left(self.surface[right].bounds)
        };
        let mut touches_next = false;
        let mut touches_previous = false;
        for &option in options {
            touches_next |= self
                .box_before(option)
                .is_some_and(|mark| touch(mark, option));
            touches_previous |= self
                .box_after(option)
                .is_some_and(|mark| touch(option, mark));
        }
        if touches_next != touches_previous {
            return touches_next;
        }

        // Otherwise an empty cell before the first option is its box.
        let label = self.surface.leftward(first).first().copied();
        label.is_none_or(|label| !touch(label, first))
    }

    /// Options that head columns, with an X under one of them on each row.
    fn under(&self, options: &[usize]) -> Option<Resolution> {
        let mut resolution = Resolution::default();
        let mut has_marks = false;

        for &option in options {
            let head = self.surface[option].bounds;
            resolution.removed.push(option);

            // A butt type may have its coefficient under it, before the marks.
            let coefficient = self.surface.directly_under(option).filter(|&under| {
                self.surface[option].look == Look::Butt && is_coefficient(&self.surface[under])
            });
            resolution.removed.extend(coefficient);

            for index in self.surface.downward(coefficient.unwrap_or(option)) {
                let piece = &self.surface[index];
                let is_cut_off = self.surface.empty_lines_between(head, piece.bounds) > 0.9;
                if !is_box(piece) || is_cut_off || head.lines_to(piece.bounds) > MOST_ROWS {
                    break;
                }
                has_marks = true;
                resolution.take(self.surface, option, Some(index), index);
            }
        }
        has_marks.then_some(resolution)
    }

    /// Options one under another, with boxes down one side of them.
    fn in_a_list(&self, first: usize) -> Option<Resolution> {
        let mut options = vec![first];
        while let Some(next) = self.surface.directly_under(options[options.len() - 1])
            && self.is_another_option(&options, next)
        {
            options.push(next);
        }

        // In a table of outlets, a mark beside a figure may answer another column, as "Pumper".
        let is_among_figures = |&option: &usize| self.is_on_a_row_of_figures(option);
        if options.len() < 2 || options.iter().any(is_among_figures) {
            return None;
        }

        let mut resolution = Resolution {
            is_list: true,
            ..Resolution::default()
        };
        let mut has_boxes = false;
        for &option in &options {
            // A list of butt types may have each one's coefficient between it and its box.
            let next = self.surface.rightward(option).first().copied();
            let coefficient = next.filter(|&next| is_coefficient(&self.surface[next]));
            let mark = self
                .box_before(option)
                .or(self.box_after(coefficient.unwrap_or(option)));

            has_boxes |= mark.is_some();
            resolution.take(self.surface, option, mark, option);
            if let Some(coefficient) = coefficient {
                resolution.take(self.surface, coefficient, mark, coefficient);
            }
        }
        has_boxes.then_some(resolution)
    }

    fn is_on_a_row_of_figures(&self, option: usize) -> bool {
        for index in self.surface.rightward(option) {
            let look = self.surface[index].look;
            if !look.is_value() {
                break;
            }
            if look.is_figure() && !is_coefficient(&self.surface[index]) {
                return true;
            }
        }
        false
    }
}
