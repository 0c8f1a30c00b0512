//! PNG and JPEG images, checked and made ready for a PDF once. No metadata goes with them.

use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;
use image::codecs::jpeg::JpegEncoder;
use image::metadata::Orientation;
use image::{
    DynamicImage, ExtendedColorType, ImageDecoder, ImageFormat, ImageReader, RgbImage, Rgba,
    RgbaImage, imageops,
};

use super::jpeg::BareJpeg;
use crate::support::failure::contained;

pub const MOST_BYTES: usize = 10_000_000;
pub const TOO_LARGE: &str = "is over the limit of 10 MB";
const MOST_PIXELS: u64 = 25_000_000;
const DAMAGED: &str = "is damaged";

// In bytes. A camera's picture has many times the pixels that a page can show.
const LARGEST_UNREDUCED_MAP: usize = 300_000;
const LARGEST_UNREDUCED_PHOTO: usize = 150_000;

// In pixels, which come to 200 an inch or more at the sizes that a report gives them.
const MAP_SIDE: u32 = 1300;
const PHOTO_SIDE: u32 = 900;
const JPEG_QUALITY: u8 = 70;

/// An image in a form that a PDF can hold. Its width and height are in pixels.
#[derive(Debug, PartialEq)]
pub struct Picture {
    pub width: u32,
    pub height: u32,
    pub is_gray: bool,
    /// Whether `data` is a JPEG. Otherwise it is deflated samples.
    pub is_jpeg: bool,
    /// How it must be turned to be seen upright. Its width and height are from before that.
    pub orientation: Orientation,
    pub data: Vec<u8>,
    /// The deflated opacity of each pixel, unless all of them are fully opaque.
    pub alpha: Option<Vec<u8>>,
}

impl Picture {
    /// The error completes "The image …".
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, &'static str> {
        Self::open(&bytes, None)
    }

    /// A PNG keeps every pixel, since it may be a drawing with small lettering.
    pub fn map(bytes: Vec<u8>) -> Result<Self, &'static str> {
        let is_jpeg = image::guess_format(&bytes).is_ok_and(|format| format == ImageFormat::Jpeg);
        let is_reduced = is_jpeg && bytes.len() > LARGEST_UNREDUCED_MAP;
        Self::open(&bytes, is_reduced.then_some(MAP_SIDE))
    }

    pub fn photo(bytes: Vec<u8>) -> Result<Self, &'static str> {
        let is_reduced = bytes.len() > LARGEST_UNREDUCED_PHOTO;
        Self::open(&bytes, is_reduced.then_some(PHOTO_SIDE))
    }

    /// With a `longest_side`, it is reduced to that and packed as a JPEG. Otherwise nothing is
    /// lost.
    fn open(bytes: &[u8], longest_side: Option<u32>) -> Result<Self, &'static str> {
        if bytes.len() > MOST_BYTES {
            return Err(TOO_LARGE);
        }

        contained(|| Self::decode(bytes, longest_side)).unwrap_or(Err(DAMAGED))
    }

    /// For samples that are already at hand.
    pub fn from_rgb(image: RgbImage) -> Self {
        Self::from_samples(image.into(), false)
    }

    /// Its width over its height, as it is seen.
    pub fn aspect(&self) -> f32 {
        use Orientation::{Rotate90, Rotate90FlipH, Rotate270, Rotate270FlipH};
        let (width, height) = (self.width as f32, self.height as f32);
        match self.orientation {
            Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH => height / width,
            _ => width / height,
        }
    }

    fn decode(bytes: &[u8], longest_side: Option<u32>) -> Result<Self, &'static str> {
        let Ok(format @ (ImageFormat::Png | ImageFormat::Jpeg)) = image::guess_format(bytes) else {
            return Err("is not a PNG or JPEG image");
        };

        let reader = ImageReader::with_format(Cursor::new(bytes), format);
        let mut decoder = reader.into_decoder().map_err(|_| DAMAGED)?;
        let (width, height) = decoder.dimensions();
        if u64::from(width) * u64::from(height) > MOST_PIXELS {
            return Err("is over the limit of 25 million pixels");
        }

        let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
        let has_plain_samples = matches!(
            decoder.original_color_type(),
            ExtendedColorType::Rgb8 | ExtendedColorType::L8
        );
        let mut image = DynamicImage::from_decoder(decoder).map_err(|_| DAMAGED)?;
        if let Some(side) = longest_side {
            return Self::reduced(image, side, orientation);
        }
        let is_gray = !image.color().has_color();

        // A gray or RGB JPEG goes into the PDF without being packed again, and is turned there.
        let components = if is_gray { 1 } else { 3 };
        if format == ImageFormat::Jpeg
            && has_plain_samples
            && let Some(bare) = BareJpeg::of(bytes)
            && bare.components == components
        {
            return Ok(Self {
                width,
                height,
                is_gray,
                is_jpeg: true,
                orientation,
                data: bare.bytes,
                alpha: None,
            });
        }

        image.apply_orientation(orientation);
        Ok(Self::from_samples(image, is_gray))
    }

    fn reduced(
        mut image: DynamicImage,
        side: u32,
        orientation: Orientation,
    ) -> Result<Self, &'static str> {
        if image.width().max(image.height()) > side {
            image = image.thumbnail(side, side);
        }

        // A JPEG has no transparency, so what would show the paper becomes white.
        let mut on_paper = RgbaImage::from_pixel(image.width(), image.height(), Rgba([u8::MAX; 4]));
        imageops::overlay(&mut on_paper, &image, 0, 0);

        let mut data = Vec::new();
        JpegEncoder::new_with_quality(&mut data, JPEG_QUALITY)
            .encode_image(&on_paper)
            .map_err(|_| DAMAGED)?;
        Ok(Self {
            width: image.width(),
            height: image.height(),
            is_gray: false,
            is_jpeg: true,
            orientation,
            data,
            alpha: None,
        })
    }

    fn from_samples(image: DynamicImage, is_gray: bool) -> Self {
        let width = image.width();
        let height = image.height();
        let alpha = deflated_alpha(&image);
        let samples = if is_gray {
            image.into_luma8().into_raw()
        } else {
            image.into_rgb8().into_raw()
        };

        Self {
            width,
            height,
            is_gray,
            is_jpeg: false,
            orientation: Orientation::NoTransforms,
            data: deflate(&samples),
            alpha,
        }
    }
}

/// Returns `None` for an image whose pixels are all fully opaque.
fn deflated_alpha(image: &DynamicImage) -> Option<Vec<u8>> {
    if !image.color().has_alpha() {
        return None;
    }

    let opacities: Vec<u8> = image.to_rgba8().pixels().map(|pixel| pixel[3]).collect();
    if opacities.iter().all(|opacity| *opacity == u8::MAX) {
        return None;
    }
    Some(deflate(&opacities))
}

/// Compresses bytes in the zlib format, which a PDF's `FlateDecode` filter reads.
pub fn deflate(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    encoder
        .write_all(bytes)
        .and_then(|()| encoder.finish())
        .expect("writing to memory cannot fail")
}
