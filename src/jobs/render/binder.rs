//! All reports as one PDF. They are laid out a second time and streamed out, since the contents
//! must know their pages first and a large program's pages would not fit in memory.

use std::io::{self, BufWriter, Write};

use rayon::prelude::*;

use super::maker::Maker;
use super::place::{Halt, PlacedTest};
use super::plan::PlannedReport;
use crate::documents::{self, Composed, ContentsEntry, ContentsPart, TestDocuments};
use crate::jobs::Target;
use crate::model::FlowTest;
use crate::pdf::{Drawn, Stamp, Writer};
use crate::record::DocumentKind;
use crate::support::failure::Failure;
use crate::support::words;

const TITLE: &str = "Hydrant flow test reports";
/// The contents are laid out in parts of this many entries.
const ENTRIES_AT_A_TIME: usize = 2000;
const REPORTS_AT_A_TIME: usize = 256;

/// Whether the binder was written, which it is not where the run was halted.
pub fn bind<'a>(
    reports: &'a [PlannedReport<'a>],
    placed: &'a [PlacedTest],
    maker: &'a Maker<'a>,
    target: Target<'a>,
    halt: &Halt,
) -> Result<bool, Failure> {
    let mut draft = target.destination.draft(target.document)?;
    let binder = Binder::paginate(reports, placed, maker, target)?;
    let unwritable = |error| binder.unwritable(error);

    let out = BufWriter::with_capacity(1 << 16, &mut draft);
    let mut writer = Writer::new(out, &Stamp::of_kind("binder"), TITLE, maker.request.created)
        .map_err(unwritable)?;
    binder.add_contents(&mut writer)?;
    for start in (0..reports.len()).step_by(REPORTS_AT_A_TIME) {
        if halt.is_halted() {
            return Ok(false);
        }
        let end = reports.len().min(start + REPORTS_AT_A_TIME);
        binder.add_reports(start..end, &mut writer)?;
        halt.watcher.advance(end - start);
    }

    let (out, _) = writer.finish().map_err(unwritable)?;
    out.into_inner()
        .map_err(|error| unwritable(error.into_error()))?;
    draft.finish().map_err(unwritable)?;
    Ok(true)
}

/// A binder whose page numbers are settled. The three lists go together, entry for entry.
struct Binder<'a> {
    reports: &'a [PlannedReport<'a>],
    placed: &'a [PlacedTest],
    entries: Vec<ContentsEntry<'a>>,
    contents_pages: usize,
    report_pages: usize,
    /// Whether any report in it has a signed original.
    is_signed: bool,
    maker: &'a Maker<'a>,
    target: Target<'a>,
}

impl<'a> Binder<'a> {
    fn paginate(
        reports: &'a [PlannedReport<'a>],
        placed: &'a [PlacedTest],
        maker: &'a Maker<'a>,
        target: Target<'a>,
    ) -> Result<Self, Failure> {
        let mut entries = Vec::with_capacity(reports.len());
        let mut report_pages = 0;
        for (report, placed) in reports.iter().zip(placed) {
            entries.push(ContentsEntry {
                test: report.test,
                page: report_pages + 1,
            });
            report_pages += placed.report_pages;
        }

        let is_signed = reports
            .iter()
            .any(|report| maker.signer_of(report).is_some());
        let mut binder = Self {
            reports,
            placed,
            entries,
            contents_pages: 0,
            report_pages,
            is_signed,
            maker,
            target,
        };

        // The reports come after the contents, whose length is known only by laying them out.
        let parts = (0..binder.part_count()).into_par_iter();
        let lengths = parts.map(|part| Ok(binder.contents(part)?.pages.len()));
        binder.contents_pages = lengths.sum::<Result<usize, Failure>>()?;
        for entry in &mut binder.entries {
            entry.page += binder.contents_pages;
        }
        Ok(binder)
    }

    fn part_count(&self) -> usize {
        self.entries.len().div_ceil(ENTRIES_AT_A_TIME)
    }

    fn contents(&self, index: usize) -> Result<Composed, Failure> {
        let mut parts = self.entries.chunks(ENTRIES_AT_A_TIME);
        let part = ContentsPart {
            entries: parts.nth(index).unwrap_or_default(),
            is_first: index == 0,
            count: self.entries.len(),
            is_signed: self.is_signed,
            is_alone: self.maker.request.is_binder_only,
        };
        documents::contents(self.maker.press, &part)
    }

    fn add_contents(&self, writer: &mut Writer<impl Write>) -> Result<(), Failure> {
        writer.bookmark("Contents".into());

        let mut written_pages = 0;
        for part in 0..self.part_count() {
            let drawn = self.maker.press.print(self.contents(part)?.pages)?;
            written_pages += drawn.page_count();
            let all_pages = self.contents_pages + self.report_pages;
            writer
                .add(&drawn, None, all_pages)
                .map_err(|error| self.unwritable(error))?;
        }

        if written_pages != self.contents_pages {
            let message = "The contents changed length when their page numbers were filled in.";
            let hint = "Give the column of page numbers a fixed width.";
            return Err(Failure::new("contents.xml", message, hint));
        }
        Ok(())
    }

    fn add_reports(
        &self,
        indexes: std::ops::Range<usize>,
        writer: &mut Writer<impl Write>,
    ) -> Result<(), Failure> {
        let drawings = indexes
            .clone()
            .into_par_iter()
            .map(|index| self.draw_report(index));
        let drawings: Vec<Drawn> = drawings.collect::<Result<_, _>>()?;

        for (report, drawn) in self.reports[indexes].iter().zip(drawings) {
            writer.bookmark(bookmark(&report.test.assessed.test));
            writer
                .add(&drawn, None, 0)
                .map_err(|error| self.unwritable(error))?;
        }
        Ok(())
    }

    fn draw_report(&self, index: usize) -> Result<Drawn, Failure> {
        let report = &self.reports[index];
        let placed = &self.placed[index];

        let subject = self.maker.subject(report, &placed.identifier);
        let original = report.name_of(DocumentKind::Report);
        let mut documents = TestDocuments::new(self.maker.press, &subject);
        documents.set_issue(placed.reissue.clone(), subject.will_be_signed);
        let pages = documents.for_binder(self.entries[index].page, &original)?;

        if pages.len() != placed.report_pages {
            let message = "The report's length changed while the binder was being made.";
            let hint = "Run again, and leave its map in place.";
            return Err(Failure::new(
                report.test.assessed.test.place(),
                message,
                hint,
            ));
        }
        self.maker.press.print(pages)
    }

    fn unwritable(&self, error: io::Error) -> Failure {
        Failure::writing(self.target.place(), &error)
    }
}

/// "FT-1 · H-101 · May 14, 2026"
fn bookmark(test: &FlowTest) -> String {
    let mut parts = vec![test.name()];
    // With no id, the name is the hydrant already.
    if let (Some(_), Some(hydrant)) = (test.id(), test.hydrant()) {
        parts.push(hydrant.to_owned());
    }
    if let Some(date) = test.date() {
        parts.push(words::short_date(date));
    }

    words::printable(&words::shortened(&parts.join(" · "), 120)).into_owned()
}
