//! Forms in the layouts that offices use. All are made up.
//!
//! The expected flows are 29.84 × c × d² × √pitot. From a rounded 2.5 in outlet, a pitot of 25 psi
//! is 839 gpm and one of 16 psi is 671 gpm. From a square one, 25 psi is 746 gpm.

use super::*;
use crate::rules::Assessed;

/// The rest of a test, for a form that gives only some of it.
const PRESSURES: &str = "Hydrant|H-1\nStatic|70\nResidual|50\n";
const OUTLET: &str = "Diameter|2.5\nCoefficient|0.9\nPitot|25\n";

/// Each of these is a test of H-1 with 70 and 50 psi, whose flow is 839 gpm.
pub const ONE_OUTLET: &[&str] = &[
    // Beside, under and over their labels.
    "Test hydrant:|H-1\n\
     Static (psi):|70||Residual (psi):|50\n\
     Outlet size|2.5|in|C|0.9\n\
     Pitot|25|psi",
    "1. HYDRANT|2. AREA\nH-1|North\n3. STATIC|4. RESIDUAL|5. PITOT\n70|50|25\n\
     6. OUTLET DIA.|7. COEFFICIENT\n2.5|0.9",
    "H-1||70||50\nHydrant no.||Static psi||Residual psi\n\n25||2.5||0.9||4\n\
     Pitot psi||Nozzle size||Coeff.||Minutes",
    // In the same cell.
    "Hydrant: H-1\n\
     Static: 70 psi   Residual: 50 psi\n\
     Pitot ___25___ psi\n\
     Outlet: one 2.5 inch, C = 0.9",
    "Flow test of hydrant H-1\n\
     Static / Residual (psi)|70 / 50\n\
     Pitot = 25 psi on one 2.5\" outlet, C = 0.90",
    "Gauge on hydrant|H-1\nThe static pressure was|70|psi, and the residual pressure was|50|psi\n\
     Pitot|25#\nOutlet|2.5\" rounded",
    // Panels side by side, each with an id and an elevation of its own.
    "FLOW HYDRANT|||RESIDUAL HYDRANT\nNumber|H-2||Number|H-1\nPitot|25||Static|70\n\
     Outlet size|2.5||Residual|50\nOutlet type|Rounded||Elevation|412\nElevation|398",
    // Numbered steps and lines, which number no outlets.
    "Hydrant|H-1\nStep 1. Enter static pressure|70\nStep 2. Enter residual pressure|50\n\
     Step 3. Enter pitot reading|25\nStep 4. Enter nozzle diameter|2.5\n\
     Step 5. Enter coefficient|0.9",
    "Line 1|Hydrant|H-1\nLine 2|Static|70\nLine 3|Residual|50\nLine 4|Pitot|25\n\
     Line 5|Diameter|2.5\nLine 6|Coefficient|0.9",
    // A row for each hydrant, heads in two lines, and fields under the table.
    "Flow test\n\nRole|Hydrant no.|Static|Residual|Pitot\nResidual hydrant|H-1|70|50|-\n\
     Flow hydrant 1|H-2|-|-|25\nFlow hydrant 2\n\nOutlet size|2.5||Coefficient|0.9",
    "Hydrant|H-1|Static|70\n\nNozzle|Discharge|Pitot|Residual\ndiameter|coefficient|(psi)|(psi)\n\
     2.5|0.9|25|50",
    // A symbol between each label and its value.
    "Hydrant|||H-1\nStatic pressure|S|=|70|psi\nResidual pressure|Pr|=|50|psi\n\
     Pitot pressure|p|=|25|psi\n\
     Outlet diameter|d|=|2.5|in\nDischarge coefficient|c|=|0.9\nDrop to 20 psi|hr|=|50|psi",
    "Hydrant||H-1||tested 11/19/2024\nStatic pressure|Ps|70\nResidual pressure|Pr|50\n\
     Pitot pressure|p1|25\nDiameter|d1|2.5\nCoefficient|c1|0.9",
    // What was measured, beside what a model gave.
    "Hydrant|H-1\nDiameter|2.5\nCoefficient|0.9\nPitot|25\n\nComparison with the model\n\
     Parameter|Model predicted|Field measured\nStatic|72|70\nResidual|48|50",
    // Two headings on a line, and two columns of hydrants.
    "RESIDUAL HYDRANT|||RESULTS\nID|H-1||Total GPM|839\nStatic|70\nResidual|50\n\n\
     Pitot|25\nDiameter|2.5\nCoefficient|0.9",
    "Insured|Belknap Paperboard\nAvailable at 20 psi|1376\n\nFire pump\nRated capacity|500\n\n\
     Pressure read at|Static|Residual|Hydrant|Orifice|Coeff.|Pitot\nH-1|70|50|H-2|2.5|0.9|25",
    // Beside an example, and beside the limits.
    "The example column is a guide only. Put your readings in the next one.\n\n\
     |Example|Your test\nHydrant|X-9|H-1\nStatic|60|70\nResidual|40|50\nFlow|700|839",
    "Hydrant|H-1\nDiameter|2.5\nCoefficient|0.9\nPitot|25\n\nCriterion|Minimum|Actual\n\
     Static|40|70\nResidual|20|50",
    // A row of its own under a table.
    "Hydrant|H-1\nStatic|70\n\n|Size (in)|Coeff.|Pitot (psi)\nPort 1|2.5|0.9|25\n\
     Residual pressure (psi)|50",
    // Two languages.
    "Borne résiduelle / Residual hydrant|H-1\nPression statique / Static pressure|70\n\
     Pression résiduelle / Residual pressure|50\nDiamètre de l'orifice / Outlet diameter|2.5\n\
     Coefficient|0.9\nPression Pitot / Pitot pressure|25",
];

/// Each of these follows the plain form, and has figures that are not the test's.
pub const CLUTTER: &[(&str, &str)] = &[
    (
        "\nPressure (psi)|Projected flow (gpm)\n60|577\n50|839\n40|1045\n30|1220\n20|1377",
        "curve",
    ),
    ("\nEXAMPLE\nStatic|80\nResidual|55\nPitot|20", "an example"),
    (
        "\nHydraulic model results\nStatic|72\nResidual|48\nFlow|1000",
        "a model",
    ),
    (
        "\nPrevious test\nStatic|74\nResidual|52\nPitot|27",
        "another test",
    ),
    ("Minimum residual pressure|20|psi", "a requirement"),
    (
        "\nKeep the pitot between 10 and 30 psi, and stop the test if the residual nears 20 psi.",
        "instructions",
    ),
    (
        "\nOutlet type|Coefficient\nRounded|0.9\nSquare|0.8\nProjecting|0.7",
        "a legend",
    ),
    (
        "\nPitot (psi)|10|15|20|30|40\nGPM|531|650|751|919|1062",
        "a legend",
    ),
    ("Pressure drop|20|psi\nPumper outlet factor|1", "working"),
    ("\nAdjusted static|63\nAdjusted residual|43", "working"),
    (
        "\nClass|Bonnet\nAA|Blue\nA|Green\nB|Orange\nC|Red\nBooster discharge|118|psi",
        "does not use",
    ),
    ("Water used (gal)|2517", "does not use"),
    ("\nPipe roughness used: C = 120", "does not use"),
    ("Code fire flow for this building|2750|gpm", "a requirement"),
    (
        "Projected results: @ 20 psi residual|1376|gpm; or @|30|psi residual|1220 gpm",
        "a projection",
    ),
    ("\nSprinkler data\nK-factor|5.6", "does not use"),
];

pub fn plain_form() -> String {
    format!("{PRESSURES}{OUTLET}")
}

fn tests_of(rows: &str) -> Vec<Assessed> {
    assess(workbook(rows, (0, 0), |_| {}), &settings(""), Mode::Check)
}

/// "H-1 70 50 839" for each test, with a residual and a flow for each point. A test that gets no
/// result ends in "refused".
fn figures(tests: &[Assessed]) -> Vec<String> {
    let mut lines = Vec::new();
    for assessed in tests {
        let test = &assessed.test;
        let mut line = test.hydrant().unwrap_or("?").to_owned();
        if assessed.rating.is_none() {
            lines.push(line + " refused");
            continue;
        }

        line += &format!(" {:.0}", test.static_pressure.get().unwrap().0);
        for point in assessed.points() {
            let residual = point.readings.residual.get().unwrap().0;
            line += &format!(" {residual:.0} {:.0}", point.discharge.unwrap().total.0);
        }
        lines.push(line);
    }
    lines
}

/// The rules that say the reader was not sure.
fn doubts(tests: &[Assessed]) -> Vec<&'static str> {
    let findings = tests.iter().flat_map(|test| &test.findings);
    let mut rules: Vec<&str> = findings.map(|finding| finding.rule.name).collect();
    rules
        .retain(|rule| ["unread-figure", "label-assumed", "claimed-figure-differs"].contains(rule));
    rules
}

#[track_caller]
fn assert_reads(rows: &str, expected: &[&str]) {
    let tests = tests_of(rows);
    assert_eq!(figures(&tests), expected, "\n{rows}");
    assert_eq!(doubts(&tests), [""; 0], "\n{rows}");
}

#[track_caller]
fn assert_refused(rows: &str) {
    assert_eq!(figures(&tests_of(rows)), ["H-1 refused"], "\n{rows}");
}

#[test]
fn a_value_may_stand_anywhere_by_its_label() {
    for rows in ONE_OUTLET {
        assert_reads(rows, &["H-1 70 50 839"]);
    }
}

#[test]
fn numbered_steps_are_no_points_and_a_tip_is_no_reading() {
    let steps = "Hydrant|H-1\n\
        Step 1|Enter the static pressure, with nothing flowing|70|psi\n\
        Step 2|Outlet diameter|2.5|in\nStep 3|Coefficient|0.9\n\
        Step 4|Pitot|25|psi\nStep 5|Residual pressure|50|psi\n\n\
        1 psi is 2.31 feet of water, so a 120 ft tower gives a static near 52 psi.";
    assert_eq!(figures(&tests_of(steps)), ["H-1 70 50 839"]);
}

#[test]
fn a_labels_value_is_not_read_again_as_a_sentence() {
    let rows = "Gauge hydrant|H-1\nWater flowed from|Hydrant H-2\nStatic|70\nResidual|50\n\
        Pitot|25\n\
        Orifice|2.5 in, C = 0.90";
    assert_eq!(figures(&tests_of(rows)), ["H-1 70 50 839"]);
}

#[test]
fn a_unit_may_have_a_cell_of_its_own() {
    // 482.6, 344.7 and 172.37 kPa are 70, 50 and 25 psi.
    for rows in [
        "Static|482.6|kPa\nResidual|344.7|kPa\nPitot|172.37|kPa\nDiameter|63.5|mm",
        "Static|kPa|482.6\nResidual|kPa|344.7\nPitot|kPa|172.37\nDiameter|mm|63.5",
        "Static|70|psi|483|kPa\nResidual|50|psi|345|kPa\nPitot|25|psi|172|kPa\nDiameter|2.5|in",
    ] {
        assert_reads(
            &format!("Hydrant|H-1\n{rows}\nCoefficient|0.9"),
            &["H-1 70 50 839"],
        );
    }
    assert_refused(&format!("{PRESSURES}Flow|1.2|MGD"));
}

#[test]
fn the_marked_option_of_a_choice_is_read() {
    for choice in [
        "Outlet type||Rounded|X|Square||Projecting",
        "Outlet type|Rounded||Square|X|Projecting",
        "Outlet type|☐|Rounded (0.9)|☒|Square (0.8)|☐|Projecting (0.7)",
        "Outlet type: [ ] Rounded  [X] Square  [ ] Projecting",
        "Outlet type|☐ Rounded\n|☒ Square\n|☐ Projecting",
        "Outlet type||Rounded\n|X|Square\n||Projecting",
        "\nRounded|Square|Projecting\nc = 0.9|c = 0.8|c = 0.7\n|X",
    ] {
        assert_reads(
            &format!("{PRESSURES}Pitot|25\nDiameter|2.5\n{choice}"),
            &["H-1 70 50 746"],
        );
    }
}

#[test]
fn an_unmarked_choice_is_no_choice_and_neither_are_two_marks() {
    for choice in [
        "Outlet type||Rounded||Square||Projecting",
        "Outlet type|☐|Rounded|☐|Square",
        "Outlet type: ☐ Rounded ☐ Square",
        "Outlet type|Rounded\n|Square\n|Projecting",
        "Outlet type|X|Rounded|X|Square",
    ] {
        assert_refused(&format!("{PRESSURES}Pitot|25\nDiameter|2.5\n{choice}"));
    }
}

#[test]
fn outlets_are_added_up_and_an_unused_one_is_left_out() {
    for outlets in [
        "\nOutlet|Size|C|Pitot|Flow|Comments\n1|2.5|0.9|25|839|Both hose outlets\n\
         2|2.5|0.9|16|671|Pumper outlet\n3|4.5|0.9|capped|0\nTotal||||1511",
        "\n\
         |Port 1|Port 2|Steamer\n\
         Size (in)|2.5|2.5|4.5\n\
         Coeff.|0.9|0.9|0.9\n\
         Pitot (psi)|25|16\n\
         GPM|839|671|0",
        "\nOUTLET 1|||OUTLET 2|||OUTLET 3\nSize|2.5||Size|2.5||Size|2.5\nC|0.9||C|0.9||C|0.9\n\
         Pitot|25||Pitot|16||Pitot\nGPM|839||GPM|671||GPM|0",
        "\n\
         |Outlet 1|Outlet 2|Pumper\n\
         Used?|Yes|Yes|No\n\
         Size|2.5|2.5|4.5\n\
         C|0.9|0.9|0.9\n\
         Pitot|25|16",
        "Pitot 1 (psi)|25\nPitot 2 (psi)|16\nPitot 3 (psi)|0\nDiameter|2.5\nCoefficient|0.9",
        "Pitot|25 / 16\nNumber of outlets|2\nDiameter|2.5\nCoefficient|0.9",
        // 167.85 × √25 and 167.85 × √16.
        "\nDevice|K-factor|Nozzle pressure\nNozzle, 2 in|167.85|25\nNozzle, 2 in|167.85|16",
    ] {
        assert_reads(&format!("{PRESSURES}{outlets}"), &["H-1 70 50 1511"]);
    }
}

#[test]
fn flows_that_ran_one_after_another_are_points() {
    for points in [
        "\nRun|Ports|Pitot|Residual\n1|1|25|62\n2|2|16|50",
        "\nTest no.|No. of ports|Pitot|Residual\n1|1|25|62\n2|2|16 / 16|50",
        "\n\
         |One port open|Two ports open\n\
         Pitot, port 1 (psi)|25|16\n\
         Pitot, port 2 (psi)||16\n\
         Residual|62|50",
        "\nTest 1: one port|||Test 2: two ports\nPitot|25||Pitot, port 1|16\n|||Pitot, port 2|16\n\
         Residual|62||Residual|50",
        "\n\
         ONE PORT OPEN\n\
         Pitot|25\n\
         Residual|62\n\n\
         TWO PORTS OPEN\n\
         Pitot 1|16\n\
         Pitot 2|16\n\
         Residual|50",
    ] {
        let rows = format!("Hydrant|H-1\nStatic|70\nDiameter|2.5\nCoefficient|0.9\n{points}");
        assert_reads(&rows, &["H-1 70 62 839 50 1343"]);
    }
}

#[test]
fn one_column_of_pressures_may_hold_the_static_and_each_residual() {
    assert_reads(
        "Hydrant|H-1\nDiameter|2.5\nCoefficient|0.9\n\n\
            Run|Outlets open|Pitot, each|Pressure (psi)\n\
         Static|||70\n1|1|25|62\n2|2|16|50",
        &["H-1 70 62 839 50 1343"],
    );
}

#[test]
fn several_tests_may_share_a_sheet() {
    for rows in [
        "Hydrant|H-1\n\
         Static|70\n\
         Residual|50\n\
         Flow|900\n\n\
         Hydrant|H-2\n\
         Static|80\n\
         Residual|55\n\
         Flow|700",
        "Hydrant|H-1||Hydrant|H-2\n\
         Static|70||Static|80\n\
         Residual|50||Residual|55\n\
         GPM|900||GPM|700",
        "|Test 1|Test 2|Test 3\nHydrant|H-1|H-2\nStatic|70|80\nResidual|50|55\nFlow|900|700",
    ] {
        assert_reads(rows, &["H-1 70 50 900", "H-2 80 55 700"]);
    }
}

#[test]
fn a_street_does_not_head_the_column_of_its_test() {
    assert_reads(
        "|Test 1|Test 2\nStreet|Larkin Rd|Old Forge Ln\nHydrant|H-1|H-2\nStatic|70|80\n\
         Residual|50|55\nFlow|900|700",
        &["H-1 70 50 900", "H-2 80 55 700"],
    );
}

#[test]
fn a_figure_in_a_labels_brackets_is_no_stated_result() {
    // 839 × (50 / 20)^0.54 is 1,376 gpm.
    let rows = format!("{}\nFlow at 20 psi (nearest 50 gpm)|1400", plain_form());
    let tests = tests_of(&rows);

    assert_eq!(figures(&tests), ["H-1 70 50 839"]);
    assert_eq!(doubts(&tests), [""; 0]);
}

#[test]
fn flow_points_are_added_up_only_where_they_are_places_with_a_total() {
    let form = |second: &str, total: &str| {
        format!(
            "{PRESSURES}\nFlow point 1|||Flow point 2\nHydrant|H-2||Hydrant|{second}\n\
             Diameter|2.5||Diameter|2.5\nCoefficient|0.9||Coefficient|0.9\n\
             Pitot|25||Pitot|16\n\n{total}"
        )
    };

    assert_reads(&form("H-3", "Combined flow|1511"), &["H-1 70 50 1511"]);
    for rows in [form("H-2", "Combined flow|1511"), form("H-3", "")] {
        assert_eq!(figures(&tests_of(&rows)), ["H-1 refused"], "{rows}");
    }
}

#[test]
fn a_second_pitot_on_a_row_is_never_dropped() {
    let form = |second_head: &str| {
        format!(
            "{PRESSURES}\n|Left 2½\"|{second_head}\nDischarge size|2.5|2.5\nCoefficient|0.9|0.9\n\
             Pitot|25|16"
        )
    };

    assert_reads(&form("Right 2½\""), &["H-1 70 50 1511"]);
    assert_eq!(figures(&tests_of(&form("Right (ft)"))), ["H-1 refused"]);
}

#[test]
fn a_requirement_does_not_hide_a_stated_result() {
    for stated in [
        "Required fire flow|1500|gpm at 20 psi|2 hours\nAvailable fire flow|1900",
        "Criterion|Required|Provided\nFlow at 20 psi|1500|1900",
    ] {
        let tests = tests_of(&format!("{}\n\n{stated}", plain_form()));
        assert_eq!(doubts(&tests), ["claimed-figure-differs"], "{stated}");
    }
}

#[test]
fn a_tests_heading_may_count_its_ports() {
    assert_reads(
        "Hydrant|H-1\nStatic|70\nDiameter|2.5\nCoefficient|0.9\n\n\
         Test 1 - one port||Test 2 - two ports\nPitot|25|Pitot, each port|16\n\
         Residual|62|Residual|50",
        &["H-1 70 62 839 50 1343"],
    );
}

#[test]
fn a_blank_masters_units_are_no_clashing_columns() {
    let master = "Flow test\nTest hydrant #|||Shift|B\nStatic||psi|Residual||psi\n\
        Nozzle diameter||in|Coefficient\nPitot||psi|Flow||gpm\nAvailable at 20 psi||gpm";
    let file = tabs(&[("Master", master), ("Input", &plain_form())]);

    let worksheet = read(file, "tests.xlsx", &ReadOptions::default()).unwrap();
    assert_eq!(worksheet.account.sheets[0].skipped, Some("a blank form"));
    assert_eq!(worksheet.tests.len(), 1);
}

#[test]
fn a_copy_of_a_form_is_not_a_second_outlet() {
    let form = plain_form();
    assert_reads(
        &format!("Office copy\n{form}\nCustomer copy\n{form}"),
        &["H-1 70 50 839"],
    );
}

#[test]
fn a_hydrants_own_nozzles_are_not_the_ones_that_flowed() {
    let asset = "ASSET\nHose nozzles|2 @ 2.5 in\nMake|Ironbrook\n\nFLOW TEST\n";
    assert_reads(&format!("{asset}{}", plain_form()), &["H-1 70 50 839"]);
}

fn tabs(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut book = rust_xlsxwriter::Workbook::new();
    for (name, rows) in sheets {
        fill(book.add_worksheet().set_name(*name).unwrap(), rows, (0, 0));
    }
    book.save_to_buffer().unwrap()
}

#[test]
fn a_blank_master_and_a_report_tab_add_no_tests() {
    let file = tabs(&[
        (
            "Master",
            "Flow test\nHydrant\nStatic||psi\nResidual||psi\nDiameter|2.5\nTest flow||gpm",
        ),
        (
            "Boxes",
            "Flow test\nHydrant\n\nStatic|Residual|Pitot\n\nDiameter|Coefficient|Flow",
        ),
        ("Input", &plain_form()),
        (
            "Report",
            "Summary\nHydrant|Static|Residual|Total flow|Flow at 20 psi\nH-1|70|50|839|1800",
        ),
    ]);

    let worksheet = read(file.clone(), "tests.xlsx", &ReadOptions::default()).unwrap();
    let skipped: Vec<_> = worksheet
        .account
        .sheets
        .iter()
        .map(|sheet| sheet.skipped)
        .collect();
    assert_eq!(
        skipped[..3],
        [Some("a blank form"), Some("a blank form"), None]
    );
    assert!(skipped[3].unwrap().contains("repeats"));

    // The result that a reader of the report would see is the one that is checked.
    let tests = assess(file, &settings(""), Mode::Check);
    assert_eq!(figures(&tests), ["H-1 70 50 839"]);
    assert_eq!(doubts(&tests), ["claimed-figure-differs"]);
}

#[test]
fn figures_that_are_not_the_tests_are_passed_over_for_a_reason() {
    for (clutter, reason) in CLUTTER {
        let rows = format!("{}{clutter}", plain_form());
        assert_reads(&rows, &["H-1 70 50 839"]);

        let file = workbook(&rows, (0, 0), |_| {});
        let account = read(file, "tests.xlsx", &ReadOptions::default())
            .unwrap()
            .account;
        let passed = account.sheets[0].ledger.passed_over();
        assert!(
            passed.iter().any(|cells| cells.reason.contains(reason)),
            "{clutter}"
        );
    }
}

#[test]
fn a_table_beside_the_fields_does_not_borrow_their_labels() {
    assert_reads(
        "Hydrant|H-1||Pressure (psi)|Flow (gpm)\nStatic|70||70|0\nResidual|50||60|577\n\
         Outlet|2.5||50|839\nC|0.9||40|1045\nPitot|25||30|1220",
        &["H-1 70 50 839"],
    );

    // A chart is known by its shape, even where its heads are sizes.
    let mut rows = vec!["|||Pitot psi|2 in.|2.5 in.".to_owned()];
    let fields = plain_form();
    let mut fields = fields.lines();
    for pitot in [5.0, 10.0, 15.0, 20.0, 25.0, 30.0, 35.0_f64] {
        let field = fields.next().unwrap_or("|");
        rows.push(format!(
            "{field}||{pitot}|{:.0}|{:.0}",
            107.4 * pitot.sqrt(),
            167.85 * pitot.sqrt()
        ));
    }
    assert_reads(&rows.join("\n"), &["H-1 70 50 839"]);

    assert_reads(
        "|Example|Your test\nHydrant|SAMPLE|H-1\nStatic|80|70\nResidual|55|50\n\
         Pitot / Outlet size|20 psi / 2.5\"|25 psi / 2.5\"\n\
         Coefficient|0.9|0.9\nFlow at 20 psi|1204|1377",
        &["H-1 70 50 839"],
    );
}

#[test]
fn a_label_with_its_own_value_heads_no_column() {
    for other in ["System demand|2.4 MGD", "Location|Vesper and Third"] {
        assert_reads(
            &format!(
                "{PRESSURES}Pumps|Off|{other}\n\nFlow hydrants|A1|A2\nSize nozzle|2.5|2.5\n\
                 Pitot|25|16\nCoefficient|0.9|0.9"
            ),
            &["H-1 70 50 1511"],
        );
    }
    assert_reads(
        &format!("Site|52 Avenue at 48 Street\n{}", plain_form()),
        &["H-1 70 50 839"],
    );
}

#[test]
fn a_flow_that_was_set_aside_and_is_in_the_forms_total_gives_no_result() {
    assert_refused(&format!(
        "{PRESSURES}\n|Outlet 1|Design outlet\nDiameter|2.5|2.5\nCoefficient|0.9|0.9\n\
         Pitot|25|16\nFlow (gpm)|839|671\n\nTotal flow|1510"
    ));
}

#[test]
fn a_legend_of_coefficients_may_stand_beside_the_fields() {
    assert_reads(
        "Hydrant|H-1|||Smooth and rounded|0.9\nStatic|70|psi||Square and sharp|0.8\n\
         Residual|50|psi||Sticks into the barrel|0.7\nPitot|25\nDiameter|2.5\nCoefficient|0.8",
        &["H-1 70 50 746"],
    );
}

#[test]
fn a_sentence_about_the_example_does_not_make_the_form_one() {
    assert_reads(
        "The example shows how to fill in the sheet. Put your own numbers in the last column.\n\
         Item|EXAMPLE|YOUR TEST\nHydrant|SAMPLE-1|H-1\nDate|mm/dd/yyyy|2025-07-15\n\
         Static|80|70\nResidual|60|50\n\
         Pitot|36|25\nDiameter|2.5|2.5\nCoefficient|0.9|0.9",
        &["H-1 70 50 839"],
    );
}

/// 29.84 × 0.9 × 3² × √25 is 1,209 gpm.
#[test]
fn a_whole_number_under_outlet_is_a_size_where_inches_stand_between() {
    assert_reads(
        &format!("Flow test\n{PRESSURES}\nPitot|Outlet|C\npsi|in\n25|3|0.9"),
        &["H-1 70 50 1209"],
    );
}

#[test]
fn rows_of_outlets_may_be_ticked_or_have_a_flow_with_only_its_unit() {
    for outlets in [
        "\nOutlet|Used?|Dia. (in)|C|Pitot (psi)\nLeft side port|☑|2.5|0.9|25\n\
         Right side port|☐|2.5|0.9\nSteamer|☑|2.5|0.9|16",
        "Diameter|2.5|in.|Coeff.|0.9|Pitot|25|psi|839|gpm\nFlow hydrant|H-3\n\
         Diameter|2.5|in.|Coeff.|0.9|Pitot|16|psi|671|gpm",
        "Diameter, both outlets|2.5|in\nCoefficient|0.9|-\nPitot, outlet A|25|psi\n\
         Pitot, outlet B|16|psi",
    ] {
        assert_reads(&format!("{PRESSURES}{outlets}"), &["H-1 70 50 1511"]);
    }
}

#[test]
fn a_small_tables_cell_may_list_two_pitot_readings() {
    assert_reads(
        "Yard main tests\n\nHydrant|Static|Residual|Dia., in|Coeff.|Pitot, psi\n\
         H-1|70|50|2.5|0.9|25, 16\nH-2|72|50|2.5|0.9|25",
        &["H-1 70 50 1511", "H-2 72 50 839"],
    );
}

#[test]
fn one_outlet_with_no_coefficient_makes_the_test_unusable() {
    let rows = format!("{PRESSURES}Diameter|2.5|2.5\nCoefficient|0.9|-\nPitot|25|16");
    assert_eq!(tests_of(&rows)[0].status, crate::rules::Status::Unusable);
}

#[test]
fn an_id_in_an_outlets_column_is_not_the_gauged_hydrants() {
    assert_reads(
        "Hydrant no.|518|520\nSize nozzle|2.5|2.5\nPitot reading|25|16\nCoefficient|0.9|0.9\n\n\
         Hydrant B no.|517\nStatic B|70\nResidual B|50",
        &["517 70 50 1511"],
    );
}

#[test]
fn a_memo_may_name_its_hydrant_and_its_flow_in_its_own_words() {
    assert_reads(
        "Residual hydrant\nIdentification|H-1\nStatic|70\nResidual|50\n\
         Flow at that residual|839|gpm",
        &["H-1 70 50 839"],
    );
}

#[test]
fn a_conversion_of_units_is_no_flow() {
    assert_reads(
        &format!("{PRESSURES}Metered flow|839\n\n1 psi = 6.895 kPa; 1 L/s = 15.85 US gpm"),
        &["H-1 70 50 839"],
    );
}

#[test]
fn outlets_may_be_numbered_in_words() {
    for heads in [
        "|a. First outlet|b. Second outlet",
        "Outlets flowed|No. 1|No. 2",
    ] {
        assert_reads(
            &format!("{PRESSURES}{heads}\nDiameter|2.5|2.5\nCoefficient|0.9|0.9\nPitot|25|16"),
            &["H-1 70 50 1511"],
        );
    }
}

#[test]
fn a_reading_that_fits_nowhere_gives_no_result() {
    for rest in [
        "Pitot|16",
        "|16",
        "Residual|44",
        "\nOutlet|Size|C|Pitot\n2|2.5|0.9|sixteen",
    ] {
        assert_refused(&format!("{}{rest}", plain_form()));
    }
}

#[test]
fn a_figure_or_a_label_that_is_not_understood_is_said() {
    let stray = tests_of(&format!("{}\nSecond gauge|44|psi", plain_form()));
    assert_eq!(figures(&stray), ["H-1 70 50 839"]);
    assert_eq!(doubts(&stray), ["unread-figure"]);

    let guessed = format!("{PRESSURES}Diameter|2.5\nCoefficient|0.9\nWobbly pitot|25\n");
    assert_eq!(doubts(&tests_of(&guessed)), ["label-assumed"]);
    // The form's own result confirms the guess.
    assert_reads(&format!("{guessed}Flow at 20 psi|1377"), &["H-1 70 50 839"]);
}

#[test]
fn a_letter_that_tells_of_a_test_is_read_as_a_guess() {
    let letter = "The gauge was on hydrant H-1 and we flowed hydrant H-2, on the 8-inch main.\n\
        The static pressure was 70 psi and it fell to 50 psi. One 2.5-inch outlet with a \
        coefficient of 0.9 gave a pitot reading of 25 psi. If the residual was under 20 psi, we \
        would have stopped.";

    let tests = tests_of(letter);
    assert_eq!(figures(&tests), ["H-1 70 50 839"]);
    assert!(doubts(&tests).contains(&"label-assumed"));

    let confirmed = format!("{letter}\nThat works out to 1,377 gpm at 20 psi.");
    assert_reads(&confirmed, &["H-1 70 50 839"]);
    assert_reads(
        &confirmed
            .replace("One 2.5-inch outlet", "Two 2.5 in. outlets")
            .replace("1,377", "2,753"),
        &["H-1 70 50 1679"],
    );
    assert_refused(&letter.replace("One 2.5-inch outlet", "The 2.5-inch outlets"));
}

#[test]
fn named_cells_settle_any_form() {
    let rows = "Plug|H-1\nUno|482.6|kPa\nDos|50\nTres|25\nPitot|99\nStray|7|psi";
    let toml = "[cells]\nB2 = \"static\"\nB3 = \"residual\"\nB4 = \"pitot\"\nB6 = \"ignore\"\n\
        [defaults]\ndiameter = 2.5\ncoefficient = 0.9";

    let tests = assess(workbook(rows, (0, 0), |_| {}), &settings(toml), Mode::Check);
    assert_eq!(figures(&tests), ["H-1 70 50 839"]);
    assert_eq!(doubts(&tests), [""; 0]);
}

#[test]
fn a_figure_that_follows_a_named_reading_is_not_dropped_in_silence() {
    let read = |outlets: &str, cells: &str| {
        let toml = format!("[defaults]\ndiameter = 2.5\ncoefficient = 0.9\n[cells]\n{cells}");
        let sheet = workbook(&format!("{PRESSURES}\n{outlets}"), (0, 0), |_| {});
        assess(sheet, &settings(&toml), Mode::Check)
    };

    for (outlets, first, second) in [
        ("Port|Blade\nA|25\nB|16", "B6", "B7"),
        ("Blade|25|16", "B5", "C5"),
    ] {
        let one = read(outlets, &format!("{first} = 'pitot'"));
        assert_eq!(doubts(&one), ["unread-figure"]);

        let both = read(
            outlets,
            &format!("{first} = 'pitot 1'\n{second} = 'pitot 2'"),
        );
        assert_eq!(doubts(&both), [""; 0]);
    }
}

/// On a page, boxes are as wide as their words, and lines and columns are never quite even.
#[test]
fn words_on_a_page_read_as_cells_do() {
    use crate::model::address::Address;
    use crate::read::form::{self, Bounds, PlacedText};
    use crate::read::sheet::{Cell, Content};

    let page = [
        (1.0, 2.1, "Residual hydrant:"),
        (3.3, 2.15, "H-1"),
        (1.0, 3.3, "Static: 70 psi"),
        (5.2, 3.25, "Residual pressure"),
        (7.7, 3.3, "50"),
        (8.1, 3.3, "psi"),
        (1.0, 5.6, "Outlet size"),
        (3.1, 5.6, "Coefficient"),
        (5.4, 5.62, "Pitot (psi)"),
        (1.4, 6.8, "2.5"),
        (3.6, 6.82, "0.9"),
        (5.9, 6.8, "25"),
        (1.4, 8.0, "2.5"),
        (3.6, 7.98, "0.9"),
        (5.9, 8.0, "16"),
    ];
    let mut texts = Vec::new();
    for (row, (left, top, text)) in (1..).zip(page) {
        texts.push(PlacedText {
            bounds: Bounds {
                left,
                top,
                right: left + text.len() as f32 / 8.0,
                bottom: top + 1.0,
            },
            cell: Cell::new(Address { row, column: 0 }, Content::Text(text)),
        });
    }

    let settings = settings("");
    let form = form::read(
        &texts,
        Default::default(),
        &Default::default(),
        &settings.read,
    )
    .unwrap();
    let criteria = settings.criteria(Mode::Check, jiff::civil::date(2026, 1, 1));
    assert_eq!(
        figures(&crate::rules::assess_all(form.tests, &criteria)),
        ["H-1 70 50 1511"]
    );
}
