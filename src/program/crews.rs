//! Shares out the tests that need correcting among the crews that made them.

use std::cmp::Reverse;

use crate::model::{Field, Replaced};
use crate::rules::{Assessed, Finding, Topic};
use crate::support::{group, words};

/// Where testers are typed freely there may be hundreds. The smallest share a workbook.
const MOST_CREWS: usize = 50;

pub struct Crew<'a> {
    pub name: &'a str,
    /// In order of their places.
    pub tests: Vec<&'a Assessed>,
}

/// Whether a crew could answer it. A column that a whole sheet lacks is for the office to supply. A
/// supply that falls short, and a cap that is due for paint, are no fault of the readings.
pub fn is_for_the_crew(finding: &Finding) -> bool {
    let is_the_offices = finding.is_shared && !finding.blocks;
    let is_of_the_supply = matches!(finding.rule.topic, Topic::FireFlow | Topic::Demand);
    let is_of_the_cap = finding.rule.topic == Topic::Figures && finding.field == Some(Field::Class);
    !is_the_offices && !is_of_the_supply && !is_of_the_cap
}

/// The number of the round of corrections that follows those among these tests.
pub fn next_round(tests: &[Assessed]) -> u16 {
    let rounds = tests
        .iter()
        .filter_map(|row| Some(Replaced::by(&row.test)?.round));
    rounds.max().unwrap_or(0).saturating_add(1)
}

/// In order of name. Only those with something to correct.
pub fn crews(tests: &[Assessed]) -> Vec<Crew<'_>> {
    let mut faulty: Vec<&Assessed> = tests
        .iter()
        .filter(|row| row.findings.iter().any(is_for_the_crew))
        .collect();
    faulty.sort_by_key(|row| &row.test.source.file);

    let key = |row: &&Assessed| {
        let mut key = tester(row).to_lowercase();
        key.retain(char::is_alphanumeric);
        Some(key)
    };
    let mut crews: Vec<Crew> = group::by_key(faulty, key)
        .into_iter()
        .map(|tests| Crew {
            name: tester(tests[0]),
            tests,
        })
        .collect();

    if crews.len() > MOST_CREWS {
        crews.sort_by_key(|crew| Reverse(crew.tests.len()));
        let tests = crews
            .drain(MOST_CREWS - 1..)
            .flat_map(|crew| crew.tests)
            .collect();
        crews.push(Crew {
            name: "Other testers",
            tests,
        });
    }
    crews.sort_by(|one, other| words::natural_order(one.name, other.name));
    crews
}

fn tester(row: &Assessed) -> &str {
    row.test.particulars.tester.text().unwrap_or("No tester")
}
