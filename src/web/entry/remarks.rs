//! The findings of an entry, each leading to its box.

use serde::Serialize;

use crate::documents::hint_for_reader;
use crate::documents::worksheets::{FilledSheet, WorksheetColumn};
use crate::model::Field;
use crate::model::typed::TypedTest;
use crate::rules::{Assessed, Finding};
use crate::web::notices::Notice;
use crate::web::typing;

/// A blank is no fault while the form is being filled in, so blanks are listed apart.
#[derive(Default, Serialize)]
pub struct EntryRemarks {
    needed: Vec<Notice>,
    notices: Vec<Notice>,
}

impl EntryRemarks {
    pub fn of(assessed: &Assessed, test: &TypedTest, sheet: &FilledSheet) -> Self {
        let mut remarks = Self::default();
        let mut findings = Vec::from_iter(&assessed.findings);
        findings.sort_by_key(|finding| (finding.severity, finding.field));

        for finding in findings {
            let mut notice = Notice::of_finding(finding);
            if let Some((field, point, outlet)) = place_of(finding, sheet) {
                notice.place = WorksheetColumn::of(field).title();
                notice.link = Some(format!("#{}", typing::box_name(field, point, outlet)));
            }

            notice.hint = hint_for_a_typist(&finding.hint);
            if finding.is_absence && finding.is_error() && notice.link.is_some() {
                remarks.needed.push(notice);
            } else {
                remarks.notices.push(notice);
            }
        }

        if assessed.rating.is_some() {
            remarks.notices.extend(unflowed_outlets(test));
        }
        remarks
    }
}

/// An entry has no flags and no columns, so what a hint says of those is left out.
fn hint_for_a_typist(hint: &str) -> String {
    let hint = hint_for_reader(hint);
    let sentences = hint.split_inclusive(". ");
    let kept: String = sentences
        .filter(|sentence| !sentence.contains("column"))
        .collect();
    kept.replace("the cell", "the box")
}

/// The field, point and outlet of the box that a finding is about.
fn place_of(finding: &Finding, sheet: &FilledSheet) -> Option<(Field, usize, usize)> {
    let by_cell = finding.cell.and_then(|cell| sheet.origin_of(cell));
    by_cell.or(finding.field.map(|field| (field, 0, 0)))
}

/// A worksheet may list an outlet that was not opened, but here it is more likely an oversight.
fn unflowed_outlets(test: &TypedTest) -> Vec<Notice> {
    let mut notices = Vec::new();
    for (point, typed) in test.points.iter().enumerate() {
        for (outlet, values) in typed.outlets.iter().enumerate() {
            if !values.is_empty() && !values.keys().any(|field| field.is_reading()) {
                let link = format!("#{}", typing::box_name(Field::Pitot, point, outlet));
                let note = Notice::of_note("This outlet has no reading, so it is not counted.");
                notices.push(Notice {
                    place: format!("Outlet {}", outlet + 1),
                    link: Some(link),
                    ..note
                });
            }
        }
    }
    notices
}
