//! The text of a settings file, for pointing at the line where something is wrong.

use toml::Spanned;

use crate::support::failure::{Complaint, Failure, Remedy};
use crate::support::words;

pub struct SettingsText<'a> {
    pub name: &'a str,
    pub text: &'a str,
}

impl SettingsText<'_> {
    /// Parses a setting's value, and puts any complaint about it at its line.
    pub fn parse<T, U>(
        &self,
        setting: &Spanned<T>,
        parse: impl FnOnce(&T) -> Result<U, Complaint>,
    ) -> Result<U, Failure> {
        parse(setting.get_ref()).map_err(|complaint| self.at(setting, &complaint))
    }

    pub fn at<T>(&self, setting: &Spanned<T>, complaint: &Complaint) -> Failure {
        self.at_offset(Some(setting.span().start), complaint)
    }

    pub fn at_key(&self, key: &str, complaint: &Complaint) -> Failure {
        let is_commented_out = |&offset: &usize| {
            let line = self.text[..offset].rsplit('\n').next().unwrap_or_default();
            line.trim_start().starts_with('#')
        };
        let mut mentions = self.text.match_indices(key).map(|(offset, _)| offset);
        self.at_offset(mentions.find(|offset| !is_commented_out(offset)), complaint)
    }

    fn at_offset(&self, offset: Option<usize>, complaint: &Complaint) -> Failure {
        let Some(before) = offset.and_then(|offset| self.text.get(..offset)) else {
            return complaint.at(self.name);
        };

        let line = before.matches('\n').count() + 1;
        complaint.at(format!("{}:{line}", self.name))
    }

    pub fn explain(&self, error: &toml::de::Error) -> Failure {
        let offset = error.span().map(|span| span.start);
        self.at_offset(offset, &in_plain_words(error.message()))
    }
}

/// serde says "unknown field `x`, expected one of `a`, `b`", where users want the nearest name.
fn in_plain_words(said: &str) -> Complaint {
    let mut quoted_names = said.split('`').skip(1).step_by(2);

    if let Some(typed) = quoted_names.next() {
        if said.starts_with("unknown field `") {
            let message = format!("There is no setting \"{typed}\" here.");
            return Complaint::new(message, words::did_you_mean(typed, quoted_names));
        }
        if said.starts_with("unknown variant `") {
            let message = format!("\"{typed}\" is not one of the choices.");
            return Complaint::new(message, words::did_you_mean(typed, quoted_names));
        }
    }

    let plain = said
        .trim()
        .replace("f64", "a number")
        .replace("u32", "a whole number")
        .replace("u8", "a whole number");
    let hint = "Write name = value, with text in quotes. Put a Windows path in 'single quotes'.";
    Complaint::new(format!("{}.", words::capitalized(&plain)), hint)
}
