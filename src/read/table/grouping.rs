//! Decides which test each row of a table belongs to.

use std::collections::HashMap;
use std::sync::Arc;

use super::gather::{Gathered, PointLayout};
use super::layout::Role;
use super::rows::ReadRow;
use crate::model::{Doubt, Field, FlowTest, HasFields, Source, id_key};
use crate::read::error::WorksheetError;

/// The fields that a further point of a test has of its own.
const OF_A_POINT: &[Field] = &[Field::Residual, Field::TotalFlow, Field::FlowAt20];

/// The tests that a table's rows have made so far.
#[derive(Default)]
pub struct Grouping {
    pub tests: Vec<FlowTest>,
    index_by_id: HashMap<String, usize>,
    /// The index of the test that the row above went to. None after a row that closes it.
    above: Option<usize>,
    /// In a table with a row for each hydrant, the role that each test begins with.
    first_role: Option<Role>,
    role_above: Option<Role>,
}

impl Grouping {
    /// No later row continues the test above, unless it has that test's id.
    pub fn close_test(&mut self) {
        self.above = None;
    }

    /// Returns the index of the test that the row went to.
    pub fn add(
        &mut self,
        row: ReadRow,
        source: &Arc<Source>,
        layout: PointLayout,
    ) -> Result<usize, WorksheetError> {
        let next = self.tests.len();

        // Corrections come from many sheets, whose test ids may be the same.
        let id = row
            .values
            .entry(Field::Replaces)
            .or(row.values.entry(Field::TestId));
        let id = id.and_then(|entry| entry.value.text());
        let index = match (id, self.above) {
            (Some(id), _) => *self.index_by_id.entry(id_key(id)).or_insert(next),
            (None, Some(above)) if self.continues(&row, &self.tests[above], layout) => above,
            (None, _) => {
                self.doubt_the_test_above(&row.values);
                next
            }
        };
        if index == next {
            self.tests.push(FlowTest::new(source.clone(), row.number));
        }

        let role = row.values.place.role;
        self.first_role = self.first_role.or(role);
        self.role_above = role;
        self.above = Some(index);

        row.values.join(&mut self.tests[index], layout)?;
        Ok(index)
    }

    /// Whether a row with no test id is more of the test above.
    fn continues(&self, row: &ReadRow, above: &FlowTest, layout: PointLayout) -> bool {
        // A crew may sort its corrections, so a row continues one only if it has the same
        // `replaces` cell.
        if above.has(Field::Replaces) {
            return false;
        }

        let values = &row.values;
        let is_of_a_point = layout == PointLayout::Rows && values.place.point.is_some();
        let is_only_an_outlet = values.has_only(&[]) && (values.has_pitot() || is_of_a_point);
        if row.has_merged_pressure || is_only_an_outlet {
            return true;
        }

        // A test has one residual hydrant, which comes before its flow hydrants or after them.
        if let Some(role) = values.place.role {
            let is_flow_above = self.role_above == Some(Role::Flow);
            let goes_on = match self.first_role {
                Some(Role::Flow) => is_flow_above,
                _ => role == Role::Flow,
            };
            return goes_on && !differs(values, above, Field::Date);
        }

        // A later point leaves the test's own cells blank, or repeats them.
        let is_later_point = layout == PointLayout::Rows && values.place.point > Some(1);
        let repeats_hydrant =
            values.entry(Field::Hydrant).is_some() && !differs(values, above, Field::Hydrant);
        let is_same_visit = repeats_hydrant
            && !differs(values, above, Field::Date)
            && !differs(values, above, Field::Static);
        is_later_point && (values.has_only(OF_A_POINT) || is_same_visit)
    }

    /// A reading with no pressures is no test by itself. If it was meant as one more outlet of the
    /// test above, that test's flow is too low, so that test is the one to warn about.
    fn doubt_the_test_above(&mut self, values: &Gathered) {
        let Some(above) = self.tests.last_mut() else {
            return;
        };
        let has_pressures =
            values.entry(Field::Static).is_some() || values.entry(Field::Residual).is_some();
        if has_pressures || !above.has_pressures() || differs(values, above, Field::Date) {
            return;
        }

        // Inventories list a lone flow for many hydrants, but never a lone pitot reading.
        let is_of_another_hydrant =
            differs(values, above, Field::Hydrant) || values.is_of_a_flow_hydrant();
        let has_place_of_its_own =
            values.entry(Field::Location).is_some() || values.entry(Field::Latitude).is_some();
        let is_unnamed_entry = values.entry(Field::Hydrant).is_none()
            && has_place_of_its_own
            && differs(values, above, Field::Location);
        if (is_of_another_hydrant || is_unnamed_entry) && !values.has_pitot() {
            return;
        }

        let mut readings = values
            .outlets()
            .filter_map(|outlet| outlet.entry(Field::Pitot).or(outlet.entry(Field::Flow)));
        if let Some(cell) = readings.next().and_then(|reading| reading.origin.cell()) {
            above.doubts.push(Doubt::StrayRow(cell));
        }
    }
}

/// Whether the row and the test give different values. A hydrant that only the row names counts as
/// different too.
fn differs(values: &Gathered, test: &FlowTest, field: Field) -> bool {
    let Some(own) = values.entry(field) else {
        return false;
    };
    match test.entry(field) {
        Some(known) => !known.value.agrees_with(&own.value),
        None => field == Field::Hydrant,
    }
}
