//! What each document says.
//!
//! A view holds the variables that a template gets, with every figure already worked out and
//! worded. Users' own templates read them, so the names of a view's members must not change. The
//! press turns a view and a template into pages.

mod building;
mod class;
mod comparison;
mod contents;
mod design;
mod disclosures;
pub mod drawings;
mod figures;
mod findings;
pub mod graph;
mod letter;
mod of_test;
mod outlets;
mod overprint;
mod palette;
mod particulars;
mod points;
mod press;
mod report_view;
mod results;
pub mod starter;
mod summary;
#[cfg(test)]
mod tests;
mod working;
pub mod worksheets;

pub use building::FIRE_FLOW_BASIS;
pub use comparison::ComparisonView;
pub use contents::{ContentsEntry, ContentsPart, contents};
pub use design::DesignView;
pub use disclosures::{departures, filled_values};
pub use findings::hint_for_reader;
pub use letter::{Sender, letter};
pub use of_test::TestDocuments;
pub use outlets::OutletView;
pub use points::PointView;
pub use press::{Composed, Press};
pub use report_view::{Photo, ReportSubject};
pub use results::{ResultView, in_a_line};
pub use summary::{FieldList, summary, view as summary_view};
pub use working::formulas;
