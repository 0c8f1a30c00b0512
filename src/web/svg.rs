//! A document's figure as SVG, so that the page shows the very drawing that is printed.

use std::fmt::{self, Write};

use crate::typeset::fonts::FaceId;
use crate::typeset::layout::{AreaContent, Item, Page, Paint, Point, Run, Stroke};

/// `description` is for those who cannot see it.
pub fn of(drawing: &Page, description: &str) -> String {
    let mut svg = String::new();
    // Writing to a String cannot fail.
    let _ = write_drawing(&mut svg, drawing, description);
    svg
}

fn write_drawing(svg: &mut String, drawing: &Page, description: &str) -> fmt::Result {
    let Page {
        width,
        height,
        items,
    } = drawing;
    let label = escaped(description);
    write!(
        svg,
        "<svg class='figure' viewBox='0 0 {width} {height}' role='img' aria-label='{label}'>"
    )?;
    for item in items {
        write_item(svg, item)?;
    }
    svg.write_str("</svg>")
}

fn write_item(svg: &mut String, item: &Item) -> fmt::Result {
    match item {
        Item::Text(run) => write_text(svg, run),
        Item::Line(points, stroke) => {
            write!(
                svg,
                "<polyline points='{}' fill='none'{}/>",
                listed(points),
                stroked(*stroke)
            )
        }
        Item::Polygon(points, paint) => {
            write!(
                svg,
                "<polygon points='{}'{}/>",
                listed(points),
                painted(*paint)
            )
        }
        Item::Area(area, AreaContent::Box(paint)) => {
            // A bar may be given from its foot up.
            let (x, y) = (area.x.min(area.right()), area.y.min(area.bottom()));
            let (width, height) = (area.width.abs(), area.height.abs());
            write!(
                svg,
                "<rect x='{x}' y='{y}' width='{width}' height='{height}'{}/>",
                painted(*paint)
            )
        }
        Item::Area(area, AreaContent::Ellipse(paint)) => {
            let Point { x, y } = area.center();
            write!(
                svg,
                "<circle cx='{x}' cy='{y}' r='{}'{}/>",
                area.width / 2.0,
                painted(*paint)
            )
        }
        // Figures have no pictures, links or fields.
        Item::Area(..) => Ok(()),
    }
}

fn write_text(svg: &mut String, run: &Run) -> fmt::Result {
    let Point { x, y } = run.at;
    write!(
        svg,
        "<text x='{x}' y='{y}' font-size='{}' fill='{}'",
        run.size,
        run.color.hex()
    )?;
    if run.face == FaceId::BOLD {
        svg.write_str(" font-weight='bold'")?;
    }
    if run.is_turned {
        write!(svg, " transform='rotate(-90 {x} {y})'")?;
    }
    write!(svg, ">{}</text>", escaped(&run.text))
}

fn listed(points: &[Point]) -> String {
    points
        .iter()
        .map(|point| format!("{},{} ", point.x, point.y))
        .collect()
}

fn painted(paint: Paint) -> String {
    let fill = paint.fill.map_or("none".into(), |color| color.hex());
    format!(
        " fill='{fill}'{}",
        paint.stroke.map(stroked).unwrap_or_default()
    )
}

fn stroked(stroke: Stroke) -> String {
    let mut attributes = format!(
        " stroke='{}' stroke-width='{}'",
        stroke.color.hex(),
        stroke.width
    );
    if !stroke.dash.is_empty() {
        let lengths: Vec<String> = stroke.dash.iter().map(f32::to_string).collect();
        attributes += &format!(" stroke-dasharray='{}'", lengths.join(" "));
    }
    attributes
}

fn escaped(text: &str) -> impl fmt::Display {
    quick_xml::escape::escape(text)
}
