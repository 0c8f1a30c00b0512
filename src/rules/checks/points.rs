//! Rules about tests of several points.

use crate::hydraulics::{RATING_PRESSURE, furthest_apart};
use crate::model::Field;
use crate::rules::reporter::{Check, Reporter};
use crate::rules::subject::Subject;
use crate::rules::{Rule, wording};

pub(super) static CHECKS: &[Check] = &[
    Check::Test(&POINTS_DISAGREE, points_disagree),
    Check::Test(&POINT_NOT_PROJECTED, point_not_projected),
];

static POINTS_DISAGREE: Rule = Rule {
    name: "points-disagree",
    summary: "A test's points do not lie on one supply curve",
    explanation: "Each point is projected to 20 psi on its own, and their ranges do not all \
        overlap, so gauge error does not explain the difference. A reading may be wrong, or a pump \
        or a valve may have changed the supply. The rating still comes from the highest flow.",
    consequence: "The supply may have changed during the test, so the result is less certain.",
    ..Rule::WARNING
};

/// For example, a static of 68 psi, with 50 psi left at 223 gpm and 39 psi at 416 gpm.
fn points_disagree(subject: &Subject, report: &mut Reporter) {
    let Some([weak, strong]) = furthest_apart(subject.points) else {
        return;
    };

    let units = subject.units;
    let message = format!(
        "At {}, point {} gives {} but point {} gives {}, which gauge error does not explain.",
        units.brief(RATING_PRESSURE),
        weak.index + 1,
        wording::range(weak.projection.range_at_20, units),
        strong.index + 1,
        wording::range(strong.projection.range_at_20, units),
    );
    let hint = "Check the readings of both, and ask the utility whether a pump or a valve acted \
        during the test.";

    let residual = subject.point_field(&subject.test.points[weak.index], Field::Residual);
    report.add(message, hint).at(residual.cell);
}

static POINT_NOT_PROJECTED: Rule = Rule {
    name: "point-not-projected",
    summary: "The pressure did not drop at one of several points",
    explanation: "A point with no drop cannot be projected. Where it is not the highest flow, the \
        test is still rated, and that point is listed without a flow at 20 psi.",
    ..Rule::WARNING
};

/// For example, a static of 80 psi that one outlet leaves at 80 psi, and two at 66 psi.
fn point_not_projected(subject: &Subject, report: &mut Reporter) {
    for (point, result) in subject.test.points.iter().zip(subject.points) {
        let (Some(residual), None) = (point.residual.get(), result.projection) else {
            continue;
        };

        let message = format!(
            "The static and the residual are both {}, so that point was not projected.",
            subject.units.show(residual)
        );
        let hint = "Check the residual. The rating comes from the highest flow, and stands.";
        report
            .add(message, hint)
            .on(subject.point_field(point, Field::Residual));
    }
}
