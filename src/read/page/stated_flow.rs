//! Another firm's report may give a pitot reading and its flow, but not the bore or the coefficient
//! between them. Its projection can still be checked, from the flow as it states it.

use std::mem;

use crate::model::{Doubt, FlowTest, Outlet, Recorded, TestPoint};

pub fn take_where_needed(test: &mut FlowTest) {
    let has_one_point = test.points.len() == 1;
    let mut is_taken = false;

    for point in &mut test.points {
        if point.outlets.iter().all(can_be_computed) {
            continue;
        }

        let total = if has_one_point {
            &mut test.particulars.total_flow
        } else {
            &mut point.total_flow
        };
        let states_a_flow = |outlet: &Outlet| outlet.flow.get().is_some();
        if point.outlets.iter().all(states_a_flow) && total.is_blank() {
            keep_only_flows(point);
            is_taken = true;
        } else if total.get().is_some() {
            point.outlets = vec![Outlet {
                flow: mem::take(total),
                ..Outlet::on_row(0)
            }];
            is_taken = true;
        }
    }

    if is_taken {
        test.doubts.push(Doubt::FlowAsStated);
    }
}

fn can_be_computed(outlet: &Outlet) -> bool {
    let has_coefficient = outlet.coefficient.is_given() || outlet.butt_type.is_given();
    outlet.is_metered()
        || outlet.k_factor.is_given()
        || (outlet.diameter.is_given() && has_coefficient)
}

fn keep_only_flows(point: &mut TestPoint) {
    for outlet in &mut point.outlets {
        outlet.pitot = Recorded::Blank;
    }
}
