//! The columns X and Y, which a GIS writes in whatever system its layer is in.

use super::header::Title;
use crate::model::Field;
use crate::read::options::{ReadOptions, parse_value};
use crate::read::sheet::Row;
use crate::read::text::heading::{Heading, Meaning};

/// The coordinate that a header such as "X" or "POINT_Y" would give, if it were in degrees.
pub fn named_by(header: &str) -> Option<Field> {
    const AROUND: [&str; 5] = ["coordinate", "coord", "point", "gps", "gis"];

    let mut name = header.to_lowercase();
    name.retain(char::is_alphanumeric);
    for word in AROUND {
        name = name.replace(word, "");
    }
    match name.as_str() {
        "x" | "easting" => Some(Field::Longitude),
        "y" | "northing" => Some(Field::Latitude),
        _ => None,
    }
}

/// Takes such a pair for the position, where the table has no plainer one. Among tests they may
/// mean anything, so there they must look like degrees.
pub fn take(titles: &mut [Title], sample: &[Row], options: &ReadOptions) {
    let is_plain =
        |title: &Title| matches!(title.field(), Some(Field::Latitude | Field::Longitude));
    if titles.iter().any(is_plain) {
        return;
    }

    let index_of = |field: Field| {
        let index = titles
            .iter()
            .position(|title| title.mapped_by.is_none() && named_by(&title.text) == Some(field))?;
        (options.is_inventory || holds_degrees(&titles[index], field, sample, options))
            .then_some((index, field))
    };
    if let (Some(x), Some(y)) = (index_of(Field::Longitude), index_of(Field::Latitude)) {
        for (index, field) in [x, y] {
            titles[index].meaning = Meaning::Field(Heading::of(field));
        }
    }
}

fn holds_degrees(title: &Title, field: Field, sample: &[Row], options: &ReadOptions) -> bool {
    /// Fewer would not find a hydrant, and are more likely a place on a drawing.
    const LEAST_DECIMALS: usize = 2;

    let mut has_decimals = false;
    for cell in sample.iter().filter_map(|row| row.cell(title.cell.column)) {
        let text = cell.shown();
        if text != title.text && parse_value(field, &text, options).is_err() {
            return false;
        }
        has_decimals |= text
            .split_once(['.', ','])
            .is_some_and(|(_, decimals)| decimals.len() >= LEAST_DECIMALS);
    }
    has_decimals
}
