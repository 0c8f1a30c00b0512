//! `flowcert key`

use std::env;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use jiff::ZonedDateTime;
use zeroize::Zeroizing;

use super::exit::Exit;
use super::options::PASSWORD_VARIABLE;
use super::text::Screen;
use crate::disk;
use crate::jobs::{Outcome, file_stem};
use crate::pdf::signature::{KeyRequest, NewKey, USUAL_YEARS};
use crate::support::failure::{Failure, Remedy};
use crate::support::words;

#[derive(clap::Args)]
#[command(after_help = "The password comes from FLOWCERT_KEY_PASSWORD, or else from a prompt.")]
pub struct KeyArguments {
    /// Your name, as it stands under Certifier in your tests
    name: String,
    /// Your firm or office
    #[arg(long, value_name = "NAME")]
    organization: Option<String>,
    /// How long it can be signed with
    #[arg(long, default_value_t = USUAL_YEARS)]
    #[arg(value_parser = clap::value_parser!(u8).range(1..=20))]
    years: u8,
    /// The folder to write to [default: the current one]
    #[arg(long, short, value_name = "DIR")]
    output: Option<PathBuf>,
}

pub fn run(arguments: &KeyArguments, screen: &mut Screen) -> Result<Exit, Failure> {
    let folder = arguments.output.clone().unwrap_or_default();
    let stem = file_stem(&arguments.name).unwrap_or_else(|| "key".into());
    let [key_path, certificate_path] =
        ["pfx", "crt"].map(|extension| folder.join(format!("{stem}.{extension}")));
    for path in [&key_path, &certificate_path] {
        if path.exists() {
            let message = "A file is already there, and a key is never replaced.";
            return Err(Failure::new(
                path.display(),
                message,
                "Move it away, or write somewhere else.",
            ));
        }
    }

    let request = KeyRequest {
        holder: arguments.name.trim(),
        organization: arguments.organization.as_deref().map(str::trim),
        password: &new_password()?,
        today: ZonedDateTime::now().date(),
        years: arguments.years,
    };
    let key = NewKey::make(&request).map_err(|complaint| complaint.at("key"))?;
    disk::create_private(&key_path, &key.key_file)?;
    disk::create_new(&certificate_path, key.certificate.as_bytes())?;

    let [key_place, certificate_place] =
        [key_path, certificate_path].map(|path| path.display().to_string());
    let outcome = Outcome {
        written: vec![key_place.clone(), certificate_place.clone()],
        ..Outcome::default()
    };
    Ok(screen.conclude(outcome, |_, screen| {
        let expires = words::long_date(key.expires);
        let of_key = format!(
            "Wrote your key, {key_place}, which can sign until {expires}. Keep it and its \
             password to yourself. A lost password cannot be recovered."
        );
        screen.paragraph("", &of_key);
        screen.line(&format!(
            "  flowcert render tests.xlsx -o reports --sign \"{key_place}\""
        ));
        screen.gap();

        let of_certificate = format!(
            "Wrote its certificate, {certificate_place}. Give that to each reviewer once. They \
             can confirm that it is yours by its SHA-256 fingerprint:"
        );
        screen.paragraph("", &of_certificate);
        screen.line(&format!("  {}", key.fingerprint));
    }))
}

fn new_password() -> Result<Zeroizing<String>, Failure> {
    if let Ok(password) = env::var(PASSWORD_VARIABLE) {
        return Ok(Zeroizing::new(password));
    }

    let hint = format!("Put one in {PASSWORD_VARIABLE}, or run this in a terminal to type it.");
    let unasked = || Failure::new("key", "The key needs a password.", &hint);
    if !io::stdin().is_terminal() {
        return Err(unasked());
    }
    let ask = |prompt| {
        rpassword::prompt_password(prompt)
            .map(Zeroizing::new)
            .map_err(|_| unasked())
    };

    let password = ask("A password for the new key: ")?;
    if password != ask("The same again: ")? {
        return Err(Failure::new(
            "key",
            "The two passwords differ.",
            "Try again.",
        ));
    }
    Ok(password)
}
