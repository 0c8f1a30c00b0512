//! All the hydrants of a program, and the lists of those that need attention.

use jiff::civil::Date;

use super::attention::{Decline, Retest};
use super::history::History;
use super::hydrant::Hydrant;
use super::identity::{Identities, ScatteredId};
use super::water::WaterUsed;
use crate::read::Inventory;
use crate::rules::{Assessed, Rule};
use crate::settings::Settings;

pub struct Program<'a> {
    pub tests: &'a [Assessed],
    pub inventory: Option<&'a Inventory>,
    /// In natural order of id.
    pub hydrants: Vec<Hydrant<'a>>,
    /// Ids that may be one hydrant's, but were kept apart.
    pub look_alikes: Vec<Vec<&'a str>>,
    pub(super) ambiguous_ids: Vec<&'a str>,
    pub(super) scattered: Vec<ScatteredId<'a>>,
    /// What someone should check about the hydrants. Those of one rule stand together.
    pub remarks: Vec<Remark<'a>>,
    pub water: WaterUsed<'a>,
    /// The names of files that could not be read, whose tests are missing here.
    pub unread: Vec<String>,
    pub settings: &'a Settings,
    pub today: Date,
}

pub struct Remark<'a> {
    pub rule: &'static Rule,
    pub hydrant: &'a str,
    pub sentence: String,
    pub hint: &'static str,
}

impl<'a> Program<'a> {
    pub fn of(
        tests: &'a [Assessed],
        inventory: Option<&'a Inventory>,
        unread: Vec<String>,
        settings: &'a Settings,
        today: Date,
    ) -> Self {
        let listed = inventory.map_or(&[][..], |inventory| &inventory.hydrants);
        let mut identities = Identities::of(tests, listed, settings.match_ids);
        let history = History::among(tests, &mut identities.hydrants);
        let hydrants = identities
            .hydrants
            .into_iter()
            .map(|identity| Hydrant::of(identity, tests, &history, settings, today));

        let mut program = Self {
            tests,
            inventory,
            hydrants: hydrants.collect(),
            look_alikes: identities.look_alikes,
            ambiguous_ids: identities.ambiguous,
            scattered: identities.scattered,
            remarks: Vec::new(),
            water: WaterUsed::of(tests),
            unread,
            settings,
            today,
        };
        program.remarks = program.find_remarks();
        program
    }

    pub fn hydrants_where(&self, is_wanted: impl Fn(&&Hydrant<'a>) -> bool) -> Vec<&Hydrant<'a>> {
        self.hydrants.iter().filter(is_wanted).collect()
    }

    /// The hydrants whose id is written in several ways.
    pub fn matched(&self) -> Vec<&Hydrant<'a>> {
        self.hydrants_where(|hydrant| !hydrant.other_ids().is_empty())
    }

    /// The hydrants that the worksheets name and the inventory lacks.
    pub fn unlisted(&self) -> Vec<&Hydrant<'a>> {
        self.hydrants_where(|hydrant| {
            self.inventory.is_some() && !hydrant.is_listed && hydrant.id().is_some()
        })
    }

    pub fn out_of_service(&self) -> Vec<&Hydrant<'a>> {
        self.hydrants_where(|hydrant| !hydrant.is_in_service())
    }

    /// The hydrants whose flow has fallen, steepest fall first.
    pub fn declines(&self) -> Vec<(&Hydrant<'a>, Decline<'a>)> {
        let mut declines = Vec::new();
        for hydrant in &self.hydrants {
            if let Some(decline) = hydrant.decline {
                declines.push((hydrant, decline));
            }
        }

        declines.sort_by(|(_, one), (_, other)| other.percent.total_cmp(&one.percent));
        declines
    }

    /// The hydrants whose caps are the wrong color. Caps that promise too much come first, and
    /// within each group the weakest hydrants do.
    pub fn repaints(&self) -> Vec<&Hydrant<'a>> {
        let mut repaints = self.hydrants_where(|hydrant| hydrant.outdated_class.is_some());
        repaints.sort_by_key(|hydrant| {
            let promises_too_little = hydrant.outdated_class < hydrant.class();
            (promises_too_little, hydrant.class())
        });
        repaints
    }

    /// The hydrants that need a test, longest overdue first.
    pub fn retests(&self) -> Vec<(&Hydrant<'a>, Retest)> {
        let mut retests = Vec::new();
        for hydrant in &self.hydrants {
            if let Some(retest) = hydrant.retest {
                retests.push((hydrant, retest));
            }
        }

        retests.sort_by_key(|(_, retest)| *retest);
        retests
    }
}
