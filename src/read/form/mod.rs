//! Reads forms: values that stand by their labels, in whatever layout an office chose.
//!
//! It works on text in boxes, and so serves a spreadsheet's cells and a page's words alike. The
//! steps are `surface`, `links`, `interpret`, `sift`, `divide` and `assemble`, in that order.
//!
//! Every figure ends in the ledger: used, passed over for a reason, or unexplained.

mod assemble;
mod bounds;
mod counts;
mod divide;
mod interpret;
mod label;
mod labels_read;
mod links;
mod look;
mod outlet_wording;
mod placed;
mod sift;
mod statement;
mod surface;
mod unexplained;

pub use bounds::Bounds;
pub use labels_read::FoundLabel;
pub use look::{Look, has_several_figures};
pub use placed::PlacedText;

use super::account::ColumnAccount;
use super::error::WorksheetError;
use super::ledger::{Fate, Ledger, Reason};
use super::values::{Habits, ValueReader};
use super::{ReadOptions, complete};
use crate::model::{Field, FlowTest, Source};
use assemble::Bookkeeper;
use statement::Statements;

/// What a sheet or a page comes to, read as a form.
pub struct Form {
    /// At least one, though it may have no readings.
    pub tests: Vec<FlowTest>,
    /// Each label that was read, in reading order.
    pub accounts: Vec<ColumnAccount>,
    /// The label of each field, filled in or not.
    pub labels: Vec<FoundLabel>,
    pub ledger: Ledger,
    /// Why a pressure that the form has was not taken for a test's.
    pub pressure_set_aside: Option<Reason>,
}

impl Form {
    pub fn has_pressures(&self) -> bool {
        self.tests.iter().any(FlowTest::has_pressures)
    }

    /// Whether it has a place for a pressure, and none written in.
    pub fn is_unfilled(&self) -> bool {
        self.asks_for_pressures() && !self.has_pressures()
    }

    pub fn asks_for_pressures(&self) -> bool {
        self.labels
            .iter()
            .any(|label| matches!(label.field, Field::Static | Field::Residual))
    }
}

/// `habits` is what is known so far of how the file writes its numbers and dates.
pub fn read(
    texts: &[PlacedText],
    mut habits: Habits,
    source: &Source,
    options: &ReadOptions,
) -> Result<Form, WorksheetError> {
    let mut surface = surface::survey(texts, options);
    let links = links::link(&mut surface, options);
    let Statements {
        mut all,
        fates,
        mut unexplained,
    } = interpret::statements(texts, &surface, &links, options);

    for statement in &all {
        if let (Some(cell), None) = (statement.cell, statement.aside) {
            habits.observe_heading(&statement.heading);
            habits.observe(statement.field(), cell);
        }
    }
    let reader = ValueReader::new(habits, options.conventions());
    sift::sift(&mut all, &reader);

    let mut books = Bookkeeper::new(&reader, fates);
    let mut pressure_set_aside = None;
    for statement in &all {
        let Some(aside) = statement.aside else {
            continue;
        };
        books.pass_over(statement, aside.reason);
        if matches!(statement.field(), Field::Static | Field::Residual) && statement.has_value() {
            pressure_set_aside = Some(aside.reason);
        }
    }
    all.retain(|statement| statement.aside.is_none());
    let of_a_curve = Fate::PassedOver(Reason::CurveTable);
    if surface.fates.iter().any(|&(_, fate)| fate == of_a_curve) {
        pressure_set_aside.get_or_insert(Reason::CurveTable);
    }

    let mut tests = Vec::new();
    for statements in divide::into_tests(all.clone()) {
        let mut test = assemble::test(&statements, source, &mut books)?;
        complete(&mut test, options);
        tests.push(test);
        unexplained.extend(unexplained::missing_from_total(
            &statements,
            &surface,
            &books.fates,
        ));
    }
    unexplained::report(unexplained, &all, &mut books.fates, &mut tests);

    Ok(Form {
        tests,
        accounts: labels_read::accounts(&all, &books.uses, options.units),
        labels: labels_read::found(&surface, &all),
        ledger: Ledger::new(books.fates),
        pressure_set_aside,
    })
}
