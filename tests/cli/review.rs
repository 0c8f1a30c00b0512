use std::io::Write;

use lopdf::{Document, Object, ObjectId};

use super::keys::{issue, signed_folder};
use super::printed::saved;
use super::*;

/// The rules that a review of these bytes reports, on the file or on its test.
fn found(folder: &Folder, pdf: &[u8]) -> Vec<String> {
    folder.write("altered.pdf", pdf);
    let ran = folder
        .run("review altered.pdf --format json")
        .exits(1)
        .json();
    assert_eq!(ran["verdict"], "deficient");

    let mut names = rules(&ran);
    for test in ran["tests"].as_array().unwrap() {
        names.extend(rules(test));
    }
    names.into_iter().map(str::to_owned).collect()
}

fn attachment(pdf: &Document) -> ObjectId {
    for (id, object) in &pdf.objects {
        if let Ok(stream) = object.as_stream()
            && stream.dict.has_type(b"EmbeddedFile")
        {
            return *id;
        }
    }
    panic!("the PDF has no attachment");
}

fn page_content(pdf: &Document) -> ObjectId {
    pdf.get_page_contents(pdf.page_iter().next().unwrap())[0]
}

/// Report A with one of report B's objects in place of its own.
fn swapped(folder: &Folder, within: &str, part: fn(&Document) -> ObjectId) -> Vec<u8> {
    let mut own = folder.pdf(&format!("{within}/A.pdf"));
    let other = folder.pdf(&format!("{within}/B.pdf"));

    let replacement = other.objects[&part(&other)].clone();
    own.objects.insert(part(&own), replacement);
    saved(own)
}

fn zipped(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in members {
        zip.start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_report_its_certificate_and_its_row_are_one_acceptable_test() {
    let folder = signed_folder();
    let ran = folder
        .run("review out tests.csv --trust key-ca.crt --strict --format json")
        .exits(0)
        .json();
    assert_eq!(ran["verdict"], "acceptable");
    assert_eq!(ran["summary"]["complete"], 2);

    let signature = &ran["tests"][0]["signatures"][0];
    assert_eq!(signature["signer"], "Example Engineer");
    assert_eq!(signature["coverage"], "whole-file");
    assert_eq!(signature["trust"], "trusted");

    folder
        .run("review out")
        .exits(0)
        .says("identity was not checked");

    folder.write_rows("tests.csv", &[row("A", "59")]);
    folder
        .run("review out tests.csv")
        .exits(1)
        .says("60 psi in A.pdf but 59 psi in tests.csv row 2")
        .says("1 of 2 tests");
}

#[test]
fn a_signer_must_be_trusted_or_chain_to_someone_who_is() {
    let folder = signed_folder();
    issue(&folder, "other", "Example Engineer", 2999);

    folder.run("review out --trust key.crt").exits(0);
    folder
        .run("review out --trust other-ca.crt --trust other.crt")
        .exits(1)
        .says("signer-untrusted");
    folder
        .run("review out --trust tests.csv")
        .exits(2)
        .says("no certificate");
}

#[test]
fn each_alteration_of_a_signed_report_has_its_finding() {
    let folder = signed_folder();
    let signed = folder.read("out/A.pdf");
    assert_eq!(
        found(&folder, &replaced(&signed, "(en-US)", "(en-UK)")),
        ["signature-invalid"]
    );

    let mut update = lopdf::IncrementalDocument::load(folder.path("out/A.pdf")).unwrap();
    update
        .new_document
        .add_object(Object::string_literal("added later"));
    let mut appended = Vec::new();
    update.save_to(&mut appended).unwrap();
    assert_eq!(found(&folder, &appended), ["changed-after-signing"]);

    for part in [page_content, attachment] {
        assert_eq!(
            found(&folder, &swapped(&folder, "out", part)),
            ["signature-invalid", "page-disagrees-with-data"]
        );
    }

    let mut stripped = folder.pdf("out/A.pdf");
    stripped.catalog_mut().unwrap().remove(b"Names");
    assert_eq!(
        found(&folder, &saved(stripped)),
        ["signature-invalid", "no-embedded-data"]
    );

    folder.write(
        "altered.pdf",
        replaced(&signed, "/ByteRange[0 ", "/ByteRange[9 "),
    );
    folder
        .run("review altered.pdf")
        .exits(1)
        .says("leaves part of the file out");
}

#[test]
fn an_unsigned_page_must_show_its_record_in_either_units() {
    let folder = Folder::new();
    for units in ["us", "metric"] {
        folder
            .run(&format!(
                "render tests.csv -o {units} --certificates --report-units {units}"
            ))
            .exits(0);
        folder
            .run(&format!("review {units}"))
            .exits(0)
            .says("unsigned");
        assert_eq!(
            found(&folder, &swapped(&folder, units, page_content)),
            ["page-disagrees-with-data", "unsigned"]
        );
    }

    let edited = replaced(&folder.read("us/A.pdf"), "\"pitot\":25.0", "\"pitot\":24.9");
    assert_eq!(
        found(&folder, &edited),
        ["page-disagrees-with-data", "unsigned"]
    );
}

#[test]
fn the_reviewers_settings_apply_and_the_submitters_are_named() {
    let folder = Folder::new();
    folder.write_rows("tests.csv", &[row("A", "60").replace(",3,412,", ",,,")]);
    folder.write(
        "flowcert.toml",
        "[rules]\nmissing-duration = 'off'\n\
         [method]\ndischarge_constant = 29.83\n\
         [defaults]\nelevation = 9",
    );
    folder.run("render tests.csv -o .").exits(0);

    folder
        .run("review .")
        .exits(1)
        .says("error[missing-duration]")
        .says("flowcert.toml: neither")
        .says("missing-duration turned off")
        .says("constant 29.83")
        .says("filled the elevation, 9 ft");
}

#[test]
fn a_bad_member_of_a_zip_never_stops_the_rest() {
    let folder = Folder::new();
    folder.run("render tests.csv -o out").exits(0);

    let report = folder.read("out/A.pdf");
    let mut deep = folder.read("out/B.pdf");
    for _ in 0..3 {
        deep = zipped(&[("inner.zip", &deep)]);
    }
    let members = [
        ("../A.pdf", &report[..]),
        ("cut.pdf", &report[..500]),
        ("deep.zip", &deep),
        ("bad.zip", b"PK\x03\x04"),
        ("photo.jpg", b"x"),
    ];
    folder.write("in/package.zip", zipped(&members));

    folder
        .run("review in")
        .exits(2)
        .says("1 of 1 test acceptable")
        .says("photo.jpg: neither")
        .says("cut.pdf: The PDF is damaged")
        .says("3 zips one inside another")
        .says("bad.zip: The zip is damaged")
        .says("package is deficient");

    assert_eq!(folder.list("in"), ["package.zip"]);
    assert_eq!(folder.list("."), ["in", "out", "tests.csv"]);
}

#[test]
fn the_sample_packages_planted_faults_are_found_and_put_in_the_letter() {
    let folder = Folder::new();
    let more = [
        &sample("package"),
        "--config",
        &sample("county.toml"),
        "--trust",
        &sample("example-engineer.crt"),
    ];
    let ran = folder
        .run_with("review --letter letter.pdf --format json", &more, "")
        .exits(1)
        .json();

    let expected: [&[&str]; 7] = [
        &[],
        &["documents-disagree"],
        &[
            "missing-duration",
            "page-disagrees-with-data",
            "unsigned",
            "submitter-settings",
            "submitter-settings",
        ],
        &["changed-after-signing", "page-disagrees-with-data"],
        &["claimed-figure-differs", "read-from-page", "unsigned"],
        &["claimed-figure-differs"; 2],
        &[
            "claimed-figure-differs",
            "calibration-expired",
            "test-too-old",
        ],
    ];
    let tests = ran["tests"].as_array().unwrap();
    assert_eq!(tests.iter().map(rules).collect::<Vec<_>>(), expected);
    assert!(rules(&ran).is_empty());

    let report = fs::read(sample("package/FT-1.pdf")).unwrap();
    let digest = ring::digest::digest(&ring::digest::SHA256, &report);
    let hex: String = digest
        .as_ref()
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect();

    let letter = folder.text("letter.pdf");
    assert!(letter.contains(&hex));
    assert!(letter.contains("Thepackageisdeficient"));
    assert!(letter.contains("pumperfactorleftout"));
}
