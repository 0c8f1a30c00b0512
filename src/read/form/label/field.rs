//! The field that a label names, by its key words.

use super::group::GroupKind;
use super::role::HydrantRole;
use super::tags::Tags;
use super::words::LabelWords;
use crate::model::Field;
use crate::read::text::choice::is_among;
use crate::read::text::unit::Dimension;

/// A date with one of these is not the test's.
const OF_OTHER_DATES: &str = "due next expires expiry issued issue printed received report revised \
    revision approved signed review reviewed permit";
/// A label about a hydrant that has one of these does not ask for its id.
const OF_HYDRANT_DETAILS: &str =
    "type color class condition owner status size count many role function nearest within between";

/// The fields that the label may name, likeliest first.
pub fn candidates(words: &LabelWords, tags: &Tags) -> Vec<Field> {
    if is_about_time(words) {
        return Vec::from_iter(time(words));
    }
    if let Some(field) = person(words) {
        return vec![field];
    }
    if tags.is_other_subject {
        return Vec::new();
    }
    if let Some(field) = place(words) {
        return vec![field];
    }

    // "Test 2, one port" heads a run, and asks nothing about the port.
    let is_of_a_point = tags
        .group
        .is_some_and(|group| group.kind == GroupKind::Point);
    let heads_a_run = is_of_a_point && words.has_any("one single two both three");
    let details = outlet_details(words);
    if !details.is_empty() && !heads_a_run && !words.is_at_20 {
        return details;
    }

    // "Residual asset ID" asks for no pressure.
    if words.has_any("asset") && words.has_any("id") && tags.role.is_some() {
        return vec![Field::Hydrant];
    }

    let reading = reading(words, tags);
    let mut fields = Vec::from_iter(reading);
    // A discharge is a flow, or the opening that it comes from.
    if reading == Some(Field::Flow) && words.has_typed("discharge") && words.unit.is_none() {
        fields.push(Field::Diameter);
    }
    if !matches!(reading, Some(Field::TotalFlow | Field::FlowAt20)) {
        fields.extend(hydrant(words, tags));
    }
    fields
}

fn is_about_time(words: &LabelWords) -> bool {
    words.has_any("calibrated time") || is_a_date(words) || is_a_duration(words)
}

fn is_a_date(words: &LabelWords) -> bool {
    words.has_any("date") || (words.has_any("day") && words.has_only("day tested test"))
}

fn is_a_duration(words: &LabelWords) -> bool {
    // "Minutes" is a label by itself, where "hr" is more likely a symbol and "Hour" a time of day.
    let is_just_a_unit =
        words.has_at_most("") && words.text.trim_end_matches(':').len() > "hour".len();
    let is_of_the_flow = words.has_any("flow flowing flush time run length");
    words.has_any("duration")
        || (words.is_in(Dimension::Time) && (is_just_a_unit || is_of_the_flow))
}

fn time(words: &LabelWords) -> Option<Field> {
    if words.has_any("calibrated") {
        return (!words.has_any("due next expires expiry")).then_some(Field::GaugeCalibrated);
    }
    if is_a_date(words) {
        return (!words.has_any(OF_OTHER_DATES)).then_some(Field::Date);
    }
    if is_a_duration(words) {
        // "Water used in 4 minutes" is a volume.
        return (!words.has_pair("water", "used")).then_some(Field::Duration);
    }
    words
        .has_only("time of day test start started")
        .then_some(Field::Time)
}

fn person(words: &LabelWords) -> Option<Field> {
    if words.has_any("certifier") {
        return Some(Field::Certifier);
    }
    if words.has_any("witness") {
        return Some(Field::Witness);
    }
    let is_tester =
        words.has_any("tester personnel") || words.has_pair("tested made run done taken", "by");
    is_tester.then_some(Field::Tester)
}

fn place(words: &LabelWords) -> Option<Field> {
    if words.has_any("elevation") {
        let is_of_the_site = words.has_any("site building floor");
        return Some(if is_of_the_site {
            Field::SiteElevation
        } else {
            Field::Elevation
        });
    }

    let is_a_size = words.has_any("size diameter") || words.is_in(Dimension::Length);
    if words.has_any("main") && (is_a_size || words.has_only("main water")) {
        return Some(Field::MainSize);
    }

    let is_someones = words.has_any("company contractor owner client mailing billing email office");
    let is_a_place =
        words.has_any("location address intersection") && !words.is_in(Dimension::Pressure);

    // "Hydrant number and location" asks for the number first.
    let is_with_an_id = words.has_pair("hydrant", "number id") && words.has_pair("and", "location");
    (is_a_place && !is_someones && !is_with_an_id).then_some(Field::Location)
}

fn outlet_details(words: &LabelWords) -> Vec<Field> {
    let names_outlet = words.has_any("outlet butt orifice outlets nozzles");

    if words.has_any("kfactor") {
        return vec![Field::KFactor];
    }
    if words.has_any("coefficient") && !words.has_any("hazen williams roughness") {
        return vec![Field::Coefficient, Field::ButtType];
    }
    if names_outlet
        && words.has_any("type edge profile geometry condition inside interior")
        && !words.has_any("diameter size")
    {
        return vec![Field::ButtType, Field::Coefficient];
    }

    let is_count = words.has_any("number count many") || words.has_only("outlets nozzles flowing");
    if is_count && words.has_any("outlets nozzles streams") && !words.has_any("size diameter") {
        return vec![Field::Outlets];
    }

    // A hydrant's own size is its barrel's.
    let is_size = words.has_any("diameter")
        || words.has_only("d size each")
        || (words.has_typed("discharge") && words.has_typed("size opening") && words.count() == 2)
        || (words.has_only("i d id") && words.is_in(Dimension::Length))
        || (names_outlet && words.has_any("size"));
    if is_size || (names_outlet && words.is_in(Dimension::Length)) {
        return vec![Field::Diameter];
    }
    let is_how_measured = words.has_any("meter method")
        && words.has_only("flow meter type flowing method measured with by");
    let is_a_reading = words.unit.is_some() || words.has_any("reading");
    if !is_a_reading && (is_how_measured || words.has_any("device diffuser equipment")) {
        return vec![Field::Device];
    }

    // What a plain "Outlet" or "Type" holds shows in its value.
    if names_outlet && words.unit.is_none() && !words.has_any("flow pitot pressure reading") {
        if words.has_any("outlets nozzles") {
            return vec![Field::ButtType, Field::Outlets, Field::Diameter];
        }
        return vec![Field::ButtType, Field::Diameter];
    }
    if words.has_only("type edge") {
        return vec![Field::ButtType];
    }
    Vec::new()
}

fn reading(words: &LabelWords, tags: &Tags) -> Option<Field> {
    if is_flow(words, tags) {
        return flow(words, tags);
    }
    // "Residual of 20 psi" only sets the scene for a result.
    if words.is_at_20 {
        return None;
    }

    // "Residual pressure, read with the pitot" only mentions it.
    let names_pitot = words.has_any("pitot pv pp")
        || words.has_pair("velocity outlet stream discharge", "pressure head");
    if names_pitot && !words.text.to_lowercase().starts_with("residual pressure,") {
        return Some(Field::Pitot);
    }

    // In "Static at residual hydrant", the second word names the hydrant.
    let is_own = |word: &str| words.has_any(word) && !words.has_pair(word, "hydrant");
    let is_pressure = words.has_any("pressure gauge") || words.is_in(Dimension::Pressure);
    let is_at_rest = words.has_pair("no non not zero without", "flow flowing")
        || words.has_any("before closed shut initial rest standing normal");
    if is_own("static") || words.has_only("ps") {
        return Some(Field::Static);
    }
    if is_own("residual") || words.has_only("pr") {
        return Some(Field::Residual);
    }
    if is_pressure && is_at_rest {
        return Some(Field::Static);
    }
    if is_pressure
        && tags.role != Some(HydrantRole::Flow)
        && words.has_any("during while flowing dynamic running")
    {
        return Some(Field::Residual);
    }
    None
}

fn is_flow(words: &LabelWords, tags: &Tags) -> bool {
    if words.is_in(Dimension::Flow) {
        return true;
    }
    if words.is_in(Dimension::Pressure) || tags.counts.is_some() {
        return false;
    }

    let is_a_title = words.has_pair("flow", "hydrant hydrants test") && !words.has_typed("q");
    let names_flow = words.has_any("flow capacity qf qr qt") && !is_a_title;
    let is_result = words.is_at_20 || words.has_any("available");
    if is_result {
        return names_flow || words.has_any("available calculated rated supply");
    }
    let is_a_condition = words.has_any("pressure static residual pitot")
        || words.has_pair("before during while after no non zero with without", "flow")
        || tags.role == Some(HydrantRole::Gauge);
    let is_at_the_residual = (words.has_pair("flow", "at")
        && words.has_pair("that this", "residual"))
        || (words.has_pair("residual", "flow") && words.has_only("residual flow"));
    names_flow && (!is_a_condition || is_at_the_residual)
}

fn flow(words: &LabelWords, tags: &Tags) -> Option<Field> {
    let is_projected =
        words.has_any("available rated capacity qr") || words.has_typed("projected extrapolated");
    if words.is_at_20 || is_projected {
        return Some(Field::FlowAt20);
    }
    // The flow of one of several like outlets, or the flow before a pumper factor.
    if words.has_pair("per each", "outlet butt") || words.has_any("theoretical") {
        return None;
    }
    Some(if tags.is_total || words.has_any("qt") {
        Field::TotalFlow
    } else {
        Field::Flow
    })
}

/// Any label that speaks of a hydrant may hold its id, if the value turns out to be one.
fn hydrant(words: &LabelWords, tags: &Tags) -> Option<Field> {
    if words.has_any(OF_HYDRANT_DETAILS) || words.unit.is_some() || words.has_pair("flow", "test") {
        return None;
    }

    // "Hydrants in 500 ft" counts them.
    if words.has_typed("hydrants") && !words.has_only("hydrant flow flowing test tested number id")
    {
        return None;
    }
    if words.has_any("hydrant plug") {
        return Some(if tags.role == Some(HydrantRole::Flow) {
            Field::FlowHydrant
        } else {
            Field::Hydrant
        });
    }

    // "Gauge on" and "Flowed from".
    let last_word = words.text.trim_end_matches(':').rsplit(' ').next()?;
    let ends_open = is_among(&["at", "on", "from"], last_word);
    if ends_open && words.has_any("flow flowing pitot") {
        return Some(Field::FlowHydrant);
    }
    (ends_open && words.has_any("gauge gauged pressure static residual")).then_some(Field::Hydrant)
}
