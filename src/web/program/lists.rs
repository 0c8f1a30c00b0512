//! The lists of a program's hydrants, of which the page shows one at a time.

use serde::Serialize;

use crate::hydraulics::RATING_PRESSURE;
use crate::model::units::System;
use crate::program::{Hydrant, Program, Retest};
use crate::support::words;
use crate::web::http::{Pairs, link};
use crate::web::listing::{ListCell, ListColumn, ListView};

#[derive(Clone, Copy, PartialEq)]
pub enum HydrantList {
    All,
    Declines,
    Repaints,
    Retests,
    OutOfService,
    Failed,
    Matched,
    Unlisted,
}

#[derive(Serialize)]
pub struct ListTab {
    title: &'static str,
    count: String,
    link: String,
    is_current: bool,
    if_empty: &'static str,
}

pub fn tabs(program: &Program, shown: HydrantList) -> Vec<ListTab> {
    let mut tabs = Vec::new();
    for list in HydrantList::ALL {
        let count = list.members(program).len();
        if count > 0 || list.if_empty().is_some() {
            tabs.push(ListTab {
                title: list.title(),
                count: words::number(count),
                link: link(&[("show", list.name())]) + "#list",
                is_current: list == shown,
                if_empty: list.if_empty().unwrap_or_default(),
            });
        }
    }
    tabs
}

impl HydrantList {
    const ALL: [Self; 8] = [
        Self::All,
        Self::Declines,
        Self::Repaints,
        Self::Retests,
        Self::OutOfService,
        Self::Failed,
        Self::Matched,
        Self::Unlisted,
    ];

    pub fn named(name: &str) -> Self {
        let named = Self::ALL.into_iter().find(|list| list.name() == name);
        named.unwrap_or(Self::All)
    }

    /// Its name in addresses.
    fn name(self) -> &'static str {
        match self {
            Self::All => "",
            Self::Declines => "declines",
            Self::Repaints => "repaints",
            Self::Retests => "retests",
            Self::OutOfService => "out-of-service",
            Self::Failed => "failed",
            Self::Matched => "matched",
            Self::Unlisted => "unlisted",
        }
    }

    fn title(self) -> &'static str {
        match self {
            Self::All => "All hydrants",
            Self::Declines => "Flow has fallen",
            Self::Repaints => "Caps to repaint",
            Self::Retests => "To test",
            Self::OutOfService => "Out of service",
            Self::Failed => "No result at the latest visit",
            Self::Matched => "Matched ids",
            Self::Unlisted => "Not in the inventory",
        }
    }

    /// None for a list that is left out when it is empty.
    fn if_empty(self) -> Option<&'static str> {
        match self {
            Self::All => Some("There are no hydrants."),
            Self::Declines => Some("No hydrant's flow has fallen."),
            Self::Repaints => Some("No cap is known to be the wrong color."),
            Self::Retests => Some("No hydrant is due for a test."),
            Self::OutOfService | Self::Failed | Self::Matched | Self::Unlisted => None,
        }
    }

    fn members<'p, 'a>(self, program: &'p Program<'a>) -> Vec<&'p Hydrant<'a>> {
        match self {
            Self::All => Vec::from_iter(&program.hydrants),
            Self::Declines => program
                .declines()
                .iter()
                .map(|(hydrant, _)| *hydrant)
                .collect(),
            Self::Repaints => program.repaints(),
            Self::Retests => program
                .retests()
                .iter()
                .map(|(hydrant, _)| *hydrant)
                .collect(),
            Self::OutOfService => program.out_of_service(),
            Self::Failed => program.hydrants_where(|hydrant| hydrant.failed_visit.is_some()),
            Self::Matched => program.matched(),
            Self::Unlisted => program.unlisted(),
        }
    }

    pub fn view(self, program: &Program, query: &Pairs) -> ListView {
        let mut columns = shared_columns(program);
        columns.extend(self.own_columns(program.settings.units()));
        ListView::of(self.members(program), &columns, query)
    }

    fn own_columns<'p, 'a>(self, units: System) -> Vec<ListColumn<'p, &'p Hydrant<'a>>> {
        match self {
            Self::All | Self::Unlisted => Vec::new(),
            Self::Declines => vec![
                ListColumn::of_quantity("Before", units, |hydrant: &&Hydrant| {
                    Some(hydrant.decline?.from.rating.flow_at_20)
                }),
                ListColumn::numeric("Fall", |hydrant: &&Hydrant| {
                    let percent = hydrant.decline.map_or(0.0, |decline| decline.percent);
                    ListCell::ranked(words::figure(percent, 0) + "%", percent)
                }),
            ],
            Self::Repaints => vec![ListColumn::new("Cap now", |hydrant: &&Hydrant| {
                ListCell::of_class(hydrant.outdated_class)
            })],
            Self::Retests => vec![
                ListColumn::new("Why", |hydrant: &&Hydrant| {
                    let reason = hydrant
                        .retest
                        .map(|retest| words::capitalized(retest.reason()));
                    ListCell::of(reason.as_deref())
                }),
                ListColumn::new("Due", |hydrant: &&Hydrant| {
                    ListCell::of_date(hydrant.retest.and_then(Retest::due))
                }),
            ],
            Self::OutOfService => vec![ListColumn::new("Said so in", |hydrant: &&Hydrant| {
                let place = hydrant.out_of_service.map(|source| source.place());
                ListCell::of(place.as_deref())
            })],
            Self::Failed => vec![ListColumn::new("Latest visit", |hydrant: &&Hydrant| {
                ListCell::of_date(hydrant.failed_visit.and_then(|visit| visit.test.date()))
            })],
            Self::Matched => vec![ListColumn::searched(
                "Also written",
                |hydrant: &&Hydrant| ListCell::of(Some(&hydrant.other_ids().join(", "))),
            )],
        }
    }
}

fn shared_columns<'p, 'a>(program: &'p Program<'a>) -> Vec<ListColumn<'p, &'p Hydrant<'a>>> {
    let units = program.settings.units();
    let at_20 = format!("At {}", units.brief(RATING_PRESSURE));
    let name = |hydrant: &&Hydrant| {
        let name = hydrant.name();
        let index = hydrant
            .row
            .and_then(|row| program.tests.element_offset(row));
        match index {
            Some(index) => ListCell::linked(&name, format!("test?n={index}")),
            None => ListCell::of(Some(&name)),
        }
    };

    vec![
        ListColumn::searched("Hydrant", name),
        ListColumn::searched("Location", |hydrant: &&Hydrant| {
            ListCell::of(hydrant.location)
        }),
        ListColumn::searched("Zone", |hydrant: &&Hydrant| ListCell::of(hydrant.zone)),
        ListColumn::new("Tested", |hydrant: &&Hydrant| {
            ListCell::of_date(hydrant.date())
        }),
        ListColumn::of_quantity(&at_20, units, |hydrant: &&Hydrant| {
            Some(hydrant.latest()?.rating.flow_at_20)
        }),
        ListColumn::new("Class", |hydrant: &&Hydrant| {
            ListCell::of_class(hydrant.class())
        }),
    ]
}
