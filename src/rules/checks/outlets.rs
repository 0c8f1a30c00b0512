//! Doubts about how a test's outlets are described and counted.

use crate::hydraulics::Basis;
use crate::model::{Butt, Doubt, Entry, Field, HasFields, Origin, Outlet, TestPoint, id_key};
use crate::rules::Rule;
use crate::rules::outlet_count::miscounted;
use crate::rules::reporter::{Check, Reporter};
use crate::rules::subject::{FlowedOutlet, Subject};
use crate::support::words;

/// A typed coefficient this near the butt type's is that one, rounded.
const SAME_COEFFICIENT: f64 = 0.005;
/// A comment that begins with one of these says that the reading should not count.
const CANCELLING_WORDS: [&str; 5] = ["void", "cancel", "ignore", "disregard", "do not use"];
/// A device named in these words alone is a pitot held in an open stream, which changes no flow.
const OPEN_BUTT_WORDS: [&str; 11] = [
    "pitot", "tube", "blade", "gauge", "gage", "hand", "held", "handheld", "open", "butt", "none",
];

pub(super) static CHECKS: &[Check] = &[
    Check::Test(&PUMPER_ASSUMED, pumper_assumed),
    Check::Test(&COEFFICIENT_CONFLICT, coefficient_conflict),
    Check::Test(&COEFFICIENT_ASSUMED, coefficient_assumed),
    Check::Test(&SINGLE_HYDRANT_TEST, single_hydrant_test),
    Check::Test(&POSSIBLE_DOUBLE_COUNT, possible_double_count),
];

static PUMPER_ASSUMED: Rule = Rule {
    name: "pumper-assumed",
    summary: "A large outlet was taken for a pumper outlet",
    explanation: "An outlet of 3.5 in or more does not run full, and leaving the pumper factor out \
        overstates its flow by about 20%. Where pumper is blank and the coefficient is 0.90, 0.80 \
        or 0.70, the factor is applied.",
    ..Rule::WARNING
};

/// For example, a rounded 4.5 in outlet with nothing in its pumper column.
fn pumper_assumed(subject: &Subject, report: &mut Reporter) {
    for flowed in subject.flowed() {
        let outlet = flowed.outlet;
        let Basis::Orifice {
            bore,
            pumper_factor: Some(factor),
            ..
        } = flowed.computed.basis
        else {
            continue;
        };
        if outlet.pumper.is_given() || outlet.butt_type.get() == Some(Butt::Pumper) {
            continue;
        }

        let message = format!(
            "The {} outlet was taken for a pumper outlet, with a factor of {}.",
            subject.units.show(bore),
            words::factor(factor)
        );
        let hint = "Set pumper to yes to confirm it, or to no.";
        report
            .add(message, hint)
            .on(subject.outlet_field(outlet, Field::Diameter));
    }
}

static COEFFICIENT_CONFLICT: Rule = Rule {
    name: "coefficient-conflict",
    summary: "An outlet is described in two ways that disagree",
    explanation: "A typed coefficient wins over the butt type's, and a K-factor over both. The \
        butt type pumper wins over a pumper mark of no.",
    ..Rule::WARNING
};

/// For example, a rounded butt with a coefficient of 0.80.
fn coefficient_conflict(subject: &Subject, report: &mut Reporter) {
    const HINT: &str = "Correct whichever is wrong, or clear it.";

    for outlet in subject.test.outlets() {
        if outlet.is_metered() {
            continue;
        }

        if let Some(message) = overruled_coefficient(outlet) {
            report
                .add(message, HINT)
                .on(subject.outlet_field(outlet, Field::Coefficient));
        }

        let is_pumper_butt = outlet.is_orifice() && outlet.butt_type.get() == Some(Butt::Pumper);
        if is_pumper_butt && outlet.pumper.get() == Some(false) {
            let message =
                "The butt type is pumper but pumper is no. The pumper factor was applied.";
            report
                .add(message, HINT)
                .on(subject.outlet_field(outlet, Field::Pumper));
        }
    }
}

/// Says which won, where a typed coefficient is at odds with a K-factor or a butt type.
fn overruled_coefficient(outlet: &Outlet) -> Option<String> {
    let typed = outlet.coefficient.get()?;
    if !outlet.is_orifice() {
        let typed = words::factor(typed);
        return Some(format!(
            "The K-factor was used, and the coefficient {typed} was not."
        ));
    }

    // A named device has a coefficient of its own, whatever butt it is on.
    if outlet.entry(Field::Coefficient)?.origin == Origin::Settings {
        return None;
    }

    let butt = outlet.butt_type.get()?;
    let usual = butt.coefficient();
    if (typed - usual).abs() <= SAME_COEFFICIENT {
        return None;
    }
    Some(format!(
        "The coefficient {} was used, though a {} butt has {}.",
        words::factor(typed),
        butt.name(),
        words::factor(usual)
    ))
}

static COEFFICIENT_ASSUMED: Rule = Rule {
    name: "coefficient-assumed",
    summary: "A device has no coefficient, so the outlet's was used",
    explanation: "A diffuser or a nozzle has a coefficient or a K-factor of its own, which can be \
        far from that of the outlet that it is on. Where neither is given, the butt type's \
        coefficient is used. A hand-held pitot is no such device.",
    ..Rule::WARNING
};

/// For example, a diffuser on a rounded butt, with no coefficient and no K-factor.
fn coefficient_assumed(subject: &Subject, report: &mut Reporter) {
    for FlowedOutlet { outlet, .. } in subject.flowed() {
        let (Some(device), Some(butt)) = (outlet.device.text(), outlet.butt_type.get()) else {
            continue;
        };
        if !outlet.is_orifice() || outlet.coefficient.is_given() || is_only_the_butt(device, butt) {
            continue;
        }

        let message = format!(
            "The device {} has no figure of its own, so the {} butt's coefficient, {}, was used.",
            words::quoted(device),
            butt.name(),
            words::factor(butt.coefficient())
        );
        let hint = "Enter the maker's K-factor or coefficient for this device. Under [devices], it \
            is named once for every test.";
        report
            .add(message, hint)
            .on(subject.outlet_field(outlet, Field::Device));
    }
}

/// Whether a device's name says no more than the butt type does.
fn is_only_the_butt(device: &str, butt: Butt) -> bool {
    let is_plain = |word: &str| {
        let mut plain = OPEN_BUTT_WORDS.into_iter().chain(butt.name().split('-'));
        word.is_empty() || plain.any(|known| known.eq_ignore_ascii_case(word))
    };
    device.split([' ', '-']).all(is_plain)
}

static SINGLE_HYDRANT_TEST: Rule = Rule {
    name: "single-hydrant-test",
    summary: "One hydrant was both gauged and flowed",
    explanation: "That measures the hydrant and its branch, not the main. Several authorities \
        refuse it for design. It is a recognized test of the hydrant itself, so it passes where \
        the purpose is hydrant and no design input is given.",
    consequence: "The result is not for design.",
    ..Rule::WARNING
};

fn single_hydrant_test(subject: &Subject, report: &mut Reporter) {
    let Some(hydrant) = subject.test.hydrant() else {
        return;
    };

    let test = subject.test;
    let has_design_input =
        || Field::of_a_test().any(|field| field.is_design_input() && test.has(field));
    if test.is_of_one_hydrant() && !has_design_input() {
        return;
    }

    for outlet in subject.test.outlets() {
        let Some(flowed) = outlet.flow_hydrant.text() else {
            continue;
        };
        if id_key(flowed) != id_key(hydrant) {
            continue;
        }

        let message = format!(
            "Hydrant {} was both gauged and flowed, which measures the hydrant and not the main.",
            words::quoted(hydrant)
        );
        let hint = "For design, retest with the gauge on another hydrant.";
        report
            .add(message, hint)
            .on(subject.outlet_field(outlet, Field::FlowHydrant));
        return;
    }
}

static POSSIBLE_DOUBLE_COUNT: Rule = Rule {
    name: "possible-double-count",
    summary: "An outlet may be counted twice",
    explanation: "One test holds identical outlet rows, a metered flow beside pitot readings, an \
        outlet count that disagrees with its numbered columns, or readings that may be repeats or \
        cancelled and not outlets. Every row is added up as typed, and the count beside numbered \
        columns never multiplies them.",
    consequence: "The test flow may therefore be misstated.",
    ..Rule::WARNING
};

/// For example, one outlet's row pasted twice.
fn possible_double_count(subject: &Subject, report: &mut Reporter) {
    for point in &subject.test.points {
        twin_rows(subject, report, point);
        cancelled_outlets(subject, report, point);
        metered_beside_pitots(subject, report, point);
    }

    const TALLY_HINT: &str =
        "Give each outlet that flowed one reading of its own, and clear the others.";

    for doubt in &subject.test.doubts {
        match doubt {
            Doubt::Tally { cell, why } => {
                report.add(*why, TALLY_HINT).at(Some(*cell));
            }
            Doubt::RecordedTally { cell, why } => {
                let message = format!("The record says of its worksheet: \"{why}\"");
                report.add(message, TALLY_HINT).at(Some(*cell));
            }
            Doubt::StatedCount(stated) => {
                if let Some(counted) = miscounted(subject.test, stated) {
                    wrong_count(subject, report, stated, counted);
                }
            }
            Doubt::Miscount { stated, counted } => wrong_count(subject, report, stated, *counted),
            _ => {}
        }
    }
}

fn twin_rows(subject: &Subject, report: &mut Reporter, point: &TestPoint) {
    for (index, outlet) in point.outlets.iter().enumerate() {
        // Like outlets in the numbered columns of one row were typed there on purpose.
        let is_twin = |other: &&Outlet| other.row != outlet.row && other.agrees_with(outlet);
        let Some(twin) = point.outlets[..index].iter().find(is_twin) else {
            continue;
        };

        let message = format!(
            "This outlet is the same as the one on row {}, and both were counted.",
            twin.row
        );
        let hint = "Delete a row that was pasted twice. For two like outlets, use one row with \
            outlets = 2.";
        let reading = if outlet.is_metered() {
            Field::Flow
        } else {
            Field::Pitot
        };
        report
            .add(message, hint)
            .on(subject.outlet_field(outlet, reading));
    }
}

fn cancelled_outlets(subject: &Subject, report: &mut Reporter, point: &TestPoint) {
    for outlet in &point.outlets {
        let Some(comment) = outlet.comment.text() else {
            continue;
        };
        let lowercase = comment.to_lowercase();
        let begins_with = |word| lowercase.starts_with(word);
        if !CANCELLING_WORDS.into_iter().any(begins_with) {
            continue;
        }

        let comment = words::quoted(comment);
        let message = format!("This outlet was counted, though its comment says {comment}.");
        let hint = "Clear the reading of an outlet that should not count.";
        report
            .add(message, hint)
            .on(subject.outlet_field(outlet, Field::Comment));
    }
}

fn metered_beside_pitots(subject: &Subject, report: &mut Reporter, point: &TestPoint) {
    if point.outlets.iter().all(Outlet::is_metered) {
        return;
    }

    for outlet in &point.outlets {
        if outlet.is_metered()
            && let Some(flow) = outlet.flow.get()
        {
            let flow = subject.units.show(flow);
            let message =
                format!("A metered flow of {flow} was added to the flows from pitot readings.");
            let hint = "If it is their total, move it to a total_flow column.";
            report
                .add(message, hint)
                .on(subject.outlet_field(outlet, Field::Flow));
        }
    }
}

fn wrong_count(subject: &Subject, report: &mut Reporter, count: &Entry, counted: u32) {
    let message = format!(
        "The outlet count is {}, but the readings are of {}. Only those were counted.",
        count.value.quote(subject.units),
        words::count(counted as usize, "outlet")
    );
    let hint = "Correct the count, or enter a reading for each outlet.";
    report.add(message, hint).about(count);
}
