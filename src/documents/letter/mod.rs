//! The review letter: what was reviewed, what was found, and what to correct.

mod checklist;
mod files;
mod items;
mod readings;
mod view;

use jiff::civil::Date;

use super::press::{Artwork, Composed, Press};
use crate::review::Review;
use crate::support::failure::Failure;
use readings::Album;
use view::LetterView;

pub use view::Sender;

pub fn letter(
    press: &Press,
    review: &Review,
    sender: &Sender,
    today: Date,
) -> Result<Composed, Failure> {
    let mut album = Album {
        snippets: &review.package.snippets,
        pictures: Vec::new(),
    };
    let view = LetterView::of(review, sender, &mut album, press.settings, today);

    let artwork = Artwork {
        numbered: &album.pictures,
        ..Artwork::NONE
    };
    press.compose("letter.xml", &view, artwork)
}
