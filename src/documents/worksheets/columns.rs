//! The columns of a worksheet, with their titles, help and examples.

use crate::model::Field;
use crate::support::words;

/// The columns that come first, in their order. Any field that is neither here nor in
/// [`LEFT_OUT`] gets an optional column after these, so a new field need not be listed.
const LISTED: &[WorksheetColumn] = &[
    optional(Field::TestId, "Test ID")
        .help("For a second outlet, add a row with the same test ID and only the outlet's columns.")
        .examples("FT-1", "FT-1"),
    required(Field::Hydrant, "Hydrant")
        .help("The hydrant that carried the gauge.")
        .example("H-101"),
    required(Field::Date, "Date").example("2026-05-14"),
    optional(Field::Time, "Time").example("09:30"),
    optional(Field::Location, "Location").example("400 Sample Street"),
    required(Field::Static, "Static")
        .help("With nothing flowing.")
        .example("65"),
    required(Field::Residual, "Residual")
        .help("During the flow.")
        .example("48"),
    optional(Field::FlowHydrant, "Flow hydrant")
        .help("The hydrant that this outlet is on.")
        .examples("H-102", "H-103"),
    required(Field::Diameter, "Diameter")
        .help("The outlet's inside diameter.")
        .examples("2.5", "2.5"),
    required(Field::ButtType, "Butt type")
        .help("Feel the outlet's inner edge. Choose pumper for the large outlet.")
        .examples("rounded", "square"),
    required(Field::Pitot, "Pitot")
        .help("Leave it blank for a metered flow.")
        .examples("22", "18"),
    optional(Field::Outlets, "Outlets")
        .help("How many like outlets gave this reading. Blank is 1."),
    required(Field::Duration, "Duration")
        .help("The minutes that water ran.")
        .example("3"),
    required(Field::Elevation, "Elevation")
        .help("Of the gauge.")
        .example("412"),
    required(Field::Certifier, "Certifier")
        .help("Who signs for the test.")
        .example("Example Engineer"),
    optional(Field::License, "License").example("PE 00000"),
    optional(Field::Tester, "Tester").example("Example Technician"),
    optional(Field::Witness, "Witness"),
    optional(Field::Project, "Project").example("Sample Warehouse"),
    optional(Field::Client, "Client"),
    optional(Field::Zone, "Zone"),
    optional(Field::MainSize, "Main size").example("8"),
    optional(Field::Weather, "Weather").example("Clear"),
    optional(Field::GaugeId, "Gauge ID").example("G-7"),
    optional(Field::GaugeCalibrated, "Gauge calibrated")
        .help("The date of its last calibration.")
        .example("2026-01-12"),
    optional(Field::Notes, "Notes"),
    optional(Field::Pumper, "Pumper").help("Yes for a large outlet that does not run full."),
    optional(Field::Coefficient, "Coefficient").help("Only where it is not the butt type's."),
    optional(Field::Device, "Device").help("The diffuser, nozzle or meter."),
    optional(Field::KFactor, "K-factor").help("The maker's figure for the device."),
    optional(Field::Flow, "Flow").help("A metered flow, where there is no pitot reading."),
    optional(Field::PumpReinforced, "Pump reinforced")
        .help("Yes where automatic pumps held the pressure up."),
    optional(Field::Latitude, "Latitude").help("In decimal degrees."),
    optional(Field::Longitude, "Longitude").help("In decimal degrees, negative to the west."),
    optional(Field::Target, "Target").help("A pressure to project to, besides the usual one."),
    optional(Field::SiteElevation, "Site elevation"),
    optional(Field::TankLevel, "Tank level").help("During the test."),
    optional(Field::TankLowLevel, "Tank low level").help("The lowest usual level."),
    optional(Field::NeededFireFlow, "Needed fire flow"),
    optional(Field::DemandFlow, "Demand flow").help("Of the sprinklers."),
    optional(Field::DemandPressure, "Demand pressure").help("Of the sprinklers."),
    optional(Field::HoseAllowance, "Hose allowance"),
    optional(Field::Map, "Map").help("The name of a PNG or JPEG beside this workbook."),
    optional(Field::Point, "Point")
        .help("For a test of several points, the number of this row's point."),
    optional(Field::Construction, "Construction")
        .help("The building's type, for its needed fire flow."),
    optional(Field::BuildingArea, "Building area")
        .help("Of all floors. For types IA and IB, of the three largest successive floors."),
    optional(Field::Sprinklers, "Sprinklers")
        .help("The NFPA standard that they follow. Blank is none."),
    optional(Field::Dwelling, "Dwelling").help("Yes for a one- or two-family dwelling."),
    optional(Field::LowestStatic, "Lowest static").help("From a pressure log or the utility."),
    optional(Field::LeadInLength, "Lead-in length")
        .help("Of the pipe from the hydrant to the site."),
    optional(Field::LeadInDiameter, "Lead-in diameter").help("The pipe's inside diameter."),
    optional(Field::LeadInC, "Lead-in C").help("The pipe's Hazen-Williams C, such as 100 or 140."),
    optional(Field::Purpose, "Purpose")
        .help("Choose hydrant where one hydrant was gauged and flowed, to measure it alone."),
    optional(Field::Photos, "Photos")
        .help("Pictures beside this workbook, like a.jpg: The gauge; b.jpg: The outlet."),
    optional(Field::InService, "In service").help("No for a hydrant that is bagged or abandoned."),
];

/// The fields that get no column. The reader still accepts a column that a user adds for one.
const LEFT_OUT: &[Field] = &[
    // These are results. A crew records readings, and flowcert works the results out from them.
    Field::TotalFlow,
    Field::FlowAt20,
    Field::FlowAtTarget,
    Field::Class,
    // This worksheet has a column for the flow hydrant, and no row for it.
    Field::Role,
    // The Notes column already gives a crew a place for remarks.
    Field::Comment,
    // Only flowcert fills this in.
    Field::Replaces,
];

#[derive(Clone, Copy)]
pub struct WorksheetColumn {
    pub field: Field,
    /// None for a column that is titled with its field's label.
    title: Option<&'static str>,
    pub is_required: bool,
    /// What Excel shows beside a selected cell. It may be empty.
    pub help: &'static str,
    /// Its cells on the two rows of the example test, in US units. Either may be empty.
    pub example: [&'static str; 2],
}

const fn optional(field: Field, title: &'static str) -> WorksheetColumn {
    WorksheetColumn {
        title: Some(title),
        ..WorksheetColumn::plain(field)
    }
}

const fn required(field: Field, title: &'static str) -> WorksheetColumn {
    WorksheetColumn {
        is_required: true,
        ..optional(field, title)
    }
}

impl WorksheetColumn {
    /// Every column, from left to right.
    pub fn all() -> Vec<Self> {
        let mut columns = LISTED.to_vec();
        for &field in Field::ALL {
            let is_listed = LISTED.iter().any(|column| column.field == field);
            if !is_listed && !LEFT_OUT.contains(&field) {
                columns.push(Self::plain(field));
            }
        }
        columns
    }

    /// A field that is left out of the worksheet has a plain one.
    pub fn of(field: Field) -> Self {
        let listed = LISTED.iter().find(|column| column.field == field);
        listed.copied().unwrap_or(Self::plain(field))
    }

    pub fn title(&self) -> String {
        match self.title {
            Some(title) => title.to_owned(),
            None => words::capitalized(self.field.label()),
        }
    }

    /// An optional column with no title of its own, no help and no example.
    const fn plain(field: Field) -> Self {
        Self {
            field,
            title: None,
            is_required: false,
            help: "",
            example: [""; 2],
        }
    }

    const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    /// Gives it an example on the first row only.
    const fn example(self, first_row: &'static str) -> Self {
        self.examples(first_row, "")
    }

    const fn examples(self, first_row: &'static str, second_row: &'static str) -> Self {
        Self {
            example: [first_row, second_row],
            ..self
        }
    }
}
