//! Holds a PDF's pages against its record.

use crate::hydraulics;
use crate::model::units::{Quantity, System};
use crate::pdf::pages::{PrintedPage, Sight};
use crate::record::{DocumentKind, OpenedRecord};
use crate::support::words;
use crate::typeset::fonts::STAND_IN;

/// Each fault completes "In report.pdf, …".
pub fn faults(record: &OpenedRecord, text: &str) -> Vec<String> {
    let absent = absent_from_pages(record, text);
    if !absent.is_empty() {
        return vec![format!(
            "the pages do not show the record's {}",
            words::list(absent, 6)
        )];
    }

    if !record.was_printed_with(text) {
        return vec!["the pages' text is not the text that was printed with this record".into()];
    }
    Vec::new()
}

/// The fault of pages whose text is right, but whose figures do not all show.
pub fn obscured(pages: &[PrintedPage]) -> Option<String> {
    for (number, page) in (1..).zip(pages) {
        let mut figures = Vec::new();
        for word in &page.words {
            let is_a_result =
                word.has_digit() || matches!(word.text.as_str(), "AA" | "A" | "B" | "C");
            if is_a_result && word.sight != Sight::Clear {
                figures.push(words::quoted(&word.text));
            }
        }

        if !figures.is_empty() {
            let figures = words::list(figures, 6);
            return Some(format!(
                "page {number} has {figures} covered, written over or cut off"
            ));
        }
    }
    None
}

/// What every report and certificate must show, whatever its template, and this one does not.
fn absent_from_pages(record: &OpenedRecord, text: &str) -> Vec<String> {
    let mut absent = Vec::new();

    if let Some(hydrant) = record.test.hydrant()
        && !shows(text, hydrant)
    {
        absent.push(format!("hydrant {}", words::quoted(hydrant)));
    }

    if let Some(units) = record.printed_units {
        absent.extend(absent_figures(record, text, units));
    }

    if let Some(class) = record.results.class {
        let class = class.name();
        let mut page_words = text.split(|letter: char| !letter.is_alphanumeric());
        if !page_words.any(|word| word == class) {
            absent.push(format!("class {class}"));
        }
    }
    absent
}

fn absent_figures(record: &OpenedRecord, text: &str, units: System) -> Vec<String> {
    let OpenedRecord { test, results, .. } = record;
    let discharges = hydraulics::discharges(test, &record.settings.method);
    let rated_index = hydraulics::rated_index(test, &discharges);
    let mut search = FigureSearch {
        figures: figures_in(text),
        units,
        absent: Vec::new(),
    };

    search.look_for("static pressure", test.static_pressure.get());
    search.look_for("residual pressure", test.points[rated_index].residual.get());
    search.look_for("test flow", results.total_flow_gpm);
    search.look_for("rated flow", results.flow_at_20_gpm);

    // A report that left out its other points would hide how well they agree.
    if record.document == DocumentKind::Report {
        for (index, (point, recorded)) in test.points.iter().zip(&results.points).enumerate() {
            if index != rated_index {
                let name = format!("point {}", index + 1);
                search.look_for(&format!("{name} residual"), point.residual.get());
                search.look_for(&format!("{name} flow"), Some(recorded.total_flow_gpm));
            }
        }
    }
    search.absent
}

struct FigureSearch<'a> {
    figures: Vec<&'a str>,
    units: System,
    /// "test flow 839 gpm", for each that is not among the figures.
    absent: Vec<String>,
}

impl FigureSearch<'_> {
    fn look_for(&mut self, label: &str, quantity: Option<impl Quantity>) {
        if let Some(quantity) = quantity
            && !self.figures.contains(&self.units.number(quantity).as_str())
        {
            self.absent
                .push(format!("{label} {}", self.units.show(quantity)));
        }
    }
}

fn figures_in(text: &str) -> Vec<&str> {
    let is_outside = |letter: char| !letter.is_ascii_digit() && !matches!(letter, '.' | ',');
    // A figure may end a clause or a sentence.
    text.split(is_outside)
        .map(|figure| figure.trim_matches(['.', ',']))
        .collect()
}

/// Whether the text shows these words, whatever line breaks fall inside them.
fn shows(text: &str, wanted: &str) -> bool {
    // A page may cut a very long id short.
    const ENOUGH: usize = 40;

    let mut wanted = without_spaces(wanted);
    wanted.truncate(ENOUGH);
    if wanted.is_empty() {
        return true;
    }

    let is_match = |part: &[char]| {
        part.iter()
            .zip(&wanted)
            .all(|(&shown, &wanted)| stands_for(shown, wanted))
    };
    without_spaces(text).windows(wanted.len()).any(is_match)
}

/// A character that the fonts lacked was printed as a box.
fn stands_for(shown: char, wanted: char) -> bool {
    let may_be_box = shown == STAND_IN || !shown.is_alphanumeric();
    shown == wanted || (may_be_box && !wanted.is_ascii_graphic())
}

fn without_spaces(text: &str) -> Vec<char> {
    text.chars()
        .filter(|letter| !letter.is_whitespace())
        .collect()
}
