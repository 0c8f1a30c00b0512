//! The tests' results, and the tally that ends a run.

use anstyle::Style;

use super::style::{BAD, BOLD, DIM, DOUBTFUL, GOOD, PLAIN};
use super::{Screen, TextTable};
use crate::documents::ComparisonView;
use crate::hydraulics::RATING_PRESSURE;
use crate::jobs::Outcome;
use crate::model::units::{Flow, Pressure, System};
use crate::rules::{Assessed, AssessedPoint, Finding, Rated, Status, Tally, wording};
use crate::support::{names, words};

impl Screen {
    /// A row for each test that has a result, where they are no more than `most`.
    pub fn results(&mut self, outcome: &Outcome, most: usize) {
        if Tally::of(&outcome.tests).computed() > most && !self.printing.all {
            return;
        }

        let units = outcome.units;
        let at_20 = format!("At {}", units.brief(RATING_PRESSURE));
        let head = [
            "Test", "Hydrant", "Date", "Static", "Point", "Residual", "Flow", &at_20, "Class",
            "Status", "Report",
        ];
        let mut table = TextTable::with_head(&head).right_aligned(3..8);
        for (index, assessed) in outcome.tests.iter().enumerate() {
            if let Some(rated) = assessed.rated() {
                let report = outcome
                    .documents
                    .get(index)
                    .and_then(|places| places.first());
                table.add(result_row(rated, report.map_or("", String::as_str), units));
                add_lesser_points(&mut table, assessed, units);
            }
        }
        if table.is_empty() {
            return;
        }

        let mut legend = format!(
            "Pressures in {}, flows in {}.",
            units.unit::<Pressure>(),
            units.unit::<Flow>()
        );
        let has_several_points = |test: &Assessed| test.rated_number().is_some();
        if outcome.tests.iter().any(has_several_points) {
            legend += " A test of several points is rated from its highest flow.";
        }
        self.table("", &table);
        self.styled(&[(DIM, &legend)]);
        self.gap();
    }

    /// Each point with its own projection, where a test has several.
    pub fn points(&mut self, indent: &str, test: &Assessed, units: System) {
        if test.rated_number().is_none() {
            return;
        }

        let at_20 = format!("At {}", units.brief(RATING_PRESSURE));
        let head = ["Point", "Residual", "Flow", &at_20, "Range", ""];
        let mut table = TextTable::with_head(&head).right_aligned(1..5);
        for point in test.points() {
            let style = if point.is_rated { BOLD } else { PLAIN };
            table.add_styled(style, point_row(point, units));
        }
        self.table(indent, &table);
    }

    /// Stated figures beside the recomputed ones.
    pub fn comparisons(&mut self, indent: &str, test: &Assessed, units: System) {
        let head = ["", "Claimed", "Recomputed", "Difference", ""];
        let mut table = TextTable::with_head(&head).right_aligned(1..4);

        for comparison in &test.comparisons {
            let view = ComparisonView::of(comparison, units);
            let style = if view.differs { BOLD } else { PLAIN };
            table.add_styled(
                style,
                [
                    view.label,
                    view.claimed,
                    view.recomputed,
                    view.difference,
                    view.remark,
                ],
            );
        }
        self.table(indent, &table);
    }

    /// A form's own results that agree with ours show that its readings were found rightly.
    pub fn confirmations(&mut self, outcome: &Outcome) {
        let mut confirmed = Vec::new();
        for assessed in &outcome.tests {
            let comparisons = &assessed.comparisons;
            let states_a_flow = comparisons
                .iter()
                .any(|comparison| comparison.flows().is_some());
            let is_a_form = assessed.test.source.shape.is_labeled();
            if is_a_form
                && states_a_flow
                && !comparisons.iter().any(|comparison| comparison.differs())
            {
                let name = assessed.test.name();
                confirmed.push(if name.is_empty() {
                    "its test".into()
                } else {
                    name
                });
            }
        }

        if !confirmed.is_empty() {
            let tests = words::list(confirmed, 8);
            self.paragraph(
                "",
                &format!("The flows that the form states agree with ours for {tests}."),
            );
            self.gap();
        }
    }

    pub fn notes(&mut self, outcome: &Outcome) {
        for note in &outcome.notes {
            self.styled(&[(DOUBTFUL, "note"), (PLAIN, ": "), (PLAIN, note)]);
        }
    }

    /// The notes, and then a line such as "4 tests: 3 complete, 1 unusable. 1 error, 0 warnings."
    pub fn tally(&mut self, outcome: &Outcome) {
        self.notes(outcome);
        if outcome.tests.is_empty() {
            return;
        }

        let tally = Tally::of(&outcome.tests);
        let noun = if tally.untested > 0 { "row" } else { "test" };
        let mut parts = vec![(BOLD, words::count(outcome.tests.len(), noun))];

        let mut separator = ": ";
        for (status, count) in tally.by_status() {
            if count == 0 {
                continue;
            }
            parts.push((PLAIN, separator.into()));
            parts.push((
                status_style(status),
                format!("{} {}", words::number(count), status.name()),
            ));
            parts.push((PLAIN, status_meaning(status).into()));
            separator = ", ";
        }

        let errors = each_finding(outcome)
            .filter(|finding| finding.is_error())
            .count();
        let warnings = each_finding(outcome).count() - errors;
        let counts = format!(
            ". {}, {}.",
            words::count(errors, "error"),
            words::count(warnings, "warning")
        );
        parts.push((PLAIN, counts));

        let parts: Vec<(Style, &str)> = parts
            .iter()
            .map(|(style, text)| (*style, text.as_str()))
            .collect();
        self.styled(&parts);
    }
}

fn result_row(rated: Rated, report: &str, units: System) -> [String; 11] {
    let (assessed, rating) = (rated.assessed, rated.rating);
    let test = &assessed.test;
    let short = |text: &str| words::shortened(text, 28).into_owned();
    let name = match (test.id(), test.hydrant()) {
        (Some(id), _) => short(id),
        (None, Some(_)) => String::new(),
        (None, None) => short(&test.row_or_page()),
    };
    let point = match assessed.rated_number() {
        Some(number) => format!("{number} of {}", test.points.len()),
        None => String::new(),
    };

    [
        name,
        short(test.hydrant().unwrap_or_default()),
        test.date().map(words::short_date).unwrap_or_default(),
        units.number(rating.measured.static_pressure),
        point,
        units.number(rating.measured.residual),
        units.number(rating.measured.flow),
        units.number(rating.flow_at_20),
        rating.class.name().into(),
        assessed.status.name().into(),
        names::file_name(report).into(),
    ]
}

fn point_row(point: AssessedPoint, units: System) -> [String; 6] {
    let residual = point.readings.residual.get();
    let projection = point.projection;
    let is_theoretical = projection.is_some_and(|projection| projection.is_theoretical());

    let remark = match (point.is_rated, is_theoretical) {
        (true, true) => "rated, theoretical",
        (true, false) => "rated",
        (false, true) => "theoretical",
        (false, false) if projection.is_none() => "no drop to project from",
        (false, false) => "",
    };

    let cells = [
        Some(point.number.to_string()),
        residual.map(|residual| units.show(residual)),
        point.discharge.map(|discharge| units.show(discharge.total)),
        projection.map(|projection| units.show(projection.flow_at_20)),
        projection.map(|projection| wording::range(projection.range_at_20, units)),
        Some(remark.into()),
    ];
    cells.map(Option::unwrap_or_default)
}

/// A dim row under a test's own for each point that it is not rated by.
fn add_lesser_points(table: &mut TextTable, assessed: &Assessed, units: System) {
    /// Those of the test, the hydrant, the date and the static.
    const BLANK_CELLS: usize = 4;

    for point in assessed.points().filter(|point| !point.is_rated) {
        let Some((discharge, residual)) = point.discharge.zip(point.readings.residual.get()) else {
            continue;
        };

        let mut cells = vec![String::new(); BLANK_CELLS];
        cells.push(format!(
            "{} of {}",
            point.number,
            assessed.test.points.len()
        ));
        cells.push(units.number(residual));
        cells.push(units.number(discharge.total));
        if let Some(projection) = point.projection {
            cells.push(units.number(projection.flow_at_20));
        }
        table.add_styled(DIM, cells);
    }
}

/// Counts a fault of a whole sheet once, however many tests it touches.
fn each_finding(outcome: &Outcome) -> impl Iterator<Item = &Finding> {
    let of_tests = outcome.tests.iter().flat_map(|test| &test.findings);
    let of_files = outcome.findings.iter().map(|of_file| &of_file.finding);
    of_tests
        .filter(|finding| !finding.is_shared)
        .chain(of_files)
}

fn status_style(status: Status) -> Style {
    match status {
        Status::Complete => GOOD,
        Status::Incomplete => DOUBTFUL,
        Status::Unusable => BAD,
        Status::Untested => PLAIN,
    }
}

fn status_meaning(status: Status) -> &'static str {
    match status {
        Status::Complete => "",
        Status::Incomplete => " (computed, with errors)",
        Status::Unusable => " (cannot be computed)",
        Status::Untested => " (no readings)",
    }
}
