//! Long work on a thread of its own, which a page can follow and stop.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Condvar, Mutex};
use std::time::Duration;

use rayon::ThreadPoolBuilder;

use crate::jobs::{Stage, Watcher};
use crate::support::failure::{Failure, locked};

/// Each may take as much memory as a run of the command.
const MOST_AT_ONCE: usize = 6;

static RUNNING: AtomicUsize = AtomicUsize::new(0);

#[derive(Clone, Copy)]
pub struct TaskProgress {
    pub stage: Stage,
    pub done: usize,
    pub steps: usize,
}

pub struct Task<T> {
    progress: Mutex<TaskProgress>,
    is_stopped: AtomicBool,
    result: Mutex<Option<Result<Arc<T>, Failure>>>,
    finished: Condvar,
}

impl<T: Send + Sync + 'static> Task<T> {
    pub fn start(
        work: impl FnOnce(&dyn Watcher) -> Result<T, Failure> + Send + 'static,
    ) -> Result<Arc<Self>, Failure> {
        let turn = Turn::take()?;
        let task = Arc::new(Self {
            progress: Mutex::new(TaskProgress {
                stage: Stage::Reading,
                done: 0,
                steps: 0,
            }),
            is_stopped: AtomicBool::new(false),
            result: Mutex::new(None),
            finished: Condvar::new(),
        });

        // With threads of its own, a long task cannot keep another tab waiting.
        let pool = ThreadPoolBuilder::new().build().map_err(|error| {
            Failure::new(
                "flowcert",
                format!("The work cannot be started: {error}."),
                "Try again.",
            )
        })?;
        let own = task.clone();
        pool.spawn(move || {
            let result = panic::catch_unwind(AssertUnwindSafe(|| work(&*own)));
            drop(turn);
            *locked(&own.result) = Some(
                result
                    .unwrap_or_else(|_| Err(Failure::unexpected()))
                    .map(Arc::new),
            );
            own.finished.notify_all();
        });
        Ok(task)
    }

    pub fn stop(&self) {
        self.is_stopped.store(true, Ordering::Relaxed);
    }

    pub fn progress(&self) -> TaskProgress {
        *locked(&self.progress)
    }

    pub fn is_finished(&self) -> bool {
        locked(&self.result).is_some()
    }

    /// None if it has not finished within `patience`.
    pub fn result(&self, patience: Duration) -> Option<Result<Arc<T>, Failure>> {
        let result = locked(&self.result);
        let waited = self
            .finished
            .wait_timeout_while(result, patience, |result| result.is_none());
        waited.ok()?.0.clone()
    }
}

impl<T: Send + Sync> Watcher for Task<T> {
    fn begin(&self, stage: Stage, steps: usize) {
        *locked(&self.progress) = TaskProgress {
            stage,
            done: 0,
            steps,
        };
    }

    fn advance(&self, steps: usize) {
        locked(&self.progress).done += steps;
    }

    fn should_stop(&self) -> bool {
        self.is_stopped.load(Ordering::Relaxed)
    }
}

/// A place among the tasks that are running.
struct Turn;

impl Turn {
    fn take() -> Result<Self, Failure> {
        let turn = Self;
        if RUNNING.fetch_add(1, Ordering::Relaxed) >= MOST_AT_ONCE {
            let message = format!("flowcert is busy with {MOST_AT_ONCE} other pieces of work.");
            return Err(Failure::new(
                "",
                message,
                "Try again when one has finished.",
            ));
        }
        Ok(turn)
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        RUNNING.fetch_sub(1, Ordering::Relaxed);
    }
}
