//! How a summary counts hydrants. At a residual of 20 psi, the test flow is the rated one.

use super::*;

const TESTS: &str = "hydrant,date,static,residual,flow,duration";

fn summary(folder: &Folder, more: &str) -> Value {
    folder
        .run(&format!("summary -o out --format json {more}"))
        .json()
}

/// These keys of each hydrant, as "H-1 A true".
fn each(ran: &Value, keys: &[&str]) -> Vec<String> {
    let said = |hydrant: &Value| {
        let values = keys
            .iter()
            .map(|key| hydrant[key].to_string().replace('"', ""));
        Vec::from_iter(values).join(" ")
    };
    ran["hydrants"]
        .as_array()
        .unwrap()
        .iter()
        .map(said)
        .collect()
}

fn warns(ran: &Value, rule: &str) -> bool {
    rules(ran).contains(&rule)
}

#[test]
fn ids_that_look_alike_are_warned_of_and_matched_on_request() {
    let folder = Folder::new();
    folder.write(
        "t.csv",
        format!(
            "{TESTS}\nH-012,2025-05-01,80,20,1600,3\n\
        h 12,2026-05-01,80,20,900,3\nH-9,2026-05-01,80,20,400,3"
        ),
    );

    let exact = summary(&folder, "t.csv");
    assert!(warns(&exact, "look-alike-ids") && exact["hydrants"].as_array().unwrap().len() == 3);

    let loose = summary(&folder, "t.csv --match-ids loose");
    assert!(!warns(&loose, "look-alike-ids"));
    assert_eq!(
        each(
            &loose,
            &["hydrant", "also_written", "class", "has_declined"]
        ),
        ["H-9 [] C false", "H-012 [h 12] B true"]
    );
}

#[test]
fn one_id_is_two_hydrants_only_when_they_are_over_500_feet_apart() {
    // A thousandth of a degree of latitude is 365 ft.
    for (latitude, count) in [(40.0013, 1), (40.0014, 2)] {
        let folder = Folder::new();
        folder.write(
            "t.csv",
            format!(
                "{TESTS},latitude,longitude\n\
            H-1,2025-05-01,80,20,1600,3,40,-100\n\
            H-1,2026-05-01,80,20,900,3,{latitude},-100"
            ),
        );

        let ran = summary(&folder, "t.csv");
        assert_eq!(each(&ran, &["hydrant"]).len(), count);
        assert_eq!(warns(&ran, "id-in-several-places"), count == 2);
        assert_eq!(ran["hydrants"][0]["has_declined"], count == 1);
    }
}

#[test]
fn the_order_of_the_files_changes_nothing() {
    let folder = Folder::new();
    folder.write(
        "a.csv",
        format!("test_id,{TESTS}\n1,H-1,2026-05-01,80,20,1600,3\n2,h-2,2025-05-01,80,20,700.1,3"),
    );
    folder.write(
        "b.csv",
        format!("test_id,{TESTS}\n3,H-1,2026-05-01,80,20,900,3\n4,H-2,2026-05-01,80,20,300.7,3"),
    );

    let [one, other] = ["a.csv b.csv", "b.csv a.csv"].map(|files| summary(&folder, files));
    assert_eq!(one["hydrants"], other["hydrants"]);
    assert_eq!(one["summary"], other["summary"]);
    assert_eq!(each(&one, &["class"]), ["B", "C"]);
    assert!(
        one["findings"]
            .to_string()
            .contains("the weaker counts: 900 gpm")
    );
}

#[test]
fn an_inventory_gives_positions_caps_and_service() {
    let folder = Folder::new();
    let tested = ["H-1", "H-2", "H-3", "H-5"]
        .map(|id| format!("{id},2025-05-01,80,20,1600,3\n{id},2026-05-01,80,20,900,3"));
    folder.write("in/t.csv", format!("{TESTS}\n{}", tested.join("\n")));
    folder.write(
        "in/gis.csv",
        "Hydrants\n\
        FACILITYID,POINT_X,POINT_Y,Bonnet color,Lifecycle status,Last static\n\
        H-1,-100.5,40.25,Orange,Active,70\nH-2,,,Red,Needs paint,\n\
        H-3,,,,Abandoned in place,\nH-4,,,,,",
    );

    let ran = summary(&folder, "in --inventory in/gis.csv");
    assert_eq!(
        each(
            &ran,
            &[
                "hydrant",
                "class",
                "latitude",
                "in_service",
                "needs_repaint",
                "needs_test"
            ]
        ),
        [
            "H-1 B 40.25 true false false",
            "H-2 B null true true false",
            "H-3 null null false false false",
            "H-4 null null true false true",
            "H-5 B null true true false",
        ]
    );
    assert!(warns(&ran, "not-in-inventory") && ran["notes"].to_string().contains("Needs paint"));
    assert!(folder.text("out/out-of-service.pdf").contains("H-3"));

    folder.write("other.csv", "UNITID,X,Y\nH-1,1,2");
    folder
        .run("summary in/t.csv -o none --inventory other.csv")
        .exits(2)
        .says("--column");
    assert!(!folder.path("none").exists());
}

#[test]
fn coordinates_that_are_not_degrees_get_a_finding_and_an_empty_layer_is_said_to_be() {
    let folder = Folder::new();
    folder.write(
        "t.csv",
        format!("{TESTS},X,Y\nH-1,2026-05-01,80,20,900,3,3131200.2,1690234.5"),
    );
    folder
        .run("summary t.csv -o out")
        .says("WGS 84")
        .says("map layer is empty");

    folder.write(
        "t.csv",
        format!("{TESTS},X,Y\nH-1,2026-05-01,80,20,900,3,-105.01,39.71"),
    );
    assert_eq!(
        each(&summary(&folder, "t.csv"), &["latitude", "longitude"]),
        ["39.71 -105.01"]
    );

    folder.write(
        "t.csv",
        format!("{TESTS},Lat,Lon\nH-1,2026-05-01,80,20,900,3,-75.1,39.9"),
    );
    folder
        .run("summary t.csv -o out")
        .says("may be swapped: H-1");
}

#[test]
fn the_export_gives_the_fire_flow_that_a_building_needs() {
    let folder = Folder::new();
    let row = "H-1,2026-05-01,80,20,900,3,VB,3000";
    folder.write(
        "t.csv",
        format!("{TESTS},construction,building_area\n{row}"),
    );
    folder.run("summary t.csv -o out");

    // The table's first row: 1,500 gpm for 2 hours.
    let csv = folder.read("out/results.csv");
    assert!(
        has(&csv, ",1500,2,VB,3000,"),
        "{}",
        String::from_utf8_lossy(&csv)
    );
}

#[test]
fn service_goes_by_the_latest_row_and_a_status_must_speak_of_service() {
    let folder = Folder::new();
    folder.write(
        "t.csv",
        format!(
            "{TESTS},Status\n\
        H-1,2025-05-01,80,20,900,3,Bagged\nH-1,2026-05-01,80,20,900,3,Complete\n\
        H-2,2025-05-01,80,20,900,3,Active\nH-2,2026-05-01,,,,,OOS - broken stem\n\
        H-3,2026-05-01,80,20,900,3,0\n\
        H-4,2025-05-01,80,20,900,3,\nH-4,2026-05-01,80,90,900,3,"
        ),
    );

    let ran = summary(&folder, "t.csv");
    assert_eq!(
        each(&ran, &["class", "in_service", "latest_visit_failed"]),
        [
            "B true false",
            "null false false",
            "B true false",
            "B true true"
        ]
    );
    assert!(warns(&ran, "latest-visit-failed"));
}

#[test]
fn water_used_leaves_out_and_names_the_tests_that_lack_a_flow_or_a_duration() {
    let folder = Folder::new();
    folder.write(
        "t.csv",
        format!(
            "{TESTS}\nH-1,2025-05-01,80,20,900,3\n\
        H-2,2026-05-01,80,20,400,2.5\nH-3,2026-05-01,80,20,400,\nH-4,,,,,"
        ),
    );

    let ran = summary(&folder, "t.csv");
    assert_eq!(ran["summary"]["water_used_gal"], 3700.0);
    assert_eq!(ran["summary"]["water_left_out"], 1);
    assert!(
        folder
            .text("out/summary.pdf")
            .contains("leftout(1):t.csvrow4")
    );
}

#[test]
fn a_printed_list_is_whole_however_long() {
    let folder = Folder::new();
    let rows = (1..=1100).map(|number| format!("H-{number},,,,,,Zone {}", number / 1050));
    folder.write(
        "t.csv",
        format!(
            "{TESTS},zone\nT-1,2026-05-01,80,20,900,3,\n{}",
            Vec::from_iter(rows).join("\n")
        ),
    );
    summary(&folder, "t.csv");

    let text = folder.text("out/retest.pdf");
    assert_eq!(text.matches("Nevertested").count(), 1100);
    assert!(text.contains("1,001to1,049of1,049hydrants") && text.contains("Zone1·51hydrants"));
    assert!(folder.text("out/repaint.pdf").contains("Therearenone."));
}

#[test]
fn an_inventory_is_read_as_a_gis_writes_it_and_says_what_it_lacks() {
    let folder = Folder::new();
    folder.write("t.csv", format!("{TESTS}\nH-1,2026-05-01,80,20,900,3"));
    folder.write(
        "gis.csv",
        "FACILITYID,ADDRESS,LOCATION,LIFECYCLES,OPERABLE,BONNETCOLO\n\
        H-1,,,Removed,,Orange\nH-1,,,Active,Yes,Red\nH-2,,,Active,No,\nH-3,,,Abandoned,Yes,",
    );

    let ran = summary(&folder, "t.csv --inventory gis.csv");
    assert_eq!(
        each(&ran, &["in_service", "needs_repaint"]),
        ["true true", "false false", "false false"]
    );
    let notes = ran["notes"].to_string();
    assert!(
        notes.contains("No column was found for positions") && notes.contains("both in and out")
    );
}

#[test]
fn rows_with_no_position_go_with_the_inventorys_hydrant() {
    let folder = Folder::new();
    folder.write(
        "t.csv",
        format!(
            "{TESTS},lat,lon\nH-1,2026-05-01,80,20,900,3,,\nH-1,2026-06-01,80,20,400,3,41,-100"
        ),
    );
    folder.write("gis.csv", "Hydrant,Lat,Lon\nH-1,40,-100");

    let ran = summary(&folder, "t.csv --inventory gis.csv");
    assert_eq!(
        each(&ran, &["class", "in_inventory"]),
        ["B true", "C false"]
    );
}

#[test]
fn a_row_that_records_a_painted_cap_is_no_failed_visit() {
    let folder = Folder::new();
    let rows = "H-1,2026-05-01,80,20,900,3,Blue\nH-1,2026-06-01,,,,,Orange";
    folder.write("t.csv", format!("{TESTS},Cap color\n{rows}"));

    let ran = folder.run("summary t.csv -o out").says("0 caps to repaint");
    assert!(!ran.out.contains("latest-visit-failed"), "{}", ran.out);
}
