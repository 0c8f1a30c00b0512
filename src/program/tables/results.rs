//! The table of results, which has a row for each test.
//!
//! Users' formulas and scripts may find a column by its position, so a column that has been
//! released never moves. New ones go at the end.

use super::column::{ExportColumn, column, flow_column, name_with_unit, source_columns};
use super::datum::Datum;
use super::fields::field_column;
use super::points::point_columns;
use super::water::volume_column;
use crate::hydraulics::Design;
use crate::model::units::{Flow, Pressure, System};
use crate::model::{Class, Field, FieldKind};
use crate::program::water;
use crate::rules::Assessed;

type ResultColumn<'a> = ExportColumn<'a, &'a Assessed>;

/// The first columns of the results, by which flowcert knows the file again.
pub const RESULTS_BEGIN: &str = "test_id,hydrant,date,status,class,cap_color,";

/// The fields that begin a row.
const IDENTITY_FIELDS: &[Field] = &[Field::TestId, Field::Hydrant, Field::Date];

/// The fields that stand among the computed figures.
const PRESSURE_FIELDS: &[Field] = &[Field::Static, Field::Residual];

/// The fields between `rules` and `from_settings`. Add nothing here: a field that is in none of
/// these lists gets its column at the end, where it moves no other.
const MIDDLE_FIELDS: &[Field] = &[
    Field::Time,
    Field::Target,
    Field::Duration,
    Field::Elevation,
    Field::Certifier,
    Field::License,
    Field::Tester,
    Field::Witness,
    Field::Project,
    Field::Client,
    Field::Location,
    Field::Zone,
    Field::MainSize,
    Field::Latitude,
    Field::Longitude,
    Field::Weather,
    Field::Notes,
    Field::Map,
    Field::GaugeId,
    Field::GaugeCalibrated,
    Field::PumpReinforced,
    Field::TotalFlow,
    Field::FlowAt20,
    Field::Class,
    Field::SiteElevation,
    Field::TankLevel,
    Field::TankLowLevel,
    Field::NeededFireFlow,
    Field::DemandFlow,
    Field::DemandPressure,
    Field::HoseAllowance,
    Field::FlowHydrant,
    Field::Outlets,
    Field::Diameter,
    Field::ButtType,
    Field::Coefficient,
    Field::Pumper,
    Field::KFactor,
    Field::Device,
    Field::Pitot,
    Field::Flow,
    Field::Comment,
];

/// The fields between `row` and the columns of the points.
const LATER_FIELDS: &[Field] = &[Field::FlowAtTarget];

pub fn results<'a>(units: System) -> Vec<ResultColumn<'a>> {
    let of_field = |&field: &Field| field_column(field, units);
    let mut columns = Vec::new();

    columns.extend(IDENTITY_FIELDS.iter().map(of_field));
    columns.extend(rating_columns(units));
    columns.extend(PRESSURE_FIELDS.iter().map(of_field));
    columns.extend(supply_columns(units));
    columns.extend(finding_columns());
    columns.extend(MIDDLE_FIELDS.iter().map(of_field));
    columns.push(column("from_settings", 14, filled_by_settings));
    columns.extend(source_columns(|row| row));
    columns.extend(LATER_FIELDS.iter().map(of_field));
    columns.extend(point_columns(units));
    columns.push(volume_column(units, water::used_by));
    columns.extend(need_columns(units));

    for field in Field::ALL {
        if field.is_stored() && !has_fixed_place(field) {
            columns.push(of_field(field));
        }
    }
    columns
}

fn has_fixed_place(field: &Field) -> bool {
    IDENTITY_FIELDS.contains(field)
        || PRESSURE_FIELDS.contains(field)
        || MIDDLE_FIELDS.contains(field)
        || LATER_FIELDS.contains(field)
}

fn rating_columns<'a>(units: System) -> [ResultColumn<'a>; 6] {
    let flow = |name, flow_of: fn(&Assessed) -> Option<Flow>| flow_column(name, units, flow_of);
    [
        column("status", 11, |row: &Assessed| {
            Datum::text(row.status.name())
        }),
        column("class", 6, |row| Datum::class(class(row))),
        column("cap_color", 10, |row| Datum::cap_color(class(row))),
        flow("flow_at_20", |row| Some(row.rating.as_ref()?.flow_at_20)),
        flow("flow_at_20_low", |row| {
            Some(row.rating.as_ref()?.range_at_20.low)
        }),
        flow("flow_at_20_high", |row| {
            row.rating.as_ref()?.range_at_20.high
        }),
    ]
}

fn supply_columns<'a>(units: System) -> [ResultColumn<'a>; 6] {
    let flow = |name, flow_of: fn(&Assessed) -> Option<Flow>| flow_column(name, units, flow_of);
    let margin_name = name_with_unit("margin", FieldKind::Pressure, units);
    [
        column("drop_percent", 9, drop_percent),
        flow("total_flow", |row| Some(row.discharge.as_ref()?.total)),
        flow("flow_at_target", |row| {
            Some(row.rating.as_ref()?.flow_at_target)
        }),
        flow("design_flow", |row| Some(design(row)?.flow_at_target)),
        flow("fire_flow_surplus", |row| {
            Some(design(row)?.fire_flow?.surplus)
        }),
        column(margin_name, 9, move |row| {
            Datum::quantity(margin(row), 1, units)
        }),
    ]
}

/// The fire flow that the supply was held against, whether it was typed or is the building's.
fn need_columns<'a>(units: System) -> [ResultColumn<'a>; 2] {
    let fire_flow = |row: &Assessed| design(row)?.fire_flow;
    [
        flow_column("design_needed_flow", units, move |row| {
            Some(fire_flow(row)?.needed)
        }),
        column("design_needed_hours", 9, move |row| {
            Datum::quantity(fire_flow(row).and_then(|need| need.hours), 1, units)
        }),
    ]
}

fn finding_columns<'a>() -> [ResultColumn<'a>; 3] {
    [
        column("errors", 7, error_count),
        column("warnings", 9, warning_count),
        column("rules", 30, broken_rules),
    ]
}

fn class(row: &Assessed) -> Option<Class> {
    Some(row.rating.as_ref()?.class)
}

fn design(row: &Assessed) -> Option<&Design> {
    row.rating.as_ref()?.design.as_deref()
}

fn margin(row: &Assessed) -> Option<Pressure> {
    Some(design(row)?.demand?.margin())
}

fn drop_percent(row: &Assessed) -> Datum<'_> {
    match &row.rating {
        Some(rating) => Datum::percent(rating.measured.drop_percent()),
        None => Datum::Blank,
    }
}

fn error_count(row: &Assessed) -> Datum<'_> {
    let errors = row.findings.iter().filter(|finding| finding.is_error());
    Datum::Number(errors.count() as f64)
}

fn warning_count(row: &Assessed) -> Datum<'_> {
    let warnings = row.findings.iter().filter(|finding| !finding.is_error());
    Datum::Number(warnings.count() as f64)
}

fn broken_rules(row: &Assessed) -> Datum<'_> {
    let mut names: Vec<&str> = row
        .findings
        .iter()
        .map(|finding| finding.rule.name)
        .collect();
    names.dedup();
    Datum::list(&names)
}

fn filled_by_settings(row: &Assessed) -> Datum<'_> {
    let filled = row.test.filled_by_settings();
    let names: Vec<&str> = filled.iter().map(|entry| entry.field.name()).collect();
    Datum::list(&names)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn released_columns_keep_their_positions() {
        let released = "\
            test_id,hydrant,date,status,class,cap_color,flow_at_20_gpm,flow_at_20_low_gpm,\
            flow_at_20_high_gpm,static_psi,residual_psi,drop_percent,total_flow_gpm,\
            flow_at_target_gpm,design_flow_gpm,fire_flow_surplus_gpm,margin_psi,errors,\
            warnings,rules,time,target_psi,duration_min,elevation_ft,certifier,license,\
            tester,witness,project,client,location,zone,main_size_in,latitude,longitude,\
            weather,notes,map,gauge_id,gauge_calibrated,pump_reinforced,stated_total_flow_gpm,\
            stated_flow_at_20_gpm,stated_class,site_elevation_ft,tank_level_ft,\
            tank_low_level_ft,needed_fire_flow_gpm,demand_flow_gpm,demand_pressure_psi,\
            hose_allowance_gpm,flow_hydrant,outlets,diameter_in,butt_type,coefficient,pumper,\
            k_factor_gpm_psi,device,pitot_psi,stated_flow_gpm,comment,from_settings,file,\
            sheet,row,stated_flow_at_target_gpm,points,rated_point,point_residuals_psi,\
            point_flows_gpm,point_flows_at_20_gpm,water_used_gal,design_needed_flow_gpm,\
            design_needed_hours,construction,building_area_sqft,sprinklers,dwelling,\
            lowest_static_psi,lead_in_length_ft,lead_in_diameter_in,lead_in_c,purpose,\
            job_number,photos,in_service,replaces,";

        let columns = results(System::Us);
        let header: String = columns
            .into_iter()
            .map(|column| column.name + ",")
            .collect();

        assert!(header.starts_with(released), "{header}");
        assert!(header.starts_with(RESULTS_BEGIN));
    }
}
