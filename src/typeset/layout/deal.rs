//! Deals slices out to pages, filling each page before it starts the next.

use std::mem;

use super::frame::{Item, place};
use super::sheet::{LEAST_ROOM, NoRoom, Sheet, TOLERANCE};
use super::slice::Slice;

/// Returns each page's body, placed from the top of its room. There is always at least one page.
pub fn deal(sheet: &Sheet, slices: Vec<Slice>) -> Result<Vec<Vec<Item>>, NoRoom> {
    let mut dealer = Dealer {
        sheet,
        finished: Vec::new(),
        page: Vec::new(),
        y: 0.0,
        room: sheet.first_room(),
        later_room: None,
    };
    for slice in slices {
        dealer.add(slice)?;
    }

    if !dealer.page.is_empty() || dealer.finished.is_empty() {
        dealer.finished.push(dealer.page);
    }
    Ok(dealer.finished)
}

struct Dealer<'a> {
    sheet: &'a Sheet<'a>,
    /// The bodies of the pages before the current one.
    finished: Vec<Vec<Item>>,
    /// The body of the current page so far.
    page: Vec<Item>,
    /// How much of the current page's room is used.
    y: f32,
    /// The height that the body has on the current page.
    room: f32,
    /// The room on each page after the first. It is measured only if there is such a page.
    later_room: Option<f32>,
}

impl Dealer<'_> {
    /// Places a slice, starting as many pages as that takes.
    fn add(&mut self, mut slice: Slice) -> Result<(), NoRoom> {
        loop {
            // At the top of a page, a gap is dropped and a forced break has nothing to do.
            let is_at_top = self.y <= 0.0;
            let top = if is_at_top { 0.0 } else { self.y + slice.gap };
            let is_forced = slice.starts_page && !is_at_top;

            if !is_forced {
                slice.give_way(self.room - top);
            }
            if !is_forced && top + slice.height <= self.room + TOLERANCE {
                self.y = top + slice.height;
                place(&mut self.page, slice.items, top);
                return Ok(());
            }

            // A table's head is repeated only if it leaves enough room for the rows.
            let later_room = self.later_room()?;
            let mut head = None;
            let mut needed = slice.height;
            if let Some(own) = &slice.head
                && own.height < later_room - LEAST_ROOM
            {
                head = Some(own.clone());
                needed += own.height;
            }

            // A slice that a fresh page would not help is split, if enough of it can stay here.
            let fits_no_page = self.y == 0.0 || needed > later_room;
            let room_left = self.room - top;
            if !is_forced && fits_no_page && room_left >= LEAST_ROOM - TOLERANCE {
                let rest = slice.split_off(room_left);
                place(&mut self.page, slice.items, top);
                slice = rest;
            }

            self.start_page(later_room, head.as_deref());
            slice.gap = 0.0;
            slice.starts_page = false;
        }
    }

    fn later_room(&mut self) -> Result<f32, NoRoom> {
        let room = *self
            .later_room
            .get_or_insert_with(|| self.sheet.measure_later_room());
        if room < LEAST_ROOM {
            return Err(NoRoom);
        }
        Ok(room)
    }

    fn start_page(&mut self, room: f32, head: Option<&Slice>) {
        self.finished.push(mem::take(&mut self.page));
        self.room = room;
        self.y = 0.0;

        if let Some(head) = head {
            self.page.extend_from_slice(&head.items);
            self.y = head.height;
        }
    }
}
