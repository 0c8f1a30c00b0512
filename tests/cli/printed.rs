//! Small PDFs of the kind that other programs make.

use lopdf::{Dictionary, Document, Object, Stream, dictionary};

/// A letter-size page that is being drawn on, in points from its top left corner.
#[derive(Clone, Default)]
pub struct Page {
    pub content: String,
    pub annotations: Vec<Dictionary>,
    pub rotation: i64,
}

impl Page {
    /// A row to a line, with `|` between its columns, which are 125 points apart.
    pub fn of(rows: &str) -> Self {
        let mut page = Self::default();
        for (row, line) in (0..).zip(rows.lines()) {
            for (column, text) in (0..).zip(line.split('|')) {
                page.write(50 + 125 * column, 60 + 18 * row, text);
            }
        }
        page
    }

    /// Running text, which is broken into lines that are close together.
    pub fn letter(paragraphs: &[&str]) -> Self {
        let mut page = Self::default();
        let mut y = 60;
        for paragraph in paragraphs {
            y = page.paragraph(50, y, 100, paragraph) + 14;
        }
        page
    }

    /// Returns where it ends.
    pub fn paragraph(&mut self, x: i32, mut y: i32, letters_a_line: usize, text: &str) -> i32 {
        let mut line = String::new();
        for word in text.split(' ') {
            if line.len() + word.len() > letters_a_line {
                self.write(x, y, &line);
                line.clear();
                y += 12;
            }
            line = format!("{line}{word} ");
        }
        self.write(x, y, &line);
        y + 12
    }

    pub fn write(&mut self, x: i32, y: i32, text: &str) {
        let text = text.replace('(', "\\(").replace(')', "\\)");
        self.content += &format!("BT /F1 10 Tf {x} {} Td ({text}) Tj ET\n", 792 - y);
    }

    /// Adds operators of the PDF's own, whose origin is the bottom left corner.
    pub fn drawing(mut self, operators: &str) -> Self {
        self.content += &format!("q {operators} Q\n");
        self
    }
}

/// A form field or a typed comment, with no drawing of itself, on the line at `y`.
pub fn annotation(subtype: &str, x: i32, y: i32, text: &str) -> Dictionary {
    let rect = [x, 788 - y, x + 60, 802 - y].map(Object::from).to_vec();
    let key = if subtype == "Widget" { "V" } else { "Contents" };
    dictionary! {
        "Type" => "Annot",
        "Subtype" => subtype,
        "Rect" => rect,
        key => Object::string_literal(text),
    }
}

pub fn document(pages: &[Page]) -> Document {
    let mut pdf = Document::with_version("1.7");
    let tree = pdf.new_object_id();
    let font = dictionary! {
        "Type" => "Font",
        "Subtype" => "Type1",
        "BaseFont" => "Helvetica",
        "Encoding" => "WinAnsiEncoding",
    };

    let mut kids = Vec::new();
    for page in pages {
        let content = pdf.add_object(Stream::new(dictionary! {}, page.content.clone().into()));
        let annotations: Vec<Object> = page.annotations.iter().cloned().map(Into::into).collect();
        kids.push(Object::from(pdf.add_object(dictionary! {
            "Type" => "Page",
            "Parent" => tree,
            "MediaBox" => [0, 0, 612, 792].map(Object::from).to_vec(),
            "Resources" => dictionary! { "Font" => dictionary! { "F1" => font.clone() } },
            "Contents" => content,
            "Annots" => annotations,
            "Rotate" => page.rotation,
        })));
    }

    let count = kids.len() as i64;
    let all = dictionary! { "Type" => "Pages", "Kids" => kids, "Count" => count };
    pdf.objects.insert(tree, all.into());
    let catalog = pdf.add_object(dictionary! { "Type" => "Catalog", "Pages" => tree });
    pdf.trailer.set("Root", catalog);
    pdf
}

pub fn saved(mut pdf: Document) -> Vec<u8> {
    let mut bytes = Vec::new();
    pdf.save_to(&mut bytes).unwrap();
    bytes
}
