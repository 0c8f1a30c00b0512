//! The strips that a galley is cut into, and that pages are filled with.

use std::mem;
use std::rc::Rc;

use super::frame::{AreaContent, Item, move_down};
use super::geometry::Rect;
use super::tree::Align;

/// An item that begins within this distance of a slice's top counts as being at the very top.
const VERY_TOP: f32 = 1.0;

/// A strip that stays on one page. Its items are placed from its own top.
#[derive(Clone, Default)]
pub struct Slice {
    pub items: Vec<Item>,
    pub height: f32,
    /// The space above it, which is dropped at the top of a page.
    pub gap: f32,
    /// Whether a forced page break comes before it.
    pub starts_page: bool,
    /// The head of a table, to repeat above this slice if it is the first on a page.
    pub head: Option<Rc<Slice>>,
    /// For a slice that ends with a picture.
    pub give: Option<Give>,
}

/// How a picture may be made smaller to stay on its page.
#[derive(Clone, Copy)]
pub struct Give {
    /// The most height that it may lose.
    pub most: f32,
    /// The side that it then keeps to.
    pub align: Align,
}

impl Slice {
    /// Makes the picture that ends it smaller, if that lets it fit in `room`.
    pub fn give_way(&mut self, room: f32) {
        let excess = self.height - room;
        if let Some(Give { most, align }) = self.give
            && (0.0..=most).contains(&excess)
            && let Some(Item::Area(rect, AreaContent::Picture(_))) = self.items.last_mut()
        {
            let narrower_by = rect.width * excess / rect.height;
            rect.x += align.offset(narrower_by);
            rect.width -= narrower_by;
            rect.height -= excess;
            self.height = room;
        }
    }

    /// Splits a strip that is taller than any page: keeps what fits in `room`, and returns the
    /// rest. Boxes are cut through; anything else goes whole to one side.
    pub fn split_off(&mut self, room: f32) -> Self {
        let cut = self.top_of_rest(room);
        let mut rest = Self {
            height: self.height - cut,
            head: self.head.clone(),
            ..Self::default()
        };

        for mut item in mem::take(&mut self.items) {
            if let Item::Area(rect, content @ AreaContent::Box(_)) = &mut item
                && rect.y < cut
            {
                if rect.bottom() > room {
                    let below = Rect {
                        y: cut,
                        height: rect.bottom() - cut,
                        ..*rect
                    };
                    rest.items.push(Item::Area(below, content.clone()));
                    rect.height = room - rect.y;
                }
                self.items.push(item);
            } else if must_move(&item, room) {
                rest.items.push(item);
            } else {
                self.items.push(item);
            }
        }

        move_down(&mut rest.items, -cut);
        self.height = room;
        rest
    }

    /// Where the rest begins: at `room`, or higher if an item that moves whole begins higher.
    fn top_of_rest(&self, room: f32) -> f32 {
        let mut cut = room;
        for item in &self.items {
            let is_box = matches!(item, Item::Area(_, AreaContent::Box(_)));
            if !is_box && must_move(item, room) {
                let (top, _) = item.vertical_extent();
                cut = cut.min(top);
            }
        }
        cut
    }
}

/// Whether an item belongs on the next page. One that begins at the very top and still does not
/// fit stays where it is, since it would fit no better there.
fn must_move(item: &Item, room: f32) -> bool {
    let (top, bottom) = item.vertical_extent();
    bottom > room && top > VERY_TOP
}

/// The height of the slices of several blocks, with the gaps above them.
pub fn total_height(blocks: &[Vec<Slice>]) -> f32 {
    let slices = blocks.iter().flatten();
    slices.map(|slice| slice.gap + slice.height).sum()
}
