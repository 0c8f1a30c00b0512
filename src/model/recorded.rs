//! What was written down for one field, as its own type, together with where it came from.

use jiff::civil::Date;
use smol_str::SmolStr;

use super::address::Address;
use super::units::{Bore, FloorArea, Flow, KFactor, Length, Minutes, Pressure};
use super::value::{Unreadable, Value};
use super::{Butt, Class, Construction, Purpose, Sprinklers};

/// Where a value came from. Origins sort as a reader meets them: by cell, with settings last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// An [`Address`] taken apart, so that the whole enum fits in eight bytes. A large program
    /// has millions of these.
    Cell { row: u32, column: u16 },
    /// A `calc` flag, or a PDF's record.
    Given,
    /// A reviewer typed it from the page of a PDF.
    Typed,
    /// `[defaults]` or `--set` filled a blank.
    Settings,
}

impl Origin {
    pub fn at(Address { row, column }: Address) -> Self {
        Self::Cell { row, column }
    }

    pub fn cell(self) -> Option<Address> {
        match self {
            Self::Cell { row, column } => Some(Address { row, column }),
            Self::Given | Self::Typed | Self::Settings => None,
        }
    }
}

/// One field of a test. It has three states and not two, because a typo is never a blank.
#[derive(Clone, Debug, Default)]
pub enum Recorded<T> {
    #[default]
    Blank,
    Read(T, Origin),
    Unreadable(Box<Unreadable>, Origin),
}

impl<T> Recorded<T> {
    pub fn is_blank(&self) -> bool {
        matches!(self, Self::Blank)
    }

    /// Whether anything was written there, readable or not.
    pub fn is_given(&self) -> bool {
        !self.is_blank()
    }

    pub fn is_unreadable(&self) -> bool {
        matches!(self, Self::Unreadable(..))
    }

    /// What was typed, where that could not be read.
    pub fn unreadable_text(&self) -> Option<&str> {
        match self {
            Self::Unreadable(unreadable, _) => Some(&unreadable.text),
            Self::Blank | Self::Read(..) => None,
        }
    }

    /// None where the field is blank.
    pub fn origin(&self) -> Option<Origin> {
        match self {
            Self::Blank => None,
            Self::Read(_, origin) | Self::Unreadable(_, origin) => Some(*origin),
        }
    }

    /// None where the field is blank, or its value is from no cell.
    pub fn cell(&self) -> Option<Address> {
        self.origin()?.cell()
    }

    /// None where the field is blank or unreadable.
    pub fn as_ref(&self) -> Option<&T> {
        match self {
            Self::Read(value, _) => Some(value),
            Self::Blank | Self::Unreadable(..) => None,
        }
    }
}

impl<T: Copy> Recorded<T> {
    /// None where the field is blank or unreadable.
    pub fn get(&self) -> Option<T> {
        self.as_ref().copied()
    }
}

impl Recorded<SmolStr> {
    /// None where the field is blank or unreadable.
    pub fn text(&self) -> Option<&str> {
        self.as_ref().map(SmolStr::as_str)
    }
}

/// The size of a water main, which is only printed and so may be any words.
#[derive(Clone, Debug, PartialEq)]
pub enum MainSize {
    Bore(Bore),
    Described(SmolStr),
}

/// A [`Recorded`] whose type is not known until the program runs.
pub trait AnyRecorded {
    fn is_given(&self) -> bool;
    fn is_unreadable(&self) -> bool;
    /// None unless it holds text that could be read.
    fn text(&self) -> Option<&str>;
    /// None where the field is blank.
    fn value(&self) -> Option<(Value, Origin)>;
    /// The same without a copy of the value.
    fn origin(&self) -> Option<Origin>;
    fn set(&mut self, value: Value, origin: Origin);
    fn clear(&mut self);
}

impl<T: Held> AnyRecorded for Recorded<T> {
    fn is_given(&self) -> bool {
        !self.is_blank()
    }

    fn is_unreadable(&self) -> bool {
        matches!(self, Self::Unreadable(..))
    }

    fn text(&self) -> Option<&str> {
        self.as_ref()?.text()
    }

    fn value(&self) -> Option<(Value, Origin)> {
        match self {
            Self::Blank => None,
            Self::Read(value, origin) => Some((value.to_value(), *origin)),
            Self::Unreadable(unreadable, origin) => {
                Some((Value::Unreadable(unreadable.clone()), *origin))
            }
        }
    }

    fn origin(&self) -> Option<Origin> {
        Recorded::origin(self)
    }

    fn set(&mut self, value: Value, origin: Origin) {
        *self = match T::from_value(value) {
            Ok(value) => Self::Read(value, origin),
            Err(Value::Unreadable(unreadable)) => Self::Unreadable(unreadable, origin),
            // The reader goes by a field's kind, so no file leads here. Should a slip in the code
            // do so, the value is reported, and neither lost nor used.
            Err(other) => {
                let unreadable = Unreadable {
                    text: other.show(Default::default()),
                    problem: "is of another kind than its field",
                    hint: "Retype it, or clear the cell.",
                };
                Self::Unreadable(Box::new(unreadable), origin)
            }
        };
    }

    fn clear(&mut self) {
        *self = Self::Blank;
    }
}

/// A type that a field can hold.
trait Held: Sized {
    fn to_value(&self) -> Value;
    /// Gives the value back where it is of another kind.
    fn from_value(value: Value) -> Result<Self, Value>;

    fn text(&self) -> Option<&str> {
        None
    }
}

/// Implements [`Held`] for each type that is one variant of [`Value`].
macro_rules! held_as {
    ($($type:ty => $variant:ident,)*) => {$(
        impl Held for $type {
            fn to_value(&self) -> Value {
                Value::$variant(*self)
            }

            fn from_value(value: Value) -> Result<Self, Value> {
                match value {
                    Value::$variant(held) => Ok(held),
                    other => Err(other),
                }
            }
        }
    )*};
}

held_as! {
    Pressure => Pressure,
    Flow => Flow,
    Length => Length,
    Bore => Bore,
    Minutes => Minutes,
    KFactor => KFactor,
    f64 => Number,
    bool => Flag,
    Date => Date,
    Butt => Butt,
    Class => Class,
    FloorArea => FloorArea,
    Construction => Construction,
    Sprinklers => Sprinklers,
    Purpose => Purpose,
}

impl Held for SmolStr {
    fn to_value(&self) -> Value {
        Value::Text(self.clone())
    }

    fn from_value(value: Value) -> Result<Self, Value> {
        match value {
            Value::Text(text) => Ok(text),
            other => Err(other),
        }
    }

    fn text(&self) -> Option<&str> {
        Some(self)
    }
}

impl Held for MainSize {
    fn to_value(&self) -> Value {
        match self {
            Self::Bore(bore) => Value::Bore(*bore),
            Self::Described(text) => Value::Text(text.clone()),
        }
    }

    fn from_value(value: Value) -> Result<Self, Value> {
        match value {
            Value::Bore(bore) => Ok(Self::Bore(bore)),
            Value::Text(text) => Ok(Self::Described(text)),
            other => Err(other),
        }
    }

    fn text(&self) -> Option<&str> {
        match self {
            Self::Bore(_) => None,
            Self::Described(text) => Some(text),
        }
    }
}
