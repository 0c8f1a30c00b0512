//! Parses the elements that make blocks. `docs/templates.md` describes them.

use std::num::NonZeroU8;

use roxmltree::Node;

use super::attributes::{Element, Inherited};
use super::fault::MarkupFault;
use super::inline::{self, Collector};
use super::resources::Resources;
use crate::support::words;
use crate::typeset::layout::tree::{Block, BlockKind, Edges, Stack, Table, TableCell, TableRow};
use crate::typeset::layout::{AreaContent, Paint, Stroke};

const BLOCKS: [&str; 12] = [
    "text",
    "column",
    "box",
    "row",
    "table",
    "rule",
    "space",
    "image",
    "figure",
    "signature",
    "bookmark",
    "page-break",
];

/// What a container takes. The last two are for headers and footers and for table cells.
const CONTAINER_ATTRIBUTES: [&str; 9] = [
    "gap",
    "padding",
    "fill",
    "border",
    "thickness",
    "height",
    "valign",
    "on",
    "span",
];

/// Those of a container's attributes that describe its [`Stack`].
const STACK_ATTRIBUTES: &[&str] = CONTAINER_ATTRIBUTES.split_at(7).0;

/// How deeply blocks may be nested. Parsing and layout both recurse once for each level.
const DEEPEST: usize = 64;

// What an element gets where it does not say, in points.
const DEFAULT_THICKNESS: f32 = 0.5;
const DEFAULT_SPACE_HEIGHT: f32 = 6.0;
const DEFAULT_IMAGE_HEIGHT: f32 = 48.0;
const DEFAULT_FIGURE_HEIGHT: f32 = 200.0;
const DEFAULT_SIGNATURE_HEIGHT: f32 = 36.0;
const DEFAULT_CELL_PADDING: Edges = Edges::symmetric(2.0, 4.0);

const TABLE_RULE_THICKNESS: f32 = 0.4;

/// The values of the `keep` attribute.
#[derive(Clone, Copy, PartialEq)]
enum KeepChoice {
    Together,
    /// Together, and also on the same page as the next block.
    WithNext,
}

/// Parses the blocks at one level of nesting.
#[derive(Clone, Copy)]
pub struct BlockParser<'a> {
    resources: &'a Resources<'a>,
    depth: usize,
}

impl<'a> BlockParser<'a> {
    pub fn new(resources: &'a Resources<'a>) -> Self {
        Self {
            resources,
            depth: 0,
        }
    }

    fn deeper(self) -> Self {
        Self {
            depth: self.depth + 1,
            ..self
        }
    }

    /// Parses sibling nodes. Text that stands between blocks makes paragraphs of its own.
    pub fn blocks<'tree, 'input: 'tree>(
        self,
        nodes: impl Iterator<Item = Node<'tree, 'input>>,
        outer: Inherited,
    ) -> Result<Vec<Block>, MarkupFault> {
        let mut blocks = Vec::new();
        let mut text = Collector::new(self.resources.fonts);
        for node in nodes {
            if inline::is_inline(node) {
                text.add(node, outer)?;
                continue;
            }

            if let Some(paragraph) = text.take(outer) {
                blocks.push(BlockKind::Text(paragraph).into());
            }
            blocks.push(self.deeper().block(node, outer)?);
        }

        if let Some(paragraph) = text.take(outer) {
            blocks.push(BlockKind::Text(paragraph).into());
        }
        Ok(blocks)
    }

    fn block(self, node: Node, outer: Inherited) -> Result<Block, MarkupFault> {
        if self.depth > DEEPEST {
            return Err(MarkupFault::new(node, "Elements are nested too deeply."));
        }

        let name = node.tag_name().name();
        let own_attributes: &[&str] = match name {
            "text" | "column" | "box" => return self.container(node, outer),
            "row" => &["gap", "valign"],
            "table" => &["columns", "padding", "rule", "valign"],
            "rule" => &["thickness"],
            "space" | "signature" => &["height"],
            "image" => &["name", "height", "min-height"],
            "figure" => &["name", "height", "max-height"],
            "bookmark" => &["title"],
            "page-break" => &[],
            _ => {
                let message = format!("There is no element <{name}> here.");
                let hint = words::did_you_mean(name, BLOCKS.into_iter().chain(inline::ELEMENTS));
                return Err(MarkupFault::new(node, message).with_hint(hint));
            }
        };

        let element = Element::new(node, own_attributes)?;
        let inner = element.inherit(outer, self.resources.fonts)?;
        let mut block = placed(element, self.kind(element, inner)?)?;

        // A bookmark has to land on the same page as what it marks.
        if name == "bookmark" {
            block.keeps_with_next = true;
        }
        Ok(block)
    }

    /// Reads an element that is known to be a block, and not a container.
    fn kind(self, element: Element, inner: Inherited) -> Result<BlockKind, MarkupFault> {
        let kind = match element.tag() {
            "row" => BlockKind::Row {
                children: self.blocks(element.node.children(), inner)?,
                gap: element.length("gap")?.unwrap_or(0.0),
                valign: element.valign()?,
            },
            "table" => BlockKind::Table(self.table(element, inner)?),
            "rule" => {
                let thickness = element.length("thickness")?.unwrap_or(DEFAULT_THICKNESS);
                BlockKind::Rule(Stroke::solid(inner.style.color, thickness))
            }
            "space" => BlockKind::Space(element.length("height")?.unwrap_or(DEFAULT_SPACE_HEIGHT)),
            "image" => match self.resources.picture(element)? {
                Some(picture) => BlockKind::Picture {
                    picture,
                    height: element.length("height")?.unwrap_or(DEFAULT_IMAGE_HEIGHT),
                    least_height: element.length("min-height")?.unwrap_or(f32::MAX),
                    align: inner.align,
                },
                None => BlockKind::Space(0.0),
            },
            "figure" => {
                let name = self.resources.figure(element)?;
                room(
                    element,
                    AreaContent::Figure(name.into()),
                    DEFAULT_FIGURE_HEIGHT,
                )?
            }
            "signature" => room(
                element,
                AreaContent::SignatureField,
                DEFAULT_SIGNATURE_HEIGHT,
            )?,
            "bookmark" => room(element, AreaContent::Bookmark(element.title()), 0.0)?,
            _ => BlockKind::PageBreak,
        };
        Ok(kind)
    }

    /// Parses an element that holds any blocks, one under another: a `<text>`, `<column>`,
    /// `<box>`, `<td>`, `<header>` or `<footer>`.
    pub fn container(self, node: Node, outer: Inherited) -> Result<Block, MarkupFault> {
        let element = Element::new(node, &CONTAINER_ATTRIBUTES)?;
        let inner = element.inherit(outer, self.resources.fonts)?;
        let mut children = self.blocks(node.children(), inner)?;

        // A lone paragraph with nothing around it needs no stack.
        let describes_stack = node
            .attributes()
            .any(|attribute| STACK_ATTRIBUTES.contains(&attribute.name()));
        if !describes_stack
            && let [only] = &children[..]
            && matches!(only.kind, BlockKind::Text(_))
            && only.space_before == 0.0
        {
            return placed(element, children.remove(0).kind);
        }

        let thickness = element.length("thickness")?.unwrap_or(DEFAULT_THICKNESS);
        let stack = Stack {
            children,
            gap: element.length("gap")?.unwrap_or(0.0),
            padding: element.edges("padding")?.unwrap_or_default(),
            paint: Paint {
                fill: element.color("fill")?,
                stroke: stroke(element, "border", thickness)?,
            },
            min_height: element.length("height")?.unwrap_or(0.0),
            valign: element.valign()?,
        };
        placed(element, BlockKind::Stack(stack))
    }

    fn table(self, element: Element, outer: Inherited) -> Result<Table, MarkupFault> {
        let columns = element.tracks("columns")?.unwrap_or_default();

        let mut rows = Vec::new();
        for node in element.node.children().filter(is_content) {
            require_tag(node, "tr", element)?;
            rows.push(self.table_row(node, outer, columns.len())?);
        }

        Ok(Table {
            columns,
            rows,
            valign: element.valign()?,
            padding: element.edges("padding")?.unwrap_or(DEFAULT_CELL_PADDING),
            rule: stroke(element, "rule", TABLE_RULE_THICKNESS)?,
        })
    }

    fn table_row(
        self,
        node: Node,
        outer: Inherited,
        columns: usize,
    ) -> Result<TableRow, MarkupFault> {
        let row = Element::new(node, &["head", "fill", "link"])?;
        let inner = row.inherit(outer, self.resources.fonts)?;

        let mut cells = Vec::with_capacity(columns);
        for child in node.children().filter(is_content) {
            require_tag(child, "td", row)?;
            cells.push(self.table_cell(child, inner)?);
        }

        let spanned: usize = cells.iter().map(|cell| cell.span).sum();
        if spanned > columns {
            let columns = words::count(columns, "column");
            let message = format!("This row has more cells than the table's {columns}.");
            let hint = "Give each column a width in the table's columns attribute.";
            return Err(MarkupFault::new(node, message).with_hint(hint));
        }

        Ok(TableRow {
            cells,
            link: row.parsed("link", "a page number", |text| text.parse().ok())?,
            is_head: row.flag("head")?.unwrap_or(false),
            fill: row.color("fill")?,
        })
    }

    fn table_cell(self, node: Node, outer: Inherited) -> Result<TableCell, MarkupFault> {
        let parse = |text: &str| text.parse::<NonZeroU8>().ok();
        let span = Element { node }.parsed("span", "a number of columns", parse)?;

        Ok(TableCell {
            span: usize::from(span.map_or(1, NonZeroU8::get)),
            block: self.deeper().container(node, outer)?,
        })
    }
}

/// Whether a node is more than white space or a comment.
fn is_content(node: &Node) -> bool {
    if node.is_text() {
        return !node.text().unwrap_or_default().trim_ascii().is_empty();
    }
    node.is_element()
}

fn require_tag(node: Node, tag: &str, parent: Element) -> Result<(), MarkupFault> {
    if node.tag_name().name() != tag {
        let message = format!("Only <{tag}> may stand in <{}>.", parent.tag());
        return Err(MarkupFault::new(node, message));
    }
    Ok(())
}

/// A solid line in the color that the attribute `name` gives.
fn stroke(element: Element, name: &str, thickness: f32) -> Result<Option<Stroke>, MarkupFault> {
    let color = element.color(name)?;
    Ok(color.map(|color| Stroke::solid(color, thickness)))
}

fn room(
    element: Element,
    content: AreaContent,
    default_height: f32,
) -> Result<BlockKind, MarkupFault> {
    let height = element.length("height")?.unwrap_or(default_height);
    let max_height = element.length("max-height")?.unwrap_or(height);
    Ok(BlockKind::Room {
        content,
        height,
        max_height,
    })
}

/// Makes a block, placed as the element's `keep`, `width` and `before` attributes say.
fn placed(element: Element, kind: BlockKind) -> Result<Block, MarkupFault> {
    let mut block = Block::from(kind);
    if element.node.attributes().len() == 0 {
        return Ok(block);
    }

    let choices = [
        ("together", KeepChoice::Together),
        ("next", KeepChoice::WithNext),
    ];
    let keep = element.choice("keep", "together or next", &choices)?;
    block.keeps_together = keep.is_some();
    block.keeps_with_next = keep == Some(KeepChoice::WithNext);

    block.track = element.track("width")?.unwrap_or(block.track);
    block.space_before = element.length("before")?.unwrap_or(0.0);
    Ok(block)
}
