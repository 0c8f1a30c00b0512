//! Composes the documents of one test: its report, its certificate and its pages in a binder.

use jiff::Timestamp;
use serde::Serialize;

use super::figures::TestFigures;
use super::overprint;
use super::press::{Artwork, Composed, Press};
use super::report_view::{ReportSubject, ReportView};
use crate::model::Reissue;
use crate::record::DocumentKind;
use crate::support::failure::Failure;
use crate::support::words;
use crate::typeset::layout::{AreaContent, Item, Page, Rect};

pub struct TestDocuments<'a> {
    press: &'a Press<'a>,
    subject: &'a ReportSubject<'a>,
    view: ReportView<'a>,
}

/// What stands in the signature field.
#[derive(Serialize)]
struct SignatureView<'a> {
    signer: Option<&'a str>,
    time: Option<String>,
    /// In a binder, the file that holds the signature.
    original: Option<&'a str>,
}

impl<'a> TestDocuments<'a> {
    pub fn new(press: &'a Press<'a>, subject: &'a ReportSubject<'a>) -> Self {
        Self {
            press,
            subject,
            view: ReportView::of(subject, press.settings),
        }
    }

    /// A signed page has no line for a date.
    pub fn set_issue(&mut self, reissue: Option<Reissue>, is_signed: bool) {
        self.view.reissue = reissue;
        self.view.is_signed = is_signed;
    }

    /// How its pages name the test's place in its worksheet.
    pub fn source(&self) -> &str {
        &self.view.source
    }

    pub fn compose(&self, kind: DocumentKind) -> Result<Composed, Failure> {
        let figures = TestFigures {
            test: self.subject.test,
            earlier: &self.subject.earlier,
            units: self.press.settings.units(),
            accent: self.press.ink,
        };
        let photos: Vec<_> = self
            .subject
            .photos
            .iter()
            .map(|photo| photo.picture.clone())
            .collect();
        let artwork = Artwork {
            figures: TestFigures::NAMES,
            draw: &|name, canvas| figures.draw(name, canvas),
            map: self.subject.map.as_ref(),
            numbered: &photos,
        };
        let template = match kind {
            DocumentKind::Report => "report.xml",
            DocumentKind::Certificate => "certificate.xml",
        };
        let mut composed = self.press.compose(template, &self.view, artwork)?;

        if composed.title.is_empty() {
            composed.title = format!("Hydrant flow test {} {}", kind.name(), self.view.name);
        }
        if !self.view.is_complete {
            for page in &mut composed.pages {
                overprint::mark_incomplete(page);
            }
        }
        Ok(composed)
    }

    /// What a viewer shows in a signed field.
    pub fn signature(
        &self,
        area: Rect,
        signer: &str,
        time: Timestamp,
    ) -> Result<Vec<Page>, Failure> {
        let view = SignatureView {
            signer: Some(signer),
            time: Some(words::utc_time(time)),
            original: None,
        };
        self.in_signature_field(area, &view)
    }

    /// The report's own pages, numbered from `first_page` and pointing to the signed `original`.
    pub fn for_binder(&self, first_page: usize, original: &str) -> Result<Vec<Page>, Failure> {
        let mut pages = self.compose(DocumentKind::Report)?.pages;

        for (page, number) in pages.iter_mut().zip(first_page..) {
            if self.subject.will_be_signed {
                self.point_to_original(page, original)?;
            }
            overprint::number_in_binder(page, number, &self.press.settings.report.fonts);
        }
        Ok(pages)
    }

    /// Fills the page's signature field, if it has one, with the name of the signed file.
    fn point_to_original(&self, page: &mut Page, original: &str) -> Result<(), Failure> {
        let Some(area) = signature_field(page) else {
            return Ok(());
        };

        let view = SignatureView {
            signer: None,
            time: None,
            original: Some(original),
        };
        for note in self.in_signature_field(area, &view)? {
            for mut item in note.items {
                item.translate(area.x, area.y);
                page.items.push(item);
            }
        }
        Ok(())
    }

    fn in_signature_field(&self, area: Rect, view: &SignatureView) -> Result<Vec<Page>, Failure> {
        let composed =
            self.press
                .compose_within(Some(area), "signature.xml", view, Artwork::NONE)?;
        Ok(composed.pages)
    }
}

fn signature_field(page: &Page) -> Option<Rect> {
    for item in &page.items {
        if let Item::Area(area, AreaContent::SignatureField) = item {
            return Some(*area);
        }
    }
    None
}
