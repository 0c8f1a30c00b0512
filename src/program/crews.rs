//! Shares out the tests that need correcting among the crews that made them.

use std::cmp::Reverse;

use crate::model::{Field, Replaced};
use crate::rules::{Assessed, Finding, Topic};
use crate::support::{group, order};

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
    let is_faulty = |row: &&Assessed| row.findings.iter().any(is_for_the_crew);
    let mut faulty = Vec::from_iter(tests.iter().filter(is_faulty));
    faulty.sort_by_key(|row| &row.test.source.file);

    let mut crews = Vec::new();
    for tests in group::by_key(faulty, |row| Some(crew_key(tester(row)))) {
        let name = tester(tests[0]);
        crews.push(Crew { name, tests });
    }

    if crews.len() > MOST_CREWS {
        crews.sort_by_key(|crew| Reverse(crew.tests.len()));
        let smallest = crews.drain(MOST_CREWS - 1..);
        let tests = smallest.flat_map(|crew| crew.tests).collect();
        crews.push(Crew {
            name: "Other testers",
            tests,
        });
    }

    crews.sort_by(|one, other| order::natural(one.name, other.name));
    crews
}

/// "Crew 1" and "crew-1" are one crew.
fn crew_key(name: &str) -> String {
    let mut key = name.to_lowercase();
    key.retain(char::is_alphanumeric);
    key
}

fn tester(row: &Assessed) -> &str {
    row.test.particulars.tester.text().unwrap_or("No tester")
}
