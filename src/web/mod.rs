//! The page in the browser: requests in, HTML out.
//!
//! It runs the same jobs as the command line, and every figure and finding on it is worded here.
//! Its script only sends forms and shows what comes back.

mod app;
mod desk;
mod entry;
mod guard;
mod html;
mod http;
mod key;
mod listing;
mod notices;
mod program;
mod result;
mod review;
mod routes;
mod settings;
mod svg;
mod typing;
mod work;
mod worksheets;

use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;

pub use app::Times;

use crate::disk::StoredSettings;
use crate::support::failure::Failure;
use app::{App, Clock};
use guard::Gate;

/// The browser keeps a typed entry by its port, so the same one is tried first each time.
const USUAL_PORT: u16 = 8291;

pub struct Server {
    listener: TcpListener,
    gate: Gate,
    app: App,
}

impl Server {
    /// It listens on loopback only.
    pub fn bind(
        port: Option<u16>,
        settings: StoredSettings,
        clock: Clock,
    ) -> Result<Self, Failure> {
        let listen = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let listener = match port {
            Some(port) => listen(port),
            None => listen(USUAL_PORT).or_else(|_| listen(0)),
        };
        let listener = listener.map_err(unserved)?;

        let gate = Gate::new(listener.local_addr().map_err(unserved)?.port())?;
        let app = App::new(gate.root(), settings, clock)?;
        Ok(Self {
            listener,
            gate,
            app,
        })
    }

    /// The whole address to open, with its token.
    pub fn address(&self) -> String {
        self.gate.address()
    }

    /// Serves until the program is stopped.
    pub fn run(self) -> Result<(), Failure> {
        let router = routes::all(Arc::new(self.app), Arc::new(self.gate));
        self.listener.set_nonblocking(true).map_err(unserved)?;

        // This thread only moves bytes. All work is done on others.
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()
            .map_err(unserved)?;
        let serve =
            async { axum::serve(tokio::net::TcpListener::from_std(self.listener)?, router).await };
        runtime.block_on(serve).map_err(unserved)
    }
}

fn unserved(error: io::Error) -> Failure {
    let message = format!("The page cannot be served: {error}.");
    Failure::new("--port", message, "Give another port, or 0 for any.")
}
