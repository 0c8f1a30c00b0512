//! Readings that a person looking at the sheet would not count: hidden ones, and ones that are
//! struck through. They are read like any other, since a filter hides rows that are meant, and the
//! test is put in doubt.

use super::sheet::Grid;
use crate::model::address::Address;
use crate::model::{Doubt, Field, FlowTest, LocatedEntry};

pub fn note_unseen_readings(tests: &mut [FlowTest], grid: &Grid) {
    if !grid.hides_or_strikes() {
        return;
    }

    for test in tests {
        let mut used = Vec::new();
        for LocatedEntry { entry, .. } in test.entries() {
            if let Some(cell) = entry.origin.cell()
                && entry.field.feeds_the_flow()
            {
                used.push((cell, entry.field));
            }
        }
        used.sort_unstable();

        // One finding for each row is enough.
        for row in used.chunk_by(|(one, _), (other, _)| one.row == other.row) {
            test.doubts.extend(doubt_about(row, grid));
        }
    }
}

fn doubt_about(row: &[(Address, Field)], grid: &Grid) -> Option<Doubt> {
    for &(cell, _) in row {
        if grid.is_struck_at(cell) {
            return Some(Doubt::StruckThrough(cell));
        }
    }

    // Sheets often hide a column of coefficients that their formulas use, and that withdraws none.
    for &(cell, field) in row {
        if field.is_reading() && grid.is_hidden_at(cell) {
            return Some(Doubt::Hidden(cell));
        }
    }
    None
}
