//! From the building to its needed fire flow, and from the hydrant to the site.

use super::*;
use crate::rules::{Assessed, Status};

fn need(building: &str, toml: &str) -> (f64, f64) {
    let fire_flow = rating(building, toml).design.unwrap().fire_flow.unwrap();
    (fire_flow.needed.0, fire_flow.hours.unwrap().0)
}

fn rules(test: &Assessed) -> Vec<&str> {
    test.findings
        .iter()
        .map(|finding| finding.rule.name)
        .collect()
}

/// The manual has the table by rows, as it is published, where the code has it by columns.
#[test]
fn both_sides_of_every_row_of_the_table() {
    let manual = include_str!("../../../docs/method.md");
    let lines = manual
        .lines()
        .skip_while(|line| !line.starts_with("| gpm | Hours |"));
    let table: Vec<Vec<&str>> = lines
        .take_while(|line| !line.is_empty())
        .map(|line| line.split('|').skip(1).map(str::trim).collect())
        .collect();
    let figure = |text: &str| text.replace(',', "").parse::<f64>().ok();
    let of_row = |row: &[&str]| (figure(row[0]).unwrap(), figure(row[1]).unwrap());

    let mut edges = 0;
    for column in 2..7 {
        for construction in table[0][column].split(", ") {
            for rows in table[2..].windows(2) {
                let Some(largest) = figure(rows[0][column]) else {
                    continue;
                };
                let at = |area| {
                    need(
                        &format!("construction={construction}; building_area={area}"),
                        "",
                    )
                };

                assert_eq!(at(largest), of_row(&rows[0]), "{construction} {largest}");
                assert_eq!(
                    at(largest + 1.0),
                    of_row(&rows[1]),
                    "{construction} {largest}"
                );
                edges += 1;
            }
        }
    }
    assert_eq!(edges, 4 * 18 + 5 * 26);
}

#[test]
fn published_answers() {
    assert_eq!(
        need("construction=Type I-A; building_area=130,750", ""),
        (4000.0, 4.0)
    );

    let pipe = "lead_in_length=200; lead_in_diameter=6.065; lead_in_c=100";
    let supply = rating(&format!("pitot=; flow=900; {pipe}"), "")
        .design
        .unwrap()
        .supply;
    assert_eq!(supply.static_pressure.0, 80.0);
    assert_near(60.0 - supply.residual.0, 8.112, 1e-4);
}

#[test]
fn sprinklers_and_dwellings_need_less() {
    const HALF: &str = "[fire_flow]\nsprinkler_percent = 50\nsprinkler_minimum_gpm = 1600";

    for (building, toml, expected) in [
        // The table gives 3,000 gpm, 8,000 gpm and 1,500 gpm for these three areas.
        ("building_area=21800; sprinklers=13", "", (1000.0, 2.0)),
        (
            "building_area=21800; sprinklers=NFPA 13R",
            "",
            (1500.0, 2.0),
        ),
        ("building_area=21800; sprinklers=13D", "", (3000.0, 3.0)),
        ("building_area=21800; sprinklers=13", HALF, (1600.0, 2.0)),
        ("building_area=200000; sprinklers=13", "", (2000.0, 2.0)),
        ("building_area=200000; sprinklers=13", HALF, (4000.0, 4.0)),
        ("building_area=5000; sprinklers=13", HALF, (1500.0, 2.0)),
        (
            "building_area=3600; dwelling=yes; construction=",
            "",
            (1000.0, 1.0),
        ),
        (
            "building_area=3600; dwelling=yes; sprinklers=13D",
            "",
            (500.0, 0.5),
        ),
        ("building_area=3601; dwelling=yes", "", (1500.0, 2.0)),
        (
            "building_area=3601; dwelling=yes; sprinklers=13D",
            "",
            (750.0, 1.0),
        ),
        // 2,025 m² is 21,797 sq ft, and 2,026 m² is 21,808.
        ("building_area=2025 m2", "", (3000.0, 3.0)),
        ("building_area=2026 sq m", "", (3250.0, 3.0)),
    ] {
        assert_eq!(
            need(&format!("construction=2B; {building}"), toml),
            expected,
            "{building}"
        );
    }
}

#[test]
fn a_building_that_is_not_fully_known_has_no_needed_flow() {
    for (building, rule) in [
        ("construction=VB", "incomplete-building"),
        ("building_area=9000", "incomplete-building"),
        ("construction=IIC; building_area=9000", "unreadable-value"),
        (
            "construction=VB; building_area=9000; sprinklers=yes",
            "unreadable-value",
        ),
        (
            "construction=VB; building_area=9000; needed_fire_flow=3OOO",
            "unreadable-value",
        ),
    ] {
        let test = one_test(building, "");
        assert_eq!(rules(&test), [rule], "{building}");
        assert!(test.rating.unwrap().design.is_none());
    }
}

#[test]
fn a_typed_flow_wins_and_is_questioned_only_where_it_is_lower() {
    // The table gives 1,500 gpm.
    let with = |typed| {
        one_test(
            &format!("construction=IA; building_area=9000; needed_fire_flow={typed}"),
            "",
        )
    };
    assert_eq!(rules(&with(1499)), ["needed-flow-differs"]);
    assert_eq!(rules(&with(1500)), [""; 0]);
    assert_eq!(rules(&with(1600)), ["fire-flow-shortfall"]);
}

#[test]
fn a_common_word_counts_only_where_its_values_fit() {
    let test = one_test(
        "Construction=Cast iron; Purpose=Annual; Sprinklers=yes; Floor area=North",
        "",
    );
    assert_eq!((test.status, rules(&test)), (Status::Complete, vec![]));
}

#[test]
fn the_lowest_static_comes_before_the_safety_factor_and_the_lead_in_last() {
    let pipe = "lead_in_length=200; lead_in_diameter=6.065; lead_in_c=100";
    let toml = "[design]\nsafety_factor = { method = 'percent-of-each', value = 10 }";
    let test = format!("pitot=; flow=900; lowest_static=70; {pipe}");

    // (80 − 10) × 0.9, and (60 − 10) × 0.9 − 8.112
    let supply = rating(&test, toml).design.unwrap().supply;
    assert_near(supply.static_pressure.0, 63.0, 1e-9);
    assert_near(supply.residual.0, 36.888, 1e-4);
    assert_eq!(
        rating("lowest_static=90", "")
            .design
            .unwrap()
            .supply
            .static_pressure
            .0,
        80.0
    );

    let no_c = one_test("lead_in_length=200; lead_in_diameter=6", toml);
    assert_eq!(rules(&no_c), ["missing-design-input"]);
    assert!(no_c.rating.unwrap().design.is_none());
}

#[test]
fn a_named_device_gives_its_figure_unless_one_is_typed() {
    let toml = "[devices]\n'Blue diffuser' = { k_factor = 160 }\nRed = { coefficient = 0.5 }";
    let flow = |outlet: &str| {
        let test = one_test(outlet, toml);
        assert_eq!(rules(&test), [""; 0], "{outlet}");
        test.discharge.unwrap().total.0
    };

    assert_near(flow("device=BLUE diffuser"), 160.0 * 5.0, 1e-9);
    assert_near(
        flow("device=Blue diffuser; k_factor=150"),
        150.0 * 5.0,
        1e-9,
    );
    assert_near(flow("device=red"), 29.84 * 0.5 * 6.25 * 5.0, 1e-9);
}

#[test]
fn flowing_the_whole_demand_excuses_a_small_drop() {
    let has_low_drop = |more: &str, toml| {
        rules(&one_test(&format!("residual=75; {more}"), toml)).contains(&"low-pressure-drop")
    };

    // The test flow is 839 gpm.
    assert!(!has_low_drop("needed_fire_flow=839", ""));
    assert!(has_low_drop("needed_fire_flow=840", ""));
    assert!(has_low_drop(
        "needed_fire_flow=839",
        "[policy]\nminimum_drop_percent = 10"
    ));
    assert!(has_low_drop(
        "needed_fire_flow=500; demand_flow=600; demand_pressure=40; hose_allowance=250",
        ""
    ));
}

#[test]
fn a_test_of_one_hydrant_is_unfit_only_for_design() {
    let with = |more: &str| one_test(&format!("flow_hydrant=H-1; {more}"), "");
    assert_eq!(rules(&with("purpose=hydrant")), [""; 0]);
    assert_eq!(rules(&with("purpose=design")), ["single-hydrant-test"]);
    assert_eq!(
        rules(&with("purpose=hydrant; needed_fire_flow=1000")),
        ["single-hydrant-test"]
    );
}
