//! Files of each version of the record, as the releases wrote them. They are made up, and must
//! never be made again.

use super::*;

/// A folder with the test that every fixture of version 1 presents, as `old.csv`.
fn with_fixtures(names: &[&str]) -> Folder {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures");
    let folder = Folder::new();

    folder.write("old.csv", fs::read(fixtures.join("record-v1.csv")).unwrap());
    for name in names {
        folder.write(name, fs::read(fixtures.join(name)).unwrap());
    }
    folder
}

#[track_caller]
fn assert_is_the_old_test(review: &Value) {
    assert_eq!(review["tests"].as_array().unwrap().len(), 1);
    assert_eq!(review["summary"]["complete"], 1);

    // 839.25 from a butt, 1,127.82 from a pumper outlet and 640 from a device, at 80 and 60 psi.
    let test = &review["tests"][0];
    assert_eq!(rounded(&test["total_flow_gpm"]), 2607);
    assert_eq!(rounded(&test["flow_at_20_gpm"]), 4718);
}

#[test]
fn a_report_of_version_1_opens_whole_in_either_units() {
    for name in ["record-v1.pdf", "record-v1-us.pdf"] {
        let folder = with_fixtures(&[name]);
        let ran = folder.run(&format!("review {name} old.csv --format json"));
        assert_is_the_old_test(&ran.exits(0).json());
    }
}

#[test]
fn a_signed_report_and_certificate_of_version_1_still_hold() {
    let folder = with_fixtures(&[
        "record-v1-signed.pdf",
        "record-v1-certificate.pdf",
        "record-v1-signer.crt",
    ]);
    let ran =
        folder.run("review record-v1-*.pdf old.csv --trust record-v1-signer.crt --format json");
    let review = ran.exits(0).json();
    assert_is_the_old_test(&review);

    let signatures = review["tests"][0]["signatures"].as_array().unwrap();
    assert_eq!(signatures.len(), 2);
    for signature in signatures {
        assert_eq!(signature["intact"], true);
        assert_eq!(signature["coverage"], "whole-file");
        assert_eq!(signature["trust"], "trusted");
    }
}

#[test]
fn a_test_of_one_point_with_no_doubts_keeps_its_identifier_of_version_1() {
    let folder = with_fixtures(&["record-v1-us.pdf"]);
    folder.run("render old.csv -o out").exits(0);

    // Copies with different identifiers would be said to disagree.
    let ran = folder.run("review record-v1-us.pdf out --format json");
    assert_is_the_old_test(&ran.exits(0).json());
}

#[test]
fn an_old_report_agrees_with_a_worksheet_whose_other_columns_are_read_now() {
    let folder = with_fixtures(&["record-v1-us.pdf"]);
    let old = String::from_utf8(folder.read("old.csv")).unwrap();
    let more = ["Job number,Status,", "26-114,Active,", ",,", ",,"];
    folder.write(
        "old.csv",
        Vec::from_iter(
            more.iter()
                .zip(old.lines())
                .map(|(more, line)| format!("{more}{line}")),
        )
        .join("\n"),
    );

    let ran = folder.run("review record-v1-us.pdf old.csv --format json");
    assert_is_the_old_test(&ran.exits(0).json());
}

#[test]
fn a_report_of_version_2_keeps_its_points_and_its_doubts() {
    let folder = with_fixtures(&["record-v2.pdf", "record-v2.csv"]);

    for files in ["record-v2.pdf", "record-v2.pdf record-v2.csv"] {
        let review = folder
            .run(&format!("review {files} --format json"))
            .exits(0)
            .json();
        assert_eq!(review["tests"].as_array().unwrap().len(), 1);
        assert_eq!(rules(&review), ["ignored-column", "ambiguous-date"]);

        // 839.25 from a butt at 80 and 72 psi, and then 640 more from a device at 54 psi.
        let test = &review["tests"][0];
        assert_eq!(rules(test), ["unsigned"]);
        assert_eq!(rounded(&test["points"][0]["flow_at_20_gpm"]), 2491);
        assert_eq!(rounded(&test["total_flow_gpm"]), 1479);
        assert_eq!(rounded(&test["flow_at_20_gpm"]), 2324);
    }
}

#[test]
fn a_report_of_version_3_keeps_its_building_its_lead_in_and_its_photos_doubt() {
    let folder = with_fixtures(&["record-v3.pdf", "record-v3.csv"]);

    for files in ["record-v3.pdf", "record-v3.pdf record-v3.csv"] {
        let review = folder
            .run(&format!("review {files} --format json"))
            .exits(0)
            .json();
        let test = &review["tests"][0];
        assert!(rules(test).contains(&"unusable-photo"));

        // 839.25 at 75 and 55 psi, less 7.128 psi in the lead-in. A quarter of 3,250 is under
        // 1,000.
        assert_eq!(rounded(&test["design"]["flow_at_target_gpm"]), 1229);
        assert_eq!(rounded(&test["design"]["needed_fire_flow_gpm"]), 1000);
    }
}
