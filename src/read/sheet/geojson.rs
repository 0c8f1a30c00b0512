//! GeoJSON (RFC 7946) as a table: a row for each feature, and a column for each property.
//!
//! Features are taken one at a time from serde_json, since a tree of the whole file would need many
//! times its size in memory and would lose the order of the properties.

use std::collections::HashMap;
use std::fmt;

use serde::Deserialize;
use serde::de::{Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::builder::{CellIndex, WorkbookBuilder};
use super::error::{SheetError, damaged};
use super::foreign;
use super::grid::{Content, Workbook};
use super::limits::Limit;
use crate::model::Field;
use crate::read::text::heading;

pub const NOT_IN_DEGREES: &str = "The layer's points are not in degrees (WGS 84), so they were not \
    read as latitude and longitude.";

/// What is needed of a collection or of a feature.
#[derive(Deserialize)]
struct GeoObject<'a> {
    #[serde(rename = "type", borrow)]
    kind: Option<&'a RawValue>,
    #[serde(borrow)]
    features: Option<&'a RawValue>,
    #[serde(borrow)]
    properties: Option<&'a RawValue>,
    #[serde(borrow)]
    geometry: Option<&'a RawValue>,
}

/// A geometry that is one position, with or without a height.
#[derive(Deserialize)]
struct GeoPoint {
    coordinates: GeoPosition,
}

#[derive(Deserialize)]
struct GeoPosition(
    f64,
    f64,
    #[serde(default)] IgnoredAny,
    #[serde(default)] IgnoredAny,
);

impl GeoObject<'_> {
    fn is(&self, kind: &str) -> bool {
        self.kind
            .is_some_and(|own| own.get().trim_matches('"') == kind)
    }

    /// The longitude and the latitude. Exports put a feature that has no place at 0, 0.
    fn point(&self) -> Option<[f64; 2]> {
        let point: GeoPoint = serde_json::from_str(self.geometry?.get()).ok()?;
        let GeoPosition(x, y, ..) = point.coordinates;
        (x != 0.0 || y != 0.0).then_some([x, y])
    }
}

/// A table's first header may begin with a bracket too, as in `[Hydrant]`.
pub fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    if let Some(rest) = text.strip_prefix('{')
        && rest.trim_start().starts_with('"')
    {
        return true;
    }
    text.starts_with(['{', '[']) && serde_json::from_str::<IgnoredAny>(text).is_ok()
}

pub fn read(text: &str, encoding: &str) -> Result<Workbook, SheetError> {
    let features = find_features(text)?;

    // A property may first appear in the last feature, so the columns take a pass of their own.
    let mut layer = GeoLayer::default();
    each_feature(features, |feature| layer.survey(feature))?;
    layer.start_table()?;
    each_feature(features, |feature| layer.push_row(feature))?;

    layer.builder.end_sheet()?;
    Ok(layer.builder.finish(format!("GeoJSON, {encoding}")))
}

/// The text of the list of features, or of the file's one feature.
fn find_features(text: &str) -> Result<&str, SheetError> {
    let text = text.trim();
    let object: GeoObject = match serde_json::from_str(text) {
        Ok(object) => object,
        Err(error) if text.contains("\"FeatureCollection\"") => return Err(damaged(error)),
        Err(_) => return Err(foreign::OTHER_JSON.into()),
    };

    match object.features {
        Some(features) if object.is("FeatureCollection") => Ok(features.get()),
        Some(_) if text.contains("\"attributes\"") => Err(foreign::ESRI_JSON.into()),
        _ if object.is("Feature") => Ok(text),
        _ => Err(foreign::OTHER_JSON.into()),
    }
}

#[derive(Default)]
struct GeoLayer {
    builder: WorkbookBuilder,
    /// Each property's column, in the order that they first appear.
    columns: HashMap<String, u32>,
    has_points: bool,
    is_projected: bool,
    /// The columns of the longitude and the latitude, if the points are read.
    axes: Option<[u32; 2]>,
    /// The last row that was filled, counted from 0.
    row: u32,
}

impl GeoLayer {
    fn survey(&mut self, feature: &GeoObject) -> Result<(), SheetError> {
        if let Some([longitude, latitude]) = feature.point() {
            self.has_points = true;
            self.is_projected |= longitude.abs() > 180.0 || latitude.abs() > 90.0;
        }

        each_property(feature, |name, _| {
            self.column(name);
            Ok(Limit::Columns.check(self.columns.len())?)
        })
    }

    fn column(&mut self, name: String) -> u32 {
        let next = self.columns.len() as u32;
        *self.columns.entry(name).or_insert(next)
    }

    fn start_table(&mut self) -> Result<(), SheetError> {
        if self.is_projected {
            self.builder.blind_spot = Some(NOT_IN_DEGREES);
        } else if self.has_points {
            let latitude = self.axis(Field::Latitude);
            self.axes = Some([self.axis(Field::Longitude), latitude]);
        }

        let mut names: Vec<(&String, &u32)> = self.columns.iter().collect();
        names.sort_by_key(|(_, column)| **column);
        for (name, column) in names {
            self.builder
                .push(CellIndex::new(0, *column), Content::Text(name))?;
        }
        Ok(())
    }

    /// The first property that holds this coordinate, or else a new column for it.
    fn axis(&mut self, field: Field) -> u32 {
        let holds_it = |name: &str| {
            let heading = heading::meaning(name).heading();
            heading.is_some_and(|heading| heading.field == field && !heading.is_vague)
        };
        let own = self.columns.iter().filter(|(name, _)| holds_it(name));

        match own.map(|(_, column)| *column).min() {
            Some(column) => column,
            None => self.column(field.name().to_owned()),
        }
    }

    fn push_row(&mut self, feature: &GeoObject) -> Result<(), SheetError> {
        self.row += 1;

        // The column and the figure of each coordinate that no property has given so far.
        let mut coordinates = Vec::new();
        if let Some(axes) = self.axes
            && let Some(point) = feature.point()
        {
            coordinates.extend(axes.into_iter().zip(point));
        }

        each_property(feature, |name, value| {
            let column = self.column(name);
            if matches!(value, "null" | "\"\"") {
                return Ok(());
            }
            coordinates.retain(|(axis, _)| *axis != column);
            push_value(&mut self.builder, CellIndex::new(self.row, column), value)
        })?;

        for (column, degrees) in coordinates {
            self.builder
                .push(CellIndex::new(self.row, column), Content::Number(degrees))?;
        }
        Ok(())
    }
}

fn push_value(builder: &mut WorkbookBuilder, at: CellIndex, json: &str) -> Result<(), SheetError> {
    /// A number of more digits than this is an id, which a float would round.
    const EXACT_DIGITS: usize = 15;

    if json.starts_with('"') {
        let text: String = serde_json::from_str(json).map_err(damaged)?;
        return builder.push(at, Content::Text(&text));
    }

    let is_long_id = json.len() > EXACT_DIGITS && json.bytes().all(|byte| byte.is_ascii_digit());
    let content = match json.parse() {
        Ok(number) if !is_long_id => Content::Number(number),
        _ if matches!(json, "true" | "false") => Content::Bool(json == "true"),
        // A list is kept as it is written, so that several readings are not taken for none.
        _ => Content::Text(json),
    };
    builder.push(at, content)
}

fn each_feature(
    json: &str,
    mut take: impl FnMut(&GeoObject) -> Result<(), SheetError>,
) -> Result<(), SheetError> {
    let mut take_text = |json: &str| take(&serde_json::from_str(json).map_err(damaged)?);
    if json.starts_with('{') {
        return take_text(json);
    }
    each_member(json, |_, feature| take_text(feature))
}

fn each_property(
    feature: &GeoObject,
    take: impl FnMut(String, &str) -> Result<(), SheetError>,
) -> Result<(), SheetError> {
    match feature.properties {
        Some(properties) => each_member(properties.get(), take),
        None => Ok(()),
    }
}

/// Hands over the name and the text of each member of an object. Those of a list have no name.
fn each_member(
    json: &str,
    take: impl FnMut(String, &str) -> Result<(), SheetError>,
) -> Result<(), SheetError> {
    let mut walker = MemberWalker { take, fault: None };
    let walked = serde_json::Deserializer::from_str(json).deserialize_any(&mut walker);

    match walker.fault {
        Some(fault) => Err(fault),
        None => walked.map_err(damaged),
    }
}

struct MemberWalker<F> {
    take: F,
    /// Why `take` stopped the walk. serde's own error can carry only a message.
    fault: Option<SheetError>,
}

impl<'de, F: FnMut(String, &str) -> Result<(), SheetError>> Visitor<'de> for &mut MemberWalker<F> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list or an object")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        while self.fault.is_none()
            && let Some(value) = list.next_element::<&RawValue>()?
        {
            self.fault = (self.take)(String::new(), value.get()).err();
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<(), A::Error> {
        while self.fault.is_none()
            && let Some((name, value)) = object.next_entry::<String, &RawValue>()?
        {
            self.fault = (self.take)(name, value.get()).err();
        }
        Ok(())
    }
}
