//! A crew's workbook of corrections, there and back.

use calamine::{Data, Reader, Xlsx};
use rust_xlsxwriter::{Format, Workbook};

use super::*;

const SHEET: &str = "\
    hydrant,date,static,residual,diameter,butt_type,pitot,duration,elevation,certifier,tester\n\
    H-1,2026-05-14,80,6O,2.5,rounded,25,3,412,Example Engineer,Crew A\n\
    ,,,,2.5,rounded,16,,,,\n\
    H-2,2026-05-14,80,60,2.5,rounded,25,3,,Example Engineer,crew a\n\
    H-3,2026-05-14,80,60,2.5,rounded,25,3,412,Example Engineer,Crew B\n";
const FIRST: &str = "out/corrections-1-Crew A.xlsx";

/// Saves a workbook again as a spreadsheet would, with these texts typed in by row and header.
fn edit(folder: &Folder, from: &str, to: &str, changes: &[(u32, &str, &str)]) {
    let mut old: Xlsx<_> = calamine::open_workbook(folder.path(from)).unwrap();
    let cells = old.worksheet_range("Corrections").unwrap();

    let mut new = Workbook::new();
    let sheet = new.add_worksheet();
    for (row, column, cell) in cells.used_cells() {
        let (row, column) = (row as u32, column as u16);
        let as_a_date = Format::new().set_num_format("yyyy-mm-dd");
        match cell {
            Data::Float(figure) => sheet.write(row, column, *figure),
            Data::DateTime(day) => sheet.write_with_format(row, column, day.as_f64(), &as_a_date),
            text => sheet.write(row, column, text.to_string()),
        }
        .unwrap();
    }
    for &(row, header, text) in changes {
        let column = cells
            .headers()
            .unwrap()
            .iter()
            .position(|own| own.starts_with(header));
        sheet.write(row, column.unwrap() as u16, text).unwrap();
    }
    folder.write(to, new.save_to_buffer().unwrap());
}

fn summed_up(folder: &Folder, files: &str) -> Value {
    folder
        .run(&format!("summary {files} -o out --format json"))
        .json()
}

fn statuses(ran: &Value) -> Vec<String> {
    let said = |test: &Value| format!("{} {}", test["hydrant"], test["status"]).replace('"', "");
    let mut all: Vec<String> = ran["tests"].as_array().unwrap().iter().map(said).collect();
    all.sort();
    all
}

#[test]
fn corrected_rows_replace_their_originals_round_after_round() {
    let folder = Folder::new();
    folder.write("t.csv", SHEET);
    let ran = summed_up(&folder, "t.csv");
    assert_eq!(ran["for_the_field"].as_array().unwrap().len(), 4);

    edit(&folder, FIRST, FIRST, &[(1, "Residual", "90")]);
    let ran = summed_up(&folder, "t.csv out");
    assert_eq!(
        statuses(&ran),
        ["H-1 unusable", "H-2 incomplete", "H-3 complete"]
    );
    assert_eq!(ran["failures"].as_array().unwrap().len(), 0);

    let second = "out/corrections-2-Crew A.xlsx";
    edit(
        &folder,
        second,
        "back.xlsx",
        &[(1, "Residual", "60"), (3, "Elevation", "400")],
    );
    for files in ["t.csv out back.xlsx", "back.xlsx t.csv"] {
        let ran = summed_up(&folder, files);
        assert_eq!(
            statuses(&ran),
            ["H-1 complete", "H-2 complete", "H-3 complete"]
        );
        // 839.25 and 671.4 gpm, times 3 to the power of 0.54.
        assert_eq!(rounded(&ran["hydrants"][0]["flow_at_20_gpm"]), 2734);
    }
}

#[test]
fn the_original_is_found_after_its_sheet_is_renamed_and_its_rows_move() {
    let folder = Folder::new();
    folder.write("t.csv", SHEET);
    summed_up(&folder, "t.csv");
    edit(&folder, FIRST, "back.xlsx", &[(1, "Residual", "60")]);

    folder.write("moved.csv", format!("A title\n\n{SHEET}"));
    assert_eq!(
        statuses(&summed_up(&folder, "moved.csv back.xlsx"))[0],
        "H-1 complete"
    );

    // Where it was corrected in both places, neither is dropped, and the run says so.
    folder.write("t.csv", SHEET.replace("6O", "61"));
    let ran = summed_up(&folder, "t.csv back.xlsx");
    assert_eq!(statuses(&ran).len(), 4);
    assert!(ran["tests"].to_string().contains("unsettled-correction"));
}

#[test]
fn a_trip_to_the_crew_and_back_settles_nothing_by_itself() {
    let folder = Folder::new();
    folder.write(
        "t.csv",
        "test_id,hydrant,static,residual,flow\nA,H-1,80,60,500\n\
        A,H-1,82,60,400\nB,H-2,80,60,1,250\n",
    );
    let before = statuses(&summed_up(&folder, "t.csv"));
    assert_eq!(before, ["H-1 unusable", "H-2 unusable"]);

    edit(
        &folder,
        "out/corrections-1-No tester.xlsx",
        "back.xlsx",
        &[],
    );
    assert_eq!(statuses(&summed_up(&folder, "t.csv back.xlsx")), before);
}

#[test]
fn every_value_comes_back_as_it_went_in_either_units() {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures");
    for name in ["record-v1.csv", "record-v2.csv", "record-v3.csv"] {
        for units in ["us", "metric"] {
            let folder = Folder::new();
            folder.write("t.csv", fs::read(fixtures.join(name)).unwrap());

            // A date that is still to come is a fault that any test can be given.
            let flags = format!("--units {units} --as-of 2020-01-01 --format json");
            let ran = folder.run(&format!("summary t.csv -o out {flags}")).json();
            let sent = ran["for_the_field"][3].as_str().unwrap();
            edit(&folder, sent, "back.xlsx", &[]);

            let ran = folder.run(&format!("check t.csv back.xlsx {flags}")).json();
            assert_eq!(ran["tests"].as_array().unwrap().len(), 1, "{name} {units}");
            assert_eq!(ran["tests"][0]["source"]["file"], "t.csv", "{name} {units}");
        }
    }
}

#[test]
fn an_untouched_row_undoes_no_other_correction() {
    let folder = Folder::new();
    folder.write("t.csv", SHEET);
    summed_up(&folder, "t.csv");
    edit(&folder, FIRST, "untouched.xlsx", &[]);

    folder.write(
        "t.csv",
        SHEET.replace("6O", "60").replace("3,,Ex", "3,400,Ex"),
    );
    let ran = summed_up(&folder, "t.csv untouched.xlsx");
    assert_eq!(
        statuses(&ran),
        ["H-1 complete", "H-2 complete", "H-3 complete"]
    );
}

#[test]
fn a_test_is_withdrawn_by_clearing_it_and_a_loose_row_joins_none() {
    let folder = Folder::new();
    folder.write("t.csv", SHEET);
    summed_up(&folder, "t.csv");

    edit(
        &folder,
        FIRST,
        "back.xlsx",
        &[(3, "Static", "-"), (3, "Residual", "-"), (3, "Pitot", "-")],
    );
    assert_eq!(
        statuses(&summed_up(&folder, "t.csv back.xlsx")),
        ["H-1 unusable", "H-3 complete"]
    );

    edit(
        &folder,
        FIRST,
        "back.xlsx",
        &[
            (3, "Elevation", "400"),
            (4, "Diameter", "2.5"),
            (4, "Butt", "rounded"),
            (4, "Pitot", "20"),
        ],
    );
    let ran = summed_up(&folder, "t.csv back.xlsx");
    assert!(statuses(&ran).contains(&"null unusable".into()));
    assert_eq!(rounded(&ran["hydrants"][1]["flow_at_20_gpm"]), 1519);
}

#[test]
fn a_workbook_that_a_crew_has_corrected_is_kept_and_its_user_is_told_what_to_do() {
    let folder = Folder::new();
    folder.write("t.csv", SHEET);
    summed_up(&folder, "t.csv");
    edit(&folder, FIRST, FIRST, &[(1, "Residual", "60")]);
    let corrected = folder.read(FIRST);

    folder
        .run("summary t.csv -o out")
        .exits(2)
        .says("move it to your worksheets");
    assert!(folder.read(FIRST) == corrected);
}
