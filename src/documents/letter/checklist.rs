//! A test's checklist, which says how it fared on each topic.

use serde::Serialize;

use crate::model::Shape;
use crate::rules::{Assessed, Finding, Topic};

const TOPICS: [(Topic, &str); 9] = [
    (Topic::Readings, "Readings can be computed"),
    (Topic::Record, "Record is complete"),
    (Topic::Quality, "Quality of the test"),
    (Topic::Figures, "Stated figures agree"),
    (Topic::FireFlow, "Needed fire flow"),
    (Topic::Demand, "Sprinkler demand"),
    (Topic::Dates, "Age and calibration"),
    (Topic::Documents, "Documents agree"),
    (Topic::Signature, "Signature"),
];

#[derive(Serialize)]
pub struct ChecklistLine {
    name: &'static str,
    /// "passed", "note", "failed" or "not checked".
    state: &'static str,
}

pub fn of_test(assessed: &Assessed, is_strict: bool) -> Vec<ChecklistLine> {
    let mut lines = Vec::with_capacity(TOPICS.len());
    for (topic, name) in TOPICS {
        let state = state(assessed, topic, is_strict);
        lines.push(ChecklistLine { name, state });
    }
    lines
}

fn state(assessed: &Assessed, topic: Topic, is_strict: bool) -> &'static str {
    let mut has_note = false;
    for finding in &assessed.findings {
        if topic_of(finding) != topic {
            continue;
        }
        if finding.fails(is_strict) {
            return "failed";
        }
        has_note = true;
    }

    if has_note {
        "note"
    } else if could_be_checked(assessed, topic) {
        "passed"
    } else {
        "not checked"
    }
}

/// A finding that stops the computation counts against the readings, whatever its rule's topic.
fn topic_of(finding: &Finding) -> Topic {
    if finding.blocks {
        Topic::Readings
    } else {
        finding.rule.topic
    }
}

/// Whether the test has what a topic's rules look at. If not, a lack of findings is no pass.
fn could_be_checked(assessed: &Assessed, topic: Topic) -> bool {
    let exhibits = &assessed.test.exhibits;
    let design = assessed
        .rating
        .as_ref()
        .and_then(|rating| rating.design.as_ref());
    match topic {
        Topic::FireFlow => design.is_some_and(|design| design.fire_flow.is_some()),
        Topic::Demand => design.is_some_and(|design| design.demand.is_some()),
        Topic::Readings | Topic::Record => true,
        Topic::Quality => assessed.rating.is_some(),
        Topic::Figures => !assessed.comparisons.is_empty(),
        Topic::Dates => assessed.test.date().is_some(),
        Topic::Documents => !exhibits.is_empty() && assessed.test.source.shape != Shape::Page,
        Topic::Signature => exhibits
            .iter()
            .any(|exhibit| !exhibit.signatures.is_empty()),
    }
}
