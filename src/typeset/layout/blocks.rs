//! Lays blocks out in a galley. Each function takes the top left corner and the width in `area`,
//! and returns the height that it used.

use std::ops::Range;
use std::sync::Arc;

use super::frame::{AreaContent, Item};
use super::galley::Galley;
use super::geometry::Rect;
use super::tracks::share_out;
use super::tree::{Align, Block, BlockKind, Stack, Track};
use crate::typeset::picture::Picture;

/// A block of a row that has been laid out, but not yet aligned with its neighbors.
struct LaidBlock {
    /// Its items' indices in the galley.
    items: Range<usize>,
    /// Its height, with the space before it.
    height: f32,
}

impl Galley<'_> {
    pub fn block(&mut self, block: &Block, area: Rect) -> f32 {
        if block.keeps_together {
            self.unbroken(|galley| galley.content(&block.kind, area))
        } else {
            self.content(&block.kind, area)
        }
    }

    fn content(&mut self, kind: &BlockKind, area: Rect) -> f32 {
        match kind {
            BlockKind::Text(paragraph) => self.paragraph(paragraph, area),
            BlockKind::Stack(stack) => {
                let may_break = !stack.paint.is_visible() && stack.min_height == 0.0;
                if may_break {
                    self.stack(stack, area)
                } else {
                    self.unbroken(|galley| galley.stack(stack, area))
                }
            }
            BlockKind::Row {
                children,
                gap,
                valign,
            } => self.unbroken(|galley| galley.row(children, *gap, *valign, area)),
            BlockKind::Table(table) => self.table(table, area),
            BlockKind::Space(height) => *height,
            BlockKind::Rule(stroke) => {
                self.rule(*stroke, area, area.y + stroke.width / 2.0);
                stroke.width
            }
            BlockKind::Picture {
                picture,
                height,
                align,
                ..
            } => self.picture(picture, *height, *align, area),
            BlockKind::Room {
                content,
                height,
                max_height,
            } => {
                let height = (height + self.spare).min(*max_height).max(*height);
                let rect = Rect { height, ..area };
                self.items.push(Item::Area(rect, content.clone()));
                height
            }
            BlockKind::PageBreak => {
                self.force_break(area.y);
                0.0
            }
        }
    }

    /// A picture keeps its proportions, so one that would be too wide gets less than `height`.
    fn picture(&mut self, picture: &Arc<Picture>, height: f32, align: Align, area: Rect) -> f32 {
        let aspect = picture.aspect();
        let width = (height * aspect).min(area.width);
        let x = area.x + align.offset(area.width - width);
        let rect = Rect::new(x, area.y, width, width / aspect);

        self.items
            .push(Item::Area(rect, AreaContent::Picture(picture.clone())));
        rect.height
    }

    fn stack(&mut self, stack: &Stack, area: Rect) -> f32 {
        let Stack { padding, paint, .. } = *stack;
        let background = self.items.len();
        if paint.is_visible() {
            self.items.push(Item::Area(area, AreaContent::Box(paint)));
        }

        let first = self.items.len();
        let inner = Rect {
            x: area.x + padding.left,
            width: area.width - padding.left - padding.right,
            ..area
        };
        let mut y = area.y + padding.top;
        for (index, child) in stack.children.iter().enumerate() {
            let gap = if index > 0 { stack.gap } else { 0.0 };
            let top = y + child.space_before + gap;
            if index > 0 && !stack.children[index - 1].keeps_with_next {
                self.allow_break(y, top, None);
            }
            y = top + self.block(child, Rect { y: top, ..inner });
        }

        let needed = y + padding.bottom - area.y;
        let height = needed.max(stack.min_height);
        let offset = stack.valign.offset(height - needed);
        self.shift_down(first..self.items.len(), offset);
        if paint.is_visible() {
            self.set_height(background, height);
        }
        height
    }

    fn row(&mut self, children: &[Block], gap: f32, valign: Align, area: Rect) -> f32 {
        let room = area.width - gap * children.len().saturating_sub(1) as f32;
        let tracks: Vec<Track> = children.iter().map(|child| child.track).collect();
        let widths = share_out(&tracks, room, |index| self.natural_width(&children[index]));

        let mut x = area.x;
        let mut tallest = 0.0_f32;
        let mut laid = Vec::with_capacity(children.len());
        for (child, width) in children.iter().zip(widths) {
            let first = self.items.len();
            let child_area = Rect::new(x, area.y + child.space_before, width, 0.0);
            let height = child.space_before + self.block(child, child_area);
            laid.push(LaidBlock {
                items: first..self.items.len(),
                height,
            });
            tallest = tallest.max(height);
            x += width + gap;
        }

        for (child, laid) in children.iter().zip(laid) {
            self.align_in_row(child, laid, tallest, valign);
        }
        tallest
    }

    fn align_in_row(&mut self, block: &Block, laid: LaidBlock, row_height: f32, valign: Align) {
        let spare = row_height - laid.height;
        match &block.kind {
            // Painted boxes side by side are all as tall as the row, so only their content moves.
            BlockKind::Stack(stack) if stack.paint.is_visible() => {
                let background = laid.items.start;
                self.set_height(background, row_height - block.space_before);

                let align = match stack.valign {
                    Align::Start => valign,
                    own => own,
                };
                self.shift_down(background + 1..laid.items.end, align.offset(spare));
            }
            _ => self.shift_down(laid.items, valign.offset(spare)),
        }
    }

    /// The width that a block would take if none of its text were wrapped.
    pub fn natural_width(&self, block: &Block) -> f32 {
        match &block.kind {
            BlockKind::Text(paragraph) => self.paragraph_width(paragraph),
            BlockKind::Stack(stack) => {
                let mut widest = 0.0_f32;
                for child in &stack.children {
                    widest = widest.max(self.natural_width(child));
                }
                widest + stack.padding.left + stack.padding.right
            }
            BlockKind::Row { children, gap, .. } => {
                let mut total = 0.0;
                for child in children {
                    let width = match child.track {
                        Track::Points(width) => width,
                        _ => self.natural_width(child),
                    };
                    total += width + gap;
                }
                total - gap
            }
            BlockKind::Picture {
                picture, height, ..
            } => height * picture.aspect(),
            _ => 0.0,
        }
    }
}
