//! The water that was used in each year, and the tests that it leaves out.

use super::column::{ExportColumn, column, source_columns};
use super::datum::Datum;
use crate::model::units::{System, Volume};
use crate::program::water::WaterOfYear;
use crate::rules::Assessed;

type YearRow<'a> = (&'a Option<i16>, &'a WaterOfYear);

pub fn volume_column<'a, Row>(
    units: System,
    volume_of: impl Fn(Row) -> Option<Volume> + Sync + 'a,
) -> ExportColumn<'a, Row> {
    let (name, decimals) = match units {
        System::Us => ("water_used_gal", 0),
        System::Metric => ("water_used_m3", 1),
    };
    column(name, 14, move |row| {
        Datum::quantity(volume_of(row), decimals, units)
    })
}

pub fn years<'a>(units: System) -> Vec<ExportColumn<'a, YearRow<'a>>> {
    vec![
        column("year", 9, |(year, _): YearRow| {
            year.map_or(Datum::text("no date"), |year| Datum::Number(year.into()))
        }),
        volume_column(units, |(_, water): YearRow| Some(water.volume)),
        column("tests_counted", 9, |(_, water): YearRow| {
            Datum::Number(water.counted as f64)
        }),
        column("tests_left_out", 9, |(_, water): YearRow| {
            Datum::Number(water.left_out as f64)
        }),
    ]
}

pub fn left_out<'a>() -> Vec<ExportColumn<'a, &'a Assessed>> {
    let mut columns = vec![
        column("hydrant", 12, |row: &Assessed| {
            Datum::text_or_blank(row.test.hydrant())
        }),
        column("date", 12, |row: &Assessed| Datum::date(row.test.date())),
        column("lacks", 12, |row: &Assessed| {
            Datum::text(if row.discharge.is_some() {
                "a duration"
            } else {
                "a usable flow"
            })
        }),
    ];
    columns.extend(source_columns(|row| row));
    columns
}
