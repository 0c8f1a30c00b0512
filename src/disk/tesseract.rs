//! Runs Tesseract, where it is installed, on pictures of pages.

use std::env;
use std::ffi::OsString;
use std::io::{Read, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::{LazyLock, mpsc};
use std::thread;
use std::time::Duration;

use image::GrayImage;

use crate::pdf::pages::Recognizer;

/// Names the program, where it is not on the path. Set to nothing, it turns recognition off.
const PROGRAM_VARIABLE: &str = "FLOWCERT_TESSERACT";
const MOST_SECONDS: u64 = 60;
const MOST_OUTPUT_BYTES: u64 = 5_000_000;

/// It is looked for only once a scan turns up.
static PROGRAM: LazyLock<Option<OsString>> = LazyLock::new(find);

pub struct Tesseract;

impl Recognizer for Tesseract {
    fn is_installed(&self) -> bool {
        PROGRAM.is_some()
    }

    fn table_of(&self, picture: &GrayImage, dots_an_inch: u16) -> Option<String> {
        let mut command = Command::new(PROGRAM.as_ref()?);
        command.args(["stdin", "stdout", "--psm", "6"]);
        command.args(["--dpi", &dots_an_inch.to_string(), "tsv"]);
        // Files are already read side by side, and its own threads would only get in the way.
        command.env("OMP_THREAD_LIMIT", "1");
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null());

        let header = format!("P5\n{} {}\n255\n", picture.width(), picture.height());
        let mut child = command.spawn().ok()?;
        let table = converse(&mut child, [header.as_bytes(), picture.as_raw()].concat());

        // It has ended already, unless it ran late.
        let _ = child.kill();
        let _ = child.wait();
        table
    }
}

fn find() -> Option<OsString> {
    if let Some(named) = env::var_os(PROGRAM_VARIABLE) {
        return Some(named).filter(runs);
    }

    let on_the_path = OsString::from("tesseract");
    [on_the_path]
        .into_iter()
        .chain(where_windows_puts_it())
        .find(runs)
}

fn runs(program: &OsString) -> bool {
    let output = Command::new(program)
        .arg("--version")
        .stdin(Stdio::null())
        .output();
    output.is_ok_and(|output| output.status.success())
}

/// Its installer does not add it to the path.
fn where_windows_puts_it() -> Option<OsString> {
    let programs = PathBuf::from(env::var_os("ProgramFiles")?);
    Some(programs.join("Tesseract-OCR").join("tesseract.exe").into())
}

fn converse(child: &mut Child, input: Vec<u8>) -> Option<String> {
    let (mut stdin, stdout) = (child.stdin.take()?, child.stdout.take()?);
    let (sender, receiver) = mpsc::channel();

    let talk = move || {
        let written = stdin.write_all(&input);
        drop(stdin);

        let mut table = String::new();
        let read = stdout.take(MOST_OUTPUT_BYTES).read_to_string(&mut table);
        let _ = sender.send((written.is_ok() && read.is_ok()).then_some(table));
    };
    thread::Builder::new().spawn(talk).ok()?;
    receiver
        .recv_timeout(Duration::from_secs(MOST_SECONDS))
        .ok()?
}
