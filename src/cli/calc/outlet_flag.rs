//! The flags that describe an outlet: `--outlet 2.5,rounded,22` and `--device 166,22`.

use crate::cli::options::flag_entry;
use crate::model::{Field, HasFields, Outlet};
use crate::settings::Settings;
use crate::support::failure::Failure;
use crate::support::words;

pub fn parse_outlet(text: &str, settings: &Settings) -> Result<Outlet, Failure> {
    let second = text.split(',').nth(1).unwrap_or_default().trim();
    let is_coefficient = second.starts_with(|first: char| first.is_ascii_digit() || first == '.');

    let flag = if is_coefficient {
        OUTLET_BY_COEFFICIENT
    } else {
        OUTLET_BY_BUTT
    };
    flag.parse(text, settings)
}

pub fn parse_device(text: &str, settings: &Settings) -> Result<Outlet, Failure> {
    let name = text.split(',').next().unwrap_or_default();
    let devices = &settings.read.devices;

    match devices.iter().find(|device| device.is_named(name)) {
        None => DEVICE.parse(text, settings),
        Some(device) if device.figure.field == Field::KFactor => NAMED_DEVICE.parse(text, settings),
        Some(_) => NAMED_NOZZLE.parse(text, settings),
    }
}

/// A flag that describes one outlet, as values with commas between them.
struct OutletFlag {
    name: &'static str,
    /// Its parts in order, after which a count may follow.
    fields: &'static [Field],
    example: &'static str,
}

const OUTLET_BY_BUTT: OutletFlag = OutletFlag {
    name: "--outlet",
    fields: &[Field::Diameter, Field::ButtType, Field::Pitot],
    example: "2.5,rounded,22",
};
const OUTLET_BY_COEFFICIENT: OutletFlag = OutletFlag {
    fields: &[Field::Diameter, Field::Coefficient, Field::Pitot],
    ..OUTLET_BY_BUTT
};
const DEVICE: OutletFlag = OutletFlag {
    name: "--device",
    fields: &[Field::KFactor, Field::Pitot],
    example: "166,22",
};

const NAMED_DEVICE: OutletFlag = OutletFlag {
    fields: &[Field::Device, Field::Pitot],
    example: "NAME,22",
    ..DEVICE
};
/// A device with a coefficient needs its bore as well.
const NAMED_NOZZLE: OutletFlag = OutletFlag {
    fields: &[Field::Device, Field::Diameter, Field::Pitot],
    example: "NAME,2.5,22",
    ..DEVICE
};

impl OutletFlag {
    fn parse(&self, text: &str, settings: &Settings) -> Result<Outlet, Failure> {
        let parts: Vec<&str> = text.split(',').collect();
        if parts.len() < self.fields.len() || parts.len() > self.fields.len() + 1 {
            return Err(self.malformed(text));
        }

        let mut outlet = Outlet::default();
        let fields = self.fields.iter().chain(&[Field::Outlets]);
        for (&field, part) in fields.zip(parts) {
            match flag_entry(field, part, self.name, settings)? {
                Some(entry) => outlet.fill(entry),
                None => return Err(self.malformed(text)),
            }
        }
        Ok(outlet)
    }

    fn malformed(&self, text: &str) -> Failure {
        let Self {
            name,
            fields,
            example,
        } = self;
        let parts = words::list(fields.iter().map(|field| field.label()), 3);
        let message = format!("{} does not give the {parts}.", words::quoted(text));
        let hint = format!(
            "Write it like {name} {example}, or {example},2 for two alike. Use a point for \
             decimals."
        );
        Failure::new(name, message, hint)
    }
}
