//! Writes a program's four files. One that cannot be written does not stop the others.

use std::path::PathBuf;

use jiff::Timestamp;

use super::{Output, plain_pdf};
use crate::documents::{self, Composed, Press};
use crate::failure::Failure;
use crate::summary::{self, Program};

const SUMMARY_FILES: [&str; 4] = ["summary.pdf", "results.xlsx", "results.csv", "hydrants.geojson"];

/// The files that were written, and why the others were not.
pub fn write_summary(
    program: &Program,
    press: &Press,
    output: &Output,
    created: Timestamp,
) -> (Vec<PathBuf>, Vec<Failure>) {
    let [pdf, workbook, csv, geojson] = SUMMARY_FILES.map(|name| output.folder.join(name));
    let write_pdf = || {
        let Composed { title, pages } = documents::summary(press, program)?;
        output.write(&pdf, &plain_pdf("summary", &title, &press.print(pages)?, created)?)
    };
    let write = |path, bytes: std::io::Result<Vec<u8>>| {
        output.write(path, &bytes.map_err(|error| Failure::writing(path, &error))?)
    };
    let (of_workbook, [of_pdf, of_csv, of_geojson]) = rayon::join(
        || write(&workbook, summary::workbook(program, created)),
        || [write_pdf(), write(&csv, summary::csv(program)), write(&geojson, summary::geojson(program))],
    );
    output.sweep();
    let (mut written, mut failures) = (Vec::new(), Vec::new());
    for (path, result) in [pdf.clone(), workbook.clone(), csv.clone(), geojson.clone()].into_iter().zip([
        of_pdf,
        of_workbook,
        of_csv,
        of_geojson,
    ]) {
        match result {
            Ok(()) => written.push(path),
            Err(failure) => failures.push(failure),
        }
    }
    (written, failures)
}
