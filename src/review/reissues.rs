//! Where a package holds several issues of one document, only the latest is judged.

use super::Package;
use super::copy::TestCopy;
use super::differences::changes;
use crate::model::Reissue;
use crate::model::units::System;
use crate::record::DocumentKind;

/// Takes each superseded document out of the package, and notes on its successor what changed.
pub fn settle(package: &mut Package, units: System) {
    let copies = &mut package.copies;
    let successors = successors(copies);

    let mut superseded = Vec::new();
    for (index, successor) in successors.iter().enumerate() {
        let Some(successor) = *successor else {
            continue;
        };
        let (earlier, later) = (&copies[index], &copies[successor]);
        superseded.push((earlier.test.source.file.clone(), later.test.short_place()));

        // Its report has said it already.
        let is_a_report = |&index: &usize| {
            copies[index].kind() == Some(DocumentKind::Report)
                && copies[index].identifier() == later.identifier()
        };
        if earlier.kind() == Some(DocumentKind::Certificate)
            && successors.iter().flatten().any(is_a_report)
        {
            continue;
        }

        let account = format!(
            "{} is revision {}, and was judged in place of revision {}. {}",
            later.test.short_place(),
            revision(later),
            revision(earlier),
            changes(earlier, later, units)
        );
        for exhibit in &mut copies[successor].test.exhibits {
            exhibit.revisions.push(account.clone());
        }
    }

    let mut successors = successors.into_iter();
    copies.retain(|_| successors.next().flatten().is_none());
    for (file, successor) in superseded {
        package.leave_unjudged(file, format!("superseded by {successor}"));
    }
}

/// For each copy, the index of the one that is judged in its place.
fn successors(copies: &[TestCopy]) -> Vec<Option<usize>> {
    let mut reissued = Vec::from_iter(0..copies.len());
    reissued.retain(|&index| revision(&copies[index]) > 0);

    let mut successors = Vec::new();
    for earlier in copies {
        let comes_later = |&index: &usize| supersedes(&copies[index], earlier);
        let rank = |&index: &usize| {
            (
                copies[index].kind() == earlier.kind(),
                revision(&copies[index]),
            )
        };
        successors.push(
            reissued
                .iter()
                .copied()
                .filter(comes_later)
                .max_by_key(rank),
        );
    }
    successors
}

fn reissue_of(copy: &TestCopy) -> Option<&Reissue> {
    copy.document.as_ref()?.reissue.as_ref()
}

fn revision(copy: &TestCopy) -> u32 {
    Reissue::revision_of(reissue_of(copy))
}

fn supersedes(later: &TestCopy, earlier: &TestCopy) -> bool {
    let (Some(reissue), Some(identifier)) = (reissue_of(later), earlier.identifier()) else {
        return false;
    };
    if reissue.revision <= revision(earlier) {
        return false;
    }

    // A new photo reissues a report, and leaves its certificate standing.
    let is_named = reissue.supersedes == identifier;
    if later.kind() != earlier.kind() {
        return is_named && later.identifier() != Some(identifier);
    }

    // The issue between the two may not have been sent.
    is_named || (reissue.revision > revision(earlier) + 1 && later.is_same_test(earlier))
}
