//! SHA-256, for identifiers and for telling files apart.

use ring::digest::{Context, SHA256};

use crate::words;

/// Of the parts one after another, in hexadecimal.
pub fn sha256<'a>(parts: impl IntoIterator<Item = &'a [u8]>) -> String {
    let mut context = Context::new(&SHA256);
    parts.into_iter().for_each(|part| context.update(part));
    words::hex(context.finish().as_ref())
}
