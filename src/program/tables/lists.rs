//! The lists of hydrants that need someone's attention.

use super::column::{ExportColumn, column, flow_column, name_with_unit};
use super::datum::Datum;
use crate::model::units::System;
use crate::model::{FieldKind, FlowTest};
use crate::program::attention::{Decline, Retest};
use crate::program::hydrant::{Hydrant, ServiceSource};
use crate::program::roster::Remark;

type RetestRow<'a> = (&'a Hydrant<'a>, Retest);
type DeclineRow<'a> = (&'a Hydrant<'a>, Decline<'a>);

pub fn repaints<'a>(units: System) -> Vec<ExportColumn<'a, &'a Hydrant<'a>>> {
    let own = vec![
        column("old_class", 9, |hydrant: &Hydrant| {
            Datum::class(hydrant.outdated_class)
        }),
        column("old_cap_color", 13, |hydrant: &Hydrant| {
            Datum::cap_color(hydrant.outdated_class)
        }),
    ];
    list_columns(|hydrant| hydrant, own, units)
}

pub fn retests<'a>(units: System) -> Vec<ExportColumn<'a, RetestRow<'a>>> {
    let own = vec![
        column("reason", 16, |(_, retest): RetestRow| {
            Datum::text(retest.reason())
        }),
        column("due", 12, |(_, retest): RetestRow| {
            Datum::date(retest.due())
        }),
    ];
    list_columns(|(hydrant, _)| hydrant, own, units)
}

pub fn declines<'a>(units: System) -> Vec<ExportColumn<'a, DeclineRow<'a>>> {
    let earlier_flow = name_with_unit("earlier_flow_at_20", FieldKind::Flow, units);
    let own = vec![
        column("fall_percent", 11, |(_, decline): DeclineRow| {
            Datum::percent(decline.percent)
        }),
        column("earlier_date", 12, |(_, decline): DeclineRow| {
            Datum::date(decline.from.assessed.test.date())
        }),
        column(earlier_flow, 14, move |(_, decline): DeclineRow| {
            Datum::quantity(Some(decline.from.rating.flow_at_20), 0, units)
        }),
    ];
    list_columns(|(hydrant, _)| hydrant, own, units)
}

pub fn out_of_service<'a>(units: System) -> Vec<ExportColumn<'a, &'a Hydrant<'a>>> {
    let source = column("said_so_in", 24, |hydrant: &Hydrant| {
        Datum::text_or_blank(hydrant.out_of_service.map(ServiceSource::place))
    });
    list_columns(|hydrant| hydrant, vec![source], units)
}

pub fn matches<'a>(units: System) -> Vec<ExportColumn<'a, &'a Hydrant<'a>>> {
    let others = column("also_written", 24, |hydrant: &Hydrant| {
        Datum::list(hydrant.other_ids())
    });
    list_columns(|hydrant| hydrant, vec![others], units)
}

pub fn unlisted<'a>(units: System) -> Vec<ExportColumn<'a, &'a Hydrant<'a>>> {
    list_columns(|hydrant| hydrant, Vec::new(), units)
}

pub fn remarks<'a>() -> Vec<ExportColumn<'a, &'a Remark<'a>>> {
    vec![
        column("hydrant", 12, |remark: &Remark| Datum::text(remark.hydrant)),
        column("rule", 22, |remark: &Remark| Datum::text(remark.rule.name)),
        column("message", 90, |remark: &'a Remark| {
            Datum::text(&remark.sentence)
        }),
        column("hint", 60, |remark: &Remark| Datum::text(remark.hint)),
    ]
}

/// Puts a list's own columns after those that say which hydrant it is, and before those of its
/// latest test. `hydrant` finds the hydrant in one of the list's rows.
fn list_columns<'a, Row: 'a>(
    hydrant: fn(Row) -> &'a Hydrant<'a>,
    own: Vec<ExportColumn<'a, Row>>,
    units: System,
) -> Vec<ExportColumn<'a, Row>> {
    let test = move |row| hydrant(row).row.map(|row| &row.test);

    let mut columns = vec![
        column("hydrant", 12, move |row| {
            Datum::text_or_blank(hydrant(row).id())
        }),
        column("location", 30, move |row| {
            Datum::text_or_blank(hydrant(row).location)
        }),
        column("zone", 12, move |row| {
            Datum::text_or_blank(hydrant(row).zone)
        }),
    ];

    columns.extend(own);
    columns.extend([
        column("class", 6, move |row| Datum::class(hydrant(row).class())),
        column("cap_color", 10, move |row| {
            Datum::cap_color(hydrant(row).class())
        }),
        flow_column("flow_at_20", units, move |row| {
            Some(hydrant(row).latest()?.rating.flow_at_20)
        }),
        column("date", 12, move |row| {
            Datum::date(test(row).and_then(FlowTest::date))
        }),
        column("latitude", 12, move |row| latitude(hydrant(row))),
        column("longitude", 12, move |row| longitude(hydrant(row))),
        column("file", 24, move |row| {
            Datum::text_or_blank(test(row).map(|test| test.source.place()))
        }),
        column("row", 7, move |row| {
            test(row).map_or(Datum::Blank, |test| Datum::Number(test.row.into()))
        }),
    ]);
    columns
}

fn latitude(hydrant: &Hydrant) -> Datum<'static> {
    match hydrant.coordinates {
        Some(coordinates) => Datum::Number(coordinates.latitude),
        None => Datum::Blank,
    }
}

fn longitude(hydrant: &Hydrant) -> Datum<'static> {
    match hydrant.coordinates {
        Some(coordinates) => Datum::Number(coordinates.longitude),
        None => Datum::Blank,
    }
}
