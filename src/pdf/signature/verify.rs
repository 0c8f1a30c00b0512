//! Establishes integrity, coverage, identity and time for one signature, each on its own.

use jiff::Timestamp;

use super::coverage::SignedRange;
use super::integrity::Flaw;
use super::trust::Anchors;
use super::{certificate, integrity, signed_data};
use crate::model::{Coverage, SignatureFacts, Trust};
use crate::pdf::{Inspected, RawSignature, inspect, revisions};
use crate::support::failure::contained;

/// The facts about each of a file's signatures. `now` stands in for the time of signing where a
/// signer gives none.
pub fn facts(
    file: &[u8],
    pdf: &Inspected,
    anchors: &Anchors,
    now: Timestamp,
) -> Vec<SignatureFacts> {
    let mut all = Vec::new();
    for signature in &pdf.signatures {
        let range = SignedRange::of(file, signature);
        let mut facts = facts_of(signature, range.as_ref(), anchors, now);

        if let Some(range) = range
            && facts.coverage == Coverage::EarlierVersion
            && (facts.intact || !facts.verifiable)
        {
            facts.later_change = revisions::change_since(range.end(), file, pdf);
        }
        all.push(facts);
    }
    all
}

/// Whether a file has a signature that holds for all that it shows, whoever the signer is.
pub fn is_as_signed(file: &[u8]) -> bool {
    let Ok(pdf) = inspect(file) else {
        return false;
    };
    let all = facts(file, &pdf, &Anchors::default(), Timestamp::UNIX_EPOCH);
    let holds = |facts: &SignatureFacts| {
        facts.intact && facts.coverage != Coverage::Partial && facts.later_change.is_none()
    };
    !all.is_empty() && all.iter().all(holds)
}

fn facts_of(
    signature: &RawSignature,
    range: Option<&SignedRange>,
    anchors: &Anchors,
    now: Timestamp,
) -> SignatureFacts {
    let contents = &signature.contents;
    let signed = contained(|| signed_data::parse(contents)).flatten();
    let mut certificates = Vec::new();
    let mut info = None;
    if let Some(signed) = &signed {
        certificates = signed_data::certificates(signed);
        info = signed.signer_infos.0.iter().next();
    }
    let signer = info.and_then(|info| signed_data::find_signer(info, &certificates));

    let flaw = if signature.is_of_an_old_kind {
        Some(Flaw::Unverifiable(
            "an old form of signature that rests on SHA-1",
        ))
    } else {
        integrity::check(contents, info, signer, range.map(SignedRange::parts)).err()
    };
    let (verifiable, problem) = match flaw {
        None => (true, None),
        Some(Flaw::Broken(why)) => (true, Some(why.to_owned())),
        Some(Flaw::Unverifiable(what)) => (false, Some(format!("it uses {what}"))),
    };

    // A time inside the signature outranks the one that the PDF gives.
    let signed_at = info.and_then(signed_data::signing_time).or(signature.time);

    // Anyone can put a trusted person's certificate beside a signature that cannot be verified.
    let (trust, trust_problem) = if anchors.is_empty() {
        (Trust::NotChecked, None)
    } else if !verifiable {
        (
            Trust::Untrusted,
            Some("the signature cannot be verified, so nothing ties it to that certificate".into()),
        )
    } else {
        match anchors.check(signer, &certificates, signed_at.unwrap_or(now)) {
            Ok(()) => (Trust::Trusted, None),
            Err(problem) => (Trust::Untrusted, Some(problem)),
        }
    };

    SignatureFacts {
        intact: flaw.is_none(),
        verifiable,
        problem,
        coverage: range.map_or(Coverage::Partial, |range| range.coverage(contents)),
        later_change: None,
        signer: signer.map(certificate::holder),
        signed_at,
        trust,
        trust_problem,
    }
}
