//! What cannot be put on a page: a picture, or a character.

use crate::model::{Doubt, Field, LocatedEntry};
use crate::rules::reporter::{Check, Reporter};
use crate::rules::subject::Subject;
use crate::rules::{Criteria, Finding, Level, Rule};
use crate::support::{names, words};

pub(super) static CHECKS: &[Check] = &[
    Check::Test(&UNUSABLE_MAP, unusable_map),
    Check::Test(&UNUSABLE_PHOTO, unusable_photo),
    Check::Test(&MISSING_GLYPH, missing_glyph),
];

static UNUSABLE_MAP: Rule = Rule {
    name: "unusable-map",
    summary: "The map cannot be shown",
    explanation: "A map is a PNG or JPEG in the worksheet's folder or below it, of at most 10 MB \
        and 25 million pixels. If it is not, the report is written without it.",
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

    let unprintable = test.entries_where(|found| found.entry.value.text().is_some_and(has_missing));
    for LocatedEntry { entry, .. } in unprintable {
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
    let hint = "Retype it, or add a font that has it to `fonts` under [report].";
    report.add(message, hint)
}
