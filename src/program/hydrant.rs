//! What the rows of one hydrant add up to.

use jiff::civil::Date;

use super::history::{self, History};
use super::identity::Identity;
use crate::model::units::SLACK;
use crate::model::{Class, Coordinates, FlowTest};
use crate::read::ListedHydrant;
use crate::rules::{Assessed, Rated, Status};
use crate::settings::Settings;

pub struct Hydrant<'a> {
    /// Each way that its id is written, the best first.
    ids: Vec<&'a str>,
    /// Its latest usable test, or else its latest row with readings, or else its latest row. None
    /// for one that is only in the inventory.
    pub row: Option<&'a Assessed>,
    /// Whether it is in the inventory.
    pub is_listed: bool,
    /// Whether the inventory has a row for it in service, and another out of service.
    pub is_listed_both_ways: bool,
    pub location: Option<&'a str>,
    pub zone: Option<&'a str>,
    pub coordinates: Option<Coordinates>,
    /// What says that it is out of service. Such a hydrant has no class, and is on no other list.
    pub out_of_service: Option<ServiceSource<'a>>,
    /// The class that its cap shows now, where that is not the one that it has earned.
    pub outdated_class: Option<Class>,
    /// Whether it has an earlier usable test to compare with.
    pub has_history: bool,
    pub decline: Option<Decline<'a>>,
    pub retest: Option<Retest>,
    /// A stronger test of the day of the one that counts.
    pub stronger_twin: Option<Rated<'a>>,
    /// Its latest row, where that gave no result and is later than the test that counts.
    pub failed_visit: Option<&'a Assessed>,
}

#[derive(Clone, Copy)]
pub enum ServiceSource<'a> {
    Row(&'a FlowTest),
    Inventory,
}

impl ServiceSource<'_> {
    pub fn place(self) -> String {
        match self {
            Self::Row(test) => test.short_place(),
            Self::Inventory => "the inventory".into(),
        }
    }
}

impl<'a> Hydrant<'a> {
    /// The identity's rows are indexes in `tests`, in the order that the history gave them.
    pub(super) fn of(
        identity: Identity<'a>,
        tests: &'a [Assessed],
        history: &History<'a>,
        settings: &Settings,
        today: Date,
    ) -> Self {
        let Identity {
            ids,
            rows: indexes,
            mut listed,
        } = identity;
        let rows: Vec<&Assessed> = indexes.iter().map(|&index| &tests[index]).collect();

        // A GIS keeps the row of a hydrant that was replaced, beside the new one's.
        let out_count = listed
            .iter()
            .filter(|listed| listed.is_out_of_service)
            .count();
        let is_listed_both_ways = (1..listed.len()).contains(&out_count);
        listed.retain(|listed| !(is_listed_both_ways && listed.is_out_of_service));

        // Among equals this takes the last, which is the latest.
        let counted = indexes
            .iter()
            .copied()
            .max_by_key(|&index| history::usefulness(&tests[index]));
        let row = counted.map(|index| &tests[index]);

        // That row speaks for the hydrant, and the others fill in what it lacks.
        let best_first = || row.iter().chain(rows.iter().rev()).map(|row| &row.test);
        let location = best_first().find_map(|test| test.particulars.location.text());
        let zone = best_first().find_map(|test| test.particulars.zone.text());

        let mut hydrant = Self {
            ids,
            row,
            is_listed: !listed.is_empty(),
            is_listed_both_ways,
            location: location.or(listed.iter().find_map(|listed| listed.location.as_deref())),
            zone: listed
                .iter()
                .find_map(|listed| listed.zone.as_deref())
                .or(zone),
            coordinates: listed
                .iter()
                .find_map(|listed| listed.coordinates)
                .or_else(|| best_first().find_map(Coordinates::of)),
            out_of_service: out_of_service(&rows, &listed),
            outdated_class: None,
            has_history: false,
            decline: None,
            retest: None,
            stronger_twin: None,
            failed_visit: None,
        };
        if !hydrant.is_in_service() {
            return hydrant;
        }

        hydrant.retest = Retest::of(row, settings, today);
        if let (Some(index), Some(latest)) = (counted, hydrant.latest()) {
            let previous = history.all_before(index).next();
            let cap =
                cap_now(latest, &rows, &listed).or(previous.map(|previous| previous.rating.class));

            hydrant.outdated_class = cap.filter(|&cap| cap != latest.rating.class);
            hydrant.has_history = previous.is_some();
            hydrant.decline = Decline::find(latest.assessed, history.all_before(index), settings);
            hydrant.stronger_twin = stronger_twin(latest, &rows);
            hydrant.failed_visit = rows
                .last()
                .copied()
                .filter(|last| last.test.date() > latest.assessed.test.date());
        }
        hydrant
    }

    pub fn id(&self) -> Option<&'a str> {
        self.ids.first().copied()
    }

    /// The ids that were matched to its own.
    pub fn other_ids(&self) -> &[&'a str] {
        self.ids.get(1..).unwrap_or_default()
    }

    /// Its id, or else where its row is.
    pub fn name(&self) -> String {
        match (self.id(), self.row) {
            (None, Some(row)) => format!("No id, {}", row.test.row_or_page()),
            (id, _) => id.unwrap_or_default().into(),
        }
    }

    /// Of its last row with readings.
    pub fn date(&self) -> Option<Date> {
        self.row
            .filter(|row| row.status != Status::Untested)?
            .test
            .date()
    }

    pub fn is_in_service(&self) -> bool {
        self.out_of_service.is_none()
    }

    /// The test that rates it.
    pub fn latest(&self) -> Option<Rated<'a>> {
        self.row.filter(|_| self.is_in_service())?.rated()
    }

    pub fn class(&self) -> Option<Class> {
        Some(self.latest()?.rating.class)
    }
}

fn out_of_service<'a>(
    rows: &[&'a Assessed],
    listed: &[&ListedHydrant],
) -> Option<ServiceSource<'a>> {
    let latest_day = rows.last().and_then(|row| row.test.date());
    for Assessed { test, status, .. } in rows.iter().rev() {
        // A row with no date and no readings is an inventory's, and says how things stand now.
        let is_current =
            test.date() == latest_day || (test.date().is_none() && *status == Status::Untested);
        if is_current && test.particulars.in_service.get() == Some(false) {
            return Some(ServiceSource::Row(test));
        }
    }

    let is_out = listed.iter().any(|listed| listed.is_out_of_service);
    is_out.then_some(ServiceSource::Inventory)
}

/// The newest color that is known. One from before the latest test may have been painted over.
fn cap_now(latest: Rated, rows: &[&Assessed], listed: &[&ListedHydrant]) -> Option<Class> {
    let tested = latest.assessed.test.date();
    let mut since = rows
        .iter()
        .rev()
        .take_while(|row| row.test.date() >= tested);
    let stated = since.find_map(|row| row.test.particulars.class.get());
    stated.or(listed.iter().find_map(|listed| listed.cap))
}

fn stronger_twin<'a>(latest: Rated, rows: &[&'a Assessed]) -> Option<Rated<'a>> {
    let day = latest.assessed.test.date();
    let strongest = rows
        .iter()
        .filter(|row| day.is_some() && row.test.date() == day)
        .find_map(|row| row.rated())?;
    (strongest.rating.flow_at_20 > latest.rating.flow_at_20).then_some(strongest)
}

/// A fall in the flow at 20 psi that is more than both the set share and the gauge error.
#[derive(Clone, Copy)]
pub struct Decline<'a> {
    /// The earlier test that the fall is measured from.
    pub from: Rated<'a>,
    pub percent: f64,
}

impl<'a> Decline<'a> {
    /// Looks back through all the earlier tests, latest first, so that a slow decline is caught.
    fn find(
        row: &Assessed,
        earlier: impl Iterator<Item = Rated<'a>>,
        settings: &Settings,
    ) -> Option<Self> {
        let now = row.rated()?.rating;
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
    fn of(row: Option<&Assessed>, settings: &Settings, today: Date) -> Option<Self> {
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
