//! Lays a table out, with its head ready to repeat after any page break.

use std::rc::Rc;

use super::frame::{AreaContent, Item, Paint, move_down};
use super::galley::Galley;
use super::geometry::Rect;
use super::slice::Slice;
use super::tracks::share_out;
use super::tree::{Align, Table, TableRow};

/// In a table with more rows than this, counting its head, the last row never starts a page.
const SHORT_TABLE_ROWS: usize = 3;

impl Galley<'_> {
    /// Returns its height. `area` gives the top left corner and the width.
    pub fn table(&mut self, table: &Table, area: Rect) -> f32 {
        let natural_width = |column| self.natural_column_width(table, column);
        let widths = share_out(&table.columns, area.width, natural_width);
        let head_rows = table.rows.iter().take_while(|row| row.is_head).count();

        let first = self.items.len();
        let mut head = None;
        let mut y = area.y;
        for (index, row) in table.rows.iter().enumerate() {
            // No page ends before the second row of the body, so only then is the head needed.
            let is_last = index + 1 == table.rows.len();
            if head_rows > 0 && index == head_rows && !is_last {
                head = Some(Rc::new(self.copy_as_slice(first, area.y, y)));
            }

            // The last row, often a total, takes the one before it along to the next page.
            let stays_with_previous = is_last && table.rows.len() > SHORT_TABLE_ROWS;
            if index > head_rows && !stays_with_previous {
                self.allow_break(y, y, head.clone());
            }

            y += self.unbroken(|galley| galley.table_row(table, row, &widths, Rect { y, ..area }));
        }
        y - area.y
    }

    /// The padded width of a column's widest cell. Cells that span several columns do not count.
    fn natural_column_width(&self, table: &Table, column: usize) -> f32 {
        let mut widest = 0.0_f32;
        for row in &table.rows {
            let mut cell_column = 0;
            for cell in &row.cells {
                if cell_column == column && cell.span == 1 {
                    widest = widest.max(self.natural_width(&cell.block));
                }
                cell_column += cell.span;
            }
        }
        widest + table.padding.left + table.padding.right
    }

    /// Copies the items from the index `first` on, which lie between `top` and `bottom`.
    fn copy_as_slice(&self, first: usize, top: f32, bottom: f32) -> Slice {
        let mut items = self.items[first..].to_vec();
        move_down(&mut items, -top);
        Slice {
            items,
            height: bottom - top,
            ..Slice::default()
        }
    }

    fn table_row(&mut self, table: &Table, row: &TableRow, widths: &[f32], area: Rect) -> f32 {
        let area = Rect {
            width: widths.iter().sum(),
            ..area
        };

        let first = self.items.len();
        if row.fill.is_some() {
            let paint = Paint {
                fill: row.fill,
                stroke: None,
            };
            self.items.push(Item::Area(area, AreaContent::Box(paint)));
        }
        if let Some(page) = row.link {
            self.items.push(Item::Area(area, AreaContent::Link(page)));
        }
        let backgrounds = first..self.items.len();

        let tallest = self.table_cells(table, row, widths, area);
        let height = table.padding.top + tallest + table.padding.bottom;
        for index in backgrounds {
            self.set_height(index, height);
        }

        if let Some(rule) = table.rule {
            self.rule(rule, area, area.y + height - rule.width / 2.0);
        }
        height
    }

    /// Lays out a row's cells, and returns the height of the tallest without its padding.
    fn table_cells(&mut self, table: &Table, row: &TableRow, widths: &[f32], area: Rect) -> f32 {
        let padding = table.padding;
        let mut column = 0;
        let mut tallest = 0.0_f32;
        let mut laid = Vec::with_capacity(row.cells.len());
        for cell in &row.cells {
            let before: f32 = widths[..column].iter().sum();
            let spanned: f32 = widths[column..column + cell.span].iter().sum();
            let x = area.x + before + padding.left;
            let width = spanned - padding.left - padding.right;

            let first = self.items.len();
            let height = self.block(&cell.block, Rect::new(x, area.y + padding.top, width, 0.0));
            laid.push((first..self.items.len(), height));
            tallest = tallest.max(height);
            column += cell.span;
        }

        // Headings always sit at the bottom of their row.
        let valign = if row.is_head {
            Align::End
        } else {
            table.valign
        };
        if valign != Align::Start {
            for (items, height) in laid {
                self.shift_down(items, valign.offset(tallest - height));
            }
        }
        tallest
    }
}
