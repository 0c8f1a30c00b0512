//! Every rule. Each file here holds a few of them: a `static` with the rule's words and levels, the
//! function that applies it, and a line in the file's `CHECKS` that joins the two.

mod claims;
mod completeness;
mod dates;
mod design;
mod implausible;
mod ledger;
mod outlets;
mod points;
mod pressures;
mod printing;
mod program;
mod reading;
mod signatures;
mod submission;
mod unusable;
mod unusual;

pub use completeness::MISSING_FIELD;
pub(super) use implausible::IMPLAUSIBLE_READING;
pub use printing::missing_glyphs;
pub use program::{
    ID_IN_SEVERAL_PLACES, LATEST_VISIT_FAILED, LOOK_ALIKE_IDS, NOT_IN_DEGREES, NOT_IN_INVENTORY,
};
pub use reading::DUPLICATE_TEST;
pub(super) use unusual::UNUSUAL_VALUE;

use super::Rule;
use super::reporter::Check;

/// In the order in which they run and are listed.
static FILES: &[&[Check]] = &[
    unusable::CHECKS,
    implausible::CHECKS,
    completeness::CHECKS,
    pressures::CHECKS,
    points::CHECKS,
    outlets::CHECKS,
    unusual::CHECKS,
    claims::CHECKS,
    ledger::CHECKS,
    reading::CHECKS,
    printing::CHECKS,
    dates::CHECKS,
    design::CHECKS,
    program::CHECKS,
    signatures::CHECKS,
    submission::CHECKS,
];

pub(super) fn all() -> impl Iterator<Item = &'static Check> {
    FILES.iter().copied().flatten()
}

pub fn registry() -> impl Iterator<Item = &'static Rule> {
    all().map(Check::rule)
}

/// The rule that a person, a settings file or a record names.
pub fn named(name: &str) -> Option<&'static Rule> {
    registry().find(|rule| rule.name == name)
}
