//! How each file was read, and what was left out of it.

use super::style::{BOLD, PLAIN};
use super::{Screen, TextTable};
use crate::jobs::Outcome;
use crate::model::address::Address;
use crate::read::{ABOVE_THE_HEADER, FileAccount, SheetAccount};
use crate::support::{group, names, words};

/// This many sheets are shown column by column.
const MOST_DETAILED: usize = 6;
/// A range is widened only if it is among this many of the latest, which keeps a long table quick.
const MOST_OPEN_RANGES: usize = 50;

#[derive(Clone, Copy, PartialEq)]
enum Depth {
    Brief,
    Full,
}

impl Screen {
    /// Each column's field and unit, and what was ignored.
    pub fn accounts_in_full(&mut self, outcome: &Outcome) {
        let mut detailed: Vec<&SheetAccount> = Vec::new();

        for file in &outcome.accounts {
            self.styled(&[(BOLD, &file.file), (PLAIN, ": "), (PLAIN, &file.container)]);
            for sheet in sheets_read(file) {
                self.sheet_in_full(sheet, &mut detailed);
            }
            if let Some(note) = skipped_sheets(file) {
                self.paragraph("  ", &note);
            }
            if let Some(note) = &file.blind_spot {
                self.paragraph("  ", note);
            }
        }
        self.passed_over(outcome);
    }

    /// `detailed` is the sheets whose columns have been shown so far.
    fn sheet_in_full<'a>(&mut self, sheet: &'a SheetAccount, detailed: &mut Vec<&'a SheetAccount>) {
        let title = title_of(sheet);
        let is_repeat = detailed
            .last()
            .is_some_and(|last| last.columns == sheet.columns);

        if self.printing.all || (!is_repeat && detailed.len() < MOST_DETAILED) {
            self.line(&format!("  {title}:"));
            self.table("    ", &columns_read(sheet));
            detailed.push(sheet);
        } else if is_repeat {
            self.line(&format!("  {title}, columns as above"));
        } else {
            self.line(&format!("  {title} (--all shows its columns)"));
        }

        for note in left_out_of(sheet, Depth::Full) {
            self.paragraph("    ", &note);
        }
    }

    /// Only what was left out.
    pub fn accounts_in_brief(&mut self, outcome: &Outcome) {
        for file in &outcome.accounts {
            for sheet in sheets_read(file) {
                let notes = left_out_of(sheet, Depth::Brief).join(" ");
                if !notes.is_empty() {
                    let place = names::place(&file.file, sheet.sheet.as_deref());
                    self.styled(&[(BOLD, &place), (PLAIN, ": "), (PLAIN, &notes)]);
                }
            }
            let skipped = skipped_sheets(file);
            let notes = [skipped.as_deref(), file.blind_spot.as_deref()];
            for note in notes.into_iter().flatten() {
                self.styled(&[(BOLD, &file.file), (PLAIN, ": "), (PLAIN, note)]);
            }
        }
        self.passed_over(outcome);
    }

    fn passed_over(&mut self, outcome: &Outcome) {
        // A review lists these later, under a heading of their own.
        if outcome.judgment.is_none() {
            for file in &outcome.passed_over {
                self.styled(&[
                    (BOLD, &file.file),
                    (PLAIN, &format!(": Skipped ({}).", file.reason)),
                ]);
            }
        }
        self.gap();
    }
}

fn sheets_read(file: &FileAccount) -> impl Iterator<Item = &SheetAccount> {
    file.sheets.iter().filter(|sheet| sheet.skipped.is_none())
}

/// "Sheet "May", header on row 3"
fn title_of(sheet: &SheetAccount) -> String {
    let shape = match sheet.header_row {
        Some(row) => format!("header on row {row}"),
        None => "a form".into(),
    };
    match &sheet.sheet {
        Some(pages) if sheet.is_printed => words::capitalized(pages),
        Some(name) => format!("Sheet {}, {shape}", words::quoted(name)),
        None => words::capitalized(&shape),
    }
}

fn columns_read(sheet: &SheetAccount) -> TextTable {
    let mut table = TextTable::default();

    for column in &sheet.columns {
        let Some(field) = column.field else { continue };
        let field = match column.outlet {
            Some(number) => format!("{field} {number}"),
            None => field.to_owned(),
        };
        let mapped = if column.mapped_by.is_some() {
            "mapped"
        } else {
            ""
        };

        table.add([
            column.column.clone(),
            words::shortened(&column.header, 40).into_owned(),
            "->".into(),
            field,
            column.unit.unwrap_or_default().into(),
            mapped.into(),
        ]);
    }
    table
}

/// A sentence for each kind of thing that was left out.
fn left_out_of(sheet: &SheetAccount, depth: Depth) -> Vec<String> {
    let mut notes = Vec::new();
    if sheet.hidden {
        notes.push("This sheet is hidden, and was read.".to_owned());
    }

    let mut ignored = Vec::new();
    for column in &sheet.columns {
        if column.field.is_none() && !column.header.is_empty() {
            ignored.push(format!(
                "{} {}",
                column.column,
                words::quoted(&column.header)
            ));
        }
    }
    if !ignored.is_empty() {
        let most = if depth == Depth::Full { 40 } else { 6 };
        notes.push(format!("Ignored {}.", words::list(ignored, most)));
    }

    for alike in group::by_key(&sheet.skipped_rows, |skipped| Some(skipped.reason)) {
        let reason = alike[0].reason;
        if depth == Depth::Full || reason != ABOVE_THE_HEADER {
            let rows = words::list(alike.iter().map(|skipped| skipped.row), 8);
            notes.push(format!(
                "Skipped {} {rows} ({reason}).",
                words::plural(alike.len(), "row")
            ));
        }
    }

    if depth == Depth::Full {
        for passed in sheet.ledger.passed_over() {
            let cells = if sheet.is_printed {
                words::count(passed.cells.len(), "item")
            } else {
                words::list(ranges(&passed.cells), 8)
            };
            notes.push(format!("Passed over {cells} ({}).", passed.reason));
        }
    }
    notes
}

/// Cells that fill a rectangle are named as a range: "D4:E18".
fn ranges(cells: &[Address]) -> Vec<String> {
    let mut cells = cells.to_vec();
    cells.sort_by_key(|cell| (cell.column, cell.row));

    let mut corners: Vec<[Address; 2]> = Vec::new();
    for run in cells.chunk_by(|one, next| one.column == next.column && one.row + 1 == next.row) {
        let (top, bottom) = (run[0], run[run.len() - 1]);
        let is_just_left = |[first, last]: &&mut [Address; 2]| {
            (first.row, last.row) == (top.row, bottom.row) && last.column + 1 == top.column
        };
        let mut open = corners.iter_mut().rev().take(MOST_OPEN_RANGES);
        match open.find(is_just_left) {
            Some([_, last]) => *last = bottom,
            None => corners.push([top, bottom]),
        }
    }

    corners.sort();
    let name = |[first, last]: [Address; 2]| {
        if first == last {
            first.to_string()
        } else {
            format!("{first}:{last}")
        }
    };
    corners.into_iter().map(name).collect()
}

fn skipped_sheets(file: &FileAccount) -> Option<String> {
    let mut skipped = Vec::new();
    for sheet in &file.sheets {
        if let (Some(name), Some(reason)) = (&sheet.sheet, sheet.skipped) {
            skipped.push(format!("{} ({reason})", words::quoted(name)));
        }
    }
    if skipped.is_empty() {
        return None;
    }

    let noun = words::plural(skipped.len(), "sheet");
    Some(format!("Skipped {noun} {}.", words::list(skipped, 20)))
}
