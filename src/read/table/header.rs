//! Recognizes a table's header, which may take two rows.

use std::ops::Range;

use crate::model::Field;
use crate::model::address::Address;
use crate::read::ReadOptions;
use crate::read::sheet::{Cell, Content, Grid, Row};
use crate::read::text::declared;
use crate::read::text::heading::{self, Heading, Meaning, Parts};
use crate::read::text::unit::{Dimension, Unit};

/// One column's header.
#[derive(Clone, Debug)]
pub struct Title {
    pub cell: Address,
    pub text: String,
    pub meaning: Meaning,
    pub mapped_by: Option<String>,
}

impl Title {
    /// The meaning of a text, with the user's own mapping first.
    pub fn new(cell: Address, text: &str, options: &ReadOptions) -> Self {
        let rule = options.rule_for(text, cell.column);
        let meaning = match rule {
            Some(rule) => rule.heading.map_or(Meaning::Other, Meaning::Field),
            None => heading::meaning(text),
        };
        let mapped_by = rule.map(|rule| rule.header.clone());
        Self {
            cell,
            text: text.replace('\n', " "),
            meaning,
            mapped_by,
        }
    }

    pub fn field(&self) -> Option<Field> {
        match self.meaning {
            Meaning::Field(Heading { field, .. }) | Meaning::Clash(field, _) => Some(field),
            _ => None,
        }
    }

    fn is_settled(&self) -> bool {
        self.field().is_some() || self.is_mapped()
    }

    fn is_mapped(&self) -> bool {
        self.mapped_by.is_some()
    }

    pub fn is_reading(&self) -> bool {
        self.field().is_some_and(Field::is_reading)
    }

    /// Whether its values are figures with a unit.
    fn needs_unit(&self) -> bool {
        self.field()
            .is_some_and(|field| Dimension::of(field.kind()).is_some())
    }
}

pub struct Header {
    /// Indexes among the grid's filled rows.
    pub rows: Range<usize>,
    pub row_number: u32,
    pub titles: Vec<Title>,
}

impl Header {
    pub fn has_pressures(&self) -> bool {
        self.titles
            .iter()
            .any(|title| matches!(title.field(), Some(Field::Static | Field::Residual)))
    }
}

/// Whether a cell is a figure or a date rather than a name.
pub fn is_value(cell: &Cell) -> bool {
    let Some(text) = cell.text() else {
        return true;
    };

    // A few letters may be a unit or a month.
    let begins_with_digit = text
        .trim_start_matches(['-', '.'])
        .starts_with(|first: char| first.is_ascii_digit());
    begins_with_digit && text.chars().filter(|letter| letter.is_alphabetic()).count() < 5
}

/// The header whose main row has this index, if that row is one.
pub fn find(grid: &Grid, index: usize, options: &ReadOptions) -> Option<Header> {
    let row = grid.row(index);
    if !could_be_header(row, options) {
        return None;
    }

    let titles: Vec<Title> = row
        .cells()
        .map(|cell| Title::new(cell.address, &text_of(&cell), options))
        .collect();
    if !is_header(row, &titles) {
        return None;
    }
    let mut header = Header {
        rows: index..index + 1,
        row_number: row.number(),
        titles,
    };

    if let Some(below) = adjacent_row(grid, row, index + 1)
        && is_second_row(&header.titles, below)
    {
        header.rows.end += 1;
        header.titles = stacked(grid, row, below, options);
    } else if index > 0
        && let Some(above) = adjacent_row(grid, row, index - 1)
        && is_group_row(above)
        && !is_sheet_title(above, row)
    {
        header.rows.start -= 1;
        header.titles = stacked(grid, above, row, options);
    }

    take_units_from_title(grid, header.rows.start, &mut header.titles);
    Some(header)
}

/// The header of a list of hydrants, if the row of this index is one. Any readings in such a list
/// are some earlier test's, and are not read.
pub fn of_inventory(grid: &Grid, index: usize, options: &ReadOptions) -> Option<Header> {
    use Field::{Class, Hydrant, InService, Latitude, Location, Longitude, Zone};

    let row = grid.row(index);
    let mut titles = Vec::new();
    for cell in row.cells() {
        let mut title = Title::new(cell.address, &text_of(&cell), options);
        if !matches!(
            title.field(),
            Some(Hydrant | Latitude | Longitude | Class | InService | Location | Zone)
        ) {
            title.meaning = Meaning::Other;
        }
        // No result depends on which of an address and a location is taken.
        if let Meaning::Field(heading) = &mut title.meaning
            && matches!(heading.field, Location | Zone)
        {
            heading.is_vague = true;
        }
        titles.push(title);
    }

    // A title such as "Hydrants" stands alone over a wider row.
    let is_a_title = titles.len() == 1
        && grid
            .rows()
            .skip(index)
            .take(3)
            .any(|row| row.cells().len() > 1);
    let has_ids = titles.iter().any(|title| title.field() == Some(Hydrant));
    (has_ids && !is_a_title).then(|| Header {
        rows: index..index + 1,
        row_number: row.number(),
        titles,
    })
}

/// The filled row of this index, where no empty row lies between it and `row`.
fn adjacent_row<'a>(grid: &'a Grid, row: Row, index: usize) -> Option<Row<'a>> {
    if index >= grid.row_count() {
        return None;
    }
    let other = grid.row(index);
    (other.number().abs_diff(row.number()) == 1).then_some(other)
}

/// This runs on every row, so it turns rows of figures away before any word is looked up.
fn could_be_header(row: Row, options: &ReadOptions) -> bool {
    let cells = row.cells().len();
    let values = row.cells().filter(is_value).count();
    cells >= 2 && values * 3 <= cells && row.cells().any(|cell| may_name_reading(&cell, options))
}

fn may_name_reading(cell: &Cell, options: &ReadOptions) -> bool {
    const STEMS: [&str; 9] = [
        "stat", "res", "pito", "flow", "gpm", "lpm", "l/", "veloc", "disch",
    ];

    let Some(text) = cell.text() else {
        return false;
    };
    if text.len() >= 100 {
        return false;
    }

    let has_stem = |stem: &&str| {
        text.as_bytes()
            .windows(stem.len())
            .any(|part| part.eq_ignore_ascii_case(stem.as_bytes()))
    };
    STEMS.iter().any(has_stem) || options.rule_for(text, cell.address.column).is_some()
}

fn text_of(cell: &Cell) -> String {
    match cell.content {
        Content::Text(_) | Content::Number(_) => cell.shown().into_owned(),
        _ => String::new(),
    }
}

/// A header names a reading and at least one more field.
fn is_header(row: Row, titles: &[Title]) -> bool {
    let named = titles.iter().filter(|title| names_a_field(title)).count();
    if named < 2 || !titles.iter().any(Title::is_reading) {
        return false;
    }

    // In a form, a reading's label has its value beside it.
    let mut neighbors = titles.iter().zip(row.cells().skip(1));
    let has_value_beside = neighbors.any(|(title, next)| title.is_reading() && is_value(&next));
    let values = row.cells().filter(is_value).count();
    !(has_value_beside && values * 4 > named)
}

fn names_a_field(title: &Title) -> bool {
    // A rule by column letter matches any row, so it is no sign of a header.
    let is_by_letter = title
        .mapped_by
        .as_ref()
        .is_some_and(|key| key.starts_with('@'));
    title.field().is_some() && (!is_by_letter || heading::meaning(&title.text).heading().is_some())
}

/// Whether the row holds units, the second halves of names, or outlet numbers.
fn is_second_row(titles: &[Title], below: Row) -> bool {
    if below.cells().any(|cell| is_value(&cell)) {
        return numbers_outlets(titles, below);
    }

    let is_repeated = |title: &Title| {
        below
            .cell(title.cell.column)
            .is_some_and(|cell| text_of(&cell) == title.text)
    };
    if titles.iter().all(is_repeated) {
        return false;
    }

    for title in titles {
        let Some(text) = below.cell(title.cell.column).and_then(|cell| cell.text()) else {
            continue;
        };
        let is_its_unit = title.needs_unit() && Unit::parse(text).is_some();
        if is_its_unit || (title.is_reading() && Parts::of(text).is_familiar()) {
            return true;
        }
    }

    let mut headings = below
        .cells()
        .filter_map(|cell| heading::meaning(cell.text()?).heading());
    headings.any(|heading| heading.field.is_reading())
}

/// Whether the row's figures count 1, 2, 3, with none of them under a field of the test itself.
fn numbers_outlets(titles: &[Title], below: Row) -> bool {
    let mut count = 0;
    for cell in below.cells().filter(is_value) {
        count += 1;
        if text_of(&cell) != count.to_string() {
            return false;
        }
    }

    let has_value_of_test = |title: &Title| {
        let is_of_test = title.field().is_some_and(|field| !field.is_outlet());
        is_of_test
            && below
                .cell(title.cell.column)
                .is_some_and(|cell| is_value(&cell))
    };
    count > 1 && !titles.iter().any(has_value_of_test)
}

/// Whether a row above the header says something of its columns.
fn is_group_row(above: Row) -> bool {
    let mut has_known_words = false;

    for cell in above.cells() {
        // An export's details are labels with values, and say nothing of the columns.
        let Some(text) = cell.text() else {
            return false;
        };
        if is_value(&cell) || text.ends_with(':') {
            return false;
        }

        let parts = Parts::of(text);
        has_known_words |= parts.is_familiar() || parts.unit().is_some();
    }
    has_known_words
}

fn is_sheet_title(above: Row, header: Row) -> bool {
    let first_column = |row: Row| row.cells().next().map(|cell| cell.address.column);
    above.cells().len() == 1 && first_column(above) <= first_column(header)
}

/// "Pressures in kPa and flows in L/s" gives its units to the columns that name none. `index` is
/// that of the header's first row.
fn take_units_from_title(grid: &Grid, index: usize, titles: &mut [Title]) {
    let Some(above) = index.checked_sub(1).map(|index| grid.row(index)) else {
        return;
    };
    let header = grid.row(index);
    let Some(text) = above.cells().next().and_then(|cell| cell.text()) else {
        return;
    };
    if !is_sheet_title(above, header) || text.ends_with(':') {
        return;
    }

    let is_set_off = above.number() + 1 < header.number();
    for title in titles {
        if let Meaning::Field(heading) = &mut title.meaning
            && heading.unit.is_none()
        {
            heading.unit = declared::unit(text, heading.field.kind(), is_set_off);
        }
    }
}

/// The titles of a header of two rows.
fn stacked(grid: &Grid, upper: Row, lower: Row, options: &ReadOptions) -> Vec<Title> {
    let mut columns: Vec<u16> = upper
        .cells()
        .chain(lower.cells())
        .map(|cell| cell.address.column)
        .collect();
    columns.sort_unstable();
    columns.dedup();

    // A group's name covers its merge. CSV has no merges, so there it runs on to the next name.
    let has_merges = upper
        .cells()
        .any(|cell| grid.extent(cell.address) != cell.address);
    let reaches = |group: &Cell, column: u16| {
        if has_merges {
            column <= grid.extent(group.address).column
        } else {
            lower.cell(group.address.column).is_some()
        }
    };

    let mut titles = Vec::new();
    let mut group: Option<Cell> = None;
    for column in columns {
        if let Some(own) = upper.cell(column) {
            group = Some(own);
        } else if !group.is_some_and(|group| reaches(&group, column)) {
            group = None;
        }

        titles.push(match (group, lower.cell(column)) {
            (Some(group), Some(below)) => combined(&text_of(&group), below, options),
            (Some(only), None) | (None, Some(only)) => {
                Title::new(only.address, &text_of(&only), options)
            }
            (None, None) => continue,
        });
    }
    titles
}

/// The title of a column that has text in both rows: what they mean together, or else what one of
/// them means alone, with any unit and outlet number that the other gives.
fn combined(upper_text: &str, lower_cell: Cell, options: &ReadOptions) -> Title {
    let lower_text = text_of(&lower_cell);
    let title = |text: &str| Title::new(lower_cell.address, text, options);
    let both = title(&format!("{upper_text} {lower_text}"));
    let upper = title(upper_text);
    let lower = title(&lower_text);
    let group = Parts::of(upper_text);

    let is_half_mapped = lower.is_mapped() || upper.is_mapped();
    if both.is_mapped() || (!is_half_mapped && (both.is_settled() || group.disowns())) {
        return both;
    }

    // What stands under a reading and is not understood could be its unit, so that is no match.
    let could_be_unit = upper.needs_unit() && lower_text.contains(char::is_alphabetic);
    if !lower.is_settled() && !upper.is_mapped() && could_be_unit {
        return both;
    }

    // A flow hydrant's own elevation or location is not the test's.
    let is_of_a_hydrant = matches!(
        lower.field(),
        Some(Field::Elevation | Field::Location | Field::Static)
    );
    if is_of_a_hydrant && !lower.is_mapped() && group.outlet_number().is_some() {
        return both;
    }

    let mut alone = if lower.is_settled() { lower } else { upper };
    if let Meaning::Field(heading) = &mut alone.meaning {
        heading.unit = heading.unit.or(Unit::in_header(&both.text, heading.field));
        if heading.field.may_be_numbered() {
            heading.number = heading.number.or(group.outlet_number());
        }
    }
    Title {
        text: both.text,
        ..alone
    }
}
