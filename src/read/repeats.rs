//! A workbook may give one test twice, as when a tab for printing repeats the tab that was filled.

use crate::model::address::Address;
use crate::model::units::{Flow, Quantity, System};
use crate::model::{
    Doubt, Entry, Field, FlowTest, HasFields, Origin, Outlet, Recorded, Shape, Value, id_key,
};

/// Joins each test that repeats another into that other. At least one of the two is a form's, since
/// a test that stands in two tables is more likely a mistake, and gets a finding.
pub fn join(tests: &mut Vec<FlowTest>) {
    let is_form = |index: usize| tests[index].source.shape.is_labeled();
    let forms: Vec<usize> = (0..tests.len()).filter(|&index| is_form(index)).collect();

    let mut is_repeat = vec![false; tests.len()];
    for form in forms {
        for other in 0..tests.len() {
            for (repeat, original) in [(form, other), (other, form)] {
                let are_both_there = !is_repeat[repeat] && !is_repeat[original];
                if are_both_there
                    && is_repeat_of(&tests[repeat], &tests[original], repeat > original)
                    && let Ok([from, into]) = tests.get_disjoint_mut([repeat, original])
                {
                    absorb(into, from);
                    is_repeat[repeat] = true;
                }
            }
        }
    }

    let mut is_repeat = is_repeat.into_iter();
    tests.retain(|_| is_repeat.next() == Some(false));
}

/// Adds what a sheet with no pressures says of a test: its hydrant on a cover sheet, or its result
/// on a summary. Returns whether it is about one of these tests.
pub fn join_fragment(fragment: &FlowTest, tests: &mut [FlowTest]) -> bool {
    let Some(hydrant) = fragment.hydrant() else {
        return false;
    };

    let is_alone = tests.len() == 1;
    let mut candidates = Vec::new();
    for test in tests {
        let is_its_test = test
            .hydrant()
            .map_or(is_alone, |own| id_key(own) == id_key(hydrant));
        if is_its_test && test.source.shape == Shape::Form {
            candidates.push(test);
        }
    }

    let [test] = &mut candidates[..] else {
        return false;
    };
    absorb(test, fragment);
    true
}

/// Whether a test says nothing of the readings that the other does not say. Of two that say the
/// same, the later is the repeat.
fn is_repeat_of(repeat: &FlowTest, original: &FlowTest, is_later: bool) -> bool {
    if !is_of_same_visit(repeat, original) || !original.has_outlets() {
        return false;
    }

    let has_pitots = |test: &FlowTest| test.outlets().any(|outlet| outlet.pitot.is_given());
    let count = repeat.outlets().count();
    let is_a_summary =
        !has_pitots(repeat) && (has_pitots(original) || count < original.outlets().count());
    if is_a_summary {
        return true;
    }

    let mut pairs = repeat.outlets().zip(original.outlets());
    let has_same_readings =
        count == original.outlets().count() && pairs.all(|(one, other)| is_same_outlet(one, other));
    let says_less = detail_count(repeat).cmp(&detail_count(original));
    has_same_readings && (says_less.is_lt() || (says_less.is_eq() && is_later))
}

/// Either may leave out details that the other gives, but none that both give may differ.
fn is_same_outlet(one: &Outlet, other: &Outlet) -> bool {
    /// A bore may be given to the millimeter in one place, and a coefficient rounded.
    const ROUNDING: f64 = 0.01;

    let differs = |field: Field| {
        let (Some(one), Some(other)) = (one.entry(field), other.entry(field)) else {
            return false;
        };
        match (one.value.figure(System::Us), other.value.figure(System::Us)) {
            (Some(one), Some(other)) => (one - other).abs() > ROUNDING * one.abs(),
            _ => !one.value.agrees_with(&other.value),
        }
    };
    let mut details = one
        .fields()
        .filter(|field| field.feeds_the_flow() && !field.is_reading());

    let is_same_reading =
        is_near(&one.pitot, &other.pitot) || (one.is_metered() && is_near(&one.flow, &other.flow));
    is_same_reading && !details.any(differs)
}

fn is_of_same_visit(repeat: &FlowTest, original: &FlowTest) -> bool {
    let is_on_other_sheet = repeat.source.sheet != original.source.sheet;
    if !is_near(&repeat.static_pressure, &original.static_pressure) || !is_on_other_sheet {
        return false;
    }

    for field in [Field::Hydrant, Field::Date, Field::TestId] {
        if let (Some(one), Some(other)) = (repeat.entry(field), original.entry(field))
            && !one.value.agrees_with(&other.value)
        {
            return false;
        }
    }
    repeat.points.iter().all(|point| {
        original
            .points
            .iter()
            .any(|other| is_near(&point.residual, &other.residual))
    })
}

/// How much a test says of its outlets, apart from their flows.
fn detail_count(test: &FlowTest) -> usize {
    let entries = test.outlets().flat_map(|outlet| outlet.own_entries());
    entries.filter(|entry| entry.field != Field::Flow).count()
}

/// Within the rounding of a figure that is given in other units.
fn is_near<Q: Quantity>(one: &Recorded<Q>, other: &Recorded<Q>) -> bool {
    match (one.get(), other.get()) {
        (Some(one), Some(other)) => (one.us() - other.us()).abs() <= 0.005 * one.us().abs(),
        _ => false,
    }
}

/// Fills the original's blanks from the repeat. Where their stated results differ, the repeat's is
/// kept and the original's is reported as unread.
fn absorb(original: &mut FlowTest, repeat: &FlowTest) {
    let mut entries: Vec<Entry> = repeat.own_entries().collect();
    entries.retain(|entry| entry.origin != Origin::Settings);
    entries.extend(stated_total(repeat, original));

    for entry in entries {
        if let Some(own) = original.take(entry.field) {
            if own.origin != Origin::Settings && !is_other_result(&own, &entry) {
                original.fill(own);
                continue;
            }
            if let Some(cell) = own.origin.cell() {
                let text = own.value.show(Default::default()).into();
                original.doubts.push(Doubt::UnreadFigure { cell, text });
            }
        }
        // Its cell is on another sheet, which a finding has no way to name. A page it can name.
        let is_on_a_page = entry.origin.cell().and_then(Address::page).is_some();
        let origin = if is_on_a_page {
            entry.origin
        } else {
            Origin::Given
        };
        original.fill(Entry { origin, ..entry });
    }
}

/// The flows of a repeat with no pitot readings are its statement of the original's total.
fn stated_total(repeat: &FlowTest, original: &FlowTest) -> Option<Entry> {
    let is_a_lone_meter =
        original.outlets().count() == 1 && original.outlets().all(Outlet::is_metered);
    let [point] = &repeat.points[..] else {
        return None;
    };
    if is_a_lone_meter || !point.outlets.iter().all(Outlet::is_metered) {
        return None;
    }

    let first = point.outlets.first()?.entry(Field::Flow)?;
    let total: Option<Flow> = point.outlets.iter().map(|outlet| outlet.flow.get()).sum();
    Some(Entry {
        field: Field::TotalFlow,
        value: Value::Flow(total?),
        ..first
    })
}

/// Whether two stated results differ by more than rounding to the nearest 50 or 100 gpm would.
fn is_other_result(own: &Entry, stated: &Entry) -> bool {
    let (Value::Flow(Flow(own_flow)), Value::Flow(Flow(stated_flow))) = (&own.value, &stated.value)
    else {
        return false;
    };
    own.field.is_stated_by_point() && (own_flow - stated_flow).abs() > 50.0_f64.max(0.02 * own_flow)
}
