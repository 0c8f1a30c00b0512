//! Takes statements into a test, and keeps the account of every one that is taken or left.

use crate::model::address::Address;
use crate::model::{Doubt, Entry, Field, HasFields, Slot, Value};
use crate::read::entries::{EntryReader, add};
use crate::read::form::statement::Statement;
use crate::read::ledger::{Fate, Reason};
use crate::read::text::heading::Heading;
use crate::read::values::{FOREIGN_UNIT, ValueReader};

pub struct Bookkeeper<'r> {
    reader: &'r ValueReader,
    pub entries: EntryReader,
    pub fates: Vec<(Address, Fate)>,
    pub slots: Vec<Slot>,
    pub uses: Vec<LabelUse>,
}

/// A statement that was taken into a test.
pub struct LabelUse {
    /// The id of its label.
    pub label: usize,
    /// The field that its label names.
    pub stated: Field,
    /// What it was read as.
    pub heading: Heading,
    pub is_filled: bool,
}

impl<'r> Bookkeeper<'r> {
    /// `fates` is what became of the figures that made no statement.
    pub fn new(reader: &'r ValueReader, fates: Vec<(Address, Fate)>) -> Self {
        Self {
            reader,
            entries: EntryReader::default(),
            fates,
            slots: Vec::new(),
            uses: Vec::new(),
        }
    }

    /// Reads a statement as this field, of the outlet or point with this number.
    pub fn read_as(
        &mut self,
        statement: &Statement,
        field: Field,
        number: Option<u16>,
    ) -> Option<Entry> {
        let heading = Heading {
            field,
            number,
            ..statement.heading
        };
        let Address { row, column } = statement.address;
        self.slots.push(Slot {
            field,
            outlet: number,
            column,
            row: Some(row),
            label: Some(statement.label.address),
        });
        self.uses.push(LabelUse {
            label: statement.label.id,
            stated: statement.field(),
            heading,
            is_filled: statement.has_value(),
        });

        let cell = statement.cell?;
        self.fates.push((statement.address, Fate::Used(field)));
        let mut entry = self.entries.read(self.reader, &heading, cell)?;

        if statement.has_foreign_unit && (field.is_reading() || field == Field::FlowAt20) {
            entry.value = Value::unreadable(cell.shown(), FOREIGN_UNIT.what, FOREIGN_UNIT.hint);
        }

        // A butt type's own words show what it is, whatever its label.
        if statement.is_guessed() && field.feeds_the_flow() && field != Field::ButtType {
            let label = &statement.label;
            self.entries.doubts.push(Doubt::AssumedLabel {
                cell: statement.address,
                label: if label.is_told { "" } else { &label.text }.into(),
                field,
            });
        }
        Some(entry)
    }

    /// Reads a statement into its holder, where a second value for a field is a conflict.
    pub fn take(
        &mut self,
        statement: &Statement,
        field: Field,
        number: Option<u16>,
        holder: &mut impl HasFields,
    ) {
        if let Some(entry) = self.read_as(statement, field, number) {
            add(holder, entry, &mut self.entries.doubts);
        }
    }

    /// Where a field has a value under a sure label, one under a guessed label is not taken too,
    /// unless something shows it to be another outlet's.
    pub fn without_guesses<'s, 'a>(
        &mut self,
        mut statements: Vec<&'s Statement<'a>>,
    ) -> Vec<&'s Statement<'a>> {
        let mut sure = statements.clone();
        sure.retain(|statement| statement.has_value() && !statement.is_guessed());
        if sure.is_empty() {
            return statements;
        }

        let is_a_guess = |statement: &mut &Statement| {
            statement.is_guessed() && statement.whose.number().is_none()
        };
        for guess in statements.extract_if(.., is_a_guess) {
            if sure.iter().any(|other| guess.repeats(other)) {
                self.pass_over(guess, Reason::Repeat);
            } else if guess.field().feeds_the_flow() && guess.figure().is_some() {
                self.leave_unexplained(guess);
            } else {
                self.pass_over(guess, Reason::OtherSubject);
            }
        }
        statements
    }

    pub fn pass_over(&mut self, statement: &Statement, reason: Reason) {
        if statement.has_figure() {
            self.fates
                .push((statement.address, Fate::PassedOver(reason)));
        }
    }

    /// For a figure that the result does not rest on, and that has no explanation.
    pub fn leave_unexplained(&mut self, statement: &Statement) {
        let Some(cell) = statement.cell else { return };
        self.fates.push((statement.address, Fate::Unexplained));
        self.entries.doubts.push(Doubt::UnreadFigure {
            cell: statement.address,
            text: cell.shown().into(),
        });
    }

    /// For a value that would change the result, and that fits nowhere for sure.
    pub fn leave_unplaced(&mut self, statement: &Statement) {
        let Some(cell) = statement.cell else { return };
        self.fates.push((statement.address, Fate::Unexplained));
        self.entries.doubts.push(Doubt::UnplacedReading {
            cell: statement.address,
            text: cell.shown().into(),
            label: statement.label.text.as_ref().into(),
        });
    }
}
