//! The day on which a sentence says that the test was made.

use super::sentence::Sentence;
use crate::read::form::look::Look;
use crate::read::form::surface::inline::InlinePair;

const OF_THE_TEST: &str = "test tests tested flowed";
const OF_A_DEED: &str = "run made performed conducted done taken tested flowed witnessed completed";
/// With one of these, the date may be of something else.
const OF_OTHER_DATES: &str = "letter request requested asked dated calibrated expires expire valid \
    due next until scheduled will";

/// "The test was run on January 14, 2025."
pub fn given_in<'a>(sentence: &Sentence<'a>) -> Option<InlinePair<'a>> {
    let count = sentence.words.len();
    let has = |listed| sentence.has(0..count, listed);
    if !has(OF_THE_TEST) || !has(OF_A_DEED) || has(OF_OTHER_DATES) {
        return None;
    }

    for first in 1..count {
        if !sentence.is(first - 1, "on") && !sentence.is(first - 1, OF_A_DEED) {
            continue;
        }
        for end in [first + 3, first + 1] {
            if end > count {
                continue;
            }

            let value = sentence.span(first, end);
            if Look::of_text(value) == Look::Moment && !value.contains(':') {
                return Some(InlinePair {
                    label: "Test date",
                    value,
                });
            }
        }
    }
    None
}
