//! Makes each test's report and certificate, and the binder.

mod binder;
mod document;
mod maker;
mod names;
mod notes;
mod place;
mod plan;
mod reissue;
mod request;
mod stale;

pub use names::{Names, file_stem};
pub use request::{RenderRequest, Selection};

use jiff::Timestamp;

use super::check::check_by;
use super::pictures::SitePictures;
use super::shelf::Shelf;
use super::{Context, Destination, Inputs, Outcome, Stage};
use crate::documents::Press;
use crate::rules::{Criteria, Mode, Tally};
use crate::support::failure::Failure;
use maker::Maker;
use notes::Aftermath;
use place::{Halt, PlacedTest};

pub fn render(
    inputs: &Inputs,
    request: &RenderRequest,
    context: &Context,
) -> Result<Outcome, Failure> {
    let press = Press::new(context.settings)?;
    let signer = request.signer.map(|signer| signer.name.as_str());
    let criteria = Criteria {
        signer,
        ..context.criteria(Mode::Check)
    };
    let Some(checked) = check_by(&criteria, inputs, None, context) else {
        return Ok(Outcome::stopped(&inputs.description));
    };
    let (mut outcome, pictures) = (checked.outcome, checked.pictures);

    if let Err(failure) = request.selection.check(&outcome.tests) {
        outcome.failures.push(failure);
        return Ok(outcome);
    }

    // With nothing to write, no folder is made. One that exists may hold stale reports.
    let has_reports = Tally::of(&outcome.tests).computed() > 0;
    if outcome.tests.is_empty() || (!has_reports && !request.destination.exists()) {
        return Ok(outcome);
    }
    if let Err(failure) = open_destinations(request) {
        outcome.failures.push(failure);
        return Ok(outcome);
    }

    let maker = Maker::new(&outcome.tests, &press, &pictures, request, context.settings);
    let aftermath = make_all(&maker, context);
    aftermath.add_to(&mut outcome, request, &criteria);

    if matches!(request.selection, Selection::Named(_)) {
        outcome.keep_tests(|index, test| request.selection.includes(index, test));
    }
    if context.watcher.should_stop() {
        outcome.note_stopped(&request.destination.name());
    }
    Ok(outcome)
}

/// One test's unsigned report, from an outcome that `check` gave for these inputs. None for a test
/// that gets no report.
pub fn preview(
    checked: &Outcome,
    index: usize,
    inputs: &Inputs,
    created: Timestamp,
    context: &Context,
) -> Result<Option<Vec<u8>>, Failure> {
    let shelf = Shelf::default();
    let request = RenderRequest {
        destination: &shelf,
        with_certificates: false,
        signer: None,
        binder: None,
        is_binder_only: false,
        selection: Selection::One(index),
        is_reissue: false,
        created,
    };
    let press = Press::new(context.settings)?;
    let pictures = SitePictures::unchecked(inputs);

    let maker = Maker::new(
        &checked.tests,
        &press,
        &pictures,
        &request,
        context.settings,
    );
    let aftermath = make_all(&maker, context);
    if let Some(failure) = aftermath.failures.into_iter().next() {
        return Err(failure);
    }
    Ok(shelf.documents().first().map(|name| shelf.bytes(name)))
}

fn open_destinations(request: &RenderRequest) -> Result<(), Failure> {
    if !request.is_binder_only {
        request.destination.open()?;
    }
    if let Some(binder) = request.binder {
        binder.destination.open()?;
    }
    Ok(())
}

fn make_all(maker: &Maker, context: &Context) -> Aftermath {
    let request = maker.request;
    let reports = plan::plan(maker.tests, request, maker.settings);
    let passes = if request.binder.is_some() { 2 } else { 1 };
    context
        .watcher
        .begin(Stage::Writing, reports.len() * passes);

    let halt = Halt::new(context.watcher);
    let placed: Vec<PlacedTest> = place::place_all(&reports, maker, &halt);
    let mut aftermath = Aftermath::of(&reports, &placed, maker);

    if let Some(target) = request.binder
        && !reports.is_empty()
        && !halt.is_halted()
    {
        match binder::bind(&reports, &placed, maker, target, &halt) {
            Ok(is_whole) => aftermath.binder = is_whole.then(|| target.place()),
            Err(failure) => aftermath.failures.push(failure),
        }
        target.destination.close();
    }
    request.destination.close();

    // After a halt, a document that was not reached would look stale.
    if !halt.is_halted() && !request.is_binder_only {
        aftermath.stale = stale::find(&reports, &placed, maker);
    }
    aftermath.failures.extend(halt.into_failure());
    aftermath
}
