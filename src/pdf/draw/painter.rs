//! Goes through one document's items, drawing each and noting the fonts and pictures it needs.

use std::mem;
use std::sync::Arc;

use super::drawn::{Drawn, DrawnPage, PageMark, picture_name};
use super::operations::PageOperations;
use super::stream;
use super::subsets::{CodedLetter, CommonSubsets, DamagedFont, DocumentSubsets, SubsetId};
use crate::typeset::layout::{AreaContent, Item, Page, Rect, Run};
use crate::typeset::picture::Picture;

pub struct Painter<'a> {
    /// The pages that are done. Their fonts are added at the end.
    drawn: Drawn,
    subsets: DocumentSubsets<'a>,
    /// The page that is being drawn.
    operations: PageOperations,
    /// The codes of the letters that are yet to be shown. It is empty between runs.
    codes: Vec<u8>,
}

impl<'a> Painter<'a> {
    pub fn new(common: &'a CommonSubsets<'a>) -> Self {
        Self {
            drawn: Drawn::default(),
            subsets: DocumentSubsets::new(common),
            operations: PageOperations::default(),
            codes: Vec::new(),
        }
    }

    pub fn page(&mut self, page: Page) {
        self.operations = PageOperations::new(page.height, page.items.len());

        let mut marks = Vec::new();
        for item in page.items {
            // Runs that follow one another share a text section.
            if !matches!(item, Item::Text(_)) {
                self.operations.end_text();
            }

            match item {
                Item::Text(run) => self.text(&run),
                Item::Line(corners, stroke) => self.operations.line(&corners, stroke),
                Item::Polygon(corners, paint) => self.operations.polygon(&corners, paint),
                Item::Area(rect, AreaContent::Box(paint)) => self.operations.rectangle(rect, paint),
                Item::Area(rect, AreaContent::Ellipse(paint)) => {
                    self.operations.ellipse(rect, paint)
                }
                Item::Area(rect, AreaContent::Picture(picture)) => self.picture(rect, picture),
                Item::Area(rect, content) => marks.push(PageMark { rect, content }),
            }
        }

        let operations = mem::take(&mut self.operations).finish();
        self.drawn.pages.push(DrawnPage {
            width: page.width,
            height: page.height,
            content: stream::compress(&stream::encode(operations)),
            marks,
        });
    }

    pub fn finish(mut self) -> Result<Drawn, DamagedFont> {
        self.drawn.fonts = self.subsets.finish()?;
        Ok(self.drawn)
    }

    /// Draws a run in stretches, starting a new one wherever the subset changes.
    fn text(&mut self, run: &Run) {
        self.operations.begin_run(run);

        let common = self.subsets.common_codes(run.face);
        let mut subset = SubsetId::common(run.face);
        for letter in run.text.chars() {
            let coded = match common.get(letter) {
                Some(code) => CodedLetter {
                    subset: SubsetId::common(run.face),
                    code,
                    extracted: common.letter(code),
                },
                None => self
                    .subsets
                    .code_rare(run.face, letter, &mut self.drawn.missing),
            };

            if coded.subset != subset {
                self.show(subset, run.size);
                subset = coded.subset;
            }
            self.codes.extend(coded.code.to_be_bytes());

            if !coded.extracted.is_whitespace() {
                self.drawn.text.push(coded.extracted);
            }
        }
        self.show(subset, run.size);

        self.operations.end_run(run);
    }

    fn show(&mut self, subset: SubsetId, size: f32) {
        if self.codes.is_empty() {
            return;
        }

        let font_changed = self.operations.set_font(subset, size);
        if font_changed {
            self.subsets.mark_used(subset);
        }
        self.operations.show_codes(&self.codes);
        self.codes.clear();
    }

    fn picture(&mut self, rect: Rect, picture: Arc<Picture>) {
        let orientation = picture.orientation;
        let pictures = &mut self.drawn.pictures;
        let is_the_same = |known: &Arc<Picture>| Arc::ptr_eq(known, &picture);
        let index = match pictures.iter().position(is_the_same) {
            Some(index) => index,
            None => {
                pictures.push(picture);
                pictures.len() - 1
            }
        };

        self.operations
            .picture(rect, picture_name(index), orientation);
    }
}
