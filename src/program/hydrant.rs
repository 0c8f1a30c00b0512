//! What the rows of one hydrant add up to.

use jiff::civil::Date;

use super::attention::{Decline, Retest};
use super::history::{self, History};
use super::identity::Identity;
use crate::model::{Class, Coordinates, FlowTest};
use crate::read::ListedHydrant;
use crate::rules::{Assessed, Rated, Status};
use crate::settings::Settings;

#[derive(Default)]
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
        mut identity: Identity<'a>,
        tests: &'a [Assessed],
        history: &History<'a>,
        settings: &Settings,
        today: Date,
    ) -> Self {
        let is_listed_both_ways = drop_replaced(&mut identity.listed);
        let rows: Vec<&Assessed> = identity.rows.iter().map(|&index| &tests[index]).collect();

        // Among equals this takes the last, which is the latest.
        let indexes = identity.rows.iter().copied();
        let counted = indexes.max_by_key(|&index| history::usefulness(&tests[index]));
        let row = counted.map(|index| &tests[index]);

        let mut hydrant = Self {
            ids: identity.ids,
            row,
            is_listed: !identity.listed.is_empty(),
            is_listed_both_ways,
            out_of_service: out_of_service(&rows, &identity.listed),
            ..Self::default()
        };
        hydrant.locate(&rows, &identity.listed);

        if hydrant.is_in_service() {
            hydrant.retest = Retest::of(row, settings, today);
        }
        if let (Some(index), Some(latest)) = (counted, hydrant.latest()) {
            let previous = history.all_before(index).next();
            hydrant.has_history = previous.is_some();
            hydrant.decline = Decline::find(latest.rating, history.all_before(index), settings);
            hydrant.outdated_class = outdated_class(latest, previous, &rows, &identity.listed);
            hydrant.stronger_twin = stronger_twin(latest, &rows);
            hydrant.failed_visit = failed_visit(latest, &rows);
        }
        hydrant
    }

    /// The inventory knows best where a hydrant is on the map, and a crew how to find it.
    fn locate(&mut self, rows: &[&'a Assessed], listed: &[&'a ListedHydrant]) {
        for listed in listed {
            self.zone = self.zone.or(listed.zone.as_deref());
            self.coordinates = self.coordinates.or(listed.coordinates);
        }

        // The row that counts speaks first, and the others fill in what it lacks.
        let latest_first = rows.iter().rev().copied();
        for Assessed { test, .. } in self.row.into_iter().chain(latest_first) {
            self.location = self.location.or(test.particulars.location.text());
            self.zone = self.zone.or(test.particulars.zone.text());
            self.coordinates = self.coordinates.or(Coordinates::of(test));
        }

        for listed in listed {
            self.location = self.location.or(listed.location.as_deref());
        }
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

/// A GIS keeps the row of a hydrant that was replaced, beside the new one's. Returns whether there
/// was such a row.
fn drop_replaced(listed: &mut Vec<&ListedHydrant>) -> bool {
    if listed.iter().all(|listed| listed.is_out_of_service) {
        return false;
    }

    let before = listed.len();
    listed.retain(|listed| !listed.is_out_of_service);
    listed.len() < before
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

/// The class that the cap shows, where that is not the one that `latest` has earned.
fn outdated_class(
    latest: Rated,
    previous: Option<Rated>,
    rows: &[&Assessed],
    listed: &[&ListedHydrant],
) -> Option<Class> {
    // A color from before the latest test may have been painted over.
    let tested = latest.assessed.test.date();
    let mut since = rows
        .iter()
        .rev()
        .take_while(|row| row.test.date() >= tested);
    let stated = since.find_map(|row| row.test.particulars.class.get());

    let in_inventory = listed.iter().find_map(|listed| listed.cap);
    let last_earned = previous.map(|previous| previous.rating.class);
    let cap = stated.or(in_inventory).or(last_earned)?;
    (cap != latest.rating.class).then_some(cap)
}

fn failed_visit<'a>(latest: Rated, rows: &[&'a Assessed]) -> Option<&'a Assessed> {
    // A row with a cap's color and no readings only says that the cap was painted.
    let is_of_paint =
        |row: &Assessed| !row.test.has_readings() && row.test.particulars.class.is_given();
    let last = *rows.iter().rfind(|row| !is_of_paint(row))?;
    (last.test.date() > latest.assessed.test.date()).then_some(last)
}

fn stronger_twin<'a>(latest: Rated, rows: &[&'a Assessed]) -> Option<Rated<'a>> {
    let day = latest.assessed.test.date();
    let strongest = rows
        .iter()
        .filter(|row| day.is_some() && row.test.date() == day)
        .find_map(|row| row.rated())?;
    (strongest.rating.flow_at_20 > latest.rating.flow_at_20).then_some(strongest)
}
