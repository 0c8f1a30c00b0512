//! What a job has to say, whichever front end says it.

use std::mem;

use super::{Context, ProgramTally};
use crate::model::units::System;
use crate::model::{Exhibit, FlowTest};
use crate::read::{FileAccount, Inventory, PassedOver, ReadOptions};
use crate::review::{PackageFile, Verdict};
use crate::rules::{self, Assessed, FileFinding, Tally};
use crate::support::failure::Failure;
use crate::support::words;

#[derive(Default)]
pub struct Outcome {
    /// The units that its messages are in.
    pub units: System,
    /// Whether warnings count as errors do.
    pub is_strict: bool,
    pub accounts: Vec<FileAccount>,
    pub passed_over: Vec<PassedOver>,
    pub tests: Vec<Assessed>,
    pub inventory: Option<Inventory>,
    /// The findings that are about a file, and not about one test.
    pub findings: Vec<FileFinding>,
    pub failures: Vec<Failure>,
    /// Things worth knowing that are no fault of the data.
    pub notes: Vec<String>,
    /// For each test, where its documents are, with the report first.
    pub documents: Vec<Vec<String>>,
    /// Where the documents are that cover several tests: a binder, a letter, a summary.
    pub written: Vec<String>,
    /// Where a summary's printable lists and its crews' workbooks are.
    pub for_the_field: Vec<String>,
    /// Documents of an earlier run that the worksheets no longer give.
    pub stale: Vec<String>,
    pub rendered: Option<RenderTally>,
    pub judgment: Option<Judgment>,
    pub program: Option<ProgramTally>,
}

/// What a render adds: how many documents are in place.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct RenderTally {
    pub reports: usize,
    pub certificates: usize,
    pub signed: usize,
    /// Those that an earlier run had made already, and that were left as they are.
    pub kept: usize,
    /// Those that superseded an earlier issue.
    pub reissued: usize,
}

/// What a review adds.
pub struct Judgment {
    pub verdict: Verdict,
    pub files: Vec<PackageFile>,
    /// PDFs that present no test.
    pub strays: Vec<Exhibit>,
}

impl Outcome {
    pub(super) fn new(context: &Context) -> Self {
        Self {
            units: context.settings.units(),
            is_strict: context.is_strict,
            ..Self::default()
        }
    }

    pub fn failed(failure: Failure) -> Self {
        Self {
            failures: vec![failure],
            ..Self::default()
        }
    }

    /// For a job that was stopped before it had judged everything. It holds no tests, since
    /// duplicates, declines and verdicts would be wrong for a part of them.
    pub(super) fn stopped(inputs: &str) -> Self {
        Self::failed(stopped_failure(
            inputs,
            "Nothing was written. Run it again to finish.",
        ))
    }

    /// Whether the data is at fault: by a finding that counts, or by a package that is deficient.
    pub fn is_faulty(&self) -> bool {
        if let Some(judgment) = &self.judgment
            && judgment.verdict == Verdict::Deficient
        {
            return true;
        }

        let of_tests = self.tests.iter().flat_map(|test| &test.findings);
        let of_files = self.findings.iter().map(|of_file| &of_file.finding);
        of_tests
            .chain(of_files)
            .any(|finding| finding.fails(self.is_strict))
    }

    /// Leaves out the other tests, with their documents and findings.
    pub(super) fn keep_tests(&mut self, is_kept: impl Fn(usize, &FlowTest) -> bool) {
        let tests = mem::take(&mut self.tests)
            .into_iter()
            .zip(mem::take(&mut self.documents));
        for (index, (assessed, documents)) in tests.enumerate() {
            if is_kept(index, &assessed.test) {
                self.tests.push(assessed);
                self.documents.push(documents);
            }
        }

        self.findings.retain(|of_file| of_file.tests == 0);
        self.findings.extend(rules::shared_findings(&self.tests));
    }

    /// A `--column` or a `--cell` that matched nothing is most likely mistyped.
    pub(super) fn note_unused_columns(&mut self, options: &ReadOptions) {
        if self.accounts.is_empty() {
            return;
        }

        let of_inventory = self.inventory.iter().map(|inventory| &inventory.account);
        let sheets = self
            .accounts
            .iter()
            .chain(of_inventory)
            .flat_map(|file| &file.sheets);
        let is_used = |name: &String| {
            let mut columns = sheets.clone().flat_map(|sheet| &sheet.columns);
            columns.any(|column| column.mapped_by.as_ref() == Some(name))
        };

        for rule in &options.columns {
            if rule.is_for_this_run && !is_used(&rule.header) {
                self.notes.push(format!(
                    "--column names {}, but no sheet that was read has that header.",
                    words::quoted(&rule.header)
                ));
            }
        }
        for rule in &options.cells {
            if rule.is_for_this_run && !rule.is_to_ignore() && !is_used(&rule.cell.to_string()) {
                self.notes.push(format!(
                    "--cell names {}, but no form that was read took a value from that cell.",
                    rule.cell
                ));
            }
        }
    }

    /// A run with nothing to judge must not look like a clean one.
    pub(super) fn require_readings(&mut self, inputs: &str) {
        if Tally::of(&self.tests).with_readings() > 0 || !self.failures.is_empty() {
            return;
        }

        self.failures.push(Failure::new(
            inputs,
            "There are no readings at all: no static, residual, pitot or flow.",
            "Fill in at least one test. If the readings are under other headers, map them with \
             --column.",
        ));
    }

    /// For a job that was stopped while it was writing.
    pub(super) fn note_stopped(&mut self, destination: &str) {
        let hint = "Every file that was written is whole. Run the same command again to finish.";
        self.failures.push(stopped_failure(destination, hint));
    }
}

fn stopped_failure(place: &str, hint: &str) -> Failure {
    Failure::new(place, "The run was stopped before it finished.", hint)
}
