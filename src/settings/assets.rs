//! The files that settings name: pictures, fonts and templates.

use std::io;

use crate::support::failure::Failure;

/// Gives those files by the names that the settings use for them.
pub trait Assets {
    fn read(&self, name: &str) -> io::Result<Vec<u8>>;

    /// Where a file is, for a front end to open it later.
    fn path_of(&self, name: &str) -> String {
        name.into()
    }

    /// The files in a folder, without those in the folders below it.
    fn list(&self, folder: &str) -> io::Result<Vec<NamedAsset>>;
}

pub struct NamedAsset {
    /// The name that [`Assets::read`] takes for it.
    pub name: String,
    /// Where it is, for messages.
    pub place: String,
}

/// Notepad may save a file with a byte-order mark, or as UTF-16.
pub fn decode_text(bytes: &[u8], place: &str) -> Result<String, Failure> {
    let (text, _, is_malformed) = encoding_rs::UTF_8.decode(bytes);
    if is_malformed {
        let hint = "Save it again with the encoding UTF-8.";
        return Err(Failure::new(place, "The file is not UTF-8 text.", hint));
    }
    Ok(text.into_owned())
}
