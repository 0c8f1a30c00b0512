//! Makes every test's documents on all cores, and hands each to the destination as it is done.

use std::sync::OnceLock;

use rayon::prelude::*;

use super::document::DocumentJob;
use super::maker::Maker;
use super::plan::PlannedReport;
use super::reissue::EarlierIssue;
use crate::jobs::{Placement, Unplaced, Watcher};
use crate::model::Reissue;
use crate::record::{DocumentKind, Record};
use crate::support::failure::Failure;

/// What became of one test's documents. Their bytes are not kept.
#[derive(Default)]
pub struct PlacedTest {
    pub identifier: String,
    pub report_pages: usize,
    /// The report's.
    pub reissue: Option<Reissue>,
    pub has_retired_certificate: bool,
    /// The report first.
    pub documents: Vec<(DocumentKind, Placement)>,
    /// Characters that no font has and no cell accounts for.
    pub missing: Vec<char>,
    pub failure: Option<Box<Failure>>,
}

/// The two things that end a run early.
pub struct Halt<'a> {
    pub watcher: &'a dyn Watcher,
    /// What would fail every further document alike: a fault in a template, or a full disk.
    fatal: OnceLock<Failure>,
}

impl<'a> Halt<'a> {
    pub fn new(watcher: &'a dyn Watcher) -> Self {
        Self {
            watcher,
            fatal: OnceLock::new(),
        }
    }

    pub fn is_halted(&self) -> bool {
        self.fatal.get().is_some() || self.watcher.should_stop()
    }

    /// Other threads may meet the same fault, and it is said only once.
    fn fail(&self, failure: Failure) {
        self.fatal.get_or_init(|| failure);
    }

    pub fn into_failure(self) -> Option<Failure> {
        self.fatal.into_inner()
    }
}

pub fn place_all<'a>(
    reports: &[PlannedReport<'a>],
    maker: &Maker<'a>,
    halt: &Halt,
) -> Vec<PlacedTest> {
    // Small shares keep every core busy to the end.
    let reports = reports.par_iter().with_max_len(16);
    reports.map(|report| place(report, maker, halt)).collect()
}

fn place<'a>(report: &PlannedReport<'a>, maker: &Maker<'a>, halt: &Halt) -> PlacedTest {
    let mut placed = PlacedTest::default();
    if halt.is_halted() {
        return placed;
    }

    match place_documents(report, maker, &mut placed) {
        Ok(()) => {}
        Err(Unplaced::ThisOne(failure)) => placed.failure = Some(Box::new(failure)),
        Err(Unplaced::Any(failure)) => halt.fail(failure),
    }
    halt.watcher.advance(1);
    placed
}

/// Stops at the first error, since a certificate without its report would vouch for an older one.
fn place_documents<'a>(
    report: &PlannedReport<'a>,
    maker: &Maker<'a>,
    placed: &mut PlacedTest,
) -> Result<(), Unplaced> {
    let record = Record::of(report.test, maker.settings);
    placed.identifier = record.identifier.clone();
    let subject = maker.subject(report, &record.identifier);
    let mut job = DocumentJob::new(maker, report, &subject, record);

    if maker.request.is_binder_only {
        job.content(false)?;
        (placed.report_pages, placed.missing) = (job.page_count, job.missing);
        return Ok(());
    }

    let placement = place_document(&mut job, 0)?;
    placed.documents.push((DocumentKind::Report, placement));
    placed.report_pages = job.page_count;
    placed.reissue = job.reissue.clone();

    if maker.request.with_certificates && report.is_complete() {
        job.kind = DocumentKind::Certificate;
        let placement = place_document(&mut job, Reissue::revision_of(placed.reissue.as_ref()));
        placed
            .documents
            .push((DocumentKind::Certificate, placement?));
    } else if maker.request.is_reissue {
        placed.has_retired_certificate = job.retire_outdated_certificate()?;
    }

    placed.missing = job.missing;
    Ok(())
}

/// A first certificate of a reissued report takes that report's revision.
fn place_document(job: &mut DocumentJob, least_revision: u32) -> Result<Placement, Unplaced> {
    if !job.maker.request.is_reissue {
        job.keep_revision();
    } else if let Some(earlier) = EarlierIssue::named(job.name(), job.maker) {
        return job.reissue(&earlier, least_revision);
    }
    job.put()
}
