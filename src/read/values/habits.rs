//! What a sheet's unmistakable cells show about its doubtful ones.

use std::sync::Arc;

use super::as_shown;
use crate::model::address::Address;
use crate::model::units::System;
use crate::model::{Doubt, Field, FieldKind};
use crate::read::sheet::{Cell, Grid};
use crate::read::text::dates::{self, DateOrder, Day};
use crate::read::text::heading::Heading;
use crate::read::text::numbers::{self, DecimalMark, Figure};
use crate::read::text::unit::Unit;

#[derive(Default)]
pub struct Habits {
    pub(super) has_1904_epoch: bool,
    pub(super) has_time_column: bool,
    has_semicolons: bool,
    shows_decimal_point: bool,
    shows_decimal_comma: bool,
    test_dates: DateHabit,
    /// A gauge's dates may have been copied from a label that is written the other way round.
    other_dates: DateHabit,
    /// The systems of the pressure and flow units that headers name.
    pub(super) systems: Vec<System>,
    /// The systems of the units that elevations and levels name, in headers or in cells.
    pub(super) height_systems: Vec<System>,
}

/// What the dates of one column show.
#[derive(Clone, Default)]
struct DateHabit {
    shows_month_first: bool,
    shows_day_first: bool,
    /// The first that could be read either way, and its text.
    first_doubtful: Option<(Address, Arc<str>)>,
}

impl DateHabit {
    fn note(&mut self, order: Option<DateOrder>) {
        self.shows_month_first |= order == Some(DateOrder::Mdy);
        self.shows_day_first |= order == Some(DateOrder::Dmy);
    }

    fn observe(&mut self, address: Address, text: &str) {
        // A date that begins with its year shows no order, and most do, so they are not parsed.
        let year = text.as_bytes().get(..4);
        if year.is_some_and(|year| year.iter().all(u8::is_ascii_digit)) {
            return;
        }

        let Some(moment) = dates::parse(text, false) else {
            return;
        };
        match moment.day {
            Day::Certain(_, order) => self.note(order),
            Day::Either { .. } if self.first_doubtful.is_none() => {
                self.first_doubtful = Some((address, text.into()));
            }
            Day::Either { .. } => {}
        }
    }

    /// None where the column shows neither order, or both.
    fn order(&self) -> Option<DateOrder> {
        match (self.shows_month_first, self.shows_day_first) {
            (true, false) => Some(DateOrder::Mdy),
            (false, true) => Some(DateOrder::Dmy),
            _ => None,
        }
    }
}

impl Habits {
    pub fn of(grid: &Grid) -> Self {
        Self {
            has_1904_epoch: grid.has_1904_epoch,
            has_semicolons: grid.separator == Some(b';'),
            ..Self::default()
        }
    }

    pub fn observe_heading(&mut self, heading: &Heading) {
        self.has_time_column |= heading.field == Field::Time;
        self.dates_mut(heading.field).note(heading.date_order);

        if let Some(unit) = heading.unit
            && unit.dimension.is_hydraulic()
        {
            self.systems.push(unit.system);
        }
        if heading.field.kind() == FieldKind::Length {
            self.note_height_unit(heading.unit);
        }
    }

    pub fn observe(&mut self, field: Field, cell: Cell) {
        let kind = field.kind();
        if kind == FieldKind::Length {
            self.observe_height(cell);
        }
        let Some(text) = cell.text() else { return };

        match kind {
            FieldKind::Date => self.dates_mut(field).observe(cell.address, text),
            FieldKind::Text | FieldKind::Id | FieldKind::Time => {}
            _ => self.observe_figure(text),
        }
    }

    fn observe_height(&mut self, cell: Cell) {
        let unit = match cell.text() {
            // Most are bare, and need not be taken apart.
            Some(text) if text.ends_with(|last: char| last.is_ascii_digit()) => None,
            Some(text) => numbers::split(text).and_then(|(_, suffix)| Unit::parse(suffix)),
            None => as_shown::unit(cell, FieldKind::Length),
        };
        self.note_height_unit(unit);
    }

    fn note_height_unit(&mut self, unit: Option<Unit>) {
        if let Some(unit) = unit
            && unit.fits(FieldKind::Length)
            && !self.height_systems.contains(&unit.system)
        {
            self.height_systems.push(unit.system);
        }
    }

    fn observe_figure(&mut self, text: &str) {
        // This one could show nothing new, and parsing every figure twice is slow.
        if self.shows_decimal_point && !text.contains(',') {
            return;
        }

        if let Some((Figure::Plain(_, mark), _)) = numbers::split(text) {
            self.shows_decimal_point |= mark == Some(DecimalMark::Point);
            self.shows_decimal_comma |= mark == Some(DecimalMark::Comma);
        }
    }

    /// None where the sheet leaves it open.
    pub(super) fn decimal_mark(&self) -> Option<DecimalMark> {
        match (self.shows_decimal_point, self.shows_decimal_comma) {
            (true, true) => None,
            (false, true) => Some(DecimalMark::Comma),
            // Excel separates with semicolons where the comma is the decimal mark.
            (false, false) if self.has_semicolons => None,
            (_, false) => Some(DecimalMark::Point),
        }
    }

    /// The order that this field's own dates show.
    pub(super) fn date_order(&self, field: Field) -> Option<DateOrder> {
        self.dates(field).order()
    }

    /// Names one doubtful date for the whole sheet, so that the doubt is reported once.
    pub(super) fn date_order_doubt(&self, field: Field) -> Option<Doubt> {
        let columns = [&self.test_dates, &self.other_dates];
        let unsettled = columns.into_iter().filter(|habit| habit.order().is_none());

        let mut candidates = unsettled.chain([self.dates(field)]);
        let (cell, text) = candidates.find_map(|habit| habit.first_doubtful.clone())?;
        Some(Doubt::DateOrder { cell, text })
    }

    fn dates(&self, field: Field) -> &DateHabit {
        if field == Field::Date {
            &self.test_dates
        } else {
            &self.other_dates
        }
    }

    fn dates_mut(&mut self, field: Field) -> &mut DateHabit {
        if field == Field::Date {
            &mut self.test_dates
        } else {
            &mut self.other_dates
        }
    }
}
