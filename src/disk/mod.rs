//! The disk, as the jobs see it: a place that inputs come from and documents go to.

mod find;
mod folder;
mod input;
mod occupant;
mod parcel;
mod settings;
mod tesseract;

pub use find::{find_package, find_program, find_worksheets, named_file};
pub use folder::{Folder, NamedFile, create_new, create_private};
pub use parcel::{Download, Parcel};
pub use settings::{StoredSettings, load_settings};
pub use tesseract::Tesseract;
