//! The units that headers and cells may name.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::model::FieldKind;
use crate::model::units::{KPA_PER_PSI, LITERS_PER_GALLON, METERS_PER_FOOT, MM_PER_INCH, System};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dimension {
    Pressure,
    Flow,
    Length,
    Time,
    KFactor,
    Area,
}

impl Dimension {
    pub fn of(kind: FieldKind) -> Option<Self> {
        match kind {
            FieldKind::Pressure => Some(Self::Pressure),
            FieldKind::Flow => Some(Self::Flow),
            FieldKind::Length | FieldKind::Bore | FieldKind::MainSize => Some(Self::Length),
            FieldKind::Minutes => Some(Self::Time),
            FieldKind::KFactor => Some(Self::KFactor),
            FieldKind::FloorArea => Some(Self::Area),
            _ => None,
        }
    }

    /// Whether it is one of the two that show which system a sheet is written in.
    pub fn is_hydraulic(self) -> bool {
        matches!(self, Self::Pressure | Self::Flow)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    pub name: &'static str,
    pub dimension: Dimension,
    pub system: System,
    /// How many of it make one psi, gpm, inch, minute or square foot. It is 0 for a foreign unit.
    per_base: f64,
}

const fn unit(name: &'static str, dimension: Dimension, system: System, per_base: f64) -> Unit {
    Unit {
        name,
        dimension,
        system,
        per_base,
    }
}

const PSI: Unit = unit("psi", Dimension::Pressure, System::Us, 1.0);
const KPA: Unit = unit("kPa", Dimension::Pressure, System::Metric, KPA_PER_PSI);
const BAR: Unit = unit(
    "bar",
    Dimension::Pressure,
    System::Metric,
    KPA_PER_PSI / 100.0,
);
const MPA: Unit = unit(
    "MPa",
    Dimension::Pressure,
    System::Metric,
    KPA_PER_PSI / 1000.0,
);
const GPM: Unit = unit("gpm", Dimension::Flow, System::Us, 1.0);
const LPM: Unit = unit("L/min", Dimension::Flow, System::Metric, LITERS_PER_GALLON);
const LPS: Unit = unit(
    "L/s",
    Dimension::Flow,
    System::Metric,
    LITERS_PER_GALLON / 60.0,
);
const CMH: Unit = unit(
    "m³/h",
    Dimension::Flow,
    System::Metric,
    LITERS_PER_GALLON * 0.06,
);
const INCH: Unit = unit("in", Dimension::Length, System::Us, 1.0);
const FOOT: Unit = unit("ft", Dimension::Length, System::Us, 1.0 / 12.0);
const MM: Unit = unit("mm", Dimension::Length, System::Metric, MM_PER_INCH);
const CM: Unit = unit("cm", Dimension::Length, System::Metric, MM_PER_INCH / 10.0);
const METER: Unit = unit(
    "m",
    Dimension::Length,
    System::Metric,
    METERS_PER_FOOT / 12.0,
);
const SECOND: Unit = unit("s", Dimension::Time, System::Us, 60.0);
const MINUTE: Unit = unit("min", Dimension::Time, System::Us, 1.0);
const HOUR: Unit = unit("h", Dimension::Time, System::Us, 1.0 / 60.0);
const SQUARE_FOOT: Unit = unit("sqft", Dimension::Area, System::Us, 1.0);
const SQUARE_METER: Unit = unit(
    "m²",
    Dimension::Area,
    System::Metric,
    METERS_PER_FOOT * METERS_PER_FOOT,
);

/// Each unit's spellings. The first of them stands for the rest.
pub const SPELLINGS: &[(Unit, &str)] = &[
    (PSI, "psi psig"),
    (KPA, "kpa kpag"),
    (BAR, "bar bars barg"),
    (MPA, "mpa"),
    (GPM, "gpm usgpm"),
    (LPM, "lpm lmin"),
    (LPS, "lps"),
    (CMH, "cmh"),
    (INCH, "in inch inches ins"),
    (FOOT, "ft feet foot"),
    (MM, "mm millimeters millimetres"),
    (CM, "cm"),
    (METER, "m meters metres"),
    (SECOND, "s sec secs second seconds"),
    (MINUTE, "min mins minute minutes"),
    (HOUR, "h hr hrs hour hours"),
    (SQUARE_FOOT, "sqft sf ft²"),
    (SQUARE_METER, "sqm m²"),
];

impl Unit {
    /// The unit whose first spelling this is.
    pub fn spelled(word: &str) -> Option<Self> {
        // This is asked of every word of every label.
        static BY_FIRST_SPELLING: LazyLock<HashMap<&str, Unit>> = LazyLock::new(|| {
            let mut units = HashMap::new();
            for (unit, spellings) in SPELLINGS.iter() {
                let first = spellings.split(' ').next().unwrap_or_default();
                units.entry(first).or_insert(*unit);
            }
            units
        });
        BY_FIRST_SPELLING.get(word).copied()
    }

    /// Stands for any unit that flowcert does not read. No figure is converted from it.
    pub fn foreign(dimension: Dimension) -> Self {
        unit("a unit that is not read", dimension, System::Us, 0.0)
    }

    pub fn is_foreign(self) -> bool {
        self.per_base == 0.0
    }

    /// What a figure with no unit is in.
    pub fn bare(kind: FieldKind, system: System) -> Option<Self> {
        let pick = |us, metric| Some(if system == System::Us { us } else { metric });
        match kind {
            FieldKind::Pressure => pick(PSI, KPA),
            FieldKind::Flow => pick(GPM, LPM),
            FieldKind::Length => pick(FOOT, METER),
            FieldKind::Bore | FieldKind::MainSize => pick(INCH, MM),
            FieldKind::FloorArea => pick(SQUARE_FOOT, SQUARE_METER),
            FieldKind::Minutes => Some(MINUTE),
            FieldKind::KFactor => pick(Self::k_factor(GPM, PSI)?, Self::k_factor(LPM, KPA)?),
            _ => None,
        }
    }

    /// A flow per root of a pressure.
    pub fn k_factor(flow: Self, pressure: Self) -> Option<Self> {
        let name = match (flow, pressure) {
            (GPM, PSI) => "gpm/√psi",
            (LPM, KPA) => "L/min/√kPa",
            (LPM, BAR) => "L/min/√bar",
            (LPS, KPA) => "L/s/√kPa",
            (CMH, BAR) => "m³/h/√bar",
            _ => return None,
        };

        Some(unit(
            name,
            Dimension::KFactor,
            flow.system,
            flow.per_base / pressure.per_base.sqrt(),
        ))
    }

    pub fn fits(self, kind: FieldKind) -> bool {
        Dimension::of(kind) == Some(self.dimension)
    }

    /// The figure in the US unit that the kind holds.
    pub fn to_us(self, figure: f64, kind: FieldKind) -> f64 {
        match kind {
            // Going through inches would leave a rounding error on a plain elevation.
            FieldKind::Length if self == FOOT => figure,
            FieldKind::Length => figure / self.per_base / 12.0,
            _ => figure / self.per_base,
        }
    }
}
