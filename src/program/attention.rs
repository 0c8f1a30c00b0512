//! Two reasons why a hydrant needs attention: its flow has fallen, or it is due for a test.

use jiff::civil::Date;

use crate::hydraulics::Rating;
use crate::model::units::SLACK;
use crate::rules::{Assessed, Rated, Status};
use crate::settings::Settings;

/// A fall in the flow at 20 psi that is more than both the set share and the gauge error.
#[derive(Clone, Copy)]
pub struct Decline<'a> {
    /// The earlier test that the fall is measured from.
    pub from: Rated<'a>,
    pub percent: f64,
}

impl<'a> Decline<'a> {
    /// Looks back through all the earlier tests, latest first, so that a slow decline is caught.
    pub(super) fn find(
        now: &Rating,
        earlier: impl Iterator<Item = Rated<'a>>,
        settings: &Settings,
    ) -> Option<Self> {
        let highest_now = now.range_at_20.high?;

        for from in earlier {
            // Where the two ranges overlap, gauge error alone could explain the fall.
            let is_beyond_error = highest_now < from.rating.range_at_20.low;
            let percent = 100.0 * (1.0 - now.flow_at_20 / from.rating.flow_at_20);

            if is_beyond_error && percent > settings.decline_percent + SLACK {
                return Some(Self { from, percent });
            }
        }
        None
    }
}

/// Why a hydrant needs a test. Lists give the reasons in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Retest {
    /// It was due on this day.
    Overdue(Date),
    Undated,
    NoUsableTest,
    NeverTested,
}

impl Retest {
    /// None where no test is due yet.
    pub(super) fn of(row: Option<&Assessed>, settings: &Settings, today: Date) -> Option<Self> {
        let Some(row) = row else {
            return Some(Self::NeverTested);
        };
        match row.status {
            Status::Untested => return Some(Self::NeverTested),
            Status::Unusable => return Some(Self::NoUsableTest),
            Status::Complete | Status::Incomplete => {}
        }

        let Some(date) = row.test.date() else {
            return Some(Self::Undated);
        };
        let due = settings.policy.retest_due(date);
        (due < today).then_some(Self::Overdue(due))
    }

    pub fn reason(self) -> &'static str {
        match self {
            Self::Overdue(_) => "overdue",
            Self::Undated => "test has no date",
            Self::NoUsableTest => "no usable test",
            Self::NeverTested => "never tested",
        }
    }

    pub fn due(self) -> Option<Date> {
        match self {
            Self::Overdue(due) => Some(due),
            Self::Undated | Self::NoUsableTest | Self::NeverTested => None,
        }
    }
}
