//! Finds the words of a page that is only a picture.

use image::{DynamicImage, GrayImage};

use super::photograph::{Shot, photograph};
use super::printed::PrintedPage;
use super::{recognized, scan};
use crate::model::Upright;
use crate::pdf::inspect::PdfError;

const DOTS_AN_INCH: u16 = 250;
const DOTS_FOR_THE_SLOPE: u16 = 100;

/// Tesseract. It is a program of its own, so a front end has to supply it.
pub trait Recognizer: Sync {
    fn is_installed(&self) -> bool;

    /// The words in a picture, as Tesseract's `tsv` table. None where it fails.
    fn table_of(&self, picture: &GrayImage, dots_an_inch: u16) -> Option<String>;
}

/// There is none.
impl Recognizer for () {
    fn is_installed(&self) -> bool {
        false
    }

    fn table_of(&self, _: &GrayImage, _: u16) -> Option<String> {
        None
    }
}

/// The page with this index, with the words of its picture. None where the recognizer fails.
pub fn recognize(
    recognizer: &dyn Recognizer,
    file: &[u8],
    index: usize,
    page: &PrintedPage,
) -> Result<Option<PrintedPage>, PdfError> {
    let picture = |upright: Upright, dots_an_inch: u16| {
        let whole = Shot {
            page: index,
            upright,
            area: page.sheet,
            dots_an_inch: dots_an_inch.into(),
        };
        let picture = photograph(file, whole)?;
        Ok::<GrayImage, PdfError>(DynamicImage::from(picture).into_luma8())
    };
    let slope = scan::slope(&picture(page.upright, DOTS_FOR_THE_SLOPE)?);
    let upright = Upright {
        slope,
        ..page.upright
    };
    let square = picture(upright, DOTS_AN_INCH)?;

    // Lines confuse it, but taking them out may harm a letter. So it reads the page both ways.
    let mut unruled = square.clone();
    let rules = scan::take_out_rules(&mut unruled);
    let (Some(first), Some(second)) = (
        recognizer.table_of(&unruled, DOTS_AN_INCH),
        recognizer.table_of(&square, DOTS_AN_INCH),
    ) else {
        return Ok(None);
    };

    let points_a_pixel = page.sheet.width() / square.width() as f32;
    let mut words = recognized::words(&first, &second);
    for word in &mut words {
        word.area = word.area.scaled(points_a_pixel);
    }
    Ok(Some(PrintedPage {
        words,
        rules: rules
            .iter()
            .map(|rule| rule.scaled(points_a_pixel))
            .collect(),
        upright,
        ..*page
    }))
}
