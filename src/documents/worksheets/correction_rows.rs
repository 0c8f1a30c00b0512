//! A faulty test as rows for a crew to correct, with each finding at the cell that it is about.

use std::collections::BTreeMap;

use crate::model::units::System;
use crate::model::{Doubt, Entry, Field, FlowTest, HasFields, Origin, Replaced, Value};
use crate::program;
use crate::rules::{Assessed, Finding};

/// One outlet of a test. A test's first row has its other values too.
#[derive(Default)]
pub struct CorrectionRow<'a> {
    pub values: BTreeMap<Field, Entry>,
    pub findings: Vec<MarkedFinding<'a>>,
    /// The row of the crew's own sheet that it came from.
    source_row: u32,
}

pub struct MarkedFinding<'a> {
    pub finding: &'a Finding,
    /// The field of the cell to mark. None for a finding about the whole test.
    pub field: Option<Field>,
}

impl<'a> CorrectionRow<'a> {
    pub fn all_of(assessed: &'a Assessed, round: u16, units: System) -> Vec<Self> {
        let mut rows = Self::with_values_of(&assessed.test, round);
        show_conflicts(&assessed.test, &mut rows, units);

        for finding in &assessed.findings {
            if program::is_for_the_crew(finding) {
                mark(finding, &mut rows);
            }
        }
        rows
    }

    pub fn findings_at(&self, field: Field) -> Vec<&'a Finding> {
        let at_field = self
            .findings
            .iter()
            .filter(|marked| marked.field == Some(field));
        at_field.map(|marked| marked.finding).collect()
    }

    /// There is always at least one row.
    fn with_values_of(test: &FlowTest, round: u16) -> Vec<Self> {
        let replaced = Replaced::naming(test, round).to_string();

        let mut rows = Vec::new();
        for (number, point) in (1..).zip(&test.points) {
            let first = rows.len();
            for outlet in &point.outlets {
                let row = rows.push_mut(Self::on(outlet.row));
                row.take(outlet.own_entries());
            }
            if point.outlets.is_empty() {
                rows.push(Self::on(point.row));
            }

            rows[first].take(point.own_entries());
            for row in &mut rows[first..] {
                row.set_text(Field::Replaces, replaced.clone());
                if test.points.len() > 1 {
                    row.set_text(Field::Point, format!("{number}"));
                }
            }
        }

        let own = test.own_entries();
        rows[0].take(own.filter(|entry| entry.field != Field::Replaces));
        rows
    }

    fn on(source_row: u32) -> Self {
        Self {
            source_row,
            ..Self::default()
        }
    }

    /// What the settings filled in is left blank, for them to fill again.
    fn take(&mut self, entries: impl Iterator<Item = Entry>) {
        for entry in entries.filter(|entry| entry.origin != Origin::Settings) {
            self.values.insert(entry.field, entry);
        }
    }

    fn set_text(&mut self, field: Field, text: String) {
        let entry = Entry {
            field,
            value: Value::Text(text.into()),
            origin: Origin::Given,
        };
        self.values.insert(field, entry);
    }
}

/// Where a field was given twice, its cell has both values, so that someone has to choose.
fn show_conflicts(test: &FlowTest, rows: &mut [CorrectionRow], units: System) {
    for doubt in &test.doubts {
        let Doubt::Conflict(second) = doubt else {
            continue;
        };

        let kept = rows
            .iter_mut()
            .find_map(|row| row.values.get_mut(&second.field));
        if let Some(kept) = kept {
            let both = format!("{} or {}", kept.value.show(units), second.value.show(units));
            kept.value = Value::Text(both.into());
        }
    }
}

fn mark<'a>(finding: &'a Finding, rows: &mut [CorrectionRow<'a>]) {
    // A finding about a value goes where that value went.
    let is_its_value =
        |entry: &&Entry| finding.cell.is_some() && entry.origin.cell() == finding.cell;
    for row in rows.iter_mut() {
        if let Some(entry) = row.values.values().find(is_its_value) {
            let field = Some(entry.field);
            row.findings.push(MarkedFinding { finding, field });
            return;
        }
    }

    // One about a blank goes on its outlet's row, or else on the test's first.
    let mut index = 0;
    if let (Some(field), Some(cell)) = (finding.field, finding.cell)
        && field.is_outlet()
    {
        index = rows
            .iter()
            .position(|row| row.source_row == cell.row)
            .unwrap_or(0);
    }
    let field = finding.field;
    rows[index].findings.push(MarkedFinding { finding, field });
}
