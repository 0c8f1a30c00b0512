//! `flowcert serve`

use std::path::PathBuf;

use jiff::Timestamp;

use super::exit::Exit;
use super::options::{creation_time, today};
use super::text::Screen;
use crate::disk::StoredSettings;
use crate::settings::{self, Settings};
use crate::support::failure::Failure;
use crate::web::{Server, Times};

#[derive(clap::Args)]
pub struct ServeArguments {
    /// The port to listen on, or 0 for any [default: 8291, or any if that is taken]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Only print the address, and do not open a browser
    #[arg(long)]
    no_open: bool,
    /// The settings file that the page uses and saves
    #[arg(long, value_name = "FILE", default_value = settings::FILE_NAME)]
    config: PathBuf,
    /// The date that stands for today
    #[arg(long, value_name = "DATE")]
    as_of: Option<String>,
}

pub fn run(arguments: &ServeArguments, screen: &mut Screen) -> Result<Exit, Failure> {
    let as_of = arguments.as_of.clone();
    let clock = move || {
        Ok(Times {
            today: today(as_of.as_deref(), &Settings::default())?,
            now: Timestamp::now(),
            created: creation_time()?,
        })
    };
    // A bad date should show now, and not with the first report.
    clock()?;

    let server = Server::bind(
        arguments.port,
        StoredSettings::at(&arguments.config),
        Box::new(clock),
    )?;
    let address = server.address();

    // Programs read the first line, so it is the address alone and is always printed.
    screen.raw(|out| writeln!(out, "{address}"));
    if !arguments.no_open && open::that_detached(&address).is_ok() {
        screen
            .line("flowcert is opening in your browser. If it does not, go to the address above.");
    } else {
        screen.line("Open that address in a browser on this computer.");
    }
    screen.line("Leave this window open while you work. To stop, close it or press Ctrl+C.");
    screen.raw(|out| out.flush());

    server.run()?;
    Ok(Exit::Clean)
}
