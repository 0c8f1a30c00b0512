//! Reads the CMS structure (RFC 5652) of a signature that any program may have made.

use cms::cert::CertificateChoices;
use cms::content_info::ContentInfo;
use cms::signed_data::{SignedAttributes, SignedData, SignerIdentifier, SignerInfo};
use jiff::Timestamp;
use x509_cert::Certificate;
use x509_cert::der::{Any, Decode, Encode, EncodingRules, SliceReader};
use x509_cert::ext::pkix::SubjectKeyIdentifier;
use x509_cert::spki::ObjectIdentifier;
use x509_cert::time::Time;

use super::{certificate, oid};

/// Some tools write BER, so that is tried where the stricter DER fails.
pub fn parse(contents: &[u8]) -> Option<SignedData> {
    parse_as(contents, EncodingRules::Der).or_else(|| parse_as(contents, EncodingRules::Ber))
}

fn parse_as(contents: &[u8], rules: EncodingRules) -> Option<SignedData> {
    // All tools pad the end with zeros, so the reader is not asked to reach the end.
    let mut reader = SliceReader::new_with_encoding_rules(contents, rules).ok()?;
    let envelope = ContentInfo::decode(&mut reader).ok()?;

    let inner = envelope.content.to_der().ok()?;
    let mut reader = SliceReader::new_with_encoding_rules(&inner, rules).ok()?;
    SignedData::decode(&mut reader).ok()
}

pub fn certificates(signed: &SignedData) -> Vec<&Certificate> {
    let Some(set) = &signed.certificates else {
        return Vec::new();
    };

    let mut certificates = Vec::new();
    for choice in set.0.iter() {
        if let CertificateChoices::Certificate(certificate) = choice {
            certificates.push(certificate);
        }
    }
    certificates
}

/// The certificate that the signature names as its signer's.
pub fn find_signer<'a>(
    info: &SignerInfo,
    certificates: &[&'a Certificate],
) -> Option<&'a Certificate> {
    certificates
        .iter()
        .copied()
        .find(|certificate| has_identifier(certificate, &info.sid))
}

fn has_identifier(certificate: &Certificate, id: &SignerIdentifier) -> bool {
    let tbs = certificate.tbs_certificate();
    match id {
        SignerIdentifier::IssuerAndSerialNumber(id) => {
            *tbs.issuer() == id.issuer && *tbs.serial_number() == id.serial_number
        }
        SignerIdentifier::SubjectKeyIdentifier(id) => {
            match tbs.get_extension::<SubjectKeyIdentifier>() {
                Ok(Some((_critical, own))) => own == *id,
                _ => false,
            }
        }
    }
}

/// The first value of a signed attribute.
pub fn attribute(info: &SignerInfo, oid: ObjectIdentifier) -> Option<&Any> {
    let attributes = info.signed_attrs.as_ref()?;
    let attribute = attributes.iter().find(|attribute| attribute.oid == oid)?;
    attribute.values.iter().next()
}

/// The bytes that a signer may have signed for these attributes. DER sorts them, but DocuSign signs
/// them in the order in which it wrote them. `contents` is the structure that they were read from.
pub fn encodings_of(attributes: &SignedAttributes, contents: &[u8]) -> Vec<Vec<u8>> {
    /// The attributes are written with this tag, and signed with that of a set.
    const WRITTEN_TAG: u8 = 0xa0;
    const MOST_TRIED: usize = 16;

    let Ok(sorted) = attributes.to_der() else {
        return Vec::new();
    };
    let is_as_long = |written: &&[u8]| written[0] == WRITTEN_TAG && written[1] == sorted[1];

    let candidates = contents.windows(sorted.len()).filter(is_as_long);
    for written in candidates.take(MOST_TRIED) {
        let as_written = [&sorted[..1], &written[1..]].concat();
        let is_the_same =
            SignedAttributes::from_der(&as_written).is_ok_and(|read| read == *attributes);
        if is_the_same && as_written != sorted {
            return vec![as_written, sorted];
        }
    }
    vec![sorted]
}

/// The time of signing, if the signed attributes state one.
pub fn signing_time(info: &SignerInfo) -> Option<Timestamp> {
    let der = attribute(info, oid::SIGNING_TIME)?.to_der().ok()?;
    let time = Time::from_der(&der).ok()?;
    Some(certificate::timestamp(time))
}
