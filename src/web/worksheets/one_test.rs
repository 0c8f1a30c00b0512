//! The page of one test from a worksheet, with a picture of its report.

use std::sync::Arc;

use serde_json::json;

use super::findings::placed_notice;
use crate::documents;
use crate::jobs::{self, ViewedPdf};
use crate::rules::Status;
use crate::support::failure::Failure;
use crate::web::app::App;
use crate::web::http::{Answer, Reply, WebRequest};
use crate::web::notices::Notice;
use crate::web::work::{self, DeskView, Opened};

pub fn test(app: &Arc<App>, request: WebRequest) -> Answer {
    work::with_results(app, &request, |opened| {
        let (index, assessed) = opened.test(&request.query)?;
        let test = &assessed.test;
        let units = opened.examined.settings.units();

        let mut notices: Vec<Notice> = assessed
            .findings
            .iter()
            .map(|finding| placed_notice(test, finding))
            .collect();
        let page_count = match report(opened, index) {
            Ok(report) => report.map_or(0, |pdf| pdf.pages.len()),
            Err(failure) => {
                notices.insert(0, Notice::of_failure(&failure));
                0
            }
        };

        let view = json!({
            "desk": DeskView::of(app, &opened.desk),
            "index": index,
            "revision": opened.revision,
            "neighbors": opened.neighbors(index),
            "name": test.name(),
            "place": test.short_place(),
            "status": assessed.status,
            "is_complete": assessed.status == Status::Complete,
            "line": assessed.rated().map(|rated| documents::in_a_line(rated, units)),
            "notices": notices,
            "pages": Vec::from_iter(1..=page_count),
        });
        app.show("test.html", &view)
    })
}

pub fn preview(app: &Arc<App>, request: WebRequest) -> Answer {
    work::with_results(app, &request, |opened| {
        let (index, _) = opened.test(&request.query)?;
        let pdf = report(opened, index)?
            .ok_or_else(|| Failure::new("", "This test gets no report.", "Correct its errors."))?;
        let page = request.query.parsed("page").unwrap_or(1);
        Ok(Reply::Shown("image/png", pdf.picture(page, 0.0)?))
    })
}

fn report(opened: &Opened, index: usize) -> Result<Option<ViewedPdf>, Failure> {
    let examined = &opened.examined;
    let inputs = examined.materials.uploads.as_worksheets();
    let report = jobs::preview(
        &examined.outcome,
        index,
        &inputs,
        opened.times.created,
        &opened.context(),
    )?;
    report
        .map(|bytes| ViewedPdf::open("The report", bytes))
        .transpose()
}
