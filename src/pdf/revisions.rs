//! What the later revisions of a signed file change.
//!
//! The two versions are walked side by side from their catalogs, so it does not matter how their
//! objects are numbered. Only what signing adds is harmless: validation data, time stamps, and
//! signatures that cover nothing printed.

use std::collections::HashSet;

use lopdf::{Dictionary, Document, Object, ObjectId};

use super::inspect::{Inspected, inspect};
use super::pages;

/// These hold validation data, or describe the file without drawing anything.
const FREE_IN_CATALOG: &[&[u8]] = &[
    b"DSS",
    b"Extensions",
    b"Version",
    b"Metadata",
    b"StructTreeRoot",
    b"AcroForm",
];
const FREE_IN_FORM: &[&[u8]] = &[b"SigFlags", b"DA", b"DR"];
/// What signing an empty field writes into it.
const FREE_IN_EMPTY_FIELD: &[&[u8]] = &[
    b"V", b"AP", b"AS", b"F", b"Ff", b"MK", b"DA", b"DR", b"Lock",
];
/// The lists that a new signature field is added to.
const LISTS_OF_FIELDS: &[&[u8]] = &[b"Fields", b"Annots"];

const OTHER: &str = "something other than a signature was added";
const CONTENT: &str = "its content was changed";
const COMMENT: &str = "a comment, a stamp or a field was added";
const COVERING: &str = "a later signature covers something printed";

/// What was changed after the first `signed_length` bytes. None where all of it is harmless.
pub fn change_since(
    signed_length: usize,
    file: &[u8],
    current: &Inspected,
) -> Option<&'static str> {
    let (signed_file, added) = file.split_at(signed_length);
    let is_blank = |byte: &u8| byte.is_ascii_whitespace() || *byte == 0;
    let last = added.iter().rposition(|byte| !is_blank(byte))?;

    // A viewer repairs a file that does not end properly, and may then show something else.
    let (Ok(signed), true) = (inspect(signed_file), added[..=last].ends_with(b"%%EOF")) else {
        return Some(OTHER);
    };

    let mut walk = RevisionWalk {
        old: signed.document(),
        new: current.document(),
        waiting: Vec::new(),
        seen: HashSet::new(),
        is_signed_further: false,
    };
    if let Err(change) = walk.compare_files() {
        return Some(change);
    }
    if !walk.is_signed_further {
        return Some(OTHER);
    }

    match pages::has_signature_over_print(signed_file, file) {
        Ok(false) => None,
        Ok(true) => Some(COVERING),
        Err(_) => Some(OTHER),
    }
}

struct RevisionWalk<'a> {
    old: &'a Document,
    new: &'a Document,
    /// Pairs of objects that must be the same. A list and not recursion, since a file may be deep.
    waiting: Vec<(&'a Object, &'a Object)>,
    seen: HashSet<(ObjectId, ObjectId)>,
    /// Whether a signature, a time stamp or validation data was found to be new.
    is_signed_further: bool,
}

impl<'a> RevisionWalk<'a> {
    fn compare_files(&mut self) -> Result<(), &'static str> {
        let (Ok(old), Ok(new)) = (self.old.catalog(), self.new.catalog()) else {
            return Err(OTHER);
        };
        self.compare_dictionaries(old, new, FREE_IN_CATALOG)?;

        let (old_data, new_data) = (entry(self.old, old, b"DSS"), entry(self.new, new, b"DSS"));
        self.is_signed_further |= new_data != &Object::Null && new_data != old_data;

        // The first signature may be what gives a file its form.
        let old_form = entry(self.old, old, b"AcroForm").as_dict();
        let new_form = entry(self.new, new, b"AcroForm").as_dict();
        match (old_form, new_form) {
            (Ok(old_form), Ok(new_form)) => {
                self.compare_dictionaries(old_form, new_form, FREE_IN_FORM)?
            }
            (Err(_), Err(_)) => {}
            _ => return Err(CONTENT),
        }

        // A certifying signature refers back to the catalog, which has now been compared.
        let root = |document: &Document| {
            document
                .trailer
                .get(b"Root")
                .and_then(Object::as_reference)
                .ok()
        };
        self.seen.extend(root(self.old).zip(root(self.new)));

        while let Some((old, new)) = self.waiting.pop() {
            self.compare(old, new)?;
        }
        Ok(())
    }

    fn compare(&mut self, old: &'a Object, new: &'a Object) -> Result<(), &'static str> {
        if let (Object::Reference(old), Object::Reference(new)) = (old, new)
            && !self.seen.insert((*old, *new))
        {
            return Ok(());
        }

        match (resolved(self.old, old), resolved(self.new, new)) {
            (Object::Dictionary(old), Object::Dictionary(new)) => {
                let is_being_signed =
                    is_signature_field(self.old, old) && !old.has(b"V") && new.has(b"V");
                self.is_signed_further |= is_being_signed;
                let free = if is_being_signed {
                    FREE_IN_EMPTY_FIELD
                } else {
                    &[]
                };
                self.compare_dictionaries(old, new, free)
            }
            (Object::Stream(old), Object::Stream(new)) if old.content == new.content => {
                self.compare_dictionaries(&old.dict, &new.dict, &[])
            }
            (Object::Array(old), Object::Array(new)) if old.len() == new.len() => {
                self.waiting.extend(old.iter().zip(new));
                Ok(())
            }
            // A signer that writes a page out again may spell its values in another way.
            (Object::String(old, _), Object::String(new, _)) if old == new => Ok(()),
            (old, new) if old == new || is_same_number(old, new) => Ok(()),
            _ => Err(CONTENT),
        }
    }

    fn compare_dictionaries(
        &mut self,
        old: &'a Dictionary,
        new: &'a Dictionary,
        free: &[&[u8]],
    ) -> Result<(), &'static str> {
        let added = new.iter().filter(|(key, _)| !old.has(key));
        for (key, _) in old.iter().chain(added) {
            if free.contains(&key.as_slice()) {
                continue;
            }
            if LISTS_OF_FIELDS.contains(&key.as_slice()) {
                self.compare_fields(entry(self.old, old, key), entry(self.new, new, key))?;
            } else {
                let of = |dictionary: &'a Dictionary| dictionary.get(key).unwrap_or(&Object::Null);
                self.waiting.push((of(old), of(new)));
            }
        }
        Ok(())
    }

    /// The old ones must all be there, and any after them must be signatures.
    fn compare_fields(&mut self, old: &'a Object, new: &'a Object) -> Result<(), &'static str> {
        let items = |list: &'a Object| list.as_array().map_or(&[][..], Vec::as_slice);
        let (kept, added) = items(new)
            .split_at_checked(items(old).len())
            .ok_or(CONTENT)?;
        self.waiting.extend(items(old).iter().zip(kept));

        for field in added {
            let field = resolved(self.new, field).as_dict().map_err(|_| COMMENT)?;
            let is_a_widget =
                !field.has(b"Subtype") || is_named(self.new, field, b"Subtype", b"Widget");
            let has_actions = field.has(b"A") || field.has(b"AA");
            if !is_signature_field(self.new, field) || !is_a_widget || has_actions {
                return Err(COMMENT);
            }

            // An empty field with a look of its own is only a way to draw on the page.
            let is_signed = with_parent(self.new, field).any(|holder| holder.has(b"V"));
            if !is_signed && field.has(b"AP") {
                return Err(COMMENT);
            }
            self.is_signed_further |= is_signed;
        }
        Ok(())
    }
}

/// A reference to nothing stands for null.
fn resolved<'a>(document: &'a Document, object: &'a Object) -> &'a Object {
    document
        .dereference(object)
        .map_or(&Object::Null, |(_, object)| object)
}

fn entry<'a>(document: &'a Document, dictionary: &'a Dictionary, key: &[u8]) -> &'a Object {
    resolved(document, dictionary.get(key).unwrap_or(&Object::Null))
}

fn is_named(document: &Document, dictionary: &Dictionary, key: &[u8], name: &[u8]) -> bool {
    entry(document, dictionary, key)
        .as_name()
        .is_ok_and(|own| own == name)
}

/// A field and its place on a page may be one dictionary, or a parent and its child.
fn with_parent<'a>(
    document: &'a Document,
    field: &'a Dictionary,
) -> impl Iterator<Item = &'a Dictionary> {
    [field]
        .into_iter()
        .chain(entry(document, field, b"Parent").as_dict())
}

fn is_signature_field(document: &Document, field: &Dictionary) -> bool {
    let holder = with_parent(document, field).find(|holder| holder.has(b"FT"));
    holder.is_some_and(|holder| is_named(document, holder, b"FT", b"Sig"))
}

fn is_same_number(old: &Object, new: &Object) -> bool {
    match (old.as_float(), new.as_float()) {
        (Ok(old), Ok(new)) => (old - new).abs() < 0.001,
        _ => false,
    }
}
