//! Cuts each figure that was read out of its page, with its label, for the letter to show.

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use image::{Rgb, RgbImage, imageops};

use crate::model::{Area, Field, FlowTest, Spot};
use crate::pdf::pages::{self, Shot};
use crate::support::group;
use crate::typeset::picture::Picture;

/// In one review. Each takes a few kilobytes.
const MOST_SNIPPETS: usize = 10_000;
const MOST_PAGES_OF_A_FILE: usize = 20;
pub const PIXELS_A_POINT: f32 = 2.0;

/// In points: the margin around a snippet, and the largest that shows a label and its figure as
/// one.
const MARGIN: f32 = 2.5;
const WIDEST: f32 = 210.0;
const TALLEST: f32 = 44.0;
/// How much of a sentence is shown before and after a figure in it.
const WORDS_BEFORE: f32 = 135.0;
const WORDS_AFTER: f32 = 50.0;

const OUTLINE: Rgb<u8> = Rgb([0xd9, 0x6b, 0x00]);
const SEAM: Rgb<u8> = Rgb([0xb8, 0xbc, 0xc2]);
const PAPER: Rgb<u8> = Rgb([255; 3]);

/// The snippets of a package, by the file and the spot that each shows.
#[derive(Default)]
pub struct Snippets(HashMap<String, Vec<(Spot, Arc<Picture>)>>);

/// How many more snippets a review may make. Its files are read side by side.
pub struct SnippetAllowance(AtomicUsize);

impl Default for SnippetAllowance {
    fn default() -> Self {
        Self(AtomicUsize::new(MOST_SNIPPETS))
    }
}

impl SnippetAllowance {
    fn take(&self, count: usize) -> bool {
        let less = |left: usize| left.checked_sub(count);
        self.0
            .fetch_update(Ordering::Relaxed, Ordering::Relaxed, less)
            .is_ok()
    }
}

/// Whether the result rests on a field, or the field says which test it is.
pub fn is_shown(field: Field) -> bool {
    use Field::{
        ButtType, Coefficient, Date, Diameter, FlowAt20, FlowAtTarget, Hydrant, KFactor,
        NeededFireFlow, Outlets,
    };
    field.is_reading()
        || matches!(
            field,
            Hydrant
                | Date
                | Diameter
                | ButtType
                | Coefficient
                | KFactor
                | Outlets
                | FlowAt20
                | FlowAtTarget
                | NeededFireFlow
        )
}

impl Snippets {
    /// A page that cannot be drawn has none, and the letter then gives only its number.
    pub(super) fn add(
        &mut self,
        file: &str,
        bytes: &[u8],
        tests: &[FlowTest],
        allowance: &SnippetAllowance,
    ) {
        let spots = tests.iter().flat_map(|test| &test.source.spots);
        let mut by_page = group::by_key(spots.filter(|spot| is_shown(spot.field)), |spot| {
            Some(spot.page)
        });
        by_page.truncate(MOST_PAGES_OF_A_FILE);

        let mut snippets = Vec::new();
        for spots in by_page {
            let shot = shot_of(&spots);
            if !allowance.take(spots.len()) {
                break;
            }
            let Ok(page) = pages::photograph(bytes, shot) else {
                break;
            };

            let page = Photographed {
                picture: page,
                area: shot.area,
            };
            for spot in spots {
                snippets.push((
                    spot.clone(),
                    Arc::new(Picture::from_rgb(page.snippet(spot))),
                ));
            }
        }
        self.0.insert(file.into(), snippets);
    }

    pub(super) fn absorb(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    pub fn of(&self, file: &str, spot: &Spot) -> Option<&Arc<Picture>> {
        let (_, picture) = self.0.get(file)?.iter().find(|(own, _)| own == spot)?;
        Some(picture)
    }
}

/// The parts of the page that a figure's snippet shows: one, or its label and then itself.
fn parts_of(spot: &Spot) -> Vec<Area> {
    // The figure may have its unit after it.
    let figure = Area {
        right: spot.area.right + 2.4 * spot.area.height().min(12.0),
        ..spot.area
    };
    let Some(label) = spot.label else {
        let left = (spot.area.left - WORDS_BEFORE).max(spot.passage.left);
        let right = (spot.area.right + WORDS_AFTER).min(spot.passage.right);
        return vec![
            Area {
                left,
                right,
                ..spot.area
            }
            .grown(MARGIN, MARGIN),
        ];
    };

    let is_beside = label.shared_height(spot.area) > 0.0;
    let figure = if is_beside { figure } else { spot.area };
    let both = label.joined(figure);
    let is_close = if is_beside {
        both.width() < WIDEST
    } else {
        both.height() < TALLEST && both.width() < WIDEST
    };
    if is_close {
        return vec![both.grown(MARGIN, MARGIN)];
    }

    let label = Area {
        right: label
            .right
            .min(label.left + WIDEST - figure.width().min(WIDEST / 2.0)),
        ..label
    };
    vec![label.grown(MARGIN, MARGIN), figure.grown(MARGIN, MARGIN)]
}

/// `spots` is on one page, and is not empty.
fn shot_of(spots: &[&Spot]) -> Shot {
    let parts = spots.iter().flat_map(|spot| parts_of(spot));
    Shot {
        page: spots[0].page as usize - 1,
        upright: spots[0].upright,
        area: parts.fold(spots[0].area, Area::joined),
        dots_an_inch: f64::from(72.0 * PIXELS_A_POINT),
    }
}

/// A picture of an area of a page.
struct Photographed {
    picture: RgbImage,
    area: Area,
}

impl Photographed {
    /// The left, top, width and height in pixels.
    fn pixels(&self, area: Area) -> [u32; 4] {
        let scale = self.picture.width() as f32 / self.area.width();
        [
            area.left - self.area.left,
            area.top - self.area.top,
            area.width(),
            area.height(),
        ]
        .map(|points| (points * scale).round() as u32)
    }

    fn snippet(&self, spot: &Spot) -> RgbImage {
        let mut parts = Vec::new();
        for area in parts_of(spot) {
            let [left, top, width, height] = self.pixels(area);
            let mut part = imageops::crop_imm(&self.picture, left, top, width, height).to_image();

            if area.holds_middle_of(spot.area) {
                let [own_left, own_top, width, height] = self.pixels(spot.area.grown(1.5, 1.0));
                outline(
                    &mut part,
                    [
                        own_left.saturating_sub(left),
                        own_top.saturating_sub(top),
                        width,
                        height,
                    ],
                );
            }
            parts.push(part);
        }
        side_by_side(&parts)
    }
}

fn outline(picture: &mut RgbImage, [left, top, width, height]: [u32; 4]) {
    let (right, bottom) = (left + width, top + height);
    for (x, y, pixel) in picture.enumerate_pixels_mut() {
        let is_inside = (left..=right).contains(&x) && (top..=bottom).contains(&y);
        if is_inside && (x == left || x == right || y == top || y == bottom) {
            *pixel = OUTLINE;
        }
    }
}

/// A dotted seam between two parts shows that they are not next to each other on the page.
fn side_by_side(parts: &[RgbImage]) -> RgbImage {
    const SEAM_WIDTH: u32 = 13;

    let width: u32 = parts.iter().map(|part| part.width() + SEAM_WIDTH).sum();
    let height = parts.iter().map(RgbImage::height).max().unwrap_or(0).max(1);
    let mut whole = RgbImage::from_pixel((width - SEAM_WIDTH).max(1), height, PAPER);

    let mut left = 0;
    for part in parts {
        if left > 0 {
            for y in (0..height).filter(|y| y % 4 < 2) {
                whole.put_pixel(left - SEAM_WIDTH / 2 - 1, y, SEAM);
            }
        }
        imageops::replace(
            &mut whole,
            part,
            left.into(),
            ((height - part.height()) / 2).into(),
        );
        left += part.width() + SEAM_WIDTH;
    }
    whole
}
