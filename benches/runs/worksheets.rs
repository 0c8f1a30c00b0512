//! Made-up worksheets of any size.

use std::fmt::{self, Write};

const HEADER: &str = "\
    Test ID,Project,Location,Zone,Hydrant,Date,Time,Static (psi),Residual (psi),Duration,\
    Elevation,Main Size,Certifier,License,Tester,Weather,Gauge ID,Latitude,Longitude,\
    Flow Hydrant,Diameter,Butt Type,Pitot\n";

/// How many columns come before those of an outlet.
const TEST_COLUMNS: usize = 19;

/// Complete tests of three outlets each, with readings that vary as a town's do.
pub fn worksheet(tests: u64) -> String {
    let mut text = String::from(HEADER);
    for test in 0..tests {
        write_test(&mut text, test).expect("a string takes any text");
    }
    text
}

fn write_test(text: &mut String, test: u64) -> fmt::Result {
    let street_number = 1 + pick(test, 29, 900);
    let zone = 1 + pick(test, 31, 12);
    let latitude = 40.0 + pick(test, 17, 2000) as f64 / 1e4;
    let longitude = -100.0 + pick(test, 23, 2500) as f64 / 1e4;
    let elevation = 300 + pick(test, 43, 200);

    let month = 3 + pick(test, 7, 7);
    let day = 1 + pick(test, 13, 28);
    let minute = pick(test, 37, 60);

    let static_psi = 62 + pick(test, 1, 45);
    let residual_psi = static_psi - 12 - pick(test, 41, 18);
    let rounded_pitot = 20 + pick(test, 47, 10);
    let square_pitot = 12 + pick(test, 53, 8);
    let pumper_pitot = 5 + pick(test, 59, 6);

    writeln!(
        text,
        "FT-{test},Annual program,{street_number} Sample Street,Zone {zone},H-{test},\
         2026-{month:02}-{day:02},09:{minute:02},{static_psi},{residual_psi},3,{elevation},8,\
         Example Engineer,PE 00000,Example Technician,Clear,G-7,{latitude:.4},{longitude:.4},\
         H-{test}A,2.5,rounded,{rounded_pitot}"
    )?;

    // The rows of the other outlets repeat only the test's id.
    let blanks = ",".repeat(TEST_COLUMNS);
    writeln!(text, "FT-{test}{blanks}H-{test}A,2.5,square,{square_pitot}")?;
    writeln!(text, "FT-{test}{blanks}H-{test}B,4.5,pumper,{pumper_pitot}")
}

/// A number under `limit` that looks random, but is the same on every run. Each `salt` gives a
/// test another one.
pub fn pick(test: u64, salt: u32, limit: u64) -> u64 {
    /// 2⁶⁴ divided by the golden ratio, whose multiples are spread evenly.
    const SCATTER: u64 = 0x9e37_79b9_7f4a_7c15;

    let scattered = (test + 1).wrapping_mul(SCATTER);
    (scattered.rotate_left(salt) >> 20) % limit
}
