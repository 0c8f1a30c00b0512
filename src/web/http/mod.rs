//! Requests and replies as plain values, so that the rest of the page is ordinary functions.

mod link;
mod reply;
mod request;

pub use link::{PageLink, link};
pub use reply::{Answer, Rebuff, Reply};
pub use request::{MOST_FILES, MOST_SENT_BYTES, Pairs, SentFile, WebRequest, over_the_limit};
