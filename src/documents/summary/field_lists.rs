//! The whole lists that crews take with them. Each zone begins a page, so that it can be handed
//! out.

use serde::Serialize;

use super::hydrant::HydrantView;
use super::zones::by_zone;
use crate::documents::press::{Artwork, Composed, Press};
use crate::program::{Hydrant, Program};
use crate::support::failure::Failure;
use crate::support::words;

/// A longer zone is laid out in parts, which bounds the memory that it takes.
const HYDRANTS_AT_A_TIME: usize = 1000;

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum FieldList {
    Repaint,
    Retest,
    OutOfService,
}

/// The hydrants of one zone, or some of them.
pub struct ListPart<'a> {
    list: FieldList,
    hydrants: Vec<&'a Hydrant<'a>>,
    /// How many of the zone's come before these.
    before: usize,
    in_zone: usize,
    in_all: usize,
}

#[derive(Serialize)]
struct FieldListView<'a> {
    list: FieldList,
    title: &'static str,
    as_of: String,
    zone: Option<String>,
    /// "1 to 1,000 of 1,400 hydrants"
    count: String,
    hydrants: Vec<HydrantView<'a>>,
}

impl FieldList {
    pub const ALL: [Self; 3] = [Self::Repaint, Self::Retest, Self::OutOfService];

    pub fn file_name(self) -> &'static str {
        match self {
            Self::Repaint => "repaint.pdf",
            Self::Retest => "retest.pdf",
            Self::OutOfService => "out-of-service.pdf",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Repaint => "Caps to Repaint",
            Self::Retest => "Hydrants to Test",
            Self::OutOfService => "Hydrants Out of Service",
        }
    }

    /// An empty list has one part, which says so. An earlier run's list must not be left standing.
    pub fn parts<'a>(self, program: &'a Program<'a>) -> Vec<ListPart<'a>> {
        let members = program.hydrants.iter().filter(|hydrant| match self {
            Self::Repaint => hydrant.outdated_class.is_some(),
            Self::Retest => hydrant.retest.is_some(),
            Self::OutOfService => !hydrant.is_in_service(),
        });
        let in_all = members.clone().count();

        let mut parts = Vec::new();
        for zone in by_zone(members) {
            for (index, hydrants) in zone.chunks(HYDRANTS_AT_A_TIME).enumerate() {
                parts.push(ListPart {
                    list: self,
                    hydrants: hydrants.into(),
                    before: index * HYDRANTS_AT_A_TIME,
                    in_zone: zone.len(),
                    in_all,
                });
            }
        }
        if parts.is_empty() {
            parts.push(ListPart {
                list: self,
                hydrants: Vec::new(),
                before: 0,
                in_zone: 0,
                in_all,
            });
        }
        parts
    }
}

impl ListPart<'_> {
    /// For the first part of a zone, where the list has any zones.
    pub fn bookmark(&self) -> Option<String> {
        self.zone().filter(|_| self.before == 0)
    }

    fn zone(&self) -> Option<String> {
        match self.hydrants.first()?.zone {
            Some(zone) => Some(words::printable(&words::shortened(zone, 60)).into_owned()),
            None => (self.in_zone < self.in_all).then(|| "No zone".into()),
        }
    }

    pub fn compose(&self, press: &Press, program: &Program) -> Result<Composed, Failure> {
        let mut count = words::count(self.in_zone, "hydrant");
        if self.hydrants.len() < self.in_zone {
            let first = words::number(self.before + 1);
            let last = words::number(self.before + self.hydrants.len());
            count = format!("{first} to {last} of {count}");
        }

        let units = program.settings.units();
        let view = FieldListView {
            list: self.list,
            title: self.list.title(),
            as_of: words::long_date(program.today),
            zone: self.zone(),
            count,
            hydrants: self
                .hydrants
                .iter()
                .map(|hydrant| HydrantView::of(hydrant, units))
                .collect(),
        };
        press.compose("list.xml", &view, Artwork::NONE)
    }
}
