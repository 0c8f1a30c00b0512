//! Draws plotters' elements in points from a canvas's top left corner.

use plotters::coord::Shift;
use plotters::element::{Drawable, PointCollection};
use plotters::prelude::{
    Circle, DrawingArea, IntoDrawingArea, PathElement, Polygon, Rectangle, ShapeStyle, Text,
};
use plotters::style::FontTransform;

use super::canvas::{Canvas, pixel, pixels};
use super::marker::{Marker, MarkerShape};
use super::style::{Lettering, filled, stroked};
use crate::typeset::layout::{Color, Point, Rect, Stroke};

/// A canvas that is narrower or lower than this is left blank.
const LEAST_SIDE: f32 = 70.0;

/// The size of the hole in a hollow marker, as a share of the marker's own.
const HOLE_SHARE: f32 = 0.6;

// The corners of markers whose radius is 1.
const TRIANGLE: [(f32, f32); 3] = [(0.0, -1.44), (1.25, 0.72), (-1.25, 0.72)];
const DIAMOND: [(f32, f32); 4] = [(0.0, -1.25), (1.25, 0.0), (0.0, 1.25), (-1.25, 0.0)];

/// [`Pen::fitted`] measures a text again for each character that it drops, so it starts with no
/// more than this many.
const MOST_FITTED_LETTERS: usize = 80;

pub struct Pen<'a> {
    canvas: &'a Canvas<'a>,
    pub area: DrawingArea<&'a Canvas<'a>, Shift>,
    pub width: f32,
    pub height: f32,
}

impl<'a> Pen<'a> {
    /// Returns `None` for a canvas too small to hold a drawing.
    pub fn new(canvas: &'a Canvas<'a>) -> Option<Self> {
        let Rect { width, height, .. } = canvas.area;
        if width.min(height) < LEAST_SIDE {
            return None;
        }

        Some(Self {
            canvas,
            area: canvas.into_drawing_area(),
            width,
            height,
        })
    }

    fn draw<E>(&self, element: &E)
    where
        for<'e> &'e E: PointCollection<'e, (i32, i32)>,
        E: Drawable<&'a Canvas<'a>>,
    {
        // Drawing on a canvas cannot fail: its error type has no values.
        let _ = self.area.draw(element);
    }

    pub fn line(&self, points: &[Point], stroke: Stroke) {
        let path: Vec<_> = points.iter().copied().map(pixel).collect();

        self.canvas.dash.set(stroke.dash);
        self.draw(&PathElement::new(path, stroked(stroke.color, stroke.width)));
        self.canvas.dash.set(&[]);
    }

    pub fn rect(&self, rect: Rect, style: ShapeStyle) {
        let top_left = pixel(Point::new(rect.x, rect.y));
        let bottom_right = pixel(Point::new(rect.right(), rect.bottom()));
        self.draw(&Rectangle::new([top_left, bottom_right], style));
    }

    pub fn circle(&self, center: Point, radius: f32, style: ShapeStyle) {
        self.draw(&Circle::new(pixel(center), pixels(radius), style));
    }

    /// Fills a polygon whose corners are offsets from `at`.
    pub fn polygon(&self, at: Point, corners: &[(f32, f32)], color: Color) {
        self.scaled_polygon(at, corners, 1.0, color);
    }

    fn scaled_polygon(&self, at: Point, corners: &[(f32, f32)], scale: f32, color: Color) {
        let mut path = Vec::with_capacity(corners.len());
        for (dx, dy) in corners {
            path.push(pixel(at.offset(dx * scale, dy * scale)));
        }
        self.draw(&Polygon::new(path, filled(color)));
    }

    pub fn marker(&self, at: Point, marker: Marker) {
        self.shape(at, marker.shape, Marker::RADIUS, marker.color);
        if marker.is_hollow {
            self.shape(at, marker.shape, Marker::RADIUS * HOLE_SHARE, Color::WHITE);
        }
    }

    pub fn shape(&self, at: Point, shape: MarkerShape, radius: f32, color: Color) {
        match shape {
            MarkerShape::Square => {
                // A square with this side covers about as much as the circle does.
                let side = radius * 1.8;
                self.rect(Rect::around(at, side, side), filled(color));
            }
            MarkerShape::Circle => self.circle(at, radius, filled(color)),
            MarkerShape::Triangle => self.scaled_polygon(at, &TRIANGLE, radius, color),
            MarkerShape::Diamond => self.scaled_polygon(at, &DIAMOND, radius, color),
            MarkerShape::Cross => {
                for dy in [radius, -radius] {
                    let ends = [at.offset(-radius, -dy), at.offset(radius, dy)];
                    self.line(&ends, Stroke::solid(color, 1.3));
                }
            }
        }
    }

    /// Draws a text so that `at` is level with the middle of its capitals.
    pub fn text(&self, text: &str, at: Point, lettering: Lettering) {
        self.draw(&Text::new(text.to_owned(), pixel(at), lettering.style()));
    }

    /// Draws a text that reads upward.
    pub fn turned_text(&self, text: &str, at: Point, lettering: Lettering) {
        let style = lettering.style().transform(FontTransform::Rotate270);
        self.draw(&Text::new(text.to_owned(), pixel(at), style));
    }

    /// The width of a text.
    pub fn measure(&self, text: &str, lettering: Lettering) -> f32 {
        let fonts = self.canvas.fonts;
        fonts.width(lettering.face(), lettering.size, text)
    }

    /// The text on at most this many lines, broken after a space or a hyphen where it has one. Only
    /// the last can be wider than `width`.
    pub fn wrapped<'t>(
        &self,
        text: &'t str,
        width: f32,
        lettering: Lettering,
        most_lines: usize,
    ) -> Vec<&'t str> {
        let mut lines = Vec::new();
        let mut rest = text.trim();

        while lines.len() + 1 < most_lines && self.measure(rest, lettering) > width {
            let starts = rest.char_indices().skip(1).map(|(start, _)| start);
            let fitting = starts.take_while(|&end| self.measure(&rest[..end], lettering) <= width);
            let Some(end) = fitting.last() else { break };

            let end = rest[..end]
                .rfind([' ', '-', '_', '/'])
                .map_or(end, |index| index + 1);
            lines.push(rest[..end].trim_end());
            rest = rest[end..].trim_start();
        }
        lines.push(rest);
        lines
    }

    /// Draws a text within `width`, in smaller letters if need be. It is cut only if that fails.
    pub fn squeezed_text(&self, text: &str, at: Point, width: f32, mut lettering: Lettering) {
        const SMALLEST: f32 = 5.5;

        while lettering.size > SMALLEST && self.measure(text, lettering) > width {
            lettering.size -= 0.25;
        }
        self.text(&self.fitted(text, width, lettering), at, lettering);
    }

    /// The text on one line, cut with an ellipsis where it is wider than `width`.
    pub fn fitted(&self, text: &str, width: f32, lettering: Lettering) -> String {
        let mut fitted: String = text
            .chars()
            .take(MOST_FITTED_LETTERS)
            .map(|letter| if letter == '\n' { ' ' } else { letter })
            .collect();

        while self.measure(&fitted, lettering) > width && fitted.chars().count() > 2 {
            fitted.truncate(fitted.trim_end_matches('…').len());
            fitted.pop();
            fitted.push('…');
        }
        fitted
    }
}
