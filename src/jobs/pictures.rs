//! The `map` images that tests name.

use std::collections::HashMap;
use std::sync::Arc;

use super::{Input, Inputs};
use crate::model::{Doubt, FlowTest};
use crate::support::names;
use crate::typeset::picture::{self, Picture};

/// Past this many bytes of maps, a map is loaded again when its report is made.
const MOST_KEPT: usize = 100_000_000;

pub struct Maps<'a> {
    inputs_by_name: HashMap<&'a str, &'a dyn Input>,
    checked: HashMap<MapName, CheckedMap>,
    kept_bytes: usize,
}

/// Worksheets in one folder that give the same name mean the same map.
#[derive(PartialEq, Eq, Hash)]
struct MapName {
    folder: String,
    name: String,
}

impl MapName {
    fn of(test: &FlowTest) -> Option<Self> {
        let name = test.particulars.map.text()?.to_owned();
        Some(Self {
            folder: names::folder_of(&test.source.file).to_owned(),
            name,
        })
    }
}

enum CheckedMap {
    Kept(Arc<Picture>),
    /// It can be shown, but there was no room to keep it.
    Dropped,
    /// Completes "The map …".
    Unusable(&'static str),
}

impl<'a> Maps<'a> {
    /// Each map is then loaded when it is asked for.
    pub fn unchecked(inputs: &'a Inputs) -> Self {
        let inputs_by_name = inputs
            .files
            .iter()
            .map(|input| (input.name(), input.as_ref()))
            .collect();
        Self {
            inputs_by_name,
            checked: HashMap::new(),
            kept_bytes: 0,
        }
    }

    /// Leaves a doubt on each test whose map cannot be shown.
    pub fn check(tests: &mut [FlowTest], inputs: &'a Inputs) -> Self {
        let mut maps = Self::unchecked(inputs);

        for test in tests.iter_mut().filter(|test| test.has_readings()) {
            let Some(name) = MapName::of(test) else {
                continue;
            };
            let checked = match maps.checked.remove(&name) {
                Some(checked) => checked,
                None => maps.check_one(test),
            };

            if let CheckedMap::Unusable(problem) = checked {
                test.doubts.push(Doubt::Map(problem));
            }
            maps.checked.insert(name, checked);
        }
        maps
    }

    fn check_one(&mut self, test: &FlowTest) -> CheckedMap {
        let picture = match self.load(test) {
            Ok(picture) => picture,
            Err(problem) => return CheckedMap::Unusable(problem),
        };

        self.kept_bytes += picture.data.len();
        if self.kept_bytes > MOST_KEPT {
            return CheckedMap::Dropped;
        }
        CheckedMap::Kept(Arc::new(picture))
    }

    pub fn of(&self, test: &FlowTest) -> Option<Arc<Picture>> {
        match self.checked.get(&MapName::of(test)?) {
            Some(CheckedMap::Kept(picture)) => Some(picture.clone()),
            Some(CheckedMap::Dropped) | None => self.load(test).ok().map(Arc::new),
            Some(CheckedMap::Unusable(_)) => None,
        }
    }

    fn load(&self, test: &FlowTest) -> Result<Picture, &'static str> {
        const UNREADABLE: &str = "cannot be read";

        let worksheet = self
            .inputs_by_name
            .get(test.source.file.as_str())
            .ok_or(UNREADABLE)?;
        let file = worksheet.open_beside(test.particulars.map.text().unwrap_or_default())?;
        let bytes = file
            .read_at_most(picture::MOST_BYTES)
            .map_err(|_| UNREADABLE)?;
        Picture::from_bytes(bytes.ok_or(picture::TOO_LARGE)?)
    }
}
