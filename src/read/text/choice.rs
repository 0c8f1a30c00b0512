//! Cells that hold one of a few words.

use super::numbers::{self, Figure, is_digits};
use crate::model::{Butt, Class, Construction, FieldKind, Purpose, Sprinklers};

fn words(text: &str) -> Vec<String> {
    let words = text
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

/// Whether the text is one of these, whatever its case.
pub fn is_among(choices: &[&str], text: &str) -> bool {
    choices
        .iter()
        .any(|choice| choice.eq_ignore_ascii_case(text))
}

/// Whether a cell says that it has no value.
pub fn is_absent(text: &str, kind: FieldKind) -> bool {
    const PHRASES: [&str; 20] = [
        "unused",
        "not flowed",
        "none",
        "n/r",
        "n/t",
        "n/d",
        "no data",
        "nodata",
        "no date",
        "no reading",
        "no test",
        "no value",
        "untested",
        "not applicable",
        "not available",
        "not measured",
        "not recorded",
        "not taken",
        "not tested",
        "not used",
    ];

    // This is asked of every cell, so most are let go by their first letter.
    if let [first, ..] = text.as_bytes()
        && first.is_ascii_alphanumeric()
        && !matches!(first, b'c' | b'C' | b'n' | b'N' | b't' | b'T' | b'u' | b'U')
    {
        return false;
    }

    let words = text.trim_matches(['(', ')', '<', '>', '[', ']', '.', '-', ' ']);
    if is_export_null(text) || is_among(&PHRASES, words) {
        return true;
    }

    // A reading that is unknown was still taken, so its outlet cannot be left out.
    let is_unknown = is_among(&["unknown", "tbd", "?"], text);
    match kind {
        FieldKind::Pressure | FieldKind::Flow if is_among(&["capped", "closed"], words) => true,
        // Nan and Nil are names, and NR may be someone's initials.
        FieldKind::Text | FieldKind::Id => is_unknown || matches!(text, "NaN" | "nil" | "NIL"),
        FieldKind::Date | FieldKind::Class | FieldKind::Degrees if is_unknown => true,
        // In place of a figure, NaN is as often a calculation that failed, so it stays an error.
        FieldKind::Date
        | FieldKind::Time
        | FieldKind::Butt
        | FieldKind::Class
        | FieldKind::YesNo
            if text == "NaN" =>
        {
            true
        }
        _ => is_among(&["nat", "nil", "nr", "nt", "nd", "n.r", "n.d"], words),
    }
}

/// After a pressure, crews write these for psi.
pub fn is_pounds(text: &str) -> bool {
    is_among(
        &["#", "lb", "lb.", "lbs", "lbs.", "pounds"],
        text.trim_start_matches(['_', ' ']),
    )
}

/// Whether a note or a comment says nothing at all.
pub fn is_empty_remark(text: &str) -> bool {
    is_export_null(text) || is_among(&["none", "unknown", "tbd", "?"], text)
}

/// What programs, and people in a hurry, write in an empty cell.
fn is_export_null(text: &str) -> bool {
    const NULLS: [&str; 9] = [
        "n/a",
        "na",
        "n.a.",
        "null",
        "<null>",
        "(null)",
        "<na>",
        "(blank)",
        "undefined",
    ];
    let is_dashes = text
        .chars()
        .all(|letter| matches!(letter, '-' | '–' | '—' | '_' | '/'));
    is_dashes || is_among(&NULLS, text) || matches!(text, "nan" | "NaT" | "\\N")
}

/// An Excel error that was saved to CSV as its text.
pub fn is_error(text: &str) -> bool {
    const ERRORS: [&str; 9] = [
        "#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "#SPILL!", "#CALC!",
    ];
    text.starts_with('#') && (is_among(&ERRORS, text) || text.starts_with("###"))
}

pub fn yes_or_no(text: &str) -> Option<bool> {
    if is_among(
        &["yes", "y", "x", "true", "t", "1", "1.0", "✓", "✔", "☑", "☒"],
        text,
    ) {
        return Some(true);
    }
    is_among(&["no", "n", "false", "f", "0", "0.0", "☐"], text).then_some(false)
}

/// Whether a status says that the hydrant is in service. It may go on to say why.
pub fn service(text: &str) -> Option<bool> {
    const IN: [&str; 6] = [
        "active",
        "in service",
        "inservice",
        "operational",
        "operable",
        "live",
    ];
    const OUT: [&str; 18] = [
        "out of service",
        "outofservice",
        "not in service",
        "out of order",
        "oos",
        "bagged",
        "inactive",
        "inoperable",
        "inoperative",
        "not operational",
        "non operational",
        "abandoned",
        "retired",
        "removed",
        "decommissioned",
        "demolished",
        "proposed",
        "planned",
    ];

    let spaced = words(text).join(" ") + " ";
    let begins_with = |phrase: &&str| {
        spaced
            .strip_prefix(phrase)
            .is_some_and(|rest| rest.starts_with(' '))
    };
    if OUT.iter().any(begins_with) {
        return Some(false);
    }
    IN.iter().any(begins_with).then_some(true)
}

/// "IIB", "Type II-B" or "2B". The mass timber types IV-A to IV-C are in no table that is built in.
pub fn construction(text: &str) -> Option<Construction> {
    let joined = words(text).concat();
    let mut name = joined.trim_start_matches("type").to_uppercase();
    for (digit, numeral) in [
        ("1", "I"),
        ("2", "II"),
        ("3", "III"),
        ("4", "IV"),
        ("5", "V"),
    ] {
        if let Some(rest) = name.strip_prefix(digit) {
            name = format!("{numeral}{rest}");
        }
    }

    let name = if name == "IVHT" { "IV" } else { &name };
    Construction::ALL
        .iter()
        .copied()
        .find(|known| known.name() == name)
}

/// A plain "yes" is not enough, since each standard takes off another amount.
pub fn sprinklers(text: &str) -> Option<Sprinklers> {
    let joined = words(text).concat();
    if is_among(&["no", "n", "unsprinklered", "nonsprinklered"], &joined) {
        return Some(Sprinklers::Absent);
    }

    let name = joined.trim_start_matches("nfpa");
    Sprinklers::ALL
        .iter()
        .copied()
        .find(|known| known.name().eq_ignore_ascii_case(name))
}

pub fn purpose(text: &str) -> Option<Purpose> {
    match words(text).join(" ").as_str() {
        "design" => Some(Purpose::Design),
        "hydrant" | "hydrant capacity" => Some(Purpose::Hydrant),
        _ => None,
    }
}

/// None where any word is not understood, where the words name two types, or where a figure beside
/// them is not that type's coefficient.
pub fn butt(text: &str) -> Option<Butt> {
    let wording = ButtWording::of(text)?;
    if wording.contradicts_itself() {
        return None;
    }
    wording.butt
}

/// A butt type, a coefficient or both, as a pick list words them: "A - Rounded (c = 0.9)".
pub struct ButtWording {
    pub butt: Option<Butt>,
    pub coefficient: Option<f64>,
}

impl ButtWording {
    /// None where any word is not understood, or where there are two types or two figures.
    pub fn of(text: &str) -> Option<Self> {
        let mut named = Vec::new();
        let mut figures = Vec::new();
        let mut rest = text;

        while let Some(start) = rest.find(char::is_alphanumeric) {
            let is_figure = rest[start..].starts_with(|first: char| first.is_ascii_digit());
            if is_figure {
                let (figure, after) = split_coefficient(rest, start)?;
                figures.push(figure);
                rest = after;
                continue;
            }

            rest = &rest[start..];
            let end = rest.find(|letter: char| !letter.is_alphabetic());
            let (word, after) = rest.split_at(end.unwrap_or(rest.len()));
            rest = after;
            match butt_named(word) {
                Some(butt) => named.push(butt),
                None if is_among(BESIDE_A_BUTT, word) => {}
                None => return None,
            }
        }

        // "Square and projecting" is projecting, and "rounded pumper" a pumper. Other pairs
        // conflict.
        for (vague, exact) in [
            (Butt::Square, Butt::Projecting),
            (Butt::Rounded, Butt::Pumper),
        ] {
            if named.contains(&exact) {
                named.retain(|butt| *butt != vague);
            }
        }

        let wording = Self {
            butt: only(&named),
            coefficient: only(&figures),
        };
        let is_unsure = !figures.is_empty() && text.contains(['?', '~', '<', '>', '%', '≈']);
        let has_two_types = wording.butt.is_none() && !named.is_empty();
        let has_two_figures = wording.coefficient.is_none() && !figures.is_empty();
        (!is_unsure && !has_two_types && !has_two_figures).then_some(wording)
    }

    pub fn contradicts_itself(&self) -> bool {
        let (Some(butt), Some(coefficient)) = (self.butt, self.coefficient) else {
            return false;
        };
        coefficient != butt.coefficient()
    }
}

/// The words that say nothing by themselves. The letters are those of a list's entries, and C is
/// also the coefficient's symbol.
const BESIDE_A_BUTT: &[&str] = &[
    "and",
    "edge",
    "edged",
    "edges",
    "outlet",
    "butt",
    "well",
    "into",
    "the",
    "barrel",
    "flow",
    "stream",
    "port",
    "type",
    "a",
    "b",
    "c",
    "d",
    "cd",
    "coef",
    "coeff",
    "coefficient",
    "of",
    "discharge",
];

fn butt_named(word: &str) -> Option<Butt> {
    const NAMES: [(&[&str], Butt); 5] = [
        (&["rounded", "round", "smooth"], Butt::Rounded),
        (&["square", "squared", "sharp"], Butt::Square),
        (
            &[
                "projecting",
                "protruding",
                "projects",
                "protrudes",
                "projected",
            ],
            Butt::Projecting,
        ),
        (&["flowtube", "tube", "straightener"], Butt::FlowTube),
        (&["pumper", "steamer"], Butt::Pumper),
    ];
    let (_, butt) = NAMES.iter().find(|(names, _)| is_among(names, word))?;
    Some(*butt)
}

/// The figure between 0 and 1 whose first digit is at `start`, and what follows it.
fn split_coefficient(text: &str, start: usize) -> Option<(f64, &str)> {
    let (before, figure) = text.split_at(start);
    let decimals = match figure.strip_prefix("0.").or(figure.strip_prefix("0,")) {
        Some(decimals) => decimals,
        None if before.ends_with('.') => figure,
        None => return None,
    };

    let after = decimals.trim_start_matches(|letter: char| letter.is_ascii_digit());
    let digits = &decimals[..decimals.len() - after.len()];
    if !is_digits(digits) {
        return None;
    }
    Some((format!("0.{digits}").parse().ok()?, after))
}

/// A bore with the name of its outlet, as a pick list words them: `4-1/2" pumper`.
pub struct BoreWording<'a> {
    /// The figure and its unit.
    pub size: &'a str,
    pub is_pumper: bool,
}

impl<'a> BoreWording<'a> {
    pub fn of(text: &'a str) -> Option<Self> {
        const NAMES: [&str; 15] = [
            "hose",
            "pumper",
            "steamer",
            "outlet",
            "port",
            "nozzle",
            "butt",
            "side",
            "opening",
            "orifice",
            "connection",
            "dia",
            "diameter",
            "nst",
            "nh",
        ];
        const GAPS: [char; 7] = [' ', '(', ')', '-', '–', ':', ','];

        let mut size = text;
        let mut is_pumper = false;
        loop {
            size = size.trim_matches(GAPS);
            let first = size.split(|letter: char| !letter.is_alphabetic()).next()?;
            let last = size.rsplit(|letter: char| !letter.is_alphabetic()).next()?;

            let (name, rest) = if is_among(&NAMES, first) {
                (first, &size[first.len()..])
            } else if is_among(&NAMES, last) {
                (last, &size[..size.len() - last.len()])
            } else {
                break;
            };
            is_pumper |= butt_named(name) == Some(Butt::Pumper);
            size = rest;
        }

        // "Outlet 2" and "2 hose" count outlets, and do not measure them.
        let is_count = match numbers::split(size)? {
            (Figure::Plain(value, _), "") => value.fract() == 0.0,
            _ => false,
        };
        let has_name = size.len() < text.trim_matches(GAPS).len();
        (has_name && !is_count).then_some(Self { size, is_pumper })
    }
}

/// By its letters, its cap color, or both.
pub fn class(text: &str) -> Option<Class> {
    // This is asked of whole paragraphs too, which are slow to take apart.
    if text.len() > 100 {
        return None;
    }

    let mut named = Vec::new();
    for word in words(text) {
        named.push(match word.as_str() {
            "aa" | "blue" => Class::AA,
            "a" | "green" => Class::A,
            "b" | "orange" => Class::B,
            "c" | "red" => Class::C,
            "class" | "light" | "lt" | "cap" | "caps" => continue,
            _ => return None,
        });
    }
    only(&named)
}

/// The one thing that was named, however many times. None for nothing, or for several things.
fn only<T: Copy + PartialEq>(named: &[T]) -> Option<T> {
    let (first, rest) = named.split_first()?;
    rest.iter().all(|other| other == first).then_some(*first)
}
