//! Reaching a test's members by their [`Field`], for code that treats all fields alike.

use super::recorded::AnyRecorded;
use super::{Field, ListedPhoto, Origin, Outlet, Value};
use crate::support::names;

/// One field's value, taken out of a test or on its way into one.
#[derive(Clone, Debug)]
pub struct Entry {
    pub field: Field,
    pub value: Value,
    pub origin: Origin,
}

impl Entry {
    /// For a field that names pictures, its text without their folders, which no document shows.
    pub fn picture_names(&self) -> Option<String> {
        match (self.field, &self.value) {
            (Field::Map, Value::Text(path)) => Some(names::file_name(path).into()),
            (Field::Photos, Value::Text(list)) => Some(ListedPhoto::without_folders(list)),
            _ => None,
        }
    }
}

/// A test, a point or an outlet. Each answers only for its own fields, and has no other.
pub trait HasFields {
    /// Its own fields.
    fn fields(&self) -> impl Iterator<Item = Field>;
    fn recorded(&self, field: Field) -> Option<&dyn AnyRecorded>;
    fn recorded_mut(&mut self, field: Field) -> Option<&mut dyn AnyRecorded>;

    /// Whether anything was written there, readable or not.
    fn has(&self, field: Field) -> bool {
        self.recorded(field).is_some_and(AnyRecorded::is_given)
    }

    fn is_empty(&self) -> bool {
        !self.fields().any(|field| self.has(field))
    }

    /// Whether any of its own fields passes this test. It copies no value, and so is quick.
    fn has_own(&self, is_wanted: impl Fn(&dyn AnyRecorded) -> bool) -> bool {
        self.fields()
            .any(|field| self.recorded(field).is_some_and(&is_wanted))
    }

    /// None where the field is blank.
    fn entry(&self, field: Field) -> Option<Entry> {
        let (value, origin) = self.recorded(field)?.value()?;
        Some(Entry {
            field,
            value,
            origin,
        })
    }

    fn own_entries(&self) -> impl Iterator<Item = Entry> {
        self.fields().filter_map(|field| self.entry(field))
    }

    /// Stores the entry, unless its field is given already.
    fn fill(&mut self, entry: Entry) {
        let recorded = self.recorded_mut(entry.field);
        debug_assert!(recorded.is_some(), "{:?} belongs elsewhere", entry.field);

        if let Some(recorded) = recorded
            && !recorded.is_given()
        {
            recorded.set(entry.value, entry.origin);
        }
    }

    /// Leaves the field blank.
    fn take(&mut self, field: Field) -> Option<Entry> {
        let entry = self.entry(field)?;
        self.recorded_mut(field)?.clear();
        Some(entry)
    }

    /// Whether the same fields are given, with values that agree.
    fn agrees_with(&self, other: &Self) -> bool {
        self.fields()
            .all(|field| match (self.entry(field), other.entry(field)) {
                (Some(one), Some(other)) => other.value.agrees_with(&one.value),
                (None, None) => true,
                _ => false,
            })
    }
}

impl HasFields for Outlet {
    fn fields(&self) -> impl Iterator<Item = Field> {
        Self::FIELDS.iter().copied()
    }

    fn recorded(&self, field: Field) -> Option<&dyn AnyRecorded> {
        self.member(field)
    }

    fn recorded_mut(&mut self, field: Field) -> Option<&mut dyn AnyRecorded> {
        self.member_mut(field)
    }
}
