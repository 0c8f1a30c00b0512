//! flowcert checks fire hydrant flow test worksheets and renders NFPA 291-style reports.
//!
//! The product is the `flowcert` program. The library's one public function, [`run`], runs it in
//! the calling process, and its JSON output is the interface for other programs.
//!
//! Each module below is a stage, and imports only from those that are declared before it.
//! `docs/architecture.md` says what each one does, and `tests/architecture` keeps the order.

mod support;

mod model;

mod typeset;

mod pdf;

mod read;

mod hydraulics;

mod rules;

mod settings;

mod record;

mod review;

mod program;

mod documents;

mod jobs;

mod disk;

mod web;

mod cli;

#[cfg(test)]
mod testing;

use std::ffi::OsString;
use std::process::ExitCode;

/// Runs a command line, whose first item is the program's name, and returns its exit status:
/// 0 for no error findings, 1 for error findings, 2 where something could not run.
///
/// ```
/// let line = "flowcert calc --static 65 --residual 48 --flow 787";
/// assert_eq!(flowcert::run(line.split(' ')), std::process::ExitCode::SUCCESS);
/// ```
pub fn run<I>(arguments: I) -> ExitCode
where
    I: IntoIterator<Item: Into<OsString>>,
{
    cli::run(arguments.into_iter().map(Into::into).collect())
}

/// The fuzzer's way in, and no part of the interface: any bytes as a submitted file.
#[cfg(feature = "fuzzing")]
#[doc(hidden)]
pub fn fuzz(bytes: &[u8]) {
    let settings = settings::Settings::default();
    let examiner = review::Examiner {
        settings: &settings,
        anchors: &Default::default(),
        now: jiff::Timestamp::UNIX_EPOCH,
        snippets: Some(&Default::default()),
        recognizer: &(),
        readings: &[],
        should_stop: &|| false,
    };

    let package = review::examine(&examiner, "input", std::io::Cursor::new(bytes), true);
    let criteria = settings.criteria(rules::Mode::Review, jiff::civil::date(2026, 1, 1));
    review::Review::of(
        package.expect("memory can be read"),
        &criteria,
        false,
        false,
    );
}
