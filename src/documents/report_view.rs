//! The variables of a test's report, which its certificate shares.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Serialize;

use super::design::DesignView;
use super::disclosures;
use super::findings::FindingView;
use super::outlets::OutletView;
use super::particulars::{self, Detail};
use super::points::PointView;
use super::results::ResultView;
use super::working::{self, Formula};
use crate::hydraulics::Basis;
use crate::model::units::System;
use crate::model::{Field, FlowTest, Reissue, Shape};
use crate::rules::{Mode, Rated, Status};
use crate::settings::Settings;
use crate::support::words;
use crate::typeset::picture::Picture;

/// A test, with all else that its documents show.
pub struct ReportSubject<'a> {
    pub test: Rated<'a>,
    /// The same hydrant's earlier tests, latest first.
    pub earlier: Vec<Rated<'a>>,
    pub map: Option<Arc<Picture>>,
    pub photos: Vec<Photo>,
    pub identifier: String,
    pub will_be_signed: bool,
}

pub struct Photo {
    pub picture: Arc<Picture>,
    /// It may be empty.
    pub caption: String,
}

#[derive(Serialize)]
struct PhotoView<'a> {
    /// The name to give an `<image>`.
    image: String,
    caption: &'a str,
}

#[derive(Serialize)]
pub struct ReportView<'a> {
    pub name: String,
    identifier: &'a str,
    /// "tests.xlsx [May], row 4"
    pub source: String,
    pub reissue: Option<Reissue>,
    pub is_complete: bool,
    pub is_signed: bool,
    /// Whether it measures one hydrant, and not the main.
    is_hydrant_test: bool,
    has_map: bool,
    photos: Vec<PhotoView<'a>>,
    /// Whether an outlet with no butt type or device is at fault, as it is unless its rule is off.
    lacks_butt_type: bool,
    test: BTreeMap<&'static str, Option<String>>,
    details: Vec<Detail>,
    result: ResultView,
    /// Empty for a test of one point.
    points: Vec<PointView>,
    /// The number of the point that `result` and `outlets` are of. None for a test of one point.
    rated_point: Option<usize>,
    outlets: Vec<OutletView>,
    design: Option<DesignView>,
    history: Vec<EarlierView>,
    findings: Vec<FindingView<'a>>,
    method: MethodView,
    retest_due: Option<String>,
}

impl<'a> ReportView<'a> {
    pub fn of(subject: &'a ReportSubject<'a>, settings: &Settings) -> Self {
        let Rated {
            assessed,
            discharge,
            rating,
        } = subject.test;
        let test = &assessed.test;
        let units = settings.units();

        let history = subject
            .earlier
            .iter()
            .map(|earlier| EarlierView::of(earlier, units));
        let photos = subject
            .photos
            .iter()
            .enumerate()
            .map(|(index, photo)| PhotoView {
                image: format!("photo-{index}"),
                caption: &photo.caption,
            });
        let retest_due = test.date().map(|date| settings.policy.retest_due(date));

        Self {
            name: test.name(),
            identifier: &subject.identifier,
            source: source(test),
            reissue: None,
            is_complete: assessed.status == Status::Complete,
            is_signed: subject.will_be_signed,
            is_hydrant_test: test.is_of_one_hydrant(),
            has_map: subject.map.is_some(),
            photos: photos.collect(),
            lacks_butt_type: assessed.findings.iter().any(|finding| {
                finding.is_absence && matches!(finding.field, Some(Field::ButtType | Field::Device))
            }),
            test: particulars::fields(assessed, units),
            details: particulars::details(assessed, units),
            result: ResultView::of(rating, settings),
            points: PointView::all_of(assessed, settings),
            rated_point: assessed.rated_number(),
            outlets: OutletView::all_of(assessed.rated_point(), discharge, units),
            design: DesignView::of(rating, settings),
            history: history.collect(),
            findings: FindingView::all_of(&assessed.findings),
            method: MethodView::of(subject.test, settings),
            retest_due: retest_due.map(words::long_date),
        }
    }
}

fn source(test: &FlowTest) -> String {
    let sheet = test.source.short_place();
    if test.source.shape == Shape::Table {
        format!("{sheet}, row {}", test.row)
    } else {
        sheet
    }
}

/// How the result was worked out.
#[derive(Serialize)]
struct MethodView {
    discharge_constant: String,
    has_orifice: bool,
    has_device: bool,
    formulas: Vec<Formula>,
    filled_values: Vec<String>,
    settings: Vec<String>,
}

impl MethodView {
    fn of(test: Rated, settings: &Settings) -> Self {
        let mut has_orifice = false;
        let mut has_device = false;
        let discharges = test.assessed.points().filter_map(|point| point.discharge);
        for outlet in discharges.flat_map(|discharge| &discharge.outlets) {
            match outlet.basis {
                Basis::Orifice { .. } => has_orifice = true,
                Basis::Device { .. } => has_device = true,
                Basis::Metered(_) => {}
            }
        }

        Self {
            discharge_constant: working::constant(settings),
            has_orifice,
            has_device,
            formulas: working::formulas(test.assessed, settings),
            filled_values: disclosures::filled_values(&test.assessed.test, settings.units()),
            settings: disclosures::departures(settings, Mode::Check),
        }
    }
}

/// An earlier test of the same hydrant.
#[derive(Serialize)]
struct EarlierView {
    date: Option<String>,
    #[serde(rename = "static")]
    static_pressure: String,
    residual: String,
    flow_at_20: String,
    class: &'static str,
    is_complete: bool,
}

impl EarlierView {
    fn of(earlier: &Rated, units: System) -> Self {
        let Rated {
            assessed, rating, ..
        } = earlier;
        Self {
            date: assessed.test.date().map(words::short_date),
            static_pressure: units.number(rating.measured.static_pressure),
            residual: units.number(rating.measured.residual),
            flow_at_20: units.number(rating.flow_at_20),
            class: rating.class.name(),
            is_complete: assessed.status == Status::Complete,
        }
    }
}
