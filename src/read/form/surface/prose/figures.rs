//! What each figure in a sentence is, by the words between it and its neighbors.

use std::ops::Range;

use super::sentence::{Amount, Sentence};
use crate::model::FieldKind;
use crate::model::units::Pressure;
use crate::read::form::counts::COUNTS;
use crate::read::form::look::Look;
use crate::read::form::surface::inline::InlinePair;
use crate::read::text::unit::Dimension;

const PITOTS: [&str; 4] = [
    "Pitot pressure 1",
    "Pitot pressure 2",
    "Pitot pressure 3",
    "Pitot pressure 4",
];
/// The label of a pressure that the sentence does not explain.
const UNEXPLAINED: &str = "Other pressure";

/// After one of these, the figures of a clause are what someone wants, and not what was found.
const OF_A_WISH: &str = "must should shall may need needs needed require requires required \
    requirement least minimum maximum demand demands expects expected ask asks calls above \
    below under over exceeds exceed than limit tariff vary varies swing rated pump sprinkler \
    sprinklers design";
const OF_A_RESULT: &str = "available calculate calculates calculated estimate estimates estimated \
    project projects projected projection extrapolate extrapolates extrapolated works comes \
    corresponds equates equivalent equals gives give yields yield supply deliver drawn figure \
    figures rating capacity means expect carries";
const OF_A_FLOW: &str = "flow flowed flowing flows discharge discharged discharging metered meter \
    measured running delivered delivering drew equal total produced gave passing";
const OUTLET_NOUNS: &str =
    "outlet outlets port ports butt butts nozzle nozzles pumper steamer orifice opening";
const SEVERAL_OUTLETS: &str = "outlets ports butts nozzles";

/// `follows_readings` is whether its paragraph has given a residual before it.
pub fn given_in<'a>(sentence: &Sentence<'a>, follows_readings: bool) -> Vec<InlinePair<'a>> {
    let amounts = without_conversions(sentence);
    let mut told = Told {
        sentence,
        pairs: Vec::new(),
        pitots: Vec::new(),
        is_wished: false,
        follows_readings,
    };

    for (index, &amount) in amounts.iter().enumerate() {
        let previous = index.checked_sub(1).map(|previous| amounts[previous]);
        let next = amounts.get(index + 1).copied();
        told.take(Around {
            amount,
            previous,
            next,
            before: previous.map_or(0, |previous| previous.end)..amount.first,
            after: amount.end..next.map_or(sentence.words.len(), |next| next.first),
        });
    }
    told.finish()
}

/// In "520 kPa (75 psi)" the second figure is the first again.
fn without_conversions<'a>(sentence: &Sentence<'a>) -> Vec<Amount<'a>> {
    let mut amounts = sentence.amounts();
    amounts.dedup_by(|later, kept| {
        let dimension = |amount: &Amount| Some(amount.unit?.dimension);
        let is_a_conversion = later.first == kept.end
            && sentence.words[later.first].opens_bracket
            && later.unit != kept.unit
            && dimension(later) == dimension(kept);
        if is_a_conversion {
            kept.end = later.end;
        }
        is_a_conversion
    });
    amounts
}

/// A figure, its neighbors, and the words between.
struct Around<'a> {
    amount: Amount<'a>,
    previous: Option<Amount<'a>>,
    next: Option<Amount<'a>>,
    before: Range<usize>,
    after: Range<usize>,
}

/// What a sentence has told so far.
struct Told<'s, 'a> {
    sentence: &'s Sentence<'a>,
    pairs: Vec<InlinePair<'a>>,
    pitots: Vec<&'a str>,
    /// Whether the figure before was someone's wish, as the next then is unless a clause ends.
    is_wished: bool,
    follows_readings: bool,
}

impl<'a> Told<'_, 'a> {
    fn add(&mut self, label: &'static str, value: &'a str) {
        self.pairs.push(InlinePair { label, value });
    }

    fn take(&mut self, around: Around<'a>) {
        let sentence = self.sentence;
        let clause_start = around
            .before
            .clone()
            .rfind(|&index| sentence.words[index].ends_clause);
        let lead = clause_start.map_or(around.before.start, |comma| comma + 1)..around.before.end;
        let is_of_the_wish = self.is_wished && clause_start.is_none() && around.before.len() < 4;
        self.is_wished = is_of_the_wish
            || sentence.has(lead, OF_A_WISH)
            || sentence.has(self.tail(&around).take(2), "required needed minimum demand");
        if self.is_wished {
            return;
        }

        match around.amount.unit.map(|unit| unit.dimension) {
            Some(Dimension::Pressure) => self.pressure(&around),
            Some(Dimension::Flow) => self.flow(&around),
            Some(Dimension::Length) => self.outlet(&around),
            Some(_) => {}
            None => self.bare(&around),
        }
    }

    /// The words after a figure, to the end of its clause.
    fn tail(&self, around: &Around) -> Range<usize> {
        let ends_clause = |index: &usize| self.sentence.words[index - 1].ends_clause;
        around.after.start
            ..around
                .after
                .clone()
                .find(ends_clause)
                .unwrap_or(around.after.end)
    }

    fn bare(&mut self, around: &Around<'a>) {
        let sentence = self.sentence;
        let Amount {
            text,
            size,
            first,
            end,
            ..
        } = around.amount;
        let is_named = sentence.has(around.before.clone().rev().take(4), "coefficient coeff cd")
            || sentence.has(first.saturating_sub(1)..first, "c")
            || sentence.is(end, "coefficient coeff");
        if is_named && size < 1.01 {
            // A "0.83 pumper factor" is no outlet's own.
            if !sentence.is(end, "pumper steamer factor") {
                self.add("Coefficient", text);
            }
            return;
        }
        if self.is_a_bare_pressure(around) {
            return self.pressure(around);
        }

        // "Readings of 35 and 33 psi" are two.
        let shares_a_unit = around.next.is_some_and(|next| {
            next.unit
                .is_some_and(|unit| unit.dimension == Dimension::Pressure)
        }) && around.after.len() <= 1
            && (around.after.is_empty() || sentence.is(end, "and &"));
        if shares_a_unit
            && (sentence.has(around.before.clone(), "pitot pitots") || !self.pitots.is_empty())
        {
            self.pitots.push(text);
        }
    }

    /// "We had 57 static and 39 residual, and the pitot was 22." It may also be an id, as in "the
    /// static at 1873", or a list's number.
    fn is_a_bare_pressure(&self, around: &Around) -> bool {
        const NAMES: &str = "static residual pitot";
        let sentence = self.sentence;
        let Amount {
            first, end, size, ..
        } = around.amount;

        let is_named_after = sentence.has(self.tail(around).take(1), NAMES)
            && sentence.is(first.wrapping_sub(1), "had got read with and to")
            && !sentence.is(end + 1, "hydrant");
        let follows_a_verb = sentence.is(first.wrapping_sub(1), "was read of");
        let reach = if follows_a_verb { 3 } else { 1 };
        let is_named_before = sentence.has(around.before.clone().rev().take(reach), NAMES);
        let is_on_the_pitot = sentence.is(end, "on") && sentence.is(end + 2, "pitot");
        let shares_a_unit =
            around.next.is_some() && around.after.len() == 1 && sentence.is(end, "and &");
        (5.0..200.0).contains(&size)
            && (is_named_after || is_on_the_pitot || (is_named_before && !shares_a_unit))
    }

    /// "The static and residual pressures were 88 psi and 73 psi."
    fn names_both(&self, lead: Range<usize>) -> bool {
        let sentence = self.sentence;
        lead.into_iter().any(|index| {
            sentence.is(index, "static")
                && sentence.is(index + 1, "and")
                && sentence.is(index + 2, "residual")
        })
    }

    fn pressure(&mut self, around: &Around<'a>) {
        let sentence = self.sentence;
        let text = around.amount.text;
        if is_20_psi(around.amount) && self.is_a_target(around) {
            return;
        }

        if self.names_both(around.before.clone()) && around.after.len() == 1 {
            return self.add("Static pressure", text);
        }
        let follows_the_static = self
            .pairs
            .last()
            .is_some_and(|last| last.label == "Static pressure");
        if follows_the_static && around.before.len() == 1 && self.names_both(0..around.before.start)
        {
            return self.add("Residual pressure", text);
        }

        // "24 psi on the pitot"
        let reach = if sentence.is(around.amount.end, "on at") {
            3
        } else {
            1
        };
        let just_after = self
            .tail(around)
            .take(reach)
            .filter(|&index| !sentence.is(index + 1, "hydrant"));
        for index in just_after.chain(around.before.clone().rev()) {
            let is_to_it = sentence.is(around.amount.first.wrapping_sub(1), "to at");
            if sentence.is(index, "static") {
                return self.add("Static pressure", text);
            }
            if sentence.is(index, "residual")
                || (sentence.is(index, "fell dropped dropping settled") && is_to_it)
            {
                return self.add("Residual pressure", text);
            }
            if sentence.is(index, "pitot pitots pitoted")
                && !sentence.is(index.wrapping_sub(1), "no")
            {
                return self.pitots.push(text);
            }
            if sentence.is(index, "fell dropped drop") {
                return;
            }
        }

        if self.is_at_rest(around) {
            return self.add("Static pressure", text);
        }

        // "30 psi on one outlet and 28 psi on the other"
        let goes_on =
            !self.pitots.is_empty() && sentence.has(around.before.clone().rev().take(2), "and &");
        let follows_a_bare_reading = around
            .previous
            .is_some_and(|previous| self.pitots.last() == Some(&previous.text));
        if goes_on || (follows_a_bare_reading && around.before.is_empty()) {
            self.pitots.push(text);
        } else {
            self.add(UNEXPLAINED, text);
        }
    }

    /// "Before any water was drawn, the gauge stood at 88 psi."
    fn is_at_rest(&self, around: &Around) -> bool {
        let sentence = self.sentence;
        let lead = 0..around.amount.first;
        let is_before_the_flow = lead.clone().any(|index| {
            sentence.is(index, "before no")
                && sentence.has(index + 1..index + 6, "drawn flow flowing opened opening")
        });
        is_before_the_flow && self.pairs.is_empty() && sentence.has(lead, "gauge pressure")
    }

    /// Whether it is the 20 psi that a flow is projected to, and not one that was read.
    fn is_a_target(&self, around: &Around) -> bool {
        let lead = around.before.clone().rev().take(5);
        self.sentence.has(lead.clone(), "at @ to")
            && !self.sentence.has(lead, "pitot fell dropped held settled")
    }

    fn flow(&mut self, around: &Around<'a>) {
        let sentence = self.sentence;
        let all = 0..sentence.words.len();
        let leads_to_next =
            sentence.has(self.tail(around), "at @") && self.tail(around).end == around.after.end;
        let runs_down_to_next = sentence.has(around.after.clone(), "before until")
            && sentence.is(around.after.end.wrapping_sub(1), "to");
        let is_after_target = around.previous.is_some_and(is_20_psi)
            && sentence.has(
                around
                    .previous
                    .map_or(0, |previous| previous.first.saturating_sub(5))
                    ..around.before.start,
                "at @ to",
            )
            && !self
                .pitots
                .contains(&around.previous.map_or("", |previous| previous.text))
            && !self.pairs.iter().any(|pair| pair.label == "Flow at 20 psi");

        if ((leads_to_next || runs_down_to_next) && around.next.is_some_and(is_20_psi))
            || is_after_target
        {
            // It needs no verb after the readings, or where it is only "1,300 gpm at 20 psi".
            let is_after_readings = self.follows_readings
                || self
                    .pairs
                    .iter()
                    .any(|pair| pair.label == "Residual pressure");
            if is_after_readings || sentence.has(all, OF_A_RESULT) || sentence.words.len() <= 6 {
                self.add("Flow at 20 psi", around.amount.text);
            }
            return;
        }

        let near = around
            .before
            .clone()
            .rev()
            .take(8)
            .chain(self.tail(around).take(3));
        let is_projected = sentence.has(near.clone(), "available projected extrapolated");
        let follows_its_pitot = around
            .previous
            .is_some_and(|previous| self.pitots.last() == Some(&previous.text));
        let is_by_a_residual = sentence.has(all, "residual");
        if !is_projected && (sentence.has(near, OF_A_FLOW) || follows_its_pitot || is_by_a_residual)
        {
            self.add("Test flow", around.amount.text);
        }
    }

    /// "One 2.5 inch outlet". A main has a size too.
    fn outlet(&mut self, around: &Around<'a>) {
        let sentence = self.sentence;
        let Amount {
            first, size, unit, ..
        } = around.amount;
        let Some(noun) = self
            .tail(around)
            .take(3)
            .find(|&index| sentence.is(index, OUTLET_NOUNS))
        else {
            // "All outlets were 2.5 inch in diameter" gives no count.
            let is_said_of_outlets = sentence
                .has(around.before.clone().rev().take(3), OUTLET_NOUNS)
                && !sentence.has(self.tail(around).take(3), "main line pipe");
            if is_said_of_outlets && (Look::Figure { size, unit }).is_bore() {
                self.bore(around.amount);
            }
            return;
        };

        let count = first.wrapping_sub(1);
        let is_several = sentence.has(noun..noun + 2, SEVERAL_OUTLETS);

        // With no count to go by, the bore is left out too, so that no flow is computed.
        if self.count(count) || !is_several {
            self.bore(around.amount);
        }
    }

    /// Takes the word with this index for the number of outlets, if it can be that.
    fn count(&mut self, index: usize) -> bool {
        // "Hydrant 6" is a name, and "one of the four" is one.
        let [before, before_that] = [1, 2].map(|back| index.wrapping_sub(back));
        let is_only_some =
            self.sentence.is(before_that, "of") && self.sentence.is(before, "the its");
        if is_only_some || self.sentence.is(before, "hydrant no number") {
            return false;
        }

        for (count, wordings) in &COUNTS[1..] {
            let is_said = |word: &&str| self.sentence.is(index, word);
            if is_said(count) || wordings.iter().any(is_said) {
                self.add("Number of outlets", count);
                return true;
            }
        }
        false
    }

    fn bore(&mut self, amount: Amount<'a>) {
        match (amount.text.split_once("-in"), amount.text.split_once("-mm")) {
            (Some((size, _)), _) => self.add("Outlet diameter (in)", size),
            (_, Some((size, _))) => self.add("Outlet diameter (mm)", size),
            _ => self.add("Outlet diameter", amount.text),
        }
    }

    fn finish(mut self) -> Vec<InlinePair<'a>> {
        match self.pitots.clone()[..] {
            [only] => self.add("Pitot pressure", only),
            ref several => {
                for (index, &value) in several.iter().enumerate() {
                    self.add(PITOTS.get(index).unwrap_or(&UNEXPLAINED), value);
                }
            }
        }

        let sentence = self.sentence;
        let all = 0..sentence.words.len();

        // "With two ports open" may come with no size.
        for index in all.clone() {
            let is_counted = self
                .pairs
                .iter()
                .any(|pair| pair.label == "Number of outlets");
            if !is_counted && sentence.is(index + 1, SEVERAL_OUTLETS) {
                self.count(index);
            }
        }

        let edges: Vec<usize> = all
            .clone()
            .filter(|&index| sentence.is(index, "rounded square projecting"))
            .collect();
        if let [edge] = edges[..]
            && sentence.has(all, OUTLET_NOUNS)
            && !sentence.is(edge + 1, "feet foot ft root to")
        {
            self.add("Outlet type", sentence.words[edge].text);
        }
        self.pairs
    }
}

fn is_20_psi(amount: Amount) -> bool {
    amount.unit.is_some_and(|unit| {
        unit.dimension == Dimension::Pressure
            && Pressure(unit.to_us(amount.size, FieldKind::Pressure)).is_about_20_psi()
    })
}
