use super::keys::{issue, signed_folder};
use super::*;

#[test]
fn a_key_that_cannot_sign_stops_the_run_before_anything_is_written() {
    let folder = Folder::new();
    issue(&folder, "key", "Example Engineer", 2999);
    issue(&folder, "old", "Example Engineer", 2020);

    let ran = folder
        .run_with(
            "render tests.csv -o out --sign key.p12",
            &[],
            "not this one",
        )
        .exits(2)
        .says("password is wrong");
    assert!(!ran.err.contains("not this one"));

    folder
        .run("render tests.csv -o out --sign old.pem")
        .exits(2)
        .says("expired on January 1, 2020");
    folder
        .run("render tests.csv -o out --sign key.crt")
        .exits(2)
        .says("private key");
    assert!(!folder.path("out").exists());

    folder
        .run("render tests.csv -o out --sign key.p12 --strict")
        .exits(0)
        .says("Signed 2 documents as Example Engineer");
}

#[test]
fn only_complete_tests_are_signed_or_have_a_field_to_sign() {
    let folder = Folder::new();
    issue(&folder, "key", "Someone Else", 2999);
    folder.write_rows(
        "tests.csv",
        &[row("A", "60"), row("B", "50").replace(",412,", ",,")],
    );

    folder
        .run("render tests.csv -o signed --sign key.pem --binder all.pdf")
        .exits(1)
        .says("signer-not-certifier");
    folder.run("render tests.csv -o plain").exits(1);

    for (name, has_field, is_signed) in [
        ("signed/A.pdf", true, true),
        ("signed/B.pdf", false, false),
        ("plain/A.pdf", true, false),
        ("plain/B.pdf", false, false),
        ("all.pdf", false, false),
    ] {
        let file = folder.read(name);
        assert_eq!(has(&file, "/FT/Sig"), has_field, "{name}");
        assert_eq!(has(&file, "/ByteRange"), is_signed, "{name}");
    }
    assert!(folder.text("all.pdf").contains("ThesignedoriginalisA.pdf"));
}

#[test]
fn a_signed_file_is_replaced_only_by_force() {
    let folder = signed_folder();
    let signed = folder.read("out/A.pdf");

    folder
        .run("render tests.csv -o out --certificates --sign key.pem")
        .exits(0)
        .says("left as they are");
    folder
        .run("render tests.csv -o out")
        .exits(2)
        .says("A signed file");

    folder.write_rows("tests.csv", &[row("A", "55")]);
    folder
        .run("render tests.csv -o out --sign key.pem")
        .exits(2);
    assert_eq!(folder.read("out/A.pdf"), signed);

    folder.run("render tests.csv -o out --force").exits(0);
    assert!(!has(&folder.read("out/A.pdf"), "/ByteRange"));
}

#[test]
fn a_key_of_our_own_making_signs_and_is_never_replaced() {
    let folder = Folder::new();
    let make = |password| folder.run_with("key -o keys", &["Example Engineer"], password);
    make("too short").exits(2).says("fewer than 10 characters");
    make(keys::PASSWORD).exits(0).says("fingerprint");

    let key = folder.read("keys/Example Engineer.pfx");
    make(keys::PASSWORD).exits(2).says("never replaced");
    assert!(folder.read("keys/Example Engineer.pfx") == key);

    folder.write("own.pfx", key);
    folder.write("own.crt", folder.read("keys/Example Engineer.crt"));
    let sign = |password| folder.run_with("render tests.csv -o out --sign own.pfx", &[], password);
    sign("another password").exits(2).says("password is wrong");
    sign(keys::PASSWORD).exits(0);
    folder.run("review out --trust own.crt --strict").exits(0);
}
