//! Bytes to text, however they were saved.

use super::Notes;
use crate::error::{ReadError, Result};
use encoding_rs::{EUC_KR, Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Files that people are likely to try, by how they start.
const FOREIGN: [(&[u8], &str); 5] = [
    (b"PK\x03\x04", "a zip archive"),
    (b"\xd0\xcf\x11\xe0", "an old Excel or Word file; save it as .xlsx or CSV"),
    (b"%PDF", "a PDF; copy its table and paste that"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
];

/// The text, with `\n` for every kind of line end.
pub(super) fn decode(bytes: &[u8], notes: &mut Notes) -> Result<String> {
    if let Some((_, kind)) = FOREIGN.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(ReadError::unknown(format!("the file is {kind}")));
    }
    let mut text =
        match Encoding::for_bom(bytes).map(|found| found.0).or_else(|| unmarked_utf16(bytes)) {
            Some(encoding) => encoding.decode(bytes).0.into_owned(),
            None => std::str::from_utf8(bytes).map_or_else(|_| legacy(bytes, notes), str::to_owned),
        };
    if let Some(end) = text.find('\x1a') {
        if text[end..].chars().any(char::is_alphanumeric) {
            notes.add("The file has a DOS end-of-file mark (Ctrl-Z). What follows it was ignored.");
        }
        text.truncate(end);
    }
    let text = text.trim_end_matches('\0');
    if text.contains('\0') {
        return Err(ReadError::unknown("the file is not text"));
    }
    if text.trim().is_empty() {
        return Err(ReadError::unknown("the file is empty"));
    }
    let invisible = ['\u{feff}', '\u{200b}', '\u{200e}', '\u{200f}', '\u{2060}'];
    let text = text
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n")
        .replace(invisible, "");
    Ok(unwrapped(&text, notes).unwrap_or(text))
}

/// The text without Markdown's fences or Excel's `sep=;`, if it has any. Lines keep their numbers.
fn unwrapped(text: &str, notes: &mut Notes) -> Option<String> {
    if !text.contains("```") && !text.starts_with("sep=") {
        return None;
    }
    let (mut kept, mut skipped) = (String::new(), Vec::new());
    for (number, line) in (1..).zip(text.split_inclusive('\n')) {
        if line.trim_start().starts_with("```") || (number == 1 && line.starts_with("sep=")) {
            skipped.push(number);
            kept.push('\n');
        } else {
            kept.push_str(line);
        }
    }
    notes.at_lines("Markup was skipped", &skipped);
    Some(kept)
}

/// In UTF-16, every other byte of a table of numbers is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(4096)];
    let zeros =
        |offset: usize| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    [(UTF_16LE, 1), (UTF_16BE, 0)]
        .into_iter()
        .find(|&(_, high)| 4 * zeros(high) > start.len() && 8 * zeros(1 - high) < start.len())
        .map(|found| found.0)
}

/// The code page only decides how titles and headings read: digits are the same in all of them.
fn legacy(bytes: &[u8], notes: &mut Notes) -> String {
    // The usual Korean letters have both bytes high, which accented Latin letters rarely do.
    let high_pairs = bytes.windows(2).any(|pair| pair[0] >= 0xa1 && pair[1] >= 0xa1);
    let korean = EUC_KR
        .decode_without_bom_handling_and_without_replacement(bytes)
        .filter(|text| high_pairs && text.contains(|c| ('가'..='힣').contains(&c)));
    notes.add(format!(
        "The file is not Unicode, and was read as {}.",
        if korean.is_some() { "Korean (CP949)" } else { "Western (Windows-1252)" }
    ));
    korean.unwrap_or_else(|| WINDOWS_1252.decode_without_bom_handling(bytes).0).into_owned()
}
