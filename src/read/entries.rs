//! Turns cells into a test's entries, whatever the sheet's shape, and keeps track of what had to
//! be assumed on the way.

use super::sheet::Cell;
use super::text::heading::Heading;
use super::values::ValueReader;
use crate::model::{Doubt, Entry, Field, HasFields, Origin, Value};

/// Bounds what one test can collect where a whole sheet shares its id.
const LONGEST_NOTES: usize = 100_000;

/// Reads the cells of one row, or of one form.
#[derive(Default)]
pub struct EntryReader {
    pub doubts: Vec<Doubt>,
    /// Whether any value names a unit of the system that bare figures are not read in.
    pub names_other_system: bool,
    /// The time of day that came in the date's cell, where the sheet has no other place for one.
    pub time: Option<Entry>,
    /// The fields whose figures named no unit.
    bare: Vec<Field>,
}

impl EntryReader {
    /// None where the cell says that it has no value.
    pub fn read(&mut self, reader: &ValueReader, heading: &Heading, cell: Cell) -> Option<Entry> {
        let field = heading.field;
        let read = reader.read(heading, cell)?;
        let origin = Origin::at(cell.address);

        if read.assumed_month_first {
            self.doubts.extend(reader.date_order_doubt(field));
        }

        if read.is_id_a_date {
            self.doubts.push(Doubt::IdIsDate(field));
        }

        self.names_other_system |= read.names_other_system;
        if read.is_bare && reader.bare_unit_is_doubtful(field) {
            self.doubts.push(Doubt::BareUnit(field));
        } else if read.is_bare {
            self.bare.push(field);
        }

        if let Some(time) = read.time_of_day
            && field == Field::Date
            && !reader.has_time_column()
        {
            let value = Value::Text(time.into());
            self.time.get_or_insert(Entry {
                field: Field::Time,
                value,
                origin,
            });
        }

        Some(Entry {
            field,
            value: read.value,
            origin,
        })
    }

    pub fn into_doubts(mut self) -> Vec<Doubt> {
        // Only now is it known whether a later cell put the bare figures in doubt.
        if self.names_other_system {
            self.doubts
                .extend(self.bare.into_iter().map(Doubt::BareUnit));
        }
        self.doubts
    }
}

/// Stores an entry, or holds it against the one that is there.
pub fn add(holder: &mut impl HasFields, entry: Entry, doubts: &mut Vec<Doubt>) {
    match holder.take(entry.field) {
        Some(mut known) => {
            reconcile(&mut known, entry, doubts);
            holder.fill(known);
        }
        None => holder.fill(entry),
    }
}

/// A field may be given twice. Notes and photos add up, and a hydrant is out of service if either
/// says so. Any other second value must agree with the first.
fn reconcile(known: &mut Entry, second: Entry, doubts: &mut Vec<Doubt>) {
    if known.value.agrees_with(&second.value) {
        return;
    }

    if second.field == Field::InService {
        if known.value != Value::Flag(false) && !second.value.is_unreadable() {
            *known = second;
        }
        return;
    }

    if matches!(second.field, Field::Notes | Field::Photos)
        && let (Some(notes), Some(more)) = (known.value.text(), second.value.text())
        && notes.len() < LONGEST_NOTES
    {
        if !notes.lines().any(|line| line == more) {
            known.value = Value::Text(format!("{notes}\n{more}").into());
        }
        return;
    }

    doubts.push(Doubt::Conflict(second));
}
