//! The form field that holds the certifier's signature, and the objects that describe it.

use jiff::Timestamp;
use lopdf::{Dictionary, Object, ObjectId, Stream, dictionary, text_string};

use super::objects::{PRINTED, corners, date, flate_stream, page_corners};
use crate::pdf::draw::{Drawn, DrawnPage};
use crate::typeset::layout::Rect;

pub enum SignatureField<'a> {
    /// For signing later, in Acrobat or the like.
    Empty,
    Signed {
        signer: &'a str,
        time: Timestamp,
        /// The most bytes that the signature can take.
        size: usize,
        /// A document whose first page is what the field shows.
        appearance: Option<&'a Drawn>,
    },
}

/// The field itself, which is also its annotation on the page.
pub fn widget(page: ObjectId, corners: Vec<Object>) -> Dictionary {
    dictionary! {
        "Type" => "Annot",
        "Subtype" => "Widget",
        "FT" => "Sig",
        "T" => text_string("Certifier"),
        "F" => PRINTED,
        "P" => page,
        "Rect" => corners,
    }
}

/// The entries of a signed field's value that are known before the file is finished.
pub fn value(signer: &str, time: Timestamp) -> Dictionary {
    dictionary! {
        "Type" => "Sig",
        "Filter" => "Adobe.PPKLite",
        "SubFilter" => "ETSI.CAdES.detached",
        "Name" => text_string(signer),
        "M" => date(time),
    }
}

/// The drawing that a signed field shows.
pub fn appearance(page: &DrawnPage, resources: Dictionary) -> Stream {
    let dictionary = dictionary! {
        "Type" => "XObject",
        "Subtype" => "Form",
        "BBox" => page_corners(page),
        "Resources" => resources,
    };
    flate_stream(dictionary, &page.content)
}

pub fn blank_appearance(area: Rect) -> Stream {
    let dictionary = dictionary! {
        "Type" => "XObject",
        "Subtype" => "Form",
        "BBox" => corners(Rect::new(0.0, 0.0, area.width, area.height), area.height),
    };
    Stream::new(dictionary, Vec::new())
}

/// PAdES is an extension to PDF 1.7, which a signed file declares in its catalog.
pub fn pades_extension() -> Dictionary {
    dictionary! { "ESIC" => dictionary! { "BaseVersion" => "1.7", "ExtensionLevel" => 1 } }
}
