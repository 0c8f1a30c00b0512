//! Findings as a page gives them.

use serde::Serialize;

use crate::rules::{Finding, Rule, Severity};
use crate::support::{group, words};

const MOST_CELLS_NAMED: usize = 6;

#[derive(Serialize)]
pub struct FindingView<'a> {
    rule: &'static Rule,
    severity: Severity,
    message: &'a str,
    hint: String,
    /// "F2 and F3"
    cells: Option<String>,
    /// In words for a client, who reads a finished report and has no worksheet to correct.
    for_client: String,
}

impl<'a> FindingView<'a> {
    /// Findings in the same words become one, with all their cells.
    pub fn all_of(findings: &'a [Finding]) -> Vec<Self> {
        let groups = group::by_key(findings, |&finding| Some(&finding.message));
        groups.iter().map(|alike| Self::of(alike)).collect()
    }

    fn of(alike: &[&'a Finding]) -> Self {
        let first = alike[0];
        let cells = alike.iter().filter_map(|finding| finding.cell);
        let cells = words::list(cells, MOST_CELLS_NAMED);

        Self {
            rule: first.rule,
            severity: first.severity,
            message: &first.message,
            hint: hint_for_reader(&first.hint),
            cells: (!cells.is_empty()).then_some(cells),
            for_client: for_client(first),
        }
    }
}

fn for_client(finding: &Finding) -> String {
    if finding.is_absence
        && let Some(field) = finding.field
    {
        return format!("No {} was recorded.", field.label());
    }
    format!("{} {}", finding.message, finding.rule.consequence)
        .trim_end()
        .into()
}

/// A hint without its sentences on how to run the program, which a page's reader cannot act on.
pub fn hint_for_reader(hint: &str) -> String {
    let mut kept = String::new();
    for sentence in hint.split_inclusive(". ") {
        let names_flag = sentence.contains("--") || sentence.contains("`flowcert ");
        let names_settings_table = sentence.contains('[');
        if !names_flag && !names_settings_table {
            kept += sentence;
        }
    }

    kept.truncate(kept.trim_end().len());
    kept
}
