//! Documents' names from cells: with no folder in them, legal on Windows, and never alike, even
//! by case.

use std::collections::{HashMap, HashSet};

use crate::model::units::System;
use crate::model::{Field, FlowTest, Shape, Value};
use crate::record::DocumentKind;
use crate::rules::Assessed;
use crate::settings::{Placeholder, Settings};
use crate::support::words;

/// In bytes. It leaves room for a folder within the 260 characters that many Windows programs take.
const LONGEST: usize = 100;
const SEPARATORS: [char; 5] = [' ', '.', '-', '_', ','];
/// Those that Windows forbids, and the `~` that numbers a repeated name.
const FORBIDDEN: &str = "<>:\"/\\|?*~";

pub fn file_name(stem: &str, kind: DocumentKind) -> String {
    match kind {
        DocumentKind::Report => format!("{stem}.pdf"),
        DocumentKind::Certificate => format!("{stem}-certificate.pdf"),
    }
}

/// The names that have been given out.
#[derive(Default)]
pub struct Names {
    taken: HashSet<String>,
    /// For each stem that was wanted twice, the last number put after it.
    numbers: HashMap<String, usize>,
}

impl Names {
    pub fn reserve(&mut self, name: &str) {
        self.taken.insert(folded(name));
    }

    /// The stem, with a number after it if it is taken. The certificate's name is held too, so that
    /// asking for certificates renames no report.
    pub fn unique(&mut self, wanted: String) -> String {
        let mut stem = wanted.clone();
        loop {
            let names = DocumentKind::ALL.map(|kind| folded(&file_name(&stem, kind)));
            if !names.iter().any(|name| self.taken.contains(name)) {
                self.taken.extend(names);
                return stem;
            }

            let number = self.numbers.entry(folded(&wanted)).or_insert(1);
            *number += 1;
            stem = format!("{wanted}~{number}");
        }
    }
}

/// Goes through upper case too, since Windows takes "ı" and "i", or "ς" and "σ", for one letter.
fn folded(name: &str) -> String {
    name.to_uppercase().to_lowercase()
}

/// What a test's documents are called where no other test wants the same name.
pub fn wanted_stem(test: &Assessed, settings: &Settings) -> String {
    if let Some(pattern) = &settings.report.file_name {
        let filled: String = pattern
            .0
            .iter()
            .map(|part| fill(part, test, settings.units()))
            .collect();
        if let Some(stem) = file_stem(&filled) {
            return stem;
        }
    }
    usual_stem(&test.test)
}

fn fill(placeholder: &Placeholder, assessed: &Assessed, units: System) -> String {
    let field = match placeholder {
        Placeholder::Text(text) => return text.clone(),
        Placeholder::Row => return assessed.test.row.to_string(),
        Placeholder::Class => {
            return assessed
                .rating
                .as_ref()
                .map_or("", |rating| rating.class.name())
                .into();
        }
        Placeholder::Field(field) => *field,
    };

    match assessed.entry(field).map(|entry| entry.value) {
        // As 2026-05-14, so that names sort by date.
        Some(Value::Date(date)) => date.to_string(),
        Some(value) => value.show(units),
        None if field == Field::TestId => assessed.test.name(),
        None => String::new(),
    }
}

/// The test's id, or else its hydrant and date, or else its place in the worksheet.
fn usual_stem(test: &FlowTest) -> String {
    if let Some(id) = test.id().and_then(file_stem) {
        return id;
    }
    if let Some(hydrant) = test.hydrant().and_then(file_stem) {
        return match test.date() {
            Some(date) => format!("{hydrant}_{date}"),
            None => hydrant,
        };
    }

    let file = test.source.file_name();
    let without_extension = file.rsplit_once('.').map_or(file, |(stem, _)| stem);
    let mut parts = vec![words::shortened(without_extension, 24).into_owned()];
    parts.extend(test.source.sheet.clone());
    if test.source.shape == Shape::Table {
        parts.push(format!("row-{}", test.row));
    }
    file_stem(&parts.join("_")).unwrap_or_else(|| "test".into())
}

/// The text as the start of a file's name. None where nothing of it can be used.
pub fn file_stem(text: &str) -> Option<String> {
    let is_illegal = |letter: char| FORBIDDEN.contains(letter) || words::is_control(letter);
    let has_substance = |piece: &&str| !piece.trim_matches(SEPARATORS).is_empty();
    let pieces: Vec<&str> = text.split(is_illegal).filter(has_substance).collect();

    let joined = pieces.join("-");
    let name = joined.trim_start_matches(SEPARATORS);
    let name = name[..name.floor_char_boundary(LONGEST)].trim_end_matches(SEPARATORS);

    if name.is_empty() {
        return None;
    }
    if is_windows_device(name) {
        return Some(format!("_{name}"));
    }
    Some(name.into())
}

/// Windows takes these for devices, whatever extension follows.
fn is_windows_device(name: &str) -> bool {
    let stem = name
        .split('.')
        .next()
        .unwrap_or_default()
        .trim_end()
        .to_uppercase();
    if ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"].contains(&stem.as_str()) {
        return true;
    }

    let Some(port) = stem.strip_prefix("COM").or(stem.strip_prefix("LPT")) else {
        return false;
    };
    port.chars().count() == 1 && port.contains(char::is_numeric)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stay_in_the_folder_and_are_legal_on_windows() {
        let typed = [
            "../../etc/passwd",
            r"C:\x\y",
            "con",
            "LPT1.txt",
            "a?b*. ",
            "COM10",
            "x\u{202e}fdp",
        ];
        let expected = [
            "etc-passwd",
            "C-x-y",
            "_con",
            "_LPT1.txt",
            "a-b",
            "COM10",
            "x-fdp",
        ];
        assert_eq!(typed.map(|name| file_stem(name).unwrap()), expected);
        assert_eq!(file_stem("../.."), None);
        assert_eq!(file_stem(&"é".repeat(300)).unwrap().len(), LONGEST);
    }

    #[test]
    fn names_never_collide_by_case_or_with_a_certificate() {
        let mut names = Names::default();
        let stems =
            ["FT-1", "ft-1", "FT-1", "FT-1-Certificate"].map(|stem| names.unique(stem.into()));
        assert_eq!(stems, ["FT-1", "ft-1~2", "FT-1~3", "FT-1-Certificate~2"]);
    }
}
