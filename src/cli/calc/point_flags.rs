//! The flags that give a test's points: each residual, and what flowed while it was read.

use clap::{ArgMatches, Args, Command, FromArgMatches};

use super::outlet_flag::{parse_device, parse_outlet};
use crate::cli::options::flag_entry;
use crate::model::{Field, HasFields, MOST_OUTLETS, Outlet, TestPoint};
use crate::settings::Settings;
use crate::support::failure::Failure;

const FOLLOW_EACH_POINT: &str = "Follow each --point with all that flowed while that residual was \
    read: --point 62 --flow 880 --point 50 --flow 1440.";

#[derive(Args)]
struct UnorderedFlags {
    /// The pressure during the flow
    #[arg(long, value_name = "PSI")]
    residual: Option<String>,
    /// In place of --residual, the residual at one of several points; the outlets, devices or flow
    /// that follow are that point's
    #[arg(long, value_name = "PSI", conflicts_with = "residual")]
    point: Vec<String>,
    /// An outlet's bore, butt type or coefficient, pitot, and optional count: 2.5,rounded,22;
    /// may be repeated
    #[arg(long, value_name = "BORE,BUTT,PITOT[,N]")]
    #[arg(required_unless_present_any = ["flow", "device"])]
    outlet: Vec<String>,
    /// A device's K-factor, pitot, and optional count: 166,22; may be repeated. A name under
    /// [devices] can stand for the K-factor
    #[arg(long, value_name = "K,PITOT[,N]")]
    device: Vec<String>,
    /// A metered flow, in place of outlets
    #[arg(long, value_name = "GPM", conflicts_with_all = ["outlet", "device"])]
    flow: Vec<String>,
}

/// The flags together with their places on the command line, which say whose point each one is.
pub struct PointFlags {
    residual: Option<String>,
    points: Vec<PlacedFlag>,
    outlets: Vec<PlacedFlag>,
    devices: Vec<PlacedFlag>,
    flows: Vec<PlacedFlag>,
}

struct PlacedFlag {
    place: usize,
    text: String,
}

impl PointFlags {
    /// There is always at least one.
    pub fn points(&self, settings: &Settings) -> Result<Vec<TestPoint>, Failure> {
        if self.outlets.len() + self.devices.len() + self.flows.len() > MOST_OUTLETS {
            let message = format!("There are more than {MOST_OUTLETS}.");
            let hint = "Give like outlets once, with their count.";
            return Err(Failure::new("--outlet", message, hint));
        }

        let mut points = self.bare_points(settings)?;
        for flag in &self.outlets {
            let outlet = parse_outlet(&flag.text, settings)?;
            let index = self.index_of(flag, "--outlet")?;
            points[index].outlets.push(outlet);
        }
        for flag in &self.devices {
            let outlet = parse_device(&flag.text, settings)?;
            let index = self.index_of(flag, "--device")?;
            points[index].outlets.push(outlet);
        }
        for flag in &self.flows {
            add_meter(&mut points[self.index_of(flag, "--flow")?], flag, settings)?;
        }

        for (flag, point) in self.points.iter().zip(&points) {
            if point.outlets.is_empty() {
                let place = format!("--point {}", flag.text);
                let message = "No outlet, device or flow follows it.";
                return Err(Failure::new(place, message, FOLLOW_EACH_POINT));
            }
        }
        Ok(points)
    }

    /// The points with their residuals, and no outlets yet.
    fn bare_points(&self, settings: &Settings) -> Result<Vec<TestPoint>, Failure> {
        if self.points.is_empty() {
            let text = self.residual.as_deref().unwrap_or_default();
            return Ok(vec![bare_point(text, "--residual", settings)?]);
        }
        self.points
            .iter()
            .map(|flag| bare_point(&flag.text, "--point", settings))
            .collect()
    }

    /// The index of the point that a flag follows.
    fn index_of(&self, flag: &PlacedFlag, name: &str) -> Result<usize, Failure> {
        if self.points.is_empty() {
            return Ok(0);
        }

        let message = "It comes before the first --point, so it belongs to none.";
        self.points
            .iter()
            .rposition(|point| point.place < flag.place)
            .ok_or_else(|| Failure::new(name, message, FOLLOW_EACH_POINT))
    }
}

fn bare_point(residual: &str, flag: &str, settings: &Settings) -> Result<TestPoint, Failure> {
    let mut point = TestPoint::default();
    if let Some(entry) = flag_entry(Field::Residual, residual, flag, settings)? {
        point.fill(entry);
    }
    Ok(point)
}

fn add_meter(point: &mut TestPoint, flag: &PlacedFlag, settings: &Settings) -> Result<(), Failure> {
    // A second flow is more likely another point's than another meter's, so it is not added.
    if !point.outlets.is_empty() {
        let message = "It is given twice for one residual.";
        return Err(Failure::new("--flow", message, FOLLOW_EACH_POINT));
    }

    if let Some(flow) = flag_entry(Field::Flow, &flag.text, "--flow", settings)? {
        let mut meter = Outlet::default();
        meter.fill(flow);
        point.outlets.push(meter);
    }
    Ok(())
}

// clap's derive keeps each flag's values but not their places, so these two wrap what it makes.

impl Args for PointFlags {
    fn augment_args(command: Command) -> Command {
        UnorderedFlags::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        UnorderedFlags::augment_args_for_update(command)
    }
}

impl FromArgMatches for PointFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let flags = UnorderedFlags::from_arg_matches(matches)?;
        Ok(Self {
            residual: flags.residual,
            points: placed(matches, "point", flags.point),
            outlets: placed(matches, "outlet", flags.outlet),
            devices: placed(matches, "device", flags.device),
            flows: placed(matches, "flow", flags.flow),
        })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

fn placed(matches: &ArgMatches, name: &str, texts: Vec<String>) -> Vec<PlacedFlag> {
    let places = matches.indices_of(name).into_iter().flatten();
    places
        .zip(texts)
        .map(|(place, text)| PlacedFlag { place, text })
        .collect()
}
