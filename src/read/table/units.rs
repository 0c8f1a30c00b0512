//! Columns that give the unit of other columns, row by row.

use super::header::Title;
use crate::model::units::System;
use crate::model::{Field, FieldKind};
use crate::read::sheet::Cell;
use crate::read::text::choice::{self, is_among};
use crate::read::text::foreign_unit;
use crate::read::text::heading::{self, Heading};
use crate::read::text::unit::{Dimension, Unit};

#[derive(PartialEq)]
pub struct UnitColumn {
    pub column: u16,
    reach: UnitReach,
}

/// The columns that a column of units speaks for.
#[derive(Clone, Copy, PartialEq)]
enum UnitReach {
    /// "Static units".
    Field(Field),
    /// "Flow units" or "Pressure units".
    Dimension(Dimension),
    /// One of several columns "Units", each of which follows its figures.
    Column(u16),
    /// The table's only "Units".
    Any,
}

/// What a cell of units says of a figure on its row.
pub enum UnitOnRow {
    Silent,
    Is(Unit),
    /// It should give the figure's unit, but names none that fits.
    Unclear,
}

pub fn find(titles: &[Title]) -> Vec<UnitColumn> {
    let mut columns = Vec::new();
    for title in titles {
        if title.field().is_none()
            && title.mapped_by.is_none()
            && let Some(reach) = reach_of(&title.text)
        {
            columns.push(UnitColumn {
                column: title.cell.column,
                reach,
            });
        }
    }

    if columns.len() > 1 {
        for unit_column in &mut columns {
            if matches!(unit_column.reach, UnitReach::Any) {
                unit_column.reach = UnitReach::Column(unit_column.column.saturating_sub(1));
            }
        }
    }
    columns
}

fn reach_of(header: &str) -> Option<UnitReach> {
    let header = header.to_lowercase();
    let word = ["units", "unit", "uom"]
        .into_iter()
        .find(|word| header.contains(word))?;
    let rest = header
        .replace(word, " ")
        .replace("of measurement", "")
        .replace("of measure", "");
    let rest = rest.trim_matches(|letter: char| !letter.is_alphanumeric());

    if rest.is_empty() || rest == "system" {
        return Some(UnitReach::Any);
    }
    if is_among(&["pressure", "pressures", "press"], rest) {
        return Some(UnitReach::Dimension(Dimension::Pressure));
    }

    let field = heading::meaning(rest).heading()?.field;
    match Dimension::of(field.kind())? {
        Dimension::Flow => Some(UnitReach::Dimension(Dimension::Flow)),
        _ => Some(UnitReach::Field(field)),
    }
}

impl UnitColumn {
    /// What its cell says of the figure in `column`.
    pub fn unit_for(&self, cell: Cell, heading: &Heading, column: u16) -> UnitOnRow {
        let kind = heading.field.kind();
        let (Some(text), Some(dimension)) = (cell.text(), Dimension::of(kind)) else {
            return UnitOnRow::Silent;
        };
        let is_meant = match self.reach {
            UnitReach::Field(field) => field == heading.field,
            UnitReach::Dimension(own) => own == dimension,
            UnitReach::Column(own) => own == column,
            UnitReach::Any => true,
        };
        if !is_meant || choice::is_absent(text, FieldKind::Text) {
            return UnitOnRow::Silent;
        }

        // The name of a system is only for figures that have no unit in their header.
        if let Some(system) = system_named(text) {
            return match (heading.unit, Unit::bare(kind, system)) {
                (None, Some(unit)) => UnitOnRow::Is(unit),
                _ => UnitOnRow::Silent,
            };
        }

        if foreign_unit::is_one(text) && foreign_unit::for_kind(text, kind).is_some() {
            return UnitOnRow::Unclear;
        }

        // A plain "Unit" may be a fire engine, and a plain "m" may be meant for another length.
        let unit = Unit::parse(text).filter(|unit| unit.fits(kind));
        let is_named_for_it = matches!(self.reach, UnitReach::Field(_) | UnitReach::Dimension(_));
        match unit {
            None if is_named_for_it => UnitOnRow::Unclear,
            None => UnitOnRow::Silent,
            Some(_) if matches!(self.reach, UnitReach::Any) && !dimension.is_hydraulic() => {
                UnitOnRow::Silent
            }
            Some(unit) if heading.unit.is_some_and(|own| own != unit) => UnitOnRow::Unclear,
            Some(unit) => UnitOnRow::Is(unit),
        }
    }
}

fn system_named(text: &str) -> Option<System> {
    if is_among(&["metric", "si"], text) {
        return Some(System::Metric);
    }
    let of_us = ["us", "u.s.", "english", "customary", "us customary"];
    is_among(&of_us, text).then_some(System::Us)
}
