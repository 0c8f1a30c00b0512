//! Everything that a test is judged by.

use std::collections::BTreeMap;

use jiff::civil::Date;

use super::{Level, Mode, PolicyLimit, Rule};
use crate::hydraulics::{DesignPolicy, Method};
use crate::model::Field;
use crate::model::units::{Pressure, System};
use crate::typeset::fonts::Fonts;

/// The `[policy]` and `[rules]` settings.
#[derive(Clone, Debug, PartialEq)]
pub struct Policy {
    /// Whose policy it is, for the page to say.
    pub name: Option<String>,
    pub minimum_drop_percent: f64,
    /// How far the supply must stand above a sprinkler demand.
    pub minimum_margin: Pressure,
    pub max_age_days: u32,
    pub retest_years: u8,
    /// Fields that every test must have, besides the usual ones.
    pub require: Vec<Field>,
    /// Whether a limit that is not met makes a package deficient.
    pub is_binding: bool,
    /// The limits that the settings give, and do not just leave at their usual values.
    pub written: Vec<PolicyLimit>,
    /// Only the rules that the settings name.
    pub levels: BTreeMap<&'static Rule, Level>,
}

impl Default for Policy {
    fn default() -> Self {
        Self {
            name: None,
            minimum_drop_percent: 10.0,
            minimum_margin: Pressure(0.0),
            max_age_days: 365,
            retest_years: 5,
            require: Vec::new(),
            is_binding: false,
            written: Vec::new(),
            levels: BTreeMap::new(),
        }
    }
}

impl Policy {
    /// The rules that are set below their usual level, each with the level that it is set to.
    pub fn turned_down(&self, mode: Mode) -> Vec<(&'static Rule, Level)> {
        let mut lowered = Vec::new();
        for (&rule, &level) in &self.levels {
            if level < rule.usual_level(mode) {
                lowered.push((rule, level));
            }
        }
        lowered
    }

    /// Whether `binding` makes a rule an error in a review. A level under `[rules]` outranks it.
    pub fn could_bind(&self, rule: &Rule) -> bool {
        let is_in_force = match rule.limit {
            Some(PolicyLimit::FireFlow | PolicyLimit::Demand) => true,
            Some(limit) => self.written.contains(&limit),
            None => false,
        };
        is_in_force && !self.levels.contains_key(rule)
    }

    pub fn retest_due(&self, tested: Date) -> Date {
        tested.saturating_add(jiff::Span::new().years(self.retest_years))
    }
}

#[derive(Clone, Copy)]
pub struct Criteria<'a> {
    pub mode: Mode,
    pub method: &'a Method,
    pub design: &'a DesignPolicy,
    pub policy: &'a Policy,
    /// The units of messages.
    pub units: System,
    /// The units that figures were read in where they named none.
    pub input_units: System,
    pub today: Date,
    pub fonts: &'a Fonts,
    /// Who is about to sign.
    pub signer: Option<&'a str>,
}

impl Criteria<'_> {
    pub fn level(&self, rule: &Rule) -> Level {
        if !rule.applies_in(self.mode) {
            return Level::Off;
        }
        match self.policy.levels.get(rule) {
            Some(level) => *level,
            None if self.mode == Mode::Review
                && self.policy.is_binding
                && self.policy.could_bind(rule) =>
            {
                Level::Error
            }
            None => rule.usual_level(self.mode),
        }
    }
}
