//! One link in a chain of certificates: whether an authority issued the next, and had the right to.

use x509_cert::der::Encode;
use x509_cert::ext::pkix::constraints::name::GeneralSubtree;
use x509_cert::ext::pkix::name::GeneralName;
use x509_cert::ext::pkix::{BasicConstraints, KeyUsage, NameConstraints};
use x509_cert::name::Name;
use x509_cert::{Certificate, Version};

use super::algorithm::{DigestKind, SignedMessage};
use super::oid;

/// `chain` runs from the signer to the certificate that names this authority. An error completes
/// "The signer's certificate is not trusted: …".
pub fn vouches_for(authority: &Certificate, chain: &[&Certificate]) -> Result<bool, &'static str> {
    let issued = chain[chain.len() - 1];
    match has_signed(authority, issued) {
        Some(true) => {}
        Some(false) => return Ok(false),
        None => return Err("its chain has a signature of a kind that cannot be verified here"),
    }

    if !may_issue(authority, chain.len() - 1) {
        return Err("it was issued by a certificate that may not issue others");
    }
    if has_unknown_demand(issued) {
        return Err("its chain has a critical extension that flowcert does not know");
    }
    let mut names = chain.iter().map(|below| below.tbs_certificate().subject());
    if !names.all(|name| allows_name(authority, name)) {
        return Err("its name is outside those that its authority may certify");
    }
    Ok(true)
}

/// None where it cannot be verified.
fn has_signed(authority: &Certificate, issued: &Certificate) -> Option<bool> {
    let message = issued.tbs_certificate().to_der().ok()?;
    let algorithm = issued.signature_algorithm().oid;

    // These two do not name a digest, so each is tried.
    let digests = match algorithm {
        oid::RSA_PSS | oid::ED_25519 => DigestKind::SOUND.to_vec(),
        _ => vec![DigestKind::from_oid(algorithm)?],
    };

    let mut is_signed = false;
    for digest in digests {
        let signed = SignedMessage {
            message: &message,
            value: issued.signature().raw_bytes(),
            algorithm,
            digest,
        };
        is_signed |= signed.is_by(authority).ok()?;
    }
    Some(is_signed)
}

/// Trusting a person must not make an authority of them. `authorities_below` is how many stand
/// between this one and the signer.
fn may_issue(certificate: &Certificate, authorities_below: usize) -> bool {
    let tbs = certificate.tbs_certificate();
    match tbs.get_extension::<KeyUsage>() {
        Ok(Some((_critical, usage))) if !usage.key_cert_sign() => return false,
        Ok(_) => {}
        Err(_) => return false,
    }

    if let Ok(Some((_critical, constraints))) = tbs.get_extension::<BasicConstraints>() {
        let most_below = constraints
            .path_len_constraint
            .map_or(usize::MAX, usize::from);
        return constraints.ca && authorities_below <= most_below;
    }

    // Version 1 has no extensions in which to say so, and there a self-issued certificate counts.
    tbs.version() == Version::V1 && tbs.subject() == tbs.issuer()
}

/// A critical extension must be understood. Those about policies ask nothing of a reviewer who
/// requires no policy, and any stated purpose will do, since document signing has several.
fn has_unknown_demand(certificate: &Certificate) -> bool {
    let extensions = certificate.tbs_certificate().extensions();
    extensions
        .into_iter()
        .flatten()
        .any(|extension| extension.critical && !oid::KNOWN_EXTENSIONS.contains(&extension.extn_id))
}

/// Only limits on the subject's name matter, since that is the only name that a review shows.
fn allows_name(authority: &Certificate, name: &Name) -> bool {
    let tbs = authority.tbs_certificate();
    let limits = match tbs.get_extension::<NameConstraints>() {
        Ok(Some((_critical, limits))) => limits,
        Ok(None) => return true,
        Err(_) => return false,
    };

    let permitted = directory_names(limits.permitted_subtrees);
    let excluded = directory_names(limits.excluded_subtrees);
    let is_under = |base: &Name| {
        name.iter_rdn()
            .take(base.iter_rdn().count())
            .eq(base.iter_rdn())
    };
    (permitted.is_empty() || permitted.iter().any(is_under)) && !excluded.iter().any(is_under)
}

fn directory_names(subtrees: Option<Vec<GeneralSubtree>>) -> Vec<Name> {
    let mut names = Vec::new();
    for subtree in subtrees.unwrap_or_default() {
        if let GeneralName::DirectoryName(name) = subtree.base {
            names.push(name);
        }
    }
    names
}
