//! Fields and comments that come with no drawing of themselves. hayro leaves them out, but a viewer
//! makes one up, so they are on the page that a person sees.

use hayro::hayro_interpret::RectExt;
use hayro::hayro_syntax::object::{self, Array, Dict, Name};
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::{Affine, Line, Point, Rect, Shape};
use smol_str::ToSmolStr;

use super::ink::{Letter, Mark, MarkKind, PageInk};

/// The flags of an annotation that is not shown on screen.
const UNSEEN: u32 = 1 << 1 | 1 << 5;
const MOST_ANNOTATIONS: usize = 5000;
const MOST_LETTERS: usize = 500;
/// How far up a field's ancestors its value is looked for.
const MOST_ANCESTORS: usize = 8;
/// In points.
const USUAL_TYPE: f64 = 10.0;

pub fn add_undrawn(page: &Page, to_sheet: Affine, ink: &mut PageInk) {
    let Some(annotations) = page.raw().get::<Array>("Annots") else {
        return;
    };

    for annotation in annotations.iter::<Dict>().take(MOST_ANNOTATIONS) {
        let Some(place) = annotation.get::<object::Rect>("Rect") else {
            continue;
        };
        if annotation.get::<u32>("F").unwrap_or(0) & UNSEEN != 0 {
            continue;
        }

        let place = to_sheet.transform_rect_bbox(place.to_kurbo());
        let is_drawn = annotation.contains_key("AP");
        if !is_drawn && has_background(&annotation) {
            cover(place, ink);
        }

        // Programs that fill in a form may leave the drawing of the empty field as it was.
        if let Some(text) = shown_text(&annotation) {
            let is_there = |letter: &Letter| {
                place.contains(letter.middle()) && text.contains(letter.text.as_str())
            };
            if !is_drawn || !ink.letters.iter().any(is_there) {
                write(&text, place, ink);
            }
        }
    }
}

fn name(dictionary: &Dict, key: &str) -> String {
    let name = dictionary.get::<Name>(key);
    name.map(|name| name.as_str().to_owned())
        .unwrap_or_default()
}

fn has_background(annotation: &Dict) -> bool {
    let color = match name(annotation, "Subtype").as_str() {
        "Square" | "Circle" | "Polygon" | "Redact" => annotation.get::<Array>("IC"),
        "FreeText" => annotation.get::<Array>("C"),
        "Widget" => annotation
            .get::<Dict>("MK")
            .and_then(|look| look.get::<Array>("BG")),
        _ => None,
    };
    color.is_some_and(|parts| parts.raw_iter().next().is_some())
}

fn shown_text(annotation: &Dict) -> Option<String> {
    let string = match name(annotation, "Subtype").as_str() {
        "FreeText" if !annotation.contains_key("AP") => {
            annotation.get::<object::String>("Contents")?
        }
        "Widget" => {
            let fields =
                std::iter::successors(Some(annotation.clone()), |field| field.get("Parent"));
            let field = fields
                .take(MOST_ANCESTORS)
                .find(|field| field.contains_key("V"))?;
            let state = name(annotation, "AS");
            if !annotation.contains_key("AP") && !state.is_empty() {
                return Some(if state == "Off" { "☐" } else { "☒" }.into());
            }
            field.get::<object::String>("V")?
        }
        _ => return None,
    };

    let text = lopdf::decode_text_string(&lopdf::Object::string_literal(string.as_bytes())).ok()?;
    let is_a_button = annotation.contains_key("AS");
    (!text.trim().is_empty() && !is_a_button).then_some(text)
}

fn cover(place: Rect, ink: &mut PageInk) {
    ink.marks.push(Mark {
        kind: MarkKind::Fill { is_even_odd: false },
        path: place.to_path(0.1),
        reach: place,
        color: Some([255; 3]),
        order: ink.count(),
    });
}

/// Sets the text on one line within its box, with letters that are all of one width.
fn write(text: &str, place: Rect, ink: &mut PageInk) {
    let letters: Vec<char> = text.chars().take(MOST_LETTERS).collect();
    let size = USUAL_TYPE.min(place.height());
    let step = (0.5 * size)
        .min((place.width() - 2.0) / letters.len() as f64)
        .max(0.1);
    let baseline = place.center().y + 0.3 * size;

    for (index, letter) in letters.into_iter().enumerate() {
        let start = Point::new(place.x0 + 2.0 + step * index as f64, baseline);
        ink.letters.push(Letter {
            text: letter.to_smolstr(),
            baseline: Line::new(start, (start.x + step, baseline)),
            size,
            color: [0; 3],
            is_inkless: false,
            is_cut_off: false,
            order: ink.count(),
        });
    }
}
