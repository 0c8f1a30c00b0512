//! Requests and replies as plain values, so that the rest of the page is ordinary functions.

mod reply;
mod request;

pub use reply::{Answer, Rebuff, Reply};
pub use request::{MOST_FILES, MOST_SENT_BYTES, Pairs, SentFile, WebRequest, link, over_the_limit};
