//! Why a file gave no tests.

use super::sheet::SheetError;
use crate::model::{Field, MOST_OUTLETS};
use crate::support::failure::{Failure, Remedy};
use crate::support::{names, words};

#[derive(Debug, thiserror::Error)]
pub enum WorksheetError {
    #[error(transparent)]
    Sheet(#[from] SheetError),
    #[error("The file is empty.")]
    Empty,
    /// Holds a sentence on what the likeliest header has, or nothing.
    #[error("No flow test columns were found, such as Static, Residual, Pitot or Flow.{0}")]
    NoColumns(String),
    #[error(
        "It has the labels of a flow test form, but no static or residual pressure was found by \
         them."
    )]
    BlankForm,
    #[error("No column of hydrant ids was found, such as Hydrant or FACILITYID, or it is empty.")]
    NoHydrants,
    #[error("There is no sheet named {}.", words::quoted(.wanted))]
    NoSuchSheet { wanted: String, sheets: Vec<String> },
    #[error("{}", Clash::describe_all(.0))]
    Clashes(Vec<Clash>),
    #[error("The test that starts on row {0} is over the limit of {MOST_OUTLETS} outlets a test.")]
    TooManyOutlets(u32),
}

impl Remedy for WorksheetError {
    fn remedy(&self) -> String {
        match self {
            Self::Sheet(error) => error.remedy(),
            Self::Empty => "Check that it was saved, or start from `flowcert init`.".into(),
            Self::NoColumns(_) => {
                "If the columns have other names, map them: --column \"Before=static\". On a form, \
                 name the cells: --cell B7=static."
                    .into()
            }
            Self::BlankForm => "If it is filled in, say which cells hold the readings: --cell \
                B7=static --cell B8=residual."
                .into(),
            Self::NoHydrants => {
                "If it has another name, map it: --column \"UNITID=hydrant\".".into()
            }
            Self::NoSuchSheet { sheets, .. } => {
                let names = sheets.iter().map(|name| words::quoted(name));
                format!("Give --sheet one of {}.", words::list(names, 12))
            }
            Self::Clashes(clashes) => Clash::remedy_for_all(clashes),
            Self::TooManyOutlets(_) => {
                "Rows that share a test_id are one test. Give each test its own id.".into()
            }
        }
    }
}

/// Headers that the user must settle, since a wrong choice would give wrong figures.
#[derive(Debug)]
pub struct Clash {
    sentence: String,
    /// What to give `--column` to settle it in the likeliest way.
    rules: Vec<String>,
}

impl Clash {
    /// Several columns for one field. `losers` is what `--column` would call the less likely ones.
    pub fn of_columns(names: &str, field: Field, losers: Vec<String>) -> Self {
        let all = if losers.len() == 1 { "both" } else { "all" };
        Self {
            sentence: format!("Columns {names} {all} look like the {}.", field.label()),
            rules: losers.into_iter().map(|key| key + "=ignore").collect(),
        }
    }

    /// A header whose unit belongs to another reading than its name does.
    pub fn of_unit(place: &str, header: &str, field: Field, unit: &str) -> Self {
        let quoted = words::quoted(header);
        Self {
            sentence: format!(
                "{place} {quoted} names the {} but gives {unit} as its unit.",
                field.label()
            ),
            rules: vec![format!("{header}={}", field.name())],
        }
    }

    fn describe_all(clashes: &[Self]) -> String {
        let sentences: Vec<&str> = clashes
            .iter()
            .map(|clash| clash.sentence.as_str())
            .collect();
        sentences.join(" ")
    }

    fn remedy_for_all(clashes: &[Self]) -> String {
        let rules = clashes.iter().flat_map(|clash| &clash.rules);
        let flags: Vec<String> = rules.map(|rule| format!("--column \"{rule}\"")).collect();
        format!(
            "Say what each holds, or which to leave out. For example: {}",
            flags.join(" ")
        )
    }
}

/// An error, with the sheet that it is in if it is in one.
#[derive(Debug)]
pub struct Refusal {
    pub sheet: Option<String>,
    pub error: WorksheetError,
}

impl Refusal {
    pub fn failure(&self, file: &str) -> Failure {
        self.error.at(names::place(file, self.sheet.as_deref()))
    }

    /// Whether the file could not be opened, so that nothing is known of its columns.
    pub fn is_unopened(&self) -> bool {
        matches!(self.error, WorksheetError::Sheet(_))
    }

    /// Whether the file is simply something else, as opposed to a worksheet with a fault.
    pub fn is_other_kind_of_file(&self) -> bool {
        use WorksheetError::{BlankForm, Empty, NoColumns, Sheet};
        matches!(
            self.error,
            Empty | BlankForm | NoColumns(_) | Sheet(SheetError::Foreign(_))
        )
    }
}

impl From<WorksheetError> for Refusal {
    fn from(error: WorksheetError) -> Self {
        Self { sheet: None, error }
    }
}
