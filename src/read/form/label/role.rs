//! Which of a test's hydrants a label or a heading speaks of.

use super::words::LabelWords;

const OF_THE_GAUGE: &str = "residual static gauge gauged pressure monitor monitoring monitored \
    logger recorder transducer observation observed read reading reference control cap";

const BESIDE_A_ROLE: &str = "data information side point location asset id";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HydrantRole {
    Gauge,
    Flow,
}

impl HydrantRole {
    pub(super) fn of(words: &LabelWords) -> Option<Self> {
        if words.has_any("hydrant hydrants plug") {
            return Self::of_a_hydrant(words);
        }
        if words.unit.is_some() {
            return None;
        }
        Self::by_itself(words)
    }

    fn of_a_hydrant(words: &LabelWords) -> Option<Self> {
        if says_not_flowed(words) {
            return Some(Self::Gauge);
        }
        if says_flowed(words) {
            return Some(Self::Flow);
        }
        let is_gauged =
            words.has_any(OF_THE_GAUGE) || words.has_pair("test tested", "hydrant plug");
        is_gauged.then_some(Self::Gauge)
    }

    /// A column or a panel may be headed by the role alone.
    fn by_itself(words: &LabelWords) -> Option<Self> {
        if says_not_flowed(words) && words.has_only("non not no number flow flowing pressure") {
            return Some(Self::Gauge);
        }
        if words.has_any("flow flowing discharge")
            && words.has_only(&format!(
                "flow flowing discharge pitot outlet {BESIDE_A_ROLE}"
            ))
        {
            return Some(Self::Flow);
        }

        let alone = format!("residual static gauge gauged pressure test monitor {BESIDE_A_ROLE}");
        (words.has_any(OF_THE_GAUGE) && words.has_only(&alone)).then_some(Self::Gauge)
    }
}

/// The order matters: "hydrant flow" is a quantity, and "hydrant flow test" a title.
fn says_flowed(words: &LabelWords) -> bool {
    let has_the_meter = words.has_typed("meter diffuser pitot") && words.has_any("on at from");
    let is_flowed_from =
        words.has_pair("flow", "at from") && !words.is_at_20 && !words.has_any("available");
    let follows_its_number = words.has_pair("number id", "flow flowing")
        && words.has_only("hydrant number id flow flowing");

    // "Used" is as good as "flowed", except in "Hydrant used for the static".
    let is_used_for_gauging = words.has_typed("used") && words.has_any("static residual pressure");
    let was_flowed = words.has_pair("hydrant hydrants plug was", "flowing")
        || words.has_pair("was", "opened discharged")
        || words.has_pair("drawn", "from");

    words.has_pair(
        "flow flowing discharge discharging pitot",
        "hydrant hydrants plug",
    ) || (was_flowed && !is_used_for_gauging)
        || has_the_meter
        || is_flowed_from
        || follows_its_number
        || words.text.to_lowercase().ends_with("(flow)")
}

fn says_not_flowed(words: &LabelWords) -> bool {
    let is_short_for_number = words.text.to_lowercase().contains("no.");
    words.has_pair("non not", "flow flowing")
        || (words.has_pair("no", "flow flowing") && !is_short_for_number)
}
