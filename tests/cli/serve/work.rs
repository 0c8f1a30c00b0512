//! The jobs that begin with files, and the settings.

use super::*;
use crate::printed::{Page, document, saved};

#[test]
fn every_document_is_the_commands_byte_for_byte() {
    let served = Served::new();
    let folder = &served.folder;
    folder.write("flowcert.toml", "[report]\ncompany = 'Example Firm'");
    folder
        .run("render tests.csv -o out --certificates --binder all.pdf")
        .exits(0);
    folder.run("summary tests.csv -o sum").exits(0);
    folder.write("A.pdf", folder.read("out/A.pdf"));
    folder
        .run("review A.pdf --config flowcert.toml --letter letter.pdf --reference P-7")
        .exits(0);

    let work = served.start("worksheets", &["tests.csv"]);
    let reports = served.make(&work, "documents", Form::of("certificates=yes&binder=yes"));
    for name in folder.list("out") {
        assert!(
            member_of(&reports, &name) == folder.read(&format!("out/{name}")),
            "{name}"
        );
    }
    assert!(member_of(&reports, "All reports.pdf") == folder.read("all.pdf"));
    assert!(served.make(&work, "documents", Form::of("only=1")) == folder.read("out/B.pdf"));

    let summary = served.make(&work, "exports", Form::of("only="));
    for name in folder.list("sum") {
        assert!(
            member_of(&summary, &name) == folder.read(&format!("sum/{name}")),
            "{name}"
        );
    }

    let review = served.start("review", &["A.pdf"]);
    assert!(served.make(&review, "letter", Form::of("reference=P-7")) == folder.read("letter.pdf"));
}

#[test]
fn choices_about_a_sheet_are_kept_for_the_command_line() {
    let served = Served::new();
    served.folder.write(
        "flowcert.toml",
        "# Our own remark.\n[report]\ncompany = 'Example Firm'\n",
    );
    served.folder.write(
        "odd.csv",
        "Hydrant,Aa,Residual,Diameter,Pitot\nH-1,80,60,2.5,25\n",
    );
    let work = served.start("worksheets", &["odd.csv"]);
    let choose = |choice: &str| served.post(&format!("{work}/choose"), Form::of(choice));
    served.view(&work, "tests").lacks("1,519");

    choose("table=columns&key=Aa&value=static").is(200);
    choose("table=defaults&key=butt_type&value=oval").is(422);
    choose("table=defaults&key=butt_type&value=rounded").is(200);
    choose("table=report&key=logo&value=map.png").is(422);
    served.view(&work, "tests").says("1,519");

    served
        .post(&format!("{work}/keep-choices"), Form::of("keep=yes"))
        .is(200);
    served.folder.run("check odd.csv").says("1,519");
    assert!(has(
        &served.folder.read("flowcert.toml"),
        "# Our own remark."
    ));
}

#[test]
fn a_setting_that_cannot_be_used_is_not_saved() {
    let served = Served::new();
    let save = |form| served.post("/settings", form);

    save(Form::of(
        "report.company=Example Firm&policy.minimum_drop_percent=250",
    ))
    .is(422)
    .says("Least pressure drop");
    save(Form::default().file("logo", "logo.png", "no picture"))
        .is(422)
        .says("logo.png");
    assert_eq!(served.folder.list(""), ["tests.csv"]);
}

#[test]
fn the_letter_says_which_figures_the_reviewer_typed() {
    let served = Served::new();
    let readings = "Residual hydrant|H-1\n\
        Static pressure|80 psi\n\
        Residual pressure|60 psi\n\
        Test flow|1000 gpm";
    served
        .folder
        .write("theirs.pdf", saved(document(&[Page::of(readings)])));
    served
        .folder
        .write("scan.pdf", saved(document(&[Page::of("")])));
    let work = served.start("review", &["theirs.pdf", "scan.pdf"]);
    let take = |typed: &str| served.post(&format!("{work}/reading"), Form::of(typed));

    // 1,000 × (60 / 20)^0.54
    served
        .view(&work, "verdict?n=0")
        .says("1,810")
        .says("data-box=\"static\"");
    served
        .view(&work, "verdicts")
        .says("Nothing was read from these");

    // 1,000 × (60 / 30)^0.54, and 500 × (50 / 25)^0.54
    take("file=theirs.pdf&ordinal=0&hydrant=H-1&static=80&0.residual=50&0.0.flow=1000").is(200);
    take("file=scan.pdf&hydrant=H-2&static=7O&0.residual=45&0.0.flow=500").is(422);
    take("file=scan.pdf&hydrant=H-2&static=70&0.residual=45&0.0.flow=500").is(200);
    served
        .view(&work, "verdicts")
        .says("1,454")
        .says(">727<")
        .lacks("Nothing was read from these");

    let letter = served.text_of(&served.make(&work, "letter", Form::of("reviewer=")));
    assert!(
        letter.contains("1,454") && letter.contains("Typedbythereviewer"),
        "{letter}"
    );

    take("file=theirs.pdf&ordinal=0&undo=yes").is(200);
    served.view(&work, "verdicts").says("1,810");
}

#[test]
fn work_that_is_stopped_leaves_no_partial_download() {
    let served = Served::new();
    let rows: Vec<String> = (0..5000)
        .map(|number| row(&number.to_string(), "60"))
        .collect();
    served.folder.write_rows("many.csv", &rows);
    let work = served.start("worksheets", &["many.csv"]);

    served
        .post(&format!("{work}/documents"), Form::of("certificates=yes"))
        .is(200);
    served
        .post(&format!("{work}/stop/making"), Form::of("stop=yes"))
        .is(200);
    while served.get(&format!("{work}/progress/making")).json()["progress"].is_object() {}

    served.get(&format!("{work}/download")).is(404);
    served.view(&work, "tests").says("1 to 50 of 5,000");
}

#[test]
fn the_users_defaults_are_declared_and_never_reach_a_review() {
    let served = Served::new();
    served
        .folder
        .write("flowcert.toml", "[defaults]\ncertifier = 'Example Clerk'");
    served.folder.write_rows(
        "blank.csv",
        &[row("A", "60").replace("Example Engineer", "")],
    );

    let review = served.start("review", &["blank.csv"]);
    served
        .view(&review, "verdicts")
        .says("The package is deficient");

    let work = served.start("worksheets", &["blank.csv"]);
    served
        .view(&work, "tests")
        .says("filled the certifier of 1 test");
    served
        .post(&format!("{work}/choose"), Form::of("kept=set-aside"))
        .is(200);
    served.view(&work, "tests").says("No certifier");

    served
        .post(
            &format!("{work}/choose"),
            Form::of("table=defaults&key=date&value=2026-06-01"),
        )
        .is(200);
    served
        .post(&format!("{work}/keep-choices"), Form::of("keep=yes"))
        .is(200);
    assert!(!has(&served.folder.read("flowcert.toml"), "2026"));
}

#[test]
fn a_metric_page_is_compared_in_its_own_units() {
    let served = Served::new();
    let readings = "Residual hydrant|H-1\n\
        Static pressure|540 kPa\n\
        Residual pressure|395 kPa\n\
        Test flow|4380 L/min";
    served
        .folder
        .write("theirs.pdf", saved(document(&[Page::of(readings)])));

    let work = served.start("review", &["theirs.pdf"]);
    served
        .view(&work, "verdict?n=0")
        .says("value=\"metric\" checked")
        .says("value=\"540\"")
        .says("value=\"4380\"");
}

#[test]
fn nothing_from_before_a_change_can_be_downloaded() {
    let served = Served::new();
    let work = served.start("worksheets", &["tests.csv"]);
    let page = served.view(&work, "test?n=0").text();
    let (_, rest) = page.split_once("name=\"revision\" value=\"").unwrap();
    let asked = Form::of(&format!(
        "only=0&revision={}",
        rest.split('"').next().unwrap()
    ));
    served.make(&work, "documents", asked.clone());

    served
        .post("/settings", Form::of("report.company=Another Firm"))
        .is(200);
    served.get(&format!("{work}/download")).is(404);
    served
        .post(&format!("{work}/documents"), asked)
        .is(422)
        .says("have changed");
}

#[test]
fn a_reading_option_can_set_aside_the_one_in_the_settings() {
    let served = Served::new();
    served
        .folder
        .write("flowcert.toml", "[input]\ndate_order = 'dmy'");
    let rows = "Hydrant,Date,Static,Residual,Flow\nH-1,03/04/2026,80,60,900\n";
    served.folder.write("dates.csv", rows);
    let work = served.start("worksheets", &["dates.csv"]);
    served.view(&work, "tests").says("Apr 3, 2026");

    let as_shown = Form::of("table=input&key=date_order&value=");
    served.post(&format!("{work}/choose"), as_shown).is(200);
    served.view(&work, "tests").says("Mar 4, 2026");
}

#[test]
fn a_setting_in_another_spelling_is_shown_as_chosen() {
    let served = Served::new();
    served
        .folder
        .write("flowcert.toml", "[defaults]\nbutt_type = 'smooth'");
    served
        .get("/settings")
        .says("<option value=\"smooth\" selected>");
}

#[test]
fn the_chosen_inventory_stays_chosen_among_many_files() {
    let served = Served::new();
    let mut form = Form::default().file("files", "z.csv", "Hydrant,Zone\nH-1,North\n");
    for number in 0..101 {
        let rows = format!("Hydrant,Static,Residual,Flow\nH-{number},80,60,900\n");
        form = form.file("files", &format!("{number}.csv"), rows);
    }
    let work = served.start_with("program", form);

    served
        .post(&format!("{work}/hydrants"), Form::of("inventory=z.csv"))
        .is(200);
    served
        .view(&work, "summary")
        .says("<option selected>z.csv")
        .says("and 1 more");
}
