//! An outcome as the JSON that scripts read. Its keys are promised: add to them, and never change
//! one. Figures are unrounded and in US units.

mod point;
mod signature;
mod test;

use serde::{Serialize, Serializer};

use super::{HydrantTally, Judgment, Outcome};
use crate::model::units::Volume;
use crate::read::{FileAccount, PassedOver};
use crate::review::{PackageFile, Verdict};
use crate::rules::{FileFinding, Tally};
use crate::support::failure::Failure;
use signature::SignatureJson;
use test::TestJson;

pub const SCHEMA: u32 = 1;

#[derive(Serialize)]
pub struct OutcomeJson<'a> {
    schema: u32,
    summary: SummaryJson,
    #[serde(skip_serializing_if = "Option::is_none")]
    hydrants: Option<&'a [HydrantTally]>,
    #[serde(flatten)]
    review: Option<JudgmentJson<'a>>,
    findings: &'a [FileFinding],
    failures: &'a [Failure],
    notes: &'a [String],
    worksheets: &'a [FileAccount],
    not_judged: &'a [PassedOver],
    written: &'a [String],
    for_the_field: &'a [String],
    stale: &'a [String],
    #[serde(serialize_with = "each_test")]
    tests: &'a Outcome,
}

impl<'a> OutcomeJson<'a> {
    pub fn of(outcome: &'a Outcome) -> Self {
        let program = outcome.program.as_ref();
        Self {
            schema: SCHEMA,
            summary: SummaryJson {
                statuses: Tally::of(&outcome.tests),
                water_used_gal: program.map(|program| program.water_used),
                water_left_out: program.map(|program| program.water_left_out),
            },
            hydrants: program.map(|program| &program.hydrants[..]),
            review: outcome.judgment.as_ref().map(JudgmentJson::of),
            findings: &outcome.findings,
            failures: &outcome.failures,
            notes: &outcome.notes,
            worksheets: &outcome.accounts,
            not_judged: &outcome.passed_over,
            written: &outcome.written,
            for_the_field: &outcome.for_the_field,
            stale: &outcome.stale,
            tests: outcome,
        }
    }
}

#[derive(Serialize)]
struct SummaryJson {
    #[serde(flatten)]
    statuses: Tally,
    #[serde(skip_serializing_if = "Option::is_none")]
    water_used_gal: Option<Volume>,
    #[serde(skip_serializing_if = "Option::is_none")]
    water_left_out: Option<usize>,
}

/// Writes the tests one at a time, so that a large program is never held twice.
fn each_test<S: Serializer>(outcome: &Outcome, serializer: S) -> Result<S::Ok, S::Error> {
    let tests = (0..outcome.tests.len()).map(|index| TestJson::of(outcome, index));
    serializer.collect_seq(tests)
}

#[derive(Serialize)]
struct JudgmentJson<'a> {
    verdict: Verdict,
    files: &'a [PackageFile],
    /// The signatures on PDFs that present no test.
    signatures: Vec<SignatureJson<'a>>,
}

impl<'a> JudgmentJson<'a> {
    fn of(judgment: &'a Judgment) -> Self {
        Self {
            verdict: judgment.verdict,
            files: &judgment.files,
            signatures: SignatureJson::all_on(&judgment.strays),
        }
    }
}
