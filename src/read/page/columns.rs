//! Widens each passage to the column that it stands in, as a spreadsheet's cell is as wide as its
//! column. A label then touches its value, and a head stands over all of its figures.

use super::passage::Passage;
use super::rows::PageRow;

/// From left to right, in points.
#[derive(Clone, Copy, Default)]
pub struct Breadth {
    pub left: f32,
    pub right: f32,
}

impl Breadth {
    fn of(passage: &Passage) -> Self {
        let area = passage.breadth();
        Self {
            left: area.left,
            right: area.right,
        }
    }

    /// Ruled cells that share a side do not overlap.
    fn overlaps(self, other: Self) -> bool {
        self.right.min(other.right) - self.left.max(other.left) > 1.0
    }

    fn joined(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            right: self.right.max(other.right),
        }
    }

    fn middle(self) -> f32 {
        (self.left + self.right) / 2.0
    }
}

#[derive(Clone)]
struct PageColumn {
    breadth: Breadth,
    /// Its passages, by their indexes.
    members: Vec<usize>,
}

/// Rows that keep to one set of columns.
#[derive(Default)]
struct ColumnBlock {
    /// From left to right.
    columns: Vec<PageColumn>,
    /// The row that was added last: its number, and how many passages it has.
    last_row: Option<(u32, usize)>,
}

/// A breadth for each passage.
pub fn widen(passages: &[Passage], rows: &[PageRow]) -> Vec<Breadth> {
    let mut breadths: Vec<Breadth> = passages.iter().map(Breadth::of).collect();
    let Some(page) = breadths.iter().copied().reduce(Breadth::joined) else {
        return breadths;
    };

    let mut block = ColumnBlock::default();
    for row in rows {
        if let &[only] = &row.members[..]
            && has_line_to_itself(&passages[only], passages)
        {
            breadths[only] = across(&passages[only], page);
            continue;
        }

        if !block.take(row, passages) {
            block.widen(&mut breadths);
            block = ColumnBlock::default();
            block.take(row, passages);
        }
    }
    block.widen(&mut breadths);
    breadths
}

/// Words that have their line to themselves.
fn has_line_to_itself(passage: &Passage, all: &[Passage]) -> bool {
    let is_beside =
        |other: &&Passage| other.breadth().shared_height(passage.area) > 0.4 * passage.size;
    !passage.is_value() && all.iter().filter(is_beside).count() == 1
}

/// A heading governs all that is under it and to its right. One in the middle governs the page.
fn across(heading: &Passage, page: Breadth) -> Breadth {
    let own = Breadth::of(heading);
    if heading.fills_frame {
        return own;
    }

    let is_centered = (own.middle() - page.middle()).abs() < 0.1 * (page.right - page.left);
    let is_at_left_margin = own.left - page.left < 3.0 * heading.size;
    Breadth {
        left: if is_centered || is_at_left_margin {
            page.left
        } else {
            own.left
        },
        right: page.right,
    }
}

impl ColumnBlock {
    /// Adds a row, unless it does not keep to the columns so far.
    fn take(&mut self, row: &PageRow, passages: &[Passage]) -> bool {
        if row.members.is_empty() {
            return true;
        }
        let count = row.members.len();
        let is_another_part = self.last_row.is_some_and(|(number, last_count)| {
            row.number > number + 1 && (count != last_count || count < 3)
        });
        if is_another_part {
            return false;
        }

        let Some(columns) = self
            .in_turn(row, passages)
            .or_else(|| self.by_overlap(row, passages))
        else {
            return false;
        };
        self.columns = columns;
        self.last_row = Some((row.number, count));
        true
    }

    /// A row with a passage for each column fills them in turn, since a figure at the right of a
    /// wide column need not be under any part of its head.
    fn in_turn(&self, row: &PageRow, passages: &[Passage]) -> Option<Vec<PageColumn>> {
        if row.members.len() != self.columns.len() {
            return None;
        }

        let mut columns = self.columns.clone();
        for (column, &member) in columns.iter_mut().zip(&row.members) {
            column.add(member, passages);
        }
        are_apart(&columns).then_some(columns)
    }

    fn by_overlap(&self, row: &PageRow, passages: &[Passage]) -> Option<Vec<PageColumn>> {
        let mut columns = self.columns.clone();
        let mut filled = Vec::new();

        for &member in &row.members {
            let breadth = Breadth::of(&passages[member]);
            let is_over_it = |column: &PageColumn| column.breadth.overlaps(breadth);
            match self.columns.iter().position(is_over_it) {
                Some(index) if filled.contains(&index) => return None,
                Some(index) => {
                    columns[index].add(member, passages);
                    filled.push(index);
                }
                None => columns.push(PageColumn {
                    breadth,
                    members: vec![member],
                }),
            }
        }

        columns.sort_by(|one, other| one.breadth.left.total_cmp(&other.breadth.left));
        (self.columns.is_empty() || are_apart(&columns)).then_some(columns)
    }

    /// Each column reaches to the next.
    fn widen(&self, breadths: &mut [Breadth]) {
        for (index, column) in self.columns.iter().enumerate() {
            let mut breadth = column.breadth;
            if let Some(next) = self.columns.get(index + 1) {
                breadth.right = next.breadth.left.max(breadth.left + 1.0);
            }
            for &member in &column.members {
                breadths[member] = breadth;
            }
        }
    }
}

impl PageColumn {
    fn add(&mut self, member: usize, passages: &[Passage]) {
        self.breadth = self.breadth.joined(Breadth::of(&passages[member]));
        self.members.push(member);
    }
}

fn are_apart(columns: &[PageColumn]) -> bool {
    columns.is_sorted_by(|one, next| one.breadth.right <= next.breadth.left + 1.0)
}
