//! The last step in reading a test, wherever it came from.

use std::mem;

use super::options::{NamedDevice, ReadOptions};
use crate::model::units::Flow;
use crate::model::{Entry, Field, FlowTest, HasFields, Outlet, Recorded, TestPoint};

/// Leaves only the flowed outlets, takes a lone total for a metered flow, and fills blanks from
/// the settings.
pub fn complete(test: &mut FlowTest, options: &ReadOptions) {
    // A status such as "Needs paint" is no fault of a test, and says nothing about service.
    if !options.is_inventory && test.particulars.in_service.is_unreadable() {
        test.particulars.in_service = Recorded::Blank;
    }

    let defaults = &options.defaults;
    if let [only] = &mut test.points[..] {
        take_total_as_metered(only, &mut test.particulars.total_flow);
    }

    for point in &mut test.points {
        let mut own_total = mem::take(&mut point.total_flow);
        take_total_as_metered(point, &mut own_total);
        point.total_flow = own_total;

        point.outlets.retain(Outlet::has_reading);
        for outlet in &mut point.outlets {
            // A device's own figure outranks a default for every outlet.
            if let Some(device) = defaults.iter().find(|entry| entry.field == Field::Device) {
                outlet.fill(device.clone());
            }
            fill_from_device(outlet, &options.devices);
            fill_outlet(outlet, defaults);
        }
    }

    // An entry in an inventory is no test, and nobody certified it.
    if test.has_readings() {
        for entry in defaults.iter().filter(|entry| !entry.field.is_outlet()) {
            test.fill(entry.clone());
        }
    }
}

/// For a result whose label names no pressure: it is at the test's own target, if there is one.
pub fn take_claim_at_target(test: &mut FlowTest) {
    let given = &mut test.particulars;
    let has_own_target = given
        .target
        .get()
        .is_some_and(|target| !target.is_about_20_psi());

    if has_own_target && given.flow_at_target.is_blank() {
        given.flow_at_target = mem::take(&mut given.flow_at_20);
    }
}

/// With no reading from any outlet, a total is not a claim to be checked but the flow itself.
fn take_total_as_metered(point: &mut TestPoint, total: &mut Recorded<Flow>) {
    if total.is_blank() || point.outlets.iter().any(Outlet::has_reading) {
        return;
    }

    // An outlet with no reading may be there to name the meter.
    let mut meter = point
        .outlets
        .pop()
        .unwrap_or_else(|| Outlet::on_row(point.row));
    meter.flow = mem::take(total);
    point.outlets.reserve_exact(1);
    point.outlets.push(meter);
}

/// A figure that the outlet has of its own wins.
fn fill_from_device(outlet: &mut Outlet, devices: &[NamedDevice]) {
    if outlet.is_metered() || outlet.k_factor.is_given() || outlet.coefficient.is_given() {
        return;
    }
    if let Some(name) = outlet.device.text()
        && let Some(device) = devices.iter().find(|device| device.is_named(name))
    {
        outlet.fill(device.figure.clone());
    }
}

fn fill_outlet(outlet: &mut Outlet, defaults: &[Entry]) {
    // All are chosen before any is filled, so that their order in the settings does not matter.
    let fitting: Vec<&Entry> = defaults
        .iter()
        .filter(|entry| may_fill(outlet, entry.field))
        .collect();
    for entry in fitting {
        outlet.fill(entry.clone());
    }
}

/// A setting fills a blank, and never outranks how the worksheet itself describes the outlet.
fn may_fill(outlet: &Outlet, field: Field) -> bool {
    match field {
        Field::KFactor => {
            outlet.butt_type.is_blank()
                && outlet.coefficient.is_blank()
                && outlet.diameter.is_blank()
        }
        Field::Coefficient => outlet.butt_type.is_blank() && outlet.is_orifice(),
        Field::Diameter | Field::Pumper => outlet.is_orifice(),
        Field::ButtType => {
            outlet.k_factor.is_blank() && (outlet.is_orifice() || outlet.device.is_blank())
        }
        Field::Outlets => !outlet.is_metered(),
        _ => field.is_outlet(),
    }
}
