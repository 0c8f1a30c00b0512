//! Excel's usual format, xlsx or xlsm.

use std::collections::HashMap;
use std::io::Cursor;

use calamine::{DataRef, Reader, Xlsx};
use quick_xml::events::BytesStart;

use super::cells::{content, end_sheet, push_value, worksheets};
use super::parts::WorkbookParts;
use super::styles::{CellStyle, StyleLists};
use super::xlsx_sheet::XlsxSheetReader;
use crate::read::sheet::builder::{CellIndex, WorkbookBuilder};
use crate::read::sheet::error::{SheetError, damaged};
use crate::read::sheet::formulas::{self, MAY_BE_STALE};
use crate::read::sheet::grid::{Content, Grid, STRUCK_BY_RULE, Workbook};
use crate::read::sheet::xml::{XmlVisitor, attribute, flag, parsed};

type XlsxBook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub fn read(bytes: &[u8]) -> Result<Workbook, SheetError> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut builder = WorkbookBuilder::default();
    builder.formats.has_1904_epoch = book.has_1904_epoch();

    let mut parts = WorkbookParts::new(bytes, "xl/_rels/workbook.xml.rels")?;
    let mut outline = XlsxOutline::default();
    let mut styles = XlsxStyles::default();
    let mut strings = StruckStrings::default();
    parts.visit("xl/workbook.xml", &mut outline)?;
    parts.visit("xl/styles.xml", &mut styles)?;
    parts.visit("xl/sharedstrings.xml", &mut strings)?;
    let looks = styles.lists.looks(&mut builder.formats)?;

    for (_, sheet) in worksheets(book.sheets_metadata()) {
        push_cells(&mut builder, &mut book, &sheet.name)?;

        let id = outline.sheet_ids.get(&sheet.name);
        let Some(part) = id.and_then(|id| parts.name_of(id)) else {
            return Err(damaged("one of its sheets cannot be found"));
        };
        let mut reader = XlsxSheetReader::new(&mut builder, &looks, &strings.indices);
        parts.visit(&part, &mut reader)?;
        outline.asks_for_calculation |= reader.asks_for_calculation;

        end_sheet(&mut builder, sheet, &[])?;
    }

    if styles.has_conditional_strike {
        builder.blind_spot = Some(STRUCK_BY_RULE);
    }
    // Only a program that calculates writes the order to do it in.
    let has_chain = parts.has("xl/calcchain.xml");
    finish(builder, &mut book, &outline, has_chain)
}

fn push_cells(
    builder: &mut WorkbookBuilder,
    book: &mut XlsxBook,
    sheet: &str,
) -> Result<(), SheetError> {
    let mut cells = book.worksheet_cells_reader(sheet).map_err(damaged)?;
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        let at = CellIndex::from(cell.pos);

        if cell.formula.is_none() {
            push_value(builder, at, &cell.value)?;
        } else if matches!(cell.value, DataRef::Empty) {
            builder.push(at, Content::Uncalculated)?;
        } else {
            builder.note_formula(at, content(&cell.value))?;
            push_value(builder, at, &cell.value)?;
        }
    }
    builder.sort_cells();
    Ok(())
}

/// Decides which formulas' zeros to believe. All are believed in a file from Excel or LibreOffice,
/// which save calculation settings and do not ask for a recalculation.
fn finish(
    mut builder: WorkbookBuilder,
    book: &mut XlsxBook,
    outline: &XlsxOutline,
    has_chain: bool,
) -> Result<Workbook, SheetError> {
    let tally = &builder.formulas;
    let shows_calculation = tally.has_real_result || has_chain;
    let is_unvouched = !outline.has_calculation_settings && !shows_calculation;
    let has_doubtful_zeros = tally.has_nil_result && (outline.asks_for_calculation || is_unvouched);

    if outline.asks_for_calculation && !shows_calculation {
        builder.distrust_dummies();
    } else if tally.has_results() && (outline.asks_for_calculation || outline.skips_calculation) {
        builder.blind_spot = Some(MAY_BE_STALE);
    }

    let mut workbook = builder.finish("Excel workbook (xlsx)");
    if has_doubtful_zeros {
        for grid in &mut workbook.sheets {
            distrust_unexplained_zeros(book, grid)?;
        }
    }
    Ok(workbook)
}

fn distrust_unexplained_zeros(book: &mut XlsxBook, grid: &mut Grid) -> Result<(), SheetError> {
    let name = grid.name.clone().unwrap_or_default();
    let mut cells = book.worksheet_cells_reader(&name).map_err(damaged)?;

    while let Some(cell) = cells.next_cell_with_formula().map_err(damaged)? {
        if let Some(formula) = &cell.formula
            && formulas::is_nil(content(&cell.value))
            && !formulas::may_give_zero(formula, grid)
        {
            grid.mark_uncalculated(CellIndex::from(cell.pos).address());
        }
    }
    Ok(())
}

/// What `workbook.xml` says.
#[derive(Default)]
struct XlsxOutline {
    /// The id of each sheet's part, by the sheet's name.
    sheet_ids: HashMap<String, String>,
    has_calculation_settings: bool,
    /// Whether every formula is to be calculated when the workbook is opened.
    asks_for_calculation: bool,
    /// Whether formulas are calculated neither as cells change nor on saving.
    skips_calculation: bool,
}

impl XmlVisitor for XlsxOutline {
    fn open(&mut self, name: &str, tag: &BytesStart) -> Result<(), SheetError> {
        if name == "sheet"
            && let Some(sheet) = attribute(tag, "name")
            && let Some(id) = attribute(tag, "id")
        {
            self.sheet_ids.entry(sheet.into()).or_insert(id.into());
        }

        if name == "calcPr" {
            self.has_calculation_settings = parsed(tag, "calcId") != Some(0);
            self.asks_for_calculation = flag(tag, "fullCalcOnLoad") == Some(true);

            let is_manual = attribute(tag, "calcMode").as_deref() == Some("manual");
            let was_cut_short = flag(tag, "calcCompleted") == Some(false);
            self.skips_calculation =
                was_cut_short || (is_manual && flag(tag, "calcOnSave") == Some(false));
        }
        Ok(())
    }
}

/// What `styles.xml` says.
#[derive(Default)]
struct XlsxStyles {
    lists: StyleLists,
    /// The name of the list that is open. Several lists hold elements of the same names.
    list: &'static str,
    has_conditional_strike: bool,
}

impl XmlVisitor for XlsxStyles {
    fn open(&mut self, name: &str, tag: &BytesStart) -> Result<(), SheetError> {
        const LISTS: [&str; 4] = ["numFmts", "fonts", "cellXfs", "dxfs"];
        if let Some(list) = LISTS.into_iter().find(|list| *list == name) {
            self.list = list;
        }

        match (self.list, name) {
            ("numFmts", "numFmt") => {
                if let Some(id) = parsed(tag, "numFmtId")
                    && let Some(code) = attribute(tag, "formatCode")
                {
                    self.lists.codes.insert(id, code.into());
                }
            }
            ("fonts", "font") => self.lists.fonts.push(false),
            ("fonts", "strike") => {
                if let Some(is_struck) = self.lists.fonts.last_mut() {
                    *is_struck = flag(tag, "val") != Some(false);
                }
            }
            ("cellXfs", "xf") => self.lists.styles.push(CellStyle {
                font: parsed(tag, "fontId").unwrap_or(0),
                format: parsed(tag, "numFmtId").unwrap_or(0),
            }),
            ("dxfs", "strike") => self.has_conditional_strike |= flag(tag, "val") != Some(false),
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str) -> Result<(), SheetError> {
        if name == self.list {
            self.list = "";
        }
        Ok(())
    }
}

/// Finds the shared strings of which some part is struck through.
#[derive(Default)]
struct StruckStrings {
    count: usize,
    /// In order.
    indices: Vec<usize>,
}

impl XmlVisitor for StruckStrings {
    fn open(&mut self, name: &str, tag: &BytesStart) -> Result<(), SheetError> {
        if name == "si" {
            self.count += 1;
        } else if name == "strike" && flag(tag, "val") != Some(false) {
            self.indices.push(self.count.saturating_sub(1));
        }
        Ok(())
    }
}
