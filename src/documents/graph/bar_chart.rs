//! A program's bar charts, which count hydrants.

use super::axis::Axis;
use super::canvas::Canvas;
use super::pen::Pen;
use super::plot::{Plot, PlotDesign};
use super::style::{Lettering, filled};
use crate::documents::palette::MUTED;
use crate::hydraulics::{RATING_PRESSURE, class_of};
use crate::model::units::{Flow, System};
use crate::support::words;
use crate::typeset::layout::{Color, Point, Rect};

/// The axis of counts reaches at least this many times the tallest bar, whose count is above it.
const HEADROOM: f64 = 1.12;
const MOST_COUNT_STEPS: usize = 6;

/// A bar with any count at all is at least this tall, so that it can be seen.
const LEAST_BAR_HEIGHT: f32 = 0.5;

/// Bars stand on the top edge of the x axis's line, which is this far above its middle.
const HALF_AXIS_THICKNESS: f32 = 0.35;

// The limits of the index of a histogram's last bar.
const LEAST_LAST_BIN: usize = 5;
const MOST_LAST_BIN: usize = 16;

pub struct Bar {
    pub label: String,
    pub count: usize,
    pub color: Color,
}

/// Draws a bar chart. With `is_histogram`, the bars touch and each label is the value at its
/// bar's left edge.
pub fn bars(canvas: &Canvas, bars: &[Bar], title: &str, is_histogram: bool) {
    let Some(pen) = Pen::new(canvas) else { return };
    let Some(tallest) = bars.iter().map(|bar| bar.count).max() else {
        return;
    };

    let design = PlotDesign {
        x: Axis::linear(bars.len() as f64, bars.len()),
        y: Axis::linear(tallest as f64 * HEADROOM, MOST_COUNT_STEPS),
        x_title: title,
        y_title: "Hydrants",
        legend_height: 0.0,
        is_x_numbered: false,
    };
    let Some(plot) = Plot::draw(&pen, &design) else {
        return;
    };

    // Each bar has a slot of the same width, and leaves an inset free on both sides of it.
    let slot = plot.inside.width / bars.len() as f32;
    let inset = if is_histogram { 0.5 } else { slot * 0.18 };
    let base = plot.inside.bottom() - HALF_AXIS_THICKNESS;
    let label_interval = label_interval(&pen, bars, slot);
    let shows_counts = bars
        .iter()
        .all(|bar| fits(&pen, &words::number(bar.count), slot + 2.0));
    let lettering = Lettering::LABEL.centered();

    for (index, bar) in bars.iter().enumerate() {
        let corner = plot.at(index as f64, bar.count as f64);
        let middle = corner.x + slot / 2.0;
        if bar.count > 0 {
            let top = corner.y.min(base - LEAST_BAR_HEIGHT);
            let rect = Rect::new(corner.x + inset, top, slot - 2.0 * inset, base - top);
            pen.rect(rect, filled(bar.color));
        }

        let is_empty_bin = is_histogram && bar.count == 0;
        if shows_counts && !is_empty_bin {
            let above = Point::new(middle, corner.y - 5.0);
            pen.text(&words::number(bar.count), above, lettering);
        }

        // The interval is counted from the last bar, whose label may say that it is open-ended.
        if (bars.len() - 1 - index).is_multiple_of(label_interval) {
            let x = if is_histogram { corner.x } else { middle };
            pen.text(&bar.label, Point::new(x, base + 7.5), lettering);
        }
    }
}

/// How many bars apart the labels have to be, so that they do not run together.
fn label_interval(pen: &Pen, bars: &[Bar], slot: f32) -> usize {
    for interval in 1..=bars.len() {
        let room = slot * interval as f32 - 5.0;
        if bars.iter().all(|bar| fits(pen, &bar.label, room)) {
            return interval;
        }
    }
    1
}

fn fits(pen: &Pen, text: &str, room: f32) -> bool {
    pen.measure(text, Lettering::LABEL) + 2.0 <= room
}

/// Draws a histogram of flows at 20 psi, which must be in rising order. A few very large ones
/// share the last bar.
pub fn spread(canvas: &Canvas, flows: &[Flow], units: System) {
    let Some(largest) = flows.last() else { return };

    // The largest twelfth of the flows has no say in the width of the bins.
    let usual_top = flows[flows.len() - 1 - flows.len() / 12];
    let bin_width = bin_width(usual_top, units);
    let bin_of = |flow: &Flow| (units.value(*flow).round() / bin_width) as usize;
    let last = bin_of(largest).clamp(LEAST_LAST_BIN, MOST_LAST_BIN);
    let is_open_ended = bin_of(largest) > last;

    let mut bins = Vec::with_capacity(last + 1);
    for index in 0..=last {
        let from = bin_width * index as f64;
        let color = if units == System::Us {
            Color(class_of(Flow(from)).rgb())
        } else {
            MUTED
        };
        bins.push(Bar {
            label: words::figure(from, 0),
            count: 0,
            color,
        });
    }
    for flow in flows {
        bins[bin_of(flow).min(last)].count += 1;
    }
    if is_open_ended {
        bins[last].label.push('+');
    }

    let title = format!(
        "Flow at {} ({})",
        units.brief(RATING_PRESSURE),
        units.unit::<Flow>()
    );
    bars(canvas, &bins, &title, true);
}

/// The narrowest width of a bin, in `units`, that reaches the flow `top` without too many bars.
fn bin_width(top: Flow, units: System) -> f64 {
    // Each of the US widths divides 500, so that no bar spans two classes.
    let [narrow, medium, wide] = if units == System::Us {
        [100.0, 250.0, 500.0]
    } else {
        [500.0, 1000.0, 2000.0]
    };

    let top = units.value(top).round();
    for width in [narrow, medium] {
        if top / width < MOST_LAST_BIN as f64 {
            return width;
        }
    }
    wide
}
