//! Whether a signature was made over these bytes with this certificate's key.

use cms::signed_data::SignerInfo;
use x509_cert::Certificate;
use x509_cert::der::Encode;

use super::algorithm::{DigestKind, SignedMessage};
use super::oid;
use super::signed_data::{self, attribute};

const MALFORMED: Flaw = Flaw::Broken("it is malformed");
const NO_CERTIFICATE: Flaw = Flaw::Broken("it does not include the signer's certificate");
const CHANGED: Flaw = Flaw::Broken("the file has changed since it was signed");
const WRONG_KEY: Flaw = Flaw::Broken("it was not made with the signer's key");
const REPLACED: Flaw = Flaw::Broken("its certificate was replaced after signing");

/// Why a signature cannot be called intact.
#[derive(Clone, Copy)]
pub enum Flaw {
    /// It is shown not to hold. The words complete "It does not hold: …".
    Broken(&'static str),
    /// It may well hold. The words complete "It uses …".
    Unverifiable(&'static str),
}

/// `contents` is the whole CMS structure, and `parts` is what it covers. Each of the others is None
/// if it could not be read from the file.
pub fn check(
    contents: &[u8],
    info: Option<&SignerInfo>,
    signer: Option<&Certificate>,
    parts: Option<[&[u8]; 2]>,
) -> Result<(), Flaw> {
    let info = info.ok_or(MALFORMED)?;
    let signer = signer.ok_or(NO_CERTIFICATE)?;
    let parts = parts.ok_or(CHANGED)?;
    let digest =
        DigestKind::from_oid(info.digest_alg.oid).ok_or(Flaw::Unverifiable("an unusual digest"))?;

    // The key signs either attributes that hold a digest of the file, or the file itself.
    let (messages, mismatch) = match &info.signed_attrs {
        Some(attributes) => {
            let stated = attribute(info, oid::MESSAGE_DIGEST).ok_or(MALFORMED)?;
            if stated.value() != digest.digest(&parts).as_ref() {
                return Err(CHANGED);
            }
            (signed_data::encodings_of(attributes, contents), WRONG_KEY)
        }
        None => (vec![parts.concat()], CHANGED),
    };

    let mut is_by_signer = false;
    for message in &messages {
        let signed = SignedMessage {
            message,
            value: info.signature.as_bytes(),
            algorithm: info.signature_algorithm.oid,
            digest,
        };
        is_by_signer |= signed.is_by(signer).map_err(Flaw::Unverifiable)?;
    }
    if !is_by_signer {
        return Err(mismatch);
    }

    if !is_bound_to(info, signer) {
        return Err(REPLACED);
    }
    Ok(())
}

/// PAdES signs a digest of the certificate, so that another with the same key cannot be put in.
fn is_bound_to(info: &SignerInfo, signer: &Certificate) -> bool {
    let Some(reference) = attribute(info, oid::SIGNING_CERTIFICATE_V2) else {
        return true;
    };

    // The attribute is searched for each kind of digest, and not parsed.
    let der = signer.to_der().unwrap_or_default();
    for kind in DigestKind::SOUND {
        let digest = kind.digest(&[&der]);
        let digest = digest.as_ref();

        let mut windows = reference.value().windows(digest.len());
        if windows.any(|window| window == digest) {
            return true;
        }
    }
    false
}
