//! Extracts the text that a file's pages draw.

use std::collections::BTreeMap;

use lopdf::content::Content;
use lopdf::{Dictionary, Document, Encoding, Object, ObjectId, Stream};

use super::error::{MOST_PAGES, MOST_UNPACKED, PdfError, too_much_unpacked};
use super::lookup;

/// How deeply forms may draw other forms. A form is a drawing with a content stream of its own.
const DEEPEST_FORM: usize = 8;
/// How far up the page tree resources are looked for. The bound also ends a tree that loops.
const MOST_ANCESTORS: usize = 64;
/// The most bytes that are unpacked for one font's encoding.
const LARGEST_ENCODING: usize = 100_000;

/// What a content stream costs from the budget, besides its length.
const STREAM_COST: usize = 100;
/// What loading a font's encoding costs from the budget.
const FONT_COST: usize = 5000;

pub fn read(document: &Document) -> Result<String, PdfError> {
    let mut reader = TextReader {
        document,
        text: String::new(),
        budget: MOST_UNPACKED,
    };

    for (index, page) in document.page_iter().enumerate() {
        if index == MOST_PAGES {
            return Err(PdfError::OverLimit(format!("{MOST_PAGES} pages")));
        }

        let Ok(content) = document.get_page_content_with_limit(page, reader.budget) else {
            return Err(too_much_unpacked(MOST_UNPACKED));
        };
        reader.read_stream(&content, page_resources(document, page), 0)?;
    }
    Ok(reader.text)
}

/// A page without resources of its own inherits those of its nearest ancestor that has any.
fn page_resources(document: &Document, page: ObjectId) -> Option<&Dictionary> {
    let mut node = document.get_dictionary(page).ok()?;
    for _ in 0..MOST_ANCESTORS {
        if let Some(resources) = lookup::dictionary(document, node, b"Resources") {
            return Some(resources);
        }
        node = lookup::dictionary(document, node, b"Parent")?;
    }
    None
}

struct TextReader<'a> {
    document: &'a Document,
    text: String,
    /// How much work is left, in bytes. The whole file has one budget, so that forms which draw
    /// each other cannot multiply the work.
    budget: usize,
}

impl<'a> TextReader<'a> {
    fn spend(&mut self, bytes: usize) -> Result<(), PdfError> {
        if bytes > self.budget {
            return Err(too_much_unpacked(MOST_UNPACKED));
        }
        self.budget -= bytes;
        Ok(())
    }

    /// Reads the content of a page, or of a form that lies `depth` forms deep in one.
    fn read_stream(
        &mut self,
        content: &[u8],
        resources: Option<&'a Dictionary>,
        depth: usize,
    ) -> Result<(), PdfError> {
        if depth > DEEPEST_FORM {
            let limit = format!("{DEEPEST_FORM} levels of nested drawings");
            return Err(PdfError::OverLimit(limit));
        }
        self.spend(content.len() + STREAM_COST)?;

        let mut encodings: BTreeMap<Vec<u8>, Option<Encoding>> = BTreeMap::new();
        let mut font = Vec::new();
        for operation in Content::decode_iter(content).map_while(Result::ok) {
            let name: &[u8] = match operation.operands.first() {
                Some(Object::Name(name)) => name,
                _ => &[],
            };

            match operation.operator.as_str() {
                // Selects a font.
                "Tf" => {
                    font = name.to_vec();
                    if !encodings.contains_key(name) {
                        self.spend(FONT_COST)?;
                        encodings.insert(font.clone(), self.encoding(resources, name));
                    }
                }
                // These show text.
                "Tj" | "TJ" | "'" | "\"" => {
                    let encoding = encodings.get(&font).and_then(Option::as_ref);
                    self.show(&operation.operands, encoding)?;
                }
                // These move the text position or end a text section.
                "Td" | "TD" | "Tm" | "T*" | "ET" => self.text.push('\n'),
                // Draws a form or a picture.
                "Do" => {
                    if let Some(form) = self.form(resources, name) {
                        self.read_form(form, resources, depth + 1)?;
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn read_form(
        &mut self,
        form: &'a Stream,
        outer_resources: Option<&'a Dictionary>,
        depth: usize,
    ) -> Result<(), PdfError> {
        let Ok(content) = form.get_plain_content_with_limit(self.budget) else {
            return Err(too_much_unpacked(MOST_UNPACKED));
        };

        let own_resources = lookup::dictionary(self.document, &form.dict, b"Resources");
        self.read_stream(&content, own_resources.or(outer_resources), depth)
    }

    /// Adds the strings among an operator's operands. `TJ` has them in an array, between numbers
    /// that adjust the spacing.
    fn show(&mut self, operands: &[Object], encoding: Option<&Encoding>) -> Result<(), PdfError> {
        for operand in operands {
            let items = match operand {
                Object::Array(items) => items,
                single => std::slice::from_ref(single),
            };

            for item in items {
                if let Ok(bytes) = item.as_str() {
                    self.show_string(bytes, encoding)?;
                }
            }
        }
        Ok(())
    }

    /// Adds one string, or a replacement character if it cannot be decoded.
    fn show_string(&mut self, bytes: &[u8], encoding: Option<&Encoding>) -> Result<(), PdfError> {
        let decoded = encoding.and_then(|encoding| Document::decode_text(encoding, bytes).ok());
        let decoded = decoded.as_deref().unwrap_or("\u{fffd}");

        self.spend(decoded.len())?;
        self.text.push_str(decoded);
        Ok(())
    }

    fn encoding(&self, resources: Option<&'a Dictionary>, name: &[u8]) -> Option<Encoding<'a>> {
        let fonts = lookup::dictionary(self.document, resources?, b"Font")?;
        let font = lookup::dictionary(self.document, fonts, name)?;
        font.get_font_encoding_with_limit(self.document, LARGEST_ENCODING)
            .ok()
    }

    /// The external object with this name, if it is a form.
    fn form(&self, resources: Option<&'a Dictionary>, name: &[u8]) -> Option<&'a Stream> {
        let objects = lookup::dictionary(self.document, resources?, b"XObject")?;
        let stream = lookup::entry(self.document, objects, name)?
            .as_stream()
            .ok()?;

        let subtype = stream.dict.get(b"Subtype").ok()?.as_name().ok()?;
        (subtype == b"Form").then_some(stream)
    }
}
