//! Finds tests that look like one test entered twice.

use std::collections::HashMap;

use jiff::civil::Date;

use crate::model::{Doubt, FlowTest, id_key};

/// What two tests have in common if they look alike. Figures are held as their bits, so that they
/// can be hashed.
#[derive(Default, PartialEq, Eq, Hash)]
struct Likeness<'a> {
    place: String,
    date: Option<Date>,
    time: Option<&'a str>,
    pressures: [Option<u64>; 2],
    position: [Option<u64>; 2],
}

impl<'a> Likeness<'a> {
    /// None for a test that has too little to be told from any other.
    fn of(test: &'a FlowTest) -> Option<Self> {
        if !test.has_readings() {
            return None;
        }

        let particulars = &test.particulars;
        let place = test
            .hydrant()
            .or(particulars.location.text())
            .unwrap_or_default();
        let mut likeness = Self {
            place: id_key(place),
            date: test.date(),
            time: particulars.time.text(),
            ..Self::default()
        };

        // One hydrant on one day is enough, unless ids say that the tests are distinct.
        if test.hydrant().is_some() && test.date().is_some() && test.id().is_none() {
            return Some(likeness);
        }

        // With less to go on, the pressures must match too.
        let pressures = [
            test.static_pressure.get(),
            test.first_point().residual.get(),
        ];
        likeness.pressures = pressures.map(|pressure| Some(pressure?.0.to_bits()));
        if test.hydrant().is_some() {
            return Some(likeness);
        }

        // With no hydrant named, so must the position, and something must have flowed.
        let position = [particulars.latitude.get(), particulars.longitude.get()];
        likeness.position = position.map(|degrees| degrees.map(f64::to_bits));
        test.has_outlets().then_some(likeness)
    }
}

/// Leaves a doubt on each test that looks like another, naming one such other.
pub(super) fn mark(tests: &mut [FlowTest]) {
    for (later, first) in repeats(tests) {
        mark_one(tests, later, first);
        mark_one(tests, first, later);
    }
}

/// The index of each test that looks like an earlier one, with the index of the first of them.
fn repeats(tests: &[FlowTest]) -> Vec<(usize, usize)> {
    let mut first_by_likeness = HashMap::with_capacity(tests.len());
    let mut repeats = Vec::new();

    for (index, test) in tests.iter().enumerate() {
        let Some(likeness) = Likeness::of(test) else {
            continue;
        };
        let first = *first_by_likeness.entry(likeness).or_insert(index);
        if first != index {
            repeats.push((index, first));
        }
    }
    repeats
}

fn mark_one(tests: &mut [FlowTest], index: usize, twin_index: usize) {
    let test = &tests[index];
    if test.has_look_alike() {
        return;
    }

    let twin = &tests[twin_index];
    let place = if test.source.place() == twin.source.place() {
        twin.row_or_page()
    } else {
        twin.short_place()
    };
    tests[index].doubts.push(Doubt::LookAlike(place));
}
