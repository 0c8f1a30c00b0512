//! Correcting documents that have been issued.

use super::keys::{issue, signed_folder};
use super::*;

const SIGN: &str = "render tests.csv -o out --certificates --sign key.pem";

fn reissue(folder: &Folder) -> Ran {
    folder.run(&format!("{SIGN} --reissue"))
}

fn identifier_of(folder: &Folder, pdf: &str) -> String {
    let file = folder.read(pdf);
    let start = find(&file, "FC-").unwrap();
    String::from_utf8_lossy(&file[start..start + 17]).into_owned()
}

#[test]
fn only_what_changed_is_replaced_and_the_first_issue_is_kept() {
    let folder = signed_folder();
    let [first_a, first_b] = ["out/A.pdf", "out/B.pdf"].map(|name| folder.read(name));
    let superseded = identifier_of(&folder, "out/A.pdf");

    // B moves down a row, which is no change to it.
    folder.write_rows(
        "tests.csv",
        &[row("A", "58"), row("C", "55"), row("B", "50")],
    );
    folder.run(SIGN).exits(2).says("--reissue");
    reissue(&folder)
        .exits(0)
        .says("Reissued 2 documents, and left 4 unchanged");

    assert!(folder.read("out/B.pdf") == first_b);
    assert!(folder.read("out/superseded/A-revision-0.pdf") == first_a);
    for name in ["out/A.pdf", "out/A-certificate.pdf"] {
        assert!(
            folder
                .text(name)
                .contains(&format!("Revision1,whichsupersedes{superseded}"))
        );
    }
    assert!(!folder.text("out/C.pdf").contains("Revision"));

    // Neither kind of rerun has anything left to do.
    let second_a = folder.read("out/A.pdf");
    reissue(&folder).exits(0).says("Reissued 0 documents");
    folder.run(&format!("{SIGN} --binder all.pdf")).exits(0);
    assert!(folder.read("out/A.pdf") == second_a);
    assert!(folder.text("all.pdf").contains("Revision1"));
    assert_eq!(folder.list("out/superseded").len(), 2);
}

#[test]
fn a_changed_picture_reissues_only_the_document_that_shows_it() {
    let folder = Folder::new();
    issue(&folder, "key", "Example Engineer", 2999);
    folder.write(
        "tests.csv",
        HEADER.replace('\n', ",map\n") + &row("A", "60").replace('\n', ",map.png\n"),
    );
    folder.write(
        "map.png",
        fs::read(sample("consultant/site-map.png")).unwrap(),
    );
    folder.run(SIGN).exits(0);

    folder.write("map.png", fs::read(sample("consultant/seal.png")).unwrap());
    reissue(&folder).exits(0).says("Reissued 1 document,");
    assert_eq!(folder.list("out/superseded"), ["A-revision-0.pdf"]);
    folder
        .run("review out")
        .exits(0)
        .says("only its wording or its pictures");
}

#[test]
fn a_damaged_signed_file_is_never_vouched_for() {
    let folder = signed_folder();
    let whole = folder.read("out/A.pdf");
    folder.write("out/A.pdf", replaced(&whole, "(en-US)", "(en-UK)"));
    folder.write("out/B.pdf", &folder.read("out/B.pdf")[..whole.len() / 2]);

    folder.run(SIGN).exits(2);
    reissue(&folder)
        .exits(0)
        .says("damaged or altered: A.pdf and B.pdf");
    folder
        .run("review out/A.pdf out/B.pdf --trust key-ca.crt --strict")
        .exits(0);
    assert!(!folder.text("out/A.pdf").contains("Revision"));
    assert_eq!(folder.list("out/superseded").len(), 2);
}

#[test]
fn a_certificate_or_a_signature_is_never_lost_in_silence() {
    let folder = signed_folder();
    folder.write_rows("tests.csv", &[row("A", "58"), row("B", "50")]);

    let ran = folder.run("render tests.csv -o out --reissue").exits(0);
    ran.says("No longer signed").says("Set aside");
    assert_eq!(
        folder.list("out"),
        ["A.pdf", "B-certificate.pdf", "B.pdf", "superseded"]
    );
    assert!(has(&folder.read("out/B.pdf"), "/ByteRange"));
}

#[test]
fn another_projects_test_of_the_same_id_is_not_superseded() {
    let folder = signed_folder();
    folder.write_rows(
        "other.csv",
        &[row("A", "55").replace("H-A,2026-05", "K-9,2026-06")],
    );
    folder
        .run("render other.csv -o out --reissue")
        .exits(2)
        .says("of another test");

    // A corrected worksheet may well have another name.
    folder.write_rows("corrected.csv", &[row("A", "55")]);
    folder
        .run("render corrected.csv -o out --reissue")
        .exits(0)
        .says("Reissued 1 document");
}

#[test]
fn a_review_judges_the_latest_issue_and_says_what_changed() {
    let folder = signed_folder();
    for residual in ["58", "55"] {
        folder.write_rows("tests.csv", &[row("A", residual), row("B", "50")]);
        reissue(&folder).exits(0);
    }
    assert!(folder.text("out/A.pdf").contains("Revision2"));

    let ran = folder.run("review out tests.csv --format json").exits(0);
    let review = ran
        .says("residual pressure from 58 psi to 55 psi")
        .says("from 60 psi to 55 psi")
        .json();
    assert_eq!(review["tests"].as_array().unwrap().len(), 2);
    assert_eq!(review["not_judged"].as_array().unwrap().len(), 4);

    // 839.25 × (60 / 25)^0.54
    let test = review["tests"]
        .as_array()
        .unwrap()
        .iter()
        .find(|test| test["id"] == "A")
        .unwrap();
    assert_eq!(rounded(&test["flow_at_20_gpm"]), 1346);
    assert_eq!(rules(test), ["reissued", "reissued"]);
}

#[test]
fn test_picks_tests_by_id_or_by_hydrant() {
    let folder = Folder::new();
    folder.write_rows(
        "tests.csv",
        &[row("A", "60"), row("B", "50"), row("C", "5O")],
    );

    folder
        .run("render tests.csv -o out --test a")
        .exits(0)
        .says("Wrote 1 report");
    let ran = folder
        .run("render tests.csv -o out --test H-B --format json")
        .exits(0)
        .json();
    assert_eq!(ran["stale"], serde_json::json!([]));
    assert_eq!(folder.list("out"), ["A.pdf", "B.pdf"]);

    folder
        .run("render tests.csv -o none --test A --test Z")
        .exits(2)
        .says("\"Z\"");
    assert_eq!(folder.list("none"), [""; 0]);
}
