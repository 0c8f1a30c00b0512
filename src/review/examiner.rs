//! What a reviewer brings to a package.

use jiff::Timestamp;

use super::snippets::SnippetAllowance;
use super::typed::ReviewersReading;
use crate::pdf::pages::Recognizer;
use crate::pdf::signature::Anchors;
use crate::settings::Settings;

pub struct Examiner<'a> {
    /// The reviewer's own.
    pub settings: &'a Settings,
    pub recognizer: &'a dyn Recognizer,
    pub readings: &'a [ReviewersReading],
    /// The certificates that the reviewer trusts.
    pub anchors: &'a Anchors,
    pub now: Timestamp,
    /// None where no letter will show how figures are printed.
    pub snippets: Option<&'a SnippetAllowance>,
    /// Asked between the members of a zip, which can hold a whole package.
    pub should_stop: &'a (dyn Fn() -> bool + Sync),
}
