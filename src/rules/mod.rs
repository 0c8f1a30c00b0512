//! The rules, their words, and the assessment that they add up to. The rules themselves are in
//! `checks`, each beside the function that applies it.

mod assess;
mod assessed;
mod checks;
mod criteria;
mod finding;
mod look_alike;
mod outlet_count;
mod reporter;
mod rule;
mod subject;
#[cfg(test)]
mod tests;
mod whole_sheet;
pub mod wording;

pub use assess::{assess_all, assess_unless, findings_of_exhibit, of_program};
pub use assessed::{Assessed, AssessedPoint, Rated, Status, Tally};
pub use checks::{
    DUPLICATE_TEST, ID_IN_SEVERAL_PLACES, LATEST_VISIT_FAILED, LOOK_ALIKE_IDS, MISSING_FIELD,
    NOT_IN_DEGREES, NOT_IN_INVENTORY, missing_glyphs, named, registry,
};
pub use criteria::{Criteria, Policy};
pub use finding::{FileFinding, Finding, Severity};
pub use outlet_count::miscounted;
pub use rule::{Level, Mode, PolicyLimit, Rule, Scope, Topic};
pub use subject::first_cell;
pub use whole_sheet::shared_findings;
