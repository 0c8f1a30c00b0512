//! Sets aside the tables of a form that hold no readings: curves, charts, legends and item lists.

use crate::model::Field;
use crate::read::form::label::Certainty;
use crate::read::form::statement::{Lane, Statement};
use crate::read::ledger::Reason;

/// A table with this many rows of pressures and flows, and no pitot readings, is a curve.
const FEWEST_CURVE_ROWS: usize = 5;
/// A table with this many times of day is a logger's.
const FEWEST_LOG_ROWS: usize = 3;

/// The filled statements that share one set of rows or columns, and all the others.
struct LaneTable<'s, 'a> {
    members: Vec<&'s Statement<'a>>,
    others: Vec<&'s Statement<'a>>,
}

/// `members` is in order.
pub fn sift(statements: &mut [Statement], members: &[usize]) {
    let mut table = LaneTable {
        members: Vec::new(),
        others: Vec::new(),
    };
    for (index, statement) in statements.iter().enumerate() {
        if members.binary_search(&index).is_ok() {
            table.members.push(statement);
        } else {
            table.others.push(statement);
        }
    }

    if table.is_a_list_of_items() {
        for &index in members {
            statements[index].set_aside(Reason::Numbering);
        }
        return;
    }

    if table.is_of_sprinklers() {
        for &index in members {
            statements[index].set_aside(Reason::OtherSubject);
        }
        return;
    }

    if table.is_a_log() {
        for &index in members {
            statements[index].set_aside(Reason::Working);
        }
        return;
    }

    let is_a_tests_own =
        table.has_any(&[Field::Pitot, Field::Hydrant]) || table.count(Field::Static) > 1;
    let is_a_curve = !is_a_tests_own && table.is_a_curve();
    let is_a_legend =
        table.is_a_pitot_chart() || (!is_a_tests_own && !is_a_curve && table.is_a_legend());
    for &index in members {
        let statement = &mut statements[index];
        let is_on_an_axis = matches!(
            statement.field(),
            Field::Flow | Field::FlowAt20 | Field::Residual
        );
        if is_a_curve && is_on_an_axis {
            statement.set_aside(Reason::CurveTable);
        } else if is_a_legend {
            statement.set_aside(Reason::Legend);
        }
    }
}

impl LaneTable<'_, '_> {
    fn count(&self, field: Field) -> usize {
        self.members
            .iter()
            .filter(|member| member.field() == field)
            .count()
    }

    fn has_any(&self, fields: &[Field]) -> bool {
        self.members
            .iter()
            .any(|member| fields.contains(&member.field()))
    }

    fn is_elsewhere(&self, field: Field) -> bool {
        self.others.iter().any(|other| other.gives(field))
    }

    /// A sprinkler calculation lists each head with its flow, its pressure and its K-factor.
    fn is_of_sprinklers(&self) -> bool {
        let is_its_k_factor = |other: &&Statement| {
            let is_a_sprinklers = other.field() == Field::KFactor && other.aside.is_some();
            is_a_sprinklers
                && matches!(other.whose.lane, Some(Lane::Row(_)))
                && other.whose.lane == self.members[0].whose.lane
        };
        self.others.iter().any(is_its_k_factor) && !self.has_any(&[Field::Static, Field::Pitot])
    }

    /// A logger samples one flow again and again, so its rows are not outlets to add up.
    fn is_a_log(&self) -> bool {
        let names_what_flowed = self.has_any(&[
            Field::Hydrant,
            Field::FlowHydrant,
            Field::Diameter,
            Field::Device,
        ]);
        let has_points = self.has_any(&[Field::Residual]) && !self.is_elsewhere(Field::Residual);
        self.count(Field::Time) >= FEWEST_LOG_ROWS && !names_what_flowed && !has_points
    }

    /// A curve gives flows for pressures. Its test's own readings stand somewhere else.
    fn is_a_curve(&self) -> bool {
        let has_residuals = self.has_any(&[Field::Residual]);
        let is_numbered = self
            .members
            .iter()
            .all(|member| member.whose.number().is_some());
        let has_outlets = self.has_any(&[Field::Diameter, Field::FlowHydrant, Field::Device]);
        if has_outlets || (is_numbered && !has_residuals) {
            return false;
        }

        // Under several tests, a row of flows has one for each.
        let statics = self
            .others
            .iter()
            .filter(|other| other.gives(Field::Static));
        if statics.count() == self.count(Field::Flow).max(2) {
            return false;
        }
        if self.is_a_falling_series() && !self.is_elsewhere(Field::Static) {
            return true;
        }

        let flows = self.count(Field::Flow).max(self.count(Field::FlowAt20));
        let rows = flows.max(self.count(Field::Residual));
        let has_flow_elsewhere = Field::FLOWS
            .into_iter()
            .any(|field| self.is_elsewhere(field));
        let is_beside_a_test = has_flow_elsewhere && self.is_elsewhere(Field::Residual);
        (is_beside_a_test && rows > 2) || (rows >= FEWEST_CURVE_ROWS && !has_residuals)
    }

    /// Whether it has many residuals, each lower than the last.
    fn is_a_falling_series(&self) -> bool {
        let series = self.figures(Field::Residual);
        series.len() > FEWEST_CURVE_ROWS && series.is_sorted_by(|one, next| one > next)
    }

    fn figures(&self, field: Field) -> Vec<f64> {
        let members = self.members.iter().filter(|member| member.field() == field);
        members.filter_map(|member| member.figure()).collect()
    }

    /// A column headed "Ref" or "ID" with no readings on its rows only numbers the form's items.
    fn is_a_list_of_items(&self) -> bool {
        let is_vague_id = |member: &&Statement| {
            member.field() == Field::Hydrant && member.certainty == Certainty::Vague
        };
        self.members.len() > 3 && self.members.iter().all(is_vague_id)
    }

    /// A chart gives the flows for a rising series of pitot readings, none of which is the test's.
    fn is_a_pitot_chart(&self) -> bool {
        let series = self.figures(Field::Pitot);

        series.len() >= FEWEST_CURVE_ROWS
            && series.is_sorted_by(|one, next| one < next)
            && self.is_elsewhere(Field::Pitot)
            && !self.has_any(&[
                Field::Static,
                Field::Residual,
                Field::Hydrant,
                Field::FlowHydrant,
            ])
    }

    /// A legend lists each type or class once, and has no reading.
    fn is_a_legend(&self) -> bool {
        if self.lists(Field::Class) {
            return true;
        }

        let is_in_rows = matches!(self.members[0].whose.lane, Some(Lane::Row(_)));
        let has_outlets = self.has_any(&[Field::Diameter, Field::Flow, Field::FlowHydrant])
            || self
                .members
                .iter()
                .any(|member| member.whose.number().is_some());
        is_in_rows
            && !has_outlets
            && (self.lists(Field::Coefficient) || self.lists(Field::ButtType))
    }

    /// Whether the field has several values, and no two are the same.
    fn lists(&self, field: Field) -> bool {
        let mut seen: Vec<&Statement> = Vec::new();
        for &member in self.members.iter().filter(|member| member.field() == field) {
            if seen.iter().any(|earlier| earlier.repeats(member)) {
                return false;
            }
            seen.push(member);
        }
        seen.len() > 1
    }
}
