//! Results that a worksheet or a report states, and that the readings do not give.

use crate::hydraulics::{Comparison, Slip};
use crate::model::{Allowance, StatedFigure};
use crate::rules::reporter::{Check, Reporter};
use crate::rules::subject::Subject;
use crate::rules::{Level, Rule, Topic, wording};
use crate::support::words;

pub(super) static CHECKS: &[Check] =
    &[Check::Test(&CLAIMED_FIGURE_DIFFERS, claimed_figure_differs)];

static CLAIMED_FIGURE_DIFFERS: Rule = Rule {
    name: "claimed-figure-differs",
    summary: "A stated result differs from the recomputed one",
    explanation: "A stated flow is reported if it is off by over 2%, unless it is the recomputed \
        flow rounded to 10, 50 or 100 gpm. Any difference is reported if it raises the class, or \
        changes whether the needed fire flow is met. A wrong stated class is reported too. \
        Where a known slip gives the stated figure, \
        the finding names it. The recomputed figure is always the one used.",
    consequence: "This report uses the recomputed figure.",
    level_in_review: Level::Error,
    topic: Topic::Figures,
    ..Rule::WARNING
};

/// For example, a stated test flow of 1,359 gpm where the pumper factor makes it 1,128.
fn claimed_figure_differs(subject: &Subject, report: &mut Reporter) {
    let units = subject.units;

    for comparison in subject.comparisons {
        if !comparison.differs() {
            continue;
        }

        if let Some(Slip::Lacking(allowance)) = comparison.slip {
            lacking_allowance(subject, comparison, allowance, report);
            continue;
        }

        let mut message = format!(
            "The {} is given as {}, but the readings give {}: the claim {}.",
            wording::stated_figure(comparison, units),
            comparison.claimed.show(units),
            comparison.recomputed.show(units),
            wording::remark(comparison)
        );
        if let Some(slip) = comparison.slip {
            message += &format!(" It is what you get with {}.", wording::slip(slip));
        }

        let hint = match comparison.figure {
            StatedFigure::Class => {
                "Correct the stated class. If it is the color that the cap has now, change it only \
                 once the cap is repainted."
            }
            _ => "Correct the stated figure, or the readings that it comes from.",
        };
        report.add(message, hint).at(comparison.cell);
    }
}

/// The readings and the arithmetic are sound, so the finding must not send anyone to look at them.
fn lacking_allowance(
    subject: &Subject,
    comparison: &Comparison,
    allowance: Allowance,
    report: &mut Reporter,
) {
    let units = subject.units;
    let name = wording::allowance(allowance);
    let policy = words::list(wording::design_policy(subject.criteria.design, units), 2);

    let message = format!(
        "The {}, {}, lacks the {name} that the policy asks for. With the policy's {policy}, it is \
         {}.",
        wording::stated_figure(comparison, units),
        comparison.claimed.show(units),
        comparison.recomputed.show(units)
    );
    let hint =
        format!("Apply that {name}, and make the report again. The readings need no change.");
    report.add(message, hint);
}
