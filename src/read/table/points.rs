//! Settles the points of a test whose rows were labeled by a point column.

use std::mem;

use crate::model::{Doubt, Field, FlowTest, HasFields, Outlet, Part, TestPoint};
use crate::read::entries::add;

const NO_RESIDUAL_OF_ITS_OWN: &str = "This row is labeled as another point, but has no residual of \
    its own. Its flow was added to the first point's.";

pub fn settle(test: &mut FlowTest) {
    join_equal_residuals(test);
    join_into_only_residual(test);

    // A result that is given once, or is the same on every row, is the whole test's.
    let mut stated = test
        .points
        .iter()
        .filter_map(|point| point.entry(Field::FlowAt20));
    let is_of_test = stated
        .next()
        .is_some_and(|first| stated.all(|other| other.value.agrees_with(&first.value)));
    if is_of_test {
        move_to_test(test, Field::FlowAt20);
    }
    if test.points.len() == 1 {
        move_to_test(test, Field::TotalFlow);
    }
}

/// Rows with one residual are one point, whatever their labels.
fn join_equal_residuals(test: &mut FlowTest) {
    for point in mem::take(&mut test.points) {
        let is_the_same = |known: &&mut TestPoint| has_same_residual(known, &point);
        match test.points.iter_mut().find(is_the_same) {
            Some(known) => absorb(known, point, &mut test.doubts),
            None => test.points.push(point),
        }
    }
}

fn has_same_residual(one: &TestPoint, other: &TestPoint) -> bool {
    match (one.entry(Field::Residual), other.entry(Field::Residual)) {
        (Some(one), Some(other)) => one.value.agrees_with(&other.value),
        _ => false,
    }
}

/// Where only one point has a residual, the labels may just number the outlets, so the rows are
/// joined. A residual may also have been forgotten, so the test gets a doubt.
fn join_into_only_residual(test: &mut FlowTest) {
    let residual_count = test
        .points
        .iter()
        .filter(|point| point.residual.is_given())
        .count();
    if residual_count > 1 {
        return;
    }

    for point in test.points.split_off(1) {
        if point.outlets.iter().any(Outlet::has_reading)
            && let Some(cell) = test.cell(Field::Residual, Part::Point(&point))
        {
            test.doubts.push(Doubt::Tally {
                cell,
                why: NO_RESIDUAL_OF_ITS_OWN,
            });
        }
        absorb(&mut test.points[0], point, &mut test.doubts);
    }
}

fn absorb(known: &mut TestPoint, point: TestPoint, doubts: &mut Vec<Doubt>) {
    for entry in point.own_entries() {
        add(known, entry, doubts);
    }
    known.outlets.extend(point.outlets);
}

fn move_to_test(test: &mut FlowTest, field: Field) {
    for index in 0..test.points.len() {
        if let Some(entry) = test.points[index].take(field) {
            test.fill(entry);
        }
    }
}
