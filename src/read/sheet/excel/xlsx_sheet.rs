//! What an xlsx sheet says about its cells besides their values.

use quick_xml::events::BytesStart;

use crate::model::address::Address;
use crate::read::sheet::builder::{CellIndex, WorkbookBuilder};
use crate::read::sheet::error::SheetError;
use crate::read::sheet::number_format::CellLook;
use crate::read::sheet::xml::{XmlVisitor, attribute, flag, parsed};

pub struct XlsxSheetReader<'a> {
    /// It already has the sheet's values.
    builder: &'a mut WorkbookBuilder,
    looks: &'a [CellLook],
    /// The shared strings of which some part is struck through, in order.
    struck_strings: &'a [usize],
    pub asks_for_calculation: bool,
    /// Where the next cell is, unless it says otherwise.
    next: CellIndex,
    open_cell: Option<XlsxCell>,
    in_value: bool,
}

struct XlsxCell {
    at: CellIndex,
    look: CellLook,
    /// Whether its value is the index of a shared string, and one that could be struck through.
    is_shared: bool,
}

impl<'a> XlsxSheetReader<'a> {
    pub fn new(
        builder: &'a mut WorkbookBuilder,
        looks: &'a [CellLook],
        struck_strings: &'a [usize],
    ) -> Self {
        Self {
            builder,
            looks,
            struck_strings,
            asks_for_calculation: false,
            next: CellIndex::new(0, 0),
            open_cell: None,
            in_value: false,
        }
    }

    fn start_row(&mut self, tag: &BytesStart) -> Result<(), SheetError> {
        if let Some(number) = parsed::<u32>(tag, "r") {
            self.next.row = number.saturating_sub(1);
        }

        if is_hidden(tag, "ht") {
            let row = self.next.row;
            self.builder.hide_rows(row..row.saturating_add(1))?;
        }
        Ok(())
    }

    fn start_cell(&mut self, tag: &BytesStart) {
        let stated = attribute(tag, "r").and_then(|name| parse_index(&name));
        let at = stated.unwrap_or(self.next);
        self.next.column = at.column.saturating_add(1);

        let style = parsed(tag, "s").unwrap_or(0_usize);
        self.open_cell = Some(XlsxCell {
            at,
            look: self.looks.get(style).copied().unwrap_or_default(),
            is_shared: !self.struck_strings.is_empty()
                && attribute(tag, "t").as_deref() == Some("s"),
        });
    }

    fn merge(&mut self, tag: &BytesStart) -> Result<(), SheetError> {
        if let Some(range) = attribute(tag, "ref")
            && let Some((first, last)) = range.split_once(':')
            && let Some(first) = parse_index(&first.replace('$', ""))
            && let Some(last) = parse_index(&last.replace('$', ""))
        {
            self.builder.merge(first, last)?;
        }
        Ok(())
    }
}

impl XmlVisitor for XlsxSheetReader<'_> {
    fn open(&mut self, name: &str, tag: &BytesStart) -> Result<(), SheetError> {
        match name {
            "c" => self.start_cell(tag),
            "v" => self.in_value = true,
            "row" => self.start_row(tag)?,
            "col" if is_hidden(tag, "width") => {
                let first: u32 = parsed(tag, "min").unwrap_or(1);
                let last = parsed(tag, "max").unwrap_or(first);
                self.builder.hide_columns(first.saturating_sub(1)..last)?;
            }
            // Part of a text that the cell holds itself.
            "strike" => {
                if let Some(cell) = &mut self.open_cell {
                    cell.look = cell.look.struck_if(flag(tag, "val") != Some(false));
                }
            }
            "mergeCell" => self.merge(tag)?,
            "sheetCalcPr" => self.asks_for_calculation = flag(tag, "fullCalcOnLoad") == Some(true),
            _ => {}
        }
        Ok(())
    }

    fn text(&mut self, text: &str) -> Result<(), SheetError> {
        if let Some(cell) = &mut self.open_cell
            && cell.is_shared
            && self.in_value
            && let Ok(index) = text.trim().parse()
        {
            let is_struck = self.struck_strings.binary_search(&index).is_ok();
            cell.look = cell.look.struck_if(is_struck);
        }
        Ok(())
    }

    fn close(&mut self, name: &str) -> Result<(), SheetError> {
        match name {
            "v" => self.in_value = false,
            "c" => {
                if let Some(cell) = self.open_cell.take() {
                    self.builder.set_look(cell.at, cell.look);
                }
            }
            "row" => self.next = CellIndex::new(self.next.row.saturating_add(1), 0),
            _ => {}
        }
        Ok(())
    }
}

/// `size` names the attribute for a row's height or a column's width.
fn is_hidden(tag: &BytesStart, size: &str) -> bool {
    flag(tag, "hidden") == Some(true) || parsed(tag, size) == Some(0.0)
}

fn parse_index(name: &str) -> Option<CellIndex> {
    let address = Address::parse(name)?;
    Some(CellIndex::new(address.row - 1, address.column.into()))
}
