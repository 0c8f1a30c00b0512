//! A destination whose documents are taken away as one file: the only document, or a zip of them.
//!
//! They may be too many for memory, so they go to a temporary file. That has no name, and is gone
//! once it is closed, even if the program is killed.

use std::fs::File;
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};
use std::sync::Mutex;

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::jobs::{Destination, Draft, Placement, Unplaced};
use crate::pdf::Stamp;
use crate::support::failure::{Failure, locked};

const PLACE: &str = "The temporary folder";

pub struct Parcel {
    zip: Mutex<ZipWriter<BufWriter<File>>>,
}

/// A parcel that is ready.
pub struct Download {
    pub name: String,
    pub length: u64,
    file: Mutex<File>,
}

fn unwritable(error: impl Into<io::Error>) -> Failure {
    Failure::writing(PLACE, &error.into())
}

impl Parcel {
    pub fn new() -> Result<Self, Failure> {
        let file = tempfile::tempfile().map_err(unwritable)?;
        Ok(Self {
            zip: Mutex::new(ZipWriter::new(BufWriter::new(file))),
        })
    }

    fn add(&self, document: &str, mut content: impl Read, length: u64) -> io::Result<()> {
        // PDFs and workbooks are compressed already.
        let options = SimpleFileOptions::default()
            .compression_method(CompressionMethod::Stored)
            .large_file(length >= u64::from(u32::MAX));
        let mut zip = locked(&self.zip);
        zip.start_file(document, options)?;
        io::copy(&mut content, &mut *zip).map(drop)
    }

    /// None where it has no documents. `zip_name` is what it is called if it has several.
    pub fn finish(self, zip_name: &str) -> Result<Option<Download>, Failure> {
        self.close_up(zip_name).map_err(unwritable)
    }

    fn close_up(self, zip_name: &str) -> io::Result<Option<Download>> {
        let zip = self
            .zip
            .into_inner()
            .map_err(|_| io::Error::other("it was left unfinished"))?;
        let mut file = zip
            .finish()?
            .into_inner()
            .map_err(io::IntoInnerError::into_error)?;

        let mut archive = ZipArchive::new(io::BufReader::new(&mut file))?;
        let name = match archive.len() {
            0 => return Ok(None),
            1 => {
                let mut only = tempfile::tempfile()?;
                let mut member = archive.by_index(0)?;
                io::copy(&mut member, &mut only)?;
                let name = String::from_utf8_lossy(member.name_raw()).into_owned();
                return Download::of(name, only).map(Some);
            }
            _ => zip_name.to_owned(),
        };
        Download::of(name, file).map(Some)
    }
}

impl Download {
    fn of(name: String, file: File) -> io::Result<Self> {
        Ok(Self {
            name,
            length: file.metadata()?.len(),
            file: Mutex::new(file),
        })
    }

    /// At most `most` bytes, from `offset` on.
    pub fn part(&self, offset: u64, most: u64) -> io::Result<Vec<u8>> {
        let mut file = locked(&self.file);
        file.seek(SeekFrom::Start(offset))?;

        let mut bytes = Vec::new();
        (&*file).take(most).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

impl Destination for Parcel {
    fn name(&self) -> String {
        "The download".into()
    }

    fn place_of(&self, document: &str) -> String {
        document.into()
    }

    fn exists(&self) -> bool {
        false
    }

    fn open(&self) -> Result<(), Failure> {
        Ok(())
    }

    fn put(&self, document: &str, bytes: &[u8]) -> Result<Placement, Unplaced> {
        match self.add(document, bytes, bytes.len() as u64) {
            Ok(()) => Ok(Placement::Written),
            Err(error) => Err(Unplaced::Any(unwritable(error))),
        }
    }

    fn draft(&self, document: &str) -> Result<Box<dyn Draft + '_>, Failure> {
        Ok(Box::new(ParcelDraft {
            parcel: self,
            document: document.into(),
            file: tempfile::tempfile().map_err(unwritable)?,
        }))
    }

    /// It never holds the documents of an earlier run, which are all that this is asked for.
    fn documents(&self) -> Vec<String> {
        Vec::new()
    }

    fn stamp_of(&self, _: &str) -> Option<Stamp> {
        None
    }
}

struct ParcelDraft<'a> {
    parcel: &'a Parcel,
    document: String,
    file: File,
}

impl Write for ParcelDraft<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Draft for ParcelDraft<'_> {
    fn finish(mut self: Box<Self>) -> io::Result<()> {
        let length = self.file.stream_position()?;
        self.file.rewind()?;
        self.parcel.add(&self.document, &self.file, length)
    }
}
