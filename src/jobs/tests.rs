//! Each job, run from memory to memory.

use std::sync::Mutex;

use jiff::Timestamp;
use jiff::civil::date;

use super::memory::inputs;
use super::shelf::Shelf;
use super::*;
use crate::model::Class;
use crate::pdf::pages::Recognizer;
use crate::review::Verdict;
use crate::settings::Settings;
use crate::testing::{assert_near, sheet};

const CREATED: Timestamp = Timestamp::UNIX_EPOCH;
const MAP: &[u8] = include_bytes!("../../samples/consultant/site-map.png");

fn context<'a>(settings: &'a Settings, watcher: &'a dyn Watcher) -> Context<'a> {
    Context {
        settings,
        today: date(2026, 12, 1),
        is_strict: false,
        watcher,
        recognizer: &(),
    }
}

fn request(shelf: &Shelf) -> RenderRequest<'_> {
    RenderRequest {
        destination: shelf,
        with_certificates: false,
        signer: None,
        binder: None,
        is_binder_only: false,
        selection: Selection::All,
        is_reissue: false,
        created: CREATED,
    }
}

fn with_binder(shelf: &Shelf) -> RenderRequest<'_> {
    RenderRequest {
        binder: Some(Target {
            destination: shelf,
            document: "all.pdf",
        }),
        ..request(shelf)
    }
}

fn many_tests(count: usize) -> String {
    let mut text = String::from("test_id,static,residual,flow\n");
    for id in 0..count {
        text += &format!("T{id},{},60,900\n", 80 + id);
    }
    text
}

/// Counts each stage's steps, and says to stop once a stage has taken so many.
#[derive(Default)]
struct Counter {
    /// Each stage, the steps that it announced, and those that it took.
    stages: Mutex<Vec<(Stage, usize, usize)>>,
    stop_at: Option<(Stage, usize)>,
}

impl Counter {
    fn stopping_at(stage: Stage, steps: usize) -> Self {
        Self {
            stop_at: Some((stage, steps)),
            ..Self::default()
        }
    }
}

impl Watcher for Counter {
    fn begin(&self, stage: Stage, steps: usize) {
        self.stages.lock().unwrap().push((stage, steps, 0));
    }

    fn advance(&self, steps: usize) {
        self.stages.lock().unwrap().last_mut().unwrap().2 += steps;
    }

    fn should_stop(&self) -> bool {
        let Some((last_stage, steps)) = self.stop_at else {
            return false;
        };
        let stages = self.stages.lock().unwrap();
        stages
            .iter()
            .any(|&(stage, _, taken)| stage == last_stage && taken >= steps)
    }
}

#[test]
fn a_check_gives_its_json_with_no_command_line() {
    let file = sheet("");
    let files = inputs(&[("a.csv", file.as_bytes()), ("b.csv", b"")], &[]);
    let outcome = check(&files, &context(&Settings::default(), &()));

    let json = serde_json::to_value(OutcomeJson::of(&outcome)).unwrap();
    assert_near(
        json["tests"][0]["flow_at_20_gpm"].as_f64().unwrap(),
        1518.93,
        1e-5,
    );
    assert_eq!(json["failures"][0]["place"], "b.csv");
}

#[test]
fn what_is_rendered_in_memory_passes_a_review_in_memory() {
    let settings = Settings::default();
    let context = context(&settings, &());
    let file = sheet("test_id=A; map=map.png");
    let shelf = Shelf::default();

    let files = inputs(&[("a.csv", file.as_bytes())], &[("map.png", MAP)]);
    let request = RenderRequest {
        with_certificates: true,
        ..with_binder(&shelf)
    };
    let rendered = render(&files, &request, &context).unwrap();
    assert!(rendered.tests[0].findings.is_empty());
    assert_eq!(shelf.documents(), ["A-certificate.pdf", "A.pdf", "all.pdf"]);

    let report = shelf.bytes("A.pdf");
    let package = inputs(&[("A.pdf", &report), ("a.csv", file.as_bytes())], &[]);
    let letter = LetterRequest {
        target: Target {
            destination: &shelf,
            document: "letter.pdf",
        },
        created: CREATED,
        sender: &Default::default(),
    };
    let request = ReviewRequest {
        anchors: &Default::default(),
        now: CREATED,
        readings: &[],
        letter: Some(letter),
    };
    let reviewed = review(&package, &request, &context).unwrap();
    assert_eq!(
        (reviewed.tests.len(), reviewed.judgment.unwrap().verdict),
        (1, Verdict::Acceptable)
    );
    assert_eq!(shelf.stamp_of("letter.pdf").unwrap().kind, "letter");
}

#[test]
fn a_summary_gives_its_files() {
    let file = sheet("");
    let shelf = Shelf::default();
    let request = SummaryRequest {
        is_wanted: &|_| true,
        destination: &shelf,
        created: CREATED,
    };

    let outcome = summary(
        &inputs(&[("a.csv", file.as_bytes())], &[]),
        &request,
        &context(&Settings::default(), &()),
    )
    .unwrap();
    assert_eq!(
        outcome.written,
        [
            "summary.pdf",
            "results.xlsx",
            "results.csv",
            "hydrants.geojson"
        ]
    );
    assert_eq!(
        outcome.for_the_field,
        ["repaint.pdf", "retest.pdf", "out-of-service.pdf"]
    );
    assert_eq!(shelf.documents().len(), 7);

    let hydrants = outcome.program.unwrap().hydrants;
    assert_eq!((hydrants.len(), hydrants[0].class), (1, Some(Class::AA)));
}

#[test]
fn every_stage_takes_the_steps_that_it_announces() {
    let file = many_tests(3);
    let counter = Counter::default();

    let files = inputs(&[("a.csv", file.as_bytes())], &[]);
    render(
        &files,
        &with_binder(&Shelf::default()),
        &context(&Settings::default(), &counter),
    )
    .unwrap();
    let expected = [
        (Stage::Reading, 1, 1),
        (Stage::Checking, 3, 3),
        (Stage::Writing, 6, 6),
    ];
    assert_eq!(*counter.stages.lock().unwrap(), expected);
}

#[test]
fn a_job_that_is_stopped_before_it_writes_gives_no_results() {
    let settings = Settings::default();
    let file = many_tests(3);
    let files = inputs(&[("a.csv", file.as_bytes())], &[]);
    let shelf = Shelf::default();

    let mut outcomes = Vec::new();
    for stage in [Stage::Reading, Stage::Checking] {
        let stopper = || Counter::stopping_at(stage, 1);
        let summing = SummaryRequest {
            is_wanted: &|_| true,
            destination: &shelf,
            created: CREATED,
        };
        outcomes.push(check(&files, &context(&settings, &stopper())));
        outcomes.push(render(&files, &request(&shelf), &context(&settings, &stopper())).unwrap());
        outcomes.push(summary(&files, &summing, &context(&settings, &stopper())).unwrap());
    }
    let reviewing = ReviewRequest {
        readings: &[],
        anchors: &Default::default(),
        now: CREATED,
        letter: None,
    };
    let stopper = Counter::stopping_at(Stage::Reading, 1);
    outcomes.push(review(&files, &reviewing, &context(&settings, &stopper)).unwrap());

    for outcome in outcomes {
        assert!(outcome.tests.is_empty() && outcome.judgment.is_none());
        assert!(outcome.failures[0].message.contains("stopped"));
    }
    assert!(shelf.documents().is_empty());
}

#[test]
fn a_render_that_is_stopped_keeps_its_reports_and_writes_no_binder() {
    let file = many_tests(20);
    let files = inputs(&[("a.csv", file.as_bytes())], &[]);
    let shelf = Shelf::default();
    let stopper = Counter::stopping_at(Stage::Writing, 2);

    // On one thread, no third report is under way when the second is done.
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build()
        .unwrap();
    let outcome = pool
        .install(|| {
            render(
                &files,
                &with_binder(&shelf),
                &context(&Settings::default(), &stopper),
            )
        })
        .unwrap();

    assert_eq!(shelf.documents(), ["T0.pdf", "T1.pdf"]);
    assert_eq!(outcome.rendered.unwrap().reports, 2);
    assert!(outcome.failures[0].message.contains("stopped"));
}

/// Sees the same lines of text in any picture.
struct Reciter(&'static str);

impl Recognizer for Reciter {
    fn is_installed(&self) -> bool {
        true
    }

    fn table_of(&self, _: &image::GrayImage, _: u16) -> Option<String> {
        let mut table = String::new();
        for (line, text) in self.0.lines().enumerate() {
            let mut left = 200;
            for word in text.split(' ') {
                let (top, width) = (200 + 70 * line, 18 * word.len());
                table +=
                    &format!("5\t1\t1\t1\t{line}\t1\t{left}\t{top}\t{width}\t28\t96\t{word}\n");
                left += width + 14;
            }
        }
        Some(table)
    }
}

#[test]
fn a_scan_counts_only_where_its_own_result_confirms_it() {
    const SCAN: &[u8] = b"%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n\
        2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n\
        3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 300 200]/Contents 4 0 R>>endobj\n\
        4 0 obj<</Length 67>>stream\n\
        300 0 0 200 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID ff> EI    \nendstream endobj\n\
        trailer<</Root 1 0 R>>\n%%EOF";

    let settings = Settings::default();
    let tests_seen_as = |text| {
        let context = Context {
            recognizer: &Reciter(text),
            ..context(&settings, &())
        };
        check(&inputs(&[("scan.pdf", SCAN)], &[]), &context)
            .tests
            .len()
    };

    // 840 × 3^0.54 is 1,520. With 68 misread for 60, it would be 2,003.
    assert_eq!(
        tests_seen_as("Static: 80 psi\nResidual: 60 psi\nFlow: 840 gpm\nFlow at 20 psi: 1520 gpm"),
        1
    );
    assert_eq!(
        tests_seen_as("Static: 80 psi\nResidual: 68 psi\nFlow: 840 gpm\nFlow at 20 psi: 1520 gpm"),
        0
    );
    assert_eq!(
        tests_seen_as("Static: 80 psi\nResidual: 60 psi\nFlow: 840 gpm"),
        0
    );
}
