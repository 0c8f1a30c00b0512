//! Reads a settings file, and the files that it names.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::folder::{create_new, replace};
use crate::settings::{self, Assets, NamedAsset, Settings};
use crate::support::failure::Failure;

pub fn load_settings(path: &Path) -> Result<Settings, Failure> {
    let stored = StoredSettings::at(path);
    let bytes = fs::read(path).map_err(|error| Failure::reading(stored.name(), &error))?;
    stored.parse(&settings::decode_text(&bytes, &stored.name())?)
}

/// A settings file that need not exist yet.
pub struct StoredSettings {
    path: PathBuf,
}

impl StoredSettings {
    pub fn at(path: &Path) -> Self {
        Self {
            path: path.to_owned(),
        }
    }

    pub fn name(&self) -> String {
        self.path.display().to_string()
    }

    /// With all its folders.
    pub fn full_name(&self) -> String {
        std::path::absolute(&self.path).map_or(self.name(), |path| path.display().to_string())
    }

    fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    /// Empty where there is no file.
    pub fn text(&self) -> Result<String, Failure> {
        match fs::read(&self.path) {
            Ok(bytes) => settings::decode_text(&bytes, &self.name()),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(String::new()),
            Err(error) => Err(Failure::reading(self.name(), &error)),
        }
    }

    /// Reads a text as if it were the file's, with the files that it names.
    pub fn parse(&self, text: &str) -> Result<Settings, Failure> {
        Settings::parse(text, &self.name(), &SettingsFolder(self.folder()))
    }

    pub fn save(&self, text: &str) -> Result<(), Failure> {
        replace(&self.path, text.as_bytes())
    }

    pub fn read_beside(&self, name: &str) -> io::Result<Vec<u8>> {
        SettingsFolder(self.folder()).read(name)
    }

    /// Writes a picture beside the settings, unless a file has its name already.
    pub fn save_beside(&self, name: &str, bytes: &[u8]) -> Result<(), Failure> {
        create_new(&self.folder().join(name), bytes).map(drop)
    }
}

/// The folder of the settings file, which is where its paths start.
struct SettingsFolder<'a>(&'a Path);

impl SettingsFolder<'_> {
    /// Settings that were written on Windows should work anywhere.
    fn resolved(&self, name: &str) -> PathBuf {
        self.0.join(name.replace('\\', "/"))
    }
}

impl Assets for SettingsFolder<'_> {
    fn read(&self, name: &str) -> io::Result<Vec<u8>> {
        fs::read(self.resolved(name))
    }

    fn path_of(&self, name: &str) -> String {
        self.resolved(name).display().to_string()
    }

    fn list(&self, folder: &str) -> io::Result<Vec<NamedAsset>> {
        let mut assets = Vec::new();
        for entry in fs::read_dir(self.resolved(folder))?.flatten() {
            if entry.path().is_file() {
                assets.push(NamedAsset {
                    name: Path::new(folder)
                        .join(entry.file_name())
                        .display()
                        .to_string(),
                    place: entry.path().display().to_string(),
                });
            }
        }
        Ok(assets)
    }
}
