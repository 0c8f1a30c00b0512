//! One label, value, unit or remark of a form.

use std::borrow::Cow;

use crate::model::Field;
use crate::model::address::Address;
use crate::read::ReadOptions;
use crate::read::form::bounds::Bounds;
use crate::read::form::label::{Group, Label};
use crate::read::form::look::{Look, holds_a_figure, without_conversion};
use crate::read::form::placed::PlacedText;
use crate::read::sheet::{Cell, Content};
use crate::support::words;

#[derive(Clone)]
pub struct Piece<'a> {
    pub bounds: Bounds,
    /// The whole cell, or for a part of one just that part's text.
    pub cell: Cell<'a>,
    pub look: Look,
    /// What its words would mean as a label. For a value that shares its text with its label, what
    /// that label means.
    pub label: Label,
    /// That label's text.
    pub own_label: Option<&'a str>,
    /// Whether it is the marked option of a choice.
    pub is_chosen: bool,
    /// Whether it was found to be a label's value: words beside or under the label, or anything
    /// over a caption.
    pub is_answer: bool,
    /// Whether a sentence told it, so that its label is in words of ours.
    pub is_told: bool,
    /// The point that its sentence tells of, where there are several.
    pub run: Option<Group>,
    whole: Cell<'a>,
    /// Its text with that of the line under it, where the two are one label.
    joined_text: Option<String>,
}

impl<'a> Piece<'a> {
    pub fn whole(mut placed: PlacedText<'a>, options: &ReadOptions) -> Self {
        if let Some(first) = placed.cell.text().and_then(without_conversion) {
            placed.cell = Cell::new(placed.cell.address, Content::Text(first));
        }
        let mut piece = Self {
            bounds: placed.bounds,
            cell: placed.cell,
            look: Look::of(placed.cell),
            label: Label::default(),
            own_label: None,
            is_chosen: false,
            is_answer: false,
            is_told: false,
            run: None,
            whole: placed.cell,
            joined_text: None,
        };

        let may_be_label = matches!(
            piece.look,
            Look::Words | Look::Code | Look::Unit(_) | Look::Butt | Look::Class
        );
        if may_be_label && let Some(text) = placed.cell.text() {
            piece.label = Label::of(text, options);
            if is_a_label(piece.look, &piece.label, text) {
                piece.look = Look::Words;
            }
        }
        piece
    }

    /// A value that is only a part of a text, with its label if that is in the text too.
    pub fn part(
        placed: PlacedText<'a>,
        label: Option<&'a str>,
        value: &'a str,
        options: &ReadOptions,
    ) -> Self {
        let cell = Cell::new(placed.cell.address, Content::Text(value));
        let mut piece = Self::whole(PlacedText { cell, ..placed }, options);
        piece.whole = placed.cell;

        if let Some(text) = label {
            piece.look = Look::of(piece.cell);
            piece.label = Label::of(text, options);
            piece.own_label = label;
        }
        piece
    }

    /// Takes the whole of its text for the answer to a label.
    pub fn become_answer(&mut self) {
        if self.own_label.take().is_some() {
            self.cell = self.whole;
            self.look = Look::Words;
            self.label = Label::default();
        }
        self.is_answer = true;
    }

    /// Takes in the label's second line, which stands at `bounds`.
    pub fn continue_into(&mut self, bounds: Bounds, text: String, label: Label) {
        self.bounds = self.bounds.joined(bounds);
        self.joined_text = Some(text);
        self.label = label;
    }

    pub fn text(&self) -> Cow<'a, str> {
        match &self.joined_text {
            Some(text) => text.clone().into(),
            None => self.cell.shown(),
        }
    }

    pub fn address(&self) -> Address {
        self.cell.address
    }

    pub fn has_figure(&self) -> bool {
        holds_a_figure(self.cell)
    }

    /// Whether it could be a label or a heading.
    pub fn is_words(&self) -> bool {
        self.look == Look::Words && self.own_label.is_none() && !self.is_answer
    }

    /// Whether it is words that say nothing about any value, as a name or a street does.
    pub fn is_plain_words(&self) -> bool {
        self.is_words() && !self.label.has_meaning() && !self.label.ends_with_colon
    }

    pub fn is_value(&self) -> bool {
        self.look.is_value() || self.own_label.is_some() || self.is_answer
    }

    /// Whether it is a label that this value plainly fits.
    pub fn takes(&self, value: &Self) -> bool {
        value.own_label.is_none() && self.label.heading_taking(value.look).is_some()
    }

    /// A number or a letter such as outlets are numbered with.
    pub fn small_number(&self) -> Option<u16> {
        if let Look::Figure { size, unit: None } = self.look {
            let is_small = size.fract() == 0.0 && (1.0..20.0).contains(&size);
            return is_small.then_some(size as u16);
        }

        let text = self.cell.text()?;
        if let Some(number) = text.strip_prefix("No.").or(text.strip_prefix('#')) {
            return number
                .trim()
                .parse()
                .ok()
                .filter(|number| (1..20).contains(number));
        }
        match text.as_bytes() {
            [letter @ b'A'..=b'F'] => Some(u16::from(letter - b'A') + 1),
            _ => None,
        }
    }
}

/// Some labels look like values: "Pitot 2" like a code, and "C" like a class.
fn is_a_label(look: Look, label: &Label, text: &str) -> bool {
    if label.ends_with_colon || label.mapped_by.is_some() {
        return true;
    }
    match look {
        // "Hydrant 47" and "FH 2" are ids, where "Hydrant 2" is more likely a heading.
        Look::Code if label.field() == Some(Field::Hydrant) => {
            let words = text.split_once(' ');
            words
                .is_some_and(|(noun, number)| noun.len() > 3 && number.trim_matches('#').len() == 1)
        }
        Look::Code if text.eq_ignore_ascii_case("q20") => true,
        Look::Code if text.ends_with('#') => false,
        Look::Code => text.contains([' ', '#']) && label.has_meaning(),
        // "Coefficient (square edge)" asks for a figure.
        Look::Butt => label.field() == Some(Field::Coefficient) && !words::has_digit(text),
        Look::Class => label.field() == Some(Field::Coefficient),
        _ => false,
    }
}
