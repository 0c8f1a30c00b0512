//! What became of each figure on a sheet.
//!
//! A wrong number that nobody notices is nearly always a figure that was dropped, added or moved
//! with no trace. So a figure among a test's readings must be used, or be passed over for a reason
//! that can be named. Any other is unexplained, and is a finding.

use serde::{Serialize, Serializer};

use crate::model::Field;
use crate::model::address::Address;
use crate::support::group;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Used(Field),
    PassedOver(Reason),
    Unexplained,
}

/// Why a figure is not one of the test's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reason {
    Example,
    Model,
    OtherTest,
    Requirement,
    CurveTable,
    Legend,
    Instructions,
    Projection,
    Working,
    Repeat,
    AfterTheTest,
    UnmarkedChoice,
    Unflowed,
    Overridden,
    OfFlowHydrant,
    Numbering,
    Ignored,
    OtherSubject,
    NoHeader,
}

impl Reason {
    /// Completes "Passed over B7 as …".
    pub fn words(self) -> &'static str {
        match self {
            Self::Example => "an example",
            Self::Model => "a model's figures",
            Self::OtherTest => "another test's figures",
            Self::Requirement => "a requirement or a limit",
            Self::CurveTable => "a curve table",
            Self::Legend => "a legend or a table to look figures up in",
            Self::Instructions => "instructions or other text",
            Self::Projection => "a projection to another pressure",
            Self::Working => "a step of the form's own working",
            Self::Repeat => "a repeat of a value that was read",
            Self::AfterTheTest => "a reading from after the test",
            Self::UnmarkedChoice => "a choice that is not marked",
            Self::Unflowed => "details of an outlet with no reading",
            Self::Overridden => "a shared value that each outlet gives for itself",
            Self::OfFlowHydrant => "details of a flow hydrant",
            Self::Numbering => "the numbering of rows or columns",
            Self::Ignored => "ignored at your request",
            Self::OtherSubject => "something that flowcert does not use",
            Self::NoHeader => "a column with no header",
        }
    }
}

/// A form's ledger has every figure. A table's leaves out those that its columns and its skipped
/// rows already account for, which in a large one are millions.
#[derive(Clone, Debug, Default)]
pub struct Ledger {
    /// By cell. A cell that holds several figures may have several fates.
    fates: Vec<(Address, Fate)>,
}

/// The cells that were passed over for one reason.
#[derive(Serialize)]
pub struct PassedCells {
    pub reason: &'static str,
    pub cells: Vec<Address>,
}

impl Ledger {
    pub(super) fn new(mut fates: Vec<(Address, Fate)>) -> Self {
        fates.sort_by_key(|&(cell, _)| cell);
        fates.dedup();
        Self { fates }
    }

    pub fn fates_of(&self, cell: Address) -> Vec<Fate> {
        let first = self.fates.partition_point(|&(other, _)| other < cell);
        let own = self.fates[first..]
            .iter()
            .take_while(|&&(other, _)| other == cell);
        own.map(|&(_, fate)| fate).collect()
    }

    /// In the order in which the reasons first arise.
    pub fn passed_over(&self) -> Vec<PassedCells> {
        let mut passed = Vec::new();
        for &(cell, fate) in &self.fates {
            if let Fate::PassedOver(reason) = fate {
                passed.push((cell, reason));
            }
        }

        let mut groups = Vec::new();
        for alike in group::by_key(passed, |&(_, reason)| Some(reason)) {
            let (_, reason) = alike[0];
            let cells = alike.into_iter().map(|(cell, _)| cell).collect();
            groups.push(PassedCells {
                reason: reason.words(),
                cells,
            });
        }
        groups
    }

    pub fn unexplained(&self) -> Vec<Address> {
        let unexplained = self
            .fates
            .iter()
            .filter(|(_, fate)| *fate == Fate::Unexplained);
        unexplained.map(|&(cell, _)| cell).collect()
    }
}

#[derive(Serialize)]
struct LedgerJson {
    passed_over: Vec<PassedCells>,
    unexplained: Vec<Address>,
}

impl Serialize for Ledger {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        LedgerJson {
            passed_over: self.passed_over(),
            unexplained: self.unexplained(),
        }
        .serialize(serializer)
    }
}
