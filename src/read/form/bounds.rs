//! Where a piece of text stands.

// Gaps that are short of a whole line or column, and of two. A printed page's are never exact.
pub const UNDER_ONE: f32 = 0.9;
pub const UNDER_TWO: f32 = 1.9;

use std::cmp::Ordering;

/// Less than this is no distance, so that boxes which only touch do not overlap.
const HAIR: f32 = 0.05;

/// A box. Heights are in lines of text. Widths are in columns, which on a printed page are about
/// eight letters each. Both grow from the top left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub left: f32,
    pub top: f32,
    pub right: f32,
    pub bottom: f32,
}

impl Bounds {
    /// Whether the two stand side by side, sharing at least half of the shorter one's height.
    pub fn is_level_with(self, other: Self) -> bool {
        let shared = self.bottom.min(other.bottom) - self.top.max(other.top);
        shared * 2.0 >= (self.bottom - self.top).min(other.bottom - other.top)
    }

    /// Whether one stands over the other, at least in part. On a page, the columns of one line may
    /// reach a little into those of another.
    pub fn is_aligned_with(self, other: Self) -> bool {
        let shared = self.right.min(other.right) - self.left.max(other.left);
        shared > (0.45 * self.width().min(other.width())).clamp(HAIR, 0.6)
    }

    pub fn is_left_of(self, other: Self) -> bool {
        self.is_level_with(other) && self.right <= other.left + HAIR
    }

    pub fn is_above(self, other: Self) -> bool {
        self.is_aligned_with(other) && self.top < other.top && !self.is_level_with(other)
    }

    /// The empty columns between this and something to its right.
    pub fn columns_to(self, other: Self) -> f32 {
        other.left - self.right
    }

    /// The empty lines between this and something below it.
    pub fn lines_to(self, other: Self) -> f32 {
        other.top - self.bottom
    }

    /// Whether there is no room for a line of text between this and something below it.
    pub fn touches_from_above(self, other: Self) -> bool {
        self.lines_to(other) < 0.9
    }

    /// Whether there is no room for a column between this and something to its right.
    pub fn touches_from_left(self, other: Self) -> bool {
        self.columns_to(other) < 0.9
    }

    /// The empty columns between the two, whichever is on the left.
    pub fn columns_between(self, other: Self) -> f32 {
        self.columns_to(other).max(other.columns_to(self))
    }

    pub fn width(self) -> f32 {
        self.right - self.left
    }

    /// From top to bottom, and on one line from left to right.
    pub fn reading_order(&self, other: &Self) -> Ordering {
        self.top
            .total_cmp(&other.top)
            .then(self.left.total_cmp(&other.left))
    }

    pub fn starts_with(self, other: Self) -> bool {
        (self.left - other.left).abs() < 0.5
    }

    pub fn joined(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }
}
