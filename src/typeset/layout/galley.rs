//! A column of items with no bottom, and the places where a page may end in it.

use std::ops::Range;
use std::rc::Rc;

use super::frame::{Item, Stroke, move_down};
use super::geometry::{Point, Rect};
use super::slice::Slice;
use crate::typeset::fonts::Fonts;

pub struct Galley<'a> {
    pub fonts: &'a Fonts,
    pub items: Vec<Item>,
    breaks: Vec<Break>,
    pub numbering: PageNumbering,
    /// The height that figures may add to their own.
    pub spare: f32,
}

/// What the page counters in a paragraph print.
#[derive(Clone, Copy)]
pub struct PageNumbering {
    /// This page's number, counted from 1.
    pub page: usize,
    /// How many pages there are.
    pub pages: usize,
}

impl PageNumbering {
    pub const ONLY_PAGE: Self = Self { page: 1, pages: 1 };
}

/// A place where a page may end.
#[derive(Default)]
struct Break {
    /// The index of the first item after it.
    index: usize,
    /// Where the content above it ends.
    bottom: f32,
    /// Where the content below it begins.
    top: f32,
    /// Whether a page must end here.
    is_forced: bool,
    /// What to repeat above the rest, if a page does end here.
    head: Option<Rc<Slice>>,
}

impl<'a> Galley<'a> {
    pub fn new(fonts: &'a Fonts) -> Self {
        Self {
            fonts,
            items: Vec::new(),
            breaks: Vec::new(),
            numbering: PageNumbering::ONLY_PAGE,
            spare: 0.0,
        }
    }

    /// Lets a page end after the items so far, which end at `bottom`. The next begin at `top`.
    pub fn allow_break(&mut self, bottom: f32, top: f32, head: Option<Rc<Slice>>) {
        self.breaks.push(Break {
            index: self.items.len(),
            bottom,
            top,
            is_forced: false,
            head,
        });
    }

    /// Ends the page after the items so far.
    pub fn force_break(&mut self, y: f32) {
        self.breaks.push(Break {
            index: self.items.len(),
            bottom: y,
            top: y,
            is_forced: true,
            head: None,
        });
    }

    /// Lays something out with no breaks inside it.
    pub fn unbroken<T>(&mut self, lay_out: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.breaks.len();
        let result = lay_out(self);
        self.breaks.truncate(before);
        result
    }

    /// Draws a horizontal line across `area`, centered on `y`.
    pub fn rule(&mut self, stroke: Stroke, area: Rect, y: f32) {
        let ends = vec![Point::new(area.x, y), Point::new(area.right(), y)];
        self.items.push(Item::Line(ends, stroke));
    }

    pub fn shift_down(&mut self, items: Range<usize>, dy: f32) {
        if dy != 0.0 {
            move_down(&mut self.items[items], dy);
        }
    }

    /// Sets the height of a background. It has to be added before the content that covers it,
    /// when its height is not yet known.
    pub fn set_height(&mut self, index: usize, height: f32) {
        if let Item::Area(rect, _) = &mut self.items[index] {
            rect.height = height;
        }
    }

    /// Cuts the galley, whose content is `height` tall, at every break. There is always at least
    /// one slice.
    pub fn into_slices(self, height: f32) -> Vec<Slice> {
        let end = Break {
            index: self.items.len(),
            bottom: height,
            top: height,
            ..Break::default()
        };

        let mut items = self.items.into_iter();
        let mut slices = Vec::with_capacity(self.breaks.len() + 1);
        let mut above = Break::default();
        for below in self.breaks.into_iter().chain([end]) {
            let mut slice = Slice {
                items: items.by_ref().take(below.index - above.index).collect(),
                height: below.bottom - above.top,
                gap: above.top - above.bottom,
                starts_page: above.is_forced,
                head: above.head,
                give: None,
            };
            move_down(&mut slice.items, -above.top);
            slices.push(slice);
            above = below;
        }
        slices
    }
}
