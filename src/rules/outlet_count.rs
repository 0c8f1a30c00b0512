//! Holds the count that stands beside numbered columns against the readings in them.

use crate::model::{Entry, FlowTest, Outlet, Value};

/// How many outlets the readings are of. None where the stated count is that number.
pub fn miscounted(test: &FlowTest, stated: &Entry) -> Option<u32> {
    // In a table, a count speaks only for the outlets on its own row, if that has any.
    let count_row = stated.origin.cell().map(|cell| cell.row);
    let is_on_its_row = |outlet: &Outlet| Some(outlet.row) == count_row;
    let is_of_one_row = !test.source.shape.is_labeled() && test.outlets().any(is_on_its_row);

    // Points did not flow together, so the count is held against the one with the most outlets.
    let mut counted = 0.0_f64;
    for point in &test.points {
        let mut at_point = 0.0;
        for outlet in &point.outlets {
            if !is_of_one_row || is_on_its_row(outlet) {
                at_point += outlet.outlets.get().unwrap_or(1.0);
            }
        }
        counted = counted.max(at_point);
    }

    (stated.value != Value::Number(counted)).then_some(counted as u32)
}
