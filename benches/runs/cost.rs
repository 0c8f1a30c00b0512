//! What a run of a program costs.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

pub const FLOWCERT: &str = env!("CARGO_BIN_EXE_flowcert");

pub fn print_cost(name: &str, cost: Cost) {
    println!("{name:34}{:8.2} s {:6.0} MB", cost.seconds, cost.megabytes);
}

pub fn print_ratio(name: &str, slower: Cost, faster: Cost) {
    println!("{name:34}{:8.2} times", slower.seconds / faster.seconds);
}

#[derive(Clone, Copy)]
pub struct Cost {
    /// The time that elapsed.
    pub seconds: f64,
    /// The CPU time outside the kernel.
    pub user_seconds: f64,
    /// The CPU time both inside and outside the kernel.
    pub cpu_seconds: f64,
    /// The peak of resident memory.
    megabytes: f64,
}

/// The median of `times` runs by elapsed time.
pub fn median_cost(folder: &Path, times: usize, arguments: &[&str]) -> Cost {
    let mut costs: Vec<Cost> = (0..times).map(|_| run_once(folder, arguments)).collect();
    costs.sort_by(|one, other| one.seconds.total_cmp(&other.seconds));
    costs[times / 2]
}

fn run_once(folder: &Path, arguments: &[&str]) -> Cost {
    // Each run writes to a new folder. There may be no old one to remove.
    let _ = fs::remove_dir_all(folder.join("out"));
    cost_of(Command::new(FLOWCERT).current_dir(folder).args(arguments))
}

pub fn cost_of(command: &mut Command) -> Cost {
    let started = Instant::now();
    let child = command.stdout(Stdio::null()).spawn();
    let used = child.and_then(Wait4::wait4).expect("the program runs");

    // Exit status 1 is for findings.
    assert!(
        matches!(used.status.code(), Some(0 | 1)),
        "{command:?} failed"
    );

    Cost {
        seconds: started.elapsed().as_secs_f64(),
        user_seconds: used.rusage.utime.as_secs_f64(),
        cpu_seconds: (used.rusage.utime + used.rusage.stime).as_secs_f64(),
        megabytes: used.rusage.maxrss as f64 / 1e6,
    }
}
