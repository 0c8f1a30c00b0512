//! Reading other programs' PDFs.
//!
//! From a rounded 2.5 in outlet, a pitot of 25 psi is 29.84 × 0.9 × 2.5² × 5 = 839.25 gpm. At 80
//! and 60 psi that gives 839.25 × 3^0.54 = 1,519 gpm at 20 psi, and at 70 and 45 psi, 1,220.

use lopdf::{Object, Stream, dictionary};

use super::printed::{Page, annotation, document, saved};
use super::*;

const PRESSURES: &str = "Residual hydrant|H-1\nStatic pressure|80 psi\nResidual pressure|60 psi\n";
const OUTLET: &str = "Outlet diameter|2.5 in\nCoefficient|0.9\nPitot pressure|25 psi\n";

fn form(more: &str) -> Page {
    Page::of(&format!("{PRESSURES}{OUTLET}{more}"))
}

fn folder_with(pages: &[Page]) -> Folder {
    let folder = Folder::new();
    folder.write("theirs.pdf", saved(document(pages)));
    folder
}

fn reviewed(pages: &[Page]) -> Value {
    folder_with(pages)
        .run("review theirs.pdf --format json")
        .json()
}

/// Each test as "H-1 1519", with a dash where it has no flow at 20 psi.
fn results(pages: &[Page]) -> Vec<String> {
    let mut results = Vec::new();
    for test in reviewed(pages)["tests"].as_array().unwrap() {
        let flow = &test["flow_at_20_gpm"];
        let flow = if flow.is_null() {
            "-".into()
        } else {
            rounded(flow).to_string()
        };
        results.push(format!(
            "{} {flow}",
            test["hydrant"].as_str().unwrap_or("?")
        ));
    }
    results
}

#[test]
fn a_form_is_recomputed_and_each_figure_keeps_its_place() {
    let review = reviewed(&[Page::of("Cover sheet"), form("Flow at 20 psi|1,800 gpm")]);
    let test = &review["tests"][0];
    assert_eq!(rounded(&test["flow_at_20_gpm"]), 1519);
    assert!(rules(test).contains(&"read-from-page"));
    assert!(rules(test).contains(&"claimed-figure-differs"));
    assert!(rules(&review).is_empty());

    // The static is in the second column, with its baseline 78 points down.
    let printed = test["printed"].as_array().unwrap();
    let spot = printed
        .iter()
        .find(|spot| spot["field"] == "static")
        .unwrap();
    assert_eq!(spot["page"], 2);
    assert_eq!(
        ["left", "top", "bottom"].map(|side| rounded(&spot["box"][side])),
        [175, 70, 80]
    );
}

#[test]
fn a_page_is_read_whichever_way_it_is_turned() {
    for rotation in [90, 180, 270] {
        assert_eq!(
            results(&[Page {
                rotation,
                ..form("")
            }]),
            ["H-1 1519"]
        );
    }
}

#[test]
fn fields_and_typed_comments_are_read_as_a_viewer_shows_them() {
    for subtype in ["Widget", "FreeText"] {
        let mut page = Page::of(&format!(
            "Residual hydrant\nStatic (psi)\nResidual (psi)\n{OUTLET}"
        ));
        for (y, text) in [(60, "H-1"), (78, "80"), (96, "60")] {
            page.annotations.push(annotation(subtype, 173, y, text));
        }
        assert_eq!(results(&[page]), ["H-1 1519"]);
    }
}

#[test]
fn a_figure_that_cannot_be_seen_is_not_read() {
    let mut page = form("").drawing("1 g 170 710 60 14 re f");
    page.write(175, 78, "100 psi");

    // 839.25 × (80 / 40)^0.54
    assert_eq!(results(&[page]), ["H-1 1220"]);
}

#[test]
fn a_drawn_tick_chooses_the_butt_type() {
    let mut page = Page::of(&format!(
        "{PRESSURES}Outlet diameter|2.5 in\nPitot pressure|25 psi\nOutlet type|Rounded|Square"
    ));
    for operators in [
        "162 641 9 9 re S",
        "287 641 9 9 re S",
        "288 642 m 295 649 l 288 649 m 295 642 l S",
    ] {
        page = page.drawing(operators);
    }

    // 1,518.9 × 0.8 / 0.9
    assert_eq!(results(&[page]), ["H-1 1350"]);
}

#[test]
fn a_test_may_span_pages_and_a_table_may_hold_several() {
    assert_eq!(
        results(&[Page::of(PRESSURES), Page::of(OUTLET)]),
        ["H-1 1519"]
    );

    let table =
        "Hydrant|Static (psi)|Residual (psi)|Flow (gpm)\nH-1|80|60|839.25\nH-2|70|45|839.25";
    assert_eq!(results(&[Page::of(table)]), ["H-1 1519", "H-2 1220"]);
}

#[test]
fn a_label_may_wrap_beside_other_fields() {
    let mut page = Page::of(&format!("\n\n\n{OUTLET}Hydrant|H-1"));
    for (x, upper, lower, value) in [
        (50, "Static pressure before", "any water is drawn", "80 psi"),
        (
            300,
            "Residual pressure with",
            "the outlet running",
            "60 psi",
        ),
    ] {
        page.write(x, 60, upper);
        page.write(x, 72, lower);
        page.write(x + 125, 72, value);
    }
    assert_eq!(results(&[page]), ["H-1 1519"]);
}

#[test]
fn a_pitot_reading_with_no_bore_falls_back_on_the_stated_flow() {
    let page = Page::of(&format!(
        "{PRESSURES}Pitot pressure|25 psi\nTest flow|839.25 gpm"
    ));
    assert_eq!(results(&[page]), ["H-1 1519"]);
}

#[test]
fn a_graphs_axes_are_no_readings() {
    let mut page = form("");
    for step in 0..5 {
        page.write(80, 500 - 40 * step, &(20 * step).to_string());
        page.write(110 + 80 * step, 520, &(500 * step).to_string());
    }
    page.write(200, 400, "Residual 35 psi");

    let review = reviewed(&[page]);
    assert_eq!(rounded(&review["tests"][0]["flow_at_20_gpm"]), 1519);
    assert!(!rules(&review["tests"][0]).contains(&"unread-figure"));
}

#[test]
fn a_loggers_samples_are_not_added_up() {
    let log = "Metered flow|839 gpm\n\nTime|psi|gpm\n09:00|80|0\n09:01|60|839\n09:02|60|839";
    let page = Page::of(&format!("{PRESSURES}{log}"));
    assert_eq!(results(&[page]), ["H-1 1518"]);
}

#[test]
fn the_head_of_a_column_is_no_hydrant() {
    let panel = "RESIDUAL HYDRANT|Entry\nHydrant #|H-1\nStatic (psi)|80\nResidual (psi)|60\n";
    let page = Page::of(&format!("{panel}{OUTLET}"));
    assert_eq!(results(&[page]), ["H-1 1519"]);
}

#[test]
fn an_id_in_a_sentence_keeps_its_prefix() {
    let page = Page::letter(&[
        "The pressure at FH 812 fell from 80 psi static to 60 psi residual while a total of 839 \
         gpm was flowing.",
    ]);
    assert_eq!(results(&[page]), ["FH 812 1518"]);
}

#[test]
fn other_kinds_of_test_are_no_flow_tests() {
    for page in [
        Page::of(&format!(
            "FIRE PUMP ACCEPTANCE TEST\n{OUTLET}Static|80 psi\nResidual|60 psi"
        )),
        Page::of("MAIN DRAIN TEST\nStatic|80 psi\nResidual|60 psi"),
        Page::of("Riser|Static (psi)|Residual (psi)\n1|80|60\n2|78|61"),
    ] {
        let review = reviewed(&[page]);
        assert!(review["tests"].as_array().unwrap().is_empty());
        assert_eq!(rules(&review), ["no-embedded-data", "unsigned"]);
    }
}

#[test]
fn a_sprinkler_density_is_no_flow() {
    assert_eq!(results(&[form("Density (gpm/sq ft)|0.20")]), ["H-1 1519"]);
}

#[test]
fn rival_readings_are_declined_and_shown() {
    let folder = folder_with(&[form("Residual pressure|52 psi")]);
    let ran = folder.run("review theirs.pdf").exits(1);
    ran.says("52 psi").says("60 psi").says("conflicting-rows");
}

#[test]
fn a_letter_gives_its_readings_in_sentences() {
    for told in [
        "At test hydrant H-1 the static pressure was 80 psi, and the residual pressure was 60 psi \
         with 839.25 gpm flowing from hydrant H-2.",
        "Hydrant H-1, by the school, served as the residual hydrant, and hydrant H-2 as the flow \
         hydrant. The static and residual pressures were 80 psi and 60 psi. The pitot read 25 psi \
         on one 2.5 inch outlet with a coefficient of 0.9.",
        "Before any water was drawn, the gauge on hydrant H-1 stood at 80 psi. It fell to 60 psi \
         when a metered 839.25 gpm was flowed next door.",
        "Gauge on hydrant H-1, flowed H-2. We had 80 static and 60 residual, and the pitot was 25 \
         on one 2.5 inch butt, 0.9 coefficient.",
        // The second point is the rated one.
        "We set our gauge on hydrant H-1, where the static pressure was 80 psi. With one port open \
         the flow was 500 gpm and the residual was 72 psi. With two ports open the flow was \
         839.25 gpm and the residual was 60 psi.",
    ] {
        let wish = "The code requires at least 1,000 gpm at 20 psi. If the static pressure is over \
            90 psi, a regulator must be fitted.";
        assert_eq!(
            results(&[Page::letter(&[wish, told])]),
            ["H-1 1519"],
            "{told}"
        );
    }
}

#[test]
fn a_letter_gives_the_day_of_its_test() {
    let review = reviewed(&[Page::letter(&[
        "Thank you for your letter of May 2, 2026, which asked that a test be made. The test was \
         run on May 14, 2026. At test hydrant H-1 the static pressure was 80 psi, and the residual \
         pressure was 60 psi with 840 gpm flowing.",
    ])]);
    assert_eq!(review["tests"][0]["date"], "2026-05-14");
}

#[test]
fn pitot_readings_in_separate_sentences_are_never_added_up_or_dropped() {
    for second in [25, 18] {
        let told = format!(
            "The static pressure at hydrant H-1 was 80 psi and the residual was 60 psi. We opened \
             a 2.5 inch outlet with a coefficient of 0.9, and the pitot read 25 psi. Later the \
             pitot read {second} psi."
        );
        assert_eq!(results(&[Page::letter(&[&told])]), ["H-1 -"]);
    }
}

#[test]
fn a_sentences_flow_is_never_joined_to_a_tables_pressures() {
    let mut page = Page::of("\n\n\n\nNode|Static (psi)|Residual (psi)\nJ-880|65|47");
    page.paragraph(
        50,
        60,
        100,
        "At hydrant H-1 the static pressure was 80 psi, and the residual \
        pressure was 60 psi with 840 gpm flowing.",
    );
    assert!(results(&[page]).iter().all(|result| result.ends_with('-')));
}

#[test]
fn columns_of_text_are_read_one_after_the_other() {
    let told = |id: &str, static_psi: u8, residual: u8| {
        format!(
            "Pressures were read at hydrant {id}, beside the loading dock. The \
             static pressure was {static_psi} psi and the residual pressure was {residual} psi. \
             The flow was metered at 839.25 gpm."
        )
    };
    let background = "Two buildings go out to bid this summer, and your office asked for a current \
        test at each of them. Both were made between terms, with all of the irrigation shut off.";

    let mut page = Page::default();
    let below = page.paragraph(50, 60, 48, background) + 10;
    page.paragraph(50, below, 48, &told("H-1", 80, 60));
    page.paragraph(320, 60, 48, &told("H-2", 70, 45));
    assert_eq!(results(&[page]), ["H-1 1519", "H-2 1220"]);
}

#[test]
fn the_letter_shows_each_figure_as_it_is_printed() {
    let folder = folder_with(&[form("")]);
    folder.run("review theirs.pdf --letter letter.pdf").exits(1);

    let letter = folder.pdf("letter.pdf");
    let is_a_picture = |object: &&Object| {
        let subtype = object
            .as_stream()
            .and_then(|stream| stream.dict.get(b"Subtype"));
        subtype.is_ok_and(|name| *name == Object::from("Image"))
    };
    assert_eq!(letter.objects.values().filter(is_a_picture).count(), 6);
    assert!(folder.text("letter.pdf").contains("Staticpressure80psi1"));
}

#[test]
fn a_pdf_is_a_worksheet_only_where_it_is_named() {
    let folder = folder_with(&[form("Date|2026-05-14")]);
    let lacking = "--set butt_type=rounded --set duration=3 --set elevation=9 --set certifier=Me";
    folder
        .run(&format!("render theirs.pdf -o out {lacking}"))
        .exits(0)
        .says("read-from-page");

    // The report is never judged more kindly than the page that it came from.
    folder.run("review out").exits(0).says("read-from-page");
    folder
        .run("check out/H-1_2026-05-14.pdf")
        .exits(0)
        .says("1,519");

    let checked = folder.run("check . --format json").json();
    assert_eq!(checked["tests"].as_array().unwrap().len(), 2);

    folder.write("empty.pdf", saved(document(&[Page::of("Nothing")])));
    folder
        .run("check empty.pdf")
        .exits(2)
        .says("no flow test was found");
}

#[test]
fn without_tesseract_a_scan_is_said_to_be_one() {
    let picture = "612 0 0 792 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID ff> EI";
    let scan = Page::default().drawing(picture);

    folder_with(std::slice::from_ref(&scan))
        .run("review theirs.pdf")
        .exits(1)
        .says("has a scan on page 1")
        .says("flowcert calc");
    folder_with(&[form(""), scan])
        .run("review theirs.pdf")
        .says("scan-not-read");
}

#[test]
fn a_file_over_a_limit_loses_only_itself() {
    let mut swollen = document(&[Page {
        content: " ".repeat(21_000_000),
        ..Page::default()
    }]);
    swollen.compress();

    // A drawing that draws itself is drawn once.
    let mut endless = document(&[form("").drawing("/X Do")]);
    let drawing = endless.new_object_id();
    let resources = dictionary! { "XObject" => dictionary! { "X" => drawing } };
    let entries = dictionary! {
        "Subtype" => "Form",
        "BBox" => [0, 0, 612, 792].map(Object::from).to_vec(),
        "Resources" => resources.clone(),
    };
    let stream = Stream::new(entries, b"0 0 9 9 re f /X Do /X Do".to_vec());
    endless.objects.insert(drawing, stream.into());
    let page = endless.page_iter().next().unwrap();
    endless
        .get_dictionary_mut(page)
        .unwrap()
        .set("Resources", resources);

    let folder = folder_with(&[form("")]);
    folder.write("swollen.pdf", saved(swollen));
    folder.write("endless.pdf", saved(endless));
    folder.write("long.pdf", saved(document(&vec![Page::default(); 501])));

    let review = folder.run("review *.pdf --format json").exits(2).json();
    assert_eq!(rounded(&review["tests"][0]["flow_at_20_gpm"]), 1519);
    let failures = review["failures"].as_array().unwrap();
    assert_eq!(failures.len(), 2);
    for failure in failures {
        assert!(
            failure["message"].as_str().unwrap().contains("limit"),
            "{failure}"
        );
    }
}
