//! The HTML tables that web systems save as `.xls`.

use std::mem;

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

use super::builder::{CellIndex, WorkbookBuilder};
use super::error::SheetError;
use super::grid::{Content, Workbook};
use super::limits::Limit;
use super::number_format::CellLook;
use crate::support::words;

/// The HTML standard's own cap on a span of columns. Spans of rows are held to it too.
const WIDEST_SPAN: u32 = 1000;
/// Markup has one of these tags within [`OPENING_LENGTH`] characters of its start.
const TELLING_TAGS: [&str; 4] = ["<table", "<html", "<!doctype", "<?xml"];
const OPENING_LENGTH: usize = 20_000;

const HIDES: &str = "display:none";
const STRIKES: &str = "line-through";
const STYLED: &str = "The page's style sheet may hide rows or strike them through, which flowcert \
    cannot see.";

pub fn is_markup(text: &str) -> bool {
    if !text.trim_start().starts_with('<') {
        return false;
    }

    let opening: String = text.chars().take(OPENING_LENGTH).collect();
    let opening = opening.to_lowercase();
    TELLING_TAGS.iter().any(|tag| opening.contains(tag))
}

/// All tables go on one sheet, one under another, as Excel opens them.
pub fn read(text: &str, encoding: &str) -> Result<Workbook, SheetError> {
    // This has the tokenizer read scripts and styles as plain text, and not look for tags in them.
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);

    let mut table = HtmlTable::default();
    let mut in_script_or_style = false;
    for token in Tokenizer::new_with_emitter(text, emitter).flatten() {
        match token {
            Token::StartTag(tag) => match &tag.name[..] {
                b"script" | b"style" => in_script_or_style = true,
                _ => table.open(&tag)?,
            },
            Token::EndTag(tag) => match &tag.name[..] {
                b"td" | b"th" | b"tr" | b"table" => table.end_cell()?,
                b"script" | b"style" => in_script_or_style = false,
                _ => {}
            },
            Token::String(text) if in_script_or_style => {
                let rules = squeezed(&text);
                if rules.contains(HIDES) || rules.contains(STRIKES) {
                    table.builder.blind_spot = Some(STYLED);
                }
            }
            // In HTML, a line end or a tab in the source is only a space.
            Token::String(text) => {
                table.write(&String::from_utf8_lossy(&text).replace(['\n', '\r', '\t'], " "))?;
            }
            _ => {}
        }
    }

    table.end_cell()?;
    table.builder.end_sheet()?;
    Ok(table.builder.finish(format!("HTML table, {encoding}")))
}

/// Style rules without their spaces and in lower case.
fn squeezed(rules: &[u8]) -> String {
    String::from_utf8_lossy(rules)
        .replace(' ', "")
        .to_lowercase()
}

fn has_style(tag: &StartTag<()>, rule: &str) -> bool {
    let style = tag.attributes.get(&b"style"[..]);
    style.is_some_and(|style| squeezed(style).contains(rule))
}

/// How many rows or columns a cell spans.
fn span(tag: &StartTag<()>, attribute: &str) -> u32 {
    let Some(value) = tag.attributes.get(attribute.as_bytes()) else {
        return 1;
    };

    let number: u32 = String::from_utf8_lossy(value).trim().parse().unwrap_or(1);
    number.clamp(1, WIDEST_SPAN)
}

/// Places cells as their tags arrive. HTML lets end tags be left out, so the start of a cell or a
/// row also ends the cell before it.
#[derive(Default)]
struct HtmlTable {
    builder: WorkbookBuilder,
    rows_started: u32,
    next_column: u32,
    is_row_struck: bool,
    /// For each column, the first row that no cell from above covers.
    free_from: Vec<u32>,
    open_cell: Option<HtmlCell>,
}

struct HtmlCell {
    at: CellIndex,
    text: String,
    is_struck: bool,
    is_hidden: bool,
    /// Whether the text that comes next begins a superscript.
    is_at_superscript: bool,
}

impl HtmlTable {
    fn open(&mut self, tag: &StartTag<()>) -> Result<(), SheetError> {
        let strikes = matches!(&tag.name[..], b"s" | b"strike" | b"del") || has_style(tag, STRIKES);
        let hides = has_style(tag, HIDES) || tag.attributes.contains_key(&b"hidden"[..]);

        match &tag.name[..] {
            b"tr" => {
                self.start_row()?;
                self.is_row_struck = strikes;
                if hides {
                    self.builder
                        .hide_rows(self.rows_started - 1..self.rows_started)?;
                }
            }
            b"td" | b"th" => self.start_cell(span(tag, "rowspan"), span(tag, "colspan"))?,
            b"br" | b"p" | b"div" => self.write("\n")?,
            _ => {}
        }

        if let Some(cell) = &mut self.open_cell {
            cell.is_struck |= strikes;
            cell.is_hidden |= hides && matches!(&tag.name[..], b"td" | b"th");
            cell.is_at_superscript |= &tag.name[..] == b"sup";
        }
        Ok(())
    }

    fn start_row(&mut self) -> Result<(), SheetError> {
        self.end_cell()?;
        self.rows_started += 1;
        self.next_column = 0;
        Ok(())
    }

    fn start_cell(&mut self, rows: u32, columns: u32) -> Result<(), SheetError> {
        self.end_cell()?;

        // A cell that comes before any row starts the first one.
        self.rows_started = self.rows_started.max(1);
        let row = self.rows_started - 1;

        let mut column = self.next_column;
        while self.is_covered(row, column) {
            column += 1;
        }
        self.next_column = column + columns;

        let end = self.next_column as usize;
        Limit::Columns.check(end)?;
        if self.free_from.len() < end {
            self.free_from.resize(end, 0);
        }
        self.free_from[column as usize..end].fill(row + rows);

        let first = CellIndex { row, column };
        let last = CellIndex::new(row + rows - 1, column + columns - 1);
        self.open_cell = Some(HtmlCell {
            at: first,
            text: String::new(),
            is_struck: self.is_row_struck,
            is_hidden: false,
            is_at_superscript: false,
        });
        self.builder.merge(first, last)
    }

    /// Whether a cell from a row above spans down over this place.
    fn is_covered(&self, row: u32, column: u32) -> bool {
        match self.free_from.get(column as usize) {
            Some(first_free_row) => row < *first_free_row,
            None => false,
        }
    }

    /// Adds text to the open cell, collapsing spaces as a browser does.
    fn write(&mut self, text: &str) -> Result<(), SheetError> {
        let Some(cell) = &mut self.open_cell else {
            return Ok(());
        };

        // A footnote's mark after a figure must not become one more of its digits.
        let follows_a_figure = cell.text.ends_with(|last: char| last.is_ascii_digit());
        if mem::take(&mut cell.is_at_superscript)
            && follows_a_figure
            && words::starts_with_digit(text)
        {
            cell.text.push('^');
        }

        for letter in text.chars() {
            let is_extra_space = letter == ' ' && cell.text.ends_with([' ', '\n']);
            if !is_extra_space {
                cell.text.push(letter);
            }
        }

        Limit::check_growing_cell(&cell.text)?;
        Ok(())
    }

    fn end_cell(&mut self) -> Result<(), SheetError> {
        let Some(cell) = self.open_cell.take() else {
            return Ok(());
        };

        // A sheet cannot hide one cell, and a page that hides one nearly always hides its column.
        if cell.is_hidden && !cell.text.trim().is_empty() {
            self.builder
                .hide_columns(cell.at.column..cell.at.column + 1)?;
        }

        let look = CellLook::PLAIN.struck_if(cell.is_struck);
        self.builder
            .push_with(cell.at, Content::Text(&cell.text), look)
    }
}
