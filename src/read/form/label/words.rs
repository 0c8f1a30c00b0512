//! A label taken apart into words, with its unit and its number set aside.

use crate::model::FieldKind;
use crate::model::units::Pressure;
use crate::read::form::look::without_list_number;
use crate::read::text::unit::{Dimension, Unit};
use crate::read::text::{self, Token};
use crate::support::words;

/// Words that forms use around a field's name, and that leave no doubt about it.
const PLAIN_WORDS: &str = "\
    a an and or the is was to from with in into if any used use using each per enter taken read \
    record recorded before during while when after no not non none closed shut initial normal \
    standing rest running dynamic head inside internal nominal actual this your current today \
    gauged monitor monitoring monitored observation nearest hose side left right north south \
    east west edge profile geometry inner condition conditions theoretical estimated corrected \
    adjusted metered metering result results sum all combined average mean avg stream streams \
    run trial how many what which were did does it its being carried applies long supply lb lbs \
    pounds highest set noz giving single one two three both logger recorder opened expected \
    that disch extrapolated ps pr pv pp qf qr qt d p";

const STREET_WORDS: &str = "street st avenue ave road rd drive lane boulevard blvd highway hwy";

pub struct LabelWords<'a> {
    /// The label without the number or letter that a list gives it.
    pub text: &'a str,
    /// In lowercase, each as the word that stands for its family of synonyms.
    words: Vec<String>,
    /// The same words as they were typed.
    typed: Vec<String>,
    fillers: Vec<String>,
    /// The unit of its own values, which the one in "at 20 psi" is not.
    pub unit: Option<Unit>,
    /// A small number or a letter, with the word before it: "outlet" and 2.
    pub numbered: Option<(String, u16)>,
    pub is_at_20: bool,
    pub is_at_other_pressure: bool,
    pub has_unknown: bool,
}

impl<'a> LabelWords<'a> {
    pub fn of(label: &'a str) -> Self {
        let text = without_list_number(label);
        let mut words = Self {
            text,
            words: Vec::new(),
            typed: Vec::new(),
            fillers: Vec::new(),
            unit: None,
            numbered: None,
            is_at_20: false,
            is_at_other_pressure: false,
            has_unknown: false,
        };

        // A sentence is only searched for words that set its figures aside.
        let mut kept: Vec<&str> = text[..text.floor_char_boundary(200)]
            .split([' ', '\n'])
            .collect();
        kept.retain(|word| !is_a_date_or_id(word) && !word.to_lowercase().contains("in-line"));
        let tokens = text::worded_tokens(&kept.join(" "));
        let mut units = Vec::new();
        let mut index = 0;
        while index < tokens.len() {
            index += words.take(&tokens[index..], &mut units);
        }

        words.unit = match units[..] {
            [flow, pressure] if words.has_any("kfactor") => Unit::k_factor(flow, pressure),
            // A flow over an area is a sprinkler density, which is no field's unit.
            [_, per] if per.dimension == Dimension::Area => {
                words.has_unknown = true;
                None
            }
            _ => units
                .iter()
                .copied()
                .find(|unit| unit.dimension == Dimension::Flow)
                .or(units.last().copied()),
        };
        words
    }

    /// Takes in the first of these tokens, and returns how many it used.
    fn take(&mut self, tokens: &[(Token, String)], units: &mut Vec<Unit>) -> usize {
        match tokens {
            [(Token::Number(figure), _), (Token::Unit(unit), _), ..]
                if !self.is_set_off(*figure) =>
            {
                if unit.dimension == Dimension::Pressure {
                    self.note_pressure(unit.to_us(*figure, FieldKind::Pressure));
                }
                return 2;
            }
            // "Oak at 48 Street" is a corner.
            [(Token::Number(figure), _), (_, next), ..]
                if *figure >= 20.0 && is_listed(STREET_WORDS, next) => {}
            [(Token::Number(figure), _), ..] => self.take_number(*figure),
            [(Token::Unit(unit), _), ..] => units.push(*unit),
            [(token, typed), ..] => self.take_word(*token, typed),
            [] => {}
        }
        1
    }

    /// Whether a number has nothing to do with the unit after it, as in "Outlet 2 (in)".
    fn is_set_off(&self, number: f64) -> bool {
        let Some((_, after)) = self.text.split_once(&number.to_string()) else {
            return false;
        };
        let follows_pitot = self.words.last().is_some_and(|word| word == "pitot") && number < 5.0;
        follows_pitot
            || (number < 20.0
                && after
                    .trim_start_matches(' ')
                    .starts_with(['(', '[', ',', ':', '\n']))
    }

    fn note_pressure(&mut self, psi: f64) {
        if Pressure(psi).is_about_20_psi() {
            self.is_at_20 = true;
        } else {
            self.is_at_other_pressure = true;
        }
    }

    fn take_number(&mut self, figure: f64) {
        // In "Pitot at first outlet" the number is the pitot's, and no pressure.
        let between = if (1.0..5.0).contains(&figure) {
            "number at from"
        } else {
            "number"
        };

        // In "Reading 2" the word before the number is a filler.
        let last_word = self
            .words
            .iter()
            .rfind(|word| !is_listed(between, word))
            .or(self.fillers.last());
        let before = last_word.cloned().unwrap_or_default();

        if figure == 20.0 || before == "at" {
            self.note_pressure(figure);
        } else if figure.fract() == 0.0 && (1.0..20.0).contains(&figure) {
            // In "Test 2, one port" the first number says the most.
            let is_of_a_run = |(noun, _): &(String, u16)| is_listed("test run point trial", noun);
            if !self.numbered.as_ref().is_some_and(is_of_a_run) {
                self.numbered = Some((before, figure as u16));
            }
        }
    }

    fn take_word(&mut self, token: Token, typed: &str) {
        // After a noun a letter is a number, as in "Outlet C". Elsewhere "c" is a coefficient.
        if let [letter @ b'a'..=b'd'] = typed.as_bytes()
            && let Some(before) = self.words.last()
            && is_listed("outlet hydrant pitot point run test butt trial", before)
            && self.stands_alone(typed)
        {
            self.numbered = Some((before.clone(), u16::from(letter - b'a') + 1));
            return;
        }

        // The tokenizer turns every filler into "of". It is kept as typed, since a few, such as
        // "measured", tell something.
        if token == Token::Word("of") {
            self.fillers.push(typed.to_owned());
            return;
        }
        let word = match token {
            Token::Word(word) => word,
            _ => typed,
        };
        // A lone letter is a symbol, as in "Residual pressure (R)".
        let is_plain = typed.len() == 1 || is_listed(PLAIN_WORDS, typed);
        self.has_unknown |= token == Token::Unknown && !is_plain;
        self.words.push(word.to_owned());
        self.typed.push(typed.to_owned());
    }

    /// Whether a letter has spaces around it, unlike the symbol in "Outlet (d)".
    fn stands_alone(&self, letter: &str) -> bool {
        let mut words = self.text.trim_end_matches(':').split_whitespace();
        words.any(|word| word.eq_ignore_ascii_case(letter))
    }

    pub fn count(&self) -> usize {
        self.text
            .split(' ')
            .filter(|word| word.contains(char::is_alphabetic))
            .count()
    }

    /// Whether it has any of these words, or a synonym of one.
    pub fn has_any(&self, listed: &str) -> bool {
        // Taking the list apart is the slow step, so that is done once and not for each word.
        let own = [&self.words, &self.typed, &self.fillers];
        listed.split_ascii_whitespace().any(|known| {
            own.iter()
                .any(|words| words.iter().any(|word| word == known))
        })
    }

    /// Whether it has any of these very words.
    pub fn has_typed(&self, listed: &str) -> bool {
        listed
            .split_ascii_whitespace()
            .any(|known| self.typed.iter().any(|word| word == known))
    }

    /// Whether it has no words but these, which it need not have.
    pub fn has_at_most(&self, listed: &str) -> bool {
        self.words.iter().all(|word| is_listed(listed, word))
    }

    /// Whether it has words, and none but these.
    pub fn has_only(&self, listed: &str) -> bool {
        !self.words.is_empty() && self.has_at_most(listed)
    }

    /// Whether a word of the first list comes straight before one of the second.
    pub fn has_pair(&self, first: &str, second: &str) -> bool {
        let is_in = |listed: &str, index: usize| {
            is_listed(listed, &self.words[index]) || is_listed(listed, &self.typed[index])
        };
        (1..self.words.len()).any(|index| is_in(first, index - 1) && is_in(second, index))
    }

    /// The place in this list of the first of its words that the label has.
    pub fn position_among(&self, listed: &str) -> Option<usize> {
        listed
            .split_whitespace()
            .position(|wanted| self.typed.iter().any(|word| word == wanted))
    }

    /// Whether it begins "First" or "2nd", and not "2".
    pub fn is_ordinal(&self) -> bool {
        let first = self
            .text
            .split_whitespace()
            .next()
            .unwrap_or_default()
            .to_lowercase();
        is_listed("first second third 1st 2nd 3rd", &first) || first.starts_with('#')
    }

    pub fn is_french(&self) -> bool {
        self.has_typed("pression borne conduite sortie sorties essai lecture de du des")
    }

    /// "Gallons flowed" may be a rate, but "Gallons used" is not.
    pub fn is_a_volume(&self) -> bool {
        self.has_any("gallons liters") && (!self.has_any("flowing") || self.has_any("used water"))
    }

    pub fn is_in(&self, dimension: Dimension) -> bool {
        self.unit.is_some_and(|unit| unit.dimension == dimension)
    }
}

/// The numbers in "12/3/2024", "8:20" and "C-65" are no outlets' and no pressures.
fn is_a_date_or_id(word: &str) -> bool {
    let parts: Vec<&str> = word.split(['/', ':', '-']).collect();
    let is_number = words::starts_with_digit;

    match parts[..] {
        [_, _, _] => word.matches('/').count() == 2 && parts.iter().all(|part| is_number(part)),
        [hour, minute] if word.contains(':') => is_number(hour) && is_number(minute),
        [letters, number] if word.contains('-') => {
            letters.len() <= 2 && !is_number(letters) && is_number(number) && number != "20"
        }
        _ => false,
    }
}

/// `listed` is words with spaces between them.
pub fn is_listed(listed: &str, word: &str) -> bool {
    listed.contains(word) && listed.split_ascii_whitespace().any(|known| known == word)
}
