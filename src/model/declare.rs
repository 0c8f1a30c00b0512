//! The macro that turns the list in `fields.rs` into types. It has no part in adding a field.

/// The part of a test that holds a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holder {
    Test,
    Point,
    Particulars,
    Outlet,
    /// Nothing holds it. It only tells the reader where the rest of its row belongs.
    Row,
}

/// What is said of a field besides its name, kind and holder.
pub struct Declaration {
    /// Its name in a sentence.
    pub label: &'static str,
    /// The headers and labels that mean it, as patterns that `fields.rs` explains.
    pub headers: &'static [&'static str],
    /// What stands beside it in a report's test record. None leaves it out of there.
    pub caption: Option<&'static str>,
    /// Whether a value here makes a row a test, and not just an entry in an inventory.
    pub is_reading: bool,
    /// Whether 0 means that nothing was entered, as exports and uncalculated formulas write it.
    pub zero_is_absent: bool,
    /// Whether each outlet needs its own, so that one unnumbered column cannot serve them all.
    pub is_per_outlet: bool,
    /// Whether sheets use its header for other things too, so that it counts only where its values
    /// fit.
    pub is_common_word: bool,
}

impl Declaration {
    pub const USUAL: Self = Self {
        label: "",
        headers: &[],
        caption: None,
        is_reading: false,
        zero_is_absent: false,
        is_per_outlet: false,
        is_common_word: false,
    };
}

/// The Rust type of each [`FieldKind`](super::FieldKind).
#[rustfmt::skip]
macro_rules! type_of_kind {
    (Text) => { smol_str::SmolStr };
    (Id) => { smol_str::SmolStr };
    (Time) => { smol_str::SmolStr };
    (Coefficient) => { f64 };
    (Count) => { f64 };
    (Degrees) => { f64 };
    (YesNo) => { bool };
    (Date) => { jiff::civil::Date };
    (Butt) => { super::Butt };
    (Class) => { super::Class };
    (Construction) => { super::Construction };
    (Sprinklers) => { super::Sprinklers };
    (Purpose) => { super::Purpose };
    (MainSize) => { super::MainSize };
    ($quantity:ident) => { super::units::$quantity };
}

/// Makes the enum `Field`, and the structs `Particulars` and `Outlet` with a typed member for each
/// field that they hold. Exactly one of the five optional places is written for a field.
macro_rules! fields {
    ($(
        $(#[$doc:meta])*
        $variant:ident: $kind:ident in
            $(test.$of_test:tt)?
            $(point.$of_point:ident)?
            $(particulars.$particular:ident)?
            $(outlet.$of_outlet:ident)?
            $(row.$of_row:ident)?
        { $($key:ident: $value:expr,)* }
    )*) => {
        /// Names a field, for code that learns only as it runs which one it has in hand.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Field {
            $($(#[$doc])* $variant,)*
        }

        impl Field {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn kind(self) -> FieldKind {
                match self {
                    $(Self::$variant => FieldKind::$kind,)*
                }
            }

            /// Its holder, and its name there.
            fn place(self) -> (Holder, &'static str) {
                match self {$(
                    $(Self::$variant => (Holder::Test, stringify!($of_test)),)?
                    $(Self::$variant => (Holder::Point, stringify!($of_point)),)?
                    $(Self::$variant => (Holder::Particulars, stringify!($particular)),)?
                    $(Self::$variant => (Holder::Outlet, stringify!($of_outlet)),)?
                    $(Self::$variant => (Holder::Row, stringify!($of_row)),)?
                )*}
            }

            fn declaration(self) -> &'static Declaration {
                match self {
                    $(Self::$variant => &Declaration { $($key: $value,)* ..Declaration::USUAL },)*
                }
            }
        }

        /// All that a test records besides its pressures and its outlets.
        #[derive(Clone, Debug, Default)]
        pub struct Particulars {
            $($(pub $particular: Recorded<type_of_kind!($kind)>,)?)*
        }

        /// One outlet, or several like ones.
        #[derive(Clone, Debug, Default)]
        pub struct Outlet {
            pub row: u32,
            /// Its number among numbered columns or labeled blocks.
            pub number: Option<u16>,
            $($(pub $of_outlet: Recorded<type_of_kind!($kind)>,)?)*
        }

        members_by_field!(Particulars { $($($variant => $particular,)?)* });
        members_by_field!(Outlet { $($($variant => $of_outlet,)?)* });
    };
}

/// Lets a struct's members be looked up by their `Field`.
macro_rules! members_by_field {
    ($holder:ident { $($variant:ident => $member:ident,)* }) => {
        impl $holder {
            pub(super) const FIELDS: &[Field] = &[$(Field::$variant),*];

            pub(super) fn member(&self, field: Field) -> Option<&dyn AnyRecorded> {
                match field {
                    $(Field::$variant => Some(&self.$member),)*
                    _ => None,
                }
            }

            pub(super) fn member_mut(&mut self, field: Field) -> Option<&mut dyn AnyRecorded> {
                match field {
                    $(Field::$variant => Some(&mut self.$member),)*
                    _ => None,
                }
            }
        }
    };
}

pub(super) use {fields, members_by_field, type_of_kind};
