//! What a reviewer confirms, corrects or types in from the page of a PDF.

use std::mem;
use std::sync::Arc;

use super::printed::PrintedTests;
use crate::model::typed::{self, TypedPoint, TypedTest, TypedValues};
use crate::model::{
    Doubt, Entry, Field, FlowTest, HasFields, Origin, Outlet, Shape, Source, TestPoint,
};
use crate::read::{self, ReadOptions};
use crate::support::failure::{Complaint, Failure, Remedy};

/// One test as the reviewer finds it on the page. Whatever differs from what was read is typed.
#[derive(Clone)]
pub struct ReviewersReading {
    pub file: String,
    /// How many of the file's tests come before it. One beyond those that were read is a new test.
    pub ordinal: usize,
    pub page: u32,
    pub test: TypedTest,
}

impl ReviewersReading {
    /// An ordinal for a test that is typed in afresh, past any that a file's pages could give.
    pub fn next_new(known: &[Self]) -> usize {
        const FIRST_NEW: usize = 1_000_000;
        known
            .iter()
            .map(|reading| reading.ordinal.saturating_add(1))
            .fold(FIRST_NEW, usize::max)
    }

    /// Whether it was read from this file, or from one inside it.
    pub fn is_from(&self, file: &str) -> bool {
        let rest = self.file.strip_prefix(file);
        !file.is_empty() && rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
    }

    /// Whether all of it can be read.
    pub fn check(&self, options: &ReadOptions) -> Result<(), Complaint> {
        self.amend(&mut self.blank_test(), options)
    }

    fn blank_test(&self) -> FlowTest {
        let source = Source {
            file: self.file.clone(),
            shape: Shape::Page,
            page: self.page,
            ordinal: self.ordinal,
            ..Source::default()
        };
        FlowTest::new(Arc::new(source), 0)
    }

    fn amend(&self, test: &mut FlowTest, options: &ReadOptions) -> Result<(), Complaint> {
        let mut amender = Amender {
            options: ReadOptions {
                units: self.test.units,
                ..options.clone()
            },
            taken_out: Vec::new(),
        };
        amender.amend(test, &self.test.values)?;
        test.points = amender.points(mem::take(&mut test.points), &self.test.points)?;
        read::complete(test, options);

        // A person has now looked, which settles all that the reading left in doubt.
        let is_as_stated = test.outlets().all(Outlet::is_metered);
        test.doubts.retain(|doubt| match doubt {
            Doubt::FlowAsStated => is_as_stated,
            _ => matches!(doubt, Doubt::ReadFromPage { .. }),
        });
        test.doubts.push(Doubt::Confirmed {
            taken_out: amender.taken_out,
        });

        let mut kept: Vec<Entry> = test.entries().map(|located| located.entry).collect();
        kept.retain(|entry| entry.origin != Origin::Typed);
        let spots = &mut Arc::make_mut(&mut test.source).spots;
        spots.retain(|spot| {
            kept.iter()
                .any(|entry| entry.field == spot.field && entry.value == spot.value)
        });
        Ok(())
    }
}

/// `readings` are those of this one file, in order.
pub fn apply(
    readings: &[&ReviewersReading],
    printed: &mut PrintedTests,
    options: &ReadOptions,
) -> Result<(), Failure> {
    let tests = &mut printed.worksheet.tests;
    let read_count = tests.len();

    for reading in readings {
        let mut index = reading.ordinal;
        if index >= read_count {
            index = tests.len();
            tests.push(reading.blank_test());
            printed.unread.forget(reading.page);
        }
        reading
            .amend(&mut tests[index], options)
            .map_err(|complaint| complaint.at(&reading.file))?;
    }
    Ok(())
}

struct Amender {
    options: ReadOptions,
    /// What was read from the page, and is not there according to the reviewer.
    taken_out: Vec<Entry>,
}

impl Amender {
    fn points(
        &mut self,
        read: Vec<TestPoint>,
        typed: &[TypedPoint],
    ) -> Result<Vec<TestPoint>, Complaint> {
        let mut points = read;
        points.resize_with(points.len().max(typed.len()), TestPoint::default);

        let blank = TypedPoint::default();
        for (index, point) in points.iter_mut().enumerate() {
            let typed = typed.get(index).unwrap_or(&blank);
            self.amend(point, &typed.values)?;

            let count = point.outlets.len().max(typed.outlets.len());
            point.outlets.resize_with(count, Outlet::default);
            for (index, outlet) in point.outlets.iter_mut().enumerate() {
                self.amend(outlet, typed.outlets.get(index).unwrap_or(&blank.values))?;
            }
        }

        points.retain(|point| !point.is_empty() || point.outlets.iter().any(Outlet::has_reading));
        if points.is_empty() {
            points.push(TestPoint::default());
        }
        Ok(points)
    }

    /// A value whose box was left as it was filled in stays the page's.
    fn amend(&mut self, holder: &mut impl HasFields, typed: &TypedValues) -> Result<(), Complaint> {
        let as_read = typed::values_of(holder, self.options.units);
        let fields: Vec<Field> = holder.fields().collect();

        for field in fields {
            if typed.get(&field) == as_read.get(&field) {
                continue;
            }

            let text = typed.get(&field).map_or("", String::as_str);
            let value = read::parse_value(field, text, &self.options)?;
            if let (Some(value), Some(old)) = (&value, holder.entry(field))
                && value.agrees_with(&old.value)
            {
                continue;
            }

            let old = holder.take(field);
            self.taken_out
                .extend(old.filter(|old| old.origin != Origin::Settings));
            if let Some(value) = value {
                holder.fill(Entry {
                    field,
                    value,
                    origin: Origin::Typed,
                });
            }
        }
        Ok(())
    }
}
