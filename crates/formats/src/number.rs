//! Numbers as people type them and as programs print them.

/// Text that is not a finite number.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum NumberError {
    #[error("a number is missing")]
    Empty,
    #[error("“{0}” is not a number")]
    Unreadable(String),
    #[error("“{0}” divides by zero")]
    DividesByZero(String),
    #[error("“{0}” is too large to compute with")]
    TooLarge(String),
}

/// Enough of `text` to recognise it by in a message.
pub fn excerpt(text: &str) -> String {
    let mut shown: String =
        text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(40).is_some() {
        shown.push('…');
    }
    shown
}

/// One number with a decimal point or comma: `.5`, `5.`, `0,5`, `1.0D-3`, `−2`. A number too large
/// for `f64` is infinite; the words `NaN` and `inf` are not numbers.
pub(crate) fn decimal(text: &str) -> Option<f64> {
    let plain = |c: char| match c {
        '0'..='9' | '+' | '-' | '.' => Some(c),
        '０'..='９' => char::from_digit(u32::from(c) - u32::from('０'), 10),
        ',' | '．' => Some('.'),
        '−' | '–' | '‐' | '‑' | '﹣' | '－' => Some('-'),
        'e' | 'E' | 'd' | 'D' => Some('e'),
        _ => None,
    };
    text.chars().map(plain).collect::<Option<String>>()?.parse().ok()
}

/// How a number marks its decimals and groups its thousands.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Marks {
    /// No mark, or none that could be read two ways.
    Plain,
    Decimal(char),
    /// Such as 1,250: a decimal mark or a thousands separator.
    Either(char),
}

pub(crate) fn marks(text: &str) -> Marks {
    let Some(last) = text.rfind(['.', ',']) else { return Marks::Plain };
    let mark = char::from(text.as_bytes()[last]);
    let whole = text[..last].trim_start_matches(|c: char| !c.is_ascii_digit() && !".,".contains(c));
    let thousands =
        text.len() - last == 4 && text[last + 1..].bytes().all(|byte| byte.is_ascii_digit());
    match () {
        _ if last + 1 == text.len() => Marks::Plain,
        _ if whole.contains(mark) => Marks::Decimal(if mark == '.' { ',' } else { '.' }),
        _ if thousands && (1..=3).contains(&whole.len()) && !whole.starts_with('0') => {
            Marks::Either(mark)
        }
        _ => Marks::Decimal(mark),
    }
}

/// The number in a cell of a file that has this decimal mark. Thousands may be grouped, in threes.
pub(crate) fn with_mark(text: &str, decimal_mark: char) -> Option<f64> {
    let text = text.strip_prefix('\'').unwrap_or(text);
    let groups =
        [if decimal_mark == '.' { ',' } else { '.' }, '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
    let (whole, fraction) = text.split_at(text.find(decimal_mark).unwrap_or(text.len()));
    if !whole.contains(groups) {
        return decimal(text);
    }
    let parts: Vec<&str> = whole.split(groups).collect();
    let lead = parts[0].trim_start_matches(|c: char| !c.is_ascii_digit());
    let grouped = (1..=3).contains(&lead.len())
        && !lead.starts_with('0')
        && parts[1..].iter().all(|part| part.len() == 3);
    if grouped {
        decimal(&(parts.concat() + fraction))
    } else {
        decimal(text).filter(|_| marks(text) == Marks::Plain)
    }
}

/// A typed number, which may also be a fraction such as `3/8`.
pub fn parse(text: &str) -> Result<f64, NumberError> {
    let text = text.trim();
    if text.is_empty() {
        return Err(NumberError::Empty);
    }
    let part = |part: &str| {
        let part = part.trim();
        // "− 2" is a number, but "1 2" is not.
        let sign = part.chars().next().filter(|c| "+-−–".contains(*c)).map_or(0, char::len_utf8);
        decimal(&[&part[..sign], part[sign..].trim_start()].concat())
            .ok_or_else(|| NumberError::Unreadable(excerpt(text)))
    };
    let (top, bottom) = text.split_once(['/', '⁄']).unwrap_or((text, "1"));
    let (top, bottom) = (part(top)?, part(bottom)?);
    match top / bottom {
        _ if bottom == 0.0 => Err(NumberError::DividesByZero(excerpt(text))),
        value if value.is_finite() => Ok(value + 0.0),
        _ => Err(NumberError::TooLarge(excerpt(text))),
    }
}

/// As [`parse`], but text such as `1,306`, which may be either of two numbers, is the one nearer
/// to `expected`.
pub fn parse_near(text: &str, expected: f64) -> Result<f64, NumberError> {
    let value = parse(text)?;
    if marks(text.trim()) != Marks::Either(',') {
        return Ok(value);
    }
    let grouped = parse(&text.replace(',', ""))?;
    Ok(if (grouped - expected).abs() < (value - expected).abs() { grouped } else { value })
}

/// A typed list, with or without brackets. Spaces and semicolons always separate; commas do too,
/// unless they can only be decimal commas, as in `0 0,5 1`.
pub fn parse_list(text: &str) -> Result<Vec<f64>, NumberError> {
    let separator = |c: char| c.is_whitespace() || ";()[]{}".contains(c);
    let words: Vec<&str> = text
        .split(separator)
        .map(|word| word.trim_matches(','))
        .filter(|word| !word.is_empty())
        .collect();
    let decimal_commas =
        words.len() > 1 && words.iter().all(|word| word.matches([',', '.']).count() <= 1);
    words.iter().flat_map(|word| word.split(|c| c == ',' && !decimal_commas)).map(parse).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_same_number() {
        for text in [
            "0.375",
            ".375",
            "0,375",
            "3/8",
            " 3 / 8 ",
            "3.75e-1",
            "3.75E−1",
            "3.75D-01",
            "+.375",
            "−3/−8",
        ] {
            assert_eq!(parse(text), Ok(0.375), "{text}");
        }
        assert_eq!([parse("−0.5"), parse("– 0.5")], [Ok(-0.5), Ok(-0.5)]);
    }

    #[test]
    fn what_is_not_a_number_is_named() {
        for text in ["NaN", "inf", "1 2", "1 1/2", "1.2.3", "1,234.5", "e", "3/", "0x10"] {
            assert_eq!(parse(text), Err(NumberError::Unreadable(text.to_owned())));
        }
        assert_eq!(parse("1/0").unwrap_err().to_string(), "“1/0” divides by zero");
        assert_eq!(parse("1e999"), Err(NumberError::TooLarge("1e999".to_owned())));
    }

    #[test]
    fn only_a_comma_that_could_group_thousands_is_read_two_ways() {
        assert_eq!([parse_near("1,306", 1.0), parse_near("1,306", 1e3)], [Ok(1.306), Ok(1306.0)]);
        assert_eq!(parse_near(" −12,500 ", -1e4), Ok(-12_500.0));
        for (text, value) in [("0,306", 0.306), ("1,30", 1.3), ("1.306", 1.306)] {
            assert_eq!(parse_near(text, 1e3), Ok(value));
        }
    }

    #[test]
    fn lists_take_any_separator() {
        for text in
            ["0 0.5 1", "0,0.5,1", "[0, 0.5, 1]", "0; 0,5; 1", "0 0,5 1", "0, 1/2, 1", "0,0.5, 1"]
        {
            assert_eq!(parse_list(text), Ok(vec![0.0, 0.5, 1.0]), "{text}");
        }
    }
}
