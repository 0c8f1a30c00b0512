//! A schematic of the test (4.4.4): the main, with the residual hydrant between the supply and
//! the flow hydrants.

use super::canvas::Canvas;
use super::pen::Pen;
use super::style::{Lettering, filled};
use crate::documents::palette::INK;
use crate::typeset::layout::{Color, Point, Stroke};

// The main runs down the left side. The hydrants are to its right, and their labels beyond them.
const MAIN_X: f32 = 12.0;
const HYDRANT_X: f32 = 30.0;
const LABEL_X: f32 = 54.0;

// The heights above and below the hydrants, which are kept for notes.
const HEAD_HEIGHT: f32 = 28.0;
const FOOT_HEIGHT: f32 = 16.0;

// The limits of the pitch, which is the distance from one hydrant down to the next.
const LEAST_PITCH: f32 = 19.0;
const MOST_PITCH: f32 = 58.0;

const MAIN_THICKNESS: f32 = 3.0;
/// How far to the right of the main the notes about it begin.
const MAIN_NOTE_INDENT: f32 = 11.0;
const HYDRANT_RADIUS: f32 = 5.5;
const LINE_HEIGHT: f32 = 8.2;
const WATER: Color = Color(0x2f_7fc1);

pub struct SketchedHydrant {
    pub name: String,
    /// Its pressures, its flow, or both.
    pub figures: Vec<String>,
    pub is_gauged: bool,
    /// How many outlets flowed.
    pub streams: u32,
}

pub struct Sketch<'a> {
    /// The hydrants, starting with the residual hydrant.
    pub hydrants: Vec<SketchedHydrant>,
    /// Makes one entry to stand for the hydrants from an index on, when they do not all fit.
    pub summarize: &'a dyn Fn(usize) -> SketchedHydrant,
    /// A description of the main.
    pub main: String,
    /// The number of the point that is shown, where the test has several.
    pub point: Option<usize>,
    pub accent: Color,
}

impl Sketch<'_> {
    pub fn draw(mut self, canvas: &Canvas) {
        let Some(pen) = Pen::new(canvas) else { return };

        let room = pen.height - HEAD_HEIGHT - FOOT_HEIGHT;
        let most = ((room / LEAST_PITCH) as usize).max(2);
        if self.hydrants.len() > most {
            self.hydrants.truncate(most - 1);
            self.hydrants.push((self.summarize)(most - 1));
        }

        let count = self.hydrants.len() as f32;
        let pitch = (room / count).min(MOST_PITCH);
        self.draw_main(&pen, HEAD_HEIGHT + pitch * count);

        for (index, hydrant) in self.hydrants.iter().enumerate() {
            let y = HEAD_HEIGHT + pitch * (index as f32 + 0.5);
            self.draw_hydrant(&pen, hydrant, y);
            draw_label(&pen, hydrant, y, pitch);
        }

        let foot = Point::new(MAIN_X - MAIN_THICKNESS / 2.0, pen.height - 5.0);
        let caption = match self.point {
            Some(number) => &format!("At point {number}, not to scale"),
            None => "Schematic, not to scale",
        };
        pen.text(caption, foot, Lettering::NOTE);
    }

    /// Draws the main, solid down to `end` and faint beyond, with an arrow that shows the flow.
    fn draw_main(&self, pen: &Pen, end: f32) {
        let on_main = |y| Point::new(MAIN_X, y);
        let solid = Stroke::solid(self.accent, MAIN_THICKNESS);
        let faint = Stroke {
            color: self.accent.mixed(Color::WHITE, 0.6),
            dash: &[2.0, 2.0],
            ..solid
        };
        pen.line(&[on_main(4.0), on_main(end)], solid);
        pen.line(&[on_main(end + 2.0), on_main(pen.height - 14.0)], faint);

        let arrowhead = [(-5.5, -4.0), (5.5, -4.0), (0.0, 6.0)];
        pen.polygon(on_main(17.0), &arrowhead, self.accent);

        let note = Point::new(MAIN_X + MAIN_NOTE_INDENT, 8.0);
        let width = pen.width - MAIN_X - MAIN_NOTE_INDENT;
        pen.text("From the supply", note, Lettering::LABEL);
        for (line, text) in (1_u8..).zip(pen.wrapped(&self.main, width, Lettering::NOTE, 2)) {
            let at = note.offset(0.0, LINE_HEIGHT * f32::from(line));
            pen.squeezed_text(text, at, width, Lettering::NOTE);
        }
    }

    fn draw_hydrant(&self, pen: &Pen, hydrant: &SketchedHydrant, y: f32) {
        let center = Point::new(HYDRANT_X, y);
        let branch = [Point::new(MAIN_X, y), center];
        pen.line(&branch, Stroke::solid(self.accent, 1.2));

        // Up to three streams fan out to the right. The angles are in radians.
        let angles: &[f32] = match hydrant.streams {
            0 => &[],
            1 => &[0.0],
            2 => &[-0.24, 0.24],
            _ => &[-0.42, 0.0, 0.42],
        };
        for angle in angles {
            draw_stream(pen, center, *angle);
        }

        pen.circle(center, HYDRANT_RADIUS, filled(self.accent));

        // A gauge is a white dial with a needle.
        if hydrant.is_gauged {
            let needle = [center.offset(-0.8, 0.8), center.offset(2.4, -2.4)];
            pen.circle(center, HYDRANT_RADIUS - 1.2, filled(Color::WHITE));
            pen.line(&needle, Stroke::solid(INK, 0.9));
        }
    }
}

/// Draws an arrow of water from the center of a hydrant.
fn draw_stream(pen: &Pen, center: Point, angle: f32) {
    let (sin, cos) = angle.sin_cos();
    let turned = |along: f32, across: f32| (along * cos - across * sin, along * sin + across * cos);

    let (dx, dy) = turned(15.0, 0.0);
    pen.line(&[center, center.offset(dx, dy)], Stroke::solid(WATER, 1.0));

    let arrowhead = [turned(19.0, 0.0), turned(14.0, 2.2), turned(14.0, -2.2)];
    pen.polygon(center, &arrowhead, WATER);
}

/// Writes a hydrant's name and figures, centered on `y`. Its role goes above them if it fits.
fn draw_label(pen: &Pen, hydrant: &SketchedHydrant, y: f32, pitch: f32) {
    let role = match (hydrant.is_gauged, hydrant.streams) {
        (true, 0) => "Residual hydrant",
        (true, _) => "Gauged and flowed",
        (false, _) => "Flow hydrant",
    };

    let width = pen.width - LABEL_X;
    let spare_lines =
        (((pitch - 3.0) / LINE_HEIGHT) as usize).saturating_sub(hydrant.figures.len());
    let name = pen.wrapped(&hydrant.name, width, Lettering::BOLD, spare_lines);

    let mut lines = Vec::new();
    if name.len() < spare_lines {
        lines.push((role, Lettering::NOTE));
    }
    for part in name {
        lines.push((part, Lettering::BOLD));
    }
    for figure in &hydrant.figures {
        lines.push((figure, Lettering::LABEL));
    }

    let first_y = y - LINE_HEIGHT * (lines.len() - 1) as f32 / 2.0;
    for (index, (text, lettering)) in lines.into_iter().enumerate() {
        let at = Point::new(LABEL_X, first_y + LINE_HEIGHT * index as f32);
        pen.squeezed_text(text, at, width, lettering);
    }
}
