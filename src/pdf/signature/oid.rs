//! The object identifiers by which CMS and X.509 name things.

use x509_cert::spki::ObjectIdentifier as Oid;

// Kinds of content.
pub const DATA: Oid = Oid::new_unwrap("1.2.840.113549.1.7.1");
pub const SIGNED_DATA: Oid = Oid::new_unwrap("1.2.840.113549.1.7.2");

// Signed attributes.
pub const CONTENT_TYPE: Oid = Oid::new_unwrap("1.2.840.113549.1.9.3");
pub const MESSAGE_DIGEST: Oid = Oid::new_unwrap("1.2.840.113549.1.9.4");
pub const SIGNING_TIME: Oid = Oid::new_unwrap("1.2.840.113549.1.9.5");
pub const SIGNING_CERTIFICATE_V2: Oid = Oid::new_unwrap("1.2.840.113549.1.9.16.2.47");

// Digests.
pub const SHA_1: Oid = Oid::new_unwrap("1.3.14.3.2.26");
pub const SHA_256: Oid = Oid::new_unwrap("2.16.840.1.101.3.4.2.1");
pub const SHA_384: Oid = Oid::new_unwrap("2.16.840.1.101.3.4.2.2");
pub const SHA_512: Oid = Oid::new_unwrap("2.16.840.1.101.3.4.2.3");

// Kinds of key and of signature.
pub const RSA: Oid = Oid::new_unwrap("1.2.840.113549.1.1.1");
pub const RSA_PSS: Oid = Oid::new_unwrap("1.2.840.113549.1.1.10");
pub const RSA_WITH_SHA_1: Oid = Oid::new_unwrap("1.2.840.113549.1.1.5");
pub const RSA_WITH_SHA_256: Oid = Oid::new_unwrap("1.2.840.113549.1.1.11");
pub const RSA_WITH_SHA_384: Oid = Oid::new_unwrap("1.2.840.113549.1.1.12");
pub const RSA_WITH_SHA_512: Oid = Oid::new_unwrap("1.2.840.113549.1.1.13");
pub const ELLIPTIC_CURVE: Oid = Oid::new_unwrap("1.2.840.10045.2.1");
pub const ECDSA_WITH_SHA_256: Oid = Oid::new_unwrap("1.2.840.10045.4.3.2");
pub const ECDSA_WITH_SHA_384: Oid = Oid::new_unwrap("1.2.840.10045.4.3.3");
pub const ECDSA_WITH_SHA_512: Oid = Oid::new_unwrap("1.2.840.10045.4.3.4");
pub const ED_25519: Oid = Oid::new_unwrap("1.3.101.112");

// Curves.
pub const P_256: Oid = Oid::new_unwrap("1.2.840.10045.3.1.7");
pub const P_384: Oid = Oid::new_unwrap("1.3.132.0.34");

// Parts of a name.
pub const COMMON_NAME: Oid = Oid::new_unwrap("2.5.4.3");

/// The extensions that a certificate in a chain may mark as critical.
pub const KNOWN_EXTENSIONS: [Oid; 10] = [
    Oid::new_unwrap("2.5.29.15"), // Key usage
    Oid::new_unwrap("2.5.29.17"), // Other names of the subject
    Oid::new_unwrap("2.5.29.19"), // Basic constraints
    Oid::new_unwrap("2.5.29.30"), // Name constraints
    Oid::new_unwrap("2.5.29.31"), // Where revocations are published
    Oid::new_unwrap("2.5.29.32"), // Policies
    Oid::new_unwrap("2.5.29.33"), // Policy mappings
    Oid::new_unwrap("2.5.29.36"), // Policy constraints
    Oid::new_unwrap("2.5.29.37"), // Purposes
    Oid::new_unwrap("2.5.29.54"), // The limit on "any policy"
];
