//! The flags of `calc`, and the test and the settings that they add up to.

use std::sync::Arc;

use super::point_flags::PointFlags;
use crate::cli::options::{SettingsSearch, SetupFlags, flag_entry};
use crate::hydraulics::{SafetyFactor, SafetyMethod};
use crate::model::units::Pressure;
use crate::model::{Entry, Field, FlowTest, HasFields, Shape, Source, Value};
use crate::settings::{OutOfRange, Settings};
use crate::support::failure::{Failure, Remedy};
use crate::support::words;

#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "Any figure may name its unit: --static 450kPa.\n\n\
        For a test of several points, follow each --point with all that flowed then:\n  \
        --static 70 --point 62 --outlet 2.5,rounded,28 --point 50 --outlet 2.5,rounded,19,2"
)]
pub struct CalcArguments {
    /// The pressure with nothing flowing
    #[arg(long = "static", value_name = "PSI")]
    static_pressure: Option<String>,
    #[command(flatten)]
    points: PointFlags,
    /// Another pressure to project to
    #[arg(long, value_name = "PSI")]
    target: Option<String>,
    /// Automatic pumps held the pressure up
    #[arg(long)]
    pump_reinforced: bool,
    /// design, or hydrant for a test of one hydrant's own capacity
    #[arg(long, value_name = "PURPOSE")]
    purpose: Option<String>,

    /// The elevation of the gauge
    #[arg(long, value_name = "FT", help_heading = DESIGN)]
    elevation: Option<String>,
    /// The elevation of the site
    #[arg(long, value_name = "FT", help_heading = DESIGN)]
    site_elevation: Option<String>,
    /// The tank's level during the test
    #[arg(long, value_name = "FT", help_heading = DESIGN)]
    tank_level: Option<String>,
    /// The tank's lowest usual level
    #[arg(long, value_name = "FT", help_heading = DESIGN)]
    tank_low_level: Option<String>,
    /// The lowest that the static falls to
    #[arg(long, value_name = "PSI", help_heading = DESIGN)]
    lowest_static: Option<String>,
    /// The length of the pipe from the hydrant to the site
    #[arg(long, value_name = "FT", help_heading = DESIGN)]
    lead_in_length: Option<String>,
    /// Its inside diameter
    #[arg(long, value_name = "IN", help_heading = DESIGN)]
    lead_in_diameter: Option<String>,
    /// Its Hazen-Williams C
    #[arg(long, value_name = "C", help_heading = DESIGN)]
    lead_in_c: Option<String>,
    /// The highest static to design from
    #[arg(long, value_name = "PSI", help_heading = DESIGN)]
    static_cap: Option<String>,
    /// percent-of-static=10, percent-of-each=10 or fixed-psi=5
    #[arg(long, value_name = "METHOD=VALUE", help_heading = DESIGN)]
    safety_factor: Option<String>,
    /// The fire flow to hold the supply against
    #[arg(long, value_name = "GPM", help_heading = DESIGN)]
    needed_fire_flow: Option<String>,
    /// The sprinkler demand's flow
    #[arg(long, value_name = "GPM", help_heading = DESIGN)]
    demand_flow: Option<String>,
    /// The sprinkler demand's pressure
    #[arg(long, value_name = "PSI", help_heading = DESIGN)]
    demand_pressure: Option<String>,
    /// Added to the demand's flow
    #[arg(long, value_name = "GPM", help_heading = DESIGN)]
    hose_allowance: Option<String>,

    /// IA, IB, IIA, IIB, IIIA, IIIB, IV, VA or VB
    #[arg(long, value_name = "TYPE", help_heading = BUILDING)]
    construction: Option<String>,
    /// The floor area that counts
    #[arg(long, value_name = "SQFT", help_heading = BUILDING)]
    building_area: Option<String>,
    /// none, 13, 13R or 13D
    #[arg(long, value_name = "STANDARD", help_heading = BUILDING)]
    sprinklers: Option<String>,
    /// It is a one- or two-family dwelling
    #[arg(long, help_heading = BUILDING)]
    dwelling: bool,

    /// The test flow that a report states
    #[arg(long, value_name = "GPM", help_heading = CLAIMS)]
    #[arg(alias = "claimed-flow", conflicts_with = "flow")]
    claimed_total_flow: Option<String>,
    /// The flow at 20 psi that it states
    #[arg(long, value_name = "GPM", help_heading = CLAIMS)]
    claimed_flow_at_20: Option<String>,
    /// The class that it states
    #[arg(long, value_name = "CLASS", help_heading = CLAIMS)]
    claimed_class: Option<String>,

    /// In place of 29.84
    #[arg(long, value_name = "NUMBER", help_heading = METHOD)]
    discharge_constant: Option<f64>,
    /// Rate a static under 40 psi at half the static, as older editions do
    #[arg(long, help_heading = METHOD)]
    half_static_rating: bool,
    /// The gauge error that the range allows for, in place of 1 psi
    #[arg(long, value_name = "PSI", help_heading = METHOD)]
    gauge_error: Option<String>,
    #[command(flatten)]
    pub(super) setup: SetupFlags,
}

const DESIGN: &str = "Design supply";
const BUILDING: &str = "The building, for its needed fire flow";
const CLAIMS: &str = "Checking a paper report";
const METHOD: &str = "Method";

/// A pressure that belongs to the settings, and so is no field of a test.
fn pressure(
    text: Option<&str>,
    flag: &str,
    settings: &Settings,
) -> Result<Option<Pressure>, Failure> {
    let Some(text) = text else { return Ok(None) };

    // It is read as this field is, which unlike a static may be 0.
    match flag_entry(Field::DemandPressure, text, flag, settings)? {
        Some(Entry {
            value: Value::Pressure(pressure),
            ..
        }) => Ok(Some(pressure)),
        _ => Ok(None),
    }
}

impl CalcArguments {
    pub(super) fn settings(&self) -> Result<Settings, Failure> {
        let mut settings = self.setup.settings(SettingsSearch::CurrentFolder)?;
        self.setup.fill_blanks(&mut settings)?;

        if let Some(cap) = pressure(self.static_cap.as_deref(), "--static-cap", &settings)? {
            settings.design.static_cap_psi = Some(cap);
        }
        if let Some(error) = pressure(self.gauge_error.as_deref(), "--gauge-error", &settings)? {
            settings.method.gauge_error_psi = error;
        }
        if let Some(text) = &self.safety_factor {
            settings.design.safety_factor = Some(safety_factor(text)?);
        }
        if let Some(constant) = self.discharge_constant {
            settings.method.discharge_constant = constant;
        }
        settings.method.half_static_rating |= self.half_static_rating;

        if let Some(OutOfRange { key, complaint }) = settings.out_of_range() {
            let flag = key.trim_end_matches("_psi").replace('_', "-");
            return Err(complaint.at(format!("--{flag}")));
        }
        Ok(settings)
    }

    pub(super) fn test(&self, settings: &Settings) -> Result<FlowTest, Failure> {
        let source = Source {
            shape: Shape::Flags,
            ..Source::default()
        };
        let mut test = FlowTest::new(Arc::new(source), 0);

        for (field, text) in self.fields() {
            if let Some(text) = text
                && let Some(entry) = flag_entry(field, text, &flag_of(field), settings)?
            {
                test.fill(entry);
            }
        }

        test.points = self.points.points(settings)?;
        Ok(test)
    }

    /// Each flag that gives one field of the test.
    fn fields(&self) -> [(Field, Option<&str>); 23] {
        [
            (Field::Static, self.static_pressure.as_deref()),
            (Field::Target, self.target.as_deref()),
            (Field::PumpReinforced, self.pump_reinforced.then_some("yes")),
            (Field::Elevation, self.elevation.as_deref()),
            (Field::SiteElevation, self.site_elevation.as_deref()),
            (Field::TankLevel, self.tank_level.as_deref()),
            (Field::TankLowLevel, self.tank_low_level.as_deref()),
            (Field::NeededFireFlow, self.needed_fire_flow.as_deref()),
            (Field::DemandFlow, self.demand_flow.as_deref()),
            (Field::DemandPressure, self.demand_pressure.as_deref()),
            (Field::HoseAllowance, self.hose_allowance.as_deref()),
            (Field::LowestStatic, self.lowest_static.as_deref()),
            (Field::LeadInLength, self.lead_in_length.as_deref()),
            (Field::LeadInDiameter, self.lead_in_diameter.as_deref()),
            (Field::LeadInC, self.lead_in_c.as_deref()),
            (Field::Construction, self.construction.as_deref()),
            (Field::BuildingArea, self.building_area.as_deref()),
            (Field::Sprinklers, self.sprinklers.as_deref()),
            (Field::Purpose, self.purpose.as_deref()),
            (Field::Dwelling, self.dwelling.then_some("yes")),
            (Field::TotalFlow, self.claimed_total_flow.as_deref()),
            (Field::FlowAt20, self.claimed_flow_at_20.as_deref()),
            (Field::Class, self.claimed_class.as_deref()),
        ]
    }
}

fn flag_of(field: Field) -> String {
    let name = field.name().replace('_', "-");
    match field {
        Field::TotalFlow | Field::FlowAt20 | Field::Class => format!("--claimed-{name}"),
        _ => format!("--{name}"),
    }
}

fn safety_factor(text: &str) -> Result<SafetyFactor, Failure> {
    let method_named = |name: &str| {
        SafetyMethod::ALL
            .into_iter()
            .find(|method| method.name() == name)
    };
    if let Some((name, value)) = text.split_once(['=', ',', ':'])
        && let Some(method) = method_named(name.trim())
        && let Ok(value) = value.trim().trim_end_matches('%').parse()
    {
        return Ok(SafetyFactor { method, value });
    }

    let message = format!("{} is not a method and a value.", words::quoted(text));
    let hint = "A percentage alone is ambiguous. Write percent-of-static=10, percent-of-each=10 or \
        fixed-psi=5.";
    Err(Failure::new("--safety-factor", message, hint))
}
