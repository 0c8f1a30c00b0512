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

/// A very long list is laid out a part at a time.
pub struct ContentsPart<'a> {
    pub entries: &'a [ContentsEntry<'a>],
    pub is_first: bool,
    /// How many reports the whole binder has.
    pub count: usize,
    /// Whether any of them has a signed original.
    pub is_signed: bool,
    /// Whether they were not written as separate files too.
    pub is_alone: bool,
}

pub fn contents(press: &Press, part: &ContentsPart) -> Result<Composed, Failure> {
    let units = press.settings.units();
    let reports = part.entries.iter().map(|entry| EntryView::of(entry, units));

    let view = ContentsView {
        count: words::count(part.count, "report"),
        is_signed: part.is_signed,
        is_alone: part.is_alone,
        is_first: part.is_first,
        reports: reports.collect(),
    };
    press.compose("contents.xml", &view, Artwork::NONE)
}

#[derive(Serialize)]
struct ContentsView<'a> {
    count: String,
    is_signed: bool,
    is_alone: bool,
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
