//! The butt type of an outlet.

/// The shape of an outlet's inner edge, which decides how much of the bore the stream fills.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Butt {
    Rounded,
    Square,
    Projecting,
    FlowTube,
    /// Rounded, and large enough for the pumper factor.
    Pumper,
}

impl Butt {
    pub fn coefficient(self) -> f64 {
        match self {
            Self::Rounded | Self::Pumper => 0.90,
            Self::Square => 0.80,
            Self::Projecting => 0.70,
            Self::FlowTube => 0.95,
        }
    }

    pub const ALL: [Self; 5] = [
        Self::Rounded,
        Self::Square,
        Self::Projecting,
        Self::FlowTube,
        Self::Pumper,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Rounded => "rounded",
            Self::Square => "square",
            Self::Projecting => "projecting",
            Self::FlowTube => "flow-tube",
            Self::Pumper => "pumper",
        }
    }
}
