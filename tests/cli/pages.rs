//! What a report's pages show of pictures and findings.

use image::codecs::jpeg::JpegEncoder;
use image::{ImageEncoder, Rgb, RgbImage};

use super::*;

/// Made-up EXIF, which says to turn the picture a quarter and has a word to look for.
const EXIF: &[u8] =
    b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0\0\0\0\0PrivatePosition";

/// With a camera's grain, which is what makes its files large.
fn phone_photo() -> Vec<u8> {
    let grain = |x: u32, y: u32| ((x * 7919 + y * 104_729).wrapping_mul(2_654_435_761) >> 27) as u8;
    let image = RgbImage::from_fn(2000, 1500, |x, y| {
        Rgb([
            (x / 10) as u8 + grain(x, y),
            (y / 8) as u8 + grain(y, x),
            90,
        ])
    });

    let mut bytes = Vec::new();
    let mut encoder = JpegEncoder::new_with_quality(&mut bytes, 95);
    encoder.set_exif_metadata(EXIF.to_vec()).unwrap();
    encoder.encode_image(&image).unwrap();
    bytes
}

fn with_column(header: &str, cell: &str) -> String {
    HEADER.replace('\n', &format!(",{header}\n"))
        + &row("A", "60").replace('\n', &format!(",{cell}\n"))
}

#[test]
fn photos_are_captioned_and_reduced_and_leave_their_exif_behind() {
    let folder = Folder::new();
    let photo = phone_photo();
    assert!(photo.len() > 1_000_000 && has(&photo, "PrivatePosition"));
    folder.write("private/a.jpg", photo);
    folder.write(
        "tests.csv",
        with_column("Photos", "private/a.jpg: The <b> gauge; ../b.jpg"),
    );

    let ran = folder
        .run("render tests.csv -o out --format json")
        .exits(0)
        .json();
    assert_eq!(rules(&ran["tests"][0]), ["unusable-photo"]);

    let pdf = folder.read("out/A.pdf");
    assert!(
        has(&pdf, "/DCTDecode") && pdf.len() < 250_000,
        "{}",
        pdf.len()
    );
    assert!(!has(&pdf, "PrivatePosition") && !has(&pdf, "private/"));
    assert!(folder.text("out/A.pdf").contains("Photo1.The<b>gauge"));

    let review = folder
        .run("review out tests.csv --format json")
        .exits(0)
        .json();
    assert_eq!(rules(&review["tests"][0]), ["unusable-photo", "unsigned"]);
}

#[test]
fn a_photos_column_that_names_no_pictures_stays_ignored() {
    let folder = Folder::new();
    folder.write("tests.csv", with_column("Photos", "yes"));
    folder.run("check tests.csv --strict").exits(0);
}

#[test]
fn a_map_shrinks_to_share_a_page_that_has_room() {
    let folder = Folder::new();
    folder.write(
        "map.png",
        fs::read(sample("consultant/site-map.png")).unwrap(),
    );

    // Somewhere among these lengths, the map's full height no longer fits under the notes.
    let mut page_counts = Vec::new();
    for lines in [10, 25, 30, 35] {
        let notes = "A line.\n".repeat(lines);
        folder.write(
            "tests.csv",
            with_column("map,notes", &format!("map.png,\"{notes}\"")),
        );
        folder.run("render tests.csv -o out").exits(0);
        page_counts.push(
            lopdf::Document::load_mem(&folder.read("out/A.pdf"))
                .unwrap()
                .get_pages()
                .len(),
        );
    }
    assert_eq!(page_counts, [2; 4]);
}

#[test]
fn a_complete_report_words_its_warnings_for_the_client() {
    let folder = Folder::new();
    folder.write_rows(
        "tests.csv",
        &[row("A", "78"), row("B", "78").replace(",412,", ",,")],
    );
    folder.run("render tests.csv -o out").exits(1);

    let complete = folder.text("out/A.pdf");
    assert!(complete.contains("lesscertain") && !complete.contains("low-pressure-drop"));
    assert!(folder.text("out/B.pdf").contains("low-pressure-drop"));
}

#[test]
fn a_field_whose_rule_is_off_is_not_marked_missing() {
    let folder = Folder::new();
    folder.write(
        "metered.csv",
        "test_id,hydrant,date,static,residual,flow,certifier\n\
        A,H-1,2026-05-14,80,60,900,Example Engineer\n",
    );
    folder.run("render metered.csv -o out").exits(1);
    assert_eq!(folder.text("out/A.pdf").matches("Missing").count(), 3);

    folder.write(
        "off.toml",
        "[rules]\nmissing-butt-type = 'off'\nmissing-duration = 'off'\nmissing-elevation = 'off'",
    );
    folder
        .run("render metered.csv -o out --config off.toml")
        .exits(0);
    assert!(!folder.text("out/A.pdf").contains("Missing"));
}
