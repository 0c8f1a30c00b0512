//! What a render is asked for.

use jiff::Timestamp;

use crate::jobs::{Destination, Target};
use crate::pdf::signature::Signer;

pub struct RenderRequest<'a> {
    pub destination: &'a dyn Destination,
    /// Whether each complete test gets a certificate besides its report.
    pub with_certificates: bool,
    /// Signs the documents of complete tests.
    pub signer: Option<&'a Signer>,
    /// Where all the reports go as one PDF.
    pub binder: Option<Target<'a>>,
    /// The index of the one test to make documents for. The others still give it its history.
    pub only: Option<usize>,
    /// The time that is written into the files.
    pub created: Timestamp,
}
