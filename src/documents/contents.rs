//! A binder's table of contents.

use serde::Serialize;

use super::class::ClassView;
use super::press::{Artwork, Composed, Press};
use crate::model::units::System;
use crate::rules::{Rated, Status};
use crate::support::failure::Failure;
use crate::support::words;

pub struct ContentsEntry<'a> {
    pub test: Rated<'a>,
    pub page: usize,
}

/// One part of the contents of a binder of `count` reports.
pub fn contents(
    press: &Press,
    entries: &[ContentsEntry],
    count: usize,
    is_first: bool,
    is_signed: bool,
    is_alone: bool,
) -> Result<Composed, Failure> {
    let units = press.settings.units();
    let reports = entries.iter().map(|entry| EntryView::of(entry, units));

    let view = ContentsView {
        count: words::count(count, "report"),
        is_signed,
        is_alone,
        is_first,
        reports: reports.collect(),
    };
    press.compose("contents.xml", &view, Artwork::NONE)
}

#[derive(Serialize)]
struct ContentsView<'a> {
    count: String,
    is_signed: bool,
    /// Whether the reports were not written as separate files too.
    is_alone: bool,
    /// False for the later parts of a very long list, which is laid out a part at a time.
    is_first: bool,
    reports: Vec<EntryView<'a>>,
}

#[derive(Serialize)]
struct EntryView<'a> {
    name: String,
    hydrant: Option<&'a str>,
    location: Option<&'a str>,
    date: Option<String>,
    flow_at_20: String,
    class: ClassView,
    is_complete: bool,
    page: usize,
}

impl<'a> EntryView<'a> {
    fn of(entry: &ContentsEntry<'a>, units: System) -> Self {
        let Rated {
            assessed, rating, ..
        } = entry.test;
        let test = &assessed.test;

        Self {
            name: test.name(),
            hydrant: test.hydrant(),
            location: test.particulars.location.text(),
            date: test.date().map(words::short_date),
            flow_at_20: units.number(rating.flow_at_20),
            class: ClassView::of(rating.class, units),
            is_complete: assessed.status == Status::Complete,
            page: entry.page,
        }
    }
}
