//! The documents' figures by themselves, for showing on a screen.

use super::figures::TestFigures;
use super::graph::Canvas;
use super::press::darkened;
use super::summary;
use crate::program::Program;
use crate::rules::Rated;
use crate::settings::Settings;
use crate::typeset::layout::{Page, Rect};

/// The sizes are in points, as in a template.
pub fn supply_graph(test: Rated, settings: &Settings, width: f32, height: f32) -> Page {
    let figures = TestFigures {
        test,
        earlier: &[],
        units: settings.units(),
        accent: darkened(settings.report.branding.accent),
    };
    drawn(settings, width, height, |canvas| {
        figures.draw("graph", canvas)
    })
}

/// `name` is the figure's name in the summary's template.
pub fn program_figure(name: &str, program: &Program, width: f32, height: f32) -> Page {
    drawn(program.settings, width, height, |canvas| {
        summary::draw(name, program, canvas)
    })
}

fn drawn(settings: &Settings, width: f32, height: f32, draw: impl Fn(&Canvas)) -> Page {
    let canvas = Canvas::new(Rect::new(0.0, 0.0, width, height), &settings.report.fonts);
    draw(&canvas);
    Page {
        width,
        height,
        items: canvas.into_items(),
    }
}
