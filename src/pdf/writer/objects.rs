//! Small PDF objects that several parts of a file need.

use jiff::Timestamp;
use lopdf::{Dictionary, Object, ObjectId, Stream};

use crate::pdf::draw::DrawnPage;
use crate::typeset::layout::Rect;

/// The flag that PDF/A wants on every annotation.
pub const PRINTED: i64 = 4;

pub fn date(time: Timestamp) -> Object {
    Object::string_literal(time.strftime("D:%Y%m%d%H%M%SZ").to_string())
}

/// A rectangle as PDF gives one: left, bottom, right and top, measured from the foot of the page.
pub fn corners(rect: Rect, page_height: f32) -> Vec<Object> {
    let bottom = page_height - rect.bottom();
    let top = page_height - rect.y;

    [rect.x, bottom, rect.right(), top]
        .map(|edge| Object::Real((edge * 100.0).round() / 100.0))
        .to_vec()
}

pub fn page_corners(page: &DrawnPage) -> Vec<Object> {
    corners(Rect::new(0.0, 0.0, page.width, page.height), page.height)
}

/// A place to jump to, with `top` at the top of the window. The nulls keep the viewer's
/// horizontal position and zoom as they are.
pub fn destination(page: ObjectId, top: f32) -> Object {
    Object::Array(vec![
        page.into(),
        "XYZ".into(),
        Object::Null,
        Object::Real(top.round()),
        Object::Null,
    ])
}

/// A stream of bytes that are already compressed.
pub fn flate_stream(mut dictionary: Dictionary, deflated: &[u8]) -> Stream {
    dictionary.set("Filter", "FlateDecode");
    Stream::new(dictionary, deflated.to_vec())
}
