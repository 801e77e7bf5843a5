//! Numbers as people write them: decimal commas, grouped thousands, a unit behind.

use crate::error::{Error, Result};
use crate::io::text::{quoted, trim};

/// How to read a lone mark before three digits, as in `1.250` and `1,250`. Every other spelling
/// speaks for itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Marks {
    /// The point is decimal, and the comma is refused.
    #[default]
    Plain,
    /// The point is decimal, and the comma groups thousands.
    Point,
    /// The comma is decimal, and the point groups thousands.
    Comma,
    /// Both are decimal: the value cannot be in the thousands.
    Either,
    /// Both are refused.
    Unknown,
}

/// The number at the start of `text`, and the unit behind it.
pub fn with_unit(text: &str, marks: Marks) -> Result<(f64, &str)> {
    let point_is_decimal = !matches!(marks, Marks::Comma | Marks::Unknown);
    if let Ok(value) = text.parse::<f64>()
        && value.is_finite()
        && (point_is_decimal || !text.contains('.'))
    {
        return Ok((value, ""));
    }
    let (figures, unit) = split(text);
    let decimal = match (decimal_mark(figures), marks) {
        (Some(mark), _) => mark,
        (None, _) if !figures.contains(['.', ',']) => '.',
        (None, Marks::Point) => '.',
        (None, Marks::Comma) => ',',
        (None, Marks::Either | Marks::Plain) if figures.contains('.') => '.',
        (None, Marks::Either) => ',',
        (None, _) => {
            return Err(Error::invalid(format!(
                "{} may be a decimal or a number in the thousands; say --decimal point or \
                 --decimal comma",
                quoted(text)
            )));
        }
    };
    let value = plain(figures, decimal).and_then(|plain| plain.parse::<f64>().ok());
    match value.filter(|value| value.is_finite()) {
        Some(value) => Ok((value, unit)),
        None if text.is_empty() => Err(Error::invalid("it is empty, but a number is needed")),
        None => Err(Error::invalid(format!("{} is not a number", quoted(text)))),
    }
}

/// The decimal mark that this number's own spelling proves, if it proves one.
pub fn proven_mark(text: &str) -> Option<char> {
    let (figures, _) = split(text);
    decimal_mark(figures).filter(|&mark| plain(figures, mark).is_some())
}

fn split(text: &str) -> (&str, &str) {
    // Spreadsheets mark a number that is stored as text with an apostrophe.
    let text = text.strip_prefix('\'').unwrap_or(text);
    let bytes = text.as_bytes();
    let is_exponent = |at: usize| {
        let next = bytes.get(at + 1).copied().unwrap_or(0);
        matches!(bytes[at], b'e' | b'E') && (next.is_ascii_digit() || matches!(next, b'+' | b'-'))
    };
    let is_figure = |c: char| c.is_ascii_digit() || ".,+-\u{2212}".contains(c) || is_spacer(c);
    let end = text.char_indices().find(|&(at, c)| !is_figure(c) && !is_exponent(at));
    let (figures, unit) = text.split_at(end.map_or(text.len(), |(at, _)| at));
    (trim(figures), unit)
}

fn is_spacer(c: char) -> bool {
    matches!(c, ' ' | '\'' | '\u{2019}' | '\u{a0}' | '\u{2009}' | '\u{202f}')
}

fn decimal_mark(figures: &str) -> Option<char> {
    let last = figures.rfind(['.', ','])?;
    let (mark, other) = if figures.as_bytes()[last] == b'.' { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = (&figures[..last], &figures[last + 1..]);
    if whole.contains(mark) {
        return Some(other);
    }
    let whole = whole.trim_start_matches(['+', '-', '\u{2212}']);
    let digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let may_group =
        (1..=3).contains(&whole.len()) && !whole.starts_with('0') && fraction.len() == 3;
    (!(may_group && digits(whole) && digits(fraction))).then_some(mark)
}

/// The figures as Rust reads them, if their groups are sound.
fn plain(figures: &str, decimal: char) -> Option<String> {
    let figures = figures.replace('\u{2212}', "-");
    let (whole, fraction) = figures.split_once(decimal).unwrap_or((&figures, ""));
    let groups: Vec<&str> = whole.split(|c| c == '.' || c == ',' || is_spacer(c)).collect();
    if let [first, middle @ .., last] = groups.as_slice() {
        // India groups by two above the thousands.
        let sound = (1..=3).contains(&first.trim_start_matches(['+', '-']).len())
            && middle.iter().all(|group| matches!(group.len(), 2 | 3))
            && last.len() == 3;
        if !sound {
            return None;
        }
    }
    let whole = groups.concat();
    Some(if fraction.is_empty() { whole } else { format!("{whole}.{fraction}") })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spelling_that_speaks_for_itself_needs_no_hint() {
        let cases = [
            ("12,5", 12.5),
            ("0,125", 0.125),
            ("1.234,5", 1234.5),
            ("1,234.5", 1234.5),
            ("1,234,567", 1_234_567.0),
            ("1\u{a0}234,567", 1234.567),
            ("1'234", 1234.0),
            ("\u{2212}3.25", -3.25),
            ("1,5E+03", 1500.0),
        ];
        for (text, value) in cases {
            assert_eq!(with_unit(text, Marks::Unknown).unwrap(), (value, ""), "{text}");
        }
    }

    #[test]
    fn three_digits_after_a_lone_mark_follow_the_hint() {
        let read = |text, marks| with_unit(text, marks).ok().map(|(value, _)| value);
        assert_eq!(read("1,250", Marks::Point), Some(1250.0));
        assert_eq!(read("1,250", Marks::Comma), Some(1.25));
        assert_eq!(read("1.250", Marks::Comma), Some(1250.0));
        assert_eq!(read("1.250", Marks::Plain), Some(1.25));
        assert_eq!(read("1,250", Marks::Plain), None);
        assert_eq!(read("1.250", Marks::Unknown), None);
    }

    #[test]
    fn what_is_no_number_is_refused() {
        for text in ["", "NaN", "inf", "1e999", "1.2.3", "12 5", "5-7", "kg", "05.03.2026"] {
            assert!(with_unit(text, Marks::Point).is_err(), "{text}");
        }
    }
}
