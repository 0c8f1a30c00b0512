//! The known slips of arithmetic, and which of them would give a stated flow.

use super::tolerance::is_near;
use super::{Basis, OutletFlow, PointResult, RATING_PRESSURE, Supply};
use crate::model::units::Flow;
use crate::model::{Allowance, Butt, StatedFigure};

/// Tighter than the usual tolerance, so that a slip is named only where it really gives the figure.
const SLIP_TOLERANCE: f64 = 0.005;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Slip {
    NoPumperFactor,
    NoCoefficient,
    NeitherFactor,
    OtherButt(Butt),
    OneOutlet,
    LinearProjection,
    TestFlowAsRated,
    /// The flows of different points were added up, as if they had run together.
    PointsAdded,
    /// The figure is that of the point of this number, which is not the rated one.
    OtherPoint(u16),
    /// The arithmetic is right, but the reviewer's policy takes more off the supply.
    Lacking(Allowance),
}

/// A slip, and the flow that making it would give.
pub(super) struct Slipped {
    pub slip: Slip,
    flow: Flow,
}

/// What each slip in working out these outlets would make of `ours`, a result that rests on them.
pub(super) fn in_discharge(outlets: &[OutletFlow], ours: Flow, constant: f64) -> Vec<Slipped> {
    // Every projection is proportional to the test flow, so a slip scales it alike.
    let right: Flow = outlets.iter().map(|outlet| outlet.flow).sum();
    let mut slips = Vec::new();
    let mut add = |slip, wrong: Flow| {
        slips.push(Slipped {
            slip,
            flow: ours * (wrong / right),
        })
    };

    let total = |coefficient, factor| miscomputed(outlets, coefficient, factor, constant);
    add(Slip::NoPumperFactor, total(None, PumperFactor::LeftOut));
    add(Slip::NoCoefficient, total(Some(1.0), PumperFactor::Kept));
    add(Slip::NeitherFactor, total(Some(1.0), PumperFactor::LeftOut));

    for butt in [
        Butt::Rounded,
        Butt::Square,
        Butt::Projecting,
        Butt::FlowTube,
    ] {
        add(
            Slip::OtherButt(butt),
            total(Some(butt.coefficient()), PumperFactor::Kept),
        );
    }

    for outlet in outlets {
        add(Slip::OneOutlet, outlet.basis.flow(1, constant));
        add(Slip::OneOutlet, outlet.flow);
    }
    slips
}

/// What each slip in projecting would give as the flow at 20 psi.
pub(super) fn in_projection(curve: Supply) -> [Slipped; 2] {
    let fall = curve.static_pressure - RATING_PRESSURE;
    [
        Slipped {
            slip: Slip::LinearProjection,
            flow: curve.flow * (fall / curve.drop()),
        },
        Slipped {
            slip: Slip::TestFlowAsRated,
            flow: curve.flow,
        },
    ]
}

/// What each slip in handling several points would make of `ours`, a figure of the whole test that
/// rests on `rated_flow`.
pub(super) fn among_points(
    points: &[PointResult],
    figure: StatedFigure,
    ours: Flow,
    rated_flow: Flow,
) -> Vec<Slipped> {
    if points.is_empty() {
        return Vec::new();
    }

    let sum: Flow = points.iter().map(|point| point.discharge.total).sum();
    let mut slips = vec![Slipped {
        slip: Slip::PointsAdded,
        flow: ours * (sum / rated_flow),
    }];

    for (number, point) in (1..).zip(points) {
        let flow = match (figure, point.projection) {
            (StatedFigure::TotalFlow, _) => point.discharge.total,
            (StatedFigure::FlowAt20, Some(projection)) => projection.flow_at_20,
            _ => continue,
        };
        slips.push(Slipped {
            slip: Slip::OtherPoint(number),
            flow,
        });
    }
    slips
}

/// The slip that comes nearest the claim, where any reproduces it. Among equals it is the first.
pub(super) fn nearest(candidates: &[Slipped], claimed: Flow) -> Option<Slip> {
    let miss = |candidate: &Slipped| (candidate.flow - claimed).0.abs();
    let nearest = candidates
        .iter()
        .filter(|candidate| is_near(claimed, candidate.flow, SLIP_TOLERANCE))
        .min_by(|one, other| miss(one).total_cmp(&miss(other)))?;
    Some(nearest.slip)
}

#[derive(Clone, Copy, PartialEq)]
enum PumperFactor {
    Kept,
    LeftOut,
}

/// The outlets' total with another coefficient, or without the pumper factor.
fn miscomputed(
    outlets: &[OutletFlow],
    other_coefficient: Option<f64>,
    factor: PumperFactor,
    constant: f64,
) -> Flow {
    let mut total = Flow(0.0);
    for outlet in outlets {
        let mut basis = outlet.basis;
        if let Basis::Orifice {
            coefficient,
            pumper_factor,
            ..
        } = &mut basis
        {
            *coefficient = other_coefficient.unwrap_or(*coefficient);
            if factor == PumperFactor::LeftOut {
                *pumper_factor = None;
            }
        }
        total = total + basis.flow(outlet.count, constant);
    }
    total
}
