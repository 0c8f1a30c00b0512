//! What a render is asked for.

use jiff::Timestamp;

use crate::jobs::{Destination, Target};
use crate::model::{FlowTest, id_key};
use crate::pdf::signature::Signer;
use crate::rules::Assessed;
use crate::support::failure::Failure;
use crate::support::words;

pub struct RenderRequest<'a> {
    pub destination: &'a dyn Destination,
    /// Whether each complete test gets a certificate besides its report.
    pub with_certificates: bool,
    /// Signs the documents of complete tests.
    pub signer: Option<&'a Signer>,
    /// Where all the reports go as one PDF.
    pub binder: Option<Target<'a>>,
    /// Whether the binder is all that is written.
    pub is_binder_only: bool,
    pub selection: Selection<'a>,
    /// Whether a document that is there already is superseded where its content has changed, and
    /// left alone where it has not.
    pub is_reissue: bool,
    /// The time that is written into the files.
    pub created: Timestamp,
}

/// The tests to make documents for. The others still give them their history.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Selection<'a> {
    All,
    /// By its index among all the tests.
    One(usize),
    /// By their test ids, or by their hydrants.
    Named(&'a [String]),
}

impl Selection<'_> {
    pub fn includes(self, index: usize, test: &FlowTest) -> bool {
        match self {
            Self::All => true,
            Self::One(only) => index == only,
            Self::Named(names) => names.iter().any(|name| has_name(test, name)),
        }
    }

    /// Refuses a name that no test has, since its document would be missed.
    pub fn check(self, tests: &[Assessed]) -> Result<(), Failure> {
        let Self::Named(names) = self else {
            return Ok(());
        };

        for name in names {
            if !tests.iter().any(|assessed| has_name(&assessed.test, name)) {
                let message = format!("No test has the id or the hydrant {}.", words::quoted(name));
                let hint = "`flowcert check` lists the tests.";
                return Err(Failure::new("--test", message, hint));
            }
        }
        Ok(())
    }
}

fn has_name(test: &FlowTest, name: &str) -> bool {
    let mut own = test.id().into_iter().chain(test.hydrant());
    own.any(|own| id_key(own) == id_key(name.trim()))
}
