mod design;

use proptest::prelude::*;

use super::*;
use crate::model::units::{Flow, Pressure};
use crate::model::{Butt, Class};
use crate::testing::{assert_near, one_test, seeded};

/// Covers the constant 29.83 and the sources' own rounding.
const PUBLISHED: f64 = 0.003;
const METERED: &str = "pitot=; flow=1000";

fn supply(static_pressure: f64, residual: f64, flow: f64) -> Supply {
    Supply {
        static_pressure: Pressure(static_pressure),
        residual: Pressure(residual),
        flow: Flow(flow),
    }
}

fn total(changes: &str) -> f64 {
    one_test(changes, "").discharge.unwrap().total.0
}

fn rating(changes: &str, toml: &str) -> Rating {
    one_test(changes, toml).rating.unwrap()
}

#[test]
fn published_answers() {
    assert_near(total("pitot=40"), 1061.0, PUBLISHED);
    assert_near(
        total("diameter=4; butt_type=pumper; pitot=10"),
        1127.0,
        PUBLISHED,
    );
    let slides = rating("butt_type=square; pitot=28; static=86; residual=42", "");
    assert_near(slides.measured.flow.0, 789.0, PUBLISHED);
    assert_near(slides.flow_at_20.0, 980.0, PUBLISHED);
    assert_near(
        supply(85.0, 72.0, 1100.0).flow_at(RATING_PRESSURE).0,
        2618.0,
        PUBLISHED,
    );
    assert_near(
        supply(120.0, 119.0, 1500.0).pressure_at(Flow(708.38)).0,
        119.75,
        1e-4,
    );
    assert_eq!(
        rating("static=65; residual=48; pitot=22", "")
            .flow_at_20
            .0
            .round(),
        1332.0
    );
}

#[test]
fn each_kind_of_outlet() {
    // 29.84 × 2.5² × √25 is 932.5.
    for (butt, coefficient) in [
        ("rounded", 0.9),
        ("square", 0.8),
        ("projecting", 0.7),
        ("flow-tube", 0.95),
    ] {
        assert_near(
            total(&format!("butt_type={butt}")),
            932.5 * coefficient,
            1e-9,
        );
    }
    assert_near(
        total("coefficient=0.75; outlets=2"),
        932.5 * 0.75 * 2.0,
        1e-9,
    );
    assert_near(total("k_factor=160"), 800.0, 1e-9);
    assert_near(total(METERED), 1000.0, 1e-9);
    assert_near(
        rating("", "[method]\ndischarge_constant = 29.83")
            .measured
            .flow
            .0,
        29.83 * 0.9 * 31.25,
        1e-9,
    );
}

#[test]
fn the_pumper_factor_follows_its_table() {
    for (pitot, factor) in [
        (1.0, 0.97),
        (2.0, 0.97),
        (2.5, 0.945),
        (4.0, 0.89),
        (6.5, 0.835),
        (7.0, 0.83),
        (30.0, 0.83),
    ] {
        assert_near(pumper_factor(Pressure(pitot)), factor, 1e-9);
    }
}

#[test]
fn the_pumper_factor_applies_only_where_it_should() {
    let applies = |changes| {
        one_test(changes, "").discharge.unwrap().outlets[0]
            .basis
            .pumper_factor()
            .is_some()
    };
    for changes in [
        "diameter=3.5",
        "pumper=yes",
        "diameter=4; butt_type=; coefficient=0.8",
        "butt_type=steamer",
    ] {
        assert!(applies(changes), "{changes}");
    }
    for changes in [
        "diameter=3.49",
        "diameter=4; pumper=no",
        "diameter=4; coefficient=0.75",
        "butt_type=flow-tube; pumper=yes",
        "k_factor=300; pumper=yes",
    ] {
        assert!(!applies(changes), "{changes}");
    }
}

#[test]
fn the_class_follows_the_printed_flow() {
    let flows = [499.49, 499.5, 999.49, 999.5, 1499.49, 1499.5];
    assert_eq!(
        flows.map(|flow| class_of(Flow(flow))),
        [Class::C, Class::B, Class::B, Class::A, Class::A, Class::AA]
    );
}

#[test]
fn the_artificial_drop_is_for_pumps_and_a_drop_under_a_tenth() {
    assert_near(
        rating("residual=79; pump_reinforced=yes", "")
            .curve
            .residual
            .0,
        72.0,
        1e-9,
    );
    assert!(!rating("residual=72; pump_reinforced=yes", "").is_theoretical());
    assert!(!rating("residual=79", "").is_theoretical());
}

#[test]
fn half_static_rating_is_for_a_static_under_40() {
    let older = "[method]\nhalf_static_rating = true";
    let halved = rating("static=30; residual=20; pitot=; flow=450", older);
    assert_near(halved.rated_flow.0, 450.0 * 1.5_f64.powf(0.54), 1e-9);
    assert_eq!((halved.class, halved.flow_at_20), (Class::B, Flow(450.0)));
    assert!(!rating("static=40; residual=30", older).is_half_static());
}

#[test]
fn the_range_takes_the_worst_corners() {
    let range = rating("static=65; residual=48; pitot=22", "").range_at_20;
    let at = |high: f64, low: f64, pitot: f64| {
        167.85 * pitot.sqrt() * ((high - 20.0) / (high - low)).powf(0.54)
    };
    assert_near(range.low.0, at(66.0, 47.0, 21.0), 1e-9);
    assert_near(range.high.unwrap().0, at(64.0, 49.0, 23.0), 1e-9);
    assert_near(
        rating("static=40; residual=12; pitot=10", "")
            .range_at_20
            .low
            .0,
        at(39.0, 11.0, 9.0),
        1e-9,
    );
    assert_eq!(rating("residual=78", "").range_at_20.high, None);
}

#[test]
fn each_safety_factor_has_its_own_answer() {
    for (method, pressures, flow) in [
        ("percent-of-static", (72.0, 52.0), 1675.0),
        ("percent-of-each", (72.0, 54.0), 1773.0),
        ("fixed-psi", (70.0, 50.0), 1640.0),
    ] {
        let design = rating(
            METERED,
            &format!("[design]\nsafety_factor = {{ method = '{method}', value = 10 }}"),
        )
        .design
        .unwrap();
        assert_eq!(
            (design.supply.static_pressure.0, design.supply.residual.0),
            pressures
        );
        assert_eq!(design.flow_at_target.0.round(), flow);
    }
}

#[test]
fn adjustments_apply_in_order() {
    let changes = "static=100; residual=80; pitot=; flow=1000; tank_level=30; tank_low_level=20; \
        site_elevation=402; demand_flow=400; hose_allowance=100; demand_pressure=50; \
        needed_fire_flow=2000";
    let design = rating(
        changes,
        "[design]\n\
         static_cap_psi = 90\n\
         safety_factor = { method = 'percent-of-static', value = 10 }",
    )
    .design
    .unwrap();
    assert_eq!(design.steps.len(), 4);
    for (step, expected) in design.steps.iter().zip([95.67, 90.0, 81.0, 85.33]) {
        assert_near(step.after.static_pressure.0, expected, 1e-9);
    }
    assert_near(
        design.demand.unwrap().margin().0,
        85.33 - 20.0 * 0.5_f64.powf(1.85) - 50.0,
        1e-9,
    );
    assert_near(
        design.fire_flow.unwrap().surplus.0,
        1000.0 * (65.33_f64 / 20.0).powf(0.54) - 2000.0,
        1e-9,
    );
}

#[test]
fn known_slips_are_named() {
    let slip = |changes| one_test(changes, "").comparisons[0].slip;
    assert_eq!(
        slip("diameter=4; butt_type=pumper; pitot=10; total_flow=1359"),
        Some(Slip::NoPumperFactor)
    );
    assert_eq!(slip("total_flow=932"), Some(Slip::NoCoefficient));
    assert_eq!(
        slip("butt_type=projecting; total_flow=839"),
        Some(Slip::OtherButt(Butt::Rounded))
    );
    assert_eq!(slip("outlets=2; flow_at_20=1519"), Some(Slip::OneOutlet));
    assert_eq!(slip("flow_at_20=2518"), Some(Slip::LinearProjection));
    assert_eq!(slip("flow_at_20=839"), Some(Slip::TestFlowAsRated));
    assert_eq!(slip("flow_at_20=2222"), None);
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn the_curve_passes_through_its_test_and_falls(
        (high, share) in (25.0..250.0, 0.05..0.95),
        flow in 50.0..15_000.0,
        target in 0.0..24.0,
    ) {
        let curve = supply(high, high * share, flow);
        assert_near(curve.flow_at(curve.residual).0, flow, 1e-9);
        assert_near(curve.pressure_at(Flow(flow)).0, high * share, 1e-9);
        prop_assert!(curve.flow_at(Pressure(target)) > curve.flow_at(Pressure(target + 1.0)));

        let round_trip = high - curve.pressure_at(curve.flow_at(Pressure(target))).0;
        assert_near(round_trip / (high - target), 1.0, 0.006);
    }

    #[test]
    fn any_readings_give_finite_results_inside_their_range(
        (high, share) in (0.001..500.0_f64, 0.0..=1.0),
        pitot in 0.001..60.0_f64,
        has_pumps in any::<bool>(),
    ) {
        let pressures = format!("static={high}; residual={}", high * share);
        let changes = format!("{pressures}; pitot={pitot}; pump_reinforced={has_pumps}");
        let test = one_test(&changes, "");

        if let Some(rating) = test.rating {
            let flow = rating.flow_at_20;
            let FlowRange { low, high } = rating.range_at_20;
            prop_assert!(flow.0.is_finite() && low.0 >= 0.0);
            prop_assert!(high.is_none_or(|high| high.0.is_finite()));
            // A corner may fall on the other side of the artificial drop's limit.
            prop_assert!(has_pumps || (low <= flow && high.is_none_or(|high| flow <= high)));
        } else {
            prop_assert_eq!(test.status, crate::rules::Status::Unusable);
        }
    }
}
