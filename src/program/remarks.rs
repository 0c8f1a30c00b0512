//! What someone should check about a program's hydrants, and the findings that say so.

use super::hydrant::Hydrant;
use super::identity::{FURTHEST_APART, ScatteredId, UnplacedRows};
use super::roster::{Program, Remark};
use crate::model::{Coordinates, Field};
use crate::read::{self, FileAccount, SheetAccount};
use crate::rules::{self, Criteria, FileFinding, Status};
use crate::support::{group, words};

/// A finding gives this many of its remarks. The workbook has them all.
const MOST_SAID: usize = 3;

impl<'a> Program<'a> {
    pub(super) fn find_remarks(&self) -> Vec<Remark<'a>> {
        let mut remarks = Vec::new();
        self.add_look_alikes(&mut remarks);
        remarks.extend(self.scattered.iter().map(|id| self.in_several_places(id)));

        let hydrants = || self.hydrants.iter();
        remarks.extend(hydrants().filter_map(|hydrant| self.tested_twice(hydrant)));
        remarks.extend(hydrants().filter_map(failed_visit));
        remarks.extend(self.unlisted().into_iter().map(not_in_inventory));
        remarks
    }

    /// One for each rule, since a program may have thousands of remarks. `place` names the inputs.
    pub fn findings(
        &self,
        accounts: &[FileAccount],
        place: &str,
        criteria: &Criteria,
    ) -> Vec<FileFinding> {
        let mut findings = Vec::new();
        for alike in group::by_key(&self.remarks, |remark| Some(remark.rule)) {
            let said: Vec<&str> = alike
                .iter()
                .take(MOST_SAID)
                .map(|remark| remark.sentence.as_str())
                .collect();
            let mut message = said.join(" ");
            if alike.len() > MOST_SAID {
                let rest = words::number(alike.len() - MOST_SAID);
                message += &format!(" The workbook's To check sheet has {rest} more like these.");
            }

            let finding = rules::of_program(alike[0].rule, message, alike[0].hint, criteria);
            findings.extend(finding.map(|finding| FileFinding::of_file(finding, place)));
        }

        for file in self.files_not_in_degrees(accounts) {
            let message =
                "Its coordinates are not all in degrees, and those that are not were not used.";
            let hint = "Export the layer again as WGS 84 (EPSG:4326), with latitude and longitude.";
            let finding = rules::of_program(&rules::NOT_IN_DEGREES, message.into(), hint, criteria);
            findings.extend(finding.map(|finding| FileFinding::of_file(finding, file)));
        }
        findings
    }

    fn add_look_alikes(&self, remarks: &mut Vec<Remark<'a>>) {
        for ids in &self.look_alikes {
            remarks.push(Remark {
                rule: &rules::LOOK_ALIKE_IDS,
                hydrant: ids[0],
                sentence: format!("{} look like one id, but were counted apart.", listed(ids)),
                hint: "If such ids are one hydrant's, give --match-ids loose.",
            });
        }
        for &id in &self.ambiguous_ids {
            remarks.push(Remark {
                rule: &rules::LOOK_ALIKE_IDS,
                hydrant: id,
                sentence: format!(
                    "{} could be short for several ids, so it was counted apart.",
                    words::quoted(id)
                ),
                hint: "Write the id in full.",
            });
        }
    }

    fn in_several_places(&self, scattered: &ScatteredId<'a>) -> Remark<'a> {
        let ScatteredId {
            id,
            places,
            unplaced,
        } = *scattered;
        let apart = self.settings.units().brief(FURTHEST_APART);
        let unplaced = match unplaced {
            Some(UnplacedRows::WithTheInventorys) => {
                " Its rows with no position were taken for the one in the inventory."
            }
            Some(UnplacedRows::Apart) => " Its rows with no position count as one more.",
            None => "",
        };

        Remark {
            rule: &rules::ID_IN_SEVERAL_PLACES,
            hydrant: id,
            sentence: format!(
                "{} is in {places} places over {apart} apart, and counts as a hydrant in \
                 each.{unplaced}",
                words::quoted(id)
            ),
            hint: "Give each hydrant its own id, or correct the position that is wrong.",
        }
    }

    fn tested_twice(&self, hydrant: &Hydrant<'a>) -> Option<Remark<'a>> {
        let (weaker, stronger) = (hydrant.latest()?, hydrant.stronger_twin?);
        let [weaker, stronger] = [weaker, stronger].map(|test| {
            let flow = self.settings.units().show(test.rating.flow_at_20);
            format!("{flow} in {}", test.assessed.test.short_place())
        });

        let id = hydrant.id()?;
        Some(Remark {
            rule: &rules::DUPLICATE_TEST,
            hydrant: id,
            sentence: format!(
                "{id} has more than one test on its latest day, and the weaker counts: {weaker}, \
                 and not {stronger}."
            ),
            hint: "If one is a copy or was corrected, delete it.",
        })
    }

    fn files_not_in_degrees(&self, accounts: &'a [FileAccount]) -> Vec<&'a str> {
        let mut files = Vec::new();
        let of_inventory = self.inventory.map(|inventory| &inventory.account);
        for account in accounts.iter().chain(of_inventory) {
            let is_projected = account.blind_spot.as_deref() == Some(read::sheet::NOT_IN_DEGREES);
            if is_projected || account.sheets.iter().any(has_only_unread_axes) {
                files.push(account.file.as_str());
            }
        }

        // A test with readings has a finding of its own.
        for row in self.tests {
            if row.status == Status::Untested && Coordinates::are_unreadable_in(&row.test) {
                files.push(&row.test.source.file);
            }
        }
        if let Some(inventory) = self.inventory
            && inventory.not_in_degrees > 0
        {
            files.push(&inventory.account.file);
        }

        files.sort_unstable();
        files.dedup();
        files
    }
}

/// Whether a sheet has the columns X and Y, and gave no position.
fn has_only_unread_axes(sheet: &SheetAccount) -> bool {
    let mut axes = 0;
    for column in &sheet.columns {
        if column.field == Some(Field::Latitude.name()) {
            return false;
        }
        if column.mapped_by.is_none() && read::axis_named_by(&column.header).is_some() {
            axes += 1;
        }
    }
    axes > 1
}

fn listed(ids: &[&str]) -> String {
    words::list(ids.iter().map(|id| words::quoted(id)), 6)
}

fn failed_visit<'a>(hydrant: &Hydrant<'a>) -> Option<Remark<'a>> {
    let (id, visit) = (hydrant.id()?, &hydrant.failed_visit?.test);
    Some(Remark {
        rule: &rules::LATEST_VISIT_FAILED,
        hydrant: id,
        sentence: format!(
            "{id} gave no result on {} ({}), so an earlier test rates it.",
            words::long_date(visit.date()?),
            visit.short_place()
        ),
        hint: "Correct that row, or test the hydrant again.",
    })
}

fn not_in_inventory<'a>(hydrant: &Hydrant<'a>) -> Remark<'a> {
    let id = hydrant.id().unwrap_or_default();
    let place = hydrant
        .row
        .map(|row| row.test.short_place())
        .unwrap_or_default();
    Remark {
        rule: &rules::NOT_IN_INVENTORY,
        hydrant: id,
        sentence: format!("{} ({place}) is not in the inventory.", words::quoted(id)),
        hint: "Correct the id, or add the hydrant to the inventory.",
    }
}
