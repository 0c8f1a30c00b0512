//! Addresses that a page leads to.

use serde::Serialize;

#[derive(Serialize)]
pub struct PageLink {
    words: String,
    address: String,
}

impl PageLink {
    pub fn new(words: &str, address: String) -> Self {
        Self {
            words: words.into(),
            address,
        }
    }
}

/// An address that differs from the current page's only in its query. Empty values are left out.
pub fn link(pairs: &[(&str, &str)]) -> String {
    let mut query = form_urlencoded::Serializer::new(String::new());
    query.extend_pairs(pairs.iter().filter(|(_, value)| !value.is_empty()));
    format!("?{}", query.finish())
}
