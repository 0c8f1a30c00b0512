//! Whether a signer is someone that the reviewer trusts. Revocation is not checked.

use jiff::Timestamp;
use x509_cert::Certificate;

use super::{certificate, issuer};
use crate::support::failure::Complaint;

/// How many authorities may stand between a signer and a trusted one.
const LONGEST_CHAIN: usize = 6;
/// Bounds the search, where a signature holds many certificates that have issued each other.
const MOST_LINKS_TRIED: usize = 100;

const NO_CHAIN: &str = "it is not among the trusted certificates, and does not chain to one";

/// The certificates given with `--trust`. Each is a signer's own or an authority's.
#[derive(Clone, Default)]
pub struct Anchors(Vec<Certificate>);

impl Anchors {
    /// Adds a file's certificates.
    pub fn add(&mut self, file: &[u8]) -> Result<(), Complaint> {
        let before = self.0.len();
        self.0.extend(certificate::read_all(file));
        if self.0.len() == before {
            return Err(Complaint::new(
                "The file holds no certificate.",
                "Give a certificate as a .pem, .crt or .cer file.",
            ));
        }
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Says why the signer's certificate is not trusted, if it is not. `others` are the
    /// certificates in the signature, which may link it to an authority.
    pub(super) fn check(
        &self,
        signer: Option<&Certificate>,
        others: &[&Certificate],
        time: Timestamp,
    ) -> Result<(), String> {
        let Some(signer) = signer else {
            return Err("it is not in the signature".into());
        };

        if let Some(problem) = certificate::unfit_to_sign(signer, time) {
            return Err(format!(
                "at the time of signing it could not be used, as it {problem}"
            ));
        }
        if self.0.contains(signer) {
            return Ok(());
        }

        let mut search = ChainSearch {
            anchors: &self.0,
            others,
            time,
            links_left: MOST_LINKS_TRIED,
            problem: NO_CHAIN,
        };
        if search.reaches_an_anchor(&mut vec![signer]) {
            Ok(())
        } else {
            Err(search.problem.into())
        }
    }
}

/// A search for the authorities that lead from a signer to a trusted one. The crates that do this
/// are for web servers, and refuse the policy extensions that government signers' chains have.
struct ChainSearch<'a> {
    anchors: &'a [Certificate],
    others: &'a [&'a Certificate],
    time: Timestamp,
    links_left: usize,
    /// What was wrong with the latest link that had the right name.
    problem: &'static str,
}

impl<'a> ChainSearch<'a> {
    /// `chain` begins with the signer.
    fn reaches_an_anchor(&mut self, chain: &mut Vec<&'a Certificate>) -> bool {
        for anchor in self.anchors {
            if self.links(anchor, chain) {
                return true;
            }
        }
        if chain.len() > LONGEST_CHAIN {
            return false;
        }

        for &other in self.others {
            if chain.contains(&other) || self.anchors.contains(other) || !self.links(other, chain) {
                continue;
            }
            if certificate::outside_its_dates(other, self.time).is_some() {
                self.problem = "a certificate in its chain was not valid at the time of signing";
                continue;
            }

            chain.push(other);
            if self.reaches_an_anchor(chain) {
                return true;
            }
            chain.pop();
        }
        false
    }

    /// Whether an authority issued the last certificate of the chain, and had the right to.
    fn links(&mut self, authority: &Certificate, chain: &[&Certificate]) -> bool {
        let last = chain[chain.len() - 1];
        let has_its_name = authority.tbs_certificate().subject() == last.tbs_certificate().issuer();
        if !has_its_name || self.links_left == 0 {
            return false;
        }

        self.links_left -= 1;
        match issuer::vouches_for(authority, chain) {
            Ok(is_its_issuer) => is_its_issuer,
            Err(problem) => {
                self.problem = problem;
                false
            }
        }
    }
}
