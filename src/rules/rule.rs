//! What a rule is: its name, its words, and how much it counts.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use serde::{Deserialize, Serialize, Serializer};

/// Each rule is one `static` of this type, and code refers to a rule by that static. The name is
/// only for people, settings and JSON.
#[derive(Debug)]
pub struct Rule {
    pub name: &'static str,
    /// The fault in a few words.
    pub summary: &'static str,
    /// What it checks and why that matters, as the manual and `flowcert rules` give it.
    pub explanation: &'static str,
    /// What a warning means for the result, for a client who cannot act on its hint. It is empty
    /// where the message says all.
    pub consequence: &'static str,
    pub level: Level,
    pub level_in_review: Level,
    pub scope: Scope,
    pub topic: Topic,
    /// The limit that it reports as not met, which a policy can make binding.
    pub limit: Option<PolicyLimit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    Off,
    Warning,
    Error,
}

/// Where a rule applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Everywhere, and no setting changes it, since it decides whether a test can be computed.
    Fixed,
    /// Wherever a test is kept on record, which is everywhere but `calc`.
    Completeness,
    Any,
    Review,
    Summary,
}

/// The line of a review letter's checklist that a rule's findings count against.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    /// Whether the test can be computed. Any finding that blocks it counts here instead.
    Readings,
    Record,
    Quality,
    Figures,
    Dates,
    Documents,
    Signature,
    FireFlow,
    Demand,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PolicyLimit {
    Drop,
    Age,
    FireFlow,
    /// With the policy's margin.
    Demand,
}

impl PolicyLimit {
    pub const ALL: [Self; 4] = [Self::Drop, Self::Age, Self::FireFlow, Self::Demand];
}

/// What tests are being assessed for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Check,
    Calc,
    Review,
}

/// The common kinds of rule. A rule gives its own words, and takes the rest from one of these.
impl Rule {
    pub(super) const WARNING: Self = Self {
        name: "",
        summary: "",
        explanation: "",
        consequence: "",
        level: Level::Warning,
        level_in_review: Level::Warning,
        scope: Scope::Any,
        topic: Topic::Quality,
        limit: None,
    };

    pub(super) const ERROR: Self = Self {
        level: Level::Error,
        level_in_review: Level::Error,
        topic: Topic::Record,
        ..Self::WARNING
    };

    pub(super) const FIXED: Self = Self {
        scope: Scope::Fixed,
        ..Self::ERROR
    };

    pub(super) const REQUIRED: Self = Self {
        scope: Scope::Completeness,
        ..Self::ERROR
    };

    pub(super) const REVIEW_ERROR: Self = Self {
        level: Level::Off,
        scope: Scope::Review,
        topic: Topic::Signature,
        ..Self::ERROR
    };
}

impl Rule {
    /// Its level where no setting names it.
    pub fn usual_level(&self, mode: Mode) -> Level {
        match mode {
            Mode::Review => self.level_in_review,
            Mode::Check | Mode::Calc => self.level,
        }
    }

    pub(super) fn applies_in(&self, mode: Mode) -> bool {
        match self.scope {
            Scope::Fixed | Scope::Any => true,
            Scope::Completeness => mode != Mode::Calc,
            Scope::Review => mode == Mode::Review,
            Scope::Summary => mode == Mode::Check,
        }
    }

    /// "warning; error in review"
    pub fn default_levels(&self) -> String {
        let usual = self.level.name();
        let in_review = self.level_in_review.name();

        match self.scope {
            Scope::Fixed => "error, fixed".into(),
            Scope::Review => format!("{in_review}, review only"),
            Scope::Summary => format!("{usual}, summary only"),
            _ if usual == in_review => usual.into(),
            _ => format!("{usual}; {in_review} in review"),
        }
    }
}

impl Level {
    pub fn name(self) -> &'static str {
        match self {
            Self::Off => "off",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }

    /// What setting a rule to this level does to it, where that is less than usual.
    pub fn lowering(self) -> &'static str {
        if self == Self::Off {
            "turned off"
        } else {
            "turned down to a warning"
        }
    }
}

// No two rules share a name, so the name stands for the rule in comparisons and in output.

impl PartialEq for Rule {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Rule {}

impl PartialOrd for Rule {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Rule {
    fn cmp(&self, other: &Self) -> Ordering {
        self.name.cmp(other.name)
    }
}

impl Hash for Rule {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name)
    }
}

impl Serialize for Rule {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name)
    }
}
