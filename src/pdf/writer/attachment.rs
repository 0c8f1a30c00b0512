//! Embeds a JSON file in a PDF.

use std::io::{self, Write};

use jiff::Timestamp;
use lopdf::{Dictionary, Stream, dictionary, text_string};

use super::objects::date;
use crate::pdf::file::PdfFile;

pub struct Attachment<'a> {
    pub name: &'static str,
    pub description: &'static str,
    pub json: &'a [u8],
}

impl Attachment<'_> {
    /// Writes the attachment, and lists it in the catalog as the file's only one.
    pub(super) fn write(
        &self,
        created: Timestamp,
        file: &mut PdfFile<impl Write>,
        catalog: &mut Dictionary,
    ) -> io::Result<()> {
        let kind = dictionary! {
            "Type" => "EmbeddedFile",
            "Subtype" => "application/json",
            "Params" => dictionary! {
                "Size" => self.json.len() as i64,
                "ModDate" => date(created),
            },
        };
        let data = file.add(Stream::new(kind, self.json.to_vec()))?;

        let name = text_string(self.name);
        let specification = file.add(dictionary! {
            "Type" => "Filespec",
            "F" => name.clone(),
            "UF" => name.clone(),
            "Desc" => text_string(self.description),
            "AFRelationship" => "Data",
            "EF" => dictionary! { "F" => data, "UF" => data },
        })?;

        let name_tree = dictionary! { "Names" => vec![name, specification.into()] };
        catalog.set("Names", dictionary! { "EmbeddedFiles" => name_tree });
        catalog.set("AF", vec![specification.into()]);
        Ok(())
    }
}
