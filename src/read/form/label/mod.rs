//! What the words of a form's label say: which field, and whose figure it is.
//!
//! A table's header must be understood word for word. Forms are wordier, so a label that is not
//! is read by its key words, and is marked as guessed where it has words that nobody here knows.

mod aside;
mod field;
mod group;
mod role;
mod tags;
mod words;

pub use group::{Group, GroupKind};
pub use role::HydrantRole;
pub use tags::Tags;

use super::look::Look;
use crate::model::{Field, FieldKind};
use crate::read::ReadOptions;
use crate::read::ledger::Reason;
use crate::read::text::heading::{self, Heading, Meaning};
use crate::read::text::unit::{Dimension, Unit};
use words::LabelWords;
pub(super) use words::is_listed;

/// With more words than this, a text is a sentence.
const MOST_WORDS: usize = 14;
const LONGEST_IN_TWO_LANGUAGES: usize = 150;

/// How sure it is that a label means its field. Among rivals, the surest wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// It has the field's key words, and others that are not known.
    #[default]
    Guessed,
    /// It could mean something else too, as "ID" could.
    Vague,
    /// It has the key words, and only harmless words besides.
    Loose,
    /// It is understood word for word, as a table's header would be.
    Clear,
    /// The user said so.
    Mapped,
}

#[derive(Clone, Debug, Default)]
pub struct Label {
    /// What it may name, likeliest first. The value decides: beside "Static at", `72` is a pressure
    /// and `H-4` is a hydrant.
    pub headings: Vec<Heading>,
    pub certainty: Certainty,
    pub tags: Tags,
    pub unit: Option<Unit>,
    /// Whether it speaks of a pressure or a flow, whether or not it says which.
    pub is_hydraulic: bool,
    /// Whether it names only a quantity, as "Pressure (psi)" and "Reading" do.
    pub is_generic: bool,
    /// Whether it says "at 20 psi" in so many words.
    pub is_at_20: bool,
    /// Whether it points to where its figure came from, as "Coefficient (see guide)" does.
    pub points_elsewhere: bool,
    pub ends_with_colon: bool,
    pub is_sentence: bool,
    /// The `--column` or `[columns]` header that mapped it.
    pub mapped_by: Option<String>,
}

impl Label {
    pub fn of(text: &str, options: &ReadOptions) -> Self {
        let words = LabelWords::of(text);
        let mut label = Self {
            tags: Tags::of(&words),
            unit: words.unit,
            is_hydraulic: words.has_any("pressure flow")
                || words.unit.is_some_and(|unit| unit.dimension.is_hydraulic()),
            is_generic: is_generic(&words),
            is_at_20: words.is_at_20,
            points_elsewhere: words.has_any("from see"),
            ends_with_colon: text.ends_with([':', '=']),
            is_sentence: words.count() > MOST_WORDS || (words.count() > 6 && ends_a_sentence(text)),
            ..Self::default()
        };

        if let Some(rule) = options.rule_for_header(text) {
            let aside = rule.heading.is_none().then_some(Reason::Ignored);
            label.tags = Tags {
                aside,
                ..Tags::default()
            };
            label.headings.extend(rule.heading);
            label.certainty = Certainty::Mapped;
            label.mapped_by = Some(rule.header.clone());
        } else if label.tags.outlet_count.is_some()
            || words.is_a_volume()
            || is_a_tests_letter(text)
        {
            label.certainty = Certainty::Loose;
        } else if !label.is_sentence {
            label.find_headings(&words);
        }

        if words.has_unknown
            && let Some(english) = Self::in_english(text, options)
        {
            return english;
        }
        label
    }

    /// The half of a label in two languages that is understood, where the other half has an accent
    /// or a French word.
    fn in_english(text: &str, options: &ReadOptions) -> Option<Self> {
        let (first, second) = text.split_once(" / ").or(text.split_once('\n'))?;
        if text.len() > LONGEST_IN_TWO_LANGUAGES {
            return None;
        }

        for (english, other) in [(second, first), (first, second)] {
            let has_accent =
                other.contains(|letter: char| letter.is_alphabetic() && !letter.is_ascii());
            let is_foreign = has_accent || LabelWords::of(other).is_french();
            if is_foreign && !LabelWords::of(english).has_unknown {
                return Some(Self::of(english, options));
            }
        }
        None
    }

    fn find_headings(&mut self, words: &LabelWords) {
        let by_key_words = field::candidates(words, &self.tags);

        match heading::meaning(words.text) {
            Meaning::Field(heading) if heading.field.is_stored() => {
                self.certainty = if heading.is_vague {
                    Certainty::Vague
                } else {
                    Certainty::Clear
                };
                // "Test (gauge) hydrant number" is no test's id.
                let is_a_hydrants = heading.field == Field::TestId && self.tags.role.is_some();
                self.headings.push(if is_a_hydrants {
                    Heading::of(Field::Hydrant)
                } else {
                    heading
                });

                // "Needed fire flow" is a field, and so no longer just someone's requirement.
                if !words.has_any("last") {
                    self.tags.aside = None;
                }
                self.tags.is_other_subject = false;
            }
            // Either the name or the unit is a slip. Keeping both has the value refused.
            Meaning::Clash(field, unit) => {
                self.certainty = Certainty::Clear;
                self.headings.push(Heading {
                    unit: Some(unit),
                    ..Heading::of(field)
                });
            }
            _ if words.has_unknown => self.certainty = Certainty::Guessed,
            _ => self.certainty = Certainty::Loose,
        }

        // In "Test hydrant (static and residual)", the brackets only explain.
        if self.headings.is_empty()
            && words.unit.is_none()
            && let Some((name, _)) = words.text.split_once('(')
            && let Some(heading) = heading::meaning(name).heading()
            && heading.field.is_hydrant_id()
        {
            self.headings.push(heading);
        }

        for field in by_key_words {
            // "Static head (ft)" is no pressure.
            let has_dimension = Dimension::of(field.kind()).is_some();
            let is_other_quantity =
                has_dimension && self.unit.is_some_and(|unit| !unit.fits(field.kind()));
            let is_mistaken = is_other_quantity && words.has_unknown;
            if !is_mistaken && !self.names(field) {
                self.headings.push(self.heading_for(field, words));
            }
        }
    }

    fn heading_for(&self, field: Field, words: &LabelWords) -> Heading {
        let has_dimension = Dimension::of(field.kind()).is_some();
        Heading {
            number: self
                .tags
                .group
                .filter(|_| field.may_be_numbered())
                .map(|group| group.number),
            unit: if has_dimension {
                self.unit.filter(|unit| unit.fits(field.kind()))
            } else {
                None
            },
            is_at_any_target: field == Field::FlowAt20 && !words.is_at_20,
            ..Heading::of(field)
        }
    }

    pub fn field(&self) -> Option<Field> {
        Some(self.headings.first()?.field)
    }

    /// The first of its fields that a value which looks like this plainly is.
    pub fn heading_taking(&self, look: Look) -> Option<Heading> {
        // Beside a plain "Outlet", a whole number is more likely its number than its size.
        let is_an_index =
            matches!(look, Look::Figure { size, unit: None } if size.fract() == 0.0 && size < 4.0);
        let is_unsure_size = |field| {
            field == Field::Diameter
                && self.tags.names_outlet
                && self.unit.is_none()
                && (is_an_index || !look.is_bore())
        };
        self.headings
            .iter()
            .copied()
            .find(|heading| look.fits(heading.field) && !is_unsure_size(heading.field))
    }

    /// Whether its value may be any words at all.
    pub fn takes_words(&self) -> bool {
        use FieldKind::{Id, MainSize, Text, Time, YesNo};
        let kind = self.field().map(Field::kind);
        matches!(kind, Some(Text | Id | MainSize | Time | YesNo))
    }

    pub fn is_of_a_hydrant(&self) -> bool {
        self.field().is_some_and(Field::is_hydrant_id)
    }

    /// Whether a figure in this unit could be its value.
    pub fn takes_unit(&self, unit: Unit) -> bool {
        self.headings
            .iter()
            .any(|heading| unit.fits(heading.field.kind()))
    }

    pub fn names(&self, field: Field) -> bool {
        self.headings.iter().any(|heading| heading.field == field)
    }

    /// Whether it says anything that bears on the values beside or under it.
    pub fn has_meaning(&self) -> bool {
        !self.headings.is_empty()
            || self.is_hydraulic
            || self.unit.is_some()
            || self.tags != Tags::default()
    }

    /// Whether it could say whose a row or a column is, as "Flow hydrant" and "Flow 2" could.
    pub fn could_qualify(&self) -> bool {
        match self.field() {
            Some(Field::Hydrant | Field::FlowHydrant | Field::TestId | Field::Pumper) | None => {
                true
            }
            Some(Field::Flow) => self.tags.group.is_some() && self.unit.is_none(),
            Some(_) => self.tags.names_outlet && self.unit.is_none(),
        }
    }
}

/// "Test C" has no coefficient in it.
fn is_a_tests_letter(text: &str) -> bool {
    ["test c", "run c", "point c", "trial c"]
        .iter()
        .any(|name| text.eq_ignore_ascii_case(name))
}

fn is_generic(words: &LabelWords) -> bool {
    let is_an_id = words.has_any("id number designation identification")
        && words.has_at_most("id number designation identification city asset gis gauge");
    let is_a_quantity = words.has_at_most("pressure gauge")
        && (words.unit.is_some() || words.has_any("pressure reading measured"));

    // "Main pressure" and "Pressure at the hydrant" do not say whether water was flowing.
    let is_of_the_main =
        words.has_pair("main system line hydrant", "pressure") || words.has_pair("pressure", "at");
    let is_any_pressure = is_of_the_main
        && words.has_only("pressure main system line at gauge hydrant monitoring test");
    let is_at_the_gauge = words.has_pair("pressure", "at")
        && words.has_pair("residual", "hydrant")
        && words.has_only("pressure at residual hydrant");
    is_an_id || is_a_quantity || is_any_pressure || is_at_the_gauge
}

fn ends_a_sentence(text: &str) -> bool {
    text.ends_with('.') && !text.to_lowercase().ends_with(" no.")
}
