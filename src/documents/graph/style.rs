//! The lettering and strokes that the drawings share, and their equivalents in plotters.

use plotters::prelude::{RGBColor, ShapeStyle, TextStyle};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{FontDesc, FontFamily, FontStyle};

use super::canvas::{PIXELS_PER_POINT, pixels};
use crate::documents::palette::{INK, MUTED};
use crate::typeset::fonts::FaceId;
use crate::typeset::layout::Color;

const LABEL_SIZE: f32 = 7.0;

/// How a text in a drawing looks.
#[derive(Clone, Copy)]
pub struct Lettering {
    pub size: f32,
    pub color: Color,
    pub is_bold: bool,
    /// Which end of the text, or its middle, lies at the point where it is drawn.
    pub anchor: HPos,
}

impl Lettering {
    pub const LABEL: Self = Self {
        size: LABEL_SIZE,
        color: INK,
        is_bold: false,
        anchor: HPos::Left,
    };
    pub const NOTE: Self = Self::LABEL.colored(MUTED);
    pub const BOLD: Self = Self {
        is_bold: true,
        ..Self::LABEL
    };

    pub const fn anchored(self, anchor: HPos) -> Self {
        Self { anchor, ..self }
    }

    pub const fn centered(self) -> Self {
        self.anchored(HPos::Center)
    }

    const fn colored(self, color: Color) -> Self {
        Self { color, ..self }
    }

    pub fn face(self) -> FaceId {
        if self.is_bold {
            FaceId::BOLD
        } else {
            FaceId::REGULAR
        }
    }

    /// The same lettering as plotters describes it.
    pub fn style(self) -> TextStyle<'static> {
        let weight = if self.is_bold {
            FontStyle::Bold
        } else {
            FontStyle::Normal
        };
        let size = f64::from(self.size * PIXELS_PER_POINT);
        let font = FontDesc::new(FontFamily::SansSerif, size, weight);

        font.color(&rgb(self.color))
            .pos(Pos::new(self.anchor, VPos::Center))
    }
}

fn rgb(color: Color) -> RGBColor {
    let [red, green, blue] = color.channels();
    RGBColor(red, green, blue)
}

pub fn stroked(color: Color, width: f32) -> ShapeStyle {
    ShapeStyle::from(rgb(color)).stroke_width(pixels(width) as u32)
}

pub fn filled(color: Color) -> ShapeStyle {
    ShapeStyle::from(rgb(color)).filled()
}
