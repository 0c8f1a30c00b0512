//! The operators that place and show a page's text.
//!
//! Text is most of a page's operators, and printpdf makes several copies of each one. So a whole
//! section of it is written here, and goes through printpdf as one.

use crate::typeset::layout::Color;

/// In bytes. Most sections fit in this without growing.
const USUAL_LENGTH: usize = 512;

/// A place on the page, or a step across it, in tenths of a point from the bottom left.
#[derive(Clone, Copy, Default)]
pub struct Tenths {
    pub x: i32,
    pub y: i32,
}

pub struct TextSection {
    operators: String,
    /// Where the last run began.
    origin: Tenths,
}

impl TextSection {
    pub fn new() -> Self {
        Self {
            operators: String::with_capacity(USUAL_LENGTH) + "BT\n",
            origin: Tenths::default(),
        }
    }

    pub fn finish(self) -> String {
        self.operators + "ET"
    }

    pub fn move_to(&mut self, start: Tenths) {
        // The cursor moves relative to the start of the previous run.
        self.number(start.x - self.origin.x, 10);
        self.number(start.y - self.origin.y, 10);
        self.operators += "Td\n";
        self.origin = start;
    }

    /// With a quarter turn counterclockwise, which holds for the rest of the section.
    pub fn turn_at(&mut self, start: Tenths) {
        self.operators += "0 1 -1 0 ";
        self.number(start.x, 10);
        self.number(start.y, 10);
        self.operators += "Tm\n";
    }

    pub fn set_fill(&mut self, color: Color) {
        for channel in color.channels() {
            self.number(thousandths(channel), 1000);
        }
        self.operators += "rg\n";
    }

    pub fn set_font(&mut self, name: &str, size: f32) {
        self.operators.extend(["/", name, " "]);
        self.number((size * 1000.0).round() as i32, 1000);
        self.operators += "Tf\n";
    }

    /// Shows text that is already coded, as a literal string (ISO 32000, 7.3.4.2).
    pub fn show(&mut self, codes: &[u8]) {
        self.operators.push('(');
        for &byte in codes {
            match byte {
                b'(' | b')' | b'\\' => self.operators.extend(['\\', char::from(byte)]),
                b'\r' | 0x80.. => self.operators += &format!("\\{byte:03o}"),
                _ => self.operators.push(char::from(byte)),
            }
        }
        self.operators += ")Tj\n";
    }

    /// Writes `parts / per_unit`, where that is a power of ten, and a space.
    fn number(&mut self, parts: i32, per_unit: u32) {
        if parts < 0 {
            self.operators.push('-');
        }
        let size = parts.unsigned_abs();
        let mut digits = itoa::Buffer::new();
        self.operators += digits.format(size / per_unit);

        if !size.is_multiple_of(per_unit) {
            // The added unit keeps the zeros that follow the point, and is then left off.
            let decimals = &digits.format(size % per_unit + per_unit)[1..];
            self.operators.extend([".", decimals]);
        }
        self.operators.push(' ');
    }
}

/// Scales a channel of 0 to 255 to one of 0 to 1,000.
pub fn thousandths(channel: u8) -> i32 {
    (f32::from(channel) / 0.255).round() as i32
}

#[cfg(test)]
mod tests {
    use lopdf::Object;
    use lopdf::content::Content;

    use super::*;

    #[test]
    fn another_library_reads_back_every_code_and_figure() {
        let codes: Vec<u8> = (0..=u8::MAX).collect();
        let mut section = TextSection::new();
        section.move_to(Tenths { x: 120, y: -5 });
        section.set_font("F1", 7.05);
        section.show(&codes);

        let content = Content::decode(section.finish().as_bytes()).unwrap();
        let operands = |index: usize| &content.operations[index].operands;
        assert_eq!(operands(1), &[Object::Integer(12), Object::Real(-0.5)]);
        assert_eq!(operands(2)[1], Object::Real(7.05));
        assert_eq!(operands(3)[0].as_str().unwrap(), codes);
    }
}
