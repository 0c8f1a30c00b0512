//! Figures that were worked out from the readings, and are labeled like them.

use crate::model::Field;
use crate::model::units::Pressure;
use crate::read::form::label::Certainty;
use crate::read::form::statement::Statement;
use crate::read::ledger::Reason;

pub fn sift(statements: &mut [Statement]) {
    for index in 0..statements.len() {
        sift_projected_point(statements, index);
        sift_line_of_results(statements, index);
        sift_average(statements, index);
    }
}

fn is_at_20(statement: &Statement) -> bool {
    statement
        .figure()
        .is_some_and(|psi| Pressure(psi).is_about_20_psi())
}

/// Beside a measured residual, one of exactly 20 psi with no pitot reading is the projection's.
fn sift_projected_point(statements: &mut [Statement], index: usize) {
    let residual = &statements[index];
    if !residual.gives(Field::Residual) || !is_at_20(residual) || residual.whose.number().is_some()
    {
        return;
    }
    let is_measured_residual = |other: &Statement| other.gives(Field::Residual) && !is_at_20(other);
    if !statements.iter().any(is_measured_residual) {
        return;
    }

    let section = residual.whose.section;
    for other in statements.iter() {
        let is_in_its_section = section.is_some() && other.whose.section == section;
        let is_with_it = other
            .shares_lane_with(residual)
            .unwrap_or(is_in_its_section);
        let is_measured = matches!(other.field(), Field::Pitot | Field::Static | Field::Hydrant);
        if is_with_it && is_measured && other.is_live() {
            return;
        }
    }

    let residual = residual.clone();
    statements[index].set_aside(Reason::Projection);
    for other in statements {
        if other.gives(Field::Flow) && other.shares_lane_with(&residual) == Some(true) {
            other.heading.field = Field::FlowAt20;
        }
    }
}

/// In "At 20 psi 1,376 gpm, or at 30 psi residual 1,220 gpm", the last figure is no residual.
fn sift_line_of_results(statements: &mut [Statement], index: usize) {
    let residual = &statements[index];
    let is_before_it = |result: &Statement| {
        result.field() == Field::FlowAt20 && result.bounds.is_left_of(residual.label.bounds)
    };
    let follows_a_pressure = residual.label.text.to_lowercase().starts_with("psi ");

    if residual.gives(Field::Residual) && follows_a_pressure && statements.iter().any(is_before_it)
    {
        statements[index].set_aside(Reason::Projection);
    }
}

/// Readings with an average among them are repeats, unless each is of an outlet of its own.
fn sift_average(statements: &mut [Statement], index: usize) {
    let average = &statements[index];
    if !average.whose.is_average || !average.is_live() || !average.field().is_reading() {
        return;
    }

    let mut averaged = Vec::new();
    let mut outlet_count = 0;
    for (place, other) in statements.iter().enumerate() {
        let is_of_its_set = match average.whose.lane {
            Some(_) => other.label.id == average.label.id,
            None => other.whose.section == average.whose.section,
        };
        if is_of_its_set && other.field() == average.field() && !other.whose.is_average {
            let is_its_bore = |bore: &Statement| {
                bore.gives(Field::Diameter) && bore.shares_lane_with(other) == Some(true)
            };
            outlet_count += usize::from(statements.iter().any(is_its_bore));
            averaged.push(place);
        }
    }
    if outlet_count > 1 {
        statements[index].set_aside(Reason::Working);
        return;
    }

    for place in averaged {
        statements[place].set_aside(Reason::Working);
    }
    // That the readings are repeats is a guess, which the form's own result may confirm.
    statements[index].certainty = Certainty::Guessed;
    statements[index].whose.lane = None;
}
