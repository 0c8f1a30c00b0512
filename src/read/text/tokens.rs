//! A header's text as a list of known words, however it was spelled, joined or cut short.

use std::borrow::Cow;

use super::dates::DateOrder;
use super::unit::{Dimension, Unit};
use super::vocabulary::{self, CUT_LENGTH, CUT_WORDS, PHRASES};
use crate::model::{Field, FieldKind};
use crate::support::words;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    Word(&'static str),
    Unit(Unit),
    Number(f64),
    Order(DateOrder),
    /// A lone letter, which may number an outlet.
    Letter(u8),
    Unknown,
}

impl Token {
    fn unit(&self) -> Option<Unit> {
        match self {
            Self::Unit(unit) => Some(*unit),
            _ => None,
        }
    }
}

pub fn tokens(text: &str) -> Vec<Token> {
    let pieces = pieces(text);
    let words = join_phrases(known_words(text, &pieces));

    let mut tokens = Vec::with_capacity(words.len());
    for (index, word) in words.iter().enumerate() {
        let is_last = index + 1 == words.len();
        tokens.extend(token(word, is_last));
    }

    // "Pitot #2" is "Pitot 2".
    let is_number_sign = |pair: &[Token]| matches!(pair, [Token::Word("number"), Token::Number(_)]);
    if let Some(index) = tokens.windows(2).position(is_number_sign) {
        tokens.remove(index);
    }

    join_rating_pressure(&mut tokens);
    tokens
}

/// Every word of a form's label, fillers included, each with the spelling that it was typed in.
/// Unlike [`tokens`], this joins no phrase but a unit's.
pub fn worded_tokens(text: &str) -> Vec<(Token, String)> {
    let pieces = pieces(text);
    let mut words: Vec<(&str, &str)> = Vec::new();
    for piece in &pieces {
        match vocabulary::look_up(piece) {
            Some(word) => words.push((word, piece)),
            None => words.push((piece, piece)),
        }
    }

    let mut tokens = Vec::new();
    let mut index = 0;
    while index < words.len() {
        let rest: Vec<&str> = words[index..]
            .iter()
            .take(4)
            .map(|&(word, _)| word)
            .collect();
        let is_unit_phrase = |(phrase, meaning): &&(&str, &str)| {
            begins_with(&rest, phrase) && Unit::spelled(meaning).is_some()
        };
        let ((word, typed), length) = match PHRASES.iter().find(is_unit_phrase) {
            Some((phrase, meaning)) => ((*meaning, *meaning), phrase.split(' ').count()),
            None => (words[index], 1),
        };
        index += length;

        let is_last = index == words.len();
        let found = match typed {
            "second" if !is_last => Some(Token::Number(2.0)),
            "inch" | "inches" => Unit::spelled("in").map(Token::Unit),
            "in" if text.contains("(in") => Unit::spelled("in").map(Token::Unit),
            _ => token(word, is_last),
        };
        tokens.push((found.unwrap_or(Token::Word("of")), typed.to_owned()));
    }
    tokens
}

/// None for a word that changes nothing.
fn token(word: &str, is_last: bool) -> Option<Token> {
    // These are units only at the end: not in "Static in psi" or "Tester's name".
    if matches!(word, "in" | "s") && !is_last {
        return None;
    }
    if let Some(unit) = Unit::spelled(word) {
        return Some(Token::Unit(unit));
    }
    if vocabulary::is_filler(word) {
        return None;
    }
    if words::starts_with_digit(word) {
        return Some(word.parse().map_or(Token::Unknown, Token::Number));
    }

    Some(match word {
        "monthfirst" => Token::Order(DateOrder::Mdy),
        "dayfirst" => Token::Order(DateOrder::Dmy),
        "flowhydrant" => Token::Word("flowhydrant"),
        "gaugehydrant" => Token::Word("gaugehydrant"),
        // "c" is the coefficient, and "second" a unit of time.
        "a" | "b" | "d" => Token::Letter(word.as_bytes()[0]),
        "first" => Token::Number(1.0),
        "third" => Token::Number(3.0),
        _ => vocabulary::look_up(word).map_or(Token::Unknown, Token::Word),
    })
}

/// Lowercase runs of letters or of digits, split also where camel case begins a word.
fn pieces(text: &str) -> Vec<String> {
    let letters: Vec<char> = respelled(text).chars().collect();
    let mut pieces = vec![String::new()];

    for (index, &letter) in letters.iter().enumerate() {
        let before = index.checked_sub(1).map_or(' ', |index| letters[index]);
        let after = letters.get(index + 1).copied().unwrap_or(' ');
        let is_decimal_point = letter == '.' && before.is_ascii_digit() && after.is_ascii_digit();
        let is_kept = letter.is_alphanumeric() || is_decimal_point;

        if !is_kept || (!is_decimal_point && begins_word(before, letter, after)) {
            pieces.push(String::new());
        }
        if let Some(word) = word_for_sign(letter) {
            pieces.extend([word.to_owned(), String::new()]);
        } else if is_kept && let Some(piece) = pieces.last_mut() {
            piece.extend(letter.to_lowercase());
        }
    }
    pieces.retain(|piece| !piece.is_empty());

    // "2nd" is 2.
    pieces.dedup_by(|suffix, number| {
        ["st", "nd", "rd", "th"].contains(&suffix.as_str()) && number.parse::<u8>().is_ok()
    });
    pieces
}

/// With the units that would be split wrongly written in a way that is not.
fn respelled(text: &str) -> Cow<'_, str> {
    const RESPELLINGS: [(&str, &str); 5] = [
        ("^0.5", ""),
        ("³", "3"),
        ("(m2)", "(m²)"),
        ("(ft2)", "(ft²)"),
        ("USg", "usg"),
    ];

    let mut text = Cow::from(text);
    for (typed, plain) in RESPELLINGS {
        if text.contains(typed) {
            text = text.replace(typed, plain).into();
        }
    }
    text
}

/// As the 2 in "Pitot2" does, and the P in "staticPsi" and in "STATICPsi".
fn begins_word(before: char, letter: char, after: char) -> bool {
    if before == '.' {
        return false;
    }

    let is_camel_hump = letter.is_uppercase() && (before.is_lowercase() || after.is_lowercase());
    is_camel_hump || letter.is_ascii_digit() != before.is_ascii_digit()
}

fn word_for_sign(sign: char) -> Option<&'static str> {
    match sign {
        '#' | '№' => Some("number"),
        '@' => Some("at"),
        '%' => Some("percent"),
        '"' | '″' => Some("inch"),
        _ => None,
    }
}

/// Each piece as the known words that it is made of, or else as it is.
fn known_words<'a>(text: &str, pieces: &'a [String]) -> Vec<&'a str> {
    let may_be_cut = text.len() == CUT_LENGTH && !text.contains(' ');
    let mut words = Vec::new();

    for (index, piece) in pieces.iter().enumerate() {
        let is_last = index + 1 == pieces.len();
        if let Some(word) = vocabulary::look_up(piece) {
            words.push(word);
        } else if let Some(parts) = unglued(piece, false) {
            words.extend(parts);
        } else if may_be_cut
            && is_last
            && let Some(parts) = unglued(piece, true)
        {
            words.extend(parts);
        } else {
            words.push(piece.as_str());
        }
    }
    words
}

/// Known words that were typed with no break between them: `staticpressure`, `FACILITYID`.
fn unglued(text: &str, may_be_cut: bool) -> Option<Vec<&'static str>> {
    // Other short words would find a meaning in anything: "status" is not "stat" and "us".
    const SHORT_WORDS: [&str; 7] = ["id", "no", "at", "of", "by", "ft", "mm"];

    if text.is_empty() {
        return Some(Vec::new());
    }
    if text.len() > 40 || !text.is_ascii() {
        return None;
    }

    // The longest first word that leaves a rest with a meaning.
    for length in (1..=text.len()).rev() {
        let (start, rest) = text.split_at(length);
        if (length > 2 || SHORT_WORDS.contains(&start))
            && let Some(word) = vocabulary::look_up(start)
            && let Some(mut words) = unglued(rest, may_be_cut)
        {
            words.insert(0, word);
            return Some(words);
        }
    }

    if !may_be_cut {
        return None;
    }
    let whole_word = CUT_WORDS
        .split_whitespace()
        .find(|word| word.starts_with(text))?;
    Some(vec![whole_word])
}

fn join_phrases(mut words: Vec<&str>) -> Vec<&str> {
    let mut index = 0;
    while index + 1 < words.len() {
        let phrase = PHRASES
            .iter()
            .find(|(phrase, _)| begins_with(&words[index..], phrase));
        if let Some((phrase, meaning)) = phrase {
            words.splice(index..index + phrase.split(' ').count(), [*meaning]);
        }
        index += 1;
    }
    words
}

fn begins_with(words: &[&str], phrase: &str) -> bool {
    if !phrase.starts_with(words[0]) {
        return false;
    }
    phrase
        .split(' ')
        .enumerate()
        .all(|(index, word)| words.get(index) == Some(&word))
}

/// "at 20 psi", "@ 138 kPa" and a bare "20" become one word. Any other pressure stays apart, so
/// that "Flow at 35 psi" is nobody's flow at 20.
fn join_rating_pressure(tokens: &mut Vec<Token>) {
    let Some(index) = tokens
        .iter()
        .position(|token| matches!(token, Token::Number(_)))
    else {
        return;
    };

    let last = match tokens[index..] {
        [Token::Number(figure), Token::Unit(unit), ..] if unit.dimension == Dimension::Pressure => {
            // Metric forms round 20 psi to anything from 138 to 140 kPa.
            if !(19.9..=20.4).contains(&unit.to_us(figure, FieldKind::Pressure)) {
                return;
            }
            index + 1
        }
        // "Pitot 20" is the twentieth outlet's.
        [Token::Number(20.0), ..] if !tokens.contains(&Token::Word("pitot")) => index,
        _ => return,
    };

    let follows_at = index > 0 && tokens[index - 1] == Token::Word("at");
    let first = if follows_at { index - 1 } else { index };
    tokens.splice(first..=last, [Token::Word("at20")]);
}

/// Finding units in text takes the tokens, so it is done here and not beside the units themselves.
impl Unit {
    /// The unit that a text consists of, such as what follows a figure in its cell.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim().trim_matches(['(', ')', '[', ']']);
        match text {
            "\"" | "″" | "”" | "“" | "''" => return Self::spelled("in"),
            "'" | "′" | "’" => return Self::spelled("ft"),
            "m2" => return Self::spelled("sqm"),
            "ft2" => return Self::spelled("sqft"),
            // Nearly every unit in a cell is one of these, and they need no taking apart.
            "psi" | "gpm" => return Self::spelled(text),
            // Taking a whole paragraph apart would be slow, and no unit is so long.
            _ if text.len() > 60 => return None,
            // These signs would be dropped as punctuation, though they put the figure in doubt.
            _ if text.contains(['?', '+', '%', '<', '>']) => return None,
            _ => {}
        }

        match tokens(text)[..] {
            [Token::Unit(unit)] => Some(unit),
            [Token::Unit(flow), Token::Unit(pressure)] => Self::k_factor(flow, pressure),
            _ => None,
        }
    }

    /// The unit in a header that fits the field, whatever else the header says.
    pub fn in_header(header: &str, field: Field) -> Option<Self> {
        let units: Vec<Self> = tokens(header).iter().filter_map(Token::unit).collect();
        let last_of = |dimension| {
            units
                .iter()
                .copied()
                .rfind(|unit| unit.dimension == dimension)
        };

        match Dimension::of(field.kind())? {
            Dimension::KFactor => {
                Self::k_factor(last_of(Dimension::Flow)?, last_of(Dimension::Pressure)?)
            }
            dimension => last_of(dimension),
        }
    }
}
