//! The kinds of thing that a field can hold.

use super::units::{Bore, FloorArea, Flow, KFactor, Length, Minutes, Pressure, System};
use super::{Butt, Class, Construction, Purpose, Sprinklers};

/// What a field holds, which decides how its cell is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldKind {
    Text,
    /// Text in which `1259.0` means 1259.
    Id,
    Pressure,
    Flow,
    Length,
    Bore,
    /// A bore where it reads as one, or else a description such as "8 in ductile iron".
    MainSize,
    Minutes,
    KFactor,
    Coefficient,
    Count,
    Degrees,
    YesNo,
    Date,
    Time,
    Butt,
    Class,
    FloorArea,
    Construction,
    Sprinklers,
    Purpose,
}

impl FieldKind {
    /// Whether a value of it may be words, with no figure among them.
    pub fn takes_words(self) -> bool {
        matches!(self, Self::Text | Self::Id | Self::MainSize) || !self.choices().is_empty()
    }

    /// The values that it can have. Empty for a kind that is not chosen from a list.
    pub fn choices(self) -> Vec<&'static str> {
        match self {
            Self::YesNo => vec!["yes", "no"],
            Self::Butt => Butt::ALL.map(Butt::name).into(),
            Self::Class => Class::STRONGEST_FIRST.map(Class::name).into(),
            Self::Construction => Construction::NAMES.into(),
            Self::Sprinklers => Sprinklers::NAMES.into(),
            Self::Purpose => Purpose::NAMES.into(),
            _ => Vec::new(),
        }
    }

    /// The unit that its figures are shown in. None for a kind that has no unit.
    pub fn unit(self, units: System) -> Option<&'static str> {
        match self {
            Self::Pressure => Some(units.unit::<Pressure>()),
            Self::Flow => Some(units.unit::<Flow>()),
            Self::Length => Some(units.unit::<Length>()),
            Self::Bore | Self::MainSize => Some(units.unit::<Bore>()),
            Self::KFactor => Some(units.unit::<KFactor>()),
            Self::FloorArea => Some(units.unit::<FloorArea>()),
            Self::Minutes => Some(units.unit::<Minutes>()),
            _ => None,
        }
    }
}
