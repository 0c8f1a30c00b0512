//! A verdict under the reviewer's policy, and the letter that gives it.

use super::*;

const LIMITS: &str = "[policy]\nminimum_drop_percent = 25\nmax_age_days = 183\n";

/// A test from 2019, with a drop of 3 in 80 psi.
fn with_old_test(policy: &str) -> Folder {
    let folder = Folder::new();
    folder.write_rows("tests.csv", &[row("A", "77").replace("2026", "2019")]);
    folder.write("policy.toml", policy);
    folder
}

#[test]
fn limits_that_only_warn_are_named_in_the_output_and_the_letter() {
    let folder = with_old_test(LIMITS);
    folder
        .run("review tests.csv --config policy.toml --letter letter.pdf")
        .exits(0)
        .says("the minimum drop of 25% (A) and the age limit of 183 days (A)")
        .says("binding = true");

    let letter = folder.text("letter.pdf");
    assert!(letter.contains("noteverylimitismet") && letter.contains("agelimitof183days"));
    assert!(!letter.contains("Nocorrectionsareneeded"));
}

#[test]
fn binding_limits_are_errors_in_a_review_alone() {
    let folder = with_old_test(&format!("{LIMITS}binding = true"));
    folder
        .run("review tests.csv --config policy.toml")
        .exits(1)
        .says("error[test-too-old]");
    folder.run("check tests.csv --config policy.toml").exits(0);
}

#[test]
fn the_starter_policy_binds_and_no_policy_is_said_to_be_none() {
    let folder = with_old_test("");
    folder
        .run("review tests.csv")
        .exits(0)
        .says("No policy was given");

    folder.run("init --reviewer").exits(0);
    folder
        .run("review tests.csv --config flowcert.toml")
        .exits(1);
}

#[test]
fn the_letter_takes_the_reviewers_words_and_lists_tests_in_natural_order() {
    let folder = Folder::new();
    folder.write_rows("tests.csv", &[row("T10", "60"), row("T9", "50")]);
    let words = [
        "--reference",
        "FP-<7>",
        "--reviewer",
        "A. Marshal",
        "--comment",
        "{{ x }} & co",
    ];
    folder
        .run_with("review tests.csv --letter letter.pdf", &words, "")
        .exits(0);

    let letter = folder.text("letter.pdf");
    for wanted in ["FP-<7>", "A.Marshal,reviewer", "{{x}}&co"] {
        assert!(letter.contains(wanted), "{wanted}");
    }
    assert!(letter.find("HydrantH-T9").unwrap() < letter.find("HydrantH-T10").unwrap());

    folder
        .run_with("review tests.csv", &words, "")
        .exits(2)
        .says("--letter");
}

#[test]
fn the_letter_has_lines_for_fire_flow_and_demand() {
    let folder = Folder::new();
    let needs = "--set needed_fire_flow=1400 --set demand_flow=500 --set demand_pressure=40";
    folder
        .run(&format!("review tests.csv --letter letter.pdf {needs}"))
        .exits(0);

    // Test A gives 1,519 gpm, and test B 839.25 × 2^0.54 = 1,220.
    let letter = folder.text("letter.pdf");
    for wanted in [
        "Neededfireflowismet.",
        "Neededfireflowisnotmet.",
        "Sprinklerdemandismet.",
    ] {
        assert!(letter.contains(wanted), "{wanted} in {letter}");
    }
}

#[test]
fn a_safety_factor_that_the_submitter_left_out_is_called_that() {
    let folder = Folder::new();
    folder
        .run("render tests.csv -o out --set needed_fire_flow=1000")
        .exits(0);
    folder.write(
        "policy.toml",
        "[design]\nsafety_factor = { method = 'fixed-psi', value = 10 }",
    );
    folder
        .run("review out --config policy.toml")
        .exits(1)
        .says("safety factor");
}

#[test]
fn a_binder_is_no_fault_only_beside_all_its_reports() {
    let folder = Folder::new();
    folder
        .run("render tests.csv -o out --binder out/all.pdf")
        .exits(0);
    folder.run("review out").exits(0);
    folder
        .run("review out/all.pdf")
        .exits(1)
        .says("is a binder");

    folder
        .run("review out/all.pdf out/A.pdf")
        .exits(1)
        .says("shows 1 report that did not come separately");
}
