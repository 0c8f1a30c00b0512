//! What leaves the outlets (4.9.3 and 4.10).

use crate::model::units::{Bore, Flow, KFactor, Pressure, SLACK};
use crate::model::{Butt, Outlet};

/// Table 4.10.2: pitot psi and factor.
const PUMPER_FACTORS: [(f64, f64); 6] = [
    (2.0, 0.97),
    (3.0, 0.92),
    (4.0, 0.89),
    (5.0, 0.86),
    (6.0, 0.84),
    (7.0, 0.83),
];

/// Linear between the table's rows, and level beyond its ends.
pub fn pumper_factor(pitot: Pressure) -> f64 {
    let psi = pitot.0.clamp(2.0, 7.0);
    let row = (psi as usize - 2).min(PUMPER_FACTORS.len() - 2);

    // The rows are 1 psi apart, so the distance past one is also the share of the way to the next.
    let (row_psi, factor) = PUMPER_FACTORS[row];
    let (_, next_factor) = PUMPER_FACTORS[row + 1];
    factor + (next_factor - factor) * (psi - row_psi)
}

/// What four rounded 4.5 in outlets would pass with the whole static as their pitot reading. No
/// meter on a hydrant can show more.
pub fn highest_metered_flow(static_pressure: Pressure, constant: f64) -> Flow {
    let wide_open = Basis::Orifice {
        bore: Bore(4.5),
        coefficient: Butt::Rounded.coefficient(),
        pumper_factor: None,
        pitot: static_pressure,
    };
    wide_open.flow(4, constant)
}

/// How an outlet's flow is known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Basis {
    Orifice {
        bore: Bore,
        coefficient: f64,
        pumper_factor: Option<f64>,
        pitot: Pressure,
    },
    Device {
        k: KFactor,
        pitot: Pressure,
    },
    Metered(Flow),
}

impl Basis {
    pub fn pitot(&self) -> Option<Pressure> {
        match *self {
            Self::Orifice { pitot, .. } | Self::Device { pitot, .. } => Some(pitot),
            Self::Metered(_) => None,
        }
    }

    pub fn coefficient(&self) -> Option<f64> {
        match *self {
            Self::Orifice { coefficient, .. } => Some(coefficient),
            _ => None,
        }
    }

    pub fn pumper_factor(&self) -> Option<f64> {
        match *self {
            Self::Orifice { pumper_factor, .. } => pumper_factor,
            _ => None,
        }
    }

    /// The flow of `count` like outlets. A metered flow is taken as typed, for all of them.
    pub(super) fn flow(&self, count: u32, constant: f64) -> Flow {
        let root = |pitot: Pressure| pitot.0.max(0.0).sqrt() * f64::from(count);
        match *self {
            Self::Orifice {
                bore,
                coefficient,
                pumper_factor,
                pitot,
            } => Flow(
                constant
                    * coefficient
                    * bore.0.powi(2)
                    * root(pitot)
                    * pumper_factor.unwrap_or(1.0),
            ),
            Self::Device { k, pitot } => Flow(k.0 * root(pitot)),
            Self::Metered(flow) => flow,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct OutletFlow {
    pub basis: Basis,
    pub count: u32,
    pub flow: Flow,
}

impl OutletFlow {
    /// None where the outlet lacks something, or would give no flow.
    pub fn of(outlet: &Outlet, constant: f64) -> Option<Self> {
        let basis = if outlet.is_metered() {
            Basis::Metered(outlet.flow.get()?)
        } else if outlet.is_orifice() {
            orifice(outlet)?
        } else {
            Basis::Device {
                k: outlet.k_factor.get()?,
                pitot: outlet.pitot.get()?,
            }
        };

        let count = outlet.outlets.get().map_or(1, |count| count as u32);
        let flow = basis.flow(count, constant);
        (flow.0 > 0.0 && flow.0.is_finite()).then_some(Self { basis, count, flow })
    }
}

/// None without a bore, a pitot reading, and a butt type or a coefficient: none is ever assumed.
fn orifice(outlet: &Outlet) -> Option<Basis> {
    let bore = outlet.diameter.get()?;
    let pitot = outlet.pitot.get()?;
    let butt = outlet.butt_type.get();
    let coefficient = outlet.coefficient.get().or(butt.map(Butt::coefficient))?;

    let is_pumper = match (butt, outlet.pumper.get()) {
        // A flow tube straightens the stream, so that even a large one runs full.
        (Some(Butt::FlowTube), _) => false,
        (Some(Butt::Pumper), _) => true,
        (_, Some(is_marked)) => is_marked,
        (_, None) => bore.is_large() && is_plain_butt_coefficient(coefficient),
    };

    let pumper_factor = is_pumper.then(|| pumper_factor(pitot));
    Some(Basis::Orifice {
        bore,
        coefficient,
        pumper_factor,
        pitot,
    })
}

/// Any other coefficient is taken to include the pumper factor already.
fn is_plain_butt_coefficient(coefficient: f64) -> bool {
    [Butt::Rounded, Butt::Square, Butt::Projecting]
        .iter()
        .any(|butt| (butt.coefficient() - coefficient).abs() < SLACK)
}

/// The flow of one point of a test.
#[derive(Clone, Debug)]
pub struct Discharge {
    /// In the order of the point's outlets.
    pub outlets: Vec<OutletFlow>,
    pub total: Flow,
}

impl Discharge {
    /// None unless every outlet can be computed: a partial sum would be a plausible wrong number.
    pub fn of(outlets: &[Outlet], constant: f64) -> Option<Self> {
        if outlets.is_empty() {
            return None;
        }

        let mut flows = Vec::with_capacity(outlets.len());
        for outlet in outlets {
            flows.push(OutletFlow::of(outlet, constant)?);
        }

        let total = flows.iter().map(|outlet| outlet.flow).sum();
        Some(Self {
            outlets: flows,
            total,
        })
    }
}
