//! Templates to pages. A template emits markup, the markup becomes a tree of blocks, and layout
//! places the blocks on pages. Nothing here knows about hydrants or PDF.

pub mod fonts;
mod jpeg;
pub mod layout;
pub mod picture;
pub mod template;
