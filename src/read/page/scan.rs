//! What a test that was recognized from a picture cannot be trusted with.

use crate::model::units::Bore;
use crate::model::{FlowTest, Recorded};

const HIGHEST_COEFFICIENT: f64 = 2.0;
const WIDEST_BORE: Bore = Bore(12.0);

/// A scan's decimal point is easily lost. A bore or a coefficient that cannot be one was misread,
/// and is as good as not found.
pub fn forget_misread_details(test: &mut FlowTest) {
    for outlet in test.points.iter_mut().flat_map(|point| &mut point.outlets) {
        let coefficient = outlet.coefficient.get();
        if coefficient.is_none_or(|coefficient| coefficient > HIGHEST_COEFFICIENT) {
            outlet.coefficient = Recorded::Blank;
        }
        if outlet.diameter.get().is_none_or(|bore| bore > WIDEST_BORE) {
            outlet.diameter = Recorded::Blank;
        }
    }
}
