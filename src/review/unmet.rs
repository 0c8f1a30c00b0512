//! The limits that a package does not meet, and that do not count against it.

use crate::model::units::Pressure;
use crate::rules::{Assessed, Criteria, Finding, PolicyLimit};
use crate::support::{order, words};

pub fn unmet_limits(tests: &[Assessed], criteria: &Criteria) -> Vec<UnmetLimit> {
    let mut unmet = Vec::new();

    for limit in PolicyLimit::ALL {
        let mut names = Vec::new();
        let mut could_bind = false;
        for assessed in tests {
            let is_of_it =
                |finding: &&Finding| finding.rule.limit == Some(limit) && !finding.is_error();
            if let Some(finding) = assessed.findings.iter().find(is_of_it) {
                names.push(assessed.test.name());
                could_bind = criteria.policy.could_bind(finding.rule);
            }
        }
        names.sort_by(|one, other| order::natural(one, other));

        if !names.is_empty() {
            unmet.push(UnmetLimit {
                words: in_words(limit, criteria),
                tests: names,
                could_bind,
            });
        }
    }
    unmet
}

pub struct UnmetLimit {
    words: String,
    /// The names of the tests that do not meet it.
    tests: Vec<String>,
    /// Whether `binding` would make it an error.
    pub could_bind: bool,
}

impl UnmetLimit {
    /// "the minimum drop of 25% (H-1 and H-2)"
    pub fn describe(&self) -> String {
        format!("{} ({})", self.words, words::list(&self.tests, 6))
    }
}

fn in_words(limit: PolicyLimit, criteria: &Criteria) -> String {
    let policy = criteria.policy;
    match limit {
        PolicyLimit::Drop => format!(
            "the minimum drop of {}",
            words::percent(policy.minimum_drop_percent)
        ),
        PolicyLimit::Age => format!(
            "the age limit of {}",
            words::count(policy.max_age_days as usize, "day")
        ),
        PolicyLimit::FireFlow => "the needed fire flow".into(),
        PolicyLimit::Demand if policy.minimum_margin == Pressure(0.0) => {
            "the sprinkler demand".into()
        }
        PolicyLimit::Demand => format!(
            "the sprinkler demand with a margin of {}",
            criteria.units.brief(policy.minimum_margin)
        ),
    }
}
