//! The adjustments that take a tested supply to the one that is safe to design from.

use serde::{Deserialize, Serialize};

use super::fire_flow::FireFlowPolicy;
use super::supply::{CURVE_EXPONENT, Supply};
use crate::model::Particulars;
use crate::model::units::{Bore, Flow, Length, Pressure};

/// The pressure under one foot of water.
pub const PSI_PER_FOOT: f64 = 0.433;

/// The `[design]` settings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct DesignPolicy {
    /// The highest static to design from.
    pub static_cap_psi: Option<Pressure>,
    pub safety_factor: Option<SafetyFactor>,
    /// It has a table of its own in the settings and in the record.
    #[serde(skip)]
    pub fire_flow: FireFlowPolicy,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SafetyFactor {
    pub method: SafetyMethod,
    /// A percentage, or psi for `fixed-psi`.
    pub value: f64,
}

/// The method must be named, because authorities mean different things by "10%".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum SafetyMethod {
    /// Both pressures fall by that share of the static.
    PercentOfStatic,
    /// Each pressure falls by that share of itself.
    PercentOfEach,
    FixedPsi,
}

impl SafetyMethod {
    pub const ALL: [Self; 3] = [Self::PercentOfStatic, Self::PercentOfEach, Self::FixedPsi];

    /// Its name in flags and settings.
    pub fn name(self) -> &'static str {
        match self {
            Self::PercentOfStatic => "percent-of-static",
            Self::PercentOfEach => "percent-of-each",
            Self::FixedPsi => "fixed-psi",
        }
    }
}

/// The pipe from the hydrant to the site.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LeadIn {
    pub length: Length,
    /// Inside.
    pub diameter: Bore,
    /// The Hazen-Williams C.
    pub roughness: f64,
}

impl LeadIn {
    pub const CONSTANT: f64 = 4.52;
    pub const DIAMETER_EXPONENT: f64 = 4.87;

    pub fn loss(&self, flow: Flow) -> Pressure {
        let of_flow = (flow.0 / self.roughness).powf(CURVE_EXPONENT);
        Pressure(
            Self::CONSTANT * self.length.0 * of_flow
                / self.diameter.0.powf(Self::DIAMETER_EXPONENT),
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Adjustment {
    LowTank { level: Length, low_level: Length },
    LowestStatic(Pressure),
    StaticCap(Pressure),
    Safety(SafetyFactor),
    Site { elevation: Length, gauge: Length },
    LeadIn(LeadIn),
}

impl Adjustment {
    /// Those that a test and the policy ask for, in the order in which they apply. None where one
    /// is asked for and cannot be made, since leaving it out would overstate the supply.
    pub(super) fn all_of(given: &Particulars, policy: &DesignPolicy) -> Option<Vec<Self>> {
        let mut adjustments = Vec::new();

        if given.tank_level.is_given() || given.tank_low_level.is_given() {
            adjustments.push(Self::LowTank {
                level: given.tank_level.get()?,
                low_level: given.tank_low_level.get()?,
            });
        }
        if given.lowest_static.is_given() {
            adjustments.push(Self::LowestStatic(given.lowest_static.get()?));
        }
        if let Some(cap) = policy.static_cap_psi {
            adjustments.push(Self::StaticCap(cap));
        }
        if let Some(factor) = policy.safety_factor {
            adjustments.push(Self::Safety(factor));
        }
        if given.site_elevation.is_given() {
            adjustments.push(Self::Site {
                elevation: given.site_elevation.get()?,
                gauge: given.elevation.get()?,
            });
        }
        if given.lead_in_length.is_given()
            || given.lead_in_diameter.is_given()
            || given.lead_in_c.is_given()
        {
            adjustments.push(Self::LeadIn(LeadIn {
                length: given.lead_in_length.get()?,
                diameter: given.lead_in_diameter.get()?,
                roughness: given.lead_in_c.get()?,
            }));
        }

        Some(adjustments)
    }

    pub(super) fn apply(self, supply: Supply) -> Supply {
        // Earlier steps can leave no pressure at all, and a share of that must not add any.
        let available = Pressure(supply.static_pressure.0.max(0.0));

        match self {
            Self::LowTank { level, low_level } => supply.lowered(head(level - low_level)),
            Self::LowestStatic(cap) | Self::StaticCap(cap) => {
                supply.lowered(Pressure((available - cap).0.max(0.0)))
            }
            Self::Site { elevation, gauge } => supply.lowered(head(elevation - gauge)),
            // With nothing flowing there is no friction, so the line tilts.
            Self::LeadIn(pipe) => Supply {
                residual: supply.residual - pipe.loss(supply.flow),
                ..supply
            },
            Self::Safety(SafetyFactor { method, value }) => match method {
                SafetyMethod::FixedPsi => supply.lowered(Pressure(value)),
                SafetyMethod::PercentOfStatic => supply.lowered(available * (value / 100.0)),
                SafetyMethod::PercentOfEach => supply.scaled(1.0 - value / 100.0),
            },
        }
    }
}

/// The pressure under a column of water this high.
fn head(height: Length) -> Pressure {
    Pressure(PSI_PER_FOOT * height.0)
}
