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
        write_test(
            &mut text,
            &Visit {
                test,
                id: format!("H-{test}"),
                place: test,
                year: 2026,
            },
        )
        .expect("a string takes any text");
    }
    text
}

/// The same tests, four to a hydrant over four years and with ids typed in three ways, and the
/// inventory of those hydrants.
pub fn program(tests: u64) -> [String; 2] {
    let mut worksheet = String::from(HEADER);
    let mut inventory = String::from("FACILITYID,X,Y,Bonnet color,Status\n");

    for test in 0..tests {
        let (hydrant, year) = (test / 4, 2023 + test % 4);
        let id = match test % 3 {
            0 => format!("H-{hydrant}"),
            1 => format!("h {hydrant:06}"),
            _ => hydrant.to_string(),
        };
        let visit = Visit {
            test,
            id,
            place: hydrant,
            year,
        };
        write_test(&mut worksheet, &visit).expect("a string takes any text");

        if test % 4 == 0 {
            let [latitude, longitude] = position(hydrant);
            let cap = if pick(hydrant, 3, 10) == 0 {
                "Green"
            } else {
                "Blue"
            };
            let status = if pick(hydrant, 5, 100) == 0 {
                "Abandoned"
            } else {
                "Active"
            };
            inventory += &format!("H-{hydrant},{longitude:.4},{latitude:.4},{cap},{status}\n");
        }
    }
    [worksheet, inventory]
}

struct Visit {
    test: u64,
    id: String,
    /// The number that the hydrant's position is picked by.
    place: u64,
    year: u64,
}

fn position(place: u64) -> [f64; 2] {
    [
        40.0 + pick(place, 17, 2000) as f64 / 1e4,
        -100.0 + pick(place, 23, 2500) as f64 / 1e4,
    ]
}

fn write_test(text: &mut String, visit: &Visit) -> fmt::Result {
    let Visit {
        test,
        ref id,
        place,
        year,
    } = *visit;
    let street_number = 1 + pick(test, 29, 900);
    let zone = 1 + pick(test, 31, 12);
    let [latitude, longitude] = position(place);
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
        "FT-{test},Annual program,{street_number} Sample Street,Zone {zone},{id},\
         {year}-{month:02}-{day:02},09:{minute:02},{static_psi},{residual_psi},3,{elevation},8,\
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
