//! Drawings, made with plotters into a page's own items so that they stay vectors and text.

mod axis;
mod bar_chart;
mod canvas;
mod label_space;
mod labels;
mod legend;
mod map;
mod marker;
mod pen;
mod plot;
mod sketch;
mod style;
mod supply;
mod supply_scene;
#[cfg(test)]
mod tests;

pub use bar_chart::{Bar, bars, spread};
pub use canvas::Canvas;
pub use map::{Position, positions};
pub use sketch::{Sketch, SketchedHydrant};
pub use supply::SupplyGraph;
pub use supply_scene::{EarlierCurve, GaugedPoint};
