//! A column of an export, and the columns that several tables have.

use super::datum::Datum;
use crate::model::FieldKind;
use crate::model::units::{Flow, System};
use crate::rules::Assessed;

/// A column of a table whose rows are of the type `Row`.
pub struct ExportColumn<'a, Row> {
    pub name: String,
    /// In characters.
    pub width: u8,
    cell_of: Box<dyn Fn(Row) -> Datum<'a> + Sync + 'a>,
}

impl<'a, Row> ExportColumn<'a, Row> {
    pub fn cell(&self, row: Row) -> Datum<'a> {
        (self.cell_of)(row)
    }
}

pub fn column<'a, Row>(
    name: impl Into<String>,
    width: u8,
    cell_of: impl Fn(Row) -> Datum<'a> + Sync + 'a,
) -> ExportColumn<'a, Row> {
    ExportColumn {
        name: name.into(),
        width,
        cell_of: Box::new(cell_of),
    }
}

/// A column of computed flows.
pub fn flow_column<'a, Row>(
    name: &str,
    units: System,
    flow_of: impl Fn(Row) -> Option<Flow> + Sync + 'a,
) -> ExportColumn<'a, Row> {
    let name = name_with_unit(name, FieldKind::Flow, units);
    column(name, 11, move |row| Datum::quantity(flow_of(row), 0, units))
}

/// The file, sheet and row that a test was read from.
pub fn source_columns<'a, Row: 'a>(test_of: fn(Row) -> &'a Assessed) -> [ExportColumn<'a, Row>; 3] {
    let source = move |row| &test_of(row).test.source;
    [
        column("file", 24, move |row| Datum::text(&source(row).file)),
        column("sheet", 12, move |row| {
            Datum::text_or_blank(source(row).sheet.as_ref())
        }),
        column("row", 7, move |row| {
            Datum::Number(test_of(row).test.row.into())
        }),
    ]
}

/// A column's name with its unit after it: `static_psi`.
pub fn name_with_unit(name: &str, kind: FieldKind, units: System) -> String {
    let [us, metric] = match kind {
        FieldKind::Pressure => ["_psi", "_kpa"],
        FieldKind::Flow => ["_gpm", "_lpm"],
        FieldKind::Length => ["_ft", "_m"],
        FieldKind::Bore | FieldKind::MainSize => ["_in", "_mm"],
        FieldKind::Minutes => ["_min"; 2],
        FieldKind::KFactor => ["_gpm_psi", "_lpm_kpa"],
        FieldKind::FloorArea => ["_sqft", "_sqm"],
        _ => [""; 2],
    };

    match units {
        System::Us => format!("{name}{us}"),
        System::Metric => format!("{name}{metric}"),
    }
}
