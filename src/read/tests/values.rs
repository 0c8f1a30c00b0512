use jiff::civil::date;

use super::*;
use crate::model::Value;
use crate::model::units::System;
use crate::read::text::dates;
use crate::testing::assert_near;

fn value(field: Field, text: &str) -> Option<Value> {
    parse_value(field, text, &ReadOptions::default())
        .ok()
        .flatten()
}

#[test]
fn figures_as_people_type_them() {
    let typed = [
        (Field::Static, "65 psi", 65.0),
        (Field::Static, "689.4757 kPa", 100.0),
        (Field::Static, "6.894757 bar", 100.0),
        (Field::Diameter, "2-1/2\"", 2.5),
        (Field::Diameter, "2½", 2.5),
        (Field::Diameter, "2 1/2 in", 2.5),
        (Field::Diameter, "2,5", 2.5),
        (Field::Diameter, "63.5mm", 2.5),
        (Field::Flow, "1,250", 1250.0),
        (Field::Flow, "378.5411784 L/min", 100.0),
        (Field::Flow, "6.30901964 L/s", 100.0),
        (Field::Flow, "22.712470704 m³/h", 100.0),
        (Field::Elevation, "412'", 412.0),
        (Field::Elevation, "30.48 m", 100.0),
        (Field::Duration, "3 min", 3.0),
        (Field::Duration, "0:03:00", 3.0),
        (Field::Duration, "90 s", 1.5),
    ];
    for (field, text, expected) in typed {
        assert_near(
            value(field, text)
                .and_then(|value| value.figure(System::Us))
                .unwrap_or(f64::NAN),
            expected,
            1e-9,
        );
    }
}

#[test]
fn a_typo_is_never_a_figure_or_a_blank() {
    for text in [
        "8O", "80/60", "65-70", "~65", "65?", "NaN", "inf", "1e999", "65 gpm", "6 5", "#REF!",
    ] {
        assert!(
            parse_value(Field::Static, text, &ReadOptions::default()).is_err(),
            "{text}"
        );
    }
}

#[test]
fn words_and_ids() {
    for text in ["yes", "Y", "x"] {
        assert_eq!(value(Field::Pumper, text), Some(Value::Flag(true)));
    }
    assert_eq!(
        value(Field::Hydrant, "1259.0"),
        Some(Value::Text("1259".into()))
    );
    assert_eq!(
        value(Field::Hydrant, "007"),
        Some(Value::Text("007".into()))
    );
    assert_eq!(
        value(Field::ButtType, "Square and projecting"),
        Some(Value::Butt(model::Butt::Projecting))
    );
}

#[test]
fn dates_in_the_usual_spellings() {
    for text in [
        "2026-05-14",
        "5/14/2026",
        "14.05.2026",
        "14-May-26",
        "May 14th, 2026",
        "20260514",
        "46156",
        "2026-05-14T09:30:00",
    ] {
        assert_eq!(
            value(Field::Date, text),
            Some(Value::Date(date(2026, 5, 14))),
            "{text}"
        );
    }
    assert_eq!(
        dates::from_number(46156.0 - 1462.0, true).unwrap().day,
        dates::Day::Certain(date(2026, 5, 14), None)
    );
    assert_eq!(value(Field::Date, "2026-02-30"), None);
}

#[test]
fn day_and_month_order_comes_from_the_column_then_the_setting() {
    let first = |others: &str, toml| {
        crate::testing::read(
            format!("date,static\n03/04/2026,80\n{others}"),
            &settings(toml),
        )[0]
        .date()
    };
    assert_eq!(
        first("25/04/2026,80", "[input]\ndate_order = 'mdy'"),
        Some(date(2026, 4, 3))
    );
    assert_eq!(
        first("", "[input]\ndate_order = 'dmy'"),
        Some(date(2026, 4, 3))
    );
    assert_eq!(first("", ""), Some(date(2026, 3, 4)));
}

#[test]
fn bare_figures_follow_the_units_setting() {
    let test = assess(
        "static,residual,flow\n551.58,413.685,3785.41\n",
        &settings("[input]\nunits = 'metric'"),
        Mode::Check,
    )
    .remove(0);
    assert_near(test.rating.unwrap().flow_at_20.0, 1809.86, 1e-4);
}

#[test]
fn a_figure_that_is_given_its_unit_means_what_it_did() {
    use crate::model::typed::with_unit;
    use crate::model::units::System;

    let options = |units| ReadOptions {
        units,
        ..ReadOptions::default()
    };
    let mut count = 0;
    for &field in Field::ALL {
        for [own, other] in [[System::Us, System::Metric], [System::Metric, System::Us]] {
            if let Some(named) = with_unit(field, "12.5", own) {
                let bare = parse_value(field, "12.5", &options(own)).ok();
                assert!(bare.is_some(), "{field:?}");
                assert_eq!(
                    parse_value(field, &named, &options(other)).ok(),
                    bare,
                    "{named}"
                );
                count += 1;
            }
        }
    }
    assert!(count > 30, "{count}");
}
