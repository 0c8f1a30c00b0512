//! Dates, times of day and durations, as typed and as Excel's serial numbers.

use std::ops::Range;

use jiff::ToSpan;
use jiff::civil::{Date, date};
use serde::Deserialize;

use super::numbers::is_digits;
use crate::support::words;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum DateOrder {
    /// 03/04/2026 is March 4
    Mdy,
    /// 03/04/2026 is April 3
    Dmy,
}

pub const SECONDS_A_DAY: f64 = 86_400.0;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] = [
    "monday",
    "tuesday",
    "wednesday",
    "thursday",
    "friday",
    "saturday",
    "sunday",
];
/// Serials from 1927 to 2119. A smaller number is a year or a slip, not a date.
const SERIALS: Range<f64> = 10_000.0..80_000.0;
/// Unix times from 1980 to 2100, in seconds. Starting there keeps 202605140930, which is a date
/// and a time run together, from being taken for milliseconds.
const UNIX_SECONDS: Range<f64> = 315_532_800.0..4_102_444_800.0;
/// The serial of January 1, 1970, from which Unix time counts.
const UNIX_EPOCH: f64 = 25_569.0;

/// What programs write for no date: the zeros of Unix time, east and west of Greenwich, of Excel,
/// Access, SQL Server, .NET and MySQL, and the last day that any of them can hold.
const PLACEHOLDERS: [(i16, i8, i8); 11] = [
    (1970, 1, 1),
    (1969, 12, 31),
    (1900, 1, 0),
    (1900, 1, 1),
    (1904, 1, 1),
    (1899, 12, 30),
    (1899, 12, 31),
    (1753, 1, 1),
    (1, 1, 1),
    (0, 0, 0),
    (9999, 12, 31),
];
/// Two-digit years below this are in the 2000s.
const CENTURY_PIVOT: i16 = 50;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Day {
    /// With the order that it proves, if it proves one.
    Certain(Date, Option<DateOrder>),
    Either {
        month_first: Date,
        day_first: Date,
    },
}

impl Day {
    pub fn is_placeholder(self) -> bool {
        matches!(self, Self::Certain(date, _) if is_placeholder(date))
    }
}

fn is_placeholder(date: Date) -> bool {
    let is_recent = matches!(date.year(), 1971..9999);
    !is_recent && PLACEHOLDERS.contains(&(date.year(), date.month(), date.day()))
}

/// Whether a number that a sheet shows as a date stands for none.
pub fn is_placeholder_serial(days: f64) -> bool {
    // Excel's day 1 is January 1, 1900, which is day 2 to other programs.
    [0.0, 1.0, 2.0].contains(&days) || is_placeholder_number(days)
}

/// Whether a number stands for no date, as a serial, as Unix time or as a date's digits.
pub fn is_placeholder_number(number: f64) -> bool {
    if [0.0, 19_000_100.0, 19_000_101.0, 18_991_230.0, 99_991_231.0].contains(&number) {
        return true;
    }
    // A small number is a slip, though as Unix time it would fall on the first day.
    if number.abs() < SERIALS.end {
        return false;
    }

    let unix_days = number / SECONDS_A_DAY;
    let serials = [
        number,
        UNIX_EPOCH + unix_days,
        UNIX_EPOCH + unix_days / 1000.0,
    ];
    serials.into_iter().filter_map(day_of_serial).any(|date| {
        let is_near_unix_zero = (1969..=1970).contains(&date.year());
        is_placeholder(date) && !is_near_unix_zero
    })
}

fn day_of_serial(days: f64) -> Option<Date> {
    let span = jiff::Span::new().try_days(days.floor() as i64).ok()?;
    date(1899, 12, 30).checked_add(span).ok()
}

/// Whether a text that is no real date is one of those that stand for none.
pub fn is_placeholder_text(text: &str) -> bool {
    let text = without_wrapping(text);
    if let Ok(number) = text.parse() {
        return is_placeholder_number(number);
    }

    let day = match split_off_time(text) {
        // Access shows its zero as midnight alone.
        Some(("", time)) => return parse_time(time).as_deref() == Some("00:00"),
        Some((day, _)) => day,
        None => text,
    };
    let Some(parts) = DateParts::of(day) else {
        return false;
    };

    let mut found: Vec<i16> = parts.named_month.into_iter().map(i16::from).collect();
    for number in parts.numbers {
        found.push(number.parse().unwrap_or(-1));
    }
    found.sort_unstable();

    // Any order will do, since no real date has the same three numbers. Excel's zero may also have
    // a short year, as in 1/0/00.
    let has_same_numbers = |&(year, month, day): &(i16, i8, i8)| {
        let mut numbers = [year, month.into(), day.into()];
        numbers.sort_unstable();
        found == numbers
    };
    found == [0, 0, 1] || PLACEHOLDERS.iter().any(has_same_numbers)
}

/// Whether it is written as Excel shows a date that was typed without a year: `12-Mar`.
pub fn is_excels_day_and_month(text: &str) -> bool {
    const SHORT_MONTHS: [&str; 12] = [
        "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec",
    ];
    let Some((day, month)) = text.split_once('-') else {
        return false;
    };
    day.len() <= 2 && is_digits(day) && SHORT_MONTHS.contains(&month)
}

/// A day, and the time that may come with it.
pub struct Moment {
    pub day: Day,
    /// As `14:05`.
    pub time: Option<String>,
}

impl Moment {
    fn without_time(day: Day) -> Self {
        Self { day, time: None }
    }
}

/// Reads Excel's serial number of days, Unix time, or a date typed as the number 20260514.
pub fn from_number(number: f64, has_1904_epoch: bool) -> Option<Moment> {
    if !SERIALS.contains(&number) {
        let day = parse_day(&number.to_string()).or_else(|| from_unix_time(number))?;
        return Some(Moment::without_time(day));
    }

    // To the second, so that a hair under midnight is not the day before.
    let days = (number * SECONDS_A_DAY).round() / SECONDS_A_DAY;
    let epoch = if has_1904_epoch {
        date(1904, 1, 1)
    } else {
        date(1899, 12, 30)
    };
    let day = epoch.checked_add((days as i64).days()).ok()?;

    let time = (days.fract() > 0.0).then(|| time_from_fraction(days));
    Some(Moment {
        day: Day::Certain(day, None),
        time,
    })
}

/// The day at Greenwich. The time is dropped, since it would not be that of the crew's watch.
fn from_unix_time(number: f64) -> Option<Day> {
    // Ten digits may also be a date and an hour, as in 2026051409.
    let digits = number.to_string();
    if digits.len() == 10 && parse_day(&digits[..8]).is_some() && &digits[8..] < "24" {
        return None;
    }

    let mut readings = [number, number / 1000.0].into_iter();
    let seconds = readings.find(|seconds| UNIX_SECONDS.contains(seconds))?;
    let date = day_of_serial(UNIX_EPOCH + seconds / SECONDS_A_DAY)?;
    Some(Day::Certain(date, None))
}

/// The time of day in a number of days, as `14:05`.
pub fn time_from_fraction(days: f64) -> String {
    let seconds = (days.fract() * SECONDS_A_DAY).round() as u32;
    let minutes = seconds / 60;
    format!("{:02}:{:02}", minutes / 60 % 24, minutes % 60)
}

pub fn parse(text: &str, has_1904_epoch: bool) -> Option<Moment> {
    let text = without_wrapping(text);
    if let Ok(number) = text.replace(',', ".").parse() {
        // Excel saves Unix time to CSV as 1.78E+12, which can be weeks out.
        if text.contains(['E', 'e']) && number >= UNIX_SECONDS.start {
            return None;
        }
        return from_number(number, has_1904_epoch);
    }

    let Some((day, time)) = split_off_time(text) else {
        return parse_day(text).map(Moment::without_time);
    };
    let time = parse_time(time)?;
    let day = parse_day(day)?;

    // Exports write midnight for no time at all.
    if time == "00:00" {
        return Some(Moment::without_time(day));
    }
    Some(Moment {
        day,
        time: Some(time),
    })
}

/// Takes off the apostrophe that keeps Excel from reading a text, and .NET's `/Date(…)/`.
fn without_wrapping(text: &str) -> &str {
    let text = text.trim_start_matches('\'');
    match text.strip_prefix("/Date(") {
        Some(rest) => rest.trim_end_matches([')', '/']),
        None => text,
    }
}

/// The day and the time, which begins with the digits before the first colon.
fn split_off_time(text: &str) -> Option<(&str, &str)> {
    let colon = text.find(':')?;
    let before_time = text[..colon].trim_end_matches(|letter: char| letter.is_ascii_digit());
    let day = before_time
        .trim_end_matches(['T', ' '])
        .trim_end_matches(" at");
    Some((day, &text[before_time.len()..]))
}

fn parse_day(text: &str) -> Option<Day> {
    if text.len() == 8 && is_digits(text) {
        let date = civil(&text[..4], text[4..6].parse().ok()?, &text[6..])?;
        return Some(Day::Certain(date, None));
    }

    let DateParts {
        numbers,
        named_month,
    } = DateParts::of(text)?;
    let date = match (named_month, &numbers[..]) {
        (Some(month), [year, day]) if year.len() == 4 => civil(year, month, day)?,
        (Some(month), [day, year]) => civil(year, month, day)?,
        (None, [year, month, day]) if year.len() == 4 => civil(year, month.parse().ok()?, day)?,
        (None, [first, second, year]) => return in_either_order(first, second, year),
        _ => return None,
    };
    Some(Day::Certain(date, None))
}

fn in_either_order(first: &str, second: &str, year: &str) -> Option<Day> {
    let month_first = first
        .parse()
        .ok()
        .and_then(|month| civil(year, month, second));
    let day_first = second
        .parse()
        .ok()
        .and_then(|month| civil(year, month, first));

    match (month_first, day_first) {
        (Some(month_first), Some(day_first)) if month_first != day_first => Some(Day::Either {
            month_first,
            day_first,
        }),
        (Some(date), Some(_)) => Some(Day::Certain(date, None)),
        (Some(date), None) => Some(Day::Certain(date, Some(DateOrder::Mdy))),
        (None, Some(date)) => Some(Day::Certain(date, Some(DateOrder::Dmy))),
        (None, None) => None,
    }
}

/// A date's text, taken apart.
struct DateParts<'a> {
    numbers: Vec<&'a str>,
    /// From 1 to 12.
    named_month: Option<i8>,
}

impl<'a> DateParts<'a> {
    /// None where the text has a word that no date has.
    fn of(text: &'a str) -> Option<Self> {
        let mut parts = Self {
            numbers: Vec::with_capacity(3),
            named_month: None,
        };

        let mut rest = text;
        while let Some(start) = rest.find(char::is_alphanumeric) {
            rest = &rest[start..];
            let is_number = words::starts_with_digit(rest);
            let ends_piece =
                |letter: char| !letter.is_alphanumeric() || letter.is_ascii_digit() != is_number;
            let (piece, after) = rest.split_at(rest.find(ends_piece).unwrap_or(rest.len()));
            rest = after;

            if is_number {
                parts.numbers.push(piece);
                continue;
            }

            let word = piece.to_lowercase();
            let is_short_for = |name: &&str| word.len() >= 3 && name.starts_with(&word);
            match MONTHS.iter().position(is_short_for) {
                Some(index) if parts.named_month.is_none() => {
                    parts.named_month = Some(index as i8 + 1)
                }
                None if WEEKDAYS.iter().any(is_short_for) => {}
                None if ["st", "nd", "rd", "th", "of"].contains(&word.as_str()) => {}
                _ => return None,
            }
        }
        Some(parts)
    }
}

fn civil(year: &str, month: i8, day: &str) -> Option<Date> {
    let year = match (year.len(), year.parse::<i16>().ok()?) {
        (2, short) if short < CENTURY_PIVOT => 2000 + short,
        (2, short) => 1900 + short,
        (4, year @ 1901..=2200) => year,
        _ => return None,
    };
    Date::new(year, month, day.parse().ok()?).ok()
}

/// As `14:05`. Seconds and a zone offset are dropped.
pub fn parse_time(text: &str) -> Option<String> {
    let text = text.to_lowercase().replace(['.', ' '], "");
    let (hour, rest) = text.split_once(':')?;
    let hour: u8 = hour.parse().ok()?;
    let minute: u8 = rest.get(..2)?.parse().ok()?;

    let suffix = rest[2..]
        .trim_start_matches(|letter: char| letter.is_ascii_digit() || ":+-".contains(letter));
    let hour = match suffix {
        "am" | "a" if hour <= 12 => hour % 12,
        "pm" | "p" if hour <= 12 => hour % 12 + 12,
        "" | "z" | "utc" | "h" => hour,
        _ => return None,
    };
    (hour < 24 && minute < 60).then(|| format!("{hour:02}:{minute:02}"))
}

/// Minutes in `0:03:00` or `0:03`. `3:00` could be hours or minutes, so it is neither.
pub fn clock_minutes(text: &str) -> Option<f64> {
    let mut parts: Vec<u16> = Vec::new();
    for part in text.split(':') {
        parts.push(part.trim().parse().ok()?);
    }

    match parts[..] {
        [hours, minutes @ 0..60, seconds @ 0..60] => {
            Some(f64::from(hours) * 60.0 + f64::from(minutes) + f64::from(seconds) / 60.0)
        }
        // `0:30` is more likely half a minute than half an hour.
        [0, minutes @ 0..15] => Some(f64::from(minutes)),
        _ => None,
    }
}
