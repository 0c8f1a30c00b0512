//! Facts about a submitted PDF. The rules turn them into findings.

use jiff::Timestamp;
use serde::Serialize;

use super::Value;
use crate::support::{names, words};

/// A result that a submitter may state and that can be recomputed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StatedFigure {
    /// By its index among the flowed outlets of its point.
    OutletFlow(usize),
    TotalFlow,
    FlowAt20,
    FlowAtTarget,
    /// At the target, on the design supply.
    DesignFlow,
    Class,
}

/// A result as a submitted PDF states it.
#[derive(Clone, Debug)]
pub struct Claim {
    pub figure: StatedFigure,
    /// The number, from 1, of the point that it is about. None for the test as a whole.
    pub point: Option<u16>,
    pub value: Value,
    /// For a design flow that is right by the submitter's settings, what the reviewer's add.
    pub lacks: Option<Allowance>,
}

/// Something that a policy takes off the supply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Allowance {
    SafetyFactor,
    StaticCap,
}

/// A PDF in a package under review.
#[derive(Clone, Debug, Default)]
pub struct Exhibit {
    pub file: String,
    pub signatures: Vec<SignatureFacts>,
    /// Why it has no readings to recompute, where it has none.
    pub no_record: Option<String>,
    /// The scanned pages that were not read, in a PDF whose other pages were.
    pub unrecognized_pages: Vec<u32>,
    /// Where its record comes from a later release.
    pub later_record: Option<LaterRecord>,
    /// Ways in which its pages are not those of its record.
    pub page_faults: Vec<String>,
    /// Ways in which the submitter's settings shaped it.
    pub departures: Vec<String>,
    /// For each earlier issue of it in the package, a sentence or two on what has changed.
    pub revisions: Vec<String>,
    pub is_marked_incomplete: bool,
    pub claims: Vec<Claim>,
}

/// A record that holds more than this release knows.
#[derive(Clone, Debug)]
pub struct LaterRecord {
    pub version: u64,
    /// The first few things in it that were passed over, each worded for a sentence.
    pub unknown: Vec<String>,
}

impl Exhibit {
    /// A sentence for each, with the file's name.
    pub fn describe_signatures(&self) -> impl Iterator<Item = String> {
        self.signatures
            .iter()
            .map(|signature| format!("{}: {}", self.name(), signature.describe()))
    }

    pub fn name(&self) -> &str {
        names::file_name(&self.file)
    }
}

/// Integrity, coverage, identity and time, each on its own.
#[derive(Clone, Debug, Serialize)]
pub struct SignatureFacts {
    pub intact: bool,
    /// False where it is of a kind that can be neither confirmed nor faulted here.
    pub verifiable: bool,
    /// Why it is not intact, or cannot be verified.
    pub problem: Option<String>,
    pub coverage: Coverage,
    /// What was done to the file since, unless it was only signed, time-stamped or given validation
    /// data.
    pub later_change: Option<&'static str>,
    pub signer: Option<String>,
    /// The signer's own claim.
    pub signed_at: Option<Timestamp>,
    pub trust: Trust,
    /// Why it is not trusted.
    pub trust_problem: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Coverage {
    WholeFile,
    /// It covers a complete earlier version, and more was appended.
    EarlierVersion,
    /// It leaves out bytes that were there at signing.
    Partial,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Trust {
    NotChecked,
    Trusted,
    Untrusted,
}

impl SignatureFacts {
    /// All the facts in one sentence.
    fn describe(&self) -> String {
        let signer = self.signer.as_deref().unwrap_or("an unknown signer");
        let time = match self.signed_at {
            Some(time) => format!(", who gives the time as {}", words::utc_time(time)),
            None => String::new(),
        };
        let integrity = match (self.intact, self.verifiable) {
            (true, _) => "intact",
            (false, true) => "not intact",
            (false, false) => "cannot be verified",
        };
        let coverage = match self.coverage {
            Coverage::WholeFile => "covers the whole file",
            Coverage::EarlierVersion if self.intact && self.later_change.is_none() => {
                "covers all that the file shows"
            }
            Coverage::EarlierVersion => "covers an earlier version of the file",
            Coverage::Partial => "leaves part of the file out",
        };
        let trust = match self.trust {
            Trust::NotChecked => "identity not checked",
            Trust::Trusted => "signer trusted",
            Trust::Untrusted => "signer not trusted",
        };

        format!("signed by {signer}{time}: {integrity}; {coverage}; {trust}.")
    }
}
