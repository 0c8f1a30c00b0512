//! Layouts that could give a plausible wrong flow. Each gives the right one, or says why not.

use rust_xlsxwriter::Format;

use super::*;

const PRESSURES: &str = "Hydrant,H-1\nStatic,70\nResidual,50\n";
const HOSE_OUTLET: &str = "Diameter,2.5\nButt type,rounded\n";
const METERED: &str = "Test ID,Static,Residual,Device,Flow";

/// The last test's flow in whole gpm, and its findings but for those of blanks.
fn outcome(file: impl Into<Vec<u8>>) -> (Option<f64>, Vec<&'static str>) {
    let test = assess(file, &settings(""), Mode::Check).pop().unwrap();
    let findings = test.findings.iter().filter(|finding| !finding.is_absence);
    let rules = findings.map(|finding| finding.rule.name).collect();
    let flow = test.rating.map(|rating| rating.measured.flow.0.round());
    (flow, rules)
}

#[track_caller]
fn assert_outcome(file: impl Into<Vec<u8>>, flow: Option<f64>, rule: &str) {
    let (found, rules) = outcome(file);
    assert_eq!(found, flow, "{rules:?}");
    assert!(rules.contains(&rule), "{rules:?}");
}

#[test]
fn a_second_outlet_on_a_form_is_never_left_out_in_silence() {
    for second in [
        "Pitot 2 (Tower Rd),22",
        "Pitot 2 (standard nozzle),22",
        "Pitot 2 (last opened),22",
        "Pitot,25",
        ",2O",
    ] {
        let first = if second.contains("2 (") {
            "Pitot 1"
        } else {
            "Pitot"
        };
        let form = format!("{PRESSURES}{HOSE_OUTLET}{first},25\n{second}\n");
        assert_outcome(form, None, "unread-figure");
    }
}

#[test]
fn a_count_in_words_multiplies_the_flow() {
    // 4 × 29.84 × 0.9 × 2.5² × √25
    let form = format!("{PRESSURES}\nFour outlets open\nPitot,25\n{HOSE_OUTLET}");
    assert_eq!(outcome(form), (Some(3357.0), vec![]));
}

#[test]
fn flows_of_named_hydrants_all_count_however_alike() {
    let meter = format!("{PRESSURES}Device,flow meter\n");
    let listed = "\nFlow hydrant,Flow (gpm)\nH-2,500\nH-3,600\nH-4,1100\n";
    assert_outcome(
        meter.clone() + listed,
        Some(2200.0),
        "possible-double-count",
    );

    let summed = listed.replace("H-4", "H-2 + H-3");
    assert_eq!(outcome(meter.clone() + &summed).0, Some(1100.0));

    let labeled = "Flow north hydrant (gpm),800\nFlow south hydrant (gpm),805\n";
    assert_eq!(outcome(meter + labeled).0, Some(1605.0));
}

#[test]
fn runs_with_one_residual_are_added_up_with_a_warning() {
    let form = "Hydrant,H-1\nStatic,70\nDevice,flow meter\n\n\
        Residual (psi),Flow (gpm)\n50,900\n50,920\n";
    assert_outcome(form, Some(1820.0), "possible-double-count");
}

#[test]
fn a_stated_figure_that_differs_is_not_taken_for_a_repeat() {
    let results = "Flow at 20 psi,492\nAvailable flow at 20 psi,540\n";
    let form = format!("{PRESSURES}Device,flow meter\nFlow,300\n{results}");
    assert_outcome(form, Some(300.0), "unread-figure");

    // 2 × 839.25
    let form = format!("{PRESSURES}Pitot,25\n{HOSE_OUTLET}Outlets,2\nFlow,500\nElevation,1000\n");
    assert_outcome(form, Some(1679.0), "claimed-figure-differs");
}

#[test]
fn a_flow_in_a_unit_that_is_not_read_is_never_taken_for_gpm() {
    for unit in ["Igpm", "Imp gal/min", "m3/d"] {
        let form = format!("{PRESSURES}Device,flow meter\nFlow,800,{unit}\n");
        assert_outcome(form, None, "unreadable-value");

        let table = format!("{METERED},Units\nT1,70,50,meter,800,{unit}\n");
        assert_outcome(table, None, "unreadable-value");
    }

    let rows = format!("{METERED}\nT1,70,50,meter,800").replace(',', "|");
    let book = workbook(&rows, (0, 0), |sheet| {
        let format = Format::new().set_num_format("0\" Igpm\"");
        sheet.write_number_with_format(1, 4, 800, &format).unwrap();
    });
    assert_outcome(book, None, "unreadable-value");
}

#[test]
fn a_unit_reaches_the_rows_that_it_is_merged_over_and_a_blank_one_is_doubted() {
    let rows = format!("{METERED},Flow units\nT1,70 psi,50 psi,meter,2000,L/min\nT1,,,meter,1800,");
    // 2,000 / 3.785 + 1,800
    assert_outcome(rows.clone(), Some(2328.0), "unit-assumed");

    let book = workbook(&rows.replace(',', "|"), (0, 0), |sheet| {
        sheet
            .merge_range(1, 5, 2, 5, "L/min", &Format::new())
            .unwrap();
    });
    // 3,800 / 3.785
    assert_eq!(outcome(book), (Some(1004.0), vec![]));
}

#[test]
fn units_are_taken_from_a_title_and_from_a_later_header() {
    // 3,000 / 3.785
    let titled = format!("Flows in L/min\n\n{METERED}\nT1,70,50,meter,3000\n");
    assert_eq!(outcome(titled).0, Some(793.0));

    let second = format!("{METERED},Flow units\nT2,72 psi,51 psi,meter,3000,L/min\n");
    let stacked = format!("{METERED},\nT1,70,50,meter,900,\n{second}");
    assert_eq!(outcome(stacked).0, Some(793.0));
}

#[test]
fn an_outlets_row_is_not_lost_for_its_wording() {
    let average = format!("{METERED},Comment\nT1,70,50,meter,900,\nT1,,,meter,850,average\n");
    assert_outcome(average, Some(900.0), "unread-figure");

    let vague = "Test ID,Static,Residual,Diameter,Butt type,Pitot\n\
        T1,70,50,2.5,rounded,25\n,,,,,approx 22 psi\n";
    assert_outcome(vague, None, "unreadable-value");
}

#[test]
fn a_footnote_mark_is_no_digit_of_the_figure() {
    let rows = format!("{METERED}\nT1,70,50,meter,450<sup>1</sup>").replace(',', "|");
    assert_outcome(html(&rows), None, "unreadable-value");

    let rows = "Hydrant|Static|Residual|Flow\n5<sup>th</sup> Ave|70|50|450";
    let tests = crate::testing::read(html(rows), &settings(""));
    assert_eq!(tests[0].hydrant(), Some("5th Ave"));
}

#[test]
fn a_struck_count_is_pointed_out() {
    let rows =
        "Test ID|Static|Residual|Diameter|Butt type|Pitot|Outlets\nT1|70|50|2.5|rounded|25|2";
    let book = workbook(rows, (0, 0), |sheet| {
        let struck = Format::new().set_font_strikethrough();
        sheet.write_number_with_format(1, 6, 2, &struck).unwrap();
    });
    assert_outcome(book, Some(1679.0), "hidden-reading");
}

#[test]
fn forms_that_differ_only_in_their_bore_are_two_tests() {
    let mut book = rust_xlsxwriter::Workbook::new();
    for bore in ["2.5", "4.5"] {
        let form = format!("{PRESSURES}Pitot,25\nDiameter,{bore}\nButt type,rounded");
        fill(book.add_worksheet(), &form.replace(',', "|"), (0, 0));
    }
    assert_eq!(pitots(book.save_to_buffer().unwrap()), [[25.0], [25.0]]);
}

#[test]
fn a_title_that_only_mentions_a_unit_changes_no_column() {
    let table = format!("{METERED}\nT1,70,50,meter,1900\n");
    for title in [
        "To get flow in L/min multiply by 3.785\n",
        "Hydrant flow tests in Diamond Bar\n",
        "Tests in 2026 (required fire flow 5680 L/min)\n",
        "Class AA is 5680 L/min at 138 kPa",
        "Plant capacity 4 MGD",
    ] {
        assert_eq!(
            outcome(format!("{title}\n{table}")),
            (Some(1900.0), vec![]),
            "{title}"
        );
    }

    // 1,900 / 3.785
    for title in [
        "Spring 2026 in L/min",
        "Springfield (L/min)",
        "Units: L/min\n",
    ] {
        assert_eq!(
            outcome(format!("{title}\n{table}")).0,
            Some(502.0),
            "{title}"
        );
    }
    assert_outcome(format!("Flows in Igpm\n{table}"), None, "unreadable-value");
}

#[test]
fn a_number_in_a_name_or_a_size_is_no_count() {
    let named = format!("{PRESSURES}\nOutlet four\nPitot,25\n{HOSE_OUTLET}");
    assert_eq!(outcome(named).0, Some(839.0));

    let sized = format!("{PRESSURES}Outlet,Four 1/2 in\nButt type,rounded\nPitot,12\n");
    assert_eq!(outcome(sized).0, None);

    for (what, flow) in [
        ("hydrant 6 (2.5 inch rounded outlet)", Some(839.0)),
        ("one of the four 2.5 inch rounded outlets", None),
    ] {
        let letter = format!(
            "Flow test letter\nThe static pressure was 70 psi and the residual was 50 psi. We \
             flowed {what} with a pitot reading of 25 psi.\n"
        );
        assert_eq!(outcome(letter).0, flow, "{what}");
    }
}

#[test]
fn an_honest_form_is_not_taken_for_a_trap() {
    for rest in [
        "Pitot 1 (psi),25\n\nPrevious test\nStatic (psi),72\nPitot 1 (psi),27\nPitot 2 (psi),22",
        "Pitot (psi),25\n\nEquipment\nPitot 1 - serial no.,4471",
        "Pitot 1 (psi),25\nFlow at north hydrant (gpm),839",
        "Pitot,25,psi\nPitot,172,kPa",
    ] {
        let form = format!("{PRESSURES}{HOSE_OUTLET}{rest}\n");
        assert_eq!(outcome(form).0, Some(839.0), "{rest}");
    }

    let helped = format!("{PRESSURES}Device,flow meter\nFlow (gpm) (1 cfs = 449 gpm),840\n");
    assert_eq!(outcome(helped).0, Some(840.0));
}

#[test]
fn what_stands_under_a_table_does_not_spoil_its_last_test() {
    for foot in [
        ",,,,Page 1 of 2",
        ",,,,Form FD-12 rev. 2024",
        "Average,71,50,,875",
    ] {
        let table = format!("{METERED}\nT1,70,50,meter,900\n{foot}\n");
        assert_eq!(outcome(table), (Some(900.0), vec![]), "{foot}");
    }
}
