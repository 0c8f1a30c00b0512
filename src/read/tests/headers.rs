use super::*;
use crate::read::text::heading;

fn field(header: &str) -> Option<Field> {
    heading::meaning(header)
        .heading()
        .map(|heading| heading.field)
}

#[test]
fn headers_match_whatever_their_spelling() {
    let spellings = [
        (
            Field::Static,
            "psi_Static|StaticPsi|staticpressure|Static Test Pressure (psi):|STATIC_PRE|Static \
             (kPa)|Stat. press. [bar]",
        ),
        (
            Field::Residual,
            "Residuals|RESID_PSI|Residual Pressure|RESIDUAL_P|residual_kpa",
        ),
        (
            Field::Pitot,
            "Pitot Reading (PSI)|pitot_pressure|Pitot-gauge Pressure (psi):|Pitot #2",
        ),
        (
            Field::Diameter,
            "Outlet Size|orifice_diameter|nozzle_diameter_in|outlet_size_mm|Orifice",
        ),
        (
            Field::Coefficient,
            "C|discharge_coeff|Discharge Coefficient",
        ),
        (Field::ButtType, "Butt Type|Outlet Type"),
        (Field::Outlets, "Number of outlets flowing|# Outlets"),
        (
            Field::Flow,
            "Flow_gpm|Gallons Flowing|PITOT_GPM|Test Flowrate (gpm)|Flow (L/s)|Flow m³/h",
        ),
        (
            Field::TotalFlow,
            "TotalFlowGpm|Total Gallons Flowing|measured_total_gpm",
        ),
        (
            Field::FlowAt20,
            "Available Fire Flow|AFF|Rated Capacity at 20 \
             PSI|CalcFlowAt20|flow_at_20psi|rated_gpm_20",
        ),
        (
            Field::Hydrant,
            "hyd_id|Hydrant Number|FACILITYID|AssetNumber|asset_tag|Static Hydrant|test_hydrant_id",
        ),
        (Field::FlowHydrant, "Flow Hydrant|flow_hydrant_id"),
        (
            Field::Date,
            "Test Date|FLOW_DATE|Date of Flow Test|tested_on",
        ),
        (Field::Tester, "Tested By|Technician|TestBy"),
        (Field::Duration, "Duration_Min|flush_time|Minutes"),
        (Field::Location, "Address|street_loc|Location Description"),
    ];
    for (expected, headers) in spellings {
        for header in headers.split('|') {
            assert_eq!(field(header), Some(expected), "{header}");
        }
    }

    for &own in Field::ALL {
        assert_eq!(field(own.name()), Some(own));
    }
}

#[test]
fn a_part_of_a_header_is_no_match() {
    for header in [
        "ModelStaticPsi",
        "SIZE",
        "Install Date",
        "Paint Status",
        "Flow at 35 psi",
        "H-2",
        "Hydrant Flow Test",
        "Previous Flow",
    ] {
        assert_eq!(field(header), None, "{header}");
    }
}

#[test]
fn doubt_about_a_column_asks_for_the_flag() {
    assert!(
        refusal("Static,Static Pressure,Residual\n80,81,60\n")
            .contains("--column \"Static Pressure=ignore\"")
    );
    assert!(refusal("Static,Static,Residual\n80,81,60\n").contains("--column \"@B=ignore\""));
    assert!(refusal("Static,Residual,Flow (PSI)\n80,60,900\n").contains("--column"));
}

#[test]
fn a_mapping_outranks_the_vocabulary() {
    let mapped =
        settings("[columns]\nBefore = 'static:kPa'\nStatic = 'ignore'\n'Flow (PSI)' = 'flow'");
    let test = crate::testing::read(
        "Before,Static,Residual,Flow (PSI)\n689.4757,1,60,900\n",
        &mapped,
    )
    .remove(0);
    crate::testing::assert_near(test.static_pressure.get().unwrap().0, 100.0, 1e-9);
    assert_eq!(test.first_point().outlets[0].flow.get().unwrap().0, 900.0);
}
