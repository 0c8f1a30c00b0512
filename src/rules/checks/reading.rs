//! Doubts about how a worksheet was read, or about how its text will print.

use crate::model::address::Address;
use crate::model::units::System;
use crate::model::{Doubt, Field, FieldKind, LocatedEntry};
use crate::rules::reporter::{Check, Reporter};
use crate::rules::subject::{Subject, first_cell};
use crate::rules::{Criteria, Finding, Level, Rule};
use crate::support::{names, words};

pub(super) static CHECKS: &[Check] = &[
    Check::Test(&DUPLICATE_TEST, duplicate_test),
    Check::Test(&UNIT_ASSUMED, unit_assumed),
    Check::Test(&IGNORED_COLUMN, ignored_column),
    Check::Test(&MISALIGNED_ROW, misaligned_row),
    Check::Test(&UNUSABLE_MAP, unusable_map),
    Check::Test(&UNUSABLE_PHOTO, unusable_photo),
    Check::Test(&MISSING_GLYPH, missing_glyph),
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

static UNUSABLE_MAP: Rule = Rule {
    name: "unusable-map",
    summary: "The map cannot be shown",
    explanation: "A map is a PNG or JPEG in the worksheet's folder or below it, of at most 10 MB \
        and 25 million pixels. The report is written without one that is not.",
    ..Rule::WARNING
};

fn unusable_map(subject: &Subject, report: &mut Reporter) {
    let Some(name) = subject.test.particulars.map.text() else {
        return;
    };

    for doubt in &subject.test.doubts {
        let Doubt::Map(problem) = doubt else { continue };

        let message = format!(
            "The map {} {problem}.",
            words::quoted(names::file_name(name))
        );
        let hint = "Name a PNG or JPEG in the worksheet's folder or below it, or clear the cell.";
        report.add(message, hint).on(subject.field(Field::Map));
    }
}

static UNUSABLE_PHOTO: Rule = Rule {
    name: "unusable-photo",
    summary: "A photo cannot be shown",
    explanation: "The same holds as for a map, and a report shows at most 20 photos.",
    ..Rule::WARNING
};

fn unusable_photo(subject: &Subject, report: &mut Reporter) {
    for doubt in &subject.test.doubts {
        let Doubt::Photo { name, problem } = doubt else {
            continue;
        };

        let message = format!(
            "The photo {} {problem}.",
            words::quoted(names::file_name(name))
        );
        let hint =
            "Name a PNG or JPEG in the worksheet's folder or below it, or take the name out.";
        report.add(message, hint).on(subject.field(Field::Photos));
    }
}

static MISSING_GLYPH: Rule = Rule {
    name: "missing-glyph",
    summary: "A character cannot be printed",
    explanation: "The built-in font covers Latin, Greek and Cyrillic. Any other character prints \
        as a box unless a font under `fonts` in [report] has it. Control characters, and \
        right-to-left and Indic scripts, cannot be printed with any font.",
    level_in_review: Level::Off,
    ..Rule::WARNING
};

/// For example, notes in Chinese with only the built-in font.
fn missing_glyph(subject: &Subject, report: &mut Reporter) {
    let test = subject.test;
    let fonts = &subject.criteria.fonts;
    let has_missing = |text: &str| !fonts.missing(text).is_empty();
    if !test.has_recorded(|recorded| recorded.text().is_some_and(has_missing)) {
        return;
    }

    for LocatedEntry { entry, .. } in
        test.entries_where(|found| found.entry.value.text().is_some_and(has_missing))
    {
        let holder = format!("The {}", entry.field.label());
        let missing = fonts.missing(entry.value.text().unwrap_or_default());
        report_glyphs(report, &holder, &missing).about(&entry);
    }
}

/// The finding for text that belongs to no test, such as a template's or the company's name.
pub fn missing_glyphs(holder: &str, missing: &[char], criteria: &Criteria) -> Option<Finding> {
    // A review leaves the rule off for what was submitted, but its own letter still has to print.
    let set_level = criteria.policy.levels.get(&MISSING_GLYPH);
    let level = set_level.copied().unwrap_or(MISSING_GLYPH.level);
    if missing.is_empty() || level == Level::Off {
        return None;
    }

    let mut findings = Vec::new();
    report_glyphs(
        &mut Reporter::new(&MISSING_GLYPH, level, &mut findings),
        holder,
        missing,
    );
    findings.pop()
}

fn report_glyphs<'a>(report: &'a mut Reporter, holder: &str, missing: &[char]) -> &'a mut Finding {
    let codes = missing
        .iter()
        .map(|letter| format!("U+{:04X}", u32::from(*letter)));
    let message = format!(
        "{holder} has {} that the fonts cannot print: {}.",
        words::count(missing.len(), "character"),
        words::list(codes, 5)
    );
    report.add(
        message,
        "Retype it, or add a font that has it to `fonts` under [report].",
    )
}
