//! A program's summary. Each list is cut short, so that it reads as well at 100,000 hydrants as
//! at 10. The workbook has the whole lists.

mod excerpt;
mod field_lists;
mod figures;
mod hydrant;
mod ranking;
mod view;
mod water;
mod zones;

use super::graph::Canvas;
use super::press::{Artwork, Composed, Press};
use crate::program::Program;
use crate::support::failure::Failure;
use figures::SummaryFigures;
use ranking::Ranking;

pub use field_lists::FieldList;
pub use view::SummaryView;

pub fn summary(press: &Press, program: &Program) -> Result<Composed, Failure> {
    let ranking = Ranking::of(&program.hydrants);
    let view = SummaryView::of(program, &ranking);

    let figures = SummaryFigures {
        program,
        ranking: &ranking,
    };
    let artwork = Artwork {
        figures: SummaryFigures::NAMES,
        draw: &|name, canvas| figures.draw(name, canvas),
        ..Artwork::NONE
    };
    press.compose("summary.xml", &view, artwork)
}

/// The variables that the summary's template gets.
pub fn view<'a>(program: &'a Program<'a>) -> SummaryView<'a> {
    SummaryView::of(program, &Ranking::of(&program.hydrants))
}

pub fn draw(name: &str, program: &Program, canvas: &Canvas) {
    let ranking = &Ranking::of(&program.hydrants);
    SummaryFigures { program, ranking }.draw(name, canvas);
}
