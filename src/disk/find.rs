//! Files, folders and wildcards to a list of files, each once.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::input::DiskFile;
use super::occupant::stamp_of;
use crate::jobs::{Input, Inputs, Presence};
use crate::read::has_worksheet_extension;
use crate::support::failure::Failure;
use crate::support::{names, words};

/// From a folder, this takes only what may be a worksheet.
pub fn find_worksheets(patterns: &[PathBuf]) -> Inputs<'static> {
    let is_wanted = |file: &DiskFile| has_worksheet_extension(file.name()) && file.path.is_file();
    Search::new("worksheets", false, &is_wanted).run(patterns)
}

/// The worksheets of a program, and its inventory. That may lie among them, and holds no tests.
pub fn find_program(patterns: &[PathBuf], inventory: Option<&Path>) -> Inputs<'static> {
    let mut inputs = find_worksheets(patterns);
    if let Some(path) = inventory {
        let own = real_path(path);
        inputs
            .files
            .retain(|file| real_path(Path::new(file.name())) != own);
        inputs.inventory = Some(named_file(path));
    }
    inputs
}

pub fn named_file(path: impl Into<PathBuf>) -> Box<dyn Input> {
    Box::new(DiskFile::new(path.into(), Presence::Named))
}

/// From a folder, this takes everything, hidden or not, so that a review can list all that was
/// sent. It leaves out only the reviewer's own letter, which an earlier run may have put there.
pub fn find_package(patterns: &[PathBuf], letter: Option<&Path>) -> Inputs<'static> {
    let letter = letter.map(real_path);
    let is_wanted = |file: &DiskFile| match &letter {
        Some(letter) => !is_own_letter(&file.path, letter),
        None => true,
    };
    Search::new("files", true, &is_wanted).run(patterns)
}

fn is_own_letter(path: &Path, letter: &Path) -> bool {
    real_path(path) == letter && stamp_of(path).is_some_and(|stamp| stamp.kind == "letter")
}

struct Search<'a> {
    /// Completes "The folder holds no …".
    sought: &'static str,
    with_hidden: bool,
    /// Chooses among the files in a folder. One that is named is always taken.
    is_wanted: &'a dyn Fn(&DiskFile) -> bool,
    found: Vec<DiskFile>,
    failures: Vec<Failure>,
}

impl<'a> Search<'a> {
    fn new(
        sought: &'static str,
        with_hidden: bool,
        is_wanted: &'a dyn Fn(&DiskFile) -> bool,
    ) -> Self {
        Self {
            sought,
            with_hidden,
            is_wanted,
            found: Vec::new(),
            failures: Vec::new(),
        }
    }

    fn run(mut self, patterns: &[PathBuf]) -> Inputs<'static> {
        for pattern in patterns {
            for path in self.expand(pattern) {
                if path.is_dir() {
                    self.walk(&path);
                } else if !is_lock_file(&path) {
                    self.found.push(DiskFile::new(path, Presence::Named));
                }
            }
        }

        // A file that is reached twice would have its tests counted twice.
        let mut seen = HashSet::new();
        let mut files: Vec<Box<dyn Input>> = Vec::new();
        for file in self.found {
            if file.presence() == Presence::Link || seen.insert(real_path(&file.path)) {
                files.push(Box::new(file));
            }
        }

        let description = words::list(patterns.iter().map(|path| path.display()), 3);
        Inputs {
            files,
            inventory: None,
            failures: self.failures,
            description,
        }
    }

    /// Windows shells pass wildcards on as typed.
    fn expand(&mut self, pattern: &Path) -> Vec<PathBuf> {
        let text = pattern.to_string_lossy();
        if pattern.exists() || !text.contains(['*', '?']) {
            return vec![pattern.to_owned()];
        }

        let paths = matches_of(&text);
        if paths.is_empty() {
            let hint = "Check the name and the current folder.";
            self.failures
                .push(Failure::new(&text, "No file matches this wildcard.", hint));
        }
        paths
    }

    fn walk(&mut self, folder: &Path) {
        let count_before = self.found.len() + self.failures.len();

        let with_hidden = self.with_hidden;
        let is_shown = |entry: &DirEntry| {
            with_hidden || !names::is_clutter(&entry.file_name().to_string_lossy())
        };
        let walk = WalkDir::new(folder).min_depth(1).sort_by_file_name();
        for entry in walk.into_iter().filter_entry(is_shown) {
            match entry {
                Ok(entry) => self.consider(entry),
                Err(error) => {
                    let path = error.path().unwrap_or(folder).to_owned();
                    self.failures
                        .push(Failure::reading(path.display(), &error.into()));
                }
            }
        }

        if self.found.len() + self.failures.len() == count_before {
            let message = format!("The folder holds no {}.", self.sought);
            let hint = "Check the folder's name, or name the files.";
            self.failures
                .push(Failure::new(folder.display(), message, hint));
        }
    }

    fn consider(&mut self, entry: DirEntry) {
        if entry.file_type().is_dir() {
            return;
        }

        let presence = if entry.file_type().is_file() {
            Presence::InFolder
        } else {
            Presence::Link
        };
        let file = DiskFile::new(entry.into_path(), presence);
        if (self.is_wanted)(&file) {
            self.found.push(file);
        }
    }
}

/// Matches as Windows does: whatever the case, and with only `*` and `?` wild.
fn matches_of(pattern: &str) -> Vec<PathBuf> {
    let mut escaped = String::new();
    for letter in pattern.chars() {
        match letter {
            '[' | ']' => escaped.extend(['[', letter, ']']),
            _ => escaped.push(letter),
        }
    }

    let options = glob::MatchOptions {
        case_sensitive: false,
        require_literal_leading_dot: true,
        ..Default::default()
    };
    let Ok(matches) = glob::glob_with(&escaped, options) else {
        return Vec::new();
    };

    // A path that cannot be read is kept, so that reading it gives the error.
    matches
        .map(|found| found.unwrap_or_else(|error| error.path().into()))
        .collect()
}

/// One spelling for a file, as far as its drive can tell. Some Windows drives resolve no paths.
fn real_path(path: &Path) -> PathBuf {
    let resolved = fs::canonicalize(path).or_else(|_| std::path::absolute(path));
    resolved.unwrap_or_else(|_| path.to_owned())
}

/// A shell's wildcard takes these in, so they are passed over even by name.
fn is_lock_file(path: &Path) -> bool {
    path.file_name()
        .is_some_and(|name| names::is_lock_file(&name.to_string_lossy()))
}
