//! A program's summary. Each list is cut short, so that it reads as well at 100,000 hydrants as
//! at 10. The workbook has the whole lists.

mod excerpt;
mod figures;
mod hydrant;
mod ranking;
mod view;
mod zones;

use super::press::{Artwork, Composed, Press};
use crate::program::Program;
use crate::support::failure::Failure;
use figures::SummaryFigures;
use ranking::Ranking;
use view::SummaryView;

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
