//! Tells the parts of a page that are about some other test. A main drain test has a static and a
//! residual too, and a pump test has pitot readings.

use super::passage::Passage;

/// A longer passage is a sentence, and no heading.
const MOST_WORDS: usize = 18;

const OF_OTHER_TESTS: [&str; 5] = [
    "main drain",
    "drain test",
    "backflow",
    "forward flow",
    "trip test",
];
/// These are another test's subject only together with one of `OF_A_TEST`.
const OF_EQUIPMENT: [&str; 3] = ["pump", "standpipe", "preventer"];
const OF_A_TEST: [&str; 4] = ["test", "acceptance", "performance", "inspection"];
/// A heading with one of these is about a flow test, whatever else it mentions.
const OF_A_FLOW_TEST: [&str; 5] = [
    "hydrant",
    "fire flow",
    "water supply",
    "water flow test",
    "yard main",
];
const OF_A_FIRM: [&str; 7] = ["ltd", "inc", "llc", "co", "corp", "company", "services"];

#[derive(PartialEq)]
enum PageSubject {
    FlowTest,
    OtherTest,
}

struct PageHeading {
    top: f32,
    size: f32,
    subject: PageSubject,
}

/// Takes out all that stands under another test's heading. Returns whether there was any.
pub fn remove_other_tests(passages: &mut Vec<Passage>) -> bool {
    let mut headings = Vec::new();
    for passage in passages.iter() {
        if let Some(subject) = subject_of(passage)
            && is_a_heading(passage, passages)
        {
            headings.push(PageHeading {
                top: passage.area.top,
                size: passage.size,
                subject,
            });
        }
    }
    let is_of_a_flow_test = |heading: &PageHeading| heading.subject == PageSubject::FlowTest;
    if headings.iter().all(is_of_a_flow_test) {
        return false;
    }

    headings.sort_by(|one, other| one.top.total_cmp(&other.top));
    passages.retain(|passage| !is_of_another_test(passage, &headings));
    true
}

/// `headings` run from the top down.
fn is_of_another_test(passage: &Passage, headings: &[PageHeading]) -> bool {
    let is_above = |heading: &&PageHeading| heading.top <= passage.area.top;

    // A pump test's own "Water supply" is in smaller type than its title.
    let mut others_size = None;
    for heading in headings.iter().take_while(is_above) {
        if heading.subject == PageSubject::OtherTest {
            others_size = Some(heading.size.max(others_size.unwrap_or(0.0)));
        } else if others_size.is_some_and(|others| heading.size > 0.95 * others) {
            others_size = None;
        }
    }
    others_size.is_some()
}

fn subject_of(passage: &Passage) -> Option<PageSubject> {
    if passage.words.len() > MOST_WORDS {
        return None;
    }

    let text = passage.text.to_lowercase();
    let has_any = |listed: &[&str]| listed.iter().any(|words| text.contains(words));
    if has_any(&OF_A_FLOW_TEST) {
        return Some(PageSubject::FlowTest);
    }

    // A firm may have backflow testing in its name.
    let last_word = text.trim_end_matches('.').rsplit(' ').next();
    if last_word.is_some_and(|word| OF_A_FIRM.contains(&word)) {
        return None;
    }

    // "Pumper outlet test" and "Pumps running during the test" are a flow test's.
    let mut words = text.split(|letter: char| !letter.is_alphabetic());
    let is_equipment = words.any(|word| OF_EQUIPMENT.contains(&word))
        && !has_any(&[" off", "during", "running", "status"]);
    (has_any(&OF_OTHER_TESTS) || (is_equipment && has_any(&OF_A_TEST)))
        .then_some(PageSubject::OtherTest)
}

/// A letterhead may list backflow testing among a firm's services, and a form may ask about a pump.
fn is_a_heading(passage: &Passage, all: &[Passage]) -> bool {
    let mut sizes: Vec<f32> = all.iter().map(|other| other.size).collect();
    sizes.sort_by(f32::total_cmp);
    let usual_size = sizes[sizes.len() / 2];

    let is_alone = all
        .iter()
        .filter(|other| other.is_level_with(passage))
        .count()
        == 1;
    let stands_out = passage.size > 1.1 * usual_size || passage.text == passage.text.to_uppercase();
    let is_a_list = passage.text.matches(['•', '·', '|', ',']).count() > 1
        && !passage.text.to_lowercase().contains("test ");
    let is_a_statement = passage.text.ends_with(['.', '?']) || passage.size < 0.95 * usual_size;
    (is_alone || passage.size > 1.25 * usual_size)
        && !is_a_list
        && (stands_out || !is_a_statement && !passage.text.contains(':'))
}
