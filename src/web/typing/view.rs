//! The form's boxes, in their groups.

use serde::Serialize;

use super::sent::{self, box_name};
use crate::documents::worksheets::WorksheetColumn;
use crate::model::typed::{TypedPoint, TypedTest, TypedValues};
use crate::model::units::System;
use crate::model::{Field, FieldKind};
use crate::settings::SettingsDraft;

use Field::*;

// Past these, the form offers no more.
const MOST_POINTS_OFFERED: usize = 20;
const MOST_OUTLETS_AT_A_POINT: usize = 10;

const OF_THE_TEST: &[Field] = &[Hydrant, Date, Location, Project, Client];
const OF_AN_OUTLET: &[Field] = &[FlowHydrant, Diameter, ButtType, Pitot];
const OF_THE_RECORD: &[Field] = &[Duration, Elevation, Certifier, License];
const OF_THE_DEMAND: &[Field] = &[
    Construction,
    BuildingArea,
    Sprinklers,
    Dwelling,
    NeededFireFlow,
    DemandFlow,
    DemandPressure,
    HoseAllowance,
];
const OF_THE_SUPPLY: &[Field] = &[
    Target,
    SiteElevation,
    TankLevel,
    TankLowLevel,
    LowestStatic,
    LeadInLength,
    LeadInDiameter,
    LeadInC,
];
/// These get wider boxes.
const WORDY: &[Field] = &[
    Location, Project, Client, Certifier, Tester, Witness, Weather, Device, Comment,
];
/// Only a reviewer has results that someone else states.
const STATED: &[Field] = &[TotalFlow, FlowAt20, Class, FlowAtTarget];

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum TypingPurpose {
    Entry,
    Review,
}

#[derive(Serialize)]
struct BoxView {
    name: String,
    field: &'static str,
    label: String,
    unit: Option<&'static str>,
    help: &'static str,
    value: String,
    /// What the settings would fill it with.
    placeholder: String,
    /// "text", "words", "figure", "date", "time", "lines" or "choice".
    kind: &'static str,
    options: Vec<String>,
    has_focus: bool,
}

/// Boxes that are folded away until one of them is filled in.
#[derive(Serialize)]
struct FoldedBoxes {
    boxes: Vec<BoxView>,
    is_open: bool,
}

#[derive(Serialize)]
struct OutletBoxes {
    boxes: Vec<BoxView>,
    more: FoldedBoxes,
}

#[derive(Serialize)]
struct PointBoxes {
    boxes: Vec<BoxView>,
    outlets: Vec<OutletBoxes>,
    may_grow: bool,
}

#[derive(Serialize)]
pub struct FieldsView {
    purpose: TypingPurpose,
    units: System,
    test: Vec<BoxView>,
    static_pressure: BoxView,
    points: Vec<PointBoxes>,
    may_grow: bool,
    stated: Vec<BoxView>,
    record: Vec<BoxView>,
    demand: FoldedBoxes,
    supply: FoldedBoxes,
    /// The names under `[devices]`, which the box for a device suggests.
    devices: Vec<String>,
    /// Every field that is in no other group, so that a new one needs no mention here.
    more: FoldedBoxes,
}

impl FieldsView {
    /// `focus` is the name of the box that the cursor goes to.
    pub fn of(
        test: &TypedTest,
        purpose: TypingPurpose,
        settings: &SettingsDraft,
        focus: Option<String>,
    ) -> Self {
        let mut test = test.clone();
        sent::fill_out(&mut test);

        // A default is in the settings' units, which need not be this test's.
        let mut settings = settings.clone();
        if settings.input_units() != test.units {
            settings.name_units();
        }
        let maker = BoxMaker {
            units: test.units,
            purpose,
            settings: &settings,
            focus,
        };
        let boxes = |fields: &[Field]| maker.boxes(fields, &test.values, 0, 0);

        let placed = [
            OF_THE_TEST,
            OF_THE_RECORD,
            OF_THE_DEMAND,
            OF_THE_SUPPLY,
            STATED,
            &[Static, Residual],
        ]
        .concat();
        let mut others: Vec<Field> = Field::of_a_test()
            .filter(|field| !placed.contains(field))
            .collect();
        // Only a worksheet can come with pictures, or correct another.
        others.retain(|&field| {
            !matches!(field, Map | Photos | Replaces) || test.values.contains_key(&field)
        });
        others.sort_by_key(|&field| field == Notes);

        let mut points = Vec::new();
        for (index, point) in test.points.iter().enumerate() {
            points.push(maker.point(point, index, test.points.len() > 1));
        }

        Self {
            purpose,
            units: test.units,
            test: boxes(OF_THE_TEST),
            static_pressure: maker.one(Static, box_name(Static, 0, 0), &test.values),
            may_grow: points.len() < MOST_POINTS_OFFERED,
            points,
            stated: boxes(if purpose == TypingPurpose::Review {
                STATED
            } else {
                &[]
            }),
            record: boxes(OF_THE_RECORD),
            demand: folded(boxes(OF_THE_DEMAND)),
            supply: folded(boxes(OF_THE_SUPPLY)),
            devices: settings.keys("devices"),
            more: folded(boxes(&others)),
        }
    }
}

fn folded(boxes: Vec<BoxView>) -> FoldedBoxes {
    FoldedBoxes {
        is_open: boxes.iter().any(|own| !own.value.is_empty()),
        boxes,
    }
}

struct BoxMaker<'a> {
    units: System,
    purpose: TypingPurpose,
    settings: &'a SettingsDraft,
    focus: Option<String>,
}

impl BoxMaker<'_> {
    fn point(&self, point: &TypedPoint, index: usize, is_one_of_several: bool) -> PointBoxes {
        let mut boxes = self.boxes(&[Residual], &point.values, index, 0);
        if self.purpose == TypingPurpose::Review {
            for field in [TotalFlow, FlowAt20] {
                if is_one_of_several || point.values.contains_key(&field) {
                    boxes.push(self.one(field, format!("{index}.{}", field.name()), &point.values));
                }
            }
        }

        let mut others = Field::ALL.to_vec();
        others.retain(|field| field.is_outlet() && !OF_AN_OUTLET.contains(field));
        others.retain(|&field| field != Comment || self.purpose == TypingPurpose::Review);

        let mut outlets = Vec::new();
        for (outlet, values) in point.outlets.iter().enumerate() {
            outlets.push(OutletBoxes {
                boxes: self.boxes(OF_AN_OUTLET, values, index, outlet),
                more: folded(self.boxes(&others, values, index, outlet)),
            });
        }
        PointBoxes {
            boxes,
            may_grow: outlets.len() < MOST_OUTLETS_AT_A_POINT,
            outlets,
        }
    }

    fn boxes(
        &self,
        fields: &[Field],
        values: &TypedValues,
        point: usize,
        outlet: usize,
    ) -> Vec<BoxView> {
        fields
            .iter()
            .map(|&field| self.one(field, box_name(field, point, outlet), values))
            .collect()
    }

    fn one(&self, field: Field, name: String, values: &TypedValues) -> BoxView {
        let column = WorksheetColumn::of(field);
        let value = values.get(&field).cloned().unwrap_or_default();

        let mut options: Vec<String> = field.kind().choices().into_iter().map(Into::into).collect();
        // What was read from a page may be none of them, and must not be lost for that.
        if !options.is_empty() && !value.is_empty() && !options.contains(&value) {
            options.push(value.clone());
        }

        let is_an_entry = self.purpose == TypingPurpose::Entry;
        BoxView {
            field: field.name(),
            label: column.title(),
            unit: field.kind().unit(self.units),
            help: if field == TestId { "" } else { column.help },
            placeholder: if is_an_entry {
                self.settings.get(&["defaults", field.name()])
            } else {
                String::new()
            },
            kind: if options.is_empty() {
                kind_of_box(field, &value)
            } else {
                "choice"
            },
            options,
            has_focus: self.focus.as_ref() == Some(&name),
            name,
            value,
        }
    }
}

/// A browser's box for a date or a time drops any text that is not one.
fn kind_of_box(field: Field, value: &str) -> &'static str {
    match field.kind() {
        _ if field == Notes || value.contains('\n') => "lines",
        _ if WORDY.contains(&field) => "words",
        FieldKind::Date if value.is_empty() || value.parse::<jiff::civil::Date>().is_ok() => "date",
        FieldKind::Time if value.is_empty() || value.parse::<jiff::civil::Time>().is_ok() => "time",
        FieldKind::Pressure
        | FieldKind::Flow
        | FieldKind::Bore
        | FieldKind::Minutes
        | FieldKind::FloorArea
        | FieldKind::KFactor
        | FieldKind::Coefficient
        | FieldKind::Count => "figure",
        _ => "text",
    }
}
