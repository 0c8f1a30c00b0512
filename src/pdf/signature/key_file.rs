//! Opens the PKCS#12 or PEM file that holds a private key and its certificates.

use p12_keystore::error::Error as Pkcs12Error;
use p12_keystore::{KeyStore, KeyStoreEntry, Pkcs12ImportPolicy};
use pkcs8::EncryptedPrivateKeyInfoRef;
use x509_cert::Certificate;
use x509_cert::der::Decode;
use zeroize::Zeroizing;

use super::error::KeyError;
use super::{ber, certificate, pem};
use crate::support::failure::contained;

pub struct KeyFile {
    /// The decrypted private key, as DER.
    pub secret: Zeroizing<Vec<u8>>,
    /// All of the file's certificates. The key's own need not be the first.
    pub certificates: Vec<Certificate>,
}

impl KeyFile {
    pub fn open(file: &[u8], password: Option<&str>) -> Result<Self, KeyError> {
        let opened = if pem::is_pem(file) {
            contained(|| from_pem(file, password))
        } else {
            contained(|| from_pkcs12(file, password))
        };
        opened.unwrap_or(Err(KeyError::NoKey))
    }
}

fn from_pkcs12(file: &[u8], password: Option<&str>) -> Result<KeyFile, KeyError> {
    let der = Zeroizing::new(ber::to_der(file).ok_or(KeyError::NoKey)?);
    let store = open_store(&der, password)?;
    let (_alias, chain) = store.private_key_chain().ok_or(KeyError::NoKey)?;

    // The store keeps the certificates that it has tied to the key apart from the others.
    let mut certificates = Vec::new();
    for stored in chain.certs() {
        if let Ok(certificate) = Certificate::from_der(stored.as_der()) {
            certificates.push(certificate);
        }
    }
    for (_alias, entry) in store.entries() {
        if let KeyStoreEntry::Certificate(stored) = entry
            && let Ok(certificate) = Certificate::from_der(stored.as_der())
        {
            certificates.push(certificate);
        }
    }

    Ok(KeyFile {
        secret: Zeroizing::new(chain.key().as_der().to_vec()),
        certificates,
    })
}

fn open_store(file: &[u8], password: Option<&str>) -> Result<KeyStore, KeyError> {
    let given = password.unwrap_or_default();
    let error = match KeyStore::from_pkcs12(file, given, Pkcs12ImportPolicy::Raw) {
        Ok(store) => return Ok(store),
        Err(error) => error,
    };

    // A file that needs no password opens even if one was given.
    if let Ok(store) = KeyStore::from_pkcs12(file, "", Pkcs12ImportPolicy::Raw) {
        return Ok(store);
    }

    Err(match error {
        Pkcs12Error::MacError(_) | Pkcs12Error::UnpadError | Pkcs12Error::Pkcs5Error(_) => {
            password_error(password)
        }
        Pkcs12Error::UnsupportedEncryptionScheme | Pkcs12Error::UnsupportedMacAlgorithm => {
            KeyError::OldEncryption
        }
        _ => KeyError::NoKey,
    })
}

fn from_pem(file: &[u8], password: Option<&str>) -> Result<KeyFile, KeyError> {
    let text = Zeroizing::new(String::from_utf8_lossy(file).into_owned());
    let block = pem::blocks(&text)
        .into_iter()
        .find(|block| block.label.ends_with("PRIVATE KEY"))
        .ok_or(KeyError::NoKey)?;

    let mut secret = Zeroizing::new(block.der().ok_or(KeyError::OldEncryption)?);
    if block.label == "ENCRYPTED PRIVATE KEY" {
        secret = decrypt(&secret, password)?;
    }

    Ok(KeyFile {
        secret,
        certificates: certificate::read_all(file),
    })
}

fn decrypt(der: &[u8], password: Option<&str>) -> Result<Zeroizing<Vec<u8>>, KeyError> {
    let Ok(encrypted) = EncryptedPrivateKeyInfoRef::from_der(der) else {
        return Err(KeyError::OldEncryption);
    };

    match encrypted.decrypt(password.unwrap_or_default()) {
        Ok(plain) => Ok(Zeroizing::new(plain.as_bytes().to_vec())),
        Err(_) => Err(password_error(password)),
    }
}

/// The error for a key that would not decrypt.
fn password_error(password: Option<&str>) -> KeyError {
    match password {
        Some(_) => KeyError::WrongPassword,
        None => KeyError::NeedsPassword,
    }
}
