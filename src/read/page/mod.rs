//! Reads flow tests from the printed pages of another program's PDF.
//!
//! Each page is set out as cells by `layout`, whose steps are `graphs`, `lines`, `frames`, `wraps`,
//! `subject`, `panels`, `rows` and `columns`. The form reader then reads them as it reads a
//! spreadsheet's.

mod columns;
mod frames;
mod graphs;
mod layout;
mod lines;
mod panels;
mod passage;
mod rows;
mod ruling;
mod scan;
mod spots;
mod spread;
mod stated_flow;
mod subject;
mod wraps;

use std::sync::Arc;

use super::account::{FileAccount, SheetAccount};
use super::error::WorksheetError;
use super::form::Form;
use super::{ReadOptions, Worksheet, repeats};
use crate::model::address::Address;
use crate::model::{Doubt, FlowTest, Shape, Source};
use crate::pdf::pages::PrintedPage;
use layout::PageLayout;
use spread::Yield;

const OF_A_TESTS_PRESSURES: [&str; 2] = ["static", "residual"];
const OF_A_FLOW: [&str; 7] = ["flow", "hydrant", "pitot", "gpm", "l/m", "l/s", "lpm"];
/// How many pages after its first a test may run on to.
const MOST_FURTHER_PAGES: usize = 3;

/// A page, and whether its words were recognized in a picture of it.
pub struct PageToRead {
    pub page: PrintedPage,
    pub is_scanned: bool,
}

/// It has no tests where the pages show none.
pub fn read(
    pages: &[PageToRead],
    file: &str,
    options: &ReadOptions,
) -> Result<Worksheet, WorksheetError> {
    let reader = PagesReader {
        pages,
        source: Source {
            file: file.into(),
            ..Source::default()
        },
        options,
    };
    let mut sheets = Vec::new();
    let mut tests = Vec::new();
    let mut layouts = Vec::new();

    let mut first_free = 0;
    for index in 0..pages.len() {
        if index < first_free || !speaks_of_pressures(&pages[index].page) {
            continue;
        }
        if let Some(found) = reader.test_pages_from(index, first_free)? {
            first_free = found
                .layouts
                .last()
                .map_or(index, |last| last.number as usize);
            sheets.push(take_tests(found.form, &found.layouts, pages, &mut tests));
            layouts.extend(found.layouts);
        }
    }

    // A summary may repeat a test that is given in full elsewhere.
    repeats::join(&mut tests);
    for test in &mut tests {
        stated_flow::take_where_needed(test);
        let spots = spots::of(test, &layouts);
        let source = Arc::make_mut(&mut test.source);
        source.sheet = None;
        source.spots = spots;
    }

    let account = FileAccount {
        file: file.into(),
        container: "PDF".into(),
        sheets,
        blind_spot: None,
    };
    Ok(Worksheet { account, tests })
}

/// A page that does not is read only as the neighbor of one that does. In a long submittal, most
/// pages that say "pressure" are about pipe.
fn speaks_of_pressures(page: &PrintedPage) -> bool {
    let mut text = String::new();
    for word in &page.words {
        text.push_str(&word.text);
        text.push(' ');
    }
    text.make_ascii_lowercase();

    let has_any = |listed: &[&str]| listed.iter().any(|wanted| text.contains(wanted));
    has_any(&OF_A_TESTS_PRESSURES) || (text.contains("pressure") && has_any(&OF_A_FLOW))
}

struct PagesReader<'a> {
    pages: &'a [PageToRead],
    source: Source,
    options: &'a ReadOptions,
}

/// Pages that were read as one form.
struct TestPages<'a> {
    layouts: Vec<PageLayout<'a>>,
    form: Form,
}

impl<'a> PagesReader<'a> {
    fn layout(&self, index: usize) -> Option<PageLayout<'a>> {
        Some(PageLayout::of(
            index as u32 + 1,
            &self.pages.get(index)?.page,
        ))
    }

    fn form_of<'l>(
        &self,
        layouts: impl IntoIterator<Item = &'l PageLayout<'l>>,
    ) -> Result<Form, WorksheetError> {
        spread::read(&Vec::from_iter(layouts), &self.source, self.options)
    }

    fn has_own_static(&self, layout: &PageLayout) -> Result<bool, WorksheetError> {
        let page = &self.pages[layout.number as usize - 1].page;
        Ok(speaks_of_pressures(page) && Yield::of(&self.form_of([layout])?).has_static())
    }

    /// The page with this index if it has a static, with the pages around it that add to its tests.
    /// Those before `first_free` belong to earlier tests.
    fn test_pages_from(
        &self,
        index: usize,
        first_free: usize,
    ) -> Result<Option<TestPages<'a>>, WorksheetError> {
        let mut layouts = Vec::from_iter(self.layout(index));
        let mut form = self.form_of(&layouts)?;
        if !Yield::of(&form).has_static() {
            return Ok(None);
        }

        // A page that adds nothing, such as a graph, may stand between two that do.
        let further = (index + 1..).take(MOST_FURTHER_PAGES);
        for next in further.map_while(|next| self.layout(next)) {
            if next.has_other_test || self.has_own_static(&next)? {
                break;
            }
            let longer = self.form_of(layouts.iter().chain([&next]))?;
            if Yield::of(&longer).is_better_than(Yield::of(&form)) {
                layouts.push(next);
                form = longer;
            }
        }

        if index > first_free
            && let Some(previous) = self.layout(index - 1)
            && !previous.has_other_test
        {
            let longer = self.form_of([&previous].into_iter().chain(&layouts))?;
            if Yield::of(&longer).is_better_than(Yield::of(&form)) {
                layouts.insert(0, previous);
                form = longer;
            }
        }

        // Pressures with no flow are a main drain test's, unless they are plainly a hydrant's.
        let has_other_test = layouts.iter().any(|layout| layout.has_other_test);
        let is_of_a_hydrant = |test: &FlowTest| test.hydrant().is_some() && !has_other_test;
        form.tests
            .retain(|test| test.has_pressures() && (test.has_outlets() || is_of_a_hydrant(test)));
        Ok((!form.tests.is_empty()).then_some(TestPages { layouts, form }))
    }
}

/// Adds the tests of some pages to the list, and returns the account of those pages.
fn take_tests(
    form: Form,
    layouts: &[PageLayout],
    pages: &[PageToRead],
    tests: &mut Vec<FlowTest>,
) -> SheetAccount {
    let is_scanned = layouts
        .iter()
        .any(|layout| pages[layout.number as usize - 1].is_scanned);
    let name = page_range(layouts[0].number, layouts[layouts.len() - 1].number);

    for mut test in form.tests {
        let page = test.static_pressure.cell().and_then(Address::page);
        let page = page.unwrap_or(layouts[0].number);

        let source = Arc::make_mut(&mut test.source);
        source.shape = Shape::Page;
        source.page = page;
        source.sheet = Some(name.clone());

        forget_rows(&mut test);
        if is_scanned {
            scan::forget_misread_details(&mut test);
        }
        test.doubts.push(Doubt::ReadFromPage { page, is_scanned });
        tests.push(test);
    }

    SheetAccount {
        sheet: Some(name),
        is_printed: true,
        columns: form.accounts,
        ledger: form.ledger,
        ..SheetAccount::default()
    }
}

fn page_range(first: u32, last: u32) -> String {
    if first == last {
        format!("page {first}")
    } else {
        format!("pages {first} to {last}")
    }
}

/// A page has no rows that a person could look up.
fn forget_rows(test: &mut FlowTest) {
    test.row = 0;
    for point in &mut test.points {
        point.row = 0;
        for outlet in &mut point.outlets {
            outlet.row = 0;
        }
    }
}
