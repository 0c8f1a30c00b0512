//! The worksheet that an entry is made into, and the settings that it is read under.

use crate::documents::worksheets::FilledSheet;
use crate::jobs::{self, Context};
use crate::model::Field;
use crate::model::typed::TypedTest;
use crate::model::units::System;
use crate::rules::{Assessed, Status};
use crate::settings::SettingsDraft;
use crate::support::failure::Failure;
use crate::web::desk::Uploads;

/// In characters.
const LONGEST_NAME: usize = 40;

pub struct EntryWorksheet {
    pub test: TypedTest,
    pub sheet: FilledSheet,
    /// "Flow test H-101"
    pub name: String,
    pub bytes: Vec<u8>,
}

impl EntryWorksheet {
    pub fn of(test: TypedTest) -> Result<Self, Failure> {
        let hydrant = test.values.get(&Field::Hydrant).map_or("", String::as_str);
        let safe = hydrant
            .chars()
            .filter(|&letter| letter.is_alphanumeric() || letter == '-');
        let name = format!("Flow test {}", safe.take(LONGEST_NAME).collect::<String>())
            .trim()
            .to_owned();

        let sheet = FilledSheet::of(&test);
        let bytes = sheet
            .to_xlsx()
            .map_err(|error| Failure::writing(&name, &error))?;
        Ok(Self {
            test,
            sheet,
            name,
            bytes,
        })
    }

    pub fn file_name(&self) -> String {
        format!("{}.xlsx", self.name)
    }

    pub fn as_upload(&self) -> Uploads {
        let mut uploads = Uploads::default();
        uploads.add(self.file_name(), self.bytes.clone());
        uploads
    }

    /// The user's settings, for documents in the entry's units.
    pub fn settings(&self, mut own: SettingsDraft) -> SettingsDraft {
        let units = match self.test.units {
            System::Us => "us",
            System::Metric => "metric",
        };
        own.set(&["report", "units"], units);

        // What was said of the office's own forms has no bearing on this worksheet.
        own.remove(&["columns"]);
        own.remove(&["cells"]);
        own
    }

    /// None while there are no readings.
    pub fn check(&self, context: &Context) -> Result<Option<Assessed>, Failure> {
        let mut tests = jobs::check(&self.as_upload().as_worksheets(), context).tests;
        tests.retain(|assessed| assessed.status != Status::Untested);

        // A worksheet's rows with one residual are one point, and their flows are added up. Here
        // the user has said that they are not.
        let typed_points = self
            .test
            .points
            .iter()
            .filter(|point| !point.is_blank())
            .count();
        let has_fewer_points = |assessed: &Assessed| assessed.test.points.len() < typed_points;
        if tests.len() > 1 || tests.iter().any(has_fewer_points) {
            return Err(Failure::new(
                "",
                "Each point needs a residual of its own, which differs from the others'.",
                "Outlets that flowed at the same time belong to one point.",
            ));
        }
        Ok(tests.pop())
    }
}
