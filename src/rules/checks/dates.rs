//! Rules about when a test was made.

use jiff::ToSpan;

use crate::model::{Doubt, Field};
use crate::rules::reporter::{Check, Reporter};
use crate::rules::subject::Subject;
use crate::rules::{Level, PolicyLimit, Rule, Topic};
use crate::support::words::{self, long_date};

const CALIBRATION_MONTHS: i32 = 12;

pub(super) static CHECKS: &[Check] = &[
    Check::Test(&AMBIGUOUS_DATE, ambiguous_date),
    Check::Test(&FUTURE_DATE, future_date),
    Check::Test(&CALIBRATION_EXPIRED, calibration_expired),
    Check::Test(&TEST_TOO_OLD, test_too_old),
];

static AMBIGUOUS_DATE: Rule = Rule {
    name: "ambiguous-date",
    summary: "Day and month could be either way round",
    explanation: "The order comes from the column's own dates where one has a day over 12, else \
        from date_order. With neither, the month is taken to come first.",
    topic: Topic::Dates,
    ..Rule::WARNING
};

/// For example, 3/4/2026 on a sheet with no later day in any month.
fn ambiguous_date(subject: &Subject, report: &mut Reporter) {
    for doubt in &subject.test.doubts {
        let Doubt::DateOrder { cell, text } = doubt else {
            continue;
        };

        let example = words::quoted(text);
        let message =
            format!("Dates such as {example} were read month first, but could be day first.");
        let hint =
            "Confirm with --date-order mdy or --date-order dmy, or date_order under [input].";
        report.add(message, hint).at(Some(*cell)).shared();
        return;
    }
}

static FUTURE_DATE: Rule = Rule {
    name: "future-date",
    summary: "A date is in the future",
    explanation: "The test's date is after today, or the gauge's calibration is after the test. \
        Often the day and month are swapped. --as-of stands for today.",
    topic: Topic::Dates,
    ..Rule::WARNING
};

fn future_date(subject: &Subject, report: &mut Reporter) {
    const HINT: &str = "Check the year, and the order of day and month.";
    let today = subject.criteria.today;
    let tested = subject.test.date().unwrap_or(today);

    if tested > today {
        let message = format!("The date, {}, is in the future.", long_date(tested));
        report.add(message, HINT).on(subject.field(Field::Date));
    }

    if let Some(calibrated) = subject.test.particulars.gauge_calibrated.get()
        && calibrated > tested
    {
        let message = format!(
            "The gauge's calibration, {}, is after the test.",
            long_date(calibrated)
        );
        report
            .add(message, HINT)
            .on(subject.field(Field::GaugeCalibrated));
    }
}

static CALIBRATION_EXPIRED: Rule = Rule {
    name: "calibration-expired",
    summary: "The gauge was overdue for calibration",
    explanation: "Gauges are calibrated every 12 months. The calibration is compared with the date \
        of the test, or with today where the test has none.",
    consequence: "The pressures may be less accurate than usual.",
    topic: Topic::Dates,
    ..Rule::WARNING
};

fn calibration_expired(subject: &Subject, report: &mut Reporter) {
    let Some(calibrated) = subject.test.particulars.gauge_calibrated.get() else {
        return;
    };
    let tested = subject.test.date().unwrap_or(subject.criteria.today);
    if tested <= calibrated.saturating_add(CALIBRATION_MONTHS.months()) {
        return;
    }

    let message = format!(
        "The gauge was calibrated on {}, more than 12 months before the test.",
        long_date(calibrated)
    );
    let hint = "Have the gauge checked, and retest if it is off.";
    report
        .add(message, hint)
        .on(subject.field(Field::GaugeCalibrated));
}

static TEST_TOO_OLD: Rule = Rule {
    name: "test-too-old",
    summary: "The test is too old to design from",
    explanation: "The test is more than max_age_days old, 365 by default. --as-of stands for \
        today.",
    consequence: "The supply may have changed since then.",
    level: Level::Off,
    limit: Some(PolicyLimit::Age),
    topic: Topic::Dates,
    ..Rule::WARNING
};

fn test_too_old(subject: &Subject, report: &mut Reporter) {
    let Some(tested) = subject.test.date() else {
        return;
    };
    let age_in_days = tested.duration_until(subject.criteria.today).as_hours() / 24;
    let limit = subject.criteria.policy.max_age_days;
    if age_in_days <= i64::from(limit) {
        return;
    }

    let message = format!(
        "The test of {} is {} old; the limit is {}.",
        long_date(tested),
        words::count(age_in_days as usize, "day"),
        words::number(limit as usize)
    );
    report
        .add(message, "Make a new test.")
        .on(subject.field(Field::Date));
}
