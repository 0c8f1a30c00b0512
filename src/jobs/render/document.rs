//! Makes the bytes of one test's documents.

use std::io;

use super::maker::{Maker, source_key};
use super::plan::PlannedReport;
use crate::documents::{Composed, ReportSubject, TestDocuments};
use crate::jobs::{Placement, Unplaced};
use crate::model::{FlowTest, Reissue};
use crate::pdf::signature::Signer;
use crate::pdf::{Attachment, Drawn, SignatureField, Stamp, Writer};
use crate::record::{self, DocumentKind, Record};
use crate::support::digest::sha256;
use crate::support::failure::{Failure, Remedy};
use crate::support::words;

/// Room for a report with no pictures, so that its buffer need not grow.
const USUAL_SIZE: usize = 64_000;

/// The making of one test's report, and then of its certificate.
pub struct DocumentJob<'a> {
    pub maker: &'a Maker<'a>,
    pub report: &'a PlannedReport<'a>,
    pub record: Record,
    pub kind: DocumentKind,
    pub reissue: Option<Reissue>,
    /// Of the document that was drawn last.
    pub page_count: usize,
    /// Characters that no font has and no cell accounts for. A cell's have a finding already.
    pub missing: Vec<char>,
    documents: TestDocuments<'a>,
}

/// A fault of the templates, the fonts or the key would meet every document, so its errors are all
/// [`Unplaced::Any`].
impl<'a> DocumentJob<'a> {
    pub fn new(
        maker: &'a Maker<'a>,
        report: &'a PlannedReport<'a>,
        subject: &'a ReportSubject<'a>,
        record: Record,
    ) -> Self {
        Self {
            maker,
            report,
            record,
            kind: DocumentKind::Report,
            reissue: None,
            page_count: 0,
            missing: Vec::new(),
            documents: TestDocuments::new(maker.press, subject),
        }
    }

    pub fn test(&self) -> &'a FlowTest {
        &self.report.test.assessed.test
    }

    pub fn name(&self) -> String {
        self.report.name_of(self.kind)
    }

    pub fn source_key(&self) -> String {
        source_key(&self.test().source)
    }

    pub fn signer(&self) -> Option<&'a Signer> {
        self.maker.signer_of(self.report)
    }

    /// The digest of what the document would say and show.
    pub fn content(&mut self, is_signed: bool) -> Result<String, Unplaced> {
        let (_, drawn) = self.draw(is_signed).map_err(Unplaced::Any)?;
        Ok(self.content_of(&drawn))
    }

    pub fn make(&mut self) -> Result<Vec<u8>, Unplaced> {
        let (title, drawn) = self.draw(self.signer().is_some()).map_err(Unplaced::Any)?;
        self.write(&title, &drawn).map_err(Unplaced::Any)
    }

    pub fn put(&mut self) -> Result<Placement, Unplaced> {
        let bytes = self.make()?;
        self.maker.request.destination.put(&self.name(), &bytes)
    }

    /// Returns its title too.
    fn draw(&mut self, is_signed: bool) -> Result<(String, Drawn), Failure> {
        self.documents.set_issue(self.reissue.clone(), is_signed);
        let Composed { title, pages } = self.documents.compose(self.kind)?;
        let drawn = self.maker.press.print(pages)?;

        let (test, units) = (self.test(), self.maker.settings.units());
        let is_in_a_cell = |letter: char| {
            test.entries()
                .any(|found| found.entry.value.show(units).contains(letter))
        };
        for &letter in &drawn.missing {
            if !is_in_a_cell(letter) {
                self.missing.push(letter);
            }
        }

        self.page_count = drawn.page_count();
        Ok((title, drawn))
    }

    /// A row that was moved, a renamed worksheet and a newer flowcert change a page's foot, and yet
    /// are no reason to issue it again.
    fn content_of(&self, drawn: &Drawn) -> String {
        let mut text = drawn.text.clone();
        for aside in [self.documents.source(), words::GENERATOR] {
            text = text.replace(&aside.replace(char::is_whitespace, ""), "");
        }

        let report = &self.maker.settings.report;
        let look = format!("{:?} {}", report.paper, report.branding.accent.hex());
        let words = [&self.record.identifier, &text, &look].map(|part| part.as_bytes());
        sha256(words.into_iter().chain(drawn.picture_data()))[..24].into()
    }

    fn write(&mut self, title: &str, drawn: &Drawn) -> Result<Vec<u8>, Failure> {
        let signer = self.signer();

        let mut appearance = None;
        if let (Some(signer), Some((_, area))) = (signer, drawn.signature_place()) {
            let pages = self.documents.signature(area, &signer.name, signer.time)?;
            appearance = Some(self.maker.press.print(pages)?);
        }
        let field = match signer {
            Some(signer) => Some(SignatureField::Signed {
                signer: &signer.name,
                time: signer.time,
                size: signer.signature_size(),
                appearance: appearance.as_ref(),
            }),
            // The certifier may sign it later with another tool.
            None if self.report.is_complete() => Some(SignatureField::Empty),
            None => None,
        };

        let stamp = self.stamp(drawn);
        let attachment = Attachment {
            name: record::FILE_NAME,
            description: "This test's readings, settings and results",
            json: &self
                .record
                .attachment(self.kind, self.reissue.clone(), &drawn.text),
        };
        let write = || -> io::Result<_> {
            let mut writer = Writer::new(
                Vec::with_capacity(USUAL_SIZE),
                &stamp,
                title,
                self.maker.request.created,
            )?;
            writer.add(drawn, field, drawn.page_count())?;
            writer.attach(&attachment)?;
            writer.finish()
        };
        let (mut bytes, gap) = write().map_err(|error| Failure::writing(self.name(), &error))?;

        if let (Some(gap), Some(signer)) = (gap, signer) {
            gap.fill(&mut bytes, |parts| signer.sign(parts))
                .map_err(|error| error.at("--sign"))?;
        }
        Ok(bytes)
    }

    /// No two signings give the same bytes, so this is how a rerun knows a file for the same.
    fn stamp(&self, drawn: &Drawn) -> Stamp {
        Stamp {
            kind: self.kind.name().into(),
            identifier: self.record.identifier.clone(),
            source: self.source_key(),
            content: self.content_of(drawn),
            signer: self.signer().map_or(Stamp::NONE.into(), |signer| {
                words::hex(&signer.fingerprint()[..8])
            }),
            reissue: self.reissue.clone(),
        }
    }
}
