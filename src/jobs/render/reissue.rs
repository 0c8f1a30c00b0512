//! Decides what becomes of a document that was issued before, and does it.

use std::io::Cursor;

use super::document::DocumentJob;
use super::maker::Maker;
use crate::jobs::{Placement, Unplaced};
use crate::model::{FlowTest, Reissue};
use crate::pdf::{self, Ownership, Stamp, signature};
use crate::record::{self, DocumentKind, OpenedRecord};
use crate::support::failure::Failure;

/// A document of flowcert's that has the name which a new one wants.
pub struct EarlierIssue {
    name: String,
    bytes: Vec<u8>,
    stamp: Stamp,
    ownership: Ownership,
}

impl EarlierIssue {
    pub fn named(name: String, maker: &Maker) -> Option<Self> {
        let bytes = maker.request.destination.read(&name)?;
        let (ownership, stamp) = Ownership::of(&mut Cursor::new(&bytes)).ok()?;
        let stamp = stamp.filter(|stamp| stamp.identifier != Stamp::NONE)?;
        Some(Self {
            name,
            bytes,
            stamp,
            ownership,
        })
    }

    fn revision(&self) -> u32 {
        Reissue::revision_of(self.stamp.reissue.as_ref())
    }

    /// A file that was cut short or altered still has its stamp.
    fn is_sound(&self) -> bool {
        match self.ownership {
            Ownership::Own => true,
            Ownership::Signed => signature::is_as_signed(&self.bytes),
            Ownership::Changed | Ownership::Foreign => false,
        }
    }

    /// Two projects may each have a test 1, and neither supersedes the other.
    fn is_of(&self, test: &FlowTest, source_key: &str) -> bool {
        if self.stamp.source == source_key {
            return true;
        }

        let record = pdf::inspect(&self.bytes).ok().and_then(|inspected| {
            let attachment = inspected.attachments(record::FILE_NAME).pop()?;
            OpenedRecord::read(&attachment, &self.name).ok()
        });
        record.is_some_and(|record| {
            record.test.hydrant() == test.hydrant() || record.test.date() == test.date()
        })
    }

    /// Moves it among the superseded, and puts `replacement` in its place.
    fn retire(&self, replacement: Option<&[u8]>, maker: &Maker) -> Result<(), Unplaced> {
        let stem = self.name.strip_suffix(".pdf").unwrap_or(&self.name);
        let kept_as = format!("{stem}-revision-{}", self.revision());
        maker
            .request
            .destination
            .supersede(&self.name, &kept_as, replacement)
    }
}

impl DocumentJob<'_> {
    /// Leaves the earlier issue where it shows what a new one would, and otherwise supersedes it.
    /// `least_revision` keeps a certificate in step with its report.
    pub fn reissue(
        &mut self,
        earlier: &EarlierIssue,
        least_revision: u32,
    ) -> Result<Placement, Unplaced> {
        if !earlier.is_of(self.test(), &self.source_key()) {
            let message = "The document there is of another test, and was left as it is.";
            let place = self.maker.request.destination.place_of(&earlier.name);
            return Err(Unplaced::ThisOne(Failure::new(
                place,
                message,
                "Move it away, or write somewhere else.",
            )));
        }

        self.reissue = earlier.stamp.reissue.clone();
        let was_signed_here = earlier.stamp.signer != Stamp::NONE;
        let is_unchanged = self.content(was_signed_here)? == earlier.stamp.content;

        if is_unchanged && earlier.is_sound() {
            // Signing what was unsigned changes nothing that it says.
            if earlier.ownership == Ownership::Own && self.signer().is_some() {
                return self.put();
            }
            return Ok(Placement::Kept);
        }

        if !is_unchanged {
            self.reissue = Some(Reissue {
                revision: earlier.revision().saturating_add(1).max(least_revision),
                supersedes: earlier.stamp.identifier.clone(),
            });
        }
        earlier.retire(Some(&self.make()?), self.maker)?;

        Ok(Placement::Superseding {
            was_damaged: is_unchanged,
            has_lost_its_signature: earlier.ownership == Ownership::Signed
                && self.signer().is_none(),
        })
    }

    /// An ordinary run never takes a revision's number off its pages.
    pub fn keep_revision(&mut self) {
        let Some(stamp) = self.maker.request.destination.stamp_of(&self.name()) else {
            return;
        };
        if stamp.source == self.source_key() || stamp.identifier == self.record.identifier {
            self.reissue = stamp.reissue;
        }
    }

    /// A certificate that is not made again would vouch for the report that was superseded. Returns
    /// whether there was one.
    pub fn retire_outdated_certificate(&self) -> Result<bool, Unplaced> {
        let name = self.report.name_of(DocumentKind::Certificate);
        let Some(certificate) = EarlierIssue::named(name, self.maker) else {
            return Ok(false);
        };

        let is_outdated = certificate.stamp.identifier != self.record.identifier
            && certificate.is_of(self.test(), &self.source_key());
        if is_outdated {
            certificate.retire(None, self.maker)?;
        }
        Ok(is_outdated)
    }
}
