//! What shows only when a program's tests are put together. The summary finds these itself.

use crate::model::{Doubt, Field, Replaced};
use crate::rules::reporter::{Check, Reporter};
use crate::rules::subject::Subject;
use crate::rules::{Rule, Scope};

pub(super) static CHECKS: &[Check] = &[
    Check::Test(&UNSETTLED_CORRECTION, unsettled_correction),
    Check::Program(&LOOK_ALIKE_IDS),
    Check::Program(&ID_IN_SEVERAL_PLACES),
    Check::Program(&LATEST_VISIT_FAILED),
    Check::Program(&NOT_IN_INVENTORY),
    Check::Program(&NOT_IN_DEGREES),
];

const OF_A_SUMMARY: Rule = Rule {
    scope: Scope::Summary,
    ..Rule::WARNING
};

static UNSETTLED_CORRECTION: Rule = Rule {
    name: "unsettled-correction",
    summary: "A correction could not simply replace its test",
    explanation: "The original was not read, or has been changed since the crew was sent it, or \
        two workbooks correct it in different ways. Each version then counts as a test of its own.",
    ..Rule::WARNING
};

fn unsettled_correction(subject: &Subject, report: &mut Reporter) {
    for doubt in &subject.test.doubts {
        let (why, hint) = match doubt {
            Doubt::NothingToReplace => (
                "which was not read or has been changed since",
                "Give that worksheet too. If it was corrected there, delete these rows.",
            ),
            Doubt::RivalCorrection => (
                "which another workbook corrects in another way",
                "Leave out the workbook that is out of date.",
            ),
            _ => continue,
        };

        if let Some(Replaced { place, .. }) = Replaced::by(subject.test) {
            let message = format!("This corrects {place}, {why}. It counts as a test of its own.");
            report.add(message, hint).on(subject.field(Field::Replaces));
        }
    }
}

pub static LOOK_ALIKE_IDS: Rule = Rule {
    name: "look-alike-ids",
    summary: "Ids that look alike were counted apart",
    explanation: "They differ only in spaces, punctuation, leading zeros or a missing prefix. If \
        they are one hydrant, it is counted twice and its decline is missed.",
    ..OF_A_SUMMARY
};

pub static ID_IN_SEVERAL_PLACES: Rule = Rule {
    name: "id-in-several-places",
    summary: "One id is used in several places",
    explanation: "Its rows are more than 500 ft apart, so each place counts as a hydrant. Either \
        the id is used twice, or a position is wrong.",
    ..OF_A_SUMMARY
};

pub static LATEST_VISIT_FAILED: Rule = Rule {
    name: "latest-visit-failed",
    summary: "A hydrant's latest visit gave no result",
    explanation: "Its class comes from an earlier test, and may no longer hold.",
    ..OF_A_SUMMARY
};

pub static NOT_IN_INVENTORY: Rule = Rule {
    name: "not-in-inventory",
    summary: "A tested hydrant is not in the inventory",
    explanation: "Its id may be mistyped, or the inventory may be out of date. It is still \
        counted.",
    ..OF_A_SUMMARY
};

pub static NOT_IN_DEGREES: Rule = Rule {
    name: "not-in-degrees",
    summary: "Coordinates are not in degrees",
    explanation: "State plane and UTM coordinates cannot be placed without knowing their system, \
        so they are not used. Export the layer as WGS 84.",
    ..OF_A_SUMMARY
};
