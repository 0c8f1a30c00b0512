//! Tests of several points, through every command.

use super::*;

/// 167.85 × √27, × (√20 + √19) and × (√15 + √14 + √13), with 74 psi falling to 67, 55 and 44.
const FLOWS: [i64; 3] = [872, 1482, 1883];
const FLOWS_AT_20: [i64; 3] = [2629, 2606, 2587];

fn with_sample() -> Folder {
    let folder = Folder::new();
    folder.write("points.csv", fs::read(sample("points.csv")).unwrap());
    folder
}

fn of_each_point(test: &Value, key: &str) -> Vec<i64> {
    let points = test["points"].as_array().unwrap();
    points.iter().map(|point| rounded(&point[key])).collect()
}

#[track_caller]
fn assert_is_the_sample(test: &Value) {
    assert_eq!(of_each_point(test, "residual_psi"), [67, 55, 44]);
    assert_eq!(of_each_point(test, "total_flow_gpm"), FLOWS);
    assert_eq!(of_each_point(test, "flow_at_20_gpm"), FLOWS_AT_20);
    assert_eq!(test["points"][1]["is_rated"], false);
    assert_eq!(test["points"][2]["is_rated"], true);

    assert_eq!(rounded(&test["residual_psi"]), 44);
    assert_eq!(rounded(&test["flow_at_20_gpm"]), FLOWS_AT_20[2]);
    assert_eq!(test["outlets"].as_array().unwrap().len(), 3);
}

#[test]
fn check_gives_every_point_of_every_test() {
    let folder = with_sample();
    let ran = folder.run("check points.csv tests.csv --strict --format json");
    let tests = &ran.exits(0).json()["tests"];

    assert_is_the_sample(&tests[0]);
    assert_eq!(of_each_point(&tests[1], "flow_at_20_gpm"), [1519]);
    assert_eq!(tests[1]["points"][0]["is_rated"], true);

    folder.run("check points.csv").says("3 of 3").says("2,629");
}

#[test]
fn calc_gives_each_outlet_to_the_point_before_it() {
    let folder = Folder::new();
    let ran = folder.run(
        "calc --static 74 --point 67 --device 167.85,27 \
         --point 55 --outlet 2.5,rounded,20 --outlet 2.5,rounded,19 \
         --point 44 --outlet 2.5,rounded,15 --device 167.85,14 --outlet 2.5,0.9,13 --format json",
    );
    assert_is_the_sample(&ran.exits(0).json()["tests"][0]);

    for (flags, said) in [
        (
            "--flow 800 --point 60 --flow 900",
            "before the first --point",
        ),
        ("--point 60 --point 50 --flow 900", "--point 60: No outlet"),
        ("--residual 60 --flow 800 --flow 900", "given twice"),
        ("--residual 60 --point 50 --flow 900", "cannot be used with"),
    ] {
        folder
            .run(&format!("calc --static 74 {flags}"))
            .exits(2)
            .says(said);
    }
}

#[test]
fn a_review_recomputes_every_point_and_names_one_that_differs() {
    let folder = with_sample();
    for units in ["us", "metric"] {
        let render = format!("render points.csv -o {units} --certificates --report-units {units}");
        folder.run(&render).exits(0);

        let ran = folder.run(&format!("review {units} --format json"));
        let test = &ran.exits(0).json()["tests"][0];
        assert_is_the_sample(test);
        assert_eq!(rules(test), ["unsigned"; 2]);
    }

    folder
        .run("review us points.csv --letter letter.pdf")
        .exits(0)
        .says("1 of 1 test")
        .says("Flow at 20 psi from point 1");
    assert!(folder.text("letter.pdf").contains("(point3of3)"));

    let sheet = String::from_utf8(folder.read("points.csv")).unwrap();
    folder.write("points.csv", sheet.replace("rounded,19", "rounded,18"));
    folder
        .run("review us points.csv")
        .exits(1)
        .says("pitot pressure of outlet 2 at point 2 is 19 psi in FT-7.pdf but 18 psi");
}

#[test]
fn a_report_that_leaves_out_its_other_points_is_caught() {
    let folder = with_sample();
    let mut template = String::from("{% extends \"flowcert/report.xml\" %}");
    for block in ["graph", "points", "outlets", "calculation"] {
        template += &format!("{{% block {block} %}}{{% endblock %}}");
    }
    folder.write("own/report.xml", template);
    folder.write("own.toml", "[report]\ntemplates = 'own'");

    folder
        .run("render points.csv -o out --config own.toml")
        .exits(0);
    folder
        .run("review out")
        .exits(1)
        .says("point 1 residual 67 psi");
}

#[test]
fn the_exports_list_the_points_after_the_older_columns() {
    let folder = with_sample();
    folder.run("summary points.csv tests.csv -o out").exits(0);

    let results = String::from_utf8(folder.read("out/results.csv")).unwrap();
    assert!(results.contains(",points.csv,,2,,3,3,67; 55; 44,872.17; 1482.29; 1883.31,"));
    assert!(results.contains(",tests.csv,,2,,1,,,,"));
    assert!(
        folder
            .text("out/summary.pdf")
            .contains("For1ithasseveralpoints")
    );
}
