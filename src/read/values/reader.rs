//! Reads a cell as a value of its field.

use std::borrow::Cow;
use std::ops::Range;

use super::as_shown;
use super::habits::Habits;
use super::problems::{self, Problem};
use super::suffix::Suffix;
use crate::model::units::System;
use crate::model::{Butt, Doubt, Field, FieldKind, ListedPhoto, Replaced, Value};
use crate::read::sheet::{Cell, Content};
use crate::read::text::choice;
use crate::read::text::dates::{self, DateOrder, Day, Moment};
use crate::read::text::heading::Heading;
use crate::read::text::numbers::{self, DecimalMark, Figure};
use crate::read::text::unit::{Dimension, Unit};

/// No real figure is larger, and staying under it keeps every formula finite.
const LARGEST: f64 = 1e9;
/// Anything smaller is the residue of a formula that should give 0.
const SMALLEST: f64 = 1e-9;
/// In gpm. The span is under a thousandfold, so at most one reading of `1,250` is inside it.
const HYDRANT_FLOWS: Range<f64> = 21.0..20_001.0;

/// What the user has said about how figures and dates are written.
#[derive(Clone, Copy)]
pub struct Conventions {
    /// For figures that name no unit.
    pub units: System,
    pub date_order: Option<DateOrder>,
    pub decimal: Option<DecimalMark>,
}

/// A value, and what was assumed to get it.
pub struct CellValue {
    pub value: Value,
    pub assumed_month_first: bool,
    /// The time that came in a date's cell.
    pub time_of_day: Option<String>,
    /// Whether neither the cell nor its header names the unit.
    pub is_bare: bool,
    /// Whether the cell names a pressure or flow unit of the system that bare figures are not in.
    pub names_other_system: bool,
    /// Whether it is an id that Excel holds as a date, which it makes of entries such as 3-12.
    pub is_id_a_date: bool,
}

impl From<Value> for CellValue {
    fn from(value: Value) -> Self {
        Self {
            value,
            assumed_month_first: false,
            time_of_day: None,
            is_bare: false,
            names_other_system: false,
            is_id_a_date: false,
        }
    }
}

pub struct ValueReader {
    habits: Habits,
    conventions: Conventions,
}

impl ValueReader {
    pub fn new(habits: Habits, conventions: Conventions) -> Self {
        Self {
            habits,
            conventions,
        }
    }

    /// Whether it is a pressure or flow unit of the system that bare figures are not in.
    pub fn is_of_other_system(&self, unit: Unit) -> bool {
        unit.dimension.is_hydraulic() && unit.system != self.conventions.units
    }

    pub fn has_time_column(&self) -> bool {
        self.habits.has_time_column
    }

    pub fn date_order_doubt(&self, field: Field) -> Option<Doubt> {
        self.habits.date_order_doubt(field)
    }

    pub fn bare_unit_is_doubtful(&self, field: Field) -> bool {
        let units = self.conventions.units;
        // Makers give metric K-factors per root of bar as often as per root of kPa.
        let is_metric_k_factor = field == Field::KFactor && units == System::Metric;
        let is_other = |system: &System| *system != units;
        let is_odd_height =
            field.kind() == FieldKind::Length && self.habits.height_systems.iter().any(is_other);
        is_metric_k_factor || is_odd_height || self.habits.systems.iter().any(is_other)
    }

    /// None where the cell says that there is no value.
    pub fn read(&self, heading: &Heading, cell: Cell) -> Option<CellValue> {
        let field = heading.field;
        let parsed = match cell.content {
            Content::Text(text) if says_nothing(text, field) => return None,
            Content::Text(text) if choice::is_error(text) => Err(problems::EXCEL_ERROR),
            Content::Error(_) => Err(problems::EXCEL_ERROR),
            Content::Uncalculated => Err(problems::UNCALCULATED),
            _ if field.kind() == FieldKind::Date => self.date(field, cell)?,
            _ => self.parse(heading, cell),
        };
        let read = match parsed {
            Ok(read) => read,
            Err(Problem { what, hint }) => Value::unreadable(self.quoted(cell), what, hint).into(),
        };

        if field.zero_is_absent() && read.value.figure(System::Us) == Some(0.0) {
            return None;
        }
        Some(read)
    }

    fn parse(&self, heading: &Heading, cell: Cell) -> Result<CellValue, Problem> {
        let text = || self.as_text(cell.content);

        if heading.field == Field::Photos && ListedPhoto::all_in(&text()).is_empty() {
            return Err(problems::NOT_PICTURES);
        }
        if heading.field == Field::Replaces && Replaced::parse(&text()).is_none() {
            return Err(problems::NOT_AS_WRITTEN);
        }

        let value = match heading.field.kind() {
            FieldKind::YesNo if heading.field == Field::InService => in_service(&text(), heading)?,
            FieldKind::Text => Value::Text(as_shown::words(cell).into()),
            FieldKind::Id => return Ok(id(cell)),
            FieldKind::Time => Value::Text(self.time(cell).into()),
            FieldKind::YesNo => {
                Value::Flag(choice::yes_or_no(&text()).ok_or(problems::NOT_YES_OR_NO)?)
            }
            FieldKind::Butt => butt(&text())?,
            FieldKind::Class => Value::Class(choice::class(&text()).ok_or(problems::NOT_A_CLASS)?),
            FieldKind::Construction => Value::Construction(
                choice::construction(&text()).ok_or(problems::NOT_A_CONSTRUCTION)?,
            ),
            FieldKind::Sprinklers => {
                Value::Sprinklers(choice::sprinklers(&text()).ok_or(problems::NOT_A_STANDARD)?)
            }
            FieldKind::Purpose => {
                Value::Purpose(choice::purpose(&text()).ok_or(problems::NOT_A_PURPOSE)?)
            }
            FieldKind::Minutes => return self.duration(heading, cell),
            FieldKind::Coefficient => return self.coefficient(heading, cell),
            FieldKind::Bore => return self.bore(heading, cell),
            FieldKind::MainSize => match self.figure(heading, cell) {
                Ok(bore) => return Ok(bore),
                Err(_) => Value::Text(text().into()),
            },
            _ => return self.figure(heading, cell),
        };
        Ok(value.into())
    }

    /// What a message calls the cell's value, which must show a unit that may be at fault.
    fn quoted<'a>(&self, cell: Cell<'a>) -> Cow<'a, str> {
        if as_shown::label(cell).is_empty() {
            self.as_text(cell.content)
        } else {
            cell.shown()
        }
    }

    fn as_text<'a>(&self, content: Content<'a>) -> Cow<'a, str> {
        match content {
            Content::Text(text) | Content::Error(text) => text.into(),
            Content::Bool(flag) => flag.to_string().into(),
            Content::Number(number) => number.to_string().into(),
            Content::Uncalculated => Value::UNCALCULATED.into(),
            Content::Moment(days) if (0.0..1.0).contains(&days) => {
                dates::time_from_fraction(days).into()
            }
            Content::Moment(days) => match dates::from_number(days, self.habits.has_1904_epoch) {
                Some(Moment {
                    day: Day::Certain(date, _),
                    ..
                }) => date.to_string().into(),
                _ => days.to_string().into(),
            },
        }
    }

    /// A time is only printed, so one that is not understood, such as "morning", is kept as typed.
    fn time(&self, cell: Cell) -> String {
        match cell.content {
            Content::Moment(days) => dates::time_from_fraction(days),
            Content::Number(days) if (0.0..1.0).contains(&days) => dates::time_from_fraction(days),
            _ => {
                let text = as_shown::words(cell);
                dates::parse_time(&text).unwrap_or_else(|| text.into_owned())
            }
        }
    }

    fn duration(&self, heading: &Heading, cell: Cell) -> Result<CellValue, Problem> {
        let minutes = match cell.content {
            Content::Moment(days) if days < 1.0 => (days * dates::SECONDS_A_DAY).round() / 60.0,
            Content::Text(text) if text.contains(':') => {
                dates::clock_minutes(text).ok_or(problems::NOT_A_DURATION)?
            }
            _ => return self.figure(heading, cell),
        };
        Ok(Value::of_kind(FieldKind::Minutes, minutes).into())
    }

    /// Also reads a pick list's wording, such as "0.90 (rounded)".
    fn coefficient(&self, heading: &Heading, cell: Cell) -> Result<CellValue, Problem> {
        let plain = self.figure(heading, cell);
        if plain.is_err()
            && let Some(wording) = cell.text().and_then(choice::ButtWording::of)
            && let Some(coefficient) = wording.coefficient
        {
            // A pumper outlet's or a flow tube's own coefficient can be anything.
            let has_own = matches!(wording.butt, Some(Butt::Pumper | Butt::FlowTube));
            if wording.contradicts_itself() && !has_own {
                return Err(problems::TYPE_AND_FIGURE_DIFFER);
            }
            return Ok(Value::of_kind(FieldKind::Coefficient, coefficient).into());
        }
        plain
    }

    /// Also reads a pick list's wording, such as "2.5 in hose".
    fn bore(&self, heading: &Heading, cell: Cell) -> Result<CellValue, Problem> {
        let plain = self.figure(heading, cell);
        if plain.is_err()
            && let Some(wording) = cell.text().and_then(choice::BoreWording::of)
        {
            let size = Cell::new(cell.address, Content::Text(wording.size));
            let read = self.figure(heading, size)?;

            let is_small = !matches!(read.value, Value::Bore(bore) if bore.is_large());
            if wording.is_pumper && is_small {
                return Err(problems::SMALL_PUMPER);
            }
            return Ok(read);
        }
        plain
    }

    /// None for a date that a program writes where it has none.
    fn date(&self, field: Field, cell: Cell) -> Option<Result<CellValue, Problem>> {
        let has_1904_epoch = self.habits.has_1904_epoch;
        let moment = match cell.content {
            Content::Text(text) => dates::parse(text, has_1904_epoch),
            // A format such as 00\/00\/00 makes a date of the digits that were typed.
            Content::Number(_) if cell.shown().matches(['/', '-']).count() == 2 => {
                dates::parse(&cell.shown(), has_1904_epoch)
            }
            Content::Number(days) | Content::Moment(days) => {
                dates::from_number(days, has_1904_epoch)
            }
            _ => None,
        };

        match (moment, cell.content) {
            (Some(moment), _) if moment.day.is_placeholder() => None,
            (Some(moment), _) => Some(Ok(self.settle_date(field, moment))),
            (None, Content::Text(text)) if dates::is_placeholder_text(text) => None,
            (None, Content::Number(days)) if dates::is_placeholder_number(days) => None,
            (None, Content::Moment(days)) if dates::is_placeholder_serial(days) => None,
            (None, _) => Some(Err(problems::NOT_A_DATE)),
        }
    }

    fn settle_date(&self, field: Field, moment: Moment) -> CellValue {
        // A gauge's few dates rarely show an order, but they were typed beside the tests' own.
        let own_order = self.habits.date_order(field);
        let order = own_order
            .or(self.conventions.date_order)
            .or(self.habits.date_order(Field::Date));
        let date = match moment.day {
            Day::Certain(date, _) => date,
            Day::Either { day_first, .. } if order == Some(DateOrder::Dmy) => day_first,
            Day::Either { month_first, .. } => month_first,
        };

        CellValue {
            assumed_month_first: order.is_none() && matches!(moment.day, Day::Either { .. }),
            time_of_day: moment.time,
            ..Value::Date(date).into()
        }
    }

    fn figure(&self, heading: &Heading, cell: Cell) -> Result<CellValue, Problem> {
        let kind = heading.field.kind();
        let (figure, suffix) = match cell.content {
            Content::Number(number) => split_number(number, cell, heading)?,
            Content::Moment(_) => return Err(problems::BECAME_A_DATE),
            Content::Text(text) if text.starts_with('=') => return Err(problems::UNCALCULATED),
            Content::Text(text) => split_text(text, heading.field)?,
            _ => return Err(problems::NOT_A_NUMBER),
        };

        let named_unit = suffix.unit.or(heading.unit);
        if named_unit.is_some_and(|unit| !unit.fits(kind)) {
            return Err(problems::WRONG_UNIT);
        }
        if named_unit.is_some_and(Unit::is_foreign) {
            return Err(problems::FOREIGN_UNIT);
        }
        let unit = named_unit.or(Unit::bare(kind, self.conventions.units));

        let to_us = |figure: f64| unit.map_or(figure, |unit| unit.to_us(figure, kind));
        let us_figure = match figure {
            Figure::Plain(value, _) => to_us(value),
            Figure::Fraction(value) if kind == FieldKind::Bore => to_us(value),
            Figure::Fraction(_) => return Err(problems::NOT_A_NUMBER),
            Figure::Either(value, mark) => {
                self.either(kind, mark, to_us(value), to_us((value * 1000.0).round()))?
            }
        };
        check_range(heading.field, us_figure)?;
        let us_figure = if us_figure.abs() < SMALLEST {
            0.0
        } else if suffix.is_south_or_west {
            // A minus sign beside the letter says the same thing twice.
            -us_figure.abs()
        } else {
            us_figure
        };

        // Minutes are the same in both systems, and a main's size is only printed.
        let needs_unit =
            unit.is_some() && !matches!(kind, FieldKind::Minutes | FieldKind::MainSize);
        Ok(CellValue {
            is_bare: needs_unit && named_unit.is_none(),
            names_other_system: suffix
                .unit
                .is_some_and(|unit| self.is_of_other_system(unit)),
            ..Value::of_kind(kind, us_figure).into()
        })
    }

    /// Chooses between the two readings of `1,250`, or refuses to.
    fn either(
        &self,
        kind: FieldKind,
        mark: DecimalMark,
        as_decimal: f64,
        as_thousands: f64,
    ) -> Result<f64, Problem> {
        let by_mark = |decimal_mark| {
            if decimal_mark == mark {
                as_decimal
            } else {
                as_thousands
            }
        };
        if let Some(decimal_mark) = self.conventions.decimal {
            return Ok(by_mark(decimal_mark));
        }

        // No bore, coefficient or coordinate runs to thousands.
        if matches!(
            kind,
            FieldKind::Bore | FieldKind::Coefficient | FieldKind::Degrees
        ) {
            return Ok(as_decimal);
        }

        // Nor is any building as small as 21.8 square feet.
        if kind == FieldKind::FloorArea
            && mark == DecimalMark::Comma
            && self.conventions.units == System::Us
        {
            return Ok(as_thousands);
        }

        let shown_mark = self.habits.decimal_mark();
        if kind == FieldKind::Flow && HYDRANT_FLOWS.contains(&as_thousands) {
            // Only the larger is a hydrant's flow, but a sheet with decimal points says otherwise.
            let is_contradicted = mark == DecimalMark::Point && shown_mark == Some(mark);
            return if is_contradicted {
                Err(problems::EITHER_MARK)
            } else {
                Ok(as_thousands)
            };
        }

        shown_mark.map(by_mark).ok_or(problems::EITHER_MARK)
    }
}

fn says_nothing(text: &str, field: Field) -> bool {
    // "Not tested" is no reading, but it is a note.
    if matches!(field, Field::Notes | Field::Comment) {
        return choice::is_empty_remark(text);
    }
    choice::is_absent(text, field.kind())
}

fn id(cell: Cell) -> CellValue {
    let text = as_shown::words(cell);
    CellValue {
        is_id_a_date: as_shown::is_date(cell),
        ..Value::Text(as_shown::without_zero_decimals(&text).into()).into()
    }
}

/// Under a vague header such as "Status", a yes could mean anything.
fn in_service(text: &str, heading: &Heading) -> Result<Value, Problem> {
    let answer = choice::yes_or_no(text).filter(|_| !heading.is_vague);
    let answer = answer.or(choice::service(text));
    answer.map(Value::Flag).ok_or(problems::NOT_A_STATUS)
}

fn butt(text: &str) -> Result<Value, Problem> {
    let wording = choice::ButtWording::of(text).ok_or(problems::NOT_A_BUTT)?;
    if wording.contradicts_itself() {
        return Err(problems::TYPE_AND_FIGURE_DIFFER);
    }
    wording.butt.map(Value::Butt).ok_or(problems::NOT_A_BUTT)
}

fn split_text(text: &str, field: Field) -> Result<(Figure, Suffix), Problem> {
    // A compass letter may come first, as in "W 122.419".
    if field.kind() == FieldKind::Degrees && text.starts_with(['N', 'S', 'E', 'W']) {
        let (letter, rest) = text.split_at(1);
        if let Some((figure, "" | "°")) = numbers::split(rest.trim_start()) {
            return Ok((figure, Suffix::parse(letter, field)?));
        }
    }

    let (figure, suffix) = numbers::split(text).ok_or(problems::NOT_A_NUMBER)?;
    Ok((figure, Suffix::parse(suffix, field)?))
}

/// The exact number, with the unit or the compass letter that its format shows.
fn split_number(number: f64, cell: Cell, heading: &Heading) -> Result<(Figure, Suffix), Problem> {
    let kind = heading.field.kind();
    let exact = Figure::Plain(number, None);

    if kind == FieldKind::Degrees
        && let Some(compass) = Suffix::of_compass(as_shown::label(cell), heading.field)
    {
        return Ok((exact, compass?));
    }
    let (Some(unit), Some(format)) = (as_shown::unit(cell, kind), cell.format) else {
        return Ok((exact, Suffix::default()));
    };

    // A format is easily dragged over from the next column. That does no harm where the header
    // names the unit, or the field has none.
    let is_settled = heading.unit.is_some() || Dimension::of(kind).is_none();
    if is_settled && !unit.fits(kind) {
        return Ok((exact, Suffix::default()));
    }

    let suffix = Suffix {
        unit: Some(unit),
        ..Suffix::default()
    };
    Ok((Figure::Plain(number / format.divisor(), None), suffix))
}

fn check_range(field: Field, figure: f64) -> Result<(), Problem> {
    match field {
        _ if !figure.is_finite() || figure.abs() > LARGEST => Err(problems::TOO_LARGE),
        Field::Outlets if figure.fract() != 0.0 => Err(problems::NOT_WHOLE),
        Field::Latitude if figure.abs() > 90.0 => Err(problems::NOT_DEGREES),
        Field::Longitude if figure.abs() > 180.0 => Err(problems::NOT_DEGREES),
        _ => Ok(()),
    }
}
