//! Sorts a package's files by their content, and keeps what each one says.

use std::io::{self, Cursor, Read, Seek, SeekFrom};

use super::archive::{Archive, Member};
use super::copy::TestCopy;
use super::limits::{Budget, MOST_BYTES, too_large};
use super::submitted::{self, Submitted};
use super::{Examiner, Package};
use crate::read::{self, EXTENSIONS, LOOSE_EXTENSIONS, Worksheet, sheet};
use crate::support::digest::{sha256, sha256_of};
use crate::support::failure::Failure;
use crate::support::names::{self, has_extension};
use crate::support::words;

const OTHER_KIND: &str = "neither a PDF, a worksheet nor a zip";
/// Documents that are zips inside, and yet no package.
const ZIPPED_DOCUMENTS: &[&str] = &["docx", "pptx", "odt", "kmz"];

/// What one file holds, which for a zip can be a whole package. A file that the reviewer named is
/// expected to hold tests, whatever its extension.
pub fn examine(
    examiner: &Examiner,
    name: &str,
    mut file: impl Read + Seek,
    is_named: bool,
) -> io::Result<Package> {
    let mut sorter = Sorter {
        examiner,
        package: Package::default(),
        budget: Budget::default(),
    };
    let name = name.to_owned();
    let length = file.seek(SeekFrom::End(0))?;
    file.rewind()?;

    if length <= MOST_BYTES as u64 {
        let mut bytes = Vec::with_capacity(length as usize);
        file.take(length).read_to_end(&mut bytes)?;
        sorter.sort(name, bytes, is_named);
    } else if has_extension(&name, &["zip"]) {
        let digest = sha256_of(&mut file)?;
        sorter.archive(name, digest, file);
    } else if is_named || has_extension(&name, EXTENSIONS) || has_extension(&name, &["pdf"]) {
        let failure = too_large(&name);
        sorter.package.refuse(name, None, failure);
    } else {
        sorter.package.pass_over(name, None, OTHER_KIND);
    }

    Ok(sorter.package)
}

struct Sorter<'a> {
    examiner: &'a Examiner<'a>,
    /// What has been found so far.
    package: Package,
    budget: Budget,
}

impl Sorter<'_> {
    fn sort(&mut self, name: String, bytes: Vec<u8>, is_named: bool) {
        let digest = sha256([&bytes[..]]);

        if is_bookkeeping(&name, &bytes) {
            let reason = "a lock file or another program's bookkeeping";
            self.package.pass_over(name, Some(digest), reason);
        } else if is_pdf(&bytes) || has_extension(&name, &["pdf"]) {
            self.pdf(name, digest, &bytes);
        } else if is_archive(&name, &bytes) {
            self.archive(name, digest, Cursor::new(bytes));
        } else if is_named || may_be_worksheet(&name, &bytes) {
            self.worksheet(name, digest, bytes, is_named);
        } else {
            self.package.pass_over(name, Some(digest), OTHER_KIND);
        }
    }

    fn pdf(&mut self, name: String, digest: String, bytes: &[u8]) {
        match submitted::read(&name, bytes, self.examiner) {
            Ok(Submitted::Test(copy)) => {
                let kind = copy.kind().map_or("PDF", |kind| kind.name());
                self.package.copies.push(*copy);
                self.package.list(name, digest, kind);
            }
            Ok(Submitted::Printed(worksheet)) => {
                if let Some(allowance) = self.examiner.snippets {
                    self.package
                        .snippets
                        .add(&name, bytes, &worksheet.tests, allowance);
                }
                self.add_tests(worksheet);
                self.package.list(name, digest, "other PDF");
            }
            Ok(Submitted::Binder(binder)) => {
                self.package.binders.push(binder);
                self.package.list(name, digest, "other PDF");
            }
            Ok(Submitted::Stray(exhibit)) => {
                self.package.strays.push(exhibit);
                self.package.list(name, digest, "other PDF");
            }
            Err(failure) => self.package.refuse(name, Some(digest), failure),
        }
    }

    fn add_tests(&mut self, worksheet: Worksheet) {
        self.package.accounts.push(worksheet.account);
        for test in worksheet.tests {
            self.package.copies.push(TestCopy {
                test,
                document: None,
            });
        }
    }

    fn worksheet(&mut self, name: String, digest: String, bytes: Vec<u8>, is_named: bool) {
        match read::read(bytes, &name, &self.examiner.settings.read) {
            Ok(worksheet) => {
                self.add_tests(worksheet);
                self.package.list(name, digest, "worksheet");
            }
            Err(refusal) if refusal.is_other_kind_of_file() && !is_named => {
                let reason = "no flow test columns were found in it";
                self.package.pass_over(name, Some(digest), reason);
            }
            Err(refusal) => {
                let failure = refusal.failure(&name);
                self.package.refuse(name, Some(digest), failure);
            }
        }
    }

    fn archive(&mut self, name: String, digest: String, file: impl Read + Seek) {
        let mut archive = match Archive::open(&name, file) {
            Ok(archive) => archive,
            Err(failure) => {
                self.package.refuse(name, Some(digest), failure);
                return;
            }
        };
        self.package.list(name.clone(), digest, "zip");

        let count = archive.member_count();
        self.budget.depth += 1;
        self.budget.files += count;

        for index in 0..count {
            if (self.examiner.should_stop)() {
                break;
            }
            if let Some(limit) = self.budget.exceeded(self.package.copies.len()) {
                self.package
                    .failures
                    .push(over_limit(&name, &limit, count - index));
                break;
            }

            let Some(Member { name, bytes }) = archive.member(index, &mut self.budget) else {
                continue;
            };
            match bytes {
                Ok(bytes) => self.sort(name, bytes, false),
                Err(failure) => self.package.refuse(name, None, failure),
            }
        }

        self.budget.depth -= 1;
    }
}

fn over_limit(zip: &str, limit: &str, unread: usize) -> Failure {
    let unread = words::count(unread, "file");
    let message = format!("The zip is over the limit of {limit}, so {unread} in it went unread.");
    Failure::new(
        zip,
        message,
        "Ask for a smaller package, with no zips inside it.",
    )
}

/// Readers accept a PDF's header anywhere in its first kilobyte. A zip whose first member is a PDF
/// can have one there too.
pub fn is_pdf(bytes: &[u8]) -> bool {
    let head = &bytes[..bytes.len().min(1024)];
    !bytes.starts_with(b"PK") && head.windows(5).any(|part| part == b"%PDF-")
}

/// Excel's lock files and macOS's resource files. A name alone could be used to hide a report, so
/// the file must also be small and no PDF.
fn is_bookkeeping(name: &str, bytes: &[u8]) -> bool {
    let name = names::file_name(name);
    let has_mark = names::is_lock_file(name) || name.starts_with("._");
    has_mark && bytes.len() < 5000 && !is_pdf(bytes)
}

/// A zip to look inside, and not a workbook or some other document that is zipped.
fn is_archive(name: &str, bytes: &[u8]) -> bool {
    let is_document = has_extension(name, EXTENSIONS) || has_extension(name, ZIPPED_DOCUMENTS);
    let is_zip = has_extension(name, &["zip"]) || (bytes.starts_with(b"PK") && !is_document);
    is_zip && !sheet::is_workbook(bytes)
}

fn may_be_worksheet(name: &str, bytes: &[u8]) -> bool {
    has_extension(name, EXTENSIONS)
        || has_extension(name, LOOSE_EXTENSIONS)
        || sheet::is_workbook(bytes)
}
