//! A part of a sheet's cells, each with what the reader made of it.

use std::collections::HashMap;
use std::ops::Range;

use serde::Serialize;

use crate::model::Field;
use crate::model::address::{Address, column_letters};
use crate::read::sheet::{Cell, Grid, Row};
use crate::read::{ColumnAccount, Fate, SheetAccount};
use crate::rules::{Finding, Severity};
use crate::support::words;

// A browser is slow with many more cells than these make.
const ROWS_SHOWN: usize = 100;
const COLUMNS_SHOWN: u16 = 60;
/// How many rows are shown above the cell that a finding leads to.
const ROWS_BEFORE: usize = 30;
/// In characters.
const LONGEST_TEXT: usize = 200;

/// The part of a sheet that is shown.
pub struct SheetWindow {
    /// Indexes among the filled rows.
    rows: Range<usize>,
    columns: Range<u16>,
    has_more_columns: bool,
}

impl SheetWindow {
    /// It begins at `from`, or else holds `target`.
    pub fn of(grid: &Grid, target: Option<Address>, from: Option<Address>) -> Self {
        let index_of = |cell: Address| {
            grid.rows()
                .take_while(|row| row.number() < cell.row)
                .count()
        };
        let (first_row, first_column) = match (from, target) {
            (Some(from), _) => (index_of(from), from.column),
            (None, Some(target)) => {
                let index = index_of(target);
                let first = if index < ROWS_SHOWN {
                    0
                } else {
                    index - ROWS_BEFORE
                };
                (first, target.column - target.column % COLUMNS_SHOWN)
            }
            (None, None) => (0, 0),
        };
        let rows = first_row..grid.row_count().min(first_row + ROWS_SHOWN);

        let last_cells = rows
            .clone()
            .filter_map(|index| grid.row(index).cells().next_back());
        let last_cells = last_cells
            .map(|cell| grid.extent(cell.address))
            .chain(target);
        let width = last_cells.map(|cell| cell.column + 1).max().unwrap_or(0);
        let end = first_column.saturating_add(COLUMNS_SHOWN);
        Self {
            rows,
            columns: first_column..width.min(end),
            has_more_columns: width > end,
        }
    }
}

/// All that is known of how a sheet was read.
pub struct SheetReading<'a> {
    grid: &'a Grid,
    /// None where the file could not be read at all.
    account: Option<&'a SheetAccount>,
    /// By a table's column letters, or by the cell of a form's label.
    headers: HashMap<&'a str, &'a ColumnAccount>,
    /// The gravest in each cell.
    findings: HashMap<Address, &'a Finding>,
}

impl<'a> SheetReading<'a> {
    pub fn new(
        grid: &'a Grid,
        account: Option<&'a SheetAccount>,
        all: impl Iterator<Item = &'a Finding>,
    ) -> Self {
        let mut findings = HashMap::new();
        for finding in all {
            if let Some(cell) = finding.cell {
                findings.entry(cell).or_insert(finding);
            }
        }

        let columns = account.iter().flat_map(|account| &account.columns);
        let headers = columns
            .map(|column| (column.column.as_str(), column))
            .collect();
        Self {
            grid,
            account,
            headers,
            findings,
        }
    }

    fn header_row(&self) -> Option<u32> {
        self.account?.header_row
    }

    /// What a choice about a table's column is stored under. A header outlasts the column's being
    /// moved, but only its letters tell it from another of the same name.
    fn key_of_column(&self, letters: &str) -> String {
        if let Some(own) = self.headers.get(letters) {
            let is_alike = |other: &&&ColumnAccount| other.header.eq_ignore_ascii_case(&own.header);
            if let Some(key) = &own.mapped_by {
                return key.clone();
            }
            if !own.header.is_empty() && self.headers.values().filter(is_alike).count() == 1 {
                return own.header.clone();
            }
        }
        format!("@{letters}")
    }

    fn column(&self, column: u16) -> ColumnView {
        let letters = column_letters(column);
        let account = self.headers.get(letters.as_str()).copied();
        let meaning = account.and_then(meaning_of);

        ColumnView {
            key: self.key_of_column(&letters),
            header: account
                .map(|account| account.header.clone())
                .unwrap_or_default(),
            field: account
                .and_then(|account| account.field)
                .unwrap_or_default(),
            number: account.and_then(|account| account.outlet),
            tint: meaning.as_ref().map_or("", |(field, _)| tint_of(*field)),
            caption: match meaning {
                Some((_, words)) => words,
                None if account.is_some() => "not used".into(),
                None => String::new(),
            },
            letters,
        }
    }

    fn row(&self, row: Row, columns: &Range<u16>, target: Option<Address>) -> RowView {
        let mut skipped = self
            .account
            .iter()
            .flat_map(|account| &account.skipped_rows);
        let skipped = skipped
            .find(|skipped| skipped.row == row.number())
            .map(|skipped| skipped.reason);

        let mut cells = Vec::new();
        let mut column = columns.start;
        while column < columns.end {
            let address = Address {
                row: row.number(),
                column,
            };
            let span = (self.grid.extent(address).column + 1).min(columns.end) - column;

            let mut view = self.cell(address, row.cell(column), skipped);
            view.span = span;
            view.is_target = target.is_some_and(|target| {
                target.row == address.row && (column..column + span).contains(&target.column)
            });
            cells.push(view);
            column += span;
        }
        RowView {
            number: row.number(),
            cells,
        }
    }

    fn cell(&self, address: Address, cell: Option<Cell>, skipped: Option<&str>) -> CellView {
        let text = cell.map(|cell| cell.shown()).unwrap_or_default();
        let mut view = CellView {
            address: address.to_string(),
            column: column_letters(address.column),
            text: words::printable(&words::shortened(&text, LONGEST_TEXT)).into_owned(),
            is_words: text.contains(char::is_alphabetic)
                && !text.starts_with(|first: char| first.is_ascii_digit()),
            ..CellView::default()
        };

        match (self.header_row(), skipped) {
            (_, Some(reason)) => view.pass_over(format!("Skipped: {reason}.")),
            (Some(header), _) if address.row <= header => view.tint = "label",
            (Some(_), _) => {
                let header = self.headers.get(view.column.as_str());
                let field = header.and_then(|header| Field::named(header.field?));
                view.tint = field.map_or("", tint_of);
            }
            (None, _) => {}
        }
        if let Some(label) = self.headers.get(view.address.as_str()) {
            view.tint = "label";
            view.field = label.field.unwrap_or_default();
            view.said = meaning_of(label)
                .map(|(_, words)| format!("The label of: {words}."))
                .unwrap_or_default();
        }

        // A cell may hold several figures. That one was used outranks that another was not.
        let mut fates = self
            .account
            .map(|account| account.ledger.fates_of(address))
            .unwrap_or_default();
        fates.sort_by_key(|fate| !matches!(fate, Fate::PassedOver(_)));
        for fate in fates {
            view.add_fate(fate);
        }

        if let Some(finding) = self.findings.get(&address) {
            view.severity = Some(finding.severity);
            view.said = finding.message.clone();
        }
        view
    }
}

/// The field of a column or a label, with "pitot pressure 2, psi".
fn meaning_of(account: &ColumnAccount) -> Option<(Field, String)> {
    let field = Field::named(account.field?)?;
    let mut words = field.label().to_owned();
    if let Some(number) = account.outlet {
        words += &format!(" {number}");
    }
    if let Some(unit) = account.unit {
        words += &format!(", {unit}");
    }
    Some((field, words))
}

/// The name of the color that a field shares with those like it.
pub fn tint_of(field: Field) -> &'static str {
    use Field::{
        Class, Date, FlowAt20, FlowAtTarget, Hydrant, Point, Residual, Role, Static, TestId,
        TotalFlow,
    };
    match field {
        Static | Residual => "pressure",
        TestId | Hydrant | Date | Point | Role => "identity",
        TotalFlow | FlowAt20 | FlowAtTarget | Class => "stated",
        _ if field.is_outlet() => "outlet",
        _ => "record",
    }
}

#[derive(Serialize)]
struct ColumnView {
    letters: String,
    header: String,
    key: String,
    field: &'static str,
    number: Option<u16>,
    tint: &'static str,
    caption: String,
}

#[derive(Serialize)]
struct RowView {
    number: u32,
    cells: Vec<CellView>,
}

#[derive(Default, Serialize)]
struct CellView {
    address: String,
    column: String,
    text: String,
    span: u16,
    tint: &'static str,
    field: &'static str,
    /// Shown under its text, since a form has no headers to say what a tint stands for.
    caption: String,
    /// A sentence on what became of it.
    said: String,
    severity: Option<Severity>,
    /// Whether it could be a header or a label.
    is_words: bool,
    is_target: bool,
}

impl CellView {
    fn pass_over(&mut self, said: String) {
        self.tint = "passed";
        self.said = said;
    }

    fn add_fate(&mut self, fate: Fate) {
        match fate {
            Fate::PassedOver(reason) => {
                self.pass_over(format!("Passed over as {}.", reason.words()))
            }
            Fate::Unexplained => {
                self.tint = "unexplained";
                self.caption = "not used".into();
                self.said = "Nothing explains this figure.".into();
            }
            Fate::Used(field) => {
                self.tint = tint_of(field);
                self.field = field.name();
                self.is_words = false;
                if !self.caption.is_empty() {
                    self.caption += ", ";
                }
                self.caption += field.label();
                self.said = format!("Read as the {}.", self.caption);
            }
        }
    }
}

#[derive(Serialize)]
pub struct SheetView {
    /// "table", "form" or "unread".
    shape: &'static str,
    /// Why it was not read.
    skipped: Option<&'static str>,
    columns: Vec<ColumnView>,
    rows: Vec<RowView>,
    /// The other parts of the sheet, each as its words and its address.
    moves: Vec<(&'static str, String)>,
    /// "Rows 101 to 200 of 5,000". None where all are shown.
    range: Option<String>,
}

/// `link_to` gives the address of the part that begins at a cell.
pub fn view(
    reading: &SheetReading,
    window: SheetWindow,
    target: Option<Address>,
    link_to: impl Fn(Address) -> String,
) -> SheetView {
    let grid = reading.grid;
    let SheetWindow {
        rows,
        columns,
        has_more_columns,
    } = window;
    let number_of = |index: usize| grid.row(index).number();

    let mut moves = Vec::new();
    let mut add_move = |words, index: usize, column| {
        moves.push((
            words,
            link_to(Address {
                row: number_of(index),
                column,
            }),
        ))
    };
    if rows.start > 0 {
        add_move(
            "Earlier rows",
            rows.start.saturating_sub(ROWS_SHOWN),
            columns.start,
        );
    }
    if rows.end < grid.row_count() {
        add_move("Later rows", rows.end, columns.start);
    }
    if columns.start > 0 && !rows.is_empty() {
        add_move(
            "Columns to the left",
            rows.start,
            columns.start.saturating_sub(COLUMNS_SHOWN),
        );
    }
    if has_more_columns && !rows.is_empty() {
        add_move("Columns to the right", rows.start, columns.end);
    }

    let mut range = None;
    if !rows.is_empty() && rows.len() < grid.row_count() {
        let [first, last, all] = [rows.start, rows.end - 1, grid.row_count() - 1]
            .map(|index| words::number(number_of(index) as usize));
        range = Some(format!("Rows {first} to {last} of {all}"));
    }

    let skipped = reading.account.and_then(|account| account.skipped);
    let shape = match (reading.account, reading.header_row()) {
        (_, Some(_)) => "table",
        (Some(_), None) if skipped.is_none() => "form",
        _ => "unread",
    };
    SheetView {
        shape,
        skipped,
        columns: columns
            .clone()
            .map(|column| reading.column(column))
            .collect(),
        rows: rows
            .map(|index| reading.row(grid.row(index), &columns, target))
            .collect(),
        moves,
        range,
    }
}
