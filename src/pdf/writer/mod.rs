//! Puts drawn pages, their fonts and pictures, an attachment and a signature field into a file.

mod archival;
mod assemble;
mod attachment;
mod bookmarks;
mod gap;
mod objects;
mod page_tree;
mod resources;
mod signature_field;

pub use assemble::Writer;
pub use attachment::Attachment;
pub use signature_field::SignatureField;
