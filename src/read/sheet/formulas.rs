//! Tells a formula's result from a dummy. A program that writes workbooks without calculating them
//! saves 0 or an empty text for every formula, and leaves the work to whoever opens the file.

use super::grid::{Content, Grid};
use super::limits::Limit;
use crate::model::address::Address;

pub const MAY_BE_STALE: &str = "The workbook was saved without being calculated in full, so its \
    formulas may be out of date until it is opened in Excel and saved.";

/// What a workbook's formulas have saved.
#[derive(Default)]
pub struct FormulaTally {
    /// Whether any result is one that no dummy would be, which shows that something calculated.
    pub has_real_result: bool,
    /// Whether any result is 0 or empty.
    pub has_nil_result: bool,
    /// The sheet and the cell of each of those. They are kept only while all could be dummies.
    pub nils: Vec<(usize, Address)>,
}

impl FormulaTally {
    pub fn note(&mut self, sheet: usize, address: Address, result: Content) -> Result<(), Limit> {
        if result == Content::Uncalculated {
            return Ok(());
        }
        if !is_nil(result) {
            self.has_real_result = true;
            self.nils = Vec::new();
            return Ok(());
        }

        self.has_nil_result = true;
        if !self.has_real_result {
            self.nils.push((sheet, address));
        }
        Limit::Cells.check(self.nils.len())
    }

    pub fn has_results(&self) -> bool {
        self.has_real_result || self.has_nil_result
    }
}

pub fn is_nil(result: Content) -> bool {
    match result {
        Content::Number(number) | Content::Moment(number) => number == 0.0,
        Content::Text(text) => matches!(text, "" | "0"),
        _ => false,
    }
}

/// Whether the formula draws on a blank or a zero, as that of an unused outlet does. One that
/// draws on another sheet or on a name is given the benefit of the doubt.
pub fn may_give_zero(formula: &str, grid: &Grid) -> bool {
    let is_nothing = |address| grid.cell(address).is_none_or(|cell| is_nil(cell.content));
    let is_of_term = |letter: char| letter.is_alphanumeric() || ":!._(".contains(letter);

    // The space keeps a function's name apart from its first argument.
    let formula = formula.replace('$', "").replace('(', "( ");
    for term in formula.split(|letter| !is_of_term(letter)) {
        if term.ends_with('(') || !term.contains(char::is_alphabetic) {
            continue;
        }

        // A range is judged by its two ends.
        let mut ends = term.split(':').map(Address::parse);
        if ends.all(|end| end.is_none_or(is_nothing)) {
            return true;
        }
    }
    false
}
