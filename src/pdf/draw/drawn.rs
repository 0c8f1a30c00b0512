//! The result of drawing: pages that belong to no file yet.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::pdf::subset::Subset;
use crate::typeset::layout::{AreaContent, Rect};
use crate::typeset::picture::Picture;

/// A document's pages, ready to be written into any file.
#[derive(Default)]
pub struct Drawn {
    pub(in crate::pdf) pages: Vec<DrawnPage>,
    pub(in crate::pdf) fonts: Vec<DrawnFont>,
    /// The pages refer to each of these by the [`picture_name`] of its index.
    pub(in crate::pdf) pictures: Vec<Arc<Picture>>,
    /// What a reader will extract from the pages, without white space.
    pub text: String,
    /// Characters that no font has.
    pub missing: BTreeSet<char>,
}

impl Drawn {
    pub fn page_count(&self) -> usize {
        self.pages.len()
    }

    /// The page index and the place of the first signature field.
    pub fn signature_place(&self) -> Option<(usize, Rect)> {
        for (index, page) in self.pages.iter().enumerate() {
            for mark in &page.marks {
                if mark.content == AreaContent::SignatureField {
                    return Some((index, mark.rect));
                }
            }
        }
        None
    }

    /// The samples of each picture.
    pub fn picture_data(&self) -> impl Iterator<Item = &[u8]> {
        self.pictures.iter().flat_map(|picture| {
            let opacities = picture.alpha.as_deref();
            [&picture.data[..]].into_iter().chain(opacities)
        })
    }
}

pub struct DrawnPage {
    pub width: f32,
    pub height: f32,
    /// The compressed content stream.
    pub content: Vec<u8>,
    pub marks: Vec<PageMark>,
}

/// A link, a bookmark or a signature field. It has a place on the page but is not painted there.
pub struct PageMark {
    pub rect: Rect,
    pub content: AreaContent,
}

pub struct DrawnFont {
    /// The name by which the pages refer to it.
    pub name: String,
    pub subset: Arc<Subset>,
}

/// The name by which the pages refer to a document's picture.
pub fn picture_name(index: usize) -> String {
    format!("P{index}")
}
