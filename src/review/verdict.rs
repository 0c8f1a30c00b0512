//! What a package's findings add up to.

use std::mem;

use serde::Serialize;

use super::merge::merge;
use super::unmet::{UnmetLimit, unmet_limits};
use super::{Package, reissues};
use crate::model::Exhibit;
use crate::rules::{self, Assessed, Criteria, FileFinding, Finding, Status};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Acceptable,
    Deficient,
}

impl Verdict {
    /// With `is_strict`, warnings count against it too.
    fn of<'a>(findings: impl IntoIterator<Item = &'a Finding>, is_strict: bool) -> Self {
        if findings.into_iter().any(|finding| finding.fails(is_strict)) {
            Self::Deficient
        } else {
            Self::Acceptable
        }
    }

    /// None for a row with no readings.
    pub fn of_test(test: &Assessed, is_strict: bool) -> Option<Self> {
        if test.status == Status::Untested {
            return None;
        }
        Some(Self::of(&test.findings, is_strict))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Acceptable => "acceptable",
            Self::Deficient => "deficient",
        }
    }
}

pub struct Review {
    /// The package, with its tests taken out.
    pub package: Package,
    pub tests: Vec<Assessed>,
    /// Findings about a sheet, or about a PDF that presents no test.
    pub findings: Vec<FileFinding>,
    pub is_strict: bool,
    /// Whether the reviewer named any certificate to trust.
    pub has_trust: bool,
    /// Empty with `is_strict`, where they all count.
    pub unmet_limits: Vec<UnmetLimit>,
    pub verdict: Verdict,
}

impl Review {
    pub fn of(mut package: Package, criteria: &Criteria, has_trust: bool, is_strict: bool) -> Self {
        package.settle_binders();
        reissues::settle(&mut package, criteria.units);
        let tests = merge(mem::take(&mut package.copies), criteria);
        let tests = rules::assess_all(tests, criteria);

        let mut findings = rules::shared_findings(&tests);
        for exhibit in &package.strays {
            for finding in rules::findings_of_exhibit(exhibit, criteria) {
                findings.push(FileFinding::of_file(finding, &exhibit.file));
            }
        }
        findings.sort_by_key(|of_file| of_file.finding.severity);

        // What could not be read, or holds no test, has not earned an acceptance.
        let has_test = tests.iter().any(|test| test.status != Status::Untested);
        let verdict = if has_test && package.failures.is_empty() {
            let of_tests = tests.iter().flat_map(|test| &test.findings);
            let of_files = findings.iter().map(|of_file| &of_file.finding);
            Verdict::of(of_tests.chain(of_files), is_strict)
        } else {
            Verdict::Deficient
        };

        let unmet_limits = if is_strict {
            Vec::new()
        } else {
            unmet_limits(&tests, criteria)
        };
        Self {
            unmet_limits,
            package,
            tests,
            findings,
            is_strict,
            has_trust,
            verdict,
        }
    }

    /// Every PDF that could be opened.
    pub fn exhibits(&self) -> impl Iterator<Item = &Exhibit> {
        let of_tests = self
            .tests
            .iter()
            .flat_map(|assessed| &assessed.test.exhibits);
        of_tests.chain(&self.package.strays)
    }
}
