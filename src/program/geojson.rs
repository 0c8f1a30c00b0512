//! `hydrants.geojson` (RFC 7946): every hydrant with coordinates, tested or not.

use std::io::{self, Write};

use serde_json::json;

use super::attention::Retest;
use super::hydrant::Hydrant;
use super::roster::Program;
use super::tables::{name_with_unit, to_hundredths};
use crate::model::units::{Quantity, System};
use crate::model::{Class, FieldKind};
use crate::rules::Status;
use crate::typeset::layout::Color;

/// How the file begins, by which flowcert knows it again.
const BEGINNING: &str =
    r#"{"type":"FeatureCollection","name":"hydrants","generator":"flowcert","features":["#;

pub(super) fn is_own(bytes: &[u8]) -> bool {
    bytes.starts_with(BEGINNING.as_bytes())
}

/// Writes each hydrant on a line of its own.
pub fn geojson(program: &Program) -> io::Result<Vec<u8>> {
    let mut out = Vec::from(BEGINNING);
    let mut separator = "\n";

    for hydrant in &program.hydrants {
        let Some(at) = hydrant.coordinates else {
            continue;
        };
        let geometry = json!({ "type": "Point", "coordinates": [at.longitude, at.latitude] });
        let properties = properties(hydrant, program.settings.units());

        write!(
            out,
            r#"{separator}{{"type":"Feature","geometry":{geometry},"properties":{properties}}}"#
        )?;
        separator = ",\n";
    }

    out.extend(b"\n]}\n");
    Ok(out)
}

fn properties(hydrant: &Hydrant, units: System) -> serde_json::Value {
    let row = hydrant.row;
    let class = hydrant.class();

    let rating = hydrant.latest().map(|test| test.rating);
    let flow_at_20 = rating.map(|rating| rating.flow_at_20);
    let static_pressure = rating.map(|rating| rating.measured.static_pressure);
    let residual = rating.map(|rating| rating.measured.residual);

    json!({
        "hydrant": hydrant.id(),
        "location": hydrant.location,
        "zone": hydrant.zone,
        "status": row.map_or(Status::Untested, |row| row.status),
        "date": row.and_then(|row| row.test.date()),
        "class": class,
        "cap_color": class.map(Class::cap_color),
        "color": class.map(|class| Color(class.rgb()).hex()),
        name_with_unit("flow_at_20", FieldKind::Flow, units): figure(flow_at_20, units),
        name_with_unit("static", FieldKind::Pressure, units): figure(static_pressure, units),
        name_with_unit("residual", FieldKind::Pressure, units): figure(residual, units),
        "old_class": hydrant.outdated_class,
        "fall_percent": hydrant.decline.map(|decline| to_hundredths(decline.percent)),
        "retest": hydrant.retest.map(Retest::reason),
        "file": row.map(|row| row.test.source.file_name()),
        "row": row.map(|row| row.test.row),
        "points": row.map_or(0, |row| row.points().count()),
        "in_service": hydrant.is_in_service(),
    })
}

fn figure(quantity: Option<impl Quantity>, units: System) -> Option<f64> {
    Some(to_hundredths(units.value(quantity?)))
}
