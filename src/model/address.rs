//! Where a cell stands, spelled as Excel spells it.

use std::fmt;

/// No sheet has this many rows, so the rows from here on stand for the lines of a PDF's pages.
const FIRST_ROW_OF_PAGES: u32 = 1 << 24;
const ROWS_A_PAGE: u32 = 1 << 14;

/// A cell's place. Rows count from 1, as on screen; columns from 0. A passage on a PDF's page has
/// one too, which people are told of only by its page.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address {
    pub row: u32,
    pub column: u16,
}

impl Address {
    /// `page` counts from 1, and `line` and `place` on that line from 0.
    pub fn on_page(page: u32, line: u32, place: u16) -> Self {
        Self {
            row: FIRST_ROW_OF_PAGES + page * ROWS_A_PAGE + line.min(ROWS_A_PAGE - 1),
            column: place,
        }
    }

    /// None for a cell of a sheet.
    pub fn page(self) -> Option<u32> {
        Some(self.row.checked_sub(FIRST_ROW_OF_PAGES)? / ROWS_A_PAGE)
    }

    /// "in B7" or "on page 2"
    pub fn with_preposition(self) -> String {
        let preposition = if self.page().is_some() { "on" } else { "in" };
        format!("{preposition} {self}")
    }

    /// Reads an address as it is shown, which for one on a page is "page 2".
    pub fn parse_shown(text: &str) -> Option<Self> {
        match text.strip_prefix("page ") {
            Some(page) => Some(Self::on_page(page.parse::<u16>().ok()?.into(), 0, 0)),
            None => Self::parse(text),
        }
    }

    /// Reads "B7", "b7" or "$B$7".
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim().replace('$', "").to_ascii_uppercase();
        let (letters, digits) =
            text.split_at(text.find(|letter: char| !letter.is_ascii_uppercase())?);
        if !(1..=3).contains(&letters.len()) {
            return None;
        }

        let mut column = 0;
        for letter in letters.bytes() {
            column = column * 26 + u16::from(letter - b'A') + 1;
        }
        let row = digits
            .parse()
            .ok()
            .filter(|row| (1..FIRST_ROW_OF_PAGES).contains(row))?;
        Some(Self {
            row,
            column: column - 1,
        })
    }
}

/// "A" for column 0, and "AA" for column 26.
pub fn column_letters(column: u16) -> String {
    let mut letters = String::new();
    let mut rest = u32::from(column) + 1;

    while rest > 0 {
        letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
        rest = (rest - 1) / 26;
    }
    letters
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.page() {
            Some(page) => write!(f, "page {page}"),
            None => write!(f, "{}{}", column_letters(self.column), self.row),
        }
    }
}

impl serde::Serialize for Address {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_are_lettered_as_in_excel() {
        assert_eq!(
            [0, 25, 26, 701, 702].map(column_letters),
            ["A", "Z", "AA", "ZZ", "AAA"]
        );
        assert_eq!(
            Address {
                row: 1_048_576,
                column: 16_383
            }
            .to_string(),
            "XFD1048576"
        );
    }
}
