//! The results that a form states for its outlets and its points. They are checked later, and never
//! used: no reading is chosen because it fits one.

use super::books::Bookkeeper;
use super::matching::{Match, match_all};
use super::points::FormPoint;
use crate::model::{Field, HasFields, Outlet};
use crate::read::form::statement::{CONVERSION_SLACK, Statement, of_field};
use crate::read::ledger::Reason;

pub struct ClaimHolders<'h> {
    pub readings: &'h [&'h Statement<'h>],
    pub outlets: &'h mut [Outlet],
    pub points: &'h mut [FormPoint],
}

/// What a stated result is of. Outlets and points are known by their indexes.
enum ClaimOwner {
    Outlet(usize),
    /// A row or a block with no pitot reading.
    Nothing,
    Point(usize),
    Test,
}

/// Takes the statements of one field that are about one outlet or one point. Returns the others,
/// which are about the whole test.
pub fn take<'a>(
    field: Field,
    statements: &[Statement<'a>],
    holders: &mut ClaimHolders,
    books: &mut Bookkeeper,
) -> Vec<Statement<'a>> {
    let claims = books.without_guesses(of_field(statements, field));
    let as_total = if field == Field::Flow {
        Field::TotalFlow
    } else {
        field
    };

    let mut of_test = Vec::new();
    for (&claim, found) in claims.iter().zip(match_all(&claims, holders.readings)) {
        if !claim.has_value() {
            books.pass_over(claim, Reason::Unflowed);
            continue;
        }

        match holders.owner_of(field, found) {
            ClaimOwner::Outlet(index) => {
                of_outlet(claim, &mut holders.outlets[index], statements, books);
            }
            // A flow with no pitot reading may be one more outlet's.
            ClaimOwner::Nothing if !is_column_total(claim, &claims) => books.leave_unplaced(claim),
            ClaimOwner::Point(index) => {
                let point = &mut holders.points[index].point;
                if point.has(as_total) {
                    books.pass_over(claim, Reason::Repeat);
                } else {
                    books.take(claim, as_total, None, point);
                }
            }
            ClaimOwner::Nothing | ClaimOwner::Test => {
                let mut total = claim.clone();
                total.heading.field = as_total;
                of_test.push(total);
            }
        }
    }
    of_test
}

impl ClaimHolders<'_> {
    fn owner_of(&self, field: Field, found: Option<Match>) -> ClaimOwner {
        let Some(Match {
            mut readings,
            strength,
        }) = found
        else {
            return ClaimOwner::Test;
        };
        let is_tied = strength > 0 || readings.is_empty();
        readings.retain(|&index| self.outlets[index].has_reading());
        let has_one_outlet = self
            .outlets
            .iter()
            .filter(|outlet| outlet.has_reading())
            .count()
            == 1;

        match (field, &readings[..]) {
            (Field::Flow, []) if is_tied => ClaimOwner::Nothing,
            (Field::Flow, &[index]) if is_tied || has_one_outlet => ClaimOwner::Outlet(index),
            (_, [_, ..]) if is_tied && self.points.len() > 1 => {
                let has_all =
                    |point: &FormPoint| readings.iter().all(|own| point.readings.contains(own));
                self.points
                    .iter()
                    .position(has_all)
                    .map_or(ClaimOwner::Test, ClaimOwner::Point)
            }
            _ => ClaimOwner::Test,
        }
    }
}

fn of_outlet(
    claim: &Statement,
    outlet: &mut Outlet,
    statements: &[Statement],
    books: &mut Bookkeeper,
) {
    // For several like outlets, a form may give the flow of one and then the total of them all.
    let count = outlet.outlets.get().unwrap_or(1.0);
    let is_its_multiple = |other: &Statement| {
        let flows = claim.figure().zip(other.figure());
        matches!(other.field(), Field::Flow | Field::TotalFlow)
            && flows.is_some_and(|(one, all)| (one * count - all).abs() <= 0.01 * all)
    };
    if count > 1.0 && statements.iter().any(is_its_multiple) {
        books.pass_over(claim, Reason::Working);
        return;
    }

    match outlet.flow.get().zip(claim.figure()) {
        None if outlet.flow.is_blank() => books.take(claim, Field::Flow, outlet.number, outlet),
        Some((known, flow)) if (known.0 - flow).abs() <= CONVERSION_SLACK * flow => {
            books.pass_over(claim, Reason::Repeat);
        }
        _ => books.leave_unexplained(claim),
    }
}

/// Whether it is the sum of the others in its column, to within their rounding.
fn is_column_total(claim: &Statement, claims: &[&Statement]) -> bool {
    let mut sum = 0.0;
    for other in claims {
        if other.label.id == claim.label.id && other.address != claim.address {
            sum += other.figure().unwrap_or(0.0);
        }
    }
    claim.figure().is_some_and(|flow| (flow - sum).abs() <= 3.0)
}
