//! The columns that say where a row belongs: which point of its test, and which hydrant's it is.
//!
//! Their headers are common words, which a table may use for something else. So such a column
//! counts only where its values fit.

use crate::model::Field;
use crate::read::sheet::{Cell, Content};
use crate::read::text::choice;

/// No test has more points than this, so a higher number is an id of something else.
const HIGHEST_POINT_NUMBER: u16 = 20;

/// What a row's own cells say about where it belongs.
#[derive(Clone, Copy, Default)]
pub struct RowPlace {
    pub point: Option<u16>,
    pub role: Option<Role>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// The hydrant that carried the gauge.
    Residual,
    Flow,
}

/// Whether a column with these cells is the field that its header names.
pub fn fits<'a>(field: Field, cells: impl Iterator<Item = Cell<'a>>) -> bool {
    let mut values = cells.filter(|cell| {
        !cell
            .text()
            .is_some_and(|text| choice::is_absent(text, field.kind()))
    });

    if field == Field::Point {
        return values.all(|cell| point(cell).is_some());
    }

    let (mut has_residual, mut has_flow) = (false, false);
    for cell in values {
        match role(cell) {
            Some(Role::Residual) => has_residual = true,
            Some(Role::Flow) => has_flow = true,
            None => return false,
        }
    }
    has_residual && has_flow
}

/// `2`, `B`, `Point 2` or `#2`.
pub fn point(cell: Cell) -> Option<u16> {
    let text = match cell.content {
        Content::Number(number) => number.to_string(),
        Content::Text(text) => text.to_lowercase(),
        _ => return None,
    };

    let mut label = text.as_str();
    for word in ["point", "stage", "step", "run", "pt", "#"] {
        label = label
            .trim_start_matches(word)
            .trim_start_matches([' ', '.']);
    }

    let number = match label.as_bytes() {
        [letter @ b'a'..=b'z'] => u16::from(letter - b'a') + 1,
        _ => label.trim_end_matches(".0").parse().ok()?,
    };
    (1..=HIGHEST_POINT_NUMBER)
        .contains(&number)
        .then_some(number)
}

/// "Residual", "Static/residual hydrant", "Flow 2" and the like.
pub fn role(cell: Cell) -> Option<Role> {
    let text = cell.text()?.to_lowercase();

    let mut named = None;
    for word in text.split(|letter: char| !letter.is_alphabetic()) {
        let role = match word {
            "residual" | "static" | "test" | "gauge" | "gage" | "pressure" | "monitor" | "r" => {
                Role::Residual
            }
            "flow" | "flowing" | "flowed" | "pitot" | "discharge" | "f" => Role::Flow,
            "" | "hydrant" | "hyd" | "and" => continue,
            _ => return None,
        };
        if named.is_some_and(|known| known != role) {
            return None;
        }
        named = Some(role);
    }
    named
}

/// What a column means on a row of this role. None where it is the flow hydrant's own, and so says
/// nothing of the test.
pub fn field_on_row(field: Field, role: Option<Role>) -> Option<Field> {
    match (role, field) {
        (Some(Role::Flow), Field::Hydrant) => Some(Field::FlowHydrant),
        (
            Some(Role::Flow),
            Field::Static
            | Field::Residual
            | Field::Elevation
            | Field::Location
            | Field::Latitude
            | Field::Longitude
            | Field::MainSize
            | Field::Zone
            | Field::Time
            | Field::GaugeId
            | Field::GaugeCalibrated
            | Field::Class,
        ) => None,
        // Nothing flowed from the residual hydrant, so a flow on its row is the others' total.
        (Some(Role::Residual), Field::Flow) => Some(Field::TotalFlow),
        _ => Some(field),
    }
}
