//! Something that could not run. A fault in a test's data is a finding instead.

use std::cell::Cell;
use std::fmt::Display;
use std::io::{self, ErrorKind};
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

/// An error that knows what the user should do about it.
pub trait Remedy: Display {
    fn remedy(&self) -> String;

    fn at(&self, place: impl Display) -> Failure {
        Failure::new(place, self.to_string(), self.remedy())
    }
}

#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, thiserror::Error)]
#[error("{place}: {message}")]
pub struct Failure {
    /// A file, with its sheet or line where that is known, or a flag.
    pub place: String,
    pub message: String,
    pub hint: String,
}

impl Failure {
    pub fn new(place: impl Display, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self {
            place: place.to_string(),
            message: message.into(),
            hint: hint.into(),
        }
    }

    pub fn reading(file: impl Display, error: &io::Error) -> Self {
        if error.kind() == ErrorKind::NotFound {
            let hint = "Check the name and the current folder.";
            return Self::new(file, "There is no such file or folder.", hint);
        }

        let hint = "Close it in other programs, and check that you may open it.";
        Self::new(file, format!("Cannot be read: {error}."), hint)
    }

    /// For a panic that was caught.
    pub fn unexpected() -> Self {
        let hint = "Your files are unharmed. Please report this, with the files if you can.";
        Self::new("flowcert", "Something went wrong inside flowcert.", hint)
    }

    pub fn writing(file: impl Display, error: &io::Error) -> Self {
        let hint = if is_out_of_space(error) {
            "The disk is full. Free some space or choose another folder, then run again."
        } else {
            "Close it if it is open in another program, or choose a folder you may write to."
        };
        Self::new(file, format!("Cannot be written: {error}."), hint)
    }
}

pub fn is_out_of_space(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge
    )
}

/// What is wrong with a typed value, from code that does not know whether it was typed as a flag
/// or on a line of the settings.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct Complaint {
    message: String,
    hint: String,
}

impl Complaint {
    pub fn new(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            hint: hint.into(),
        }
    }
}

impl Remedy for Complaint {
    fn remedy(&self) -> String {
        self.hint.clone()
    }
}

/// A panic on one thread must not make a lock useless to all the others.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

thread_local!(static IS_CONTAINING: Cell<bool> = const { Cell::new(false) });

/// Runs another crate's parser on a stranger's bytes. A panic there means a damaged file, which
/// must not stop the other files or print a backtrace.
pub fn contained<T>(parse: impl FnOnce() -> T) -> Option<T> {
    static QUIET_HOOK: Once = Once::new();
    QUIET_HOOK.call_once(|| {
        let usual_hook = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IS_CONTAINING.get() {
                usual_hook(info);
            }
        }));
    });

    // Calls can nest, as for a workbook inside a zip.
    let was_containing = IS_CONTAINING.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(parse));
    IS_CONTAINING.set(was_containing);

    result.ok()
}
