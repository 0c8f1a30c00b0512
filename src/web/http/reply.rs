//! What goes back to the browser.

use std::io;
use std::sync::Arc;

use axum::body::Body;
use axum::http::StatusCode;
use axum::http::header::{CONTENT_DISPOSITION, CONTENT_LENGTH, CONTENT_TYPE};
use axum::response::{Html, IntoResponse, Redirect, Response};
use futures_util::stream;
use serde_json::json;

use crate::disk::Download;
use crate::support::failure::Failure;

const BYTES_AT_A_TIME: u64 = 1 << 18;

pub type Answer = Result<Reply, Rebuff>;

pub enum Reply {
    /// A whole page, or a part that the script puts in place.
    Html(String),
    /// Bytes to show, with their media type.
    Shown(&'static str, Vec<u8>),
    /// Bytes to save, with their name.
    Saved(String, Vec<u8>),
    Download(Arc<Download>),
    Redirect(String),
    Json(serde_json::Value),
}

/// A request that was not carried out.
pub struct Rebuff {
    pub status: StatusCode,
    pub failure: Failure,
}

impl From<Failure> for Rebuff {
    fn from(failure: Failure) -> Self {
        Self {
            status: StatusCode::UNPROCESSABLE_ENTITY,
            failure,
        }
    }
}

impl Rebuff {
    pub fn no_such_page() -> Self {
        Self::not_found("There is no such page.", "Choose one from the top.")
    }

    pub fn not_found(message: &str, hint: &str) -> Self {
        Self {
            status: StatusCode::NOT_FOUND,
            failure: Failure::new("", message, hint),
        }
    }
}

impl Reply {
    /// Has the script go to another page.
    pub fn go_to(address: &str) -> Self {
        Self::Json(json!({ "goTo": address }))
    }

    /// Has the script load the page that it is on again.
    pub fn reload() -> Self {
        Self::Json(json!({ "reload": true }))
    }

    /// Has the script show the progress that this address reports.
    pub fn follow(address: &str) -> Self {
        Self::Json(json!({ "follow": address }))
    }
}

impl IntoResponse for Reply {
    fn into_response(self) -> Response {
        const BYTES: &str = "application/octet-stream";

        match self {
            Self::Html(text) => Html(text).into_response(),
            Self::Shown(kind, bytes) => ([(CONTENT_TYPE, kind)], bytes).into_response(),
            Self::Saved(name, bytes) => (
                [
                    (CONTENT_TYPE, BYTES.into()),
                    (CONTENT_DISPOSITION, attachment(&name)),
                ],
                bytes,
            )
                .into_response(),
            Self::Download(download) => {
                let headers = [
                    (CONTENT_TYPE, BYTES.into()),
                    (CONTENT_DISPOSITION, attachment(&download.name)),
                    (CONTENT_LENGTH, download.length.to_string()),
                ];
                (headers, in_parts(download)).into_response()
            }
            Self::Redirect(address) => Redirect::to(&address).into_response(),
            Self::Json(value) => {
                ([(CONTENT_TYPE, "application/json")], value.to_string()).into_response()
            }
        }
    }
}

/// The name is percent-encoded, so that no name can end the header or add to it.
fn attachment(name: &str) -> String {
    let encoded: String = form_urlencoded::byte_serialize(name.as_bytes()).collect();
    format!(
        "attachment; filename*=UTF-8''{}",
        encoded.replace('+', "%20").replace('*', "%2A")
    )
}

fn in_parts(download: Arc<Download>) -> Body {
    let next_part = move |offset: u64| {
        let download = download.clone();
        async move {
            let read = move || download.part(offset, BYTES_AT_A_TIME);
            let part = tokio::task::spawn_blocking(read).await??;
            let end = offset + part.len() as u64;
            io::Result::Ok((end > offset).then_some((part, end)))
        }
    };
    Body::from_stream(stream::try_unfold(0, next_part))
}
