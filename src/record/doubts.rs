//! What reading left in doubt, as the record holds it, and back. A report carries its worksheet's
//! doubts so that it is never judged more kindly than the worksheet.

use std::mem;

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::unknown::{Unknowns, cleaned};
use super::value::StoredValue;
use crate::model::address::Address;
use crate::model::units::System;
use crate::model::{Doubt, Entry, Field, FlowTest, Origin};
use crate::rules::{first_cell, miscounted};
use crate::support::names;

/// The limit is by kind, so that many doubts of one kind cannot crowd out another.
const MOST_OF_A_KIND: usize = 50;
const NOT_SHOWN: &str = "could not be shown when the report was made";

#[derive(PartialEq, Serialize, Deserialize)]
struct StoredDoubt {
    #[serde(flatten)]
    gist: Gist,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    cell: Option<String>,
}

/// A doubt apart from its cell, which moves whenever a row is put in above it.
#[derive(PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum Gist {
    ExtraSeparator,
    Miscount { stated: StoredValue, counted: u32 },
    Tally { text: String },
    DateOrder { text: String },
    AssumedUnit { field: String, units: System },
    IgnoredColumn { text: String },
    UnreadFigure { text: String },
    StrayRow,
    AssumedLabel { field: String, text: String },
    Hidden,
    StruckThrough,
    IdIsDate { field: String },
    LookAlike { text: String },
    Map,
    Photo { text: String },
    ReadFromPage { scanned: bool },
    FlowAsStated,
}

impl StoredDoubt {
    /// None for a doubt that no record holds.
    fn of(doubt: &Doubt) -> Option<Self> {
        let (gist, cell) = match doubt {
            // These leave a test unusable, so it gets no report.
            Doubt::Conflict(_) | Doubt::Overflow(_) | Doubt::UnplacedReading { .. } => return None,
            // These are settled before they come here.
            Doubt::StatedCount(_) | Doubt::BareUnit(_) => return None,
            // These are about the other files of a run, or are a review's own.
            Doubt::NothingToReplace
            | Doubt::RivalCorrection
            | Doubt::Confirmed { .. }
            | Doubt::Disagreement(_) => return None,

            Doubt::ExtraSeparator(row) => (
                Gist::ExtraSeparator,
                Some(Address {
                    row: *row,
                    column: 0,
                }),
            ),
            Doubt::Miscount { stated, counted } => {
                let gist = Gist::Miscount {
                    stated: StoredValue::of(stated),
                    counted: *counted,
                };
                (gist, stated.origin.cell())
            }
            Doubt::Tally { cell, why } => (Gist::Tally { text: cleaned(why) }, Some(*cell)),
            Doubt::RecordedTally { cell, why } => (Gist::Tally { text: cleaned(why) }, Some(*cell)),
            Doubt::DateOrder { cell, text } => (
                Gist::DateOrder {
                    text: cleaned(text),
                },
                Some(*cell),
            ),
            Doubt::AssumedUnit { field, units, cell } => {
                let field = field.name().into();
                (
                    Gist::AssumedUnit {
                        field,
                        units: *units,
                    },
                    *cell,
                )
            }
            Doubt::IgnoredColumn { cell, header } => {
                let text = cleaned(header);
                (Gist::IgnoredColumn { text }, Some(*cell))
            }
            Doubt::UnreadFigure { cell, text } => {
                let text = cleaned(text);
                (Gist::UnreadFigure { text }, Some(*cell))
            }
            Doubt::StrayRow(cell) => (Gist::StrayRow, Some(*cell)),
            Doubt::AssumedLabel { cell, label, field } => {
                let gist = Gist::AssumedLabel {
                    field: field.name().into(),
                    text: cleaned(label),
                };
                (gist, Some(*cell))
            }
            Doubt::Hidden(cell) => (Gist::Hidden, Some(*cell)),
            Doubt::StruckThrough(cell) => (Gist::StruckThrough, Some(*cell)),
            Doubt::IdIsDate(field) => {
                let field = field.name().into();
                (Gist::IdIsDate { field }, None)
            }
            Doubt::LookAlike(place) => {
                let text = cleaned(place);
                (Gist::LookAlike { text }, None)
            }
            Doubt::Map(_) => (Gist::Map, None),
            Doubt::Photo { name, .. } => (
                Gist::Photo {
                    text: cleaned(names::file_name(name)),
                },
                None,
            ),
            &Doubt::ReadFromPage { page, is_scanned } => {
                let gist = Gist::ReadFromPage {
                    scanned: is_scanned,
                };
                (gist, Some(Address::on_page(page, 0, 0)))
            }
            Doubt::FlowAsStated => (Gist::FlowAsStated, None),
        };

        let cell = cell.map(|cell| cell.to_string());
        Some(Self { gist, cell })
    }

    /// None where it lacks its cell, or names a field that this release does not have.
    fn doubt(&self) -> Option<Doubt> {
        let cell = self.cell.as_deref().and_then(Address::parse_shown);

        Some(match &self.gist {
            Gist::ExtraSeparator => Doubt::ExtraSeparator(cell?.row),
            Gist::Miscount { stated, counted } => {
                let stated = Box::new(Entry {
                    field: Field::Outlets,
                    value: stated.value(Field::Outlets, false)?,
                    origin: cell.map_or(Origin::Given, Origin::at),
                });
                Doubt::Miscount {
                    stated,
                    counted: *counted,
                }
            }
            Gist::Tally { text } => Doubt::RecordedTally {
                cell: cell?,
                why: cleaned(text).into(),
            },
            Gist::DateOrder { text } => Doubt::DateOrder {
                cell: cell?,
                text: cleaned(text).into(),
            },
            Gist::AssumedUnit { field, units } => Doubt::AssumedUnit {
                field: Field::named(field)?,
                units: *units,
                cell,
            },
            Gist::IgnoredColumn { text } => Doubt::IgnoredColumn {
                cell: cell?,
                header: cleaned(text).into(),
            },
            Gist::UnreadFigure { text } => Doubt::UnreadFigure {
                cell: cell?,
                text: cleaned(text).into(),
            },
            Gist::StrayRow => Doubt::StrayRow(cell?),
            Gist::AssumedLabel { field, text } => Doubt::AssumedLabel {
                cell: cell?,
                label: cleaned(text).into(),
                field: Field::named(field)?,
            },
            Gist::Hidden => Doubt::Hidden(cell?),
            Gist::StruckThrough => Doubt::StruckThrough(cell?),
            Gist::IdIsDate { field } => Doubt::IdIsDate(Field::named(field)?),
            Gist::LookAlike { text } => Doubt::LookAlike(cleaned(text)),
            Gist::Map => Doubt::Map(NOT_SHOWN),
            Gist::Photo { text } => Doubt::Photo {
                name: cleaned(text).into(),
                problem: NOT_SHOWN,
            },
            &Gist::ReadFromPage { scanned } => Doubt::ReadFromPage {
                page: cell?.page()?,
                is_scanned: scanned,
            },
            Gist::FlowAsStated => Doubt::FlowAsStated,
        })
    }
}

/// A doubt that can be weighed away from its sheet, beside its stored form.
struct SettledDoubt {
    doubt: Doubt,
    stored: StoredDoubt,
}

/// The doubts of a test that a record can hold, each once and within the limit.
#[derive(Default)]
pub struct DoubtList(Vec<SettledDoubt>);

impl DoubtList {
    /// `input_units` are those that the test's figures were read in where they named none.
    pub fn of(test: &FlowTest, input_units: System) -> Self {
        let mut list = Self::default();
        for doubt in &test.doubts {
            if let Some(doubt) = settled(doubt, test, input_units) {
                list.add(doubt);
            }
        }
        list
    }

    fn add(&mut self, doubt: Doubt) {
        let Some(stored) = StoredDoubt::of(&doubt) else {
            return;
        };

        let mut of_its_kind = 0;
        for known in &self.0 {
            if known.stored == stored {
                return;
            }
            if mem::discriminant(&known.stored.gist) == mem::discriminant(&stored.gist) {
                of_its_kind += 1;
            }
        }
        if of_its_kind < MOST_OF_A_KIND {
            self.0.push(SettledDoubt { doubt, stored });
        }
    }

    /// Takes in the doubts of another copy of the test. One that both have is kept once, as the
    /// other copy has it, since worksheets come last and know where their cells are now.
    pub fn join(&mut self, other: Self) {
        let mut unmatched: Vec<usize> = (0..self.0.len()).collect();
        let mut fresh = Vec::new();

        for theirs in other.0 {
            let is_alike = |&index: &usize| self.0[index].stored.gist == theirs.stored.gist;
            match unmatched.iter().position(is_alike) {
                Some(position) => self.0[unmatched.remove(position)] = theirs,
                None => fresh.push(theirs.doubt),
            }
        }

        for doubt in fresh {
            self.add(doubt);
        }
    }

    pub fn into_doubts(self) -> Vec<Doubt> {
        self.0.into_iter().map(|settled| settled.doubt).collect()
    }
}

/// Works out what depends on the doubt's sheet, or on the settings that it was read with. None
/// where that leaves nothing in doubt.
fn settled(doubt: &Doubt, test: &FlowTest, input_units: System) -> Option<Doubt> {
    Some(match doubt {
        Doubt::StatedCount(stated) => Doubt::Miscount {
            counted: miscounted(test, stated)?,
            stated: Box::new(stated.clone()),
        },
        Doubt::BareUnit(field) => Doubt::AssumedUnit {
            field: *field,
            units: input_units,
            cell: first_cell(test, *field),
        },
        other => other.clone(),
    })
}

pub(super) fn stored(test: &FlowTest, input_units: System) -> Vec<Json> {
    let mut stored = Vec::new();
    for settled in DoubtList::of(test, input_units).0 {
        stored.push(serde_json::to_value(settled.stored).expect("a record has only text keys"));
    }
    stored
}

pub(super) fn restored(stored: &[Json], unknowns: &mut Unknowns) -> Vec<Doubt> {
    let mut list = DoubtList::default();
    for json in stored {
        let stored = StoredDoubt::deserialize(json).ok();
        match stored.as_ref().and_then(StoredDoubt::doubt) {
            Some(doubt) => list.add(doubt),
            None => unknowns.note("doubt", json["kind"].as_str().unwrap_or_default()),
        }
    }
    list.into_doubts()
}
