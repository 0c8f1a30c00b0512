//! The flow test: a static, points that each have a residual and their outlets, and particulars.

use std::iter;
use std::sync::Arc;

use jiff::civil::Date;

use super::address::Address;
use super::recorded::AnyRecorded;
use super::units::{Flow, Pressure};
use super::{
    Doubt, Entry, Exhibit, Field, HasFields, Origin, Outlet, Particulars, Purpose, Recorded, Shape,
    Source,
};

/// The most outlets that one test may have. More is a sheet whose rows all share one test id.
pub const MOST_OUTLETS: usize = 200;

#[derive(Clone, Debug)]
pub struct FlowTest {
    pub source: Arc<Source>,
    /// Its first row, or 0 where it came from no sheet.
    pub row: u32,
    pub static_pressure: Recorded<Pressure>,
    /// In the order given. There is always at least one, though it may be blank.
    pub points: Vec<TestPoint>,
    /// Boxed, since they are most of a test's size and lists of tests are moved about.
    pub particulars: Box<Particulars>,
    pub doubts: Vec<Doubt>,
    /// The PDFs that present it, in a package under review.
    pub exhibits: Vec<Exhibit>,
    /// The worksheet rows of a package that were found to be this same test.
    pub also_in: Vec<String>,
}

/// One flow, and the pressure that it left in the main.
#[derive(Clone, Debug, Default)]
pub struct TestPoint {
    /// Its first row, or 0 where it came from no sheet.
    pub row: u32,
    /// Its number among numbered residual columns.
    pub number: Option<u16>,
    pub residual: Recorded<Pressure>,
    /// Only the outlets that were flowed.
    pub outlets: Vec<Outlet>,
    /// Results that are stated for this one of several points. Those for the test as a whole are
    /// among its particulars.
    pub total_flow: Recorded<Flow>,
    pub flow_at_20: Recorded<Flow>,
}

/// The part of a test that a value belongs to.
#[derive(Clone, Copy)]
pub enum Part<'a> {
    Test,
    Point(&'a TestPoint),
    Outlet(&'a Outlet),
}

impl<'a> Part<'a> {
    pub fn outlet(self) -> Option<&'a Outlet> {
        match self {
            Self::Outlet(outlet) => Some(outlet),
            Self::Test | Self::Point(_) => None,
        }
    }
}

pub struct LocatedEntry<'a> {
    pub entry: Entry,
    pub part: Part<'a>,
}

impl FlowTest {
    /// A test with nothing recorded yet.
    pub fn new(source: Arc<Source>, row: u32) -> Self {
        Self {
            source,
            row,
            static_pressure: Recorded::Blank,
            points: vec![TestPoint {
                row,
                ..TestPoint::default()
            }],
            particulars: Box::default(),
            doubts: Vec::new(),
            exhibits: Vec::new(),
            also_in: Vec::new(),
        }
    }

    pub fn id(&self) -> Option<&str> {
        self.particulars.test_id.text()
    }

    pub fn hydrant(&self) -> Option<&str> {
        self.particulars.hydrant.text()
    }

    pub fn date(&self) -> Option<Date> {
        self.particulars.date.get()
    }

    pub fn first_point(&self) -> &TestPoint {
        &self.points[0]
    }

    /// The outlets of every point.
    pub fn outlets(&self) -> impl Iterator<Item = &Outlet> {
        self.points.iter().flat_map(|point| &point.outlets)
    }

    pub fn has_outlets(&self) -> bool {
        self.outlets().next().is_some()
    }

    pub fn has_pressures(&self) -> bool {
        self.static_pressure.is_given() || self.points.iter().any(|point| point.residual.is_given())
    }

    /// Whether the test, or any of its points or outlets, has this field.
    pub fn has_anywhere(&self, field: Field) -> bool {
        self.has(field)
            || self.points.iter().any(|point| point.has(field))
            || self.outlets().any(|outlet| outlet.has(field))
    }

    /// Whether any field of the test, or of its points or outlets, passes this test.
    pub fn has_recorded(&self, is_wanted: impl Fn(&dyn AnyRecorded) -> bool + Copy) -> bool {
        self.has_own(is_wanted)
            || self.points.iter().any(|point| point.has_own(is_wanted))
            || self.outlets().any(|outlet| outlet.has_own(is_wanted))
    }

    pub fn has_doubt(&self, is_wanted: impl Fn(&Doubt) -> bool) -> bool {
        self.doubts.iter().any(is_wanted)
    }

    /// Whether it may be another test, entered twice.
    pub fn has_look_alike(&self) -> bool {
        self.has_doubt(|doubt| matches!(doubt, Doubt::LookAlike(_)))
    }

    /// Whether it is said to measure one hydrant and not the main, and names no other as flowed.
    pub fn is_of_one_hydrant(&self) -> bool {
        let is_its_own = |flowed: &str| Some(id_key(flowed)) == self.hydrant().map(id_key);
        self.particulars.purpose.get() == Some(Purpose::Hydrant)
            && self
                .outlets()
                .all(|outlet| outlet.flow_hydrant.text().is_none_or(is_its_own))
    }

    /// Whether it is a test at all, and not just an entry in an inventory.
    pub fn has_readings(&self) -> bool {
        // The values past a row's last header may be its readings.
        let may_be_reading =
            |doubt: &Doubt| matches!(doubt, Doubt::Overflow(_) | Doubt::UnplacedReading { .. });
        self.has_outlets() || self.has_pressures() || self.has_doubt(may_be_reading)
    }

    /// The shortest way to tell a person which test this is.
    pub fn name(&self) -> String {
        if let Some(name) = self.id().or(self.hydrant()) {
            return name.to_owned();
        }
        match self.source.shape {
            Shape::Table => format!("row {}", self.row),
            _ => self.source.file_name().to_owned(),
        }
    }

    /// "row 4", or "page 2" for a test that was read from a PDF's pages.
    pub fn row_or_page(&self) -> String {
        match self.source.shape {
            Shape::Page => format!("page {}", self.source.page),
            _ => format!("row {}", self.row),
        }
    }

    /// "2026/tests.csv row 4"
    pub fn place(&self) -> String {
        self.with_row(self.source.place())
    }

    /// "tests.csv row 4"
    pub fn short_place(&self) -> String {
        self.with_row(self.source.short_place())
    }

    /// Sorts tests by file, sheet and row, whatever order the files were given in.
    pub fn place_key(&self) -> impl Ord {
        (&self.source.file, &self.source.sheet, self.row)
    }

    fn with_row(&self, sheet: String) -> String {
        match self.source.shape {
            Shape::Table | Shape::Page => format!("{sheet} {}", self.row_or_page()),
            _ => sheet,
        }
    }

    /// A field of the test itself, or of this point of it.
    pub fn entry_at(&self, point: &TestPoint, field: Field) -> Option<Entry> {
        self.entry(field).or_else(|| point.entry(field))
    }

    /// Stores a field of the test itself or of its latest point, unless that is given already.
    pub fn fill_at_last_point(&mut self, entry: Entry) {
        match self.points.last_mut() {
            Some(point) if entry.field.is_of_point() => point.fill(entry),
            _ => self.fill(entry),
        }
    }

    /// Every entry: the test's own, its points', and then its outlets'.
    pub fn entries(&self) -> impl Iterator<Item = LocatedEntry<'_>> {
        fn located<'a>(
            holder: &'a impl HasFields,
            part: Part<'a>,
        ) -> impl Iterator<Item = LocatedEntry<'a>> {
            holder
                .own_entries()
                .map(move |entry| LocatedEntry { entry, part })
        }

        let of_points = self
            .points
            .iter()
            .flat_map(|point| located(point, Part::Point(point)));
        let of_outlets = self
            .outlets()
            .flat_map(|outlet| located(outlet, Part::Outlet(outlet)));
        located(self, Part::Test).chain(of_points).chain(of_outlets)
    }

    /// The chosen entries as a person would meet them on the sheet: the test's from left to
    /// right, and then each outlet's.
    pub fn entries_where(
        &self,
        is_chosen: impl Fn(&LocatedEntry) -> bool,
    ) -> Vec<LocatedEntry<'_>> {
        let mut chosen: Vec<LocatedEntry> = self.entries().filter(is_chosen).collect();

        let outlet_of = |located: &LocatedEntry| located.part.outlet().map(std::ptr::from_ref);
        for group in chosen.chunk_by_mut(|one, other| outlet_of(one) == outlet_of(other)) {
            group.sort_by_key(|located| located.entry.origin);
        }
        chosen
    }

    /// What settings supplied, one entry to a field.
    pub fn filled_by_settings(&self) -> Vec<Entry> {
        let mut filled = Vec::new();
        // Most tests have none, which can be seen without copying every value.
        if !self.has_recorded(|recorded| recorded.origin() == Some(Origin::Settings)) {
            return filled;
        }

        for LocatedEntry { entry, .. } in self.entries() {
            if entry.origin == Origin::Settings {
                filled.push(entry);
            }
        }

        filled.sort_by_key(|entry| entry.field);
        filled.dedup_by_key(|entry| entry.field);
        filled
    }

    /// The cell that holds a field, or should. None where the sheet has no place for it.
    pub fn cell(&self, field: Field, part: Part) -> Option<Address> {
        let entry = match part {
            Part::Test => self.entry(field),
            Part::Point(point) => self.entry_at(point, field),
            Part::Outlet(outlet) => outlet.entry(field),
        };
        if let Some(entry) = entry {
            return entry.origin.cell();
        }

        let (own_row, number) = match part {
            Part::Test => (self.row, None),
            Part::Point(point) if field.is_of_point() || field.is_outlet() => {
                (point.row, point.number)
            }
            Part::Point(_) => (self.row, None),
            Part::Outlet(outlet) => (outlet.row, outlet.number),
        };

        // An outlet with no column of its own may use the shared one, but not another outlet's.
        let slots = || self.source.slots.iter().filter(|slot| slot.field == field);
        let slot = slots()
            .find(|slot| slot.outlet == number)
            .or_else(|| slots().find(|slot| slot.outlet.is_none() || part.outlet().is_none()))?;

        Some(Address {
            row: slot.row.unwrap_or(own_row),
            column: slot.column,
        })
    }
}

impl HasFields for FlowTest {
    fn fields(&self) -> impl Iterator<Item = Field> {
        iter::once(Field::Static).chain(Particulars::FIELDS.iter().copied())
    }

    fn recorded(&self, field: Field) -> Option<&dyn AnyRecorded> {
        match field {
            Field::Static => Some(&self.static_pressure),
            _ => self.particulars.member(field),
        }
    }

    fn recorded_mut(&mut self, field: Field) -> Option<&mut dyn AnyRecorded> {
        match field {
            Field::Static => Some(&mut self.static_pressure),
            _ => self.particulars.member_mut(field),
        }
    }
}

impl HasFields for TestPoint {
    fn fields(&self) -> impl Iterator<Item = Field> {
        [Field::Residual, Field::TotalFlow, Field::FlowAt20].into_iter()
    }

    fn recorded(&self, field: Field) -> Option<&dyn AnyRecorded> {
        match field {
            Field::Residual => Some(&self.residual),
            Field::TotalFlow => Some(&self.total_flow),
            Field::FlowAt20 => Some(&self.flow_at_20),
            _ => None,
        }
    }

    fn recorded_mut(&mut self, field: Field) -> Option<&mut dyn AnyRecorded> {
        match field {
            Field::Residual => Some(&mut self.residual),
            Field::TotalFlow => Some(&mut self.total_flow),
            Field::FlowAt20 => Some(&mut self.flow_at_20),
            _ => None,
        }
    }
}

/// Ids are the same whatever their case.
pub fn id_key(id: &str) -> String {
    id.to_lowercase()
}
