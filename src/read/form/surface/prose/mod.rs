//! Readings in the sentences of a letter: "The static pressure was 72 psi."
//!
//! Instructions and requirements have the same words. So a sentence is asked only for what no label
//! asks for, and every value that comes from one counts as a guess.

mod date;
mod figures;
mod hydrants;
mod sentence;

use super::inline::InlinePair;
use super::neighbors::Surface;
use super::piece::Piece;
use crate::model::Field;
use crate::read::ReadOptions;
use crate::read::form::bounds::Bounds;
use crate::read::form::label::{Certainty, Group, GroupKind};
use crate::read::form::look::Look;
use crate::read::form::placed::PlacedText;
use crate::support::words;
use sentence::Sentence;

/// A longer text is no letter's paragraph.
const LONGEST_PARAGRAPH: usize = 4000;
const MOST_IN_A_LABEL: usize = 12;

pub fn add<'a>(texts: &[PlacedText<'a>], surface: &mut Surface<'a>, options: &ReadOptions) {
    let mut by_sentence = Vec::new();
    for &placed in texts {
        if !is_a_figures_label(placed, surface) {
            by_sentence.extend(told_in(placed, options));
        }
    }
    number_runs(&mut by_sentence);

    let mut told = by_sentence.concat();
    let asked = Asked::on(surface, &told);

    // A paragraph whose static is not the labeled one tells of another test, so none of its
    // figures are taken.
    let mut of_other_tests = Vec::new();
    for piece in &told {
        let is_under_a_label = |other: &Piece| other.look.size() == piece.look.size();
        if piece.label.field() == Some(Field::Static)
            && !asked.leaves_open(piece)
            && !surface.pieces.iter().any(is_under_a_label)
        {
            of_other_tests.push(piece.address());
        }
    }
    told.retain(|piece| asked.leaves_open(piece) && !of_other_tests.contains(&piece.address()));

    // What else such a text was taken for would only repeat or garble it.
    let is_retold = |old: &Piece| {
        let is_of_it = |new: &Piece| new.address() == old.address();
        let is_a_field = is_a_plain_field(old);
        let gives_a_reading =
            |new: &Piece| is_of_it(new) && new.label.field().is_some_and(Field::is_reading);
        let is_garbled =
            (old.label.is_sentence || old.own_label.is_some()) && told.iter().any(is_of_it);
        !is_a_field && (is_garbled || told.iter().any(gives_a_reading))
    };
    surface.pieces.retain(|old| !is_retold(old));
    surface.pieces.extend(told);
}

/// "Coefficient, before the 0.83 pumper factor" has its own value after it.
fn is_a_figures_label(placed: PlacedText, surface: &Surface) -> bool {
    let is_short = placed
        .cell
        .text()
        .is_some_and(|text| text.split(' ').count() <= MOST_IN_A_LABEL);
    is_short
        && placed.cell.text().is_some_and(words::has_digit)
        && has_figure_beside(placed.bounds, surface)
}

/// The values in each sentence of a paragraph, each with a plain label.
fn told_in<'a>(placed: PlacedText<'a>, options: &ReadOptions) -> Vec<Vec<Piece<'a>>> {
    let paragraph = placed.cell.text().unwrap_or_default();
    if paragraph.len() > LONGEST_PARAGRAPH
        || !paragraph.contains(' ')
        || !words::has_digit(paragraph)
    {
        return Vec::new();
    }

    let piece_of = |pair: InlinePair<'a>| {
        let mut piece = Piece::part(placed, Some(pair.label), pair.value, options);
        piece.label.certainty = Certainty::Guessed;
        piece.is_told = true;
        piece
    };

    let mut by_sentence: Vec<Vec<Piece>> = Vec::new();
    for sentence in Sentence::all_in(paragraph) {
        if sentence.may_report() {
            let is_a_residual = |piece: &Piece| piece.label.field() == Some(Field::Residual);
            let follows_readings = by_sentence.iter().flatten().any(is_a_residual);
            let pairs = hydrants::named_in(&sentence)
                .into_iter()
                .chain(date::given_in(&sentence))
                .chain(figures::given_in(&sentence, follows_readings));
            by_sentence.push(pairs.map(piece_of).collect());
        }
    }
    by_sentence
}

/// With one static, sentences that each have a flow and its residual tell of the test's points.
fn number_runs(by_sentence: &mut [Vec<Piece>]) {
    let count = |pieces: &[Piece], fields: &[Field]| {
        let is_of_them = |piece: &&Piece| {
            piece
                .label
                .field()
                .is_some_and(|field| fields.contains(&field))
        };
        pieces.iter().filter(is_of_them).count()
    };
    let statics: usize = by_sentence
        .iter()
        .map(|pieces| count(pieces, &[Field::Static]))
        .sum();

    let mut runs: Vec<&mut Vec<Piece>> = by_sentence.iter_mut().collect();
    runs.retain(|pieces| {
        count(pieces, &[Field::Residual]) == 1 && count(pieces, &Field::FLOWS) > 0
    });
    if statics != 1 || runs.len() < 2 {
        return;
    }

    for (number, pieces) in (1..).zip(runs) {
        for piece in pieces {
            piece.run = Some(Group {
                kind: GroupKind::Point,
                number,
            });
        }
    }
}

/// Whether it is a label that is understood, with a value of the right sort in the same text.
fn is_a_plain_field(piece: &Piece) -> bool {
    // "Pitot: 28 psi, giving 888 gpm" is a sentence after all.
    let is_junk = piece.look == Look::Words
        && piece.text().contains([',', '('])
        && !piece.label.takes_words();
    piece.own_label.is_some() && piece.label.certainty > Certainty::Guessed && !is_junk
}

/// The fields that the form's labels ask for, and whether it tells of a test at all.
struct Asked {
    fields: Vec<Field>,
    has_static: bool,
    has_pitot: bool,
}

impl Asked {
    fn on(surface: &Surface, told: &[Piece]) -> Self {
        let mut fields = Vec::new();
        for piece in &surface.pieces {
            // A label that was itself read as a sentence asks only if it is plainly one.
            let is_told = told.iter().any(|other| other.address() == piece.address());
            let is_a_label = piece.own_label.is_some() || piece.is_words() || piece.look.is_unit();
            let asks = || !is_a_title(piece) || has_figure_beside(piece.bounds, surface);
            if is_a_label && (is_a_plain_field(piece) || !is_told) && asks() {
                fields.extend(
                    piece
                        .label
                        .field()
                        .filter(|_| piece.label.tags.aside.is_none()),
                );
            }
            if piece.look == Look::Butt || piece.is_chosen {
                fields.push(Field::ButtType);
            }
        }

        let has = |field| {
            fields.contains(&field) || told.iter().any(|piece| piece.label.field() == Some(field))
        };
        Self {
            has_static: has(Field::Static),
            has_pitot: has(Field::Pitot),
            fields,
        }
    }

    fn has_any(&self, fields: &[Field]) -> bool {
        fields.iter().any(|field| self.fields.contains(field))
    }

    /// Whether a value from a sentence is wanted.
    fn leaves_open(&self, piece: &Piece) -> bool {
        use Field::{ButtType, Coefficient, Diameter, Flow, Outlets, Pitot, Residual, Static};
        if !self.has_static {
            return false;
        }

        match piece.label.field() {
            Some(Static) => !self.has_any(&[Static]),
            Some(Residual) | None => !self.has_any(&[Residual]) && !self.is_a_table_of_runs(),
            Some(Pitot | Flow) => !self.has_any(&Field::FLOWS),
            Some(Outlets) => self.has_pitot && !self.has_any(&[Outlets, Pitot]),
            Some(Diameter) => {
                self.has_pitot && !self.has_any(&[Diameter, ButtType, Field::KFactor])
            }
            Some(Coefficient | ButtType) => {
                self.has_pitot && !self.has_any(&[Coefficient, ButtType, Field::KFactor])
            }
            Some(field) => !self.has_any(&[field]),
        }
    }

    /// One column of pressures may hold the static and each residual, with no label for those.
    fn is_a_table_of_runs(&self) -> bool {
        self.has_any(&[Field::Static]) && self.has_any(&Field::FLOWS)
    }
}

fn has_figure_beside(label: Bounds, surface: &Surface) -> bool {
    surface.pieces.iter().any(|piece| {
        piece.look.is_figure()
            && piece.own_label.is_none()
            && label.is_left_of(piece.bounds)
            && label.touches_from_left(piece.bounds)
    })
}

/// "Fire flow for 58 Chandler Street" has a field's words in it, and asks for nothing.
fn is_a_title(piece: &Piece) -> bool {
    let is_wordy = piece.text().split(' ').count() > 3 && !piece.label.ends_with_colon;
    let has_words_for_a_value = piece.own_label.is_some() && piece.look == Look::Words;
    let is_a_hydrants_name =
        piece.label.is_of_a_hydrant() && piece.own_label.is_none() && piece.has_figure();
    piece.label.certainty == Certainty::Guessed
        && (has_words_for_a_value
            || is_a_hydrants_name
            || (is_wordy && piece.label.unit.is_none() && piece.label.tags.role.is_none()))
}
