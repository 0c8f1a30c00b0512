//! Keeps other sites in the user's browser, and other users of the computer, from using the page.

use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::header::{HOST, ORIGIN};
use axum::http::{HeaderName, HeaderValue, StatusCode};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use ring::rand::{SecureRandom, SystemRandom};

use crate::support::digest::sha256;
use crate::support::failure::Failure;
use crate::support::words;

const REFUSAL: &str = "This is not flowcert's current address. Use the one in its window, which is \
    new each time it starts.";

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
    connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

const HEADERS: [(&str, &str); 6] = [
    ("content-security-policy", POLICY),
    ("cross-origin-opener-policy", "same-origin"),
    ("cross-origin-resource-policy", "same-origin"),
    ("x-content-type-options", "nosniff"),
    // The token is in every address, so no address may be told to another site.
    ("referrer-policy", "same-origin"),
    ("cache-control", "no-store"),
];

pub struct Gate {
    /// It begins every path. A cookie would not do, since browsers send those to every port.
    token: String,
    port: u16,
}

impl Gate {
    pub fn new(port: u16) -> Result<Self, Failure> {
        let mut secret = [0; 16];
        SystemRandom::new().fill(&mut secret).map_err(|_| {
            Failure::new("serve", "The system gave no random numbers.", "Try again.")
        })?;
        Ok(Self {
            token: words::hex(&secret),
            port,
        })
    }

    /// What every path begins with.
    pub fn root(&self) -> String {
        format!("/{}", self.token)
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}{}/", self.port, self.root())
    }

    fn admits(&self, request: &Request) -> bool {
        // A stranger's name can be made to resolve to this computer.
        let headers = request.headers();
        let host = headers
            .get(HOST)
            .and_then(|host| host.to_str().ok())
            .unwrap_or_default();
        if !self.is_own_host(host) {
            return false;
        }
        let own_origin = format!("http://{host}");
        let origin = headers.get(ORIGIN);
        if origin.is_some_and(|origin| *origin != own_origin) {
            return false;
        }

        // Digests are compared, so that the time it takes tells nothing of the token.
        let offered = request.uri().path().split('/').nth(1).unwrap_or_default();
        sha256([offered.as_bytes()]) == sha256([self.token.as_bytes()])
    }

    fn is_own_host(&self, host: &str) -> bool {
        // Browsers leave out the usual port.
        let (name, port) = host.split_once(':').unwrap_or((host, "80"));
        matches!(name, "127.0.0.1" | "localhost") && port.parse() == Ok(self.port)
    }
}

pub async fn check(State(gate): State<Arc<Gate>>, request: Request, next: Next) -> Response {
    let mut response = if gate.admits(&request) {
        next.run(request).await
    } else {
        (StatusCode::FORBIDDEN, REFUSAL).into_response()
    };

    for (name, value) in HEADERS {
        response.headers_mut().insert(
            HeaderName::from_static(name),
            HeaderValue::from_static(value),
        );
    }
    response
}
