//! The order in which a hydrant's tests were made.

use std::iter;

use super::identity::{Identities, Identity};
use crate::rules::{Assessed, Rated, Status};
use crate::settings::IdMatching;

/// A report shows as many earlier tests as its graph can tell apart.
const MOST_SHOWN: usize = 4;

pub struct History<'a> {
    tests: &'a [Assessed],
    /// For each test, the index of its hydrant's usable test that counts for an earlier day.
    previous: Vec<Option<usize>>,
}

impl<'a> History<'a> {
    pub fn of(tests: &'a [Assessed], matching: IdMatching) -> Self {
        Self::among(tests, &mut Identities::of(tests, &[], matching).hydrants)
    }

    /// Puts each hydrant's rows in order too, as [`sort`] says.
    pub(super) fn among(tests: &'a [Assessed], hydrants: &mut [Identity]) -> Self {
        let date = |index: usize| tests[index].test.date();
        let mut previous = vec![None; tests.len()];

        for Identity { rows, .. } in hydrants {
            sort(rows, tests);

            let mut of_earlier_day = None;
            for day in rows.chunk_by(|&one, &other| date(one) == date(other)) {
                for &index in day {
                    previous[index] = of_earlier_day;
                }
                let last = day[day.len() - 1];
                if date(last).is_some() && tests[last].rating.is_some() {
                    of_earlier_day = Some(last);
                }
            }
        }

        Self { tests, previous }
    }

    /// The same hydrant's usable tests of earlier days, one to a day and latest first.
    pub fn all_before(&self, index: usize) -> impl Iterator<Item = Rated<'a>> {
        iter::successors(self.previous[index], |&earlier| self.previous[earlier])
            .filter_map(|earlier| self.tests[earlier].rated())
    }

    /// The few of those that a report shows.
    pub fn before(&self, index: usize) -> impl Iterator<Item = Rated<'a>> {
        self.all_before(index).take(MOST_SHOWN)
    }
}

/// Earliest first, with a row that has no date before any that has one. The last row of a day is
/// the one that counts, which is its weakest usable test. The order of the files plays no part.
fn sort(rows: &mut [usize], tests: &[Assessed]) {
    let flow = |row: &Assessed| {
        row.rating
            .as_ref()
            .map_or(0.0, |rating| rating.flow_at_20.0)
    };

    rows.sort_by(|&one, &other| {
        let (first, second) = (&tests[one], &tests[other]);
        let by_day = first.test.date().cmp(&second.test.date());
        by_day
            .then_with(|| usefulness(first).cmp(&usefulness(second)))
            .then_with(|| flow(second).total_cmp(&flow(first)))
            .then_with(|| first.test.place_key().cmp(&second.test.place_key()))
    });
}

/// Sorts a usable test after an unusable one, and that after a row with no readings.
pub(super) fn usefulness(row: &Assessed) -> impl Ord + use<> {
    let is_usable = row.rating.is_some();
    let has_readings = row.status != Status::Untested;
    (is_usable, has_readings)
}
