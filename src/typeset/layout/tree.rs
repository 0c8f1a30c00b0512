//! What layout consumes: a document as nested blocks. Lengths are in points.

use std::sync::Arc;

use super::color::Color;
use super::frame::{AreaContent, Paint, Stroke};
use crate::typeset::fonts::FaceId;
use crate::typeset::picture::Picture;

#[derive(Debug, Default)]
pub struct Document {
    pub title: String,
    pub width: f32,
    pub height: f32,
    pub margin: Edges,
    /// How far the page may be scaled down to avoid a second one; 1 for not at all.
    pub least_scale: f32,
    pub headers: Vec<Running>,
    pub footers: Vec<Running>,
    pub body: Vec<Block>,
}

/// A header or footer.
#[derive(Debug)]
pub struct Running {
    /// Whether it is shown on the first page.
    pub on_first: bool,
    /// Whether it is shown on the pages after the first.
    pub on_rest: bool,
    pub block: Block,
}

impl Running {
    /// Whether it is shown on the page with this number, counted from 1.
    pub(super) fn is_on(&self, page: usize) -> bool {
        if page == 1 {
            self.on_first
        } else {
            self.on_rest
        }
    }
}

/// A margin or a padding on each of four sides.
#[derive(Clone, Copy, Debug, Default)]
pub struct Edges {
    pub top: f32,
    pub right: f32,
    pub bottom: f32,
    pub left: f32,
}

impl Edges {
    /// One length for the top and the bottom, and another for the left and the right.
    pub const fn symmetric(vertical: f32, horizontal: f32) -> Self {
        Self {
            top: vertical,
            right: horizontal,
            bottom: vertical,
            left: horizontal,
        }
    }
}

/// Where content sits in a larger space. The start is the left or the top.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Align {
    #[default]
    Start,
    Middle,
    End,
}

impl Align {
    /// How much of the spare room goes before the content.
    pub fn offset(self, spare: f32) -> f32 {
        match self {
            Self::Start => 0.0,
            Self::Middle => spare / 2.0,
            Self::End => spare,
        }
    }
}

/// The width of a table's column, or of a block in a row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Track {
    Points(f32),
    Percent(f32),
    /// As wide as its content.
    Auto,
    /// This many shares of what is left.
    Shares(f32),
}

#[derive(Debug)]
pub struct Block {
    pub kind: BlockKind,
    /// Its width, if it stands in a row.
    pub track: Track,
    pub space_before: f32,
    /// Whether no page break may fall inside it.
    pub keeps_together: bool,
    /// Whether no page break may fall between it and the next block.
    pub keeps_with_next: bool,
}

impl Block {
    /// Whether it holds a figure that can use spare height.
    pub(super) fn can_grow(&self) -> bool {
        match &self.kind {
            BlockKind::Room {
                height, max_height, ..
            } => max_height > height,
            BlockKind::Stack(Stack { children, .. }) | BlockKind::Row { children, .. } => {
                children.iter().any(Self::can_grow)
            }
            _ => false,
        }
    }
}

impl From<BlockKind> for Block {
    fn from(kind: BlockKind) -> Self {
        Self {
            kind,
            track: Track::Shares(1.0),
            space_before: 0.0,
            keeps_together: false,
            keeps_with_next: false,
        }
    }
}

#[derive(Debug)]
pub enum BlockKind {
    Text(Paragraph),
    Stack(Stack),
    /// Blocks side by side.
    Row {
        children: Vec<Block>,
        gap: f32,
        valign: Align,
    },
    Table(Table),
    /// A horizontal line across the whole width.
    Rule(Stroke),
    /// Empty space of this height.
    Space(f32),
    Picture {
        picture: Arc<Picture>,
        height: f32,
        /// It may be made as low as this, to stay on the page.
        least_height: f32,
        align: Align,
    },
    /// Room for a figure, a signature field or a bookmark. It may grow to fill its page.
    Room {
        content: AreaContent,
        height: f32,
        max_height: f32,
    },
    PageBreak,
}

/// Blocks one under another, with padding and paint around them.
#[derive(Debug, Default)]
pub struct Stack {
    pub children: Vec<Block>,
    pub gap: f32,
    pub padding: Edges,
    pub paint: Paint,
    pub min_height: f32,
    pub valign: Align,
}

#[derive(Debug)]
pub struct Table {
    /// Where a cell stands in a row that is taller than it.
    pub valign: Align,
    pub columns: Vec<Track>,
    pub rows: Vec<TableRow>,
    /// The space around the content of each cell.
    pub padding: Edges,
    /// The line under each row.
    pub rule: Option<Stroke>,
}

#[derive(Debug)]
pub struct TableRow {
    pub cells: Vec<TableCell>,
    /// A head row is repeated after a page break.
    pub is_head: bool,
    pub fill: Option<Color>,
    /// The number of the page that the row links to.
    pub link: Option<usize>,
}

#[derive(Debug)]
pub struct TableCell {
    /// How many columns it takes up.
    pub span: usize,
    pub block: Block,
}

#[derive(Clone, Debug, Default)]
pub struct Paragraph {
    pub spans: Vec<Span>,
    pub align: Align,
    /// The height of a line, as a multiple of its type size.
    pub leading: f32,
}

/// A stretch of a paragraph in one style.
#[derive(Clone, Debug)]
pub struct Span {
    /// A line feed forces a break.
    pub text: String,
    pub style: Style,
    /// Printed in place of the text.
    pub counter: Option<Counter>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Counter {
    /// This page's number.
    Page,
    /// How many pages there are.
    Pages,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    pub face: FaceId,
    pub size: f32,
    pub color: Color,
    /// How far the text is raised above the baseline.
    pub rise: f32,
}
