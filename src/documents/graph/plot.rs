//! The gridded plot between two axes.

use plotters::coord::ranged1d::ValueFormatter;
use plotters::prelude::{Cartesian2d, ChartBuilder, ChartContext};

use super::axis::{Axis, label_width};
use super::canvas::{self, Canvas, pixels};
use super::pen::Pen;
use super::style::{Lettering, stroked};
use crate::documents::palette::{GRID, INK};
use crate::typeset::layout::{Point, Rect, Stroke};

const TOP_MARGIN: f32 = 4.0;
/// The height under the x axis for its labels and its title.
const X_LABELS_HEIGHT: f32 = 23.0;
/// The width beside the y axis for its title and the gaps, on top of that of its labels.
const Y_TITLE_WIDTH: f32 = 17.0;
/// The plot and its labels keep at least this height, however tall the legend is.
const LEAST_HEIGHT: f32 = 50.0;

/// What a plot is to look like.
pub struct PlotDesign<'a> {
    pub x: Axis,
    pub y: Axis,
    pub x_title: &'a str,
    pub y_title: &'a str,
    /// The height to leave free at the foot of the canvas.
    pub legend_height: f32,
    /// Whether the x axis gets numbers and grid lines. If not, the caller labels it.
    pub is_x_numbered: bool,
}

pub struct Plot<'a> {
    chart: ChartContext<'a, &'a Canvas<'a>, Cartesian2d<Axis, Axis>>,
    /// The area that the grid covers.
    pub inside: Rect,
}

impl<'a> Plot<'a> {
    /// Draws the grid, the axes, and their labels and titles.
    pub fn draw(pen: &'a Pen<'a>, design: &PlotDesign) -> Option<Self> {
        let PlotDesign { x, y, .. } = *design;

        // The last label of the x axis is centered on the plot's edge, so half of it sticks out.
        let right = label_width(x.end(), pen) / 2.0 + 1.0;
        let left = label_width(y.end(), pen) + Y_TITLE_WIDTH;
        let below = design.legend_height.min(pen.height - LEAST_HEIGHT);
        let chart = ChartBuilder::on(&pen.area)
            .margin_top(pixels(TOP_MARGIN))
            .margin_right(pixels(right))
            .margin_bottom(pixels(below))
            .x_label_area_size(pixels(X_LABELS_HEIGHT))
            .y_label_area_size(pixels(left))
            .build_cartesian_2d(x, y)
            .ok()?;

        let origin = canvas::point(chart.backend_coord(&(0.0, 0.0)));
        let corner = canvas::point(chart.backend_coord(&(x.end(), y.end())));
        let inside = Rect::new(origin.x, corner.y, corner.x - origin.x, origin.y - corner.y);
        let mut plot = Self { chart, inside };
        plot.draw_grid(pen, design)?;

        let y_end = Point::new(origin.x, corner.y);
        let x_end = Point::new(corner.x, origin.y);
        pen.line(&[y_end, origin, x_end], Stroke::solid(INK, 0.7));

        let middle = inside.center();
        let title = Lettering::NOTE.centered();
        pen.text(design.x_title, Point::new(middle.x, origin.y + 18.5), title);
        pen.turned_text(design.y_title, Point::new(3.5, middle.y), title);

        Some(plot)
    }

    /// Draws the grid lines and the numbers beside them.
    fn draw_grid(&mut self, pen: &Pen, design: &PlotDesign) -> Option<()> {
        let labeled = if design.is_x_numbered {
            design.x.labeled_ticks(self.inside.width, pen)
        } else {
            Vec::new()
        };
        let x_label = |tick: &f64| {
            if labeled.contains(tick) {
                Axis::format(tick)
            } else {
                String::new()
            }
        };

        let mut mesh = self.chart.configure_mesh();
        if !design.is_x_numbered {
            mesh.disable_x_mesh();
        }

        // The grid marks every tick already, so the tick marks are transparent. Their size only
        // sets the distance of the labels from the axis.
        mesh.bold_line_style(stroked(GRID, 0.4))
            .axis_style(plotters::style::TRANSPARENT)
            .set_all_tick_mark_size(pixels(2.2))
            .label_style(Lettering::LABEL.style())
            .x_label_formatter(&x_label)
            .draw()
            .ok()
    }

    /// Where a pair of values lies on the canvas.
    pub fn at(&self, x: f64, y: f64) -> Point {
        canvas::point(self.chart.backend_coord(&(x, y)))
    }
}
