//! The arithmetic, as pure functions with no words. Section numbers are NFPA 291's (2022), quoted
//! second-hand; `docs/method.md` says how well each rule is sourced.

mod adjustment;
mod claims;
mod design;
mod discharge;
mod fire_flow;
mod method;
mod points;
mod range;
mod rating;
mod slips;
mod supply;
#[cfg(test)]
mod tests;
mod tolerance;

pub use adjustment::{Adjustment, DesignPolicy, LeadIn, PSI_PER_FOOT, SafetyFactor, SafetyMethod};
pub use claims::{Agreement, Comparison, compare};
pub use design::{Demand, Design, FireFlow, INPUT_PAIRS, Step};
pub use discharge::{Basis, Discharge, OutletFlow, highest_metered_flow, pumper_factor};
pub use fire_flow::{
    BuildingNeed, FireFlowPolicy, FireFlowRow, Reduction, Requirement, SMALL_DWELLING,
};
pub use method::Method;
pub use points::{PointResult, Projection, discharges, furthest_apart, rated_index};
pub use range::FlowRange;
pub use rating::{Rating, rate};
pub use slips::Slip;
pub use supply::{CURVE_EXPONENT, RATING_PRESSURE, Supply, class_floor, class_of};
