//! Makes a scan ready for Tesseract, which takes ruled lines for letters, or loses words in them.

use image::{GrayImage, Luma};

use crate::model::Area;

/// A pixel that is darker than this is ink.
const INK: u8 = 165;
/// In pixels, at the resolution that scans are drawn at. No letter is as wide or as tall.
const SHORTEST_RULE: u32 = 70;
/// A line is no thicker than this. Anything thicker is a letter that crosses it, or a shaded band.
const THICKEST_RULE: u32 = 6;
/// The slopes that are tried, up to about three degrees either way.
const SLOPE_STEP: f32 = 0.001;
const SLOPE_STEPS: i16 = 50;
/// Only every so many pixels across are looked at for the slope.
const SAMPLE_STEP: usize = 5;

/// How far the lines of the page fall for each pixel across. It is the slope at which the ink is
/// gathered into the fewest rows.
pub fn slope(picture: &GrayImage) -> f32 {
    let mut ink = Vec::new();
    for (y, row) in picture.rows().enumerate() {
        for (x, pixel) in row.enumerate().step_by(SAMPLE_STEP) {
            if pixel[0] < INK {
                ink.push((x as f32, y as f32));
            }
        }
    }

    let margin = picture.width() as f32 * SLOPE_STEP * f32::from(SLOPE_STEPS);
    let sharpness = |steps: &i16| {
        let mut rows = vec![0_u64; picture.height() as usize + 2 * margin as usize + 2];
        for (x, y) in &ink {
            rows[(y + margin - x * SLOPE_STEP * f32::from(*steps)) as usize] += 1;
        }
        let sum: u64 = rows.iter().map(|count| count * count).sum();
        (sum, -steps.abs())
    };
    let best = (-SLOPE_STEPS..=SLOPE_STEPS).max_by_key(sharpness);
    SLOPE_STEP * f32::from(best.unwrap_or(0))
}

/// Whitens the ruled lines of a picture that is square, and returns them.
pub fn take_out_rules(picture: &mut GrayImage) -> Vec<Area> {
    let mut runs = Vec::new();
    for is_level in [true, false] {
        runs.extend(Sweep { picture, is_level }.runs());
    }

    let mut rules = Vec::new();
    for run in runs {
        for &(x, y) in &run.thin_pixels {
            picture.put_pixel(x, y, Luma([255]));
        }
        rules.push(run.line);
    }
    rules
}

/// A long, unbroken stretch of ink.
struct InkRun {
    line: Area,
    /// Those of its pixels that no letter shares, with their pale edges.
    thin_pixels: Vec<(u32, u32)>,
}

/// Goes along every row of the picture, or down every column.
struct Sweep<'a> {
    picture: &'a GrayImage,
    is_level: bool,
}

impl Sweep<'_> {
    /// None outside the picture. `track` is the row or the column.
    fn pixel(&self, along: u32, track: i32) -> Option<(u32, u32)> {
        let across = u32::try_from(track).ok()?;
        let (x, y) = if self.is_level {
            (along, across)
        } else {
            (across, along)
        };
        (x < self.picture.width() && y < self.picture.height()).then_some((x, y))
    }

    fn is_ink(&self, along: u32, track: i32) -> bool {
        self.pixel(along, track)
            .is_some_and(|(x, y)| self.picture.get_pixel(x, y)[0] < INK)
    }

    fn runs(&self) -> Vec<InkRun> {
        let (width, height) = self.picture.dimensions();
        let (length, tracks) = if self.is_level {
            (width, height)
        } else {
            (height, width)
        };

        let mut runs = Vec::new();
        for track in 0..tracks as i32 {
            // Every rule crosses one of these places, so the rest need not be looked at.
            let mut along = 0;
            while along < length {
                if self.is_ink(along, track) {
                    let start = (0..along)
                        .rfind(|&place| !self.is_ink(place, track))
                        .map_or(0, |gap| gap + 1);
                    along = (along..length)
                        .find(|&place| !self.is_ink(place, track))
                        .unwrap_or(length);
                    runs.extend(self.run(start, along, track));
                }
                along += SHORTEST_RULE;
            }
        }
        runs
    }

    fn run(&self, start: u32, end: u32, track: i32) -> Option<InkRun> {
        if end - start < SHORTEST_RULE {
            return None;
        }

        let mut thin_pixels = Vec::new();
        let mut thin_count = 0;
        for along in start..end {
            let reach = |step: i32| {
                (1..=THICKEST_RULE as i32)
                    .take_while(|far| self.is_ink(along, track + step * far))
                    .count() as i32
            };
            let (before, after) = (reach(-1), reach(1));
            if before + after < THICKEST_RULE as i32 {
                thin_count += 1;
                thin_pixels.extend(
                    (-before - 1..=after + 1).filter_map(|far| self.pixel(along, track + far)),
                );
            }
        }

        let (x, y) = self.pixel(start.midpoint(end), track)?;
        let middle = Area {
            left: x as f32,
            top: y as f32,
            right: x as f32,
            bottom: y as f32,
        };
        let half = (end - start) as f32 / 2.0;
        let line = if self.is_level {
            middle.grown(half, 0.0)
        } else {
            middle.grown(0.0, half)
        };
        (thin_count * 2 > end - start).then_some(InkRun { line, thin_pixels })
    }
}
