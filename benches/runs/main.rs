//! Measures whole runs of the program on generated worksheets: `cargo bench`. A word after it,
//! which is `render`, `check`, `summary` or `review`, measures only that.
//!
//! The files go to the temporary folder, or to `FLOWCERT_BENCH_DIR`. They take about 5 GB.

mod cost;
mod other_firms;
#[expect(dead_code, reason = "the tests use more of it")]
#[path = "../../tests/cli/printed.rs"]
mod printed;
mod worksheets;

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use cost::{median_cost, print_cost, print_ratio};
use worksheets::{program, worksheet};

fn main() -> io::Result<()> {
    let parent = env::var_os("FLOWCERT_BENCH_DIR").map_or_else(env::temp_dir, PathBuf::from);
    let folder = tempfile::tempdir_in(parent)?;
    let folder = folder.path();

    for tests in [1, 10_000, 100_000] {
        fs::write(folder.join(format!("{tests}.csv")), worksheet(tests))?;
    }

    let only = env::args().skip(1).find(|word| !word.starts_with('-'));
    let is_wanted = |name: &str| only.as_deref().is_none_or(|only| only == name);

    if is_wanted("render") {
        measure_one_report(folder)?;
        measure_many_reports(folder);
    }
    if is_wanted("check") {
        let check = median_cost(folder, 3, &["check", "100000.csv"]);
        print_cost("Check 100,000", check);
    }
    if is_wanted("summary") {
        measure_summaries(folder)?;
    }
    if is_wanted("review") {
        other_firms::measure(folder)?;
    }
    Ok(())
}

fn measure_one_report(folder: &Path) -> io::Result<()> {
    let cost = median_cost(folder, 21, &render("1.csv", "2"));
    let milliseconds = 1e3 * cost.seconds;
    println!("{:34}{milliseconds:8.1} ms", "One report from a cold start");

    let kilobytes = fs::metadata(folder.join("out/FT-0.pdf"))?.len() as f64 / 1e3;
    println!("{:34}{kilobytes:8.1} KB", "A report's size");
    Ok(())
}

fn measure_many_reports(folder: &Path) {
    let one_core = median_cost(folder, 3, &render("10000.csv", "1"));
    let two_cores = median_cost(folder, 3, &render("10000.csv", "2"));

    // A tenth of the seconds for 10,000 reports is the milliseconds for one.
    println!(
        "{:34}{:8.3} ms, {:.3} of it outside the kernel",
        "CPU a report",
        one_core.cpu_seconds / 10.0,
        one_core.user_seconds / 10.0
    );
    print_cost("Render 10,000 on one core", one_core);
    print_cost("Render 10,000 on two cores", two_cores);
    print_ratio("Two cores against one", one_core, two_cores);

    let large = median_cost(folder, 1, &render("100000.csv", "2"));
    print_cost("Render 100,000 on two cores", large);
    print_ratio("100,000 against 10,000", large, two_cores);
}

fn measure_summaries(folder: &Path) -> io::Result<()> {
    let mut costs = Vec::new();
    for tests in [10_000, 100_000] {
        let [worksheet, inventory] = program(tests);
        fs::write(folder.join("program.csv"), worksheet)?;
        fs::write(folder.join("inventory.csv"), inventory)?;

        let line = "summary program.csv --inventory inventory.csv --match-ids loose -o out";
        costs.push(median_cost(folder, 3, &Vec::from_iter(line.split(' '))));
    }

    print_cost("Summary of 100,000", costs[1]);
    print_ratio("100,000 against 10,000", costs[1], costs[0]);
    Ok(())
}

/// The arguments that render a file.
fn render<'a>(file: &'a str, jobs: &'a str) -> [&'a str; 6] {
    ["render", file, "-o", "out", "--jobs", jobs]
}
