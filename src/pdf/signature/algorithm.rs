//! The digests and the kinds of signature that can be verified here.

use p256::ecdsa::signature::hazmat::PrehashVerifier;
use ring::digest;
use ring::signature::{self as by_ring, UnparsedPublicKey, VerificationAlgorithm};
use rsa::pkcs1::DecodeRsaPublicKey;
use rsa::sha2::{Digest, Sha256, Sha384, Sha512};
use rsa::{Pss, PublicKey};
use x509_cert::Certificate;
use x509_cert::spki::ObjectIdentifier;

use super::{certificate, oid};

/// In bytes, which is 2,048 bits.
const SHORTEST_RSA_KEY: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DigestKind {
    /// It can show that a file has changed, but is too weak to show that it has not.
    Sha1,
    Sha256,
    Sha384,
    Sha512,
}

impl DigestKind {
    pub const SOUND: [Self; 3] = [Self::Sha256, Self::Sha384, Self::Sha512];

    /// From the identifier of a digest, or of a kind of signature that names one.
    pub fn from_oid(oid: ObjectIdentifier) -> Option<Self> {
        match oid {
            oid::SHA_1 | oid::RSA_WITH_SHA_1 => Some(Self::Sha1),
            oid::SHA_256 | oid::RSA_WITH_SHA_256 | oid::ECDSA_WITH_SHA_256 => Some(Self::Sha256),
            oid::SHA_384 | oid::RSA_WITH_SHA_384 | oid::ECDSA_WITH_SHA_384 => Some(Self::Sha384),
            oid::SHA_512 | oid::RSA_WITH_SHA_512 | oid::ECDSA_WITH_SHA_512 => Some(Self::Sha512),
            _ => None,
        }
    }

    /// The digest of the parts, one after another.
    pub fn digest(self, parts: &[&[u8]]) -> digest::Digest {
        let mut context = digest::Context::new(match self {
            Self::Sha1 => &digest::SHA1_FOR_LEGACY_USE_ONLY,
            Self::Sha256 => &digest::SHA256,
            Self::Sha384 => &digest::SHA384,
            Self::Sha512 => &digest::SHA512,
        });
        for part in parts {
            context.update(part);
        }
        context.finish()
    }
}

/// A signature's value, with what it is said to be of.
#[derive(Clone, Copy)]
pub struct SignedMessage<'a> {
    pub message: &'a [u8],
    pub value: &'a [u8],
    pub algorithm: ObjectIdentifier,
    pub digest: DigestKind,
}

impl SignedMessage<'_> {
    /// Whether the certificate's key made it. The error names what cannot be verified here.
    pub fn is_by(self, signer: &Certificate) -> Result<bool, &'static str> {
        if self.digest == DigestKind::Sha1 {
            return Err("SHA-1, which is no longer safe");
        }

        let key = certificate::public_key(signer);
        let kind = &signer.tbs_certificate().subject_public_key_info().algorithm;
        let curve = kind
            .parameters
            .as_ref()
            .and_then(|curve| curve.decode_as().ok());
        match (kind.oid, curve) {
            (oid::RSA | oid::RSA_PSS, _) if key.len() < SHORTEST_RSA_KEY => {
                Err("an RSA key of under 2,048 bits, which is no longer safe")
            }
            (oid::RSA | oid::RSA_PSS, _) if self.algorithm == oid::RSA_PSS => {
                Ok(self.is_pss_by(key))
            }
            (oid::RSA, _) => Ok(self.is_by_ring(self.pkcs1(), key)),
            (oid::ELLIPTIC_CURVE, Some(oid::P_256)) => Ok(self.is_p256_by(key)),
            (oid::ELLIPTIC_CURVE, Some(oid::P_384)) => Ok(self.is_p384_by(key)),
            (oid::ELLIPTIC_CURVE, _) => Err("a rare elliptic curve"),
            (oid::ED_25519, _) => Ok(self.is_by_ring(&by_ring::ED25519, key)),
            _ => Err("an unusual kind of key"),
        }
    }

    fn hash(self) -> digest::Digest {
        self.digest.digest(&[self.message])
    }

    fn pkcs1(self) -> &'static dyn VerificationAlgorithm {
        match self.digest {
            DigestKind::Sha384 => &by_ring::RSA_PKCS1_2048_8192_SHA384,
            DigestKind::Sha512 => &by_ring::RSA_PKCS1_2048_8192_SHA512,
            DigestKind::Sha1 | DigestKind::Sha256 => &by_ring::RSA_PKCS1_2048_8192_SHA256,
        }
    }

    fn is_by_ring(self, algorithm: &'static dyn VerificationAlgorithm, key: &[u8]) -> bool {
        let key = UnparsedPublicKey::new(algorithm, key);
        key.verify(self.message, self.value).is_ok()
    }

    /// ring takes only a salt that is as long as the digest, and signers choose others.
    fn is_pss_by(self, key: &[u8]) -> bool {
        fn with_any_salt<D: Digest>() -> Pss<D> {
            Pss {
                salt_len: None,
                ..Pss::new()
            }
        }

        let Ok(key) = PublicKey::from_pkcs1_der(key) else {
            return false;
        };
        let hash = self.hash();
        let verified = match self.digest {
            DigestKind::Sha384 => key.verify(with_any_salt::<Sha384>(), hash.as_ref(), self.value),
            DigestKind::Sha512 => key.verify(with_any_salt::<Sha512>(), hash.as_ref(), self.value),
            DigestKind::Sha1 | DigestKind::Sha256 => {
                key.verify(with_any_salt::<Sha256>(), hash.as_ref(), self.value)
            }
        };
        verified.is_ok()
    }

    /// ring pairs a curve with only some of the digests.
    fn is_p256_by(self, key: &[u8]) -> bool {
        use p256::ecdsa::{Signature, VerifyingKey};
        let (Ok(key), Ok(value)) = (
            VerifyingKey::from_sec1_bytes(key),
            Signature::from_der(self.value),
        ) else {
            return false;
        };
        key.verify_prehash(self.hash().as_ref(), &value).is_ok()
    }

    fn is_p384_by(self, key: &[u8]) -> bool {
        use p384::ecdsa::{Signature, VerifyingKey};
        let (Ok(key), Ok(value)) = (
            VerifyingKey::from_sec1_bytes(key),
            Signature::from_der(self.value),
        ) else {
            return false;
        };
        key.verify_prehash(self.hash().as_ref(), &value).is_ok()
    }
}
