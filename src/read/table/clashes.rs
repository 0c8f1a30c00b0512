//! Chooses among columns that claim one field, and refuses to choose between equals.

use std::cmp::Reverse;

use super::header::{Title, is_value};
use crate::model::address::column_letters;
use crate::model::{Field, FieldKind};
use crate::read::error::Clash;
use crate::read::sheet::{Cell, Row};
use crate::read::text::heading::{Heading, Meaning};
use crate::support::{group, words};

/// How good a column's claim to its field is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    Vague,
    Clear,
    /// The user said so.
    Mapped,
}

struct Claimant<'a> {
    title: &'a Title,
    heading: Heading,
}

impl Claimant<'_> {
    fn standing(&self) -> Standing {
        if self.title.mapped_by.is_some() {
            Standing::Mapped
        } else if self.heading.is_vague {
            Standing::Vague
        } else {
            Standing::Clear
        }
    }
}

/// The columns to read, from left to right, or else every clash among them. `sample` is the first
/// rows of data, whose values show which column of a clash is the likelier.
pub fn resolve(titles: &[Title], sample: &[Row]) -> Result<Vec<(u16, Heading)>, Vec<Clash>> {
    let mut clashes = Vec::new();
    let mut claimants = Vec::new();
    for title in titles {
        match title.meaning {
            Meaning::Field(heading) => claimants.push(Claimant { title, heading }),
            Meaning::Clash(field, unit) => clashes.push(Clash::of_unit(
                &name_of(title),
                &title.text,
                field,
                unit.name,
            )),
            Meaning::Suspect | Meaning::Other => {}
        }
    }

    let mut winners = Vec::new();
    for mut rivals in group::by_key(claimants, |one| {
        Some((one.heading.field, one.heading.number))
    }) {
        // A GIS may have several columns about service, and any of them can put a hydrant out of
        // it.
        if rivals[0].heading.field == Field::InService {
            winners.extend(
                rivals
                    .iter()
                    .map(|rival| (rival.title.cell.column, rival.heading)),
            );
            continue;
        }

        let best = rivals.iter().map(Claimant::standing).max();
        rivals.retain(|rival| Some(rival.standing()) == best);

        // Notes add up.
        if rivals[0].heading.field == Field::Notes && best != Some(Standing::Vague) {
            winners.extend(
                rivals
                    .iter()
                    .map(|notes| (notes.title.cell.column, notes.heading)),
            );
            continue;
        }

        // No figure depends on which of two vague names is taken, so the first will do.
        let Claimant { title, heading } = rivals[0];
        if rivals.len() == 1 || (heading.is_vague && !heading.field.is_reading()) {
            winners.push((title.cell.column, heading));
        } else {
            clashes.push(clash_among(&rivals, sample));
        }
    }

    if !clashes.is_empty() {
        return Err(clashes);
    }
    winners.sort_by_key(|&(column, _)| column);
    Ok(winners)
}

fn clash_among(rivals: &[Claimant], sample: &[Row]) -> Clash {
    let field = rivals[0].heading.field;
    let fitting_values = |title: &Title| {
        let cells = sample.iter().filter_map(|row| row.cell(title.cell.column));
        cells.filter(|cell| looks_like(field, cell)).count()
    };

    let mut titles: Vec<&Title> = rivals.iter().map(|rival| rival.title).collect();
    let names = titles.iter().map(|title| {
        format!(
            "{} {}",
            column_letters(title.cell.column),
            words::quoted(&title.text)
        )
    });
    let names = words::list(names, usize::MAX);
    titles.sort_by_key(|title| Reverse(fitting_values(title)));

    let mut losers = Vec::new();
    for title in &titles[1..] {
        // Two columns with one header can be told apart only by their letters.
        let is_twin = |other: &&&Title| other.text.to_lowercase() == title.text.to_lowercase();
        if titles.iter().filter(is_twin).count() > 1 {
            losers.push(format!("@{}", column_letters(title.cell.column)));
        } else {
            losers.push(title.text.clone());
        }
    }
    Clash::of_columns(&names, field, losers)
}

fn looks_like(field: Field, cell: &Cell) -> bool {
    match field.kind() {
        FieldKind::Id => cell
            .text()
            .is_none_or(|text| words::has_digit(text) && text.split(' ').count() <= 2),
        FieldKind::Text
        | FieldKind::Butt
        | FieldKind::Class
        | FieldKind::YesNo
        | FieldKind::Construction
        | FieldKind::Purpose => !is_value(cell),
        _ => is_value(cell),
    }
}

fn name_of(title: &Title) -> String {
    format!("Column {}", column_letters(title.cell.column))
}
