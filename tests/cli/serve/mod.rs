//! `flowcert serve`, spoken to as a browser would. `tests/browser` drives a real one.

mod entry;
mod guards;
mod units;
mod work;

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, ChildStdout, Command, Stdio};

use super::*;

const BOUNDARY: &str = "a-boundary-that-no-test-file-holds";

/// The program, serving from a folder until this is dropped.
struct Served {
    folder: Folder,
    child: Child,
    output: BufReader<ChildStdout>,
    /// "127.0.0.1:8291"
    host: String,
    /// The token, with a slash before it.
    root: String,
}

struct Response {
    status: u16,
    /// In lower case.
    head: String,
    body: Vec<u8>,
}

#[derive(Clone, Default)]
struct Form(Vec<u8>);

impl Form {
    /// From "name=value&name=value".
    fn of(boxes: &str) -> Self {
        let mut form = Self::default();
        for pair in boxes.split('&') {
            let (name, value) = pair.split_once('=').unwrap();
            form = form.part(&format!("name=\"{name}\""), value.as_bytes());
        }
        form
    }

    fn file(self, control: &str, name: &str, bytes: impl AsRef<[u8]>) -> Self {
        self.part(
            &format!("name=\"{control}\"; filename=\"{name}\""),
            bytes.as_ref(),
        )
    }

    fn part(mut self, names: &str, bytes: &[u8]) -> Self {
        write!(
            self.0,
            "--{BOUNDARY}\r\nContent-Disposition: form-data; {names}\r\n\r\n"
        )
        .unwrap();
        self.0.extend(bytes);
        self.0.extend(b"\r\n");
        self
    }
}

impl Served {
    fn new() -> Self {
        Self::in_folder(Folder::new())
    }

    fn in_folder(folder: Folder) -> Self {
        let mut child = Command::new(env!("CARGO_BIN_EXE_flowcert"))
            .args("serve --port 0 --no-open --as-of 2026-12-01".split(' '))
            .current_dir(folder.path(""))
            .env("SOURCE_DATE_EPOCH", "1780000000")
            .env("FLOWCERT_TESSERACT", "")
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();

        let mut output = BufReader::new(child.stdout.take().unwrap());
        let mut address = String::new();
        output.read_line(&mut address).unwrap();
        let parts: Vec<&str> = address.split('/').collect();
        Self {
            host: parts[2].into(),
            root: format!("/{}", parts[3]),
            folder,
            child,
            output,
        }
    }

    /// Stops the program, and returns all that it printed after its address.
    fn printed(&mut self) -> String {
        self.child.kill().unwrap();
        let mut printed = String::new();
        self.output.read_to_string(&mut printed).unwrap();
        self.child
            .stderr
            .take()
            .unwrap()
            .read_to_string(&mut printed)
            .unwrap();
        printed
    }

    /// `head` is the request's first line and its headers, each with its line end.
    fn exchange(&self, head: &str, body: &[u8]) -> Response {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        write!(
            stream,
            "{head}Connection: close\r\nContent-Length: {}\r\n\r\n",
            body.len()
        )
        .unwrap();
        stream.write_all(body).unwrap();

        let mut bytes = Vec::new();
        stream.read_to_end(&mut bytes).unwrap();
        let body = bytes.split_off(find(&bytes, "\r\n\r\n").unwrap() + 4);
        let head = String::from_utf8(bytes).unwrap().to_lowercase();
        Response {
            status: head[9..12].parse().unwrap(),
            head,
            body,
        }
    }

    fn head(&self, method: &str, path: &str) -> String {
        format!(
            "{method} {}{path} HTTP/1.1\r\nHost: {}\r\n",
            self.root, self.host
        )
    }

    fn get(&self, path: &str) -> Response {
        self.exchange(&self.head("GET", path), &[])
    }

    fn post(&self, path: &str, Form(mut body): Form) -> Response {
        write!(body, "--{BOUNDARY}--\r\n").unwrap();
        let kind = format!("Content-Type: multipart/form-data; boundary={BOUNDARY}\r\n");
        self.exchange(&(self.head("POST", path) + &kind), &body)
    }

    /// Drops files of the folder on a job's page. Returns the path of that piece of work.
    fn start(&self, job: &str, names: &[&str]) -> String {
        let mut form = Form::default();
        for name in names {
            form = form.file("files", name, self.folder.read(name));
        }
        self.start_with(job, form)
    }

    fn start_with(&self, job: &str, form: Form) -> String {
        let orders = self.post(&format!("/start/{job}"), form).json();
        let number = orders["goTo"].as_str().unwrap().split('/').nth(3).unwrap();
        format!("/work/{number}")
    }

    /// A page of some work, once its results are ready.
    fn view(&self, work: &str, view: &str) -> Response {
        loop {
            let page = self.get(&format!("{work}/{view}"));
            if !has(&page.body, "progress/examining") {
                return page;
            }
        }
    }

    /// Asks for documents, and waits for them.
    fn make(&self, work: &str, action: &str, form: Form) -> Vec<u8> {
        self.post(&format!("{work}/{action}"), form).is(200);
        while self.get(&format!("{work}/progress/making")).json()["progress"].is_object() {}
        self.get(&format!("{work}/download")).is(200).body
    }

    fn text_of(&self, pdf: &[u8]) -> String {
        self.folder.write("downloaded.pdf", pdf);
        self.folder.text("downloaded.pdf")
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

impl Response {
    fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into_owned()
    }

    #[track_caller]
    fn json(self) -> Value {
        serde_json::from_slice(&self.is(200).body).unwrap()
    }

    #[track_caller]
    fn is(self, status: u16) -> Self {
        assert_eq!(self.status, status, "{}", self.text());
        self
    }

    #[track_caller]
    fn says(self, text: &str) -> Self {
        assert!(has(&self.body, text), "no {text:?} in:\n{}", self.text());
        self
    }

    #[track_caller]
    fn lacks(self, text: &str) -> Self {
        assert!(!has(&self.body, text), "{text:?} in:\n{}", self.text());
        self
    }
}

fn member_of(zip: &[u8], name: &str) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(zip)).unwrap();
    let mut bytes = Vec::new();
    archive
        .by_name(name)
        .unwrap()
        .read_to_end(&mut bytes)
        .unwrap();
    bytes
}
