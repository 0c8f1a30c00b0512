//! The summary's table of zones.

use std::cmp::Reverse;

use serde::Serialize;

use super::excerpt::{Excerpt, MOST_LISTED};
use super::ranking::Ranking;
use crate::model::units::System;
use crate::model::{Class, id_key};
use crate::program::Hydrant;
use crate::support::{group, order, words};

#[derive(Serialize)]
pub struct ZoneView {
    /// None for the hydrants that are in no zone.
    name: Option<String>,
    hydrants: String,
    rated: String,
    /// The counts of classes AA, A, B and C.
    by_class: [String; 4],
    lowest: Option<String>,
    median: Option<String>,
}

/// The zones in order of name. Where there are too many to list, those with the most weak hydrants
/// come first instead.
pub fn zones(hydrants: &[Hydrant], units: System) -> Excerpt<ZoneView> {
    let has_zones = hydrants.iter().any(|hydrant| hydrant.zone.is_some());
    let mut zones = if has_zones {
        by_zone(hydrants).into_iter().map(Zone::of).collect()
    } else {
        Vec::new()
    };

    if zones.len() > MOST_LISTED {
        zones.sort_by_cached_key(|zone| Reverse(zone.weakness()));
    }
    Excerpt::of(zones, |zone| zone.view(units))
}

/// The hydrants of each zone, in order of the zones' names. Those in no zone come last.
pub fn by_zone<'a>(
    hydrants: impl IntoIterator<Item = &'a Hydrant<'a>>,
) -> Vec<Vec<&'a Hydrant<'a>>> {
    let mut zones = group::by_key(hydrants, |hydrant| Some(hydrant.zone.map(id_key)));
    zones.sort_by(|one, other| order::natural_or_last(one[0].zone, other[0].zone));
    zones
}

struct Zone<'a> {
    /// As its first hydrant spells it.
    name: Option<&'a str>,
    hydrant_count: usize,
    ranking: Ranking<'a>,
}

impl<'a> Zone<'a> {
    fn of(members: Vec<&'a Hydrant<'a>>) -> Self {
        Self {
            name: members[0].zone,
            hydrant_count: members.len(),
            ranking: Ranking::of(members),
        }
    }

    /// How many hydrants are of class C and, to break a tie, of class B.
    fn weakness(&self) -> [usize; 2] {
        [
            self.ranking.count_of(Class::C),
            self.ranking.count_of(Class::B),
        ]
    }

    fn view(&self, units: System) -> ZoneView {
        let ranking = &self.ranking;
        ZoneView {
            name: self.name.map(str::to_owned),
            hydrants: words::number(self.hydrant_count),
            rated: words::number(ranking.count()),
            by_class: Class::STRONGEST_FIRST.map(|class| words::number(ranking.count_of(class))),
            lowest: ranking.lowest_flow().map(|flow| units.number(flow)),
            median: ranking.median_flow().map(|flow| units.number(flow)),
        }
    }
}
