//! The settings that have a control on the page, and how each is stored.

use toml_edit::{Array, Value};

use crate::hydraulics::FireFlowPolicy;
use crate::model::Field;
use crate::rules::{self, Policy, Scope};
use crate::settings::Settings;
use crate::support::words;

/// The settings under `[report]` that name a picture.
pub const PICTURES: [&str; 2] = ["logo", "seal"];

pub struct SettingControl {
    /// Its table and its key, with dots between.
    pub path: String,
    pub label: String,
    pub help: String,
    pub kind: ControlKind,
}

pub enum ControlKind {
    Text,
    Lines,
    /// Holds what applies where it is blank.
    Number(Option<f64>),
    Flag,
    Color,
    /// Each value with its words. The first is what applies where there is none.
    OneOf(Vec<(&'static str, String)>),
    AnyOf(Vec<(&'static str, String)>),
}

impl SettingControl {
    fn new(path: &str, label: &str, kind: ControlKind) -> Self {
        Self {
            path: path.into(),
            label: label.into(),
            help: String::new(),
            kind,
        }
    }

    fn help(self, help: &str) -> Self {
        Self {
            help: help.into(),
            ..self
        }
    }

    pub fn keys(&self) -> Vec<&str> {
        self.path.split('.').collect()
    }

    /// None where the text should be a number, and is not.
    pub fn value_of(&self, text: &str) -> Option<Value> {
        match self.kind {
            ControlKind::Text | ControlKind::Color | ControlKind::OneOf(_) => Some(text.into()),
            ControlKind::Lines | ControlKind::AnyOf(_) => {
                Some(Array::from_iter(text.lines()).into())
            }
            ControlKind::Flag => Some(true.into()),
            ControlKind::Number(_) => match text.parse::<i64>() {
                Ok(whole) => Some(whole.into()),
                Err(_) => text
                    .parse()
                    .ok()
                    .filter(|number: &f64| number.is_finite())
                    .map(Into::into),
            },
        }
    }
}

fn one_of(options: &[(&'static str, &str)]) -> ControlKind {
    ControlKind::OneOf(
        options
            .iter()
            .map(|&(value, words)| (value, words.into()))
            .collect(),
    )
}

pub fn letterhead() -> Vec<SettingControl> {
    use ControlKind::{Color, Lines, Text};
    let control = SettingControl::new;

    vec![
        control("report.company", "Company or office", Text),
        control("report.address", "Address", Lines),
        control("report.accent", "Color of headings", Color),
        control(
            "report.paper",
            "Paper",
            one_of(&[("letter", "Letter"), ("a4", "A4")]),
        ),
        control(
            "report.units",
            "Units on documents",
            one_of(&[
                ("", "As in the worksheets"),
                ("us", "US: psi and gpm"),
                ("metric", "Metric: kPa and L/min"),
            ]),
        ),
        control("report.file_name", "Names of files", Text)
            .help("For example: {project} {hydrant} {date}"),
    ]
}

pub fn policy() -> Vec<SettingControl> {
    use ControlKind::{AnyOf, Flag, Number, Text};
    let control = SettingControl::new;

    let usual = Policy::default();
    let fire_flow = FireFlowPolicy::default();

    let optional = Field::of_a_test().filter(|&field| {
        (field.caption().is_some() || field == Field::Location)
            && !matches!(
                field,
                Field::Hydrant
                    | Field::Date
                    | Field::Duration
                    | Field::Elevation
                    | Field::Certifier
            )
    });
    let optional = optional.map(|field| (field.name(), words::capitalized(field.label())));
    let methods = [
        ("", "None"),
        ("percent-of-static", "A percentage of the static"),
        ("percent-of-each", "A percentage of each pressure"),
        ("fixed-psi", "A fixed number of psi"),
    ];

    vec![
        control("policy.name", "Whose policy it is", Text).help("This is printed on documents."),
        control(
            "policy.minimum_drop_percent",
            "Least pressure drop (%)",
            Number(Some(usual.minimum_drop_percent)),
        )
        .help("Older editions ask for 25."),
        control(
            "policy.max_age_days",
            "Oldest test in a review (days)",
            Number(Some(usual.max_age_days.into())),
        ),
        control(
            "policy.minimum_margin_psi",
            "Least margin over the demand (psi)",
            Number(Some(usual.minimum_margin.0)),
        ),
        control(
            "policy.retest_years",
            "Retest after (years)",
            Number(Some(usual.retest_years.into())),
        ),
        control(
            "design.static_cap_psi",
            "Highest static to design from (psi)",
            Number(None),
        ),
        control(
            "design.safety_factor.method",
            "Safety factor",
            one_of(&methods),
        ),
        control(
            "design.safety_factor.value",
            "Size of the safety factor",
            Number(None),
        ),
        control(
            "fire_flow.sprinkler_percent",
            "Fire flow with sprinklers (%)",
            Number(Some(fire_flow.sprinkler_percent)),
        )
        .help("This is a share of the table's flow. Some authorities ask for 50."),
        control(
            "fire_flow.sprinkler_minimum_gpm",
            "Least fire flow with sprinklers (gpm)",
            Number(Some(fire_flow.sprinkler_minimum_gpm.0)),
        ),
        control("policy.binding", "The limits are binding", Flag).help(
            "A package is then deficient if it misses a drop or an age that you typed here, \
                a fire flow or a demand.",
        ),
        control(
            "policy.require",
            "Also required of every test",
            AnyOf(optional.collect()),
        ),
    ]
}

pub fn defaults() -> Vec<SettingControl> {
    use Field::{ButtType, Certifier, GaugeCalibrated, GaugeId, License, Tester};
    let control = SettingControl::new;
    let fields = [
        Certifier,
        License,
        Tester,
        ButtType,
        GaugeId,
        GaugeCalibrated,
    ];

    let mut controls = Vec::new();
    for field in fields {
        let mut options = field.kind().choices();
        let kind = if options.is_empty() {
            ControlKind::Text
        } else {
            options.insert(0, "");
            ControlKind::OneOf(
                options
                    .into_iter()
                    .map(|name| (name, words::capitalized(name)))
                    .collect(),
            )
        };
        controls.push(control(
            &format!("defaults.{}", field.name()),
            &words::capitalized(field.label()),
            kind,
        ));
    }

    controls.extend(reading());
    controls
}

/// These can be chosen for one piece of work as well.
pub fn reading() -> Vec<SettingControl> {
    let control = SettingControl::new;

    vec![
        control(
            "input.units",
            "Figures with no unit are",
            one_of(&[
                ("us", "US: psi and gpm"),
                ("metric", "Metric: kPa and L/min"),
            ]),
        ),
        control(
            "input.date_order",
            "The date 03/04/2026 is",
            one_of(&[
                ("", "As the sheet shows"),
                ("mdy", "March 4"),
                ("dmy", "3 April"),
            ]),
        ),
        control(
            "input.decimal",
            "The decimal mark is",
            one_of(&[
                ("", "As the sheet shows"),
                ("point", "A point: 2.5"),
                ("comma", "A comma: 2,5"),
            ]),
        ),
    ]
}

pub fn method() -> Vec<SettingControl> {
    use ControlKind::{Flag, Number};
    let control = SettingControl::new;
    let usual = Settings::default();

    vec![
        control(
            "method.discharge_constant",
            "Discharge constant",
            Number(Some(usual.method.discharge_constant)),
        )
        .help("Many tools use 29.83."),
        control(
            "method.gauge_error_psi",
            "Gauge error (psi)",
            Number(Some(usual.method.gauge_error_psi.0)),
        )
        .help("Each report gives the range that this allows."),
        control(
            "summary.match_ids",
            "Hydrant ids that look alike",
            one_of(&[("exact", "Count them apart"), ("loose", "Match them")]),
        )
        .help("Such as H-012, h12 and 12."),
        control(
            "summary.decline_percent",
            "A fall in flow worth listing (%)",
            Number(Some(usual.decline_percent)),
        ),
        control(
            "method.half_static_rating",
            "Rate a static under 40 psi at half of it",
            Flag,
        )
        .help("Older editions do."),
    ]
}

pub fn levels() -> Vec<SettingControl> {
    let mut controls = Vec::new();
    for rule in rules::registry().filter(|rule| rule.scope != Scope::Fixed) {
        let usual = format!("As usual: {}", rule.default_levels());
        let kind = one_of(&[
            ("", &usual),
            ("error", "Error"),
            ("warning", "Warning"),
            ("off", "Off"),
        ]);
        controls.push(SettingControl::new(
            &format!("rules.{}", rule.name),
            rule.summary,
            kind,
        ));
    }
    controls
}

pub fn all() -> Vec<SettingControl> {
    [letterhead(), policy(), defaults(), method(), levels()]
        .into_iter()
        .flatten()
        .collect()
}
