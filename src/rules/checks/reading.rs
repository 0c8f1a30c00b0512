//! Doubts about how a worksheet was read.

use crate::model::address::Address;
use crate::model::units::System;
use crate::model::{Doubt, Field, FieldKind};
use crate::rules::Rule;
use crate::rules::reporter::{Check, Reporter};
use crate::rules::subject::{Subject, first_cell};
use crate::support::words;

pub(super) static CHECKS: &[Check] = &[
    Check::Test(&DUPLICATE_TEST, duplicate_test),
    Check::Test(&UNIT_ASSUMED, unit_assumed),
    Check::Test(&IGNORED_COLUMN, ignored_column),
    Check::Test(&MISALIGNED_ROW, misaligned_row),
];

pub static DUPLICATE_TEST: Rule = Rule {
    name: "duplicate-test",
    summary: "Two tests look the same",
    explanation: "They are at the same hydrant on the same day, or have the same place and \
        pressures. They stay separate tests, because adding their flows would overstate the \
        supply. In a summary, the weaker of a hydrant's tests on its latest day counts.",
    ..Rule::WARNING
};

/// For example, two rows for hydrant H-1 on May 14, with no test ids.
fn duplicate_test(subject: &Subject, report: &mut Reporter) {
    for doubt in &subject.test.doubts {
        let Doubt::LookAlike(other) = doubt else {
            continue;
        };

        let message =
            format!("This looks like the same test as {other}. Their flows were not added up.");
        let hint =
            "If they are outlets of one test, give them one test id. If one is a copy, delete it.";
        report.add(message, hint).on(subject.field(Field::Hydrant));
    }
}

static UNIT_ASSUMED: Rule = Rule {
    name: "unit-assumed",
    summary: "A figure has no unit where it needs one",
    explanation: "The sheet names pressures or flows in one system, while figures with no unit are \
        read in the other. A metric K-factor needs its unit too, since makers give it per root of \
        kPa or of bar.",
    ..Rule::WARNING
};

/// For example, a column "Pitot" beside a column "Static (kPa)".
fn unit_assumed(subject: &Subject, report: &mut Reporter) {
    let mut fields = Vec::new();
    for doubt in &subject.test.doubts {
        match *doubt {
            Doubt::BareUnit(field) => fields.push(field),
            Doubt::AssumedUnit { field, units, cell } => report_unit(report, field, units, cell),
            _ => {}
        }
    }
    fields.sort_unstable();
    fields.dedup();

    for field in fields {
        let cell = first_cell(subject.test, field);
        report_unit(report, field, subject.criteria.input_units, cell);
    }
}

fn report_unit(report: &mut Reporter, field: Field, units: System, cell: Option<Address>) {
    let Some(unit) = field.kind().unit(units) else {
        return;
    };

    let why = match field {
        Field::KFactor => "",
        _ => ", though the sheet uses the other system too",
    };
    let message = format!(
        "The {} names no unit and was read in {unit}{why}.",
        field.label()
    );
    let hint = format!(
        "Put the unit in its header, or give --units, or --column \"HEADER={}:UNIT\".",
        field.name()
    );
    let finding = report.add(message, hint).at(cell);

    // One elevation with no unit beside another that has one is that row's fault alone.
    if field.kind() != FieldKind::Length {
        finding.shared();
    }
}

static IGNORED_COLUMN: Rule = Rule {
    name: "ignored-column",
    summary: "A column that may hold readings was ignored",
    explanation: "It holds figures or butt types. Its header speaks of a reading, a count or a \
        numbered outlet but is not understood in full, or is blank beside a reading.",
    consequence: "The result may lack a reading.",
    ..Rule::WARNING
};

/// For example, a column "Pitot west".
fn ignored_column(subject: &Subject, report: &mut Reporter) {
    for doubt in &subject.test.doubts {
        let Doubt::IgnoredColumn { cell, header } = doubt else {
            continue;
        };

        let finding = if header.is_empty() {
            let message =
                "A column with no header holds figures beside the readings, and was not read.";
            report.add(message, "Give it a header, such as Pitot 2.")
        } else {
            let message = format!(
                "{} may hold readings, but it was not read.",
                words::quoted(header)
            );
            let hint = format!(
                "Say what it holds with --column \"{header}=FIELD\", or confirm with --column \
                 \"{header}=ignore\"."
            );
            report.add(message, hint)
        };
        finding.at(Some(*cell)).shared();
    }
}

static MISALIGNED_ROW: Rule = Rule {
    name: "misaligned-row",
    summary: "A row has one separator too many",
    explanation: "In a CSV file, an unquoted 1,250 splits in two and pushes each later value into \
        the next column. Where that leaves a value past the last header, the test is unusable \
        instead.",
    ..Rule::WARNING
};

fn misaligned_row(subject: &Subject, report: &mut Reporter) {
    for doubt in &subject.test.doubts {
        let Doubt::ExtraSeparator(row) = doubt else {
            continue;
        };

        let message = format!(
            "Row {row} has more separators than the header, so its values may be out of place."
        );
        let hint = "Put quotes around any value with a comma in it, or delete the extra separator.";
        report.add(message, hint);
    }
}
