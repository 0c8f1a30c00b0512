//! A PDF that is named to `check`, `render` or `summary`, and so stands in for a worksheet.

use super::printed::{self, PrintedTests};
use crate::pdf;
use crate::pdf::pages::Recognizer;
use crate::read::{self, FileAccount, Worksheet};
use crate::record::{self, OpenedRecord};
use crate::settings::Settings;
use crate::support::failure::{Failure, Remedy};
use crate::support::words;

const TYPE_THE_READINGS: &str = "Type its readings into a worksheet from `flowcert init`.";

/// The test in its record if it has one, or else those on its pages.
pub fn tests_in_pdf(
    file: &str,
    bytes: &[u8],
    settings: &Settings,
    recognizer: &dyn Recognizer,
) -> Result<Worksheet, Failure> {
    let refusal = |why: String| Failure::new(file, format!("The PDF {why}."), TYPE_THE_READINGS);

    let inspected = pdf::inspect(bytes).map_err(|error| error.at(file))?;
    if let [attachment] = &inspected.attachments(record::FILE_NAME)[..] {
        let mut test = OpenedRecord::read(attachment, file).map_err(refusal)?.test;
        read::complete(&mut test, &settings.read);
        let account = FileAccount {
            file: file.into(),
            container: "PDF with a flowcert record".into(),
            sheets: Vec::new(),
            blind_spot: Some(
                "Only its record was read. `flowcert review` also checks its pages and signatures."
                    .into(),
            ),
        };
        return Ok(Worksheet {
            account,
            tests: vec![test],
        });
    }

    let PrintedTests {
        mut worksheet,
        unread,
    } = printed::read(file, bytes, settings, recognizer)?;
    if worksheet.tests.is_empty() {
        return Err(refusal(unread.why_nothing_was_read()));
    }

    let mut left_out = [unread.unconfirmed, unread.unrecognized, unread.copies].concat();
    left_out.sort_unstable();
    if !left_out.is_empty() {
        let note = format!(
            "Nothing was read from {}, which may hold a test.",
            words::pages(&left_out)
        );
        worksheet.account.blind_spot = Some(note.into());
    }
    Ok(worksheet)
}
