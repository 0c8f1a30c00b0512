//! Quantities as distinct types. Each holds US units and converts only when read or shown.

use std::ops::{Add, Div, Mul, Sub};

use serde::{Deserialize, Serialize};

use crate::support::words;

pub const KPA_PER_PSI: f64 = 6.894757;
pub const LITERS_PER_GALLON: f64 = 3.785411784;
pub const MM_PER_INCH: f64 = 25.4;
pub const METERS_PER_FOOT: f64 = 0.3048;

/// Slack for comparing against a limit, so that a reading typed exactly at the limit stays there
/// after binary rounding or a unit conversion.
pub const SLACK: f64 = 1e-7;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum System {
    /// psi, gpm, in, ft
    #[default]
    Us,
    /// kPa, L/min, mm, m
    Metric,
}

/// How a quantity is written in one system.
pub struct Notation {
    pub unit: &'static str,
    per_us_unit: f64,
    decimals: u32,
}

/// A figure with a unit.
pub trait Quantity: Copy {
    fn us(self) -> f64;
    fn notation(system: System) -> Notation;
}

impl System {
    pub fn value<Q: Quantity>(self, quantity: Q) -> f64 {
        quantity.us() * Q::notation(self).per_us_unit
    }

    pub fn unit<Q: Quantity>(self) -> &'static str {
        Q::notation(self).unit
    }

    /// "1,332"
    pub fn number<Q: Quantity>(self, quantity: Q) -> String {
        words::figure(self.value(quantity), Q::notation(self).decimals)
    }

    /// "1,332 gpm"
    pub fn show<Q: Quantity>(self, quantity: Q) -> String {
        self.number(quantity) + " " + self.unit::<Q>()
    }

    /// Like [`Self::show`] with one place fewer, for a derived figure or a name such as "138 kPa".
    pub fn brief<Q: Quantity>(self, quantity: Q) -> String {
        let decimals = Q::notation(self).decimals.saturating_sub(1);
        words::figure(self.value(quantity), decimals) + " " + self.unit::<Q>()
    }
}

/// A share in percent, as [`words::percent`] shows it, except that one under the limit is never
/// rounded up to it. "The drop is 10%; it should be at least 10%" would make no sense.
pub fn percent_down(share: f64, limit: f64) -> String {
    let is_under = share < limit - SLACK;
    let rounds_to_limit = (share * 10.0).round() >= limit * 10.0;

    if is_under && rounds_to_limit {
        return words::percent((share * 10.0).floor() / 10.0);
    }
    words::percent(share)
}

/// Declares a quantity: its name, its US unit and decimal places, its metric unit and decimal
/// places, and how many metric units make a US one.
macro_rules! quantity {
    ($(#[$doc:meta])* $name:ident, $us:literal, $us_places:literal,
     $metric:literal, $metric_places:literal, $factor:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize, Deserialize)]
        #[serde(transparent)]
        pub struct $name(pub f64);

        impl Quantity for $name {
            fn us(self) -> f64 {
                self.0
            }

            fn notation(system: System) -> Notation {
                match system {
                    System::Us => Notation { unit: $us, per_us_unit: 1.0, decimals: $us_places },
                    System::Metric => {
                        Notation { unit: $metric, per_us_unit: $factor, decimals: $metric_places }
                    }
                }
            }
        }

        impl Add for $name {
            type Output = Self;
            fn add(self, other: Self) -> Self {
                Self(self.0 + other.0)
            }
        }

        impl Sub for $name {
            type Output = Self;
            fn sub(self, other: Self) -> Self {
                Self(self.0 - other.0)
            }
        }

        impl Mul<f64> for $name {
            type Output = Self;
            fn mul(self, factor: f64) -> Self {
                Self(self.0 * factor)
            }
        }

        impl Div for $name {
            type Output = f64;
            fn div(self, other: Self) -> f64 {
                self.0 / other.0
            }
        }

        impl std::iter::Sum for $name {
            fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
                parts.fold(Self(0.0), Add::add)
            }
        }
    };
}

quantity!(
    /// In psi.
    Pressure, "psi", 2, "kPa", 1, KPA_PER_PSI
);
quantity!(
    /// In US gallons a minute.
    Flow, "gpm", 0, "L/min", 0, LITERS_PER_GALLON
);
quantity!(
    /// An elevation, a water level or a run of pipe, in feet.
    Length, "ft", 1, "m", 2, METERS_PER_FOOT
);
quantity!(
    /// An inside diameter, in inches.
    Bore, "in", 4, "mm", 1, MM_PER_INCH
);
quantity!(
    /// How long water ran.
    Minutes, "min", 2, "min", 2, 1.0
);
quantity!(
    /// How long a fire flow must last.
    Hours, "h", 1, "h", 1, 1.0
);
quantity!(
    /// In US gallons.
    Volume, "gal", 0, "m³", 1, LITERS_PER_GALLON / 1000.0
);
quantity!(
    /// In square feet.
    FloorArea, "sq ft", 0, "m²", 1, METERS_PER_FOOT * METERS_PER_FOOT
);
quantity!(
    /// A device's flow per root of pressure, in gpm/√psi.
    KFactor, "gpm/√psi", 2, "L/min/√kPa", 2, LITERS_PER_GALLON / KPA_PER_PSI.sqrt()
);

impl Bore {
    /// Whether an outlet of this bore is taken not to run full, and so gets the pumper factor.
    pub fn is_large(self) -> bool {
        self.0 >= 3.5 - SLACK
    }
}

impl Pressure {
    /// Whether it is over the limit by more than rounding.
    pub fn exceeds(self, limit: Self) -> bool {
        self.0 > limit.0 + SLACK
    }

    /// Metric sheets round 20 psi to anything from 138 to 140 kPa.
    pub fn is_about_20_psi(self) -> bool {
        (19.9..=20.4).contains(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantities_show_in_either_system() {
        assert_eq!(System::Us.show(Flow(1331.76)), "1,332 gpm");
        assert_eq!(System::Metric.show(Flow(1000.0)), "3,785 L/min");
        assert_eq!(System::Metric.show(Bore(2.5)), "63.5 mm");
        assert_eq!(System::Metric.brief(Pressure(20.0)), "138 kPa");
    }
}
