//! The figures that a worksheet or a report states, held against the recomputed ones.

use super::slips::{self, Slip};
use super::tolerance::{TOLERANCE, is_near};
use super::{Discharge, Method, PointResult, Projection, Rating, class_of};
use crate::model::address::Address;
use crate::model::units::Flow;
use crate::model::{Class, Field, FlowTest, HasFields, StatedFigure, TestPoint, Value};

#[derive(Clone, Debug)]
pub struct Comparison {
    pub figure: StatedFigure,
    /// The number, from 1, of the point that it is about. None for the test as a whole, and so for
    /// every figure of a test of one point.
    pub point: Option<u16>,
    pub cell: Option<Address>,
    pub claimed: Value,
    pub recomputed: Value,
    pub agreement: Agreement,
    /// Whether the claim makes the supply look better than it is, by however little.
    pub flatters: bool,
    pub slip: Option<Slip>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Agreement {
    Agrees,
    /// A design flow well under ours. A designer may take more off than the policy asks.
    MoreCautious,
    /// The difference is more than rounding, or it changes a decision.
    Differs,
}

impl Comparison {
    pub fn differs(&self) -> bool {
        self.agreement == Agreement::Differs
    }

    /// The claimed and the recomputed figure, where they are flows.
    pub fn flows(&self) -> Option<(Flow, Flow)> {
        match (&self.claimed, &self.recomputed) {
            (Value::Flow(claimed), Value::Flow(ours)) => Some((*claimed, *ours)),
            _ => None,
        }
    }
}

/// Every figure that the worksheet or a submitted PDF states, beside ours. `discharge` is the rated
/// point's, and `points` is empty for a test of one point.
pub fn compare(
    test: &FlowTest,
    points: &[PointResult],
    discharge: &Discharge,
    rating: Option<&Rating>,
    method: &Method,
) -> Vec<Comparison> {
    let mut comparer = Comparer {
        points,
        rated_discharge: discharge,
        rating,
        method,
        comparisons: Vec::new(),
    };

    for (number, point) in (1..).zip(&test.points) {
        comparer.add_point((!points.is_empty()).then_some(number), point);
    }
    comparer.add_field(StatedFigure::TotalFlow, None, test, Field::TotalFlow);
    comparer.add_field(StatedFigure::FlowAt20, None, test, Field::FlowAt20);
    comparer.add_flow_at_target(test);
    comparer.add_field(StatedFigure::Class, None, test, Field::Class);

    for claim in test.exhibits.iter().flat_map(|exhibit| &exhibit.claims) {
        let first_new = comparer.comparisons.len();
        comparer.add(claim.figure, claim.point, &claim.value, None);

        if let (Some(allowance), Some(added)) =
            (claim.lacks, comparer.comparisons.get_mut(first_new))
            && added.differs()
        {
            added.slip = Some(Slip::Lacking(allowance));
        }
    }
    comparer.comparisons
}

/// Our own results, and the comparisons made with them so far.
struct Comparer<'a> {
    points: &'a [PointResult],
    rated_discharge: &'a Discharge,
    /// None for `calc` with no pressures, where only the discharge can be checked.
    rating: Option<&'a Rating>,
    method: &'a Method,
    comparisons: Vec<Comparison>,
}

/// Our results for the point that a figure is about, or for the test as a whole.
#[derive(Clone, Copy)]
struct Yardstick<'a> {
    point: Option<u16>,
    discharge: &'a Discharge,
    projection: Option<Projection>,
}

impl<'a> Comparer<'a> {
    fn add_point(&mut self, number: Option<u16>, point: &TestPoint) {
        for (index, outlet) in point.outlets.iter().enumerate() {
            // A metered flow is a reading, and only one beside a pitot reading is a claim.
            if !outlet.is_metered() {
                self.add_field(StatedFigure::OutletFlow(index), number, outlet, Field::Flow);
            }
        }
        self.add_field(StatedFigure::TotalFlow, number, point, Field::TotalFlow);
        self.add_field(StatedFigure::FlowAt20, number, point, Field::FlowAt20);
    }

    /// A sheet's "Available flow" beside a target may still be meant at 20 psi. So one that fits
    /// only the flow at 20 psi is compared as that.
    fn add_flow_at_target(&mut self, test: &FlowTest) {
        let (Some(claimed), Some(rating)) = (test.particulars.flow_at_target.get(), self.rating)
        else {
            return;
        };

        let is_at_20 = is_near(claimed, rating.flow_at_20, TOLERANCE)
            && !is_near(claimed, rating.flow_at_target, TOLERANCE);
        let figure = if is_at_20 || !rating.has_own_target() {
            StatedFigure::FlowAt20
        } else {
            StatedFigure::FlowAtTarget
        };

        // With a mistyped target, there is no knowing what the figure should be.
        if !test.particulars.target.is_unreadable() {
            self.add_field(figure, None, test, Field::FlowAtTarget);
        }
    }

    fn add_field(
        &mut self,
        figure: StatedFigure,
        point: Option<u16>,
        holder: &impl HasFields,
        field: Field,
    ) {
        if let Some(entry) = holder.entry(field) {
            self.add(figure, point, &entry.value, entry.origin.cell());
        }
    }

    fn add(
        &mut self,
        figure: StatedFigure,
        point: Option<u16>,
        claim: &Value,
        cell: Option<Address>,
    ) {
        // A report and its certificate state the same figures.
        let is_repeat = |known: &Comparison| {
            known.figure == figure && known.point == point && known.claimed == *claim
        };
        if self.comparisons.iter().any(is_repeat) {
            return;
        }

        let comparison = match *claim {
            Value::Class(claimed) => self.compare_class(claimed),
            Value::Flow(claimed) => self.compare_flow(figure, point, claimed),
            // An unreadable claim has a finding of its own.
            _ => None,
        };
        if let Some(comparison) = comparison {
            self.comparisons.push(Comparison { cell, ..comparison });
        }
    }

    fn compare_class(&self, claimed: Class) -> Option<Comparison> {
        let rating = self.rating?;

        // A lower class passes only where a flow within the tolerance would earn it.
        let lowest_allowed = class_of(rating.rated_flow * (1.0 - TOLERANCE));
        let agreement = if (lowest_allowed..=rating.class).contains(&claimed) {
            Agreement::Agrees
        } else {
            Agreement::Differs
        };

        Some(Comparison {
            figure: StatedFigure::Class,
            point: None,
            cell: None,
            claimed: Value::Class(claimed),
            recomputed: Value::Class(rating.class),
            agreement,
            flatters: claimed > rating.class,
            slip: None,
        })
    }

    fn compare_flow(
        &self,
        figure: StatedFigure,
        point: Option<u16>,
        claimed: Flow,
    ) -> Option<Comparison> {
        let yardstick = self.yardstick(point)?;
        let ours = self.our_flow(figure, yardstick)?;
        let is_rated = yardstick.discharge.total == self.rated_discharge.total;
        let is_close = is_near(claimed, ours, TOLERANCE);
        let is_cautious = figure == StatedFigure::DesignFlow && claimed < ours;

        let agreement = match (is_close, is_cautious) {
            (true, false) if is_rated && self.changes_a_decision(figure, claimed, ours) => {
                Agreement::Differs
            }
            (true, _) => Agreement::Agrees,
            (false, true) => Agreement::MoreCautious,
            (false, false) => Agreement::Differs,
        };
        let slip = if is_close || is_cautious {
            None
        } else {
            self.slip(figure, yardstick, claimed, ours)
        };

        Some(Comparison {
            figure,
            point,
            cell: None,
            claimed: Value::Flow(claimed),
            recomputed: Value::Flow(ours),
            agreement,
            flatters: claimed.0.round() > ours.0.round(),
            slip,
        })
    }

    /// None for a point that the test does not have.
    fn yardstick(&self, point: Option<u16>) -> Option<Yardstick<'a>> {
        let Some(number) = point else {
            return Some(Yardstick {
                point,
                discharge: self.rated_discharge,
                projection: self.rating.map(Rating::projection),
            });
        };

        let result = self.points.get(usize::from(number).checked_sub(1)?)?;
        Some(Yardstick {
            point,
            discharge: &result.discharge,
            projection: result.projection,
        })
    }

    fn our_flow(&self, figure: StatedFigure, yardstick: Yardstick) -> Option<Flow> {
        match figure {
            StatedFigure::OutletFlow(index) => Some(yardstick.discharge.outlets.get(index)?.flow),
            StatedFigure::TotalFlow => Some(yardstick.discharge.total),
            StatedFigure::FlowAt20 => Some(yardstick.projection?.flow_at_20),
            StatedFigure::FlowAtTarget => Some(self.rating?.flow_at_target),
            StatedFigure::DesignFlow => Some(self.rating?.design.as_ref()?.flow_at_target),
            StatedFigure::Class => None,
        }
    }

    /// Whether even a small difference earns a higher class, or crosses the needed fire flow.
    fn changes_a_decision(&self, figure: StatedFigure, claimed: Flow, ours: Flow) -> bool {
        match figure {
            StatedFigure::FlowAt20 => {
                self.is_across_fire_flow(claimed, ours) || class_of(claimed) > class_of(ours)
            }
            StatedFigure::FlowAtTarget | StatedFigure::DesignFlow => {
                self.is_across_fire_flow(claimed, ours)
            }
            _ => false,
        }
    }

    fn is_across_fire_flow(&self, claimed: Flow, ours: Flow) -> bool {
        let Some(fire_flow) = self
            .rating
            .and_then(|rating| rating.design.as_ref()?.fire_flow)
        else {
            return false;
        };
        let meets = |flow: Flow| (flow - fire_flow.needed).0.round() >= 0.0;
        meets(claimed) != meets(ours)
    }

    /// Whether a projection's own test flow is stated, and is right. Another butt's coefficient
    /// then fits the projection only by chance, as one of so many often will.
    fn has_agreeing_discharge(&self, figure: StatedFigure, yardstick: Yardstick) -> bool {
        let is_the_test_flow = |known: &&Comparison| match known.figure {
            StatedFigure::TotalFlow => true,
            StatedFigure::OutletFlow(_) => yardstick.discharge.outlets.len() == 1,
            _ => false,
        };
        let mut stated = self.comparisons.iter().filter(is_the_test_flow);

        !matches!(
            figure,
            StatedFigure::OutletFlow(_) | StatedFigure::TotalFlow
        ) && stated.any(|known| known.point == yardstick.point && !known.differs())
    }

    fn slip(
        &self,
        figure: StatedFigure,
        yardstick: Yardstick,
        claimed: Flow,
        ours: Flow,
    ) -> Option<Slip> {
        let discharge = yardstick.discharge;
        let outlets = match figure {
            StatedFigure::OutletFlow(index) => discharge.outlets.get(index..=index)?,
            _ => &discharge.outlets[..],
        };

        let mut candidates = slips::in_discharge(outlets, ours, self.method.discharge_constant);
        if self.has_agreeing_discharge(figure, yardstick) {
            candidates.retain(|candidate| !matches!(candidate.slip, Slip::OtherButt(_)));
        }
        if figure == StatedFigure::FlowAt20
            && let Some(projection) = yardstick.projection
        {
            candidates.extend(slips::in_projection(projection.curve));
        }
        if yardstick.point.is_none() {
            candidates.extend(slips::among_points(
                self.points,
                figure,
                ours,
                discharge.total,
            ));
        }
        slips::nearest(&candidates, claimed)
    }
}
