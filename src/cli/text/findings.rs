//! Findings: each in full where they are few, and like ones together where they are many.

use anstyle::Style;

use super::Screen;
use super::style::{BAD, BOLD, DIM, DOUBTFUL, PLAIN};
use crate::jobs::Outcome;
use crate::model::{FlowTest, Shape};
use crate::rules::{FileFinding, Finding, Rule, Severity};
use crate::support::{group, names, words};

/// Up to this many findings are all given in full.
const FEW: usize = 20;
/// A group names this many places besides its first.
const MOST_PLACES: usize = 8;

/// A finding with the test that it is about.
struct TestFinding<'a> {
    test: &'a FlowTest,
    finding: &'a Finding,
}

impl TestFinding<'_> {
    /// Findings with one key are alike. Errors sort first, and among them those that block.
    fn key(&self) -> (Severity, bool, &'static Rule) {
        (
            self.finding.severity,
            !self.finding.blocks,
            self.finding.rule,
        )
    }

    /// "tests.csv F2 (FT-1)"
    fn place(&self) -> String {
        let test = self.test;
        let place = match self.finding.cell {
            Some(cell) => format!("{} {cell}", test.source.place()),
            None => test.place(),
        };

        match test.id().or(test.hydrant()) {
            Some(name) if test.source.shape != Shape::Flags => {
                format!("{place} ({})", words::shortened(name, 40))
            }
            _ => place,
        }
    }

    /// Its place, without the file where that was just named.
    fn place_after(&self, first: &Self) -> String {
        if self.test.source.place() != first.test.source.place() {
            return self.place();
        }
        match self.finding.cell {
            Some(cell) => cell.to_string(),
            None => self.test.row_or_page(),
        }
    }
}

impl Screen {
    fn is_shown(&self, finding: &Finding) -> bool {
        !self.printing.quiet || finding.fails(self.printing.strict)
    }

    /// The place may be empty.
    pub fn finding(&mut self, indent: &str, finding: &Finding, place: &str) {
        self.finding_with_suffix(indent, finding, place, "");
    }

    fn finding_with_suffix(&mut self, indent: &str, finding: &Finding, place: &str, suffix: &str) {
        if !self.is_shown(finding) {
            return;
        }

        let place = if place.is_empty() {
            String::new()
        } else {
            format!(" {place}")
        };
        self.urgent(&[
            (PLAIN, indent),
            (style(finding), &label(finding)),
            (BOLD, &place),
            (PLAIN, ": "),
            (PLAIN, &finding.message),
            (PLAIN, suffix),
        ]);
        self.urgent(&[(PLAIN, indent), (PLAIN, "  "), (DIM, &finding.hint)]);
    }

    /// A fault that several files have is said once, unless `--all` was given.
    pub fn file_findings(&mut self, findings: &[FileFinding]) {
        let is_grouped = !self.printing.all;

        for alike in group::by_key(findings, |&of_file| {
            is_grouped.then_some(&of_file.finding.message)
        }) {
            let places = words::list(alike.iter().map(|of_file| file_place(of_file)), 3);
            let tests: usize = alike.iter().map(|of_file| of_file.tests).sum();
            let reach = if tests > 1 {
                format!(" ({})", words::count(tests, "test"))
            } else {
                String::new()
            };
            self.finding_with_suffix("", &alike[0].finding, &places, &reach);
        }
    }

    pub fn findings(&mut self, outcome: &Outcome) {
        self.file_findings(&outcome.findings);

        let mut shown = Vec::new();
        for assessed in &outcome.tests {
            for finding in &assessed.findings {
                if !finding.is_shared && self.is_shown(finding) {
                    shown.push(TestFinding {
                        test: &assessed.test,
                        finding,
                    });
                }
            }
        }

        if shown.len() <= FEW || self.printing.all {
            for one in &shown {
                self.finding("", one.finding, &one.place());
            }
        } else {
            shown.sort_by_key(TestFinding::key);
            for alike in shown.chunk_by(|one, other| one.key() == other.key()) {
                self.like_findings(alike);
            }
            self.styled(&[(DIM, "Like findings are grouped; --all lists each one.")]);
        }
        self.gap();
    }

    /// The first in full, and where the others are.
    fn like_findings(&mut self, alike: &[TestFinding]) {
        let Some((first, others)) = alike.split_first() else {
            return;
        };
        let finding = first.finding;
        if others.is_empty() {
            self.finding("", finding, &first.place());
            return;
        }

        let tests = alike
            .chunk_by(|one, other| std::ptr::eq(one.test, other.test))
            .count();
        let summary = format!(" {}: {}", finding.rule.summary, words::count(tests, "test"));
        self.urgent(&[(style(finding), &label(finding)), (BOLD, &summary)]);
        self.urgent(&[(PLAIN, &format!("  {}: {}", first.place(), finding.message))]);

        // Only those that are named get worded, since there may be a hundred thousand.
        let mut places: Vec<String> = others
            .iter()
            .take(MOST_PLACES)
            .map(|other| other.place_after(first))
            .collect();
        if others.len() > MOST_PLACES {
            places.push(format!(
                "{} more",
                words::number(others.len() - MOST_PLACES)
            ));
        }
        let also = format!("  Also {}. ", words::list(places, usize::MAX));
        self.urgent(&[(PLAIN, &also), (DIM, &finding.hint)]);
    }
}

fn style(finding: &Finding) -> Style {
    if finding.is_error() { BAD } else { DOUBTFUL }
}

/// "error[missing-static]"
fn label(finding: &Finding) -> String {
    format!("{}[{}]", finding.severity.name(), finding.rule)
}

fn file_place(of_file: &FileFinding) -> String {
    let place = names::place(&of_file.file, of_file.sheet.as_deref());
    match of_file.finding.cell {
        Some(cell) => format!("{place} {cell}"),
        None => place,
    }
}
