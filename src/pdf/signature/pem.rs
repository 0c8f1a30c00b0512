//! Finds the blocks in a PEM file.

use x509_cert::der::pem::Decoder;

const OPENING: &str = "-----BEGIN ";

pub struct PemBlock<'a> {
    /// What the block says it is, such as "CERTIFICATE".
    pub label: &'a str,
    text: &'a str,
}

impl PemBlock<'_> {
    /// `None` if the block is not plain PEM, such as a key in OpenSSL's old encrypted form. A block
    /// is decoded only when asked for, so that no stray copy of a key is left in memory.
    pub fn der(&self) -> Option<Vec<u8>> {
        let mut decoder = Decoder::new_detect_wrap(self.text.as_bytes()).ok()?;
        let mut der = Vec::new();
        decoder.decode_to_end(&mut der).ok()?;
        Some(der)
    }
}

pub fn is_pem(file: &[u8]) -> bool {
    file.windows(OPENING.len())
        .any(|window| window == OPENING.as_bytes())
}

/// Every block, whatever text stands between them.
pub fn blocks(text: &str) -> Vec<PemBlock<'_>> {
    text.match_indices(OPENING)
        .filter_map(|(start, _)| first_block(&text[start..]))
        .collect()
}

/// The block that `text` begins with, or `None` if it is never closed.
fn first_block(text: &str) -> Option<PemBlock<'_>> {
    let (label, _) = text[OPENING.len()..].split_once("-----")?;

    let closing = format!("-----END {label}-----");
    let end = text.find(&closing)? + closing.len();

    Some(PemBlock {
        label,
        text: &text[..end],
    })
}
