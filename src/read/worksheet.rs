//! Reads one file: chooses its sheets, and reads each as a table or as a form.

use std::cmp::Reverse;

use super::account::{FileAccount, SheetAccount, SheetTests};
use super::error::{Refusal, WorksheetError};
use super::form::{Form, PlacedText};
use super::ledger::Reason;
use super::sheet::{self, Grid, Row};
use super::table::header;
use super::text::choice::is_among;
use super::values::Habits;
use super::{ReadOptions, choose, form, repeats, table, visibility};
use crate::model::{FlowTest, Source};
use crate::support::{names, words};

/// The files in a folder that are taken for worksheets. Their content decides how they are read.
pub const EXTENSIONS: &[&str] = &["csv", "tsv", "xlsx", "xlsm", "xlsb", "xls", "ods"];
/// The files that may be worksheets, and as likely are not.
pub const LOOSE_EXTENSIONS: &[&str] = &["txt", "tab", "htm", "html"];
/// The files that may be a GIS layer or a workbook of tests, and far more often hold other data.
/// One in a folder that cannot be opened is passed over.
pub const DATA_EXTENSIONS: &[&str] = &["geojson", "json", "dbf", "xml"];
/// A sheet that begins with this is never read as tests.
pub const EXAMPLE_MARK: &str = "Example only: flowcert never reads this sheet";

const EXAMPLE_TABS: [&str; 6] = [
    "example",
    "examples",
    "worked example",
    "sample",
    "sample form",
    "example form",
];
/// A table with no pressures on one of these is for another tab to look things up in.
const LOOKUP_TABS: [&str; 7] = [
    "lists",
    "lookup",
    "lookups",
    "reference",
    "chart",
    "pitot chart",
    "discharge chart",
];
const NO_COLUMNS: &str = "no flow test columns";
const BLANK_FORM: &str = "a blank form";

#[derive(Debug)]
pub struct Worksheet {
    pub account: FileAccount,
    pub tests: Vec<FlowTest>,
}

/// Whether a file that turns up in a folder is worth opening.
pub fn has_worksheet_extension(name: &str) -> bool {
    let lists = [EXTENSIONS, LOOSE_EXTENSIONS, DATA_EXTENSIONS];
    lists.iter().any(|list| names::has_extension(name, list))
}

/// Reads every sheet of a file that holds tests.
pub fn read(bytes: Vec<u8>, file: &str, options: &ReadOptions) -> Result<Worksheet, Refusal> {
    let workbook = sheet::open(&bytes, options.encoding).map_err(WorksheetError::from)?;
    // A large file should not be held twice while its tests are built.
    drop(bytes);

    if let Some(wanted) = &options.sheet
        && !workbook.sheets.iter().any(|grid| is_chosen(grid, options))
    {
        let sheets = workbook
            .sheets
            .iter()
            .filter_map(|grid| grid.name.clone())
            .collect();
        return Err(WorksheetError::NoSuchSheet {
            wanted: wanted.clone(),
            sheets,
        }
        .into());
    }

    let mut accounts = Vec::new();
    let mut tests = Vec::new();
    let mut fragments = Vec::new();
    for grid in &workbook.sheets {
        let mut found = read_sheet(grid, file, options).map_err(|error| Refusal {
            sheet: grid.name.clone(),
            error,
        })?;
        visibility::note_unseen_readings(&mut found.tests, grid);
        fragments.extend(found.fragment.map(|fragment| (accounts.len(), fragment)));
        accounts.push(found.account);
        append(&mut tests, found.tests);
    }

    if workbook.sheets.len() > 1 {
        join_sheets(&mut tests, fragments, &mut accounts);
    }

    if accounts.iter().all(|account| account.skipped.is_some()) {
        let is_a_blank_form = |account: &SheetAccount| account.skipped == Some(BLANK_FORM);
        if accounts.iter().any(is_a_blank_form) {
            return Err(WorksheetError::BlankForm.into());
        }
        return Err(nothing_read(&workbook.sheets, options).into());
    }

    let account = FileAccount {
        file: file.into(),
        container: workbook.container,
        sheets: accounts,
        blind_spot: workbook.blind_spot.map(Into::into),
    };
    Ok(Worksheet { account, tests })
}

/// Appends without making a second copy of what may be a very long list.
pub fn append(tests: &mut Vec<FlowTest>, mut more: Vec<FlowTest>) {
    if tests.is_empty() {
        *tests = more;
    } else {
        tests.append(&mut more);
    }
}

/// `fragments` are the sheets that name a hydrant and have no pressures, each with its index.
fn join_sheets(
    tests: &mut Vec<FlowTest>,
    fragments: Vec<(usize, FlowTest)>,
    accounts: &mut [SheetAccount],
) {
    let sheets_before = sheets_of(tests);
    repeats::join(tests);
    let sheets_after = sheets_of(tests);
    for account in accounts.iter_mut() {
        if sheets_before.contains(&account.sheet) && !sheets_after.contains(&account.sheet) {
            account.skipped = Some("it repeats a test, and only adds to it");
        }
    }

    for (index, fragment) in fragments {
        if repeats::join_fragment(&fragment, tests) {
            accounts[index].skipped = Some("it has no pressures, and only adds to a test");
        }
    }
}

fn sheets_of(tests: &[FlowTest]) -> Vec<Option<String>> {
    let runs = tests.chunk_by(|one, other| one.source.sheet == other.source.sheet);
    runs.map(|run| run[0].source.sheet.clone()).collect()
}

fn read_sheet(
    grid: &Grid,
    file: &str,
    options: &ReadOptions,
) -> Result<SheetTests, WorksheetError> {
    if let Some(reason) = reason_to_skip(grid, options) {
        return Ok(SheetTests::skipped(grid, reason));
    }

    let source = Source {
        file: file.into(),
        sheet: grid.name.clone(),
        ..Source::default()
    };
    let header = (0..grid.row_count()).find_map(|index| header::find(grid, index, options));

    let is_named_for_lookups = grid
        .name
        .as_deref()
        .is_some_and(|name| is_among(&LOOKUP_TABS, name.trim()));
    let lacks_pressures = header
        .as_ref()
        .is_some_and(|header| !header.has_pressures());
    if is_named_for_lookups && lacks_pressures && options.sheet.is_none() {
        return Ok(SheetTests::skipped(grid, Reason::Legend.words()));
    }

    if !choose::may_be_form(grid, header.as_ref(), options) {
        return match header {
            Some(header) => table::read(grid, header, &source, options),
            None => Ok(SheetTests::skipped(grid, NO_COLUMNS)),
        };
    }

    let form = form::read(
        &PlacedText::all_in(grid),
        Habits::of(grid),
        &source,
        options,
    )?;
    let Some(header) = header else {
        return Ok(of_form(grid, form));
    };
    if choose::is_more_than_table(&form, &header, grid) {
        return Ok(of_form(grid, form));
    }

    // A sheet that begins with its header is a table, whatever is wrong with it.
    let has_title = header.rows.start > 0;
    let first_row_under = header.rows.end;
    let table = table::read(grid, header, &source, options);
    if has_title && table.is_err() && choose::has_no_figures_from(first_row_under, &form, grid) {
        return Ok(of_form(grid, form));
    }

    let tests = table.as_ref().ok().map(|table| &table.tests[..]);
    if has_title && choose::is_sounder_than_table(&form, tests) {
        return Ok(of_form(grid, form));
    }
    table
}

fn of_form(grid: &Grid, mut form: Form) -> SheetTests {
    if !form.has_pressures() {
        let reason = match form.pressure_set_aside {
            Some(Reason::CurveTable) if form.asks_for_pressures() => BLANK_FORM,
            Some(reason) => reason.words(),
            None if form.asks_for_pressures() => BLANK_FORM,
            None => NO_COLUMNS,
        };
        return SheetTests {
            fragment: form.tests.pop(),
            ..SheetTests::skipped(grid, reason)
        };
    }

    form.tests.retain(FlowTest::has_readings);
    let account = SheetAccount {
        columns: form.accounts,
        ledger: form.ledger,
        ..SheetAccount::of(grid)
    };
    SheetTests {
        account,
        tests: form.tests,
        fragment: None,
    }
}

fn reason_to_skip(grid: &Grid, options: &ReadOptions) -> Option<&'static str> {
    if !is_chosen(grid, options) {
        return Some("not chosen by --sheet");
    }
    if grid.row_count() == 0 {
        return Some("empty");
    }

    let first_text = grid.row(0).cells().next().and_then(|cell| cell.text());
    let is_named_an_example = grid
        .name
        .as_deref()
        .is_some_and(|name| is_among(&EXAMPLE_TABS, name.trim()));
    let is_marked = first_text.is_some_and(|text| text.starts_with(EXAMPLE_MARK));
    if is_marked || (is_named_an_example && options.sheet.is_none()) {
        return Some("an example");
    }
    None
}

/// A CSV file's one sheet has no name, and is read whatever `--sheet` says.
fn is_chosen(grid: &Grid, options: &ReadOptions) -> bool {
    match (&options.sheet, &grid.name) {
        (Some(wanted), Some(name)) => wanted.trim().to_lowercase() == name.trim().to_lowercase(),
        _ => true,
    }
}

/// Says what the likeliest header holds, so that the user can map its columns.
fn nothing_read(sheets: &[Grid], options: &ReadOptions) -> WorksheetError {
    let filled = sheets
        .iter()
        .find(|grid| is_chosen(grid, options) && grid.row_count() > 0);
    let Some(grid) = filled else {
        return WorksheetError::Empty;
    };

    let word_count = |row: &Row| row.cells().filter(|cell| !header::is_value(cell)).count();
    let top_rows = grid.rows().take(20);
    match top_rows.min_by_key(|row| Reverse(word_count(row))) {
        Some(row) if word_count(&row) > 1 => {
            let names = words::list(
                row.cells()
                    .filter_map(|cell| cell.text())
                    .map(words::quoted),
                6,
            );
            WorksheetError::NoColumns(format!(" Row {} has {names}.", row.number()))
        }
        _ => WorksheetError::NoColumns(String::new()),
    }
}
