//! PAdES B-B signatures: making them, and establishing the facts about those that others made.
//! The cryptography is ring's and RustCrypto's.

mod algorithm;
mod ber;
mod certificate;
mod coverage;
mod error;
mod integrity;
mod issuer;
mod key;
mod key_file;
mod new_key;
mod oid;
mod pem;
mod signed_data;
mod signer;
mod trust;
mod verify;

pub use error::KeyError;
pub use new_key::{KeyRequest, NewKey, SHORTEST_PASSWORD, USUAL_YEARS};
pub use signer::Signer;
pub use trust::Anchors;
pub use verify::{facts, is_as_signed};
