//! Makes a signing key with a certificate of its own, for a certifier who has none.

use std::iter;

use jiff::ToSpan;
use jiff::civil::Date;
use p12_keystore::{KeyStore, KeyStoreEntry, PrivateKey, PrivateKeyChain};
use rcgen::{CertificateParams, DistinguishedName, DnType, IsCa, KeyPair, KeyUsagePurpose};
use zeroize::Zeroizing;

use crate::support::digest::sha256;
use crate::support::failure::Complaint;
use crate::support::words;

pub const SHORTEST_PASSWORD: usize = 10;
pub const USUAL_YEARS: u8 = 3;
/// In characters. RFC 5280 allows a name no more.
const LONGEST_NAME: usize = 64;
/// How often the password is hashed, which slows a thief's guessing.
const ITERATIONS: u32 = 100_000;

pub struct KeyRequest<'a> {
    /// Who will sign with it.
    pub holder: &'a str,
    pub organization: Option<&'a str>,
    pub password: &'a str,
    pub today: Date,
    pub years: u8,
}

pub struct NewKey {
    /// PKCS#12, encrypted with the password.
    pub key_file: Vec<u8>,
    /// PEM. It holds nothing secret.
    pub certificate: String,
    /// Of the certificate, as viewers show it: its SHA-256, in groups of four digits.
    pub fingerprint: String,
    pub expires: Date,
}

impl NewKey {
    pub fn make(request: &KeyRequest) -> Result<Self, Complaint> {
        check(request)?;
        let expires = request
            .today
            .saturating_add(i64::from(request.years).years());

        let key =
            Zeroizing::new(KeyPair::generate_for(&rcgen::PKCS_ECDSA_P256_SHA256).map_err(failed)?);
        let certificate = parameters(request, expires)
            .self_signed(&*key)
            .map_err(failed)?;

        let secret = PrivateKey::from_der(key.serialized_der()).map_err(failed)?;
        let own = p12_keystore::Certificate::from_der(certificate.der()).map_err(failed)?;
        let digest = sha256([&certificate.der()[..]]).to_uppercase();
        let chain = PrivateKeyChain::new(&digest[..16], secret, [own]);

        let mut store = KeyStore::new();
        store.add_entry(request.holder, KeyStoreEntry::PrivateKeyChain(chain));
        let writer = store
            .writer(request.password)
            .encryption_iterations(ITERATIONS)
            .mac_iterations(ITERATIONS);

        let groups: Vec<&str> = (0..digest.len())
            .step_by(4)
            .map(|start| &digest[start..start + 4])
            .collect();
        Ok(Self {
            key_file: writer.write().map_err(failed)?,
            certificate: certificate.pem(),
            fingerprint: groups.join(" "),
            expires,
        })
    }
}

fn check(request: &KeyRequest) -> Result<(), Complaint> {
    for name in iter::once(request.holder).chain(request.organization) {
        let length = name.chars().count();
        if !(1..=LONGEST_NAME).contains(&length) || name.contains(words::is_control) {
            let message = format!("A name takes one line of 1 to {LONGEST_NAME} characters.");
            let hint = "Give your name as it stands under Certifier in your tests.";
            return Err(Complaint::new(message, hint));
        }
    }

    if request.password.chars().count() < SHORTEST_PASSWORD {
        let message = format!("The password has fewer than {SHORTEST_PASSWORD} characters.");
        let hint = "Choose a longer one. A few words will do.";
        return Err(Complaint::new(message, hint));
    }
    Ok(())
}

fn parameters(request: &KeyRequest, expires: Date) -> CertificateParams {
    let midnight =
        |date: Date| rcgen::date_time_ymd(date.year().into(), date.month() as u8, date.day() as u8);

    let mut name = DistinguishedName::new();
    name.push(DnType::CommonName, request.holder);
    if let Some(organization) = request.organization {
        name.push(DnType::OrganizationName, organization);
    }

    let mut parameters = CertificateParams::default();
    parameters.distinguished_name = name;
    // East of Greenwich, today began before its midnight there.
    parameters.not_before = midnight(request.today.saturating_sub(1.day()));
    parameters.not_after = midnight(expires);

    // A reviewer who trusts it must not come to trust anyone else by that.
    parameters.is_ca = IsCa::ExplicitNoCa;
    parameters.key_usages = vec![
        KeyUsagePurpose::DigitalSignature,
        KeyUsagePurpose::ContentCommitment,
    ];
    parameters
}

fn failed(error: impl std::error::Error) -> Complaint {
    Complaint::new(
        format!("The key could not be made: {error}."),
        "Try again, with a plainer name and password.",
    )
}
