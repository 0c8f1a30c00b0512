//! One test, typed in.
//!
//! A rounded 2.5 in outlet gives 29.84 × 0.9 × 2.5² = 167.85 gpm for each √psi of pitot.

use super::*;

const OUTLET: &str = "0.0.diameter=2.5&0.0.butt_type=rounded&0.0.pitot=25";
const RECORD: &str =
    "hydrant=H-1&date=2026-05-14&duration=3&elevation=412&certifier=Example Engineer";

fn entry(more: &str) -> Form {
    Form::of(&format!("static=80&0.residual=60&{OUTLET}&{more}"))
}

#[test]
fn the_result_comes_with_its_graph_and_what_is_still_needed() {
    let served = Served::new();

    // 839.25 × (60 / 20)^0.54
    served
        .post("/entry/result", entry("hydrant=H-1"))
        .says(">1,519<")
        .says("<svg")
        .says("href=\"#certifier\"");
    served
        .post("/entry/result", entry(RECORD))
        .says("The test is complete");
    served
        .post(
            "/entry/result",
            Form::of(&format!("static=80&0.residual=6O&{OUTLET}")),
        )
        .says("href=\"#0.residual\"")
        .lacks("<svg");
}

#[test]
fn outlets_are_added_up_and_points_are_not() {
    let served = Served::new();
    let result = |more: &str| served.post("/entry/result", entry(more));

    // (839.25 + 671.4) × 3^0.54, and then with a metered 500 gpm.
    result("0.1.diameter=2.5&0.1.butt_type=rounded&0.1.pitot=16").says(">2,734<");
    result("0.1.flow=500").says(">2,424<");
    // 1,200 × (60 / 40)^0.54
    result("1.residual=40&1.0.flow=1200").says(">1,494<");
    // A second point must not borrow the first one's residual, nor an outlet its coefficient.
    for residual in ["", "60"] {
        result(&format!("1.residual={residual}&1.0.flow=1200"))
            .is(422)
            .says("a residual of its own");
    }
    result("0.1.diameter=2.5&0.1.pitot=16")
        .is(200)
        .lacks("<svg");
    result("0.1.diameter=2.5&0.1.butt_type=rounded")
        .says(">1,519<")
        .says("has no reading");
}

#[test]
fn a_metric_entry_has_metric_results() {
    // 3,000 × ((550 − 137.9) / 150)^0.54
    let typed = Form::of("units=metric&static=550&0.residual=400&0.0.flow=3000");
    Served::new()
        .post("/entry/result", typed)
        .says(">5,178<")
        .says("L/min");
}

#[test]
fn its_report_is_the_one_that_the_command_makes_from_its_worksheet() {
    let served = Served::new();
    let typed = entry(&format!("{RECORD}&notes==1+1"));
    let worksheet = served.post("/entry/worksheet", typed.clone()).is(200);
    assert!(worksheet.head.contains("flow%20test%20h-1.xlsx"));

    served.folder.write("Flow test H-1.xlsx", worksheet.body);
    served
        .folder
        .run_with("render -o out", &["Flow test H-1.xlsx"], "")
        .exits(0);
    let report = served.post("/entry/documents", typed).is(200).body;
    assert!(report == served.folder.read("out/H-1_2026-05-14.pdf"));
    assert!(served.text_of(&report).contains("=1+1"));
}

#[test]
fn an_incomplete_test_gets_no_certificate() {
    Served::new()
        .post("/entry/documents", entry("certificates=yes"))
        .is(422)
        .says("Only a complete test");
}

#[test]
fn other_units_convert_what_was_typed() {
    // 80 × 6.894757, and 2.5 × 25.4
    let switched = Served::new().post("/fields", entry("units=metric&change=convert&duration=3"));
    switched
        .says("value=\"551.58056\"")
        .says("value=\"63.5\"")
        .says("value=\"3\"")
        .says("were converted");
}
