//! The page of one test under review, or of a PDF whose test is to be typed in.

use std::sync::Arc;

use serde::Serialize;

use super::list::awaits_a_look;
use super::pages::{PageView, PageWanted};
use crate::documents::{self, ComparisonView};
use crate::model::typed::TypedTest;
use crate::model::{Exhibit, Shape};
use crate::review::Verdict;
use crate::settings::SettingsDraft;
use crate::support::names;
use crate::web::app::App;
use crate::web::http::{Answer, PageLink, Pairs, Rebuff, WebRequest, link};
use crate::web::notices::Notice;
use crate::web::typing::{FieldsView, TypingPurpose};
use crate::web::work::{self, DeskView, Neighbors, Opened};

#[derive(Default, Serialize)]
struct VerdictView<'a> {
    name: String,
    verdict: Option<Verdict>,
    /// "65 psi static, 48 psi residual at 787 gpm: 1,332 gpm at 20 psi, class A"
    line: Option<String>,
    figures: Vec<ComparisonView>,
    notices: Vec<Notice>,
    signatures: Vec<String>,
    neighbors: Neighbors,
    page: Option<PageView<'a>>,
    /// The test's other PDFs.
    other_files: Vec<PageLink>,
    reading: Option<ReadingForm<'a>>,
}

/// The form in which the reviewer confirms, corrects or types a test.
#[derive(Serialize)]
struct ReadingForm<'a> {
    fields: FieldsView,
    file: &'a str,
    /// None for a test that is new.
    ordinal: Option<usize>,
    is_confirmed: bool,
    /// To where another test of this file can be typed.
    another: String,
}

#[derive(Serialize)]
struct VerdictPage<'a> {
    desk: DeskView,
    #[serde(flatten)]
    view: VerdictView<'a>,
}

pub fn verdict(app: &Arc<App>, request: WebRequest) -> Answer {
    work::with_results(app, &request, |opened| {
        let query = &request.query;
        let view = if query.has("n") {
            of_test(opened, query)?
        } else {
            of_file(opened, query)
        };
        app.show(
            "verdict.html",
            &VerdictPage {
                desk: DeskView::of(app, &opened.desk),
                view,
            },
        )
    })
}

impl<'a> VerdictView<'a> {
    /// A page that cannot be drawn leaves the rest worth showing.
    fn show_page(&mut self, wanted: PageWanted<'a>, opened: &Opened) {
        match PageView::of(wanted, &opened.examined.materials) {
            Ok(page) => self.page = Some(page),
            Err(failure) => self.notices.push(Notice::of_failure(&failure)),
        }
    }
}

impl<'a> ReadingForm<'a> {
    fn new(test: &TypedTest, file: &'a str) -> Self {
        Self {
            fields: FieldsView::of(test, TypingPurpose::Review, &SettingsDraft::default(), None),
            file,
            ordinal: None,
            is_confirmed: false,
            another: link(&[("file", file)]),
        }
    }
}

fn of_test<'a>(opened: &'a Opened, query: &'a Pairs) -> Result<VerdictView<'a>, Rebuff> {
    let (index, assessed) = opened.test(query)?;
    let test = &assessed.test;
    let source = &test.source;
    let units = opened.examined.settings.units();

    let mut view = VerdictView {
        name: test.name(),
        verdict: Verdict::of_test(assessed, false),
        line: assessed
            .rated()
            .map(|rated| documents::in_a_line(rated, units)),
        figures: assessed
            .comparisons
            .iter()
            .map(|comparison| ComparisonView::of(comparison, units))
            .collect(),
        notices: assessed.findings.iter().map(Notice::of_finding).collect(),
        signatures: test
            .exhibits
            .iter()
            .flat_map(Exhibit::describe_signatures)
            .collect(),
        neighbors: opened.neighbors(index),
        ..VerdictView::default()
    };

    let shown = query
        .parsed("pdf")
        .filter(|&shown: &usize| shown < test.exhibits.len())
        .unwrap_or(0);
    for (place, exhibit) in test.exhibits.iter().enumerate() {
        let address = format!("?n={index}&pdf={place}");
        if place != shown {
            view.other_files
                .push(PageLink::new(exhibit.name(), address));
            continue;
        }

        let wanted = PageWanted {
            file: &exhibit.file,
            number: query.parsed("page").unwrap_or(source.page),
            spots: &source.spots,
            units,
            address,
        };
        view.show_page(wanted, opened);
    }

    if source.shape == Shape::Page {
        view.reading = Some(ReadingForm {
            ordinal: Some(source.ordinal),
            is_confirmed: !awaits_a_look(test),
            ..ReadingForm::new(&TypedTest::of(test, units), &source.file)
        });
    }
    Ok(view)
}

fn of_file<'a>(opened: &'a Opened, query: &'a Pairs) -> VerdictView<'a> {
    let file = query.text("file");
    let units = opened.examined.settings.units();
    let findings = opened
        .examined
        .outcome
        .findings
        .iter()
        .filter(|of_file| of_file.file == file);

    let mut view = VerdictView {
        name: names::file_name(file).into(),
        notices: findings
            .map(|of_file| Notice::of_finding(&of_file.finding))
            .collect(),
        ..VerdictView::default()
    };
    let wanted = PageWanted {
        file,
        number: query.parsed("page").unwrap_or(1),
        spots: &[],
        units,
        address: link(&[("file", file)]),
    };
    view.show_page(wanted, opened);

    if view.page.is_some() {
        view.reading = Some(ReadingForm::new(
            &TypedTest {
                units,
                ..TypedTest::default()
            },
            file,
        ));
    }
    view
}
