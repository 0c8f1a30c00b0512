//! A review: each test with its verdict, and then the package's.

use anstyle::Style;

use super::Screen;
use super::style::{BAD, BOLD, DIM, GOOD, PLAIN};
use crate::documents;
use crate::jobs::{Judgment, Outcome};
use crate::model::units::System;
use crate::model::{Exhibit, FlowTest, Shape};
use crate::review::Verdict;
use crate::rules::Assessed;
use crate::support::words;

/// Past this many tests, findings are grouped by rule and not by test.
const MOST_IN_FULL: usize = 40;

struct JudgedTest<'a> {
    assessed: &'a Assessed,
    verdict: Verdict,
}

impl Screen {
    pub fn review(&mut self, outcome: &Outcome) {
        let Some(judgment) = &outcome.judgment else {
            return;
        };
        let mut judged = Vec::new();
        for assessed in &outcome.tests {
            if let Some(verdict) = Verdict::of_test(assessed, outcome.is_strict) {
                judged.push(JudgedTest { assessed, verdict });
            }
        }

        self.accounts_in_brief(outcome);
        if judged.len() <= MOST_IN_FULL || self.printing.all {
            for test in &judged {
                self.judged_test(test, outcome.units);
            }
            self.file_findings(&outcome.findings);
        } else {
            self.findings(outcome);
            self.deficient_names(&judged);
        }
        self.signatures("", &judgment.strays);
        self.gap();

        self.not_judged(outcome);
        self.notes(outcome);
        self.styled(&[
            (BOLD, "The package is "),
            (style(judgment.verdict), judgment.verdict.name()),
            (PLAIN, &counts(&judged, judgment, outcome)),
            (PLAIN, "."),
        ]);
        for letter in &outcome.written {
            self.line(&format!("Wrote the letter {letter}."));
        }
    }

    fn judged_test(&mut self, &JudgedTest { assessed, verdict }: &JudgedTest, units: System) {
        let test = &assessed.test;
        self.styled(&[
            (BOLD, &title(test)),
            (PLAIN, ": "),
            (style(verdict), verdict.name()),
        ]);
        self.styled(&[(DIM, &format!("  From {}", words::list(sources(test), 6)))]);

        if let Some(rated) = assessed.rated() {
            self.line(&format!("  {}", documents::in_a_line(rated, units)));
        }
        self.points("  ", assessed, units);
        self.comparisons("  ", assessed, units);
        self.signatures("  ", &test.exhibits);

        let findings = assessed.findings.iter();
        for finding in findings.filter(|finding| !finding.is_shared) {
            let mut place = Vec::new();
            // The title above is not printed then, so each finding must name its test.
            if self.printing.quiet {
                place.push(test.place());
            }
            if let Some(cell) = finding.cell {
                place.push(cell.to_string());
            }
            self.finding("  ", finding, &place.join(" "));
        }
        self.gap();
    }

    fn deficient_names(&mut self, judged: &[JudgedTest]) {
        let deficient = judged
            .iter()
            .filter(|test| test.verdict == Verdict::Deficient);
        let names = words::list(deficient.map(|test| test.assessed.test.name()), 30);
        if !names.is_empty() {
            self.paragraph("", &format!("Deficient: {names}."));
        }
    }

    fn signatures(&mut self, indent: &str, exhibits: &[Exhibit]) {
        for sentence in exhibits.iter().flat_map(Exhibit::describe_signatures) {
            self.line(&format!("{indent}{sentence}"));
        }
    }

    fn not_judged(&mut self, outcome: &Outcome) {
        if outcome.passed_over.is_empty() {
            return;
        }

        self.styled(&[(BOLD, "Not judged")]);
        for file in &outcome.passed_over {
            self.line(&format!("  {}: {}", file.file, file.reason));
        }
        self.gap();
    }
}

fn style(verdict: Verdict) -> Style {
    match verdict {
        Verdict::Acceptable => GOOD,
        Verdict::Deficient => BAD,
    }
}

/// "FT-1, hydrant H-101, May 14, 2026"
fn title(test: &FlowTest) -> String {
    let mut parts = vec![test.name()];
    // With no id, the name is the hydrant already.
    if let (Some(_), Some(hydrant)) = (test.id(), test.hydrant()) {
        parts.push(format!("hydrant {hydrant}"));
    }
    if let Some(date) = test.date() {
        parts.push(words::long_date(date));
    }
    parts.join(", ")
}

/// Each PDF and worksheet row that the test was found in.
fn sources(test: &FlowTest) -> Vec<String> {
    let mut sources: Vec<String> = test
        .exhibits
        .iter()
        .map(|exhibit| exhibit.file.clone())
        .collect();
    if test.source.shape == Shape::Page {
        sources.retain(|file| *file != test.source.file);
    }
    if test.source.shape != Shape::Record {
        sources.push(test.place());
    }
    sources.extend(test.also_in.iter().cloned());
    sources
}

/// ": 1 of 6 tests acceptable, 1 file not judged"
fn counts(judged: &[JudgedTest], judgment: &Judgment, outcome: &Outcome) -> String {
    let acceptable = judged
        .iter()
        .filter(|test| test.verdict == Verdict::Acceptable)
        .count();
    let mut text = format!(
        ": {} of {} acceptable",
        words::number(acceptable),
        words::count(judged.len(), "test")
    );

    let mut add = |count: usize, noun: &str, what: &str| {
        if count > 0 {
            text += &format!(", {} {what}", words::count(count, noun));
        }
    };
    add(
        judgment.strays.len(),
        "PDF",
        "with no readings to recompute",
    );
    add(outcome.tests.len() - judged.len(), "row", "untested");
    add(outcome.passed_over.len(), "file", "not judged");
    text
}
