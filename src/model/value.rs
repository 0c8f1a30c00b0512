//! A value of any kind, for code that learns only as it runs which field it has in hand: the
//! reader, the record and the exports. Other code uses a test's typed members.

use jiff::civil::Date;
use smol_str::SmolStr;

use super::units::{Bore, FloorArea, Flow, KFactor, Length, Minutes, Pressure, System};
use super::{Butt, Class, Construction, FieldKind, Purpose, Sprinklers};
use crate::support::words;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Text(SmolStr),
    Pressure(Pressure),
    Flow(Flow),
    Length(Length),
    Bore(Bore),
    Minutes(Minutes),
    KFactor(KFactor),
    FloorArea(FloorArea),
    Number(f64),
    Flag(bool),
    Date(Date),
    Butt(Butt),
    Class(Class),
    Construction(Construction),
    Sprinklers(Sprinklers),
    Purpose(Purpose),
    /// Kept, because a typo must never be taken for a blank.
    Unreadable(Box<Unreadable>),
}

/// What a cell holds where that is not a value of its field.
#[derive(Clone, Debug, PartialEq)]
pub struct Unreadable {
    pub text: String,
    /// Completes "The value …".
    pub problem: &'static str,
    pub hint: &'static str,
}

impl Value {
    /// Stands for the text of a formula that has no saved value, since there is none to quote.
    pub const UNCALCULATED: &str = "=…";

    pub fn unreadable(text: impl Into<String>, problem: &'static str, hint: &'static str) -> Self {
        Self::Unreadable(Box::new(Unreadable {
            text: text.into(),
            problem,
            hint,
        }))
    }

    /// A figure in US units as a value of the given kind.
    pub fn of_kind(kind: FieldKind, figure: f64) -> Self {
        match kind {
            FieldKind::Pressure => Self::Pressure(Pressure(figure)),
            FieldKind::Flow => Self::Flow(Flow(figure)),
            FieldKind::Length => Self::Length(Length(figure)),
            FieldKind::Bore | FieldKind::MainSize => Self::Bore(Bore(figure)),
            FieldKind::Minutes => Self::Minutes(Minutes(figure)),
            FieldKind::KFactor => Self::KFactor(KFactor(figure)),
            FieldKind::FloorArea => Self::FloorArea(FloorArea(figure)),
            _ => Self::Number(figure),
        }
    }

    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn is_unreadable(&self) -> bool {
        matches!(self, Self::Unreadable(_))
    }

    /// The bare number in the given units. None for a value that is no number.
    pub fn figure(&self, units: System) -> Option<f64> {
        match *self {
            Self::Pressure(pressure) => Some(units.value(pressure)),
            Self::Flow(flow) => Some(units.value(flow)),
            Self::Length(length) => Some(units.value(length)),
            Self::Bore(bore) => Some(units.value(bore)),
            Self::Minutes(minutes) => Some(units.value(minutes)),
            Self::KFactor(k_factor) => Some(units.value(k_factor)),
            Self::FloorArea(area) => Some(units.value(area)),
            Self::Number(number) => Some(number),
            _ => None,
        }
    }

    /// The value as a page or a message gives it, with its unit.
    pub fn show(&self, units: System) -> String {
        match self {
            Self::Text(text) => text.to_string(),
            Self::Pressure(pressure) => units.show(*pressure),
            Self::Flow(flow) => units.show(*flow),
            Self::Length(length) => units.show(*length),
            Self::Bore(bore) => units.show(*bore),
            Self::Minutes(minutes) => units.show(*minutes),
            Self::KFactor(k_factor) => units.show(*k_factor),
            Self::FloorArea(area) => units.show(*area),
            Self::Number(number) => words::figure(*number, 6),
            Self::Flag(true) => "yes".to_owned(),
            Self::Flag(false) => "no".to_owned(),
            Self::Date(date) => words::long_date(*date),
            Self::Butt(butt) => butt.name().to_owned(),
            Self::Class(class) => class.name().to_owned(),
            Self::Construction(construction) => construction.name().to_owned(),
            Self::Sprinklers(sprinklers) => sprinklers.name().to_owned(),
            Self::Purpose(purpose) => purpose.name().to_owned(),
            Self::Unreadable(unreadable) => unreadable.text.clone(),
        }
    }

    /// As [`Self::show`], with a user's own words in quotes.
    pub fn quote(&self, units: System) -> String {
        match self {
            Self::Text(_) | Self::Unreadable(_) => words::quoted(&self.show(units)),
            _ => self.show(units),
        }
    }

    /// Whether the two are equal but for case, or for the rounding in a unit conversion.
    pub fn agrees_with(&self, other: &Self) -> bool {
        if let (Some(one), Some(other)) = (self.figure(System::Us), other.figure(System::Us)) {
            return (one - other).abs() <= 1e-6 * one.abs().max(1.0);
        }

        match (self, other) {
            (Self::Text(one), Self::Text(other)) => {
                one == other || one.to_lowercase() == other.to_lowercase()
            }
            (Self::Unreadable(one), Self::Unreadable(other)) => one.text == other.text,
            _ => self == other,
        }
    }
}
