//! The test that a rule is looking at.

use std::ptr;

use super::Criteria;
use super::finding::FieldCell;
use crate::hydraulics::{Comparison, Design, Discharge, OutletFlow, PointResult, Rating};
use crate::model::address::Address;
use crate::model::units::System;
use crate::model::{Field, FlowTest, Outlet, Part, TestPoint};

/// A test with as much as could be computed of it.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    pub test: &'a FlowTest,
    /// One for each point, or none at all where any cannot be computed.
    pub discharges: &'a [Discharge],
    /// The point that the rating comes from.
    pub rated_point: &'a TestPoint,
    /// Each point's own results. Empty at the gate, and unless a usable test has several points.
    pub points: &'a [PointResult],
    /// None at the gate, and for an unusable test.
    pub rating: Option<&'a Rating>,
    pub comparisons: &'a [Comparison],
    pub criteria: &'a Criteria<'a>,
    /// The units of messages.
    pub units: System,
}

/// An outlet whose flow was computed.
pub(super) struct FlowedOutlet<'a> {
    pub point: &'a TestPoint,
    pub outlet: &'a Outlet,
    pub computed: &'a OutletFlow,
}

impl<'a> Subject<'a> {
    pub fn flowed(&self) -> impl Iterator<Item = FlowedOutlet<'a>> + use<'a> {
        let points = self.test.points.iter().zip(self.discharges);
        points.flat_map(|(point, discharge)| {
            let outlets = point.outlets.iter().zip(&discharge.outlets);
            outlets.map(move |(outlet, computed)| FlowedOutlet {
                point,
                outlet,
                computed,
            })
        })
    }

    pub fn design(&self) -> Option<&'a Design> {
        self.rating?.design.as_deref()
    }

    /// A field of the test, or of its rated point.
    pub fn field(&self, field: Field) -> FieldCell {
        self.point_field(self.rated_point, field)
    }

    pub fn point_field(&self, point: &TestPoint, field: Field) -> FieldCell {
        let is_of_point = field.is_of_point() || field.is_outlet();
        FieldCell {
            field,
            cell: self.test.cell(field, Part::Point(point)),
            point: self.number_of(|other| is_of_point && ptr::eq(other, point)),
        }
    }

    pub fn outlet_field(&self, outlet: &Outlet, field: Field) -> FieldCell {
        let is_it = |other: &Outlet| ptr::eq(other, outlet);
        FieldCell {
            field,
            cell: self.test.cell(field, Part::Outlet(outlet)),
            point: self.number_of(|point| point.outlets.iter().any(is_it)),
        }
    }

    /// The number, from 1, of the point that is meant. None where the test has only one.
    fn number_of(&self, is_meant: impl Fn(&TestPoint) -> bool) -> Option<usize> {
        if self.test.points.len() == 1 {
            return None;
        }
        Some(self.test.points.iter().position(is_meant)? + 1)
    }
}

/// The cell of the first value of this field, wherever in the test that is.
pub fn first_cell(test: &FlowTest, field: Field) -> Option<Address> {
    let first = test.entries().find(|found| found.entry.field == field)?;
    first.entry.origin.cell()
}
