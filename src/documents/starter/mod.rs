//! The files that `flowcert init` gives a new user.

use std::io;

use super::worksheets;
use crate::model::units::System;
use crate::settings;

/// Each file's path within the folder, and its content.
pub fn files(units: System) -> io::Result<[(&'static str, Vec<u8>); 3]> {
    let worksheet = worksheets::blank(units).map_err(io::Error::other)?;

    Ok([
        ("worksheet.xlsx", worksheet),
        (settings::FILE_NAME, settings_text(units).into_bytes()),
        ("templates/report.xml", include_bytes!("report.xml").into()),
    ])
}

/// The path and the content of a reviewer's settings.
pub fn policy(units: System) -> (&'static str, Vec<u8>) {
    let mut text = include_str!("policy.toml").to_owned();
    if units == System::Metric {
        text += "units = \"metric\"\npaper = \"a4\"\n";
    }
    (settings::FILE_NAME, text.into_bytes())
}

fn settings_text(units: System) -> String {
    let commented = include_str!("flowcert.toml");

    match units {
        System::Us => commented.to_owned(),
        // The first `units` is the input's, which the pages follow. The spaces keep the comments
        // at the ends of the lines in their column.
        System::Metric => commented
            .replacen("# units = \"us\"    ", "units = \"metric\"  ", 1)
            .replace("# paper = \"letter\"", "paper = \"a4\"      "),
    }
}
