//! Making a signing key. It goes straight to the browser, and never to the disk.

use std::io::{self, Cursor, Write};
use std::sync::Arc;

use serde_json::json;
use zeroize::Zeroizing;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::app::App;
use super::http::{Answer, Reply, WebRequest};
use crate::jobs::file_stem;
use crate::pdf::signature::{KeyRequest, NewKey, SHORTEST_PASSWORD, USUAL_YEARS};
use crate::support::failure::{Failure, Remedy};
use crate::support::words;

const DOWNLOAD: &str = "Signing key.zip";

pub fn page(app: &Arc<App>, _: WebRequest) -> Answer {
    let draft = app.settings_draft()?;
    let view = json!({
        "name": draft.get(&["defaults", "certifier"]),
        "organization": draft.get(&["report", "company"]),
        "shortest_password": SHORTEST_PASSWORD,
        "years": USUAL_YEARS,
    });
    app.show("key.html", &view)
}

pub fn make(app: &Arc<App>, WebRequest { mut form, .. }: WebRequest) -> Answer {
    let [password, again] = ["password", "again"].map(|name| Zeroizing::new(form.take(name)));
    if password != again {
        return Err(Failure::new("", "The two passwords differ.", "Type them again.").into());
    }

    let request = KeyRequest {
        holder: form.text("name").trim(),
        organization: Some(form.text("organization").trim()).filter(|name| !name.is_empty()),
        password: &password,
        today: app.times()?.today,
        years: USUAL_YEARS,
    };
    let key = NewKey::make(&request).map_err(|complaint| complaint.at(""))?;

    let stem = file_stem(request.holder).unwrap_or_else(|| "key".into());
    let zip = zipped(&stem, &key).map_err(|error| Failure::writing(DOWNLOAD, &error))?;
    Ok(Reply::Saved(DOWNLOAD.into(), zip))
}

fn zipped(stem: &str, key: &NewKey) -> io::Result<Vec<u8>> {
    let note = format!(
        "{stem}.pfx is your key. It can sign until {}. Keep it and its password to \
         yourself.\r\n\r\n\
         {stem}.crt is its certificate. Give that to each reviewer once. They can confirm \
         that it is yours by its SHA-256 fingerprint:\r\n{}\r\n",
        words::long_date(key.expires),
        key.fingerprint
    );

    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in [
        (format!("{stem}.pfx"), &key.key_file[..]),
        (format!("{stem}.crt"), key.certificate.as_bytes()),
        ("Read me.txt".into(), note.as_bytes()),
    ] {
        zip.start_file(name, SimpleFileOptions::default())?;
        zip.write_all(bytes)?;
    }
    Ok(zip.finish()?.into_inner())
}
