//! A place on the earth.

use std::cmp::Ordering;

use super::FlowTest;
use super::units::Length;

/// No town with hydrants lies further south.
const SOUTHERNMOST: f64 = -60.0;

/// In decimal degrees.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Coordinates {
    pub latitude: f64,
    pub longitude: f64,
}

impl Coordinates {
    /// Along a meridian. It varies by half a percent, which is less than a phone's GPS does here.
    pub const FEET_A_DEGREE: f64 = 364_800.0;

    pub fn of(test: &FlowTest) -> Option<Self> {
        let latitude = test.particulars.latitude.get()?;
        let longitude = test.particulars.longitude.get()?;

        // Exports write 0, 0 for a place that nobody surveyed.
        if latitude == 0.0 && longitude == 0.0 {
            return None;
        }
        Some(Self {
            latitude,
            longitude,
        })
    }

    pub fn are_unreadable_in(test: &FlowTest) -> bool {
        test.particulars.latitude.is_unreadable() || test.particulars.longitude.is_unreadable()
    }

    /// In eastern North America, a longitude is a possible latitude too, but only of Antarctica.
    pub fn seem_swapped(self) -> bool {
        self.latitude < SOUTHERNMOST
    }

    /// Places that are equally far north go from west to east.
    pub fn south_to_north(self, other: Self) -> Ordering {
        let by_latitude = self.latitude.total_cmp(&other.latitude);
        by_latitude.then(self.longitude.total_cmp(&other.longitude))
    }

    /// Negative where it is south of the other.
    pub fn north_of(self, other: Self) -> Length {
        Length((self.latitude - other.latitude) * Self::FEET_A_DEGREE)
    }

    /// It takes the earth to be flat, and so is right only for places in one town.
    pub fn distance_to(self, other: Self) -> Length {
        let east = (self.longitude - other.longitude)
            * Self::FEET_A_DEGREE
            * self.latitude.to_radians().cos();
        Length(east.hypot(self.north_of(other).0))
    }
}
