use super::*;

#[test]
fn reports_are_small_searchable_and_the_same_every_time() {
    let folder = Folder::new();
    let ran = folder
        .run("render tests.csv -o one --certificates --format json")
        .exits(0)
        .json();
    assert_eq!(
        ran["tests"][0]["documents"][0].as_str().map(PathBuf::from),
        Some(Path::new("one").join("A.pdf"))
    );
    assert_eq!(
        folder.list("one"),
        ["A-certificate.pdf", "A.pdf", "B-certificate.pdf", "B.pdf"]
    );

    assert!(folder.text("one/A.pdf").contains("1,519gpm"));
    assert!(folder.read("one/A.pdf").len() < 100_000);
    assert!(folder.text("one/A-certificate.pdf").contains("May14,2031"));

    folder.run("render tests.csv -o two --jobs 1").exits(0);
    assert_eq!(folder.read("one/B.pdf"), folder.read("two/B.pdf"));
}

#[test]
fn an_incomplete_test_gets_a_marked_report_and_no_certificate() {
    let folder = Folder::new();
    folder.write_rows(
        "tests.csv",
        &[
            row("A", "60").replace(",412,", ",,"),
            row("B", "x"),
            row("C", "60"),
        ],
    );

    folder
        .run("render tests.csv -o out --certificates")
        .exits(1)
        .says("gets no certificate: A (missing-elevation)");
    assert_eq!(folder.list("out"), ["A.pdf", "C-certificate.pdf", "C.pdf"]);
    assert!(folder.text("out/A.pdf").contains("INCOMPLETE"));
    assert!(!folder.text("out/C.pdf").contains("INCOMPLETE"));
}

#[test]
fn names_stay_in_the_folder_and_follow_the_pattern() {
    let folder = Folder::new();
    folder.write_rows(
        "odd.csv",
        &[row("../up", "60"), row("NUL", "60"), row("UP", "60")],
    );
    folder.run("render odd.csv -o out").exits(0);
    assert_eq!(folder.list("out"), ["UP~2.pdf", "_NUL.pdf", "up.pdf"]);

    folder.write(
        "flowcert.toml",
        "[report]\nfile_name = '{date} {hydrant} {class}'",
    );
    folder.run("render tests.csv -o named").exits(0);
    assert_eq!(
        folder.list("named"),
        ["2026-05-14 H-A AA.pdf", "2026-05-14 H-B A.pdf"]
    );
}

#[test]
fn a_rerun_replaces_only_its_own_untouched_files() {
    let folder = Folder::new();
    folder.write("out/A.pdf", "someone else's");
    folder
        .run("render tests.csv -o out")
        .exits(2)
        .says("--force");
    assert_eq!(folder.read("out/A.pdf"), b"someone else's");
    assert_eq!(folder.list("out").len(), 2);

    folder.run("render tests.csv -o out --force").exits(0);
    folder.write("out/.flowcert-left.tmp", "half");
    folder.write_rows("tests.csv", &[row("A", "50"), row("B", "50")]);
    folder.run("render tests.csv -o out").exits(0);
    assert_eq!(folder.list("out"), ["A.pdf", "B.pdf"]);
    assert!(folder.text("out/A.pdf").contains("1,220gpm"));

    let mut annotated = folder.read("out/B.pdf");
    annotated.extend(b"% a comment added in a viewer\n");
    folder.write("out/B.pdf", annotated);
    folder
        .run("render tests.csv -o out")
        .exits(2)
        .says("was changed");
}

#[test]
fn a_rerun_says_what_is_now_stale() {
    let folder = Folder::new();
    folder
        .run("render tests.csv -o out --certificates")
        .exits(0);
    let unchanged = folder.run("render tests.csv -o out").exits(0);
    assert!(!unchanged.out.contains("stale"));

    folder.write_rows("tests.csv", &[row("A", "55"), row("B", "")]);
    let ran = folder
        .run("render tests.csv -o out --format json")
        .exits(1)
        .json();
    let stale = ran["stale"]
        .as_array()
        .unwrap()
        .iter()
        .map(|path| &path.as_str().unwrap()["out/".len()..]);
    assert_eq!(
        stale.collect::<Vec<_>>(),
        ["A-certificate.pdf", "B-certificate.pdf", "B.pdf"]
    );
}

#[test]
fn a_folder_that_cannot_be_made_is_a_clear_failure() {
    Folder::new()
        .run("render tests.csv -o tests.csv/out")
        .exits(2)
        .says("Cannot be written");
}

#[test]
fn a_map_comes_only_from_the_worksheets_folder() {
    let folder = Folder::new();
    let map = fs::read(sample("consultant/site-map.png")).unwrap();
    folder.write("in/maps/a.png", &map);
    folder.write("outside.png", &map);
    folder.write("in/large.png", [map, vec![0; 10_000_000]].concat());

    let names = [
        r"maps\a.png".into(),
        "../outside.png".into(),
        folder.path("outside.png").display().to_string(),
        "absent.png".into(),
        "large.png".into(),
    ];
    let mut worksheet = HEADER.replace('\n', ",map\n");
    for (id, name) in names.iter().enumerate() {
        worksheet += &row(&id.to_string(), "60").replace('\n', &format!(",{name}\n"));
    }
    folder.write("in/tests.csv", worksheet);

    let ran = folder
        .run("render in/tests.csv -o out --format json")
        .exits(0)
        .json();
    for index in 0..names.len() {
        let is_usable = index == 0;
        let has_image = has(&folder.read(&format!("out/{index}.pdf")), "/Image");
        let is_reported = rules(&ran["tests"][index]) == ["unusable-map"];

        assert_eq!(has_image, is_usable);
        assert_eq!(is_reported, !is_usable);
    }
}

#[test]
fn a_binder_has_contents_bookmarks_history_and_its_fonts_once() {
    let folder = Folder::new();
    folder.write(
        "earlier.csv",
        HEADER.to_owned() + &row("A", "65").replace("A,H-A,2026", "E,H-A,2023"),
    );
    folder
        .run("render tests.csv earlier.csv -o out --binder all.pdf")
        .exits(0);

    let binder = folder.pdf("all.pdf");
    let bookmarks: Vec<_> = binder
        .get_toc()
        .unwrap()
        .toc
        .into_iter()
        .map(|bookmark| (bookmark.title.chars().next().unwrap(), bookmark.page))
        .collect();
    assert_eq!(bookmarks, [('C', 1), ('A', 2), ('B', 3), ('E', 4)]);

    let bytes = folder.read("all.pdf");
    let fonts = bytes.windows(10).filter(|part| part == b"/FontFile2");
    assert_eq!(fonts.count(), 2);

    assert!(folder.text("out/A.pdf").contains("May14,2023:1,774gpm"));
    assert!(!folder.text("out/E.pdf").contains("Earliertests"));
}

// Making a link takes special rights on Windows.
#[cfg(unix)]
#[test]
fn a_link_cannot_lead_a_map_out_of_its_folder() {
    let folder = Folder::new();
    folder.write(
        "outside/map.png",
        fs::read(sample("consultant/site-map.png")).unwrap(),
    );
    folder.write(
        "in/tests.csv",
        "static,residual,flow,map\n80,60,900,link/map.png\n",
    );
    std::os::unix::fs::symlink(folder.path("outside"), folder.path("in/link")).unwrap();

    folder
        .run("check in/tests.csv")
        .says("is outside the worksheet's folder");
}

#[test]
fn a_binder_is_in_natural_order_and_can_be_written_alone() {
    let folder = Folder::new();
    folder.write_rows(
        "tests.csv",
        &[row("T-10", "60"), row("T-9", "61"), row("T-100", "62")],
    );
    folder
        .run("render tests.csv --binder out/all.pdf --binder-only")
        .exits(0);
    assert_eq!(folder.list("out"), ["all.pdf"]);

    let text = folder.text("out/all.pdf");
    let places = ["TestT-9·", "TestT-10·", "TestT-100·"].map(|name| text.find(name).unwrap());
    assert!(places.is_sorted());

    folder
        .run("render tests.csv -o alone --binder-only")
        .exits(0);
    assert_eq!(folder.list("alone"), ["binder.pdf"]);
    folder.run("render tests.csv --binder-only").exits(2);
}
