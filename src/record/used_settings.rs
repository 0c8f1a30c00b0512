//! The settings that shaped a test's results, as the record holds them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::unknown::Unknowns;
use crate::hydraulics::{DesignPolicy, FireFlowPolicy, Method};
use crate::model::units::Pressure;
use crate::rules::{self, Level, Policy, Rule};
use crate::settings::Settings;

#[derive(Serialize)]
pub struct UsedSettings {
    pub method: Method,
    pub design: DesignPolicy,
    /// Left out where it is the usual one, so that it changes no earlier identifier.
    #[serde(skip_serializing_if = "Option::is_none")]
    fire_flow: Option<FireFlowPolicy>,
    pub policy: UsedPolicy,
    rules: BTreeMap<String, Level>,
}

#[derive(Serialize, Deserialize)]
pub struct UsedPolicy {
    name: Option<String>,
    pub minimum_drop_percent: f64,
    minimum_margin_psi: Pressure,
    max_age_days: u32,
    retest_years: u8,
    require: Vec<String>,
}

impl UsedPolicy {
    fn of(policy: &Policy) -> Self {
        Self {
            name: policy.name.clone(),
            minimum_drop_percent: policy.minimum_drop_percent,
            minimum_margin_psi: policy.minimum_margin,
            max_age_days: policy.max_age_days,
            retest_years: policy.retest_years,
            require: policy
                .require
                .iter()
                .map(|field| field.name().to_owned())
                .collect(),
        }
    }
}

impl UsedSettings {
    pub(super) fn of(settings: &Settings) -> Self {
        let levels = settings.policy.levels.iter();
        Self {
            method: settings.method,
            design: settings.design,
            fire_flow: unless_usual(settings.design.fire_flow),
            policy: UsedPolicy::of(&settings.policy),
            rules: levels
                .map(|(rule, level)| (rule.to_string(), *level))
                .collect(),
        }
    }

    /// A setting that is absent or not understood is taken to be the usual one.
    pub(super) fn read(json: &Json, unknowns: &mut Unknowns) -> Self {
        unknowns.other_keys(json, &["method", "design", "fire_flow", "policy", "rules"]);

        let mut levels = BTreeMap::new();
        for (name, _) in json["rules"].as_object().into_iter().flatten() {
            if rules::named(name).is_none() {
                unknowns.note("rule", name);
            } else if let Some(level) = unknowns.value(&json["rules"], name) {
                levels.insert(name.clone(), level);
            }
        }

        let fire_flow = unknowns.overlay(FireFlowPolicy::default(), &json["fire_flow"]);
        Self {
            method: unknowns.overlay(Method::default(), &json["method"]),
            design: DesignPolicy {
                fire_flow,
                ..unknowns.overlay(DesignPolicy::default(), &json["design"])
            },
            fire_flow: unless_usual(fire_flow),
            policy: unknowns.overlay(UsedPolicy::of(&Policy::default()), &json["policy"]),
            rules: levels,
        }
    }

    /// The levels that were set, leaving out any rule that this release does not have.
    pub fn levels(&self) -> BTreeMap<&'static Rule, Level> {
        let mut levels = BTreeMap::new();
        for (name, level) in &self.rules {
            if let Some(rule) = rules::named(name) {
                levels.insert(rule, *level);
            }
        }
        levels
    }
}

fn unless_usual(policy: FireFlowPolicy) -> Option<FireFlowPolicy> {
    (policy != FireFlowPolicy::default()).then_some(policy)
}
