//! Takes out of a JPEG all that is not its picture, such as where and by whom it was taken.

const START_OF_IMAGE: [u8; 2] = [0xff, 0xd8];
const END_OF_IMAGE: [u8; 2] = [0xff, 0xd9];
const START_OF_SCAN: u8 = 0xda;
/// In a frame's header, after the marker, the length, the precision, the height and the width.
const COMPONENTS_OFFSET: usize = 9;

pub struct BareJpeg {
    pub bytes: Vec<u8>,
    /// The decoder reports a CMYK JPEG as the RGB that it converts to, so this is from the file.
    pub components: u8,
}

impl BareJpeg {
    /// None where its segments cannot be followed.
    pub fn of(file: &[u8]) -> Option<Self> {
        let mut rest = file.strip_prefix(&START_OF_IMAGE)?;
        let mut bytes = START_OF_IMAGE.to_vec();
        let mut components = None;

        // A phone may put a second picture or a video after the end.
        while !rest.starts_with(&END_OF_IMAGE) {
            let [0xff, kind, high, low, ..] = *rest else {
                return None;
            };
            let mut length = 2 + usize::from(u16::from_be_bytes([high, low]));
            if kind == START_OF_SCAN {
                length += scan_length(rest.get(length..)?)?;
            }
            let segment = rest.split_off(..length)?;

            // The header of a baseline, extended or progressive frame.
            if (0xc0..=0xc2).contains(&kind) {
                components = segment.get(COMPONENTS_OFFSET).copied();
            }
            if !is_metadata(kind) {
                bytes.extend(segment);
            }
        }

        bytes.extend(END_OF_IMAGE);
        Some(Self {
            bytes,
            components: components?,
        })
    }
}

/// Comments, and every application's segment but JFIF's and Adobe's, which tell how color is
/// stored.
fn is_metadata(kind: u8) -> bool {
    matches!(kind, 0xe1..=0xed | 0xef | 0xfe)
}

/// Packed samples run to the next marker that is neither an escaped 0xff nor a restart.
fn scan_length(bytes: &[u8]) -> Option<usize> {
    let is_a_marker =
        |pair: &[u8]| pair[0] == 0xff && !matches!(pair[1], 0x00 | 0xd0..=0xd7 | 0xff);
    bytes.windows(2).position(is_a_marker)
}

#[cfg(test)]
mod tests {
    use image::codecs::jpeg::JpegEncoder;

    use super::*;

    #[test]
    fn only_the_picture_is_kept() {
        let mut plain = Vec::new();
        let picture =
            image::RgbImage::from_fn(40, 30, |x, y| image::Rgb([6 * x as u8, 8 * y as u8, 0]));
        JpegEncoder::new(&mut plain).encode_image(&picture).unwrap();

        let exif = b"\xff\xe1\x00\x0bExif\0\0GPS";
        let from_a_phone = [&plain[..2], exif, &plain[2..], b"a video"].concat();
        let bare = BareJpeg::of(&from_a_phone).unwrap();
        assert_eq!((bare.bytes, bare.components), (plain.clone(), 3));

        assert!(BareJpeg::of(&plain[..plain.len() / 2]).is_none());
    }
}
