//! What a report's record carries into a review.

use super::*;

/// A test whose date could be either way round, and which has a column that was not read.
fn doubtful_folder() -> Folder {
    let folder = Folder::new();
    let header = HEADER.replace('\n', ",Pitot west\n");
    let row = row("A", "60")
        .replace("2026-05-14", "3/4/2026")
        .replace('\n', ",18\n");
    folder.write("tests.csv", header + &row);
    folder
}

/// The sorted rules of a review of one test, whether they stand on the test or on its file.
fn reviewed(folder: &Folder, files: &str) -> Vec<String> {
    let ran = folder.run(&format!("review {files} --format json")).json();
    assert_eq!(ran["tests"].as_array().unwrap().len(), 1);

    let mut names = rules(&ran);
    names.extend(rules(&ran["tests"][0]));
    names.retain(|name| *name != "unsigned");
    names.sort_unstable();
    names.into_iter().map(str::to_owned).collect()
}

#[test]
fn a_report_gets_its_worksheets_findings_once_with_it_or_without() {
    let folder = doubtful_folder();
    folder
        .run("render tests.csv -o out --certificates")
        .exits(0);

    for files in ["tests.csv", "out/A.pdf", "out", "out tests.csv"] {
        assert_eq!(
            reviewed(&folder, files),
            ["ambiguous-date", "ignored-column"],
            "{files}"
        );
    }
}

#[test]
fn a_rows_doubts_survive_joining_a_report_that_lacks_them() {
    let folder = doubtful_folder();
    folder
        .run_with(
            "render tests.csv -o out --date-order mdy",
            &["--column", "Pitot west=ignore"],
            "",
        )
        .exits(0);

    assert!(reviewed(&folder, "out").is_empty());
    assert_eq!(
        reviewed(&folder, "out tests.csv"),
        ["ambiguous-date", "ignored-column"]
    );
}

#[test]
fn a_doubt_travels_though_the_submitter_turned_its_rule_off() {
    let folder = doubtful_folder();
    folder.write("own.toml", "[rules]\nignored-column = 'off'");
    folder
        .run("render tests.csv -o out --config own.toml")
        .exits(0);

    assert_eq!(
        reviewed(&folder, "out"),
        ["ambiguous-date", "ignored-column", "submitter-settings"]
    );
}

#[test]
fn a_later_releases_report_is_recomputed_and_said_to_hold_more() {
    let folder = Folder::new();
    folder.run("render tests.csv -o out").exits(0);

    let later = replaced(&folder.read("out/A.pdf"), "\"version\":3", "\"version\":9");
    folder.write(
        "later.pdf",
        replaced(&later, "\"generator\"", "\"lead_pipe\""),
    );
    let ran = folder
        .run("review later.pdf")
        .exits(0)
        .says("1,519 gpm at 20 psi")
        .says("warning[newer-record]")
        .says("lead_pipe");
    assert!(!ran.out.contains("damaged"));

    folder.write(
        "later.pdf",
        replaced(&later, "total_flow_gpm", "total_flow_lpm"),
    );
    assert_eq!(
        reviewed(&folder, "later.pdf"),
        ["newer-record", "no-embedded-data"]
    );
}
