//! The outer structure of a PDF file: numbered objects, then their cross-references.

use std::io::{self, Write};

use flate2::Crc;
use lopdf::{Object, ObjectId};

use super::stamp::Stamp;

/// The version, then a comment of high bytes that marks the file as binary (ISO 32000, 7.5.2).
const HEADER: &[u8] = b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n";

pub fn serialized(object: &Object) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(256);
    lopdf::Writer::write_object(&mut bytes, object).expect("writing to memory cannot fail");
    bytes
}

/// A file that is being written. Each object goes out at once, and only its offset is kept.
pub struct PdfFile<W> {
    out: W,
    /// How many bytes have been written.
    position: usize,
    /// The checksum of those bytes, which goes into the file's identifier.
    checksum: Crc,
    stamp: Stamp,
    /// Where each object begins. Objects are numbered from 1, so object 1 is at index 0.
    offsets: Vec<usize>,
}

impl<W: Write> PdfFile<W> {
    pub fn new(out: W, stamp: &Stamp) -> io::Result<Self> {
        let mut file = Self {
            out,
            position: 0,
            checksum: Crc::new(),
            stamp: stamp.clone(),
            offsets: Vec::new(),
        };

        file.write(HEADER)?;
        file.write(stamp.comment().as_bytes())?;
        Ok(file)
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.position += bytes.len();
        self.checksum.update(bytes);
        self.out.write_all(bytes)
    }

    /// Takes a number for an object that others refer to before it is written.
    pub fn reserve(&mut self) -> ObjectId {
        self.offsets.push(0);
        (self.offsets.len() as u32, 0)
    }

    /// Writes an object under a reserved number.
    pub fn put(&mut self, id: ObjectId, object: impl Into<Object>) -> io::Result<ObjectId> {
        self.put_serialized(id, &serialized(&object.into()))?;
        Ok(id)
    }

    /// Writes an object's bytes under a reserved number, and returns where those bytes begin.
    pub fn put_serialized(&mut self, id: ObjectId, object: &[u8]) -> io::Result<usize> {
        let (number, _generation) = id;
        self.offsets[number as usize - 1] = self.position;

        self.write(format!("{number} 0 obj\n").as_bytes())?;
        let start = self.position;
        self.write(object)?;
        self.write(b"\nendobj\n")?;
        Ok(start)
    }

    /// Writes an object under the next number.
    pub fn add(&mut self, object: impl Into<Object>) -> io::Result<ObjectId> {
        let id = self.reserve();
        self.put(id, object)
    }

    /// Writes an object's bytes under the next number.
    pub fn add_serialized(&mut self, object: &[u8]) -> io::Result<ObjectId> {
        let id = self.reserve();
        self.put_serialized(id, object)?;
        Ok(id)
    }

    /// Ends the file with its cross-references and trailer.
    pub fn finish(mut self, catalog: ObjectId, info: ObjectId) -> io::Result<W> {
        // The table begins with an entry for object 0, which is never used.
        let size = self.offsets.len() + 1;
        write!(self.out, "xref\n0 {size}\n0000000000 65535 f \n")?;
        for offset in self.offsets {
            writeln!(self.out, "{offset:010} 00000 n ")?;
        }

        let id = self.stamp.file_id(&self.checksum);
        write!(
            self.out,
            "trailer\n<</Size {size}/Root {} 0 R/Info {} 0 R/ID[<{id}><{id}>]>>",
            catalog.0, info.0
        )?;
        write!(self.out, "\nstartxref\n{}\n%%EOF\n", self.position)?;
        Ok(self.out)
    }
}
