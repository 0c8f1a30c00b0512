//! The page that shows a sheet as it was read.

use std::collections::HashSet;
use std::sync::Arc;

use serde::Serialize;

use super::cells::{self, SheetReading, SheetView};
use super::choices::ChoiceView;
use super::findings::placed_notice;
use super::kept::KeptView;
use super::window::SheetWindow;
use crate::jobs::{self, Outcome};
use crate::model::address::Address;
use crate::model::{Field, FlowTest};
use crate::read::sheet::{Grid, Workbook};
use crate::read::{self, SheetAccount};
use crate::rules::Finding;
use crate::support::{names, words};
use crate::web::app::App;
use crate::web::http::{Answer, Pairs, WebRequest, link};
use crate::web::notices::Notice;
use crate::web::settings::{self, ControlView};
use crate::web::work::{self, DeskView};

const MOST_TABS: usize = 60;
const MOST_NOTICES: usize = 5;

#[derive(Serialize)]
struct SheetPage {
    desk: DeskView,
    files: TabRow,
    sheets: TabRow,
    /// None where the file has none that can be shown.
    sheet: Option<SheetView>,
    notices: Vec<Notice>,
    choices: Vec<ChoiceView>,
    kept: KeptView,
    fields: Vec<FieldOption>,
    options: Vec<ControlView>,
}

#[derive(Default, Serialize)]
struct TabRow {
    tabs: Vec<SheetTab>,
    /// How many have no tab. Their findings still lead to them.
    unlisted: usize,
}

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
        let wanted = files
            .iter()
            .find(|&&file| file == request.query.text("file"));
        let file = wanted.or(files.first()).copied().unwrap_or_default();

        let in_force = examined.materials.settings(&app.settings_draft()?)?;
        let mut page = SheetPage {
            desk: DeskView::of(app, &opened.desk),
            files: TabRow::of(&files, file, |name| link(&[("file", name)])),
            sheets: TabRow::default(),
            sheet: None,
            notices: failures_of(&examined.outcome, file),
            choices: ChoiceView::all_of(&examined.materials),
            kept: KeptView::of(examined),
            fields: field_options(),
            options: settings::reading_options(&in_force),
        };

        let open = || jobs::workbook(&inputs, file, &examined.settings);
        match opened.desk.workbook(file, open) {
            Ok(workbook) => page.show(&workbook, file, &examined.outcome, &request.query),
            Err(_) if names::has_extension(file, &["pdf"]) => page.notices.push(Notice::of_note(
                "A PDF has no cells. To see where its figures were read, drop it under Review.",
            )),
            Err(failure) if page.notices.is_empty() => {
                page.notices.push(Notice::of_failure(&failure))
            }
            Err(_) => {}
        }
        Notice::cut_short(&mut page.notices, MOST_NOTICES);
        app.show("sheet.html", &page)
    })
}

impl SheetPage {
    fn show(&mut self, workbook: &Workbook, file: &str, outcome: &Outcome, query: &Pairs) {
        let Some(grid) = chosen_sheet(workbook, outcome, file, query.text("sheet")) else {
            return;
        };
        let name = grid.name.as_deref().unwrap_or_default();
        let target = Address::parse(query.text("cell"));
        let findings = findings_on(outcome, file, grid);
        self.note_findings(&findings, target);

        let window = SheetWindow::of(grid, target, Address::parse(query.text("from")));
        let reading = SheetReading::new(
            grid,
            account_of(outcome, file, grid),
            findings.iter().map(|&(_, finding)| finding),
        );
        let link_to =
            |cell: Address| link(&[("file", file), ("sheet", name), ("from", &cell.to_string())]);
        self.sheet = Some(cells::view(&reading, window, target, link_to));

        let names: Vec<&str> = workbook
            .sheets
            .iter()
            .filter_map(|grid| grid.name.as_deref())
            .collect();
        self.sheets = TabRow::of(&names, name, |name| {
            link(&[("file", file), ("sheet", name)])
        });
    }

    /// Those of the cell that a link led to, or else those of the whole sheet. Each is said once.
    fn note_findings(&mut self, findings: &[(&FlowTest, &Finding)], target: Option<Address>) {
        let mut said = HashSet::new();
        for (test, finding) in findings {
            let is_wanted = finding.cell == target || (target.is_none() && finding.is_shared);
            if is_wanted && said.insert(&finding.message) {
                self.notices.push(Notice {
                    link: None,
                    ..placed_notice(test, finding)
                });
            }
        }
    }
}

impl TabRow {
    fn of(names: &[&str], current: &str, link: impl Fn(&str) -> String) -> Self {
        // With only one, there is nothing to choose.
        if names.len() == 1 {
            return Self::default();
        }

        let mut tabs = Vec::new();
        for &name in names {
            if tabs.len() < MOST_TABS || name == current {
                tabs.push(SheetTab {
                    name: names::file_name(name).into(),
                    link: link(name),
                    is_current: name == current,
                });
            }
        }
        Self {
            unlisted: names.len() - tabs.len(),
            tabs,
        }
    }
}

fn failures_of(outcome: &Outcome, file: &str) -> Vec<Notice> {
    let mut notices = Vec::new();
    for failure in &outcome.failures {
        // A sheet or a cell may follow the file's name.
        let rest = failure.place.strip_prefix(file);
        if rest.is_some_and(|rest| rest.is_empty() || rest.starts_with([' ', ':'])) {
            notices.push(Notice::of_failure(failure));
        }
    }
    notices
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
