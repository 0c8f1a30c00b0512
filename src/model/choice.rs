//! The fields that hold one of a few names: how a building is made and protected, and what a test
//! is for.

/// Declares an enum whose members each have a name in worksheets, flags and records.
macro_rules! named {
    ($(#[$doc:meta])* $kind:ident { $($(#[$own:meta])* $member:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $kind {
            $($(#[$own])* $member,)*
        }

        impl $kind {
            pub const ALL: &[Self] = &[$(Self::$member),*];
            pub const NAMES: &[&str] = &[$($name),*];

            pub fn name(self) -> &'static str {
                Self::NAMES[self as usize]
            }
        }
    };
}

named! {
    /// The building code's types, from the most fire-resistant to the least.
    Construction {
        OneA = "IA",
        OneB = "IB",
        TwoA = "IIA",
        TwoB = "IIB",
        ThreeA = "IIIA",
        ThreeB = "IIIB",
        Four = "IV",
        FiveA = "VA",
        FiveB = "VB",
    }
}

named! {
    /// The standard that a building's sprinklers follow.
    Sprinklers {
        Absent = "none",
        Nfpa13 = "13",
        Nfpa13R = "13R",
        Nfpa13D = "13D",
    }
}

named! {
    Purpose {
        /// It measures the supply in the main.
        Design = "design",
        /// It measures what one hydrant can give, with the gauge on that hydrant.
        Hydrant = "hydrant",
    }
}
