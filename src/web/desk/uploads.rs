//! Files that were dropped on the page, as a job's inputs.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::jobs::{Input, Inputs, OpenFile, Presence};
use crate::read;
use crate::support::failure::Failure;
use crate::support::{names, words};

/// By name. The bytes are shared, so a copy costs little.
#[derive(Clone, Default)]
pub struct Uploads {
    files: BTreeMap<String, Arc<Vec<u8>>>,
    /// The name of the one that lists a utility's hydrants, and holds no tests.
    inventory: Option<String>,
}

impl Uploads {
    /// It takes the place of a file of the same name, as a corrected worksheet should.
    pub fn add(&mut self, name: String, bytes: Vec<u8>) {
        self.files.insert(name, Arc::new(bytes));
    }

    pub fn remove(&mut self, name: &str) {
        self.files.remove(name);
        self.inventory.take_if(|own| own == name);
    }

    pub fn inventory(&self) -> Option<&str> {
        self.inventory.as_deref()
    }

    /// A name that no file has means none.
    pub fn choose_inventory(&mut self, name: &str) {
        self.inventory = self.files.contains_key(name).then(|| name.into());
    }

    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.files.keys().map(String::as_str)
    }

    pub fn bytes(&self) -> usize {
        self.files.values().map(|bytes| bytes.len()).sum()
    }

    /// "a.xlsx, b.xlsx and 3 more", or the name of the folder that they all came in.
    pub fn describe(&self) -> String {
        let mut folders = self
            .names()
            .map(|name| name.split_once('/').map(|(folder, _)| folder));
        if let Some(Some(folder)) = folders.next()
            && folders.all(|other| other == Some(folder))
        {
            return format!("The folder “{}”", words::shortened(folder, 60));
        }
        words::list(
            self.names()
                .map(|name| words::shortened(names::file_name(name), 60)),
            2,
        )
    }

    /// Everything, as a review takes a folder.
    pub fn as_package(&self) -> Inputs<'_> {
        self.inputs(|_| true)
    }

    /// From a folder this takes only what may be a worksheet, as the command line does.
    pub fn as_worksheets(&self) -> Inputs<'_> {
        self.inputs(|file| file.may_be_worksheet() && Some(file.name) != self.inventory())
    }

    /// Those, with the inventory that was chosen among the files.
    pub fn as_program(&self) -> Inputs<'_> {
        let mut chosen = self.inputs(|file| Some(file.name) == self.inventory());
        Inputs {
            inventory: chosen.files.pop(),
            ..self.as_worksheets()
        }
    }

    /// Those that [`Self::as_worksheets`] leaves out, but for pictures, which may be maps.
    pub fn left_out(&self) -> Vec<&str> {
        let mut left_out = Vec::new();
        for (name, bytes) in &self.files {
            let file = UploadedFile {
                name,
                bytes,
                all: self,
            };
            if !file.may_be_worksheet()
                && !is_hidden(name)
                && !names::has_extension(name, &["png", "jpg", "jpeg"])
            {
                left_out.push(name.as_str());
            }
        }
        left_out
    }

    fn inputs(&self, is_wanted: impl Fn(&UploadedFile) -> bool) -> Inputs<'_> {
        let mut files: Vec<Box<dyn Input>> = Vec::new();
        for (name, bytes) in &self.files {
            let file = UploadedFile {
                name,
                bytes,
                all: self,
            };
            if is_wanted(&file) {
                files.push(Box::new(file));
            }
        }
        Inputs {
            files,
            inventory: None,
            failures: Vec::new(),
            description: self.describe(),
        }
    }
}

fn is_hidden(name: &str) -> bool {
    name.split('/').any(names::is_clutter)
}

struct UploadedFile<'a> {
    name: &'a str,
    bytes: &'a [u8],
    all: &'a Uploads,
}

impl UploadedFile<'_> {
    fn may_be_worksheet(&self) -> bool {
        self.presence() == Presence::Named
            || (read::has_worksheet_extension(self.name) && !is_hidden(self.name))
    }
}

impl Input for UploadedFile<'_> {
    fn name(&self) -> &str {
        self.name
    }

    fn presence(&self) -> Presence {
        // Files that were dropped together are like a folder's: some may be anything.
        let may_hold_tests =
            read::has_worksheet_extension(self.name) || names::has_extension(self.name, &["pdf"]);
        if self.name.contains('/') || (!may_hold_tests && self.all.files.len() > 1) {
            Presence::InFolder
        } else {
            Presence::Named
        }
    }

    fn open(&self) -> Result<OpenFile<'_>, Failure> {
        Ok(OpenFile::of(self.bytes))
    }

    /// It is looked for only among the uploads.
    fn open_beside(&self, name: &str) -> Result<OpenFile<'_>, &'static str> {
        let name = name.replace('\\', "/");
        let wanted = format!(
            "{}{}",
            names::folder_of(self.name),
            name.trim_start_matches("./")
        );

        let mut all = self.all.files.iter();
        match all.find(|(other, _)| other.eq_ignore_ascii_case(&wanted)) {
            Some((_, bytes)) => Ok(OpenFile::of(bytes)),
            None => Err("was not dropped with the worksheet"),
        }
    }
}
