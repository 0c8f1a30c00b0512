//! Whether a word can be seen, given all that is drawn under it and over it.

use hayro::kurbo::{ParamCurve, PathSeg, Rect, Shape};

use super::guard::Watch;
use super::ink::{Letter, Mark, MarkKind};
use super::printed::{PrintedWord, Sight};

/// Colors whose parts all differ by less than this cannot be told apart.
const LEAST_CONTRAST: u8 = 24;
const PAPER: [u8; 3] = [255; 3];

/// `area` is the word's whole box.
pub fn of(letters: &[Letter], area: Rect, marks: &[Mark]) -> Sight {
    if letters[0].is_inkless {
        return Sight::Inkless;
    }

    let near: Vec<&Mark> = marks
        .iter()
        .filter(|mark| mark.reach.overlaps(area))
        .collect();
    if letters.iter().any(|letter| is_hidden(letter, &near)) {
        return Sight::Hidden;
    }

    // The band that digits fill, less a margin for lines that only pass close by.
    let size = area.height();
    let core = Rect::new(
        area.x0 + 0.1 * size,
        area.y0 + 0.2 * size,
        area.x1 - 0.1 * size,
        area.y1 - 0.3 * size,
    );
    let order = letters[0].order;
    let mut drawn_later = near.iter().filter(|mark| mark.order > order);
    if drawn_later.any(|mark| strikes(mark, core)) {
        return Sight::StruckThrough;
    }

    // A label may have a patch of paper behind it, which hides all that was drawn there before.
    let is_its_backing = |mark: &&Mark| mark.order < order && mark.covers(core.center());
    let backing = near.iter().rposition(is_its_backing);
    let showing = &near[backing.map_or(0, |index| index + 1)..];
    if showing.iter().any(|mark| defaces(mark, core, order)) {
        return Sight::Marked;
    }
    Sight::Clear
}

fn is_hidden(letter: &Letter, near: &[&Mark]) -> bool {
    if letter.is_cut_off {
        return true;
    }

    let middle = letter.middle();
    let behind = match near.iter().rfind(|mark| mark.covers(middle)) {
        Some(topmost) if topmost.order > letter.order => return true,
        Some(topmost) => topmost.color,
        None => Some(PAPER),
    };

    // What a picture or a pattern looks like there is not known.
    let is_on_a_picture = near.iter().any(|mark| mark.color.is_none());
    let is_alike = |color: [u8; 3]| {
        (0..3).all(|part| color[part].abs_diff(letter.color[part]) < LEAST_CONTRAST)
    };
    behind.is_some_and(is_alike) && !is_on_a_picture
}

fn strikes(mark: &Mark, core: Rect) -> bool {
    let is_through_it = |rule: &Rect| {
        rule.height() == 0.0
            && (core.y0..core.y1).contains(&rule.y0)
            && rule.x0 <= core.x0
            && rule.x1 >= core.x1
    };
    mark.rules().iter().any(is_through_it)
}

/// Whether it could make a digit look like another. A graph's long lines could not, and neither
/// could the shading behind a word.
fn defaces(mark: &Mark, core: Rect, word_order: usize) -> bool {
    if !mark.reach.overlaps(core) {
        return false;
    }
    if matches!(mark.kind, MarkKind::Picture { .. }) {
        return mark.order > word_order;
    }

    let is_about_its_size = |shape: Rect| shape.height() < 3.0 * core.height();
    let has_edge_in_it =
        |segment: PathSeg| (0..=8).any(|step| core.contains(segment.eval(f64::from(step) / 8.0)));
    mark.shapes().any(|shape| {
        let is_a_patch = mark.order > word_order && !matches!(mark.kind, MarkKind::Stroke { .. });
        let crosses = shape.path_segments(0.1).any(has_edge_in_it);
        crosses && (is_a_patch || is_about_its_size(shape.bounding_box()))
    })
}

/// Drops a word that is only drawn again to look bold, and marks those that others are drawn over.
pub fn settle_overprints(words: &mut Vec<PrintedWord>, watch: &Watch) {
    let mut by_top: Vec<usize> = (0..words.len()).collect();
    by_top.retain(|&index| {
        words[index].sight <= Sight::Marked && !words[index].text.starts_with(['_', '.'])
    });
    by_top.sort_by(|&one, &other| words[one].area.top.total_cmp(&words[other].area.top));

    let mut is_repeat = vec![false; words.len()];
    for (place, &upper) in by_top.iter().enumerate() {
        watch.stop_if_late();
        let area = words[upper].area;

        for &lower in &by_top[place + 1..] {
            let other = words[lower].area;
            if other.top > area.bottom {
                break;
            }
            let size = area.height().min(other.height());
            if area.shared_width(other) < 0.3 * size || area.shared_height(other) < 0.5 * size {
                continue;
            }

            let is_in_its_place = (area.left - other.left).abs() < 0.15 * size;
            if is_in_its_place && words[upper].text == words[lower].text {
                is_repeat[upper.max(lower)] = true;
            } else {
                words[upper.min(lower)].sight = Sight::Marked;
            }
        }
    }

    let mut is_repeat = is_repeat.into_iter();
    words.retain(|_| is_repeat.next() == Some(false));
}
