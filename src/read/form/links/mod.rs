//! The second step: finds the labels, the column heads and the headings that bear on each value.

mod answers;
mod captions;
mod headers;
mod link;
mod lookalikes;
mod sections;
mod tables;

pub use link::{Link, Links};
pub use sections::{FormSection, Sections};

use super::surface::Surface;
use crate::read::ReadOptions;
use captions::Captions;

pub fn link(surface: &mut Surface, options: &ReadOptions) -> Links {
    lookalikes::read_names_as_labels(surface);
    headers::join_lines(surface, options);
    lookalikes::read_units_as_labels(surface);

    let mut captions = Captions::none_in(surface);
    if captions::are_the_habit(surface) {
        captions.take_from(surface, &[]);
    }
    let tables = tables::find(surface, &captions.is_taken());

    let mut is_head = vec![false; surface.pieces.len()];
    let of_tables = tables.iter().flat_map(|table| table.heads.clone());
    for head in of_tables.chain(captions.labels()) {
        is_head[head] = true;
    }
    answers::take_in_tables(surface, &tables);
    answers::take_beside_labels(surface, &is_head);

    // A signature block has captions even where the rest of the form has not.
    captions.take_from(surface, &tables);
    Links::new(surface, tables, &captions)
}
