//! Small pieces of English that messages and pages share.

use std::borrow::Cow;

use jiff::Timestamp;
use jiff::civil::Date;

/// How the program names itself in what it writes.
pub const GENERATOR: &str = concat!("flowcert ", env!("CARGO_PKG_VERSION"));

/// A number with thousands separators and at most `decimals` places, without trailing zeros.
pub fn figure(value: f64, decimals: u32) -> String {
    let scale = 10_u64.pow(decimals);
    let scaled = (value.abs() * scale as f64).round() as u64;
    let mut digits = itoa::Buffer::new();
    let whole = digits.format(scaled / scale);

    let mut text = String::with_capacity(whole.len() + 8);
    // What rounds to zero has no sign.
    if value < 0.0 && scaled > 0 {
        text.push('−');
    }

    for (index, digit) in whole.chars().enumerate() {
        if index > 0 && (whole.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }

    if !scaled.is_multiple_of(scale) {
        // The added unit keeps the zeros that follow the point, and is then left off.
        let places = &digits.format(scaled % scale + scale)[1..];
        text.extend([".", places.trim_end_matches('0')]);
    }
    text
}

/// A coefficient or factor: always two places, and up to four where it has them.
pub fn factor(value: f64) -> String {
    let text = figure(value, 4);
    match text.split_once('.') {
        None => text + ".00",
        Some((_, places)) if places.len() == 1 => text + "0",
        Some(_) => text,
    }
}

pub fn percent(value: f64) -> String {
    figure(value, 1) + "%"
}

pub fn number(count: usize) -> String {
    figure(count as f64, 0)
}

/// "1 test", "1,200 tests".
pub fn count(count: usize, noun: &str) -> String {
    format!("{} {}", number(count), plural(count, noun))
}

/// "row" for one, and "rows" for any other number.
pub fn plural(count: usize, noun: &str) -> String {
    if count == 1 {
        noun.to_owned()
    } else {
        format!("{noun}s")
    }
}

/// "a, b and c", cut off with "and 4 more" after `most`.
pub fn list<T: ToString>(items: impl IntoIterator<Item = T>, most: usize) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items
        .by_ref()
        .take(most)
        .map(|item| item.to_string())
        .collect();

    let left_out = items.count();
    if left_out > 0 {
        shown.push(format!("{} more", number(left_out)));
    }

    match shown.pop() {
        Some(last) if shown.is_empty() => last,
        Some(last) => format!("{} and {last}", shown.join(", ")),
        None => String::new(),
    }
}

/// "page 2", or "pages 2 and 5".
pub fn pages(numbers: &[u32]) -> String {
    format!("{} {}", plural(numbers.len(), "page"), list(numbers, 8))
}

/// The month goes by name, so that no reader can take it for the day.
pub fn long_date(date: Date) -> String {
    date.strftime("%B %-d, %Y").to_string()
}

pub fn short_date(date: Date) -> String {
    date.strftime("%b %-d, %Y").to_string()
}

/// "May 14, 2026, 09:30 UTC"
pub fn utc_time(time: Timestamp) -> String {
    time.strftime("%B %-d, %Y, %H:%M UTC").to_string()
}

/// A parser's own message, cut to a length that a sentence can hold.
pub fn cause(error: impl ToString) -> String {
    shortened(&error.to_string(), 120).into_owned()
}

pub fn has_digit(text: &str) -> bool {
    text.contains(|letter: char| letter.is_ascii_digit())
}

pub fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit())
}

pub fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    match letters.next() {
        Some(first) => first.to_uppercase().chain(letters).collect(),
        None => String::new(),
    }
}

/// The first `most` characters, with an ellipsis where there were more.
pub fn shortened(text: &str, most: usize) -> Cow<'_, str> {
    match text.char_indices().nth(most) {
        Some((end, _)) => Cow::Owned(format!("{}…", &text[..end])),
        None => Cow::Borrowed(text),
    }
}

/// A user's text, set off in a message.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", shortened(text, 60).replace('\n', " "))
}

/// Characters that would drive a terminal or reorder the text around them.
pub fn is_control(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text on one line, with its control characters spelled out.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_control) {
        return Cow::Borrowed(text);
    }

    let mut spelled = String::new();
    for letter in text.chars() {
        if letter == '\n' {
            spelled.push(' ');
        } else if is_control(letter) {
            spelled.extend(letter.escape_unicode());
        } else {
            spelled.push(letter);
        }
    }
    Cow::Owned(spelled)
}

pub fn hex(bytes: &[u8]) -> String {
    let digit = |nibble: u8| char::from(b"0123456789abcdef"[usize::from(nibble)]);
    bytes
        .iter()
        .flat_map(|byte| [digit(byte >> 4), digit(byte & 15)])
        .collect()
}

/// A hint that offers the name most like a mistyped one.
pub fn did_you_mean<'a>(typed: &str, names: impl IntoIterator<Item = &'a str>) -> String {
    let typed = typed.to_lowercase();
    let likeness = |name: &str| strsim::jaro_winkler(&typed, name);
    let names: Vec<&str> = names.into_iter().collect();

    let likest = names
        .iter()
        .max_by(|one, other| likeness(one).total_cmp(&likeness(other)));
    match likest {
        Some(name) if likeness(name) > 0.7 => format!("Did you mean \"{name}\"?"),
        _ => format!("The choices are {}.", list(names, 60)),
    }
}

/// "30 minutes", "1 hour" or "2 hours"
pub fn hours(hours: f64) -> String {
    if hours < 1.0 {
        return format!("{} minutes", figure(hours * 60.0, 0));
    }
    let noun = if hours == 1.0 { "hour" } else { "hours" };
    format!("{} {noun}", figure(hours, 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_group_round_and_trim() {
        assert_eq!(figure(1_234_567.5, 0), "1,234,568");
        assert_eq!(figure(37.5, 2), "37.5");
        assert_eq!(figure(100.004, 2), "100");
        assert_eq!(figure(-0.04, 1), "0");
        assert_eq!(figure(-190.14, 0), "−190");
        assert_eq!([0.9, 0.875, 1.0].map(factor), ["0.90", "0.875", "1.00"]);
    }

    #[test]
    fn lists_say_how_many_they_leave_out() {
        assert_eq!(list(["a"], 3), "a");
        assert_eq!(list(["a", "b", "c"], 3), "a, b and c");
        assert_eq!(list(["a", "b", "c", "d"], 2), "a, b and 2 more");
    }

    #[test]
    fn control_characters_are_spelled_out() {
        assert_eq!(printable("a\u{1b}[2J\u{202e}"), "a\\u{1b}[2J\\u{202e}");
    }
}
