//! Parses a file into its objects.

use std::cell::Cell;

use lopdf::{Document, LoadOptions, Object, ObjectId};

use super::error::{MOST_UNPACKED, PdfError, damaged, too_much_unpacked};
use super::signatures::{self, RawSignature};
use super::{attachments, text};
use crate::support::failure::contained;

/// The most bytes that are unpacked from all of a file's object streams together.
const MOST_OBJECT_STREAM_BYTES: usize = 50_000_000;

thread_local! {
    /// How much has been unpacked from the object streams of the file that is being loaded. It is
    /// kept here because lopdf's filter is a plain function, which can carry no state.
    static OBJECT_STREAM_BYTES: Cell<usize> = const { Cell::new(0) };
}

/// A PDF that has been parsed. Its attachments and text are read only on request.
pub struct Inspected {
    document: Document,
    pub signatures: Vec<RawSignature>,
}

impl Inspected {
    pub(in crate::pdf) fn document(&self) -> &Document {
        &self.document
    }

    /// The content of each attachment with this name. One that cannot be read is empty.
    pub fn attachments(&self, name: &str) -> Vec<Vec<u8>> {
        attachments::read(&self.document, name)
    }

    /// The pages' text in the order in which it is drawn. A new line begins wherever the text
    /// moves to a new position.
    pub fn text(&self) -> Result<String, PdfError> {
        match contained(|| text::read(&self.document)) {
            Some(result) => result,
            None => Err(damaged("its pages cannot be read")),
        }
    }
}

pub fn inspect(bytes: &[u8]) -> Result<Inspected, PdfError> {
    match contained(|| load(bytes)) {
        Some(result) => result,
        None => Err(damaged("its structure is not a PDF's")),
    }
}

fn load(bytes: &[u8]) -> Result<Inspected, PdfError> {
    let document = parse(bytes)?;
    // lopdf has already opened a file that only limits what may be done with it.
    if document.trailer.has(b"Encrypt") {
        return Err(PdfError::Encrypted);
    }

    let signatures = signatures::find(&document)?;
    if signatures.is_empty() && document.page_iter().next().is_none() {
        return Err(damaged("it has no pages"));
    }

    Ok(Inspected {
        document,
        signatures,
    })
}

fn parse(bytes: &[u8]) -> Result<Document, PdfError> {
    OBJECT_STREAM_BYTES.set(0);
    let options = LoadOptions {
        filter: Some(keep_within_budget),
        max_decompressed_size: Some(MOST_UNPACKED),
        ..LoadOptions::default()
    };

    let document = match Document::load_mem_with_options(bytes, options) {
        Ok(document) => document,
        Err(_) if mentions_encryption(bytes) => return Err(PdfError::Encrypted),
        Err(error) => return Err(damaged(error)),
    };

    if OBJECT_STREAM_BYTES.get() > MOST_OBJECT_STREAM_BYTES {
        return Err(too_much_unpacked(MOST_OBJECT_STREAM_BYTES));
    }
    Ok(document)
}

fn mentions_encryption(bytes: &[u8]) -> bool {
    const KEY: &[u8] = b"/Encrypt";
    bytes.windows(KEY.len()).any(|window| window == KEY)
}

/// lopdf limits the size of each object stream but not their sum. This filter adds them up, and
/// drops those that come after the budget is spent.
fn keep_within_budget(id: ObjectId, object: &mut Object) -> Option<(ObjectId, Object)> {
    if let Object::Stream(stream) = object
        && stream.dict.has_type(b"ObjStm")
    {
        let spent = OBJECT_STREAM_BYTES.get();
        let room = MOST_OBJECT_STREAM_BYTES.checked_sub(spent)?;

        let size = match stream.get_plain_content_with_limit(room.min(MOST_UNPACKED)) {
            Ok(content) => content.len(),
            Err(_) => MOST_UNPACKED,
        };
        OBJECT_STREAM_BYTES.set(spent + size);
    }

    Some((id, object.clone()))
}
