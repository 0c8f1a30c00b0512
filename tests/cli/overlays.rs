//! What is laid over a flowcert report, or added to one after it was signed.

use lopdf::{Dictionary, Document, IncrementalDocument, Object, ObjectId, Stream, dictionary};

use super::keys::signed_folder;
use super::printed::{annotation, saved};
use super::*;

/// The report's flow at 20 psi stands in large type here.
const HEADLINE: (i32, i32) = (50, 102);

fn first_page(pdf: &Document) -> ObjectId {
    pdf.page_iter().next().unwrap()
}

fn annotated(mut pdf: Document, annotation: Dictionary) -> Document {
    let page = pdf.get_dictionary_mut(first_page(&pdf)).unwrap();
    page.set("Annots", vec![Object::from(annotation)]);
    pdf
}

fn is_faulted(folder: &Folder, pdf: Document) -> bool {
    folder.write("altered.pdf", saved(pdf));
    let review = folder.run("review altered.pdf --format json").json();
    rules(&review["tests"][0]).contains(&"page-disagrees-with-data")
}

#[test]
fn nothing_may_hide_a_reports_figures() {
    let folder = Folder::new();
    folder.run("render tests.csv -o out").exits(0);
    let report = || folder.pdf("out/A.pdf");
    let (x, y) = HEADLINE;

    for subtype in ["FreeText", "Widget"] {
        let typed = annotation(subtype, x, y, "2,519");
        assert!(is_faulted(&folder, annotated(report(), typed)), "{subtype}");
    }

    let mut boxed = report();
    let white_box = format!("1 g {x} {} 90 26 re f", 785 - y);
    boxed
        .add_page_contents(first_page(&boxed), white_box.into())
        .unwrap();
    assert!(is_faulted(&folder, boxed));

    let mut cropped = report();
    let page = cropped.get_dictionary_mut(first_page(&cropped)).unwrap();
    page.set("CropBox", [0, 0, 612, 640].map(Object::from).to_vec());
    assert!(is_faulted(&folder, cropped));
}

#[test]
fn saving_again_and_a_note_in_the_margin_are_innocent() {
    let folder = Folder::new();
    let sample = sample("consultant");
    let settings = format!("{sample}/flowcert.toml");
    folder.run_with(
        "render -o out --certificates",
        &[&sample, "--config", &settings],
        "",
    );

    let names = folder.list("out");
    assert_eq!(names.len(), 4);
    for name in names {
        let pdf = folder.pdf(&format!("out/{name}"));
        let noted = annotated(pdf, annotation("FreeText", 300, 16, "Received"));
        assert!(!is_faulted(&folder, noted), "{name}");
    }
}

#[test]
fn a_report_that_was_parted_from_its_record_is_not_read_back() {
    let folder = Folder::new();
    folder.run("render tests.csv -o out").exits(0);

    let mut copy = folder.pdf("out/A.pdf");
    copy.catalog_mut().unwrap().remove(b"Names");
    copy.trailer.remove(b"Info");
    folder.write("copy.pdf", saved(copy));
    folder
        .run("review copy.pdf")
        .exits(1)
        .says("has a flowcert document on page 1 without its record");
}

/// Signed report A with a revision that changes its catalog.
fn revised(folder: &Folder, change: impl Fn(&mut Document, ObjectId)) -> Vec<u8> {
    let mut update = IncrementalDocument::load(folder.path("out/A.pdf")).unwrap();
    let trailer = &update.get_prev_documents().trailer;
    let catalog = trailer.get(b"Root").unwrap().as_reference().unwrap();
    update.opt_clone_object_to_new_document(catalog).unwrap();
    change(&mut update.new_document, catalog);

    let mut bytes = Vec::new();
    update.save_to(&mut bytes).unwrap();
    bytes
}

fn add_validation_data(pdf: &mut Document, catalog: ObjectId) {
    let certificate = pdf.add_object(Stream::new(dictionary! {}, b"made up".to_vec()));
    let store = dictionary! { "Certs" => vec![Object::from(certificate)] };
    pdf.get_dictionary_mut(catalog).unwrap().set("DSS", store);
}

#[test]
fn a_later_revision_is_judged_by_what_it_changes() {
    let folder = signed_folder();
    let review = |bytes: Vec<u8>| {
        folder.write("later.pdf", bytes);
        folder.run("review later.pdf --trust key-ca.crt --strict")
    };

    review([&folder.read("out/A.pdf")[..], b"\r\n"].concat()).exits(0);
    review(revised(&folder, add_validation_data)).exits(0);

    let with_an_action = revised(&folder, |pdf, catalog| {
        add_validation_data(pdf, catalog);
        let action = dictionary! { "S" => "Named", "N" => "LastPage" };
        pdf.get_dictionary_mut(catalog)
            .unwrap()
            .set("OpenAction", action);
    });
    review(with_an_action)
        .exits(1)
        .says("changed-after-signing");
}
