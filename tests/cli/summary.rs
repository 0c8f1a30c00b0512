use calamine::{Data, Reader, Xlsx};

use super::*;

/// The rows under the header of one sheet of the results.
fn sheet(folder: &Folder, name: &str) -> Vec<Vec<Data>> {
    let mut book: Xlsx<_> = calamine::open_workbook(folder.path("out/results.xlsx")).unwrap();
    book.worksheet_range(name)
        .unwrap()
        .rows()
        .skip(1)
        .map(<[Data]>::to_vec)
        .collect()
}

/// The sorted ids of the hydrants on one sheet of the results.
fn hydrants(folder: &Folder, name: &str) -> Vec<String> {
    let mut ids: Vec<String> = sheet(folder, name)
        .iter()
        .map(|row| row[0].to_string())
        .collect();
    ids.sort();
    ids
}

#[test]
fn the_sample_programs_planted_answers_are_the_ones_given() {
    let folder = Folder::new();
    let arguments = [
        &sample("program"),
        "--config",
        &sample("program/flowcert.toml"),
    ];
    let ran = folder.run_with("summary -o out", &arguments, "").exits(1);
    ran.says("122 hydrants")
        .says("Corrections took the place of 2 tests");

    for (sheet, planted) in [
        ("Declines", "H-1017 H-1044 H-1066 H-1088"),
        (
            "Repaint",
            "H-1001 H-1017 H-1024 H-1026 H-1044 H-1066 H-1088 H-1097",
        ),
        ("Retest", "H-1008 H-1030 H-1059 H-1120 H-1121 H-1122"),
        ("Out of service", "H-1040 H-1075"),
        ("To check", "H-1052 H-1099"),
        ("Not in inventory", "H-1099"),
        ("Water left out", "H-1052"),
    ] {
        assert_eq!(hydrants(&folder, sheet).join(" "), planted, "{sheet}");
    }
    assert!(matches!(sheet(&folder, "Results")[0][2], Data::DateTime(_)));
    assert!(folder.text("out/repaint.pdf").contains("North·2hydrants"));

    let map: Value = serde_json::from_slice(&folder.read("out/hydrants.geojson")).unwrap();
    assert_eq!(map["features"].as_array().unwrap().len(), 122);
    let first = &map["features"][0]["geometry"]["coordinates"];
    let degrees: Vec<i64> = first.as_array().unwrap().iter().map(rounded).collect();
    assert_eq!(degrees, [-100, 40]);

    assert!(folder.text("out/summary.pdf").contains("Fallingflow:4"));
}

#[test]
fn a_decline_must_pass_both_the_share_and_the_gauge_error() {
    let folder = Folder::new();

    // At a residual of 20 psi the test flow is the rated one. "noisy" falls 14%, but on a drop of
    // only 3 to 4 psi.
    let worksheet = "\
        hydrant,date,static,residual,flow\n\
        ten,2025-05-01,80,20,1000\n\
        ten,2026-05-01,80,20,900\n\
        more,2026-05-01,80,20,899\n\
        more,2025-05-01,80,20,1000\n\
        more,2026-06-01,80,,\n\
        noisy,2025-05-01,80,77,1000\n\
        noisy,2026-05-01,80,76,1000\n\
        ,2025-05-01,80,20,1000\n\
        ,2026-05-01,80,20,400\n\
        due,2021-11-30,80,20,700\n\
        not due,2021-12-01,80,20,700\n";
    folder.write("tests.csv", worksheet);

    folder
        .run("summary tests.csv -o out")
        .exits(1)
        .says("7 hydrants");
    assert_eq!(hydrants(&folder, "Declines"), ["more"]);
    assert_eq!(hydrants(&folder, "Repaint"), ["more", "ten"]);
    assert_eq!(hydrants(&folder, "Retest"), ["due"]);
    assert_eq!(sheet(&folder, "Results").len(), 11);

    folder.write("flowcert.toml", "[summary]\ndecline_percent = 5");
    folder.run("summary tests.csv -o out").exits(1);
    assert_eq!(hydrants(&folder, "Declines"), ["more", "ten"]);
}

#[test]
fn text_stays_text_and_numbers_stay_numbers() {
    let folder = Folder::new();
    folder.write(
        "tests.csv",
        "test_id,hydrant,static,residual,flow,elevation,notes\n=1+1,@x,80,20,900,-5,-2+3\n",
    );
    folder.run("summary tests.csv -o out").exits(1);

    let row = &sheet(&folder, "Results")[0];
    assert_eq!(row[0], "=1+1");
    assert!(row.contains(&Data::Float(-5.0)));
    assert!(row.contains(&Data::Float(900.0)));

    let csv = String::from_utf8(folder.read("out/results.csv")).unwrap();
    assert!(csv.starts_with('\u{feff}'));
    assert!(csv.contains("\r\n'=1+1,'@x,"));
    assert!(csv.contains(",-5,"));
    assert!(csv.contains(",'-2+3,"));
}

#[test]
fn a_rerun_neither_counts_its_own_results_nor_replaces_anyone_elses() {
    let folder = Folder::new();
    folder.run("summary . -o .").exits(0).says("2 tests");
    folder.run("summary . -o .").exits(0).says("2 tests");

    folder.write("out/results.csv", "mine");
    folder
        .run("summary tests.csv -o out")
        .exits(2)
        .says("--force");
    assert_eq!(folder.read("out/results.csv"), b"mine");
    assert_eq!(folder.list("out").len(), 7);
}
