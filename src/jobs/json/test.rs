//! One test in the JSON.

use jiff::civil::Date;
use serde::Serialize;

use super::point::{each_outlet_of_rated_point, each_point};
use super::signature::SignatureJson;
use crate::hydraulics::{Comparison, Design, Rating};
use crate::jobs::Outcome;
use crate::model::units::{Flow, Hours, Length, Minutes, Pressure, System};
use crate::model::{Area, Class, FlowTest, Spot, Value};
use crate::review::Verdict;
use crate::rules::{Assessed, Finding, Status, wording};

#[derive(Serialize)]
pub struct TestJson<'a> {
    id: Option<&'a str>,
    hydrant: Option<&'a str>,
    date: Option<Date>,
    status: Status,
    source: SourceJson<'a>,
    certifier: Option<&'a str>,
    latitude: Option<f64>,
    longitude: Option<f64>,
    elevation_ft: Option<Length>,
    duration_min: Option<Minutes>,
    static_psi: Option<Pressure>,
    residual_psi: Option<Pressure>,
    drop_percent: Option<f64>,
    #[serde(serialize_with = "each_outlet_of_rated_point")]
    outlets: &'a Assessed,
    total_flow_gpm: Option<Flow>,
    #[serde(flatten)]
    rating: RatingJson,
    #[serde(serialize_with = "each_point")]
    points: &'a Assessed,
    claims: Vec<ClaimJson>,
    printed: Vec<SpotJson>,
    findings: Vec<&'a Finding>,
    documents: &'a [String],
    #[serde(flatten)]
    review: Option<ReviewedJson<'a>>,
}

impl<'a> TestJson<'a> {
    pub fn of(outcome: &'a Outcome, index: usize) -> Self {
        let assessed = &outcome.tests[index];
        let test = &assessed.test;
        let discharge = assessed.discharge.as_ref();

        let rating = match &assessed.rating {
            Some(rating) => RatingJson::of(rating),
            None => RatingJson {
                target_psi: test.particulars.target.get(),
                ..RatingJson::default()
            },
        };
        let is_review = outcome.judgment.is_some();

        Self {
            id: test.id(),
            hydrant: test.hydrant(),
            date: test.date(),
            status: assessed.status,
            source: SourceJson::of(test),
            certifier: test.particulars.certifier.text(),
            latitude: test.particulars.latitude.get(),
            longitude: test.particulars.longitude.get(),
            elevation_ft: test.particulars.elevation.get(),
            duration_min: test.particulars.duration.get(),
            static_psi: test.static_pressure.get(),
            residual_psi: assessed.rated_point().residual.get(),
            drop_percent: assessed
                .rating
                .as_ref()
                .map(|rating| rating.measured.drop_percent()),
            outlets: assessed,
            total_flow_gpm: discharge.map(|discharge| discharge.total),
            rating,
            points: assessed,
            claims: assessed.comparisons.iter().map(ClaimJson::of).collect(),
            printed: test.source.spots.iter().map(SpotJson::of).collect(),
            findings: assessed.own_findings().collect(),
            documents: outcome.documents.get(index).map_or(&[], Vec::as_slice),
            review: is_review.then(|| ReviewedJson::of(assessed, outcome.is_strict)),
        }
    }
}

/// Every key is there for every test, and null where the test has no result.
#[derive(Default, Serialize)]
struct RatingJson {
    flow_at_20_gpm: Option<Flow>,
    class: Option<Class>,
    flow_at_20_low_gpm: Option<Flow>,
    flow_at_20_high_gpm: Option<Flow>,
    target_psi: Option<Pressure>,
    flow_at_target_gpm: Option<Flow>,
    rated_at_psi: Option<Pressure>,
    rated_flow_gpm: Option<Flow>,
    artificial_residual_psi: Option<Pressure>,
    design: Option<DesignJson>,
}

impl RatingJson {
    fn of(rating: &Rating) -> Self {
        Self {
            flow_at_20_gpm: Some(rating.flow_at_20),
            class: Some(rating.class),
            flow_at_20_low_gpm: Some(rating.range_at_20.low),
            flow_at_20_high_gpm: rating.range_at_20.high,
            target_psi: Some(rating.target),
            flow_at_target_gpm: Some(rating.flow_at_target),
            rated_at_psi: Some(rating.rated_at),
            rated_flow_gpm: Some(rating.rated_flow),
            artificial_residual_psi: rating.is_theoretical().then_some(rating.curve.residual),
            design: rating.design.as_deref().map(DesignJson::of),
        }
    }
}

#[derive(Serialize)]
struct SourceJson<'a> {
    file: Option<&'a str>,
    sheet: Option<&'a str>,
    row: Option<u32>,
}

impl<'a> SourceJson<'a> {
    /// A test from `calc` has no file, and one from a PDF has no row.
    fn of(test: &'a FlowTest) -> Self {
        let file = test.source.file.as_str();
        Self {
            file: (!file.is_empty()).then_some(file),
            sheet: test.source.sheet.as_deref(),
            row: (test.row > 0).then_some(test.row),
        }
    }
}

/// Where a value is on the page of another program's PDF.
#[derive(Serialize)]
struct SpotJson {
    field: &'static str,
    page: u32,
    #[serde(rename = "box")]
    area: Area,
}

impl SpotJson {
    fn of(spot: &Spot) -> Self {
        Self {
            field: spot.field.name(),
            page: spot.page,
            area: spot.area,
        }
    }
}

#[derive(Serialize)]
struct DesignJson {
    static_psi: Pressure,
    residual_psi: Pressure,
    flow_at_target_gpm: Flow,
    needed_fire_flow_gpm: Option<Flow>,
    needed_hours: Option<Hours>,
    fire_flow_surplus_gpm: Option<Flow>,
    margin_psi: Option<Pressure>,
}

impl DesignJson {
    fn of(design: &Design) -> Self {
        Self {
            static_psi: design.supply.static_pressure,
            residual_psi: design.supply.residual,
            flow_at_target_gpm: design.flow_at_target,
            needed_fire_flow_gpm: design.fire_flow.map(|fire_flow| fire_flow.needed),
            needed_hours: design.fire_flow.and_then(|fire_flow| fire_flow.hours),
            fire_flow_surplus_gpm: design.fire_flow.map(|fire_flow| fire_flow.surplus),
            margin_psi: design.demand.map(|demand| demand.margin()),
        }
    }
}

#[derive(Serialize)]
struct ClaimJson {
    figure: String,
    point: Option<u16>,
    claimed: serde_json::Value,
    recomputed: serde_json::Value,
    differs: bool,
    flatters: bool,
    slip: Option<String>,
}

impl ClaimJson {
    fn of(comparison: &Comparison) -> Self {
        Self {
            figure: wording::stated_figure(comparison, System::Us),
            point: comparison.point,
            claimed: flow_or_class(&comparison.claimed),
            recomputed: flow_or_class(&comparison.recomputed),
            differs: comparison.differs(),
            flatters: comparison.flatters,
            slip: comparison.slip.map(wording::slip),
        }
    }
}

/// A flow as a number of gpm, and a class as its name.
fn flow_or_class(value: &Value) -> serde_json::Value {
    match value.figure(System::Us) {
        Some(figure) => figure.into(),
        None => value.show(System::Us).into(),
    }
}

/// What a review adds to a test.
#[derive(Serialize)]
struct ReviewedJson<'a> {
    verdict: Option<Verdict>,
    files: Vec<&'a str>,
    signatures: Vec<SignatureJson<'a>>,
}

impl<'a> ReviewedJson<'a> {
    fn of(assessed: &'a Assessed, is_strict: bool) -> Self {
        let exhibits = &assessed.test.exhibits;
        Self {
            verdict: Verdict::of_test(assessed, is_strict),
            files: exhibits
                .iter()
                .map(|exhibit| exhibit.file.as_str())
                .collect(),
            signatures: SignatureJson::all_on(exhibits),
        }
    }
}
