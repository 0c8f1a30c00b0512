//! What signing and verifying both ask of an X.509 certificate.

use jiff::Timestamp;
use x509_cert::Certificate;
use x509_cert::der::Decode;
use x509_cert::ext::pkix::KeyUsage;
use x509_cert::ext::pkix::name::DirectoryString;
use x509_cert::time::Time;
use zeroize::Zeroizing;

use super::{oid, pem};
use crate::support::words;

/// A holder's name is cut to this many characters.
const LONGEST_NAME: usize = 120;

/// Reads a PEM file with any number of certificates, or the DER of one.
pub fn read_all(file: &[u8]) -> Vec<Certificate> {
    let mut certificates = Vec::new();

    let text = Zeroizing::new(String::from_utf8_lossy(file).into_owned());
    for block in pem::blocks(&text) {
        if block.label == "CERTIFICATE"
            && let Some(der) = block.der()
            && let Ok(certificate) = Certificate::from_der(&der)
        {
            certificates.push(certificate);
        }
    }

    if let Ok(certificate) = Certificate::from_der(file) {
        certificates.push(certificate);
    }
    certificates
}

/// The holder's common name, or the whole subject where it has none. Of several the last is the
/// holder's, since Active Directory names its "Users" folder first.
pub fn holder(certificate: &Certificate) -> String {
    let subject = certificate.tbs_certificate().subject();
    let common_name = subject
        .iter()
        .filter(|part| part.oid == oid::COMMON_NAME)
        .last();
    let name = match common_name.map(|part| DirectoryString::try_from(&part.value)) {
        Some(Ok(name)) => name.value().into_owned(),
        _ => subject.to_string(),
    };
    words::shortened(&name, LONGEST_NAME).into_owned()
}

pub fn public_key(certificate: &Certificate) -> &[u8] {
    certificate
        .tbs_certificate()
        .subject_public_key_info()
        .subject_public_key
        .raw_bytes()
}

pub fn timestamp(time: Time) -> Timestamp {
    Timestamp::from_second(time.to_unix_duration().as_secs() as i64).unwrap_or(Timestamp::MAX)
}

/// Why the certificate could not sign at this time, in words that complete "The certificate …".
pub fn unfit_to_sign(certificate: &Certificate, time: Timestamp) -> Option<String> {
    if let Some(problem) = outside_its_dates(certificate, time) {
        return Some(problem);
    }

    let usage = certificate.tbs_certificate().get_extension::<KeyUsage>();
    if let Ok(Some((_critical, usage))) = usage
        && !allows_signing(usage)
    {
        return Some("is not meant for signing".into());
    }
    None
}

/// The words complete "The certificate …".
pub fn outside_its_dates(certificate: &Certificate, time: Timestamp) -> Option<String> {
    let tbs = certificate.tbs_certificate();

    let until = timestamp(tbs.validity().not_after);
    if time > until {
        return Some(format!("expired on {}", until.strftime("%B %-d, %Y")));
    }

    let from = timestamp(tbs.validity().not_before);
    if time < from {
        return Some(format!("is not valid until {}", words::utc_time(from)));
    }
    None
}

/// An authority's certificate counts too, because people who make their own certificates often
/// sign documents with it.
fn allows_signing(usage: KeyUsage) -> bool {
    usage.digital_signature() || usage.non_repudiation() || usage.key_cert_sign()
}
