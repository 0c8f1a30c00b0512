//! Figures that list the choices or number the rows, and state nothing about the test.

use std::collections::HashSet;

use crate::model::Field;
use crate::read::form::statement::Statement;
use crate::read::ledger::Reason;
use crate::read::text::choice::is_among;
use crate::support::group;

/// "C = 0.90 rounded; C = 0.80 square" in one piece of text is a legend too.
pub fn sift_legend_lines(statements: &mut [Statement]) {
    for in_one_cell in statements.chunk_by_mut(|one, other| one.address == other.address) {
        for field in [Field::Coefficient, Field::Class] {
            let mut listed: Vec<&mut Statement> = in_one_cell.iter_mut().collect();
            listed.retain(|statement| statement.field() == field && statement.cell.is_some());

            let is_by_outlet = listed
                .iter()
                .any(|statement| statement.whose.number().is_some());
            let has_several = listed.iter().skip(1).any(|other| !other.repeats(listed[0]));
            if has_several && !is_by_outlet {
                for statement in listed {
                    statement.set_aside(Reason::Legend);
                }
            }
        }
    }
}

/// A form of one test has one class, so several under one label are a legend.
pub fn sift_listed_classes(statements: &mut [Statement]) {
    if has_several(statements, Field::Static) {
        return;
    }

    let classes = statements
        .iter_mut()
        .filter(|statement| statement.field() == Field::Class && statement.cell.is_some());
    for listed in group::by_key(classes, |class| Some(class.label.id)) {
        if listed.len() > 2 {
            for class in listed {
                class.set_aside(Reason::Legend);
            }
        }
    }
}

/// Under "Nozzles", a "No." of 1, 2, 3 counts them where each row has a residual of its own, and
/// numbers them where it has not.
pub fn sift_outlet_numbers(statements: &mut [Statement]) {
    if has_several(statements, Field::Residual) {
        return;
    }

    let is_plain_number = |statement: &&mut Statement| {
        statement.gives(Field::Outlets)
            && is_among(&["no.", "no", "number", "#"], &statement.label.text)
    };
    let numbers: Vec<&mut Statement> = statements.iter_mut().filter(is_plain_number).collect();
    let counts_up = (1..)
        .zip(&numbers)
        .all(|(place, number)| number.figure() == Some(f64::from(place)));
    if counts_up {
        for number in numbers {
            number.set_aside(Reason::Numbering);
        }
    }
}

/// "Step 1" to "Step 6" may number a form's questions, and not a test's points. Then each asks for
/// one thing, and no two ask for the same.
pub fn forget_numbers_of_steps(statements: &mut [Statement]) {
    let (mut fields, mut numbers) = (HashSet::new(), HashSet::new());
    for statement in statements.iter() {
        if let Some(number) = statement.whose.point
            && !(fields.insert(statement.field()) && numbers.insert(number))
        {
            return;
        }
    }

    if numbers.len() > 2 {
        for statement in statements {
            statement.whose.point = None;
        }
    }
}

fn has_several(statements: &[Statement], field: Field) -> bool {
    let giving = statements.iter().filter(|statement| statement.gives(field));
    giving.count() > 1
}
