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
    /// With the settings and the day that it is for.
    examining: Option<(String, Arc<Task<Examined>>)>,
    making: Option<Arc<Task<MadeDocuments>>>,
    /// The last file whose cells were shown.
    workbook: Option<(String, Arc<Workbook>)>,
}

impl DeskState {
    fn stop_examining(&mut self) {
        if let Some((_, task)) = self.examining.take() {
            task.stop();
        }
    }
}

impl Drop for DeskState {
    fn drop(&mut self) {
        self.stop_examining();
        if let Some(task) = &self.making {
            task.stop();
        }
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
        state.workbook = None;
        state.stop_examining();

        // Documents from before the change must not be offered as if they were current.
        if let Some(task) = state.making.take() {
            task.stop();
        }
        Ok(())
    }

    /// The task that examines the materials under these `terms`, started if there is none. `terms`
    /// gives a text that changes with anything besides the materials that the result depends on.
    pub fn examining(
        &self,
        terms: impl FnOnce(&Materials) -> Result<String, Failure>,
        start: impl FnOnce(Arc<Materials>) -> Result<Arc<Task<Examined>>, Failure>,
    ) -> Result<Arc<Task<Examined>>, Failure> {
        let mut state = locked(&self.state);
        let terms = terms(&state.materials)?;
        if let Some((known, task)) = &state.examining
            && *known == terms
        {
            return Ok(task.clone());
        }

        state.stop_examining();
        let task = start(state.materials.clone())?;
        state.examining = Some((terms, task.clone()));
        Ok(task)
    }

    pub fn current_examining(&self) -> Option<Arc<Task<Examined>>> {
        locked(&self.state)
            .examining
            .as_ref()
            .map(|(_, task)| task.clone())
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
        state.examining.take_if(|(_, task)| task.is_finished());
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
