//! Assembles a file from its parts, in the order in which they are written.

use std::io::{self, Write};

use jiff::Timestamp;
use lopdf::{Dictionary, Object, ObjectId, dictionary, text_string};

use super::archival;
use super::attachment::Attachment;
use super::bookmarks::{self, Bookmark};
use super::gap::SignatureGap;
use super::objects::{PRINTED, corners, date, destination, flate_stream, page_corners};
use super::page_tree::PageTree;
use super::resources::WrittenResources;
use super::signature_field::{self, SignatureField};
use crate::pdf::draw::{Drawn, DrawnPage};
use crate::pdf::file::PdfFile;
use crate::pdf::stamp::Stamp;
use crate::support::words;
use crate::typeset::layout::{AreaContent, Rect};

/// A bookmark leads to this many points above its place.
const BOOKMARK_HEADROOM: f32 = 8.0;

pub struct Writer<W> {
    file: PdfFile<W>,
    created: Timestamp,
    /// The object with the title, the producer and the date.
    info: ObjectId,
    /// The file's root object, which gains entries as parts are added and is written last.
    catalog: Dictionary,
    page_tree: PageTree,
    pages_written: usize,
    bookmarks: Vec<Bookmark>,
    resources: WrittenResources,
    /// Set once a signed field has been written.
    gap: Option<SignatureGap>,
}

impl<W: Write> Writer<W> {
    pub fn new(out: W, stamp: &Stamp, title: &str, created: Timestamp) -> io::Result<Self> {
        // XML cannot hold a control character, or the two that follow U+FFFD.
        let title = words::printable(title).replace(['\u{fffe}', '\u{ffff}'], "");

        let mut file = PdfFile::new(out, stamp)?;
        let info = file.add(dictionary! {
            "Title" => text_string(&title),
            "Producer" => text_string(words::GENERATOR),
            "CreationDate" => date(created),
        })?;

        let mut catalog = dictionary! {
            "Type" => "Catalog",
            "Lang" => text_string("en-US"),
            "ViewerPreferences" => dictionary! { "DisplayDocTitle" => true },
        };
        archival::write(&title, created, &mut file, &mut catalog)?;

        Ok(Self {
            file,
            created,
            info,
            catalog,
            page_tree: PageTree::default(),
            pages_written: 0,
            bookmarks: Vec::new(),
            resources: WrittenResources::default(),
            gap: None,
        })
    }

    /// Adds a document's pages. A link is kept only if it leads to one of the file's first
    /// `linkable` pages.
    pub fn add(
        &mut self,
        drawn: &Drawn,
        mut field: Option<SignatureField>,
        linkable: usize,
    ) -> io::Result<()> {
        let resources = self.resources.add(drawn, &mut self.file)?;

        // If the pages have no place for the field, it goes on the first one, with no size.
        let (field_page, field_rect) = drawn.signature_place().unwrap_or_default();

        for (index, page) in drawn.pages.iter().enumerate() {
            let ids = self.page_tree.ids(self.pages_written, &mut self.file);
            self.note_bookmarks(page, ids.page);

            let mut annotations = self.links(page, linkable);
            if index == field_page
                && let Some(field) = field.take()
            {
                let widget = signature_field::widget(ids.page, corners(field_rect, page.height));
                annotations.push(
                    self.write_signature_field(field, widget, field_rect)?
                        .into(),
                );
            }

            let contents = self
                .file
                .add(flate_stream(Dictionary::new(), &page.content))?;
            let mut dictionary = dictionary! {
                "Type" => "Page",
                "Parent" => ids.branch,
                "MediaBox" => page_corners(page),
                "Resources" => resources.clone(),
                "Contents" => contents,
            };
            if !annotations.is_empty() {
                dictionary.set("Annots", annotations);
            }

            self.file.put(ids.page, dictionary)?;
            self.pages_written += 1;
        }
        Ok(())
    }

    /// Bookmarks the next page to be added.
    pub fn bookmark(&mut self, title: String) {
        let ids = self.page_tree.ids(self.pages_written, &mut self.file);
        self.bookmarks.push(Bookmark {
            title,
            destination: Object::Array(vec![ids.page.into(), "Fit".into()]),
        });
    }

    pub fn attach(&mut self, attachment: &Attachment) -> io::Result<()> {
        attachment.write(self.created, &mut self.file, &mut self.catalog)
    }

    /// Ends the file. If it has a signed field, the caller must still fill the returned gap.
    pub fn finish(mut self) -> io::Result<(W, Option<SignatureGap>)> {
        let pages = self.page_tree.write(&mut self.file)?;
        self.catalog.set("Pages", pages);
        bookmarks::write(self.bookmarks, &mut self.file, &mut self.catalog)?;

        let catalog = self.file.add(self.catalog)?;
        let out = self.file.finish(catalog, self.info)?;
        Ok((out, self.gap))
    }

    fn note_bookmarks(&mut self, page: &DrawnPage, id: ObjectId) {
        for mark in &page.marks {
            if let AreaContent::Bookmark(title) = &mark.content {
                self.bookmarks.push(Bookmark {
                    title: title.clone(),
                    destination: destination(id, page.height - mark.rect.y + BOOKMARK_HEADROOM),
                });
            }
        }
    }

    /// The annotations for a page's links.
    fn links(&mut self, page: &DrawnPage, linkable: usize) -> Vec<Object> {
        let mut links = Vec::new();
        for mark in &page.marks {
            let AreaContent::Link(number) = mark.content else {
                continue;
            };
            if !(1..=linkable).contains(&number) {
                continue;
            }

            let target = self.page_tree.ids(number - 1, &mut self.file);
            links.push(Object::from(dictionary! {
                "Type" => "Annot",
                "Subtype" => "Link",
                "F" => PRINTED,
                "Rect" => corners(mark.rect, page.height),
                "Border" => vec![0.into(); 3],
                "Dest" => destination(target.page, page.height),
            }));
        }
        links
    }

    /// Writes the field and the form that lists it, and returns the field's number.
    fn write_signature_field(
        &mut self,
        field: SignatureField,
        mut widget: Dictionary,
        area: Rect,
    ) -> io::Result<ObjectId> {
        const SIGNED_AND_APPEND_ONLY: i64 = 3;

        let mut form = Dictionary::new();
        if let SignatureField::Signed {
            signer,
            time,
            size,
            appearance,
        } = field
        {
            let value_id = self.file.reserve();
            let value = signature_field::value(signer, time);
            self.gap = Some(SignatureGap::write(value_id, value, size, &mut self.file)?);
            widget.set("V", value_id);

            form.set("SigFlags", SIGNED_AND_APPEND_ONLY);
            self.catalog
                .set("Extensions", signature_field::pades_extension());

            if let Some(drawn) = appearance
                && let Some(page) = drawn.pages.first()
            {
                let resources = self.resources.add(drawn, &mut self.file)?;
                let drawing = self
                    .file
                    .add(signature_field::appearance(page, resources))?;
                widget.set("AP", dictionary! { "N" => drawing });
            }
        }

        // PDF/A wants every field that has a size to say how it looks, even if that is blank.
        if !widget.has(b"AP") {
            let blank = self.file.add(signature_field::blank_appearance(area))?;
            widget.set("AP", dictionary! { "N" => blank });
        }

        let id = self.file.add(widget)?;
        form.set("Fields", vec![id.into()]);
        self.catalog.set("AcroForm", self.file.add(form)?);
        Ok(id)
    }
}
