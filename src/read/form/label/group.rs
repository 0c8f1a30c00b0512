//! Which outlet or point, among several, a label or a heading speaks of.

use super::words::{LabelWords, is_listed};
use crate::read::form::counts::{self, COUNTS};

/// Words that tell outlets apart as numbers would.
const OUTLET_NAMES: &str = "pumper steamer left right north south east west hose side";
/// The numbers that stand for those words begin here, clear of any real outlet's.
const FIRST_NAMED: u16 = 100;

/// A number after one of these is a point's or an outlet's. Any other, as in "Line 4", is neither.
const POINT_NOUNS: &str = "point run trial test reading condition setting pass";
const NUMBERED_BY_OUTLET: &str = "outlet butt orifice hydrant plug hose stream side pitot flow \
    flowing pressure static residual diameter size type coefficient kfactor meter device diffuser \
    gauge location d p pv";

/// One of several outlets, points or repeats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Group {
    pub kind: GroupKind,
    pub number: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GroupKind {
    /// Flows that ran together, unless each has a residual of its own.
    Outlet,
    /// Flows that ran one after another, and are never added up.
    Point,
}

impl Group {
    /// Whether it has a number, and not a name such as "north".
    pub fn is_numbered(self) -> bool {
        self.number < FIRST_NAMED
    }

    pub(super) fn of(words: &LabelWords) -> Option<Self> {
        // "Test 3: two ports" goes by its own number.
        let is_numbered =
            matches!(&words.numbered, Some((noun, _)) if is_listed(POINT_NOUNS, noun));
        if let Some(number) = outlets_open(words)
            && !is_numbered
        {
            return Some(Self {
                kind: GroupKind::Point,
                number,
            });
        }
        if let Some((noun, number)) = &words.numbered
            && let Some(kind) = GroupKind::numbered_after(noun, words)
        {
            return Some(Self {
                kind,
                number: *number,
            });
        }

        if !words.has_any("outlet butt pitot") && !words.has_only(OUTLET_NAMES) {
            return None;
        }
        let number = FIRST_NAMED + words.position_among(OUTLET_NAMES)? as u16;
        Some(Self {
            kind: GroupKind::Outlet,
            number,
        })
    }
}

impl GroupKind {
    /// `noun` is the word before the number, and is empty where the number comes first.
    fn numbered_after(noun: &str, words: &LabelWords) -> Option<Self> {
        if is_listed(POINT_NOUNS, noun) {
            // A "discharge point" is a place.
            let is_an_outlets = words.has_pair("pitot", "reading") || words.has_typed("discharge");
            return Some(if is_an_outlets {
                Self::Outlet
            } else {
                Self::Point
            });
        }

        if noun.is_empty() && words.is_ordinal() && words.has_any("run trial test") {
            return Some(Self::Point);
        }

        // "Second outlet" names one, where "2 hose outlets" counts them.
        let is_ordinal = noun.is_empty()
            && words.has_any(NUMBERED_BY_OUTLET)
            && !words.has_any("outlets nozzles");
        (is_ordinal || is_listed(NUMBERED_BY_OUTLET, noun)).then_some(Self::Outlet)
    }

    /// What a column's values number, where its head is such as "Run no."
    pub(super) fn counted_by(words: &LabelWords) -> Option<Self> {
        if words.numbered.is_some() || words.unit.is_some() {
            return None;
        }
        if words.has_any("point run trial test reading")
            && words.has_only("point run trial test reading flow number")
        {
            return Some(Self::Point);
        }

        let is_flows_number = words.has_pair("flow", "number") && words.has_only("flow number");
        (is_flows_number || words.has_only("outlet butt number item line")).then_some(Self::Outlet)
    }
}

/// The count in a heading that says no more than how many outlets were open.
pub fn outlets_open(words: &LabelWords) -> Option<u16> {
    let counting = "one single two both three four five six outlet outlets nozzles streams hose \
        flowing with test";
    if !words.has_any("outlet outlets nozzles streams") || !words.has_only(counting) {
        return None;
    }

    // "Outlet four" is one outlet.
    let last_word = words.text.trim_end_matches(':').rsplit(' ').next();
    let is_a_name = !words.has_any("outlets nozzles streams")
        && last_word
            .and_then(counts::in_digits)
            .is_some_and(|count| count != "1");

    match &words.numbered {
        Some((before, count)) if before != "test" => {
            let comes_first = before.is_empty() || before == "with";
            (comes_first && !words.is_ordinal()).then_some(*count)
        }
        _ if is_a_name => None,
        _ => {
            let is_said = |wordings: &[&str]| wordings.iter().any(|word| words.has_any(word));
            let (digits, _) = COUNTS.iter().find(|(_, wordings)| is_said(wordings))?;
            digits.parse().ok()
        }
    }
}

pub fn names_outlet(words: &LabelWords) -> bool {
    let naming = format!("outlet butt number hydrant flow flowing {OUTLET_NAMES}");
    words.has_any("outlet butt") && words.has_only(&naming)
}
