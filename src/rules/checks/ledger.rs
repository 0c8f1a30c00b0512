//! Figures that the reader could not account for, or used without being sure of them.

use crate::model::address::Address;
use crate::model::{Doubt, Entry, Field, HasFields, Origin, Shape, StatedFigure, Value};
use crate::rules::reporter::{Check, Reporter};
use crate::rules::subject::{Subject, first_cell};
use crate::rules::wording::SETTLE_BY_HAND;
use crate::rules::{Level, Rule, Topic};
use crate::support::words;

pub(super) static CHECKS: &[Check] = &[
    Check::Gate(&UNREAD_FIGURE, unread_figure),
    Check::Test(&READ_FROM_PAGE, read_from_page),
    Check::Test(&TYPED_BY_REVIEWER, typed_by_reviewer),
    Check::Test(&LABEL_ASSUMED, label_assumed),
    Check::Test(&HIDDEN_READING, hidden_reading),
    Check::Test(&ID_IS_DATE, id_is_date),
];

static UNREAD_FIGURE: Rule = Rule {
    name: "unread-figure",
    summary: "A figure among a test's readings was not used",
    explanation: "Nothing explains the figure, or it stands on a row that may belong to the test \
        above, so the result may lack a reading. Where a form labels it as a reading but does not \
        show how it belongs, the test is unusable, whatever this rule's setting.",
    consequence: "The result may lack a reading.",
    ..Rule::WARNING
};

/// For example, a flow on a row of its own, under a test and with no test id.
fn unread_figure(subject: &Subject, report: &mut Reporter) {
    for doubt in &subject.test.doubts {
        match doubt {
            Doubt::UnplacedReading { cell, text, label } => {
                let message = format!(
                    "The reading {} under the label {} may belong to this test, but the form does \
                     not show how.",
                    words::quoted(text),
                    words::quoted(label)
                );
                let hint = unread_hint(Shape::Form, *cell);
                report.add(message, hint).at(Some(*cell)).blocking();
            }
            _ if report.is_off() => {}
            Doubt::UnreadFigure { cell, text } => {
                let message = format!(
                    "The figure {} stands among the readings, but was not used.",
                    words::quoted(text)
                );
                let hint = unread_hint(subject.test.source.shape, *cell);
                report.add(message, hint).at(Some(*cell));
            }
            Doubt::StrayRow(cell) => {
                let message = format!(
                    "Row {} has a reading but no pressures. It may belong to this test, and was \
                     not counted in it.",
                    cell.row
                );
                let hint = "If it flowed at the same time as this test's outlets, give both rows \
                    one test id. If it flowed at another time, give it its own residual, and \
                    either a number in a point column or its own static and test id.";
                report.add(message, hint).at(Some(*cell));
            }
            _ => {}
        }
    }
}

fn unread_hint(shape: Shape, cell: Address) -> String {
    match shape {
        _ if cell.page().is_some() => SETTLE_BY_HAND.into(),
        Shape::Table => {
            "Give its column a header that says what it holds, or clear the cell.".into()
        }
        Shape::Form => format!("Label it plainly, or clear it. {}", cell_flags(cell)),
        _ => "In the worksheet, give it a header or a label, or clear the cell.".into(),
    }
}

/// A sentence of its own, so that a page can leave it out.
fn cell_flags(cell: Address) -> String {
    format!("Or say what the cell holds with --cell {cell}=FIELD, or give --cell {cell}=ignore.")
}

static READ_FROM_PAGE: Rule = Rule {
    name: "read-from-page",
    summary: "The readings were taken from a printed page",
    explanation: "The PDF was made by another program, so its figures were found by their labels \
        on the page. A scan's figures count only where its own flow at 20 psi confirms them. A \
        review letter shows each figure as it is printed.",
    topic: Topic::Readings,
    ..Rule::WARNING
};

/// For example, a test in a utility's letter.
fn read_from_page(subject: &Subject, report: &mut Reporter) {
    let test = subject.test;
    for doubt in &test.doubts {
        let &Doubt::ReadFromPage { page, is_scanned } = doubt else {
            continue;
        };

        let is_confirmed = test.has_doubt(|doubt| matches!(doubt, Doubt::Confirmed { .. }));
        let mut message = String::from(if is_confirmed {
            "The readings were taken from the printed page, and the reviewer has compared them \
             with it."
        } else if is_scanned {
            "The readings were recognized in a scan. Its stated result confirms the pressures and \
             the flow, but not the hydrant, the date or anything else."
        } else {
            "The readings were taken from the printed page of another program's PDF."
        });
        if test.has_doubt(|doubt| matches!(doubt, Doubt::FlowAsStated)) {
            message += " No bore or no coefficient was found there, so the test flow is taken as \
                stated and only the projection is checked.";
        }

        let hint = if is_confirmed {
            ""
        } else {
            "Compare the figures with the page."
        };
        let place = Address::on_page(page, 0, 0);
        report.add(message, hint).at(Some(place));
    }
}

static TYPED_BY_REVIEWER: Rule = Rule {
    name: "typed-by-reviewer",
    summary: "The reviewer typed values from the page",
    explanation: "In the browser, a reviewer can correct what was read from a PDF, or type in a \
        test that could not be read. The letter names each such value.",
    level_in_review: Level::Warning,
    topic: Topic::Readings,
    ..Rule::REVIEW_ERROR
};

/// For example, the readings of a handwritten form.
fn typed_by_reviewer(subject: &Subject, report: &mut Reporter) {
    const HINT: &str = "Check that against your report.";
    let test = subject.test;
    let in_words = |entry: &Entry| {
        format!(
            "the {} ({})",
            entry.field.label(),
            entry.value.quote(subject.criteria.units)
        )
    };

    for doubt in &test.doubts {
        let Doubt::Confirmed { taken_out } = doubt else {
            continue;
        };

        let typed = test.entries_where(|located| located.entry.origin == Origin::Typed);
        if !typed.is_empty() {
            let typed = words::list(
                typed.iter().map(|located| in_words(&located.entry)),
                usize::MAX,
            );
            report.add(format!("The reviewer typed {typed} from the page."), HINT);
        }
        if !taken_out.is_empty() {
            let taken_out = words::list(taken_out.iter().map(in_words), usize::MAX);
            report.add(
                format!("The reviewer took out {taken_out} as misread."),
                HINT,
            );
        }
    }
}

static LABEL_ASSUMED: Rule = Rule {
    name: "label-assumed",
    summary: "A form's label was only partly understood",
    explanation: "Its value was taken for the likeliest field. A reading needs no warning where \
        the form's own flow at 20 psi or at its target agrees with the recomputed one, since that \
        confirms it.",
    ..Rule::WARNING
};

/// For example, a label "Static at the school".
fn label_assumed(subject: &Subject, report: &mut Reporter) {
    for doubt in &subject.test.doubts {
        let Doubt::AssumedLabel { cell, label, field } = doubt else {
            continue;
        };
        if shows_in_projection(*field) && has_confirming_result(subject) {
            continue;
        }

        let value = if label.is_empty() {
            "A figure in a sentence".into()
        } else {
            format!("The value labeled {}", words::quoted(label))
        };
        let message = format!("{value} was taken for the {}.", field.label());
        let hint = match cell.page() {
            Some(_) => "Check against the page that it is.".into(),
            None => format!(
                "Check that it is, and reword the label. Or confirm with --cell {cell}={}, or give \
                 --cell {cell}=ignore.",
                field.name()
            ),
        };
        report.add(message, hint).at(Some(*cell));
    }
}

/// Whether a wrong value here would put a stated projection at odds with ours.
fn shows_in_projection(field: Field) -> bool {
    field.feeds_the_flow() || matches!(field, Field::FlowAt20 | Field::FlowAtTarget)
}

/// Whether the worksheet itself states a projection that agrees with ours. A report's results
/// confirm nothing, since they were computed from the very reading that is in doubt.
fn has_confirming_result(subject: &Subject) -> bool {
    let stated = [
        subject.test.entry(Field::FlowAt20),
        subject.test.entry(Field::FlowAtTarget),
        subject.rated_point.entry(Field::FlowAt20),
    ];
    let is_stated = |value: &Value| stated.iter().flatten().any(|entry| entry.value == *value);

    for comparison in subject.comparisons {
        let is_projection = matches!(
            comparison.figure,
            StatedFigure::FlowAt20 | StatedFigure::FlowAtTarget
        );
        // Any readings give 0 where the static is not above the target.
        let is_telling = comparison.flows().is_some_and(|(_, ours)| ours.0 > 0.0);

        if is_projection && is_telling && !comparison.differs() && is_stated(&comparison.claimed) {
            return true;
        }
    }
    false
}

static HIDDEN_READING: Rule = Rule {
    name: "hidden-reading",
    summary: "A reading is hidden or struck through",
    explanation: "It was used like any other, though whoever hid it or struck it out may have \
        meant to withdraw it.",
    ..Rule::WARNING
};

fn hidden_reading(subject: &Subject, report: &mut Reporter) {
    for doubt in &subject.test.doubts {
        let (cell, message, hint) = match doubt {
            Doubt::Hidden(cell) => (
                cell,
                "A reading in a hidden row or column was used.",
                "Unhide it if it counts, and delete it if it does not.",
            ),
            Doubt::StruckThrough(cell) => (
                cell,
                "A reading that is struck through was used.",
                "Remove the line if it counts, and delete it if it does not.",
            ),
            _ => continue,
        };
        report.add(message, hint).at(Some(*cell));
    }
}

static ID_IS_DATE: Rule = Rule {
    name: "id-is-date",
    summary: "Excel holds an id as a date",
    explanation: "Excel turns an entry such as 3-12 into a date and forgets what was typed, so the \
        id that was read may not be the real one.",
    ..Rule::WARNING
};

fn id_is_date(subject: &Subject, report: &mut Reporter) {
    for doubt in &subject.test.doubts {
        let Doubt::IdIsDate(field) = *doubt else {
            continue;
        };

        let message = format!(
            "Excel holds the {} as a date, so it may not be what was typed.",
            field.label()
        );
        let hint = "Format the cell as Text, and type the id again.";
        report
            .add(message, hint)
            .at(first_cell(subject.test, field));
    }
}
