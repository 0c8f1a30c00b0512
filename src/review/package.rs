//! What a package's files were found to hold.

use std::collections::BTreeSet;
use std::mem;

use serde::Serialize;

use super::copy::TestCopy;
use super::snippets::Snippets;
use crate::model::Exhibit;
use crate::read::{FileAccount, PassedOver};
use crate::support::failure::Failure;
use crate::support::words;

#[derive(Clone, Debug, Serialize)]
pub struct PackageFile {
    pub file: String,
    /// None where it could not be read.
    pub sha256: Option<String>,
    /// "report", "worksheet", "not judged" and so on.
    pub kind: &'static str,
}

/// One of flowcert's own binders, which are only copies of reports.
pub struct SentBinder {
    pub exhibit: Exhibit,
    /// Of the reports in it.
    pub identifiers: BTreeSet<String>,
}

#[derive(Default)]
pub struct Package {
    /// Every file, whatever became of it.
    pub files: Vec<PackageFile>,
    pub accounts: Vec<FileAccount>,
    pub copies: Vec<TestCopy>,
    /// PDFs that present no test.
    pub strays: Vec<Exhibit>,
    pub binders: Vec<SentBinder>,
    pub snippets: Snippets,
    pub not_judged: Vec<PassedOver>,
    pub failures: Vec<Failure>,
}

impl Package {
    pub fn absorb(&mut self, other: Self) {
        self.files.extend(other.files);
        self.accounts.extend(other.accounts);
        self.copies.extend(other.copies);
        self.strays.extend(other.strays);
        self.binders.extend(other.binders);
        self.snippets.absorb(other.snippets);
        self.not_judged.extend(other.not_judged);
        self.failures.extend(other.failures);
    }

    /// A binder beside all its reports is a copy for reading. Otherwise it shows tests that cannot
    /// be checked.
    pub(super) fn settle_binders(&mut self) {
        let identifiers = self.copies.iter().filter_map(TestCopy::identifier);
        let sent: BTreeSet<String> = identifiers.map(str::to_owned).collect();

        for mut binder in mem::take(&mut self.binders) {
            let unsent = binder.identifiers.difference(&sent).count();
            if sent.is_empty() {
                self.strays.push(binder.exhibit);
            } else if unsent > 0 {
                binder.exhibit.no_record = Some(format!(
                    "is a binder, and shows {} that did not come separately",
                    words::count(unsent, "report")
                ));
                self.strays.push(binder.exhibit);
            } else {
                let reason = "a binder, which is only a copy of reports for reading";
                self.leave_unjudged(binder.exhibit.file, reason.into());
            }
        }
    }

    /// For a file that is listed already.
    pub(super) fn leave_unjudged(&mut self, file: String, reason: String) {
        for listed in self.files.iter_mut().filter(|listed| listed.file == file) {
            listed.kind = "not judged";
        }
        self.not_judged.push(PassedOver { file, reason });
    }

    pub(super) fn list(&mut self, file: String, sha256: String, kind: &'static str) {
        self.files.push(PackageFile {
            file,
            sha256: Some(sha256),
            kind,
        });
    }

    /// Lists a file that is none of a review's business.
    pub fn pass_over(&mut self, file: String, sha256: Option<String>, reason: &str) {
        self.not_judged.push(PassedOver {
            file: file.clone(),
            reason: reason.into(),
        });
        self.files.push(PackageFile {
            file,
            sha256,
            kind: "not judged",
        });
    }

    /// Lists a file that should have been judged and could not be, which fails the package.
    pub(super) fn refuse(&mut self, file: String, sha256: Option<String>, failure: Failure) {
        self.pass_over(file, sha256, &failure.message);
        self.failures.push(failure);
    }
}
