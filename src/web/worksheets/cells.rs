//! A part of a sheet's cells, each with what the reader made of it.

use std::collections::HashMap;
use std::ops::Range;

use serde::Serialize;

use super::window::SheetWindow;
use crate::model::Field;
use crate::model::address::{Address, column_letters};
use crate::read::sheet::{Cell, Grid, Row};
use crate::read::{ColumnAccount, Fate, SheetAccount};
use crate::rules::{Finding, Severity};
use crate::support::words;
use crate::web::http::PageLink;

/// In characters.
const LONGEST_TEXT: usize = 200;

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
            is_words: text.contains(char::is_alphabetic) && !words::starts_with_digit(&text),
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

        // A cell may hold several figures. Those that were passed over go first, so that a used one
        // sets the tint.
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
    /// To the other parts of the sheet.
    moves: Vec<PageLink>,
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
    let skipped = reading.account.and_then(|account| account.skipped);
    let shape = match (reading.account, reading.header_row()) {
        (_, Some(_)) => "table",
        (Some(_), None) if skipped.is_none() => "form",
        _ => "unread",
    };
    SheetView {
        shape,
        skipped,
        columns: window
            .columns
            .clone()
            .map(|column| reading.column(column))
            .collect(),
        rows: window
            .rows
            .clone()
            .map(|index| reading.row(grid.row(index), &window.columns, target))
            .collect(),
        moves: window.moves(grid, link_to),
        range: window.range(grid),
    }
}
