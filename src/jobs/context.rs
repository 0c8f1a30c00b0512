//! What every job is given besides its inputs.

use jiff::civil::Date;

use crate::pdf::pages::Recognizer;
use crate::rules::{Criteria, Mode};
use crate::settings::Settings;

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub settings: &'a Settings,
    pub today: Date,
    /// Whether warnings count as errors do.
    pub is_strict: bool,
    pub watcher: &'a dyn Watcher,
    /// What reads a scanned page.
    pub recognizer: &'a dyn Recognizer,
}

impl<'a> Context<'a> {
    pub fn criteria(&self, mode: Mode) -> Criteria<'a> {
        self.settings.criteria(mode, self.today)
    }
}

/// A stretch of a job that is made of like steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// A step is a file.
    Reading,
    /// A step is a test.
    Checking,
    /// A step is a test's documents, its pages in the binder, or a file that sums tests up.
    Writing,
}

/// Follows a job, and can stop it. Its methods are called from any thread.
pub trait Watcher: Sync {
    fn begin(&self, _stage: Stage, _steps: usize) {}

    fn advance(&self, _steps: usize) {}

    /// Asked between steps. Once it has said yes, it must go on doing so.
    fn should_stop(&self) -> bool {
        false
    }
}

/// Nobody is watching.
impl Watcher for () {}
