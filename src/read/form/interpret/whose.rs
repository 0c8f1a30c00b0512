//! Applies all that a value's label, its row and column, and its headings say about whose it is.

use crate::model::Field;
use crate::read::form::bounds::Bounds;
use crate::read::form::label::{Certainty, Group, GroupKind, HydrantRole, Label, Tags};
use crate::read::form::links::{FormSection, Sections};
use crate::read::form::statement::{Statement, Whose};
use crate::read::ledger::Reason;

/// The tags that bear on a statement, from nearer and from further off.
struct Scopes {
    /// Its label's.
    own: Tags,
    /// With those of its row and column.
    close: Tags,
    /// With those of its sections as well.
    all: Tags,
}

impl Scopes {
    /// `sections` begins with the innermost.
    fn of(own: Tags, nearby: &[Tags], sections: &[&FormSection]) -> Self {
        let mut close = own;
        for &tags in nearby {
            close = close.within(tags);
        }
        let mut all = close;
        for section in sections {
            all = all.within(section.tags);
        }

        // A result's heading stands straight over it.
        let is_under_results = sections
            .first()
            .is_some_and(|section| section.tags.is_projected);
        all.is_projected = close.is_projected || is_under_results;
        Self { own, close, all }
    }
}

/// `nearby` is the tags of the statement's row and column.
pub fn qualify(statement: &mut Statement, label: &Label, nearby: &[Tags], sections: &Sections) {
    let top = statement.label.bounds.top.max(statement.bounds.top);
    let sections: Vec<_> = sections
        .around(Bounds {
            top,
            ..statement.label.bounds
        })
        .collect();
    let scopes = Scopes::of(label.tags, nearby, &sections);

    say_whose(&mut statement.whose, &scopes, nearby, &sections);
    if statement.certainty == Certainty::Mapped {
        statement.whose.own_number = statement.heading.number;
        return;
    }
    refine(statement, &scopes);

    // A pump's rated capacity is no result of the test.
    let is_of_equipment =
        |section: &&FormSection| section.tags.is_other_subject && !section.is_at_top;
    if statement.field() == Field::FlowAt20
        && !label.is_at_20
        && sections.first().is_some_and(is_of_equipment)
    {
        statement.set_aside(Reason::OtherSubject);
    }

    // A sprinkler calculation has flows and pressures of its own.
    let is_of_sprinklers =
        |section: &&FormSection| section.tags.is_of_sprinklers && !section.is_at_top;
    if matches!(
        statement.field(),
        Field::Flow | Field::TotalFlow | Field::Residual
    ) && sections.first().is_some_and(is_of_sprinklers)
    {
        statement.set_aside_if_rivaled(Reason::OtherSubject);
    }

    let Some(reason) = scopes.all.aside else {
        return;
    };
    if reason == Reason::Requirement && states_a_requirement(statement.field()) {
        return;
    }

    if reason == Reason::Projection && statement.field() == Field::Hydrant {
        return;
    }

    let is_only_pointed_to = reason == Reason::Legend && label.points_elsewhere;
    let is_only_by_heading = scopes.close.aside.is_none();
    if is_only_pointed_to
        || (is_only_by_heading && may_overreach(reason, statement.field(), nearby, &sections))
    {
        statement.set_aside_if_rivaled(reason);
    } else {
        statement.set_aside(reason);
    }
}

fn say_whose(whose: &mut Whose, scopes: &Scopes, nearby: &[Tags], sections: &[&FormSection]) {
    whose.section = sections.first().map(|section| section.heading);
    whose.role = scopes.all.role;
    whose.outlet_count = scopes.all.outlet_count;
    whose.is_average = scopes.close.is_average;

    match scopes.own.group {
        Some(Group {
            kind: GroupKind::Outlet,
            number,
        }) => whose.own_number = Some(number),
        group => number(whose, group),
    }
    for tags in nearby {
        number(whose, tags.group);
    }
    for section in sections {
        number(whose, section.tags.group);
    }
}

/// Whether a heading that sets figures aside may have more under it than it was meant for.
fn may_overreach(reason: Reason, field: Field, nearby: &[Tags], sections: &[&FormSection]) -> bool {
    // A form's title may have any words in it, as "Model calibration field sheet" has.
    let section = sections.iter().find(|section| section.tags.aside.is_some());
    if section.is_some_and(|section| section.is_at_top)
        && !matches!(reason, Reason::Example | Reason::OtherTest)
    {
        return true;
    }

    // No requirement has a pitot reading.
    let is_of_an_outlet = matches!(field, Field::Pitot | Field::Diameter | Field::Coefficient);
    if reason == Reason::Requirement && is_of_an_outlet {
        return true;
    }

    // A comparison with a model or with limits has a column of what was measured.
    let is_of_the_test = |tags: &Tags| tags.is_measured || tags.is_projected;
    matches!(reason, Reason::Model | Reason::Requirement) && nearby.iter().any(is_of_the_test)
}

/// The innermost number of each kind holds.
fn number(whose: &mut Whose, group: Option<Group>) {
    let Some(Group { kind, number }) = group else {
        return;
    };
    match kind {
        GroupKind::Outlet => whose.outlet.get_or_insert(number),
        GroupKind::Point => whose.point.get_or_insert(number),
    };
}

fn states_a_requirement(field: Field) -> bool {
    use Field::{DemandFlow, DemandPressure, HoseAllowance, NeededFireFlow, Target};
    matches!(
        field,
        NeededFireFlow | DemandFlow | DemandPressure | HoseAllowance | Target
    )
}

/// Changes the field, or sets the statement aside, where its surroundings show it to be another.
fn refine(statement: &mut Statement, Scopes { own, close, all }: &Scopes) {
    let is_of_flow_hydrant = all.role == Some(HydrantRole::Flow);
    let is_a_result = close.is_projected || (all.is_projected && !own.is_measured);

    match statement.field() {
        Field::Hydrant if is_of_flow_hydrant => statement.heading.field = Field::FlowHydrant,
        Field::Flow | Field::TotalFlow if is_a_result => {
            statement.heading.field = Field::FlowAt20;
            statement.certainty = statement.certainty.min(Certainty::Vague);
        }
        Field::Flow if close.is_total => statement.heading.field = Field::TotalFlow,
        Field::Static | Field::Residual | Field::FlowAt20 if own.is_adjusted => {
            statement.set_aside_if_rivaled(Reason::Working)
        }
        Field::Residual if close.is_projected => statement.set_aside(Reason::Projection),
        Field::Residual if all.is_projected => statement.set_aside_if_rivaled(Reason::Projection),
        Field::Static if close.is_after => statement.set_aside_if_rivaled(Reason::AfterTheTest),
        Field::Static | Field::Residual
            if is_of_flow_hydrant && own.role != Some(HydrantRole::Gauge) =>
        {
            statement.set_aside_if_rivaled(Reason::OfFlowHydrant);
        }
        Field::Elevation
        | Field::Location
        | Field::Latitude
        | Field::Longitude
        | Field::MainSize
            if is_of_flow_hydrant =>
        {
            statement.set_aside(Reason::OfFlowHydrant);
        }
        field if field.is_outlet() && close.is_total && !own.is_total => {
            statement.set_aside(Reason::Working);
        }
        _ => {}
    }
}
