//! The names of the form's boxes, and the test that their texts make.

use crate::model::typed::{TypedPoint, TypedTest, TypedValues};
use crate::model::units::System;
use crate::model::{Field, MOST_OUTLETS};
use crate::web::http::Pairs;

/// "static", "0.residual" or "0.1.pitot". The indexes count only where the field is of a point or
/// an outlet.
pub fn box_name(field: Field, point: usize, outlet: usize) -> String {
    if field.is_outlet() {
        format!("{point}.{outlet}.{}", field.name())
    } else if field.is_of_point() {
        format!("{point}.{}", field.name())
    } else {
        field.name().into()
    }
}

/// It has a point and an outlet for each that the form has, filled in or not, and at least one.
pub fn typed_test(form: &Pairs) -> TypedTest {
    let mut test = TypedTest::default();
    if form.text("units") == "metric" {
        test.units = System::Metric;
    }

    for (name, text) in &form.0 {
        if let Some((field, values)) = place_of(name, &mut test)
            && !text.trim().is_empty()
        {
            values.insert(field, text.trim().to_owned());
        }
    }
    fill_out(&mut test);
    test
}

/// None for a name that is no box's.
fn place_of<'t>(name: &str, test: &'t mut TypedTest) -> Option<(Field, &'t mut TypedValues)> {
    let mut parts = name.rsplit('.');
    let field = Field::named(parts.next()?).filter(|field| field.is_stored())?;
    let indexes: Vec<usize> = parts.map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let is_of_a_point = field.is_of_point() || field.is_stated_by_point();

    let values = match indexes[..] {
        [] if !field.is_outlet() && !field.is_of_point() => &mut test.values,
        [point] if is_of_a_point => &mut member(&mut test.points, point, MOST_OUTLETS)?.values,
        [outlet, point] if field.is_outlet() => {
            let point = member(&mut test.points, point, MOST_OUTLETS)?;
            member(&mut point.outlets, outlet, MOST_OUTLETS)?
        }
        _ => return None,
    };
    Some((field, values))
}

/// Lengthens the list as far as the index, unless that is too far.
fn member<T: Default>(list: &mut Vec<T>, index: usize, most: usize) -> Option<&mut T> {
    if index >= list.len() && index < most {
        list.resize_with(index + 1, T::default);
    }
    list.get_mut(index)
}

/// Gives it a point if it has none, and each point an outlet.
pub fn fill_out(test: &mut TypedTest) {
    member(&mut test.points, 0, 1);
    for point in &mut test.points {
        member(&mut point.outlets, 0, 1);
    }
}

/// Carries out a button's order, such as "remove-outlet 0 1". Returns the box to go to next.
pub fn change(test: &mut TypedTest, order: &str) -> Option<String> {
    let mut words = order.split(' ');
    let verb = words.next()?;
    let mut index = || words.next().and_then(|word| word.parse::<usize>().ok());

    let (field, point, outlet) = match verb {
        "add-point" => {
            let last = test.points.last()?;
            let outlets = last.outlets.iter().map(another_like).collect();
            test.points.push(TypedPoint {
                outlets,
                ..TypedPoint::default()
            });
            (Field::Residual, test.points.len() - 1, 0)
        }
        "remove-point" => {
            let point = index().filter(|&point| point < test.points.len())?;
            test.points.remove(point);
            (Field::Residual, point.saturating_sub(1), 0)
        }
        "add-outlet" => {
            let point = index()?;
            let outlets = &mut test.points.get_mut(point)?.outlets;
            outlets.push(another_like(outlets.last()?));
            (Field::Pitot, point, outlets.len() - 1)
        }
        "remove-outlet" => {
            let point = index()?;
            let outlets = &mut test.points.get_mut(point)?.outlets;
            let outlet = index().filter(|&outlet| outlet < outlets.len())?;
            outlets.remove(outlet);
            (Field::Pitot, point, outlet.saturating_sub(1))
        }
        "clear" => {
            test.values.retain(|field, _| field.is_of_the_tester());
            test.points.clear();
            (Field::Hydrant, 0, 0)
        }
        _ => return None,
    };

    fill_out(test);
    Some(box_name(field, point, outlet))
}

/// The next outlet is most often like the last. Its reading is never copied.
fn another_like(outlet: &TypedValues) -> TypedValues {
    let mut copy = outlet.clone();
    copy.retain(|field, _| field.is_shared_by_outlets());
    copy
}
