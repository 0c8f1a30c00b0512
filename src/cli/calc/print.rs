//! One test's results and working, as text.

use crate::cli::text::{BAD, BOLD, GOOD, PLAIN, Screen, TextTable};
use crate::documents::{self, DesignView, ResultView};
use crate::hydraulics::{RATING_PRESSURE, Rating};
use crate::model::units::{Flow, Pressure};
use crate::rules::{Assessed, Mode};
use crate::settings::Settings;

pub fn test(assessed: &Assessed, settings: &Settings, screen: &mut Screen) {
    let units = settings.units();

    if let Some(rating) = &assessed.rating {
        results(rating, settings, screen);
        if assessed.test.is_of_one_hydrant() {
            screen.paragraph(
                "",
                "This is what one hydrant can give. It is not the supply in the main.",
            );
        }
        if assessed.has_several_points() {
            screen.gap();
            screen.points("", assessed, units);
        }
        design(rating, settings, screen);
    } else if let Some(discharge) = &assessed.discharge {
        screen.styled(&[(PLAIN, "Test flow: "), (BOLD, &units.show(discharge.total))]);
    }
    screen.gap();

    working(assessed, settings, screen);
    let mut from_settings = documents::filled_values(&assessed.test, units);
    from_settings.extend(documents::departures(settings, Mode::Calc));
    if !from_settings.is_empty() {
        screen.paragraph("", &format!("Settings: {}.", from_settings.join("; ")));
    }
    screen.gap();

    screen.comparisons("", assessed, units);
    if !assessed.findings.is_empty() {
        screen.gap();
    }
    for finding in &assessed.findings {
        screen.finding("", finding, "");
    }
}

fn results(rating: &Rating, settings: &Settings, screen: &mut Screen) {
    let units = settings.units();
    let flow_unit = units.unit::<Flow>();
    let result = ResultView::of(rating, settings);
    let mut table = TextTable::default();

    let range = format!(
        "({} with gauges off by {})",
        result.range, result.gauge_error
    );
    let at_20 = format!("{} {flow_unit}  {range}", result.flow_at_20);
    table.add_styled(
        BOLD,
        [format!("Flow at {}", units.brief(RATING_PRESSURE)), at_20],
    );
    if let Some(target) = &result.target {
        let at_target = format!("{} {flow_unit}", result.flow_at_target);
        table.add_styled(BOLD, [format!("Flow at {target}"), at_target]);
    }
    let class = format!("{}, {} cap", result.class.name, result.class.cap);
    table.add_styled(BOLD, ["Class".into(), class]);

    let pressures = format!(
        "{} static, {} residual, a drop of {} {} ({})",
        result.static_pressure,
        result.residual,
        result.drop,
        units.unit::<Pressure>(),
        result.drop_percent
    );
    table.add([
        "Test flow".into(),
        format!("{} {flow_unit}", result.test_flow),
    ]);
    table.add(["Pressures".into(), pressures]);

    screen.table("", &table);
    for caution in &result.cautions {
        screen.paragraph("", caution);
    }
}

fn design(rating: &Rating, settings: &Settings, screen: &mut Screen) {
    let Some(design) = DesignView::of(rating, settings) else {
        return;
    };
    screen.gap();

    let at_target = format!("At {}", settings.units().brief(rating.target));
    let mut table = TextTable::with_head(&["Design supply", "", "Static", "Residual", &at_target])
        .right_aligned(2..5);
    for step in design.steps {
        table.add([
            step.name,
            step.working,
            step.static_pressure,
            step.residual,
            step.flow_at_target,
        ]);
    }
    screen.table("", &table);

    if !design.need.is_empty() {
        let mut table =
            TextTable::with_head(&["Needed fire flow", "", "Flow", "Hours"]).right_aligned(2..4);
        for step in design.need {
            table.add([step.name, step.working, step.flow, step.hours]);
        }
        screen.gap();
        screen.table("", &table);
        screen.paragraph("", documents::FIRE_FLOW_BASIS);
        screen.gap();
    }

    for verdict in design.verdicts {
        let style = if verdict.is_met { GOOD } else { BAD };
        screen.styled(&[(style, verdict.headline)]);
        screen.paragraph("  ", &verdict.detail);
    }
}

fn working(assessed: &Assessed, settings: &Settings, screen: &mut Screen) {
    let mut table = TextTable::default();

    for formula in documents::formulas(assessed, settings) {
        let mut expression = formula.expression;
        if let Some(exponent) = formula.exponent {
            expression += &format!("^{exponent}");
        }
        table.add([formula.label, format!("{expression} = {}", formula.result)]);
    }
    screen.table("", &table);
}
