//! Rules about digital signatures.

use crate::model::{Coverage, Exhibit, Field, Trust};
use crate::rules::reporter::{Check, Reporter};
use crate::rules::subject::Subject;
use crate::rules::{Level, Rule, Topic};
use crate::support::words;

/// Letters after a name that say nothing of whose name it is.
const SUFFIXES: [&str; 6] = ["pe", "peng", "fpe", "cet", "jr", "sr"];

pub(super) static CHECKS: &[Check] = &[
    Check::Test(&SIGNER_NOT_CERTIFIER, signer_not_certifier),
    Check::Exhibit(&SIGNATURE_INVALID, signature_invalid),
    Check::Exhibit(&SIGNATURE_UNVERIFIED, signature_unverified),
    Check::Exhibit(&CHANGED_AFTER_SIGNING, changed_after_signing),
    Check::Exhibit(&SIGNER_UNTRUSTED, signer_untrusted),
    Check::Exhibit(&UNSIGNED, unsigned),
];

static SIGNER_NOT_CERTIFIER: Rule = Rule {
    name: "signer-not-certifier",
    summary: "Someone other than the certifier signs",
    explanation: "The name in the signing certificate is compared with the certifier's, ignoring \
        case, word order, middle names and letters such as P.E.",
    topic: Topic::Signature,
    ..Rule::WARNING
};

fn signer_not_certifier(subject: &Subject, report: &mut Reporter) {
    let Some(certifier) = subject.test.particulars.certifier.text() else {
        return;
    };

    // Those who have signed, in a review, and whoever is about to, in a render.
    let signatures = subject
        .test
        .exhibits
        .iter()
        .flat_map(|exhibit| &exhibit.signatures);
    let signers = signatures.filter_map(|signature| signature.signer.as_deref());

    for signer in signers.chain(subject.criteria.signer) {
        if is_same_person(signer, certifier) {
            continue;
        }

        let message = format!(
            "The signer is {}, but the certifier is {}.",
            words::quoted(signer),
            words::quoted(certifier)
        );
        let hint = "Have the certifier sign, or correct the certifier's name.";
        report
            .add(message, hint)
            .on(subject.field(Field::Certifier));
    }
}

fn is_same_person(one: &str, other: &str) -> bool {
    let mut names = [name_words(one), name_words(other)];
    names.sort_by_key(Vec::len);
    let [shorter, longer] = names;

    // One word in common, such as a surname, is not enough unless it is the whole of both names.
    let has_enough_words = shorter.len() >= longer.len().clamp(1, 2);
    has_enough_words && shorter.iter().all(|word| longer.contains(word))
}

/// A name's words in lowercase, without initials or suffixes.
fn name_words(name: &str) -> Vec<String> {
    let plain = name.to_lowercase().replace('.', "");

    let mut words = Vec::new();
    for word in plain.split(|letter: char| !letter.is_alphanumeric()) {
        if word.chars().count() > 1 && !SUFFIXES.contains(&word) {
            words.push(word.to_owned());
        }
    }
    words
}

static SIGNATURE_INVALID: Rule = Rule {
    name: "signature-invalid",
    summary: "A signature does not hold",
    explanation: "The signed bytes have changed, the signature is malformed, or it leaves out part \
        of what was in the file when it was signed.",
    ..Rule::REVIEW_ERROR
};

fn signature_invalid(exhibit: &Exhibit, report: &mut Reporter) {
    for signature in &exhibit.signatures {
        let problem = if signature.coverage == Coverage::Partial {
            "it leaves part of the file out"
        } else if let (Some(problem), true) = (&signature.problem, signature.verifiable) {
            problem
        } else {
            continue;
        };

        let message = format!(
            "The signature on {} does not hold: {problem}.",
            exhibit.name()
        );
        let hint = "Sign the document again and send that file, unaltered.";
        report.add(message, hint);
    }
}

static SIGNATURE_UNVERIFIED: Rule = Rule {
    name: "signature-unverified",
    summary: "A signature is of a kind that cannot be verified",
    explanation: "It uses SHA-1, a short RSA key, a rare curve or the like. That is no sign of \
        forgery, but it proves nothing here, so the file is not accepted until it has been checked \
        in another program or signed again.",
    ..Rule::REVIEW_ERROR
};

fn signature_unverified(exhibit: &Exhibit, report: &mut Reporter) {
    for signature in &exhibit.signatures {
        let (Some(problem), false) = (&signature.problem, signature.verifiable) else {
            continue;
        };

        let message = format!(
            "The signature on {} cannot be verified here, since {problem}. That does not mean it \
             is false.",
            exhibit.name()
        );
        let hint = "Sign again with an RSA or P-256 key and SHA-256. A reviewer can also check it \
            in a PDF viewer.";
        report.add(message, hint);
    }
}

static CHANGED_AFTER_SIGNING: Rule = Rule {
    name: "changed-after-signing",
    summary: "Content was added after signing",
    explanation: "The signature holds for an earlier version of the file, and the file was changed \
        since. That may be a stamp or a comment and need not be forgery, but what the page shows \
        now is not what was signed. Validation data, a time stamp, and a later signature that \
        covers nothing printed are no change.",
    ..Rule::REVIEW_ERROR
};

fn changed_after_signing(exhibit: &Exhibit, report: &mut Reporter) {
    for signature in &exhibit.signatures {
        let Some(change) = signature.later_change else {
            continue;
        };

        let message = format!(
            "{} is no longer as {} signed it: {change}. The signature holds only for the earlier \
             version.",
            exhibit.name(),
            signature.signer.as_deref().unwrap_or("the signer")
        );
        let hint = "Send the file as it was signed, or sign the final version.";
        report.add(message, hint);
    }
}

static SIGNER_UNTRUSTED: Rule = Rule {
    name: "signer-untrusted",
    summary: "The signer is not one you trust",
    explanation: "Checked only with --trust. The signer's certificate must be one of those given, \
        or chain to one, and be valid at the time that the signer claims. Revocation is not \
        checked.",
    ..Rule::REVIEW_ERROR
};

fn signer_untrusted(exhibit: &Exhibit, report: &mut Reporter) {
    for signature in &exhibit.signatures {
        // One that cannot be verified has a finding of its own.
        if signature.trust != Trust::Untrusted || !signature.verifiable {
            continue;
        }

        let message = format!(
            "{} is signed by {}, whose certificate is not trusted: {}.",
            exhibit.name(),
            signature.signer.as_deref().unwrap_or("an unknown signer"),
            signature
                .trust_problem
                .as_deref()
                .unwrap_or("it could not be checked")
        );
        let hint = "Sign with a certificate that the reviewing authority has on file or accepts.";
        report.add(message, hint);
    }
}

static UNSIGNED: Rule = Rule {
    name: "unsigned",
    summary: "A PDF has no digital signature",
    explanation: "Without a signature nothing shows who made the file, or that it is unchanged.",
    level_in_review: Level::Warning,
    ..Rule::REVIEW_ERROR
};

fn unsigned(exhibit: &Exhibit, report: &mut Reporter) {
    if exhibit.signatures.is_empty() {
        let message = format!("{} has no digital signature.", exhibit.name());
        report.add(message, "Sign it digitally, or send a signed paper copy.");
    }
}
