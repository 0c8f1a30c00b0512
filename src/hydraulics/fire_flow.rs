//! The fire flow that a building needs, in the style of the International Fire Code's Appendix B.

use serde::{Deserialize, Serialize};

use crate::model::units::{FloorArea, Flow, Hours};
use crate::model::{Construction, Particulars, Sprinklers};

/// The table's flows begin here, and rise by a step with each row.
const LEAST_FLOW: Flow = Flow(1500.0);
const STEP: Flow = Flow(250.0);

// For each group of types, the largest area in square feet that takes each row's flow. Any larger
// area takes the row after the last.
const IA_IB: &[u32] = &[
    22_700, 30_200, 38_700, 48_300, 59_000, 70_900, 83_700, 97_700, 112_700, 128_700, 145_900,
    164_200, 183_400, 203_700, 225_200, 247_700, 271_200, 295_900,
];
const IIA_IIIA: &[u32] = &[
    12_700, 17_000, 21_800, 24_200, 33_200, 39_700, 47_100, 54_900, 63_400, 72_400, 82_100, 92_400,
    103_100, 114_600, 126_700, 139_400, 152_600, 166_500,
];
const IV_VA: &[u32] = &[
    8_200, 10_900, 12_900, 17_400, 21_300, 25_500, 30_100, 35_200, 40_600, 46_400, 52_500, 59_100,
    66_000, 73_300, 81_100, 89_200, 97_700, 106_500, 115_800, 125_500, 135_500, 145_800, 156_700,
    167_900, 179_400, 191_400,
];
const IIB_IIIB: &[u32] = &[
    5_900, 7_900, 9_800, 12_600, 15_400, 18_400, 21_800, 25_900, 29_300, 33_500, 37_900, 42_700,
    47_700, 53_000, 58_600, 65_400, 70_600, 77_000, 83_700, 90_600, 97_900, 106_800, 113_200,
    121_300, 129_600, 138_300,
];
const VB: &[u32] = &[
    3_600, 4_800, 6_200, 7_700, 9_400, 11_300, 13_400, 15_600, 18_000, 20_600, 23_300, 26_300,
    29_300, 32_600, 36_000, 39_600, 43_400, 47_400, 51_500, 55_700, 60_200, 64_800, 69_600, 74_600,
    79_800, 85_100,
];

pub const SMALL_DWELLING: FloorArea = FloorArea(3600.0);
const SMALL_DWELLING_NEED: Requirement = Requirement {
    flow: Flow(1000.0),
    hours: Hours(1.0),
};
const LEAST_WITH_13R: Flow = Flow(1500.0);

/// The `[fire_flow]` settings. Some authorities allow less for sprinklers than the code does.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct FireFlowPolicy {
    /// The share of the table's flow that a building with sprinklers still needs.
    pub sprinkler_percent: f64,
    pub sprinkler_minimum_gpm: Flow,
}

impl Default for FireFlowPolicy {
    fn default() -> Self {
        Self {
            sprinkler_percent: 25.0,
            sprinkler_minimum_gpm: Flow(1000.0),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Requirement {
    pub flow: Flow,
    pub hours: Hours,
}

/// The row of the table that a building falls in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FireFlowRow {
    pub construction: Construction,
    /// None in the first row.
    pub over: Option<FloorArea>,
    /// None in the last row.
    pub up_to: Option<FloorArea>,
}

/// What sprinklers take off the flow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reduction {
    Share { percent: f64, least: Flow },
    HalfForDwelling,
}

/// A building's need, with each step toward it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BuildingNeed {
    pub area: FloorArea,
    pub sprinklers: Sprinklers,
    pub is_dwelling: bool,
    /// None for a small dwelling, which has a flow of its own.
    pub row: Option<FireFlowRow>,
    pub unsprinklered: Requirement,
    pub reduction: Option<Reduction>,
    pub needed: Requirement,
}

impl BuildingNeed {
    /// None unless the building is described in full, and all of that can be read.
    pub fn of(given: &Particulars, policy: &FireFlowPolicy) -> Option<Self> {
        if given.sprinklers.is_unreadable() || given.dwelling.is_unreadable() {
            return None;
        }
        let area = given.building_area.get()?;
        let sprinklers = given.sprinklers.get().unwrap_or(Sprinklers::Absent);
        let is_dwelling = given.dwelling.get().unwrap_or(false);

        let (row, unsprinklered) = if is_dwelling && !is_over(area, SMALL_DWELLING) {
            (None, SMALL_DWELLING_NEED)
        } else {
            let (row, requirement) = look_up(given.construction.get()?, area);
            (Some(row), requirement)
        };

        let percent = policy.sprinkler_percent;
        let least = policy.sprinkler_minimum_gpm;
        let reduction = match sprinklers {
            Sprinklers::Absent => None,
            _ if is_dwelling => Some(Reduction::HalfForDwelling),
            Sprinklers::Nfpa13 => Some(Reduction::Share { percent, least }),
            Sprinklers::Nfpa13R => Some(Reduction::Share {
                percent,
                least: Flow(least.0.max(LEAST_WITH_13R.0)),
            }),
            Sprinklers::Nfpa13D => None,
        };

        let needed = match reduction {
            None => unsprinklered,
            Some(Reduction::HalfForDwelling) => Requirement {
                flow: unsprinklered.flow * 0.5,
                hours: Hours(if row.is_some() { 1.0 } else { 0.5 }),
            },
            Some(Reduction::Share { percent, least }) => {
                // However high the least is set, sprinklers never add to the need.
                let whole = unsprinklered.flow.0;
                Requirement::of(Flow((whole * percent / 100.0).max(least.0).min(whole)))
            }
        };
        Some(Self {
            area,
            sprinklers,
            is_dwelling,
            row,
            unsprinklered,
            reduction,
            needed,
        })
    }
}

impl Requirement {
    /// With the hours of the first row that has at least this flow.
    fn of(flow: Flow) -> Self {
        let hours = match flow.0 {
            ..=2750.0 => 2.0,
            ..=3750.0 => 3.0,
            _ => 4.0,
        };
        Self {
            flow,
            hours: Hours(hours),
        }
    }
}

/// Judged on the whole square foot, as the table is written and the page prints it.
fn is_over(area: FloorArea, limit: FloorArea) -> bool {
    area.0.round() > limit.0
}

fn look_up(construction: Construction, area: FloorArea) -> (FireFlowRow, Requirement) {
    let largest_areas = match construction {
        Construction::OneA | Construction::OneB => IA_IB,
        Construction::TwoA | Construction::ThreeA => IIA_IIIA,
        Construction::Four | Construction::FiveA => IV_VA,
        Construction::TwoB | Construction::ThreeB => IIB_IIIB,
        Construction::FiveB => VB,
    };
    let as_area = |&square_feet: &u32| FloorArea(square_feet.into());
    let index = largest_areas.partition_point(|largest| is_over(area, as_area(largest)));

    let row = FireFlowRow {
        construction,
        over: largest_areas[..index].last().map(as_area),
        up_to: largest_areas.get(index).map(as_area),
    };
    (row, Requirement::of(LEAST_FLOW + STEP * index as f64))
}
