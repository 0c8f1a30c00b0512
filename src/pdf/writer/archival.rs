//! What PDF/A-3b asks of a file besides its pages: metadata as XMP, and the meaning of its colors.

use std::io::{self, Write};
use std::sync::LazyLock;

use jiff::Timestamp;
use lopdf::{Dictionary, Stream, dictionary, text_string};
use moxcms::ColorProfile;
use quick_xml::escape::escape;

use super::objects::flate_stream;
use crate::pdf::file::{PdfFile, serialized};
use crate::support::words;
use crate::typeset::picture::deflate;

/// The stream of the sRGB profile, ready to be written.
static PROFILE: LazyLock<Vec<u8>> = LazyLock::new(|| {
    // The library writes the present time in the header, which would make each run's files differ.
    const DATE_AT: usize = 24;
    const DATE: [u16; 6] = [2026, 1, 1, 0, 0, 0];

    let mut srgb = ColorProfile::new_srgb();
    // This tag is for video, and newer than the profiles that PDF 1.7 allows.
    srgb.cicp = None;
    let mut bytes = srgb.encode().expect("the built-in profile can be encoded");

    let date = DATE.map(u16::to_be_bytes).concat();
    bytes[DATE_AT..][..date.len()].copy_from_slice(&date);
    serialized(&flate_stream(dictionary! { "N" => 3 }, &deflate(&bytes)).into())
});

/// `title` and `created` must be those of the file's other metadata.
pub fn write(
    title: &str,
    created: Timestamp,
    file: &mut PdfFile<impl Write>,
    catalog: &mut Dictionary,
) -> io::Result<()> {
    let kind = dictionary! { "Type" => "Metadata", "Subtype" => "XML" };
    catalog.set(
        "Metadata",
        file.add(Stream::new(kind, metadata(title, created).into_bytes()))?,
    );

    let intent = dictionary! {
        "Type" => "OutputIntent",
        "S" => "GTS_PDFA1",
        "OutputConditionIdentifier" => text_string("sRGB IEC61966-2.1"),
        "DestOutputProfile" => file.add_serialized(&PROFILE)?,
    };
    catalog.set("OutputIntents", vec![intent.into()]);
    Ok(())
}

fn metadata(title: &str, created: Timestamp) -> String {
    format!(
        "<?xpacket begin='\u{feff}' id='W5M0MpCehiHzreSzNTczkc9d'?>\
         <x:xmpmeta xmlns:x='adobe:ns:meta/'>\
         <rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>\
         <rdf:Description rdf:about='' \
         xmlns:pdfaid='http://www.aiim.org/pdfa/ns/id/' \
         xmlns:dc='http://purl.org/dc/elements/1.1/' \
         xmlns:xmp='http://ns.adobe.com/xap/1.0/' \
         xmlns:pdf='http://ns.adobe.com/pdf/1.3/'>\
         <pdfaid:part>3</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance>\
         <dc:title><rdf:Alt><rdf:li xml:lang='x-default'>{}</rdf:li></rdf:Alt></dc:title>\
         <xmp:CreateDate>{}</xmp:CreateDate>\
         <pdf:Producer>{}</pdf:Producer>\
         </rdf:Description></rdf:RDF></x:xmpmeta><?xpacket end='r'?>",
        escape(title),
        created.strftime("%Y-%m-%dT%H:%M:%SZ"),
        words::GENERATOR
    )
}
