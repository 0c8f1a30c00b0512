//! Reviewing other firms' PDFs, against only extracting their text with `pdftotext`.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use crate::cost::{FLOWCERT, cost_of};
use crate::printed::{Page, document, saved};
use crate::worksheets::pick;

const SPECIFICATION: &str = "Underground piping shall be flushed before it is connected to the \
    riser, and shall then hold a test pressure of 200 psi for 2 hours. The contractor shall give \
    the inspector a day's notice, and shall keep a copy of the approved plans on the site.";
/// Words such as these make a page worth reading closely, and one in ten has them.
const DESIGN_BASIS: &str = "The designer shall obtain the static and residual pressures from the \
    nearest hydrant, and shall allow 250 gpm for hose streams. Calculations shall leave a margin \
    of at least 10 psi at the base of each riser, with all of the design area flowing.";

pub fn measure(folder: &Path) -> io::Result<()> {
    if Command::new("pdftotext").arg("-v").output().is_err() {
        println!("pdftotext is not installed, so reviews of other firms' PDFs were not measured.");
        return Ok(());
    }

    for (name, page_count) in [("one-page reports", 1), ("40-page submittals", 40)] {
        let package = folder.join(name);
        fs::create_dir(&package)?;
        for test in 0..100 {
            fs::write(
                package.join(format!("{test}.pdf")),
                submittal(test, page_count),
            )?;
        }
        compare(name, &package)?;
    }

    match env::var_os("FLOWCERT_BENCH_PDFS") {
        Some(own) => compare("your own PDFs", &PathBuf::from(own)),
        None => Ok(()),
    }
}

/// Each program is started once for each file, and so pays for its start each time.
fn compare(name: &str, package: &Path) -> io::Result<()> {
    let (mut ours, mut theirs) = (0.0, 0.0);
    for entry in fs::read_dir(package)? {
        let file = entry?.path();
        ours += cost_of(Command::new(FLOWCERT).arg("review").arg(&file)).cpu_seconds;
        theirs += cost_of(Command::new("pdftotext").arg(&file).arg("-")).cpu_seconds;
    }

    let ratio = ours / theirs;
    println!(
        "Review {name:27}{ratio:8.2} times pdftotext's CPU: {ours:.2} s against {theirs:.2} s"
    );
    Ok(())
}

/// A form, in the middle of pages of running text.
fn submittal(test: u64, page_count: usize) -> Vec<u8> {
    let static_psi = 62 + pick(test, 1, 45);
    let residual_psi = static_psi - 12 - pick(test, 41, 18);
    let pitot = 20 + pick(test, 47, 10);
    let form = format!(
        "Sample Sprinkler Company\nWater flow test\n\n\
         Residual hydrant|H-{test}|Flow hydrant|H-{test}A\n\
         Date of test|2026-05-14|Certified by|Example Engineer\n\
         Static pressure|{static_psi} psi|Residual pressure|{residual_psi} psi\n\
         Outlet diameter|2.5 in|Outlet type|Rounded\n\
         Pitot pressure|{pitot} psi|Duration|3 min\n\
         Elevation|405 ft|Witness|Example Witness"
    );

    let mut pages = vec![Page::letter(&[SPECIFICATION; 12]); page_count];
    for page in pages.iter_mut().step_by(10) {
        *page = Page::letter(&[DESIGN_BASIS; 12]);
    }
    pages[page_count / 2] = Page::of(&form);

    let mut pdf = document(&pages);
    pdf.compress();
    saved(pdf)
}
