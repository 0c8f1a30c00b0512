//! A job's inputs as they look, for a front end that shows them beside the results.

use std::io::Cursor;

use image::ImageFormat;

use super::Inputs;
use super::input::bytes_of;
use crate::model::{Area, Upright};
use crate::pdf::pages::{self, Shot};
use crate::read::sheet::{self, Workbook};
use crate::review;
use crate::settings::Settings;
use crate::support::failure::{Failure, Remedy};

/// Enough for a letter-size page to be sharp on a dense screen.
const DOTS_AN_INCH: f64 = 150.0;

/// The cells of the input with this name.
pub fn workbook(inputs: &Inputs, name: &str, settings: &Settings) -> Result<Workbook, Failure> {
    let input = inputs.files.iter().find(|input| input.name() == name);
    let bytes = bytes_of(input.ok_or_else(|| not_among_them(name))?.as_ref())?;
    sheet::open(&bytes, settings.read.encoding).map_err(|error| error.at(name))
}

/// A PDF whose pages can be drawn.
pub struct ViewedPdf {
    name: String,
    bytes: Vec<u8>,
    /// The size of each page once it is upright, and how it is turned for that.
    pub pages: Vec<(Area, Upright)>,
}

impl ViewedPdf {
    pub fn open(name: &str, bytes: Vec<u8>) -> Result<Self, Failure> {
        let pages = pages::read(&bytes).map_err(|error| error.at(name))?;
        Ok(Self {
            name: name.into(),
            bytes,
            pages: pages
                .iter()
                .map(|page| (page.sheet, page.upright))
                .collect(),
        })
    }

    /// The one that a review of these inputs calls by this name. It may be in a zip.
    pub fn among(inputs: &Inputs, name: &str) -> Result<Self, Failure> {
        for input in &inputs.files {
            let Some(rest) = name.strip_prefix(input.name()) else {
                continue;
            };
            if rest.is_empty() {
                return Self::open(name, bytes_of(input.as_ref())?);
            }
            if rest.starts_with('/')
                && let Some(bytes) = review::member_named(name, input.name(), input.open()?.content)
            {
                return Self::open(name, bytes);
            }
        }
        Err(not_among_them(name))
    }

    /// A page as a PNG. `number` counts from 1, and `slope` squares up a scan.
    pub fn picture(&self, number: usize, slope: f32) -> Result<Vec<u8>, Failure> {
        let unseen = |why: String| Failure::new(&self.name, why, "Open the file in a PDF viewer.");
        let Some(&(area, upright)) = self.pages.get(number.wrapping_sub(1)) else {
            return Err(unseen(format!("It has no page {number}.")));
        };

        let shot = Shot {
            page: number - 1,
            upright: Upright { slope, ..upright },
            area,
            dots_an_inch: DOTS_AN_INCH,
        };
        let picture = pages::photograph(&self.bytes, shot).map_err(|error| error.at(&self.name))?;

        let mut png = Cursor::new(Vec::new());
        picture
            .write_to(&mut png, ImageFormat::Png)
            .map_err(|error| unseen(format!("Its page cannot be drawn: {error}.")))?;
        Ok(png.into_inner())
    }
}

fn not_among_them(name: &str) -> Failure {
    Failure::new(
        name,
        "It is not among the files.",
        "Choose it from the list.",
    )
}
