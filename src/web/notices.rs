//! Findings, failures and notes as the page words them. Its users have no flags to give.

use serde::Serialize;

use crate::documents::hint_for_reader;
use crate::jobs::Outcome;
use crate::rules::Finding;
use crate::support::failure::Failure;
use crate::support::words;

/// For each flag that a hint may name, what does the same on the page.
const IN_PLACE_OF: [(&[&str], &str); 7] = [
    (
        &["--match-ids"],
        "If they are one hydrant, tick “Match ids that look alike”.",
    ),
    (
        &["--column", "--cell"],
        "To say what a column or a cell holds, click it under “As read”.",
    ),
    (
        &["--units", "--date-order", "--decimal"],
        "You can choose that in Settings.",
    ),
    (
        &["`flowcert calc`", "`flowcert init`"],
        "You can type the readings in instead.",
    ),
    (&["--trust"], "Add their certificates under “Policy”."),
    (
        &["--config", "[policy]"],
        "You can change that under “Policy”, or in Settings.",
    ),
    (
        &["FLOWCERT_KEY_PASSWORD"],
        "Type the key's password, and try again.",
    ),
];

#[derive(Serialize)]
pub struct Notice {
    /// "error", "warning" or "note".
    pub severity: &'static str,
    pub place: String,
    pub message: String,
    pub hint: String,
    /// Where its place leads.
    pub link: Option<String>,
}

impl Notice {
    pub fn of_finding(finding: &Finding) -> Self {
        Self {
            severity: finding.severity.name(),
            place: String::new(),
            message: finding.message.clone(),
            hint: for_the_page(&finding.hint),
            link: None,
        }
    }

    pub fn of_failure(failure: &Failure) -> Self {
        let is_a_flag = failure.place.starts_with("--");
        Self {
            severity: "error",
            place: if is_a_flag {
                String::new()
            } else {
                failure.place.clone()
            },
            message: failure.message.clone(),
            hint: for_the_page(&failure.hint),
            link: None,
        }
    }

    pub fn of_note(note: &str) -> Self {
        Self {
            severity: "note",
            place: String::new(),
            message: for_the_page(note),
            hint: String::new(),
            link: None,
        }
    }

    /// Keeps the first of a long list, and says how many more there are.
    pub fn cut_short(notices: &mut Vec<Self>, most: usize) {
        if notices.len() > most {
            let rest = words::number(notices.len() - most);
            notices.truncate(most);
            notices.push(Self::of_note(&format!("This list leaves out {rest} more.")));
        }
    }

    /// What an outcome says that is about no one test.
    pub fn all_of(outcome: &Outcome) -> Vec<Self> {
        let failures = outcome.failures.iter().map(Self::of_failure);
        failures
            .chain(outcome.notes.iter().map(|note| Self::of_note(note)))
            .collect()
    }
}

fn for_the_page(hint: &str) -> String {
    let mut sentences = Vec::new();
    if !hint.contains("FLOWCERT_") {
        sentences.push(hint_for_reader(hint));
    }
    for (flags, instead) in IN_PLACE_OF {
        if flags.iter().any(|flag| hint.contains(flag)) {
            sentences.push(instead.to_owned());
        }
    }
    sentences.join(" ").trim().to_owned()
}
