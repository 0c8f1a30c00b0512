//! One thing that a form says: a field, its value, and all that tells whose it is.

use std::borrow::Cow;
use std::sync::Arc;

use super::bounds::Bounds;
use super::label::{Certainty, HydrantRole};
use super::look::Look;
use super::look::holds_a_figure;
use crate::model::address::Address;
use crate::model::units::System;
use crate::model::{Field, Value};
use crate::read::ledger::{Fate, Reason};
use crate::read::sheet::Cell;
use crate::read::text::heading::Heading;
use crate::read::text::unit::Unit;

/// The share by which a figure may be off where it was converted to another unit and rounded.
pub const CONVERSION_SLACK: f64 = 0.025;

/// All that a form says, before it is known which test each thing is about.
#[derive(Default)]
pub struct Statements<'a> {
    /// In reading order.
    pub all: Vec<Statement<'a>>,
    /// What became of the figures that make no statement.
    pub fates: Vec<(Address, Fate)>,
    pub unexplained: Vec<UnexplainedFigure>,
}

pub struct UnexplainedFigure {
    pub cell: Address,
    pub text: Arc<str>,
    /// The label of the flow readings that it stands among, if it may be one more of them.
    pub among: Option<Arc<str>>,
}

#[derive(Clone)]
pub struct Statement<'a> {
    pub heading: Heading,
    pub certainty: Certainty,
    pub label: StatementLabel<'a>,
    /// None where the blank was not filled in.
    pub cell: Option<Cell<'a>>,
    /// The cell's value, once it has been read. None too for a cell that says it has none.
    pub value: Option<Value>,
    /// Where the value stands, or should.
    pub address: Address,
    pub bounds: Bounds,
    pub whose: Whose,
    pub aside: Option<Aside>,
    /// Whether a unit that flowcert does not read stands beside it.
    pub has_foreign_unit: bool,
}

#[derive(Clone)]
pub struct StatementLabel<'a> {
    /// Tells one label from another with the same words.
    pub id: usize,
    pub text: Cow<'a, str>,
    pub address: Address,
    pub bounds: Bounds,
    pub mapped_by: Option<String>,
    /// Whether it says "at 20 psi" in so many words.
    pub is_at_20: bool,
    /// Whether it stands for the words of a sentence, and is nowhere on the form.
    pub is_told: bool,
}

/// All that ties a value to one outlet, point or hydrant among several.
#[derive(Clone, Copy, Default)]
pub struct Whose {
    pub role: Option<HydrantRole>,
    /// The number in its own label: "Pitot 2".
    pub own_number: Option<u16>,
    /// The number of the outlet or hydrant that heads its row, column or section.
    pub outlet: Option<u16>,
    /// The number of the run or point that it is of.
    pub point: Option<u16>,
    /// How many outlets its row or column says were open.
    pub outlet_count: Option<u16>,
    pub lane: Option<Lane>,
    /// The heading that it is under.
    pub section: Option<usize>,
    pub is_average: bool,
}

impl Whose {
    pub fn outlet_number(&self) -> Option<u16> {
        self.own_number.or(self.outlet)
    }

    pub fn number(&self) -> Option<u16> {
        self.own_number.or(self.outlet).or(self.point)
    }
}

/// A set of rows or of columns, each of which is about one thing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lane {
    /// A row of the table with this index.
    Row(usize),
    /// A column beside a block of labels. The number tells one such block from another.
    Column(usize),
}

/// Why a value is not taken for the test's.
#[derive(Clone, Copy)]
pub struct Aside {
    pub reason: Reason,
    /// Whether that holds only if the form has the field elsewhere too. A static under "Flow
    /// hydrant" is the test's own where one hydrant did both jobs.
    pub needs_a_rival: bool,
}

/// The statements of one field, filled in or not.
pub fn of_field<'s, 'a>(statements: &'s [Statement<'a>], field: Field) -> Vec<&'s Statement<'a>> {
    statements
        .iter()
        .filter(|statement| statement.field() == field)
        .collect()
}

pub fn is_given(statements: &[Statement], field: Field) -> bool {
    statements.iter().any(|statement| statement.gives(field))
}

impl<'a> Statement<'a> {
    /// A label with nothing in the cell after it.
    pub fn blank(heading: Heading, certainty: Certainty, label: StatementLabel<'a>) -> Self {
        let width = label.bounds.width().round() as u16;
        let column = label.address.column.saturating_add(width);
        Self {
            heading,
            certainty,
            cell: None,
            value: None,
            address: Address {
                column,
                ..label.address
            },
            bounds: label.bounds,
            label,
            whose: Whose::default(),
            aside: None,
            has_foreign_unit: false,
        }
    }

    pub fn field(&self) -> Field {
        self.heading.field
    }

    pub fn has_value(&self) -> bool {
        self.value.is_some()
    }

    /// Whether it has a value, and has not been set aside.
    pub fn is_live(&self) -> bool {
        self.has_value() && self.aside.is_none()
    }

    pub fn gives(&self, field: Field) -> bool {
        self.field() == field && self.is_live()
    }

    /// Whether it comes from `--cell` or `[cells]`.
    pub fn is_named_cell(&self) -> bool {
        self.certainty == Certainty::Mapped && self.label.text.is_empty()
    }

    pub fn is_guessed(&self) -> bool {
        self.certainty == Certainty::Guessed
    }

    pub fn set_aside(&mut self, reason: Reason) {
        self.aside = Some(Aside {
            reason,
            needs_a_rival: false,
        });
    }

    /// Sets it aside unless it turns out to be the form's only statement of its field.
    pub fn set_aside_if_rivaled(&mut self, reason: Reason) {
        self.aside = Some(Aside {
            reason,
            needs_a_rival: true,
        });
    }

    pub fn has_figure(&self) -> bool {
        self.cell.is_some_and(holds_a_figure)
    }

    /// In US units.
    pub fn figure(&self) -> Option<f64> {
        self.value.as_ref()?.figure(System::Us)
    }

    /// Whether it is in the same row or column as another. None where they are not in one table.
    pub fn shares_lane_with(&self, other: &Self) -> Option<bool> {
        let lane = self.whose.lane?;
        if other.whose.lane != Some(lane) {
            return None;
        }
        Some(match lane {
            Lane::Row(_) => self.bounds.is_level_with(other.bounds),
            Lane::Column(_) => self.bounds.is_aligned_with(other.bounds),
        })
    }

    /// Whether the two give one value, allowing for the rounding of a figure given in two units.
    pub fn repeats(&self, other: &Self) -> bool {
        let (Some(own), Some(others)) = (&self.value, &other.value) else {
            return false;
        };
        let is_converted =
            self.heading.unit != other.heading.unit || self.metric_unit() != other.metric_unit();
        own.agrees_with(others) || (is_converted && self.is_near(other, CONVERSION_SLACK))
    }

    /// The one that its own cell names.
    fn metric_unit(&self) -> Option<Unit> {
        match Look::of(self.cell?) {
            Look::Figure { unit, .. } => unit.filter(|unit| unit.system == System::Metric),
            _ => None,
        }
    }

    pub fn is_near(&self, other: &Self, share: f64) -> bool {
        match (self.figure(), other.figure()) {
            (Some(own), Some(other)) => (own - other).abs() <= share * own.abs(),
            _ => false,
        }
    }

    /// Whether the two labels have the same words, whatever their numbers.
    pub fn is_labeled_like(&self, other: &Self) -> bool {
        fn letters(text: &str) -> impl Iterator<Item = char> {
            text.chars()
                .filter(|letter| letter.is_alphabetic())
                .flat_map(char::to_lowercase)
        }
        self.field() == other.field() && letters(&self.label.text).eq(letters(&other.label.text))
    }
}
