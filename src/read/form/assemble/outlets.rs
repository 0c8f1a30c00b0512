//! Builds a test's outlets from its flow readings and the details that go with each.

use super::books::Bookkeeper;
use super::matching::{Match, match_all};
use crate::model::{Butt, Doubt, Field, Outlet, Value};
use crate::read::form::label::Certainty;
use crate::read::form::statement::{Statement, of_field};
use crate::read::ledger::Reason;

/// An outlet for each of `readings`, in their order. One whose reading is blank has none.
pub fn build(
    readings: &[&Statement],
    statements: &[Statement],
    books: &mut Bookkeeper,
) -> Vec<Outlet> {
    let mut outlets = Vec::new();
    for (number, reading) in (1..).zip(readings) {
        let mut outlet = Outlet {
            number: Some(number),
            ..Outlet::on_row(reading.address.row)
        };
        let field = if reading.field() == Field::Pitot {
            Field::Pitot
        } else {
            Field::Flow
        };
        books.take(reading, field, Some(number), &mut outlet);
        outlets.push(outlet);
    }

    for &field in Field::ALL {
        if field.is_outlet() && !field.is_reading() {
            let mut details = books.without_guesses(of_field(statements, field));
            for asset in details.extract_if(.., |detail| is_of_the_asset(detail, readings)) {
                books.pass_over(asset, Reason::OtherSubject);
            }
            take_details(&details, readings, &mut outlets, books);
        }
    }
    outlets
}

/// A hydrant's record card says how many nozzles it has, apart from what was flowed.
fn is_of_the_asset(detail: &Statement, readings: &[&Statement]) -> bool {
    let words = detail.label.text.to_lowercase();
    let says_flowed = ["flow", "used", "open", "test"]
        .iter()
        .any(|word| words.contains(word));
    let is_elsewhere = readings
        .iter()
        .all(|reading| reading.whose.section != detail.whose.section);

    detail.field() == Field::Outlets
        && detail.certainty != Certainty::Mapped
        && (words.contains("hose") || words.contains("pumper"))
        && !says_flowed
        && is_elsewhere
        && !readings
            .iter()
            .any(|reading| reading.shares_lane_with(detail) == Some(true))
}

/// `details` are all of one field.
fn take_details(
    details: &[&Statement],
    readings: &[&Statement],
    outlets: &mut [Outlet],
    books: &mut Bookkeeper,
) {
    let matches = match_all(details, readings);
    let mut is_used = vec![false; details.len()];
    let mut is_wanting = false;

    for (reading, outlet) in outlets.iter_mut().enumerate() {
        if !outlet.has_reading() {
            continue;
        }
        let closest = closest_to(reading, details, &matches);
        is_wanting |= closest.is_empty();

        // A second value that is as close is a conflict, where the flow depends on it.
        for &index in &closest {
            let detail = details[index];
            if is_only_a_name(detail, outlet) {
                continue;
            }
            let is_rival = detail.field().feeds_the_flow() && !detail.repeats(details[closest[0]]);
            if index == closest[0] || is_rival {
                books.take(detail, detail.field(), outlet.number, outlet);
                is_used[index] = true;
            }
        }
    }

    for (index, detail) in details.iter().enumerate() {
        match &matches[index] {
            _ if is_used[index] => {}
            Some(found) => account_for_spare(detail, found, outlets, books),
            None if is_wanting && detail.field().feeds_the_flow() && detail.has_value() => {
                // Several options with no mark are no choice, and one finding says so for them all.
                books.leave_unplaced(detail);
                is_wanting = false;
            }
            None => books.pass_over(detail, Reason::Legend),
        }
    }
}

/// For a detail that belongs with some readings, and that none of their outlets took.
fn account_for_spare(
    detail: &Statement,
    found: &Match,
    outlets: &[Outlet],
    books: &mut Bookkeeper,
) {
    let has_flowed = |reading: &&usize| outlets[**reading].has_reading();
    let flowed = found.readings.iter().filter(has_flowed).count();
    let is_a_count = is_a_stated_count(detail, found);

    if is_a_count && detail.figure() != Some(flowed as f64) {
        let count = books.read_as(detail, Field::Outlets, None);
        books.entries.doubts.extend(count.map(Doubt::StatedCount));
    } else if is_a_count || flowed > 0 {
        books.pass_over(detail, Reason::Repeat);
    } else {
        books.pass_over(detail, Reason::Unflowed);
    }
}

/// A "Pumper" that only stands near a hose outlet must not bring the pumper factor with it.
fn is_only_a_name(detail: &Statement, outlet: &Outlet) -> bool {
    let is_pumper = matches!(detail.value, Some(Value::Butt(Butt::Pumper)));
    let is_small = outlet.diameter.get().is_some_and(|bore| !bore.is_large());
    is_pumper && is_small && detail.certainty < Certainty::Clear
}

/// The indexes of the details that are most closely tied to a reading.
fn closest_to(reading: usize, details: &[&Statement], matches: &[Option<Match>]) -> Vec<usize> {
    let mut closest = Vec::new();
    let mut best_rank = None;

    for (index, (detail, found)) in details.iter().zip(matches).enumerate() {
        let Some(found) = found else { continue };
        if !found.readings.contains(&reading) || is_a_stated_count(detail, found) {
            continue;
        }

        let rank = Some((detail.has_value(), found.strength, detail.certainty));
        if rank > best_rank {
            best_rank = rank;
            closest.clear();
        }
        if rank == best_rank {
            closest.push(index);
        }
    }
    closest
}

/// A count that speaks for several readings says how many there are, and never multiplies them.
fn is_a_stated_count(detail: &Statement, found: &Match) -> bool {
    detail.field() == Field::Outlets && found.readings.len() > 1
}
