use jiff::civil::date;
use serde_json::{Value as Json, json};

use super::*;
use crate::model::address::Address;
use crate::model::units::System;
use crate::model::{Doubt, Field, FlowTest};
use crate::rules::{self, Assessed, Mode};
use crate::testing::{read, settings, sheet};

const B7: Address = Address { row: 7, column: 1 };

fn assessed(test: FlowTest, toml: &str) -> Assessed {
    let settings = settings(toml);
    rules::assess_all(
        vec![test],
        &settings.criteria(Mode::Check, date(2026, 12, 1)),
    )
    .remove(0)
}

fn test_with(changes: &str, doubts: &[Doubt], toml: &str) -> Assessed {
    let mut test = read(sheet(changes), &settings(toml)).remove(0);
    test.doubts.extend_from_slice(doubts);
    assessed(test, toml)
}

fn written(test: &Assessed, toml: &str) -> Json {
    let mut record = Record::of(test.rated().unwrap(), &settings(toml));
    serde_json::from_slice(&record.attachment(DocumentKind::Report, None, "")).unwrap()
}

fn opened(json: &Json) -> Result<OpenedRecord, String> {
    OpenedRecord::read(json.to_string().as_bytes(), "A.pdf")
}

fn said(test: &Assessed) -> Vec<String> {
    let mut said = Vec::new();
    for finding in &test.findings {
        said.push(format!("{}: {}", finding.rule, finding.message));
    }
    said
}

#[test]
fn each_doubt_gives_the_same_finding_from_the_record_and_changes_the_identifier() {
    let plain = written(&test_with("", &[], ""), "");

    for doubt in [
        Doubt::ExtraSeparator(2),
        Doubt::DateOrder {
            cell: B7,
            text: "3/4/2026".into(),
        },
        Doubt::BareUnit(Field::Pitot),
        Doubt::IgnoredColumn {
            cell: B7,
            header: "Pitot west".into(),
        },
        Doubt::UnreadFigure {
            cell: B7,
            text: "18".into(),
        },
        Doubt::StrayRow(B7),
        Doubt::AssumedLabel {
            cell: B7,
            label: "Static at school".into(),
            field: Field::Static,
        },
        Doubt::Hidden(B7),
        Doubt::StruckThrough(B7),
        Doubt::IdIsDate(Field::Hydrant),
        Doubt::LookAlike("row 3".into()),
    ] {
        let test = test_with("", &[doubt], "");
        let json = written(&test, "");
        let record = opened(&json).unwrap();

        assert_ne!(json["identifier"], plain["identifier"]);
        assert_eq!(json["identifier"], record.identifier);
        assert!(record.later.is_none() && test.findings.len() == 1);
        assert_eq!(said(&assessed(record.test, "")), said(&test));
    }
}

#[test]
fn a_doubt_keeps_the_units_and_the_count_that_it_was_read_with() {
    let metric = "[input]\nunits = 'metric'";
    let test = test_with(
        "static=80 psi; residual=60 psi; pitot=172; diameter=2.5 in",
        &[],
        metric,
    );
    let reviewed = assessed(opened(&written(&test, metric)).unwrap().test, "");
    assert!(
        said(&reviewed)
            .concat()
            .contains("pitot pressure names no unit and was read in kPa")
    );

    let with_count = |count: u32| {
        let header = "static,residual,diameter,butt_type,outlets,Pitot 1,Pitot 2";
        let file = format!("{header}\n80,60,2.5,rounded,{count},25,24\n");
        assessed(read(file, &settings("")).remove(0), "")
    };
    let miscounted = with_count(3);
    let reviewed = assessed(opened(&written(&miscounted, "")).unwrap().test, "");
    assert!(
        said(&reviewed)
            .concat()
            .contains("is 3, but the readings are of 2")
    );

    let counted = with_count(2);
    assert!(written(&counted, "")["readings"].get("doubts").is_none());
}

#[test]
fn a_doubt_that_two_copies_have_is_kept_once_though_its_row_moved() {
    let moved = Address { row: 9, ..B7 };
    let list = |doubts: &[Doubt]| DoubtList::of(&test_with("", doubts, "").test, System::Us);

    let mut doubts = list(&[Doubt::Hidden(B7), Doubt::StrayRow(B7)]);
    doubts.join(list(&[Doubt::Hidden(moved), Doubt::StruckThrough(B7)]));
    assert!(matches!(
        doubts.into_doubts()[..],
        [Doubt::Hidden(cell), Doubt::StrayRow(_), Doubt::StruckThrough(_)] if cell == moved
    ));
}

#[test]
fn a_strangers_doubts_are_bounded_and_cleaned() {
    let mut doubts = Vec::new();
    for row in 1..1000 {
        let text = "\u{1b}[2J\n".repeat(500);
        doubts.push(json!({ "kind": "tally", "text": text, "cell": format!("A{row}") }));
    }
    doubts.push(json!({ "kind": "hidden", "cell": "ZZZ16777215" }));

    let mut json = written(&test_with("", &[], ""), "");
    json["readings"]["doubts"] = doubts.into();
    let said = said(&assessed(opened(&json).unwrap().test, ""));

    assert_eq!(said.len(), 51);
    assert!(
        said.iter()
            .all(|text| text.len() < 300 && !text.contains(char::is_control))
    );
}

#[test]
fn a_later_record_is_read_as_far_as_it_can_be() {
    let mut json = written(&test_with("", &[Doubt::Hidden(B7)], ""), "");
    json["version"] = 9.into();
    json["photos"] = json!([]);
    json["document"] = "placard".into();
    json["printed_units"] = "imperial".into();
    json["readings"]["test"]["fields"]["pipe_age"] = json!({ "years": 40 });
    json["readings"]["doubts"]
        .as_array_mut()
        .unwrap()
        .push(json!({ "kind": "smudged" }));
    json["settings"]["method"]["exponent"] = 0.5.into();
    json["settings"]["method"]["discharge_constant"] = 29.83.into();
    json["settings"]["design"]["safety_factor"] = json!({ "method": "by-zone", "value": 5 });
    json["settings"]["rules"] = json!({ "missing-date": "advice", "no-photo": "off" });
    json["results"]["class"] = "AAA".into();

    let record = opened(&json).unwrap();
    assert_eq!(record.settings.method.discharge_constant, 29.83);
    assert!(record.results.has_flows());

    let unknown = record.later.unwrap().unknown.concat();
    for name in [
        "photos",
        "document",
        "printed_units",
        "pipe_age",
        "smudged",
        "exponent",
        "safety_factor",
        "missing-date",
        "no-photo",
        "class",
    ] {
        assert!(unknown.contains(name), "{name}");
    }

    let test = assessed(record.test, "");
    assert_eq!(test.findings[0].rule.name, "hidden-reading");
    assert_eq!(test.rating.unwrap().flow_at_20.0.round(), 1519.0);
}

#[test]
fn a_later_value_that_feeds_the_flow_is_never_taken_for_a_blank() {
    let mut json = written(&test_with("", &[], ""), "");
    json["version"] = 9.into();
    json["readings"]["outlets"][0]["fields"]["coefficient"] = json!([0.8, 0.7]);

    let test = assessed(opened(&json).unwrap().test, "");
    assert!(test.rating.is_none() && test.findings[0].hint.contains("newer flowcert"));
}

#[test]
fn only_a_record_of_a_known_version_can_be_damaged() {
    let whole = written(&test_with("", &[], ""), "");

    for key in ["readings", "results", "document", "printed_units"] {
        let mut json = whole.clone();
        json[key] = 7.into();
        assert_eq!(opened(&json).err().unwrap(), "has a damaged record");

        json["version"] = 9.into();
        match opened(&json) {
            Ok(record) => assert!(record.later.is_some()),
            Err(why) => assert!(why.contains("newer flowcert")),
        }
    }
}

#[test]
fn a_superseded_identifier_is_not_that_of_a_page() {
    let text = "Revision 1, which supersedes FC-0000-0000-00AA. Hydrant FC-12. FC-0362-2C26-\n919C";
    assert_eq!(Vec::from_iter(identifiers_in(text)), ["FC-0362-2C26-919C"]);
}
