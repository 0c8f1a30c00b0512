//! What a piece of text looks like, before it is known whose value it is.

use crate::model::{Field, FieldKind};
use crate::read::sheet::{Cell, Content};
use crate::read::text::choice::ButtWording;
use crate::read::text::numbers::{self, Figure};
use crate::read::text::unit::{Dimension, Unit};
use crate::read::text::{choice, dates, foreign_unit};
use crate::support::words;

/// Units of things that are no reading at all. A figure in one must not be taken for gpm or psi.
const OTHER_UNITS: &[&str] = &["sq ft", "sf", "gal", "gallons", "%"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Look {
    /// A number, with the unit that its own text names.
    Figure {
        size: f64,
        unit: Option<Unit>,
    },
    /// Several numbers in one text, such as `70 / 50` or `2 x 2.5"`.
    Figures,
    /// A date or a time of day.
    Moment,
    Butt,
    Class,
    /// A short text with a digit in it, such as `H-12` or a slip such as `8O`.
    Code,
    /// A dash, `N/A` and the like.
    Nothing,
    /// An error, or a formula with no value.
    Broken,
    Unit(Unit),
    ForeignUnit,
    /// A tick box or an X, and whether it is ticked.
    Mark(bool),
    Words,
}

impl Look {
    pub fn of(cell: Cell) -> Self {
        match cell.content {
            Content::Text(text) => Self::of_text(text),
            Content::Number(size) => Self::Figure { size, unit: None },
            Content::Moment(_) => Self::Moment,
            Content::Bool(is_ticked) => Self::Mark(is_ticked),
            Content::Error(_) | Content::Uncalculated => Self::Broken,
        }
    }

    pub fn of_text(text: &str) -> Self {
        if let Some(is_ticked) = mark(text) {
            return Self::Mark(is_ticked);
        }
        if choice::is_absent(text, FieldKind::Pressure) {
            return Self::Nothing;
        }
        if choice::is_error(text) {
            return Self::Broken;
        }
        if let Some(figure) = figure(text) {
            return figure;
        }

        // A longer text is never just a unit.
        if text.len() < 20
            && let Some(unit) = Unit::parse(text)
        {
            return Self::Unit(unit);
        }
        if is_unread_unit(text) {
            return Self::ForeignUnit;
        }
        if dates::parse(text, false).is_some() || dates::parse_time(text).is_some() {
            return Self::Moment;
        }
        if has_several_figures(text) {
            return Self::Figures;
        }
        if ButtWording::of(text).is_some_and(|wording| wording.butt.is_some()) {
            return Self::Butt;
        }
        if choice::class(text).is_some() {
            return Self::Class;
        }

        // "CL2 before" is a label, where "FH 12" and "12 north" are ids.
        let is_short = match text.split_once(' ') {
            Some((first, second))
                if first.starts_with(char::is_alphabetic) && words::has_digit(first) =>
            {
                second.len() < 5 && !second.contains(' ')
            }
            Some((_, second)) => !second.contains(' '),
            None => true,
        };
        if is_short && text.len() <= 24 && words::has_digit(without_list_number(text)) {
            return Self::Code;
        }
        Self::Words
    }

    /// Whether it can only be a value, and never a label.
    pub fn is_value(self) -> bool {
        !matches!(self, Self::Words | Self::Unit(_) | Self::ForeignUnit)
    }

    pub fn is_figure(self) -> bool {
        matches!(self, Self::Figure { .. })
    }

    /// None for anything but a figure.
    pub fn size(self) -> Option<f64> {
        match self {
            Self::Figure { size, .. } => Some(size),
            _ => None,
        }
    }

    pub fn is_unit(self) -> bool {
        matches!(self, Self::Unit(_) | Self::ForeignUnit)
    }

    /// Whether it is a size in inches or millimeters that an outlet could have.
    pub fn is_bore(self) -> bool {
        match self {
            Self::Figure {
                size,
                unit: Some(unit),
            } => {
                unit.dimension == Dimension::Length
                    && (0.5..=6.0).contains(&unit.to_us(size, FieldKind::Bore))
            }
            Self::Figure { size, unit: None } => (1.0..=6.0).contains(&size),
            _ => false,
        }
    }

    /// Whether a value that looks like this is plainly one of the field's.
    pub fn fits(self, field: Field) -> bool {
        let kind = field.kind();
        match (self, kind) {
            (Self::Nothing | Self::Broken, _) => true,
            (Self::Moment, FieldKind::Date | FieldKind::Time | FieldKind::Minutes) => true,
            (Self::Butt, FieldKind::Butt) | (Self::Class, FieldKind::Class) => true,
            (Self::Mark(_), FieldKind::YesNo) | (Self::Code, FieldKind::Id) => true,
            (Self::Figure { unit, .. }, FieldKind::Id | FieldKind::Degrees) => unit.is_none(),
            (Self::Figure { size, unit }, FieldKind::Count) => {
                unit.is_none() && size.fract() == 0.0
            }
            (Self::Figure { size, unit }, FieldKind::Coefficient) => unit.is_none() && size < 2.0,
            (Self::Figures, _) => Dimension::of(kind).is_some(),
            (Self::Figure { unit, .. }, _) => {
                Dimension::of(kind).is_some() && unit.is_none_or(|unit| unit.fits(kind))
            }
            _ => false,
        }
    }
}

/// A number with at most a unit after it, or a size with the outlet's name: `4-1/2" pumper`.
fn figure(text: &str) -> Option<Look> {
    let (figure, rest) = numbers::split(text)?;
    let (Figure::Plain(size, _) | Figure::Either(size, _) | Figure::Fraction(size)) = figure;
    let rest = rest.trim();
    if rest.is_empty() {
        return Some(Look::Figure { size, unit: None });
    }
    if choice::is_pounds(rest) {
        return Some(Look::Figure {
            size,
            unit: Unit::spelled("psi"),
        });
    }
    // "2S" and "12M" are a slip and an id.
    if rest.len() == 1 && rest.contains(char::is_alphabetic) && !text.contains(' ') {
        return None;
    }
    // "1 (psi)" is the end of a label such as "Pitot 1 (psi)".
    if rest.starts_with('(') && !rest.contains(['"', '”']) && size.fract() == 0.0 && size < 10.0 {
        return None;
    }
    if let Some(unit) = Unit::parse(rest) {
        return Some(Look::Figure {
            size,
            unit: Some(unit),
        });
    }

    let (first, name) = rest.split_once(' ')?;
    let unit = Unit::parse(first)?;
    let is_outlet = unit.dimension == Dimension::Length
        && name.split(' ').count() <= 3
        && !name.to_lowercase().contains("main");
    is_outlet.then_some(Look::Figure {
        size,
        unit: Some(unit),
    })
}

pub fn has_several_figures(text: &str) -> bool {
    for separator in [" / ", "@", " x ", " X ", "×", ", ", "/", "&", "+", " and "] {
        let is_figure = |part: &str| figure(part.trim()).is_some();
        if text.contains(separator) && text.split(separator).all(is_figure) {
            return true;
        }
    }
    false
}

/// The first figure of "2.5 in (65 mm)". None unless the second is the same in another unit.
pub fn without_conversion(text: &str) -> Option<&str> {
    let (first, second) = text.strip_suffix(')')?.split_once(" (")?;
    let in_us_units = |text: &str| match figure(text)? {
        Look::Figure {
            size,
            unit: Some(unit),
        } => Some((unit, unit.to_us(size, FieldKind::Bore))),
        _ => None,
    };

    let ((unit, one), (other_unit, other)) = (in_us_units(first)?, in_us_units(second)?);
    let is_converted = unit != other_unit && unit.dimension == other_unit.dimension;
    (is_converted && (one - other).abs() <= 0.04 * one).then_some(first)
}

fn is_unread_unit(text: &str) -> bool {
    foreign_unit::is_one(text) || choice::is_among(OTHER_UNITS, text.trim_matches(['(', ')', '.']))
}

/// Whether the ledger has to account for a cell.
pub fn holds_a_figure(cell: Cell) -> bool {
    cell.text().is_none_or(words::has_digit)
}

/// "3. Pitot reading" is the form's third item, and not its third outlet.
pub fn without_list_number(label: &str) -> &str {
    let Some((first, rest)) = label.split_once(' ') else {
        return label;
    };
    if choice::is_among(&["no.", "no"], first)
        && let Some((number, rest)) = rest.split_once(' ')
        && number.parse::<u8>().is_ok()
    {
        return rest.trim();
    }
    if choice::is_among(&["step", "line", "item"], first)
        && let Some((number, rest)) = rest.split_once(['.', ':', ')', '-', '–'])
        && number.trim().parse::<u8>().is_ok()
        && rest.contains(char::is_alphabetic)
    {
        return rest.trim();
    }

    // Sprinkler programs name the points of their graphs: "C1 - Static pressure".
    if matches!(first.as_bytes(), [b'A'..=b'Z', b'1'..=b'9'])
        && let Some(rest) = rest.strip_prefix("- ")
    {
        return rest;
    }

    let number = first
        .trim_start_matches(['(', '['])
        .trim_end_matches(['.', ')', ']']);
    let is_marked = number.len() < first.len() || number.contains('.');
    let is_short = number.len() == 1 || (number.len() <= 3 && words::has_digit(number));

    // "2.5 in outlet" begins with a size.
    let next_word = rest.split(' ').next().unwrap_or_default();
    let is_a_unit = || Unit::parse(next_word).is_some() || is_unread_unit(next_word);
    if is_marked && is_short && !(words::has_digit(number) && is_a_unit()) {
        rest
    } else {
        label
    }
}

/// Whether a text is nothing but a tick box, and if so whether that is ticked.
pub fn mark(text: &str) -> Option<bool> {
    let inside = text.trim_matches(['[', ']', '(', ')', '_', ' ']);
    let is_boxed = text.starts_with(['[', '(']) && text.ends_with([']', ')']);

    match inside {
        "x" | "X" | "☒" | "☑" | "✓" | "✔" | "✗" | "✘" | "■" | "●" | "◉" | "⊠" => {
            Some(true)
        }
        "☐" | "□" | "○" | "◯" | "❑" => Some(false),
        "•" | "*" | "√" if is_boxed => Some(true),
        "" if is_boxed => Some(false),
        _ => None,
    }
}
