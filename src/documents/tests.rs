use super::{Press, ReportSubject, TestDocuments};
use crate::program::history::History;
use crate::record::DocumentKind;
use crate::rules::Mode;
use crate::testing::{assess, settings, sheet};
use crate::typeset::layout::Page;

const SAMPLE: &str = include_str!("../../samples/tests.csv");
const POINTS: &str = include_str!("../../samples/points.csv");

/// The pages of one document of the test at `index` in a worksheet.
fn pages(file: &str, index: usize, toml: &str, kind: DocumentKind) -> Vec<Page> {
    let settings = settings(toml);
    let press = Press::new(&settings).unwrap();
    let tests = assess(file, &settings, Mode::Check);

    let subject = ReportSubject {
        test: tests[index].rated().unwrap(),
        earlier: History::of(&tests, settings.match_ids)
            .before(index)
            .collect(),
        map: None,
        photos: Vec::new(),
        identifier: "FC-ID".into(),
        will_be_signed: false,
    };
    let documents = TestDocuments::new(&press, &subject);
    documents.compose(kind).unwrap().pages
}

/// The text in the order of drawing, with a line for each baseline.
fn text(pages: &[Page]) -> String {
    /// Runs whose baselines are within this many points count as one line.
    const SAME_LINE: f32 = 3.5;

    let mut text = String::new();
    let mut baseline = 0.0;
    for run in pages.iter().flat_map(Page::runs) {
        let is_new_line = (baseline - run.at.y).abs() > SAME_LINE;
        text += if is_new_line { "\n" } else { " " };
        text += run.text.trim();
        baseline = run.at.y;
    }

    text.replace(env!("CARGO_PKG_VERSION"), "VERSION")
}

#[test]
fn the_wording_of_each_page() {
    let report = pages(SAMPLE, 1, "", DocumentKind::Report);
    insta::assert_snapshot!("report", text(&report));

    let certificate = pages(SAMPLE, 0, "", DocumentKind::Certificate);
    insta::assert_snapshot!("certificate", text(&certificate));

    let design = sheet(
        "duration=; tank_level=30; tank_low_level=20; needed_fire_flow=1250; demand_flow=500; \
         demand_pressure=60",
    );
    let toml = "[report]\nunits = 'metric'\n\
                [design]\nsafety_factor = { method = 'percent-of-each', value = 10 }\n\
                [defaults]\nlicense = '1'\n\
                [policy]\nname = 'Example County'\n\
                [rules]\nmissing-date = 'off'";
    let incomplete = pages(&design, 0, toml, DocumentKind::Report);
    insta::assert_snapshot!("incomplete_metric_design", text(&incomplete));
}

#[test]
fn the_wording_of_a_test_of_several_points() {
    let report = pages(POINTS, 0, "", DocumentKind::Report);
    assert_eq!(report.len(), 1);
    insta::assert_snapshot!("points_report", text(&report));

    let certificate = pages(
        POINTS,
        0,
        "[report]\nunits = 'metric'",
        DocumentKind::Certificate,
    );
    assert_eq!(certificate.len(), 1);
    insta::assert_snapshot!("points_certificate", text(&certificate));
}

#[test]
fn three_outlets_fit_one_page_with_warnings_a_letterhead_and_history() {
    let mut file = SAMPLE
        .replace("rounded,24", "rounded,34")
        .replace("rounded,21", "rounded,9");
    let blanks = ",".repeat(12);
    for year in 2021..2025 {
        file += &format!("Y{year},,,,H-214,{year}-05-01,,80,60,,1,2.5,rounded,20{blanks}\n");
    }

    for paper in ["letter", "a4"] {
        let toml = format!(
            "[report]\npaper = '{paper}'\ncompany = 'Example'\naddress = ['a', 'b', 'c']\n\
             [policy]\nname = 'Example County'"
        );
        let report = pages(&file, 1, &toml, DocumentKind::Report);

        assert_eq!(report.len(), 1);
        assert!(text(&report).contains("May 1, 2021"));
    }
}

#[test]
fn a_certificate_is_one_page_whatever_was_typed() {
    let long = "Long words ".repeat(300);
    let file = sheet(&format!(
        "location={long}; project={long}; certifier={long}; license={long}; target=30; residual=79"
    ));

    let toml = "[report]\npaper = 'a4'";
    assert_eq!(pages(&file, 0, toml, DocumentKind::Certificate).len(), 1);
}

#[test]
fn forty_outlets_break_with_their_header_and_every_page_says_incomplete() {
    let mut file = String::from("test_id,static,residual,diameter,butt_type,pitot,flow_hydrant\n");
    for outlet in 0..40 {
        let pitot = 10 + outlet % 20;
        file += &format!("T,80,60,1,rounded,{pitot},H-{outlet}\n");
    }

    let report = pages(&file, 0, "", DocumentKind::Report);
    assert!(report.len() > 1);

    for (number, page) in (1..).zip(&report) {
        let text = text(std::slice::from_ref(page));
        assert!(text.contains("INCOMPLETE"));
        assert!(text.contains(&format!("Page {number} of {}", report.len())));
        if number <= 2 {
            assert!(text.contains("Pitot (psi)"));
        }
    }
}

#[test]
fn cell_text_stays_text() {
    // No space follows the semicolon, since `sheet` would take that for the end of the field.
    let typed = "<b>{{ 7 * 7 }}</b> &amp;\"x\" {% if %}";
    let file = sheet(&format!("location={typed}; notes=a\u{1b}b"));

    let page = text(&pages(&file, 0, "", DocumentKind::Report));
    assert!(page.contains(typed));
    assert!(page.contains("a□b"));
}
