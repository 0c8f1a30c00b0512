//! The page that shows a sheet as it was read.

use std::sync::Arc;

use serde::Serialize;
use serde_json::json;

use super::cells::{self, SheetReading, SheetWindow};
use super::choices::ChoiceView;
use super::findings::placed_notice;
use super::kept::KeptView;
use crate::jobs::{self, Outcome};
use crate::model::address::Address;
use crate::model::{Field, FlowTest};
use crate::read::sheet::{Grid, Workbook};
use crate::read::{self, SheetAccount};
use crate::rules::Finding;
use crate::settings::SettingsDraft;
use crate::support::{names, words};
use crate::web::app::App;
use crate::web::http::{Answer, WebRequest, link};
use crate::web::notices::Notice;
use crate::web::work::{self, DeskView, Opened};

const MOST_TABS: usize = 60;
const MOST_NOTICES: usize = 5;

#[derive(Serialize)]
struct SheetTab {
    name: String,
    link: String,
    is_current: bool,
}

#[derive(Serialize)]
struct FieldOption {
    name: &'static str,
    label: String,
    group: &'static str,
    may_be_numbered: bool,
    /// With spaces between them.
    units: String,
}

pub fn sheet(app: &Arc<App>, request: WebRequest) -> Answer {
    work::with_results(app, &request, |opened| {
        let examined = &opened.examined;
        let inputs = examined.materials.uploads.as_worksheets();
        let files: Vec<&str> = inputs.files.iter().map(|input| input.name()).collect();
        let file = files
            .iter()
            .copied()
            .find(|&file| file == request.query.text("file"));
        let file = file.or(files.first().copied()).unwrap_or_default();

        let own = SettingsDraft::of(
            &examined.materials.settings_text(&app.settings_draft()?)?,
            "",
        )?;
        let mut view = json!({
            "desk": DeskView::of(app, &opened.desk),
            "files": tabs(files.iter().copied(), file, |name| link(&[("file", name)])),
            "choices": ChoiceView::all_of(&examined.materials),
            "kept": KeptView::of(examined),
            "fields": field_options(),
            "options": {
                "units": own.get(&["input", "units"]),
                "date_order": own.get(&["input", "date_order"]),
                "decimal": own.get(&["input", "decimal"]),
            },
            "sheets": [],
            "sheet": null,
        });

        let mut notices = failures_of(&examined.outcome, file);
        match opened
            .desk
            .workbook(file, || jobs::workbook(&inputs, file, &examined.settings))
        {
            Ok(workbook) => add_sheet(&mut view, &mut notices, opened, &workbook, file, &request),
            Err(_) if names::has_extension(file, &["pdf"]) => {
                notices.push(Notice::of_note(
                    "A PDF has no cells. To see where its figures were read, drop it under Review.",
                ));
            }
            Err(failure) if notices.is_empty() => notices.push(Notice::of_failure(&failure)),
            Err(_) => {}
        }
        view["notices"] = json!(notices);
        app.show("sheet.html", &view)
    })
}

fn add_sheet(
    view: &mut serde_json::Value,
    notices: &mut Vec<Notice>,
    opened: &Opened,
    workbook: &Workbook,
    file: &str,
    request: &WebRequest,
) {
    let outcome = &opened.examined.outcome;
    let Some(grid) = chosen_sheet(workbook, outcome, file, request.query.text("sheet")) else {
        return;
    };
    let name = grid.name.as_deref().unwrap_or_default();

    let target = Address::parse(request.query.text("cell"));
    let findings = findings_on(outcome, file, grid);
    let of_target = findings
        .iter()
        .filter(|(_, finding)| finding.cell == target || (target.is_none() && finding.is_shared));
    for (test, finding) in of_target {
        if notices.len() == MOST_NOTICES {
            break;
        }
        if notices.iter().all(|known| known.message != finding.message) {
            notices.push(Notice {
                link: None,
                ..placed_notice(test, finding)
            });
        }
    }

    let window = SheetWindow::of(grid, target, Address::parse(request.query.text("from")));
    let reading = SheetReading::new(
        grid,
        account_of(outcome, file, grid),
        findings.iter().map(|&(_, finding)| finding),
    );
    let link_to =
        |cell: Address| link(&[("file", file), ("sheet", name), ("from", &cell.to_string())]);
    view["sheet"] = json!(cells::view(&reading, window, target, link_to));

    let names = workbook
        .sheets
        .iter()
        .filter_map(|grid| grid.name.as_deref());
    view["sheets"] = json!(tabs(names, name, |name| link(&[
        ("file", file),
        ("sheet", name)
    ])));
}

/// With only one, there is nothing to choose.
fn tabs<'a>(
    names: impl Iterator<Item = &'a str>,
    current: &str,
    link: impl Fn(&str) -> String,
) -> Vec<SheetTab> {
    let mut tabs = Vec::new();
    for name in names {
        if tabs.len() < MOST_TABS || name == current {
            tabs.push(SheetTab {
                name: names::file_name(name).into(),
                link: link(name),
                is_current: name == current,
            });
        }
    }
    if tabs.len() == 1 {
        tabs.clear();
    }
    tabs
}

fn failures_of(outcome: &Outcome, file: &str) -> Vec<Notice> {
    let own = outcome
        .failures
        .iter()
        .filter(|failure| failure.place.starts_with(file));
    own.map(Notice::of_failure).collect()
}

/// The one that was asked for, or else the first that was read.
fn chosen_sheet<'a>(
    workbook: &'a Workbook,
    outcome: &Outcome,
    file: &str,
    wanted: &str,
) -> Option<&'a Grid> {
    let sheets = || workbook.sheets.iter();
    let was_read = |grid: &&Grid| {
        account_of(outcome, file, grid).is_some_and(|account| account.skipped.is_none())
    };

    sheets()
        .find(|grid| grid.name.as_deref() == Some(wanted))
        .or_else(|| sheets().find(was_read))
        .or_else(|| sheets().find(|grid| grid.row_count() > 0))
}

fn account_of<'a>(outcome: &'a Outcome, file: &str, grid: &Grid) -> Option<&'a SheetAccount> {
    let account = outcome
        .accounts
        .iter()
        .find(|account| account.file == file)?;
    account.sheets.iter().find(|sheet| sheet.sheet == grid.name)
}

fn findings_on<'a>(
    outcome: &'a Outcome,
    file: &str,
    grid: &Grid,
) -> Vec<(&'a FlowTest, &'a Finding)> {
    let mut findings = Vec::new();
    for assessed in &outcome.tests {
        let source = &assessed.test.source;
        if source.file == file && source.sheet == grid.name {
            findings.extend(
                assessed
                    .findings
                    .iter()
                    .map(|finding| (&assessed.test, finding)),
            );
        }
    }
    findings
}

fn field_options() -> Vec<FieldOption> {
    let mut options = Vec::new();
    for &field in Field::ALL {
        options.push(FieldOption {
            name: field.name(),
            label: words::capitalized(field.label()),
            group: cells::tint_of(field),
            may_be_numbered: field.may_be_numbered(),
            units: read::units_of(field).join(" "),
        });
    }
    options
}
