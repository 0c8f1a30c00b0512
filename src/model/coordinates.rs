//! A place on the earth.

use super::units::Length;
use super::{FlowTest, Recorded};

/// Along a meridian. It varies by half a percent, which is less than a phone's GPS does here.
const FEET_A_DEGREE: f64 = 364_800.0;

/// In decimal degrees.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Coordinates {
    pub latitude: f64,
    pub longitude: f64,
}

impl Coordinates {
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
        let axes = [&test.particulars.latitude, &test.particulars.longitude];
        axes.iter()
            .any(|axis| matches!(axis, Recorded::Unreadable(_)))
    }

    /// Negative where it is south of the other.
    pub fn north_of(self, other: Self) -> Length {
        Length((self.latitude - other.latitude) * FEET_A_DEGREE)
    }

    /// It takes the earth to be flat, and so is right only for places in one town.
    pub fn distance_to(self, other: Self) -> Length {
        let east =
            (self.longitude - other.longitude) * FEET_A_DEGREE * self.latitude.to_radians().cos();
        Length(east.hypot(self.north_of(other).0))
    }
}
