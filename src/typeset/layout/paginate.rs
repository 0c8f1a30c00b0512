//! Turns a document into pages: shrinks it or grows its figure to fill the first page, and then
//! breaks it.

use super::deal::deal;
use super::frame::{Page, place};
use super::galley::{Galley, PageNumbering};
use super::geometry::Rect;
use super::sheet::{NoRoom, Sheet, TOLERANCE};
use super::slice::{Give, Slice, total_height};
use super::tree::{Block, BlockKind, Document};
use crate::typeset::fonts::Fonts;

/// A document is shrunk to this much less than its page, so that rounding cannot overfill it.
const SHRINK_SLACK: f32 = TOLERANCE * 10.0;

/// Lays a document out on as many pages as it needs.
pub fn paginate(document: &Document, fonts: &Fonts) -> Result<Vec<Page>, NoRoom> {
    let mut sheet = Sheet::new(document, fonts, 1.0)?;
    let mut blocks = sheet.slice_body();
    let is_continuous = !blocks.iter().flatten().any(|slice| slice.starts_page);

    // A document that is only a little too long for one page is scaled down to fit on it.
    let needed_height = document.height - sheet.first_room() + total_height(&blocks);
    let scale = (document.height - SHRINK_SLACK) / needed_height;
    if is_continuous && (document.least_scale..1.0).contains(&scale) {
        sheet = Sheet::new(document, fonts, scale)?;
        blocks = sheet.slice_body();
    }

    grow_figure(&sheet, &document.body, &mut blocks, is_continuous);
    let bodies = deal(&sheet, join_kept(&document.body, blocks))?;

    let count = bodies.len();
    let mut pages = Vec::with_capacity(count);
    for (page, body) in (1..).zip(bodies) {
        pages.push(sheet.page(body, PageNumbering { page, pages: count }));
    }
    Ok(pages)
}

/// Lays out the body alone at the foot of a page of this size, scaled down as far as it takes.
pub fn fit(document: &Document, fonts: &Fonts, width: f32, height: f32) -> Page {
    let mut galley = Galley::new(fonts);
    let mut used = 0.0;
    for block in &document.body {
        used += block.space_before;
        used += galley.block(block, Rect::new(0.0, used, width, 0.0));
    }

    let spare = (height - used).max(0.0);
    let scale = height / used.max(height).max(TOLERANCE);
    for item in &mut galley.items {
        item.translate(0.0, spare);
        item.scale(scale);
    }

    Page {
        width,
        height,
        items: galley.items,
    }
}

/// Gives the height that is left on the first page to the first figure that can grow. If the whole
/// document fits on that page, the figure gets what it leaves. Otherwise the figure gets all of
/// the page below it.
fn grow_figure(sheet: &Sheet, body: &[Block], blocks: &mut [Vec<Slice>], is_continuous: bool) {
    let Some(index) = body.iter().position(Block::can_grow) else {
        return;
    };

    let left_by = |blocks: &[Vec<Slice>]| sheet.first_room() - total_height(blocks) - TOLERANCE;
    let fits_one_page = is_continuous && left_by(blocks) > -2.0 * TOLERANCE;
    let spare = if fits_one_page {
        left_by(blocks)
    } else {
        left_by(&blocks[..=index])
    };

    // If the block has two figures, one above the other, each takes all of the spare height. The
    // block then comes out too tall, and is left as it was.
    let height_before = total_height(&blocks[index..=index]);
    let grown = sheet.slice(&body[index], spare.max(0.0));
    if total_height(std::slice::from_ref(&grown)) <= height_before + spare + TOLERANCE {
        blocks[index] = grown;
    }
}

/// Puts the slices of all blocks in one list. Where a block keeps with the next, as a heading
/// does, its last slice and the next block's first become one.
fn join_kept(body: &[Block], blocks: Vec<Vec<Slice>>) -> Vec<Slice> {
    let mut joined: Vec<Slice> = Vec::new();
    for (index, mut slices) in blocks.into_iter().enumerate() {
        if let BlockKind::Picture {
            least_height,
            align,
            ..
        } = body[index].kind
            && let Some(slice) = slices.last_mut()
        {
            let most = slice.height - least_height;
            slice.give = Some(Give { most, align });
        }

        let mut slices = slices.into_iter();
        if index > 0
            && body[index - 1].keeps_with_next
            && let Some(last) = joined.last_mut()
            && let Some(next) = slices.next()
        {
            place(&mut last.items, next.items, last.height + next.gap);
            last.height += next.gap + next.height;
            last.give = next.give;
        }
        joined.extend(slices);
    }
    joined
}
