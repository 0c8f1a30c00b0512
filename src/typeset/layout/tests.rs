use super::*;
use crate::typeset::fonts::Fonts;
use crate::typeset::template::{Resources, Templates, UserTemplate};

/// Lays out a document on Letter paper with margins of 36 points.
fn pages(attributes: &str, body: &str) -> Vec<Page> {
    let fonts = Fonts::default();
    let resources = Resources {
        fonts: &fonts,
        pictures: &[],
        numbered: &[],
        figures: &[],
    };
    let own = [UserTemplate {
        name: "report.xml".into(),
        path: "report.xml".into(),
        text: format!("<document {attributes}>{body}</document>"),
    }];
    let no_variables = serde_json::json!({});

    let templates = Templates::new(&own, &no_variables).unwrap();
    let document = templates
        .document("report.xml", &no_variables, &resources)
        .unwrap();
    paginate(&document, &fonts).unwrap()
}

fn texts(page: &Page) -> Vec<&str> {
    page.runs().map(|run| run.text.as_str()).collect()
}

#[test]
fn long_text_wraps_inside_the_margins_and_loses_nothing() {
    let text = format!("{} {}", "word ".repeat(3000), "x".repeat(900));
    let pages = pages("", &format!("<row><box border='black'>{text}</box></row>"));
    assert!(pages.len() > 1);

    let fonts = Fonts::default();
    for run in pages.iter().flat_map(Page::runs) {
        let right = run.at.x + fonts.width(run.face, run.size, &run.text);
        assert!(right <= 576.1);
        assert!((36.0..=756.0).contains(&run.at.y));
    }

    let printed: String = pages.iter().flat_map(texts).collect();
    assert_eq!(printed.replace(' ', ""), text.replace(' ', ""));
}

#[test]
fn a_long_table_repeats_its_head_and_counts_its_pages() {
    let rows: String = (0..100)
        .map(|row| format!("<tr><td>{row}</td></tr>"))
        .collect();
    let body = format!(
        "<footer><page/>/<pages/></footer>\
         <table columns='*'><tr head='true'><td>Head</td></tr>{rows}</table>"
    );
    let pages = pages("", &body);

    assert_eq!(pages.len(), 3);
    assert!(pages.iter().all(|page| texts(page)[0] == "Head"));
    assert!(texts(&pages[1]).ends_with(&["2", "/", "3"]));

    // Besides its rows, each page has the head and the three parts of the footer.
    let printed_rows: usize = pages.iter().map(|page| texts(page).len() - 4).sum();
    assert_eq!(printed_rows, 100);
}

#[test]
fn a_heading_stays_with_what_follows() {
    let pages = pages(
        "",
        "<space height='705'/><text keep='next'>Heading</text><text>Body</text>",
    );
    assert_eq!(texts(&pages[1]), ["Heading", "Body"]);
}

#[test]
fn a_page_shrinks_only_as_far_as_it_may() {
    let count = |height| {
        let body = format!("<space height='{height}'/><text>End</text>");
        pages("shrink='0.9'", &body).len()
    };
    assert_eq!([count(780), count(810)], [1, 2]);
}

#[test]
fn a_row_shares_its_width() {
    let pages = pages(
        "",
        "<row gap='10'><text width='100'>a</text><text width='3*'>b</text><text>c</text></row>",
    );

    let lefts: Vec<f32> = pages[0].runs().map(|run| run.at.x).collect();
    assert_eq!(lefts, [36.0, 146.0, 471.0]);
}
