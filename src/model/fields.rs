//! Every field of a flow test, each declared once.
//!
//! `Elevation: Length in particulars.elevation` makes `Field::Elevation`, and a member
//! `elevation` of `Particulars` that holds a `Length`. The member's name is also the field's name
//! in flags, settings, templates and records. [`Declaration`] lists what else can be said.
//!
//! A header pattern is `needed words | allowed words`. A header matches when it has every needed
//! word, in any order, and no word but those listed and "test". `a/b` is either word, and `$flow`
//! is any unit of flow. A leading `?` marks a vague name, which yields to a clearer column. Where
//! two patterns match, the one that needs more words wins. Patterns use the first word of each
//! family of synonyms in the reader's vocabulary, so `elevation` also matches "Elev."
//!
//! A new field goes last, because exports add its column in this order.

use super::FieldKind;
use super::declare::{Declaration, Holder, fields, members_by_field, type_of_kind};
use super::recorded::{AnyRecorded, Recorded};

fields! {
    /// Rows that share one are one test.
    TestId: Id in particulars.test_id {
        label: "test id",
        headers: &["test/report id/number | flow hydrant gaugehydrant id number"],
    }

    /// The hydrant that carried the gauge. The result belongs to it.
    Hydrant: Id in particulars.hydrant {
        label: "hydrant id",
        headers: &[
            "gaugehydrant | id number name asset facility",
            "hydrant | fire id number name asset facility",
            "asset/facility id/number | id number",
            "? id/asset |",
        ],
        caption: Some("Residual hydrant"),
    }

    Date: Date in particulars.date {
        label: "date",
        headers: &["date | flow flowing tested time hydrant fire", "? tested | flow"],
        caption: Some("Date"),
    }

    Time: Time in particulars.time {
        label: "time",
        headers: &["time | start tested"],
        caption: Some("Time"),
    }

    /// The pressure with nothing flowing.
    Static: Pressure in test.static {
        label: "static pressure",
        headers: &["static | pressure gauge hydrant gaugehydrant system main"],
        is_reading: true,
        zero_is_absent: true,
    }

    /// The pressure during the flow.
    Residual: Pressure in point.residual {
        label: "residual pressure",
        headers: &["residual | pressure gauge hydrant gaugehydrant system main"],
        is_reading: true,
        zero_is_absent: true,
    }

    /// A pressure to project to, besides 20 psi.
    Target: Pressure in particulars.target {
        label: "target pressure",
        headers: &["target/desired | pressure residual"],
        zero_is_absent: true,
    }

    /// How long water ran.
    Duration: Minutes in particulars.duration {
        label: "duration",
        headers: &[
            "duration | flow flush time",
            "flush/flow/flowing time |",
            "$time | time flow flowing flush",
        ],
        caption: Some("Duration"),
        zero_is_absent: true,
    }

    /// The height of the gauge.
    Elevation: Length in particulars.elevation {
        label: "elevation",
        headers: &["elevation | gauge hydrant gaugehydrant"],
        caption: Some("Gauge elevation"),
    }

    /// Who stands behind the result.
    Certifier: Text in particulars.certifier {
        label: "certifier",
        headers: &["certifier | by name engineer", "? engineer | name record"],
        caption: Some("Certifier"),
    }

    License: Id in particulars.license {
        label: "license",
        headers: &["license | number id pe certifier engineer", "pe number |"],
        caption: Some("License"),
    }

    Tester: Text in particulars.tester {
        label: "tester",
        headers: &["tester | name", "tested/test by |"],
        caption: Some("Tester"),
    }

    Witness: Text in particulars.witness {
        label: "witness",
        headers: &["witness | by name"],
        caption: Some("Witness"),
    }

    Project: Text in particulars.project {
        label: "project",
        headers: &["project | name", "? job | name"],
        caption: Some("Project"),
    }

    Client: Text in particulars.client {
        label: "client",
        headers: &["client | name"],
        caption: Some("Client"),
    }

    Location: Text in particulars.location {
        label: "location",
        headers: &[
            "location/address | location address description street hydrant gaugehydrant \
             site",
            "? street | name",
        ],
    }

    Zone: Id in particulars.zone {
        label: "zone",
        headers: &["zone | pressure name id number"],
        caption: Some("Zone"),
    }

    MainSize: MainSize in particulars.main_size {
        label: "main size",
        headers: &["main size/diameter/$length |"],
        caption: Some("Main"),
    }

    Latitude: Degrees in particulars.latitude {
        label: "latitude",
        headers: &["latitude | dd"],
        caption: Some("Latitude"),
    }

    Longitude: Degrees in particulars.longitude {
        label: "longitude",
        headers: &["longitude | dd"],
        caption: Some("Longitude"),
    }

    Weather: Text in particulars.weather {
        label: "weather",
        headers: &["weather | conditions"],
        caption: Some("Weather"),
    }

    Notes: Text in particulars.notes {
        label: "notes",
        headers: &["notes | comment"],
    }

    /// The name of a picture beside the worksheet.
    Map: Text in particulars.map {
        label: "map",
        headers: &["map | image"],
    }

    GaugeId: Id in particulars.gauge_id {
        label: "gauge id",
        headers: &["gauge id/number/serial | number"],
        caption: Some("Gauge"),
    }

    GaugeCalibrated: Date in particulars.gauge_calibrated {
        label: "gauge calibration date",
        headers: &["calibrated | gauge date last"],
        caption: Some("Calibrated"),
    }

    /// Whether automatic pumps held the pressure up.
    PumpReinforced: YesNo in particulars.pump_reinforced {
        label: "pump-reinforced mark",
        headers: &["pump reinforced |"],
        caption: Some("Pump-reinforced"),
    }

    /// A stated result, to be checked. With no outlets, it is a metered flow instead.
    TotalFlow: Flow in particulars.total_flow {
        label: "total flow",
        headers: &["total flow/$flow | rate flowing", "total gallons flowing |"],
        is_reading: true,
        zero_is_absent: true,
    }

    /// A stated result, to be checked.
    FlowAt20: Flow in particulars.flow_at_20 {
        label: "flow at 20 psi",
        headers: &[
            "at20 flow/capacity/aff/rated/available/$flow | flow capacity aff rated \
             available calculated fire residual total hydrant rate",
            "available/rated flow/capacity/$flow | fire flow",
            "aff |",
        ],
    }

    /// A stated result, to be checked.
    Class: Class in particulars.class {
        label: "class",
        headers: &["class | nfpa hydrant flow", "? cap/nfpa/top color | hydrant"],
    }

    SiteElevation: Length in particulars.site_elevation {
        label: "site elevation",
        headers: &["site elevation |"],
    }

    /// The level during the test.
    TankLevel: Length in particulars.tank_level {
        label: "tank level",
        headers: &["tank level | at"],
        zero_is_absent: true,
    }

    /// The lowest usual level.
    TankLowLevel: Length in particulars.tank_low_level {
        label: "low tank level",
        headers: &["tank low level |"],
        zero_is_absent: true,
    }

    NeededFireFlow: Flow in particulars.needed_fire_flow {
        label: "needed fire flow",
        headers: &["needed flow | fire"],
    }

    /// What the sprinklers need.
    DemandFlow: Flow in particulars.demand_flow {
        label: "demand flow",
        headers: &["demand flow/$flow | sprinkler system"],
    }

    DemandPressure: Pressure in particulars.demand_pressure {
        label: "demand pressure",
        headers: &["demand pressure/$pressure | sprinkler system"],
    }

    HoseAllowance: Flow in particulars.hose_allowance {
        label: "hose allowance",
        headers: &["hose allowance/demand | stream"],
    }

    /// The hydrant that this outlet is on.
    FlowHydrant: Id in outlet.flow_hydrant {
        label: "flow hydrant",
        headers: &["flowhydrant | id number name"],
    }

    /// How many like outlets gave this reading.
    Outlets: Count in outlet.outlets {
        label: "outlet count",
        headers: &[
            "outlets | number count flowing",
            "nozzles flowing | number count",
            "outlet count |",
        ],
        is_per_outlet: true,
    }

    /// The inside diameter.
    Diameter: Bore in outlet.diameter {
        label: "outlet diameter",
        headers: &[
            "diameter | outlet orifice butt size flow flowhydrant",
            "outlet/butt size/$length | flow flowhydrant hydrant",
            "orifice | size outlet",
        ],
    }

    ButtType: Butt in outlet.butt_type {
        label: "butt type",
        headers: &["butt | type outlet", "outlet/orifice type | flowhydrant hydrant"],
    }

    Coefficient: Coefficient in outlet.coefficient {
        label: "coefficient",
        headers: &["coefficient | flow outlet orifice butt hydrant flowhydrant"],
    }

    /// Whether the outlet is too large to run full.
    Pumper: YesNo in outlet.pumper {
        label: "pumper mark",
        headers: &["pumper/steamer | outlet"],
    }

    KFactor: KFactor in outlet.k_factor {
        label: "K-factor",
        headers: &["kfactor | outlet device diffuser"],
    }

    Device: Text in outlet.device {
        label: "device",
        headers: &["device/diffuser | flow type name flowing outlet"],
    }

    Pitot: Pressure in outlet.pitot {
        label: "pitot pressure",
        headers: &[
            "pitot | pressure gauge tube outlet flow flowhydrant hydrant velocity",
            "velocity pressure | outlet",
        ],
        is_reading: true,
        zero_is_absent: true,
        is_per_outlet: true,
    }

    /// A metered flow. Beside a pitot reading, it is a stated result instead.
    Flow: Flow in outlet.flow {
        label: "flow",
        headers: &[
            "pitot $flow | flow outlet",
            "pitot flow |",
            "flow | rate outlet hydrant flowhydrant",
            "gallons flowing |",
            "$flow | outlet flowing",
        ],
        is_reading: true,
        zero_is_absent: true,
        is_per_outlet: true,
    }

    Comment: Text in outlet.comment {
        label: "comment",
        headers: &["comment | outlet", "outlet notes |"],
        is_per_outlet: true,
    }

    /// A stated result, to be checked.
    FlowAtTarget: Flow in particulars.flow_at_target {
        label: "flow at the target",
        headers: &["target/desired at flow/$flow | available calculated fire pressure residual"],
    }

    /// Which point of its test a row is of. It lets a test's rows have different residuals.
    Point: Id in row.point {
        label: "point",
        headers: &["point | number"],
    }

    /// Whether a row is of the residual hydrant or of a flow hydrant.
    Role: Text in row.role {
        label: "role",
        headers: &["role | hydrant gaugehydrant", "? type/function | hydrant"],
    }

    Construction: Construction in particulars.construction {
        label: "construction type",
        headers: &["construction | type building class"],
        is_common_word: true,
    }

    /// The floor area that the fire flow is worked out from.
    BuildingArea: FloorArea in particulars.building_area {
        label: "building area",
        headers: &["building/floor area | total", "fire flow area | calculation"],
        zero_is_absent: true,
        is_common_word: true,
    }

    Sprinklers: Sprinklers in particulars.sprinklers {
        label: "sprinkler standard",
        headers: &["sprinklers | nfpa", "sprinkler standard | nfpa"],
        is_common_word: true,
    }

    /// Whether the building is a one- or two-family dwelling.
    Dwelling: YesNo in particulars.dwelling {
        label: "dwelling mark",
        headers: &["dwelling |"],
        is_common_word: true,
    }

    /// The lowest that the static falls to, by a pressure log or the utility.
    LowestStatic: Pressure in particulars.lowest_static {
        label: "lowest static",
        headers: &["lowest static | pressure"],
        zero_is_absent: true,
    }

    /// Of the pipe from the hydrant to the site.
    LeadInLength: Length in particulars.lead_in_length {
        label: "lead-in length",
        headers: &["lead length |"],
        zero_is_absent: true,
    }

    /// The inside diameter.
    LeadInDiameter: Bore in particulars.lead_in_diameter {
        label: "lead-in diameter",
        headers: &["lead diameter |"],
        zero_is_absent: true,
    }

    /// The Hazen-Williams roughness.
    LeadInC: Coefficient in particulars.lead_in_c {
        label: "lead-in C",
        headers: &["lead coefficient |"],
        zero_is_absent: true,
    }

    Purpose: Purpose in particulars.purpose {
        label: "purpose",
        headers: &["purpose |"],
        is_common_word: true,
    }

    /// The firm's own number for the work.
    JobNumber: Id in particulars.job_number {
        label: "job number",
        headers: &["job number |", "? project number |"],
    }

    /// The names of pictures beside the worksheet, each with any caption.
    Photos: Text in particulars.photos {
        label: "photos",
        headers: &["photos/photo/pictures | site"],
        is_common_word: true,
    }

    /// Whether the hydrant can be used. A vague header takes words for that, and no yes or no.
    InService: YesNo in particulars.in_service {
        label: "in-service mark",
        headers: &[
            "inservice/operable | hydrant",
            "active flag |",
            "? lifecycle |",
            "? status | lifecycle life cycle hydrant asset service operational",
        ],
        is_common_word: true,
    }

    /// On a corrected test, the one whose place it takes.
    Replaces: Text in particulars.replaces {
        label: "replaced test",
        headers: &["replaces/replaced |"],
        is_common_word: true,
    }
}

impl Field {
    /// Any one of these can give a test its flow.
    pub const FLOWS: [Self; 3] = [Self::Pitot, Self::Flow, Self::TotalFlow];

    /// Finds a field by its name, however that is capitalized or its words are joined.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_lowercase().replace(['-', ' '], "_");
        Self::ALL.iter().copied().find(|field| field.name() == name)
    }

    /// The fields of a test itself or of its points.
    pub fn of_a_test() -> impl Iterator<Item = Self> {
        Self::ALL
            .iter()
            .copied()
            .filter(|field| !field.is_outlet() && field.is_stored())
    }

    /// Its name in flags, settings, templates and records.
    pub fn name(self) -> &'static str {
        let (_, name) = self.place();
        name
    }

    pub fn is_outlet(self) -> bool {
        let (holder, _) = self.place();
        holder == Holder::Outlet
    }

    /// Whether it is a result that each of several points may state for itself.
    pub fn is_stated_by_point(self) -> bool {
        matches!(self, Self::TotalFlow | Self::FlowAt20)
    }

    /// Whether a test can have it several times, once for each outlet or point.
    pub fn may_be_numbered(self) -> bool {
        self.is_outlet() || self.is_of_point() || self.is_stated_by_point()
    }

    /// Whether a test keeps its value, which it does unless the field only places a row.
    pub fn is_stored(self) -> bool {
        let (holder, _) = self.place();
        holder != Holder::Row
    }

    pub fn is_of_point(self) -> bool {
        let (holder, _) = self.place();
        holder == Holder::Point
    }

    /// Its name in a sentence.
    pub fn label(self) -> &'static str {
        self.declaration().label
    }

    /// The patterns of the headers and labels that mean it.
    pub fn headers(self) -> &'static [&'static str] {
        self.declaration().headers
    }

    /// What stands beside it in a report's test record. None for a field that is not listed there.
    pub fn caption(self) -> Option<&'static str> {
        self.declaration().caption
    }

    /// Whether a value here makes a row a test, and not just an entry in an inventory.
    pub fn is_reading(self) -> bool {
        self.declaration().is_reading
    }

    /// Whether a test's result is computed from it.
    pub fn feeds_the_flow(self) -> bool {
        use Field::{ButtType, Coefficient, Diameter, KFactor, Outlets, Pumper};
        self.is_reading()
            || matches!(
                self,
                Diameter | ButtType | Coefficient | KFactor | Outlets | Pumper
            )
    }

    pub fn is_hydrant_id(self) -> bool {
        matches!(self, Self::Hydrant | Self::FlowHydrant)
    }

    /// Whether it tells of the people or their gauge, and so stays the same from test to test.
    pub fn is_of_the_tester(self) -> bool {
        use Field::{Certifier, GaugeCalibrated, GaugeId, License, Tester};
        matches!(
            self,
            Certifier | License | Tester | GaugeId | GaugeCalibrated
        )
    }

    /// Whether a setting may fill its blanks.
    pub fn may_have_default(self) -> bool {
        self != Self::TestId && !self.is_reading() && self.is_stored()
    }

    /// Whether 0 means that nothing was entered.
    pub fn zero_is_absent(self) -> bool {
        self.declaration().zero_is_absent
    }

    /// Whether a record of version 1 could hold it.
    pub fn is_of_first_release(self) -> bool {
        self < Self::Construction
    }

    /// Whether its header counts only where the values under it fit.
    pub fn is_common_word(self) -> bool {
        self.declaration().is_common_word
    }

    /// Whether it goes into the design supply, or is held against it.
    pub fn is_design_input(self) -> bool {
        use Field::*;
        matches!(
            self,
            SiteElevation
                | TankLevel
                | TankLowLevel
                | LowestStatic
                | LeadInLength
                | LeadInDiameter
                | LeadInC
                | NeededFireFlow
                | Construction
                | BuildingArea
                | DemandFlow
                | DemandPressure
                | HoseAllowance
        )
    }

    /// Whether an unnumbered column of it serves every numbered outlet.
    pub fn is_shared_by_outlets(self) -> bool {
        self.is_outlet() && !self.declaration().is_per_outlet
    }
}

impl Outlet {
    pub fn on_row(row: u32) -> Self {
        Self {
            row,
            ..Self::default()
        }
    }

    pub fn has_reading(&self) -> bool {
        self.pitot.is_given() || self.flow.is_given()
    }

    /// Whether its flow is taken as typed. Beside a pitot reading, a flow is only a claim.
    pub fn is_metered(&self) -> bool {
        self.pitot.is_blank() && self.flow.is_given()
    }

    /// Whether its flow comes from a bore and a coefficient.
    pub fn is_orifice(&self) -> bool {
        self.pitot.is_given() && self.k_factor.is_blank()
    }

    /// Whether this field of the outlet goes into its flow.
    pub fn flow_depends_on(&self, field: Field) -> bool {
        match field {
            Field::Flow => self.is_metered(),
            Field::Pitot | Field::KFactor | Field::Outlets => !self.is_metered(),
            Field::Diameter | Field::Coefficient | Field::Pumper => self.is_orifice(),
            Field::ButtType => self.is_orifice() && self.coefficient.is_blank(),
            _ => false,
        }
    }
}
