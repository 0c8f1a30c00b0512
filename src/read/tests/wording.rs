//! Values as pick lists, exports and crews word them.

use jiff::civil::date;

use super::*;
use crate::model::units::System;
use crate::model::{Butt, Doubt, Value};
use crate::support::failure::Remedy;

/// The error is the message.
fn parse(field: Field, text: &str) -> Result<Option<Value>, String> {
    parse_value(field, text, &ReadOptions::default()).map_err(|complaint| complaint.at("").message)
}

fn figure(field: Field, text: &str) -> Option<f64> {
    parse(field, text).ok()??.figure(System::Us)
}

#[track_caller]
fn assert_unreadable(field: Field, texts: &[&str], problem: &str) {
    for text in texts {
        let message = parse(field, text).expect_err(text);
        assert!(message.contains(problem), "{message}");
    }
}

#[test]
fn a_butt_type_may_come_with_its_coefficient() {
    let worded = [
        ("Rounded (c = 0.9)", Butt::Rounded),
        ("Square / 0.80", Butt::Square),
        ("0.7 - projects into barrel", Butt::Projecting),
        ("A - smooth and rounded", Butt::Rounded),
        ("Type C: square, projecting, Cd=.70", Butt::Projecting),
        ("sharp 0,8", Butt::Square),
    ];
    for (text, butt) in worded {
        assert_eq!(
            parse(Field::ButtType, text),
            Ok(Some(Value::Butt(butt))),
            "{text}"
        );
    }
    for butt in Butt::ALL {
        let text = format!("{} ({})", butt.name(), butt.coefficient());
        assert_eq!(parse(Field::ButtType, &text), Ok(Some(Value::Butt(butt))));
    }

    assert_unreadable(
        Field::ButtType,
        &["Rounded (0.8)", "0.9 square"],
        "not that type's",
    );
    let vague = [
        "0.9",
        "C = 0.9",
        "A",
        "2 rounded",
        "2.5 rounded",
        "rounded 0.9 square 0.8",
        "round ½",
    ];
    assert_unreadable(Field::ButtType, &vague, "not a known butt type");
}

#[test]
fn a_coefficient_may_come_with_its_butt_type() {
    for text in [
        "0.90 (rounded)",
        "Rounded (0.9)",
        "C = 0.9",
        "c=.9",
        "0,9 smooth",
    ] {
        assert_eq!(figure(Field::Coefficient, text), Some(0.9), "{text}");
    }
    assert_eq!(figure(Field::Coefficient, "0.75 (pumper)"), Some(0.75));

    assert_unreadable(Field::Coefficient, &["0.9 (square)"], "not that type's");
    let vague = [
        "0.8-0.9",
        "0.8 or 0.9",
        "0.9?",
        "C < 0.9",
        "rounded",
        "C = 120",
        "0.9O",
    ];
    assert_unreadable(Field::Coefficient, &vague, "not a number");
}

#[test]
fn a_bore_may_come_with_the_name_of_its_outlet() {
    let worded = [
        ("2.5 in hose", 2.5),
        ("4-1/2\" pumper", 4.5),
        ("Steamer (4 in)", 4.0),
        ("2½ hose outlet", 2.5),
        ("127 mm port", 5.0),
    ];
    for (text, inches) in worded {
        assert_eq!(figure(Field::Diameter, text), Some(inches), "{text}");
    }

    let counts = [
        "Outlet 2",
        "2 hose",
        "2 x 2.5 hose",
        "2.5 hoses",
        "hose",
        "2.5 + 4.5 pumper",
    ];
    assert_unreadable(Field::Diameter, &counts, "not a number");

    let pumper = |inches: f64| format!("{inches:.2} in pumper");
    assert!(parse(Field::Diameter, &pumper(3.5)).is_ok());
    assert_unreadable(Field::Diameter, &[&pumper(3.49)], "too small");
}

#[test]
fn null_words_are_blanks_and_names_are_not() {
    for text in [
        "nan",
        "None",
        "nil",
        "Not Tested",
        "no data",
        "N/R",
        "(none)",
        "\\N",
    ] {
        for field in [
            Field::Static,
            Field::Date,
            Field::ButtType,
            Field::Certifier,
        ] {
            assert_eq!(parse(field, text), Ok(None), "{text}");
        }
    }
    assert_eq!(parse(Field::Pitot, "NR"), Ok(None));
    assert_eq!(parse(Field::Certifier, "NaN"), Ok(None));

    let kept = [
        (Field::Tester, "Nan"),
        (Field::Tester, "Nil"),
        (Field::Tester, "Nat"),
        (Field::Witness, "NR"),
        (Field::Zone, "NT"),
        (Field::Notes, "Not tested"),
    ];
    for (field, text) in kept {
        assert_eq!(parse(field, text), Ok(Some(Value::Text(text.into()))));
    }
    assert_unreadable(Field::Pitot, &["unknown", "?"], "not a number");
}

#[test]
fn unix_time_is_a_date_and_a_placeholder_is_none() {
    // 20,587 days and 12 hours after the start of 1970.
    for text in [
        "1778760000",
        "1778760000000",
        "1778760000000.0",
        "/Date(1778760000000)/",
    ] {
        let expected = Some(Value::Date(date(2026, 5, 14)));
        assert_eq!(parse(Field::Date, text), Ok(expected), "{text}");
    }

    let placeholders = "0|1970-01-01|1970/01/01 00:00:00+00|12/31/1969 7:00 PM|1900-01-00|1/0/1900|\
        00-Jan-00|1899-12-30|30.12.1899|0001-01-01T00:00:00|9999-12-31 23:59:59|0000-00-00|\
        00000000|99991231|25569|2958465|-2209161600000|12:00:00 AM";
    for text in placeholders.split('|') {
        assert_eq!(parse(Field::Date, text), Ok(None), "{text}");
    }

    let slips = [
        "1",
        "2026",
        "461560",
        "1.78E+12",
        "202605140930",
        "2026051409",
        "1899-05-14",
        "9:30",
    ];
    assert_unreadable(Field::Date, &slips, "not a date");
}

#[test]
fn a_compass_letter_and_a_minus_sign_do_not_cancel() {
    for text in [
        "-122.419 W",
        "122.419 W",
        "-122.419°w",
        "W 122.419",
        "-122.419",
    ] {
        assert_eq!(figure(Field::Longitude, text), Some(-122.419), "{text}");
    }
    assert_eq!(figure(Field::Latitude, "-33.8688 S"), Some(-33.8688));
    assert_unreadable(Field::Latitude, &["71.5 W"], "other coordinate");
}

#[test]
fn a_unit_on_one_height_puts_a_bare_one_in_doubt() {
    let doubted = |header: &str, elevation: &str, toml: &str| -> Vec<Field> {
        let file = format!("static,residual,{header},site elevation\n80,60,{elevation},420\n");
        let mut fields = Vec::new();
        for doubt in &crate::testing::read(file, &settings(toml))[0].doubts {
            if let Doubt::BareUnit(field) = doubt {
                fields.push(*field);
            }
        }
        fields
    };
    let metric = "[input]\nunits = 'metric'";

    assert_eq!(doubted("elevation (m)", "412", ""), [Field::SiteElevation]);
    assert_eq!(doubted("elevation", "412 m", ""), [Field::SiteElevation]);
    assert_eq!(doubted("elevation", "412'", metric), [Field::SiteElevation]);
    assert_eq!(doubted("elevation (ft)", "412", ""), []);
    assert_eq!(doubted("elevation (m)", "412", metric), []);
    assert_eq!(doubted("main size (mm)", "200", ""), []);
}

#[test]
fn an_id_that_excel_saved_to_csv_as_a_date_is_doubted() {
    let is_doubted = |id: &str| {
        let tests = crate::testing::read(
            crate::testing::sheet(&format!("hydrant={id}")),
            &settings(""),
        );
        tests[0]
            .doubts
            .iter()
            .any(|doubt| matches!(doubt, Doubt::IdIsDate(_)))
    };
    assert!(is_doubted("12-Mar"));
    assert!(!is_doubted("12-MAR") && !is_doubted("3-12") && !is_doubted("12-Main"));
}
