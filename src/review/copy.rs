//! One appearance of a test in a package: a report, a certificate or a worksheet's row.

use crate::model::{Doubt, Field, FlowTest, Reissue};
use crate::record::{DocumentKind, WorksheetPlace};

pub struct TestCopy {
    pub test: FlowTest,
    /// None for a worksheet's row.
    pub document: Option<Provenance>,
}

/// What a document's record says about where it came from.
pub struct Provenance {
    pub kind: DocumentKind,
    pub identifier: String,
    pub version: u64,
    pub reissue: Option<Reissue>,
    pub source: WorksheetPlace,
}

impl TestCopy {
    pub fn kind(&self) -> Option<DocumentKind> {
        Some(self.document.as_ref()?.kind)
    }

    pub fn identifier(&self) -> Option<&str> {
        Some(&self.document.as_ref()?.identifier)
    }

    /// Whether the release that made it would have read this field from a worksheet.
    pub fn knows_of(&self, field: Field) -> bool {
        let document = self.document.as_ref();
        field.is_of_first_release() || document.is_none_or(|document| document.version > 2)
    }

    /// Where it stands, or stood, in its worksheet.
    pub fn place(&self) -> WorksheetPlace {
        match &self.document {
            Some(document) => document.source.clone(),
            None => WorksheetPlace::of(&self.test),
        }
    }

    /// A row that is itself in doubt is judged alone, so that its doubt is not lost.
    pub fn may_join(&self) -> bool {
        let is_blocking = |doubt: &Doubt| {
            matches!(
                doubt,
                Doubt::Conflict(_) | Doubt::Overflow(_) | Doubt::UnplacedReading { .. }
            )
        };
        self.test.has_readings() && !self.test.has_doubt(is_blocking)
    }

    /// Whether the two are meant to be one test, though they may disagree about it.
    pub fn is_same_test(&self, other: &Self) -> bool {
        let agrees = |field| self.agreement(other, field) == Some(true);
        let differs = |field| self.agreement(other, field) == Some(false);
        let has_same_pressures = agrees(Field::Static) && agrees(Field::Residual);
        let is_same_visit = agrees(Field::Hydrant) && agrees(Field::Date);
        let is_other_kind = self.kind() != other.kind();

        // Two projects may each have a test 1, so an id alone is not enough.
        if agrees(Field::TestId) {
            let is_same_file = self.place().file == other.place().file;
            let is_other_view = is_other_kind && (is_same_file || agrees(Field::Hydrant));
            return has_same_pressures || is_same_visit || is_other_view;
        }

        // With different ids, only a test that was renumbered after its report was made.
        if differs(Field::TestId) {
            return is_same_visit && has_same_pressures && is_other_kind;
        }

        // With no id to go by, one hydrant on one day, unless it was tested twice that day.
        if agrees(Field::Hydrant) && !differs(Field::Date) {
            return !differs(Field::Time) || has_same_pressures;
        }

        // Failing all that, one row of one worksheet.
        self.place() == other.place() && (has_same_pressures || !differs(Field::Hydrant))
    }

    /// Whether the two agree on a field. None where either lacks it.
    fn agreement(&self, other: &Self, field: Field) -> Option<bool> {
        let one = self.test.entry_at(self.test.first_point(), field)?;
        let other = other.test.entry_at(other.test.first_point(), field)?;
        Some(one.value.agrees_with(&other.value))
    }
}
