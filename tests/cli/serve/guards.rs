//! What keeps other sites, other files and bad input from doing harm through the page.

use super::*;

const MARKUP: &str = "<img src=x onerror=alert(1)>";

#[test]
fn nothing_is_served_without_the_token_of_this_launch() {
    let (served, earlier) = (Served::new(), Served::new());
    assert!(served.host.starts_with("127.0.0.1:"));
    assert_eq!(served.root.len(), 33);
    served.get("/").is(200);

    for root in [
        "",
        &earlier.root,
        &served.root[..32],
        &format!("{}0", served.root),
    ] {
        for request in [
            "GET /",
            "GET /asset/main.js",
            "GET /work/1/tests",
            "POST /settings",
        ] {
            let line = request.replace(' ', &format!(" {root}"));
            let head = format!("{line} HTTP/1.1\r\nHost: {}\r\n", served.host);
            served.exchange(&head, &[]).is(403).lacks(&served.root[1..]);
        }
    }
}

#[test]
fn another_host_or_origin_is_refused_even_with_the_token() {
    let served = Served::new();
    let own = served.head("GET", "/");
    let with_origin = |origin: &str| served.exchange(&format!("{own}Origin: {origin}\r\n"), &[]);

    served
        .exchange(&own.replace("127.0.0.1", "localhost"), &[])
        .is(200);
    for host in ["example.test", "127.0.0.1.example.test", "localhost:1"] {
        served
            .exchange(&own.replace("127.0.0.1", host), &[])
            .is(403);
    }

    with_origin(&format!("http://{}", served.host)).is(200);
    for origin in ["http://example.test", "http://127.0.0.1:1", "null"] {
        with_origin(origin).is(403);
    }
}

#[test]
fn every_response_has_the_strict_content_policy() {
    let served = Served::new();
    let refused = served.exchange("GET / HTTP/1.1\r\nHost: example.test\r\n", &[]);

    for response in [
        served.get("/"),
        served.get("/asset/main.js"),
        served.get("/none"),
        refused,
    ] {
        let head = response.head;
        assert!(head.contains("content-security-policy: default-src 'none'; script-src 'self';"));
        assert!(head.contains("frame-ancestors 'none'") && head.contains("nosniff"));
        assert!(head.contains("cache-control: no-store"));
        assert!(!head.contains("unsafe") && !head.contains("access-control-allow"));
    }
}

#[test]
fn a_request_over_a_limit_gets_a_clear_refusal() {
    let served = Served::new();
    served
        .get("/start/review")
        .says("Up to 500 MB and 20,000 files");

    let mut many = Form::default();
    for number in 0..=20_000 {
        many = many.file("files", &format!("{number}.csv"), "x");
    }
    let large = Form::default().file("files", "large.csv", vec![0; 500_000_001]);
    for form in [many, large] {
        served
            .post("/start/worksheets", form)
            .is(413)
            .says("limit of 500 MB and 20,000 files");
    }

    let long = Form::of(&format!("notes={}", "x".repeat(20_001)));
    served
        .post("/entry/result", long)
        .is(413)
        .says("20,000 characters in a box");
    served
        .exchange(&served.head("POST", "/settings"), b"")
        .is(400);
    served.get("/").is(200);
}

#[test]
fn cell_text_and_file_names_stay_text() {
    let served = Served::new();
    let rows = format!(
        "{}{}{}",
        HEADER.replace('\n', &format!(",{MARKUP}\n")),
        row(MARKUP, "60"),
        row("{{ 6 * 7 }}", MARKUP)
    );
    let form = Form::default().file("files", &format!("{MARKUP}.csv"), rows);

    let work = served.start_with("worksheets", form.clone());
    for view in ["tests", "test?n=0", "sheet", "summary"] {
        served
            .view(&work, view)
            .is(200)
            .says("&lt;img src=x")
            .lacks("<img src=x");
    }
    served
        .view(&work, "tests?search=%22%3E%3Cimg")
        .says("value=\"&quot;&gt;&lt;img\"");
    served.view(&work, "tests").says("{{ 6 * 7 }}");

    let review = served.start_with("review", form);
    for view in ["verdicts", "verdict?n=0"] {
        served
            .view(&review, view)
            .says("&lt;img src=x")
            .lacks("<img src=x");
    }

    let typed = Form::of(&format!("hydrant=\">{MARKUP}&notes=</textarea>{MARKUP}"));
    served
        .post("/fields", typed)
        .says("&quot;&gt;&lt;img")
        .lacks("<img");
    served.get("/").says("&lt;img src=x").lacks("<img src=x");
}

#[test]
fn no_path_that_a_request_names_is_read() {
    let served = Served::new();
    served.folder.run("render tests.csv -o out").exits(0);
    served.folder.write(
        "map.png",
        fs::read(sample("consultant/site-map.png")).unwrap(),
    );

    for path in [
        "/asset/..%2Ftests.csv",
        "/asset/../tests.csv",
        "/tests.csv",
        "/settings/picture/map.png",
    ] {
        served.get(path).is(404);
    }

    // Neither a worksheet's map nor a query reaches the folder that the program runs in.
    let rows = HEADER.replace('\n', ",map\n") + &row("C", "60").replace('\n', ",map.png\n");
    let work = served.start_with("worksheets", Form::default().file("files", "own.csv", rows));
    served
        .view(&work, "test?n=0")
        .says("was not dropped with the worksheet");
    served
        .view(&work, "sheet?file=tests.csv")
        .says("H-C")
        .lacks("H-A");
    served
        .get(&format!("{work}/picture?file=out/A.pdf"))
        .is(422);

    // Nor does a policy file, whose letterhead is left out.
    let review = served.start("review", &["out/A.pdf"]);
    let policy = "[report]\nlogo = 'map.png'\n[policy]\nname = 'Sample County'";
    served
        .post(
            &format!("{review}/policy"),
            Form::default().file("policy-file", "theirs.toml", policy),
        )
        .is(200);
    let letter = served.make(&review, "letter", Form::of("reviewer="));
    assert!(served.text_of(&letter).contains("SampleCounty") && !has(&letter, "/Subtype/Image"));
}

#[test]
fn a_key_and_its_password_are_never_kept_or_printed() {
    let mut served = Served::new();
    keys::issue(&served.folder, "key", "Example Engineer", 2999);
    let before = served.folder.list("");
    let work = served.start("worksheets", &["tests.csv"]);
    let signed_with = |password: &str| {
        Form::of(&format!("only=0&password={password}")).file(
            "key",
            "key.p12",
            served.folder.read("key.p12"),
        )
    };

    served
        .post(&format!("{work}/documents"), signed_with("not-the-one"))
        .is(422)
        .lacks("not-the-one");
    assert!(has(
        &served.make(&work, "documents", signed_with(keys::PASSWORD)),
        "/ByteRange"
    ));
    assert!(!has(
        &served.make(&work, "documents", Form::of("only=0")),
        "/ByteRange"
    ));

    served
        .view(&work, "tests")
        .lacks(keys::PASSWORD)
        .lacks("key.p12");
    assert_eq!(served.folder.list(""), before);
    let printed = served.printed();
    assert!(
        !printed.contains(keys::PASSWORD) && !printed.contains("not-the-one"),
        "{printed}"
    );
}

#[test]
fn a_bad_file_loses_nothing_else() {
    let served = Served::new();
    served
        .folder
        .write("cut.xlsx", &fs::read(sample("form.xlsx")).unwrap()[..900]);
    served.folder.write("cut.pdf", "%PDF-1.7\n1 0 obj");

    for (job, view) in [
        ("worksheets", "tests"),
        ("review", "verdicts"),
        ("program", "summary"),
    ] {
        let work = served.start(job, &["cut.xlsx", "cut.pdf", "tests.csv"]);
        served
            .view(&work, view)
            .is(200)
            .says("cut.xlsx")
            .says("notice error")
            .says("1,519");
    }
}

#[test]
fn two_tabs_keep_their_own_work_and_their_own_changes() {
    let served = Served::new();
    served.folder.write_rows("other.csv", &[row("Z", "60")]);
    let one = served.start("worksheets", &["tests.csv"]);
    let other = served.start("worksheets", &["other.csv"]);

    std::thread::scope(|scope| {
        scope.spawn(|| served.view(&one, "tests").says("H-A").lacks("H-Z"));
        scope.spawn(|| served.view(&other, "tests").says("H-Z").lacks("H-A"));
    });

    // Each form was opened before the other was saved.
    served
        .post(
            "/settings",
            Form::of("report.company=Example Firm&defaults.tester="),
        )
        .is(200);
    served
        .post(
            "/settings",
            Form::of("report.company=&defaults.tester=Example Tester"),
        )
        .is(200);
    served
        .get("/settings")
        .says("Example Firm")
        .says("Example Tester");
}

#[test]
fn a_tab_that_is_closed_midway_loses_no_work() {
    let served = Served::new();
    let work = served.start("worksheets", &["tests.csv"]);

    let mut cut_off = TcpStream::connect(&served.host).unwrap();
    let kind = "Content-Type: multipart/form-data; boundary=x\r\nContent-Length: 9999";
    write!(
        cut_off,
        "{}{kind}\r\n\r\n--x\r\n",
        served.head("POST", &format!("{work}/files"))
    )
    .unwrap();
    drop(cut_off);

    served.get("/").says(&format!("{work}/tests"));
    served.view(&work, "tests").says("H-A");
}

#[test]
fn only_the_twenty_latest_pieces_of_work_are_kept() {
    let served = Served::new();
    let first = served.start("worksheets", &["tests.csv"]);
    let second = served.start("worksheets", &["tests.csv"]);
    served.view(&first, "tests").is(200);

    for _ in 0..19 {
        served.start("worksheets", &["tests.csv"]);
    }
    served.view(&second, "tests").is(404).says("cleared away");
    served.view(&first, "tests").says("H-A");
}
