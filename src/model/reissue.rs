//! What makes a document a later issue of an earlier one.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reissue {
    /// From 1. The first issue counts as revision 0, and has no `Reissue`.
    pub revision: u32,
    /// The identifier of the issue before it. It is this one's too where only a picture or the
    /// letterhead changed.
    pub supersedes: String,
}

impl Reissue {
    pub fn revision_of(reissue: Option<&Self>) -> u32 {
        reissue.map_or(0, |reissue| reissue.revision)
    }
}
