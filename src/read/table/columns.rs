//! Settles which column gives each field, and what the other columns mean for those.

use std::sync::Arc;

use super::gather::PointLayout;
use super::header::{Title, is_value};
use super::units::{self, UnitColumn};
use super::{axes, clashes, layout};
use crate::model::address::{Address, column_letters};
use crate::model::units::System;
use crate::model::{Doubt, Field, Slot};
use crate::read::account::ColumnAccount;
use crate::read::error::WorksheetError;
use crate::read::options::{ReadOptions, parse_value};
use crate::read::sheet::{Cell, Row};
use crate::read::text::choice::{self, is_among};
use crate::read::text::heading::{Heading, Meaning, Parts};
use crate::read::text::numbers::DecimalMark;

const AVERAGED: &str = "The readings were added up as outlets, but an average stands beside them. \
    They may be repeats.";
const NOT_FROM_ONE: &str =
    "The numbered columns were added up as outlets, but do not start at 1. They may be years.";

#[derive(Default)]
pub struct Columns {
    /// Each column that is read, from left to right.
    pub read: Vec<(u16, Heading)>,
    /// The same, with the column as its index, since every cell is looked up.
    by_column: Vec<Option<Heading>>,
    /// Every column that has a header, read or not, from left to right.
    pub headed: Vec<u16>,
    /// The headers of columns that are ignored, though they may hold readings.
    pub suspects: Vec<(Address, Arc<str>)>,
    pub of_units: Vec<UnitColumn>,
    pub points: PointLayout,
    /// Why the numbered columns may not be outlets at all.
    pub doubt: Option<Doubt>,
    pub accounts: Vec<ColumnAccount>,
}

impl Columns {
    /// `sample` is the first rows under the header.
    pub fn settle(
        mut titles: Vec<Title>,
        sample: &[Row],
        options: &ReadOptions,
    ) -> Result<Self, WorksheetError> {
        axes::take(&mut titles, sample, options);
        drop_unfitting_layout(&mut titles, sample);
        if !options.is_inventory {
            drop_common_words(&mut titles, sample);
        }
        let has_numbered_points = number_the_points(&mut titles);
        number_the_first_outlet(&mut titles);

        let read = clashes::resolve(&titles, sample).map_err(WorksheetError::Clashes)?;
        let mut columns = Self {
            by_column: by_column(&read),
            read,
            of_units: units::find(&titles),
            ..Self::default()
        };
        if has_numbered_points {
            columns.points = PointLayout::Columns;
        } else if columns.column_of(Field::Point).is_some() {
            columns.points = PointLayout::Rows;
        }

        for title in &titles {
            columns.account_for(title, options.units);
        }
        for title in &titles {
            match columns.heading(title.cell.column).copied() {
                Some(heading) if is_outlet_reading(&heading) => {
                    columns.weigh_reading(title, heading)
                }
                _ => columns.weigh_unread(title),
            }
        }
        Ok(columns)
    }

    fn account_for(&mut self, title: &Title, units: System) {
        let column = title.cell.column;
        if !title.text.is_empty() {
            self.headed.push(column);
        }
        if title.meaning == Meaning::Suspect && !self.is_of_units(column) {
            self.suspect(title);
        }

        let heading = self.heading(column).copied();
        let mut account = ColumnAccount::new(column_letters(column), &title.text, heading, units);
        account.mapped_by.clone_from(&title.mapped_by);
        if self.is_of_units(column) {
            account.field = Some("units");
        }
        self.accounts.push(account);
    }

    fn is_of_units(&self, column: u16) -> bool {
        self.of_units.iter().any(|units| units.column == column)
    }

    fn suspect(&mut self, title: &Title) {
        self.suspects.push((title.cell, title.text.as_str().into()));
    }

    /// Looks for signs that a column of pitot readings or flows is not all that it seems.
    fn weigh_reading(&mut self, title: &Title, heading: Heading) {
        // A second outlet's reading is often typed in the next column, with no header of its own.
        let next = Address {
            column: title.cell.column.saturating_add(1),
            ..title.cell
        };
        if !self.headed.contains(&next.column) {
            self.suspects.push((next, "".into()));
        }

        // "Flow 24" and "Flow 25" are years.
        let is_first =
            |(_, other): &(u16, Heading)| is_outlet_reading(other) && other.number == Some(1);
        if heading.number > Some(2) && !self.read.iter().any(is_first) {
            self.doubt = Some(Doubt::Tally {
                cell: title.cell,
                why: NOT_FROM_ONE,
            });
        }
    }

    /// Notes what a column that is not understood says about the numbered ones.
    fn weigh_unread(&mut self, title: &Title) {
        if title.meaning != Meaning::Other || title.mapped_by.is_some() || !self.is_numbered() {
            return;
        }

        if is_among(
            &["avg", "average", "mean"],
            title.text.trim_end_matches(['.', ':']),
        ) {
            self.doubt = Some(Doubt::Tally {
                cell: title.cell,
                why: AVERAGED,
            });
        } else if Parts::of(&title.text).is_numbered_detail() {
            self.suspect(title);
        }
    }

    pub fn heading(&self, column: u16) -> Option<&Heading> {
        self.by_column.get(usize::from(column))?.as_ref()
    }

    pub fn column_of(&self, field: Field) -> Option<u16> {
        let (column, _) = self
            .read
            .iter()
            .find(|(_, heading)| heading.field == field)?;
        Some(*column)
    }

    pub fn has_claim_at_any_target(&self) -> bool {
        self.read
            .iter()
            .any(|(_, heading)| heading.is_at_any_target)
    }

    pub fn is_numbered(&self) -> bool {
        self.read
            .iter()
            .any(|(_, heading)| heading.number.is_some())
    }

    pub fn slots(&self) -> Vec<Slot> {
        let mut slots = Vec::new();
        for &(column, heading) in &self.read {
            slots.push(Slot {
                field: heading.field,
                outlet: heading.number,
                column,
                row: None,
                label: None,
            });
        }
        slots
    }
}

fn is_outlet_reading(heading: &Heading) -> bool {
    matches!(heading.field, Field::Pitot | Field::Flow)
}

/// Leaves a point or role column ignored where its values show it to be something else.
fn drop_unfitting_layout(titles: &mut [Title], sample: &[Row]) {
    let mut readings = Vec::new();
    let mut pressures = Vec::new();
    for title in titles.iter().filter(|title| title.is_reading()) {
        readings.push(title.cell.column);
        if matches!(title.field(), Some(Field::Static | Field::Residual)) {
            pressures.push(title.cell.column);
        }
    }

    // A title or a total has no reading of its own to place.
    let has_figure = |row: &Row, column: u16| row.cell(column).is_some_and(|cell| is_value(&cell));
    let mut rows = sample.to_vec();
    rows.retain(|row| readings.iter().any(|&column| has_figure(row, column)));

    let has_both = |row: &Row| {
        pressures
            .iter()
            .filter(|&&column| has_figure(row, column))
            .count()
            > 1
    };
    let has_test_ids = titles
        .iter()
        .any(|title| title.field() == Some(Field::TestId));
    let is_a_test_to_a_row = !has_test_ids && rows.iter().all(has_both);

    for title in titles {
        let Some(field) = title.field() else { continue };
        if field.is_stored() || title.mapped_by.is_some() {
            continue;
        }

        // Where every row is a test by itself, a role only says what kind of hydrant it is.
        let is_needless = field == Field::Role && is_a_test_to_a_row;
        let cells = rows.iter().filter_map(|row| row.cell(title.cell.column));
        if is_needless || !layout::fits(field, cells) {
            title.meaning = Meaning::Other;
        }
    }
}

/// Leaves a column such as "Purpose" ignored where any of its values shows it to be something else.
fn drop_common_words(titles: &mut [Title], sample: &[Row]) {
    // Beside another column that describes a building, an odd value is a typo and must be reported.
    let is_of_a_building = |field| {
        matches!(
            field,
            Field::Construction | Field::BuildingArea | Field::Sprinklers | Field::Dwelling
        )
    };
    let has_building = titles.iter().any(|title| match title.field() {
        Some(field @ (Field::Construction | Field::BuildingArea)) => {
            sample
                .iter()
                .any(|row| row.cell(title.cell.column).is_some())
                && values_fit(title, field, sample)
        }
        _ => false,
    });

    for title in titles {
        let Some(field) = title.field().filter(|field| field.is_common_word()) else {
            continue;
        };
        let is_meant = title.mapped_by.is_some() || (has_building && is_of_a_building(field));
        if !is_meant && !values_fit(title, field, sample) {
            title.meaning = Meaning::Other;
        }
    }
}

/// Whether the values under a common word are those of the field that it may name.
fn values_fit(title: &Title, field: Field, sample: &[Row]) -> bool {
    let options = ReadOptions {
        decimal: Some(DecimalMark::Point),
        ..ReadOptions::default()
    };
    let is_its_value = |cell: Cell| parse_value(field, &cell.shown(), &options).is_ok();
    let is_vague = title
        .meaning
        .heading()
        .is_some_and(|heading| heading.is_vague);

    let mut cells = sample
        .iter()
        .filter_map(|row| row.cell(title.cell.column))
        .peekable();
    if cells.peek().is_none() {
        return true;
    }

    match field {
        // One odd status must not hide the hydrants that are plainly out of service.
        Field::InService if is_vague => cells.any(|cell| choice::service(&cell.shown()).is_some()),
        // One spoiled `replaces` cell must not hide the column, or every correction would become a
        // second test.
        Field::InService | Field::Replaces => cells.any(is_its_value),
        _ => cells.all(|cell| cell.shown() == title.text || is_its_value(cell)),
    }
}

/// Whether the residual columns are numbered points. Where they are not, a number after a point's
/// field means nothing.
fn number_the_points(titles: &mut [Title]) -> bool {
    let headings = titles.iter().filter_map(|title| title.meaning.heading());
    let numbers: Vec<Option<u16>> = headings
        .filter(|heading| heading.field == Field::Residual)
        .map(|heading| heading.number)
        .collect();
    let has_points = numbers.len() > 1 && numbers.iter().any(|number| *number > Some(1));

    for title in titles {
        let Meaning::Field(heading) = &mut title.meaning else {
            continue;
        };
        if !has_points && !heading.field.is_outlet() {
            heading.number = None;
        } else if heading.field == Field::Residual {
            heading.number.get_or_insert(1);
        }
    }
    has_points
}

/// Beside "Pitot 2", a plain "Pitot" is the first outlet's. So is "Flow" beside "Flow 2".
fn number_the_first_outlet(titles: &mut [Title]) {
    let headings: Vec<Heading> = titles
        .iter()
        .filter_map(|title| title.meaning.heading())
        .collect();
    let has = |field, number| {
        headings
            .iter()
            .any(|other| other.field == field && other.number == Some(number))
    };
    let is_numbered = headings.iter().any(|heading| heading.number.is_some());

    for title in titles {
        let Meaning::Field(heading @ Heading { number: None, .. }) = &mut title.meaning else {
            continue;
        };
        let is_first = match heading.field {
            Field::Pitot => is_numbered,
            // Otherwise these are the total and the count of the numbered outlets.
            Field::Flow | Field::Outlets => has(heading.field, 2) && !has(heading.field, 1),
            _ => false,
        };
        if is_first {
            heading.number = Some(1);
        }
    }
}

/// `read` is in order of column.
fn by_column(read: &[(u16, Heading)]) -> Vec<Option<Heading>> {
    let mut headings = Vec::new();
    for &(column, heading) in read {
        headings.resize(usize::from(column), None);
        headings.push(Some(heading));
    }
    headings
}
