//! A folder as a job's destination. It writes a file whole or not at all, and never over anything
//! but flowcert's own work.

use std::fs::{self, DirEntry, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use tempfile::NamedTempFile;

use super::occupant::{self, Occupant};
use crate::jobs::{Destination, Draft, Placement, SUPERSEDED_FOLDER, Target, Unplaced};
use crate::pdf::Stamp;
use crate::support::failure::{Failure, is_out_of_space};

/// A file is written under a name with these ends, and renamed once it is whole.
const DRAFT_PREFIX: &str = ".flowcert-";
const DRAFT_SUFFIX: &str = ".tmp";

pub struct Folder {
    /// Empty for the current folder.
    path: PathBuf,
    /// Whether signed files, and files that are not flowcert's, may be replaced too.
    is_forced: bool,
    /// A draft from before this time was left by a run that was killed.
    started: SystemTime,
}

impl Folder {
    pub fn new(path: &Path, is_forced: bool) -> Self {
        Self {
            path: path.to_owned(),
            is_forced,
            started: SystemTime::now(),
        }
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let mut draft = self.start(path)?;
        draft.write_all(bytes)?;
        draft.rename()
    }

    fn start(&self, path: &Path) -> io::Result<DiskDraft> {
        // The file is opened here because tempfile would make it private to this user.
        let file = tempfile::Builder::new()
            .prefix(DRAFT_PREFIX)
            .suffix(DRAFT_SUFFIX)
            .make_in(self.openable_path(), |path| File::create_new(path))?;
        Ok(DiskDraft {
            file,
            path: path.to_owned(),
        })
    }

    fn openable_path(&self) -> PathBuf {
        Path::new(".").join(&self.path)
    }

    fn entries(&self) -> impl Iterator<Item = DirEntry> + use<> {
        fs::read_dir(self.openable_path())
            .into_iter()
            .flatten()
            .flatten()
    }

    fn is_abandoned_draft(&self, entry: &DirEntry) -> bool {
        let name = entry.file_name();
        let name = name.to_string_lossy();
        if !name.starts_with(DRAFT_PREFIX) || !name.ends_with(DRAFT_SUFFIX) {
            return false;
        }

        let modified = entry.metadata().and_then(|metadata| metadata.modified());
        modified.is_ok_and(|time| time < self.started)
    }
}

impl Destination for Folder {
    fn name(&self) -> String {
        self.path.display().to_string()
    }

    fn place_of(&self, document: &str) -> String {
        self.path.join(document).display().to_string()
    }

    fn exists(&self) -> bool {
        self.path.is_dir()
    }

    fn open(&self) -> Result<(), Failure> {
        if self.path.is_file() {
            return Err(Failure::new(
                self.name(),
                "This is a file, not a folder.",
                "Name a folder to write to.",
            ));
        }
        fs::create_dir_all(&self.path).map_err(|error| Failure::writing(self.name(), &error))
    }

    fn put(&self, document: &str, bytes: &[u8]) -> Result<Placement, Unplaced> {
        let path = self.path.join(document);
        let occupant = Occupant::of(&path, self.is_forced);

        // Keeping it lets a signing run that was stopped be finished.
        if occupant.is_signed_twin_of(bytes, &path) {
            return Ok(Placement::Kept);
        }
        occupant.give_way(&path).map_err(Unplaced::ThisOne)?;

        if let Err(error) = self.write(&path, bytes) {
            let failure = Failure::writing(path.display(), &error);
            // On Windows a report that is open in a viewer cannot be replaced, though others can.
            let is_folder_usable = !is_out_of_space(&error) && self.start(&path).is_ok();
            return Err(if is_folder_usable {
                Unplaced::ThisOne(failure)
            } else {
                Unplaced::Any(failure)
            });
        }

        if occupant.is_stranger_to(bytes) {
            return Ok(Placement::Displacing);
        }
        Ok(Placement::Written)
    }

    fn draft(&self, document: &str) -> Result<Box<dyn Draft + '_>, Failure> {
        let path = self.path.join(document);
        Occupant::of(&path, self.is_forced).give_way(&path)?;

        let draft = self
            .start(&path)
            .map_err(|error| Failure::writing(path.display(), &error))?;
        Ok(Box::new(draft))
    }

    fn close(&self) {
        for entry in self.entries() {
            if self.is_abandoned_draft(&entry) {
                // One that cannot be removed is only clutter.
                let _ = fs::remove_file(entry.path());
            }
        }
    }

    fn documents(&self) -> Vec<String> {
        self.entries()
            .map(|entry| entry.file_name().to_string_lossy().into_owned())
            .collect()
    }

    fn stamp_of(&self, document: &str) -> Option<Stamp> {
        occupant::stamp_of(&self.path.join(document))
    }

    fn read(&self, document: &str) -> Option<Vec<u8>> {
        let path = self.path.join(document);
        if path.is_symlink() {
            return None;
        }
        occupant::stamp_of(&path)?;
        fs::read(path).ok()
    }

    fn supersede(
        &self,
        document: &str,
        kept_as: &str,
        replacement: Option<&[u8]>,
    ) -> Result<(), Unplaced> {
        let path = self.path.join(document);
        let unwritable = |error| Unplaced::ThisOne(Failure::writing(path.display(), &error));

        // It is copied before it is replaced, so a run that is killed in between loses nothing.
        let earlier = fs::read(&path).map_err(unwritable)?;
        keep_copy(&self.path.join(SUPERSEDED_FOLDER), kept_as, &earlier)
            .map_err(Unplaced::ThisOne)?;

        match replacement {
            Some(bytes) => self.write(&path, bytes).map_err(unwritable),
            None => fs::remove_file(&path).map_err(unwritable),
        }
    }
}

/// Never over another file, and not a second time.
fn keep_copy(folder: &Path, stem: &str, pdf: &[u8]) -> Result<(), Failure> {
    let mut path = folder.join(format!("{stem}.pdf"));
    let mut number = 1;
    while !create_new(&path, pdf)? && !fs::read(&path).is_ok_and(|there| there == pdf) {
        number += 1;
        path = folder.join(format!("{stem}~{number}.pdf"));
    }
    Ok(())
}

/// A file under a temporary name, which is removed if this is dropped.
struct DiskDraft {
    file: NamedTempFile,
    /// The name that it is to have.
    path: PathBuf,
}

impl DiskDraft {
    fn rename(self) -> io::Result<()> {
        self.file.persist(&self.path)?;
        Ok(())
    }
}

// These go to the file itself, since tempfile would put the temporary name in any error.
impl Write for DiskDraft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.as_file_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.as_file_mut().flush()
    }
}

impl Draft for DiskDraft {
    fn finish(self: Box<Self>) -> io::Result<()> {
        self.rename()
    }
}

/// The place of one document whose whole path the user gave.
pub struct NamedFile {
    folder: Folder,
    name: String,
}

impl NamedFile {
    pub fn new(path: &Path, is_forced: bool) -> Self {
        // A path such as `..` has no name of its own. It is a folder, and is refused as one.
        let (folder, name) = match (path.parent(), path.file_name()) {
            (Some(folder), Some(name)) => (folder, name),
            _ => (Path::new(""), path.as_os_str()),
        };
        Self {
            folder: Folder::new(folder, is_forced),
            name: name.to_string_lossy().into_owned(),
        }
    }

    pub fn target(&self) -> Target<'_> {
        Target {
            destination: &self.folder,
            document: &self.name,
        }
    }
}

/// Whether the file was written, which it is only where nothing has its name.
pub fn create_new(path: &Path, bytes: &[u8]) -> Result<bool, Failure> {
    let unwritable = |error: io::Error| Failure::writing(path.display(), &error);
    match fs::symlink_metadata(path) {
        Ok(_) => return Ok(false),
        Err(error) if error.kind() == ErrorKind::NotFound => {}
        Err(error) => return Err(unwritable(error)),
    }

    replace(path, bytes)?;
    Ok(true)
}

/// Writes a file that other users cannot read, where the system has such files. It replaces none.
pub fn create_private(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let folder = NamedFile::new(path, false).folder;
    folder.open()?;

    let write = || -> io::Result<()> {
        let mut file = NamedTempFile::new_in(folder.openable_path())?;
        file.as_file_mut().write_all(bytes)?;
        file.persist_noclobber(path)?;
        Ok(())
    };
    write().map_err(|error| Failure::writing(path.display(), &error))
}

/// Writes a file whole or not at all, whatever is there.
pub(super) fn replace(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let folder = NamedFile::new(path, false).folder;
    folder.open()?;
    folder
        .write(path, bytes)
        .map_err(|error| Failure::writing(path.display(), &error))
}
