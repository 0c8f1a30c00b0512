//! The fifth step: divides a sheet's statements among its tests. Each test has one static, so the
//! statics show how many there are and where.

use super::bounds::Bounds;
use super::statement::{Lane, Statement, is_given, of_field};
use crate::model::Field;

pub fn into_tests(statements: Vec<Statement>) -> Vec<Vec<Statement>> {
    let mut tests = Vec::new();
    let mut waiting = vec![statements];

    while let Some(statements) = waiting.pop() {
        match into_two_forms(&statements) {
            Some([first, rest]) => waiting.extend([rest, first]),
            None => tests.extend(into_lanes(statements)),
        }
    }
    tests
}

/// The values of a field. Those under guessed labels count only where there are no others.
fn filled<'s, 'a>(statements: &'s [Statement<'a>], field: Field) -> Vec<&'s Statement<'a>> {
    let mut filled = of_field(statements, field);
    filled.retain(|statement| statement.has_value());
    if !filled.iter().all(|statement| statement.is_guessed()) {
        filled.retain(|statement| !statement.is_guessed());
    }
    filled
}

/// Whether like labels give different statics or different hydrants. A static that only stands
/// twice, as in a summary, is still one test's.
fn has_several_tests(statements: &[Statement]) -> bool {
    for field in [Field::Static, Field::Hydrant] {
        let all = filled(statements, field);
        for one in &all {
            let differs = |other: &&Statement| one.is_labeled_like(other) && !one.repeats(other);
            if all.iter().any(differs) {
                return true;
            }
        }
    }
    false
}

/// The first copy of a form and all the others, where it is repeated beside or under itself.
fn into_two_forms<'a>(statements: &[Statement<'a>]) -> Option<[Vec<Statement<'a>>; 2]> {
    let mut copies = filled(statements, Field::Static);
    let first = *copies.first()?;
    copies
        .retain(|other| other.label.address != first.label.address && other.is_labeled_like(first));

    // Rows of forms are parted before the forms within a row.
    let lower = copies
        .iter()
        .find(|other| !other.label.bounds.is_level_with(first.label.bounds));
    let second = *lower.or(copies.first())?;
    if !has_several_tests(statements) {
        return None;
    }

    let cut = Cut::between(first.label.bounds, second.label.bounds, statements);
    let mut parts = [Vec::new(), Vec::new()];
    let mut shared = Vec::new();
    for statement in statements {
        let bounds = statement.label.bounds;
        if bounds.top < cut.top_of_forms - 0.1 {
            shared.push(statement);
        } else {
            parts[usize::from(cut.is_before(bounds))].push(statement.clone());
        }
    }

    if !parts.iter().all(|part| is_given(part, Field::Static)) {
        return None;
    }
    share(&shared, &mut parts);
    Some(parts)
}

/// Where the second copy of a form begins.
struct Cut {
    is_side_by_side: bool,
    /// Its left edge or its top.
    start: f32,
    /// What is over this line belongs to no one copy.
    top_of_forms: f32,
}

impl Cut {
    /// `first` and `second` are the labels of the two statics. The second copy begins with the
    /// first of its labels that has a twin in the first copy.
    fn between(first: Bounds, second: Bounds, statements: &[Statement]) -> Self {
        let is_side_by_side = first.is_level_with(second);
        let mut cut = Self {
            is_side_by_side,
            start: 0.0,
            top_of_forms: first.top,
        };
        cut.start = cut.position(second);

        for later in statements {
            let bounds = later.label.bounds;
            let is_between = cut.position(bounds) > cut.position(first)
                && (is_side_by_side || bounds.top <= second.top);
            if !is_between {
                continue;
            }

            let left = bounds.left - (second.left - first.left);
            let top = bounds.top - (second.top - first.top);
            let is_twin = |earlier: &Statement| {
                let place = earlier.label.bounds;
                let is_in_place = (place.left - left).abs() < 0.5 && (place.top - top).abs() < 0.5;
                is_in_place && earlier.is_labeled_like(later)
            };
            if statements.iter().any(is_twin) {
                cut.start = cut.start.min(cut.position(bounds));
                cut.top_of_forms = cut.top_of_forms.min(top);
            }
        }
        cut
    }

    fn position(&self, bounds: Bounds) -> f32 {
        if self.is_side_by_side {
            bounds.left
        } else {
            bounds.top
        }
    }

    fn is_before(&self, bounds: Bounds) -> bool {
        self.start - 0.1 <= self.position(bounds)
    }
}

/// What is said once for all the tests holds for each that does not say otherwise. A reading is one
/// test's, so it goes to the first alone.
fn share<'a>(shared: &[&Statement<'a>], parts: &mut [Vec<Statement<'a>>]) {
    for (index, part) in parts.iter_mut().enumerate() {
        let mut taken = Vec::new();
        for &statement in shared {
            let field = statement.field();
            let is_of_one_test = field.is_reading()
                || matches!(field, Field::FlowAt20 | Field::Class | Field::TestId);
            let is_taken = if is_of_one_test {
                index == 0
            } else {
                !is_given(part, field)
            };
            if is_taken {
                taken.push(statement.clone());
            }
        }
        part.splice(0..0, taken);
    }
}

/// A test to a column, or to a row.
fn into_lanes(statements: Vec<Statement>) -> Vec<Vec<Statement>> {
    let Some(lanes) = TestLanes::of(&statements) else {
        return vec![statements];
    };

    let mut parts = vec![Vec::new(); lanes.starts.len()];
    let mut shared = Vec::new();
    for statement in &statements {
        match lanes.test_of(statement, &statements) {
            Some(index) => parts[index].push(statement.clone()),
            None => shared.push(statement),
        }
    }

    share(&shared, &mut parts);
    parts
}

struct TestLanes<'s, 'a> {
    lane: Lane,
    /// A statement in the first row or column of each test, in order.
    starts: Vec<&'s Statement<'a>>,
}

impl<'s, 'a> TestLanes<'s, 'a> {
    fn of(statements: &'s [Statement<'a>]) -> Option<Self> {
        let mut starts = filled(statements, Field::Static);
        let lane = starts.first()?.whose.lane?;

        let mut in_lanes = statements.to_vec();
        in_lanes.retain(|statement| statement.whose.lane.is_some());
        if starts.len() < 2 || !has_several_tests(&in_lanes) {
            return None;
        }

        // A row or a column with neither a static nor a hydrant is more of the test before it.
        let lanes = Self {
            lane,
            starts: Vec::new(),
        };
        starts.extend(filled(statements, Field::Hydrant));
        starts.retain(|start| lanes.contains(start));
        starts.sort_by(|one, other| lanes.position(one).total_cmp(&lanes.position(other)));
        starts.dedup_by(|later, earlier| lanes.position(later) - lanes.position(earlier) < 0.5);
        Some(Self { lane, starts })
    }

    fn is_in_columns(&self) -> bool {
        matches!(self.lane, Lane::Column(_))
    }

    fn position(&self, statement: &Statement) -> f32 {
        if self.is_in_columns() {
            statement.bounds.left
        } else {
            statement.bounds.top
        }
    }

    /// Whether a statement is in the tests' rows or columns. Any block of columns counts, but rows
    /// must be of the same table.
    fn contains(&self, statement: &Statement) -> bool {
        match statement.whose.lane {
            Some(Lane::Column(_)) => self.is_in_columns(),
            other => other == Some(self.lane),
        }
    }

    /// None for a statement that is about all the tests.
    fn test_of(&self, statement: &Statement, all: &[Statement]) -> Option<usize> {
        if !self.contains(statement) {
            return self.test_of_other_row(statement, all);
        }

        let spanned = self
            .starts
            .iter()
            .filter(|start| start.bounds.is_aligned_with(statement.bounds));
        if self.is_in_columns() && spanned.count() > 1 {
            return None;
        }
        self.starts
            .iter()
            .rposition(|start| self.position(start) < self.position(statement) + 0.5)
    }

    /// A row of some other table is about the test with its number, or else the one in its place.
    fn test_of_other_row(&self, statement: &Statement, all: &[Statement]) -> Option<usize> {
        statement.whose.lane?;
        let number = statement.whose.number();
        let numbered_alike = self
            .starts
            .iter()
            .position(|start| start.whose.number() == number);
        if number.is_some() && numbered_alike.is_some() {
            return numbered_alike;
        }

        let mut siblings = of_field(all, statement.field());
        siblings.retain(|other| other.label.id == statement.label.id);
        if siblings.len() != self.starts.len() {
            return None;
        }
        siblings
            .iter()
            .position(|sibling| sibling.address == statement.address)
    }
}
