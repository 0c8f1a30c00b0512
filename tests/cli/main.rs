//! Runs the real program.

mod commands;
mod corrections;
mod folders;
mod forms;
mod hydrants;
mod keys;
mod other_firms;
mod overlays;
mod pages;
mod points;
mod policy;
mod printed;
mod record;
mod reissue;
mod released;
mod render;
mod review;
mod serve;
mod signing;
mod summary;
mod templates;

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

const HEADER: &str =
    "test_id,hydrant,date,static,residual,diameter,butt_type,pitot,duration,elevation,certifier\n";

/// A complete test of 839.25 gpm, which at 80 and 60 psi gives 1,518.93 gpm at 20 psi.
fn row(id: &str, residual: &str) -> String {
    format!("{id},H-{id},2026-05-14,80,{residual},2.5,rounded,25,3,412,Example Engineer\n")
}

/// Where `text` first stands in a file.
fn find(file: &[u8], text: &str) -> Option<usize> {
    file.windows(text.len())
        .position(|part| part == text.as_bytes())
}

fn has(file: &[u8], text: &str) -> bool {
    find(file, text).is_some()
}

fn replaced(file: &[u8], old: &str, new: &str) -> Vec<u8> {
    let start = find(file, old).unwrap();
    [&file[..start], new.as_bytes(), &file[start + old.len()..]].concat()
}

fn sample(name: &str) -> String {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("samples")
        .join(name)
        .display()
        .to_string()
}

/// A folder to run the program in, which starts with tests A and B in `tests.csv`.
struct Folder(tempfile::TempDir);

/// What a run of the program left: its exit status, its output and its error output.
struct Ran {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write_rows("tests.csv", &[row("A", "60"), row("B", "50")]);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    /// Writes a worksheet with the usual header.
    fn write_rows(&self, name: &str, rows: &[String]) {
        self.write(name, HEADER.to_owned() + &rows.concat());
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// The sorted names in a folder. Empty where there is no such folder.
    fn list(&self, name: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(name)).into_iter().flatten();
        let mut names: Vec<String> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// `line` is split at spaces; `more` is passed as it is.
    fn run_with(&self, line: &str, more: &[&str], password: &str) -> Ran {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_flowcert"));
        command
            .current_dir(self.0.path())
            .args(line.split(' '))
            .args(more);
        command.env("SOURCE_DATE_EPOCH", "1780000000");
        command.env("FLOWCERT_KEY_PASSWORD", password);
        command.env("FLOWCERT_TESSERACT", "");

        // A fixed day keeps the tests from growing too old for a review.
        let dated_commands = ["render", "check", "review", "summary"];
        if dated_commands.iter().any(|name| line.starts_with(name)) && !line.contains("--as-of") {
            command.args(["--as-of", "2026-12-01"]);
        }

        let output = command.output().unwrap();
        Ran {
            status: output.status.code().unwrap(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    fn run(&self, line: &str) -> Ran {
        self.run_with(line, &[], keys::PASSWORD)
    }

    fn pdf(&self, name: &str) -> lopdf::Document {
        lopdf::Document::load(self.path(name)).unwrap()
    }

    /// A PDF's text as another library extracts it, without white space.
    fn text(&self, name: &str) -> String {
        let pdf = self.pdf(name);
        let pages: Vec<u32> = pdf.get_pages().into_keys().collect();
        let text = pdf.extract_text(&pages).unwrap();
        text.replace(char::is_whitespace, "")
    }
}

impl Ran {
    #[track_caller]
    fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    fn says(self, text: &str) -> Self {
        assert!(
            self.out.contains(text) || self.err.contains(text),
            "no {text:?} in:\n{}{}",
            self.out,
            self.err
        );
        self
    }

    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

/// The names of the rules that a test or a run reports.
fn rules(holder: &Value) -> Vec<&str> {
    holder["findings"]
        .as_array()
        .unwrap()
        .iter()
        .map(|finding| finding["rule"].as_str().unwrap())
        .collect()
}

fn rounded(figure: &Value) -> i64 {
    figure.as_f64().unwrap().round() as i64
}
