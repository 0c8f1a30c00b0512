//! Keeps hayro within the limits. It has none of its own, on what it unpacks or on its time.

use std::panic;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use hayro::hayro_syntax::object::{Array, Name, Object, Stream};
use hayro::hayro_syntax::page::Page;
use hayro::hayro_syntax::{Filter, LoadPdfError, Pdf};

use crate::pdf::inspect::{MOST_UNPACKED, PdfError, damaged, too_much_unpacked};
use crate::support::failure::contained;

const MOST_SECONDS: u64 = 30;
/// For the pages, drawings and fonts of one file together.
const MOST_UNPACKED_IN_ALL: usize = 200_000_000;
/// A letter-size page at 600 dots an inch has 34 million.
const MOST_PIXELS: u64 = 40_000_000;
const MOST_PICTURE_BYTES: usize = 4 * MOST_PIXELS as usize;
/// hayro follows objects 512 deep and drawings 50 deep, which an ordinary stack cannot hold.
const STACK_BYTES: usize = 64 * 1024 * 1024;

/// Tells work that has been given up on to stop.
#[derive(Clone, Default)]
pub struct Watch(Arc<AtomicBool>);

impl Watch {
    /// Unwinds if the time is up, since hayro gives its caller no other way to stop it.
    pub fn stop_if_late(&self) {
        if self.0.load(Ordering::Relaxed) {
            panic::resume_unwind(Box::new(()));
        }
    }
}

/// Opens the file and does the work on a thread of its own, which is left behind if it runs late.
pub fn within_limits<T: Send + 'static>(
    file: &[u8],
    work: impl FnOnce(&Pdf, &Watch) -> Result<T, PdfError> + Send + 'static,
) -> Result<T, PdfError> {
    let file = file.to_vec();
    let watch = Watch::default();
    let workers_watch = watch.clone();
    let (sender, receiver) = mpsc::channel();

    let worker = thread::Builder::new().stack_size(STACK_BYTES);
    let started = worker.spawn(move || {
        let result = contained(|| work(&open(file, &workers_watch)?, &workers_watch));
        // Nobody is listening any more if it ran late.
        let _ = sender.send(result);
    });
    started.map_err(damaged)?;

    match receiver.recv_timeout(Duration::from_secs(MOST_SECONDS)) {
        Ok(Some(result)) => result,
        Ok(None) => Err(damaged("its pages cannot be read")),
        Err(_) => {
            watch.0.store(true, Ordering::Relaxed);
            let limit = format!("{MOST_SECONDS} seconds for reading its pages");
            Err(PdfError::OverLimit(limit))
        }
    }
}

fn open(file: Vec<u8>, watch: &Watch) -> Result<Pdf, PdfError> {
    let pdf = match Pdf::new(file) {
        Ok(pdf) => pdf,
        Err(LoadPdfError::Decryption(_)) => return Err(PdfError::Encrypted),
        Err(LoadPdfError::Invalid) => return Err(damaged("its pages cannot be read")),
    };

    // Pictures are unpacked only when a page is drawn, and attachments never.
    let mut unpacked = 0;
    for stream in streams(&pdf) {
        watch.stop_if_late();
        if !is_named(&stream, "Subtype", "Image") && !is_named(&stream, "Type", "EmbeddedFile") {
            unpacked += length_within_limit(&stream)?;
        }
        if unpacked > MOST_UNPACKED_IN_ALL {
            return Err(too_much_unpacked(MOST_UNPACKED_IN_ALL));
        }
    }
    Ok(pdf)
}

/// How long a page's own content is once unpacked. It may name one stream many times over.
pub fn content_length(page: &Page) -> Result<usize, PdfError> {
    let Some(parts) = page.raw().get::<Array>("Contents") else {
        let only = page.raw().get::<Stream>("Contents");
        return only.map_or(Ok(0), |stream| length_within_limit(&stream));
    };

    let mut length = 0;
    for part in parts.iter::<Stream>() {
        length += length_within_limit(&part)?;
        if length > MOST_UNPACKED {
            break;
        }
    }
    Ok(length)
}

/// Whether every picture in the file can be unpacked in a fair amount of memory.
pub fn has_only_fair_pictures(pdf: &Pdf, watch: &Watch) -> bool {
    streams(pdf).all(|stream| {
        watch.stop_if_late();
        !is_named(&stream, "Subtype", "Image") || is_fair_picture(&stream)
    })
}

pub fn is_fair_picture(stream: &Stream) -> bool {
    let side = |long: &str, short: &str| {
        let pixels = stream.dict().get::<u32>(long);
        u64::from(pixels.or(stream.dict().get(short)).unwrap_or(0))
    };
    if side("Width", "W") * side("Height", "H") > MOST_PIXELS {
        return false;
    }

    let Some(bytes) = unpacked(stream, MOST_PICTURE_BYTES) else {
        return false;
    };

    // A JPEG states its own size, which need not be the one that the PDF gives.
    let jpeg =
        image::ImageReader::with_format(std::io::Cursor::new(bytes), image::ImageFormat::Jpeg);
    match jpeg.into_dimensions() {
        Ok((width, height)) => u64::from(width) * u64::from(height) <= MOST_PIXELS,
        Err(_) => true,
    }
}

pub fn unfair_picture() -> PdfError {
    PdfError::OverLimit(format!(
        "{} million pixels in a picture",
        MOST_PIXELS / 1_000_000
    ))
}

fn streams(pdf: &Pdf) -> impl Iterator<Item = Stream<'_>> {
    pdf.objects().into_iter().filter_map(Object::into_stream)
}

fn is_named(stream: &Stream, key: &str, wanted: &str) -> bool {
    let name = stream.dict().get::<Name>(key);
    name.is_some_and(|name| name.as_str() == wanted)
}

fn length_within_limit(stream: &Stream) -> Result<usize, PdfError> {
    match unpacked(stream, MOST_UNPACKED) {
        Some(bytes) => Ok(bytes.len()),
        None => Err(too_much_unpacked(MOST_UNPACKED)),
    }
}

/// The stream without its general packing, though a picture stays in its own format. None where
/// that is more than `most` bytes. lopdf does it, since lopdf can be told where to stop.
fn unpacked(stream: &Stream, most: usize) -> Option<Vec<u8>> {
    let mut bytes = stream.raw_data().into_owned();

    for filter in stream.filters() {
        let name = match filter {
            Filter::FlateDecode => "FlateDecode",
            Filter::LzwDecode => "LZWDecode",
            Filter::RunLengthDecode => "RunLengthDecode",
            Filter::Ascii85Decode => "ASCII85Decode",
            Filter::AsciiHexDecode => "ASCIIHexDecode",
            Filter::Crypt => continue,
            _ => break,
        };

        let packed = lopdf::Stream::new(lopdf::dictionary! { "Filter" => name }, bytes);
        bytes = match packed.get_plain_content_with_limit(most) {
            Ok(bytes) => bytes,
            Err(lopdf::Error::Decompress(lopdf::DecompressError::MemoryLimitExceeded {
                ..
            })) => {
                return None;
            }
            Err(_) => return Some(Vec::new()),
        };
    }
    (bytes.len() <= most).then_some(bytes)
}
