//! What a label or a heading says about whose its figures are.

use super::aside;
use super::group::{self, Group, GroupKind};
use super::role::HydrantRole;
use super::words::LabelWords;
use crate::read::ledger::Reason;

const OF_A_PROJECTION: &str = "projected projection available extrapolated rated";
const OF_AFTERWARD: &str = "after final recovery recovered closing recheck ending restored";

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tags {
    /// Why its figures are not the test's.
    pub aside: Option<Reason>,
    pub role: Option<HydrantRole>,
    pub group: Option<Group>,
    /// What its values number, where it heads a column such as "Run no."
    pub counts: Option<GroupKind>,
    /// Whether it is just an outlet's name, as "Outlet 2" and "Pumper port" are.
    pub names_outlet: bool,
    pub is_total: bool,
    pub is_average: bool,
    /// Whether it speaks of a flow at 20 psi, or of one that is worked out and not measured.
    pub is_projected: bool,
    /// Whether it says that its figure is from the test itself.
    pub is_measured: bool,
    /// Whether it is about something that a flow test only stands next to, such as a tank.
    pub is_other_subject: bool,
    /// Whether it heads a part of a sprinkler system's calculation.
    pub is_of_sprinklers: bool,
    /// The count in "Two outlets open".
    pub outlet_count: Option<u16>,
    /// Whether it is from after the flow was shut off.
    pub is_after: bool,
    /// Whether a designer has taken something off what was measured.
    pub is_adjusted: bool,
}

impl Tags {
    pub(super) fn of(words: &LabelWords) -> Self {
        let outlet_count = group::outlets_open(words);
        let is_of_all_outlets = words.has_pair("all", "outlets nozzles")
            || (words.has_pair("both", "outlets nozzles hydrant") && outlet_count.is_none());

        Self {
            aside: aside::reason(words),
            role: HydrantRole::of(words),
            group: Group::of(words),
            counts: GroupKind::counted_by(words),
            names_outlet: group::names_outlet(words),
            is_total: is_of_all_outlets || words.has_any("total sum aggregate altogether"),
            is_average: words.has_any("average avg mean"),
            is_projected: words.is_at_20 || words.has_typed(OF_A_PROJECTION),
            is_measured: words.has_any("test measured observed actual total field qf provided"),
            is_other_subject: aside::is_other_subject(words),
            is_of_sprinklers: words.has_typed("sprinklers heads nodes pipes") && words.count() <= 4,
            outlet_count,
            is_after: words.has_any(OF_AFTERWARD),
            is_adjusted: words.has_any("adjusted derated reduced"),
        }
    }

    /// These tags, with what they leave open taken from a heading further out.
    pub fn within(self, outer: Self) -> Self {
        Self {
            aside: self.aside.or(outer.aside),
            role: self.role.or(outer.role),
            group: self.group.or(outer.group),
            is_total: self.is_total || outer.is_total,
            is_average: self.is_average || outer.is_average,
            is_projected: self.is_projected || outer.is_projected,
            outlet_count: self.outlet_count.or(outer.outlet_count),
            is_after: self.is_after || outer.is_after,
            ..self
        }
    }
}
