//! Words that show a figure to be no reading of the test's.

use super::words::{LabelWords, is_listed};
use crate::read::ledger::Reason;

const OF_A_MODEL: &str = "model modeled modelled simulated simulation epanet watercad infowater";
const OF_THE_PAST: &str = "previous previously prev prior last earlier history historic historical \
    old baseline original past";
const OF_A_REQUIREMENT: &str = "needed requirement requirements minimum maximum max demand demands \
    must asks criteria criterion limit limits allowable allowed design threshold goal acceptable \
    acceptance standard";
const OF_INSTRUCTIONS: &str =
    "instructions instruction procedure directions formula formulas equation";
const OF_WORKING: &str = "drop difference diff loss change ratio percent sqrt root squared \
    exponent constant delta variance deviation error correction uncorrected margin surplus";

/// A label with one of these is about something that a flow test only stands next to.
const OTHER_SUBJECTS: &str = "chlorine turbidity temperature pump well wells tank tower reservoir \
    booster plant station scada prv suction daily volume consumed lost distance spacing \
    valve make manufacturer brand year range accuracy scale phone fax permit order account page \
    area revision drain backflow cost fee";

pub fn reason(words: &LabelWords) -> Option<Reason> {
    let reason = if is_an_example(words) {
        Reason::Example
    } else if is_of_a_model(words) {
        Reason::Model
    } else if is_of_another_test(words) {
        Reason::OtherTest
    } else if is_a_requirement(words) {
        Reason::Requirement
    } else if words.has_any("curve graph plot plotting") {
        Reason::CurveTable
    } else if is_a_legend(words) {
        Reason::Legend
    } else if words.has_any(OF_INSTRUCTIONS) {
        Reason::Instructions
    } else if is_working(words) {
        Reason::Working
    } else if is_another_projection(words) {
        Reason::Projection
    } else {
        return None;
    };
    Some(reason)
}

fn is_an_example(words: &LabelWords) -> bool {
    // A sample may be of water, too.
    let is_sample = words.has_any("sample")
        && words.has_only("sample only entry data form test values calculation");
    let says_so = words.has_any("example examples illustration specimen worked");
    is_sample || (says_so && !is_a_name(words.text)) || words.has_pair("e", "g")
}

/// "45 Example Street" and "Example Engineer" head no example.
fn is_a_name(text: &str) -> bool {
    const OF_AN_EXAMPLE: &str = "only form test entry calculation data values row sheet readings \
        problem result results column hydrant flow report";

    let Some((_, after)) = text.split_once("Example ") else {
        return false;
    };
    let next = after.split([' ', ',', ':']).next().unwrap_or_default();
    next.len() > 2
        && next.starts_with(char::is_uppercase)
        && !is_listed(OF_AN_EXAMPLE, &next.to_lowercase())
}

fn is_of_a_model(words: &LabelWords) -> bool {
    // A "predicted flow at 20 psi" is the form's own projection.
    let is_at_a_residual = words.is_at_20 || words.has_pair("at", "desired residual");
    words.has_typed(OF_A_MODEL) || (words.has_typed("predicted") && !is_at_a_residual)
}

fn is_of_another_test(words: &LabelWords) -> bool {
    // "The old chapel" is a place.
    let is_a_name =
        words.has_unknown && words.has_typed("old") && !words.has_any("test flow static residual");
    words.has_typed(OF_THE_PAST)
        && !is_a_name
        && !words.has_pair("prior", "to")
        && !words.has_any("calibrated")
}

fn is_a_requirement(words: &LabelWords) -> bool {
    // "Available flow at the minimum residual of 20 psi" is a result.
    let is_a_result =
        words.has_any("available calculated rated") && !words.has_any("needed demand design");

    // A static is read while the town draws its "normal demand".
    let is_a_condition =
        words.has_pair("normal ordinary domestic", "demand") && words.has_any("static");
    (words.has_any(OF_A_REQUIREMENT) || words.has_pair("code", "fire flow"))
        && !is_a_result
        && !is_a_condition
}

fn is_a_legend(words: &LabelWords) -> bool {
    let is_for_reference = words.has_typed("reference table coefficients")
        && words.has_only("id table coefficient outlet type only quick")
        && !words.has_any("field result results");
    is_for_reference || words.has_any("legend key lookup guide typical chart")
}

/// A line of results may go on to a blank for a second pressure: "gpm, or at".
fn is_another_projection(words: &LabelWords) -> bool {
    let ends_open = words.has_pair("or", "at") && words.has_at_most("or at");
    (words.is_at_other_pressure && words.has_any("at")) || ends_open
}

fn is_working(words: &LabelWords) -> bool {
    let is_pumper_factor = words.has_pair("pumper steamer", "coefficient")
        || (words.has_any("pumper steamer large") && words.has_any("factor factors multiplier"));
    if words.has_any("coefficient") && words.has_typed("before without excluding") {
        return false;
    }

    let is_corrected_flow = words.has_any("flow") && words.has_any("with after including");
    is_pumper_factor || (words.has_any(OF_WORKING) && !is_corrected_flow)
}

pub fn is_other_subject(words: &LabelWords) -> bool {
    let is_equipments_id =
        words.has_pair("gauge tube meter kit", "number id") && !words.has_any("hydrant");

    // A hydrant's id is painted on its barrel, and air is bled from it before the static is read.
    let is_of_the_barrel = words.has_any("barrel") && !words.has_any("number static residual");

    is_equipments_id
        || is_of_the_barrel
        || words.has_any(OTHER_SUBJECTS)
        || words.has_any("serial")
        || words.has_pair("system", "flow")
        || words.is_a_volume()
}
