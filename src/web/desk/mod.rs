//! A desk is one piece of work: the files that were dropped, what was said about them, and what
//! came of it. It has its own address, and so outlasts a reload or a closed tab.

mod materials;
mod task;
mod uploads;

use std::sync::{Arc, Mutex};

pub use materials::{ChosenPolicy, Materials, ReadingChoice};
pub use task::{Task, TaskProgress};
pub use uploads::Uploads;

use crate::disk::Download;
use crate::jobs::Outcome;
use crate::read::sheet::Workbook;
use crate::settings::Settings;
use crate::support::failure::{Failure, locked};

// Past these limits, the desk that was used longest ago is cleared away.
const MOST_DESKS: usize = 20;
const MOST_BYTES_IN_ALL: usize = 1_000_000_000;
/// The other desks keep only their files and choices, and are worked out again when they are
/// opened.
const MOST_WITH_RESULTS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DeskJob {
    Worksheets,
    Review,
    Program,
}

impl DeskJob {
    /// Its name in addresses and templates.
    pub fn name(self) -> &'static str {
        match self {
            Self::Worksheets => "worksheets",
            Self::Review => "review",
            Self::Program => "program",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        [Self::Worksheets, Self::Review, Self::Program]
            .into_iter()
            .find(|job| job.name() == name)
    }

    /// The view that it opens with.
    pub fn first_view(self) -> &'static str {
        match self {
            Self::Worksheets => "tests",
            Self::Review => "verdicts",
            Self::Program => "summary",
        }
    }
}

/// What a check or a review found, with all that it was found from.
pub struct Examined {
    pub materials: Arc<Materials>,
    pub settings: Settings,
    pub outcome: Outcome,
}

/// Documents that were asked for.
pub struct MadeDocuments {
    pub download: Option<Arc<Download>>,
    pub notes: Vec<String>,
    pub failures: Vec<Failure>,
}

pub struct Desk {
    pub number: u64,
    pub job: DeskJob,
    state: Mutex<DeskState>,
}

#[derive(Default)]
struct DeskState {
    materials: Arc<Materials>,
    /// A text that changes with anything besides the materials that the results depend on.
    terms: String,
    /// How often the materials or the terms have changed.
    revision: u64,
    examining: Option<Arc<Task<Examined>>>,
    making: Option<Arc<Task<MadeDocuments>>>,
    /// The last file whose cells were shown.
    workbook: Option<(String, Arc<Workbook>)>,
}

impl DeskState {
    /// Nothing from before a change may be shown or offered as if it were current.
    fn start_over(&mut self) {
        self.revision += 1;
        self.workbook = None;
        if let Some(task) = self.examining.take() {
            task.stop();
        }
        if let Some(task) = self.making.take() {
            task.stop();
        }
    }
}

impl Drop for DeskState {
    fn drop(&mut self) {
        self.start_over();
    }
}

impl Desk {
    pub fn materials(&self) -> Arc<Materials> {
        locked(&self.state).materials.clone()
    }

    /// Nothing changes if `change` fails. Otherwise the results are worked out again.
    pub fn change<E>(&self, change: impl FnOnce(&mut Materials) -> Result<(), E>) -> Result<(), E> {
        let mut state = locked(&self.state);
        let mut materials = Materials::clone(&state.materials);
        change(&mut materials)?;

        state.materials = Arc::new(materials);
        state.start_over();
        Ok(())
    }

    /// Has the results worked out again.
    pub fn start_over(&self) {
        locked(&self.state).start_over();
    }

    /// Starts over where the settings or the day are not those that the results are for.
    pub fn hold_to(
        &self,
        terms: impl FnOnce(&Materials) -> Result<String, Failure>,
    ) -> Result<(), Failure> {
        let mut state = locked(&self.state);
        let terms = terms(&state.materials)?;
        if state.terms != terms {
            state.terms = terms;
            state.start_over();
        }
        Ok(())
    }

    /// A test's index means the same test only while this stays the same.
    pub fn revision(&self) -> u64 {
        locked(&self.state).revision
    }

    /// The task that examines the materials, started if there is none.
    pub fn examining(
        &self,
        start: impl FnOnce(Arc<Materials>) -> Result<Arc<Task<Examined>>, Failure>,
    ) -> Result<Arc<Task<Examined>>, Failure> {
        let mut state = locked(&self.state);
        if let Some(task) = &state.examining {
            return Ok(task.clone());
        }

        let task = start(state.materials.clone())?;
        state.examining = Some(task.clone());
        Ok(task)
    }

    pub fn current_examining(&self) -> Option<Arc<Task<Examined>>> {
        locked(&self.state).examining.clone()
    }

    pub fn making(&self) -> Option<Arc<Task<MadeDocuments>>> {
        locked(&self.state).making.clone()
    }

    /// It takes the place of any that is under way.
    pub fn set_making(&self, task: Arc<Task<MadeDocuments>>) {
        if let Some(earlier) = locked(&self.state).making.replace(task) {
            earlier.stop();
        }
    }

    pub fn workbook(
        &self,
        file: &str,
        open: impl FnOnce() -> Result<Workbook, Failure>,
    ) -> Result<Arc<Workbook>, Failure> {
        let materials = {
            let state = locked(&self.state);
            if let Some((known, workbook)) = &state.workbook
                && known == file
            {
                return Ok(workbook.clone());
            }
            state.materials.clone()
        };

        // The desk is not held while a large file is opened, so it may have changed since.
        let workbook = Arc::new(open()?);
        let mut state = locked(&self.state);
        if Arc::ptr_eq(&materials, &state.materials) {
            state.workbook = Some((file.into(), workbook.clone()));
        }
        Ok(workbook)
    }

    /// Work that is under way goes on.
    fn forget_results(&self) {
        let mut state = locked(&self.state);
        state.examining.take_if(|task| task.is_finished());
        state.making.take_if(|task| task.is_finished());
        state.workbook = None;
    }
}

#[derive(Default)]
pub struct Desks(Mutex<DeskList>);

#[derive(Default)]
struct DeskList {
    /// The one that was used last comes first.
    desks: Vec<Arc<Desk>>,
    last_number: u64,
}

impl Desks {
    pub fn add(&self, job: DeskJob, materials: Materials) -> Arc<Desk> {
        let mut state = DeskState::default();
        state.materials = Arc::new(materials);

        let mut list = locked(&self.0);
        list.last_number += 1;
        let desk = Arc::new(Desk {
            number: list.last_number,
            job,
            state: Mutex::new(state),
        });
        list.put_first(desk.clone());
        desk
    }

    pub fn find(&self, number: u64) -> Option<Arc<Desk>> {
        let mut list = locked(&self.0);
        let index = list.desks.iter().position(|desk| desk.number == number)?;
        let desk = list.desks.remove(index);
        list.put_first(desk.clone());
        Some(desk)
    }

    pub fn remove(&self, number: u64) {
        locked(&self.0).desks.retain(|desk| desk.number != number);
    }

    pub fn recent(&self) -> Vec<Arc<Desk>> {
        locked(&self.0).desks.clone()
    }
}

impl DeskList {
    fn put_first(&mut self, desk: Arc<Desk>) {
        self.desks.insert(0, desk);
        self.desks.truncate(MOST_DESKS);

        let mut bytes = 0;
        self.desks.retain(|desk| {
            bytes += desk.materials().uploads.bytes();
            bytes <= MOST_BYTES_IN_ALL
        });
        for desk in self.desks.iter().skip(MOST_WITH_RESULTS) {
            desk.forget_results();
        }
    }
}
