//! Collects the values of one row, and joins them to the test that they belong to.

use super::layout::{Role, RowPlace};
use crate::model::{
    Doubt, Entry, Field, FlowTest, HasFields, MOST_OUTLETS, Outlet, TestPoint, Value,
};
use crate::read::entries::{EntryReader, add};
use crate::read::error::WorksheetError;
use crate::read::sheet::Cell;
use crate::read::text::heading::Heading;
use crate::read::values::ValueReader;

/// Bounds what one test can collect where a whole sheet shares its id.
const MOST_CONFLICTS: usize = 50;

/// How a table tells the points of a test apart.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum PointLayout {
    /// It does not, so each test has one.
    #[default]
    None,
    /// A point column labels the rows.
    Rows,
    /// Residual columns are numbered, and each goes with the outlet of its number.
    Columns,
}

/// The values of one row, before it is known which test they belong to.
pub struct Gathered {
    pub place: RowPlace,
    pub entries: EntryReader,
    /// The values that are no outlet's, each with the number of its column if that has one.
    of_test: Vec<(Option<u16>, Entry)>,
    /// The row's one outlet, or else what its numbered outlets share.
    unnumbered: Outlet,
    numbered: Vec<Outlet>,
}

impl Gathered {
    pub fn new(row: u32, place: RowPlace) -> Self {
        Self {
            place,
            entries: EntryReader::default(),
            of_test: Vec::new(),
            unnumbered: Outlet::on_row(row),
            numbered: Vec::new(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.of_test.is_empty() && self.numbered.is_empty() && self.unnumbered.is_empty()
    }

    pub fn entry(&self, field: Field) -> Option<&Entry> {
        self.of_test
            .iter()
            .map(|(_, entry)| entry)
            .find(|entry| entry.field == field)
    }

    /// Whether it has no field but an outlet's and these.
    pub fn has_only(&self, fields: &[Field]) -> bool {
        self.of_test
            .iter()
            .all(|(_, entry)| fields.contains(&entry.field))
    }

    pub fn outlets(&self) -> impl Iterator<Item = &Outlet> {
        self.numbered.iter().chain([&self.unnumbered])
    }

    pub fn has_pitot(&self) -> bool {
        self.outlets().any(|outlet| outlet.pitot.is_given())
    }

    pub fn is_of_a_flow_hydrant(&self) -> bool {
        self.place.role == Some(Role::Flow)
    }

    pub fn read(&mut self, reader: &ValueReader, heading: &Heading, cell: Cell) {
        if let Some(entry) = self.entries.read(reader, heading, cell) {
            self.keep(entry, heading, cell);
        }
    }

    /// Keeps a figure as unreadable, because its row does not make its unit clear.
    pub fn read_without_unit(&mut self, reader: &ValueReader, heading: &Heading, cell: Cell) {
        let Some(mut entry) = self.entries.read(reader, heading, cell) else {
            return;
        };

        let problem = "has a unit on its row that is not known, or is not its header's";
        let hint = "Correct the unit, or convert the figure to one that flowcert reads.";
        entry.value = Value::unreadable(cell.shown(), problem, hint);
        self.keep(entry, heading, cell);
    }

    fn keep(&mut self, entry: Entry, heading: &Heading, cell: Cell) {
        if !entry.field.is_outlet() {
            self.of_test.push((heading.number, entry));
        } else if let Some(number) = heading.number {
            let index = self.index_of_outlet(number, cell.address.row);
            add(&mut self.numbered[index], entry, &mut self.entries.doubts);
        } else {
            add(&mut self.unnumbered, entry, &mut self.entries.doubts);
        }
    }

    /// Starts the outlet of this number where there is none yet.
    fn index_of_outlet(&mut self, number: u16, row: u32) -> usize {
        let number = Some(number);
        let has_it = |outlet: &Outlet| outlet.number == number;
        if let Some(index) = self.numbered.iter().position(has_it) {
            return index;
        }

        self.numbered.push(Outlet {
            number,
            ..Outlet::on_row(row)
        });
        self.numbered.len() - 1
    }

    /// Adds the values to the test that they belong to.
    pub fn join(mut self, test: &mut FlowTest, layout: PointLayout) -> Result<(), WorksheetError> {
        let row = self.unnumbered.row;
        let own_point = match layout {
            PointLayout::Rows => self.point_of_row(test),
            PointLayout::None | PointLayout::Columns => 0,
        };

        let time = self.entries.time.take().map(|time| (None, time));
        let mut doubts = self.entries.into_doubts();
        for (number, entry) in self.of_test.into_iter().chain(time) {
            let is_of_point = entry.field.is_of_point()
                || (layout == PointLayout::Rows && entry.field.is_stated_by_point());
            if let Some(number) = number {
                let index = point_numbered(test, number, row);
                add(&mut test.points[index], entry, &mut doubts);
            } else if is_of_point {
                add(&mut test.points[own_point], entry, &mut doubts);
            } else {
                add(test, entry, &mut doubts);
            }
        }
        keep_doubts(doubts, test);

        if !self.numbered.iter().any(Outlet::has_reading) {
            join_unnumbered(self.unnumbered, &mut test.points[own_point].outlets);
        } else {
            for outlet in flowed_outlets(self.numbered, self.unnumbered, &mut test.doubts) {
                let index = match (layout, outlet.number) {
                    (PointLayout::Columns, Some(number)) => point_numbered(test, number, row),
                    _ => own_point,
                };
                push(outlet, &mut test.points[index].outlets);
            }
        }

        if test.outlets().count().max(test.points.len()) > MOST_OUTLETS {
            return Err(WorksheetError::TooManyOutlets(test.row));
        }
        Ok(())
    }

    /// The index of the point that the row's label names. A row with no label goes by its residual,
    /// or else with the row above.
    fn point_of_row(&self, test: &mut FlowTest) -> usize {
        if let Some(number) = self.place.point {
            return point_numbered(test, number, self.unnumbered.row);
        }

        let latest = test.points.len() - 1;
        let Some(residual) = self.entry(Field::Residual) else {
            return latest;
        };
        let has_it = |point: &TestPoint| {
            point
                .entry(Field::Residual)
                .is_some_and(|known| known.value.agrees_with(&residual.value))
        };
        test.points.iter().position(has_it).unwrap_or(latest)
    }
}

/// The index of the point with this number, which is started where there is none yet.
fn point_numbered(test: &mut FlowTest, number: u16, row: u32) -> usize {
    let number = Some(number);
    if let Some(index) = test.points.iter().position(|point| point.number == number) {
        return index;
    }

    // A new test comes with one blank point.
    let point = TestPoint {
        row,
        number,
        ..TestPoint::default()
    };
    if let [only] = &mut test.points[..]
        && only.number.is_none()
        && only.is_empty()
        && !only.outlets.iter().any(Outlet::has_reading)
    {
        *only = point;
    } else {
        test.points.push(point);
    }
    test.points.len() - 1
}

fn keep_doubts(doubts: Vec<Doubt>, test: &mut FlowTest) {
    let is_conflict = |doubt: &Doubt| matches!(doubt, Doubt::Conflict(_));

    for doubt in doubts {
        let conflicts = test.doubts.iter().filter(|known| is_conflict(known));
        if !is_conflict(&doubt) || conflicts.count() < MOST_CONFLICTS {
            test.doubts.push(doubt);
        }
    }
}

/// The numbered outlets that have a reading, each with what the unnumbered columns say of all.
fn flowed_outlets(
    mut outlets: Vec<Outlet>,
    mut shared: Outlet,
    doubts: &mut Vec<Doubt>,
) -> Vec<Outlet> {
    outlets.retain(Outlet::has_reading);
    outlets.sort_by_key(|outlet| outlet.number);

    // A count beside numbered columns says how many of them flowed, and never multiplies them.
    if let Some(count) = shared.take(Field::Outlets) {
        doubts.push(Doubt::StatedCount(count));
    }
    if let Some(comment) = shared.take(Field::Comment) {
        outlets[0].fill(comment);
    }
    let entries = shared.own_entries();
    for entry in entries.filter(|entry| entry.field.is_shared_by_outlets()) {
        for outlet in &mut outlets {
            outlet.fill(entry.clone());
        }
    }
    outlets
}

fn join_unnumbered(outlet: Outlet, outlets: &mut Vec<Outlet>) {
    // One unflowed outlet is kept for now, in case it describes a metered total flow.
    let may_describe_meter = outlets.is_empty() && !outlet.is_empty();

    if outlet.has_reading() || may_describe_meter {
        push(outlet, outlets);
    }
}

fn push(outlet: Outlet, outlets: &mut Vec<Outlet>) {
    outlets.retain(Outlet::has_reading);
    // A large program keeps every test, so none should have room to spare.
    outlets.reserve_exact(1);
    outlets.push(outlet);
}
