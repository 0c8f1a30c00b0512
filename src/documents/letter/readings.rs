//! The figures that were read from another program's pages, each beside a picture of it as printed.

use std::sync::Arc;

use serde::Serialize;

use crate::model::units::System;
use crate::model::{Entry, Field, FlowTest, Origin, Value};
use crate::review::snippets::{self, PIXELS_A_POINT, Snippets};
use crate::support::words;
use crate::typeset::picture::Picture;

/// A snippet is shown a little smaller than it is printed, as the letter's own type is smaller.
const SCALE: f32 = 0.8;

#[derive(Serialize)]
pub struct PrintedReading {
    label: String,
    value: String,
    page: u32,
    /// The name of its picture. None where the page could not be drawn.
    snippet: Option<String>,
    /// In points.
    snippet_height: f32,
    /// Whether the reviewer typed it, so that it has no picture.
    is_typed: bool,
}

impl PrintedReading {
    fn new(field: Field, value: &Value, page: u32, units: System) -> Self {
        Self {
            label: words::capitalized(field.label()),
            value: words::shortened(&value.show(units), 40).into_owned(),
            page,
            snippet: None,
            snippet_height: 0.0,
            is_typed: false,
        }
    }
}

/// The snippets that the letter shows. Each is named by its place in this list.
pub struct Album<'a> {
    pub snippets: &'a Snippets,
    pub pictures: Vec<Arc<Picture>>,
}

impl Album<'_> {
    /// Empty for a test that was not read from a page.
    pub fn readings_of(&mut self, test: &FlowTest, units: System) -> Vec<PrintedReading> {
        let mut readings = Vec::new();

        for spot in &test.source.spots {
            if !snippets::is_shown(spot.field) {
                continue;
            }

            let mut reading = PrintedReading::new(spot.field, &spot.value, spot.page, units);
            if let Some(picture) = self.snippets.of(&test.source.file, spot) {
                reading.snippet = Some(format!("snippet-{}", self.pictures.len()));
                reading.snippet_height =
                    (SCALE * picture.height as f32 / PIXELS_A_POINT).clamp(1.0, 60.0);
                self.pictures.push(picture.clone());
            }
            readings.push(reading);
        }

        for typed in test.entries_where(|located| located.entry.origin == Origin::Typed) {
            let Entry { field, value, .. } = typed.entry;
            readings.push(PrintedReading {
                is_typed: true,
                ..PrintedReading::new(field, &value, test.source.page, units)
            });
        }
        readings
    }
}
