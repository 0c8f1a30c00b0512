//! The tests that another program's PDF prints. Pages with no text are recognized from their
//! picture, and what is found there counts only where the page's own results confirm it.

use std::sync::Arc;

use jiff::civil::Date;

use crate::hydraulics::Comparison;
use crate::model::{Doubt, FlowTest, StatedFigure};
use crate::pdf::PdfError;
use crate::pdf::pages::{self, PrintedPage, Recognizer, Sight};
use crate::read::{self, PageToRead, Worksheet};
use crate::rules::{self, Mode};
use crate::settings::Settings;
use crate::support::failure::{Failure, Remedy};
use crate::support::words;

/// Each takes a second or more.
const MOST_SCANNED_PAGES: usize = 20;
/// A scan may have a stamp or a page number in real text.
const MOST_WORDS_ON_A_SCAN: usize = 25;
/// A misread digit can change a result by less than the usual tolerance, so a scan gets less.
const CONFIRMING_SHARE: f64 = 0.006;

pub struct PrintedTests {
    pub worksheet: Worksheet,
    pub unread: UnreadPages,
}

/// The pages that may hold a test which is not among those found, by their numbers.
#[derive(Default)]
pub struct UnreadPages {
    /// Scans that were not recognized, for want of Tesseract or of time.
    pub unrecognized: Vec<u32>,
    /// Scans with readings that their own results do not confirm.
    pub unconfirmed: Vec<u32>,
    /// Pages that flowcert printed, and that were then parted from their record.
    pub copies: Vec<u32>,
    was_tried: bool,
}

impl UnreadPages {
    /// For a page whose test has been typed in.
    pub fn forget(&mut self, page: u32) {
        for pages in [
            &mut self.unrecognized,
            &mut self.unconfirmed,
            &mut self.copies,
        ] {
            pages.retain(|&other| other != page);
        }
    }

    /// Completes "The PDF …".
    pub fn why_nothing_was_read(&self) -> String {
        if let Some(why) = self.why_not_all_was_read() {
            return why;
        }
        if self.unrecognized.is_empty() {
            return "holds no flowcert record, and no flow test was found on its pages".into();
        }

        let why = if self.was_tried {
            "Tesseract did not read"
        } else {
            "flowcert can read only where Tesseract is installed"
        };
        format!(
            "has a scan on {}, which {why}",
            words::pages(&self.unrecognized)
        )
    }

    /// Completes "The PDF …". None where no test is known to have been left out.
    pub fn why_not_all_was_read(&self) -> Option<String> {
        if !self.copies.is_empty() {
            let pages = words::pages(&self.copies);
            return Some(format!(
                "has a flowcert document on {pages} without its record"
            ));
        }

        let pages = words::pages(&self.unconfirmed);
        let why =
            format!("has a scan on {pages} whose own results do not confirm what was read from it");
        (!self.unconfirmed.is_empty()).then_some(why)
    }
}

pub fn read(
    file: &str,
    bytes: &[u8],
    settings: &Settings,
    recognizer: &dyn Recognizer,
) -> Result<PrintedTests, Failure> {
    let mut unread = UnreadPages::default();
    let pages = pages_to_read(bytes, recognizer, &mut unread).map_err(|error| error.at(file))?;
    let mut worksheet =
        read::read_pages(&pages, file, &settings.read).map_err(|error| error.at(file))?;

    worksheet.tests.retain(|test| {
        let Some(page) = scanned_page(test) else {
            return true;
        };
        let is_confirmed = is_confirmed(test, settings);
        if !is_confirmed {
            unread.unconfirmed.push(page);
        }
        is_confirmed
    });
    unread.unconfirmed.dedup();

    for (ordinal, test) in worksheet.tests.iter_mut().enumerate() {
        Arc::make_mut(&mut test.source).ordinal = ordinal;
    }
    Ok(PrintedTests { worksheet, unread })
}

fn pages_to_read(
    bytes: &[u8],
    recognizer: &dyn Recognizer,
    unread: &mut UnreadPages,
) -> Result<Vec<PageToRead>, PdfError> {
    let mut all = Vec::new();
    let mut scan_count = 0;

    for (index, mut page) in pages::read(bytes)?.into_iter().enumerate() {
        let is_scanned = is_a_scan(&page);
        if is_scanned {
            scan_count += 1;
            let mut recognized = None;
            if recognizer.is_installed() && scan_count <= MOST_SCANNED_PAGES {
                unread.was_tried = true;
                match pages::recognize(recognizer, bytes, index, &page) {
                    Ok(words) => recognized = words,
                    // Its other scans would be no quicker, and its figures can still be typed in.
                    Err(_) => scan_count = MOST_SCANNED_PAGES,
                }
            }

            match recognized {
                Some(recognized) => page = recognized,
                None if has_scanners_text(&page) => take_scanners_text(&mut page),
                None => unread.unrecognized.push(index as u32 + 1),
            }
        }

        // Its original proves far more than a reading of the page could, and can be asked for.
        if is_a_copy(&page) {
            unread.copies.push(index as u32 + 1);
            page.words.clear();
        }
        all.push(PageToRead { page, is_scanned });
    }
    Ok(all)
}

/// Whether it has the foot of a flowcert document, which names the program and its version.
fn is_a_copy(page: &PrintedPage) -> bool {
    page.words.windows(2).any(|pair| {
        let is_at_the_foot = pair[0].area.top > 0.75 * page.sheet.bottom;
        pair[0].text == "flowcert" && pair[1].text.matches('.').count() == 2 && is_at_the_foot
    })
}

/// Letters that were turned into shapes, or whose font does not say what they are, are as good as a
/// picture.
fn is_a_scan(page: &PrintedPage) -> bool {
    let printed = page.words.iter().filter(|word| word.sight <= Sight::Marked);
    let (unknown, known): (Vec<_>, Vec<_>) =
        printed.partition(|word| word.text.contains(char::REPLACEMENT_CHARACTER));
    unknown.len() > known.len() || (page.is_a_picture && known.len() <= MOST_WORDS_ON_A_SCAN)
}

/// Many scanners recognize a page themselves, and lay the words over it without ink.
fn has_scanners_text(page: &PrintedPage) -> bool {
    page.words.iter().any(|word| word.sight >= Sight::Hidden)
}

fn take_scanners_text(page: &mut PrintedPage) {
    for word in &mut page.words {
        word.sight = Sight::Clear;
    }
}

fn scanned_page(test: &FlowTest) -> Option<u32> {
    test.doubts.iter().find_map(|doubt| match doubt {
        Doubt::ReadFromPage {
            page,
            is_scanned: true,
        } => Some(*page),
        _ => None,
    })
}

/// The projection depends on every reading, so it is the result that must be stated and agree.
fn is_confirmed(test: &FlowTest, settings: &Settings) -> bool {
    let criteria = settings.criteria(Mode::Check, Date::MAX);
    let assessed = rules::assess_all(vec![test.clone()], &criteria);
    let comparisons = &assessed[0].comparisons;

    let confirms = |comparison: &Comparison| {
        let is_a_projection = matches!(
            comparison.figure,
            StatedFigure::FlowAt20 | StatedFigure::FlowAtTarget
        );
        let is_close = comparison
            .flows()
            .is_some_and(|(stated, ours)| (stated.0 - ours.0).abs() <= CONFIRMING_SHARE * ours.0);
        is_a_projection && is_close
    };
    comparisons.iter().any(confirms) && !comparisons.iter().any(Comparison::differs)
}
