//! A place on a printed page.

use serde::Serialize;

/// A box in points, measured from the top left of the page as it is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Area {
    pub left: f32,
    pub top: f32,
    pub right: f32,
    pub bottom: f32,
}

/// How a page must be turned for its text to be level.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Upright {
    /// Quarter turns, counterclockwise.
    pub turns: u8,
    /// How far the lines of a scan then still fall, for each point across.
    pub slope: f32,
}

impl Area {
    pub fn width(self) -> f32 {
        self.right - self.left
    }

    pub fn height(self) -> f32 {
        self.bottom - self.top
    }

    pub fn middle_x(self) -> f32 {
        (self.left + self.right) / 2.0
    }

    pub fn middle_y(self) -> f32 {
        (self.top + self.bottom) / 2.0
    }

    pub fn contains(self, x: f32, y: f32) -> bool {
        (self.left..=self.right).contains(&x) && (self.top..=self.bottom).contains(&y)
    }

    pub fn holds_middle_of(self, other: Self) -> bool {
        self.contains(other.middle_x(), other.middle_y())
    }

    /// How far the two reach across each other, from side to side. Negative where they are apart.
    pub fn shared_width(self, other: Self) -> f32 {
        self.right.min(other.right) - self.left.max(other.left)
    }

    pub fn shared_height(self, other: Self) -> f32 {
        self.bottom.min(other.bottom) - self.top.max(other.top)
    }

    /// Boxes that only touch count, and so do lines, which have no thickness.
    pub fn meets(self, other: Self) -> bool {
        self.shared_width(other) >= 0.0 && self.shared_height(other) >= 0.0
    }

    pub fn joined(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    pub fn scaled(self, factor: f32) -> Self {
        Self {
            left: self.left * factor,
            top: self.top * factor,
            right: self.right * factor,
            bottom: self.bottom * factor,
        }
    }

    /// Larger by this much on each side, or smaller where it is negative.
    pub fn grown(self, across: f32, down: f32) -> Self {
        Self {
            left: self.left - across,
            top: self.top - down,
            right: self.right + across,
            bottom: self.bottom + down,
        }
    }
}
