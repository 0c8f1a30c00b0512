//! A PDF's page as a picture, with a box around each figure that was read from it.

use std::sync::Arc;

use serde::Serialize;

use crate::jobs::ViewedPdf;
use crate::model::Spot;
use crate::model::units::System;
use crate::support::failure::Failure;
use crate::support::{names, words};
use crate::web::app::App;
use crate::web::desk::Materials;
use crate::web::http::{Answer, Reply, WebRequest, link};
use crate::web::work;

/// In points.
const BOX_MARGIN: f32 = 2.0;

#[derive(Serialize)]
pub struct PageView<'a> {
    file: &'a str,
    number: u32,
    count: usize,
    /// In points, as the boxes are.
    width: f32,
    height: f32,
    picture: String,
    boxes: Vec<FigureBox>,
    previous: Option<String>,
    next: Option<String>,
}

#[derive(Serialize)]
struct FigureBox {
    field: &'static str,
    /// "Static pressure: 80 psi"
    words: String,
    x: f32,
    y: f32,
    width: f32,
    height: f32,
}

/// What is to be shown of a PDF.
pub struct PageWanted<'a> {
    pub file: &'a str,
    pub number: u32,
    pub spots: &'a [Spot],
    pub units: System,
    /// Of the page that shows it, for the page's number to be added to.
    pub address: String,
}

impl<'a> PageView<'a> {
    pub fn of(wanted: PageWanted<'a>, materials: &Materials) -> Result<Self, Failure> {
        let pdf = ViewedPdf::among(&materials.uploads.as_package(), wanted.file)?;
        let count = pdf.pages.len();
        let number = wanted.number.clamp(1, count.max(1) as u32);
        let Some(&(sheet, _)) = pdf.pages.get(number as usize - 1) else {
            return Err(Failure::new(
                wanted.file,
                "It has no pages.",
                "Ask for it again.",
            ));
        };

        let mut boxes = Vec::new();
        let mut slope = 0.0;
        for spot in wanted.spots.iter().filter(|spot| spot.page == number) {
            slope = spot.upright.slope;
            boxes.push(FigureBox::around(spot, wanted.units));
        }

        let link_to = |number: u32| format!("{}&page={number}", wanted.address);
        let picture = link(&[
            ("file", wanted.file),
            ("page", &number.to_string()),
            ("slope", &slope.to_string()),
        ]);
        Ok(Self {
            file: names::file_name(wanted.file),
            number,
            count,
            width: sheet.width(),
            height: sheet.height(),
            picture: format!("picture{picture}"),
            boxes,
            previous: (number > 1).then(|| link_to(number - 1)),
            next: ((number as usize) < count).then(|| link_to(number + 1)),
        })
    }
}

impl FigureBox {
    fn around(spot: &Spot, units: System) -> Self {
        let area = spot.area.grown(BOX_MARGIN, BOX_MARGIN);
        Self {
            field: spot.field.name(),
            words: format!(
                "{}: {}",
                words::capitalized(spot.field.label()),
                spot.value.show(units)
            ),
            x: area.left,
            y: area.top,
            width: area.width(),
            height: area.height(),
        }
    }
}

pub fn picture(app: &Arc<App>, request: WebRequest) -> Answer {
    let query = &request.query;
    let materials = work::desk_of(app, &request)?.materials();
    let pdf = ViewedPdf::among(&materials.uploads.as_package(), query.text("file"))?;

    let slope = query
        .parsed("slope")
        .filter(|slope: &f32| slope.abs() < 1.0);
    Ok(Reply::Shown(
        "image/png",
        pdf.picture(query.parsed("page").unwrap_or(1), slope.unwrap_or(0.0))?,
    ))
}
