//! Goes over each page, and gathers what it shows.

use hayro::hayro_interpret::{Context, InterpreterCache, InterpreterSettings, TransformExt};
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::Rect;

use super::guard::Watch;
use super::ink::{MarkKind, PageInk};
use super::printed::PrintedPage;
use super::recorder::Recorder;
use super::{annotations, guard, ink, ticks, words};
use crate::model::Upright;
use crate::pdf::inspect::{MOST_PAGES, MOST_UNPACKED, PdfError, too_much_unpacked};

/// Pictures that cover this share of a page are what the page is.
const SHARE_OF_A_SCAN: f64 = 0.3;

/// Every page, in order.
pub fn read(file: &[u8]) -> Result<Vec<PrintedPage>, PdfError> {
    guard::within_limits(file, |pdf, watch| {
        if pdf.pages().len() > MOST_PAGES {
            return Err(PdfError::OverLimit(format!("{MOST_PAGES} pages")));
        }

        let cache = InterpreterCache::new();
        let mut unpacked = 0;
        let mut pages = Vec::new();
        for page in pdf.pages().iter() {
            unpacked += guard::content_length(page)?;
            if unpacked > MOST_UNPACKED {
                return Err(too_much_unpacked(MOST_UNPACKED));
            }
            pages.push(read_page(page, &cache, watch)?);
        }
        Ok(pages)
    })
}

fn read_page<'a>(
    page: &Page<'a>,
    cache: &InterpreterCache<'a>,
    watch: &Watch,
) -> Result<PrintedPage, PdfError> {
    let (width, height) = page.render_dimensions();
    let sheet = Rect::new(0.0, 0.0, width.into(), height.into());
    let to_sheet = page.initial_transform(true).to_kurbo();

    let mut recorder = Recorder::new(sheet, watch);
    let settings = InterpreterSettings::default();
    let mut context = Context::new(to_sheet, sheet, cache, page.xref(), settings);
    hayro::hayro_interpret::interpret_page(page, &mut context, &mut recorder);

    let mut ink = recorder.finish()?;
    annotations::add_undrawn(page, to_sheet, &mut ink);
    Ok(printed(ink, sheet, watch))
}

fn printed(mut ink: PageInk, sheet: Rect, watch: &Watch) -> PrintedPage {
    let turns = ink.turn_upright(sheet);

    let mut picture_area = 0.0;
    let mut rules = Vec::new();
    for mark in &ink.marks {
        rules.extend(mark.rules().into_iter().map(ink::area));
        if matches!(mark.kind, MarkKind::Picture { .. }) {
            picture_area += mark.reach.area();
        }
    }

    let mut words = words::of(&ink, watch);
    ticks::add(&ink.marks, &mut words, &mut rules);
    PrintedPage {
        words,
        rules,
        sheet: ink::area(ink::upright(sheet, turns).transform_rect_bbox(sheet)),
        upright: Upright { turns, slope: 0.0 },
        is_a_picture: picture_area > SHARE_OF_A_SCAN * sheet.area(),
    }
}
