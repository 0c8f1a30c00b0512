//! Groups a test's outlets into points, each with the residual that it left.

use super::books::Bookkeeper;
use super::matching::match_all;
use crate::model::{Doubt, Field, Origin, Outlet, Recorded, TestPoint};
use crate::read::form::statement::{self, Statement, of_field};
use crate::read::ledger::Reason;

/// A point that is being built.
pub struct FormPoint {
    pub point: TestPoint,
    /// The indexes of its outlets among the test's readings.
    pub readings: Vec<usize>,
}

impl FormPoint {
    fn of(own: Vec<usize>, readings: &[&Statement]) -> Self {
        let row = own.first().map_or(0, |&first| readings[first].address.row);
        Self {
            point: TestPoint {
                row,
                ..TestPoint::default()
            },
            readings: own,
        }
    }
}

/// Always at least one, though it may be blank. The outlets themselves are added by [`fill`].
pub fn group(
    readings: &[&Statement],
    statements: &[Statement],
    books: &mut Bookkeeper,
) -> Vec<FormPoint> {
    let residuals = residuals(statements, books);
    let mut filled = residuals.clone();
    filled.retain(|residual| residual.has_value());
    let mut flowed: Vec<usize> = (0..readings.len()).collect();
    flowed.retain(|&index| readings[index].has_value());

    let has_one_residual = filled.iter().all(|residual| residual.repeats(filled[0]));
    let run_of = |index: usize| readings[index].whose.point;
    let has_one_run = flowed
        .iter()
        .all(|&index| run_of(index) == run_of(flowed[0]));
    if flowed.len() < 2 || (has_one_residual && (has_one_run || are_places(statements))) {
        books
            .entries
            .doubts
            .extend(may_be_runs(&flowed, readings, &filled, statements));
        let mut only = FormPoint::of(flowed, readings);
        let taken = if filled.is_empty() {
            &residuals
        } else {
            &filled
        };
        take_residuals(taken, &mut only.point, books);
        return vec![only];
    }

    let runs = into_runs(&flowed, readings, &residuals);
    let taken: Vec<&Statement> = runs.iter().filter_map(|run| run.residual).collect();
    for residual in filled {
        if taken.iter().any(|own| own.address == residual.address) {
            continue;
        }
        if taken.iter().any(|own| residual.repeats(own)) {
            books.pass_over(residual, Reason::Repeat);
        } else {
            books.leave_unplaced(residual);
        }
    }

    let mut points = Vec::new();
    for run in runs {
        let mut point = FormPoint::of(run.readings, readings);
        take_residuals(run.residual.as_slice(), &mut point.point, books);
        points.push(point);
    }
    points
}

/// Whether the numbered points are hydrants that flowed together: each has its own id, and they
/// share one residual and one total.
fn are_places(statements: &[Statement]) -> bool {
    let is_shared = |field| {
        let mut given = statements
            .iter()
            .filter(|other| other.gives(field))
            .peekable();
        given.peek().is_some() && given.all(|other| other.whose.point.is_none())
    };
    let mut hydrants: Vec<&Statement> = statements.iter().collect();
    hydrants.retain(|other| other.gives(Field::FlowHydrant) && other.whose.point.is_some());

    is_shared(Field::Residual)
        && is_shared(Field::TotalFlow)
        && hydrants.len() > 1
        && !hydrants[1..].iter().any(|other| other.repeats(hydrants[0]))
}

/// Residuals that differ are a conflict here, since there is only one flow to have left them.
fn take_residuals(residuals: &[&Statement], point: &mut TestPoint, books: &mut Bookkeeper) {
    for (index, residual) in residuals.iter().enumerate() {
        if index > 0 && (!residual.has_value() || residual.repeats(residuals[0])) {
            books.pass_over(residual, Reason::Repeat);
        } else {
            books.take(residual, Field::Residual, None, point);
        }
    }
}

/// The outlets that flowed together.
struct OutletRun<'s, 'a> {
    readings: Vec<usize>,
    residual: Option<&'s Statement<'a>>,
}

fn into_runs<'s, 'a>(
    flowed: &[usize],
    readings: &[&Statement],
    residuals: &[&'s Statement<'a>],
) -> Vec<OutletRun<'s, 'a>> {
    let mut residual_of = vec![None; readings.len()];
    for (&residual, found) in residuals.iter().zip(match_all(residuals, readings)) {
        let Some(found) = found else { continue };
        if residual.has_value() && found.strength > 0 {
            for reading in found.readings {
                residual_of[reading].get_or_insert(residual);
            }
        }
    }

    let mut runs: Vec<OutletRun> = Vec::new();
    for &index in flowed {
        let residual = residual_of[index];
        match run_of(readings[index], residual, &runs, readings) {
            Some(place) => {
                runs[place].readings.push(index);
                runs[place].residual = runs[place].residual.or(residual);
            }
            None => runs.push(OutletRun {
                readings: vec![index],
                residual,
            }),
        }
    }
    runs
}

/// Outlets with one residual ran together, and one with none ran with the one before it.
fn run_of(
    reading: &Statement,
    residual: Option<&Statement>,
    runs: &[OutletRun],
    readings: &[&Statement],
) -> Option<usize> {
    let number = reading.whose.point;
    for (place, run) in runs.iter().enumerate() {
        let first = readings[run.readings[0]];
        if number.is_some() && number != first.whose.point {
            continue;
        }

        let is_its_run = match (residual, run.residual) {
            (Some(own), Some(known)) => own.repeats(known),
            (Some(_), None) => number.is_some(),
            (None, _) => place + 1 == runs.len() && reading.shares_lane_with(first).is_some(),
        };
        if is_its_run {
            return Some(place);
        }
    }
    None
}

/// Rows that each have a residual may be runs that happened to leave the same one. Only a name for
/// each outlet, or a total, shows that they flowed together.
fn may_be_runs(
    flowed: &[usize],
    readings: &[&Statement],
    residuals: &[&Statement],
    statements: &[Statement],
) -> Option<Doubt> {
    let &[_, second, ..] = flowed else {
        return None;
    };
    for field in [Field::TotalFlow, Field::FlowHydrant] {
        if statement::is_given(statements, field) {
            return None;
        }
    }

    for &index in flowed {
        let reading = readings[index];
        let is_its_own = |residual: &&Statement| reading.shares_lane_with(residual) == Some(true);
        if reading.whose.outlet_number().is_some() || !residuals.iter().any(is_its_own) {
            return None;
        }
    }
    Some(Doubt::Tally {
        cell: readings[second].address,
        why: "The flows were added up, since their residuals are the same. They may be separate \
            runs.",
    })
}

/// The statements that can be the test's residuals.
fn residuals<'s, 'a>(
    statements: &'s [Statement<'a>],
    books: &mut Bookkeeper,
) -> Vec<&'s Statement<'a>> {
    let all = books.without_guesses(of_field(statements, Field::Residual));
    if all.iter().filter(|residual| residual.has_value()).count() < 2 {
        return all;
    }

    // A table of points may begin with the one at which nothing flowed.
    let mut residuals = Vec::new();
    for residual in all {
        let is_the_static =
            |other: &Statement| other.gives(Field::Static) && residual.repeats(other);
        let is_its_flow = |other: &Statement| {
            let is_a_flow = other.gives(Field::Pitot) || other.gives(Field::Flow);
            is_a_flow && other.shares_lane_with(residual) == Some(true)
        };
        if statements.iter().any(is_the_static) && !statements.iter().any(is_its_flow) {
            books.pass_over(residual, Reason::Repeat);
        } else {
            residuals.push(residual);
        }
    }
    residuals
}

/// Gives each point its outlets. `outlets` has one for each of `readings`.
pub fn fill(points: Vec<FormPoint>, outlets: &[Outlet], readings: &[&Statement]) -> Vec<TestPoint> {
    let mut filled = Vec::new();

    for FormPoint {
        mut point,
        readings: own,
    } in points
    {
        point.outlets = own.iter().map(|&index| outlets[index].clone()).collect();

        // Under "Two outlets open", a lone pitot reading is of each of them.
        if let ([index], [outlet]) = (&own[..], &mut point.outlets[..])
            && let Some(count @ 2..) = readings[*index].whose.outlet_count
            && outlet.outlets.is_blank()
            && !outlet.is_metered()
        {
            outlet.outlets = Recorded::Read(f64::from(count), Origin::at(readings[*index].address));
        }
        filled.push(point);
    }
    filled
}
