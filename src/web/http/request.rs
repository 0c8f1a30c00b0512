//! What a browser sent: the parts of its address, the boxes of a form, and files.

use std::str::FromStr;

use axum::extract::multipart::Field as FormPart;
use axum::extract::{FromRequest, Multipart, Request};
use axum::http::{Method, StatusCode};

use super::reply::Rebuff;
use crate::support::failure::Failure;
use crate::support::words;

/// For all the files of one piece of work. They are kept in memory.
pub const MOST_SENT_BYTES: usize = 500_000_000;
pub const MOST_FILES: usize = 20_000;
const MOST_BOXES: usize = 10_000;
/// In characters.
const LONGEST_TEXT: usize = 20_000;
const LONGEST_NAME: usize = 500;

/// Names and their values, in the order in which they came.
#[derive(Clone, Default)]
pub struct Pairs(pub Vec<(String, String)>);

impl Pairs {
    /// Empty where there is none.
    pub fn text(&self, name: &str) -> &str {
        self.all(name).next().unwrap_or_default()
    }

    pub fn all(&self, name: &str) -> impl Iterator<Item = &str> {
        let named = self.0.iter().filter(move |(own, _)| own == name);
        named.map(|(_, value)| value.as_str())
    }

    /// Leaves nothing of the value behind.
    pub fn take(&mut self, name: &str) -> String {
        let taken = self.0.extract_if(.., |(own, _)| own == name).last();
        taken.map(|(_, value)| value).unwrap_or_default()
    }

    pub fn has(&self, name: &str) -> bool {
        !self.text(name).is_empty()
    }

    pub fn parsed<T: FromStr>(&self, name: &str) -> Option<T> {
        self.text(name).parse().ok()
    }
}

pub struct SentFile {
    /// The name of the form's control that sent it.
    pub control: String,
    /// With its folders, if it was in a folder that was dropped. It is never taken for a path.
    pub name: String,
    pub bytes: Vec<u8>,
}

#[derive(Default)]
pub struct WebRequest {
    /// The variable parts of its path.
    pub path: Pairs,
    pub query: Pairs,
    pub form: Pairs,
    pub files: Vec<SentFile>,
}

impl WebRequest {
    pub async fn read(path: Pairs, request: Request) -> Result<Self, Rebuff> {
        let query = request.uri().query().unwrap_or_default();
        let mut read = Self {
            path,
            query: Pairs(
                form_urlencoded::parse(query.as_bytes())
                    .into_owned()
                    .collect(),
            ),
            ..Self::default()
        };
        if request.method() != Method::POST {
            return Ok(read);
        }

        let mut parts = Multipart::from_request(request, &())
            .await
            .map_err(garbled)?;
        let mut room = MOST_SENT_BYTES;
        let mut refusal = None;

        // After a refusal the rest is read and dropped, or the browser would never hear why.
        while let Some(part) = parts.next_field().await.map_err(garbled)? {
            if refusal.is_none() {
                refusal = read.take(part, &mut room).await.err();
            }
            if refusal.is_some() {
                read = Self::default();
            }
        }
        refusal.map_or(Ok(read), Err)
    }

    /// `room` is how many more bytes the request may have.
    async fn take(&mut self, mut part: FormPart<'_>, room: &mut usize) -> Result<(), Rebuff> {
        let control = words::shortened(part.name().unwrap_or_default(), LONGEST_NAME).into_owned();
        let file_name = part
            .file_name()
            .map(|name| words::shortened(name, LONGEST_NAME).into_owned());

        let mut bytes = Vec::new();
        while let Some(chunk) = part.chunk().await.map_err(garbled)? {
            *room = room.checked_sub(chunk.len()).ok_or_else(over_the_limit)?;
            bytes.extend_from_slice(&chunk);
            if file_name.is_none() && String::from_utf8_lossy(&bytes).chars().count() > LONGEST_TEXT
            {
                return Err(too_much_text());
            }
        }

        match file_name {
            // A control with no file chosen still sends a part.
            Some(name) if name.is_empty() => {}
            Some(_) if self.files.len() == MOST_FILES => return Err(over_the_limit()),
            Some(name) => {
                bytes.shrink_to_fit();
                let name = words::printable(&name).into_owned();
                self.files.push(SentFile {
                    control,
                    name,
                    bytes,
                });
            }
            None if self.form.0.len() == MOST_BOXES => return Err(too_much_text()),
            None => self
                .form
                .0
                .push((control, String::from_utf8_lossy(&bytes).into_owned())),
        }
        Ok(())
    }

    pub fn take_files(&mut self, control: &str) -> Vec<SentFile> {
        self.files
            .extract_if(.., |file| file.control == control)
            .collect()
    }
}

pub fn over_the_limit() -> Rebuff {
    let message = format!(
        "They are over the page's limit of {} MB and {} files at a time.",
        MOST_SENT_BYTES / 1_000_000,
        words::number(MOST_FILES)
    );
    Rebuff {
        status: StatusCode::PAYLOAD_TOO_LARGE,
        failure: Failure::new("The files", message, "Take them in parts."),
    }
}

fn too_much_text() -> Rebuff {
    let message = format!(
        "It is over the limit of {} characters in a box.",
        words::number(LONGEST_TEXT)
    );
    Rebuff {
        status: StatusCode::PAYLOAD_TOO_LARGE,
        failure: Failure::new("The form", message, "Shorten the text."),
    }
}

fn garbled<E>(_: E) -> Rebuff {
    Rebuff {
        status: StatusCode::BAD_REQUEST,
        failure: Failure::new("The form", "It did not arrive whole.", "Try again."),
    }
}
